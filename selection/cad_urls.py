"""The routes of the files for CAD. The catalogue's is here too, as only this app has a worker."""

from django.urls import path

from selection.views import cad_files

_CUSTOMER = "r/<slug:token>/proposals/<int:revision>"
_STAFF = "staff/requests/<slug:reference>/proposals/<int:revision>"

urlpatterns = [
    path("catalogue/rings/<str:series>/<str:designation>/model.step", cad_files.ring_model, name="ring_model"),
    path(f"{_CUSTOMER}.step", cad_files.customer_file, {"file_format": "step"}, name="request_model"),
    path(f"{_CUSTOMER}.dxf", cad_files.customer_file, {"file_format": "dxf"}, name="request_dxf"),
    path(f"{_STAFF}.step", cad_files.staff_file, {"file_format": "step"}, name="staff_model"),
    path(f"{_STAFF}.dxf", cad_files.staff_file, {"file_format": "dxf"}, name="staff_dxf"),
]
