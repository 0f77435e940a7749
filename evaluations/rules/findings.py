"""What a certification reviewer would query. A finding never changes a verdict."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import TypeVar

from evaluations.rules.assessment import row_points
from evaluations.rules.display import against, listed, plain
from evaluations.rules.method import Caution, Method
from evaluations.rules.power import Emission, Transmitter
from evaluations.rules.result import VERDICT_LABELS, Assessment, Finding, worst
from evaluations.rules.study import Study
from evaluations.rules.units import from_db, to_db

ERRORS = frozenset({"above-tune-up", "power-missing", "gain-missing", "distance-missing"})
_FAR_FIELD_FROM_MHZ = 30

Key = TypeVar("Key", bound=Hashable)


def find(study: Study, assessments: list[Assessment]) -> list[Finding]:
    findings = [
        *_gaps(study),
        *_tune_up(study),
        *_declarations(study),
        *_from_rows(study, assessments),
    ]
    return sorted(findings, key=lambda finding: finding["severity"] != "error")


def finding(
    code: str, message: str, *, radio: str = "", mode: str = "", channel: str = ""
) -> Finding:
    return {
        "code": code,
        "severity": "error" if code in ERRORS else "warning",
        "message": message,
        "radio": radio,
        "mode": mode,
        "channel": channel,
        "rules": [],
    }


def about(
    where: Sequence[Transmitter], code: str, message: str, rules: Iterable[str] = ()
) -> Finding:
    """One finding for one cause, placed as narrowly as its channels (all of one radio) allow."""
    first = where[0]
    modes = list(dict.fromkeys(transmitter.mode.name for transmitter in where))
    place = first.radio.name
    if len(modes) > 1 or modes[0] != place:
        place += f", {listed(modes) if len(modes) <= 3 else f'{len(modes)} modes'}"
    if len(where) == 1:
        place += f" at {plain(first.channel.frequency_mhz)} MHz"
    found = finding(
        code,
        f"{place}: {message}",
        radio=first.radio.name,
        mode=modes[0] if len(modes) == 1 else "",
        channel=first.channel.label if len(where) == 1 else "",
    )
    found["rules"] = list(rules)
    return found


def grouped(
    transmitters: Iterable[Transmitter], key: Callable[[Transmitter], Key]
) -> Iterable[list[Transmitter]]:
    groups: dict[Key, list[Transmitter]] = {}
    for transmitter in transmitters:
        groups.setdefault(key(transmitter), []).append(transmitter)
    return groups.values()


def by_radio(transmitter: Transmitter) -> str:
    return transmitter.radio.name


def by_mode(transmitter: Transmitter) -> tuple[str, str]:
    return transmitter.radio.name, transmitter.mode.name


def _gaps(study: Study) -> Iterator[Finding]:
    device = study.device
    if not device.conditions:
        yield finding("distance-missing", "No condition of use is given. Add one with a distance.")
    if not device.radios:
        yield finding("power-missing", "The device has no radios. Enter its power table.")
    for radio in device.radios:
        if not radio.modes:
            message = f"{radio.name} has no channels. Enter them, or remove the radio."
            yield finding("power-missing", message, radio=radio.name)
        for mode in radio.modes:
            if not mode.channels:
                message = f"{radio.name}, {mode.name} has no channels. Enter them, or remove it."
                yield finding("power-missing", message, radio=radio.name, mode=mode.name)
    for where in grouped((t for t in study.transmitters if t.emission.max_mw is None), by_mode):
        yield about(where, "power-missing", "no power is given. Enter a measurement or a tune-up.")
    if device.simultaneous is None and len(device.radios) > 1:
        yield finding(
            "simultaneous-unstated",
            f"Nothing says whether {listed([radio.name for radio in device.radios])} transmit "
            "together, so they are assessed as if they do. State which of them can.",
        )


def _tune_up(study: Study) -> Iterator[Finding]:
    def measured_dbm(transmitter: Transmitter) -> float:
        return to_db(transmitter.measured_mw or 0)

    for where in grouped((t for t in study.transmitters if t.above_tune_up), by_mode):
        top = max(where, key=measured_dbm)
        assert top.tune_up is not None
        shown = against(measured_dbm(top), to_db(top.tune_up.max_mw or 0))[0]
        message = (
            f"{shown} dBm was measured, above the tune-up of {top.tune_up_text}. The measured "
            "power is used. Correct the measurement or have the declaration raised."
        )
        yield about(where, "above-tune-up", message)
    for where in grouped((t for t in study.transmitters if t.below_tune_up), by_mode):
        bottom = min(where, key=measured_dbm)
        message = (
            f"{measured_dbm(bottom):.2f} dBm was measured, below the tune-up of "
            f"{bottom.tune_up_text}. Check the sample and the declaration."
        )
        yield about(where, "below-tune-up", message)

    undeclared = [t for t in study.transmitters if t.tune_up is None and t.measured_mw]
    if undeclared:
        changed = study.changed_by(_one_db_more_where_undeclared)
        effect = "1 dB more would not change the verdict"
        if changed:
            label = VERDICT_LABELS[worst(changed.values())].lower()
            effect = f"1 dB more would change the verdict to “{label}”"
        for where in grouped(undeclared, by_radio):
            message = (
                f"no tune-up tolerance is declared, so the measured power is used; {effect}. "
                "Ask the maker for the declaration."
            )
            yield about(where, "no-tune-up", message)


def _one_db_more_where_undeclared(transmitter: Transmitter) -> Emission:
    emission = transmitter.emission
    if transmitter.tune_up or emission.max_mw is None:
        return emission
    return emission._replace(max_mw=emission.max_mw * from_db(1))


def _declarations(study: Study) -> Iterator[Finding]:
    unexplained = (t for t in study.transmitters if t.emission.duty < 1 and not t.mode.duty_reason)
    for where in grouped(unexplained, by_mode):
        message = (
            f"a duty cycle of {where[0].mode.duty_percent:.6g} % has no reason. Only averaging "
            "that is inherent in the source counts; say what limits it."
        )
        yield about(where, "duty-unexplained", message)
    radiated = (
        t
        for t in study.transmitters
        if t.channel.has_field_strength and t.emission.low_mhz < _FAR_FIELD_FROM_MHZ
    )
    for where in grouped(radiated, by_radio):
        message = (
            f"below {_FAR_FIELD_FROM_MHZ} MHz a field strength is measured in the near field, so "
            "the power worked out from it is only an estimate. Use a conducted power if one exists."
        )
        yield about(where, "near-field", message)


def _from_rows(study: Study, assessments: list[Assessment]) -> Iterator[Finding]:
    """What only a rule set can tell, merged across its channels, conditions and rule sets."""
    causes: dict[tuple[str, str], tuple[str, dict[int, Transmitter], dict[str, None]]] = {}
    for (_, scene), assessment in zip(study.scenes, assessments, strict=True):
        stuck = {name for together in scene.together for name in together.lacking}
        channels = [points for member in scene.members.values() for points in member.channels]
        rows = zip(study.transmitters, channels, row_points(scene), assessment["rows"], strict=True)
        for transmitter, points, point, row in rows:
            cautions = [
                caution
                for comparison, check in zip(point.comparisons, row["checks"], strict=True)
                if isinstance(comparison.test, Method)
                for caution in comparison.test.cautions(point.source, check)
            ]
            if not point.comparisons and not point.lacks_input:
                cautions.append(Caution("out-of-range", f"{row['note']} Measure it instead."))
            if transmitter.emission.max_mw is not None and any(
                each.lacks_input and (each.verdict == "incomplete" or row["radio"] in stuck)
                for each in points
            ):
                message = "The verdict needs the antenna gain, which is never assumed. Enter it."
                cautions.append(Caution("gain-missing", message))
            for code, message in cautions:
                _, where, rules = causes.setdefault((code, row["radio"]), (message, {}, {}))
                where[id(transmitter)] = transmitter
                rules[scene.rule_set.id] = None
    for (code, _), (message, where, rules) in causes.items():
        yield about(list(where.values()), code, message[0].lower() + message[1:], rules)
