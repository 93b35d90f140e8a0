"""A sentence of a result, with a code for programs."""

from pydantic import BaseModel, computed_field

from catalogue.text import Message, figure


class Remark(BaseModel):
    code: str
    template: str
    values: dict[str, str | Message] = {}

    @computed_field  # type: ignore[prop-decorator]
    @property
    def text(self) -> str:
        return str(Message(self.template, self.values))

    def __str__(self) -> str:
        return self.text


def remark(code: str, template: str, /, **values: float | str | Message) -> Remark:
    shown = {
        name: value if isinstance(value, str | Message) else figure(float(value)) for name, value in values.items()
    }
    return Remark(code=code, template=template, values=shown)
