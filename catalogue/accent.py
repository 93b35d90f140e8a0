"""The operator's accent colour, darkened where text in it would be hard to read."""

from dataclasses import dataclass

DEFAULT_ACCENT = "#0b5c8e"
READABLE_CONTRAST = 4.5  # WCAG 2.2, criterion 1.4.3
_PAGE_GREY = (233, 237, 241)  # the darkest neutral ground that links stand on
_WHITE = (255, 255, 255)
_BLACK = (0, 0, 0)

Rgb = tuple[int, ...]


@dataclass(frozen=True)
class Palette:
    accent: Rgb  # text on a light ground, and the ground of white text
    dark: Rgb  # under the pointer
    wash: Rgb  # the ground of notices


def rgb(colour: str) -> Rgb:
    return tuple(bytes.fromhex(colour.removeprefix("#")))


def hex_colour(colour: Rgb) -> str:
    return f"#{bytes(colour).hex()}"


def contrast(one: Rgb, other: Rgb) -> float:
    """WCAG's contrast ratio. #767676 is its well-known lightest grey that is readable on white:

    >>> round(contrast(rgb("#767676"), rgb("#ffffff")), 2)
    4.54
    """
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def palette(colour: str) -> Palette:
    """Keeps the hue, and takes away as little light as it must."""
    chosen = rgb(colour)
    wash = _mixed(chosen, _WHITE, 0.92)
    shades = (_mixed(chosen, _BLACK, percent / 100) for percent in range(101))
    accent = next(
        shade for shade in shades if min(contrast(shade, wash), contrast(shade, _PAGE_GREY)) >= READABLE_CONTRAST
    )
    return Palette(accent, _mixed(accent, _BLACK, 0.25), wash)


def stylesheet(colour: str) -> str:
    """Overrides the variables of frame.css."""
    colours = palette(colour)
    variables = {
        "accent": hex_colour(colours.accent),
        "accent-dark": hex_colour(colours.dark),
        "accent-wash": hex_colour(colours.wash),
        "accent-rgb": ", ".join(map(str, colours.accent)),
        "accent-dark-rgb": ", ".join(map(str, colours.dark)),
    }
    return ":root {\n" + "".join(f"  --{name}: {value};\n" for name, value in variables.items()) + "}\n"


def _luminance(colour: Rgb) -> float:
    shares = [channel / 255 for channel in colour]
    red, green, blue = (share / 12.92 if share <= 0.04045 else ((share + 0.055) / 1.055) ** 2.4 for share in shares)
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


def _mixed(colour: Rgb, towards: Rgb, share: float) -> Rgb:
    return tuple(round(own + (target - own) * share) for own, target in zip(colour, towards, strict=True))
