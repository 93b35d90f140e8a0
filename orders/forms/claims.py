"""The owner's warranty claim, and R&D's decision on it."""

from io import BytesIO
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from catalogue.pixels import TooManyPixelsError, UnreadablePictureError, on_white, read_pixels
from orders.forms.fields import paragraph
from orders.models import Claim
from selection.workflow import LARGEST_ATTACHMENT, MOST_ATTACHMENTS

LONGEST_SIDE = 3000
_LIMITS = _("Up to five photos of 20 MB each, as JPEG, PNG or WebP.")


def as_jpeg(upload: UploadedFile) -> bytes:
    """Draws the photo again, upright. Only its pixels are kept, so it is safe to show and does not tell its place."""
    name = {"name": upload.name}
    try:
        photo = read_pixels(upload, (LONGEST_SIDE, LONGEST_SIDE), ("JPEG", "PNG", "WEBP"))
    except TooManyPixelsError:
        raise forms.ValidationError(_("“%(name)s” has too many pixels. Make it smaller.") % name) from None
    except UnreadablePictureError:
        text = _("“%(name)s” is not a JPEG, PNG or WebP photo, or it is damaged.")
        raise forms.ValidationError(text % name) from None
    jpeg = BytesIO()
    on_white(photo).save(jpeg, "JPEG", quality=88)
    return jpeg.getvalue()


class PhotosInput(forms.FileInput):
    allow_multiple_selected = True


class PhotosField(forms.Field):
    def clean(self, value: Any) -> list[bytes]:
        uploads = value or []
        if len(uploads) > MOST_ATTACHMENTS or any(upload.size > LARGEST_ATTACHMENT for upload in uploads):
            raise forms.ValidationError(_LIMITS)
        return [as_jpeg(upload) for upload in uploads]


class ClaimForm(forms.Form):
    # How many claims the ring had when this page was opened: it tells a second claim from a double click.
    earlier = forms.IntegerField(widget=forms.HiddenInput, required=False)
    text = paragraph(
        _("What is wrong with the ring?"),
        required=True,
        rows=5,
        help_text=_("Say what you noticed, since when, and what the machine was doing."),
    )
    photos = PhotosField(
        label=_("Photos"),
        required=False,
        help_text=_LIMITS,
        widget=PhotosInput(
            {
                "accept": "image/jpeg,image/png,image/webp",
                "data-most": MOST_ATTACHMENTS,
                "data-largest": LARGEST_ATTACHMENT,
                "data-too-large": _LIMITS,
            }
        ),
    )


class DecisionForm(forms.Form):
    text = paragraph(_("Finding"), required=True, rows=5, help_text=_("The customer reads this."))
    outcome = forms.ChoiceField(label=_("Decision"), choices=Claim.Outcome.choices, widget=forms.RadioSelect)
