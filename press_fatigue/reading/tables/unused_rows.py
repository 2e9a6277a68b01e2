"""The rows that a formula was filled down into, and that no job has reached yet."""

import re
from collections.abc import Iterable, Iterator

from press_fatigue.reading.blocks.keys import column_field
from press_fatigue.reading.formats.nodes import MissingValue, Node, WithUnit
from press_fatigue.reading.tables.grid import Row

_COUNTS = {"hours", "strokes", "cycles", "pieces"}
# Formulas give these a default or the next in a series, whether or not the row holds a job.
_INCIDENTAL = {"date", "strokes_per_minute", "force_factor", "press"}
_ZERO = re.compile(r"0[0.,:]* ?[^\d\s]{0,8}|False|FALSE")
_ERROR = re.compile(r"#[A-Z/0]+[!?]?")


def is_count(field: str) -> bool:
    return column_field(field) in _COUNTS


def is_unused(cells: Iterable[tuple[str, Node]]) -> bool:
    """From the field and the cell of each column that is recognised: has it only empty results?

    >>> is_unused([("date", "2026-03-04"), ("thickness", "#N/A"), ("hours", "0:00")])
    True
    >>> is_unused([("name", "crash"), ("hours", 0.0)])
    False
    """
    zeros, unknown, incidental = [], [], []
    for field, cell in cells:
        value = cell.value if isinstance(cell, WithUnit) else cell
        text = value if isinstance(value, str) else ""
        if value == 0 or _ZERO.fullmatch(text):
            zeros.append(field)
        elif _ERROR.fullmatch(text) or (isinstance(value, MissingValue) and is_count(field)):
            unknown.append(field)
        elif value is not None and field in _INCIDENTAL:
            incidental.append(field)
        elif value is not None:
            return False
    if incidental:  # a date may stand beside a dry stroke, or beside a count that is lost
        return any(map(is_count, zeros)) and not any(map(is_count, unknown))
    return bool(zeros or unknown)


def used_rows(rows: Iterable[Row], fields: dict[int, str]) -> Iterator[Row]:
    """Of rows of text. One look at one cell passes nearly all."""
    telling = min((column for column in fields if fields[column] not in _INCIDENTAL), default=0)
    for row in rows:
        cells = row[1]
        cell = cells[telling] if telling < len(cells) else None
        plainly_used = isinstance(cell, str) and cell[0] not in "0#F"
        if plainly_used or not is_unused(
            (fields[i], c) for i, c in enumerate(cells) if i in fields
        ):
            yield row
