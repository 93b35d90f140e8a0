"""Steps of an order that many tests share."""

import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from decimal import Decimal
from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.utils import timezone
from PIL import Image

from orders import workflow
from orders.rules.items import Finding
from orders.rules.money import Money
from selection.models import Job
from selection.workflow import WorkflowError
from tests.selection.steps import fresh

# Within JB/T 2300-2011, table 9, for a triple-row roller ring of 2000 mm.
GOOD_FORM = {
    **dict.fromkeys(("appearance", "assembly", "lubrication", "running", "documents"), "good"),
    **{"axial_clearance_1": "0.08", "axial_clearance_2": "0.09", "axial_clearance_3": "0.11"},
    **{"radial_clearance_1": "0.15", "radial_clearance_2": "0.17", "radial_clearance_3": "0.16"},
    **{"gear_runout_1": "0.41", "gear_runout_2": "0.44", "gear_runout_3": "0.43"},
    **{"inner_axial_runout_1": "0.12", "outer_axial_runout_1": "0.14"},
    "number": "1",
    "made_in": "2024-05",
}


def days_ago(days):
    return timezone.localdate() - timedelta(days)


def again(record):
    return type(record).objects.get(pk=record.pk)


def offer(price="18500.50", currency="EUR", **more):
    defaults = {"quantity": 2, "lead_time_weeks": 8, "valid_until": days_ago(-30)}
    return workflow.Offer(unit_price=Money.of(Decimal(price), currency), **defaults | more)


def quoted(selection_request, seller, **more):
    return again(workflow.quote(selection_request, seller, fresh(selection_request).revision, offer(**more)))


def ordered(selection_request, seller, **more):
    quotation = quoted(selection_request, seller, **more)
    workflow.accept(quotation, "PO-7731")
    return again(quotation)


def report(ring, bad=None, without=None):
    """Every reading is at a limit, and so passes; but the item of the kind `bad` fails."""

    def finding(item):
        if not item.method.readings:
            return Finding(item=item, judged_good=item.kind != bad)
        value = item.high + 1 if item.kind == bad else item.high or item.low
        return Finding(item=item, readings=(value,) * item.method.readings)

    due = [item for item in ring.order.plan if not item.type_test_only and item.kind != without]
    return workflow.Report(findings=[finding(item) for item in due], made_in=days_ago(1100).replace(day=1))


def certified(ring, inspector):
    workflow.inspect(ring, inspector, ring.inspections.count() + 1, report(ring))
    return again(ring)


def photo(name="seal.jpg", kind="JPEG", size=(40, 30), **options):
    content = BytesIO()
    Image.new("RGB", size, "grey").save(content, kind, **options)
    return SimpleUploadedFile(name, content.getvalue())


def claimed_order(selection_request, seller, inspector):
    """The arguments of every route of an order, for the role table."""
    order = ordered(selection_request, seller)
    ring = certified(order.rings.first(), inspector)
    picture = workflow.file_claim(ring, "Noise", [photo().read()]).photos.get()
    return {"order": order.number, "serial": ring.serial, "ring_token": ring.token, "photo": picture.pk, "first": 1}


def at_once(*actions):
    """Runs each on a connection of its own, and gives the refusals. Any other error is raised."""
    barrier = threading.Barrier(len(actions))

    def run(action):
        barrier.wait()
        try:
            action()
        except WorkflowError as refusal:
            return refusal
        finally:
            connection.close()

    with ThreadPoolExecutor(len(actions)) as pool:
        return [refusal for refusal in pool.map(run, actions) if refusal]


def mails(subject):
    """The queued mails that have this in their subject."""
    queued = Job.objects.filter(kind=Job.Kind.MAIL).order_by("pk").values_list("mail", flat=True)
    return [mail for mail in queued if mail and subject in mail["subject"]]


def events(selection_request, kind):
    return list(selection_request.events.filter(kind=kind))
