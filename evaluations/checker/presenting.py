"""A report's wording, shared by the page and the terminal."""

import re
from collections.abc import Iterator

from evaluations.checker.report import Figure, Outcome, Report, Untraced
from evaluations.rules import display
from evaluations.rules.registry import RULE_SETS
from evaluations.rules.result import VERDICT_LABELS

OUTCOME_LABELS: dict[Outcome, str] = {
    "agrees": "Agrees",
    "disagrees": "Disagrees",
    "unreadable": "Not checked",
}


def printable(text: str) -> str:
    r"""One line, with nothing that could steer a terminal or turn the text around.

    >>> printable("a\tb\x1b[2J\u202ec")
    'a b[2Jc'
    """
    return "".join(filter(str.isprintable, " ".join(text.split())))


def place(figure: Figure | Untraced) -> str:
    return f"page {figure['page']}" if figure["page"] else f"line {figure['line']}"


def recomputed(figure: Figure) -> str:
    """To no fewer digits than were printed, so that the two can be compared."""
    printed_digits = len(re.sub(r"\D", "", figure["printed"]).lstrip("0"))
    return display.figure(figure["recomputed"], min(max(printed_digits, 4), 12))


def around_figure(figure: Figure | Untraced) -> tuple[str, str, str]:
    """Its passage in three parts, with the figure in the middle. A result follows its inputs."""
    quote, printed = figure["quote"], figure["printed"]
    found = list(re.finditer(rf"(?<!\d)(?<!\d\.){re.escape(printed)}(?!\.?\d)", quote))
    if not (printed and found):
        return quote, "", ""
    return quote[: found[-1].start()], printed, quote[found[-1].end() :]


def coverage(report: Report) -> str:
    figures = report["figures"]
    results = sum(figure["is_result"] for figure in figures)
    wrong = sum(not figure["agrees"] for figure in figures)
    return (
        f"Figures recomputed: {len(figures):,} (results: {results:,}). "
        f"Disagreeing: {wrong:,}. Not traced: {len(report['untraced']):,}."
    )


def facts(report: Report) -> list[tuple[str, str]]:
    """What was read of the document, so that a misreading can be seen."""
    stated = report["stated_verdict"]
    found = {
        "Rules cited": [
            RULE_SETS[key].description["title"] if key in RULE_SETS else key
            for key in report["rules"]
        ],
        "FCC ID": report["fcc_ids"],
        "Population": report["populations"],
        "Distance": [display.distance(each) for each in report["distances_mm"]],
        "Stated conclusion": [VERDICT_LABELS[stated]] if stated else [],
    }
    return [(label, "; ".join(values) or "none found") for label, values in found.items()]


def render_text(report: Report) -> str:
    return "\n".join("  " * depth + printable(line) for depth, line in _lines(report))


def _lines(report: Report) -> Iterator[tuple[int, str]]:
    yield 0, f"{report['file']}: {report['outcome']}"
    yield 1, report["summary"]
    if wrong := [figure for figure in report["figures"] if not figure["agrees"]]:
        yield 1, "What disagrees"
    for figure in wrong:
        was, right = (
            display.with_unit(text, figure["unit"])
            for text in (figure["printed"], recomputed(figure))
        )
        yield 2, f"{figure['what']}, {place(figure)}: printed {was}, recomputed {right}"
        yield 3, f"“{figure['quote']}”"
        yield 3, f"{figure['cause']}: {figure['explanation']}"
    if report["findings"]:
        yield 1, "Weak practice"
    for finding in report["findings"]:
        yield 2, f"{finding['code']}: {finding['message']}"
    if report["figures"] or report["untraced"]:
        yield 1, "Coverage"
        yield 2, coverage(report)
        yield from ((2, f"{label}: {value}") for label, value in facts(report))
    if report["untraced"]:
        yield 1, "Not traced"
    for untraced in report["untraced"]:
        yield 2, f"{untraced['printed']}, {place(untraced)}: {untraced['reason']}"
        yield 3, f"“{untraced['quote']}”"
