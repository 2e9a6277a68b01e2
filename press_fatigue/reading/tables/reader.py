"""Reads a CSV or XLSX table into records, and keeps the count of what became of its rows."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np
from msgspec import Struct

from press_fatigue.model.arrays import Bools, Floats, Indices
from press_fatigue.reading.diagnostics import Diagnostics, Place
from press_fatigue.reading.formats import files, nodes
from press_fatigue.reading.formats.nodes import Items, MissingValue, Node, Row, WithUnit
from press_fatigue.reading.inputs import InputFiles, YamlFile, find_named_file
from press_fatigue.reading.keys import Key, find_quantity
from press_fatigue.reading.tables.grids import TITLE_ROWS, find_csv_grid
from press_fatigue.reading.tables.headers import COUNTS, Grid, Header, TableKind, get_cell
from press_fatigue.reading.tables.records import (
    Cells,
    Column,
    Places,
    Records,
    describe_record,
    read_list,
)
from press_fatigue.reading.tables.rows import Content, RowSorter, classify_cell
from press_fatigue.reading.values.numbers import Notation
from press_fatigue.wording import list_some, quoted

SAMPLE_ROWS = 1000  # so many rows show what a column holds
_MERGED = "The cell is merged with the row above, so it is one total for several rows."


class Table(Struct):
    """One CSV file or one sheet, with its rows sorted."""

    header: Header
    rows: list[Row]  # the records
    skipped: Counter[str]
    has_die_titles: bool

    def hash_rows(self) -> Indices:
        """Two rows have the same hash if they have the same cells under the same headers."""
        texts = self.header.texts
        rows = ({(texts.get(i), c) for i, c in enumerate(row) if c} for _, row in self.rows)
        return np.array([hash(frozenset(cells)) for cells in rows], dtype=np.intp)


def read_records(
    kind: TableKind, block: Any, entry: tuple[Node, Place], file: YamlFile, inputs: InputFiles
) -> list[Records]:
    """Reads a YAML key's records: a list of blocks that `block` defines, or a table's name."""
    node, place = entry
    if isinstance(node, str) and files.is_table(Path(node)):
        return read_table_records(kind, find_named_file(file.path, node, place), inputs)
    if not isinstance(node, Items | None):
        raise place.refusal(
            f"This is {nodes.described(node)}, but a list is needed, with - before each "
            f"{kind.noun}, or the name of a CSV or XLSX file."
        )
    items = node or Items(place.line, [], [], [])
    return [read_list(block, kind.noun, items, file.place, file.reader)]


def read_table_records(kind: TableKind, path: Path, inputs: InputFiles) -> list[Records]:
    tables = read_tables(kind, path, None, inputs)
    return [make_records(table.header, table.rows, inputs.diagnostics) for table in tables]


def read_tables(kind: TableKind, path: Path, sheet: str | None, inputs: InputFiles) -> list[Table]:
    """Returns one table for a CSV file, and one for each sheet of a workbook that is read."""
    tables = []
    for grid in open_grids(kind, path, sheet, inputs):
        header, sorter, rows = start_table(kind, grid, inputs.diagnostics)
        if kind.noun == "job":  # all tables of jobs share one limit
            records = sorter.sort(rows, limit=files.MAX_JOBS - inputs.job_count)
            inputs.job_count += len(records)
        else:
            records = sorter.sort(rows, limit=files.MAX_JOBS)
        tables.append(Table(header, records, sorter.skipped, sorter.has_die_titles))
    inputs.report_progress(path, 1)
    if len(tables) > 1:
        _warn_of_several_sheets(tables, inputs.diagnostics)
    return tables


def open_grids(
    kind: TableKind, path: Path, sheet: str | None, inputs: InputFiles
) -> Iterable[Grid]:
    place, suffix = Place(str(path)), path.suffix.lower()
    if suffix in files.XLSX_SUFFIXES:
        from press_fatigue.reading.tables.workbooks import find_sheet_grids  # openpyxl loads slowly

        return find_sheet_grids(kind, path, sheet, inputs)
    data = inputs.read(path)
    if suffix in files.OTHER_SPREADSHEETS:
        raise place.refusal(f"A {suffix} file cannot be read. Save it as XLSX or CSV.")
    text = files.decode(data, place, inputs.diagnostics)
    grid = find_csv_grid(kind, cache(kind.recognise), text, place, inputs.diagnostics)
    lines = text.count("\n")
    if lines > files.MAX_JOBS:  # counting the lines with a figure is much quicker than reading them
        full = re.finditer(rf"\n[^\n]*[1-9][^\n]*?{re.escape(grid.separator or '')}", text)
        if next(islice(full, files.MAX_JOBS + TITLE_ROWS, None), None):
            raise place.refusal(files.TOO_MANY_JOBS)

    def track(rows: Iterator[Row]) -> Iterator[Row]:
        while portion := list(islice(rows, 10_000)):
            inputs.report_progress(path, portion[0][0] / (lines + 1))
            yield from portion

    return [Grid(place, grid.header, track(grid.rows), grid.separator)]


def start_table(
    kind: TableKind, grid: Grid, diagnostics: Diagnostics, sample: int = SAMPLE_ROWS
) -> tuple[Header, RowSorter, Iterator[Row]]:
    """Reads the header, and returns it with the rows that are still to be sorted."""
    top = list(islice(grid.rows, sample))
    header = Header(kind, grid, top, diagnostics)
    return header, RowSorter(header, diagnostics), chain(top[header.has_unit_row :], grid.rows)


def make_records(header: Header, rows: list[Row], diagnostics: Diagnostics) -> Records:
    keys, rows = _unpivot_days(header, rows, diagnostics) if header.days else (header.keys, rows)
    cells = {i: [get_cell(row, i) for _, row in rows] for i in (*keys, *header.second_keys)}
    lines = np.array([line for line, _ in rows], dtype=np.intp)
    merged = _count_merged_totals_once(keys, cells, lines, header.grid)
    columns = {index: Column.from_list(column) for index, column in cells.items()}
    records = assemble_records(header, keys, columns, lines, diagnostics)

    def list_watched(row: list[Node]) -> tuple[tuple[str, Node], ...]:
        indices = header.watched[: len(row)]
        return tuple((header.texts[i], row[i]) for i in indices if get_cell(row, i) is not None)

    if header.watched:
        records.watched = Column.from_list([list_watched(row) for _, row in rows])
    for key, repeated in merged.items():
        if key in ("hours", "strokes") or records.is_named(key):
            message = f"{_MERGED} It counts for the first of them only."
            records.places.warn("merged-total", repeated, key, message)
    if header.grid.separator == ",":
        shifted = records.cells("note").nodes.bools(lambda note: str(note).isdigit())
        message = "The note is only a number. Has a decimal comma pushed the cells to the right?"
        records.places.warn("number-in-note", shifted, "note", message)
    # These columns give a duration only where a row has no hours or strokes.
    spare = ["pieces", "counter", "start", "end"]
    if "good_pieces" not in header.fields:
        spare.append("pieces_per_stroke")
    is_needed = any(map(records.is_named, spare)) or not records.given("hours", "strokes").all()
    warn_of_unused_columns(header, [] if is_needed else header.find_columns(*spare), diagnostics)
    return records


def _unpivot_days(
    header: Header, rows: list[Row], diagnostics: Diagnostics
) -> tuple[dict[int, Key], list[Row]]:
    """Makes a row of each filled cell under a day, with that day and that count at its end."""
    message = "The headers are days, so each filled cell is read as the strokes of one job."
    diagnostics.warn("days-across", header.place, message, "days", rows=0)
    width, keys = header.width, {i: k for i, k in header.keys.items() if i not in header.days}
    keys |= {width: Key("date"), width + 1: header.keys[header.days[0]]}
    return keys, [
        (line, [*(get_cell(row, i) for i in range(width)), header.texts[day], row[day]])
        for line, row in rows
        for day in header.days
        if classify_cell(get_cell(row, day)) not in (Content.EMPTY, Content.ZERO)
    ]


def assemble_records(
    header: Header,
    keys: dict[int, Key],
    columns: dict[int, Column[Node]],
    lines: Indices,
    diagnostics: Diagnostics,
    numbers: Mapping[int, Floats] = {},
) -> Records:
    """Makes records of a table's columns. `numbers` holds the columns that are parsed already."""
    kind, file, counts = header.kind, header.grid.place, Counter(k.field for k in keys.values())

    def add_unit(index: int, key: Key) -> Cells:
        text, cells = header.texts.get(index, ""), columns[index]
        label = f"{key.field} ({text})" if counts[key.field] > 1 else key.field
        with_units = cells.map(lambda node: nodes.with_unit(node, key.unit)) if key.unit else cells
        return Cells(key, with_units, label, text, numbers.get(index))

    def locate(row: int, key: str) -> Place:
        item = "" if kind.noun == "stroke" else describe_record(kind.noun, cells, row)
        return Place(file.file, int(lines[row]), file.sheet, item, key)

    places = Places.in_file(file, lines, locate, diagnostics, header.lenient)
    cells = [add_unit(index, key) for index, key in keys.items()]
    records = gather_records(kind, cells, places, header.lenient, file, header.grid.separator)
    records.second_columns = [add_unit(i, k) for i, k in header.second_keys.items() if i in columns]
    return records


def gather_records(
    kind: TableKind,
    columns: Sequence[Cells],
    places: Places,
    lenient: frozenset[str],
    file: Place,
    separator: str | None = None,
) -> Records:
    """Makes records of some columns, with the notation that their numbers show."""

    def list_numbers() -> Iterator[str]:
        numeric = (c.nodes for c in columns if find_quantity(kind.definition, c.key.field))
        values = (n.value if isinstance(n, WithUnit) else n for c in numeric for n in c.values)
        return (value for value in values if isinstance(value, str))

    by_key: dict[str, list[Cells]] = {}
    for cells in columns:
        by_key.setdefault(cells.key.field, []).append(cells)
    tell = partial(places.diagnostics.warn, "number", file)
    notation = Notation(list_numbers, tell, separator != ",", lambda: kind.entry.decimal)
    entry = kind.entry if kind.noun in ("job", "stroke") else None
    return Records(kind.definition, by_key, places, notation, entry, lenient)


def _count_merged_totals_once(
    keys: dict[int, Key], cells: dict[int, list[Node]], lines: Indices, grid: Grid
) -> dict[str, Bools]:
    """Leaves a merged count in its first row. The other rows need a count of their own.

    Returns by key the rows from which a count was removed.
    """
    repeats = {}
    for index in grid.merged.keys() & keys.keys():
        if keys[index].field in (*COUNTS, "counter", "start", "end"):
            repeats[index] = np.zeros(len(lines), dtype=bool)
            for first, last in grid.merged[index]:
                start, stop = np.searchsorted(lines, [first, last + 1])
                repeats[index][start + 1 : stop] = True
    if not repeats:
        return {}
    has_own = np.zeros(len(lines), dtype=bool)
    for index in (i for i, key in keys.items() if key.field in ("hours", "strokes")):
        filled = np.array([cell is not None for cell in cells[index]], dtype=bool)
        has_own |= filled & ~repeats.get(index, np.False_)
    unknown = MissingValue(f"{_MERGED} Unmerge it, and give each row its share.")
    for index, repeated in repeats.items():
        for row in np.flatnonzero(repeated).tolist():
            cells[index][row] = None if has_own[row] else unknown
    return {keys[index].field: repeated & has_own for index, repeated in repeats.items()}


def warn_of_unused_columns(header: Header, more: Sequence[int], diagnostics: Diagnostics) -> None:
    """Warns once for all the files and sheets that have the same columns."""
    if names := list_some([quoted(header.texts[i]) for i in sorted([*header.unused, *more])], 12):
        message = f"These columns are not used: {names}."
        diagnostics.warn("extra-columns", header.place, message, message, rows=0)


def _warn_of_several_sheets(tables: list[Table], diagnostics: Diagnostics) -> None:
    first_seen, repeats = dict[int, tuple[str, int]](), []
    names = [quoted(table.header.place.sheet) for table in tables]
    for name, table in zip(names, tables, strict=True):
        for (line, _), key in zip(table.rows, table.hash_rows().tolist(), strict=True):
            other, other_line = first_seen.setdefault(key, (name, line))
            if other != name:
                repeats.append(f"row {line} of {name} repeats row {other_line} of {other}")
    message = f"The sheets {list_some(names, 12)} are all read. To read only one, use --sheet."
    if repeats:
        more = f", and {len(repeats) - 1:,} more rows repeat" if repeats[1:] else ""
        message += f" Each row counts, although {repeats[0]}{more}."
    diagnostics.warn("several-sheets", Place(tables[0].header.place.file), message)
