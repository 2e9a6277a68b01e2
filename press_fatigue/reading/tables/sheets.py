"""A table's file into its headers and rows: one of each for every sheet that is read."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path
from typing import TypeVar

from msgspec import Struct

from press_fatigue.reading.blocks.keys import column_field
from press_fatigue.reading.diagnostics import Diagnostics, InputError, Place
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.tables.grid import Grid, Recognise, Row
from press_fatigue.reading.tables.header import Header, holds_units
from press_fatigue.reading.tables.layout import Needs, TableKind, lacking
from press_fatigue.reading.tables.opening import open_grids
from press_fatigue.reading.tables.rows import data_rows
from press_fatigue.wording import list_some, listed, quoted

T = TypeVar("T")


class Sheet(Struct, frozen=True):
    grid: Grid
    header: Header
    rows: list[Row]


def open_sheets(
    layout: TableKind, path: Path, name: str | None, sources: InputFiles
) -> list[Sheet]:
    sheets = []
    for grid in find_grids(layout, path, name, sources):
        header, rows = header_and_rows(layout, grid, sources.diagnostics)
        sheets.append(Sheet(grid, header, data_rows(grid, header, rows, sources.diagnostics)))
    if len(sheets) > 1:
        _warn_of_several(sheets, sources.diagnostics)
    return sheets


def header_and_rows(
    layout: TableKind, grid: Grid, diagnostics: Diagnostics
) -> tuple[Header, Iterator[Row]]:
    first = next(grid.rows, None)
    unit_row = first[1] if first and holds_units(first[1]) else []
    rows = chain([first] if first and not unit_row else [], grid.rows)
    return Header(layout, grid, unit_row, diagnostics), rows


def find_grids(layout: TableKind, path: Path, name: str | None, sources: InputFiles) -> list[Grid]:
    needed = listed([group[0] for group in layout.needs])

    def opened(recognise: Recognise) -> list[Grid]:
        return open_grids(path, recognise, needed, name, sources)

    told = len(sources.diagnostics.warnings)
    grids = with_any_header(layout, opened)
    if layout.first_needs and not _has_all(layout.needs, layout.recognise, grids[0]):
        # Later words can make a header of a title, or of another sheet's first row.
        with suppress(InputError):
            first = open_grids(path, layout.recognise_first, needed, name, InputFiles())
            if _has_all(layout.first_needs, layout.recognise_first, first[0]):
                del sources.diagnostics.warnings[told:]
                return opened(layout.recognise_first)
    return grids


def with_any_header(layout: TableKind, opened: Callable[[Recognise], T]) -> T:
    """One known column makes no header, unless the log has named it."""
    try:
        return opened(layout.recognise)
    except InputError:
        if not layout.own.columns:
            raise
    return opened(lambda text: layout.recognise(text) or "other")


def _has_all(needs: Needs, recognise: Recognise, grid: Grid) -> bool:
    cells = (cell for cell in grid.header[1] if isinstance(cell, str))
    return not lacking(needs, {column_field(str(recognise(cell))) for cell in cells})


def _warn_of_several(sheets: list[Sheet], diagnostics: Diagnostics) -> None:
    first_seen: dict[tuple[object, ...], tuple[str | None, int]] = {}
    repeats = []
    for sheet in sheets:
        name = sheet.grid.place.sheet
        order = sorted(sheet.header.texts, key=sheet.header.texts.__getitem__)
        for line, cells in sheet.rows:
            content = tuple(cells[i] for i in order if i < len(cells) and cells[i] is not None)
            other, other_line = first_seen.setdefault(content, (name, line))
            if other != name:
                repeats.append(
                    f"row {line} of {quoted(name)} repeats row {other_line} of {quoted(other)}"
                )
    names = list_some([quoted(sheet.grid.place.sheet) for sheet in sheets], 12)
    message = f"sheets {names} are all read. To read only one, choose it with --sheet."
    if repeats:
        more = f", and {len(repeats) - 1:,} more rows repeat" if repeats[1:] else ""
        message += f" Each row counts, although {repeats[0]}{more}."
    diagnostics.warn("several-sheets", Place(sheets[0].grid.place.file), message)
