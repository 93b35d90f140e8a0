"""Sheets that fill the form in one click. The portal crane is the one in Chenghui's catalogue, 2.1.8."""

from typing import Any

from django.utils.translation import gettext as _


def example_titles() -> dict[str, str]:
    return {"portal-crane": _("Portal crane"), "tower-crane": _("Tower crane"), "turntable": _("Turntable")}


def _case(name: str, kind: str, axial: float, radial: float, moment: float, **more: float) -> dict[str, Any]:
    return {"name": name, "kind": kind, "axial_kn": axial, "radial_kn": radial, "moment_knm": moment, **more}


def example_sheets() -> dict[str, dict[str, Any]]:
    return {
        "portal-crane": {
            "machine": "grab_crane",
            "gear": "external",
            "load_items": [
                {"kind": "payload", "force_kn": 260, "arm_m": 23},
                {"kind": "boom", "force_kn": 75, "arm_m": 11},
                {"kind": "other", "name": _("Slewing frame"), "force_kn": 450, "arm_m": -0.75},
                {"kind": "counterweight", "force_kn": 900, "arm_m": -3},
                {"kind": "wind", "force_kn": 27, "arm_m": 6.5},
            ],
        },
        "tower-crane": {
            "machine": "tower_crane_top",
            "gear": "external",
            "series": ["01"],
            "motion": "intermittent",
            "max_rpm": 0.7,
            "mean_torque_knm": 30,
            "max_torque_knm": 70,
            "cases": [
                _case(_("Full load"), "working", 500, 20, 1100),
                _case(_("Overload test"), "test", 520, 0, 1300),
                _case(_("Storm, out of service"), "destroy", 420, 90, 1650),
            ],
        },
        "turntable": {
            "machine": "turntable",
            "gear": "none",
            "motion": "continuous",
            "mean_rpm": 6,
            "required_life_hours": 20000,
            "cases": [
                _case(_("Full load"), "duty", 73, 0.3, 7.5, rpm=6, time_percent=60),
                _case(_("Half load"), "duty", 55, 0.3, 12, rpm=4, time_percent=30),
                _case(_("Empty"), "duty", 40, 0, 0, rpm=10, time_percent=10),
            ],
        },
    }
