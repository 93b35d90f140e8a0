from datetime import timedelta

import pytest
from django.utils import timezone

from catalogue import models
from catalogue.special_rings import create_special_ring
from catalogue.store import current_catalogue
from selection.models import Job, Proposal
from tests.selection.steps import approved, content_of, submitted, work

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("files")]
PAGE = "/catalogue/rings/01/010.20.200/"


def models_ordered():
    return Job.objects.filter(kind="model")


def test_the_worker_makes_a_model_once(client):
    assert PAGE + "model.step" in client.get(PAGE).text
    assert [client.get(PAGE + "model.step").status_code for _ in range(2)] == [202, 202]
    work("model")
    response = client.get(PAGE + "model.step")
    assert response["Content-Disposition"] == 'attachment; filename="010.20.200_01.step"'
    content = content_of(response)
    assert content.startswith(b"ISO-10303-21;")
    assert content.count(b"MANIFOLD_SOLID_BREP") == 2
    models.Ring.objects.filter(designation="010.20.200").update(mass_kg=20)
    assert client.get(PAGE + "model.step").status_code == 200
    models.Ring.objects.filter(designation="010.20.200").update(outer_bolts=16)
    assert client.get(PAGE + "model.step").status_code == 202
    assert models_ordered().count() == 2


def test_only_new_models_count_against_the_rate_limit(client, settings):
    settings.REQUESTS_PER_HOUR = 1
    assert [client.get(PAGE + "model.step").status_code for _ in range(3)] == [202] * 3
    assert client.get("/catalogue/rings/01/010.20.224/model.step").status_code == 429
    assert models_ordered().count() == 1


def test_a_failed_model_says_so_and_is_tried_again_later(client):
    client.get(PAGE + "model.step")
    models_ordered().update(state=Job.State.FAILED, not_before=timezone.now())
    assert client.get(PAGE + "model.step").json() == {"state": "failed"}
    models_ordered().update(not_before=timezone.now() - timedelta(hours=2))
    assert client.get(PAGE + "model.step").json() == {"state": "waiting"}


def test_without_the_extra_there_is_no_button_and_no_job(client, monkeypatch):
    for module in ("catalogue.views.ring", "selection.views.cad_files", "selection.templatetags.cad"):
        monkeypatch.setattr(f"{module}.can_make_models", lambda: False)
    private_page = client.get(submitted().private_path).text
    assert "proposals/1.dxf" in private_page
    assert ".step" not in private_page + client.get(PAGE).text
    assert client.get(PAGE + "model.step").status_code == 404
    assert not models_ordered().exists()


def test_a_proposal_s_files_show_the_stored_ring_as_ordered(client, engineer):
    parent = current_catalogue().by_key["13", "131.45.2000"]
    special = create_special_ring(parent, {"outer_bolts": 66}, engineer)
    choices = {"ring": ("13", special.designation), "spigot": True, "holes": "inner_threaded"}
    selection_request = approved(submitted(), engineer, **choices)
    models.Ring.objects.filter(pk=special.pk).update(outer_bolts=72)
    address = f"{selection_request.private_path}proposals/2"
    assert f"{address}.step" in client.get(selection_request.private_path).text
    assert client.get(f"{address}.step").status_code == 202
    outer, inner = models_ordered().get().data["parts"]
    assert (outer["holes"]["count"], outer["name"]) == (66, "Outer ring, spigot 2055 H9-H10")
    assert (inner["holes"]["bottom_mm"], inner["name"]) == (171, "Inner ring, tapped M30, spigot 2033 h9-h10")
    drawing = client.get(f"{address}.dxf").text
    assert all(label in drawing for label in (special.designation, "66 × Ø33", "60 × M30", "Ø2055 H9–H10"))
    Proposal.objects.filter(revision=2).update(held=True)
    assert [client.get(f"{address}.{ending}").status_code for ending in ("step", "dxf")] == [404, 404]


def test_a_proposal_without_a_ring_has_no_files(client):
    selection_request = submitted("too-heavy")
    assert "proposals/1.dxf" not in client.get(selection_request.private_path).text
    assert client.get(f"{selection_request.private_path}proposals/1.step").status_code == 404
