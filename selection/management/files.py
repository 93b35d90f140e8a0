from pathlib import Path

from django.utils.translation import gettext as _

from catalogue.reading.cells import MOST_BYTES
from selection.engine.input_errors import FieldError, InputError


def read_file(path: Path, limit: int = MOST_BYTES) -> bytes:
    """One byte more than the limit, so that the reader can refuse the file without holding all of it."""
    try:
        with path.open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        message = _("Cannot read %(path)s: %(reason)s.") % {"path": path, "reason": error.strerror}
        raise InputError([FieldError((), message)]) from None
