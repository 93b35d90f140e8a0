"""The role that a column's heading and cells give it. None leaves it open."""

from catalogue.reading.cells import Cell, cell_text
from selection.intake.cells.values import is_digits, is_number
from selection.intake.load_table import FORCES, LOAD_ROLES, Choices, LoadTable
from selection.intake.table.headings import TEXTS
from selection.intake.table.layout import Layout
from selection.intake.units import find_unit, is_unit
from selection.intake.vocabulary import BOOM, GEOMETRY, is_total, kind_of


def find_role(layout: Layout, index: int, kind: str) -> str | None:
    meaning = layout.meanings[index]
    cells = layout.filled[index]
    if kind == "chart" and meaning not in TEXTS:
        return _role_in_chart(layout, index)
    if layout.headers[index] == "n" and index == 0:
        return None  # a speed, or a running number
    if meaning in ("torque", "mz"):
        return _role_of_torque(layout, meaning)
    if meaning in ("radius", "capacity"):
        # Beside the loads on the ring, these only describe the case. Without them, they may be all that is given.
        described = layout.meaning("moment", "mx", "my") and (meaning == "radius" or layout.meaning("axial", "fz"))
        return "ignore" if described else None
    if meaning in ("force", "load"):
        return _role_of_unnamed_force(layout, index)
    if meaning == "revolutions" and layout.meaning("time") and not layout.meaning("rpm"):
        return None  # beside shares of time, this may be the speed
    if meaning in ("clock", "duration", "revolutions") and (meaning == "clock") != (kind == "series"):
        return "ignore"
    if meaning == "clock":
        return "clock" if index == layout.meaning("clock")[0] else "ignore"
    if meaning == "type":
        return "kind" if not layout.meaning("kind") and any(kind_of(str(cell)) for cell in set(cells)) else "ignore"
    if meaning in ("serial", "step", "node", "remark", "coordinate"):
        return "ignore"
    return meaning or _role_without_heading(layout, index)


def _role_in_chart(layout: Layout, index: int) -> str | None:
    """A chart may have a column of capacities for each boom length."""
    meaning = layout.meanings[index]
    units = layout.headings[index].units
    if meaning == "radius":
        return meaning
    if meaning in LOAD_ROLES or not any(is_number(cell) or is_digits(cell) for cell in layout.filled[index]):
        return "ignore"
    if meaning in ("capacity", "load"):
        return "capacity"
    header = layout.headers[index]
    if (BOOM.search(header) and any(map(str.isdecimal, header))) or _is_boom_length(layout, header):
        return "capacity"
    if layout.meaning("capacity") and not any(find_unit(unit, "force") for unit in units) and GEOMETRY.search(header):
        return "ignore"
    return "ignore" if any(find_unit(unit, "arm") or find_unit(unit, "moment") for unit in units) else None


def _is_boom_length(layout: Layout, header: str) -> bool:
    """A bare number that heads a column, under a line that names the boom."""
    above = layout.lines[layout.header - 1] if layout.header else []
    return is_number(header) and any(BOOM.search(cell_text(cell)) for cell in above)


def _role_of_torque(layout: Layout, meaning: str) -> str | None:
    """Alone, a torque may be the tilting moment under a wrong name. Among components, the axis decides."""
    if meaning == "mz" and layout.meaning("mx", "my", *FORCES):
        return meaning
    return "torque" if layout.meaning("moment", "mx", "my") else None


def _role_of_unnamed_force(layout: Layout, index: int) -> str | None:
    cells = layout.filled[index]
    has_components = len(layout.meaning(*FORCES)) > 1
    if not any(is_number(cell) or is_digits(cell) or str(cell)[0] in "=#" for cell in set(cells)):
        if any(is_unit(unit) for unit in layout.headings[index].units):
            return None
        return "name" if has_components else _role_of_words(layout, cells)
    if not has_components:
        return None
    if not layout.headings[index].units and layout.meanings[index] == "load":
        return "name" if all(cell_text(cell).isdecimal() or not is_number(cell) for cell in cells) else None
    return (
        "ignore" if "total" in layout.headers[index].lower() and len(layout.meaning(*FORCES)) == len(FORCES) else None
    )


def _role_without_heading(layout: Layout, index: int) -> str | None:
    cells = layout.filled[index]
    if layout.headings[index].units:
        return None
    if index == 0 and layout.load_headings and _counts_up(cells):
        return "ignore"
    distinct = set(cells)
    if any(is_number(cell) or str(cell)[0] in "=#" or is_digits(cell) for cell in distinct):
        return None
    return _role_of_words(layout, cells)


def _role_of_words(layout: Layout, cells: list[Cell]) -> str:
    has_kinds = layout.meaning("kind") or any(kind_of(str(layout.filled[at][0])) for at in layout.meaning("type"))
    return "kind" if not has_kinds and all(kind_of(str(cell)) for cell in set(cells)) else "ignore"


def _counts_up(cells: list[Cell]) -> bool:
    numbers = [cell_text(cell).strip("().") for cell in cells if not is_total(cell_text(cell))]
    return len(numbers) > 1 and any(numbers == [str(start + step) for step in range(len(numbers))] for start in (0, 1))


def pick_name(layout: Layout, choices: Choices, table: LoadTable) -> None:
    """One column names the cases: the user's choice, else words before numbers, else one of the first two."""
    free = [column for column in table.columns if column.index not in choices.roles]
    names = [column for column in free if column.role == "name"]
    names.sort(key=lambda column: all(map(is_number, layout.filled[column.index][:20])))
    for column in names:
        column.role = "ignore"
    if any(column.role == "name" for column in table.columns):
        return
    spare = [
        column
        for column in free
        if column.role == "ignore"
        and column.index < 2
        and layout.meanings[column.index] in (None, "serial", "type", "load")
    ]
    spare = [column for column in spare if not layout.headings[column.index].units and table.kind != "series"]
    for column in (names or spare[::-1])[:1]:
        column.role = "name"
