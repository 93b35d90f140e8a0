from datetime import timedelta

import pytest
from axes.models import AccessLog
from django.contrib.sessions.models import Session
from django.utils import timezone

from selection.delivery import tasks


@pytest.mark.django_db
def test_the_sweep_clears_ended_sessions_and_old_sign_ins():
    now = timezone.now()
    for name, days in (("ended", -1), ("current", 1)):
        Session.objects.create(session_key=name, expire_date=now + timedelta(days=days))
    for name, days in (("old", 91), ("recent", 89)):
        AccessLog.objects.create(username=name)
        AccessLog.objects.filter(username=name).update(attempt_time=now - timedelta(days=days))
    tasks.sweep()
    assert list(Session.objects.values_list("session_key", flat=True)) == ["current"]
    assert list(AccessLog.objects.values_list("username", flat=True)) == ["recent"]
