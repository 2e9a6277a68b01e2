"""Finds the header among the first rows of a table. Titles and a preamble may stand above it."""

import string
from collections.abc import Callable, Sequence
from itertools import dropwhile, product
from typing import NamedTuple

from press_fatigue.reading.diagnostics import Diagnostics, InputError, Place
from press_fatigue.reading.formats import csv
from press_fatigue.reading.formats.nodes import Node, Row, WithUnit, described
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
Recognise = Callable[[str], str | None]
_LETTERS = [*string.ascii_uppercase, *map("".join, product(string.ascii_uppercase, repeat=2))]


class Rating(NamedTuple):
    """Says how much a row looks like the header. The first row with the highest rating is it."""

    fit: int = (
        0  # 3 if it has all that is needed, 2 if that is with days across, 1 if it lacks some
    )
    keys: int = 0  # up to FULL_HEADER, so that a later and fuller header hides no rows above it
    has_only_words: bool = False


def find_keys(recognise: Recognise, cells: Sequence[Node]) -> dict[int, str]:
    texts = ((index, cell) for index, cell in enumerate(cells) if isinstance(cell, str))
    return {index: key for index, text in texts if (key := recognise(text))}


def rate_header(kind: TableKind, recognise: Recognise, cells: Sequence[Node]) -> Rating:
    columns = set(find_keys(recognise, cells).values())
    keys = {column.partition(" (")[0] for column in columns}
    named = kind.entry.columns
    has_named = all(sum(c.partition(" (")[0] == k for c in columns) >= len(named[k]) for k in named)
    if not columns:
        return Rating()
    texts = [cell if isinstance(cell, str) else "0" for cell in cells if cell is not None]
    days = [
        text for text in texts if kind.noun == "job" and "date" not in keys and is_date_text(text)
    ]
    only_words = not any(text[0].isdigit() for text in texts if text not in days)
    lacks = find_lacking(kind.needs, keys)
    if days and only_words and lacks and has_named and not find_lacking(lacks, {"strokes"}):
        return Rating(2, min(len(columns), FULL_HEADER), only_words)
    if (len(columns) == 1 and not named and (lacks or kind.noun != "stroke")) or (
        kind.accepts_any_header and not only_words
    ):
        return Rating()  # a title may well name one key
    return Rating(3 if has_named and not lacks else 1, min(len(columns), FULL_HEADER), only_words)


def find_header(kind: TableKind, recognise: Recognise, rows: Sequence[Row]) -> tuple[Rating, Row]:
    """Returns the best row. A table without a header gets a header of column letters."""
    if not kind.entry.header:
        width = max((len(cells) for _, cells in rows), default=0)
        return Rating(min(width, 1), min(len(c) for _, c in rows) if rows else 0), (
            0,
            [*_LETTERS[:width]],
        )
    best: tuple[Rating, Row] = Rating(), (0, [])
    for row in rows:
        if (rating := rate_header(kind, recognise, row[1])) > best[0]:
            best = rating, row
        if rating == (3, FULL_HEADER, True):
            break
    if not best[0].fit and kind.entry.columns:  # the error then says which named column it lacks
        return Rating(), next((row for row in rows if len(row[1]) > 1), best[1])
    return best


def looks_like_jobs(keys: set[str]) -> bool:
    """Tells whether a header that is not read could have jobs below it."""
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
    above = [row for row in rows if row[0] < header[0]]
    for line, cells in above[:-1] if kind.noun == "job" and not kind.entry.checked else ():
        if looks_like_jobs(set(find_keys(kind.recognise, cells).values())):
            message = (
                "This row looks like a header, but it lacks a column, so the table is read only "
                f"from line {header[0]} on. If jobs stand in between, give them the same columns."
            )
            diagnostics.doubt("unread-rows", place.on(line), message)


def explain_no_header(kind: TableKind, rows: Sequence[Row], place: Place) -> InputError:
    filled = [
        [described(c) for c in cells if isinstance(c, str | float | WithUnit)] for _, cells in rows
    ]
    needed = f"It needs columns such as {listed([group[0] for group in kind.needs])}."
    if not filled:
        return place.refusal(f"The table has no header row, because it is empty. {needed}")
    names = list_some(next((row for row in filled if len(row) > 1), filled[0]), 20)
    found = f"Its first row has {names}. {needed} A table without a header needs `header: false`."
    return place.refusal(f"The table has no header row that is recognised. {found}")


def find_csv_grid(
    kind: TableKind, recognise: Recognise, text: str, place: Place, diagnostics: Diagnostics
) -> Grid:
    """The separator is the one that gives the best header."""
    tops = csv.read_top_rows(text, TITLE_ROWS)
    headers = {separator: find_header(kind, recognise, rows) for separator, rows in tops.items()}

    def rate(separator: str) -> tuple[Rating, int, int]:
        rating, (_, cells) = headers[separator]
        is_first = -csv.SEPARATORS.index(separator) if not kind.entry.header else 0
        width = sum(len(row) for _, row in tops[separator])
        return rating, len(find_keys(recognise, cells)) if kind.entry.header else -is_first, width

    separator = max(tops, key=rate)
    header = headers[separator][1]
    check_header(kind, header, tops[separator], place, diagnostics)
    rows = dropwhile(lambda row: row[0] <= header[0], csv.read_rows(text, separator, place))
    return Grid(place, header, rows, separator)
