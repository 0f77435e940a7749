"""An offer of a role in a lab, to whoever holds its link."""

from django.db import models

from evaluations.models.labs import Lab, Role, User


class Invitation(models.Model):
    """Deleted once it is accepted or revoked; the lab's events keep the record."""

    lab = models.ForeignKey(Lab, models.PROTECT, related_name="invitations")
    email = models.EmailField()
    role = models.PositiveSmallIntegerField(choices=Role)
    invited_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    token_sha256 = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()

    class Meta:
        ordering = ["email"]
        constraints = [
            models.UniqueConstraint(fields=["lab", "email"], name="one_invitation_per_address")
        ]

    def __str__(self) -> str:
        return f"{self.email} to {self.lab}"
