"""The raceway specification that one ring was checked with, and the hardened depth that it needs."""

from selection.engine.checks.core import Core
from selection.engine.result import RacewayResult


def raceway_result(core: Core, column: int) -> RacewayResult:
    rows = core.rows
    series = core.rings.series[column]
    order = core.application.order
    indices = core.row_indices(column)
    needed_mm = {index: rows.needed_depth_mm(index) for index in indices if core.checked[column]}
    tightest = max(indices, key=lambda index: needed_mm.get(index, 0) / rows.depth_mm[index])
    return RacewayResult(
        hardness_hrc=series.raceway_hrc,
        curvature_ratio=series.curvature_ratio,
        contact_angle_deg=rows.table.row[indices[0]].kind.angle_deg,
        core_hardness_hb=rows.core_hb[tightest],
        hardened_depth_mm=rows.depth_mm[tightest],
        needed_depth_mm=needed_mm.get(tightest),
        depth_to_order_mm=core.depth_to_order_mm(column) if needed_mm else None,
        row_depths_mm=rows.depth_mm[indices].tolist(),
        depth_ordered=order.hardened_depth_mm is not None,
        core_ordered=order.core_hardness_hb is not None,
        normalised=order.normalised,
    )
