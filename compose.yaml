# Values come from a file named .env beside this one: see docs/deployment.md.
name: slewpoint

x-slewpoint: &slewpoint
  build:
    context: .
    args:
      EXTRA_PACKAGES: ${SLEWPOINT_S3_BUCKET:+boto3}
  init: true
  restart: unless-stopped
  stop_grace_period: 15s
  environment:
    SLEWPOINT_SECRET_KEY: ${SLEWPOINT_SECRET_KEY:?make one with openssl rand -hex 32}
    SLEWPOINT_PUBLIC_URL: ${SLEWPOINT_PUBLIC_URL:?give the address that customers use}
    SLEWPOINT_TRUSTED_PROXIES: ${SLEWPOINT_TRUSTED_PROXIES:-0}
    SLEWPOINT_FROM_EMAIL: ${SLEWPOINT_FROM_EMAIL:-}
    SLEWPOINT_TIME_ZONE: ${SLEWPOINT_TIME_ZONE:-}
    SLEWPOINT_STAFF_LANGUAGE: ${SLEWPOINT_STAFF_LANGUAGE:-}
    SLEWPOINT_ALLOWED_HOSTS: ${SLEWPOINT_ALLOWED_HOSTS:-}
    SLEWPOINT_REQUESTS_PER_HOUR: ${SLEWPOINT_REQUESTS_PER_HOUR:-}
    SLEWPOINT_PREVIEWS_PER_MINUTE: ${SLEWPOINT_PREVIEWS_PER_MINUTE:-}
    SLEWPOINT_QUEUE: ${SLEWPOINT_QUEUE:-}
    SLEWPOINT_S3_BUCKET: ${SLEWPOINT_S3_BUCKET:-}
    SLEWPOINT_S3_ENDPOINT: ${SLEWPOINT_S3_ENDPOINT:-}
    # Without a value, so that they stay unset unless .env gives them: boto3 would take an empty one at its word.
    AWS_ACCESS_KEY_ID:
    AWS_SECRET_ACCESS_KEY:
    AWS_DEFAULT_REGION:
    EMAIL_URL: ${EMAIL_URL:-}
    DATABASE_URL: postgres://slewpoint:${POSTGRES_PASSWORD:?make one with openssl rand -hex 16}@postgres:5432/slewpoint
    CELERY_BROKER_URL: redis://redis:6379/0
  volumes:
    - data:/data # PDFs and attachments, and the mail folder while EMAIL_URL is empty
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_started}

services:
  web:
    <<: *slewpoint
    command: [serve, --only, web, --host, 0.0.0.0]
    ports:
      - 127.0.0.1:8000:8000 # for a proxy on this host
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz', timeout=8)"]
      interval: 15s
      timeout: 10s
      start_period: 60s

  worker:
    <<: *slewpoint
    command: [serve, --only, worker]

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: slewpoint
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?make one with openssl rand -hex 16}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, slewpoint]
      interval: 3s
      retries: 20

  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""] # jobs are recorded in the database

volumes:
  data:
  database:
