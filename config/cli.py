"""The `slewpoint` command, which is `manage.py` under another name."""

import gc
import os
import sys

from django.core.exceptions import ImproperlyConfigured


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    # The matrices are tiny, and idle BLAS threads cost memory in every process.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # none is used, and the search reads every package
    is_select = sys.argv[1:2] == ["select"]
    if is_select:
        gc.disable()  # imports make little garbage, and looking for it takes a tenth of the run
    from django.conf import settings

    try:
        settings.INSTALLED_APPS  # noqa: B018 (reading one setting loads and checks them all)
    except ImproperlyConfigured as error:
        sys.exit(f"Slewpoint cannot start: {error}")
    if is_select:
        from config.quick_select import can_start_quickly, run_select

        if can_start_quickly(sys.argv):
            return run_select(sys.argv)
        gc.enable()
    from django.core.management import execute_from_command_line

    execute_from_command_line(sys.argv)
