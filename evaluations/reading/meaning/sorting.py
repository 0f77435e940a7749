"""Gives each quantity in a sentence its role: an input, a result, or something to set aside."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import cast

from evaluations.quantities.conversions import power_to_mw
from evaluations.quantities.grammar import Quantity, scan
from evaluations.quantities.units import UNITS
from evaluations.reading import vocabulary as words
from evaluations.reading.meaning.facts import Fact, Role
from evaluations.reading.meaning.headers import describe
from evaluations.reading.meaning.statements import Statement
from evaluations.rules import device

_BOUND = re.compile(rf"(?:{words.BOUND}|[<>≤≥])(?: the| its| an?)? ?\(?$")
_UPPER_BOUND = re.compile(r"(?:[<≤]|(?:less|closer|lower) than(?: or equal to)?|under|within) ?$")
_SAME_AGAIN = re.compile(
    r"[ ,(]*(?:=|/|->|→|or|i\.e\.,?|(?:that |which )?is|(?:is )?equals?(?: to)?|equivalent to"
    r"|corresponds to|[a-z ,]{0,25}convert[a-z ]{1,40}[=:]?)?(?: about| approximately"
    r"| nearly)?[ (]*"
)
_NUMERIC_GAIN = re.compile(r"(?:\bg|numeric(?: \w+)?|linear(?: \w+)?) ?\)? ?(?:=|:|is|of)? ?$")
_BAND_OR_WIDTH = re.compile(r"(?:2\.4|5|5\.[1-9]|6) ?ghz|(?:1\.4|3|5|10|15|20|40|80|160) ?mhz")
_EVER_WANTED = re.compile(r"(?i)\d[ -]?(?:m\b|met|[mg]hz)|\((?:m|[mg]hz)\)|tune")
_IN_DB = ("gain", "field", "tolerance", "increase", "loss")
_MOST_DISTANCES = 3
_LABEL_REACH = 90
_RULES_DISTANCES_MM = (50, 400)
_USUAL_SITES_MM = (1000, 3000, 10_000)


def facts_in(statement: Statement) -> Iterator[Fact]:
    if statement.section.is_another_test and not _EVER_WANTED.search(" ".join(statement.cells)):
        return
    for offset, sentence in statement.sentences:
        yield from _in_words(statement, offset, sentence)
        last: Fact | None = None
        found, start = scan(sentence), 0
        for index, quantity in enumerate(found):
            label = sentence[start : quantity.start][-_LABEL_REACH:]
            stop = next((q.start for q in found[index + 1 :] if q.unit), len(sentence))
            after = re.split(r"[,;:=]| (?:and|but|while) ", sentence[quantity.end : stop])[0]
            placed = replace(quantity, start=quantity.start + offset, end=quantity.end + offset)
            fact = Fact(
                "aside",
                _with_unit(placed, label, last),
                statement,
                label,
                sentence,
                quantity.start,
                after,
            )
            if sorted_out := _sorted_out(fact, sentence[: quantity.start], last):
                last, start = sorted_out, quantity.end
                yield sorted_out


def _in_words(statement: Statement, offset: int, sentence: str) -> Iterator[Fact]:
    for pattern, (role, number, unit) in words.IN_WORDS.items():
        found = None if statement.section.aside else re.search(pattern, sentence)
        if found and not re.search(r"\b(?:not|never|if|or|test\w*|was|were)\b|\d", sentence):
            quantity = Quantity(number, UNITS[unit], offset + found.start(), offset + found.end())
            label = sentence[: found.start()]
            yield Fact(cast(Role, role), quantity, statement, label, sentence, found.start())


def _with_unit(quantity: Quantity, label: str, last: Fact | None) -> Quantity:
    """A bare number takes the unit that its label gives: "Gain (dBi): 2"."""
    if quantity.unit or not quantity.number:
        return quantity
    if named := re.search(r"\((?:in )?([^()]{1,8})\)(?:[ :=;]|is|of)*$", label):
        return quantity.with_unit(UNITS.get(describe(named[1]).unit))
    if last and label.strip() == ";" and last.printed[-1:].isdigit():
        return quantity.with_unit(last.quantity.unit)
    is_named = re.search(rf"(?:{words.TUNE_UP})(?: power| limit)?(?:[ :=]|is|of)+$", label)
    if is_named or (quantity.step and re.search(f"power|{words.TUNE_UP}", label)):
        return quantity.with_unit(UNITS["dBm"])
    return quantity


def _sorted_out(fact: Fact, before: str, last: Fact | None) -> Fact | None:
    quantity = fact.quantity
    kind = quantity.kind or ("decibels" if quantity.step and not quantity.number else "")
    sort = _SORTERS.get(kind)
    if sort is None or (found := sort(fact, before, last)) is None:
        return None
    if found.role in ("aside", "result", "limit"):
        return found
    if not found.quantity.number and found.role not in ("tolerance", "increase"):
        return None
    if about := fact.statement.section.aside:
        is_needed = found.role in ("site", "frequency") or re.search("tune.?up", fact.label)
        return found if is_needed else _aside(fact, about)
    if re.search(words.RULE_WORDING, fact.sentence):
        return _aside(fact, "the rule's own wording")
    with suppress(ValueError, ArithmeticError):
        if found.quantity.number and found.role == "power":
            power_to_mw(found.amount.value, "mW")
        elif (
            not (found.quantity.step or found.quantity).amount.could_be_db and found.role in _IN_DB
        ):
            raise ValueError
        return found
    return replace(found, reason="It is no clear number.")


def _aside(fact: Fact, reason: str) -> Fact:
    return replace(fact, role="aside", reason=reason)


def _as(role: Role, fact: Fact) -> Fact:
    return replace(fact, role=role)


def _is_bound(fact: Fact) -> bool:
    return bool(fact.quantity.bound or _BOUND.search(fact.label))


def _is_again(fact: Fact, last: Fact) -> bool:
    is_alike = last.quantity.kind == fact.quantity.kind and not last.is_term
    name = fact.label.strip(",; ")
    is_said = _SAME_AGAIN.fullmatch(fact.label) or (
        " " in name and last.label.strip().endswith(name)
    )
    return is_alike and bool(is_said) and not fact.quantity.bound


def _is_limit(fact: Fact, before: str, last: Fact | None) -> bool:
    """By its own label, or as what an earlier figure is compared with."""
    label = re.sub(rf"(?:{words.TUNE_UP}|upper)(?: \w+)? limit|limited to", "", fact.label)
    clause = re.split(r"[;,] (?=\w+ \w+ \w)|, (?:and|but|so) ", label)[-1]
    # In "15 dBm (limit 30 dBm)" the word is the next figure's.
    rest = fact.statement.text[fact.quantity.end :]
    named_after = rf" ?\(?(?:\S+ )?(?>{words.LIMIT}|exempt)\w*+(?!(?:[ :=<≤]|is|of)*-?\d)"
    if re.search(words.LIMIT, clause) or (fact.after.strip() and re.match(named_after, rest)):
        return not re.search(r"(?:including|incl\.?|with) tol", clause)
    if re.match(r"limits?: ", fact.statement.text) and len(fact.statement.cells) == 2:
        return True
    is_unowned = not re.search(words.OF_THE_DEVICE, clause)
    is_next = last and last.role == "limit" and last.quantity.kind == fact.quantity.kind
    if is_unowned and (re.search(words.TIER, before) or (is_next and "=" not in label)):
        return True
    if fact.statement.section.in_report and re.search(r"limited to $|^requirements?: ", before):
        return fact.statement.section.subject == "power"
    subject, equals, working = before.partition("=")
    if equals and re.search(words.LIMIT, subject[-50:]) and not re.search("[a-z]{4}", working):
        return True
    if last and last.quantity.kind == fact.quantity.kind:
        is_same = last.role == "limit" and _is_again(fact, last)
        return is_same or (_is_bound(fact) and not fact.label.endswith("up to "))
    is_judged = fact.statement.section.in_report or re.search(
        rf"exempt|exclu|compl[iy]|\bsar\b|low.power|§|standard|{words.LIMIT}", fact.sentence
    )
    return _is_bound(fact) and bool(is_judged or re.search(r"\bthis(?: \w+)? is", before))


def _power(fact: Fact, before: str, last: Fact | None) -> Fact | None:
    unit = fact.quantity.unit
    if last and _is_again(fact, last) and last.quantity.unit != unit:
        kind = _power_kind(fact, "") or last.power_kind
        return replace(fact, role=last.role, reason=last.reason, repeats=last, power_kind=kind)
    if _is_limit(fact, before, last):
        return _as("limit", fact)
    is_supply = unit and not unit.is_decibels and re.search(r"\d ?(?:v|m?a)(?:[ad]c)?\b", before)
    is_glued = re.fullmatch(r"[\d.]+W", fact.printed)
    if is_glued and not re.search(r"power|output|ei?rp|transmit|radio|[=(/]", fact.sentence):
        return None  # part of a model's name or an address
    if is_supply or re.search(words.OTHER_LEVEL, f"{fact.label[-40:]} {fact.after[:20]}"):
        return _aside(fact, "another level than the transmitter's")
    return replace(fact, role="power", power_kind=_power_kind(fact, before))


def _power_kind(fact: Fact, before: str) -> device.Quantity | None:
    """The name right after it, or else the last one before it."""
    kinds: list[device.Quantity] = ["eirp", "erp", "conducted"]
    for kind in kinds:
        if re.match(rf" ?\(?(?:{words.QUANTITIES[kind]})\.?(?! ?(?:is|of|\(|$^))", fact.after):
            return kind
    text = fact.label if re.search("[a-z]{3}", fact.label) else before
    ends = {m.end(): kind for kind in kinds for m in re.finditer(words.QUANTITIES[kind], text)}
    return ends[max(ends)] if ends else None


def _gain(fact: Fact, before: str, last: Fact | None) -> Fact | None:
    if _is_bound(fact) and not re.search(
        r"(?:[<≤]|up to|less than) ?$", fact.label + fact.quantity.bound
    ):
        return _aside(fact, "a bound that the rule sets")
    if re.search(
        r"\b(?:if|would pass|shall|allow\w*|permit\w*|limit\w*)\b|highest gain that", before
    ):
        return _aside(fact, "a bound that the rule sets")
    if re.search(r"horn|substitut|receiv|measuring|isotropic radiator", fact.label[-40:]):
        return _aside(fact, "the test set-up")
    if fact.quantity.number == "2.15" and re.search("dipole|erp|dbd", fact.sentence):
        return (
            _aside(fact, "the step from ERP to EIRP")
            if "gain" not in fact.label[-20:]
            else _as("gain", fact)
        )
    return _as("increase" if re.search(r"beam.?forming gain\W*$", fact.label) else "gain", fact)


def _bare(fact: Fact, before: str, last: Fact | None) -> Fact | None:
    label, is_numeric = fact.label, re.match(r" ?\(?(?:numeric|(?:in )?linear)", fact.after)
    if re.search(r"√\(*$", label) and re.fullmatch(r"[0-5]\.\d+", fact.quantity.number):
        in_ghz = replace(fact, quantity=fact.quantity.with_unit(UNITS["GHz"]))
        return _as("frequency", in_ghz) if "/" in before and "π" not in before else None
    if re.match(r" ?[-+*/^]", fact.after) or fact.quantity.step or fact.quantity.first:
        return None
    if (
        last
        and last.role == "gain"
        and last.quantity.unit
        and re.fullmatch(r"[\d.]*[1-9][\d.]*", fact.quantity.number)
    ):
        numeric = replace(fact, role="gain", repeats=last)
        is_said = is_numeric or re.search(r"(?:numeric|linear|convert)[^\d.;]{0,35}$", label)
        if is_said or (
            _SAME_AGAIN.fullmatch(label)
            and fact.quantity.number.count(".") == 1
            and numeric.is_echo
        ):
            return numeric
    if is_numeric or _NUMERIC_GAIN.search(label):
        is_gain = re.search(r"gain|dbi|\bg\b", before) and not fact.quantity.number.startswith("-")
        return _as("gain", fact) if is_gain and fact.quantity.number.strip("0.,") else None
    if re.search(r"(?:antenna|ant\.?) gain(?:[ :=]|is|of)+$", label) and not fact.after.strip():
        return _as("gain", replace(fact, quantity=fact.quantity.with_unit(UNITS["dBi"])))
    is_share = re.fullmatch(r"0[.,]\d+|1(?:[.,]0+)?", fact.quantity.number)
    if is_share and re.search(r"duty(?: cycle| factor)?(?:[ :=]|is|of)+$", label):
        return _as("duty", fact)
    return None


def _decibels(fact: Fact, before: str, last: Fact | None) -> Fact | None:
    near = f"{fact.label} {fact.after}"
    if re.search(r"uncertain", fact.sentence) or re.search(r"bandwidth|\bbw\b|margin", near):
        return _aside(fact, "a measurement's own figure")
    if re.search(words.NOT_YET_IN, fact.sentence) and re.search(r"attenu|\bpad\b|offset", near):
        return _as("increase", fact)
    if re.search(r"loss|attenuation", f"{fact.label[-30:]} {fact.after[:20]}"):
        return _as("loss", fact)
    if re.search(r"includ|already|reduc|lower|back.?off|less\b", fact.label[-40:]):
        return _aside(fact, "it adds nothing to the power")
    if fact.quantity.number.startswith("-") and "gain" not in fact.label:
        return None
    if re.search(words.TOLERANCE, near) and not re.search("gain|frequency", fact.label):
        return _as("tolerance", fact)
    is_more = re.search(words.MORE_POWER, fact.sentence)
    if "gain" in fact.label[-30:] and fact.quantity.number and not is_more:
        return _gain(
            replace(fact, quantity=replace(fact.quantity, unit=UNITS["dBi"])), before, last
        )
    is_of_power = re.search(r"power|output|level|values?\b|figures?\b", fact.sentence)
    if is_of_power and fact.quantity.step and "gain" not in fact.label:
        return _as("tolerance", fact)
    is_signed = fact.quantity.number.startswith("+") and is_of_power
    if fact.quantity.step and not fact.quantity.step.unit:
        return None
    is_in = re.search(words.NEVER_ADDED, near) or re.search("includ|compensat", fact.sentence)
    if is_in and not re.search(words.NOT_YET_IN, fact.sentence):
        return _as("increase", fact) if is_more else _aside(fact, "it adds nothing to the power")
    return replace(fact, role="increase", is_guess=not (is_more or is_signed))


def _share(fact: Fact, before: str, last: Fact | None) -> Fact | None:
    is_duty = r"duty|of the time|continuous|占空比"
    if re.search(is_duty, f"{fact.label} {fact.after[:20]}") or (last and last.role == "duty"):
        return _as("duty", fact)
    is_of_power = re.search("power|output", fact.sentence) and "uncertain" not in fact.sentence
    if is_of_power and re.search(words.TOLERANCE, fact.label):
        return _as("tolerance", fact)
    is_more = re.match(r" (?:above|over|higher|more)", fact.after) and "limit" not in fact.after
    return _as("increase", fact) if is_more else None


def _length(fact: Fact, before: str, last: Fact | None) -> Fact | None:
    near = f"{fact.label} {fact.after}"
    try:
        length_mm = fact.quantity.value
    except ValueError:
        return None
    in_metres = fact.quantity.unit == UNITS["m"]
    is_measuring = re.search(r"measur|test|db\W?uv|v/m|field|chamber|site", fact.sentence)
    is_site = is_measuring or fact.statement.section.aside or fact.label.endswith(("@", "@ "))
    is_side = re.fullmatch(" ?[x*] ?", fact.label) or re.search(r"\d ?[x*] ?$", fact.label)
    if (
        is_side
        or re.search(words.NOT_TO_THE_BODY, near)
        or re.match(r" ?[x*] ?\d|\^?[23²]\b", fact.after)
    ):
        return _aside(fact, "a length that is not to the body")
    if in_metres and length_mm >= 1000 and (is_site or length_mm in _USUAL_SITES_MM):
        is_to_people = not is_site and re.search("body|person|people|public|user|separat", near)
        if not is_to_people:
            return _as("site", fact) if re.search(r"distance|\bat\b|@|\bd\b|away", near) else None
    is_worked_out = fact.label.endswith(("= ", "=")) and re.search(r"√|\^0\.5|10\^|solv", before)
    if is_worked_out or re.search(words.AT_THE_LIMIT, fact.label):
        return _as("result", fact)
    if (
        sum(q.kind in ("length", "") for q in scan(fact.sentence)) > _MOST_DISTANCES
        and ";" in fact.sentence
        and len(fact.statement.cells) > 4
    ):
        return _aside(fact, "a heading of the rule's table")
    is_upper = fact.quantity.bound in ("<", "≤") or _UPPER_BOUND.search(fact.label)
    is_the_rules = length_mm in _RULES_DISTANCES_MM and not fact.label.endswith("least ")
    if (is_upper and length_mm > 5) or (_is_bound(fact) and is_the_rules):
        return _aside(fact, "a bound that the rule sets")
    is_listed = fact.label.endswith(", ") and not fact.after.strip()
    is_distance = is_listed or re.search(words.DISTANCE, fact.sentence)
    return replace(fact, role="distance", is_guess=not is_distance) if length_mm >= 0 else None


def _frequency(fact: Fact, before: str, last: Fact | None) -> Fact | None:
    is_other = re.search(r"(?:width|\b[rv]?bw|spacing|separation|span|clock|step)\W*$", fact.label)
    is_bound = _is_bound(fact) and not (fact.label.endswith("up to ") and "same" in before)
    if is_other or is_bound or re.match(r"\W*(?:bandw|bw\b|spacing)", fact.after):
        return None
    return (
        _as("frequency", fact) if is_channel_frequency(fact.quantity, fact.statement.text) else None
    )


def is_channel_frequency(quantity: Quantity, text: str) -> bool:
    """As against a band's name, a channel's width, or the whole range that a rule covers."""
    if quantity.kind != "frequency" or quantity.unit == UNITS["Hz"]:
        return False
    try:
        is_narrow = 0 < quantity.value < 2 * (quantity.first or quantity).value
    except ValueError:
        return False
    return is_narrow and not _BAND_OR_WIDTH.fullmatch(text[quantity.start : quantity.end])


def _result(fact: Fact, before: str, last: Fact | None) -> Fact | None:
    repeats = (
        last
        if last and _is_again(fact, last) and last.quantity.unit != fact.quantity.unit
        else None
    )
    return replace(
        fact, role="limit" if _is_limit(fact, before, last) else "result", repeats=repeats
    )


def _field(fact: Fact, before: str, last: Fact | None) -> Fact | None:
    if _is_limit(fact, before, last):
        return _as("limit", fact)
    is_other = re.search(words.OTHER_LEVEL, fact.label)
    return _aside(fact, "another level than the transmitter's") if is_other else _as("field", fact)


_SORTERS: dict[str, Callable[[Fact, str, Fact | None], Fact | None]] = {
    "": _bare,
    "power": _power,
    "field": _field,
    "gain": _gain,
    "decibels": _decibels,
    "share": _share,
    "length": _length,
    "frequency": _frequency,
    "density": _result,
    "electric": _result,
    "sar": _result,
    "spectral": lambda fact, before, last: _aside(fact, "spectral density"),
}
