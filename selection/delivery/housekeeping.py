"""Clears what has served its purpose. The worker does it, so no scheduler is needed."""

import time
from datetime import timedelta

from axes.models import AccessAttempt, AccessFailureLog, AccessLog
from django.contrib.sessions.backends.db import SessionStore
from django.utils import timezone

from selection.models import Heartbeat, LoadFile, RateCounter

UNUSED_FILES_STAY = timedelta(days=7)
SIGN_IN_LOGS_STAY = timedelta(days=90)


def tidy_up() -> None:
    now = timezone.now()
    RateCounter.objects.filter(expires__lt=time.time()).delete()
    LoadFile.objects.filter(request=None, created_at__lt=now - UNUSED_FILES_STAY).delete()
    # Of several workers, the one whose update counts does the daily part.
    if Heartbeat.objects.exclude(tidied_on=now.date()).update(tidied_on=now.date()):
        SessionStore.clear_expired()
        for log in (AccessAttempt, AccessFailureLog, AccessLog):
            log.objects.filter(attempt_time__lt=now - SIGN_IN_LOGS_STAY).delete()
