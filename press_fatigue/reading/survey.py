"""What a shop's own table holds, as far as that can be told before there is a log for it."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from msgspec import Struct, structs

from press_fatigue.model.arrays import filled
from press_fatigue.model.columns import stacked
from press_fatigue.model.jobs import Job
from press_fatigue.reading.blocks.keys import Key
from press_fatigue.reading.blocks.places import joined
from press_fatigue.reading.diagnostics import InputError, Place
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import read_text
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.jobs.dates import DateOrders
from press_fatigue.reading.jobs.forces import looks_like_a_load
from press_fatigue.reading.jobs.layouts import job_table
from press_fatigue.reading.jobs.names import name_key
from press_fatigue.reading.jobs.runs import counter_rises, read_runs
from press_fatigue.reading.jobs.strokes.blocks import first_grid, rows_of, split_blocks
from press_fatigue.reading.tables.columns import records_of_sheet
from press_fatigue.reading.tables.grid import Grid, Recognise, Row
from press_fatigue.reading.tables.header import Header, header_key
from press_fatigue.reading.tables.layout import OwnHeaders, TableKind, tidy
from press_fatigue.reading.tables.opening import open_grids
from press_fatigue.reading.tables.rows import cell, data_rows
from press_fatigue.reading.tables.sheets import Sheet
from press_fatigue.reading.values import units

# Once they are named under columns these count in every row, so only the best are named.
_DURATIONS = (("hours", "strokes"), ("counter",), ("pieces",), ("start", "end"))
_USUAL_SPEED = 60  # strokes a minute, only to rank dies by their hours


class Survey(Struct, frozen=True):
    columns: dict[str, str]  # by key
    other_headers: list[str]
    per_stroke: bool
    timed: bool  # it is known how much each row ran
    unitless: list[str]  # the forces that have no clear unit
    dies: list[str]  # the most strokes first
    presses: list[str]


def survey(path: Path) -> Survey:
    layout = job_table(OwnHeaders(), has_dies=True)
    try:
        grids = _grids(path, layout.recognise)
    except InputError:  # no known header: the first full row must do
        grids = _grids(path, lambda text: None if text[:1].isdigit() else text)
    headers = [tidy(text) for text in grids[0].header[1] if isinstance(text, str)]
    keys = _keys(headers)
    columns = {key.field: text for text, key in keys.items()}
    others = [text for text in headers if text not in keys]
    timed = any(field in columns for group in _DURATIONS for field in group)
    per_stroke = not timed and any(map(looks_like_a_load, headers))

    own = OwnHeaders({field: (text,) for field, text in columns.items()}, tuple(others))
    layout = structs.replace(layout, own=own, needs=())
    work = _strokes_by_row(grids, layout) if timed else _one_for_each_row(grids, columns)
    strokes, dies, presses = Counter[str](), dict[str, str](), dict[str, str]()
    for die, press, count in work:
        strokes[dies.setdefault(name_key(die), die)] += count
        presses.setdefault(name_key(press), press)
    unitless = [
        key.field
        for key in keys.values()
        if key.field in ("force", "reverse_force")
        and key.unit != "%"
        and units.unit_key(key.unit or "") not in units.FACTORS["N"]
    ]
    ranked = [die for die, _ in strokes.most_common() if die]
    return Survey(
        columns, others, per_stroke, timed, unitless, ranked, sorted(filter(None, presses.values()))
    )


def _grids(path: Path, recognise: Recognise) -> list[Grid]:
    sources, place = InputFiles(), Place(str(path))
    if path.suffix.lower() not in files.CSV_SUFFIXES:
        if not files.is_table(path):
            raise place.refusal("is no CSV or XLSX file.")
        return open_grids(path, recognise, "date, die and strokes", None, sources)
    blocks = split_blocks(path, sources, lambda _: None)  # a monitor's record may be of any size
    grid = first_grid(recognise, files.decode(next(blocks).data, place, sources.diagnostics), place)

    def rows() -> Iterator[Row]:
        yield from grid.rows
        for block in blocks:
            yield from rows_of(block, grid, sources.diagnostics)

    return [structs.replace(grid, rows=rows())]


def _keys(headers: list[str]) -> dict[str, Key]:
    """The headers to name. One that is left out is still recognised, by the usual rules."""
    known = {text: key for text in headers if (key := header_key(Job, text))}
    counts = Counter(known[text].field for text in headers if text in known)
    best: dict[str, str] = {}
    for text in sorted(known, key=lambda text: known[text].rank):
        field = known[text].field
        if headers.count(text) == 1 and (counts[field] == 1 or field not in ("force", "end")):
            best.setdefault(field, text)
    used = next((group for group in _DURATIONS if best.keys() & set(group)), ())
    left_out = {field for group in _DURATIONS if group != used for field in group} | {"checked"}
    chosen = {text for field, text in best.items() if field not in left_out}
    return {text: key for text, key in known.items() if text in chosen}


def _strokes_by_row(grids: list[Grid], layout: TableKind) -> Iterator[tuple[str, str, int]]:
    """A cell that cannot be read counts as nothing here. `assess` will name it."""
    diagnostics, parts = InputFiles().diagnostics, []
    for grid in grids:
        header = Header(layout, grid, [], diagnostics)
        sheet = Sheet(grid, header, data_rows(grid, header, grid.rows, diagnostics))
        parts.append(records_of_sheet(sheet, diagnostics))
    read = [read_runs(part, DateOrders(parts)) for part in parts]
    runs, times = stacked([runs for runs, _ in read]), stacked([times for _, times in read])
    counted = filled(
        filled(runs.strokes, counter_rises(runs, times.day, joined(parts))), runs.pieces
    )
    strokes = np.nan_to_num(filled(counted, runs.hours * 60 * filled(runs.speed, _USUAL_SPEED)))
    dies = np.where(runs.die == "", runs.name, runs.die)
    return zip(dies.tolist(), runs.press.tolist(), map(round, strokes.tolist()), strict=True)


def _one_for_each_row(grids: list[Grid], columns: dict[str, str]) -> Iterator[tuple[str, str, int]]:
    for grid in grids:
        headers = [tidy(text) if isinstance(text, str) else "" for text in grid.header[1]]
        wanted = (columns.get("die", columns.get("name")), columns.get("press"))
        indices = [headers.index(text) if text in headers else len(headers) for text in wanted]
        rows = (cells[: len(headers)] for _, cells in grid.rows if cells != grid.header[1])
        pairs = Counter(tuple(cell(cells, index) for index in indices) for cells in rows)
        for nodes, count in pairs.items():
            die, press = (read_text(n) if isinstance(n, str | float) else "" for n in nodes)
            yield die, press, count
