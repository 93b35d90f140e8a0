"""The sheet's buttons for a load file: read it, read it again with answers, accept it, or drop it."""

from django.conf import settings
from django.http import HttpRequest
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from catalogue.reading.numbers import excerpt
from catalogue.rings.catalogue import Catalogue
from selection.access.rate_limits import count_preview, count_stored
from selection.forms import workbook
from selection.forms.entries import LOAD_FILE, Entries
from selection.forms.load_file import PendingFile, posted_choices
from selection.intake.load_files import Choices
from selection.models import LoadFile

_FILES_PER_REQUEST = 4
_DECIDE = gettext_noop("Check what was read from the file, then use it or discard it.")


class FileSteps:
    def __init__(self, request: HttpRequest, entries: Entries, catalogue: Catalogue) -> None:
        self.request, self.entries, self.catalogue = request, entries, catalogue
        self.pasted, self.error = request.POST.get("pasted", ""), ""
        token = request.POST.get("pending_file", "")
        stored = LoadFile.objects.filter(token=token).first() if token and token.isprintable() else None
        self.pending = PendingFile(stored, posted_choices(request.POST)) if stored and stored.cases is None else None
        if stored and not self.pending:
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
            self._accept(self.pending, action)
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
        if upload and (upload.size or 0) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            self.error = _("A load file takes at most 5 MB.")
            return
        count_stored(self.request, "load_file", _FILES_PER_REQUEST)
        name = excerpt(upload.name or "", 120) if upload else _("Pasted cells")
        content = upload.read() if upload else self.pasted.encode("utf-8-sig")
        self.pending, self.pasted = PendingFile(LoadFile.objects.create(name=name, content=content), Choices()), ""

    def _accept(self, pending: PendingFile, action: str) -> None:
        if action == "use_file" and pending.is_usable and self.request.POST.get("file_seen") == pending.fingerprint:
            self.entries.fields |= workbook.entries_of(pending.template_fields, self.catalogue)
            pending.accept()
            self.entries.fields[LOAD_FILE] = pending.stored.token
            self.pending = None
        elif action != "read_file":
            self.error = _(_DECIDE)
