"""The signs by which load charts, reactions and extremes are told from load cases."""

from collections import defaultdict
from itertools import permutations

from catalogue.reading.cells import Cell, cell_text
from selection.intake.cells.values import is_blank, is_number, rough
from selection.intake.load_table import FORCES, LOAD_ROLES, MOMENTS
from selection.intake.table.layout import Layout
from selection.intake.vocabulary import (
    CORNER,
    ENVELOPE,
    EXTREME,
    MEAN,
    NODE_NAME,
    PLACE_HEADING,
    PLACE_NAME,
    POINT,
    SCATTER,
    STATISTIC,
    WHOLE_CASE,
    is_total,
)

_LABEL_COLUMNS = 4  # a storey, a node, a case and one to spare; bounds the time that the pairs take
_MOST_STATISTICS = 4  # maximum, minimum, mean and scatter
# A wind that reverses turns Fx and My one way, but Fy and Mx opposite ways. So four that fall together are bounds.
_TELLING_REVERSALS = 4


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
    has_moment = any(any(map(rough, layout.filled[index])) for index in layout.meaning("moment", *MOMENTS))
    loads = layout.meaning(*LOAD_ROLES)
    lines = (layout.lines[line] for line in layout.case_lines)
    loaded = [line for line in lines if any(is_number(line[index]) for index in loads)]
    # Beside Fa, Fr and M, "Outriggers" tells how a crane stands.
    may_be_parts = has_components or not has_moment
    headed = [
        index
        for index, header in enumerate(layout.headers)
        if (may_be_parts and PLACE_HEADING.fullmatch(header)) or (has_components and POINT.fullmatch(header))
    ]
    # Coordinates beside moments may as well be where a payload hangs.
    for index in layout.meaning("node") + headed + ([] if has_moment else layout.meaning("coordinate")):
        # Robot writes the node and the case in one cell, as "1/ 3 (C)".
        places = {cell_text(line[index]).partition("/")[0] for line in loaded if line[index] != ""}
        if sum(not is_total(place) for place in places) > 1:
            return True
    if has_components and _lists_each_case_at_several_numbers(layout, loaded):
        return True
    labels = [layout.label(line) for line in layout.case_lines]
    if len({label for label in labels if (PLACE_NAME if may_be_parts else NODE_NAME).fullmatch(label)}) > 1:
        return True
    if not has_moment and len({label for label in labels if CORNER.fullmatch(label)}) > 1:
        return True
    if (
        layout.meanings[0] in LOAD_ROLES
        or WHOLE_CASE.search(layout.headers[0])
        or layout.meaning("time", "clock", "rpm")
    ):
        return False
    if has_components and len({label for label in labels if POINT.fullmatch(label)}) > 1:
        return True
    # Numbered rows of forces: nobody adds up load cases, and cases would have a moment and start at 1.
    numbered = [label for label in labels if label.isdecimal() and len(label) < 10]
    has_total = any(
        is_total(label) and any(is_number(layout.lines[line][index]) for index in loads)
        for line, label in zip(layout.case_lines, labels, strict=True)
    )
    if len(numbered) < 2:
        return False
    return (has_total and may_be_parts) or (has_components and not has_moment and int(numbered[0]) > 1)


def _lists_each_case_at_several_numbers(layout: Layout, lines: list[list[Cell]]) -> bool:
    """Whatever their column is called, numbers that come round again for every case are those of nodes."""
    columns = layout.meaning("name", "serial")
    for name, number in permutations(columns[:_LABEL_COLUMNS], 2):
        numbers = defaultdict(set)
        for line in lines:
            numbers[line[name]].add(cell_text(line[number]))
        first, *others = numbers.values() or [set()]
        is_grid = len(first) > 1 and bool(others) and all(other == first for other in others)
        if is_grid and all(map(str.isdecimal, first)) and not WHOLE_CASE.search(layout.headers[number]):
            return True
    return False


def holds_extremes(layout: Layout) -> bool:
    """Rows that each give other components, or the envelope that a frame program marks Max and Min."""
    if any({"max", "min"} <= {cell_text(cell).lower() for cell in layout.filled[at]} for at in layout.meaning("step")):
        return True
    if _is_envelope_of_components(layout):
        return True
    loads = layout.meaning(*LOAD_ROLES)
    groups: set[frozenset[int]] = set()  # the columns that a row gives together
    named: set[int] = set()  # those that a row gives alone, and is named like an extreme
    for index in layout.case_lines:
        line = layout.lines[index]
        given = [column for column in loads if not is_blank(line[column]) and rough(line[column])]
        if given:
            groups.add(frozenset(given))
        if len(given) == 1 and any(isinstance(cell, str) and EXTREME.search(cell[:60]) for cell in line):
            named.update(given)
    # Load cases have some load in common, if only the weight.
    share_no_load = len(groups) > 1 and sum(map(len, groups)) == len(frozenset().union(*groups))
    return share_no_load or len(named) > 1


def _is_envelope_of_components(layout: Layout) -> bool:
    """A row Max and a row Min, where the largest Mx may stand in one and the largest My in the other."""
    labels = {line: layout.label(line)[:60].lower().strip(" .") for line in layout.case_lines[:_MOST_STATISTICS]}
    bounds = [line for line, label in labels.items() if not (SCATTER.fullmatch(label) or MEAN.fullmatch(label))]
    if len(bounds) != 2 or len(layout.case_lines) > len(labels):
        return False
    first, second = (layout.lines[line] for line in bounds)
    # Beside Fa, Fr and M, "Max radius" and "Min radius" are load cases.
    roles = LOAD_ROLES if all(STATISTIC.fullmatch(labels[line]) for line in bounds) else (*FORCES, *MOMENTS)
    pairs = [(rough(first[index]), rough(second[index])) for index in layout.meaning(*roles)]
    is_ordered = all(one >= other for one, other in pairs) or all(one <= other for one, other in pairs)
    reversals = sum(one * other < 0 for one, other in pairs)
    is_named = ENVELOPE.search(layout.headers[0]) or all(
        EXTREME.search(labels[line]) or ENVELOPE.search(labels[line]) for line in bounds
    )
    is_telling = reversals >= _TELLING_REVERSALS and not WHOLE_CASE.search(layout.headers[0])
    return is_ordered and reversals > 0 and bool(is_named or is_telling)
