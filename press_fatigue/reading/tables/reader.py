"""Reads a CSV or XLSX table into records, and keeps the count of what became of its rows."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np
from msgspec import Struct

from press_fatigue.model.arrays import Bools, Indices
from press_fatigue.reading.blocks import item_title
from press_fatigue.reading.diagnostics import Diagnostics, Place
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import (
    Items,
    MissingValue,
    Node,
    Row,
    WithUnit,
    described,
    with_unit,
)
from press_fatigue.reading.inputs import InputFiles, YamlFile, find_named_file
from press_fatigue.reading.keys import Key, find_quantity
from press_fatigue.reading.tables.grids import TITLE_ROWS, Grid, find_csv_grid
from press_fatigue.reading.tables.headers import COUNTS, Header, TableKind, get_cell
from press_fatigue.reading.tables.records import Cells, Column, Places, Records, read_list
from press_fatigue.reading.tables.rows import Content, RowSorter, classify_cell
from press_fatigue.reading.values.numbers import Notation
from press_fatigue.wording import list_some, quoted

SAMPLE_ROWS = 1000  # so many rows show what a column holds
_MERGED = "The cell is merged with the row above, so it is one total for several rows."


class Table(Struct):
    """One CSV file or one sheet, with its rows sorted."""

    grid: Grid
    header: Header
    sorter: RowSorter
    rows: list[Row]  # the records


def read_records(
    kind: TableKind,
    definition: type[Struct],
    node: Node,
    place: Place,
    file: YamlFile,
    inputs: InputFiles,
) -> list[Records]:
    """Reads the records under a key of a YAML file: a list, or the name of a table beside it."""
    if isinstance(node, str) and files.is_table(Path(node)):
        return read_table_records(kind, find_named_file(file.path, node, place), inputs)
    if not isinstance(node, Items | None):
        raise place.refusal(
            f"This is {described(node)}, but a list is needed, with - before each {kind.noun}, "
            "or the name of a CSV or XLSX file."
        )
    items = node or Items(place.line, [], [], [])
    return [read_list(definition, kind.noun, items, file.place, file.reader)]


def read_table_records(kind: TableKind, path: Path, inputs: InputFiles) -> list[Records]:
    tables = read_tables(kind, path, None, inputs)
    return [make_records(each.header, each.rows, each.grid, inputs.diagnostics) for each in tables]


def read_tables(kind: TableKind, path: Path, sheet: str | None, inputs: InputFiles) -> list[Table]:
    """Returns one table for a CSV file, and one for each sheet of a workbook that is read."""
    tables = []
    for grid in open_grids(kind, path, sheet, inputs):
        header, sorter, rows = start_table(kind, grid, inputs.diagnostics)
        room = files.MAX_JOBS - (inputs.job_count if kind.noun == "job" else 0)
        tables.append(Table(grid, header, sorter, sorter.sort(rows, room)))
        inputs.job_count += len(tables[-1].rows) * (kind.noun == "job")
    inputs.report_progress(path, 1)
    if len(tables) > 1:
        _warn_of_several_sheets(tables, inputs.diagnostics)
    return tables


def open_grids(
    kind: TableKind, path: Path, sheet: str | None, inputs: InputFiles
) -> Iterator[Grid]:
    place, suffix, recognise = Place(str(path)), path.suffix.lower(), cache(kind.recognise)
    if suffix in files.XLSX_SUFFIXES:
        from press_fatigue.reading.tables.workbooks import find_sheet_grids  # openpyxl loads slowly

        return find_sheet_grids(kind, recognise, path, sheet, inputs)
    data = inputs.read(path)
    if suffix in files.OTHER_SPREADSHEETS:
        raise place.refusal(f"A {suffix} file cannot be read. Save it as XLSX or CSV.")
    text = files.decode(data, place, inputs.diagnostics)
    grid, lines = find_csv_grid(kind, recognise, text, place, inputs.diagnostics), text.count("\n")
    if lines > files.MAX_JOBS + TITLE_ROWS:  # counting such lines is much quicker than reading them
        full = re.finditer(rf"\n[^\n]*[1-9][^\n]*?{re.escape(grid.separator or '')}", text)
        if next(islice(full, files.MAX_JOBS + TITLE_ROWS, None), None):
            raise place.refusal(files.TOO_MANY_JOBS)

    def track(rows: Iterator[Row]) -> Iterator[Row]:
        while portion := list(islice(rows, 10_000)):
            inputs.report_progress(path, portion[0][0] / (lines + 1))
            yield from portion

    return iter([Grid(place, grid.header, track(grid.rows), grid.separator)])


def start_table(
    kind: TableKind, grid: Grid, diagnostics: Diagnostics, sample: int = SAMPLE_ROWS
) -> tuple[Header, RowSorter, Iterator[Row]]:
    """Reads the header, and returns it with the rows that are still to be sorted."""
    top = list(islice(grid.rows, sample))
    header = Header(kind, grid.place, grid.header, top, diagnostics)
    sorter = RowSorter(header, grid.separator, diagnostics)
    sorter.skipped["text"] += header.has_unit_row
    return header, sorter, chain(top[header.has_unit_row :], grid.rows)


def make_records(header: Header, rows: list[Row], grid: Grid, diagnostics: Diagnostics) -> Records:
    keys, days = dict(header.keys), header.days
    if days:  # each filled cell under a day becomes a row, with that day and that count
        keys = {i: key for i, key in keys.items() if i not in days}
        keys |= {header.width: Key("date"), header.width + 1: header.keys[days[0]]}
        rows = [
            (
                line,
                [*(get_cell(cells, i) for i in range(header.width)), header.texts[day], cells[day]],
            )
            for line, cells in rows
            for day in days
            if classify_cell(get_cell(cells, day)) not in (Content.EMPTY, Content.ZERO)
        ]
        message = "The headers are days, so each filled cell is read as the strokes of one job."
        diagnostics.warn("days-across", header.place, message, "days", rows=0)
    nodes = {i: [get_cell(cells, i) for _, cells in rows] for i in (*keys, *header.second_keys)}
    lines = np.array([line for line, _ in rows], dtype=np.intp)
    merged = _count_merged_totals_once(keys, nodes, lines, grid)
    columns = {index: Column.from_list(cells) for index, cells in nodes.items()}
    records = assemble_records(header, keys, columns, lines, grid.separator, diagnostics)

    watched = [i for i in header.unused if header.kind.is_watched(header.texts[i])]
    if watched:
        filled = (
            ((i, cells[i]) for i in watched[: len(cells)] if i < len(cells)) for _, cells in rows
        )
        pairs: Any = [
            tuple((header.texts[i], c) for i, c in row if c is not None) for row in filled
        ]
        records.watched = Column.from_list(pairs)
    for index, repeated in merged.items():
        if keys[index].field in ("hours", "strokes") or records.is_named(keys[index].field):
            message = f"{_MERGED} It counts for the first of them only."
            records.places.warn("merged-total", repeated, keys[index].field, message)
    if grid.separator == ",":
        shifted = records.cells("note").nodes.bools(lambda note: str(note).isdigit())
        message = "The note is only a number. Has a decimal comma pushed the cells to the right?"
        records.places.warn("number-in-note", shifted, "note", message)
    warn_of_unused_columns(header, _find_unneeded_columns(header, records), diagnostics)
    return records


def assemble_records(
    header: Header,
    keys: dict[int, Key],
    columns: dict[int, Column[Node]],
    lines: Indices,
    separator: str | None,
    diagnostics: Diagnostics,
) -> Records:
    kind, file, by_key = header.kind, header.place.on(0), dict[str, list[Cells]]()
    counts = Counter(key.field for key in keys.values())

    def add_unit(index: int, key: Key, is_one_of_several: bool) -> Cells:
        label = f"{key.field} ({header.texts[index]})" if is_one_of_several else key.field
        return Cells(
            key,
            columns[index].map(lambda node: with_unit(node, key.unit)),
            label,
            header.texts.get(index, ""),
        )

    for index, key in keys.items():
        by_key.setdefault(key.field, []).append(add_unit(index, key, counts[key.field] > 1))
    titles = by_key.get("die" if kind.noun == "die" else "name")

    def locate(row: int, key: str) -> Place:
        item = item_title(kind.noun, row + 1, titles[0].nodes.at(row) if titles else None)
        return Place(file.file, int(lines[row]), file.sheet, item * (kind.noun != "stroke"), key)

    def list_numbers() -> Iterator[str]:
        numeric = (i for i, key in keys.items() if find_quantity(kind.definition, key.field))
        values = (
            n.value if isinstance(n, WithUnit) else n for i in numeric for n in columns[i].values
        )
        return (value for value in values if isinstance(value, str))

    def tell(message: str) -> None:
        diagnostics.warn("number", file, message)

    return Records(
        kind.definition,
        by_key,
        Places.in_file(file, lines, locate, diagnostics, header.lenient),
        Notation(list_numbers, tell, separator != ",", lambda: kind.entry.decimal),
        entry=kind.entry if kind.noun in ("job", "stroke") else None,
        lenient=header.lenient,
        second_columns=[
            add_unit(i, k, True) for i, k in header.second_keys.items() if i in columns
        ],
    )


def _count_merged_totals_once(
    keys: dict[int, Key], nodes: dict[int, list[Node]], lines: Indices, grid: Grid
) -> dict[int, Bools]:
    """Leaves a merged count in its first row. The other rows need a count of their own.

    Returns by column the rows from which the count was removed.
    """
    repeats = {}
    for index, spans in grid.merged.items():
        if index in keys and keys[index].field in (*COUNTS, "counter", "start", "end"):
            repeats[index] = np.zeros(len(lines), dtype=bool)
            for first, last in spans:
                start, stop = np.searchsorted(lines, [first, last + 1])
                repeats[index][start + 1 : stop] = True
    has_own = np.zeros(len(lines), dtype=bool)
    for index in (i for i, key in keys.items() if repeats and key.field in ("hours", "strokes")):
        has_own |= np.array([n is not None for n in nodes[index]]) & ~repeats.get(index, np.False_)
    unknown = MissingValue(f"{_MERGED} Unmerge it, and give each row its share.")
    for index, repeated in repeats.items():
        for row in np.flatnonzero(repeated).tolist():
            nodes[index][row] = None if has_own[row] else unknown
    return {index: repeated & has_own for index, repeated in repeats.items()}


def _find_unneeded_columns(header: Header, records: Records) -> list[int]:
    """Returns the columns that would give a duration, if every row has its hours or strokes."""
    others = ["pieces", "counter", "start", "end"]
    others += [] if "good_pieces" in header.fields else ["pieces_per_stroke"]
    if any(map(records.is_named, others)) or not records.given("hours", "strokes").all():
        return []
    return header.find_columns(*others)


def warn_of_unused_columns(header: Header, more: Sequence[int], diagnostics: Diagnostics) -> None:
    """Warns once for all the files and sheets that have the same columns."""
    if names := list_some([quoted(header.texts[i]) for i in sorted([*header.unused, *more])], 12):
        message = f"These columns are not used: {names}."
        diagnostics.warn("extra-columns", header.place, message, message, rows=0)


def hash_rows(header: Header, rows: list[Row]) -> Indices:
    """Two rows have the same hash if they have the same cells under the same headers."""
    named = (
        ((header.texts.get(i), c) for i, c in enumerate(cells) if c is not None)
        for _, cells in rows
    )
    return np.array([hash(frozenset(cells)) for cells in named], dtype=np.intp)


def _warn_of_several_sheets(tables: list[Table], diagnostics: Diagnostics) -> None:
    first_seen, repeats = dict[int, tuple[str, int]](), []
    names = [quoted(table.grid.place.sheet) for table in tables]
    for name, table in zip(names, tables, strict=True):
        for (line, _), key in zip(
            table.rows, hash_rows(table.header, table.rows).tolist(), strict=True
        ):
            other, other_line = first_seen.setdefault(key, (name, line))
            if other != name:
                repeats.append(f"row {line} of {name} repeats row {other_line} of {other}")
    message = f"The sheets {list_some(names, 12)} are all read. To read only one, use --sheet."
    if repeats:
        more = f", and {len(repeats) - 1:,} more rows repeat" if repeats[1:] else ""
        message += f" Each row counts, although {repeats[0]}{more}."
    diagnostics.warn("several-sheets", Place(tables[0].grid.place.file), message)
