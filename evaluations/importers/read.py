"""The one way in for a file or a paste, whatever its kind."""

from collections.abc import Sequence
from pathlib import PurePath

from evaluations.importers.device_file import is_device_file, read_device_file
from evaluations.importers.own_table import read_own_table
from evaluations.importers.tables.interpret import interpret
from evaluations.importers.tables.reading import Reading
from evaluations.reading.choices import Choices
from evaluations.reading.formats import read_document
from evaluations.rules.limits import NAME_LENGTH


def read_inputs(files: Sequence[tuple[bytes, str]], choices: Choices | None = None) -> Reading:
    """Several reports of one device, each with its name."""
    return read_input(*files[0], choices)


def read_input(content: bytes, name: str = "", choices: Choices | None = None) -> Reading:
    """Raises BadInput when the file cannot be opened. Other faults are the reading's problems."""
    if is_device_file(content):
        return Reading(read_device_file(content).to_data(), is_whole_device=True)
    sheets = read_document(content).sheets
    if device := read_own_table(sheets):
        return Reading(device.to_data(), is_whole_device=True)
    title = "".join(filter(str.isprintable, PurePath(name).stem)).strip("- ")[:NAME_LENGTH]
    return interpret(sheets, title or "Imported table", choices or Choices())
