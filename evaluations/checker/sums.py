"""Sums for radios that transmit together, where the terms are not written out with plus signs."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, zip_longest
from typing import NamedTuple

from evaluations.checker.inputs import Amount, Printed, Tally
from evaluations.checker.mistakes import conclude, leave_untraced
from evaluations.checker.report import Passage
from evaluations.checker.wording.statements import unmarked
from evaluations.importers.sheets import Line, Sheet
from evaluations.rules.notation import normalise
from evaluations.rules.units import within

SUM = re.compile(r"\b(?:sum\w*|total|combined|aggregate|simultaneous\w*|co-?locat\w+)\b|[σ∑]")
_NO_TERM = re.compile(
    r"(?<![a-z])(?:db\w*|[mg]hz|m?w(?! ?/)|(?<!/)(?<!/ )[cm]m|eirp|erp|gain|duty|freq\w*|distance)"
    r"(?![a-z])|power(?! ?dens)|margin|uncertain|time|splsr"
)
_LIMIT = re.compile(r"limit|thresh")
_RATIO = re.compile(r"ratio\b|ratios|/ ?\w* ?limit|%|fraction|percent")
_FIGURE = re.compile(r"(\d{1,3}[.,]\d{1,9}|[15]) ?(%?)(?: ?[<≤] ?[\d.]+ ?%?)?")
_STATED = re.compile(
    r"(?:\bsum\b|\btotal\b|\bcombined\b)[^=:.+]{0,30}?(?:ratios?|fractions?)\b[^=:.+<≤]{0,50}?"
    r"(?:\bis|=|:) ?(\d{1,3}\.\d{1,9}) ?(%?)(?![\d.]*\d| ?[-+*/×=])"
)
_MOST_TERMS = 12
_MOST_TOGETHER = 5
_MOST_SUMS = 200


class _Cell(NamedTuple):
    header: str
    text: str
    is_percent: bool

    @property
    def amount(self) -> Amount:
        if self.text.isdigit():
            return Amount.exactly(float(self.text))
        return Amount.printed(self.text.replace(",", "."), 0.01 if self.is_percent else 1)

    @property
    def is_limit(self) -> bool:
        return bool(_LIMIT.search(self.header)) and not _RATIO.search(self.header)

    @property
    def is_sum(self) -> bool:
        return bool(SUM.search(self.header)) and not self.is_limit


class _Sum(NamedTuple):
    cell: _Cell
    line: Line
    terms: list[list[Amount]]
    """Each list is one way to read its terms, the likeliest first."""
    is_certain: bool
    limit: float | None
    is_whole: bool = False
    """Its row shows every term."""


def check_sums(sheets: Sequence[Sheet], tally: Tally) -> None:
    """Call it last: a sum may be of results that were recomputed elsewhere."""
    seen = {(f["page"], f["line"], f["printed"]) for f in (*tally.figures, *tally.untraced)}
    shares = list(dict.fromkeys(tally.shares))
    # With more radios than this, or a figure not traced, some term may have been missed.
    knows_all = len(shares) in (2, 3) and not tally.untraced
    for sheet in sheets:
        found = [*_in_tables(sheet.lines), *_in_sentences(sheet.lines, is_certain=knows_all)]
        for each in found[:_MOST_SUMS]:
            text = each.cell.text
            places = {(each.line.page, each.line.number, t) for t in (text, text.replace(",", "."))}
            if not places & seen:
                _check(each, shares, tally)


def _check(found: _Sum, shares: list[Amount], tally: Tally) -> None:
    cell, line = found.cell, found.line
    passage = Passage(" | ".join(filter(None, line.cells))[:400], line.page, line.number)
    printed = Printed(cell.text.replace(",", "."), "%" * cell.is_percent, passage)
    scale = 100 if cell.is_percent else 1
    pools = [terms for terms in (*found.terms, [] if found.is_whole else shares) if terms]
    totals = (total.times(scale) for terms in pools for total in _totals(terms))
    right = next((total for total in totals if printed.follows(total.low, total.high)), None)
    if right is None and not (found.is_certain and pools and len(pools[0]) <= _MOST_TERMS):
        leave_untraced(printed, "The terms of this sum were not all found.", tally)
        return
    right = right or _added(pools[0]).times(scale)
    conclude(printed, "Sum", right, tally)
    if found.limit and not within(right.low / scale, found.limit):
        if printed.follows(right.low, right.high):
            reason = "This sum is over its limit. Check what else clears these radios."
            leave_untraced(printed, reason, tally)
        else:
            tally.sum_verdicts.append("evaluation-required")


def _added(terms: Sequence[Amount]) -> Amount:
    return Amount(*map(sum, zip(*terms, strict=True)))


def _totals(terms: list[Amount]) -> Iterator[Amount]:
    """Of all the terms, then of some: a radio enters with only one of its modes."""
    yield _added(terms)
    largest = sorted(terms, reverse=True)[:_MOST_TERMS]
    for count in range(2, _MOST_TOGETHER + 1):
        yield from map(_added, combinations(largest, count))


def _in_sentences(lines: list[Line], *, is_certain: bool) -> Iterator[_Sum]:
    for line in lines:
        for match in _STATED.finditer(normalise(unmarked(" ".join(line.cells)))):
            if float(match[1]) not in (1, 100):
                yield _Sum(_Cell("", match[1], bool(match[2])), line, [], is_certain, 1)


def _in_tables(lines: list[Line]) -> Iterator[_Sum]:
    for rows in _tables(lines):
        body = [cells for line, cells in rows if not _is_total(line)]
        for line, cells in rows:
            if _is_total(line):
                yield from _down(line, cells, body)
            else:
                yield from _across(line, cells, body)


def _tables(lines: list[Line]) -> Iterator[list[tuple[Line, list[_Cell]]]]:
    """Each row's figures that could be a term, a limit or a sum."""
    headers: list[str] = []
    rows: list[tuple[Line, list[_Cell]]] = []
    for line in lines:
        texts = [normalise(unmarked(cell)) for cell in line.cells]
        if len(set(filter(None, texts))) < 2:
            continue
        figures = [_FIGURE.fullmatch(text) for text in texts]
        if not any(figures) and not any(re.fullmatch(r"[-\d.,]+", text) for text in texts):
            above = headers if not rows and len(headers) == len(texts) else []
            yield rows
            headers, rows = [" ".join(p) for p in zip_longest(above, texts, fillvalue="")], []
        elif len(texts) <= len(headers) + 1:
            cells = [
                _Cell(header, figure[1], bool(figure[2]) or bool(re.search("%|percent", header)))
                for header, figure in zip(headers, figures, strict=False)
                if figure and header.strip() and not _NO_TERM.search(header)
            ]
            rows.append((line, cells))
    yield rows


def _is_total(line: Line) -> bool:
    label = normalise(next(filter(None, line.cells)))
    return bool(re.match(r"(?:sum|total|combined|[σ∑])(?![a-z])(?!.*(?:power|mimo|eirp))", label))


def _readings(cells: list[_Cell]) -> list[list[Amount]]:
    """A row's terms: its ratios, its values over their limits, or its values as they stand."""
    terms = [c for c in cells if not (c.is_limit or c.is_sum or c.text.isdigit())]
    over_limits = [
        Amount(value.value / limit.value, value.low / limit.high, value.high / limit.low)
        for one, other in pairwise(cells)
        if one in terms and other.is_limit
        for value, limit in [(one.amount, other.amount)]
        if limit.low > 0
    ]
    ratios = [c.amount for c in terms if _RATIO.search(c.header)]
    return [ratios, over_limits, [c.amount for c in terms]]


def _by_column(body: list[list[_Cell]]) -> list[list[Amount]]:
    readings = zip(*map(_readings, body[:_MOST_SUMS]), strict=True)
    pools = ([term for row in reading for term in row] for reading in readings)
    return [pool for pool in pools if len(pool) > 1]


def _across(line: Line, cells: list[_Cell], body: list[list[_Cell]]) -> Iterator[_Sum]:
    """A sum in its own column: of the cells before it, or merged beside the rows that it adds."""
    for index, cell in enumerate(cells):
        if not cell.is_sum or cell.text.isdigit():
            continue
        own = _readings(cells[:index])
        terms = [each for each in own if len(each) > 1]
        # One density beside its own ratio is a single radio.
        if len(own[0]) == 1 or not terms:
            terms = [*_by_column(body), *terms]
        limit = next((c.amount.value for c in cells[index:] if c.is_limit), None)
        is_alone = any(len(each) == 1 and each[0][0] == cell.amount.value for each in own)
        if not is_alone:
            # A value may have been divided by a limit that the row does not show.
            is_certain = bool(terms and (own[0] or own[1] or "w/kg" in cell.header))
            yield _Sum(cell, line, terms, is_certain, limit, is_whole=len(own[0]) > 1)


def _down(line: Line, cells: list[_Cell], body: list[list[_Cell]]) -> Iterator[_Sum]:
    """A last row of totals. Its merged label may have pushed the figure into another column."""
    for cell in cells:
        if not (cell.is_limit or cell.text.isdigit() or cell.amount.value == 1):
            above = [c.amount for row in body for c in row if c.header == cell.header]
            limit = 1 if _RATIO.search(cell.header) else None
            yield _Sum(cell, line, [above, *_by_column(body)], len(above) > 1, limit)
