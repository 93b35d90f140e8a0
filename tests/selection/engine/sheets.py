"""Seeded random sheets, with loads in the range where the catalogue's rings begin to fail."""

from catalogue.rings.ring import STRUCTURES

KINDS = ("working", "working", "duty", "test", "destroy")


def random_cases(draw, count, kinds=KINDS):
    size = 10 ** draw.uniform(0.5, 3.8)

    def load(scale, zero_share):
        return 0 if draw.random() < zero_share else round(draw.uniform(0.05, 1) * scale, 2)

    reach, side = 10 ** draw.uniform(-1, 0.8), draw.choice([0.02, 0.1, 0.3, 1.5])
    hanging_share = draw.choice([0, 0, 0, 0.3])
    cases = []
    for _ in range(count):
        case = {
            "kind": draw.choice(kinds),
            "axial_kn": load(size, 0.1) * (-1 if draw.random() < hanging_share else 1),
            "radial_kn": load(size * side, 0.3) * draw.choice([1, -1]),
            "moment_knm": load(size * reach, 0.15) * draw.choice([1, -1]),
        }
        if case["kind"] == "duty":
            case["time_percent"] = draw.uniform(10, 100) / count
        if draw.random() < (0.7 if case["kind"] == "duty" else 0.1):
            case["rpm"] = round(10 ** draw.uniform(-1, 1.3), 2)
        cases.append(case)
    cases[0]["axial_kn"] = cases[0]["axial_kn"] or round(size, 2)
    return cases


def random_sheet(draw, catalogue):
    cases = random_cases(draw, draw.randint(1, 6))
    torque = max(abs(case["axial_kn"]) for case in cases) * 10 ** draw.uniform(-2, -0.3)
    sometimes = {
        "mounting": (0.3, draw.choice(["seated", "suspended"])),
        "axis": (0.3, draw.choice(["vertical", "horizontal", "inclined"])),
        "gear": (0.7, draw.choice(["any", "none", "external", "internal"])),
        "motion": (0.6, draw.choice(["positioning", "intermittent", "continuous"])),
        "mean_rpm": (0.5, round(10 ** draw.uniform(-1.5, 1), 2)),
        "max_rpm": (0.5, round(10 ** draw.uniform(-0.5, 1.6), 2)),
        "swing_deg": (0.3, draw.choice([2, 30, 180])),
        "required_life_hours": (0.3, round(10 ** draw.uniform(2, 5))),
        "mean_torque_knm": (0.35, torque * draw.uniform(0.2, 0.9)),
        "max_torque_knm": (0.4, torque),
        "pinions": (0.4, draw.randint(1, 4)),
        "pinion_spacing_deg": (0.3, draw.choice([0, 45, 90, 120, 180])),
        "series": (0.3, draw.sample(sorted(catalogue.series), draw.randint(1, 5))),
        "structures": (0.2, draw.sample(sorted(STRUCTURES), draw.randint(1, 3))),
        "max_outer_mm": (0.2, draw.randint(900, 5000)),
        "min_inner_mm": (0.2, draw.randint(100, 899)),
        "max_height_mm": (0.15, draw.randint(55, 250)),
        "bolt_grade": (0.5, draw.choice(["8.8", "10.9", "12.9"])),
        "safety_factor": (0.2, round(draw.uniform(1, 2.2), 2)),
        "rating_basis": (0.5, draw.choice(["standard", "leaflet", "tongli"])),
        "min_temperature_c": (0.1, draw.choice([-40, -25, 0])),
        "max_temperature_c": (0.1, draw.choice([40, 70, 90])),
        "approval": (0.05, "DNV"),
    }
    sheet = {"machine": draw.choice(sorted(catalogue.machines)), "cases": cases}
    sheet |= {key: value for key, (share, value) in sometimes.items() if draw.random() < share}
    if sheet.get("gear") != "none" and draw.random() < 0.15:
        ring = draw.choice([ring for ring in catalogue.rings if ring.module_mm and ring.teeth])
        module, teeth = {"module_mm": ring.module_mm}, {"teeth": ring.teeth}
        sheet |= draw.choice([{"pinion": module}, {"ring_gear": module}, {"ring_gear": module | teeth}])
    if draw.random() < 0.2:
        sheet["required_swings"] = round(10 ** draw.uniform(3, 7))
    if "required_life_hours" in sheet or sheet.get("motion") == "continuous":
        sheet.setdefault(draw.choice(["mean_rpm", "max_rpm"]), 1.5)
    return sheet
