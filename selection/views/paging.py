"""Pages of a long list. Nothing counts the whole list, so the first page is as quick for any length."""

from collections.abc import Iterable
from typing import Any, TypeVar

from django.db.models import QuerySet
from django.http import HttpRequest

PAGE_SIZE = 40
MOST_COUNTED = 999

Row = TypeVar("Row")


class ListPage(list[Row]):
    """What templates/selection/staff/_pages.html needs."""

    def __init__(self, rows_and_next: Iterable[Row], number: int) -> None:
        rows = list(rows_and_next)
        super().__init__(rows[:PAGE_SIZE])
        self.number = number
        self.has_next = len(rows) > PAGE_SIZE
        self.first = (number - 1) * PAGE_SIZE + 1
        self.last = self.first + len(self) - 1


def page_number(request: HttpRequest) -> int:
    typed = request.GET.get("page", "")
    return max(1, int(typed)) if typed.isdecimal() and len(typed) < 7 else 1


def list_page(request: HttpRequest, rows: QuerySet[Any]) -> ListPage[Any]:
    """The page that the address asks for; the first where the list has since become shorter."""
    number = page_number(request)
    page = ListPage(rows[(number - 1) * PAGE_SIZE : number * PAGE_SIZE + 1], number)
    return page if page or number == 1 else ListPage(rows[: PAGE_SIZE + 1], 1)


def capped_count(rows: QuerySet[Any]) -> str:
    """Such as "12" or "999+"; empty for none."""
    count = rows.order_by().values("pk")[: MOST_COUNTED + 1].count()
    return f"{MOST_COUNTED}+" if count > MOST_COUNTED else str(count or "")
