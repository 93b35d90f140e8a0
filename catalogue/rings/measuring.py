"""How far a measurement on an old ring can be trusted, and the module that follows from it."""

from collections.abc import Mapping

from catalogue.text import gettext_noop

MEASURING_TOOLS = {
    "tape": gettext_noop("Tape or ruler"),
    "caliper": gettext_noop("Caliper, or from a drawing"),
}
MM_PER_INCH = 25.4
# ISO 54, both series, over the range that slewing rings use.
STANDARD_MODULES = (1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 32)

# Our own allowances. A tape sags, misses the centre and ends on worn edges, the more so the longer it runs.
TAPE_DIAMETER_MM = 5
TAPE_DIAMETER_SHARE = 0.005
_TAPE_SHORT_LENGTHS_MM = {"height_mm": 4, "face_width_mm": 4, "hole_mm": 2}
_TAPE_DIAMETERS = ("outer_mm", "inner_mm", "outer_bolt_circle_mm", "inner_bolt_circle_mm")

# Tip diameter over module, less the number of teeth: ±2, moved by shifts of up to ±0.5 and by trimming.
_TIP_EXCESS = {"external": (0.8, 3.0), "internal": (-3.0, -0.6)}


def measuring_errors(measured: Mapping[str, float | str], tool: str) -> dict[str, float]:
    """The ± mm of each length. A caliper is as close as a fit needs, and adds none.

    >>> measuring_errors({"outer_mm": 853, "inner_mm": 2000, "height_mm": 82, "teeth": 139}, "tape")
    {'outer_mm': 5, 'inner_mm': 10.0, 'height_mm': 4}
    """
    if tool != "tape":
        return {}
    diameters = {
        key: max(TAPE_DIAMETER_MM, TAPE_DIAMETER_SHARE * float(measured[key]))
        for key in _TAPE_DIAMETERS
        if key in measured
    }
    return diameters | {key: error for key, error in _TAPE_SHORT_LENGTHS_MM.items() if key in measured}


def module_from_pitch(diametral_pitch: float) -> float:
    """A diametral pitch counts the teeth per inch of reference diameter.

    >>> module_from_pitch(4)
    6.35
    """
    return round(MM_PER_INCH / diametral_pitch, 3)


def module_from_tip(tip_mm: float, teeth: int, gear: str, error_mm: float = 0) -> float | None:
    """The one standard module that gives this diameter over the teeth, if there is one: da = m·(z ± 2 + 2x).

    JB/T 2300-2011 gives 011.30.710 a module of 6, and 013.40.1000 one of 10:

    >>> module_from_tip(850.8, 139, "external"), module_from_tip(824, 83, "internal")
    (6, 10)
    """
    low, high = _TIP_EXCESS[gear]
    margin = error_mm + 0.5
    fitting = [
        module
        for module in STANDARD_MODULES
        if module * (teeth + low) - margin <= tip_mm <= module * (teeth + high) + margin
    ]
    return fitting[0] if len(fitting) == 1 else None
