import re

import pytest

from selection.engine.checks import CHECKS
from tests.stack import ROOT

pytestmark = pytest.mark.django_db


def test_the_schema_describes_every_route_and_leaves_no_reference_open(client):
    response = client.get("/api/v1/openapi.json")
    schema = response.json()
    assert {path.removeprefix("/api/v1"): set(methods) for path, methods in schema["paths"].items()} == {
        "/selections": {"post"},
        "/requests": {"get", "post"},
        "/requests/{reference}": {"get"},
        "/requests/{reference}/proposals/{revision}": {"get"},
        "/enquiries": {"get"},
        "/enquiries/{reference}": {"get"},
        "/orders": {"get"},
        "/orders/{number}": {"get"},
        "/orders/{number}/quotation": {"get"},
        "/orders/{number}/rings/{serial}/certificate": {"get"},
        "/rings": {"get"},
    }
    described = schema["components"]["schemas"]
    assert set(re.findall(r'"#/components/schemas/([^"]+)"', response.text)) <= described.keys()
    assert described["Sheet"]["additionalProperties"] is False
    assert "grab_crane" in described["Sheet"]["properties"]["machine"]["enum"]


def test_the_manual_names_every_key(client):
    described = client.get("/api/v1/openapi.json").json()["components"]["schemas"]
    parts = ("Sheet", "LoadCase", "LoadItem", "GearData", "Contact", "Receipt", "Result", "RingResult", "CheckResult")
    parts += ("ChartPoint", "RacewayResult", "CatalogueRing", "RequestDetail", "ProposalItem", "EnquiryDetail")
    parts += ("Enquiry", "OrderDetail", "Prices", "PriceLine", "OrderedRing", "WarrantyClaim")
    keys = {key for part in parts for key in described[part]["properties"]} | CHECKS.keys()
    assert keys - set(re.findall(r"`(\w+)`", (ROOT / "docs" / "api.md").read_text())) == set()
