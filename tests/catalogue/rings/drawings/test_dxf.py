import io
import math
from dataclasses import replace

import ezdxf
import pytest
from ezdxf import recover
from ezdxf.addons.drawing.properties import RenderContext

from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.drawings.dxf import ring_dxf

RINGS = bundled_catalogue().by_key


def read_back(ring):
    document, auditor = recover.read(io.BytesIO(ring_dxf(ring)))
    assert not auditor.has_errors
    assert not auditor.has_fixes
    assert document.units == ezdxf.units.MM
    return document.modelspace()


def diameters(space, layer):
    return sorted(round(2 * circle.dxf.radius, 6) for circle in space.query(f'CIRCLE[layer=="{layer}"]'))


def test_the_circles_are_the_catalogue_s():
    space = read_back(RINGS["01", "011.40.900"])
    assert diameters(space, "OUTLINE") == [778, 1022, 1062.4]
    assert diameters(space, "BOLT_CIRCLES") == [822, 978]
    assert diameters(space, "RACEWAY") == [900]
    assert diameters(space, "GEAR_PITCH") == [1040]
    assert diameters(space, "ELEMENTS") == [40, 40]
    assert len(space.query("HATCH")) == 8
    measured = sorted(dimension.get_measurement() for dimension in space.query("DIMENSION"))
    assert measured == pytest.approx([10, 80, 90, 90, 100, 778, 822, 898, 900, 901, 978, 1022, 1062.4])
    assert diameters(space, "SPIGOTS") == [898, 901]
    notes = [text.dxf.text for text in space.query("TEXT")]
    assert "Tolerances without a fit: Ø1022 ±3; Ø978 ±0.6; Ø822 ±0.6; Ø778 ±2; 100 ±1" in notes


def test_all_text_turns_white_on_a_dark_background():
    space = read_back(RINGS["13", "133.45.2000"])
    context = RenderContext(space.doc)
    context.set_current_layout(space)
    dimensions = space.query("DIMENSION")
    labels = [(each, part) for each in dimensions for part in each.virtual_entities() if part.dxftype() == "MTEXT"]
    assert len(labels) == len(dimensions)
    for background, ink in (("#212830", "#ffffff"), ("#ffffff", "#000000")):
        context.current_layout_properties.set_colors(background)
        colours = {context.resolve_all(text).color for text in space.query("TEXT")}
        for dimension, label in labels:
            context.push_state(context.resolve_all(dimension))
            colours.add(context.resolve_all(label).color)
            context.pop_state()
        assert colours == {ink}


@pytest.mark.parametrize(
    ("key", "layer", "count", "circle", "hole"),
    [
        (("01", "011.35.1800"), "HOLES_OUTER", 45, 1887, 26),
        (("13", "133.50.4500"), "HOLES_INNER", 80, 4308, 45),
        (("L", "LN414.20"), "HOLES_OUTER", 8, 490, 18),
        (("L", "LN414.20"), "HOLES_INNER", 12, 375, 12),
    ],
)
def test_holes_are_evenly_spaced_on_their_circle(key, layer, count, circle, hole):
    space = read_back(RINGS[key])
    assert diameters(space, layer) == [hole] * count
    centres = [entity.dxf.center for entity in space.query(f'CIRCLE[layer=="{layer}"]')]
    assert [2 * centre.magnitude for centre in centres] == pytest.approx([circle] * count)
    chords = [centre.distance(centres[index - 1]) for index, centre in enumerate(centres)]
    assert chords == pytest.approx([circle * math.sin(math.pi / count)] * count)


def test_an_unknown_diameter_has_no_circle():
    space = read_back(RINGS["Q", "QW400.16A"])
    assert (diameters(space, "OUTLINE"), diameters(space, "GEAR_PITCH")) == ([325], [])
    assert "Tip Ø unknown" in [dimension.dxf.text for dimension in space.query("DIMENSION")]


def test_a_chinese_designation_reads_back():
    space = read_back(replace(RINGS["02", "020.25.500"], designation="回转 020"))
    assert space.query("TEXT").first.dxf.text == "回转 020"
