"""Which of a simulation's channels are read: those of one bearing, each load once."""

from collections import Counter

from catalogue.reading.cells import GridError
from catalogue.reading.numbers import excerpt
from catalogue.text import gettext as _
from selection.intake.load_table import LOAD_ROLES, Choices, LoadTable, Question
from selection.intake.table.channels import Channel
from selection.intake.table.layout import Layout

_PARTS = {"radial": {"fx", "fy"}, "moment": {"mx", "my"}}


def pick_channels(layout: Layout, choices: Choices, table: LoadTable) -> bool:
    """Leaves only one bearing's channels with a meaning. False if the table names no bearing's."""
    found = {
        index: heading.channel
        for index, heading in enumerate(layout.headings)
        if heading.channel and layout.filled[index] and index not in choices.roles
    }
    if not found:
        return False
    chosen = {
        "fz" if role.startswith("axial") else role
        for index, role in choices.roles.items()
        if role in LOAD_ROLES and index < len(layout.headings) and not layout.headings[index].channel
    }
    # A user who names other columns for the same loads means another place of the machine.
    overruled = any(
        channel.role in chosen or channel.role in _PARTS.get(role, ()) for channel in found.values() for role in chosen
    )
    kept = set() if overruled else _once_each(found, _pick_bearing(found, choices, table))
    for index, meaning in enumerate(layout.meanings):
        is_other = meaning in LOAD_ROLES or meaning == "torque"
        if is_other and index not in kept and index not in choices.roles:
            layout.meanings[index] = "ignore"
    return True


def _pick_bearing(found: dict[int, Channel], choices: Choices, table: LoadTable) -> str:
    loaded = {channel.bearing for channel in found.values() if channel.role != "mz"}
    bearings = sorted(loaded or {channel.bearing for channel in found.values()}, key=lambda name: (name != "yaw", name))
    if choices.bearing and choices.bearing not in bearings:
        message = _("The file has no channels for “%(name)s”. It has them for: %(names)s.")
        raise GridError(message % {"name": excerpt(choices.bearing), "names": ", ".join(bearings)})
    if len(bearings) > 1 and not choices.bearing:
        text = _("The file has channels for several bearings, and one is read: %(name)s. Is that the right one?")
        question = Question("bearing", text % {"name": _title(bearings[0])}, {b: _title(b) for b in bearings}, False)
        table.ask(question, _("Choose another with --bearing: %(names)s.") % {"names": ", ".join(bearings)})
    return choices.bearing or bearings[0]


def _title(bearing: str) -> str:
    if bearing == "yaw":
        return _("Yaw bearing")
    return _("Pitch bearing of blade %(number)s") % {"number": bearing.removeprefix("pitch")}


def _once_each(found: dict[int, Channel], bearing: str) -> set[int]:
    """The x and y of a load must come from one frame. Its z is the same in all."""
    own = {index: channel for index, channel in found.items() if channel.bearing == bearing}
    kept: dict[str, int] = {}
    for resultant, parts in _PARTS.items():
        frames = Counter(frame for frame, _role in sorted({(c.frame, c.role) for c in own.values() if c.role in parts}))
        frame, count = frames.most_common(1)[0] if frames else ("", 0)
        whole = [index for index, channel in own.items() if channel.role == resultant]
        if whole and count < len(parts):
            kept[resultant] = whole[0]
        else:
            kept |= {c.role: index for index, c in own.items() if c.role in parts and c.frame == frame}
    return {*kept.values(), *{c.role: index for index, c in own.items() if c.role in ("fz", "mz")}.values()}
