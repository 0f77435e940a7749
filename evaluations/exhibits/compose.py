"""Puts an exhibit together from a device and its result. It calculates nothing."""

from collections.abc import Iterator

from evaluations.exhibits.device_sections import device_section, power_section
from evaluations.exhibits.document import (
    Block,
    Column,
    Conclusion,
    Document,
    ExportError,
    Heading,
    Paragraph,
    facts,
    table,
)
from evaluations.exhibits.imprint import Imprint
from evaluations.exhibits.result_sections import (
    gain_section,
    results_section,
    rule_section,
    separation_section,
    together_section,
)
from evaluations.rules.device import Device
from evaluations.rules.display import share
from evaluations.rules.result import VERDICT_LABELS, Assessment, Result, Verdict, worst_assessment

_CONSEQUENCES: dict[Verdict, str] = {
    "pass": "In every condition assessed, the device meets the RF exposure requirements of {rule}.",
    "evaluation-required": (
        "Calculation under {rule} does not clear this device. That is not a finding of "
        "non-compliance, but compliance has to be shown by measurement."
    ),
    "incomplete": "An input is missing, so this document does not show compliance with {rule}.",
    "fail": "At the stated separation, the device does not meet the limits of {rule}.",
}


def compose(device: Device, result: Result, rules: str, imprint: Imprint) -> Document:
    """The exhibit for one of the result's rule sets."""
    if rules not in result["rule_sets"]:
        raise ExportError(f"This evaluation was not made under the rule set “{rules}”.")
    assessments = [each for each in result["assessments"] if each["rules"] == rules]
    identifiers = [
        (label, getattr(device, name))
        for name, label in result["rule_sets"][rules]["identifiers"].items()
    ]
    identifier = next((f"{label} {value}" for label, value in identifiers if value), "")
    blocks: list[Block] = [
        facts(
            ("Product", device.name),
            ("Model", device.model),
            *identifiers,
            ("Applicant", "\n".join(filter(None, [device.applicant, device.applicant_address]))),
            ("Report number", "Not yet issued"),
            ("Evaluated", imprint.evaluated_on.isoformat()),
        ),
        *_conclusion(result, rules, assessments),
        *device_section(device),
        *rule_section(result, rules, assessments),
        *power_section(device, result),
        *results_section(result, assessments),
        *together_section(device, result, assessments),
        *gain_section(device, assessments),
        *separation_section(assessments),
        *_remarks(result, rules),
        *_closing(imprint),
    ]
    return Document(
        title="RF exposure evaluation",
        subject=result["rule_sets"][rules]["title"],
        publisher=imprint.lab_name,
        publisher_details=imprint.lab_address,
        running_head=" · ".join(["Report not yet issued", identifier or device.name]),
        running_foot=f"RF Exposure {result['engine']} · Evaluation {imprint.fingerprint[:16]}",
        end_mark="End of report",
        draft=True,
        dated=imprint.evaluated_on,
        blocks=blocks,
    )


def _conclusion(result: Result, rules: str, assessments: list[Assessment]) -> Iterator[Block]:
    worst = worst_assessment(assessments)
    verdict = worst["verdict"] if worst else result["verdict"]
    yield Heading("Conclusion")
    yield Conclusion(verdict, VERDICT_LABELS[verdict], (worst or result)["summary"])
    yield Paragraph(_CONSEQUENCES[verdict].format(rule=result["rule_sets"][rules]["citation"]))
    if worst and verdict != "pass" and worst["advice"]:
        yield Paragraph(" ".join(worst["advice"]))
    if worst and len(assessments) > 1:
        yield table(
            [Column("Condition"), Column("Share of limit", numeric=True), Column("Result")],
            [
                [a["condition"], share(a["ratio"]), VERDICT_LABELS[a["verdict"]]]
                for a in assessments
            ],
            marked=assessments.index(worst),
        )


def _remarks(result: Result, rules: str) -> Iterator[Block]:
    findings = [each for each in result["findings"] if rules in (each["rules"] or [rules])]
    if findings:
        yield Heading("Remarks")
        yield facts(*((each["severity"].capitalize(), each["message"]) for each in findings))


def _closing(imprint: Imprint) -> Iterator[Block]:
    yield Heading("Basis and authorisation")
    yield Paragraph(
        "Decision rule: a calculated value at or below its limit passes (simple acceptance). "
        "Measurement uncertainty is not added. The results apply only to the item described here, "
        "with the powers, antennas and separations stated."
    )
    yield facts(("Prepared by", imprint.prepared_by), ("Approved by", "Not yet approved"))
