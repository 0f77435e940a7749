"""Whether a column of lengths holds the distance assessed, or one worked out for the limit."""

import re

from evaluations.checker.tables.result_columns import ResultColumn
from evaluations.checker.tables.row_inputs import TableRow
from evaluations.quantities.notation import parse_number
from evaluations.reading.meaning.tables.columns import Column, with_role


def find_distance(columns: list[Column]) -> None:
    """Round lengths under a header that never says "distance", as in "Antenna to edge (mm)"."""
    lengths = [
        column
        for column in with_role(columns, "ignore")
        if column.header.unit in ("mm", "cm")
        and column.all_match(r"[<≤>≥]? ?\d+(?:\.[05]0?)?")
        and (column.header.unit == "mm" or "calc" not in column.header.text)
        and not re.search(r"λ|wave|size|length|diam|height|safe|mpe|limit", column.header.text)
    ]
    if len(lengths) == 1 and not with_role(columns, "distance"):
        lengths[0].role, lengths[0].unit = "distance", lengths[0].header.unit


def is_at_limit(result: ResultColumn) -> bool:
    """Whether a header could name the distance at the limit. A portable's is given in mm."""
    return result.unit != "mm" and bool(
        re.search(r"\bmin|\bmpe|controlled", result.column.header.text)
    )


def is_worked_out(result: ResultColumn, rows: list[TableRow]) -> bool:
    """An input, such as the distance assessed, is a round number."""
    return any(
        (printed := result.printed(row))
        and round(parse_number(printed.text) * (100 if printed.unit == "m" else 1), 6) % 0.5
        for row in rows
    )


def varies(result: ResultColumn, rows: list[TableRow]) -> bool:
    """Distances at the limit may all come out round, but then they keep their decimals."""
    texts = {printed.text for row in rows if (printed := result.printed(row))}
    return len(texts) > 1 and all("." in text for text in texts) and is_at_limit(result)
