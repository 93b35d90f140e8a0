from orders.models.claim import Claim, ClaimPhoto
from orders.models.quotation import Quotation, Tally
from orders.models.ring import Inspection, SerialRing, ServiceEntry
from orders.models.terms import Terms

__all__ = ["Claim", "ClaimPhoto", "Inspection", "Quotation", "SerialRing", "ServiceEntry", "Tally", "Terms"]
