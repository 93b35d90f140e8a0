"""The `slewpoint` command, which is `manage.py` under another name."""

import os
import sys

from django.core.exceptions import ImproperlyConfigured


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    # The matrices are tiny, and idle BLAS threads cost memory in every process.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from django.conf import settings
    from django.core.management import execute_from_command_line

    try:
        settings.INSTALLED_APPS  # noqa: B018 (reading one setting loads and checks them all)
    except ImproperlyConfigured as error:
        sys.exit(f"Slewpoint cannot start: {error}")
    execute_from_command_line(sys.argv)
