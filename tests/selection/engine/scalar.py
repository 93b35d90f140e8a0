"""The method a second time, one ring and one case at a time, as the yardstick for the vectorised engine.

It shares no formula with the engine, and takes the catalogue's cells and nothing else from the product: keep it so.
It knows calculated ratings and the default raceway specification only, not a maker's own figures.
"""

import math
from dataclasses import dataclass, replace

from tests.selection.engine.scalar_rows import (
    ROLLERS,
    core_utilisation,
    curvature_ratio,
    element_count,
    lower_size,
    row_loads,
)

DUTY_TOP = {"light": 1.15, "medium": 1.30, "heavy": 1.45, "extra_heavy": 1.70}
COLUMN = {
    "single_row_ball": "fs_single_ball",
    "double_row_ball": "fs_double_ball",
    "two_diameter_ball": "fs_double_ball",
    "cross_roller": "fs_roller",
    "triple_row_roller": "fs_roller",
}
MULTI_ROW = ("double_row_ball", "two_diameter_ball", "triple_row_roller")
YIELD_MPA = {"8.8": 640, "10.9": 900, "12.9": 1080}
STRESS_AREA = {10: 58, 12: 84.3, 14: 115, 16: 157, 18: 192, 20: 245, 22: 303, 24: 353, 27: 459, 30: 561}
PRELOAD_KN = {33: (293, 412, 495), 36: (344, 484, 581), 39: (414, 581, 698), 42: (473, 665, 798)}
# Both sides read these from tables or curves of their own. Everything else must agree to the last printed digit.
TOLERANCES = {"core": 0.01, "lower_row": 0.003, "life": 0.005}


@dataclass
class Verdict:
    ring: object
    utilisation: dict
    reasons: set
    mass_kg: float
    borderline: bool  # a figure lies within its tolerance of a limit

    @property
    def status(self):
        return "fail" if max(self.utilisation.values()) > 1 else "review" if self.reasons else "pass"


def torque(sheet):
    return max(sheet.get("mean_torque_knm") or 0, sheet.get("max_torque_knm") or 0)


def preload(size, grade):
    if size in PRELOAD_KN:
        return PRELOAD_KN[size][list(YIELD_MPA).index(grade)]
    return 0.7 * YIELD_MPA[grade] * STRESS_AREA[size] / 1000


def mesh_force(sheet, ring):
    if ring.gear == "none" or not (ring.module_mm and ring.teeth):
        return 0
    force = 2000 * torque(sheet) / (ring.module_mm * ring.teeth) / math.cos(math.radians(20))
    if sheet.get("pinion_spacing_deg") is None:
        return force
    angles = [math.radians(sheet["pinion_spacing_deg"] * i) for i in range(sheet.get("pinions", 1))]
    return force * round(math.hypot(sum(map(math.cos, angles)), sum(map(math.sin, angles))) / len(angles), 12)


def equivalent_loads(structure, method, fa, fr, moment_kn):
    """One load, or two where Annex A offers the contact angles of 60° and 45°."""
    if structure == "single_row_ball" and method == "annex_a":
        return fa + 5.046 * fr + moment_kn, 1.225 * (fa + moment_kn) + 2.676 * fr
    if structure in ("single_row_ball", "double_row_ball"):
        return (fa + 3.44 * fr + moment_kn,)
    if structure == "cross_roller":
        return (fa + 2.05 * fr + moment_kn,)
    if structure == "two_diameter_ball" and fr > 0.1 * fa:
        return (fa + 5.046 * fr + moment_kn,)
    return (fa + moment_kn,)


def dynamic_capacity(ring, d=None):
    d = d or ring.element_mm
    count, t = element_count(ring.raceway_mm, d), curvature_ratio(ring)
    thrust = ring.structure in ("two_diameter_ball", "triple_row_roller")
    sin, cos = (1, 1) if thrust else (math.sqrt(0.5), math.sqrt(0.5))  # at 90° the angle terms drop out
    g = d * cos / ring.raceway_mm
    ratio = (1 - g) / (1 + g)
    if ring.structure in ROLLERS:
        count = count if thrust else count // 2
        shape = 551.13373 * (1 - g) ** (29 / 27) * (1 + g) ** -0.25 * (1 + ratio ** (143 / 24)) ** (-2 / 9)
        fc = 0.73 * (1 - 0.15 * sin) * g ** (2 / 9) * (472.45388 if thrust else shape)
        newtons = fc * (0.8 * d * cos) ** (7 / 9) * count**0.75 * d ** (29 / 27)
    else:
        shape = (1 - g) ** 1.39 * (1 + g) ** (-1 / 3) * (1 + ratio ** (1.72 * 10 / 3)) ** -0.3
        fc = 98.0665 * 0.9 * (1 - sin / 3) * (t / (t - 1)) ** 0.41 * g**0.3 * (2**-0.3 if thrust else shape)
        newtons = 1.3 * fc * cos**0.7 * count ** (2 / 3) * (3.647 * d**1.4 if d > 25.4 else d**1.8)
        if ring.structure == "double_row_ball":
            newtons *= 2**0.7
    return newtons * (55 / 58) ** 3.6 / 1000


def damage_per_revolution(ring, capacity, upper, weighted_lower, fr):
    power = 10 / 3 * 9 / 8 if ring.structure in ROLLERS else 3 * 10 / 9
    load = (upper**power + weighted_lower**power) ** (1 / power) + (
        0 if ring.structure == "triple_row_roller" else 0.75 * fr
    )
    if ring.structure in ("single_row_ball", "double_row_ball"):
        load = max(load, 1.18 * fr)
    if ring.structure == "cross_roller":
        load = max(load, 1.5 * fr)
    return (load / capacity) ** (10 / 3 if ring.structure in ROLLERS else 3) / 1e6


def gear_utilisation(sheet, ring):
    if ring.gear == "none" or not (torque(sheet) and ring.module_mm and ring.teeth):
        return None
    allowed = ring.tooth_force_tempered_kn
    if not allowed:
        factor = 0.104 if ring.series == "L" else 0.174 if (ring.shift or 0) > 0 else 0.174 * 0.83
        allowed = factor * ring.module_mm * ring.face_width_mm
    per_knm = 2000 / (ring.module_mm * ring.teeth * sheet.get("pinions", 1))
    return per_knm * max(
        (sheet.get("max_torque_knm") or 0) / allowed, (sheet.get("mean_torque_knm") or 0) / (allowed / 2)
    )


def size_verdict(sheet, ring):
    """'breaks', 'unknown' or 'fits'."""
    outer = [ring.outer_mm, ring.outer_bolt_circle_mm + ring.hole_mm, ring.tip_mm if ring.gear == "external" else None]
    inner = [ring.inner_mm, ring.inner_bolt_circle_mm - ring.hole_mm, ring.tip_mm if ring.gear == "internal" else None]
    if (
        ring.height_mm > sheet.get("max_height_mm", math.inf)
        or max(filter(None, outer)) > sheet.get("max_outer_mm", math.inf)
        or min(filter(None, inner)) < sheet.get("min_inner_mm", 0)
    ):
        return "breaks"
    if sheet.get("max_outer_mm") and not (ring.tip_mm if ring.gear == "external" else ring.outer_mm):
        return "unknown"
    if sheet.get("min_inner_mm") and not (ring.tip_mm if ring.gear == "internal" else ring.inner_mm):
        return "unknown"
    return "fits"


def is_candidate(sheet, ring):
    gear = sheet.get("gear", "any")
    if ring.gear != gear and (gear != "any" or (torque(sheet) and ring.gear == "none")):
        return False
    if sheet.get("structures") and ring.structure not in sheet["structures"]:
        return False
    if sheet.get("series"):
        if ring.series not in sheet["series"]:
            return False
    elif ring.series == "C" or (ring.series in ("06", "L") and sheet["machine"] not in ("turntable", "other_light")):
        return False
    ring_gear, pinion = sheet.get("ring_gear", {}), sheet.get("pinion", {})
    stated = (
        (ring_gear.get("module_mm") or pinion.get("module_mm"), ring.module_mm),
        (ring_gear.get("teeth"), ring.teeth),
    )
    # A gear that the catalogue does not know may be the right one, and goes to review.
    if any(wanted and (ring.gear == "none" or known not in (None, wanted)) for wanted, known in stated):
        return False
    return size_verdict(sheet, ring) != "breaks"


def mass(ring):
    if ring.mass_kg:
        return ring.mass_kg
    outer = ring.outer_mm or 2 * ring.raceway_mm - ring.inner_mm
    inner = ring.inner_mm or 2 * ring.raceway_mm - ring.outer_mm
    return 0.9 * 7850e-9 * math.pi / 4 * (outer**2 - inner**2) * ring.height_mm


def sheet_reasons(sheet, machine):
    temperatures = [sheet[key] for key in ("min_temperature_c", "max_temperature_c") if key in sheet]
    rules = {
        "hanging": sheet.get("mounting") == "suspended" or any(case.get("axial_kn", 0) < 0 for case in sheet["cases"]),
        "axis": sheet.get("axis", "vertical") != "vertical",
        "special_standard": machine.special_standard,
        "temperature": any(not -25 <= value <= 70 for value in temperatures),
        "approval": sheet.get("approval"),
        "life_in_swings": sheet.get("required_swings") and not sheet.get("swing_deg"),
    }
    return {name for name, applies in rules.items() if applies}


def judge(sheet, ring, catalogue, reasons, top_speed):
    machine, structure, raceway = catalogue.machines[sheet["machine"]], ring.structure, ring.raceway_mm
    rating = catalogue.ratings.get((sheet.get("rating_basis"), ring.series, structure))
    rating = rating or catalogue.ratings["standard", ring.series, structure]
    table_fs = getattr(machine, COLUMN[structure])
    if table_fs is None or rating.method == "capacity":
        table_fs = max(table_fs or 0, DUTY_TOP[machine.duty])
    fs = sheet.get("safety_factor", table_fs)
    c0, ca, mesh = rating.factor * raceway * ring.element_mm, dynamic_capacity(ring), mesh_force(sheet, ring)
    radial_roller = {25: 16, 32: 20}.get(ring.element_mm, 25)
    radial_capacity = 0.016 * element_count(raceway, radial_roller) * radial_roller**2
    lower_mm = lower_size(ring)
    lower_weight = ca / dynamic_capacity(ring, lower_mm)
    lower_allowed = c0 / element_count(raceway, ring.element_mm) * (lower_mm / ring.element_mm) ** 2
    plug = ring.series == "01" and raceway <= 450
    circles = [
        (count - plug, circle, int(thread[1:]), preload(int(thread[1:]), sheet.get("bolt_grade", "10.9")))
        for count, circle, thread in (
            (ring.outer_bolts, ring.outer_bolt_circle_mm, ring.outer_thread),
            (ring.inner_bolts, ring.inner_bolt_circle_mm, ring.inner_thread),
        )
    ]
    suspended, vertical = sheet.get("mounting") == "suspended", sheet.get("axis", "vertical") == "vertical"
    usual_speed = sheet.get("mean_rpm") or sheet.get("max_rpm") or top_speed
    continuous = sheet.get("motion") == "continuous"
    if sheet.get("swing_deg") and not continuous and sheet.get("max_rpm") and not sheet.get("mean_rpm"):
        usual_speed *= 0.6
    used, reasons, by_angle, heaviest, spectrum, unfactored = {}, set(reasons), {45: 0, 60: 0}, 0, [], []

    def note(check, value):
        used[check] = max(used.get(check, 0), value)

    for case in sheet["cases"]:
        kind, signed = case.get("kind", "working"), case.get("axial_kn", 0)
        running = kind in ("working", "duty")
        fa, moment = abs(signed), abs(case.get("moment_knm", 0))
        fr = abs(case.get("radial_kn", 0)) + (mesh if running else 0)
        hang = 1.2 if suspended or signed < 0 else 1
        factor = 1 if kind == "destroy" else fs
        loads = equivalent_loads(
            structure, rating.method, hang * fa, hang * fr, rating.moment_constant * moment / raceway
        )
        note("static", factor * min(loads) / c0)
        by_angle = {60: max(by_angle[60], factor * loads[0] / c0), 45: max(by_angle[45], factor * loads[-1] / c0)}
        seated = -fa if hang > 1 else fa
        upper, lower, lower_peak = row_loads(ring, seated, moment)
        if lower_mm < ring.element_mm:
            note("lower_row", factor * lower_peak / element_count(raceway, lower_mm) / lower_allowed)
        if kind != "destroy":
            unfactored.append((seated, fr, moment))
        if structure == "two_diameter_ball" and fr > 0.1 * fa:
            reasons.add("radial_load")
        if structure == "triple_row_roller":
            note("radial_row", factor * hang * fr / radial_capacity)
        lift = -signed if vertical and not suspended else fa
        for count, circle, size, force in circles:
            note("bolts", 1.6 * max(0, 4000 * moment / circle + lift) / count / (force - 0.08 * size))
            if running:
                note("bolt_fatigue", 2.25 * (max(0, 4000 * moment / raceway + lift) / count + 0.08 * size) / force)
        if running:
            damage = damage_per_revolution(ring, ca, upper, lower_weight * lower, fr)
            heaviest = max(heaviest, damage)
            if kind == "duty":
                spectrum.append((damage, case.get("rpm", usual_speed), case["time_percent"] / 100))

    if used["static"] <= 1 < min(by_angle.values()):
        used["contact_angle"] = min(by_angle.values())
    cores = [core_utilisation(ring, unfactored)]
    fails_at_45 = max(cores[0], by_angle[45]) > 1
    if len(loads) == 2 and fails_at_45 and (by_angle[60] <= 1 or by_angle[60] <= by_angle[45]):
        cores.append(core_utilisation(ring, unfactored, 60))
    if unfactored:
        used["core"] = cores[-1]
    required, life = required_life(sheet, spectrum or [(heaviest, usual_speed, 1)])
    if required and "bolt_fatigue" in used:
        used["life"] = life
    if (gear := gear_utilisation(sheet, ring)) is not None:
        used["gear"] = gear
    if top_speed:
        used["speed"] = top_speed * raceway / (35000 if structure in ROLLERS else 65000)
    rules = {
        "life_unchecked": required and "life" not in used,
        "low_safety_factor": fs < table_fs,
        "gear_unknown": ring.gear != "none" and not (ring.module_mm and ring.teeth),
        "gear_reconstructed": ring.gear_reconstructed,
        "size_unknown": size_verdict(sheet, ring) == "unknown",
        "speed": top_speed * raceway > (24000 if structure in ROLLERS else 40000),
        "short_life": machine.revolutions and heaviest * machine.revolutions / 10 > 1,
    }
    figures = [*cores, used.get("lower_row", 0), used.get("life", 0), heaviest * (machine.revolutions or 0) / 10]
    borderline = any(abs(figure - 1) < max(TOLERANCES.values()) for figure in figures)
    return Verdict(ring, used, reasons | {name for name, applies in rules.items() if applies}, mass(ring), borderline)


def required_life(sheet, spectrum):
    """Whether a life is required, and its utilisation under rows of (damage per revolution, rpm, share of time)."""
    swung = sheet.get("required_swings", 0) * sheet.get("swing_deg", 0) / 90
    hours = sheet.get("required_life_hours") or (6000 if sheet.get("motion") == "continuous" and not swung else 0)
    by_hours = hours * 60 * sum(damage * rpm * share for damage, rpm, share in spectrum)
    weights = [rpm * share for _, rpm, share in spectrum]
    weights = weights if any(weights) else [share for *_, share in spectrum]
    by_swings = swung * sum(row[0] * weight for row, weight in zip(spectrum, weights, strict=True)) / sum(weights)
    return bool(hours or swung), max(by_hours, by_swings)


def rank(sheet, catalogue, engine_rings=()):
    """Every candidate's verdict, in the order of preference. The engine's rings, if given, settle borderline ones."""
    machine = catalogue.machines[sheet["machine"]]
    reasons = sheet_reasons(sheet, machine)
    top_speed = max(sheet.get("mean_rpm", 0), sheet.get("max_rpm", 0), *(c.get("rpm", 0) for c in sheet["cases"]))
    verdicts = [
        judge(sheet, ring, catalogue, reasons, top_speed) for ring in catalogue.rings if is_candidate(sheet, ring)
    ]
    by_key = {(ring.series, ring.designation): ring for ring in engine_rings}
    return sorted(
        (settled(verdict, by_key.get(verdict.ring.key)) for verdict in verdicts),
        key=lambda verdict: (
            ("pass", "review", "fail").index(verdict.status),
            not verdict.reasons.isdisjoint({"gear_unknown", "gear_reconstructed"}),
            machine.prefers_multi_row and verdict.ring.structure not in MULTI_ROW,
            verdict.mass_kg,
            verdict.utilisation["static"],
            verdict.ring.series,
            verdict.ring.designation,
        ),
    )


def settled(verdict, ring):
    if not (ring and verdict.borderline):
        return verdict
    tabulated = {key: used for key, used in ring.utilisation.items() if key in TOLERANCES}
    reasons = verdict.reasons - {"short_life"} | {"short_life"} & set(ring.review_codes)
    return replace(verdict, utilisation=verdict.utilisation | tabulated, reasons=reasons)


def agrees(key, used, expected):
    """The engine rounds up to six decimals. A row that is only just loaded is read coarsely, and does not matter."""
    coarse = {"core": 2e-4, "lower_row": 2e-3 * (expected < 0.9)}.get(key, 0)
    return math.isclose(used, expected, rel_tol=TOLERANCES.get(key, 1e-9), abs_tol=1.1e-6 + coarse)


def differences(rings, verdicts):
    """Where the engine's list of rings departs from the loop's."""
    if [(ring.series, ring.designation) for ring in rings] != [verdict.ring.key for verdict in verdicts]:
        return ["the candidates or their order"]
    return [
        f"{ring.designation}: {ring.utilisation} {ring.review_codes}, not {verdict.utilisation} {verdict.reasons}"
        for ring, verdict in zip(rings, verdicts, strict=True)
        if (ring.status, set(ring.review_codes), set(ring.utilisation))
        != (verdict.status, verdict.reasons, set(verdict.utilisation))
        or not all(agrees(key, used, verdict.utilisation[key]) for key, used in ring.utilisation.items())
    ]
