from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from selection.models.proposal import Proposal
from selection.models.request import Request


class Job(models.Model):
    """A file to make or a mail to send. This row is the record; a broker's message is only a nudge."""

    class Kind(models.TextChoices):
        """Further kinds of file are registered in `selection.delivery.files`."""

        PDF = "pdf", _("PDF")
        MAIL = "mail", _("Mail")

    class State(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    kind = models.CharField(max_length=20)
    state = models.CharField(max_length=8, choices=State.choices, default=State.WAITING)
    request = models.ForeignKey(Request, models.CASCADE, null=True, related_name="jobs")
    proposal = models.ForeignKey(Proposal, models.CASCADE, null=True, related_name="jobs")  # to print or to enclose
    mail = models.JSONField(null=True)  # emptied once sent, as it holds a private link
    subject = models.CharField(max_length=120, default="")  # which file of its kind
    data = models.JSONField(null=True)  # what that file is made from
    file = models.CharField(max_length=200, default="")
    attempts = models.PositiveSmallIntegerField(default=0)
    claim = models.UUIDField(null=True)
    queued_at = models.DateTimeField(default=timezone.now)
    # While waiting, when the sweep next nudges a worker; while running, when the claim lapses.
    due_at = models.DateTimeField()
    not_before = models.DateTimeField(default=timezone.now)
    error = models.TextField(blank=True)

    class Meta:
        indexes = [
            models.Index(fields=["state", "due_at"], name="job_state_due"),
            models.Index(fields=["subject"], name="job_subject"),
        ]
        constraints = [
            models.UniqueConstraint(fields=["proposal"], condition=models.Q(kind="pdf"), name="one_pdf_job"),
            models.UniqueConstraint(
                fields=["kind", "subject"], condition=~models.Q(subject=""), name="one_job_per_file"
            ),
        ]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.kind} {self.pk}"


class Heartbeat(models.Model):
    """One row: when a worker last took a message from the broker."""

    at = models.DateTimeField()
    rechecked_for = models.CharField(max_length=64, default="")  # the catalogue that every request was rechecked with
    tidied_on = models.DateField(null=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.at.isoformat()
