"""The rows of a table, and the search for its header."""

from collections.abc import Callable, Iterable, Iterator

from msgspec import Struct

from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.formats.nodes import Node, WithUnit, described
from press_fatigue.wording import list_some

TITLE_ROWS = 50  # the header is looked for among this many rows that are not empty
FULL_HEADER = 4  # fields
Row = tuple[int, list[Node]]  # its line, and its cells: None where one is empty
Recognise = Callable[[str], str | None]  # the field that a header names


class Grid(Struct, frozen=True):
    place: Place
    header: Row
    rows: Iterator[Row]  # those below the header that are not empty
    separator: str | None = None
    # By column, the first and last line of each merged cell. Every row of it holds its value.
    merged: dict[int, list[tuple[int, int]]] = {}


def cell_text(text: str) -> str | None:
    """A dash alone is how people leave a cell empty."""
    return text.strip() if text.strip().strip("-–—") else None


def fields_named(recognise: Recognise, header: Iterable[tuple[int, Node]]) -> dict[int, str]:
    """The field of each column that is recognised."""
    texts = ((column, cell) for column, cell in header if isinstance(cell, str))
    return {column: field for column, text in texts if (field := recognise(text))}


def header_score(recognise: Recognise, cells: list[Node]) -> int:
    """How many fields a row names. One alone makes no header."""
    count = len({recognise(cell) for cell in cells if isinstance(cell, str)} - {None})
    return count if count > 1 else 0


def first_header(scores: list[int]) -> int | None:
    """The first of some rows or sheets that has a full header, or else the fullest.

    A title may name two fields too. But a later, fuller header must not hide the rows above it.
    """
    enough = min(FULL_HEADER, max(scores, default=0))
    return next((index for index, score in enumerate(scores) if score >= enough > 0), None)


def best_header(recognise: Recognise, rows: Iterable[Row]) -> tuple[int, int]:
    """The score and the index of the header. The score is 0 if there is none."""
    scores = [header_score(recognise, cells) for _, cells in rows]
    index = first_header(scores)
    return (0, 0) if index is None else (scores[index], index)


def no_header(rows: Iterable[Row], needed: str) -> str:
    """The error for a table whose first rows are these. A row of one cell is taken for a title."""
    filled = [
        [described(cell) for cell in cells if isinstance(cell, str | float | WithUnit)]
        for _, cells in rows
    ]
    wanted = f"It needs columns such as {needed}."
    if not filled:
        return f"has no header row: it is empty. {wanted}"
    names = next((row for row in filled if len(row) > 1), filled[0])
    return (
        f"has no header row that is recognised. Its first row has {list_some(names, 20)}. {wanted}"
    )
