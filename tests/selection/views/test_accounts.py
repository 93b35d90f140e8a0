import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.core import mail
from django.db.models import F

from tests.selection.steps import text_of, work

pytestmark = pytest.mark.django_db


def sign_in(client, password, username="engineer"):
    return client.post("/accounts/login/", {"username": username, "password": password})


def test_signing_in_leads_to_the_queue(client, engineer):
    assert client.get("/staff/").url == "/accounts/login/?next=/staff/"
    assert sign_in(client, "a long password").url == "/staff/"


def test_sign_in_locks_after_five_failures(client, engineer, colleague):
    assert [sign_in(client, "wrong").status_code for _ in range(5)] == [200, 200, 200, 200, 429]
    assert "Sign-in is locked" in text_of(sign_in(client, "a long password"))
    assert sign_in(client, "a long password", "colleague").status_code == 302


def test_attempts_during_a_lockout_do_not_lengthen_it(client, engineer):
    def let_pass(minutes):
        AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=minutes))

    for _ in range(5):
        sign_in(client, "wrong")
    let_pass(10)
    assert [sign_in(client, password).status_code for password in ("wrong", "a long password")] == [429, 429]
    let_pass(6)
    assert sign_in(client, "a long password").status_code == 302


def test_a_reset_by_mail_sets_the_password_and_ends_a_lockout(client, engineer, settings):
    for _ in range(5):
        sign_in(client, "wrong")
    client.post("/accounts/reset/", {"email": "engineer@example.com"})
    work("mail")
    link = re.search(rf"{settings.PUBLIC_URL}(\S+)", mail.outbox[0].body)[1]
    form = client.get(link).url
    client.post(form, {"new_password1": "another long one", "new_password2": "another long one"})
    assert sign_in(client, "another long one").status_code == 302
    assert "has expired" in text_of(client.get(link, follow=True))


def test_a_new_colleague_gets_a_name_an_address_and_a_role_at_once(client, administrator, engineer, client_of):
    form = {"username": "new", "password1": "a long password", "password2": "a long password"}
    refused = client_of(administrator).post("/admin/auth/user/add/", form)
    assert set(refused.context["adminform"].form.errors) == {"first_name", "email", "groups"}
    form |= {"first_name": "New engineer", "email": "new@example.com", "groups": engineer.groups.get().pk}
    client_of(administrator).post("/admin/auth/user/add/", form)
    sign_in(client, "a long password", "new")
    assert client.get("/staff/").status_code == 200
