"""The part of a document that assesses exposure: all of an exhibit, and a page of a report."""

import re
from dataclasses import replace

from evaluations.reading import vocabulary
from evaluations.reading.meaning.contents import Contents

_TITLE_LINES = 40
_SHORT_LINES = 300
_SIGNS_OF_A_SAR_LAB = 4


def exposure_part(contents: Contents) -> Contents:
    """Any table of a long document on another matter may fit a formula by chance."""
    if _is_exhibit(contents):
        return contents
    statements = [each for each in contents.statements if each.section.subject == "exposure"]
    tables = [each for each in contents.tables if each.found.section.subject == "exposure"]
    titles = " ".join(dict.fromkeys(each.section.title.lower() for each in statements))
    if not (contents.is_report or re.search(vocabulary.OF_EXPOSURE, titles)):
        statements, tables = [], []
    spans = [(each.passage.position, each.passage.position) for each in statements]
    spans += [
        (t.passage.position, t.found.rows[-1].passage.position) for t in tables if t.found.rows
    ]
    first, last = min(spans, default=[()])[0], max((end for _, end in spans), default=())
    sheets = [
        replace(sheet, lines=[n for n in sheet.lines if first <= (n.page or 0, n.number) <= last])
        for sheet in contents.sheets
    ]
    return replace(contents, sheets=sheets, tables=tables, statements=statements)


def measures_sar(contents: Contents) -> bool:
    whole = " ".join(contents.sentences)
    signs = sum(bool(re.search(sign, whole)) for sign in vocabulary.OF_A_SAR_LAB)
    headers = (column.header for table in contents.tables for column in table.columns)
    has_readings = any(each.kind == "sar" and "measured" in each.text for each in headers)
    return has_readings or (signs >= _SIGNS_OF_A_SAR_LAB and "w/kg" in whole)


def _is_exhibit(contents: Contents) -> bool:
    is_short = sum(len(sheet.lines) for sheet in contents.sheets) <= _SHORT_LINES
    sections = {section.subject for section in contents.sections}
    if contents.is_report and "exposure" in sections:
        return False
    title = " ".join(each.text for each in contents.statements[:_TITLE_LINES])
    is_named = bool(re.search(vocabulary.OF_EXPOSURE, title))
    return is_named or (
        not contents.is_report and (is_short or len(contents.statements) < _TITLE_LINES)
    )
