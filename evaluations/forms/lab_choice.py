"""Which lab a new record goes into."""

from collections.abc import Sequence

from django import forms

from evaluations.models import Lab


def lab_field(labs: Sequence[Lab]) -> forms.ChoiceField:
    """Between real labs there is no default, since a wrong one shows the record to strangers."""
    real = [lab for lab in labs if not lab.is_demo]
    return forms.ChoiceField(
        choices=[("", "Choose a lab"), *((lab.pk, lab.name) for lab in labs)],
        initial=real[0].pk if len(real) == 1 else None,
    )
