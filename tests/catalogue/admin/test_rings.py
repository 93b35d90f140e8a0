import pytest

from catalogue.models import Ring
from catalogue.rings.bundled import bundled_catalogue
from catalogue.store import current_catalogue
from tests.catalogue.admin.conftest import errors, filled, submit

pytestmark = pytest.mark.django_db
LIST = "/admin/catalogue/ring/"
KEY = "13", "131.45.2000"


def page(ring, name="change"):
    return f"{LIST}{ring.pk}/{name}/"


def version(record):
    return f"{LIST}{record.id}/history/{record.history_id}/"


def test_saving_an_untouched_form_changes_nothing(engineer, ring):
    assert submit(engineer, page(ring)).status_code == 302
    assert current_catalogue().by_key[KEY] == bundled_catalogue().by_key[KEY]


def test_an_edit_is_recorded_beside_the_bundled_values_and_can_be_reverted(engineer, ring):
    submit(engineer, page(ring), mass_kg="2450,5", reason="Weighed")
    edit, original = ring.history.all()
    assert (edit.mass_kg, edit.history_user.username, edit.history_change_reason) == (2450.5, "engineer", "Weighed")
    assert (original.mass_kg, original.history_user) == (2400, None)
    history = engineer.get(page(ring, "history")).text
    assert "2400 → 2450.5" in history
    assert "style=" not in history
    submit(engineer, version(original))
    assert current_catalogue().by_key[KEY].mass_kg == 2400


def test_a_curve_is_typed_one_point_a_line(engineer, ring):
    submit(engineer, page(ring), static_curve="0 8500\r\n8000\t6500.5\r\n\r\n19000, 0")
    assert current_catalogue().by_key[KEY].static_curve == ((0, 8500), (8000, 6500.5), (19000, 0))
    assert filled(engineer, page(ring))["static_curve"] == "0 8500\n8000 6500.5\n19000 0"
    submit(engineer, page(ring), static_curve="")
    assert current_catalogue().by_key[KEY].static_curve == ()


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        ("tooth_force_tempered_kn", "4450"),
        ("mass_kg", "nan"),
        ("static_capacity_kn", "inf"),
        ("shift", "1e999"),
        ("teeth", "21"),
        ("static_curve", "0 850\n1900 0"),
        ("static_curve", "0 8500 19000 0"),
        ("dynamic_curve", "0 nan\n8000 0"),
        ("designation", "131/45"),
        ("note", "a\0b"),
    ],
)
def test_a_bad_edit_is_refused_at_its_field(engineer, ring, field, typed):
    assert set(errors(submit(engineer, page(ring), **{field: typed}))) == {field}
    assert current_catalogue().by_key[KEY] == bundled_catalogue().by_key[KEY]


def test_a_doubtful_edit_is_saved_with_a_warning(engineer, ring):
    submit(engineer, page(ring), tooth_force_tempered_kn="500")
    assert "Saved with a doubt: The tempered tooth force is 500 kN" in engineer.get(LIST).text


def test_a_ring_can_be_added_but_not_twice(engineer, ring):
    values = filled(engineer, page(ring))
    assert "already exists" in engineer.post(f"{LIST}add/", values).text
    engineer.post(page(ring), values | {"designation": "131.45.2000S", "_saveasnew": "1"})
    assert {KEY, ("13", "131.45.2000S")} <= set(current_catalogue().by_key)


def test_two_editors_cannot_overwrite_each_other(engineer, ring):
    opened_first = filled(engineer, page(ring))
    submit(engineer, page(ring), mass_kg="2450")
    assert "Someone changed this entry" in engineer.post(page(ring), opened_first | {"note": "Late"}).text
    assert current_catalogue().by_key[KEY].mass_kg == 2450


def test_reverting_obeys_the_rules(engineer, ring):
    ring.tip_mm = 1300.8
    ring.save()
    bad = ring.history.first()
    submit(engineer, page(ring), tip_mm="2300.8")
    assert set(errors(submit(engineer, version(bad)))) == {"tip_mm"}
    assert current_catalogue().by_key[KEY].tip_mm == 2300.8


def test_a_reader_can_look_but_neither_edit_nor_revert(engineer, reader, ring):
    submit(engineer, page(ring), mass_kg="2450")
    old = version(ring.history.last())
    assert [reader.get(address).status_code for address in (LIST, page(ring), old)] == [200] * 3
    assert reader.post(old, filled(engineer, old)).status_code == 403
    assert reader.post(page(ring), filled(engineer, old)).status_code == 403
    reader.post(LIST, {"action": "retire", "_selected_action": ring.pk})
    ring.refresh_from_db()
    assert (ring.mass_kg, ring.retired) == (2450, False)


def test_retiring_and_restoring_show_at_once_and_in_the_history(engineer, ring):
    for action, offered in ("retire", False), ("restore", True):
        engineer.post(LIST, {"action": action, "_selected_action": ring.pk})
        assert (KEY in {each.key for each in current_catalogue().on_offer}) == offered
    assert [(record.retired, bool(record.history_user)) for record in ring.history.all()] == [
        (False, True),
        (True, True),
        (False, False),
    ]


def test_a_ring_in_use_is_offered_retirement_instead_of_deletion(engineer, used_ring):
    chosen = {"action": "delete_selected", "_selected_action": [used_ring.pk, used_ring.pk + 1], "post": "yes"}
    for response in engineer.post(page(used_ring, "delete"), {"post": "yes"}), engineer.post(LIST, chosen):
        assert "retired, never deleted" in response.text
        assert 'name="action" value="retire"' in response.text
        assert f'name="_selected_action" value="{used_ring.pk}"' in response.text
    assert Ring.objects.count() == 1339


def test_a_ring_in_use_keeps_its_designation(engineer, used_ring):
    assert set(errors(submit(engineer, page(used_ring), designation="131.45.2001"))) == {"designation"}
    assert submit(engineer, page(used_ring), mass_kg="2450").status_code == 302


def test_an_unused_ring_can_be_deleted_and_brought_back(engineer, ring):
    engineer.post(page(ring, "delete"), {"post": "yes"})
    assert KEY not in current_catalogue().by_key
    submit(engineer, version(ring.history.first()))
    assert current_catalogue().by_key[KEY] == bundled_catalogue().by_key[KEY]


@pytest.mark.parametrize(
    ("query", "count"),
    [("q=131.45.2000", 1), ("data=doubtful", 34), ("data=gear", 196), ("data=own", 0), ("series__key__exact=07", 9)],
)
def test_search_and_filters(engineer, query, count):
    assert engineer.get(f"{LIST}?{query}").context["cl"].result_count == count


@pytest.mark.parametrize(
    ("address", "status"),
    [("x/history/", 404), ("1/history/x/", 404), (f"{'9' * 30}/history/", 404), ("?gear__exact=%00", 400)],
)
def test_odd_addresses_are_no_server_error(engineer, address, status):
    assert engineer.get(LIST + address).status_code == status


def test_a_ring_that_was_edited_can_be_saved_as_new(engineer, ring):
    address = f"{LIST}{ring.pk}/change/"
    submit(engineer, address, mass_kg=2450)
    assert errors(submit(engineer, address, _saveasnew="1"))  # the designation is taken
    assert submit(engineer, address, designation="131.45.2000B", mass_kg=2500, _saveasnew="1").status_code == 302
    masses = Ring.objects.filter(designation__startswith="131.45.2000").values_list("designation", "mass_kg")
    assert list(masses) == [("131.45.2000", 2450), ("131.45.2000B", 2500)]
