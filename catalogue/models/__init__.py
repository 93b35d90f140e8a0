from catalogue.models.bundled import BundledRow, HeldCorrection
from catalogue.models.edition import Edition
from catalogue.models.maker import Maker
from catalogue.models.ring import Ring
from catalogue.models.tables import Machine, Rating, Series
from catalogue.models.traced_curve import TracedCurve
from catalogue.models.usual_rings import UsualRing, UsualRingList

__all__ = [
    "BundledRow",
    "Edition",
    "HeldCorrection",
    "Machine",
    "Maker",
    "Rating",
    "Ring",
    "Series",
    "TracedCurve",
    "UsualRing",
    "UsualRingList",
]
