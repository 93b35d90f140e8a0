FROM python:3.11-slim-bookworm AS build
WORKDIR /source
RUN python -m venv /opt/slewpoint
COPY requirements.txt requirements-step.txt ./
RUN /opt/slewpoint/bin/pip install --no-cache-dir -r requirements.txt -r requirements-step.txt
# For S3 storage: --build-arg EXTRA_PACKAGES=boto3
ARG EXTRA_PACKAGES=""
COPY . .
RUN pip wheel --no-cache-dir --no-deps --wheel-dir /wheels . \
    && /opt/slewpoint/bin/pip install --no-cache-dir --constraint requirements.txt /wheels/*.whl $EXTRA_PACKAGES

FROM python:3.11-slim-bookworm
RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fontconfig fonts-inter fonts-noto-cjk libgl1 libexpat1 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home slewpoint \
    && install -d -o slewpoint -g slewpoint -m 700 /data
COPY --from=build /opt/slewpoint /opt/slewpoint
ENV PATH=/opt/slewpoint/bin:$PATH SLEWPOINT_DATA_DIR=/data PYTHONUNBUFFERED=1
USER slewpoint
WORKDIR /home/slewpoint
VOLUME /data
EXPOSE 8000
ENTRYPOINT ["slewpoint"]
CMD ["serve", "--host", "0.0.0.0"]
