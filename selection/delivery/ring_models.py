"""3D models as a kind of file. A shape's fingerprint names its model, so each geometry is made once."""

from datetime import timedelta

from django.utils import timezone

from catalogue.rings.model.export import step_file
from catalogue.rings.model.shape import SHAPE, Shape
from selection.delivery.files import FileKind, order_file
from selection.delivery.queue import start_again
from selection.models import Job

_RETRY_AFTER = timedelta(hours=1)


def _make(job: Job) -> bytes:
    return step_file(SHAPE.validate_python(job.data))


MODEL = FileKind("model", ".step", "model/step", _make)


def order_model(shape: Shape) -> None:
    order_file(MODEL.key, shape.fingerprint, data=SHAPE.dump_python(shape, mode="json"))


def retry_model(shape: Shape) -> None:
    """A model belongs to no request on whose page staff could retry it, so a later download does."""
    failed = Job.objects.filter(kind=MODEL.key, subject=shape.fingerprint, state=Job.State.FAILED)
    start_again(failed.filter(not_before__lt=timezone.now() - _RETRY_AFTER))
