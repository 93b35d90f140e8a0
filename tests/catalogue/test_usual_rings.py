import pytest
from django.urls import reverse

from catalogue.loading import load_catalogue
from catalogue.models import Series, UsualRing, UsualRingList
from catalogue.store import current_catalogue
from catalogue.usual_rings import usual_rings

pytestmark = pytest.mark.django_db


def hints(machine, **sizes):
    return [hint for _list, found in usual_rings(machine, sizes, current_catalogue()) for hint in found]


@pytest.mark.parametrize(
    ("load_moment", "marked"),
    [(63, ["011.45.1250"]), (64, ["011.45.1400"]), (400, ["011.50.2000"]), (5, []), (2000, [])],
)
def test_the_next_size_up_is_marked_unless_the_machine_is_far_outside_the_list(load_moment, marked):
    assert [hint.designation for hint in hints("tower_crane_top", load_moment=load_moment) if hint.is_nearest] == marked


def test_only_catalogue_rings_are_linked_and_discontinued_ones_leave():
    addresses = {hint.designation: hint.address for hint in hints("crawler_crane")}
    assert (addresses["131.45.2000"], addresses["013.60.1465"]) == ("/catalogue/rings/13/131.45.2000/", "")
    series = Series.objects.get(key="13")
    series.on_offer = False
    series.save()
    assert "131.45.2000" not in [hint.designation for hint in hints("crawler_crane")]


def test_loading_again_leaves_the_operators_changes():
    UsualRingList.objects.filter(name="Excavators").delete()
    UsualRing.objects.filter(designation="011.45.1250", size=63).update(designation="011.45.1400")
    before = list(UsualRing.objects.values_list())
    load_catalogue()
    assert list(UsualRing.objects.values_list()) == before


def test_an_edit_in_the_admin_reaches_the_sheet_as_a_hint(admin_client, client):
    machine = current_catalogue().machines["ladle_turret"].key
    page = admin_client.get(reverse("admin:catalogue_usualringlist_add"))
    choices = page.context["adminform"].form.fields["machines"].queryset
    rows = {
        "rings-TOTAL_FORMS": 1,
        "rings-INITIAL_FORMS": 0,
        "rings-0-designation": "<b>132.50.3150",
        "rings-0-size": 80,
    }
    data = {"name": "Our turrets", "measure": "capacity", "machines": choices.get(key=machine).pk, **rows}
    assert admin_client.post(page.request["PATH_INFO"], data).status_code == 302
    usual = client.post("/preview/", {"machine": machine, "with_usual": "on"}).json()["usual"]
    assert "&lt;b&gt;132.50.3150" in usual
    assert "not checked against your loads" in usual
