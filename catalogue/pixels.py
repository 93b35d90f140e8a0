"""Pictures as cameras, scanners and design programs save them, brought to plain upright pixels."""

import math
from collections.abc import Sequence
from typing import IO

from PIL import Image, ImageFile, ImageOps

MOST_PIXELS = 25_000_000  # 100 MB when decoded


class TooManyPixelsError(ValueError):
    pass


class UnreadablePictureError(ValueError):
    pass


def read_pixels(file: IO[bytes], largest: tuple[int, int], formats: Sequence[str] = ("PNG", "JPEG")) -> Image.Image:
    """RGBA of at most the `largest` size, turned as the camera was held, and without the file's other data."""
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint turns this on for the whole process
    try:
        with Image.open(file, formats=list(formats)) as opened:
            # A phone's JPEG is decoded at a fraction of its size.
            share = max(largest) / max(opened.size)
            opened.draft(None, (math.ceil(share * opened.width), math.ceil(share * opened.height)))
            if opened.width * opened.height > MOST_PIXELS:
                raise Image.DecompressionBombError
            upright = ImageOps.exif_transpose(opened)
            # Converting 16-bit grey would clip it to white.
            image = (upright.point(lambda grey: grey / 256) if upright.mode == "I;16" else upright).convert("RGBA")
    except Image.DecompressionBombError:
        raise TooManyPixelsError from None
    except (OSError, ValueError, SyntaxError):
        raise UnreadablePictureError from None
    image.thumbnail(largest, Image.Resampling.LANCZOS)
    image.info.clear()
    return image


def on_white(pixels: Image.Image) -> Image.Image:
    """Drawings and charts often are black lines on a transparent ground."""
    return Image.alpha_composite(Image.new("RGBA", pixels.size, "white"), pixels).convert("RGB")
