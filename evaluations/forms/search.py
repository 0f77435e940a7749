"""Searching and filtering the device list."""

from collections.abc import Sequence

from django import forms
from django.db.models import Q, QuerySet
from django.http import QueryDict

from evaluations.models import Device, Lab
from evaluations.models.search import SEARCHED
from evaluations.rules.registry import RULE_SETS
from evaluations.rules.result import VERDICT_LABELS

_EXACT = ("verdict", "review_state", "lab")
_MARKETS = {r.description["market"]: r.description["market"] for r in RULE_SETS.values()}


class SearchForm(forms.Form):
    q = forms.CharField(
        label="Search",
        required=False,
        max_length=200,
        widget=forms.SearchInput({"placeholder": "Name, model, identifier or applicant"}),
    )
    market = forms.ChoiceField(required=False, choices=[("", "Any"), *_MARKETS.items()])
    verdict = forms.ChoiceField(required=False, choices=[("", "Any"), *VERDICT_LABELS.items()])
    review_state = forms.ChoiceField(
        label="Review", required=False, choices=[("", "Any"), *Device.Review.choices]
    )
    archived = forms.BooleanField(required=False)

    def __init__(self, data: QueryDict, labs: Sequence[Lab]) -> None:
        super().__init__(data)
        if len(labs) > 1:
            choices = [("", "All"), *((str(lab.pk), lab.name) for lab in labs)]
            self.fields["lab"] = forms.ChoiceField(required=False, choices=choices)

    def narrow(self, devices: QuerySet[Device]) -> QuerySet[Device]:
        if not self.is_valid():
            return devices.none()
        wanted = self.cleaned_data
        for word in wanted["q"].split():
            anywhere = Q()
            for name in SEARCHED:
                anywhere |= Q(**{f"{name}__icontains": word})
            devices = devices.filter(anywhere)
        exact = {name: wanted[name] for name in _EXACT if wanted.get(name)}
        if market := wanted["market"]:
            devices = devices.filter(market_verdicts__has_key=market)
            if "verdict" in exact:
                exact[f"market_verdicts__{market}__verdict"] = exact.pop("verdict")
        return devices.filter(archived_at__isnull=not wanted["archived"], **exact)
