"""Chooses the sheets of a workbook that hold the table, and turns each into a grid.

No sheet that looks like jobs is left out in silence.
"""

from collections.abc import Iterator
from itertools import count, islice
from pathlib import Path

from msgspec import Struct

from press_fatigue.reading.diagnostics import Diagnostics, InputError, Place
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import MissingValue, Node, Row
from press_fatigue.reading.formats.number_formats import UNSHOWN_ZERO
from press_fatigue.reading.formats.xlsx import Cells, SheetTab, Workbook, Worksheet
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.tables import grids
from press_fatigue.reading.tables.grids import FULL_HEADER, TITLE_ROWS, Fit, get_key
from press_fatigue.reading.tables.headers import COUNTS, LOAD_SIGNS, Grid, TableKind
from press_fatigue.reading.tables.rows import Content, classify_cell
from press_fatigue.reading.values.spelling import fold, suggestion
from press_fatigue.wording import listed, quoted

MAX_OTHER_COLUMNS = 256  # further to the right, only a recognised column has its cells read
# A sheet may lack these columns of the first sheet, and still be a part of the same table.
_OPTIONAL = {"name", "note", "date", "shape", "work", "from", "good_pieces", "scrap_pieces"}
_EITHER = {"hours", "strokes"}


class _Top(Struct, frozen=True, eq=False):
    """The first rows of a sheet."""

    tab: SheetTab
    place: Place
    rating: grids.Rating
    columns: dict[int, str]  # it is empty if the sheet has no header
    rows: list[Cells]  # those below the header

    @property
    def fields(self) -> set[str]:
        return set(self.columns.values())


def find_sheet_grids(
    kind: TableKind, path: Path, name: str | None, inputs: InputFiles
) -> Iterator[Grid]:
    """Yields the sheet that is named, or else all sheets that hold the table."""
    place, data = Place(str(path)), inputs.read(path)

    def read_sheet(top: _Top) -> Worksheet:
        """Reports the progress, and refuses a sheet as soon as it surely has too many jobs."""
        room = files.MAX_JOBS - inputs.job_count if kind.noun == "job" else 2**20
        counts = [index for index, column in top.columns.items() if column in COUNTS]
        rows, jobs = count(), count(-TITLE_ROWS)

        def watch_row(cells: Cells) -> None:
            if not next(rows) % 5000:
                inputs.report_progress(path, (tops.index(top) + book.share_read) / len(tops))
            if _is_job(cells, counts) and next(jobs) > room:
                raise top.place.refusal(files.TOO_MANY_JOBS)

        return Worksheet(book, top.tab, watch_row)

    try:
        book = Workbook(data, place)
        tabs = book.tabs if name is None else [_find_tab(book, name, place)]
        tops = [_read_top(kind, book, tab, Place(place.file, sheet=tab.name)) for tab in tabs]
        if name is None:
            tops = _choose_sheets(tops, inputs.diagnostics)
        if not tops:
            raise grids.explain_no_header(kind, [], place)
        for top in tops:
            yield _make_grid(kind, read_sheet(top), top.place, inputs.diagnostics)
    except InputError:
        raise
    except Exception:  # zipfile, zlib and the XML parser each fail in many ways
        fault = "The file is damaged, has a password, or is not a workbook."
        raise place.refusal(f"{fault} Save it again as XLSX.") from None


def _is_job(cells: Cells, counts: list[int]) -> bool:
    has_count = any(classify_cell(cells.get(index)) is Content.NUMBER for index in counts)
    return has_count and len(cells) > 1 and Content.TOTAL not in map(classify_cell, cells.values())


def _find_tab(book: Workbook, name: str, place: Place) -> SheetTab:
    exact = [tab for tab in book.tabs if tab.name == name]
    if matches := exact or [tab for tab in book.tabs if fold(tab.name) == fold(name)]:
        return matches[0]
    hint = suggestion(name, {fold(tab.name): tab.name for tab in book.tabs})
    raise place.refusal(f"The workbook has no sheet {quoted(name)}. {hint}")


def _list_cells(cells: Cells) -> list[Node]:
    return [*map(cells.get, range(max(cells, default=-1) + 1))]


def _list_top_rows(sheet: Worksheet) -> list[Row]:
    """Returns the first rows. A name that is merged over several of them belongs to each."""
    top = {line: dict(cells) for line, cells in islice(sheet.rows.items(), TITLE_ROWS)}
    for area in sheet.merged:
        if (name := top.get(area.first, {}).get(area.columns[0])) is not None:
            for line in area.select(list(top)):
                top[line].setdefault(area.columns[0], name)
    return [(line, _list_cells(cells)) for line, cells in top.items()]


def _read_top(kind: TableKind, book: Workbook, tab: SheetTab, place: Place) -> _Top:
    sheet = Worksheet(book, tab, max_rows=TITLE_ROWS + 1)
    rating, header = grids.find_header(kind, kind.recognise, _list_top_rows(sheet))
    line, cells = header if rating.fit else (0, [])
    below = [row for number, row in sheet.rows.items() if number > line]
    return _Top(tab, place, rating, grids.find_columns(kind.recognise, cells), below)


def _choose_sheets(tops: list[_Top], diagnostics: Diagnostics) -> list[_Top]:
    """Returns the first visible sheet with a header, and the others that have its columns."""
    visible, chosen = [top for top in tops if top.tab.visible], []
    first = max(visible, key=lambda top: (top.rating.fit, top.rating.keys), default=None)
    if first is None or not first.columns:
        return visible[:1]
    for top in (top for top in tops if top.rows):
        lacking = first.fields - top.fields - _OPTIONAL
        if top.fields & _EITHER:
            lacking -= _EITHER
        is_part = top.columns and not lacking and top.rating.fit >= first.rating.fit
        if is_part and top.tab.visible:
            chosen.append(top)
        elif is_part:
            message = "The sheet is hidden, so it is not read. Unhide it if its jobs count."
            diagnostics.warn("other-sheets", top.place, message)
        elif top.tab.visible:
            _report_unread_sheet(top, first, sorted(lacking) or ["counts"], diagnostics)
    return chosen or [first]


def _report_unread_sheet(
    top: _Top, first: _Top, lacking: list[str], diagnostics: Diagnostics
) -> None:
    if keys := set(map(get_key, top.fields)):
        reason = f"it lacks the {listed(lacking)} of sheet {quoted(first.tab.name)}"
        has_jobs = grids.looks_like_jobs(keys) or top.rating.fit == Fit.DAYS_ACROSS
    else:
        reason = f"it has no header like that of sheet {quoted(first.tab.name)}"
        has_jobs = _continues(top, first)
    if has_jobs:
        message = (
            f"The sheet looks like jobs, but is not read: {reason}. Give it the same headers. "
            "If it holds no jobs, hide it, or choose the right sheet with --sheet."
        )
        diagnostics.doubt("unread-sheet", top.place, message)
    elif len(keys) >= FULL_HEADER or keys & {*COUNTS, "counter", "end", *LOAD_SIGNS}:
        diagnostics.warn("other-sheets", top.place, f"The sheet is not read: {reason}.")


def _continues(top: _Top, first: _Top) -> bool:
    """Tells whether a row has its numbers and words in the same columns as the first sheet has."""

    def pattern(cells: Cells) -> tuple[tuple[int, bool], ...]:
        filled = [column for column in first.columns if column in cells]
        return tuple((column, classify_cell(cells[column]) is Content.NUMBER) for column in filled)

    least = min(FULL_HEADER, len(first.columns))
    shared = {*map(pattern, top.rows)} & {*map(pattern, first.rows)}
    return any(len(each) >= least and any(is_number for _, is_number in each) for each in shared)


def _make_grid(kind: TableKind, sheet: Worksheet, place: Place, diagnostics: Diagnostics) -> Grid:
    top = _list_top_rows(sheet)
    line, header = grids.find_header(kind, kind.recognise, top)[1]
    grids.check_header(kind, (line, header), top, place, diagnostics)
    keys = {i: get_key(column) for i, column in grids.find_columns(kind.recognise, header).items()}
    rows = {number: cells for number, cells in sheet.rows.items() if number > line}
    for column in (column for column, key in keys.items() if key in ("die", "name", "press")):
        for number, shown in sheet.padded.get(column, {}).items():  # a name is what its cell shows
            rows.get(number, {})[column] = shown
    merged = _spread_merged_cells(sheet, rows, keys)
    _report_unseen(kind, sheet, rows, keys, place, diagnostics)
    if any(isinstance(cell, MissingValue) for cell in header):
        message = "A header is a formula without a value, so its column is not used."
        diagnostics.warn("extra-columns", place.on(line), message)

    # Columns far to the right are moved nearer, so that a row's list of cells stays short.
    far = sorted(range(MAX_OTHER_COLUMNS, len(header)), key=lambda column: column not in keys)
    order = [*range(len(header))[:MAX_OTHER_COLUMNS], *(c for c in far if header[c] is not None)]
    index = {c: i for i, c in enumerate(order) if c < MAX_OTHER_COLUMNS or c in keys}
    counts = {column for column, key in keys.items() if key in COUNTS}

    def list_rows() -> Iterator[Row]:
        for number, cells in rows.items():
            if UNSHOWN_ZERO in cells.values():  # it is empty, unless it is the row's only count
                shown = {c: cell for c, cell in cells.items() if cell is not UNSHOWN_ZERO}
                zeros = () if counts & shown.keys() else counts & cells.keys()
                cells = shown | dict.fromkeys(zeros, 0.0)
            if row := _list_cells({index[c]: cell for c, cell in cells.items() if c in index}):
                yield number, row

    spans = {index[column]: lines for column, lines in merged.items() if column in index}
    return Grid(place, (line, [header[column] for column in order]), list_rows(), merged=spans)


def _spread_merged_cells(
    sheet: Worksheet, rows: dict[int, Cells], keys: dict[int, str]
) -> dict[int, list[tuple[int, int]]]:
    """Gives the value of a merged cell to the rows that it spans, in its first column.

    A row with no cell of its own is only the lower half of a tall job, and gets nothing.
    Returns by column the first and the last line of each merged cell.
    """
    areas = [area for area in sheet.merged if area.columns[0] in rows.get(area.first, ())]
    lines = list(rows) if areas else []
    for area in areas:  # some programs keep what a cell held before it was merged
        for line in area.select(lines)[1:]:
            rows[line].pop(area.columns[0], None)
    lines = [line for line in lines if not keys.keys().isdisjoint(rows[line])]
    merged: dict[int, list[tuple[int, int]]] = {}
    for area in sorted(areas, key=lambda area: area.first):
        column, spanned = area.columns[0], area.select(lines)
        for line in spanned:
            rows[line][column] = rows[area.first].get(column)
        if len(spanned) > 1:
            merged.setdefault(column, []).append((spanned[0], spanned[-1]))
    return merged


def _report_unseen(
    kind: TableKind,
    sheet: Worksheet,
    rows: dict[int, Cells],
    keys: dict[int, str],
    place: Place,
    diagnostics: Diagnostics,
) -> None:
    """Reports where the user may see something other than what is read."""
    if hidden := sorted(sheet.hidden & rows.keys()):
        message = "The row is hidden or filtered out, but it counts."
        diagnostics.warn("hidden-rows", place.on(hidden[0]), message, rows=len(hidden))
    for column, key in keys.items():
        if line := sheet.in_thousands.get(column):
            message = (
                "The cell's format shows thousands or millions, and the figure is read as it is "
                "shown. The cell holds a larger one. Remove the commas at the end of the format, "
                'or put a unit after them, as in 0,"k".'
            )
            diagnostics.doubt("scaled-cell", place.under(key, line), message)
        areas = (area for area in sheet.conditional_units if column in area.columns)
        covered = [n for area in areas for n in area.select(list(rows)) if column in rows[n]]
        if covered and key not in ("name", "note", "date") and not kind.entry.checked:
            message = (
                "A conditional format may show a unit in this column, and such a unit is not read. "
                "Write the unit in the cells or in the header, and remove that format."
            )
            diagnostics.doubt("conditional-format", place.under(key, min(covered)), message)
