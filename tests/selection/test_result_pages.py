"""How a result reads: its charts, its headline figures and its units."""

from xml.etree import ElementTree

import pytest
from django.template.loader import render_to_string
from hypothesis import given
from hypothesis import strategies as st

from catalogue.output_units import shown_in
from catalogue.rings.bundled import bundled_catalogue
from catalogue.text import Message, dimension, measure
from selection.engine import read_sheet, select
from selection.presentation.result import ShownResult
from tests.selection.steps import approved, example, submitted, text_of

EXCAVATOR = {"machine": "excavator_large", "cases": [{"axial_kn": 555, "radial_kn": 28, "moment_knm": 3928}]}
SHADE = "#dcebf5"


def shown(sheet):
    read = read_sheet(sheet, bundled_catalogue())
    return ShownResult(select(read, bundled_catalogue()), {}, read.output_units)


def live_answer(sheet):
    return " ".join(render_to_string("selection/sheet/_answer.html", {"shown": shown(sheet)}).split())


def marks(chart):
    """The shaded outline, and the centres of the dots without the legend's."""
    elements = list(ElementTree.fromstring(chart.svg.markup()))
    outline = next(element for element in elements if element.get("fill") == SHADE).get("points")
    dots = [(float(element.get("cx")), float(element.get("cy"))) for element in elements if element.get("cx")]
    return [tuple(map(float, corner.split(","))) for corner in outline.split()], dots[1:]


def is_inside(point, outline):
    """By counting the edges above the point, which is moved a little off the axes first."""
    x, y = point[0] + 0.15, point[1] - 0.15
    edges = zip(outline, outline[1:] + outline[:1], strict=True)
    heights = [y0 + (x - x0) / (x1 - x0) * (y1 - y0) for (x0, y0), (x1, y1) in edges if (x0 > x) != (x1 > x)]
    return sum(height < y + 0.6 for height in heights) >= 1 and sum(height > y for height in heights) >= 1


@given(
    loads=st.lists(st.tuples(st.integers(-300, 3000), st.integers(1, 4000)), min_size=1, max_size=4),
    mounting=st.sampled_from(["seated", "suspended"]),
    units=st.sampled_from(["metric", "us"]),
)
def test_each_case_of_a_recommended_ring_is_one_dot_in_the_shaded_region(loads, mounting, units):
    cases = [{"axial_kn": axial, "moment_knm": moment} for axial, moment in loads]
    result = shown({"machine": "grab_crane", "mounting": mounting, "series": ["01"], "cases": cases})
    if result.result.recommended:
        with shown_in(units):
            for chart in (result.charts.raceway, result.charts.bolts):
                outline, dots = marks(chart)
                assert len(dots) == len(cases)
                assert all(is_inside(dot, outline) for dot in dots)


def test_the_axes_fit_the_points():
    """The portal crane's loads use a tenth of C0, and once stood in a corner."""
    outline, dots = marks(shown(example("portal-crane")).charts.raceway)
    left, right = min(x for x, _y in outline), max(x for x, _y in outline)
    assert max(x for x, _y in dots) > left + 0.5 * (right - left)


def test_the_lower_row_cuts_the_corner_of_the_allowed_region():
    outline, _dots = marks(shown(example("portal-crane")).charts.raceway)
    at_the_axis = min(y for x, y in outline if x == min(outline)[0])
    assert min(y for _x, y in outline) < at_the_axis


def test_a_failing_case_is_a_cross_and_says_so():
    chart = shown(example("too-heavy")).charts.raceway
    assert ">Fails<" in chart.svg.markup()
    assert marks(chart)[1] == []


def test_hours_are_no_headline_without_a_required_life_or_a_spectrum():
    def facts(**more):
        result = shown(EXCAVATOR | {"max_rpm": 10} | more)
        return render_to_string("selection/result/_key_facts.html", {"shown": result, "ring": result.ring})

    assert "Revolutions at full load" in facts()
    assert "&nbsp;h" not in facts()
    assert "The loads need" in facts()
    assert "&nbsp;h" in facts(required_life_hours=20)
    assert " swings" in facts(required_swings=1000, swing_deg=45)


def test_the_live_answer_offers_a_spectrum_where_life_alone_decides():
    assert "Add a load spectrum" not in live_answer(example("tower-crane"))
    assert "Add a load spectrum" in live_answer(example("tower-crane") | {"series": [], "required_life_hours": 5000})


@pytest.mark.parametrize(
    ("name", "words"),
    [("portal-crane", "131.45.2000 passes with"), ("hanging-jib", "needs an engineer"), ("too-heavy", "No catalogue")],
)
def test_the_bar_on_a_phone_is_in_plain_words(name, words):
    assert words in live_answer(example(name)).split('data-brief="')[1].split('"')[0]


def test_us_units_follow_the_published_factors():
    """NIST SP 811, B.8: 1 lbf = 4.448222 N, 1 ft·lbf = 1.355818 N·m, 1 lb = 0.4535924 kg, 1 ksi = 6.894757 MPa."""
    sentence = Message("%(force)s kN, %(pressure)s MPa, module %(module)s mm", {"force": "44.48", "pressure": "689.5"})
    sentence.values["module"] = "12"
    with shown_in("us"):
        assert str(sentence) == "10,000 lbf, 100 ksi, module 12 mm"
        assert measure(135.5818, "kN·m").split() == ["100,000", "ft·lbf"]
        assert measure(453.5924, "kg").split() == ["1,000", "lb"]
        assert dimension(1270).split() == ["50.000", "in", "(1270", "mm)"]
    assert str(sentence) == "44.48 kN, 689.5 MPa, module 12 mm"


@pytest.mark.django_db
@pytest.mark.usefixtures("files")
def test_the_page_shows_what_was_ordered(client, engineer):
    choices = {"hardened_depth_mm": 6, "core_hardness_hb": 250, "seal": "double", "protection": "galvanised"}
    page = text_of(client.get(approved(submitted(), engineer, **choices).private_path))
    for expected in ("6 mm (as ordered)", "on a core of 250 HB", "Order specification", "alvanised"):
        assert expected in page
