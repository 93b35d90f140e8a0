"""Who gets what from every route. A route that is missing from the table fails the first test."""

from copy import deepcopy
from http.cookies import SimpleCookie

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from catalogue.models import Maker
from selection import workflow
from selection.models import ApiToken
from tests.orders.steps import claimed_order
from tests.selection.steps import approved, submitted

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("files")]

ROLES = ("stranger", "customer", "sales", "R&D", "administrator", "quality")
IN = "sign in"  # a redirect to the sign-in page
OPEN = (200,) * 6
LINK = (404, 200, 404, 404, 404, 404)  # only the customer has the real token
RD = (IN, IN, 403, 200, 200, 403)
RD_STEP = (IN, IN, 403, 302, 302, 403)
STAFF = (IN, IN, 200, 200, 200, 403)
ACCOUNT = (IN, IN, 200, 200, 200, 200)
TOKEN = (401, 401, 200, 200, 200, 403)


def for_link(status):
    return 404, status, 404, 404, 404, 404


# Route: method, arguments, then the status for each role. Revision 2 is approved, and its PDF not made yet.
TABLE = {
    "sheet": ("get", "", OPEN),
    "preview": ("post", "", OPEN),
    "template": ("get", "", OPEN),
    "enquiry": ("get", "", OPEN),
    "lost_link": ("get", "", OPEN),
    "healthz": ("get", "", OPEN),
    "robots": ("get", "", OPEN),
    "favicon": ("get", "", (302,) * 6),
    "set_language": ("post", "", (302,) * 6),
    "request": ("get", "token", LINK),
    "request_pdf": ("get", "token", for_link(202)),
    "request_revision": ("get", "token revision", for_link(202)),
    "request_json": ("get", "token", LINK),
    "request_attach": ("post", "token", for_link(302)),
    "request_attachment": ("get", "token attachment", LINK),
    "revise": ("get", "token", LINK),
    "copy": ("get", "token", LINK),
    "queue": ("get", "", (IN, IN, 302, 200, 200, 302)),
    "setup": ("get", "", (IN, IN, 403, 403, 200, 403)),
    "enter_sheet": ("get", "", STAFF),
    "review": ("post", "reference", RD),
    "staff_revise": ("get", "reference", RD),
    "staff_pdf": ("get", "reference revision", (IN, IN, 202, 202, 202, 403)),
    "staff_attach": ("post", "reference", RD_STEP),
    "staff_attachment": ("get", "reference attachment", RD),
    "staff_photo": ("get", "reference attachment", (IN, IN, 403, 404, 404, 403)),  # the attachment is no picture
    "staff_loads": ("get", "reference", RD),
    "private_link": ("post", "reference", RD_STEP),
    "add_annex": ("post", "reference", RD_STEP),
    "contact_analysis": ("get", "", RD),
    "retry": ("post", "reference", (IN, IN, 302, 302, 302, 403)),
    "sales": ("get", "", STAFF),
    "sales_coming": ("get", "", STAFF),
    "sales_request": ("get", "reference", STAFF),
    "sales_attachment": ("get", "reference attachment", STAFF),
    "sales_export": ("get", "", STAFF),
    "sales_archive": ("get", "", (IN, IN, 302, 302, 302, 403)),
    "send": ("post", "reference revision", (IN, IN, 302, 403, 302, 403)),
    # The order is accepted. Its first ring is certified and has a claim with a photo. No PDF is made yet.
    "orders:quotation": ("get", "token order", LINK),
    "orders:quotation_pdf": ("get", "token order", for_link(202)),
    "orders:service": ("get", "token serial", LINK),
    "orders:file_claim": ("get", "token serial", LINK),
    "orders:photo": ("get", "token serial photo", LINK),
    "orders:reorder": ("get", "token serial", LINK),
    "orders:ring_page": ("get", "ring_token", LINK),
    "orders:certificate": ("get", "ring_token", for_link(202)),
    "orders:order_again": ("get", "ring_token", LINK),
    "orders:list": ("get", "", ACCOUNT),
    "orders:export": ("get", "", STAFF),
    "orders:quote": ("get", "reference", (IN, IN, 200, 403, 200, 403)),
    "orders:order": ("get", "order", ACCOUNT),
    "orders:staff_quotation_pdf": ("get", "order", (IN, IN, 202, 202, 202, 403)),
    "orders:ring": ("get", "serial", ACCOUNT),
    "orders:inspect": ("get", "serial", (IN, IN, 403, 403, 200, 200)),
    "orders:staff_certificate": ("get", "serial first", (IN, IN, 202, 202, 202, 202)),
    "orders:claim": ("get", "serial first", STAFF),
    "orders:staff_photo": ("get", "serial photo", STAFF),
    "api:list_orders": ("get", "", (401, 401, 200, 200, 200, 200)),
    "api:get_an_order": ("get", "order", (401, 401, 200, 200, 200, 200)),
    "api:get_a_quotation": ("get", "order", (401, 401, 202, 202, 202, 403)),
    "api:get_a_certificate": ("get", "order serial", (401, 401, 202, 202, 202, 202)),
    "login": ("get", "", OPEN),
    "logout": ("post", "", (302,) * 6),
    "password_change": ("get", "", ACCOUNT),
    "password_change_done": ("get", "", ACCOUNT),
    "password_reset": ("get", "", OPEN),
    "password_reset_done": ("get", "", OPEN),
    "password_reset_complete": ("get", "", OPEN),
    "password_reset_confirm": ("get", "word word", OPEN),
    "catalogue:list": ("get", "", OPEN),
    "catalogue:compare": ("get", "", OPEN),
    "catalogue:designation": ("get", "", OPEN),
    "catalogue:replacement": ("get", "", OPEN),
    "catalogue:accent": ("get", "colour", OPEN),
    "catalogue:guide": ("get", "", OPEN),
    "catalogue:ring": ("get", "series designation", OPEN),
    "catalogue:data_sheet": ("get", "series designation", OPEN),
    "ring_model": ("get", "series designation", (202,) * 6),
    "request_model": ("get", "token revision", for_link(202)),
    "request_dxf": ("get", "token revision", LINK),
    "staff_model": ("get", "reference revision", (IN, IN, 202, 202, 202, 403)),
    "staff_dxf": ("get", "reference revision", STAFF),
    "catalogue:dxf": ("get", "series designation", OPEN),
    "api:api-root": ("get", "", (404,) * 6),
    "api:openapi-json": ("get", "", OPEN),
    "api:openapi-view": ("get", "", OPEN),
    "api:list_rings": ("get", "", OPEN),
    "api:select_a_ring": ("post", "", (400,) * 6),
    "api:submit_a_request": ("post", "", (400,) * 6),
    "api:list_requests": ("get", "", TOKEN),
    "api:list_enquiries": ("get", "", TOKEN),
    "api:get_an_enquiry": ("get", "reference", (401, 401, 404, 404, 404, 403)),  # the request has loads
    "api:get_a_request": ("get", "reference", TOKEN),
    "api:get_a_proposal": ("get", "reference revision", (401, 401, 202, 202, 202, 403)),
    "erase": ("post", "reference", (IN, IN, 403, 403, 302, 403)),  # last, as no rollback brings its files back
}
# Views of libraries that change nothing, whatever the method.
ANY_METHOD = (
    "api:api-root",
    "api:openapi-json",
    "api:openapi-view",
    "favicon",
    "set_language",
    "password_reset_confirm",
)
# Django writes the admin's routes, so they go by prefix: who of R&D and the administrator gets past the door.
ADMIN = {
    ("catalogue_ring_", "catalogue_series_", "catalogue_rating_", "catalogue_machine_"): ("R&D", "administrator"),
    ("index", "app_list", "jsi18n", "password_change", "login", "logout"): ("R&D", "administrator"),
    ("catalogue_heldcorrection_",): ("R&D", "administrator"),
    ("autocomplete", "view_on_site"): (),
    ("catalogue_usualringlist_",): ("administrator",),
    ("catalogue_maker_", "auth_", "axes_", "selection_apitoken_", "orders_terms_"): ("administrator",),
}


def routes(resolver, namespace=""):
    for entry in resolver.url_patterns:
        if isinstance(entry, URLResolver):
            yield from routes(entry, f"{namespace}{entry.namespace}:" if entry.namespace else namespace)
        elif entry.name or namespace != "admin:":  # the admin's unnamed routes only redirect or give 404
            yield f"{namespace}{entry.name}", entry


ROUTES = dict(routes(get_resolver()))
ADMIN_ROUTES = sorted(name for name in ROUTES if name.startswith("admin:"))


def admin_roles(name):
    return next((roles for prefixes, roles in ADMIN.items() if name.removeprefix("admin:").startswith(prefixes)), None)


def test_every_route_is_in_the_table():
    assert set(ROUTES) - set(ADMIN_ROUTES) == set(TABLE)
    assert [name for name in ADMIN_ROUTES if admin_roles(name) is None] == []


@pytest.fixture
def call(seller, engineer, administrator, inspector, client_of):
    """Calls a path as a role, and undoes whatever that changed."""
    users = {"sales": seller, "R&D": engineer, "administrator": administrator, "quality": inspector}

    sessions = {role: client_of(user).cookies for role, user in users.items()}
    client = Client()  # one for all calls, as a new one loads the middleware again

    def status(role, method, path):
        client.cookies = deepcopy(sessions.get(role, SimpleCookie()))
        with transaction.atomic():
            headers = {}
            if role in users and path.startswith("/api/"):
                token = ApiToken(user=users[role], name="test")
                headers = {"Authorization": f"Bearer {token.make_secret()}"}
                token.save()
            response = client.generic(method.upper(), path, headers=headers)
            transaction.set_rollback(True)
        return IN if "/login/" in response.get("Location", "") else response.status_code

    return status


@pytest.mark.parametrize("with_order", [False, True])
def test_each_role_gets_its_status(with_order, call, engineer, seller, inspector):
    stored = approved(submitted(), engineer)
    workflow.attach(stored, [SimpleUploadedFile("plan.dxf", b"0")])
    values = {"reference": stored.reference, "revision": 2, "attachment": stored.attachments.get().pk}
    values |= {"series": "13", "designation": "131.45.2000", "word": "word", "colour": "0b5c8e"}
    if with_order:
        values |= claimed_order(stored, seller, inspector)

    def path(name, role):
        guessed = dict.fromkeys(("token", "ring_token"), "a" * 32)
        known = values | ({"token": stored.token} if role == "customer" else guessed)
        return reverse(name, args=[known[argument] for argument in TABLE[name][1].split()])

    names = [name for name, row in TABLE.items() if (name.startswith("orders:") or "order" in row[1]) == with_order]
    found = {name: tuple(call(role, TABLE[name][0], path(name, role)) for role in ROLES) for name in names}
    assert found == {name: TABLE[name][2] for name in names}
    strict = [name for name in names if name not in ANY_METHOD]
    assert [name for name in strict if call("administrator", "delete", path(name, "customer")) != 405] == []


def test_the_admin_lets_in_only_its_roles(call):
    Maker.objects.create()
    for name in ADMIN_ROUTES:
        known = {"admin:app_list": ["catalogue"], "admin:catalogue_ring_export": ["csv"]}
        path = reverse(name, args=known.get(name, ["1"] * ROUTES[name].pattern.regex.groups))
        for role in ROLES:
            status = call(role, "get", path)
            if role not in admin_roles(name):
                assert status in (IN, 302, 403, 404), (name, role, status)
            elif name.endswith(("_changelist", ":index")):
                assert status in (200, 302), (name, role, status)
