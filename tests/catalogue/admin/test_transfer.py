import io

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from catalogue.models import Machine, Series
from catalogue.store import current_catalogue
from tests.catalogue.admin.conftest import signed_in
from tests.catalogue.exchange.samples import NEW_SERIES

pytestmark = pytest.mark.django_db
IMPORT, CONFIRM = "/admin/catalogue/ring/import/", "/admin/catalogue/ring/import/confirm/"
CHANGE = "series,designation,mass_kg,note,static_curve\n13,131.45.2000,2450,<b>称重</b>,0 8500; 19000 0\n"


def preview(client, text):
    return client.post(IMPORT, {"file": SimpleUploadedFile("works.csv", text.encode())})


def confirm(client, response):
    return client.post(CONFIRM, {"previewed": response.context["previewed"]}, follow=True)


def stored():
    return current_catalogue().by_key["13", "131.45.2000"]


def test_a_preview_shows_old_and_new_and_the_confirm_step_stores_them(engineer, ring):
    response = preview(engineer, CHANGE)
    assert "<td>2400</td><td>2450</td>" in response.text
    assert "&lt;b&gt;称重" in response.text
    assert stored().mass_kg == 2400
    assert "Rings added or changed: 1." in confirm(engineer, response).text
    assert (stored().mass_kg, stored().static_curve) == (2450, ((0, 8500), (19000, 0)))
    record = ring.history.first()
    assert (record.history_user.username, record.history_change_reason) == ("engineer", "Import of works.csv")


def test_a_stale_preview_is_refused(engineer):
    response = preview(engineer, CHANGE)
    Machine.objects.first().save()
    assert "has changed since the preview" in confirm(engineer, response).text
    assert stored().mass_kg == 2400


def test_a_damaged_or_foreign_preview_is_refused(engineer, admin_client):
    assert "could not be read" in engineer.post(CONFIRM, {"previewed": "x"}, follow=True).text
    assert "could not be read" in confirm(admin_client, preview(engineer, CHANGE)).text
    assert stored().mass_kg == 2400


def test_errors_name_their_cell_and_offer_no_confirm_step(engineer):
    response = preview(engineer, CHANGE + "13,132.45.2000,heavy,,\n")
    assert '<th scope="row">C3</th>' in response.text
    assert CONFIRM not in response.text


def test_a_new_series_is_announced_and_needs_the_right_to_add(engineer):
    assert "may not do" in preview(signed_in("editor", ["change"]), NEW_SERIES).text
    response = preview(engineer, NEW_SERIES)
    assert "Series “DQ” is new and will be created" in response.text
    confirm(engineer, response)
    assert Series.history.get(key="DQ").history_user.username == "engineer"


def test_a_reader_exports_but_does_not_import(reader, client):
    assert reader.get("/admin/catalogue/ring/export.csv").status_code == 200
    assert [reader.get(IMPORT).status_code, reader.post(CONFIRM).status_code] == [403, 403]
    assert client.get("/admin/catalogue/ring/export.csv").status_code == 302
    assert signed_in("other", [], is_staff=True).get("/admin/catalogue/ring/export.csv").status_code == 403


def test_the_export_follows_the_list_s_filters(engineer):
    response = engineer.get("/admin/catalogue/ring/export.xlsx?series__key__exact=07&gear__exact=internal")
    assert response["Content-Disposition"].startswith("attachment")
    rows = list(openpyxl.load_workbook(io.BytesIO(response.content)).active.values)
    assert [row[1] for row in rows[1:]] == ["073.22.916", "073.25.1105", "073.30.1220", "073.30.1593"]


def test_wrong_requests_get_a_plain_answer(engineer):
    assert engineer.get(CONFIRM).status_code == 405
    assert engineer.get("/admin/catalogue/ring/export.csv?colour=red").status_code == 400
    assert "This field is required" in engineer.post(IMPORT).text
