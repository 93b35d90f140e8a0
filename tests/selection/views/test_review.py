from urllib.parse import urlencode

import pytest
from django.core import mail
from django.urls import reverse

from catalogue.models import Ring
from catalogue.rings.designations import find_rings
from catalogue.store import current_catalogue
from selection import workflow
from tests.selection.steps import example, filing, form_of, fresh, submitted, text_of, work
from tests.selection.views.desk import Desk

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("files")]


@pytest.fixture
def desk(engineer, client_of):
    return lambda selection_request, user=engineer: Desk(client_of(user), selection_request)


def test_the_reviewer_sees_candidates_and_the_margin_under_each_basis(desk):
    text = text_of(desk(submitted()).page)
    # 1.45 × 14274.2 / (0.172 × 2000 × 45) = 1.337
    assert "Distributor leaflet, published Distributor leaflet 15480 1.337" in text
    assert "132.45.2000 13 Passes" in text


def test_trying_shows_the_effect_and_saves_nothing(desk):
    selection_request = submitted()
    open_page = desk(selection_request)
    assert "131.45.2500 Passes" in open_page.press("try", rating_basis="leaflet")
    assert "does not carry these loads" in open_page.press("try", rating_basis="", ring="131.45.2000", bolt_grade="8.8")
    assert "131.45.2240 Passes" in open_page.press("", try_ring="13 131.45.2240", bolt_grade="")
    assert (
        fresh(selection_request).version,
        fresh(selection_request).submission.decision_data,
        selection_request.events.count(),
    ) == (1, None, 1)


def test_the_choices_complete_the_order_code(desk):
    selection_request = submitted()
    open_page = desk(selection_request)
    open_page.press("try", spigot="yes", holes="outer_threaded", steel="50MnT")
    assert "The proposal is approved" in open_page.press("approve")
    assert (fresh(selection_request).state, fresh(selection_request).order_code) == ("approved", "131.45.2000.13 50MnT")


def test_only_a_result_that_was_seen_is_approved(desk):
    selection_request = submitted()
    open_page = desk(selection_request)
    assert "differs from the one that you saw" in open_page.press("approve", ring="131.45.2500")
    Ring.objects.filter(designation="131.45.2500").update(outer_bolts=56)
    assert "differs from the one that you saw" in open_page.press("approve")
    assert fresh(selection_request).state == "submitted"


def test_a_failing_ring_cannot_be_approved(desk):
    selection_request = submitted()
    open_page = desk(selection_request)
    open_page.press("try", ring="131.40.1800")
    assert 'value="approve"' not in open_page.page.content.decode()
    assert "A ring that fails a check cannot be approved" in open_page.press("approve")
    assert fresh(selection_request).state == "submitted"


def test_each_review_reason_needs_an_answer_in_writing(desk, client):
    selection_request = submitted("hanging-jib")
    open_page = desk(selection_request)
    assert "Answer this in writing" in open_page.press("approve", answer_hanging="  ")
    open_page.press("try", safety_factor="1.1", answer_hanging="Bolts checked for full tension.")
    assert "Answer this in writing" in open_page.press("approve")
    confirmed = open_page.page.context["trial"].subject
    open_page.press("approve", answer_low_safety_factor="Loads are measured.", written_for=confirmed)
    page = text_of(client.get(selection_request.private_path))
    assert "Our engineer: Bolts checked for full tension." in page
    assert "Our engineer: Loads are measured." in page
    assert "Our engineers changed these settings: Own safety factor 1.1" in page


def test_a_ring_outside_the_sheets_limits_needs_an_answer(desk):
    open_page = desk(submitted(example("portal-crane") | {"max_outer_mm": 2400}))
    assert "outer diameter is above the requested maximum" in open_page.press("try", ring="131.45.2500")
    assert "Answer this in writing" in open_page.press("approve")


def test_a_designation_of_two_rings_is_not_guessed(desk):
    assert "This names several rings" in desk(submitted()).press("try", ring="QW1250.40")


def test_a_needed_spigot_and_tempered_steel_cannot_be_waived(desk):
    sheet = {"machine": "turntable", "series": ["01"], "max_torque_knm": 30.0, "max_outer_mm": 800.0}
    selection_request = submitted(sheet | {"cases": [{"axial_kn": 300.0, "radial_kn": 100.0}]})
    open_page = desk(selection_request)
    open_page.press("try", spigot="no", steel="50MnZ")
    text = open_page.press("approve")
    assert "These loads need a spigot" in text
    assert "Steel : The teeth need tempered steel" in text
    assert fresh(selection_request).state == "submitted"


def test_corrected_loads_are_checked_and_the_sheet_stays_as_received(desk, client):
    selection_request = submitted()
    open_page = desk(selection_request)
    assert "Corrected" in open_page.press("try", **{"loads-1-moment_knm": "5262,5", "loads-2-moment_knm": "3767,5"})
    open_page.press("approve")
    selection_request = fresh(selection_request)
    # 1.45 × (1750 + 4500 × 5262.5 / 2000) / 20700
    assert selection_request.proposal.result.recommended.utilisation["static"] == pytest.approx(0.95200, abs=1e-5)
    assert selection_request.submission.sheet.cases[1].moment_knm == 5566.3
    assert "Case 2: Moment M, kN·m: 5566.3 → 5262.5" in text_of(open_page.page)
    page = text_of(client.get(selection_request.private_path))
    assert "Replaced or left out: 25 % overload, as printed · Test · Fa 1750 kN · Fr 0 kN · M 5566.3 kN·m" in page
    assert "Corrected or added: 25 % overload, as printed · Test · Fa 1750 kN · Fr 0 kN · M 5262.5 kN·m" in page


def test_a_high_contact_pressure_is_put_before_the_reviewer(desk):
    Ring.objects.filter(designation="010.30.1000").update(static_capacity_kn=20_000)
    selection_request = submitted({"machine": "turntable", "cases": [{"kind": "test", "axial_kn": 7000.0}]})
    open_page = desk(selection_request)
    assert "above the limit of 4200 MPa" in open_page.press("try", ring="010.30.1000", hardened_depth_mm="8")
    assert "Confirm that you have seen the contact warning" in open_page.press("approve")
    assert "The proposal is approved" in open_page.press("approve", contact_accepted="on")


def test_the_governing_case_is_analysed_in_one_click_and_becomes_an_annex(desk):
    selection_request = submitted()
    open_page = desk(selection_request)
    analysis = open_page.client.get(open_page.page.context["review"].analysis_url)
    given = analysis.context["analysis"].input
    assert (given.raceway_mm, given.axial_kn, given.moment_knm) == (2000, 1750, 5566.3)
    open_page.page = open_page.client.post(
        reverse("add_annex", args=[selection_request.reference]), {"input": analysis.context["input_json"]}, follow=True
    )
    open_page.press("try", ring="131.45.2500")
    assert "The annex analyses another ring" in open_page.press("approve")
    open_page.press("try", ring="", **{"loads-1-moment_knm": "5500"})
    assert "The annex analyses another ring or other loads" in open_page.press("approve")
    open_page.press("try", **{"loads-1-moment_knm": "5566.3"})
    open_page.press("approve")
    assert fresh(selection_request).proposal.approval.annex.input == given


def add_annex(open_page, **changes):
    """As from the tab that "Analyse this case" opens."""
    analysis = open_page.client.get(f"{open_page.page.context['review'].analysis_url}&{urlencode(changes)}")
    path = reverse("add_annex", args=[open_page.page.context["selection_request"].reference])
    return open_page.client.post(path, {"input": analysis.context["input_json"]}, follow=True)


def test_an_annex_over_the_pressure_limit_is_shown_and_needs_the_tick(desk):
    selection_request = submitted("tower-crane")
    open_page = desk(selection_request)
    open_page.page = add_annex(open_page, curvature_ratio="1.2")
    assert "above the limit of 4200 MPa, and the proposal will say so" in text_of(open_page.page)
    opened = open_page.client.get(open_page.page.context["review"].annex_url)
    assert opened.context["analysis"] == open_page.page.context["trial"].annex
    assert "Confirm that you have seen the contact warning" in open_page.press("approve")
    open_page.press("approve", contact_accepted="on")
    assert "The contact analysis in the annex shows" in text_of(open_page.client.get(selection_request.private_path))


def test_a_colleagues_annex_is_not_approved_unseen(desk, colleague):
    selection_request = submitted()
    mine = desk(selection_request)
    add_annex(desk(selection_request, colleague), raceway_hardness_hrc="58")
    assert "differs from the one that you saw" in mine.press("approve")
    assert fresh(selection_request).state == "submitted"
    mine.press("approve")
    assert fresh(selection_request).proposal.approval.annex.input.raceway_hardness_hrc == 58


def test_a_60_degree_contact_angle_goes_wherever_the_order_code_goes(desk):
    selection_request = submitted("tower-crane")
    open_page = desk(selection_request)
    assert (
        open_page.client.get(open_page.page.context["review"].analysis_url).context["analysis"].input.contact_angle_deg
        == 60
    )
    open_page.press("approve")
    work("mail")
    code = fresh(selection_request).order_code
    assert code == "011.45.1400.00 42CrMoT α=60°"
    assert code in next(message.body for message in mail.outbox if "is approved" in message.subject)
    assert [ring.designation for ring in find_rings(code, current_catalogue().rings)] == ["011.45.1400"]


def test_lighter_loads_in_a_sheet_that_staff_revised_need_a_reason_and_are_told(desk, engineer, client):
    selection_request = submitted()
    lighter = example("portal-crane") | {"cases": [{"axial_kn": 1685, "moment_knm": 400}]}
    for _ in range(2):
        workflow.revise(fresh(selection_request), filing(lighter), engineer)
    assert "With the data as submitted, this ring fails" in desk(selection_request).press("approve")
    assert fresh(selection_request).state == "submitted"
    assert "First engineer revised this sheet for the customer" in text_of(client.get(selection_request.private_path))
    work("mail")
    assert any(message.subject.endswith("we have revised your sheet") for message in mail.outbox)
    workflow.revise(fresh(selection_request), filing(lighter))
    assert "The proposal is approved" in desk(selection_request).press("approve")


def test_a_question_that_is_not_sent_yet_guards_the_page(desk):
    open_page = desk(submitted())
    open_page.press("try")
    assert 'data-guarded=""' in open_page.page.text
    open_page.press("try", question="Is this with wind?")
    assert 'data-guarded="unsaved"' in open_page.page.text


def test_two_engineers_cannot_overwrite_each_other(desk, colleague):
    selection_request = submitted()
    first, second = desk(selection_request), desk(selection_request, colleague)
    first.press("approve")
    text = second.press("decline", reason="Too little margin", remarks="My draft")
    assert second.page.status_code == 409
    assert "Someone else changed this request" in text
    assert "First engineer" in text
    kept = form_of(second.page, "data-guarded")
    assert (kept["reason"], kept["remarks"], fresh(selection_request).state) == (
        "Too little margin",
        "My draft",
        "approved",
    )
    assert "Changed since you opened this page Proposal approved" in second.press("decline")
    assert fresh(selection_request).state == "approved"  # a second click alone is not enough
    second.press("decline", version=str(fresh(selection_request).version))
    assert fresh(selection_request).state == "declined"


def test_a_sheet_revised_meanwhile_is_not_approved_with_its_old_loads(desk):
    selection_request = submitted()
    open_page = desk(selection_request)
    workflow.revise(selection_request, filing("tower-crane"))
    text = open_page.press("approve")
    assert "Someone else changed this request" in text
    assert "011.45.1400 Passes" in text
    assert "Corrected" not in text


def test_a_note_keeps_the_unsaved_review_and_never_reaches_the_customer(desk, client):
    selection_request = submitted()
    open_page = desk(selection_request)
    open_page.press("note", note="Margin is thin, secret", remarks="Half written")
    kept = form_of(open_page.page, "data-guarded")
    assert (kept["remarks"], kept["note"]) == ("Half written", "")
    assert "The review is saved" in open_page.press("save", remarks="Unsent secret")
    open_page.press("ask", question="Which wind speed?")
    work("mail")
    seen = [client.get(selection_request.private_path).content.decode(), *(message.body for message in mail.outbox)]
    assert any("Which wind speed?" in text for text in seen)
    assert not any("secret" in text for text in seen)


@pytest.mark.parametrize(("action", "field"), [("ask", "question"), ("decline", "reason"), ("note", "note")])
def test_a_step_needs_its_text(desk, action, field):
    selection_request = submitted()
    open_page = desk(selection_request)
    open_page.press(action)
    assert field in open_page.page.context["form"].errors
    assert selection_request.events.count() == 1


def test_a_request_that_no_ring_fits_can_be_declined(desk, client):
    selection_request = submitted("too-heavy")
    desk(selection_request).press("decline", reason="Beyond our range.")
    page = text_of(client.get(selection_request.private_path))
    assert "We have declined this request Beyond our range." in page
    assert "No catalogue ring fits this sheet Nearest ring 130.50.4500 Fails" in page


def test_the_queue_searches_and_filters(engineer, colleague, client_of, desk, django_assert_max_num_queries):
    portal, jib, done = submitted(company="港口 Works"), submitted("hanging-jib"), submitted("tower-crane")
    desk(jib).press("assign", assignee=str(colleague.pk))
    desk(done).press("approve")
    client = client_of(engineer)

    def found(**query):
        return list(client.get("/staff/", query).context["page"])

    assert found() == [portal, jib]
    assert found(q="港口 WORKS") == found(assignee="none") == found(status="pass") == [portal]
    assert found(reason="hanging") == found(assignee=colleague.pk) == [jib]
    assert found(q="011.45.1400") == found(state="approved") == [done]
    assert found(q="011%1400") == found(q="011_45") == []
    assert "Hanging load" in text_of(client.get("/staff/"))
    for _ in range(12):
        submitted()
    client.get("/staff/")  # each request is checked once against today's catalogue
    with django_assert_max_num_queries(14):
        client.get("/staff/")


@pytest.mark.parametrize("relief", [{"rating_basis": "tongli"}, {f"loads-{row}-moment_knm": "900" for row in range(3)}])
def test_a_ring_that_passes_only_after_the_reviewers_changes_needs_a_reason(desk, relief):
    selection_request = submitted("tower-crane")
    open_page = desk(selection_request)
    assert "It passes only with our engineer's changes" in open_page.press(
        "try", ring="011.45.1250", bolt_grade="12.9", hardened_depth_mm="6", **relief
    )
    assert "Answer this in writing" in open_page.press("approve")
    assert fresh(selection_request).state == "submitted"


def test_a_factor_below_the_customers_needs_a_reason(desk):
    # 131.45.2000 carries this crane with the table's 1.45 and nothing to spare.
    selection_request = submitted(example("portal-crane") | {"safety_factor": 1.8})
    open_page = desk(selection_request)
    assert "utilisation of 1.24" in open_page.press("try", ring="131.45.2000", safety_factor="1.45")
    assert "Answer this in writing" in open_page.press("approve")
    open_page.press("approve", answer_fails_as_received="Their 1.8 included the hoisting factor.")
    assert fresh(selection_request).state == "approved"


def test_an_answer_does_not_carry_over_to_a_still_lower_factor(desk):
    selection_request = submitted()
    open_page = desk(selection_request)
    open_page.press("try", ring="131.45.2000", safety_factor="1.4")
    open_page.press("save", answer_low_safety_factor="1.4 is enough: the loads are measured.")
    open_page.press("try", safety_factor="1.05")
    assert "Confirm that your answers hold" in open_page.press("approve")
    assert fresh(selection_request).state == "submitted"


def test_an_answer_does_not_carry_over_to_another_ring(desk):
    selection_request = submitted("hanging-jib")
    open_page = desk(selection_request)
    open_page.press("save", answer_hanging="Checked for 013.20.800.")
    open_page.press("try", ring="013.25.800")
    assert "Confirm that your answers hold" in open_page.press("approve")
    open_page.press("approve", written_for=open_page.page.context["trial"].subject)
    assert fresh(selection_request).designation == "013.25.800"


def test_a_message_after_approval_brings_the_request_back_into_the_queue(desk):
    selection_request = submitted()
    open_page = desk(selection_request)
    open_page.press("approve")
    workflow.answer(selection_request, "The moment is really twice that.")
    assert "New message" in text_of(open_page.client.get("/staff/"))
    desk(selection_request).press("note", note="Rang them: a misunderstanding.")
    assert list(open_page.client.get("/staff/").context["page"]) == []


def test_an_approved_ring_that_is_retired_is_marked_for_both(desk, seller, client_of):
    selection_request = submitted()
    desk(selection_request).press("approve")
    Ring.objects.filter(designation="131.45.2000").update(retired=True)
    assert "This ring has been discontinued" in text_of(desk(selection_request).page)
    assert "Discontinued" in text_of(client_of(seller).get("/staff/sales/"))
