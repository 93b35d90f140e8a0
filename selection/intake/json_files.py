"""JSON as editors and shells save it, without the surprises that the json module allows."""

import json
import re
from typing import Any

from catalogue.reading.cells import MOST_BYTES, too_large
from catalogue.reading.encodings import unicode_encoding
from catalogue.reading.numbers import LONGEST_NUMBER, excerpt
from catalogue.text import gettext as _
from selection.engine.input_errors import FieldError, InputError

DEEPEST = 20
MOST_VALUES = 300_000


def read_json(content: bytes) -> Any:
    """NaN and Infinity are let through, so that validation can name the field that holds them."""
    if len(content) > MOST_BYTES:
        raise _refusal(str(too_large()))
    text = _decode(content)
    if not text.strip():
        raise _refusal(_("The JSON is empty."))
    _check_size(text)
    try:
        data = json.loads(text, object_pairs_hook=_object, parse_int=_integer)
    except json.JSONDecodeError as error:
        found = excerpt(text[error.pos : error.pos + 20].partition("\n")[0])
        place = {"line": error.lineno, "column": error.colno, "text": found}
        if not text[error.pos :].strip():
            raise _refusal(_("The JSON ends too early, at line %(line)s, column %(column)s.") % place) from None
        raise _refusal(
            _("The JSON is not valid at line %(line)s, column %(column)s, near “%(text)s”.") % place
        ) from None
    except RecursionError:
        raise _too_deep() from None
    _check(data, ())
    return data


def _refusal(message: str, path: tuple[str | int, ...] = ()) -> InputError:
    return InputError([FieldError(path, message)])


def _too_deep() -> InputError:
    return _refusal(_("The JSON is nested more than %(limit)s levels deep.") % {"limit": DEEPEST})


def _decode(content: bytes) -> str:
    try:
        return content.decode(unicode_encoding(content)).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise _refusal(_("Line %(line)s is not valid UTF-8. Save the file as UTF-8.") % {"line": line}) from None


def _check_size(text: str) -> None:
    """Megabytes of empty lists would take seconds to build; 10,000 cases have a quarter of this many values."""
    if sum(map(text.count, ",[{")) > MOST_VALUES:
        raise _refusal(_("The JSON holds more than %(limit)s values.") % {"limit": MOST_VALUES})


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members: dict[str, Any] = {}
    for key, value in pairs:
        if key in members:
            raise _refusal(_("The key “%(key)s” is given twice. Keep one.") % {"key": excerpt(key)})
        members[key] = value
    return members


def _integer(digits: str) -> int:
    if len(digits) > LONGEST_NUMBER:
        raise _refusal(_("“%(text)s” is too large.") % {"text": excerpt(digits)})
    return int(digits)


def _check(value: Any, path: tuple[str | int, ...]) -> None:
    if len(path) > DEEPEST:
        raise _too_deep()
    if isinstance(value, str):
        if not value.isascii() and re.search("[\ud800-\udfff]", value):
            raise _refusal(_("Holds a character that cannot be stored."), path)
    elif isinstance(value, dict):
        for key, member in value.items():
            _check(key, path)
            if isinstance(member, str | dict | list):
                _check(member, (*path, excerpt(key)))
    elif isinstance(value, list):
        for index, member in enumerate(value):
            _check(member, (*path, index))
