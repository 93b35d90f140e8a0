"""The single fields of the Data Collection Sheet. Their names are the sheet's keys, with `__` for a nested one."""

from copy import copy
from functools import lru_cache
from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from catalogue.labels import choices
from catalogue.rings.bolts import GRADES
from catalogue.rings.catalogue import Catalogue
from catalogue.rings.ring import GEARS, STRUCTURES
from selection.forms.machines import machine_groups
from selection.forms.quantities import NotatedForm, QuantityField
from selection.intake.units import MENUS

UNSTATED = ("", _("Not stated"))
UNIT_FIELDS = {
    quantity: f"{quantity}_unit"
    for quantity in ("force", "moment", "length", "arm", "inertia", "weight", "distance", "area", "wind")
}
_DISCONTINUED = {"invalid_choice": _("“%(value)s” is not available, so it has been left out. Check your choice.")}


def _choice(label: Any, options: Any, **more: Any) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=options, required=False, **more)


def _ticks(label: Any, options: Any, **more: Any) -> forms.MultipleChoiceField:
    return forms.MultipleChoiceField(
        label=label, choices=options, required=False, widget=forms.CheckboxSelectMultiple, **more
    )


def _line(label: Any, required: bool = False, **more: Any) -> forms.CharField:
    return forms.CharField(label=label, required=required, max_length=200, **more)


def paragraph(label: Any, required: bool = False, **more: Any) -> forms.CharField:
    return forms.CharField(label=label, required=required, max_length=5000, widget=forms.Textarea({"rows": 3}), **more)


def _date(label: Any) -> forms.DateField:
    return forms.DateField(label=label, required=False, widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))


def _unit(label: Any, quantity: str) -> forms.ChoiceField:
    options = [(key, unit.symbol) for key, unit in MENUS[quantity].items()]
    us_unit = next(key for key, unit in MENUS[quantity].items() if unit.is_us)
    return _choice(label, options, widget=forms.Select({"data-unit-of": quantity, "data-us-unit": us_unit}))


@lru_cache(maxsize=8)
def _menus(catalogue: Catalogue, language: str | None) -> dict[str, list[tuple[str, Any]]]:
    """The choices that depend on the catalogue. What is discontinued is in none of them."""
    offered = catalogue.series_on_offer
    structures = {ring.structure for ring in catalogue.on_offer}
    return {
        "machine": [("", _("Choose…")), *((key, machine.title) for key, machine in catalogue.machines.items())],
        "series": [(key, f"{key}: {series.title}") for key, series in offered.items()],
        "wanted_series": [UNSTATED, *((key, key) for key in offered)],
        "structures": [(key, label) for key, label in choices(STRUCTURES) if key in structures],
    }


class SheetForm(NotatedForm):
    machine = forms.ChoiceField(label=_("Type of machine"))
    machine_name = _line(_("Model or project"))
    axis = _choice(
        _("Axis of rotation"),
        [("vertical", _("Vertical")), ("horizontal", _("Horizontal")), ("inclined", _("Inclined or variable"))],
    )
    mounting = _choice(_("Mounting"), [("seated", _("Seated")), ("suspended", _("Suspended"))])
    gear = _choice(_("Gear"), [("any", _("No preference")), *choices(GEARS)])
    motion = _choice(
        _("Motion"),
        [
            UNSTATED,
            ("positioning", _("Positioning only")),
            ("intermittent", _("Intermittent rotation")),
            ("continuous", _("Continuous rotation")),
        ],
    )
    mean_rpm = QuantityField(_("Mean speed"), "speed")
    max_rpm = QuantityField(_("Maximum speed"), "speed")

    force_unit = _unit(_("Forces in"), "force")
    moment_unit = _unit(_("Moments and torques in"), "moment")
    length_unit = _unit(_("Sizes in"), "length")
    arm_unit = _unit(_("Radii in"), "arm")
    inertia_unit = _unit(_("Inertia in"), "inertia")
    weight_unit = _unit(_("Weights in"), "weight")
    distance_unit = _unit(_("Distances in"), "distance")
    area_unit = _unit(_("Areas in"), "area")
    wind_unit = _unit(_("Wind speeds in"), "wind")
    output_units = _choice(
        _("Show results in"), [("", _("Units as typed")), ("metric", _("Metric units")), ("us", _("US units"))]
    )
    loads_factored = forms.TypedChoiceField(
        label=_("Safety factors"),
        choices=[("", _("Not included")), ("on", _("Already included"))],
        coerce=bool,
        required=False,
    )
    payloads = _choice(
        _("Are these payloads lifted at the same time?"),
        [
            ("", _("Choose…")),
            ("separate", _("No, one at a time, as in a load chart")),
            ("together", _("Yes, all at once: add them up")),
        ],
    )
    hoisting_factor = forms.BooleanField(label=_("Multiply the payload by the hoisting factor 1.25"), required=False)

    mean_torque_knm = QuantityField(_("Mean torque"), "moment")
    max_torque_knm = QuantityField(_("Maximum torque"), "moment")
    pinions = QuantityField(_("Number of pinions"), whole=True)
    pinion_spacing_deg = QuantityField(_("Angle between pinions"), unit="°")
    inertia_kgm2 = QuantityField(_("Moment of inertia"), "inertia")
    acceleration_time_s = QuantityField(_("Acceleration time"), unit="s")
    speed_change_rpm = QuantityField(_("Speed change"), "speed", help_text=_("Leave blank for a start from rest."))

    required_life_hours = QuantityField(_("Required life"), unit="h", large=True)
    swing_deg = QuantityField(_("Swing to each side"), unit="°", help_text=_("Needed for a life in swings."))
    required_swings = QuantityField(_("Required number of swings"), large=True)

    wanted_model = _line(_("Wanted model"), help_text=_("It is checked beside our recommendation."))
    wanted_series = _choice(_("Series of the wanted model"), [], error_messages=_DISCONTINUED)
    max_outer_mm = QuantityField(_("Maximum outer diameter"), "length")
    min_inner_mm = QuantityField(_("Minimum inner diameter"), "length")
    max_height_mm = QuantityField(_("Maximum height"), "length")
    structures = _ticks(_("Only these structures"), choices(STRUCTURES), error_messages=_DISCONTINUED)
    series = _ticks(_("Only these series"), [], error_messages=_DISCONTINUED)
    bolt_grade = _choice(_("Bolt grade"), [(grade, grade) for grade in GRADES], initial="10.9")
    safety_factor = QuantityField(
        _("Own safety factor"), help_text=_("Leave blank to use the standard factor for this machine.")
    )

    min_temperature_c = QuantityField(
        _("Lowest temperature"), unit="°C", signed=True, help_text=_("Or type °F after the number.")
    )
    max_temperature_c = QuantityField(_("Highest temperature"), unit="°C", signed=True)
    environment = _ticks(
        _("Air"),
        [("clean", _("Clean")), ("dusty", _("Dusty")), ("saline", _("Salty")), ("humid", _("Humid"))],
        help_text=_("This guides the choice of seals and surface protection."),
    )
    environment_notes = _line(_("Other conditions"))
    accuracy_class = _line(_("Accuracy class"), help_text=_("Such as G3 or G4."))
    material_certificate = _line(_("Material certificate"), help_text=_("Such as 2.2 or 3.1."))
    approval = _line(_("Class approval"), help_text=_("Such as CCS, DNV, BV or GL."))
    lubrication = _choice(_("Lubrication"), [UNSTATED, ("manual", _("By hand")), ("central", _("Central"))])
    bolt_type = _choice(_("Bolt type"), [UNSTATED, ("clearance", _("Ordinary bolts")), ("fitted", _("Fitted bolts"))])
    fit_requirements = _line(_("Fits and tolerances"))

    centre_distance = _choice(_("Centre distance"), [UNSTATED, ("adjustable", _("Adjustable")), ("fixed", _("Fixed"))])
    gear_requests = paragraph(_("Other requests for the gear"))
    special_requirements = paragraph(_("Special requirements"))
    quantity = QuantityField(_("Quantity"), whole=True, large=True)
    wanted_date = _date(_("Wanted delivery date"))

    def __init__(self, *args: Any, catalogue: Catalogue, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.catalogue = catalogue
        for name, options in _menus(catalogue, get_language()).items():
            if name in self.fields:
                item = self.fields[name]
                item.widget = copy(item.widget)  # a lean form shares its widgets
                item.choices = options  # type: ignore[attr-defined]

    def clean_wanted_date(self) -> str | None:
        wanted = self.cleaned_data["wanted_date"]
        return wanted.isoformat() if wanted else None

    def sections(self) -> dict[str, list[forms.BoundField]]:
        """The fields for the page, which shows the machines in groups."""
        groups = [
            (title, [(machine.key, machine.title) for machine in members])
            for title, members in machine_groups(self.catalogue)
        ]
        self.fields["machine"].widget.choices = [("", _("Choose…")), *groups]
        return {key: [self[name] for name in names] for key, (_title, names) in SECTIONS.items()}


def _gear_fields() -> dict[str, forms.Field]:
    return {
        "module_mm": QuantityField(_("Module"), unit="mm"),
        "teeth": QuantityField(_("Number of teeth"), whole=True),
        "pressure_angle_deg": QuantityField(_("Pressure angle"), unit="°"),
        "helix_angle_deg": QuantityField(_("Helix angle"), unit="°", signed=True),
        "shift": QuantityField(_("Profile shift x"), signed=True),
        "addendum": QuantityField(_("Addendum coefficient")),
        "tip_clearance": QuantityField(_("Clearance coefficient")),
        "face_width_mm": QuantityField(_("Face width"), "length"),
        "accuracy": _line(_("Accuracy grade")),
    }


GEAR_PARTS = {"pinion": _("Pinion"), "ring_gear": _("Ring gear")}
SheetForm.base_fields.update({f"{gear}__{name}": item for gear in GEAR_PARTS for name, item in _gear_fields().items()})

# The paper form's order, which the page, the proposal and the workbook all follow.
SECTIONS: dict[str, tuple[Any, list[str]]] = {
    "machine": (_("Machine"), ["machine", "machine_name", "axis", "mounting", "gear", "motion", "mean_rpm", "max_rpm"]),
    "loads": (_("Load data"), ["loads_factored", "output_units"]),
    "drive": (
        _("Drive"),
        [
            *("mean_torque_knm", "max_torque_knm", "pinions", "pinion_spacing_deg"),
            *("inertia_kgm2", "acceleration_time_s", "speed_change_rpm"),
        ],
    ),
    "life": (_("Life"), ["required_life_hours", "swing_deg", "required_swings"]),
    "limits": (
        _("Size and type"),
        [
            *("max_outer_mm", "min_inner_mm", "max_height_mm", "wanted_model", "wanted_series"),
            *("bolt_grade", "safety_factor", "structures", "series"),
        ],
    ),
    "conditions": (
        _("Environment and quality"),
        [
            *("min_temperature_c", "max_temperature_c", "environment_notes", "environment", "accuracy_class"),
            *("material_certificate", "approval", "lubrication", "bolt_type", "fit_requirements"),
        ],
    ),
    **{gear: (title, [f"{gear}__{name}" for name in _gear_fields()]) for gear, title in GEAR_PARTS.items()},
    "mesh": (_("Gear mesh"), ["centre_distance", "gear_requests"]),
    "special": (_("Special requirements"), ["special_requirements"]),
    "order": (_("Quantity and delivery"), ["quantity", "wanted_date"]),
}


class ContactForm(forms.Form):
    company = _line(_("Company"), True, widget=forms.TextInput({"autocomplete": "organization"}))
    department = _line(_("Department"))
    name = _line(_("Contact name"), True, widget=forms.TextInput({"autocomplete": "name"}))
    email = forms.EmailField(label=_("Email"), max_length=200, widget=forms.EmailInput({"autocomplete": "email"}))
    phone = _line(_("Phone"), widget=forms.TextInput({"autocomplete": "tel", "type": "tel"}))
    fax = _line(_("Fax"))
    signatory = _line(_("Signed by"))
    signed_on = _date(_("Date"))
    language = _choice(_("Language of the proposal"), settings.LANGUAGES)
