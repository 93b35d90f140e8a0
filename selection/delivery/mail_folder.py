"""The default mail backend: one .eml file per mail in the data folder, which any mail program opens."""

import re
import tempfile
from collections.abc import Sequence
from pathlib import Path

from django.conf import settings
from django.core.mail import EmailMessage
from django.core.mail.backends.base import BaseEmailBackend


def _folder() -> Path:
    return Path(settings.DATA_DIR) / "mail"


class EmailBackend(BaseEmailBackend):
    def send_messages(self, email_messages: Sequence[EmailMessage]) -> int:
        _folder().mkdir(exist_ok=True)
        for message in email_messages:
            mime = message.message()
            # Named after its id, so that a second delivery replaces the first.
            name = re.sub(r"[^\w-]", "", str(mime["Message-ID"]).partition("@")[0])
            with tempfile.NamedTemporaryFile(dir=_folder(), prefix=name, suffix=".part", delete=False) as draft:
                draft.write(mime.as_bytes())
            Path(draft.name).replace(_folder() / f"{name}.eml")
        return len(email_messages)


def remove_mail(reference: str) -> None:
    for path in _folder().glob(f"{reference}-*"):
        path.unlink(missing_ok=True)
