import math
from dataclasses import replace
from itertools import combinations, product
from xml.etree.ElementTree import fromstring

import pytest

from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.designations.options import Options
from catalogue.rings.drawings.polygons import hatching
from catalogue.rings.drawings.section import section
from catalogue.rings.drawings.section_svg import section_svg
from catalogue.rings.drawings.star import star_svg
from catalogue.rings.drawings.svg import text_width
from catalogue.rings.mounting import star_sequence
from catalogue.rings.ring import GEARS, STRUCTURES

RINGS = bundled_catalogue().by_key
SAMPLE = bundled_catalogue().rings[::7]
ORDERED = Options(fit="spigot", holes="threaded")


def texts(svg):
    return [element.text for element in fromstring(svg.markup()).iterfind("{*}text")]


def label_boxes(svg):
    for element in fromstring(svg.markup()).iterfind("{*}text"):
        x, y, size = (float(element.get(name)) for name in ("x", "y", "font-size"))
        width = text_width(element.text, size)
        before = width * {"start": 0, "middle": 0.5, "end": 1}[element.get("text-anchor")]
        if element.get("transform"):
            yield x - 0.75 * size, y - before, x, y - before + width
        else:
            yield x - before, y - 0.75 * size, x - before + width, y


def assert_legible(svg):
    boxes = list(label_boxes(svg))
    assert all(min(box) >= 0 and box[2] <= svg.width and box[3] <= svg.height for box in boxes), texts(svg)
    assert not any(a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3] for a, b in combinations(boxes, 2))


def in_steel(parts, point):
    x, y = point
    return any(
        sum(
            (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0)
            for (x0, y0), (x1, y1) in zip(part.outline, part.outline[1:] + part.outline[:1], strict=True)
        )
        % 2
        for part in parts.steel
    )


def test_labels_stay_apart_and_on_the_sheet():
    for ring, width in product(SAMPLE, (350, 520)):
        assert_legible(section_svg(ring, width, ORDERED if width == 350 else None))


def test_elements_and_holes_lie_in_the_open_and_the_section_has_the_ring_s_size():
    for ring, options in product(SAMPLE, (None, ORDERED)):
        parts = section(ring, options)
        probes = [
            (x + 0.95 * radius * math.cos(angle), z + 0.95 * radius * math.sin(angle))
            for (x, z), radius in parts.balls
            for angle in range(6)
        ]
        for box in [*parts.rollers, *(hole.outline for hole in parts.holes)]:
            x, z = (sum(values) / 4 for values in zip(*box, strict=True))
            probes += [(x + 0.95 * (corner[0] - x), z + 0.95 * (corner[1] - z)) for corner in box]
        assert not any(in_steel(parts, probe) for probe in probes), ring.designation
        radii, heights = zip(*parts.points, strict=True)
        assert (min(heights), max(heights)) == pytest.approx((0, ring.height_mm))
        if ring.overall_outer_mm and ring.overall_inner_mm:
            assert (2 * min(radii), 2 * max(radii)) == pytest.approx((ring.overall_inner_mm, ring.overall_outer_mm))


@pytest.mark.parametrize("gear", GEARS)
@pytest.mark.parametrize("structure", STRUCTURES)
def test_every_structure_in_every_gear_form(structure, gear):
    designation = {"none": "130.32.1000", "external": "131.32.1000", "internal": "133.32.1000"}[gear]
    parts = section(replace(RINGS["13", designation], structure=structure))
    rows = {"single_row_ball": (1, 0), "cross_roller": (0, 1), "triple_row_roller": (0, 3)}.get(structure, (2, 0))
    assert (len(parts.balls), len(parts.rollers)) == rows
    is_split = structure not in {"single_row_ball", "double_row_ball"}
    assert len(parts.steel) == (6 if is_split else 4)
    if gear == "none":
        assert parts.teeth is None
    else:
        assert (parts.teeth.tip > parts.teeth.root > 500) == (gear == "external")
        # Teeth are never cut across a split: the ring that has them is in two pieces, either side of its hole.
        beyond_hole = [part for part in parts.steel if any(x == parts.teeth.root for x, _z in part.outline)]
        assert len(beyond_hole) == 1


def test_further_rows_have_the_sizes_of_jbt_2300():
    assert [2 * radius for _at, radius in section(RINGS["02", "021.30.1120"]).balls] == [30, 25]
    upper, lower, radial = section(RINGS["13", "131.45.2000"]).rollers
    diameters = upper[2][1] - upper[0][1], lower[2][1] - lower[0][1], abs(radial[2][0] - radial[0][0])
    assert diameters == pytest.approx((45, 32, 25))


def test_the_labels_are_the_ring_s_own_numbers():
    assert set(texts(section_svg(RINGS["01", "011.40.900"]))) == {
        *("Raceway Ø900", "Ø1022", "Ø778", "Tip Ø1062.4", "Ø978, 30 × Ø22", "Ø822, 30 × Ø22", "80", "100"),
        *("Ø901", "Ø898", "90", "10", "Balls Ø40", "Module 8, teeth 130", "6 grease holes M10×1"),
    }


def test_the_spigots_and_threads_are_drawn_as_ordered():
    ring = RINGS["13", "131.45.2000"]
    labels = texts(section_svg(ring, options=Options(fit="spigot", holes="inner_threaded")))
    assert {"Ø2055 H9–H10", "Ø2033 h9–h10", "Ø1845, 60 × M30", "Ø2155, 60 × Ø33", "Threads M30, 60 deep"} <= set(labels)
    assert {"219", "177", "54"} <= set(labels)
    outer, inner = section(ring, ORDERED).holes
    assert [(hole.bottom, hole.top) for hole in (outer, inner)] == [(0, 60), (171, 231)]  # each opens in its seat


def test_a_changed_height_takes_the_ring_heights_off_the_drawing():
    parts = section(replace(RINGS["01", "011.40.900"], height_mm=120))
    assert [height.label for height in parts.heights] == ["80", "120"]


def test_a_reconstructed_gear_and_a_plug_are_marked():
    ring = next(ring for ring in RINGS.values() if ring.gear_reconstructed)
    assert not section(ring).teeth.known
    assert any("reconstructed" in label for label in texts(section_svg(ring)))
    assert any("filling plug" in label for label in texts(section_svg(RINGS["01", "010.25.450"])))
    assert not any("filling plug" in label for label in texts(section_svg(RINGS["01", "010.25.500"])))


def test_unknown_sizes_are_never_given_a_number():
    labels = texts(section_svg(RINGS["Q", "QW400.16A"]))
    assert {"Tip Ø unknown", "Module unknown, teeth unknown"} <= set(labels)
    assert "Ø475" not in labels  # the mirror image of its bore
    assert "unknown" in texts(section_svg(RINGS["07", "071.22.372"]))
    assert "Ø unknown" in texts(section_svg(replace(RINGS["01", "010.40.900"], outer_mm=None)))


def test_a_flanged_ring_has_thin_flanges_and_tapped_holes_in_its_gear():
    geared, flange = section(RINGS["L", "LW1055.32"]).holes
    assert (geared.tapped, geared.diameter_mm, flange.tapped, flange.diameter_mm) == (True, 20, False, 22)
    assert flange.top - flange.bottom == 21  # as in the leaflet


def test_hatching_leaves_out_a_notch():
    fork = [(0, 0), (30, 0), (30, 30), (20, 30), (20, 10), (10, 10), (10, 30), (0, 30)]
    length = sum(math.dist(*line) for line in hatching(fork, 0.1, 1))
    assert length * 0.1 == pytest.approx(30 * 30 - 10 * 20, rel=0.01)


@pytest.mark.parametrize("count", [8, 44, 45, 48, 80, 121])
def test_the_star_numbers_every_hole_legibly(count):
    svg = star_svg(star_sequence(count))
    assert sorted(map(int, texts(svg))) == list(range(1, count + 1))
    assert_legible(svg)
