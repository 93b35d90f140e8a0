"""The Data Collection Sheet: new, revised or copied, by a customer or by staff."""

import hashlib
import json
from typing import Any

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalogue.reading.workbooks import XLSX_TYPE
from catalogue.store import current_catalogue
from selection import workflow
from selection.access import roles
from selection.access.rate_limits import RateLimitError, count_preview, count_stored
from selection.examples import example_sheets, example_titles
from selection.forms import edits, workbook
from selection.forms.bundle import SheetForms
from selection.forms.entries import GUIDED, LOAD_FILE, MOST_ROWS, MOST_TYPED_CASES, TABLES, Entries
from selection.forms.load_file import first_lines
from selection.forms.machines import guides_of, machine_groups
from selection.models import LoadFile, Request
from selection.models.request import new_token
from selection.request_records import Filing
from selection.views.access import account, by_reference, by_token, form_view, staff_view
from selection.views.downloads import download
from selection.views.file_steps import FileSteps
from selection.views.preview import builder_context, preview_address, preview_context, usual_context

_OPENED_BY = {"spectrum": "duty", "adopt": "items", "guide": "guide"}  # where the customer goes on after a button


@form_view
def new_sheet(request: HttpRequest) -> HttpResponse:
    """The empty sheet, or an example."""
    return SheetPage(request).respond()


@form_view
def revise_sheet(request: HttpRequest, token: str) -> HttpResponse:
    """The customer changes a sent sheet, at its private link."""
    selection_request = by_token(token)
    return SheetPage(request, source=selection_request, revising=selection_request).respond()


@form_view
def copy_sheet(request: HttpRequest, token: str) -> HttpResponse:
    """A new request that starts from a sent sheet."""
    return SheetPage(request, source=by_token(token)).respond()


@staff_view(roles.REVIEW, roles.SELL)
@form_view
def enter_sheet(request: HttpRequest) -> HttpResponse:
    """Staff enter a sheet that came by mail or phone."""
    return SheetPage(request, staff=account(request)).respond()


@staff_view(roles.REVIEW)
@form_view
def staff_revise(request: HttpRequest, reference: str) -> HttpResponse:
    """R&D changes a sheet for the customer."""
    selection_request = by_reference(reference)
    return SheetPage(request, source=selection_request, revising=selection_request, staff=account(request)).respond()


@require_safe
def template(request: HttpRequest) -> HttpResponseBase:
    """The sheet as a workbook to fill in offline."""
    return download(workbook.template(current_catalogue()), "data-collection-sheet.xlsx", XLSX_TYPE)


def _entries_of(selection_request: Request) -> Entries:
    submission = selection_request.submission
    if submission.entries:
        entries = Entries(**submission.entries)
        # A copied sheet shares its file with the original, which may have been erased since.
        if not (token := entries.fields.get(LOAD_FILE)) or LoadFile.objects.filter(token=token).exists():
            return entries
    sheet = submission.sheet_data
    contact = submission.contact | {"language": selection_request.language}
    if len(sheet["cases"]) <= MOST_TYPED_CASES:
        return Entries.from_sheet(sheet, contact)
    entries = Entries.from_sheet(sheet | {"cases": []}, contact)
    name = f"{selection_request.reference}/{submission.number}"
    held = selection_request.load_files.filter(name=name).first() or LoadFile.objects.create(
        request=selection_request, name=name, cases=sheet["cases"]
    )
    entries.fields[LOAD_FILE] = held.token
    return entries


class SheetPage:
    def __init__(
        self,
        request: HttpRequest,
        source: Request | None = None,
        revising: Request | None = None,
        staff: User | None = None,
    ) -> None:
        if source and source.is_enquiry:
            raise Http404
        self.request = request
        self.source = source
        self.revising = revising
        self.staff = staff
        self.catalogue = current_catalogue()
        # The operator's default may have changed since, and the same loads must not meet other ratings unnoticed.
        self.basis = source.submission.sheet.rating_basis if source else ""
        self.key = request.POST.get("key", "")[:64] or new_token()
        self.entries = Entries.from_post(request.POST) if request.method == "POST" else self._starting_entries()
        self.files = FileSteps(request, self.entries, self.catalogue)

    def _starting_entries(self) -> Entries:
        if self.source:
            return _entries_of(self.source)
        query = self.request.GET
        example = example_sheets().get(query.get("example", ""))
        entries = Entries.from_sheet(example) if example else Entries()
        entries.fields |= {name: query[name] for name in ("wanted_model", "wanted_series") if name in query}
        entries.fields["language"] = get_language()
        return entries

    def _forms(self) -> SheetForms:
        return SheetForms(self.entries, self.catalogue, basis=self.basis)

    def respond(self) -> HttpResponse:
        if self.request.method != "POST":
            return self._render(checked="example" in self.request.GET or bool(self.source))
        action, _separator, target = self.request.POST.get("action", "submit").partition(":")
        try:
            # A file that was chosen but not yet read and accepted must never be left out silently.
            if self.files.take_step(action):
                return self._render(checked=action == "use_file" and not self.files.pending)
            if action in ("add", "remove"):
                (edits.add_row if action == "add" else edits.remove_row)(self.entries, target)
                return self._render(opened=target.partition("-")[0])
            count_preview(self.request)
            if action == "submit":
                return self._submit()
            self._edit(action, target)
            return self._render(checked=True, opened=_OPENED_BY.get(action, ""))
        except (RateLimitError, workflow.WorkflowError) as error:
            messages.error(self.request, str(error))
            return self._render(status=429 if isinstance(error, RateLimitError) else 409)

    def _edit(self, action: str, target: str) -> None:
        match action:
            case "machine":
                self.entries.fields["machine"] = target
            case "guide":
                self.entries.fields[GUIDED] = "on"
            case "settle":
                edits.settle_numbers(self._forms(), target)
            case "spectrum":
                edits.start_spectrum(self._forms())
            case "adopt":
                edits.adopt_answers(self._forms())

    def _submit(self) -> HttpResponse:
        forms = self._forms()
        sheet = forms.read_sheet(self.request.POST.get("units_shown", ""))
        contact = forms.read_contact()
        if sheet is None or contact is None:
            context = preview_context(forms, sheet) | {"errors": list(forms.errors(forms.contact_form))}
            return self._page(forms, context)
        entries = self.entries.stored()
        # With the content in the key, a sheet that was changed after going back is a new request.
        key = hashlib.sha256(json.dumps([self.key, entries], sort_keys=True).encode()).hexdigest()
        language = forms.contact_form.cleaned_data["language"] or get_language()
        filing = Filing(sheet, forms.select(sheet), contact, language, key, forms.typed, entries, forms.load_file)

        def admit() -> None:
            if not self.staff:
                count_stored(self.request)

        if selection_request := self.revising:
            workflow.revise(selection_request, filing, self.staff, admit)
        else:
            selection_request = workflow.submit(filing, self.staff, admit)[0]
        received = _("The sheet is stored as %(reference)s. Its private link goes to %(email)s by mail.")
        values = {"reference": selection_request.reference, "email": contact.email}
        messages.success(self.request, received % values, "sheet-sent")
        if self.staff:
            return redirect(selection_request if self.staff.has_perm(roles.REVIEW) else "sales")
        return redirect(selection_request.private_path)

    def _render(self, *, checked: bool = False, status: int = 200, opened: str = "") -> HttpResponse:
        forms = self._forms()
        units_shown = self.request.POST.get("units_shown", "")
        if checked:
            context = preview_context(forms, forms.read_sheet(units_shown))
            forms.hide_unasked_errors()
        else:
            # The numbers were not looked at, so the units that they were written in still stand.
            context = builder_context(forms) | {"units_shown": units_shown}
            forms.show_without_errors()
        return self._page(forms, context, status, opened)

    def _page(self, forms: SheetForms, context: dict[str, Any], status: int = 200, opened: str = "") -> HttpResponse:
        held = forms.load_file
        source = self.source
        draft = f"{source.reference}-{source.submission.number}-{bool(self.revising)}" if source else "new"
        tables_open = {table: table == opened or bool(self.entries.filled_rows(table)) for table in TABLES}
        page = {
            "forms": forms,
            "form": forms.form,
            "sections": forms.form.sections(),
            "machine_groups": machine_groups(self.catalogue),
            "fitting_guides": guides_of(self.entries.fields.get("machine", "")),
            "open": forms.sections_in_use() | tables_open,
            "opened": opened,
            "key": self.key,
            "preview_address": preview_address(self.basis),
            "keeps_basis": forms.basis != self.catalogue.default_basis,
            "units_shown": context.pop("units_shown", "") or forms.units_shown,
            "files": self.files,
            "held": held,
            "held_lines": first_lines(held.cases or [], held.typed) if held else [],
            "examples": example_titles(),
            "revising": self.revising,
            "staff": self.staff,
            "draft": f"{'staff-' if self.staff else ''}{draft}",
            "restore": self.request.method != "POST" and "example" not in self.request.GET,
            "limits": MOST_ROWS,
        }
        return render(self.request, "selection/sheet/page.html", page | context | usual_context(forms), status=status)
