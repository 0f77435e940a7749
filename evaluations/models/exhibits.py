"""An exported document, and the job that makes it."""

from typing import ClassVar

from django.db import models

from evaluations.models.history import Evaluation
from evaluations.models.jobs import Job
from evaluations.models.labs import User
from evaluations.rules.limits import NAME_LENGTH


class ExhibitManager(models.Manager["Exhibit"]):
    def get_queryset(self) -> models.QuerySet["Exhibit"]:
        """Only a download needs the bytes."""
        return super().get_queryset().defer("content")


class Exhibit(Job):
    evaluation = models.ForeignKey(Evaluation, models.PROTECT, related_name="exhibits")
    rules = models.CharField(max_length=NAME_LENGTH)
    requested_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    content = models.BinaryField(default=b"")
    sha256 = models.CharField("SHA-256", max_length=64, blank=True)

    objects: ClassVar[ExhibitManager] = ExhibitManager()

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(fields=["evaluation", "rules"], name="one_exhibit_per_rules")
        ]

    def __str__(self) -> str:
        return f"{self.evaluation}, {self.rules}"

    @property
    def filename(self) -> str:
        return f"{self.evaluation.file_stem}-rf-exposure-{self.rules}-{self.evaluation.number}.pdf"
