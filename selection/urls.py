from django.urls import include, path
from django.views.generic import TemplateView

from selection.views import (
    analysis,
    conversation,
    customer,
    enquiry,
    enquiry_review,
    health,
    preview,
    queue,
    records,
    sales,
    setup,
    sheet,
)

private = [
    path("", customer.request_page, name="request"),
    path("proposal.pdf", customer.current_pdf, name="request_pdf"),
    path("proposals/<int:revision>.pdf", customer.revision_pdf, name="request_revision"),
    path("result.json", customer.result_json, name="request_json"),
    path("attach/", customer.attach, name="request_attach"),
    path("attachments/<int:pk>", customer.attachment, name="request_attachment"),
    path("revise/", sheet.revise_sheet, name="revise"),
    path("copy/", sheet.copy_sheet, name="copy"),
]
one_request = [
    path("", enquiry_review.any_review, name="review"),
    path("revise/", sheet.staff_revise, name="staff_revise"),
    path("proposals/<int:revision>.pdf", records.proposal_pdf, name="staff_pdf"),
    path("proposals/<int:revision>/send/", sales.send, name="send"),
    path("attach/", records.attach, name="staff_attach"),
    path("attachments/<int:pk>", records.attachment, name="staff_attachment"),
    path("attachments/<int:pk>/photo.jpg", records.photo, name="staff_photo"),
    path("loads.xlsx", records.cases_workbook, name="staff_loads"),
    path("link/", records.private_link, name="private_link"),
    path("annex/", records.add_annex, name="add_annex"),
    path("retry/", queue.retry, name="retry"),
    path("erase/", records.erase, name="erase"),
]
urlpatterns = [
    path("", sheet.new_sheet, name="sheet"),
    path("preview/", preview.preview, name="preview"),
    path("sheet.xlsx", sheet.template, name="template"),
    path("enquiry/", enquiry.new_enquiry, name="enquiry"),
    path("lost-link/", customer.lost_link, name="lost_link"),
    path("r/<slug:token>/", include(private)),
    path("staff/", queue.queue, name="queue"),
    path("staff/setup/", setup.setup, name="setup"),
    path("staff/new/", sheet.enter_sheet, name="enter_sheet"),
    path("staff/requests/<slug:reference>/", include(one_request)),
    path("staff/analysis/", analysis.contact_analysis, name="contact_analysis"),
    path("staff/sales/", sales.proposals, name="sales"),
    path("staff/sales/coming/", sales.coming, name="sales_coming"),
    path("staff/sales/requests/<slug:reference>/", conversation.sales_request, name="sales_request"),
    path(
        "staff/sales/requests/<slug:reference>/attachments/<int:pk>", conversation.attachment, name="sales_attachment"
    ),
    path("staff/sales/export.xlsx", sales.export, name="sales_export"),
    path("staff/sales/proposals.zip", sales.archive, name="sales_archive"),
    path("", include("selection.cad_urls")),
    path("healthz", health.healthz, name="healthz"),
    path("robots.txt", TemplateView.as_view(template_name="robots.txt", content_type="text/plain"), name="robots"),
]
