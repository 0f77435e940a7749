"""What the new-device page and the editor share: from typing to a device, or to placed errors."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

from django import forms

from evaluations.forms.fields import sentence
from evaluations.forms.power_table import PowerTable
from evaluations.importers.grid import CellProblem, Data, Table
from evaluations.rules.device import Device
from evaluations.rules.problems import BadInput, Path
from evaluations.rules.validation import build_device

FormField = tuple[forms.Form, str]


class DeviceEntry(ABC):
    form: forms.Form
    table: PowerTable

    @abstractmethod
    def read_table(self) -> Table:
        """Validate every form, and read the power table."""

    @abstractmethod
    def device_data(self, table: Table) -> Data:
        """The device file. Called only when no form or cell has an error."""

    @abstractmethod
    def field_at(self, path: Path) -> FormField | None:
        """The control for a place in the device file, outside the power table."""

    def named_forms(self) -> Iterator[tuple[str, forms.Form]]:
        yield "", self.form

    def clean(self) -> Device | None:
        """The device, or None with each error put at its field or cell."""
        table = self.read_table()
        self.table.problems = list(table.problems)
        if self.errors():
            return None
        data = self.device_data(table)
        self.table.channel_rows = table.channel_rows(radio["name"] for radio in data["radios"])
        try:
            return build_device(data)
        except BadInput as error:
            for problem in error.problems:
                if found := self.field_at(problem.path):
                    found[0].add_error(found[1], sentence(problem.message))
                elif cell := _cell_at(problem.path, data, table):
                    self.table.problems.append(CellProblem(*cell, problem.message))
                else:
                    self.form.add_error(None, sentence(str(problem)))
            return None

    def refuse(self, error: BadInput) -> None:
        self.form.add_error(None, [sentence(str(problem)) for problem in error.problems])

    def errors(self) -> list[tuple[str, str]]:
        """Every error in words, with the id of its control if it has one."""
        found = []
        for title, form in self.named_forms():
            found += [("", str(message)) for message in form.non_field_errors()]
            for control in form:
                place = ", ".join(filter(None, [title, str(control.label)]))
                found += [(control.auto_id, f"{place}: {message}") for message in control.errors]
        return list(dict.fromkeys([*found, *self.table.errors()]))


def _cell_at(path: Path, data: Data, table: Table) -> tuple[int, str] | None:
    match path:
        case ("radios", int(index), *rest):
            return table.locate(data["radios"][index]["name"], tuple(rest))
    return None
