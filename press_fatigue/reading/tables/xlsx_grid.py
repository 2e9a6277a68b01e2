"""A workbook's sheets as grids."""

from collections.abc import Iterator
from itertools import islice

from press_fatigue.reading.diagnostics import Diagnostics, InputError, Place
from press_fatigue.reading.formats.nodes import MissingValue, Node
from press_fatigue.reading.tables.grid import (
    TITLE_ROWS,
    Grid,
    Recognise,
    Row,
    best_header,
    fields_named,
    no_header,
)
from press_fatigue.reading.tables.number_formats import UNSHOWN_ZERO
from press_fatigue.reading.tables.sheet_choice import chosen_tabs, named_tab
from press_fatigue.reading.tables.unused_rows import is_count, is_unused
from press_fatigue.reading.tables.workbook import Workbook
from press_fatigue.reading.tables.worksheet import Area, Cells, Worksheet
from press_fatigue.wording import counted

MAX_OTHER_COLUMNS = 256  # further right, only a column that is recognised has its cells read


def xlsx_grids(
    recognise: Recognise,
    needed: str,
    data: bytes,
    place: Place,
    sheet: str | None,
    diagnostics: Diagnostics,
) -> list[Grid]:
    """The sheet that is named, or else all that hold the table."""
    try:
        book = Workbook(data, place)
        if sheet is None:
            tabs = chosen_tabs(book, recognise, place, diagnostics)
            tabs = tabs or [tab for tab in book.tabs if tab.visible][:1]  # for the error
        else:
            tabs = [named_tab(book, sheet, place)]
        sheets = [(Place(place.file, sheet=tab.name), Worksheet(book, tab)) for tab in tabs]
    except InputError:
        raise
    except Exception:  # zipfile, zlib and the XML parser each fail in many ways
        message = "is damaged, has a password, or is not an XLSX workbook. Save it again as XLSX."
        raise place.refusal(message) from None
    if not sheets:
        raise place.refusal(no_header([], needed))
    return [_grid(recognise, needed, cells, here, diagnostics) for here, cells in sheets]


def _grid(
    recognise: Recognise, needed: str, sheet: Worksheet, place: Place, diagnostics: Diagnostics
) -> Grid:
    line, header = _header(recognise, needed, sheet, place)
    fields = fields_named(recognise, header.items())
    rows = {
        number: cells
        for number, cells in sheet.rows.items()
        if number > line and not is_unused((fields[c], cells[c]) for c in cells if c in fields)
    }
    merged = _spread_merged(sheet, rows, fields, line)
    _warn_of_unseen(sheet, rows, fields, place, diagnostics)
    if any(isinstance(cell, MissingValue) for cell in header.values()):
        message = "a header is a formula without a value, so its column is not used."
        diagnostics.warn("extra-columns", place.on(line), message)

    far = sorted((c for c in header if c >= MAX_OTHER_COLUMNS), key=lambda c: (c not in fields, c))
    moved = {column: index for index, column in enumerate(far, start=MAX_OTHER_COLUMNS)}
    index_of = {column: column for column in range(MAX_OTHER_COLUMNS)} | moved
    read = {c: index for c, index in index_of.items() if c in fields or c not in moved}

    def filled_rows() -> Iterator[Row]:
        for number, cells in rows.items():
            if UNSHOWN_ZERO in cells.values():
                cells = _without_unshown_zeros(cells, fields)
            if row := _listed(cells, read):
                yield number, row

    spans = {read[column]: lines for column, lines in merged.items() if column in read}
    return Grid(place, (line, _listed(header, index_of)), filled_rows(), merged=spans)


def _listed(cells: Cells, index_of: dict[int, int]) -> list[Node]:
    placed = {index_of[column]: cell for column, cell in cells.items() if column in index_of}
    return list(map(placed.get, range(max(placed, default=-1) + 1)))


def _header(recognise: Recognise, needed: str, sheet: Worksheet, place: Place) -> tuple[int, Cells]:
    """In a header of two rows, a name that is merged over both belongs to each."""
    top = {line: dict(cells) for line, cells in islice(sheet.rows.items(), TITLE_ROWS)}
    lines = list(top)
    for area in sheet.merged:
        if (name := top.get(area.first, {}).get(area.columns[0])) is not None:
            for line in area.spanned(lines):
                top[line].setdefault(area.columns[0], name)
    rows = [(line, [*cells.values()]) for line, cells in top.items()]
    score, index = best_header(recognise, rows)
    if not score:
        raise place.refusal(no_header(rows, needed))
    return lines[index], top[lines[index]]


def _spread_merged(
    sheet: Worksheet, rows: dict[int, Cells], fields: dict[int, str], header_line: int
) -> dict[int, list[tuple[int, int]]]:
    """Give a merged cell's value to the rows that it spans, in its first column.

    A row with no cell of its own is only the lower half of a tall job, and gets nothing.
    """
    areas = [area for area in sheet.merged if area.first > header_line]
    if not areas:
        return {}
    values = [sheet.rows.get(area.first, {}).get(area.columns[0]) for area in areas]
    shown = [(area, value) for area, value in zip(areas, values, strict=True) if value is not None]
    every_line = list(rows)
    for area, _ in shown:
        _clear_covered(area, rows, every_line)
    lines = [line for line, cells in rows.items() if not fields.keys().isdisjoint(cells)]
    merged: dict[int, list[tuple[int, int]]] = {}
    for area, value in sorted(shown, key=lambda pair: pair[0].first):
        spanned = area.spanned(lines)
        for line in spanned:
            rows[line][area.columns[0]] = value
        if len(spanned) > 1:
            merged.setdefault(area.columns[0], []).append((spanned[0], spanned[-1]))
    return merged


def _clear_covered(area: Area, rows: dict[int, Cells], lines: list[int]) -> None:
    """Some programs keep what a cell held before it was merged into the one above it."""
    for line in area.spanned(lines):
        if line != area.first:
            rows[line].pop(area.columns[0], None)


def _without_unshown_zeros(cells: Cells, fields: dict[int, str]) -> Cells:
    """Such a cell is as empty as it looks, unless it is all that the row has for a count."""
    shown = {column: cell for column, cell in cells.items() if cell is not UNSHOWN_ZERO}
    counts = [column for column in cells if is_count(fields.get(column, ""))]
    return shown | dict.fromkeys(counts, 0.0) if shown.keys().isdisjoint(counts) else shown


def _warn_of_unseen(
    sheet: Worksheet,
    rows: dict[int, Cells],
    fields: dict[int, str],
    place: Place,
    diagnostics: Diagnostics,
) -> None:
    if hidden := sorted(sheet.hidden & rows.keys()):
        others = f", like {counted(len(hidden) - 1, 'other row')}" if hidden[1:] else ""
        message = f"is hidden or filtered out{others}. Such rows count all the same."
        diagnostics.warn("hidden-rows", place.on(hidden[0]), message)
    for column, line in sheet.in_thousands.items():
        if column in fields:
            message = (
                "its format shows thousands or millions, and the figure is read as it shows. The "
                "cell holds a larger one. Take the commas off the format's end, or put a unit "
                'after them, as in 0,"k".'
            )
            diagnostics.doubt("scaled-cell", place.under(fields[column], line), message)
