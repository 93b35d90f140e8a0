"""The limits against JB/T 2300-2011, tables 7 to 9, and the arithmetic of money and warranty."""

from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.finish import Finish
from catalogue.rings.mounting import mounting_data
from orders.rules.items import Finding, Item
from orders.rules.money import DECIMALS, Line, Money, total_of
from orders.rules.plan import inspection_plan
from orders.rules.warranty import last_day

JUDGED = dict.fromkeys(("appearance", "assembly", "lubrication", "running", "documents"), "")


def plan(series, designation, has_spigot=False, **finish):
    ring = bundled_catalogue().by_key[series, designation]
    return inspection_plan(ring, mounting_data(ring, "10.9"), Finish(**finish), has_spigot=has_spigot)


def limits(items, type_test=False):
    return {item.kind: item.limits for item in items if item.type_test_only == type_test}


def test_a_standard_ring_has_the_items_of_the_final_inspection_with_the_limits_of_table_9():
    assert limits(plan("01", "011.45.1400", gear_accuracy=10, tooth_hardening="none")) == JUDGED | {
        "axial_clearance": "0.08–0.45 mm",
        "radial_clearance": "0.08–0.45 mm",
        "inner_axial_runout": "≤ 0.25 mm",
        "outer_axial_runout": "≤ 0.25 mm",
        "gear_runout": "≤ 0.50 mm",
    }


def test_a_type_test_adds_heat_treatment_and_gear_accuracy():
    expected = {"raceway_hardness": "55–62 HRC", "hardened_depth": "≥ 4.0 mm", "gear_accuracy": "≤ 10"}
    assert limits(plan("01", "011.45.1400"), type_test=True) == expected


def test_a_ring_without_teeth_has_no_gear_items_and_a_spigot_adds_the_radial_runout():
    found = {item.kind: item.limits for item in plan("01", "010.30.710", has_spigot=True)}
    assert [kind for kind in found if "gear" in kind] == []
    assert found["inner_radial_runout"] == found["outer_radial_runout"] == "≤ 0.20 mm"


def test_what_the_order_sets_is_inspected_on_every_ring():
    teeth = {"tooth_hardening": "flanks_and_roots", "flank_depth_mm": 2.2, "root_depth_mm": 1.2, "gear_accuracy": 8}
    items = plan("01", "011.30.710", hardened_depth_mm=4.5, core_hardness_hb=260, **teeth)
    assert limits(items, type_test=True) == {}
    expected = {
        "gear_runout": "≤ 0.525 mm",  # 0.35 and half as much again
        "raceway_hardness": "55–62 HRC",
        "hardened_depth": "≥ 4.5 mm",
        "core_hardness": "≥ 260 HB",
        "tooth_hardness": "50–60 HRC",
        "flank_depth": "≥ 2.2 mm",
        "root_depth": "≥ 1.2 mm",
        "gear_accuracy": "≤ 8",
    }
    assert expected.items() <= limits(items).items()


def test_in_the_whole_catalogue_no_measured_item_passes_without_a_limit():
    catalogue = bundled_catalogue()
    kinds = {(ring.series, ring.structure, ring.raceway_mm, ring.is_geared): ring for ring in catalogue.rings}
    items = {
        item
        for ring in kinds.values()
        for item in inspection_plan(ring, mounting_data(ring, "10.9"), Finish(), has_spigot=True)
    }
    unlimited = [item for item in items if item.method.readings and not item.limits]
    assert {item.source for item in unlimited} == {"drawing"}
    assert not any(Finding(item=item, readings=("0",) * item.method.readings).passed for item in unlimited)


@pytest.mark.parametrize(
    ("kind", "readings", "passed"),
    [
        ("axial_clearance", ("0.1", "0.2", "0.3"), True),  # the mean is the limit, exactly
        ("axial_clearance", ("0.1", "0.2", "0.3001"), False),
        ("axial_clearance", ("0.09", "0.1", "0.1"), False),
        ("axial_clearance", ("0.15", "0.15"), None),
        ("radial_clearance", ("0.1", "0.15", "0.21"), False),  # 6.1.5: each reading must be within the limits
        ("radial_clearance", ("0.1", "0.15", "0.2"), True),
        ("radial_clearance", ("0.21",), False),
        ("radial_clearance", (), None),
    ],
)
def test_readings_count_as_section_6_says(kind, readings, passed):
    assert Finding(item=Item(kind=kind, low="0.10", high="0.20"), readings=readings).passed is passed


@pytest.mark.parametrize(
    ("amount", "currency", "shown"),
    [
        ("2.675", "USD", "USD 2.68"),  # a float would give 2.67
        ("-0.005", "EUR", "EUR −0.01"),
        ("1999999.5", "JPY", "JPY 2,000,000"),
        ("12.3445", "KWD", "KWD 12.345"),
    ],
)
def test_money_is_rounded_by_its_currency(amount, currency, shown):
    assert str(Money.of(Decimal(amount), currency)) == shown


@given(
    st.sampled_from(sorted(DECIMALS)),
    st.lists(st.tuples(st.integers(1, 1000), st.decimals(-(10**6), 10**6, places=4)), min_size=1, max_size=5),
)
def test_the_printed_figures_add_up(currency, rows):
    def printed(money):
        return Decimal(money.figure.replace(",", "").replace("−", "-"))

    lines = [Line("", quantity, Money.of(price, currency)) for quantity, price in rows]
    assert printed(total_of(lines)) == sum(line.quantity * printed(line.unit_price) for line in lines)


@pytest.mark.parametrize(
    ("delivered_on", "installed_on", "expected"),
    [
        (date(2026, 1, 10), date(2026, 3, 1), date(2027, 3, 1)),
        (date(2026, 1, 10), date(2026, 9, 1), date(2027, 7, 10)),
        (date(2026, 1, 10), None, date(2027, 7, 10)),
        (None, date(2028, 2, 29), date(2029, 2, 28)),
        (None, None, None),
    ],
)
def test_the_warranty_ends_with_the_earlier_period(delivered_on, installed_on, expected):
    end = last_day(installed_on=installed_on, months_installed=12, delivered_on=delivered_on, months_delivered=18)
    assert end == expected
