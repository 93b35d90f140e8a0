"""What R&D orders in a review: the raceway, the finish and special rings."""

import pytest
from django.urls import reverse

from catalogue.models import Ring, Series
from catalogue.store import current_catalogue
from selection.decision import Approval
from selection.order_rows import order_rows
from tests.selection.steps import approved, example, form_of, fresh, submitted, text_of
from tests.selection.views.desk import Desk

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("files")]

# Its solver stress under QUA2000.50 is 913 MPa, against 716 MPa for a core of 207 HB at a depth of 4 mm.
EXCAVATOR = {
    "machine": "excavator",
    "series": ["Q"],
    "rating_basis": "tongli",
    "cases": [{"axial_kn": 555.0, "radial_kn": 28.0, "moment_knm": 3928.0}],
}
MORE_BOLTS = {"special-outer_bolts": "72", "special-inner_bolts": "72"}


@pytest.fixture
def desk(engineer, client_of):
    return lambda selection_request: Desk(client_of(engineer), selection_request)


def test_salty_air_suggests_seal_and_protection_and_the_approval_settles_them(desk):
    selection_request = submitted(example("portal-crane") | {"environment": ["saline"], "max_temperature_c": 60.0})
    open_page = desk(selection_request)
    assert "Suggested: Double seal" in text_of(open_page.page)
    open_page.press("try", tooth_hardening="flanks", protection="painted")
    assert "Tooth hardening: Tooth flanks hardened" in open_page.press("approve")
    proposal = fresh(selection_request).proposal
    # Module 16: JB/T 2300-2011, table 8.
    assert proposal.order_code == "131.45.2000.00 42CrMoT double-seal resistant-NBR hard-flanks flank=3.2mm painted"
    rows = dict(order_rows(proposal.approval))
    assert rows["Hardened depth of the tooth flanks"] == "≥ 3.2 mm"
    assert (rows["Seal"], rows["Gear accuracy"]) == ("Double seal", "Grade 10 to GB/T 10095")


def test_an_order_that_cannot_be_made_or_falls_short_is_not_approved(desk):
    selection_request = submitted(example("portal-crane") | {"min_temperature_c": -40.0})
    open_page = desk(selection_request)
    assert "from 150 to 241 HB" in open_page.press("try", steel="50MnZ", core_hardness_hb="300")
    assert open_page.trial is None
    open_page.press("try", steel="42CrMoT", core_hardness_hb="", seal_material="nitrile", tooth_hardening="whole")
    open_page.press("try", root_depth_mm="1")
    text = open_page.press("approve", answer_temperature="Checked.")
    assert "asks for at least 1.5 mm" in text
    assert "Nitrile rubber does not stand" in text
    assert fresh(selection_request).state == "submitted"


def test_the_depth_that_the_loads_need_is_ordered_in_one_click(desk):
    selection_request = submitted(EXCAVATOR)
    open_page = desk(selection_request)
    text = open_page.press("try", ring="QU2000.50", series="Q", bolt_grade="12.9")
    assert open_page.trial.ring.utilisation["core"] > 1
    assert "The ring has 4 mm" in text
    depth = open_page.page.context["review"].depth_to_order_mm
    open_page.press("", try_depth=f"{depth} Q QU2000.50")
    assert open_page.trial.ring.utilisation["core"] <= 1
    assert f"raceway={depth:g}mm" in open_page.trial.ring.order_code


def test_normalised_steel_softens_the_core_for_the_check_and_the_analysis(desk):
    Series.objects.filter(key="13").update(raceway_hrc=57)
    open_page = desk(submitted())
    open_page.press("try", ring="131.45.2240")
    tempered = open_page.trial.ring.utilisation["core"]
    open_page.press("try", steel="42CrMoZ")
    assert open_page.trial.ring.utilisation["core"] > 1.05 * tempered
    open_page.press("try", hardened_depth_mm="6")
    given = open_page.client.get(open_page.page.context["review"].analysis_url).context["analysis"].input
    assert (given.core_hardness_hb, given.hardening_depth_mm, given.raceway_hardness_hrc) == (187, 6, 57)
    assert given == open_page.trial.contact.analysis.input


def test_an_approval_holds_only_as_it_was_ordered(engineer):
    selection_request = approved(submitted("tower-crane"), engineer)
    sheet = selection_request.submission.sheet
    stored = selection_request.proposal.approval.model_dump(mode="json")
    assert Approval.model_validate(stored).holds_with(sheet, current_catalogue())
    # As if the ring had passed at 45° when it was approved.
    stored["result"]["recommended"]["needs_60_degrees"] = False
    assert not Approval.model_validate(stored).holds_with(sheet, current_catalogue())


@pytest.mark.parametrize("name", ["131.45.2240K", "131.45.2240.10", "131.45.2240 with 80 holes"])
def test_a_name_that_is_not_exact_must_be_confirmed(desk, name):
    open_page = desk(submitted())
    assert "Use 131.45.2240 of series 13" in open_page.press("approve", ring=name)
    assert open_page.trial is None
    open_page.press("try", ring="131-45-2240")
    assert open_page.trial.ring.designation == "131.45.2240"


def test_a_special_ring_is_checked_numbered_approved_and_stays_private(desk, client):
    selection_request = submitted()
    open_page = desk(selection_request)
    assert "not part of the ring yet" in open_page.press("approve", remarks="More bolts.", **MORE_BOLTS)
    before = open_page.page
    assert "Special ring SP-0001 is created" in open_page.press("special")
    open_page.page = before
    open_page.press("special")  # a double click
    # 60 bolts are used to 0.7838.
    assert open_page.trial.ring.utilisation["bolts"] == pytest.approx(0.7838 * 60 / 72, abs=2e-4)
    assert "The proposal is approved" in open_page.press("approve")
    proposal = fresh(selection_request).proposal
    assert (proposal.ring.outer_bolts, proposal.decision.remarks) == (72, "More bolts.")
    assert proposal.order_code == "SP-0001 through-holes 42CrMoT"
    assert Ring.objects.filter(special_number__isnull=False).count() == 1
    assert client.get(reverse("catalogue:ring", args=["13", "SP-0001"])).status_code == 404
    assert reverse("catalogue:ring", args=["13", "SP-0001"]) not in client.get(selection_request.private_path).text

    other = submitted()
    other_page = desk(other)
    assert "SP-0001" not in text_of(other_page.page)
    other_page.press("save", ring="sp 1")
    assert [(tie.ring.designation, tie.is_origin) for tie in other.special_ring_ties.all()] == [("SP-0001", False)]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({}, "must differ from the catalogue ring"),
        ({"special-outer_bolts": "30"}, "With these changes the ring fails the check"),
        ({"special-outer_bolt_circle_mm": "1900"}, "Outer bolt circle"),
        ({"special-teeth": "many"}, "is not a number"),
        ({"special-module_mm": "0", "special-teeth": "1e30", "special-raceway_mm": "-5"}, "Nothing was saved"),
    ],
)
def test_a_special_ring_that_breaks_a_rule_or_fails_gets_no_number(desk, changes, message):
    open_page = desk(submitted())
    assert message in open_page.press("special", **changes)
    assert open_page.page.context["special_form"].errors
    assert not Ring.objects.filter(special_number__isnull=False).exists()


def test_failing_candidates_come_nearest_first_and_factored_loads_are_pointed_out(desk):
    open_page = desk(submitted(example("too-heavy") | {"loads_factored": True}))
    worst = [ring.worst for ring in open_page.page.context["review"].page]
    assert worst == sorted(worst)
    assert worst[0] == min(ring.worst for ring in open_page.trial.result.rings)
    assert "already include safety factors" in text_of(open_page.page)


def test_text_outlives_an_expired_sign_in_and_no_step_is_taken_unseen(desk, engineer):
    selection_request = submitted()
    open_page = desk(selection_request)
    open_page.client.session.flush()
    assert "what you typed is kept" in open_page.press("approve", remarks="Half an hour's work", question="Wind?")
    credentials = {"username": engineer.username, "password": "a long password", "next": open_page.path}
    back = open_page.client.post(reverse("login"), credentials, follow=True)
    kept = form_of(back, "data-guarded")
    assert (kept["remarks"], kept["question"]) == ("Half an hour's work", "Wind?")
    assert fresh(selection_request).state == "submitted"
    assert form_of(open_page.client.get(open_page.path), "data-guarded")["remarks"] == ""
