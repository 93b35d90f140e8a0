"""Every kind of load table, uploaded and answered by a customer."""

import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import PHONE_WIDTH, assert_accessible

TABLES = Path(__file__).parents[1] / "selection/intake/tables"
EXPECTED = json.loads((TABLES / "expected.json").read_text())
BUTTONS = {
    "--axis y": "y is the ring's axis",
    "--table extremes": "Extremes: combine them",
    "--compression negative": "Negative presses the ring",
}


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name).click()


def upload(page, name):
    page.locator("#upload").evaluate("input => { input.closest('details')?.setAttribute('open', '') }")
    page.locator("#upload").set_input_files(TABLES / name)
    press(page, "Read the loads")


def shown_numbers(page):
    """Of each case: Fa, Fr and M, then the speed and the share if the table has them."""
    rows = page.locator("#pending-file table.data.fixed tbody tr").evaluate_all(
        "rows => rows.map(row => [...row.querySelectorAll('td.number')].map(cell => cell.innerText.split('\\n')[0]))"
    )
    return [[float(re.sub(r"[\s,]", "", text).replace("−", "-").strip("–—") or 0) for text in row] for row in rows]


def test_each_kind_of_table_gives_its_cases_or_says_what_is_needed(visit):
    page = visit(java_script_enabled=False)  # the quickest; the next test has the scripts
    use = page.get_by_role("button", name="Use these cases")
    for name, expected in EXPECTED.items():
        upload(page, name)
        stops = not use.count()
        if "alone" in expected or not (expected.get("may_stop") or "options" in expected):
            assert stops == (expected.get("alone") == "stops"), name
        if stops or "alone" in expected:
            expect(page.locator("#pending-file .notice").first).to_be_visible()
        if "options" in expected:
            press(page, BUTTONS[expected["options"]])
        if use.count():
            shown = shown_numbers(page)
            loads = [(axial, abs(radial), abs(moment)) for axial, radial, moment, *_rest in shown]
            assert loads == [pytest.approx(case, abs=0.06) for case in expected["cases"]], name
            assert "time_percent" not in expected or [row[-1] for row in shown] == expected["time_percent"]
        else:
            assert "cases" not in expected or expected.get("may_stop"), name
        press(page, "Discard")


def test_the_axis_is_chosen_by_its_picture_on_a_phone(visit):
    page = visit(width=PHONE_WIDTH)
    page.get_by_label("Type of machine").select_option("jib_crane")
    upload(page, "y-up.csv")
    expect(page.locator(".file-question button svg")).to_have_count(3)
    expect(page.locator(".file-question")).to_be_in_viewport()
    assert_accessible(page)
    press(page, "y is the ring's axis")
    press(page, "Use these cases")
    expect(page.locator(".held-file")).to_contain_text("In use: y-up.csv, load cases: 2")
