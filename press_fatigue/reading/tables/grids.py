"""Finds the header among the first rows of a table. Titles and a preamble may stand above it."""

import string
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from enum import IntEnum
from itertools import dropwhile, product
from typing import NamedTuple

from press_fatigue.reading.diagnostics import Diagnostics, InputError, Place
from press_fatigue.reading.formats import csv
from press_fatigue.reading.formats.nodes import Node, Row, Value, described
from press_fatigue.reading.tables.headers import (
    COUNTS,
    LOAD_SIGNS,
    Grid,
    TableKind,
    find_lacking,
    is_date_text,
)
from press_fatigue.wording import list_some, listed

TITLE_ROWS = 100  # the header is looked for among this many rows that are not empty
FULL_HEADER = 4  # keys
Recognise = Callable[[str], str | None]  # TableKind.recognise, perhaps with a cache
_LETTERS = [*string.ascii_uppercase, *map("".join, product(string.ascii_uppercase, repeat=2))]


class Fit(IntEnum):
    """Says whether a row has the columns that the table needs."""

    NO_HEADER = 0
    LACKS_SOME = 1
    DAYS_ACROSS = 2  # it lacks only the count, and has headers that are days
    COMPLETE = 3


class Rating(NamedTuple):
    """Says how much a row looks like the header. The first row with the highest rating is it."""

    fit: Fit = Fit.NO_HEADER
    keys: int = 0  # up to FULL_HEADER, so that a later and fuller header hides no rows above it
    has_only_words: bool = False


def find_columns(recognise: Recognise, cells: Sequence[Node]) -> dict[int, str]:
    """Returns the recognised columns by their index, each as its key or as "key (header)"."""
    texts = ((index, cell) for index, cell in enumerate(cells) if isinstance(cell, str))
    return {index: column for index, text in texts if (column := recognise(text))}


def get_key(column: str) -> str:
    return column.partition(" (")[0]


def _rate_row(kind: TableKind, recognise: Recognise, cells: Sequence[Node]) -> Rating:
    if not (columns := set(find_columns(recognise, cells).values())):
        return Rating()
    keys, named = Counter(map(get_key, columns)), kind.entry.columns
    has_named = all(keys[key] >= len(headers) for key, headers in named.items())
    lacking = find_lacking(kind.needs, keys)
    texts = [cell if isinstance(cell, str) else "0" for cell in cells if cell is not None]
    days = [*filter(is_date_text, texts)] if kind.noun == "job" and "date" not in keys else []
    only_words = not any(text[0].isdigit() for text in texts if text not in days)
    # A title may well name one key. Only a monitor's record may have just one column.
    is_title = len(columns) == 1 and not named and (lacking or kind.noun != "stroke")
    if days and only_words and has_named and lacking and not find_lacking(lacking, {"strokes"}):
        fit = Fit.DAYS_ACROSS
    elif is_title or (kind.accepts_any_header and not only_words):
        return Rating()
    else:
        fit = Fit.COMPLETE if has_named and not lacking else Fit.LACKS_SOME
    return Rating(fit, min(len(columns), FULL_HEADER), only_words)


def find_header(kind: TableKind, recognise: Recognise, rows: Sequence[Row]) -> tuple[Rating, Row]:
    """Returns the best row. A table without a header gets a header of column letters."""
    best: tuple[Rating, Row] = Rating(), (0, [])
    if rows and not kind.entry.header:
        widths = [len(cells) for _, cells in rows]
        return Rating(Fit.LACKS_SOME, min(widths)), (0, [*_LETTERS[: max(widths)]])
    for row in rows:
        if (rating := _rate_row(kind, recognise, row[1])) > best[0]:
            best = rating, row
        if rating == (Fit.COMPLETE, FULL_HEADER, True):
            break
    if not best[0].fit and kind.entry.columns:  # the error then says which named column it lacks
        return Rating(), next((row for row in rows if len(row[1]) > 1), best[1])
    return best


def looks_like_jobs(columns: Iterable[str]) -> bool:
    """Tells whether a header that is not read could have jobs below it."""
    keys = set(map(get_key, columns))
    has_count = bool(keys & {*COUNTS, "counter", "end"})
    is_dated_run = {"die", "date"} <= keys  # a sum for each die has no date
    return has_count and (len(keys) >= FULL_HEADER or bool(keys & LOAD_SIGNS) or is_dated_run)


def check_header(
    kind: TableKind, header: Row, rows: Sequence[Row], place: Place, diagnostics: Diagnostics
) -> None:
    """Refuses a table that has no header, and doubts one that seems to have jobs above it."""
    if not header[1]:
        diagnostics.needs_log = bool(rows)
        raise explain_no_header(kind, rows, place)
    if kind.noun != "job" or kind.entry.checked:
        return
    above = [row for row in rows if row[0] < header[0]]
    for line, cells in above[:-1]:
        if looks_like_jobs(find_columns(kind.recognise, cells).values()):
            message = (
                "This row looks like a header, but it lacks a column, so the table is read only "
                f"from line {header[0]} on. If jobs stand in between, give them the same columns."
            )
            diagnostics.doubt("unread-rows", place.on(line), message)


def explain_no_header(kind: TableKind, rows: Sequence[Row], place: Place) -> InputError:
    filled = [[described(cell) for cell in cells if isinstance(cell, Value)] for _, cells in rows]
    needed = f"It needs columns such as {listed([group[0] for group in kind.needs])}."
    if not filled:
        return place.refusal(f"The table has no header row, because it is empty. {needed}")
    names = list_some(next((row for row in filled if len(row) > 1), filled[0]), 20)
    found = f"Its first row has {names}. {needed} A table without a header needs `header: false`."
    return place.refusal(f"The table has no header row that is recognised. {found}")


def find_csv_grid(
    kind: TableKind, recognise: Recognise, text: str, place: Place, diagnostics: Diagnostics
) -> Grid:
    """Finds the header of a CSV file, and the separator that gives the best one."""
    tops = csv.read_top_rows(text, TITLE_ROWS)
    headers = {separator: find_header(kind, recognise, rows) for separator, rows in tops.items()}

    def rate(separator: str) -> tuple[Rating, int, int]:
        rating, (_, cells) = headers[separator]
        cell_count = sum(len(row) for _, row in tops[separator])
        if kind.entry.header:
            return rating, len(find_columns(recognise, cells)), cell_count
        return rating, csv.SEPARATORS.index(separator), cell_count  # a comma may be a decimal mark

    separator = max(tops, key=rate)
    header = headers[separator][1]
    check_header(kind, header, tops[separator], place, diagnostics)
    rows = dropwhile(lambda row: row[0] <= header[0], csv.read_rows(text, separator, place))
    return Grid(place, header, rows, separator)
