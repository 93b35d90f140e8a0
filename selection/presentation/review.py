"""What the review page shows of a trial beyond its result: the order, second opinions and the other candidates."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from django.core.paginator import Page, Paginator
from django.urls import reverse
from django.utils.translation import gettext as _

from catalogue.rings.finish import tooth_depths_mm
from catalogue.rings.finish_rules import DEEPEST_LAYER_MM
from selection.decision import Trial
from selection.engine.checks import CHECKS
from selection.engine.result import BasisMargin, DeeperLayer, RingSummary, checks_run
from selection.engine.selection import margins_by_basis
from selection.forms.entries import as_text
from selection.presentation.received import shown_value

CANDIDATES_PER_PAGE = 20


@dataclass(frozen=True)
class ShownTrial:
    trial: Trial
    reference: str
    page_number: str | None = None

    @cached_property
    def page(self) -> "Page[RingSummary]":
        """The ranking, and then the failing rings with the nearest miss first."""
        rings = sorted(self.trial.result.rings or [], key=lambda ring: ring.worst if ring.status == "fail" else 0)
        return Paginator(rings, CANDIDATES_PER_PAGE).get_page(self.page_number)

    @cached_property
    def _check_keys(self) -> list[str]:
        return checks_run(self.trial.result.rings or [])

    @property
    def check_names(self) -> list[str]:
        return [_(CHECKS[key]) for key in self._check_keys]

    @property
    def candidates(self) -> list[tuple[RingSummary, list[float | None]]]:
        return [(ring, [ring.utilisation.get(key) for key in self._check_keys]) for ring in self.page]

    @cached_property
    def open_points(self) -> int:
        return len(list(self.trial.obstacles()))

    @property
    def depth_to_order_mm(self) -> float | None:
        """Where the hardened layer is too thin, and one that is deep enough can be made."""
        ring = self.trial.ring
        if ring is None or ring.raceway is None or ring.utilisation.get("core", 0) <= 1:
            return None
        depth = ring.raceway.depth_to_order_mm
        return depth if depth and depth <= DEEPEST_LAYER_MM else None

    @property
    def deeper_layer(self) -> DeeperLayer | None:
        """The lighter ring that a deeper layer would save, unless it is the one on show."""
        layer = self.trial.result.deeper_layer
        ring = self.trial.ring
        if layer is None or layer.depth_mm > DEEPEST_LAYER_MM:
            return None
        return None if ring and ring.ring.key == (layer.series, layer.designation) else layer

    @property
    def environment(self) -> str:
        """Where it bears on seals and protection."""
        return shown_value("environment", [kind for kind in self.trial.sheet.environment if kind != "clean"])

    @property
    def tooth_depths_mm(self) -> tuple[float, float] | None:
        return tooth_depths_mm(self.trial.ring.ring.module_mm) if self.trial.ring else None

    @cached_property
    def margins(self) -> list[BasisMargin]:
        assert self.trial.ring
        return margins_by_basis(self.trial.sheet, self.trial.catalogue, self.trial.ring.ring.key)

    @property
    def analysis_url(self) -> str:
        """The governing case of the ring as it is ordered."""
        ring = self.trial.ring
        assert ring and self.trial.contact
        return self._analysis_url({"series": ring.series, "designation": ring.designation, **self.trial.contact.given})

    @property
    def annex_url(self) -> str:
        annex = self.trial.annex
        return self._analysis_url(annex.input.model_dump(exclude_defaults=True)) if annex else ""

    def _analysis_url(self, given: Mapping[str, Any]) -> str:
        query = {name: as_text(value) for name, value in given.items()} | {"request": self.reference}
        return f"{reverse('contact_analysis')}?{urlencode(query)}"
