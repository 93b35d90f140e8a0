"""The lines of the staff's lists as plain text. Template tags, run for each line, cost more than the queries."""

from collections.abc import Callable, Iterable
from datetime import datetime
from functools import cache
from typing import Any

from django.urls import reverse
from django.utils import timezone
from django.utils.timesince import TIME_STRINGS, timesince
from django.utils.translation import gettext as _

from catalogue.rings.catalogue import Catalogue
from catalogue.text import utilisation_figure
from selection.engine.ranking import STATUSES
from selection.engine.review import short_reasons
from selection.models import Request

Line = dict[str, Any]
_MARKS = ("918273645", "546372819")  # fit a slug as well as a number


def address_maker(route: str, arguments: int = 1) -> Callable[..., str]:
    """Reverses the route once. Its arguments must need no quoting, as references and numbers do not."""
    address = reverse(route, args=_MARKS[:arguments])
    for mark in _MARKS[:arguments]:
        address = address.replace(mark, "{}")
    return address.format


def day_maker() -> Callable[[datetime], str]:
    """Writes a moment as its day in the server's time zone."""
    zone = timezone.get_current_timezone()
    return lambda moment: moment.astimezone(zone).date().isoformat()


def _age_maker() -> Callable[[datetime], str]:
    now, sentence, in_days = timezone.now(), _("for %(age)s"), cache(lambda days: TIME_STRINGS["day"] % {"num": days})

    def age(since: datetime) -> str:
        days = (now - since).days
        return sentence % {"age": in_days(days) if days > 0 else timesince(since, now, depth=1)}

    return age


def _task(row: Request) -> str:
    """What the engineer has to do where no rule asks for a review."""
    if row.no_longer_passes:
        return _("Another ring")
    if not row.is_open:
        return "–"
    if row.is_enquiry:
        return _("Replacement by dimensions")
    return _("A special design, or a changed sheet") if row.status == "fail" else _("Approval only")


def _verdicts() -> dict[str, tuple[str, str]]:
    """The style and the words of each."""
    return {
        **{status: (f"status-{status}", _(words)) for status, words in STATUSES.items()},
        "unchecked": ("", _("No load checked")),
        "no_longer_passes": ("status-fail", _("No longer passes")),
    }


def queue_lines(rows: Iterable[Request], staff_names: dict[int, str]) -> list[Line]:
    zone, address, age = timezone.get_current_timezone(), address_maker("review"), _age_maker()
    states = {state: str(label) for state, label in Request.State.choices}
    verdicts, reasons = _verdicts(), cache(lambda codes: short_reasons(codes.split()))

    def line(row: Request) -> Line:
        style, verdict = verdicts.get("no_longer_passes" if row.no_longer_passes else row.status, verdicts["fail"])
        has_figure = row.utilisation is not None and not row.no_longer_passes
        return {
            "reference": row.reference,
            "address": address(row.reference),
            "received": f"{row.created_at.astimezone(zone):%Y-%m-%d %H:%M}",
            "erased": bool(row.erased_at),
            "company": row.company,
            "machine": row.machine,
            "ring": row.order_code or ("–" if row.is_enquiry else _("No ring fits")),
            "style": style,
            "verdict": verdict,
            "utilisation": utilisation_figure(row.utilisation or 0) if has_figure else "",
            "reasons": reasons(row.review_codes),
            "task": "" if reasons(row.review_codes) else _task(row),
            "state": states[row.state],
            "has_news": row.has_news,
            "age": age(row.state_since),
            "assignee": staff_names.get(row.assignee_id or 0, ""),
        }

    return [line(row) for row in rows]


def _is_discontinued(row: Request, catalogue: Catalogue) -> bool:
    ring = catalogue.by_key.get((row.series, row.designation))
    return ring is None or catalogue.is_discontinued(ring)


def sales_lines(rows: Iterable[Request], catalogue: Catalogue) -> list[Line]:
    page, pdf, send = address_maker("sales_request"), address_maker("staff_pdf", 2), address_maker("send", 2)
    day, revision, tick = day_maker(), _("Revision %(revision)s"), _("Tick %(reference)s")
    not_sent, sent, link_sent = _("Not sent yet"), _("Sent"), _("Link sent")

    def dispatch(row: Request) -> str:
        if row.is_held:
            return not_sent
        return f"{sent} {day(row.sent_at)}" if row.sent_at else f"{link_sent} {day(row.state_since)}"

    def warnings(row: Request) -> Iterable[tuple[str, str]]:
        if row.no_longer_passes:
            yield "status-fail", _("No longer passes")
        if row.is_enquiry:
            yield "", _("No load checked")
        if _is_discontinued(row, catalogue):
            yield "status-review", _("Discontinued")

    return [
        {
            "reference": row.reference,
            "tick": tick % {"reference": row.reference},
            "address": page(row.reference),
            "revision": revision % {"revision": row.revision},
            "company": row.company,
            "contact": f"{row.contact_name} · {row.email}",
            "order_code": row.order_code,
            "warnings": list(warnings(row)),
            "machine": row.machine,
            "wish": row if row.quantity or row.wanted_date else None,
            "approved_on": day(row.state_since),
            "approved_by": row.approved_by,
            "has_news": row.has_news or row.awaits_reply,
            "is_held": row.is_held,
            "dispatch": dispatch(row),
            "pdf": pdf(row.reference, row.revision),
            "send": send(row.reference, row.revision),
        }
        for row in rows
    ]
