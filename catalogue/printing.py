"""Turns a template into a tagged PDF, with no way to reach the network or the disk."""

import gc
import re
import threading
from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string

from catalogue.audience import written_for
from catalogue.rings.drawings.svg import ACCENT

_ONE_AT_A_TIME = threading.Lock()  # Pango's font map is shared, and is not safe across threads
_DRAWING = re.compile(r'<svg [^>]*role="img" aria-label="([^"]*)">.*?</svg>', re.DOTALL)
_BLOCK_TAG = re.compile(r"\s*(</?(?:d[ldt]|t[rdh]|thead|tbody|table|div|p|[uo]l|li|h\d|figure)\b[^>]*>)\s*")


@cache
def _fonts() -> Any:
    from weasyprint.text.fonts import FontConfiguration

    return FontConfiguration()


@lru_cache(maxsize=4)
def _stylesheet(accent: str) -> Any:
    from weasyprint import CSS

    source = (settings.ASSETS_DIR / "static" / "css" / "print.css").read_text(encoding="utf-8")
    return CSS(string=source.replace(ACCENT, accent), font_config=_fonts())


def _accent(context: dict[str, Any]) -> str:
    """The operator's colour. A letterhead stored by release 1.0.0 has none."""
    accent = context.get("letterhead", {}).get("accent", "")
    return accent if re.fullmatch("#[0-9a-fA-F]{6}", accent) else ACCENT


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A layout makes a million objects that all live until it ends, so looking for garbage meanwhile is wasted."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def _lightened(markup: str) -> str:
    """The same page with less to parse and lay out: drawings as images, and no white space between blocks."""

    def as_image(drawing: re.Match[str]) -> str:
        source = b64encode(drawing[0].encode()).decode()
        return f'<img class="drawing" alt="{drawing[1]}" src="data:image/svg+xml;base64,{source}">'

    return _BLOCK_TAG.sub(r"\1", _DRAWING.sub(as_image, markup))


def print_pdf(template: str, context: dict[str, Any], *, tagged: bool = True) -> bytes:
    """Renders `template` for customers, in the accent colour of the context's `letterhead`."""
    # Imported late: it takes half a second, and most processes never print.
    from weasyprint import HTML
    from weasyprint.urls import URLFetcher

    with written_for("customer"):  # a PDF gets passed on, whoever asked for it
        markup = render_to_string(template, context)
    fetcher = URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
    with _ONE_AT_A_TIME, _collector_paused():
        page = HTML(string=_lightened(markup), url_fetcher=fetcher)
        stylesheet = _stylesheet(_accent(context))
        return bytes(page.write_pdf(stylesheets=[stylesheet], font_config=_fonts(), pdf_tags=tagged))
