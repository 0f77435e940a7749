"""What the readers of one file share with those of the files inside it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import count

from evaluations.reading.document import Sheet
from evaluations.reading.formats.extent import Extent
from evaluations.reading.formats.omissions import Omissions


@dataclass(frozen=True)
class Source:
    read_embedded: Callable[[bytes, str, "Source"], list[Sheet]]
    """Takes the content and name of a file of any kind."""
    extent: Extent = field(default_factory=Extent)
    omissions: Omissions = field(default_factory=Omissions)
    table_numbers: Iterator[int] = field(default_factory=lambda: count(1))
    file_numbers: Iterator[int] = field(default_factory=lambda: count(1))
    depth: int = 0

    def inner(self) -> "Source":
        """Its omissions and tables are its own, since only its host knows where they stand."""
        return replace(self, omissions=Omissions(), table_numbers=count(1), depth=self.depth + 1)
