"""The parts of a report, as text. The terminal and the page show the same ones."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from msgspec import Struct

from press_fatigue.assessment.judgement.findings import Action
from press_fatigue.model.notes import Note
from press_fatigue.model.verdicts import Verdict

T = TypeVar("T")
# Control characters, and those that turn the direction of writing or are no character at all.
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Returns a user's text on one line, with nothing in it that a terminal would obey."""
    if text.isprintable():
        return text
    return _UNPRINTABLE.sub(lambda match: " " if match[0].isspace() else "?", text)


class LazyRows(Sequence[list[str]]):
    """The rows of a long table. Each is made only when it is shown, which saves memory."""

    def __init__(self, count: int, make_row: Callable[[int], list[str]]) -> None:
        self._indices, self._make_row = range(count), make_row

    def __len__(self) -> int:
        return len(self._indices)

    def __getitem__(self, index: Any) -> Any:
        chosen = self._indices[index]
        return (
            [*map(self._make_row, chosen)] if isinstance(chosen, range) else self._make_row(chosen)
        )


class Table(Struct, frozen=True):
    title: str
    headings: list[str]  # "name\nunit"; a leading < marks a column of text
    rows: Sequence[list[str]]
    caption: str = ""
    one_line: bool = False  # on a terminal, a long text is cut instead of wrapped

    @property
    def is_text(self) -> list[bool]:
        return [heading.startswith("<") for heading in self.headings]

    @property
    def labels(self) -> list[str]:
        return [heading.removeprefix("<") for heading in self.headings]

    @classmethod
    def by_item(
        cls,
        title: str,
        items: Sequence[T],
        columns: dict[str, Callable[[T], str]],
        caption: str = "",
    ) -> "Table":
        """Builds a table with a row for each item. Each column says how to write an item's cell."""
        cells = list(columns.values())
        rows = LazyRows(len(items), lambda row: [cell(items[row]) for cell in cells])
        return cls(title, list(columns), rows, caption)

    @classmethod
    def of_columns(cls, title: str, columns: dict[str, list[str]], caption: str = "") -> "Table":
        rows = [list(row) for row in zip(*columns.values(), strict=True)]
        return cls(title, list(columns), rows, caption)


class Bullets(Struct, frozen=True):
    title: str
    lines: list[str]


class Steps(Struct, frozen=True):
    """A chapter of a worked calculation. Each step's later lines are indented under its first."""

    title: str
    steps: list[list[str]]
    remarks: list[str]


class Heading(Struct, frozen=True):
    title: str
    lines: list[str]
    alert: str = ""


class Drawing(Struct, frozen=True):
    """Lines that must not be wrapped, and their key."""

    lines: list[str]
    key: list[str]


class Alternative(Struct, frozen=True):
    """A row of "What would change this"."""

    condition: str
    verdict: str
    outcome: str
    remark: str  # what the row has no room for


class Conclusion(Struct, frozen=True, kw_only=True):
    """The verdict panel. In each list the most important entry comes first."""

    verdict: Verdict  # gives the colour
    title: str
    subject: str
    findings: list[str]
    facts: list[str]
    guesses: str
    actions: list[Action]
    alternatives: list[Alternative] = []
    alert: str = ""
    warnings: int = 0  # they have scrolled away when the panel is read, so it counts them
    alone: bool = False  # no report is printed above it


Block = Table | Bullets | Steps | Heading | Drawing | Conclusion


def bullets(title: str, notes: Iterable[Note]) -> list[Bullets]:
    """Returns one block, or none if there are no notes."""
    lines = [note.message for note in notes]
    return [Bullets(title, lines)] if lines else []
