"""A CSV file's rows. The separator is the one that gives the best header."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from press_fatigue.reading.diagnostics import InputError, Place
from press_fatigue.reading.formats.files import MAX_JOBS, TOO_MANY_JOBS
from press_fatigue.reading.tables.grid import (
    TITLE_ROWS,
    Grid,
    Recognise,
    Row,
    best_header,
    cell_text,
    fields_named,
)
from press_fatigue.reading.tables.unused_rows import used_rows

SEPARATORS = ",;\t|"


def csv_grid(recognise: Recognise, text: str, place: Place) -> Grid | None:
    """None if there is no header."""
    head = text[:1_000_000]
    headers = {s: best_header(recognise, _first_rows(head, s, place)) for s in SEPARATORS}
    separator = max(headers, key=lambda s: headers[s][0])
    score, index = headers[separator]
    if not score:
        return None
    if text.count("\n") > MAX_JOBS + 2 * TITLE_ROWS:
        full = re.finditer(rf"\n[^\n]*[0-9][^\n]*?{re.escape(separator)}", text)
        if next(islice(full, MAX_JOBS + 2 * TITLE_ROWS, None), None):
            raise place.refusal(TOO_MANY_JOBS)
    rows = _rows(text, separator, place)
    header = next(islice(rows, index, None))
    fields = fields_named(recognise, enumerate(header[1]))
    return Grid(place, header, used_rows(rows, fields), separator)


def top_rows(text: str, place: Place) -> list[Row]:
    """The first rows of a file without a known header, by the separator that splits them most."""
    trials = [list(_first_rows(text[:1_000_000], separator, place)) for separator in SEPARATORS]
    return max(trials, key=lambda rows: sum(len(cells) for _, cells in rows))


def _first_rows(text: str, separator: str, place: Place) -> Iterator[Row]:
    try:
        yield from islice(_rows(text, separator, place), TITLE_ROWS)
    except InputError:  # a wrong separator may well give broken quotes
        return


def _rows(text: str, separator: str, place: Place) -> Iterator[Row]:
    # Spaces between a closing quote and the separator are the one liberty that is taken.
    text = re.sub(rf'" +(?={re.escape(separator)}|\n|$)', '"', text) if '" ' in text else text
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    line, known = 1, dict[str, str | None]()
    spaced = text.count(f"{separator} ", 0, 200) > text.count(separator, 0, 200) * 0.75
    try:
        for cells in reader:
            if reader.line_num > line and _swallows_a_row(cells, separator, spaced):
                raise csv.Error
            row = [known[c] if c in known else known.setdefault(c, cell_text(c)) for c in cells]
            if any(row):
                yield line, [*row]
            line = reader.line_num + 1
    except csv.Error:
        message = 'has a quote (") that is not closed at the end of its cell. Close or remove it.'
        raise place.on(line).refusal(message) from None


def _swallows_a_row(cells: list[str], separator: str, spaced: bool) -> bool:
    """Does a quoted cell hold a line that is a row, and not the next line of a note?

    A row has cells for half the columns or more, some letter, and no space after its separators,
    unless the file is `spaced` throughout.
    """
    least = max(len(cells) - 1, 2)
    if not any("\n" in cell and cell.count(separator) >= least for cell in cells):
        return False
    between = re.compile(re.escape(separator) + ("" if spaced else "(?! )"))
    lines = separator.join(cells).split("\n")
    like_rows = [
        line
        for line in lines
        if len(between.findall(line)) >= least / 2 and line.lower() != line.upper()
    ]
    return len(like_rows) > 1
