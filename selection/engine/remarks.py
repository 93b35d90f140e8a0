"""A sentence of a result, with a code for programs."""

from typing import Any

from pydantic import BaseModel, computed_field, model_validator

from catalogue.text import Message, figure
from selection.engine.rewording import reworded


class Remark(BaseModel):
    code: str
    template: str
    values: dict[str, str | Message] = {}

    @model_validator(mode="before")
    @classmethod
    def _in_todays_words(cls, data: Any) -> Any:
        return reworded(data)

    @computed_field  # type: ignore[prop-decorator]
    @property
    def text(self) -> str:
        return str(Message(self.template, self.values))

    def __str__(self) -> str:
        return self.text


def remark(code: str, template: str, /, **values: float | str | Message) -> Remark:
    """Numbers are formatted here, and the sentence is translated when it is read."""
    shown = {
        name: value if isinstance(value, str | Message) else figure(float(value)) for name, value in values.items()
    }
    return Remark(code=code, template=template, values=shown)
