"""Names the values that have not been compared with their publication."""

import hashlib
from collections.abc import Collection, Iterable

from evaluations.rules.result import Finding, LimitTable, UncheckedValues, to_json


def unchecked(
    name: str, title: str, values: str, table: LimitTable | None = None
) -> UncheckedValues:
    """Build `values` from the constants in use, so that the digest follows any change to them."""
    digest = hashlib.sha256(to_json({"values": values, "table": table}).encode()).hexdigest()
    named: UncheckedValues = {"id": name, "title": title, "values": values, "digest": digest[:16]}
    if table:
        named["table"] = table
    return named


def is_cleared(finding: Finding, confirmed: Collection[str]) -> bool:
    """Whether it warns of values whose digest a lab has confirmed."""
    return "unchecked" in finding and finding["unchecked"]["digest"] in confirmed


def split_cleared(
    findings: Iterable[Finding], confirmed: Collection[str]
) -> tuple[list[Finding], list[Finding]]:
    """Those that stand, and those that are cleared."""
    standing: list[Finding] = []
    cleared: list[Finding] = []
    for finding in findings:
        (cleared if is_cleared(finding, confirmed) else standing).append(finding)
    return standing, cleared
