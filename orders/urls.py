from django.urls import URLPattern, URLResolver, include, path

from orders.views import claims, customer, overview, quality, reorder, ring_page, sales

app_name = "orders"

by_request_token = [
    path("quotations/<slug:number>/", customer.quotation_page, name="quotation"),
    path("quotations/<slug:number>.pdf", customer.quotation_pdf, name="quotation_pdf"),
    path("rings/<slug:serial>/", customer.service_page, name="service"),
    path("rings/<slug:serial>/claim/", customer.file_claim, name="file_claim"),
    path("rings/<slug:serial>/photos/<int:pk>.jpg", customer.photo, name="photo"),
    path("rings/<slug:serial>/again/", reorder.from_the_request, name="reorder"),
]
# Also under /r/, which keeps a token out of logs, caches and search engines.
by_ring_token = [
    path("", ring_page.ring_page, name="ring_page"),
    path("certificate.pdf", ring_page.certificate, name="certificate"),
    path("again/", reorder.from_the_qr_code, name="order_again"),
]
one_ring = [
    path("", quality.ring_record, name="ring"),
    path("inspect/", quality.inspect, name="inspect"),
    path("certificates/<int:number>.pdf", quality.certificate, name="staff_certificate"),
    path("claims/<int:number>/", claims.claim_page, name="claim"),
    path("photos/<int:pk>.jpg", claims.photo, name="staff_photo"),
]
staff: list[URLPattern | URLResolver] = [
    path("", overview.orders, name="list"),
    path("export.xlsx", overview.export, name="export"),
    path("quote/<slug:reference>/", sales.quote, name="quote"),
    path("rings/<slug:serial>/", include(one_ring)),
    path("<slug:number>/", sales.order, name="order"),
    path("<slug:number>.pdf", sales.quotation_pdf, name="staff_quotation_pdf"),
]
urlpatterns = [
    path("r/<slug:token>/", include(by_request_token)),
    path("r/<slug:token>/ring/", include(by_ring_token)),
    path("staff/orders/", include(staff)),
]
