"""The rows of a table, and the search for its header."""

from collections.abc import Iterable, Iterator

from msgspec import Struct

from press_fatigue.reading.keys import find_key
from press_fatigue.reading.nodes import Node
from press_fatigue.reading.problems import Place

TITLE_ROWS = 50  # the header is looked for among this many rows that are not empty
Row = tuple[int, list[Node]]  # its line, and its cells: None where one is empty


class Grid(Struct, frozen=True):
    place: Place
    header: Row
    rows: Iterator[Row]  # those below the header that are not empty
    separator: str | None = None


def cell_text(text: str) -> str | None:
    """A dash alone is how people leave a cell empty."""
    return text.strip() if text.strip().strip("-–—") else None


def header_score(definition: type[Struct], cells: list[Node]) -> int:
    """How many fields a row names. One alone makes no header."""
    keys = (find_key(definition, cell) for cell in cells if isinstance(cell, str))
    count = len({key.field for key in keys if key})
    return count if count > 1 else 0


def best_header(definition: type[Struct], rows: Iterable[Row]) -> tuple[int, int]:
    """The score and the index of the first row that is most like a header."""
    scores = [header_score(definition, cells) for _, cells in rows]
    return (max(scores), scores.index(max(scores))) if scores else (0, 0)
