from django.conf import settings
from django.db import models

from catalogue.models.ring import Ring


class TracedCurve(models.Model):
    """A curve and the chart that it was traced from. The chart may be another maker's, so only staff see it."""

    rings = models.ManyToManyField(Ring, related_name="traced_curves")
    field = models.CharField(max_length=20)  # the rings' field that took the points; "" until one is traced
    points = models.JSONField()
    tracing = models.JSONField()  # the marks on the axes and the clicks, in the picture's pixels
    picture = models.TextField()  # a data: address; in the database, so that a backup holds it
    file_name = models.CharField(max_length=200)
    traced_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    traced_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-traced_at"]
        default_permissions = ()

    def __str__(self) -> str:
        return self.file_name
