"""Follows every link that a customer can reach, and notes where another maker is named."""

import re
from collections import Counter, deque
from io import BytesIO
from urllib.parse import urljoin, urlsplit
from zipfile import ZipFile

import pytest
from django.template.loader import render_to_string
from django.urls import resolve
from django.utils import translation

from selection.presentation.proposal import proposal_context
from tests.selection.steps import pdf_pages

# A list of its own, not the product's: a name that the product forgets must still be found.
OTHER_MAKERS = re.compile(
    r"(?<![a-z])(tongli|longwei|chenghui|schaeffler|rothe ?erde|thyssenkrupp|kaydon|liebherr|rollix"
    r"|(?-i:INA|SKF|ISB|IMO))(?![a-z])|统力|龙威|隆威|[成承诚][辉晖]|舍弗勒|斯凯孚|罗特艾德|蒂森克虏伯",
    re.IGNORECASE,
)
# A value of `rating_basis`, which programs send: as a JSON value, among the choices, or in a hidden field.
_API_KEY = re.compile(r"""(basis": ?|"leaflet", ?|value=)"tongli"|'leaflet', ('tongli')""")
_LINK = re.compile(r'(?:href|src)="([^"#]+)')
_SLOW_ROUTES = {"catalogue:data_sheet": 1, "request_pdf": 1, "request_revision": 1, "catalogue:dxf": 2}
_VISITS_PER_ROUTE = 4


def _readable(response):
    content = response.getvalue()
    if content.startswith(b"%PDF"):
        return " ".join(pdf_pages(content))
    if content.startswith(b"PK"):
        with ZipFile(BytesIO(content)) as archive:
            return " ".join(archive.read(name).decode(errors="replace") for name in archive.namelist())
    if "json" in response.get("Content-Type", ""):
        return re.sub(r"\\u([0-9a-f]{4})", lambda found: chr(int(found[1], 16)), content.decode())
    return content.decode(errors="replace")


class Crawl:
    def __init__(self, client, language):
        self.client = client
        self.language = language
        self.hits = {}
        self.routes = Counter()
        self._seen = set()

    def read(self, place, text):
        text = " ".join(_API_KEY.sub("", text).split())
        for found in OTHER_MAKERS.finditer(text):
            self.hits.setdefault(text[max(0, found.start() - 40) : found.end() + 40], place)

    def get(self, address):
        response = self.client.get(address, headers={"Accept-Language": self.language})
        assert response.status_code < 500, address
        self.routes[resolve(urlsplit(address).path).view_name] += response.status_code == 200
        text = _readable(response)
        self.read(address, text)
        return text

    def post(self, address, data, **options):
        response = self.client.post(address, data, headers={"Accept-Language": self.language}, **options)
        self.read(address, _readable(response))
        return response

    def follow(self, *addresses, within="/"):
        """Visits each of these, and of what they lead to a few pages of every route."""
        waiting = deque(addresses)
        queued = Counter()
        while waiting:
            address = waiting.popleft()
            for link in _LINK.findall(self.get(address)):
                target = urljoin(address, link.replace("&amp;", "&"))
                if not target.startswith(within) or target.startswith("/static/") or target in self._seen:
                    continue
                self._seen.add(target)
                route = resolve(urlsplit(target).path).view_name
                if max(queued[route], self.routes[route]) < _SLOW_ROUTES.get(route, _VISITS_PER_ROUTE):
                    queued[route] += 1
                    waiting.append(target)

    def proposal(self, proposal):
        """All that goes to the printer, without the seconds that the layout takes."""
        with translation.override(self.language):
            self.read(proposal.file_name, render_to_string("selection/proposal.html", proposal_context(proposal)))

    def mails(self, messages):
        for message in messages:
            parts = [message.subject, message.body, *(content for content, _type in message.alternatives)]
            self.read(f"mail: {message.subject}", " ".join(parts))

    def expect_no_other_maker(self):
        if self.hits:
            pytest.fail("\n".join(f"{place}: {text}" for text, place in self.hits.items()), pytrace=False)
