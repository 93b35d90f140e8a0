"""Every step that a request can take, each one transaction. Views, API and commands only call these."""

from selection.workflow.conversation import (
    LARGEST_ATTACHMENT,
    MOST_ATTACHMENTS,
    answer,
    ask,
    attach,
    check_uploads,
    detach,
    reply,
)
from selection.workflow.enquiries import approve_replacement, submit_enquiry
from selection.workflow.review import add_annex, add_note, approve, assign, decline, save_review
from selection.workflow.sales import note_download, send_proposal
from selection.workflow.sheets import revise, submit
from selection.workflow.steps import StaleError, WorkflowError
from selection.workflow.upkeep import erase, retry_jobs, revoke_link, send_link

__all__ = [
    "LARGEST_ATTACHMENT",
    "MOST_ATTACHMENTS",
    "StaleError",
    "WorkflowError",
    "add_annex",
    "add_note",
    "answer",
    "approve",
    "approve_replacement",
    "ask",
    "assign",
    "attach",
    "check_uploads",
    "decline",
    "detach",
    "erase",
    "note_download",
    "reply",
    "retry_jobs",
    "revise",
    "revoke_link",
    "save_review",
    "send_link",
    "send_proposal",
    "submit",
    "submit_enquiry",
]
