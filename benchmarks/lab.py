"""An engineer's records in the scratch database."""

from uuid import uuid4

from benchmarks.samples import RULES, wifi_device
from evaluations.models import Device, Exhibit, Lab, Membership, Role, User
from evaluations.services import devices, exhibits
from tests.support.processes import wait_until


class Engineer:
    def __init__(self) -> None:
        self.lab, _ = Lab.objects.get_or_create(name="Example Lab")
        self.user = User.objects.create_user(f"{uuid4().hex}@example.com", None, name="Engineer")
        Membership.objects.create(user=self.user, lab=self.lab, role=Role.ENGINEER)

    def new_device(self, channels: int) -> Device:
        return devices.create_device(self.user, self.lab, wifi_device(channels))

    def request_pdf(self, device: Device) -> Exhibit:
        return exhibits.request_exhibit(self.user, device.latest, RULES)


def wait_for_exhibits() -> None:
    """Raises unless every one that was asked for is made."""
    pending = Exhibit.objects.filter(status__in=[Exhibit.Status.QUEUED, Exhibit.Status.RUNNING])
    wait_until(lambda: not pending.exists(), "the exhibits", seconds=300)
    if failed := Exhibit.objects.filter(status=Exhibit.Status.FAILED).first():
        raise RuntimeError(f"An exhibit failed: {failed.error}")
