"""Works out which result a column holds: from its header, and from which formula fits its cells."""

import re
from dataclasses import dataclass, replace

from evaluations.checker.inputs import Context, Printed
from evaluations.checker.tables.row_inputs import DENSITIES, TableRow
from evaluations.quantities.notation import NUMBER, normalise, parse_number
from evaluations.reading.meaning.tables.columns import Column

_UNITS = {
    "µW/cm²": r"uw ?/ ?\(?cm",
    "mW/cm²": r"mw ?/ ?\(?cm",
    "W/m²": r"(?<![a-z])w ?/ ?m",
    "W/kg": r"w ?/ ?kg|mw ?/ ?g\b",
    "V/m": r"(?<![a-z])v ?/ ?m",
    "other": r"(?<![a-z])(a ?/ ?m|uw|db$|db\)|minutes?|[mg]hz\)?$)",
    "%": "%",
}
_PLAIN_UNITS = ("mW", "W", "dBm", "cm", "mm", "m", "dBi")
_RESULT = re.compile(
    r"compar|evaluated|greater|max ?\(|result|answer|"
    r"结果|value|calcul|exclu|exempt|formula|density|unrounded|thresh|limit|ratio|estimat"
    r"|√|sqrt|\b(s|pd|sar|mpe|p ?th|erp ?th)\b"
)
_LIMIT = re.compile(r"limit|(?<![a-z])(p|erp) ?th\b|allow|permi|standard|require|criteri")
_OTHER_MARKET = re.compile(r"\b(ic|ised|rss|canada|eu|ce|en|icnirp|arpansa)\b")
_STATED_DENSITY = re.compile(r"(?:@|\bat|\bfor|\bof|=) ?\d[\d.]* ?m?w ?/ ?c?m ?\^?2?")
_AT = re.compile(r"(?:\bat|@|\b[rd] ?=) ?(\d{1,4}(?:\.\d+)?) ?([cm]?m)\b")
_MM_IN = {"mm": 1, "cm": 10, "m": 1000}
_LENGTH = re.compile(r"[(\[ ]([cm]?m)[)\]]?$")
_FIGURE = re.compile(
    rf"[<≤=≈]? ?(?P<number>{NUMBER})(?: ?[x×*] ?10\^*\(?(?P<power>-?\d{{1,2}})\)?)? ?"
    r"(?P<unit>[a-z%/^2 ]{0,9}?) ?(?:\(?[<≤] ?[\d.]+\)?.{0,12})?"
)


@dataclass
class ResultColumn:
    column: Column
    unit: str
    fields: tuple[str, ...]
    """What it might hold, the likeliest first."""
    is_named: bool
    """Whether its header leaves no doubt that it is a result under these rules."""
    is_at_top: bool = False
    """Most of its rows use the tune-up's top, so a match with a lower power is only chance."""

    @property
    def is_mixed(self) -> bool:
        return not self.unit and "thresh" in self.column.header.text

    @property
    def at_mm(self) -> float | None:
        """The distance that its header gives, as in "Power density at 25 cm"."""
        at = _AT.search(self.column.header.text)
        return (float(at[1]) * _MM_IN[at[2]] or None) if at else None

    def held_to(self, context: Context) -> Context:
        """With the population that its header names, if it names one."""
        text = self.column.header.text
        if re.search(r"un-?controlled|general|public", text):
            return replace(context, populations=("general",))
        if re.search(r"controlled|occupational", text):
            return replace(context, populations=("occupational",))
        return context

    def printed(self, row: TableRow) -> Printed | None:
        found = _FIGURE.fullmatch(row.text(self.column))
        if not found:
            return None
        text = found["number"].replace(" ", "") + (f"e{found['power']}" if found["power"] else "")
        try:
            parse_number(text)
        except ValueError:
            return None
        unit = _unit(found["unit"], found["unit"]) if found["unit"].strip() else self.unit
        return None if unit == "other" else Printed(text, unit, row.passage)


def _unit(text: str, plain: str) -> str:
    named = next((unit for unit, pattern in _UNITS.items() if re.search(pattern, text)), None)
    known = {normalise(unit): unit for unit in _PLAIN_UNITS}
    return named or known.get(normalise(plain), "other" if text == plain else "")


def result_column(column: Column) -> ResultColumn | None:
    text = column.header.text
    is_formula = bool(re.search("√|sqrt", text)) or ("mw" in text and "mm" in text)
    unit = "" if is_formula else _unit(f"{text} ".rstrip() or " ", column.header.unit)
    if _STATED_DENSITY.search(text) and (length := _LENGTH.search(text)):
        unit = length[1]  # The density in "distance at 1 mW/cm² (cm)" is not the column's unit.
    own = {
        found["unit"].strip() for c in column.cells if (found := _FIGURE.fullmatch(normalise(c)))
    }
    if not unit and len(own) == 1 and (only := own.pop()):
        unit = _unit(only, only)
    if column.role == "distance":
        return ResultColumn(column, column.unit or unit, ("distance_at_limit_mm",), is_named=False)
    if column.role != "ignore" or unit == "other" or re.search("margin|setting|^no\\b", text):
        return None
    is_named = bool(_RESULT.search(text) or unit in DENSITIES or is_formula)
    is_limit = bool(_LIMIT.search(text)) and not re.search(r"ratio|/ ?limit|%", text)
    fields = _fields(text, unit, is_limit=is_limit, constant=column.all_match(r"(3|7\.5)(\.0+)?"))
    is_doubtful = _OTHER_MARKET.search(text) or unit in ("W/kg", "V/m", "dBi")
    return ResultColumn(column, unit, fields, is_named and not is_doubtful) if fields else None


def _fields(text: str, unit: str, *, is_limit: bool, constant: bool) -> tuple[str, ...]:
    if unit in ("cm", "mm", "m"):
        return ("distance_at_limit_mm",)
    if unit in ("W/kg", "V/m"):
        return () if is_limit else ("estimated_sar" if unit == "W/kg" else "e_v_m",)
    if unit == "dBi":
        return ("gain_at_limit_dbi",)
    if unit == "%" or re.search(r"ratio\b|/ ?limit", text):
        return ("ratio",)
    if re.search(r"compar|evaluated|greater|max ?\(", text):
        return ("value",)
    if "estimat" in text:
        return "estimated_sar", "value"
    if is_limit or constant or ("thresh" in text and unit in ("mW", "W", "dBm")):
        is_only_limit = unit or constant or "calcul" not in text
        return ("limit",) if is_only_limit else ("limit", "value")
    if re.search(r"result|calcul|unrounded", text) and "thresh" not in text and unit != "mW":
        return "value", "ratio"
    return "value", "limit", "ratio"
