"""What a lab's settings give, shown on an invented device."""

from dataclasses import replace

from django.utils import timezone

from evaluations.exhibits.compose import compose
from evaluations.exhibits.document import Document
from evaluations.models import Lab, Role, User
from evaluations.rules.engine import evaluate
from evaluations.rules.problems import BadInput
from evaluations.rules.result import fingerprint, to_json
from evaluations.services import access, demo, imprints, numbering


def sample_exhibit(user: User, lab: Lab) -> Document:
    """A draft, so that it can never be taken for an issued one."""
    access.require_role(user, lab, Role.VIEWER)
    device = next(each for each in demo.invented_devices() if each.name == "Room thermostat")
    result = evaluate(device)
    imprint = replace(
        imprints.imprint_for(lab),
        fingerprint=fingerprint(to_json(device.to_data()), to_json(result)),
        prepared_by=str(user),
        preparer_title=imprints.title_of(user, lab),
    )
    return compose(device, result, device.rules[0], imprint)


def next_number(lab: Lab) -> str:
    """Empty if the stored pattern is unusable, so that the page that mends it still opens."""
    today = timezone.localdate()
    try:
        return numbering.format_number(lab.report_pattern, lab.next_report_number, today)
    except BadInput:
        return ""
