"""“Work them out with me”: the questions for each kind of machine. No load has a default, and none is guessed."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.text import figure
from selection.engine import worked_loads
from selection.engine.worked_loads import WorkedLoads
from selection.forms.quantities import NotatedForm, QuantityField

_MISSING = "missing"  # the code of the error for a question without an answer
_OPERATION = ("max_rpm", "acceleration_time_s", "drive", "site")
_WIND = ("wind_area_m2", "wind_height_m", "wind_speed_m_s")
_LARGEST = {"weight": 1e7, "distance": 300, "area": 5000, "wind": 100, "speed": 1000, "": 10_000}
_SITES = [("", _("Choose…")), ("indoors", _("Indoors, no wind")), ("outdoors", _("Outdoors"))]
_DRIVES = [("", _("Choose…")), ("pinion", _("A motor and pinion")), ("other", _("Hand, or other"))]
_OR_ZERO = _("Enter 0 if there is none.")


class Question(QuantityField):
    """A number within the bounds of real machines, so that millimetres in a field for metres are noticed."""

    def __init__(
        self, label: Any, quantity: str = "", *, zero: bool = False, largest: float = 0, **options: Any
    ) -> None:
        super().__init__(label, quantity, **options)
        self.signed = options.get("signed", False)
        self.zero = zero or self.signed
        self.largest = largest or _LARGEST[quantity]

    def validate(self, value: float | None) -> None:
        if value is None:
            return
        if abs(value) > self.largest:
            text = gettext("Must be at most %(limit)s. Check the unit: you can type another one after the number.")
            raise forms.ValidationError(text % {"limit": f"{figure(self.largest)} {self.symbol}"})
        if value < 0 and not self.signed:
            raise forms.ValidationError(gettext("Enter it without a minus sign."))
        if value == 0 and not self.zero:
            raise forms.ValidationError(gettext("Must be above %(limit)s.") % {"limit": 0})


class Guide(NotatedForm):
    """A subclass's own fields are the arguments of its `work_out`."""

    key: ClassVar[str]
    title: ClassVar[Any]
    work_out: ClassVar[Callable[..., WorkedLoads]]

    max_rpm = Question(_("Slewing speed"), "speed", help_text=_("One turn in 30 s is 2 rpm."))
    acceleration_time_s = Question(_("Time to reach that speed"), unit="s", help_text=_("For the drive torque."))
    drive = forms.ChoiceField(
        label=_("What turns it"), required=False, choices=_DRIVES, help_text=_("A pinion needs a ring with teeth.")
    )
    site = forms.ChoiceField(
        label=_("Where it works"),
        required=False,
        choices=_SITES,
    )
    wind_area_m2 = Question(_("Area facing the wind"), "area", help_text=_("All that slews, with the load."))
    wind_height_m = Question(
        _("Height of that area"), "distance", zero=True, help_text=_("From the ring to its centre.")
    )
    wind_speed_m_s = Question(_("Wind speed at work"), "wind", help_text=_("The strongest gust in which it may work."))
    storm_speed_m_s = Question(
        _("Wind speed in a storm"), "wind", help_text=_("Checked as an extreme load. Leave blank if it is stowed.")
    )

    @classmethod
    def own_questions(cls) -> list[str]:
        return [name for name in cls.base_fields if name not in Guide.base_fields]

    def groups(self) -> dict[str, list[forms.BoundField]]:
        """The questions in the page's order. Those on wind are asked only outdoors."""
        return {
            "machine": [self[name] for name in (*self.own_questions(), *_OPERATION)],
            "wind": [self[name] for name in (*_WIND, "storm_speed_m_s")],
        }

    def clean(self) -> dict[str, Any]:
        needed = [*self.own_questions(), *_OPERATION]
        if self.cleaned_data.get("site") == "outdoors":
            needed += _WIND
        else:
            self.disregard([*_WIND, "storm_speed_m_s"])
        for name in needed:
            if self.cleaned_data.get(name) in (None, "") and name not in self.errors:
                self.blame(name, forms.ValidationError(gettext("This needs an answer."), code=_MISSING))
        self.refuse_above("boom_centre_m", "radius_m", gettext("This is more than the largest radius."))
        return self.cleaned_data

    def unanswered(self) -> list[str]:
        return [name for name in self.errors if self.has_error(name, _MISSING)]

    def as_typed(self, name: str) -> str:
        """An answer in the customer's own figures and unit."""
        item = self.fields[name]
        if not isinstance(item, Question):
            return str(dict(_SITES + _DRIVES)[self.cleaned_data[name]])
        return item.typed or f"{self.cleaned_data[name]:.10g} {item.symbol}"

    def refuse_above(self, name: str, limit: str, message: str) -> None:
        answers = self.values()
        if name in answers and limit in answers and answers[name] > answers[limit]:
            self.blame(name, message)

    @cached_property
    def loads(self) -> WorkedLoads | None:
        """None until every question has its answer."""
        if not self.is_valid():
            return None
        answers = self.values()
        loads = type(self).work_out(**{name: answers[name] for name in self.own_questions()})
        if answers["site"] == "outdoors":
            loads.add_wind(
                area_m2=answers["wind_area_m2"],
                height_m=answers["wind_height_m"],
                working_m_s=answers["wind_speed_m_s"],
                storm_m_s=answers.get("storm_speed_m_s"),
            )
        return loads

    def sheet_keys(self, gear: str) -> dict[str, Any]:
        """The part of the sheet that the answers fill. `gear` is the customer's own choice, which stands."""
        if not (loads := self.loads):
            return {}
        return {
            "load_items": [item.model_dump() for item in loads.items],
            "load_chart": [point.model_dump() for point in loads.chart],
            "cases": [case.model_dump() for case in loads.cases],
            "hoisting_factor": loads.hoisting_factor,
            "inertia_kgm2": float(f"{loads.inertia_kgm2:.4g}"),
            "max_rpm": self.cleaned_data["max_rpm"],
            "acceleration_time_s": self.cleaned_data["acceleration_time_s"],
            "payloads": None,
            "gear": "external" if gear == "any" and self.cleaned_data["drive"] == "pinion" else gear,
        }


class TurntableGuide(Guide):
    key = "turntable"
    title = _("Turntable")
    work_out = worked_loads.turntable

    load_kg = Question(_("Heaviest load"), "weight", help_text=_("With its fixtures. You can type “2 t”."))
    offset_m = Question(
        _("Off-centre distance"),
        "distance",
        zero=True,
        largest=25,
        help_text=_("From the axis to the load's centre of gravity, at worst. Think of loading, too."),
    )
    load_width_m = Question(_("Width of the load"), "distance", largest=50, help_text=_("Corner to corner."))
    diameter_m = Question(_("Table diameter"), "distance", largest=50)
    table_kg = Question(_("Table weight"), "weight", help_text=_("All that turns, without the load."))


class JibGuide(Guide):
    key = "jib"
    title = _("Jib crane")
    work_out = worked_loads.jib_crane

    load_kg = Question(_("Rated load"), "weight", help_text=_("Without any factor. You can type “2 t”."))
    radius_m = Question(_("Largest radius"), "distance", help_text=_("From the axis to the hook."))
    hoist_kg = Question(_("Hoist, trolley and hook"), "weight", zero=True, help_text=_OR_ZERO)
    boom_kg = Question(_("Jib weight"), "weight")
    boom_centre_m = Question(
        _("Jib's centre of gravity"), "distance", help_text=_("From the axis: half the length of a uniform jib.")
    )
    column_kg = Question(_("Slewing column and drive"), "weight", zero=True, help_text=_OR_ZERO)


class BoomGuide(Guide):
    boom_kg = Question(_("Boom weight"), "weight")
    boom_centre_m = Question(
        _("Boom's centre of gravity"), "distance", help_text=_("From the axis, at the largest radius.")
    )
    boom_raised_m = Question(
        _("Centre of gravity, boom raised"),
        "distance",
        signed=True,
        help_text=_("For a fixed jib, repeat the figure for the largest radius."),
    )
    counterweight_kg = Question(_("Counterweight"), "weight", zero=True, help_text=_OR_ZERO)
    counterweight_m = Question(_("Counterweight's distance"), "distance", zero=True, help_text=_("Behind the axis."))
    frame_kg = Question(_("All else that slews"), "weight", zero=True, help_text=_("Frame, cab, winches, counter-jib."))
    frame_behind_m = Question(
        _("Its centre of gravity"), "distance", signed=True, help_text=_("Behind the axis; negative if in front.")
    )

    @classmethod
    def own_questions(cls) -> list[str]:
        """What is lifted comes first."""
        return sorted(super().own_questions(), key=lambda name: name in BoomGuide.base_fields)

    def clean(self) -> dict[str, Any]:
        super().clean()
        self.refuse_above(
            "boom_raised_m", "boom_centre_m", gettext("A raised boom cannot lie farther out than a lowered one.")
        )
        if self.cleaned_data.get("counterweight_kg") and self.cleaned_data.get("counterweight_m") == 0:
            self.blame("counterweight_m", gettext("Must be above %(limit)s.") % {"limit": 0})
        return self.cleaned_data


class CraneGuide(BoomGuide):
    key = "crane"
    title = _("Tower or mobile crane")
    work_out = worked_loads.crane

    load_kg = Question(_("Heaviest load"), "weight", help_text=_("Without any factor. You can type “2 t”."))
    load_radius_m = Question(_("Lifted up to a radius of"), "distance", help_text=_("From the axis to the hook."))
    radius_m = Question(_("Largest radius"), "distance")
    tip_load_kg = Question(_("Load at the largest radius"), "weight")
    hook_kg = Question(
        _("Hook block and trolley"), "weight", zero=True, help_text=_("Enter 0 if the loads include them.")
    )

    def clean(self) -> dict[str, Any]:
        super().clean()
        self.refuse_above("tip_load_kg", "load_kg", gettext("This is more than the heaviest load."))
        self.refuse_above("load_radius_m", "radius_m", gettext("This is more than the largest radius."))
        return self.cleaned_data


class PlatformGuide(BoomGuide):
    key = "platform"
    title = _("Aerial platform")
    work_out = worked_loads.aerial_platform

    load_kg = Question(_("Rated load"), "weight", help_text=_("People and tools."))
    basket_kg = Question(_("Basket weight"), "weight")
    radius_m = Question(_("Largest outreach"), "distance", help_text=_("From the axis to the basket's far edge."))
    height_m = Question(_("Largest height"), "distance", help_text=_("From the ring to the guard rail."))
    push_kg = Question(
        _("Manual side force"), "weight", help_text=_("By EN 280, type “200 N” for one person or “400 N” for more.")
    )


GUIDES: dict[str, type[Guide]] = {guide.key: guide for guide in (TurntableGuide, JibGuide, CraneGuide, PlatformGuide)}
