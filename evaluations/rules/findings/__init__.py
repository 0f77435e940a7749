"""What a certification reviewer would query. A finding never changes a verdict."""

from evaluations.rules.findings.evidence import about_evidence
from evaluations.rules.findings.inputs import about_inputs
from evaluations.rules.findings.outcomes import about_rows
from evaluations.rules.result import Assessment, Finding
from evaluations.rules.study import Study


def find(study: Study, assessments: list[Assessment]) -> list[Finding]:
    findings = [*about_inputs(study), *about_rows(study, assessments), *about_evidence(study)]
    return sorted(findings, key=lambda finding: finding["severity"] != "error")
