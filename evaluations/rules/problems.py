"""How bad input is reported: every problem at once, each with its place and cause."""

from collections.abc import Iterable
from dataclasses import dataclass

Path = tuple[str | int, ...]


@dataclass(frozen=True)
class Problem:
    message: str
    place: str = ""
    """Where, in words for the user."""
    path: Path = ()
    """Where, as keys and indexes into the device file, for a form to find its field."""

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class BadInput(ValueError):
    def __init__(self, problems: str | Iterable[Problem]) -> None:
        self.problems = [Problem(problems)] if isinstance(problems, str) else list(problems)
        super().__init__("\n".join(map(str, self.problems)))
