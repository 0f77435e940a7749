"""The rule sets on offer. A new regulation is one module and one line here."""

from evaluations.rules import fcc_d01
from evaluations.rules.method import RuleSet

RULE_SETS: dict[str, RuleSet] = {
    rule_set.id: rule_set
    for rule_set in (
        fcc_d01.RULE_SET,
    )
}  # fmt: skip
