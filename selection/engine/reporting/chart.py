"""The curves and points of one ring's load chart."""

from typing import Any

import numpy as np

from catalogue.rings.bolts import GRADES, bolt_curve
from catalogue.rings.dynamic import dynamic_curve
from catalogue.rings.limit_curve import limit_curve, lower_row_curve
from selection.engine.arrays import Array
from selection.engine.assessment import Assessment
from selection.engine.checks.dynamic import Dynamic
from selection.engine.checks.static import Static
from selection.engine.result import Chart


def chart(assessment: Assessment, column: int) -> Chart:
    application = assessment.application
    loads = application.loads
    ring = application.rings.ring[column]
    rating = application.rings.rating[column]
    up_to_kn = 2 * max(rating.capacity_kn, float(loads.axial_kn.max()))
    lifting_curve = bolt_curve(ring, application.sheet.bolt_grade, up_to_kn, lifting=True)
    plotted = loads.working[:, 0] & ~np.isnan(application.dynamic_factor[column])
    dynamic_points = _pairs(assessment[Dynamic].points(column))
    return Chart(
        limit_curve=limit_curve(ring, rating),
        hanging_lower_row_curve=lower_row_curve(ring, rating, hanging=True) if loads.hanging.any() else (),
        dynamic_curve=dynamic_curve(ring, application.rings.series[column]),
        bolt_curves={grade: bolt_curve(ring, grade, up_to_kn) for grade in GRADES},
        lifting_bolt_curve=lifting_curve if loads.lifting.any() else (),
        all_lifting=bool(loads.lifting.all()),
        reference_points=_pairs(assessment[Static].points(column)),
        dynamic_points=[point if shown else None for point, shown in zip(dynamic_points, plotted, strict=True)],
    )


def _pairs(points: Array) -> Any:
    return points.round(3).tolist()
