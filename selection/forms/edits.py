"""The sheet's buttons that rewrite its entries. The page's script does the simple ones without a round trip."""

from selection.engine.loads import all_cases
from selection.forms.bundle import SheetForms
from selection.forms.case_lines import translated
from selection.forms.entries import GUIDED, MOST_ROWS, Entries, as_text
from selection.forms.quantities import QuantityField

_MOST_SEEDED_ROWS = 5


def add_row(entries: Entries, table: str) -> None:
    if table in entries.rows and len(entries.rows[table]) < MOST_ROWS[table]:
        entries.rows[table].append({})


def remove_row(entries: Entries, prefix: str) -> None:
    table, _separator, number = prefix.partition("-")
    if table in entries.rows:
        entries.rows[table] = [row for index, row in enumerate(entries.rows[table]) if str(index) != number]


def settle_numbers(forms: SheetForms, mark: str) -> None:
    """Rewrites every ambiguous number as it reads with this decimal mark."""
    for bound, _message in forms.errors():
        if not (bound and isinstance(bound.field, QuantityField)):
            continue
        for reading in bound.field.readings:
            if reading.mark == mark:
                forms.entries.put(bound.html_name, reading.text)


def start_spectrum(forms: SheetForms) -> None:
    """Copies the heaviest working cases into an empty spectrum. Their shares of time are the customer's to give."""
    entries = forms.entries
    if entries.filled_rows("duty") or not (sheet := forms.read_sheet()):
        return
    cases = all_cases(sheet)
    named = [*cases[: len(sheet.cases)], *translated(cases[len(sheet.cases) :])]
    working = [case for case in named if case.kind == "working"]
    working.sort(key=lambda case: (abs(case.moment_knm), abs(case.axial_kn)), reverse=True)
    rows = entries.written_rows("duty", (case.model_dump() for case in working[:_MOST_SEEDED_ROWS]))
    entries.rows["duty"] = [*rows, {}]


def adopt_answers(forms: SheetForms) -> None:
    """Moves what the answers gave into the sheet's own fields, where it can be changed and added to."""
    entries = forms.entries
    if not (forms.guide and (keys := forms.guide.sheet_keys(entries.fields.get("gear") or "any"))):
        return
    if forms.output_units == "us":
        for quantity, unit in {"force": "lbf", "moment": "lbfft", "arm": "ft", "inertia": "lbft2"}.items():
            if not entries.numbers(quantity):
                entries.fields[f"{quantity}_unit"] = unit
    notation = entries.notation()
    rows = {
        "items": entries.written_rows("items", keys["load_items"]),
        "chart": entries.written_rows("chart", keys["load_chart"]),
        "cases": [*entries.filled_rows("cases"), *entries.written_rows("cases", keys["cases"])]
        or [{"kind": "working"}],
    }
    entries.rows |= rows
    entries.fields |= {
        GUIDED: "",
        "payloads": "",
        "loads_factored": "",
        "gear": keys["gear"],
        "hoisting_factor": as_text(keys["hoisting_factor"]),
        "inertia_kgm2": notation.written(keys["inertia_kgm2"], "inertia"),
        "max_rpm": notation.written(keys["max_rpm"], "speed"),
        "acceleration_time_s": entries.fields[f"{forms.guide.key}-acceleration_time_s"],
        "speed_change_rpm": "",
    }
