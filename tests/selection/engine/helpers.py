"""Short ways to ask the engine."""

from dataclasses import replace

from catalogue.rings.bundled import bundled_catalogue
from selection.engine.selection import select
from selection.engine.validation import read_sheet

CATALOGUE = bundled_catalogue()
# D 1000, d 40, 36 bolts M20 on circles of 1078 and 922 mm. C0 = 0.108 × 1000 × 40 = 4320 kN, by Annex A.
PLAIN = ("01", "010.40.1000")
GEARED = ("01", "011.40.1000")  # the same with 116 teeth of module 10


def case(axial=0, radial=0, moment=0, kind="working", **more):
    return {"kind": kind, "axial_kn": axial, "radial_kn": radial, "moment_knm": moment, **more}


def sheet(*cases, machine="jib_crane", **keys):
    """A jib crane has fs = 1.25 and, on single-row balls, fd = 1.55."""
    return {"machine": machine, "cases": list(cases) or [case(200, 0, 100)], **keys}


def answer(data, catalogue=CATALOGUE, **options):
    return select(read_sheet(data, catalogue), catalogue, **options)


def on_ring(key, data, catalogue=CATALOGUE, **options):
    """One ring's full result, whether it fails or not."""
    return answer(data, catalogue, chosen=key, **options).featured


def with_ring(key, **changes):
    """The catalogue with one ring edited."""
    rings = tuple(replace(ring, **changes) if ring.key == key else ring for ring in CATALOGUE.rings)
    return replace(CATALOGUE, rings=rings)


def with_series(key, catalogue=CATALOGUE, **changes):
    """The catalogue with one series edited."""
    return replace(catalogue, series=catalogue.series | {key: replace(catalogue.series[key], **changes)})


def only(ring, catalogue=CATALOGUE):
    """A catalogue of one ring, which is quick to build."""
    return replace(catalogue, rings=(ring,))


def codes(remarks):
    return [remark.code for remark in remarks]


def text_of(code, remarks):
    return next(remark.text for remark in remarks if remark.code == code)
