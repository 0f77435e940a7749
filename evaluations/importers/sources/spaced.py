"""Cells out of text that has only spaces between them."""

import re


def split_spaced(lines: list[str]) -> list[tuple[str, ...]]:
    """One tuple for each line, empty if the line is blank or was folded into another."""
    return [tuple(filter(None, re.split(r"\s{2,}", line.strip()))) for line in lines]
