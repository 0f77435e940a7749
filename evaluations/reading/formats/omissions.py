"""Gathers what a file's reader leaves out."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from evaluations.reading.document import Omission
from evaluations.reading.formats.spans import Text

_MOST_OF_A_KIND = 100
_MORE = {
    "hidden": "More is hidden, and was left out",
    "struck": "More is struck out, and was left out",
    "unopened": "More could not be opened",
}


@dataclass
class Omissions:
    _found: dict[str, list[Omission]] = field(default_factory=dict)

    def add(self, omission: Omission) -> None:
        self._found.setdefault(omission.kind, []).append(omission)

    def add_text(self, cells: Sequence[Text], place: str) -> None:
        """What is left out of one line's cells, each at its column's index."""
        if any(texts := tuple(cell.hidden for cell in cells)):
            self.add(Omission("hidden", _sentence(texts, "hidden"), place, texts))
        if any(texts := tuple(cell.struck for cell in cells)):
            self.add(Omission("struck", _sentence(texts, "struck out"), place, texts))

    def add_hidden(self, name: str, texts: Sequence[str], place: str) -> None:
        """A row, column or sheet. An empty one is not worth a mention."""
        if any(texts):
            self.add(Omission("hidden", f"{name} is hidden, and was left out.", place, (*texts,)))

    def listed(self) -> tuple[Omission, ...]:
        """A filter may hide thousands of rows. Those past the first are one omission together."""
        listed: list[Omission] = []
        for found in self._found.values():
            listed += found[:_MOST_OF_A_KIND]
            if rest := found[_MOST_OF_A_KIND:]:
                what = f"{_MORE[rest[0].kind]}: {len(rest):,} from here on."
                texts = tuple("\t".join(omission.texts) for omission in rest if omission.texts)
                listed.append(Omission(rest[0].kind, what, rest[0].place, texts))
        return tuple(listed)


def _sentence(texts: Sequence[str], state: str) -> str:
    words = " ".join(" ".join(dict.fromkeys(texts))[:500].split())
    quote = words if len(words) <= 60 else f"{words[:59]}…"
    return f"“{quote}” is {state}, and was left out."
