"""Turns a template into a PDF, with no way to reach the network or the disk."""

import threading
from functools import cache
from typing import Any

from django.conf import settings
from django.template.loader import render_to_string

from catalogue.audience import written_for

_ONE_AT_A_TIME = threading.Lock()  # Pango's font map is shared, and is not safe across threads


@cache
def _stylesheet() -> tuple[Any, Any]:
    from weasyprint import CSS
    from weasyprint.text.fonts import FontConfiguration

    fonts = FontConfiguration()
    source = (settings.ASSETS_DIR / "static" / "css" / "print.css").read_text(encoding="utf-8")
    return CSS(string=source, font_config=fonts), fonts


def print_pdf(template: str, context: dict[str, Any]) -> bytes:
    # Imported late: it takes half a second, and most processes never print.
    from weasyprint import HTML
    from weasyprint.urls import URLFetcher

    stylesheet, fonts = _stylesheet()
    fetcher = URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
    with written_for("customer"):  # a PDF gets passed on, whoever asked for it
        page = HTML(string=render_to_string(template, context), url_fetcher=fetcher)
    with _ONE_AT_A_TIME:
        return bytes(page.write_pdf(stylesheets=[stylesheet], font_config=fonts))
