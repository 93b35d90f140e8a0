"""Builds a shape's solids with Open CASCADE. Run as a program: the shape's JSON on standard input, the file to write.

The library takes some 400 MB that a process never gives back, so nothing else imports this module.
"""

import math
import sys
from collections.abc import Iterable, Iterator

from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeSolid,
    BRepBuilderAPI_MakeWire,
    BRepBuilderAPI_Sewing,
)
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepLib import BRepLib
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder, BRepPrimAPI_MakePrism, BRepPrimAPI_MakeRevol
from OCP.collections import HArray1_gp_Pnt, List_TopoDS_Shape
from OCP.GC import GC_MakeArcOfCircle
from OCP.GeomAbs import GeomAbs_Cylinder
from OCP.GeomAPI import GeomAPI_Interpolate
from OCP.gp import gp, gp_Ax2, gp_Circ, gp_Pln, gp_Pnt, gp_Vec
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_FACE, TopAbs_ShapeEnum, TopAbs_SHELL, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Shape, TopoDS_Wire
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from catalogue.rings.model.shape import SHAPE, Corner, Holes, Part, Shape
from catalogue.rings.model.teeth import Gear


def write_step(shape: Shape, path: str) -> None:
    """One assembly of named parts, in mm."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    assembly = shapes.NewShape()
    TDataStd_Name.Set_s(assembly, TCollection_ExtendedString("Slewing ring"))
    for part in shape.parts:
        label = shapes.AddShape(_solid(part), False)
        for named in (label, shapes.AddComponent(assembly, label, TopLoc_Location())):
            TDataStd_Name.Set_s(named, TCollection_ExtendedString(part.name))
    shapes.UpdateAssemblies()
    writer = STEPCAFControl_Writer()
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)  # readers rebuild these, and they treble the file
    if not writer.Transfer(document) or writer.Write(path) != IFSelect_RetDone:
        raise RuntimeError("The STEP file could not be written.")


def _solid(part: Part) -> TopoDS_Shape:
    section = BRepBuilderAPI_MakeFace(_wire(_outline(part.outline)), True).Face()
    blank = BRepPrimAPI_MakeRevol(section, gp.OZ_s()).Shape()
    drilling = BRepAlgoAPI_Cut()
    drilling.SetArguments(_listed([blank]))
    drilling.SetTools(_listed(_drills(part.holes)))
    drilling.Build()
    made = _with_teeth(drilling.Shape(), part.gear) if part.gear else drilling.Shape()
    solids = list(_within(made, TopAbs_SOLID))
    if len(solids) != 1 or not BRepCheck_Analyzer(solids[0]).IsValid():
        raise RuntimeError(f"{part.name}: these dimensions give no single valid solid.")
    return solids[0]


def _outline(corners: list[Corner]) -> Iterator[TopoDS_Edge]:
    for (start, _via), (end, via) in zip(corners[-1:] + corners[:-1], corners, strict=True):
        ends = [gp_Pnt(radius, 0, z) for radius, z in (start, end)]
        yield _arc(ends[0], gp_Pnt(via[0], 0, via[1]), ends[1]) if via else BRepBuilderAPI_MakeEdge(*ends).Edge()


def _drills(holes: Holes) -> Iterator[TopoDS_Shape]:
    for index in range(holes.count):
        mouth = _polar(holes.circle_mm / 2, 2 * math.pi * index / holes.count, holes.bottom_mm)
        yield BRepPrimAPI_MakeCylinder(
            gp_Ax2(mouth, gp.DZ_s()), holes.diameter_mm / 2, holes.top_mm - holes.bottom_mm
        ).Shape()


def _with_teeth(body: TopoDS_Shape, gear: Gear) -> TopoDS_Shape:
    """Sews the toothed rim on, without the faces on which the two meet. Cutting or fusing takes ten times as long."""
    sewing = BRepBuilderAPI_Sewing()
    for piece in (body, _toothed_rim(gear)):
        for face in _within(piece, TopAbs_FACE):
            if not _is_joint(TopoDS.Face(face), gear):
                sewing.Add(face)
    sewing.Perform()
    if sewing.NbFreeEdges():
        raise RuntimeError("The teeth do not meet the ring.")
    [shell] = _within(sewing.SewedShape(), TopAbs_SHELL)
    solid = BRepBuilderAPI_MakeSolid(TopoDS.Shell(shell)).Solid()
    BRepLib.OrientClosedSolid_s(solid)
    seamless = ShapeUpgrade_UnifySameDomain(solid, False)
    seamless.Build()
    return seamless.Shape()


def _is_joint(face: TopoDS_Face, gear: Gear) -> bool:
    surface = BRepAdaptor_Surface(face)
    middle = surface.Value(surface.FirstUParameter(), (surface.FirstVParameter() + surface.LastVParameter()) / 2)
    on_rim = math.isclose(math.hypot(middle.X(), middle.Y()), gear.rim_mm, abs_tol=1e-4)
    return surface.GetType() == GeomAbs_Cylinder and on_rim and middle.Z() < gear.width_mm


def _toothed_rim(gear: Gear) -> TopoDS_Shape:
    toothed = _wire(_tooth_edges(gear))
    plain = _wire([BRepBuilderAPI_MakeEdge(gp_Circ(gp.XOY_s(), gear.rim_mm)).Edge()])
    outside, inside = (toothed, plain) if gear.tip_mm > gear.root_mm else (plain, toothed)
    face = BRepBuilderAPI_MakeFace(gp_Pln(), outside)
    inside.Reverse()
    face.Add(inside)
    return BRepPrimAPI_MakePrism(face.Face(), gp_Vec(0, 0, gear.width_mm)).Shape()


def _tooth_edges(gear: Gear) -> Iterator[TopoDS_Edge]:
    """Anticlockwise round the gear, lobe by lobe."""
    pitch = 2 * math.pi / gear.teeth
    flank = gear.flank()
    near, foot_angle = flank[0]
    far, _angle = flank[-1]
    for index in range(gear.teeth):
        middle = index * pitch
        rising = [_polar(radius, middle - angle) for radius, angle in flank]
        falling = [_polar(radius, middle + angle) for radius, angle in reversed(flank)]
        yield _spline(rising)
        yield _arc(rising[-1], _polar(far, middle), falling[0])
        yield _spline(falling)
        yield _arc(falling[-1], _polar(near, middle + pitch / 2), _polar(near, middle + pitch - foot_angle))


def _polar(radius: float, angle: float, z: float = 0) -> gp_Pnt:
    return gp_Pnt(radius * math.cos(angle), radius * math.sin(angle), z)


def _arc(start: gp_Pnt, via: gp_Pnt, end: gp_Pnt) -> TopoDS_Edge:
    return BRepBuilderAPI_MakeEdge(GC_MakeArcOfCircle(start, via, end).Value()).Edge()


def _spline(points: list[gp_Pnt]) -> TopoDS_Edge:
    through = HArray1_gp_Pnt(1, len(points))
    for index, point in enumerate(points, 1):
        through.SetValue(index, point)
    curve = GeomAPI_Interpolate(through, False, 1e-6)
    curve.Perform()
    return BRepBuilderAPI_MakeEdge(curve.Curve()).Edge()


def _wire(edges: Iterable[TopoDS_Edge]) -> TopoDS_Wire:
    wire = BRepBuilderAPI_MakeWire()
    for edge in edges:
        wire.Add(edge)
    return wire.Wire()


def _listed(shapes: Iterable[TopoDS_Shape]) -> List_TopoDS_Shape:
    listed = List_TopoDS_Shape()
    for shape in shapes:
        listed.Append(shape)
    return listed


def _within(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> Iterator[TopoDS_Shape]:
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


if __name__ == "__main__":
    write_step(SHAPE.validate_json(sys.stdin.buffer.read()), sys.argv[1])
