"""Uploaded logos and charts, drawn again as data: addresses. Nothing of a file but its pixels is kept."""

import base64
import io
from typing import IO

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from PIL import Image

from catalogue.pixels import TooManyPixelsError, UnreadablePictureError, on_white, read_pixels

SIZE = (720, 240)  # of a logo: 20 mm high at 300 dpi
SMALL_BYTES = 40_000
CHART_SIZE = (2400, 2400)
CHART_PNG_BYTES = 1_000_000  # a larger one is a scan or a photograph, which JPEG suits better


def logo_address(file: IO[bytes]) -> str:
    """Raises ValidationError."""
    image = _pixels(file, SIZE)
    png = _encoded(image, "PNG")
    return _address(png if len(png) <= SMALL_BYTES else _encoded(image.quantize(), "PNG"), "png")


def chart_address(file: IO[bytes]) -> str:
    """Raises ValidationError."""
    image = on_white(_pixels(file, CHART_SIZE))
    png = _encoded(image, "PNG")
    return _address(png, "png") if len(png) <= CHART_PNG_BYTES else _address(_encoded(image, "JPEG"), "jpeg")


def picture_file(address: str) -> tuple[bytes, str]:
    """The content and its type."""
    header, content = address.split(";base64,")
    return base64.b64decode(content), header.removeprefix("data:")


def picture_size(address: str) -> tuple[int, int]:
    with Image.open(io.BytesIO(picture_file(address)[0])) as image:
        return image.size


def _pixels(file: IO[bytes], largest: tuple[int, int]) -> Image.Image:
    try:
        return read_pixels(file, largest)
    except TooManyPixelsError:
        raise ValidationError(_("The picture has more than 25 million pixels. Make it smaller.")) from None
    except UnreadablePictureError:
        raise ValidationError(_("This is not a PNG or JPEG picture, or it is damaged.")) from None


def _encoded(image: Image.Image, file_format: str) -> bytes:
    buffer = io.BytesIO()
    image.save(buffer, file_format, optimize=True, quality=88)
    return buffer.getvalue()


def _address(content: bytes, subtype: str) -> str:
    return f"data:image/{subtype};base64,{base64.b64encode(content).decode('ascii')}"
