from dataclasses import dataclass

from catalogue.text import figure


@dataclass(frozen=True)
class Finding:
    """What a rule says of one field. A broken rule refuses the ring; anything else is a doubt, shown with it."""

    field: str
    message: str
    refuses: bool


def finding(field: str, text: str, *, refuses: bool = True, **values: float | str) -> Finding:
    shown = {name: value if isinstance(value, str) else figure(value) for name, value in values.items()}
    return Finding(field, text % shown if shown else text, refuses)
