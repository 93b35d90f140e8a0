"""Writes STEP files and reads them back, as a customer's CAD system would."""

import math
from collections import Counter
from dataclasses import replace

import pytest
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GeomAbs import GeomAbs_Cone, GeomAbs_Cylinder, GeomAbs_SurfaceOfExtrusion
from OCP.GProp import GProp_GProps
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID, TopAbs_VERTEX
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.designations.options import Options
from catalogue.rings.model.export import ModelError, step_file
from catalogue.rings.model.shape import Shape, ring_shape
from catalogue.rings.model.solids import write_step

RINGS = bundled_catalogue().by_key
SMALLEST = {
    "01": ("010.25.315", "011.25.315", "013.25.315"),
    "02": ("020.25.500", "022.25.500", "024.25.500"),
    "11": ("110.25.500", "112.25.500", "114.25.500"),
    "13": ("130.25.500", "132.25.500", "134.25.500"),
    "07": ("071.22.372", "073.25.1105"),
    "L": ("LN414.20",),
}


def within(shape, kind):
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


@pytest.fixture
def read_back(tmp_path):
    def solids(ring, options=None):
        path = tmp_path / "model.step"
        write_step(ring_shape(ring, options), str(path))
        assert "SI_UNIT(.MILLI.,.METRE.)" in path.read_text()
        reader = STEPControl_Reader()
        reader.ReadFile(str(path))
        reader.TransferRoots()
        return list(within(reader.OneShape(), TopAbs_SOLID))

    return solids


def surfaces(solid, kind):
    found = (BRepAdaptor_Surface(TopoDS.Face(face)) for face in within(solid, TopAbs_FACE))
    return [surface for surface in found if surface.GetType() == kind]


def cylinders(solid):
    """Counts them by the diameter of the circle that their axes stand on, their own, and their lowest and highest z."""
    found = Counter()
    for surface in surfaces(solid, GeomAbs_Cylinder):
        centre = surface.Cylinder().Location()
        ends = sorted(surface.Value(0, v).Z() for v in (surface.FirstVParameter(), surface.LastVParameter()))
        sizes = 2 * math.hypot(centre.X(), centre.Y()), 2 * surface.Cylinder().Radius(), *ends
        found[tuple(round(size, 2) for size in sizes)] += 1
    return found


def holes(solid):
    return {sizes: count for sizes, count in cylinders(solid).items() if sizes[0]}


def corners(solid):
    points = (BRep_Tool.Pnt_s(TopoDS.Vertex(vertex)) for vertex in within(solid, TopAbs_VERTEX))
    return [(2 * math.hypot(point.X(), point.Y()), point.Z()) for point in points]


@pytest.mark.parametrize("key", [(series, name) for series, names in SMALLEST.items() for name in names], ids="/".join)
def test_every_structure_and_gear_reads_back_valid_and_to_size(key, read_back):
    ring = RINGS[key]
    outer, inner = read_back(ring)
    assert all(BRepCheck_Analyzer(solid).IsValid() for solid in (outer, inner))
    diameters, levels = zip(*corners(outer), *corners(inner), strict=True)
    assert (min(diameters), max(diameters)) == pytest.approx((ring.overall_inner_mm, ring.overall_outer_mm), abs=0.01)
    assert (min(levels), max(levels)) == pytest.approx((0, ring.height_mm), abs=0.01)
    drilled = [(sizes[0], count) for solid in (outer, inner) for sizes, count in holes(solid).items()]
    assert drilled == [(ring.outer_bolt_circle_mm, ring.outer_bolts), (ring.inner_bolt_circle_mm, ring.inner_bolts)]
    flanks = [len(surfaces(solid, GeomAbs_SurfaceOfExtrusion)) / 2 for solid in (outer, inner)]
    assert flanks == [ring.teeth if ring.gear == gear else 0 for gear in ("external", "internal")]


def test_a_plain_ring_has_the_calculated_volume_and_its_axis_along_z(read_back):
    ring = RINGS["01", "010.40.1000"]
    mass = GProp_GProps()
    box = Bnd_Box()
    for solid in read_back(ring):
        own = GProp_GProps()
        BRepGProp.VolumeProperties_s(solid, own)
        mass.Add(own)
        BRepBndLib.AddOptimal_s(solid, box)
    two_tubes = math.pi / 4 * (1122**2 - 1001**2 + 998**2 - 878**2) * 90
    grooves = math.pi * 1000 * (math.pi * 20**2 - 1.5 * 40)
    assert mass.Mass() == pytest.approx(two_tubes - grooves - 72 * math.pi * 11**2 * 90, rel=0.001)
    assert box.CornerMax().Coord() == pytest.approx((561, 561, 100), abs=0.01)


def test_the_spigots_and_holes_are_those_ordered(read_back):
    ring = RINGS["01", "010.30.710"]
    assert not any(surfaces(solid, GeomAbs_Cone) for solid in read_back(ring))
    outer, inner = read_back(ring, Options(fit="spigot", holes="outer_threaded"))
    assert (holes(outer), holes(inner)) == ({(776, 16, 48, 80): 24}, {(644, 18, 0, 70): 24})
    # Each spigot has its printed diameter, and ends in a lead-in 1 mm from its seat.
    assert any(sizes[:2] == (0, 711) and sizes[3] == 79 for sizes in cylinders(outer))
    assert any(sizes[:3] == (0, 708, 1) for sizes in cylinders(inner))
    assert [len(surfaces(solid, GeomAbs_Cone)) for solid in (outer, inner)] == [1, 1]


@pytest.mark.parametrize(("designation", "span_teeth"), [("011.30.710", 17), ("013.30.710", 12)])
def test_the_flanks_are_involutes_with_the_profile_shift(designation, span_teeth):
    # The base tangent length W = m·cos α·[π·(k − 0.5) + z·inv α] + 2·x·m·sin α is the same at every radius.
    ring = RINGS["01", designation]
    alpha = math.radians(20)
    span = 6 * math.cos(alpha) * (math.pi * (span_teeth - 0.5) + ring.teeth * 0.0149044) + 2 * 0.5 * 6 * math.sin(alpha)
    [gear] = [part.gear for part in ring_shape(ring).parts if part.gear]
    base = 6 * ring.teeth / 2 * math.cos(alpha)
    for radius, angle in gear.flank():
        from_middle = angle + (span_teeth - 1) * math.pi / ring.teeth
        pressure = math.acos(base / radius)
        assert 2 * base * (from_middle + math.tan(pressure) - pressure) == pytest.approx(span, abs=0.001)


def test_a_shape_depends_on_geometry_alone():
    ring = RINGS["01", "011.30.710"]
    fingerprint = ring_shape(ring).fingerprint
    renamed = replace(ring, designation="SP-0001", mass_kg=1, note="Other", height_mm=80, outer_mm=812)
    assert ring_shape(renamed, Options(fit="plain", holes="through")).fingerprint == fingerprint
    others = [ring_shape(replace(ring, outer_bolts=30)), ring_shape(ring, Options(fit="spigot"))]
    assert len({fingerprint, *(shape.fingerprint for shape in others)}) == 3


def test_unknown_teeth_are_not_invented():
    outer, _inner = ring_shape(RINGS["Q", "QW400.16A"]).parts
    assert outer.gear is None
    assert "teeth unknown and not modelled" in outer.name


def test_holes_that_cut_a_ring_apart_give_an_error_and_no_file():
    part = ring_shape(RINGS["01", "010.20.200"]).parts[0]
    with pytest.raises(ModelError, match="no single valid solid"):
        step_file(Shape([replace(part, holes=replace(part.holes, count=4, diameter_mm=60))]))
