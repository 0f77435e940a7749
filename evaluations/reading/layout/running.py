"""The heads and feet of pages, which stand in the way of tables that run over them."""

import re
from collections import Counter
from dataclasses import replace
from itertools import takewhile

from evaluations.reading.layout.grids import GridRow
from evaluations.reading.layout.page import Item, Page
from evaluations.reading.layout.wording import is_header_wording, is_unit, is_value

_MARGIN_SHARE, _BOXED_MARGIN_SHARE = 0.13, 0.25
_MOST_PAGES = 0.55
_PAGE_NUMBER = re.compile(
    r"(?i)\b(?:page|seite|p[aá]gina)(?: no| number)?[ .:：(]*(\d+)\)?"
    r"(?: ?(?:of|von|de|sur|/) ?\(?\d+)?"
    r"|\b(\d+) of \d+\b|第 ?(\d+) ?页|^[-– ]*(\d{1,3})(?: ?/ ?\d+)?[-– ]*$"
)


def without_running(pages: list[Page]) -> tuple[list[Page], list[tuple[int, Item]]]:
    """The pages' bodies, and each head and foot once, with the page where it first stands."""
    margins = [(_margin(page, is_foot=False), _margin(page, is_foot=True)) for page in pages]
    seen = Counter(key for head, foot in margins for key in set(map(_key, head + foot)))
    enough = max(2, len(pages) * _MOST_PAGES)
    common = {key for key, count in seen.items() if count >= enough}
    taken: dict[str, tuple[int, Item]] = {}
    bodies = []
    for page, (head, foot) in zip(pages, margins, strict=True):
        running = _running(page, head, common) + _running(page, foot, common)[::-1]
        for item in running:
            taken.setdefault(_key(item), (page.number, item))
        gone = set(map(id, running))
        bodies.append(replace(page, items=[item for item in page.items if id(item) not in gone]))
    return bodies, list(taken.values())


def _key(item: Item) -> str:
    return _PAGE_NUMBER.sub("#", item.text).replace(" ", "")


def _margin(page: Page, *, is_foot: bool) -> list[Item]:
    """From the edge inward."""

    def is_in_margin(item: Item) -> bool:
        depth = page.height - item.box[3] if is_foot else item.box[1]
        share = _BOXED_MARGIN_SHARE if isinstance(item, GridRow) else _MARGIN_SHARE
        return depth < page.height * share

    return list(takewhile(is_in_margin, page.items[::-1] if is_foot else page.items))


def _running(page: Page, margin: list[Item], common: set[str]) -> list[Item]:
    """A table's header or caption repeats too, so the last must be one that no table has."""
    run = list(takewhile(lambda item: _key(item) in common or _numbers(item, page), margin))
    while run and not _may_end(run, page):
        run.pop()
    return run


def _numbers(item: Item, page: Page) -> bool:
    """Whether it gives this page's number. An annex has a head of its own."""
    found = _PAGE_NUMBER.search(item.text)
    if not found or (isinstance(item, GridRow) and found[4]):
        return False
    is_of_total = found[1] and found.end(1) + 1 < found.end()
    return bool(is_of_total) or found[found.lastindex or 0] == str(page.number)


def _may_end(run: list[Item], page: Page) -> bool:
    last = run[-1]
    if isinstance(last, GridRow):
        in_run, on_page = (
            sum(isinstance(item, GridRow) and item.grid is last.grid for item in items)
            for items in (run, page.items)
        )
        return in_run == on_page or _numbers(last, page)
    if _PAGE_NUMBER.search(last.text):
        return True
    words = last.text.split()
    has_quantity = any(is_unit(word) or (word[-1].isalpha() and is_value(word)) for word in words)
    is_tabular = len(last.cells) > 3 or any(map(is_header_wording, last.cells))
    return not has_quantity and not is_tabular and not is_value(last.cells[0])
