"""Bad input, as one plain message for each field."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from catalogue.text import figure
from catalogue.text import gettext as _

MOST_ERRORS = 50


@dataclass(frozen=True)
class FieldError:
    """What is wrong with one field."""

    path: tuple[str | int, ...]
    message: str

    @property
    def field(self) -> str:
        """The path as a JSON user writes it, such as `cases[0].axial_kn`."""
        return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in self.path).lstrip(".")

    def __str__(self) -> str:
        return f"{self.field}: {self.message}" if self.path else self.message


Fault = FieldError  # its name in release 1.0.0


class InputError(Exception):
    """Input that cannot be answered. `faults` lists every field error that was found."""

    def __init__(self, faults: Iterable[FieldError]) -> None:
        self.faults = list(faults)[:MOST_ERRORS]
        super().__init__("\n".join(map(str, self.faults)))


class Input(BaseModel):
    """Takes no unknown key, no NaN, and no text or truth value for a number."""

    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False, frozen=True)


Model = TypeVar("Model", bound=BaseModel)


def validated(model: type[Model], data: Any) -> Model:
    """Raises `InputError` in place of pydantic's error."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        details = error.errors(include_url=False)[:MOST_ERRORS]
        raise InputError(FieldError(_printable(detail["loc"]), _explain(detail, model)) for detail in details) from None


def _printable(path: tuple[str | int, ...]) -> tuple[str | int, ...]:
    return tuple(step if isinstance(step, int) or step.isprintable() else ascii(step) for step in path)


def _known_keys(model: type[BaseModel]) -> list[str]:
    schema = model.model_json_schema()
    return [key for part in (schema, *schema.get("$defs", {}).values()) for key in part.get("properties", {})]


def _explain(detail: Mapping[str, Any], model: type[BaseModel]) -> str:
    kind, context = detail["type"], detail.get("ctx", {})
    if kind == "extra_forbidden":
        if close := get_close_matches(str(detail["loc"][-1]).lower()[:60], _known_keys(model), 1):
            return _("Unknown key. Did you mean %(key)s?") % {"key": close[0]}
        return _("Unknown key.")
    if kind == "value_error":
        return str(context["error"])
    if kind == "literal_error":
        return _("Must be one of: %(choices)s.") % {"choices": context["expected"].replace(" or ", ", ")}
    limit = next((context[name] for name in ("ge", "gt", "le", "lt", "max_length", "min_length") if name in context), 0)
    wordings = {
        "missing": _("This is required."),
        "finite_number": _("Must be a finite number."),
        "float_type": _("Must be a number, without quotes."),
        "int_type": _("Must be a whole number, without quotes."),
        "string_type": _("Must be text, in quotes."),
        "string_pattern_mismatch": _("Contains a character that cannot be stored."),
        "bool_type": _("Must be true or false."),
        "list_type": _("Must be a list."),
        "model_type": _("Must be an object with named keys."),
        "greater_than_equal": _("Must be at least %(limit)s."),
        "greater_than": _("Must be above %(limit)s."),
        "less_than_equal": _("Must be at most %(limit)s."),
        "less_than": _("Must be below %(limit)s."),
        "too_long": _("At most %(limit)s entries are allowed."),
        "string_too_long": _("At most %(limit)s characters are allowed."),
        "string_too_short": _("This is required."),
    }
    return wordings[kind] % {"limit": figure(limit)} if kind in wordings else f"{detail['msg']}."
