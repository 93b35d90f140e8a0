from django.urls import path, re_path

from catalogue.views import accent, browse, compare, designation, guide, replacement, ring

app_name = "catalogue"
urlpatterns = [
    re_path(r"^accent/(?P<colour>[0-9a-f]{6})\.css$", accent.accent_stylesheet, name="accent"),
    path("", browse.ring_list, name="list"),
    path("compare/", compare.compare_rings, name="compare"),
    path("designation/", designation.explain_designation, name="designation"),
    path("replacement/", replacement.find_replacement, name="replacement"),
    path("guide/", guide.guide, name="guide"),
    path("rings/<str:series>/<str:designation>/", ring.ring_page, name="ring"),
    path("rings/<str:series>/<str:designation>/data-sheet.pdf", ring.data_sheet, name="data_sheet"),
    path("rings/<str:series>/<str:designation>/drawing.dxf", ring.dxf, name="dxf"),
]
