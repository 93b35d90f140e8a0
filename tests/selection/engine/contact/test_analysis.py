import math

import pytest

from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.ratings import static_rating
from catalogue.rings.ring import STRUCTURES
from selection.engine.contact import Analysis, ContactInput, analyse, input_for_ring, plots
from selection.engine.input_errors import InputError, validated

RING = {"structure": "single_row_ball", "raceway_mm": 1000, "element_mm": 32}
LOADS = {"axial_kn": 400, "radial_kn": 30, "moment_knm": 300}
NO_LOADS = dict.fromkeys(LOADS, 0)


def solved(**changes):
    return analyse(validated(ContactInput, RING | LOADS | changes))


@pytest.mark.parametrize("structure", STRUCTURES)
def test_a_result_survives_json_and_has_four_charts(structure):
    analysis = solved(structure=structure, axial_clearance_mm=0.05)
    assert Analysis.model_validate_json(analysis.model_dump_json()) == analysis
    assert Analysis.model_validate(analysis.model_dump(mode="json")) == analysis
    assert analysis.pressure_limit_mpa == (4000 if "roller" in structure else 4200)
    charts = [svg.markup() for _, svg in plots(analysis)]
    assert len(charts) == 4
    assert not any("nan" in chart for chart in charts)


@pytest.mark.parametrize("structure", ["two_diameter_ball", "triple_row_roller"])
def test_the_lower_row_holds_the_largest_moment_that_the_catalogue_method_passes(structure):
    catalogue = bundled_catalogue()
    rings = {(r.series, r.raceway_mm, r.element_mm): r for r in catalogue.rings if r.structure == structure}
    assert len(rings) > 20
    for ring in rings.values():
        moment = max(moment for _axial, moment in static_rating(ring, catalogue, "standard").curve)
        analysis = analyse(input_for_ring(ring, **NO_LOADS | {"moment_knm": moment}))
        upper, lower = (max(contact.pressure_mpa for contact in row.contacts) for row in analysis.rows[:2])
        assert upper < lower < analysis.pressure_limit_mpa


def test_every_catalogue_geometry_can_be_analysed():
    for ring in {
        (ring.structure, ring.raceway_mm, ring.element_mm): ring for ring in bundled_catalogue().rings
    }.values():
        assert input_for_ring(ring, 1, 1, 1).raceway_mm == ring.raceway_mm


def test_a_triple_row_ring_worked_separately():
    analysis = analyse(input_for_ring(bundled_catalogue().by_key["13", "131.45.2000"], 1230, 100, 0))
    assert [(row.element_mm, len(row.contacts)) for row in analysis.rows] == [(45, 123), (32, 173), (25, 221)]
    upper, lower, radial = analysis.rows
    assert upper.heaviest.load_kn == pytest.approx(10)
    # p = 271·√(Q / (L·d)) for a steel roller on a flat.
    assert upper.heaviest.pressure_mpa == pytest.approx(271 * math.sqrt(10_000 / (36 * 45)), rel=1e-3)
    assert not lower.loaded
    assert radial.heaviest.load_kn == pytest.approx(4.08 * 100 / 221, rel=2e-3)
    assert analysis.tilt_mrad == pytest.approx(0, abs=1e-9)


def test_tilt_is_the_rims_travel_over_the_radius():
    analysis = solved(structure="cross_roller", axial_kn=0, radial_kn=0)
    approach = (1000 * analysis.max_element_load_kn / (35_948 * 25.6 ** (8 / 9))) ** 0.9
    assert analysis.tilt_mrad == pytest.approx(1000 * approach / math.sin(math.pi / 4) / 500, rel=5e-3)


@pytest.mark.parametrize("structure", ["single_row_ball", "double_row_ball", "cross_roller"])
def test_a_symmetric_ring_bears_a_hanging_load_as_a_seated_one(structure):
    seated, hanging = (solved(structure=structure, axial_kn=axial, elements=27) for axial in (400, -400))
    assert hanging.max_pressure_mpa == pytest.approx(seated.max_pressure_mpa)
    assert {seated.radial_direction_deg, hanging.radial_direction_deg} == {0, 180}


@pytest.mark.parametrize("structure", ["two_diameter_ball", "triple_row_roller"])
def test_a_hanging_load_rests_on_the_smaller_row(structure):
    seated, hanging = (solved(**NO_LOADS | {"structure": structure, "axial_kn": axial}) for axial in (400, -400))
    assert [row.key for row in hanging.rows if row.loaded] == ["lower"]
    assert hanging.max_pressure_mpa > seated.max_pressure_mpa


def test_radial_load_and_moment_count_by_magnitude():
    assert solved(radial_kn=-30, moment_knm=-300).rows == solved().rows


@pytest.mark.parametrize("structure", STRUCTURES)
def test_clearance_leaves_fewer_elements_to_carry_a_moment(structure):
    tight, loose = (solved(structure=structure, axial_kn=0, radial_kn=0, axial_clearance_mm=gap) for gap in (0, 0.1))
    assert len(loose.rows[0].loaded) < len(tight.rows[0].loaded)
    assert loose.max_element_load_kn > tight.max_element_load_kn
    assert loose.tilt_mrad > tight.tilt_mrad


@pytest.mark.parametrize(("difference", "tighter"), [(0.06, "upper"), (-0.06, "lower")])
def test_the_tighter_of_two_rows_takes_more(difference, tighter):
    even, uneven = (solved(structure="double_row_ball", clearance_difference_mm=gap) for gap in (0, difference))
    assert max(uneven.rows, key=lambda row: row.heaviest.load_kn).key.startswith(tighter)
    assert uneven.max_element_load_kn > 1.1 * even.max_element_load_kn


def test_no_load_leaves_nothing_to_draw():
    analysis = solved(**NO_LOADS)
    assert (analysis.max_pressure_mpa, analysis.warnings, plots(analysis)) == (0, [], [])


def test_a_shallow_case_overloads_the_core_until_it_is_as_deep_as_advised():
    shallow = solved(hardening_depth_mm=1)
    assert "the core bears" in shallow.warnings[0]
    needed = shallow.rows[0].subsurface.needed_depth_mm
    assert solved(hardening_depth_mm=needed).warnings == []
    assert solved(hardening_depth_mm=needed - 0.2).warnings
    assert solved(hardening_depth_mm=needed - 0.2, core_hardness_hb=300).warnings == []


def test_a_soft_raceway_is_overloaded_below_the_pressure_limit():
    soft, hard = (solved(moment_knm=600, raceway_hardness_hrc=hardness) for hardness in (48, 60))
    assert not soft.over_limit
    assert any("the raceway bears" in warning for warning in soft.warnings)
    assert not any("the raceway bears" in warning for warning in hard.warnings)


def test_clearance_drives_the_ellipse_over_the_edge():
    assert solved().warnings == []
    assert "over the edge" in solved(axial_clearance_mm=0.32).warnings[0]


def test_too_much_pressure_is_the_first_warning():
    analysis = solved(moment_knm=3000)
    assert analysis.over_limit
    assert "above the limit of 4200 MPa" in analysis.warnings[0]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"element_mm": 240}, "element_mm: Must be between 2 and 200 mm"),
        ({"elements": 99}, "elements: At most 98 elements"),
        ({"axial_clearance_mm": 0.4}, "axial_clearance_mm: Must be below 0.3749 mm"),
        ({"clearance_difference_mm": 0.03}, "clearance_difference_mm: Only a double-row"),
        (
            {"structure": "double_row_ball", "axial_clearance_mm": 0.3, "clearance_difference_mm": -0.1},
            "clearance_difference_mm: Must be below 0.0749 mm",
        ),
        ({"contact_angle_deg": 90}, "contact_angle_deg: Must be at most 80°"),
        ({"structure": "triple_row_roller", "contact_angle_deg": 45}, "contact_angle_deg: The axial rows"),
        ({"curvature_ratio": 0.52, "axial_clearance_mm": 0.1}, "curvature_ratio: Must be at least 1.01"),
        ({"axial_kn": math.nan}, "axial_kn: Must be a finite number"),
    ],
)
def test_impossible_input_names_its_key(changes, message):
    with pytest.raises(InputError) as raised:
        solved(**changes)
    (fault,) = raised.value.faults
    assert str(fault).startswith(message)
