"""The signs by which load charts, reactions and extremes are told from load cases."""

from catalogue.reading.cells import cell_text
from selection.intake.cells.values import is_blank, is_number, rough
from selection.intake.load_table import FORCES, LOAD_ROLES, MOMENTS
from selection.intake.table.layout import Layout
from selection.intake.vocabulary import EXTREME, NODE_NAME, WHOLE_CASE, is_total


def is_load_chart(layout: Layout) -> bool:
    """Radii, and no force on the ring. A chart may also list the load moment."""
    if not layout.meaning("radius") or layout.meaning("axial", "axial_up", "radial", *FORCES):
        return False
    return bool(layout.meaning("capacity", "load")) or not layout.meaning(*LOAD_ROLES)


def holds_reactions(layout: Layout) -> bool:
    """Rows for several places, where a load case would have one."""
    if not layout.meaning(*LOAD_ROLES):
        return False
    has_components = bool(layout.meaning(*FORCES))
    has_moment = bool(layout.meaning("moment", *MOMENTS))
    loads = layout.meaning(*LOAD_ROLES)
    lines = (layout.lines[line] for line in layout.case_lines)
    loaded = [line for line in lines if any(is_number(line[index]) for index in loads)]
    # Coordinates beside moments may as well be where a payload hangs.
    for index in layout.meaning("node") + ([] if has_moment else layout.meaning("coordinate")):
        places = {cell_text(line[index]) for line in loaded if line[index] != ""}
        if sum(not is_total(place) for place in places) > 1:
            return True
    labels = [layout.label(line) for line in layout.case_lines]
    if len({label for label in labels if NODE_NAME.fullmatch(label)}) > 1:
        return True
    if (
        layout.meanings[0] in LOAD_ROLES
        or WHOLE_CASE.search(layout.headers[0])
        or layout.meaning("time", "clock", "rpm")
    ):
        return False
    # Numbered rows of forces: nobody adds up load cases, and cases would have a moment and start at 1.
    numbered = [label for label in labels if label.isdecimal() and len(label) < 10]
    has_total = any(
        is_total(label) and any(is_number(layout.lines[line][index]) for index in loads)
        for line, label in zip(layout.case_lines, labels, strict=True)
    )
    if len(numbered) < 2:
        return False
    return (has_total and (has_components or not has_moment)) or (
        has_components and not has_moment and int(numbered[0]) > 1
    )


def holds_extremes(layout: Layout) -> bool:
    """Rows that each give one component, or the envelope that a frame program marks Max and Min."""
    if any({"max", "min"} <= {cell_text(cell).lower() for cell in layout.filled[at]} for at in layout.meaning("step")):
        return True
    loads = layout.meaning(*LOAD_ROLES)
    alone: set[int] = set()  # the columns that some row gives alone
    named: set[int] = set()  # the same, for rows that are named like an extreme
    all_alone = True
    for index in layout.case_lines:
        line = layout.lines[index]
        given = [column for column in loads if not is_blank(line[column]) and rough(line[column])]
        all_alone &= len(given) <= 1
        if len(given) == 1:
            alone.update(given)
            if any(isinstance(cell, str) and EXTREME.search(cell[:60]) for cell in line):
                named.update(given)
    return (all_alone and len(alone) > 1) or len(named) > 1
