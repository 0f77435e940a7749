"""A table with the meanings of its columns, and what it is about."""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from evaluations.quantities.grammar import is_value
from evaluations.quantities.levels import parse_level
from evaluations.quantities.notation import normalise
from evaluations.reading import vocabulary
from evaluations.reading.document import Line, Passage
from evaluations.reading.meaning.headers import EXPOSURE_KINDS
from evaluations.reading.meaning.sections import subject_of
from evaluations.reading.meaning.tables.columns import Column, with_role
from evaluations.reading.meaning.tables.found import Found

# What a caption alone is enough to set aside.
_LOOKALIKE_TESTS = ("spectral density", "emissions", "the receiver", "measurement uncertainty")
_OF_THE_TRANSMITTER = re.compile(r"output|conducted (?:\w+ )?power|tune|target")
_OF_EQUIPMENT = re.compile(r"instrument|equipment|manufactur|serial|calibr|\bcal\b")
_PEOPLE = r"(?:general|public|occupational|workers?|(?:un)?controlled)\b.*"
_SAMPLED = 20


def _has_formula(cells: list[str]) -> bool:
    return bool(re.search(vocabulary.RULE_FORMULA, normalise(" ".join(cells))))


@dataclass(frozen=True)
class Table:
    number: int
    found: Found
    columns: list[Column]
    passage: Passage

    @property
    def has_power(self) -> bool:
        return any(c.cells and (c.is_power or c.role == "tolerance") for c in self.columns)

    @property
    def names_output(self) -> bool:
        """Whether a header says that its power is the transmitter's own."""
        powers = (column for column in self.columns if column.is_power and column.has_numbers)
        return any(_OF_THE_TRANSMITTER.search(column.header.text) for column in powers)

    @property
    def has_channels(self) -> bool:
        return bool(with_role(self.columns, "frequency", "channel"))

    @property
    def has_settings(self) -> bool:
        return any(c.has_numbers for c in with_role(self.columns, "gain", "duty", "loss"))

    @property
    def has_results(self) -> bool:
        """Of exposure."""
        return any(
            c.cells
            and (c.header.kind in EXPOSURE_KINDS[:3] or c.header.words & {"limit", "result"})
            for c in with_role(self.columns, "ignore")
        )

    @property
    def highest_mw(self) -> float:
        """Of its first rows' powers, where they are plain."""
        found = [0.0]
        for column in (each for each in self.columns if each.is_power and each.role != "field"):
            for cell in column.cells:
                with suppress(ValueError):
                    found.append(parse_level(cell, column.unit).power_mw)
        return max(found)

    @cached_property
    def is_real(self) -> bool:
        """As against labels and values that only stand in rows, which are read as sentences."""
        if self.found.is_list:
            return False
        settings = with_role(self.columns, "gain", "duty", "loss")
        if not self.has_power and not all(is_value(cell) for c in settings for cell in c.cells):
            return any(column.is_chosen for column in settings) or self.has_results
        numeric = [
            c for c in self.columns if c.has_numbers and (c.role != "ignore" or c.header.unit)
        ]
        return any(c.title for c in numeric) and len([c for c in self.columns if c.title]) > 1

    @cached_property
    def aside(self) -> str:
        """What it is about, if that is not the device's power or its exposure."""
        found = self.found
        powers = [c for c in self.columns if c.is_power and c.has_numbers]
        if any(column.is_chosen for column in powers):
            return ""
        if self._is_the_rules(powers):
            return "the rule's own limits"
        if self.has_power and re.search(vocabulary.ALLOWED_GAIN, found.title.lower()):
            return "the highest gains allowed"
        about = found.section.aside
        if not about and (titled := subject_of(normalise(found.title))) in _LOOKALIKE_TESTS:
            about = titled
        signs = sum(bool(_OF_EQUIPMENT.search(c.header.text)) for c in self.columns)
        if signs + (about == "test equipment") > 1 and not (self.has_channels and not about):
            return "test equipment"
        # A header that names the transmitter's own power outweighs a heading, except a limit's.
        is_by_channel = any(
            not c.all_match(r".*\d.*[-~].*")
            for c in with_role(self.columns, "frequency", "channel")
        )
        is_measured = powers and not found.section.is_another_test and about == found.section.aside
        return (
            ""
            if is_by_channel and (self.names_output or is_measured) and not found.is_list
            else about
        )

    def _is_the_rules(self, powers: list[Column]) -> bool:
        """Its levels are formulas in the frequency, or go by who is exposed."""
        if not powers:
            cells = [cell for row in self.found.rows[:_SAMPLED] for cell in row.cells]
            return _has_formula(cells) or "limits for" in self.found.title.lower()
        if self.names_output:
            return False
        is_by_people = any(column.all_match(_PEOPLE) for column in self.columns)
        is_unnamed = all(
            c.header.role == "measured" and "power" not in c.header.text for c in powers
        )
        return all(_has_formula(c.cells) and not c.has_equations for c in powers) or (
            is_by_people and is_unnamed and not self.has_channels
        )

    def words_in(self, line: Line) -> list[str]:
        """A row's remarks and worked equations, which are read as sentences too."""
        spare = [c.index for c in self.columns if c.role == "ignore" or c.has_equations]
        cells = [line.cells[index] for index in spare if index < len(line.cells)]
        return [
            cell
            for cell in dict.fromkeys(cells)
            if re.search(r"\d", cell) and not is_value(cell) and cell not in self.found.headers
        ]
