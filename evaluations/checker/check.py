"""The one way in: an exhibit's bytes in, a report out."""

from evaluations.checker.context import context_of
from evaluations.checker.equations import check_prose
from evaluations.checker.inputs import Context, Tally
from evaluations.checker.practice import weak_practice
from evaluations.checker.report import FORMAT, Outcome, Remark, Report
from evaluations.checker.sums import check_sums
from evaluations.checker.tables import check_tables
from evaluations.checker.tables.thresholds import check_threshold_tables
from evaluations.checker.tables.unread import list_unread
from evaluations.reading.choices import Choices
from evaluations.reading.formats import read_document
from evaluations.reading.meaning.contents import understand
from evaluations.rules.problems import BadInput
from evaluations.rules.registry import RULE_SETS
from evaluations.rules.result import Verdict, worst
from evaluations.rules.standalone import judge_source

_MISSES: dict[Verdict | None, str] = {
    "evaluation-required": "calculation does not clear the device, so SAR or another measurement "
    "is required",
    "fail": "the limit is exceeded",
}


def check_exhibit(content: bytes, name: str) -> Report:
    context, tally = Context(), Tally()
    try:
        contents = understand(read_document(content), Choices())
    except BadInput as refusal:
        return _report(name, context, tally, [], str(refusal))
    context, own = context_of(contents), contents.of_exposure
    check_tables(own, context, tally)
    check_prose(own, context, tally)
    check_threshold_tables(own.sheets, tally)
    check_sums(own.sheets, tally)
    list_unread(own.sheets, tally)
    return _report(name, context, tally, weak_practice(own, context, tally))


def _report(
    name: str, context: Context, tally: Tally, findings: list[Remark], refusal: str = ""
) -> Report:
    verdicts = [
        judge_source(RULE_SETS[c.rules].with_options(c.options), c.source).verdict
        for c in tally.calculations
    ]
    recomputed = worst([*verdicts, *tally.sum_verdicts]) if verdicts or tally.sum_verdicts else None
    falls = context.stated_verdict == "pass" and recomputed in _MISSES
    outcome: Outcome = "unreadable"
    if falls or not all(figure["agrees"] for figure in tally.figures):
        outcome = "disagrees"
    elif any(figure["is_result"] for figure in tally.figures) and not tally.gap:
        outcome = "agrees"
    return {
        "format": FORMAT,
        "file": name,
        "outcome": outcome,
        "summary": refusal or _summary(outcome, context.stated_verdict, recomputed, tally),
        "stated_verdict": context.stated_verdict,
        "recomputed_verdict": recomputed,
        "rules": list(context.rules),
        "fcc_ids": list(context.fcc_ids),
        "populations": sorted({each.source.population for each in tally.calculations}),
        "distances_mm": sorted({each.source.distance_mm for each in tally.calculations}),
        "figures": sorted(tally.figures, key=lambda each: (each["page"] or 0, each["line"])),
        "untraced": sorted(tally.untraced, key=lambda each: (each["page"] or 0, each["line"])),
        "findings": [*tally.findings, *findings],
    }


def _summary(
    outcome: Outcome, stated: Verdict | None, recomputed: Verdict | None, tally: Tally
) -> str:
    if outcome == "unreadable":
        return (
            tally.gap
            or "No result in it could be recomputed, so nothing is known of its conclusion."
        )
    wrong, count = sum(not figure["agrees"] for figure in tally.figures), len(tally.figures)
    figures = f"Figures that agree: {count - wrong:,} of {count:,}."
    if tally.untraced:
        figures += f" Not traced, and so not vouched for: {len(tally.untraced):,} more."
    return f"{_standing(stated, recomputed)} {figures}"


def _standing(stated: Verdict | None, recomputed: Verdict | None) -> str:
    if recomputed in (None, "incomplete"):
        return "Whether the conclusion stands cannot be told, as an input to it was not found."
    if stated is None:
        gives = _MISSES.get(recomputed, "the device passes")
        return f"No conclusion was found in it. Recomputed, {gives}."
    if stated == "pass" and recomputed != "pass":
        return f"The conclusion does not stand: recomputed, {_MISSES[recomputed]}."
    if stated != "pass" and recomputed == "pass":
        return "It concludes that the device does not pass, though what was recomputed does."
    return "The conclusion stands."
