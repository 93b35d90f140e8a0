"""A little of everything that an installation holds, made through the real workflow."""

from base64 import b64encode

from django.contrib.auth.models import Permission, User
from django.core.files.uploadedfile import SimpleUploadedFile

from catalogue.models import Maker, Ring
from catalogue.models.history import keep_originals
from catalogue.store import current_catalogue
from catalogue.traced_curves import apply_curve, keep_picture
from orders import workflow as order_workflow
from orders.demo import create_demo_orders
from orders.models import SerialRing
from selection import workflow
from selection.access.accounts import create_administrator
from selection.contact_details import Contact
from selection.delivery.runner import run_job
from selection.demo import create_demo
from selection.engine.contact import ContactInput
from selection.enquiry import Enquiry
from selection.models import ApiToken, Job, LoadFile, Request
from selection.replacement_trial import ReplacementTrial, first_decision
from selection.workflow.special_rings import add_special_ring
from tests.orders.steps import photo
from tests.selection.steps import CONTACT, approved, filing, fresh, submitted, trial

DRAWING = b"Boom foot drawing\x00\xff"
NOTE = "Hole size checked against the drawing"
TRACED_RING, TRACED_CURVE = ("01", "011.30.500"), ((0.0, 170.0), (1500.0, 0.0))


def fill():
    create_administrator()
    create_demo()  # a request in each state
    administrator, engineer, seller = (User.objects.get(username=name) for name in ("admin", "engineer", "sales"))
    _edit_the_catalogue(engineer)
    _trace_a_curve(engineer)
    seller.user_permissions.add(Permission.objects.get(codename="view_ring"))
    token = ApiToken(user=seller, name="Order system")
    token.make_secret()
    token.save()

    workflow.erase(submitted("hanging-jib", company="Erased Works"), administrator)
    case = submitted("tower-crane", company="Revised Cranes")
    workflow.attach(case, [SimpleUploadedFile("图纸 drawing.dxf", DRAWING)])
    workflow.ask(case, engineer, fresh(case).version, "Does the moment include wind?")
    workflow.answer(case, "Not yet. A revised sheet follows.")
    workflow.revise(case, filing("portal-crane", company="Revised Cranes"))
    LoadFile.objects.create(request=case, name="loads.csv", content="轴向力 [kN]\n1685\n".encode("gbk"))
    workflow.add_note(case, engineer, "The customer has ordered this size before.")
    ring = trial(case).ring.ring
    geometry = {name: getattr(ring, name) for name in ("structure", "raceway_mm", "element_mm")}
    case = approved(
        case,
        engineer,
        annex=ContactInput(**geometry, axial_kn=1750, radial_kn=0, moment_knm=5566.3),
        contact_accepted=True,
    )
    workflow.send_proposal(case, seller, case.revision, "As agreed.")
    _order_a_special_ring(engineer)
    _replace_a_worn_ring(engineer)
    _sell_and_claim(engineer)
    # One PDF keeps the archive small. The other jobs stay pending.
    run_job(case.proposal.jobs.get(kind=Job.Kind.PDF).pk)
    assert {request.state for request in Request.objects.all()} == set(Request.State.values)


def _edit_the_catalogue(engineer):
    Maker.objects.create(name="Example Rings", name_zh="示例回转支承")
    ring = Ring.objects.get(series="01", designation="011.45.1600")
    keep_originals(Ring, [ring.pk])
    ring.note, ring._history_user = NOTE, engineer
    ring.save()


def _order_a_special_ring(engineer):
    selection_request = submitted("portal-crane", company="Special Cranes")
    ring = add_special_ring(selection_request, engineer, trial(selection_request).ring.ring, {"outer_bolts": 66})
    approved(selection_request, engineer, ring=ring.key, contact_accepted=True)


def _replace_a_worn_ring(engineer):
    ring = current_catalogue().by_key["01", "011.30.710"]
    enquiry = Enquiry(ring=ring, measurements={"outer_mm": 853, "inner_mm": 605, "teeth": 139}, text="It knocks.")
    contact = Contact(**CONTACT | {"company": "Repair Yard"})
    selection_request = fresh(workflow.submit_enquiry(enquiry, contact, "en")[0])
    decision = first_decision(enquiry).settled_for(ring).model_copy(update={"remarks": "Measure the bolt circles."})
    replacement = ReplacementTrial(enquiry, ring, decision, current_catalogue())
    workflow.approve_replacement(selection_request, engineer, selection_request.version, replacement)


def _sell_and_claim(engineer):
    create_demo_orders()  # an open quotation, and an order with a certified ring in service
    ring = SerialRing.objects.exclude(installed_on=None).get()
    claim = order_workflow.file_claim(ring, "The seal leaks.", [photo().read()])
    order_workflow.decide_claim(claim, engineer, "repair", "The seal was cut during assembly.")


def _trace_a_curve(engineer):
    row = Ring.objects.get(series=TRACED_RING[0], designation=TRACED_RING[1])
    chart = keep_picture(row, f"data:image/jpeg;base64,{b64encode(photo().read()).decode()}", "chart.jpg", engineer)
    apply_curve(chart, [current_catalogue().by_key[TRACED_RING]], "static_curve", TRACED_CURVE, {}, engineer)
