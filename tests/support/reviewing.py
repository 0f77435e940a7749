"""Taking a device through review in one call."""

from evaluations.services import devices, readiness, reviews
from tests.support.cast import PASSWORD


def submit(user, device, rules=None, **fields):
    device.refresh_from_db()
    return reviews.submit(user, device.latest, rules or device.latest.input.rules, **fields)


def approve(user, submission, **changes):
    evaluation = submission.evaluation
    warnings = readiness.findings(evaluation.result, submission.rules, "warning")
    answers = {
        "password": PASSWORD,
        "fingerprint": evaluation.fingerprint,
        "acknowledged": range(len(warnings)),
    }
    return reviews.approve(user, submission, **answers | changes)


def edit(user, device, value):
    device.refresh_from_db()
    devices.save_device(user, device, value, based_on=device.version)
