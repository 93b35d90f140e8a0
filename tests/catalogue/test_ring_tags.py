"""No test here may use the database, and so neither may the tags."""

import pytest
from django.template import Context, Template

from catalogue.output_units import shown_in
from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.mounting import mounting_data
from catalogue.rings.provenance import names_other_maker

PARTS = Template(
    "{% load rings %}{% ring_section ring %}{% ring_data ring %}{% bolt_tightening ring mounting %}"
    "{% mounting_and_care ring mounting %}{% care_guide %}"
)


@pytest.mark.parametrize(
    ("key", "temperature", "shown", "not_shown"),
    [
        (
            ("L", "LW414.20"),
            None,
            ["for 10 bolts", "for 12 bolts", "Threaded holes, 20\xa0mm deep", "Nitrile"],
            ["tensioner"],
        ),
        (
            ("HJ", "HJN.50.4030A"),
            150,
            ["On request for this size", "inferred", "tensioner", "Fluoro"],
            ["Oil the threads"],
        ),
        (("07", "071.22.372"), 250, ["Clearances and run-outs", "a special seal"], ["Axial run-out"]),
        (("Q", "QW400.16A"), None, ["The module is unknown", "dashed teeth"], ["Backlash, soft"]),
        (("06", "060.20.414"), None, ["≤ 0.28\xa0mm", "≤ 0.24\xa0mm", "this series’ own"], ["0.04–0.20"]),
        (("01", "010.20.200"), None, ["one bolt fewer in both rings"], []),
        (
            ("01", "010.40.900"),
            None,
            ["0.06–0.30\xa0mm", "± 3\xa0mm"],
            ["Module", "Backlash, soft", "Run-out of the gear"],
        ),
    ],
)
def test_the_parts_say_what_holds_for_this_ring(key, temperature, shown, not_shown):
    ring = bundled_catalogue().by_key[key]
    page = PARTS.render(Context({"ring": ring, "mounting": mounting_data(ring, "10.9", None, temperature)}))
    assert [text for text in shown if text not in page] == []
    assert [text for text in [*not_shown, "<h1", "<h2", "style=", "None"] if text in page] == []
    assert not names_other_maker(page)


def test_in_us_units_lengths_keep_their_millimetres_and_the_module_stays_metric():
    ring = bundled_catalogue().by_key["13", "131.45.2000"]
    with shown_in("us"):
        page = PARTS.render(Context({"ring": ring, "mounting": mounting_data(ring, "10.9")})).replace("\xa0", " ")
    for text in ("72.638 in (1845 mm)", "0.0016–0.0059 in (0.04–0.15 mm)", "<dd>16&nbsp;mm", "ft·lbf"):
        assert text in page
    assert " kN" not in page
    # 0.005/3 × 2000 × 231 = 770 cm³, at 29.574 cm³ to the fluid ounce
    assert "26 fl oz" in page and "for -22 °F to 158 °F" in page and "°C" not in page
