"""The boxes that a page's ruled lines enclose."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from evaluations.reading.document import Box

_REACH_PT = 3
"""Rules this close to each other are one, or meet."""
_MOST_PLACES = 20_000
"""Rows times columns. A finer mesh is a plot."""


class _Rule(NamedTuple):
    at: float
    start: float
    end: float


def meshes(
    level: list[Box], upright: list[Box], points: list[tuple[float, float]]
) -> Iterator[list[Box]]:
    """The cells of each set of rules that meet around any of the points."""
    across = _joined(_Rule((top + bottom) / 2, left, right) for left, top, right, bottom in level)
    down = _joined(_Rule((left + right) / 2, top, bottom) for left, top, right, bottom in upright)
    if len(across) * len(down) > _MOST_PLACES * 10:
        return
    heights = [rule.at for rule in across]
    groups: list[tuple[set[_Rule], list[_Rule]]] = []
    for wall in down:
        near = across[
            bisect_left(heights, wall.start - _REACH_PT) : bisect_right(
                heights, wall.end + _REACH_PT
            )
        ]
        met = {rule for rule in near if rule.start - _REACH_PT <= wall.at <= rule.end + _REACH_PT}
        walls = [wall]
        for group in [group for group in groups if not met.isdisjoint(group[0])]:
            groups.remove(group)
            met |= group[0]
            walls += group[1]
        if met:
            groups.append((met, walls))
    for floors, walls in groups:
        left, right = min(rule.start for rule in floors), max(rule.end for rule in floors)
        top, bottom = min(rule.start for rule in walls), max(rule.end for rule in walls)
        is_used = len(floors) > 1 and any(top < y < bottom and left < x < right for x, y in points)
        if is_used and (cells := _cells(sorted(floors), walls)):
            yield cells


def _joined(pieces: Iterable[_Rule]) -> list[_Rule]:
    """A word processor draws a rule anew for each cell, and some draw it double."""
    lines: list[list[_Rule]] = []
    for piece in sorted(pieces):
        if lines and piece.at - lines[-1][0].at <= _REACH_PT:
            lines[-1].append(piece)
        else:
            lines.append([piece])
    rules = []
    for line in lines:
        at = (line[0].at + line[-1].at) / 2
        (start, end), *rest = sorted([piece[1:] for piece in line])
        for next_start, next_end in rest:
            if next_start > end + _REACH_PT:
                rules.append(_Rule(at, start, end))
                start = next_start
            end = max(end, next_end)
        rules.append(_Rule(at, start, end))
    return rules


def _cells(floors: list[_Rule], walls: list[_Rule]) -> list[Box]:
    """A table may lack its outer rules, which then run where the others end."""
    walls, floors = walls + _outer(floors, walls), floors + _outer(walls, floors)
    xs, ys = sorted({rule.at for rule in walls}), sorted({rule.at for rule in floors})
    if len(xs) * len(ys) > _MOST_PLACES:
        return []
    walls_in, floors_in = _spanning(walls, ys), _spanning(floors, xs)
    cells = []
    tops: dict[tuple[float, float], float] = {}
    for (top, bottom), sides in zip(pairwise(ys), walls_in, strict=True):
        begun, tops = tops, {}
        spans = list(pairwise(sorted(sides)))
        # A cell whose walls do not go on ends here, though no rule closes it.
        cells += [(a, begun[a, b], b, top) for a, b in begun.keys() - spans]
        for left, right in spans:
            start = begun.get((left, right), top)
            under = floors_in[bisect_left(xs, left) : bisect_left(xs, right)]
            if bottom == ys[-1] or any(bottom in heights for heights in under):
                cells.append((left, start, right, bottom))
            else:
                tops[left, right] = start
    return cells


def _outer(rules: list[_Rule], others: list[_Rule]) -> list[_Rule]:
    first, last = min(others).at, max(others).at
    found = []
    for ends, pick in (
        ([(rule.start, rule.at) for rule in rules if rule.start < first - _REACH_PT * 3], max),
        ([(rule.end, rule.at) for rule in rules if rule.end > last + _REACH_PT * 3], min),
    ):
        if len(ends) * 2 > len(rules):
            start, end = min(r.at for r in rules), max(r.at for r in rules)
            reach = min(o.start for o in others), max(o.end for o in others)
            found.append(_Rule(pick(ends)[0], min(start, reach[0]), max(end, reach[1])))
    return found


def _spanning(rules: list[_Rule], marks: list[float]) -> list[set[float]]:
    """For each step between the marks, the places of the rules that run the whole of it."""
    found: list[set[float]] = [set() for _ in marks[1:]]
    for at, start, end in rules:
        first, last = bisect_left(marks, start - _REACH_PT), bisect_right(marks, end + _REACH_PT)
        for places in found[first : max(first, last - 1)]:
            places.add(at)
    return found
