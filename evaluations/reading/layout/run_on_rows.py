"""Deals a row's atoms, the runs of words that no cell boundary cuts, out to its headers."""

import re

from evaluations.quantities.grammar import QUANTITY, TOLERANCE
from evaluations.reading.layout.placed import Cells
from evaluations.reading.layout.wording import header_kind, is_value

_PLACE = r"(?i:low(?:est)?|mid(?:dle)?|high(?:est)?|[lmh]ch|[lmh])"
CHANNEL = re.compile(
    rf"(?:(?i:ch(?:annel)?\.?) ?\d+|\d+|{_PLACE})(?: ?\(\d[\d.]*(?: ?[MG]Hz)?\))?|[-–—/]+|N/?A"
)
_CHAIN = re.compile(
    r"(?i)(?:(?:ant(?:enna)?\.?|chain|port) ?)?[\dA-D](?:\+\d)?|main|aux|[ms]i[ms]o"
)
ATOM = re.compile(
    rf"(?:(?i:ch\.?|channel|ant\.?|antenna|chain|port|band|mcs|class) \d+"
    rf"|{_PLACE} ?\(\d[\d.]* ?[MG]Hz\)|[\d.]+ [kM]bps"
    rf"|\d{{3,}}(?:\.\d+)?(?: ?MHz)? [-–] \d{{3,}}(?:\.\d+)?(?: ?MHz)?"
    rf"|{QUANTITY}|{TOLERANCE})(?!\S)|\S+"
)
IN_A_LABEL = re.compile(r"(?:2\.4|5|6) ?GHz|(?:1\.4|3|5|10|15|20|40|80|160) ?MHz")
_VERDICT = re.compile(r"(?i)pass(?:ed)?|fail(?:ed)?|yes|no|complie[sd]|compliant|exempt|excluded")
_OFTEN_MERGED = ("gain", "duty", "distance", "outcome")


def fits(kind: str | None, header: str, atoms: list[str]) -> bool:
    text = " ".join(atoms)
    if kind == "label":
        return all(not is_value(atom) or IN_A_LABEL.fullmatch(atom) for atom in atoms)
    if kind == "channel":
        return bool(CHANNEL.fullmatch(text))
    if kind == "chain":
        return bool(_CHAIN.fullmatch(text))
    if kind == "outcome" and _VERDICT.fullmatch(text):
        return True
    if kind == "frequency" and text.startswith(tuple("-−–+±")):
        return False
    is_too_large = "db" in header.casefold() and re.match(r"[2-9]\d\d|\d{4}", text)
    return is_value(text) and not is_too_large


def _splits(
    headers: Cells, kinds: list[str | None], atoms: list[str], may_lack: tuple[str, ...]
) -> list[Cells]:
    """Up to a few ways to deal the atoms out to the columns, those that leave fewest blank."""
    ways: dict[int, list[Cells]] = {0: [()]}
    for header, kind in zip(headers, kinds, strict=True):
        longer: dict[int, list[Cells]] = {}
        for used, starts in ways.items():
            for end in range(used, min(len(atoms), used + (7 if kind == "label" else 3)) + 1):
                cell = atoms[used:end]
                if fits(kind, header, cell) if cell else kind in may_lack:
                    longer.setdefault(end, []).extend((*way, " ".join(cell)) for way in starts)
        ways = {used: sorted(way, key=_blanks)[:4] for used, way in longer.items()}
    found = ways.get(len(atoms), [])
    return [way for way in found if _blanks(way) == _blanks(found[0])]


def _blanks(cells: Cells) -> int:
    return cells.count("")


def rows_under(headers: Cells, rows: list[list[str]]) -> list[Cells] | None:
    kinds = [header_kind(header) for header in headers]
    found, short = [], 0
    for atoms in rows:
        ways = _splits(headers, kinds, atoms, ("label",))
        if not ways:
            ways, short = _splits(headers, kinds, atoms, ("label", *_OFTEN_MERGED)), short + 1
        inputs = {
            tuple(
                cell
                for cell, kind in zip(way, kinds, strict=True)
                if kind not in ("label", "outcome")
            )
            for way in ways
        }
        if len(inputs) != 1:
            return None
        found.append(ways[0])
    # A merged cell leaves most rows short. If only a few are, any value may be the missing one.
    columns = zip(kinds, zip(*found, strict=True), strict=True)
    if 0 < short < len(rows) / 2 or not all(
        kind == "label" or any(cells) for kind, cells in columns
    ):
        return None
    return found


def loose_cells(atoms: list[str]) -> Cells:
    """Without a header: each value is a cell, and so are the words between."""
    cells: list[str] = []
    for atom in atoms:
        if cells and (is_value(f"{cells[-1]} {atom}") or not any(map(is_value, (cells[-1], atom)))):
            cells[-1] += f" {atom}"
        else:
            cells.append(atom)
    return tuple(cells)
