import json

import pytest
from django.core import mail
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.serializers import serialize
from django.test import Client
from django.urls import reverse

from selection import models, workflow
from tests.selection.steps import approved, content_of, example, filing, fresh, submitted, text_of, work

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("files")]


def attach(client, case, *files):
    uploads = [SimpleUploadedFile(name, content, "text/html") for name, content in files]
    return text_of(client.post(reverse("request_attach", args=[case.token]), {"files": uploads}, follow=True))


def test_a_question_is_answered_from_the_link(client, engineer):
    case = submitted()
    workflow.ask(case, engineer, case.version, "Which wind speed?")
    workflow.ask(case, engineer, fresh(case).version, "And which height?")
    assert "Question from our engineer Which wind speed? And which height?" in text_of(client.get(case.private_path))
    for _click in range(2):
        client.post(case.private_path, {"text": "20 m/s"})
    assert fresh(case).state == "submitted"
    assert [event.kind for event in case.events.all()] == ["submitted", "question", "question", "answer"]


def test_each_step_sends_a_mail(engineer, seller, settings):
    case = submitted(name="Line\nBcc: x@example.com")
    workflow.ask(case, engineer, 1, "Why?")
    workflow.answer(case, "Because.")
    approved(case, engineer)
    workflow.revise(case, filing())
    workflow.decline(case, engineer, fresh(case).version, "No.")
    assert mail.outbox == []  # the worker sends them
    work("mail")
    sent = [(message.to[0].split("@")[0], message.subject.removeprefix(case.reference)) for message in mail.outbox]
    assert sent == [
        ("design", ": we have your sheet"),
        ("engineer", " is waiting for review"),
        ("design", ": a question from our engineer"),
        ("engineer", ": news from the customer"),
        ("design", ": your proposal is approved"),
        ("seller", " is approved"),
        ("seller", ": the approved proposal no longer holds"),
        ("design", ": we have your revised sheet"),
        ("engineer", " is waiting for review"),
        ("design", ": we cannot propose a ring"),
    ]
    for message in mail.outbox:
        assert (f"{settings.PUBLIC_URL}{case.private_path}" in message.body) == (message.to == ["design@example.com"])
        assert "Bcc" not in message.message()


def test_attachments_come_back_only_as_downloads(client):
    case, other = submitted(), submitted()
    assert "图纸.html" in attach(client, case, ("图纸.html", b"<script>1</script>"))
    pk = case.attachments.get().pk
    response = client.get(reverse("request_attachment", args=[case.token, pk]))
    assert content_of(response) == b"<script>1</script>"
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"].startswith("attachment")
    assert client.get(reverse("request_attachment", args=[other.token, pk])).status_code == 404


def test_attachments_are_limited_to_five_of_20_mb(client, files):
    case = submitted()
    assert "larger than 20 MB" in attach(client, case, ("big.dwg", b"1" * (20 * 1024 * 1024 + 1)))
    attach(client, case, *[(f"{n}.dxf", b"1") for n in range(5)])
    assert "at most five files" in attach(client, case, ("6.dxf", b"1"))
    client.post(reverse("request_attach", args=[case.token]), {"remove": case.attachments.first().pk})
    assert case.attachments.count() == len(list(files.rglob("attachment-*"))) == 4


def test_a_private_link_stays_out_of_referrers_and_search_engines(client):
    case = submitted()
    for path in (case.private_path, reverse("request_pdf", args=[case.token])):
        headers = client.get(path).headers
        assert headers["Referrer-Policy"] == "no-referrer"
        assert "noindex" in headers["X-Robots-Tag"]
        assert "no-store" in headers["Cache-Control"]
        assert "unsafe" not in headers["Content-Security-Policy"]


def test_a_form_without_its_csrf_token_is_refused():
    case = submitted()
    assert Client(enforce_csrf_checks=True).post(case.private_path, {"text": "Forged"}).status_code == 403


def test_a_link_is_revoked_and_sent_again(client, engineer, client_of):
    case = submitted()
    work("mail")
    client_of(engineer).post(reverse("private_link", args=[case.reference]), {"action": "revoke"})
    assert client.get(case.private_path).status_code == 404
    pages = [
        text_of(client.post("/lost-link/", {"email": e}, follow=True)) for e in ("DESIGN@example.com", "x@example.com")
    ]
    assert pages[0] == pages[1]
    mail.outbox.clear()
    work("mail")
    [again] = mail.outbox
    assert fresh(case).private_path in again.body
    assert client.get(fresh(case).private_path).status_code == 200


def test_the_result_can_be_had_as_json(client):
    case = submitted()
    result = json.loads(content_of(client.get(reverse("request_json", args=[case.token]))))
    assert result["recommended"]["designation"] == "131.45.2000"


def test_an_administrator_erases_everything_personal(client, administrator, engineer, client_of, files, settings):
    settings.EMAIL_BACKEND = "selection.delivery.mail_folder.EmailBackend"
    word = "Zyxwv"
    texts = {"machine_name": word, "special_requirements": word, "approval": word, "wanted_model": word}
    sheet = example("portal-crane") | texts | {"pinion": {"accuracy": word}}
    sheet["cases"][0]["name"] = word
    contact = {"company": word, "name": word, "email": f"{word}@example.com", "phone": word}
    case, twin, stranger = submitted(sheet, **contact), submitted(**contact), submitted()
    workflow.add_note(case, engineer, f"Rang {word}")
    workflow.answer(case, f"Regards, {word}")
    attach(client, case, (f"{word}.dxf", word.encode()))
    approved(case, engineer, answers={"approval": word}, remarks=word, cases=case.submission.sheet.cases)
    work("mail")
    workflow.send_link(case)

    client_of(administrator).post(reverse("erase", args=[case.reference]), {"others": "on"})

    stored = "".join(serialize("json", getattr(models, name).objects.all()) for name in models.__all__)
    assert word.lower() not in stored.lower()
    assert not [path for path in files.parent.rglob("*") if path.is_file() and word.encode() in path.read_bytes()]
    assert [client.get(c.private_path).status_code for c in (case, twin, stranger)] == [404, 404, 200]
    kept = text_of(client_of(engineer).get(case.get_absolute_url()))
    assert "Personal data erased" in kept
    assert "5566.3" in kept


def test_an_expired_form_gives_back_what_was_written_on_our_own_pages_only():
    strict, path, typed = Client(enforce_csrf_checks=True), submitted().private_path, {"text": "It is <b>9000</b>."}
    assert "It is <b>9000</b>." in text_of(strict.post(path, typed, headers={"Origin": "http://testserver"}))
    assert "9000" not in text_of(strict.post(path, typed, headers={"Origin": "https://elsewhere.example"}))
