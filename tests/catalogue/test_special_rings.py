import pytest

from catalogue import models
from catalogue.exchange.plan import plan_import
from catalogue.special_rings import SpecialRingError, create_special_ring
from catalogue.store import current_catalogue
from tests.catalogue.admin.conftest import engineer, errors, filled, submit  # noqa: F401

pytestmark = pytest.mark.django_db
LIST = "/admin/catalogue/ring/"


def derived(**changes):
    return create_special_ring(current_catalogue().by_key["01", "011.45.1250"], changes or {"outer_bolts": 48})


def test_a_special_ring_can_be_chosen_but_is_in_no_list():
    row = derived()
    catalogue = current_catalogue()
    ring = catalogue.by_key["01", "SP-0001"]
    assert (ring.outer_bolts, ring.parent) == (48, "011.45.1250")
    assert ring not in (*catalogue.rings, *catalogue.on_offer, *catalogue.public_by_key.values())
    assert row.history.get().history_change_reason == "Derived from 011.45.1250"


def test_a_number_is_never_given_twice_and_a_refused_ring_takes_none():
    derived().delete()
    with pytest.raises(SpecialRingError, match="do not fit"):
        derived(outer_bolts=400)
    assert derived().designation == "SP-0002"


def test_the_admin_edits_a_special_ring_but_never_makes_it_public(engineer):  # noqa: F811
    address = f"{LIST}{derived().pk}/change/"
    assert engineer.get(f"{LIST}?data=special").context["cl"].result_count == 1
    page = engineer.get(address).text
    assert "011.45.1250" in page
    assert "_saveasnew" not in page
    assert "viewsitelink" not in page
    assert submit(engineer, address, designation="XR-1", mass_kg=430).status_code == 302
    assert models.Ring.objects.values_list("designation", "mass_kg").get(special_number=1) == ("SP-0001", 430)
    copy = filled(engineer, address) | {"series": "02", "designation": "SP-0001"}
    assert list(errors(engineer.post(f"{LIST}add/", copy))) == ["designation"]


def test_files_neither_carry_nor_change_a_special_ring(engineer):  # noqa: F811
    derived()
    exported = engineer.get(f"{LIST}export.csv?q=011.45.1250").text
    assert "011.45.1250" in exported
    assert "SP-0001" not in exported
    (problem,) = plan_import(b"series,designation,mass_kg\n01,SP-0001,430\n").problems
    assert "special rings" in problem.message
