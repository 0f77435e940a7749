"""A new device that starts as a copy of another."""

from evaluations.models import Device, User
from evaluations.rules.validation import build_device
from evaluations.services import access, devices


def duplicate_device(user: User, device: Device, *, name: str, model: str) -> Device:
    """A variant in the same lab. It is filed separately, so it keeps no market's identifier."""
    source = access.get_evaluation(user, device.pk, device.version)
    data = source.input.to_data() | {"fcc_id": "", "identifiers": {}}
    value = build_device(data | {"name": name, "model": model})
    note = f"Duplicated from version {source.number} of {device.name}"
    return devices.create_device(user, device.lab, value, note)
