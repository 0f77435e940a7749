"""The check report: plain JSON."""

from typing import Final, Literal

from typing_extensions import TypedDict

from evaluations.rules.result import Verdict

FORMAT: Final = "rfexposure-check/1"

Outcome = Literal["agrees", "disagrees", "unreadable"]
Cause = Literal[
    "divided-by-root",
    "dbm-as-mw",
    "decimal-slipped",
    "digits-transposed",
    "gain-20log",
    "gain-left-out",
    "dbi-as-numeric",
    "erp-as-eirp",
    "erp-for-conducted",
    "wrong-limit",
    "out-of-range",
    "appendix-a-limit",
    "mixed-rule-sets",
    "field-strength",
    "unexplained",
]


class Figure(TypedDict):
    what: str
    """Such as "Power density"."""
    printed: str
    recomputed: float
    unit: str
    agrees: bool
    cause: Cause | None
    explanation: str
    """Empty when it agrees."""
    is_result: bool
    """As against a conversion or a quoted limit. Agreement needs at least one result."""
    page: int | None
    line: int
    quote: str


class Untraced(TypedDict):
    """Looks like a result, but could not be recomputed."""

    printed: str
    reason: str
    page: int | None
    line: int
    quote: str


class Remark(TypedDict):
    """Weak practice. It never changes the outcome."""

    code: str
    severity: Literal["warning"]
    message: str


class Report(TypedDict):
    format: Literal["rfexposure-check/1"]
    file: str
    outcome: Outcome
    summary: str
    """Says first whether the conclusion stands, or else why the file could not be checked."""
    stated_verdict: Verdict | None
    recomputed_verdict: Verdict | None
    rules: list[str]
    """The rule sets that it cites."""
    fcc_ids: list[str]
    populations: list[str]
    distances_mm: list[float]
    """Those at which its results were recomputed."""
    figures: list[Figure]
    untraced: list[Untraced]
    findings: list[Remark]
