"""The sheet's buttons for a load file: read it, answer a question about it, accept it, or drop it."""

from django.http import HttpRequest
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from catalogue.reading.numbers import excerpt
from catalogue.rings.catalogue import Catalogue
from selection.access.rate_limits import count_preview, count_stored
from selection.forms import workbook
from selection.forms.entries import LOAD_FILE, Entries
from selection.forms.load_file import ANSWER, PendingFile, posted_answers
from selection.intake.cells import MOST_SERIES_BYTES
from selection.models import LoadFile

_FILES_PER_REQUEST = 4
_DECIDE = gettext_noop("Check what was read from the file, then use it or discard it.")


class FileSteps:
    def __init__(self, request: HttpRequest, entries: Entries, catalogue: Catalogue) -> None:
        self.request = request
        self.entries = entries
        self.catalogue = catalogue
        self.pasted = request.POST.get("pasted", "")
        self.error = ""
        self.pending: PendingFile | None = None
        self.took_chart = False
        token = request.POST.get("pending_file", "")
        stored = LoadFile.objects.filter(token=token).first() if token and token.isprintable() else None
        if stored and stored.cases is None:
            self.pending = PendingFile(stored, posted_answers(request.POST), entries.fields)
        elif stored:
            entries.fields[LOAD_FILE] = token  # accepted a moment ago: a double click, or the Back button
        self._lost = bool(token) and stored is None

    def take_step(self, action: str) -> bool:
        """Whether the page must come back for the file's sake, whatever button was pressed."""
        if action == "drop_file":
            self.entries.fields[LOAD_FILE] = ""
        elif action == "discard_file":
            self.pending = None
        elif "upload" in self.request.FILES or self.pasted.strip():
            self._store()
        elif self._lost:
            self.error = _("The load file is no longer stored. Upload it again.")
        elif self.pending and action not in ("add", "remove"):
            count_preview(self.request)
            self._decide(self.pending, action)
        elif action == "read_file":
            self.error = _("Choose a file, or paste some cells.")
        else:
            return False
        if action == "submit":
            self.error = " ".join([_("The sheet was not sent."), self.error or _(_DECIDE)])
        return True

    def _store(self) -> None:
        upload = self.request.FILES.get("upload")
        if upload and self.pasted.strip():
            self.error = _("Give either a file or pasted cells. Clear the cells to read a file.")
            return
        count_stored(self.request, "load_file", _FILES_PER_REQUEST)
        name = excerpt(upload.name or "", 120) if upload else _("Pasted cells")
        content = upload.read(MOST_SERIES_BYTES + 1) if upload else self.pasted.encode("utf-8-sig")
        pending = PendingFile(LoadFile(name=name, content=content), {}, self.entries.fields)
        if pending.table.too_large:
            self.error = _("A load file takes at most 5 MB, and a time series in a text file 20 MB.")
            return
        pending.stored.save()
        self.pending = pending
        self.pasted = ""

    def _decide(self, pending: PendingFile, action: str) -> None:
        was_seen = self.request.POST.get("file_seen") == pending.fingerprint
        if action == "use_file" and pending.is_usable and was_seen:
            self._accept(pending)
        elif pending.answers.get("chart") and pending.table.chart and was_seen:
            self.entries.set_load_chart(pending.table.chart)
            self.took_chart = True
            self.pending = None
        elif action not in ("read_file", "reset_file", ANSWER):
            self.error = _(_DECIDE)

    def _accept(self, pending: PendingFile) -> None:
        fields = self.entries.fields
        fields |= workbook.entries_of(pending.template_fields, self.catalogue)
        fields |= {offer.field: offer.text for offer in pending.offers if pending.answers.get(f"offer_{offer.field}")}
        if pending.table.factored:
            fields["loads_factored"] = "on"
        pending.accept()
        fields[LOAD_FILE] = pending.stored.token
        self.pending = None
