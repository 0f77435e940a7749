"""Raised text in a plain line: a footnote's mark must not become another digit."""

import re
from collections.abc import Iterable
from itertools import groupby

Run = tuple[str, bool]
"""Some text, and whether it is raised."""

_MARK = re.compile(r"(?:[(\[]?(?:note ?)?(?:\d{1,2}|[a-z]|[*†‡#])[)\]]?[, ]*){1,4}", re.IGNORECASE)
_SQUARED = re.compile(r"(?:(?<![A-Za-z])[cm]?m|(?<![A-Za-z\d.])[RrDdEH])$")
_FORMULA = re.compile(r"[=×*∗π√·⋅]|\d ?x ?10$")


def join_runs(runs: Iterable[Run]) -> str:
    """
    >>> join_runs([("9.5", False), ("1", True)]), join_runs([("2×10", False), ("-3", True)])
    ('9.5', '2×10^-3')
    """
    parts: list[str] = []
    for raised, group in groupby((run for run in runs if run[0]), key=lambda run: run[1]):
        text = "".join(text for text, _ in group)
        parts.append(_lowered(parts[-1][-80:], text) if raised and parts else text)
    return "".join(parts)


def _lowered(before: str, raised: str) -> str:
    text = raised.strip()
    after = " " if raised[-1].isspace() else ""
    if text == "2" and _SQUARED.search(before):
        return "²" + after
    is_power = before[-1].isdigit() or before[-1] == ")"
    if _MARK.fullmatch(text) and not (is_power and text.isdigit() and _FORMULA.search(before)):
        return after
    if text.startswith(("+", "±")):
        return f" {text} "
    if is_power and re.search(r"\d", text):
        return (f"^{text}" if re.fullmatch(r"[-−]?[\d.]+", text) else f"^({text})") + after
    return raised
