"""The data of every release must open in today's. tests/releases/make.py adds a release."""

import shutil
from dataclasses import replace
from importlib import invalidate_caches

import pytest
from django.contrib.auth.models import User
from django.core.management import call_command
from django.db import connection

from catalogue.models import Ring
from catalogue.rings.bundled import bundled_catalogue
from catalogue.store import current_catalogue
from config.backup import back_up, restore
from selection.delivery import documents
from selection.models import Attachment, Proposal, Request
from selection.setup import prepare_database
from tests.releases import ARCHIVES
from tests.releases.data_set import DRAWING, NOTE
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
        for page in ("", "revise/", "copy/", "result.json"):
            assert client.get(case.private_path + page).status_code == (404 if case.erased_at else 200), page

    proposals = Proposal.objects.filter(request__erased_at=None)
    assert any(proposal.approval and proposal.approval.annex for proposal in proposals)
    for proposal in proposals:
        text = " ".join(pdf_pages(documents.render_pdf(proposal)))
        assert proposal.request.reference in text
        assert proposal.result.featured.designation in text
        assert documents.has_pdf(proposal) == bool(proposal.file)

    attachment = Attachment.objects.get()
    assert content_of(client.get(f"{attachment.request.private_path}attachments/{attachment.pk}")) == DRAWING
    ring = Ring.objects.get(note=NOTE)
    noted = replace(bundled_catalogue().by_key[ring.series_id, ring.designation], note=NOTE)
    assert "engineer" in admin.get(f"/admin/catalogue/ring/{ring.pk}/history/").text
    assert current_catalogue().by_key == bundled_catalogue().by_key | {noted.key: noted}
    for table in "series", "ratings", "machines":
        assert getattr(current_catalogue(), table) == getattr(bundled_catalogue(), table)
    assert submitted().pk > attachment.request_id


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
