"""A result for a terminal."""

import unicodedata
from collections.abc import Iterator

from evaluations.exhibits.document import Table
from evaluations.exhibits.result_sections import results_table
from evaluations.rules.device import Device
from evaluations.rules.display import distance, listed, value_and_limit, with_unit
from evaluations.rules.result import Assessment, Result, deciding_check


def render_text(device: Device, result: Result) -> str:
    lines = [f"{device.name}: {result['verdict']}", result["summary"]]
    for assessment in result["assessments"]:
        lines += ["", *_assessment(result, assessment)]
    if result["findings"]:
        lines += ["", "Findings"]
        lines += [f"  {f['severity']} {f['code']}: {f['message']}" for f in result["findings"]]
    return "\n".join(lines)


def _assessment(result: Result, assessment: Assessment) -> Iterator[str]:
    yield (
        f"{result['rule_sets'][assessment['rules']]['title']}, {assessment['condition']} "
        f"({distance(assessment['distance_mm'])}, {assessment['body_part']}, "
        f"{assessment['population']}): {assessment['verdict']}"
    )
    if assessment["rows"]:
        yield from table_lines(results_table(result, assessment))
    for group in assessment["simultaneous"]:
        line = f"  {listed(group['radios'])} together: {group['verdict']}."
        if check := deciding_check(group):
            value, limit = (with_unit(text, check["unit"]) for text in value_and_limit(check))
            line += f" {result['methods'][check['method']]['title']}: {value} against {limit}."
        yield f"{line} {group['note']}".rstrip()
    if assessment["separation_mm"] is not None:
        yield f"  Separation to state in the manual: {distance(assessment['separation_mm'])}"


def table_lines(table: Table) -> Iterator[str]:
    """Aligned columns, with `>` before a marked row."""
    rows = [[column.title for column in table.columns], *table.rows]
    widths = [max(map(_width, cells)) for cells in zip(*rows, strict=True)]
    for index, row in enumerate(rows, start=-1):
        cells = []
        for column, width, cell in zip(table.columns, widths, row, strict=True):
            padding = " " * (width - _width(cell))
            cells.append(padding + cell if column.numeric else cell + padding)
        yield (("> " if index in table.marked else "  ") + "  ".join(cells)).rstrip()


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)
