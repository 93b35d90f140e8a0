import io
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from catalogue.models import Ring, TracedCurve
from config.backup import back_up, restore
from tests.catalogue.admin.conftest import submit
from tests.selection.conftest import files  # noqa: F401

pytestmark = pytest.mark.django_db
MARKS = {"fa1": [0, 500], "fa2": [500, 500], "m1": [0, 500], "m2": [0, 0]}
STATIC = {
    "field": "static_curve",
    "force_unit": "10⁴ N",
    "moment_unit": "10⁴ N·m",
    "fa1": 0,
    "fa2": 2500,
    "m1": 0,
    "m2": 1000,
    "clicks": json.dumps({"marks": MARKS, "points": [[0, 75], [380, 500]]}),
}


def upload(client, ring, content=None):
    Image.new("RGBA", (520, 520)).save(file := io.BytesIO(), "PNG")
    picture = SimpleUploadedFile("曲线 <1>.png", content or file.getvalue())
    return client.post(f"/admin/catalogue/ring/{ring.pk}/trace/", {"picture": picture})


def with_curve():
    return sorted(Ring.objects.exclude(static_curve=[]).values_list("designation", flat=True))


def test_the_curve_goes_to_the_ticked_variants_with_history_and_its_source(engineer, ring):
    address = upload(engineer, ring).url
    assert len(engineer.post(address, STATIC).context["verdicts"]) == 5
    assert with_curve() == []
    engineer.post(address, STATIC | {"apply": 1, "variant": ["133.45.2000", "011.45.1250"]})
    assert with_curve() == ["131.45.2000", "133.45.2000"]
    record = ring.history.first()
    assert record.static_curve == [[0, 8500], [19000, 0]]
    assert (record.history_user.username, record.history_change_reason) == ("engineer", "Traced from 曲线 <1>.png")
    assert TracedCurve.objects.count() == 1
    assert "no longer waiting" in engineer.post(address, STATIC | {"apply": 1}, follow=True).text

    page = f"/admin/catalogue/ring/{ring.pk}/change/"
    assert "曲线 &lt;1&gt;.png" in engineer.get(page).text
    assert "changed since" not in engineer.get(page).text
    submit(engineer, page, static_curve="0 8400\n19000 0")
    assert "changed since" in engineer.get(page).text


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"force_unit": "kN", "moment_unit": "kN·m"}, "times the usual loads"),
        ({"fa2": ""}, "This field is required"),
        ({"fa2": "1e400"}, "errorlist"),
        ({"clicks": ""}, "two marks on each axis"),
        ({"clicks": '{"points": [[NaN, 1]]}'}, "could not be read"),
        ({"clicks": json.dumps({"marks": MARKS, "points": [[0, 75], [380, 300], [200, 500]]})}, "Fa must grow"),
    ],
    ids=range(6),
)
def test_a_wrong_tracing_is_refused_and_keeps_its_clicks(engineer, ring, changes, message):
    response = engineer.post(upload(engineer, ring).url, STATIC | changes | {"apply": 1})
    assert message in response.text
    assert response.context["form"]["clicks"].value() == (STATIC | changes)["clicks"]
    assert with_curve() == []


def test_only_a_picture_is_taken(engineer, ring):
    assert "not a PNG or JPEG" in upload(engineer, ring, b"%PDF-1.7").text


@pytest.mark.django_db(transaction=True)
@pytest.mark.usefixtures("files")
def test_the_picture_is_for_staff_and_outlives_a_restore(engineer, reader, client, ring, tmp_path):
    engineer.post(upload(engineer, ring).url, STATIC | {"apply": 1})
    address = f"/admin/catalogue/ring/pictures/{TracedCurve.objects.get().pk}/"
    picture = reader.get(address).content
    assert Image.open(io.BytesIO(picture)).getpixel((9, 9)) == (255, 255, 255)
    assert client.get(address).status_code == 302
    assert upload(reader, ring).status_code == 403
    assert "曲线" not in client.get("/catalogue/rings/13/131.45.2000/").text
    stored = TracedCurve.objects.get().picture
    back_up(tmp_path / "backup.zip")
    restore(tmp_path / "backup.zip", replace=True)
    assert ring.traced_curves.get().picture == stored
