from dataclasses import replace

import pytest

from catalogue.rings.bolts import bolt_circles
from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.details import Details, ring_details
from catalogue.rings.tolerances import accuracy, dimension_tolerances

RINGS = bundled_catalogue().by_key
FIGURES = (
    "step_mm",
    "ring_height_mm",
    "outer_ring_bore_mm",
    "inner_ring_outside_mm",
    "thread_depth_mm",
    "grease_holes",
)


def figures(ring):
    return tuple(getattr(ring_details(ring), name) for name in FIGURES)


@pytest.mark.parametrize(
    ("key", "printed"),
    [
        (("01", "011.30.710"), (10, 70, 711, 708, 32, 4)),
        (("01", "011.30.500"), (10, 70, 501, 498, 32, 4)),  # one of three sources prints 2 grease holes
        (("01", "011.50.3150"), (12, 162, None, None, 84, 8)),  # the sources are split on the diameters
        (("11", "113.25.500"), (10, 65, 502, 498, 32, 4)),
        (("02", "021.25.500"), (26, 96, 523, 518, 32, 4)),
        (("13", "133.45.2000"), (54, 219, 1967, 1945, 60, 6)),
        (("Q-JG36", "QW1000.32"), (10, None, None, None, 40, 2)),
        (("07", "071.22.372"), (None,) * 6),
    ],
)
def test_the_figures_are_those_in_print(key, printed):
    assert figures(RINGS[key]) == printed


def test_the_table_agrees_with_every_bundled_ring():
    rings = [ring for ring in RINGS.values() if ring_details(ring).source]
    assert {ring.series for ring in rings} == bundled_catalogue().series.keys() - {"07"}
    for ring in rings:
        details = ring_details(ring)
        assert details.step_mm, ring.key
        if details.ring_height_mm and ring.structure in {"single_row_ball", "cross_roller"}:
            assert details.ring_height_mm + details.step_mm == ring.height_mm, ring.key
        if details.outer_ring_bore_mm:
            assert 0 < details.outer_ring_bore_mm - details.inner_ring_outside_mm < ring.element_mm, ring.key
        assert details.thread in (None, ring.outer_thread, ring.inner_thread), ring.key


@pytest.mark.parametrize(
    ("change", "left"),
    [
        ({"mass_kg": 99, "designation": "SP-0001", "outer_bolts": 36}, (10, 70, 711, 708, 32, 4)),
        ({"height_mm": 90}, (None, None, 711, 708, None, 4)),
        ({"face_width_mm": 75}, (None, None, 711, 708, 32, 4)),
        ({"outer_bolt_circle_mm": 728}, (10, 70, None, None, 32, 4)),
        ({"raceway_mm": 712}, (None,) * 6),
        ({"element_mm": 32}, (None,) * 6),
        ({"structure": "cross_roller"}, (None,) * 6),
    ],
)
def test_a_change_removes_just_the_figures_that_it_makes_untrue(change, left):
    assert figures(replace(RINGS["01", "011.30.710"], **change)) == left


def test_a_thread_depth_holds_for_its_own_thread():
    ring = replace(RINGS["01", "011.30.710"], outer_thread="M20")
    assert [ring_details(ring).thread_depth_of(circle) for circle in bolt_circles(ring)] == [None, 32]
    assert Details().thread_depth_of(bolt_circles(ring)[0]) is None


@pytest.mark.parametrize(("designation", "axial", "radial"), [("060.20.414", 0.28, 0.24), ("062.20.1094", 0.30, 0.26)])
def test_series_06_has_its_own_clearances(designation, axial, radial):
    limits = accuracy(RINGS["06", designation])
    assert (limits.axial_clearance_mm, limits.radial_clearance_mm) == ((0, axial), (0, radial))
    assert limits.own_clearances
    assert not accuracy(RINGS["01", "010.25.400"]).own_clearances


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        (("01", "010.20.200"), (1.6, 1.6, 1, 1, 0.6, 0.6)),
        (("01", "010.40.900"), (3, 2, 1, 1, 0.6, 0.6)),
        (("01", "010.45.1250"), (3, 3, 1.5, 1, 0.65, 0.6)),
        (("13", "130.50.3550"), (4, 4, 1.5, 1.5, None, 0.8)),
        (("13", "130.50.4500"), (None, None, 1.5, 1.5, None, None)),
        (("06", "061.20.414"), (None, 2, 1, 1, 0.6, 0.6)),  # its outer diameter is the one over the teeth
    ],
)
def test_tolerances_go_by_each_dimension_and_end_with_their_table(key, expected):
    assert tuple(vars(dimension_tolerances(RINGS[key])).values()) == expected
