"""Questions that the tests of each market ask of a rule set."""

from tests.support.devices import check_of, radio_data, result_of

MISSES = "evaluation-required"


class Market:
    """Radios are given as (MHz, mW), and named A, B and so on. They transmit together."""

    def __init__(self, rules, **device):
        self.device = {"rules": [rules], **device}

    def result(self, *radios, mm=5, gain_dbi=0, duty_percent=100, **condition):
        names = list("ABCDE"[: len(radios)])
        return result_of(
            *(
                radio_data(name, mhz, f"{mw:.9f} mW", gain_dbi=gain_dbi, duty_percent=duty_percent)
                for name, (mhz, mw) in zip(names, radios, strict=True)
            ),
            distance_mm=mm,
            condition=condition,
            simultaneous=[names] if names[1:] else [],
            **self.device,
        )

    def row(self, mhz, mw=1, **fields):
        return self.result((mhz, mw), **fields)["assessments"][0]["rows"][0]

    def group(self, *radios, **fields):
        return self.result(*radios, **fields)["assessments"][0]["simultaneous"][0]

    def limit(self, method, mhz, **fields):
        return check_of(self.row(mhz, **fields), method)["limit"]

    def methods(self, mhz, mm):
        return [check["method"] for check in self.row(mhz, mm=mm)["checks"]]

    def unchecked(self, *radios, **fields):
        findings = self.result(*radios, **fields)["findings"]
        return {each["unchecked"]["id"] for each in findings if each["code"] == "unchecked-rule"}
