"""Takes off the emphasis that a conversion from PDF leaves around labels and numbers."""

import re
from dataclasses import replace

from evaluations.reading.document import Sheet

_TAG = re.compile(r"</?(?:[biu]|em|strong|span|mark)(?: [^<>]{0,80})?>")
# After a number or a bracket, two stars raise to a power.
_BOLD = re.compile(r"(?<![\d)*])(?<![\d)] )\*\*(?=\S)([^*]{1,200})\*\*")


def without_emphasis(sheet: Sheet) -> Sheet:
    return Sheet(
        sheet.name, [replace(line, cells=tuple(map(_bare, line.cells))) for line in sheet.lines]
    )


def _bare(cell: str) -> str:
    """
    >>> _bare("**Gain:** <u>2</u> dBi, 10**2 + 3**2")
    'Gain: 2 dBi, 10**2 + 3**2'
    """
    return _BOLD.sub(r"\1", _TAG.sub("", cell))
