"""The Data Collection Sheet: new, revised or copied, by a customer or by staff."""

import hashlib
import json
from dataclasses import asdict
from typing import Any

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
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
from selection.engine.sheet import MOST_ITEMS
from selection.examples import example_sheets, example_titles
from selection.forms import workbook
from selection.forms.bundle import SheetForms
from selection.forms.entries import LOAD_FILE, MOST_TYPED_CASES, TABLES, Entries
from selection.forms.load_file import first_lines
from selection.models import LoadFile, Request
from selection.models.request import new_token
from selection.request_records import Filing
from selection.views.access import account, by_reference, by_token, form_view, staff_view
from selection.views.downloads import download
from selection.views.file_steps import FileSteps
from selection.views.preview import builder_context, preview_context


@form_view
def new_sheet(request: HttpRequest) -> HttpResponse:
    return SheetPage(request).respond()


@form_view
def revise_sheet(request: HttpRequest, token: str) -> HttpResponse:
    case = by_token(token)
    return SheetPage(request, source=case, revising=case).respond()


@form_view
def copy_sheet(request: HttpRequest, token: str) -> HttpResponse:
    return SheetPage(request, source=by_token(token)).respond()


@staff_view(roles.REVIEW, roles.SELL)
@form_view
def enter_sheet(request: HttpRequest) -> HttpResponse:
    return SheetPage(request, staff=account(request)).respond()


@staff_view(roles.REVIEW)
@form_view
def staff_revise(request: HttpRequest, reference: str) -> HttpResponse:
    case = by_reference(reference)
    return SheetPage(request, source=case, revising=case, staff=account(request)).respond()


@require_safe
def template(request: HttpRequest) -> HttpResponseBase:
    return download(workbook.template(current_catalogue()), "data-collection-sheet.xlsx", XLSX_TYPE)


def _entries_of(case: Request) -> Entries:
    submission = case.submission
    if submission.entries:
        entries = Entries(**submission.entries)
        # A copied sheet shares its file with the original, which may have been erased since.
        if not (token := entries.fields.get(LOAD_FILE)) or LoadFile.objects.filter(token=token).exists():
            return entries
    sheet, contact = submission.sheet_data, submission.contact | {"language": case.language}
    if len(sheet["cases"]) <= MOST_TYPED_CASES:
        return Entries.from_sheet(sheet, contact)
    entries = Entries.from_sheet(sheet | {"cases": []}, contact)
    name = f"{case.reference}/{submission.number}"
    held = case.load_files.filter(name=name).first() or LoadFile.objects.create(
        request=case, name=name, cases=sheet["cases"]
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
        self.request, self.source, self.revising, self.staff = request, source, revising, staff
        self.catalogue = current_catalogue()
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

    def respond(self) -> HttpResponse:
        if self.request.method != "POST":
            return self._render(checked="example" in self.request.GET or bool(self.source))
        action, _separator, target = self.request.POST.get("action", "submit").partition(":")
        try:
            # A file that was chosen but not yet read and accepted must never be left out silently.
            if self.files.take_step(action):
                return self._render(checked=action == "use_file" and not self.files.pending)
            if action in ("add", "remove"):
                self._change_rows(action, target)
                return self._render(opened=target.partition("-")[0])
            count_preview(self.request)
            return self._submit() if action == "submit" else self._render(checked=True)
        except (RateLimitError, workflow.WorkflowError) as error:
            messages.error(self.request, str(error))
            return self._render(status=429 if isinstance(error, RateLimitError) else 409)

    def _change_rows(self, action: str, target: str) -> None:
        table, _separator, number = target.partition("-")
        rows = self.entries.rows.get(table, [])
        if action == "add" and len(rows) < (MOST_ITEMS if table == "items" else MOST_TYPED_CASES):
            rows.append({})
        elif action == "remove":
            rows[:] = [row for index, row in enumerate(rows) if str(index) != number]

    def _submit(self) -> HttpResponse:
        forms = SheetForms(self.entries, self.catalogue)
        sheet, contact = forms.read_sheet(self.request.POST.get("units_shown", "")), forms.read_contact()
        if sheet is None or contact is None:
            context = preview_context(forms, sheet) | {"errors": list(forms.errors(forms.contact_form))}
            return self._page(forms, context)
        entries = asdict(self.entries)
        # With the content in the key, a sheet that was changed after going back is a new request.
        key = hashlib.sha256(json.dumps([self.key, entries]).encode()).hexdigest()
        language = forms.contact_form.cleaned_data["language"] or get_language()
        filing = Filing(sheet, forms.select(sheet), contact, language, key, forms.typed, entries, forms.load_file)

        def admit() -> None:
            if not self.staff:
                count_stored(self.request)

        if case := self.revising:
            workflow.revise(case, filing, self.staff, admit)
        else:
            case = workflow.submit(filing, self.staff, admit)[0]
        received = _("The sheet is stored as %(reference)s. Its private link goes to %(email)s by mail.")
        messages.success(self.request, received % {"reference": case.reference, "email": contact.email}, "sheet-sent")
        if self.staff:
            return redirect(case if self.staff.has_perm(roles.REVIEW) else "sales")
        return redirect(case.private_path)

    def _render(self, *, checked: bool = False, status: int = 200, opened: str = "") -> HttpResponse:
        forms = SheetForms(self.entries, self.catalogue)
        units_shown = self.request.POST.get("units_shown", "")
        if checked:
            context = preview_context(forms, forms.read_sheet(units_shown))
            forms.hide_contact_errors()
        else:
            # The numbers were not looked at, so the units that they were written in still stand.
            context = builder_context(forms) | {"units_shown": units_shown}
            forms.show_without_errors()
        return self._page(forms, context, status, opened)

    def _page(self, forms: SheetForms, context: dict[str, Any], status: int = 200, opened: str = "") -> HttpResponse:
        held, source = forms.load_file, self.source
        draft = f"{source.reference}-{source.submission.number}-{bool(self.revising)}" if source else "new"
        page = {
            "forms": forms,
            "form": forms.form,
            "sections": forms.form.sections(),
            "open": forms.sections_in_use() | {t: t == opened or bool(self.entries.filled_rows(t)) for t in TABLES},
            "key": self.key,
            "units_shown": context.pop("units_shown", "") or forms.units_shown,
            "files": self.files,
            "held": held,
            "held_lines": first_lines(held.cases or [], held.typed) if held else [],
            "examples": example_titles(),
            "revising": self.revising,
            "staff": self.staff,
            "draft": f"{'staff-' if self.staff else ''}{draft}",
            "restore": self.request.method != "POST" and "example" not in self.request.GET,
            "limits": {"cases": MOST_TYPED_CASES, "items": MOST_ITEMS},
        }
        return render(self.request, "selection/sheet/page.html", page | context, status=status)
