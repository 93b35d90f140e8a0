from selection.models.access import ApiToken, RateCounter
from selection.models.files import Attachment, LoadFile
from selection.models.jobs import Heartbeat, Job
from selection.models.proposal import Proposal
from selection.models.request import Request, RingUse, Submission
from selection.models.special_rings import SpecialRingTie
from selection.models.timeline import Event

__all__ = [
    "ApiToken",
    "Attachment",
    "Event",
    "Heartbeat",
    "Job",
    "LoadFile",
    "Proposal",
    "RateCounter",
    "Request",
    "RingUse",
    "SpecialRingTie",
    "Submission",
]
