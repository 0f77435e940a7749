"""The rule sets on offer. A new regulation is one module and one line here."""

from evaluations.rules import duty, fcc_d01, fcc_d04, power
from evaluations.rules.method import RuleSet

RULE_SETS: dict[str, RuleSet] = {
    rule_set.id: rule_set
    for rule_set in (
        fcc_d01.RULE_SET,
        fcc_d04.RULE_SET,
    )
}  # fmt: skip

# The fields that identify a device in some market, with their labels.
IDENTIFIERS = {
    name: label
    for rule_set in RULE_SETS.values()
    for name, label in rule_set.description["identifiers"].items()
}

# Unchecked values that feed the power, and so every rule set.
SHARED_UNCHECKED = (duty.LTE_TDD, power.UNCORRELATED_GAIN)
