"""TLS to the broker. Left alone, kombu checks no certificate for rediss:// and no host name for amqps://."""

import ssl
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

from django.core.exceptions import ImproperlyConfigured

_VERIFY_MODES = {"required": ssl.CERT_REQUIRED, "optional": ssl.CERT_OPTIONAL, "none": ssl.CERT_NONE}


def split_tls_options(url: str) -> tuple[str, dict[str, Any] | None]:
    """The URL without its ssl_ options, and Celery's `broker_use_ssl`, which verifies unless those say otherwise.

    The options leave the URL because kombu would let any one of them replace the whole setting.
    """
    parts = urlsplit(url)
    if parts.scheme not in ("rediss", "amqps"):
        return url, None
    query = parse_qsl(parts.query)
    options: dict[str, Any] = {name.removeprefix("ssl_"): value for name, value in query if name.startswith("ssl_")}
    rest = urlencode([(name, value) for name, value in query if not name.startswith("ssl_")])
    mode = options.get("cert_reqs", "required").lower().removeprefix("cert_")
    if mode not in _VERIFY_MODES:
        raise ImproperlyConfigured("In CELERY_BROKER_URL, ssl_cert_reqs takes required, optional or none.")
    options["cert_reqs"] = _VERIFY_MODES[mode]
    checks_name = options.pop("check_hostname", "true").lower() != "false" and mode != "none"
    if parts.scheme == "rediss":
        options = {f"ssl_{name}": value for name, value in options.items()} | {"ssl_check_hostname": checks_name}
    elif checks_name:
        options["server_hostname"] = parts.hostname
    return parts._replace(query=rest).geturl(), options
