import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalogue.accent import DEFAULT_ACCENT, contrast, hex_colour, palette, rgb
from catalogue.models import Maker


@given(st.tuples(*[st.integers(0, 255)] * 3))
def test_any_colour_gives_readable_text(colour):
    colours = palette(hex_colour(colour))
    for ground in rgb("#ffffff"), rgb("#f4f6f8"), colours.wash:
        assert contrast(colours.accent, ground) >= 4.5
        assert contrast(colours.dark, ground) >= 4.5


@pytest.mark.parametrize("colour", [DEFAULT_ACCENT, "#8b0000", "#000000"])
def test_a_dark_colour_stays_as_it_is(colour):
    assert Maker(accent=colour).letterhead()["accent"] == colour


@pytest.mark.parametrize("address", ["/", "/admin/"])
def test_the_colour_reaches_the_pages(admin_client, address):
    Maker.objects.create(accent="#8B0000")
    stylesheet = re.search(r'href="([^"]*accent[^"]*)"', admin_client.get(address).text)[1]
    assert "--accent: #8b0000;" in admin_client.get(stylesheet).text
