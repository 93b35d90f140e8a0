import json
import shutil
import threading
import zipfile

import httpx
import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.db import connection

from config.backup import back_up, restore, saving
from selection import workflow
from selection.models import Attachment, Proposal, Request, Submission
from selection.setup import prepare_database
from tests.releases import ARCHIVES
from tests.releases.data_set import DRAWING, fill
from tests.selection.conftest import files  # noqa: F401
from tests.selection.steps import CONTACT, example, submitted
from tests.stack import Stack, wait_for

commits = pytest.mark.django_db(transaction=True)


@pytest.fixture
def storage(files):  # noqa: F811
    return files


@pytest.fixture
def archive(storage, tmp_path):
    """Of one request with an attachment."""
    case = submitted()
    workflow.attach(case, [SimpleUploadedFile("drawing.dxf", DRAWING)])
    back_up(tmp_path / "backup.zip")
    return tmp_path / "backup.zip"


def everything(storage):
    """Read through the live models, by another way than the backup takes."""
    rows = {
        model._meta.label: [
            {name: bytes(value) if isinstance(value, memoryview) else value for name, value in row.items()}
            for row in model._base_manager.order_by("pk").values()
        ]
        for model in apps.get_models(include_auto_created=True)
    }
    return rows | {"files": {path: path.read_bytes() for path in storage.rglob("*") if path.is_file()}}


def rewritten(archive, name, change):
    """A sound ZIP file with one member changed, or left out where `change` gives None."""
    path = archive.with_name("changed.zip")
    with zipfile.ZipFile(archive) as source, zipfile.ZipFile(path, "w") as target:
        for member in source.namelist():
            content = change(source.read(member)) if member.startswith(name) else source.read(member)
            if content is not None:
                target.writestr(member, content)
    return path


def meanwhile(step):
    """On a connection of its own, as another process would."""

    def run():
        step()
        connection.close()

    thread = threading.Thread(target=run)
    thread.start()
    thread.join()


@commits
def test_every_row_and_file_comes_back_and_no_reference_is_given_twice(storage, tmp_path):
    prepare_database()
    fill()
    before = everything(storage)
    call_command("backup", tmp_path / "backup.zip")
    assert (tmp_path / "backup.zip").stat().st_mode & 0o777 == 0o600
    later = submitted()
    workflow.attach(later, [SimpleUploadedFile("later.dxf", b"later")])
    (storage / Proposal.objects.exclude(file="").get().file).write_bytes(b"cut short")
    (storage / Attachment.objects.first().file).unlink()

    with pytest.raises(CommandError, match=r"holds data\. Add --replace"):
        call_command("restore", tmp_path / "backup.zip")
    assert Request.objects.filter(pk=later.pk).exists()
    call_command("restore", tmp_path / "backup.zip", replace=True)
    assert everything(storage) == before
    assert submitted().pk == later.pk + 1


@commits
def test_a_damaged_archive_is_explained_and_changes_nothing(archive, storage):
    def manifest(**changes):
        return rewritten(archive, "manifest", lambda text: json.dumps(json.loads(text) | changes))

    def raw(content):
        archive.with_name("raw.zip").write_bytes(content)
        return archive.with_name("raw.zip")

    whole = archive.read_bytes()
    with zipfile.ZipFile(archive) as opened:
        spot = opened.getinfo("tables/catalogue_ring.jsonl").header_offset + 1000
    damages = [
        ("Cannot read", lambda: archive.with_name("absent.zip")),
        ("cut short", lambda: raw(whole[: len(whole) // 2])),
        ("catalogue_ring.jsonl cannot be read", lambda: raw(whole[:spot] + b"flip" + whole[spot + 4 :])),
        ("no Slewpoint backup", lambda: rewritten(archive, "manifest", lambda _: None)),
        ("manifest.json cannot be read", lambda: rewritten(archive, "manifest", lambda _: b"{")),
        ("attachment-.* is missing", lambda: rewritten(archive, "files/", lambda _: None)),
        ("newer release", lambda: manifest(format=2)),
        ("newer release, with the migration selection.0099", lambda: manifest(migrations=[["selection", "0099"]])),
        ("does not match", lambda: manifest(tables={})),
        ("selection_event has 0 rows", lambda: rewritten(archive, "tables/selection_event", lambda _: b"")),
        ("refers to one", lambda: rewritten(archive, "tables/selection_request", lambda row: b"[9" + row[1:])),
        ("cannot be stored", lambda: rewritten(archive, "tables/auth_group.", lambda _: b"[1]")),
    ]
    submitted(company="Not in the archive")
    before = everything(storage)
    for message, damaged in damages:
        with pytest.raises(CommandError, match=f"(?s){message}.*Nothing was changed"):
            call_command("restore", damaged(), replace=True)
    assert everything(storage) == before


@commits
def test_a_file_that_cannot_be_stored_undoes_the_restore(archive, storage):
    second = submitted()
    workflow.attach(second, [SimpleUploadedFile("second.dxf", b"second")])
    back_up(archive)
    shutil.rmtree(storage / "requests")
    (storage / "requests").mkdir()
    (storage / "requests" / second.reference).write_text("a file where the folder has to go")
    submitted(company="Not in the archive")
    before = everything(storage)
    with pytest.raises(CommandError, match="Cannot store the file"):
        call_command("restore", archive, replace=True)
    assert everything(storage) == before


@commits
def test_a_backup_holds_one_moment_and_keeps_no_writer_waiting(archive, monkeypatch):
    write_table = saving._write_table

    def write_and_submit(zipped, table, model):
        written = write_table(zipped, table, model)
        if model._meta.model_name == "request":
            meanwhile(submitted)
        return written

    monkeypatch.setattr(saving, "_write_table", write_and_submit)
    back_up(archive)
    assert Request.objects.count() == 2
    restore(archive, replace=True)
    assert (Request.objects.count(), Submission.objects.count()) == (1, 1)


@commits
def test_a_file_removed_during_the_backup_leaves_no_gap(archive, monkeypatch):
    write_file, attachment = saving._write_file, Attachment.objects.get()

    def detach_first(*arguments):
        workflow.detach(attachment.request, attachment)
        return write_file(*arguments)

    monkeypatch.setattr(saving, "_write_file", detach_first)
    manifest = back_up(archive)
    assert (manifest.tables["selection_attachment"].rows, manifest.files, manifest.missing_files) == (0, [], [])


@commits
def test_backup_names_a_lost_file_and_overwrites_only_a_backup(archive, storage, tmp_path, capsys):
    name = Attachment.objects.get().file
    (storage / name).unlink()
    call_command("backup", archive)
    assert f"{name} is missing" in capsys.readouterr().err
    (tmp_path / "notes.txt").write_text("Keep")
    for path, message in [
        ("notes.txt", "no earlier backup"),
        (".", "no earlier backup"),
        ("no/b.zip", "Cannot back up"),
    ]:
        with pytest.raises(CommandError, match=message):
            call_command("backup", tmp_path / path)
    assert (tmp_path / "notes.txt").read_text() == "Keep"


def test_a_running_default_installation_moves_to_a_new_one(tmp_path):
    """The new one is on PostgreSQL when TEST_DATABASE_URL is set."""
    body, old_zip, new_zip = (
        {"sheet": example("portal-crane"), "contact": CONTACT},
        tmp_path / "a.zip",
        tmp_path / "b.zip",
    )

    def submit(stack, key):
        return httpx.post(
            f"{stack.url}/api/v1/requests", json=body, headers={"Idempotency-Key": key}, timeout=60
        ).json()

    def rows(path):
        with zipfile.ZipFile(path) as zipped:
            names = [name for name in zipped.namelist() if name.startswith("tables/")]
            return {name: [json.loads(line) for line in zipped.open(name)] for name in names}

    with Stack(tmp_path / "old", database_server="") as old, Stack(tmp_path / "new") as new:
        assert "database is empty" in old.manage("backup", old_zip, check=False).stderr
        old.manage("restore", ARCHIVES[-1])
        old.serve("--only", "web")
        first = submit(old, "first")
        old.manage("backup", old_zip)
        new.manage("restore", old_zip)
        new.manage("backup", new_zip)
        assert rows(new_zip) == rows(old_zip)

        new.serve()
        assert submit(new, "first")["url"] == first["url"].replace(old.url, new.url)
        assert int(submit(new, "second")["reference"][-6:]) == int(first["reference"][-6:]) + 1
        pdf_url = first["pdf_url"].replace(old.url, new.url)
        wait_for(lambda: httpx.get(pdf_url, timeout=60).content.startswith(b"%PDF"), 240, "the pending PDF")


@commits
def test_an_archive_with_a_nul_in_text_and_json_restores(archive, tmp_path):
    """SQLite stores a NUL and PostgreSQL cannot, so it is written into the archive here."""
    with zipfile.ZipFile(archive) as clean, zipfile.ZipFile(tmp_path / "nul.zip", "w") as typed:
        for name in clean.namelist():
            content = clean.read(name)
            typed.writestr(
                name, content.replace(b"Harbour Works", rb"Harbour\u0000Works") if "tables/" in name else content
            )
    restore(tmp_path / "nul.zip", replace=True)
    kept = "Harbour\x00Works" if connection.vendor == "sqlite" else "Harbour\ufffdWorks"
    assert (Request.objects.get().company, Submission.objects.get().contact["company"]) == (kept, kept)
