"""Keeps the import paths of earlier releases working. An old path gives the very module that the new one does."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED_MODULES = {
    "catalogue.admin.logo": "catalogue.admin.pictures",
    "catalogue.rings.designations.reading": "catalogue.rings.designations.parsing",
    "catalogue.rings.text": "catalogue.text",
    "selection.accounts": "selection.access.accounts",
    "selection.contact": "selection.contact_details",
    "selection.documents": "selection.delivery.documents",
    "selection.engine.advice": "selection.engine.reporting.advice",
    "selection.engine.basis": "selection.engine.checks",
    "selection.engine.checks.raceway": "selection.engine.checks.static",
    "selection.engine.drive": "selection.engine.reporting.drive",
    "selection.engine.faults": "selection.engine.input_errors",
    "selection.engine.life_report": "selection.engine.reporting.life",
    "selection.engine.notes": "selection.engine.reporting.notes",
    "selection.engine.reading": "selection.engine.validation",
    "selection.engine.report": "selection.engine.reporting.report",
    "selection.engine.slips": "selection.engine.reporting.questions",
    "selection.engine.working": "selection.engine.steps",
    "selection.erasure": "selection.access.erasure",
    "selection.filing": "selection.request_records",
    "selection.intake.asides": "selection.intake.table.remarks",
    "selection.intake.columns": "selection.intake.roles.columns",
    "selection.intake.decimals": "selection.intake.cells.decimals",
    "selection.intake.headers": "selection.intake.table.headings",
    "selection.intake.layout": "selection.intake.table.layout",
    "selection.intake.load_cases": "selection.intake.cases.load_cases",
    "selection.intake.summaries": "selection.intake.cases.summaries",
    "selection.jobs": "selection.delivery",
    "selection.jobs.queue": "selection.delivery.queue",
    "selection.jobs.runner": "selection.delivery.runner",
    "selection.mail": "selection.delivery.mail",
    "selection.mail_folder": "selection.delivery.mail_folder",
    "selection.rate_limits": "selection.access.rate_limits",
    "selection.roles": "selection.access.roles",
    "selection.tasks": "selection.delivery.tasks",
}


class _MovedModuleImporter(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED_MODULES else None

    def exec_module(self, module: ModuleType) -> None:
        # The import system hands back whatever stands in sys.modules once this returns.
        sys.modules[module.__name__] = import_module(MOVED_MODULES[module.__name__])


def keep_old_paths() -> None:
    # First in line: under a moved package, the usual finder would load each module a second time.
    sys.meta_path.insert(0, _MovedModuleImporter())
