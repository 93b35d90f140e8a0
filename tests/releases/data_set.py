"""A little of everything that an installation holds, made through the real workflow."""

from django.contrib.auth.models import Permission, User
from django.core.files.uploadedfile import SimpleUploadedFile

from catalogue.models import Maker, Ring
from catalogue.models.history import keep_originals
from selection import workflow
from selection.access.accounts import create_administrator
from selection.delivery.runner import run_job
from selection.demo import create_demo
from selection.engine.contact import ContactInput
from selection.models import ApiToken, Job, LoadFile, Request
from tests.selection.steps import approved, filing, fresh, submitted, trial

DRAWING = b"Boom foot drawing\x00\xff"
NOTE = "Hole size checked against the drawing"


def fill():
    create_administrator()
    create_demo()  # a request in each state
    administrator, engineer, seller = (User.objects.get(username=name) for name in ("admin", "engineer", "sales"))
    _edit_the_catalogue(engineer)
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
    # One PDF keeps the archive small. The other jobs stay pending.
    run_job(case.proposal.jobs.get(kind=Job.Kind.PDF).pk)
    assert {request.state for request in Request.objects.all()} == set(Request.State.values)


def _edit_the_catalogue(engineer):
    Maker.objects.create(name="Example Rings", name_zh="示例回转支承")
    ring = Ring.objects.get(series="01", designation="011.45.1600")
    keep_originals(Ring, [ring.pk])
    ring.note, ring._history_user = NOTE, engineer
    ring.save()
