"""The speed at the raceway, n·D in rpm·mm, with standard grease (Longwei's catalogue, 3.6)."""

import numpy as np

from selection.engine.application import Application
from selection.engine.arrays import Array
from selection.engine.steps import Step, step


class Speed:
    """u = n·D over 65,000 for balls or 35,000 for rollers."""

    def __init__(self, application: Application) -> None:
        self.rings, self.rpm = application.rings, application.sheet.top_rpm
        self.limit = np.where(self.rings.has_rollers, 35_000.0, 65_000.0)
        self.usual_limit = np.where(self.rings.has_rollers, 24_000.0, 40_000.0)
        self.speed: Array = self.rpm * self.rings.raceway_mm
        self.utilisation: Array = self.speed / self.limit

    def steps(self, column: int) -> list[Step]:
        values = (self.rpm, self.rings.raceway_mm[column], self.limit[column])
        return [step("u = n·D / (n·D)max", "{} × {} / {}", values, self.utilisation[column])]
