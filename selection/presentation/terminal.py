"""A result as plain text."""

import json
import os
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from django.utils.translation import gettext as _

from catalogue.rings.catalogue import EVIDENCE
from catalogue.text import display_width, figure, utilisation_figure
from selection.engine.ranking import STATUSES
from selection.engine.result import Result, RingSummary, checks_run
from selection.presentation.result import ShownResult

_IN_ASCII = {"·": ".", "°": " deg", "×": "x", "±": "+/-", "≤": "<=", "≥": ">=", "–": "-", "−": "-", "“": '"', "”": '"'}
_IN_ASCII |= {"…": "...", "’": "'", "µ": "u"} | {power: f"^{digit}" for digit, power in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}


def table_lines(rows: Sequence[Sequence[str]], text_columns: int) -> Iterator[str]:
    widths = [max(map(display_width, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        gaps = [" " * (width - display_width(cell)) for cell, width in zip(row, widths, strict=True)]
        cells = (cell + gaps[i] if i < text_columns else gaps[i] + cell for i, cell in enumerate(row))
        yield "  ".join(cells).rstrip()


def _ring_table(rings: Sequence[RingSummary]) -> Iterator[str]:
    keys = checks_run(rings)
    rows = [
        [
            *(ring.series, ring.designation, ring.status, figure(ring.static_capacity_kn)),
            ("~" if ring.mass_estimated else "") + figure(ring.mass_kg),
            *(utilisation_figure(ring.utilisation[key]) if key in ring.utilisation else "-" for key in keys),
        ]
        for ring in rings
    ]
    return table_lines([["series", "designation", "status", "C0 kN", "mass kg", *keys], *rows], 3)


def result_lines(result: Result) -> Iterator[str]:
    """The answer, the rings, the loads and the remarks, always in metric units."""
    shown = ShownResult(result)
    ring = result.featured
    if result.recommended:
        yield f"{_('Recommended ring')}: {result.recommended.designation} ({_(STATUSES[result.recommended.status])})"
    else:
        yield _("No catalogue ring fits this sheet")
    if ring and shown.verdict:
        governs = ", ".join(str(part) for part in (shown.verdict["check"], shown.verdict["case"]) if part)
        yield f"{_('Order code') if result.recommended else _('Nearest ring')}: {ring.order_code}"
        yield f"{_('Governing check')}: {governs}: {utilisation_figure(ring.worst)}"
        yield f"{_('Rating')}: {_(EVIDENCE[ring.rating.evidence])}; {ring.rating.source_text}"
        if ring.raceway and ring.raceway.needed_depth_mm is not None:
            depths = {"depth": ring.raceway.hardened_depth_mm, "needed": ring.raceway.needed_depth_mm}
            yield _("Hardened depth: %(depth)s mm; the loads need %(needed)s mm") % {
                name: figure(depth) for name, depth in depths.items()
            }
        yield ""
        yield from _ring_table(result.rings or [ring, *result.alternatives, *result.wanted])
    yield ""
    loads = [
        [str(line), line.kind, *map(figure, (line.case.axial_kn, line.case.radial_kn, line.case.moment_knm))]
        for line in shown.lines
    ]
    yield from table_lines([[_("Load case"), _("Kind"), "Fa kN", "Fr kN", "M kN·m"], *loads], 2)
    if shown.is_abridged:
        yield _("The governing cases are shown. All %(count)s cases were checked.") % {"count": len(result.cases)}
    yield ""
    remarks: dict[str, Iterable[object]] = {
        _("Question"): result.questions,
        _("Needs review"): ring.review_reasons if ring else [],
        _("Not checked"): [f"{name}: {why}" for name, why in shown.bars.get("unchecked", [])],
        _("Covered"): [f"{name}: {why}" for name, why in shown.bars.get("covered", [])],
        _("Note"): [*(ring.notes if ring else []), *result.notes, *shown.offers],
        _("What would help"): result.advice,
    }
    yield from (f"{title}: {remark}" for title, found in remarks.items() for remark in found)


def _shown(character: str, encoding: str) -> str:
    if not character.isprintable():
        return " "  # a case's name must not carry control codes or line breaks to the terminal
    return character if character.encode(encoding, "ignore") else _IN_ASCII.get(character, "?")


def write_lines(stream: Any, lines: Iterable[str]) -> None:
    """Writes to a command's `stdout` or `stderr`, in the characters that it can take."""
    encoding = stream.encoding or "utf-8"
    _write(stream, "\n".join("".join(_shown(c, encoding) for c in line) for line in lines).rstrip())


def write_json(stream: Any, data: Any) -> None:
    is_utf8 = (stream.encoding or "utf-8").lower() == "utf-8"
    _write(stream, json.dumps(data, indent=2, ensure_ascii=not is_utf8))


def _write(stream: Any, text: str) -> None:
    try:
        stream.write(text, style_func=str)
        stream.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Python would trip on the pipe again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
