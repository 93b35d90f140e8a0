"""Pictures as cameras, scanners and design programs save them."""

from io import BytesIO

import pytest
from PIL import Image, ImageDraw

from catalogue.pixels import UnreadablePictureError, on_white, read_pixels

ORIENTATION = 0x0112


def drawing(mode, ground="white", ink="black", size=(200, 100)):
    """Ink in its upper left quarter only."""
    image = Image.new(mode, size, ground)
    ImageDraw.Draw(image).rectangle((0, 0, size[0] // 2, size[1] // 2), ink)
    return image


def saved(image, file_format, **options):
    image.save(file := BytesIO(), file_format, **options)
    return file.getvalue()


def held_sideways():
    exif = Image.Exif()
    exif[ORIENTATION] = 6
    return saved(drawing("RGB").transpose(Image.Transpose.ROTATE_90), "JPEG", exif=exif)


FILES = {
    "camera held sideways": held_sideways,
    "camera with a depth map": lambda: saved(drawing("RGB"), "MPO", save_all=True, append_images=[drawing("RGB")]),
    "48 megapixels": lambda: saved(drawing("L", size=(9800, 4900)), "JPEG"),
    "CMYK": lambda: saved(drawing("RGB").convert("CMYK"), "JPEG"),
    "progressive": lambda: saved(drawing("RGB"), "JPEG", progressive=True),
    "transparent": lambda: saved(drawing("RGBA", ground=(0, 0, 0, 0)), "PNG"),
    "transparent grey": lambda: saved(drawing("LA", ground=(0, 0), ink=(0, 255)), "PNG"),
    "transparent palette": lambda: saved(drawing("P", ground=(1, 1, 1), ink=(0, 0, 0)), "PNG", transparency=0),
    "16-bit scan": lambda: saved(drawing("I;16", ground=65535, ink=2000), "PNG"),
    "1-bit scan": lambda: saved(drawing("1"), "PNG"),
}


@pytest.mark.parametrize("kind", FILES)
def test_a_picture_comes_out_upright_and_dark_on_white(kind):
    grey = on_white(read_pixels(BytesIO(FILES[kind]()), (200, 200))).convert("L")
    assert grey.size == (200, 100)
    quarters = [round(grey.getpixel((x, y)) / 255) for y in (25, 75) for x in (50, 150)]
    assert quarters == [0, 1, 1, 1]


def test_half_a_file_is_not_shown_as_half_a_picture():
    content = saved(Image.effect_noise((200, 100), 50), "JPEG")
    with pytest.raises(UnreadablePictureError):
        read_pixels(BytesIO(content[: len(content) // 2]), (200, 200))
