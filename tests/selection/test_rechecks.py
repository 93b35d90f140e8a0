"""A stored request is checked again as it was ordered, when the raceway specification or a rating changes."""

from dataclasses import replace

import pytest

from catalogue.models import Series
from selection.decision import Decision, try_decision
from selection.engine import read_sheet
from selection.rechecks import recheck
from tests.selection.engine.helpers import CATALOGUE, case, only, sheet, with_series
from tests.selection.steps import approved, fresh, submitted

# The solver finds 698 MPa at a depth of 4 mm under QU2500.50, where a core of 207 HB bears 716 and one of 187 HB 647.
EXCAVATOR = {"machine": "excavator", "series": ["Q"], "cases": [case(555, 28, 3928)]}
RING = ("Q", "QU2500.50")


def marks(*requests):
    recheck([fresh(request) for request in requests])
    return [fresh(request).no_longer_passes for request in requests]


@pytest.mark.django_db
@pytest.mark.usefixtures("files")
def test_a_weaker_specification_marks_those_that_did_not_order_their_own(engineer):
    waiting = submitted(EXCAVATOR)
    as_specified = approved(submitted(EXCAVATOR), engineer)
    deeper = approved(submitted(EXCAVATOR), engineer, ring=RING, hardened_depth_mm=5)
    normalised = approved(submitted(EXCAVATOR), engineer, ring=RING, hardened_depth_mm=4.5, steel="42CrMoZ")
    requests = (waiting, as_specified, deeper, normalised)
    assert marks(*requests) == [False] * 4

    Series.objects.filter(key="Q").update(depth_up_to_50_mm=3.5)
    assert marks(*requests) == [True, True, False, False]

    Series.objects.filter(key="Q").update(depth_up_to_50_mm=4, core_normalised_hb=160)
    assert marks(*requests) == [False, False, False, True]


def test_a_ring_approved_with_60_degrees_must_still_hold_at_60():
    ring = CATALOGUE.by_key["01", "010.60.2000"]  # C0 = 12,960 kN
    shallow = only(ring, with_series("01", depth_over_50_mm=4))
    # The first case needs 60° for the core. The second takes 12,615 kN of C0 at 60°, and 6,690 kN at 45°.
    received = read_sheet(sheet(case(6000, kind="test"), case(0, 2500, kind="destroy")), shallow)
    approval = try_decision(received, Decision(contact_accepted=True), shallow).approval("R&D")
    assert approval.result.recommended.needs_60_degrees

    assert approval.holds_with(received, only(ring))
    assert not approval.holds_with(received, only(replace(ring, static_capacity_kn=12_000)))
