"""Pages of a list that may be too long to count."""

import re
from typing import TypeVar

from django.core.paginator import Page, Paginator
from django.db.models import Model, QuerySet

Row = TypeVar("Row", bound=Model)


def uncounted_page(rows: QuerySet[Row], asked: str, per_page: int) -> Page[Row]:
    """Reads one row more than it shows, so its paginator knows the total only on the last page."""
    number = int(asked) if re.fullmatch(r"[1-9][0-9]{0,8}", asked) else 1
    start = (number - 1) * per_page
    read = list(rows[start : start + per_page + 1])
    paginator = Paginator(rows, per_page)
    if start and not read:
        return paginator.get_page(number)
    paginator.count = start + len(read)
    return Page(read[:per_page], number, paginator)
