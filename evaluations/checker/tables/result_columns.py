"""Works out which result a column holds: from its header, and from which formula fits its cells."""

import re
from dataclasses import dataclass, replace

from evaluations.checker.inputs import Context, Printed
from evaluations.checker.tables.row_inputs import DENSITIES, TableRow
from evaluations.quantities.amount import Amount
from evaluations.quantities.grammar import UNIT, scan
from evaluations.quantities.notation import NUMBER, normalise, parse_number
from evaluations.quantities.units import unit_named
from evaluations.reading.meaning.tables.columns import Column

_FIELDS = ("V/m", "A/m")
_UNITS = (*DENSITIES, *_FIELDS, "W/kg", "%", "mW", "W", "dBm", "cm", "mm", "m", "dBi")
_RESULT = re.compile(
    r"compar|evaluated|greater|max ?\(|result|answer|"
    r"结果|value|calcul|exclu|exempt|formula|density|unrounded|thresh|limit|ratio|estimat"
    r"|√|sqrt|\b(s|pd|sar|mpe|p ?th|erp ?th)\b"
)
_LIMIT = re.compile(r"limit|(?<![a-z])(p|erp) ?th\b|allow|permi|standard|require|criteri")
_OTHER_MARKET = re.compile(r"\b(ic|ised|rss|canada|eu|ce|en|icnirp|arpansa)\b")
_FIGURE = re.compile(
    rf"[<≤=≈]? ?(?P<number>{NUMBER})(?: ?[x×*] ?10\^*\(?(?P<power>-?\d{{1,2}})\)?)? ?"
    rf"(?P<unit>{UNIT})? ?(?:\(?[<≤] ?[\d.]+\)?.{{0,12}})?"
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
        text = self.column.header.text
        lengths = (each for each in scan(text) if each.kind == "length" and not each.first)
        at = (each for each in lengths if re.search(r"(?:\bat|@|\b[rd] ?=) ?$", text[: each.start]))
        return (
            next(
                (Amount.printed(each.number, each.unit.size).value for each in at if each.unit),
                None,
            )
            or None
        )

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
        unit = _unit(found["unit"]) or self.unit
        return Printed(text, unit, row.passage) if unit in ("", *_UNITS) else None


def _unit(spelling: str | None) -> str:
    return unit_named(spelling).name if spelling else ""


def result_column(column: Column, context: Context) -> ResultColumn | None:
    text = column.header.text
    is_formula = bool(re.search("√|sqrt", text)) or ("mw" in text and "mm" in text)
    unit = "" if is_formula or column.header.unit == "numeric" else column.header.unit
    own = {found["unit"] for c in column.cells if (found := _FIGURE.fullmatch(normalise(c)))}
    unit = unit or (_unit(own.pop()) if len(own) == 1 else "")
    if column.role == "distance":
        return ResultColumn(column, column.unit or unit, ("distance_at_limit_mm",), is_named=False)
    if (
        column.role != "ignore"
        or unit not in ("", *_UNITS)
        or re.search("margin|setting|^no\\b|minutes", text)
    ):
        return None
    is_named = bool(_RESULT.search(text) or unit in (*DENSITIES, *_FIELDS) or is_formula)
    is_limit = bool(_LIMIT.search(text)) and not re.search(r"ratio|/ ?limit|%", text)
    fields = _fields(text, unit, is_limit=is_limit, constant=column.all_match(r"(3|7\.5)(\.0+)?"))
    is_abroad = _OTHER_MARKET.search(text) or unit in _FIELDS
    is_doubtful = unit in ("W/kg", "dBi") or (is_abroad and context.names_the_fcc)
    return ResultColumn(column, unit, fields, is_named and not is_doubtful) if fields else None


def _fields(text: str, unit: str, *, is_limit: bool, constant: bool) -> tuple[str, ...]:
    if unit in ("cm", "mm", "m"):
        return ("distance_at_limit_mm",)
    if unit == "W/kg":
        return () if is_limit else ("estimated_sar",)
    if unit in _FIELDS:
        return ("limit",) if is_limit else ("value", "e_v_m")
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
