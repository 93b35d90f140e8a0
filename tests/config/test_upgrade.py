"""The data of every release must open in today's. tests/releases/make.py adds a release."""

import shutil
from dataclasses import replace
from importlib import invalidate_caches

import pytest
from django.contrib.auth.models import User
from django.core.management import call_command
from django.db import connection

from catalogue.models import Ring, TracedCurve
from catalogue.rings.bundled import bundled_catalogue
from catalogue.store import current_catalogue
from config.backup import back_up, restore
from orders.documents import CERTIFICATE, QUOTATION
from orders.models import Quotation, SerialRing
from selection.delivery import documents
from selection.models import Attachment, Job, Proposal, Request
from selection.setup import prepare_database
from tests.releases import ARCHIVES
from tests.releases.data_set import DRAWING, NOTE, TRACED_CURVE, TRACED_RING
from tests.selection.conftest import client_of, files  # noqa: F401
from tests.selection.steps import content_of, pdf_pages, submitted
from tests.stack import ROOT

FUTURE_MIGRATION = """
from django.db import migrations, models

def mark(apps, schema_editor):
    apps.get_model("selection", "Request").objects.update(machine_name=models.F("company"))

class Migration(migrations.Migration):
    dependencies = [("selection", "{latest}")]
    operations = [
        migrations.AddField("request", "branch", models.CharField(max_length=9, null=True)),
        migrations.RunPython(mark),
    ]
"""


@pytest.mark.django_db
def test_no_migration_is_missing():
    call_command("makemigrations", check=True, dry_run=True)


@pytest.mark.django_db(transaction=True)
@pytest.mark.usefixtures("files")
@pytest.mark.parametrize("release", ARCHIVES, ids=lambda path: path.stem)
def test_the_data_of_a_release_open_and_print(release, client, client_of):  # noqa: F811
    restore(release, replace=True)  # at the release's own migrations, and then on to the latest
    prepare_database()
    engineer, seller, admin = (client_of(User.objects.get(username=name)) for name in ("engineer", "sales", "admin"))
    assert set(Request.objects.values_list("state", flat=True)) >= {"submitted", "question", "approved", "declined"}
    for case in Request.objects.all():
        assert case.reference in engineer.get(case.get_absolute_url()).text
        assert case.reference in engineer.get("/staff/?state=all").text
        assert (case.reference in seller.get("/staff/sales/").text) == (case.state == "approved")
        for page in ("",) if case.is_enquiry else ("", "revise/", "copy/", "result.json"):
            assert client.get(case.private_path + page).status_code == (404 if case.erased_at else 200), page

    proposals = Proposal.objects.filter(request__erased_at=None)
    assert any(proposal.approval and proposal.approval.annex for proposal in proposals)
    # One of each sort, as printing is slow.
    sorts = {(p.language, bool(p.approval), bool(p.replacement), p.revision, bool(p.file)): p for p in proposals}
    for proposal in sorts.values():
        text = " ".join(pdf_pages(documents.render_pdf(proposal)))
        assert proposal.request.reference in text
        ring = proposal.replacement.ring if proposal.replacement else proposal.result.featured
        assert ring.designation in text
        assert documents.has_pdf(proposal) == bool(proposal.file)

    attachment = Attachment.objects.get()
    assert content_of(client.get(f"{attachment.request.private_path}attachments/{attachment.pk}")) == DRAWING
    ring = Ring.objects.get(note=NOTE)
    noted = replace(bundled_catalogue().by_key[ring.series_id, ring.designation], note=NOTE)
    assert "engineer" in admin.get(f"/admin/catalogue/ring/{ring.pk}/history/").text
    expected = bundled_catalogue().by_key | {noted.key: noted}
    if release.stem != "1.0.0":
        expected[TRACED_RING] = replace(expected[TRACED_RING], static_curve=TRACED_CURVE)
        _check_the_records_since_1_1(client, engineer, seller)
    assert {key: ring for key, ring in current_catalogue().by_key.items() if not ring.special_number} == expected
    for table in "series", "ratings", "machines":
        assert getattr(current_catalogue(), table) == getattr(bundled_catalogue(), table)
    assert submitted().pk > attachment.request_id


def _check_the_records_since_1_1(client, engineer, seller):
    assert Request.objects.get(is_enquiry=True).proposal.replacement.ring.designation == "011.30.710"
    assert Request.objects.get(company="Special Cranes").proposal.result.featured.ring.outer_bolts == 66
    assert TracedCurve.objects.get().picture.startswith("data:image/jpeg")
    assert Quotation.objects.count() == 2
    for quotation in Quotation.objects.all():
        assert quotation.number in seller.get(quotation.get_absolute_url()).text
    ring = SerialRing.objects.get(certified=True)
    assert ring.serial in client.get(ring.qr_path).text
    assert "The seal was cut during assembly." in client.get(ring.owner_path).text
    assert "The seal leaks." in engineer.get(f"{ring.get_absolute_url()}claims/1/").text
    for kind, named in (QUOTATION, "Seaworthy packing"), (CERTIFICATE, ring.serial):
        assert named in " ".join(pdf_pages(kind.make(Job.objects.filter(kind=kind.key).first())))


@pytest.mark.django_db(transaction=True)
@pytest.mark.usefixtures("files")
def test_restoring_runs_the_migrations_that_came_after_the_archive(settings, tmp_path, monkeypatch):
    submitted(company="Harbour Works")
    back_up(tmp_path / "old.zip")
    folder = shutil.copytree(ROOT / "selection/migrations", tmp_path / "future_migrations")
    latest = max(path.stem for path in folder.glob("0*.py"))
    (folder / "9999_future.py").write_text(FUTURE_MIGRATION.format(latest=latest))
    monkeypatch.syspath_prepend(tmp_path)
    invalidate_caches()
    settings.MIGRATION_MODULES = {"selection": "future_migrations"}
    try:
        restore(tmp_path / "old.zip", replace=True)
        with connection.cursor() as cursor:
            cursor.execute("SELECT machine_name, branch FROM selection_request")
            assert cursor.fetchall() == [("Harbour Works", None)]
    finally:
        settings.MIGRATION_MODULES = {}
        restore(tmp_path / "old.zip", replace=True)  # as one goes back to the earlier release
    assert Request.objects.get().machine_name != "Harbour Works"
