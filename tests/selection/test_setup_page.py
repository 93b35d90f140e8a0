import pytest
from django.contrib.auth.models import Group, User

from catalogue.models import Maker, Series
from catalogue.store import current_catalogue
from selection.access import roles
from selection.delivery import mail
from selection.delivery.runner import run_job

pytestmark = pytest.mark.django_db
PAGE = "/staff/setup/"


def ratings(client, **changes):
    form = client.get(PAGE).context["forms"]["ratings"]
    values = {item.html_name: item.value() for each in (form, *form.rows) for item in each}
    return values | {"step": "ratings"} | changes


def sell(client, *keys):
    return client.post(PAGE, {"step": "series", "series": keys})


def test_the_steps_leave_nothing_open(admin_client, mailoutbox):
    assert len(admin_client.get(PAGE).context["open_steps"]) == 6
    assert PAGE in admin_client.get("/staff/").text
    admin_client.post(PAGE, {"step": "company", "name": "Example Rings", "accent": "#8b0000"})
    sell(admin_client, "01", "Q")
    admin_client.post(PAGE, ratings(admin_client, default_basis="tongli", **{"all-raceway_hrc": "57,5"}))
    admin_client.post(PAGE, {"step": "mail", "mail-address": "works@example.com"})
    assert "waiting for the worker" in admin_client.get(PAGE).text
    run_job(mail.latest_test_mail().pk)
    roles.create_groups()
    User.objects.create_user("colleague").groups.set(Group.objects.filter(name__in=[roles.RD, roles.SALES]))

    assert "The set-up is complete" in admin_client.get(PAGE).text
    assert "Continue the set-up" not in admin_client.get("/staff/").text
    assert [message.to for message in mailoutbox] == [["works@example.com"]]
    assert Maker.current().letterhead()["accent"] == "#8b0000"
    catalogue = current_catalogue()
    assert catalogue.default_basis == "tongli"
    assert {ring.series for ring in catalogue.on_offer} == {"01", "Q"}
    assert [catalogue.series[key].raceway_hrc for key in ("01", "Q", "13")] == [57.5, 57.5, 55]
    assert list(Series.objects.get(key="01").history.values_list("raceway_hrc", flat=True)) == [57.5, 55]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"series-01-depth_up_to_30_mm": "30"}, "less than or equal to 12"),
        ({"series-01-core_tempered_hb": ""}, "This field is required"),
        ({"all-core_normalised_hb": "260"}, "cannot be harder"),
        ({"default_basis": "best"}, "valid choice"),
        ({"edition": "earlier"}, "Someone changed the catalogue"),
    ],
    ids=range(5),
)
def test_wrong_ratings_save_nothing_and_stay_typed(admin_client, changes, message):
    response = admin_client.post(PAGE, ratings(admin_client, **changes, **{"series-Q-raceway_hrc": "58.5"}))
    assert message in response.text
    assert 'value="58.5"' in response.text
    assert current_catalogue().series["Q"].raceway_hrc == 55


def test_one_series_must_remain_and_a_discontinued_one_leaves_every_menu(admin_client):
    assert "Keep at least one series" in sell(admin_client).text
    pages = "/", "/catalogue/", "/catalogue/replacement/", "/catalogue/designation/", "/staff/analysis/"
    pages += ("/staff/new/", "/api/v1/openapi.json")
    assert "Q-JG36" in admin_client.get("/").text
    sell(admin_client, *Series.objects.exclude(key="Q-JG36").values_list("key", flat=True))
    assert [page for page in pages if "Q-JG36" in admin_client.get(page).text] == []


def test_the_example_shows_typed_values_without_saving_them(admin_client):
    typed = ratings(admin_client, **{"series-01-raceway_hrc": "58", "series-02-depth_up_to_40_mm": "2", "try": "1"})
    context = admin_client.post(PAGE, typed).context
    rows = {row.instance.key: (ring, before) for row, ring, before in context["specifications"]}
    harder, before = rows["01"]
    assert harder.dynamic_capacity_kn / before.dynamic_capacity_kn == pytest.approx((58 / 55) ** 3.6)
    shallower, before = rows["02"]
    assert shallower.mass_kg > before.mass_kg
    assert rows["Q"][0] == rows["Q"][1]
    by_basis = {radio.data["value"]: ring for radio, ring, _before in context["bases"]}
    assert by_basis["tongli"].mass_kg < by_basis["standard"].mass_kg
    assert current_catalogue().series["01"].raceway_hrc == 55


def test_the_page_opens_when_every_series_is_discontinued(admin_client):
    Series.objects.update(on_offer=False)
    assert "No ring carries it" in admin_client.get(PAGE).text


def test_a_bad_value_for_all_series_is_marked_once_and_overwrites_no_row(admin_client):
    page = admin_client.post(PAGE, ratings(admin_client, **{"all-curvature_ratio": "0,52"}))
    assert page.text.count('class="error"') == 1 and 'name="all-curvature_ratio" value="0,52"' in page.text
    assert {row.cleaned_data["curvature_ratio"] for row in page.context["forms"]["ratings"].rows} == {1.04, 1.07}
    assert "ratings" not in Maker.current().setup_done
