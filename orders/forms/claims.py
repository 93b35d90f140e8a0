"""The owner's warranty claim, and R&D's decision on it."""

from io import BytesIO
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _
from PIL import Image, ImageFile, ImageOps

from orders.forms.fields import paragraph
from orders.models import Claim
from selection.workflow import LARGEST_ATTACHMENT, MOST_ATTACHMENTS

LONGEST_SIDE = 3000
_MOST_PIXELS = 30_000_000
_LIMITS = _("Up to five photos of 20 MB each, as JPEG, PNG or WebP.")


def as_jpeg(upload: UploadedFile) -> bytes:
    """Draws the photo again, upright. Only its pixels are kept, so it is safe to show and does not tell its place."""
    name = {"name": upload.name}
    too_large = forms.ValidationError(_("“%(name)s” has too many pixels. Make it smaller.") % name)
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint turns this on for the whole process
    try:
        with Image.open(upload, formats=["JPEG", "PNG", "WEBP"]) as opened:
            opened.draft(None, (LONGEST_SIDE // 2, LONGEST_SIDE // 2))  # a large JPEG is reduced as it is read
            if opened.width * opened.height > _MOST_PIXELS:
                raise too_large
            upright = ImageOps.exif_transpose(opened)
            # Converting 16-bit grey would clip it to white.
            photo = (upright.point(lambda grey: grey / 256) if upright.mode == "I;16" else upright).convert("RGBA")
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError):
        raise forms.ValidationError(
            _("“%(name)s” is not a JPEG, PNG or WebP photo, or it is damaged.") % name
        ) from None
    photo.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    paper = Image.new("RGB", photo.size, "white")
    paper.paste(photo, mask=photo)
    jpeg = BytesIO()
    paper.save(jpeg, "JPEG", quality=88)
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
