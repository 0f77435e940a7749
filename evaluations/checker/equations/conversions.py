"""One quantity given twice in a sentence, in decibels and not."""

import re

from evaluations.checker.equations.arithmetic import conclude_field, radiated_dbm
from evaluations.checker.equations.expression import combine
from evaluations.checker.equations.nearby import MW_IN, Place, in_db
from evaluations.checker.equations.parser import DIGITS, number
from evaluations.checker.inputs import Amount, Printed
from evaluations.checker.mistakes import Suspect, conclude
from evaluations.quantities.conversions import from_db

_START = r"(?<![\w.,^/*±~+-])(?<![±+*/~-] )"
_LEVEL = rf"[+-]?{DIGITS}"
_END = r"(?![\w/²]|[.,]\d| ?[*/^+±]| ?- ?\d)"
_SAME = (
    r" ?(?:=|\(=?|/|->|→|,? ?\(?(?:or|i\.e\.,?|that is|which is|is|equals?|is equal to|converts to"
    r"|corresponds to|equivalent to)(?: about| approximately| nearly)?) ?"
)
_CONVERTED = r"[a-z ,]{1,25}convert[a-z ]{1,40}[=:]? ?"
_TO_LINEAR = re.compile(
    rf"{_START}({_LEVEL}) ?dbm(?:{_SAME}|{_CONVERTED})({DIGITS}) ?(mw|uw|w){_END}"
)
_TO_DBM = re.compile(rf"{_START}({DIGITS}) ?(mw|uw|w){_SAME}({_LEVEL}) ?dbm{_END}")
_GAIN = re.compile(
    rf"{_START}({_LEVEL}|o) ?dbi(?:[^\d.;]{{0,40}}?(?:numeric|linear|convert)[^\d.;]{{0,35}}?"
    rf"(?<![\w-])({DIGITS})|{_SAME}({DIGITS})(?=\)|\.?$|[,;] | ?\(?(?:in )?(?:numeric|linear)))"
    rf"{_END}(?! ?(?:db|m?w\b|[cm]?m\b|[mg]hz|%))"
)
_TUNE_UP = re.compile(
    rf"{_START}({_LEVEL}) ?(?:dbm)? ?± ?({DIGITS}) ?(?:dbm?)?"
    r"(?: ?=|[ ,(]+(?:so |giving |i\.e\. )?(?:the |a )?(?:at most|up to|max\w*\.?)[a-z :=-]{0,25}?)"
    rf" ?({_LEVEL}) ?dbm"
)
_DENSITIES = re.compile(
    rf"{_START}({DIGITS}) ?\(?mw/cm²\)?(?: at \d+ ?cm)? ?(?:=|\(=?) ?({DIGITS}) ?\(?w/m²"
)
_FIELD = re.compile(
    rf"{_START}({DIGITS}) ?dbuv/m(?: ?\(?(?:@|at) ?([1-9]\d?) ?m\)?)?"
    r"((?:[ ,:=(→]|is|gives|or|an|of|ei?rp|equals|corresponds to){1,12})"
    rf"({_LEVEL}) ?(dbm|mw|uw|w){_END}"
)


def check_conversions(place: Place) -> None:
    text = place.statement.text
    for pattern, check in (
        (_TO_LINEAR, _to_linear),
        (_TO_DBM, _to_dbm),
        (_GAIN, _gain),
        (_TUNE_UP, _tune_up),
        (_FIELD, _field),
        (_DENSITIES, _density),
    ):
        for match in pattern.finditer(text):
            try:
                check(match, place)
            except (ValueError, ArithmeticError):
                continue  # an ambiguous or absurd number is no conversion


def _to_linear(match: re.Match[str], place: Place) -> None:
    level, figure = number(match[1]).amount, number(match[2], match[3])
    right = level.from_db().times(1 / MW_IN[figure.unit])
    slip = f"The number of dBm is used as {figure.unit}"
    suspects = [Suspect("dbm-as-mw", level.value, slip)]
    if _is_conversion(match, place.printed(figure), right):
        conclude(place.printed(figure), "Power", right, place.tally, suspects=suspects)


def _to_dbm(match: re.Match[str], place: Place) -> None:
    power = number(match[1], match[2])
    if power.amount.value > 0:
        right = in_db(power.amount.times(MW_IN[power.unit]))
        printed = place.printed(number(match[3], "dbm"))
        if _is_conversion(match, printed, right):
            conclude(printed, "Power", right, place.tally)


def _is_conversion(match: re.Match[str], printed: Printed, right: Amount) -> bool:
    """A slash or an "or" may as well part two different powers."""
    return printed.follows(right.low, right.high) or not re.search(r"/|\bor\b", match[0])


def _gain(match: re.Match[str], place: Place) -> None:
    # Text recognition reads a zero as the letter.
    gain = number(match[1].replace("o", "0")).amount
    right = gain.from_db()
    slip = f"This is 10^({gain.value:g}/20), but a power gain is 10^({gain.value:g}/10)"
    suspects = [Suspect("gain-20log", from_db(gain.value / 2), slip)]
    suspects.append(Suspect("dbi-as-numeric", gain.value, "The number of dBi is used as a ratio"))
    printed = place.printed(number(match[2] or match[3]))
    # With no word to say what it is, a number beside a gain may be a band or a count.
    if (
        match[2]
        or printed.follows(right.low, right.high)
        or re.search("numeric|linear", match.string)
    ):
        conclude(printed, "Numeric gain", right, place.tally, suspects=suspects)


def _tune_up(match: re.Match[str], place: Place) -> None:
    top = combine("+", number(match[1]).amount, number(match[2]).amount)
    printed = place.printed(number(match[3], "dbm"))
    conclude(printed, "Tune-up maximum", Amount.exactly(top.value), place.tally)


def _field(match: re.Match[str], place: Place) -> None:
    figure = number(match[4], match[5])
    named = re.findall(r"\be(i?)rp", match.string[: match.end() + 6])
    before = re.search(r"(?:@|at) ?([1-9]\d?) ?m\)? ?[=:] ?$", match.string[: match.start()])
    if not (match[2] or before):
        return
    distance_m = float(before[1] if before else match[2])
    right = radiated_dbm(number(match[1]).amount, distance_m, is_erp=named[-1:] == [""])
    if figure.unit in MW_IN:
        right = right.from_db().times(1 / MW_IN[figure.unit])
    conclude_field(figure, right, place)


def _density(match: re.Match[str], place: Place) -> None:
    right = number(match[1]).amount.times(10)
    conclude(place.printed(number(match[2], "w/m²")), "Density in W/m²", right, place.tally)
