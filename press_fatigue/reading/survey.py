"""Finds out what a shop's own table holds, before there is a log that describes it."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np
from msgspec import Struct, structs

from press_fatigue.model.log import TableEntry
from press_fatigue.reading.diagnostics import Diagnostics, InputError, Place
from press_fatigue.reading.formats import csv, files
from press_fatigue.reading.formats.nodes import Node, Row, WithUnit, read_text
from press_fatigue.reading.inputs import InputFiles, Progress
from press_fatigue.reading.jobs import durations
from press_fatigue.reading.jobs.dates import make_order_finder
from press_fatigue.reading.jobs.forces import is_per_cent, looks_like_a_load
from press_fatigue.reading.jobs.loads import DURATION, read_loads
from press_fatigue.reading.jobs.sources import describe_table
from press_fatigue.reading.jobs.table import JobTable
from press_fatigue.reading.keys import StrokeRow, find_key
from press_fatigue.reading.tables.grids import Grid, find_csv_grid
from press_fatigue.reading.tables.headers import (
    FORCES,
    Header,
    TableKind,
    get_cell,
    is_date_text,
)
from press_fatigue.reading.tables.reader import SAMPLE_ROWS, make_records, open_grids
from press_fatigue.reading.tables.records import Places
from press_fatigue.reading.tables.rows import RowSorter, is_error_text
from press_fatigue.reading.values import units
from press_fatigue.reading.values.materials import MaterialCatalogue
from press_fatigue.reading.values.spelling import name_key, plain

Columns = Mapping[str, str | Sequence[str]]  # a header for each key, or several to add up
# A column that the log names counts in every row, so only the best way to a duration is named.
_DURATIONS = (("hours", "strokes"), ("counter",), ("pieces",), ("start", "end"))
# Shops use these words for the count of pieces, but also for other things. The user confirms them.
_MAYBE_PIECES = re.compile(
    r"((total|actual|produced|production|confirmed|output|part|parts|piece) )?"
    r"(qty|quantity|count|output|produced|production|pcs|parts|units|yield|actual)"
    r"( produced| made)?"
    r"|(ist|gesamt|produktions)?menge|anzahl|stk|(uretilen |uretim |toplam )?(adet|miktari?)|uretim"
)
_STROKE_NUMBER = re.compile(
    r"(stroke|hit|cycle|shot|hub|vurus) ?(no|nr|number|id|nummer)?|no|nr|index"
)
_USUAL_RATE = 60  # strokes a minute; it only serves to rank the dies by their hours


class SurveyColumn(Struct, frozen=True):
    header: str
    samples: list[str]  # a few of its values
    key: str | None  # the key that it gives, or seems to give


class Survey(Struct, frozen=True):
    columns: dict[str, Any]  # what to write under `columns`: by key, a header or a list of them
    other_headers: list[str]
    per_stroke: bool
    timed: bool  # it is known how long each row ran
    unitless: list[str]  # the keys of the forces that have no clear unit
    dies: list[str]  # those with the most strokes come first
    presses: list[str]
    headers: list[SurveyColumn]
    die_strokes: dict[str, int]  # in the order of `dies`
    entry: dict[
        str, Any
    ]  # the other keys that the table's entry needs, such as `row` or `fill_down`


def survey(
    path: Path,
    columns: Columns | None = None,
    progress: Progress | None = None,
    per_stroke: bool | None = None,
) -> Survey:
    """`columns` and `per_stroke` are the user's own choices. Without them, both are guessed.

    A cell that cannot be read counts as nothing here. `assess` will name it.
    """
    if not files.is_table(path):
        raise Place(str(path)).refusal("This is no CSV or XLSX file.")
    inputs = InputFiles()
    inputs.track_progress([path], progress)
    grids, has_header = _open(path, inputs)
    tops = [list(islice(grid.rows, SAMPLE_ROWS)) for grid in grids]
    kind = structs.replace(describe_table(TableEntry(""), None), definition=StrokeRow)
    header = Header(kind, grids[0].place, grids[0].header, tops[0], None)
    cells = {
        i: [c for _, row in tops[0][header.has_unit_row :] if _is_value(c := get_cell(row, i))]
        for i in header.texts
    }
    if columns is None:
        columns, is_numbered = _guess_columns(header, cells)
        per_stroke = per_stroke if per_stroke is not None or not is_numbered else True
    named = {
        key: (names,) if isinstance(names, str) else tuple(names) for key, names in columns.items()
    }
    timed = bool(named.keys() & set(DURATION) or header.days)
    if per_stroke is None:
        per_stroke = not timed and (
            bool(named.keys() & set(FORCES)) or any(map(looks_like_a_load, header.texts.values()))
        )
    if (
        per_stroke and "force" not in named and "peak_force" in named
    ):  # the peak of one stroke is its force
        named = {"force" if key == "peak_force" else key: names for key, names in named.items()}
    unused = (*DURATION, "start", "scrap_pieces") if per_stroke else ("channel",)
    named = {key: names for key, names in named.items() if key not in unused}
    keys = {name: key for key, names in named.items() for name in names}
    others = [
        text
        for index, text in header.texts.items()
        if text not in keys and index not in header.days
    ]

    entry: dict[str, Any] = {"row": "stroke"} if per_stroke else {}
    entry |= {} if has_header else {"header": False}
    kind = describe_table(TableEntry("", columns=dict(named), ignore=tuple(others), **entry), None)
    headers = [
        Header(kind, grid.place, grid.header, top, None)
        for grid, top in zip(grids, tops, strict=True)
    ]
    rows = [
        chain(top[h.has_unit_row :], grid.rows)
        for h, top, grid in zip(headers, tops, grids, strict=True)
    ]
    work = _count_by_duration if timed and not per_stroke else _count_by_row
    strokes, dies, presses = Counter[str](), dict[str, str](), dict[str, str]()
    for die, press, count in work(headers, grids, rows):
        strokes[dies.setdefault(name_key(die), die)] += count
        presses.setdefault(name_key(press), press)
    ranked = {die: count for die, count in strokes.most_common() if die and not is_error_text(die)}
    forces = ((i, key) for i, key in headers[0].keys.items() if key.field in FORCES)
    unitless = (key.field for i, key in forces if not _has_force_unit(key.unit, cells.get(i, [])))
    return Survey(
        columns={key: names[0] if len(names) == 1 else list(names) for key, names in named.items()},
        other_headers=others,
        per_stroke=per_stroke,
        timed=timed and not per_stroke,
        unitless=list(dict.fromkeys(unitless)),
        dies=list(ranked),
        presses=sorted(press for press in presses.values() if press and not is_error_text(press)),
        headers=[
            SurveyColumn(
                text,
                [*dict.fromkeys(map(read_text, cells[i]))][:3],
                "strokes" if i in header.days else keys.get(text),
            )
            for i, text in header.texts.items()
        ],
        die_strokes=ranked,
        entry=entry,
    )


def _is_value(cell: Node) -> bool:
    return isinstance(cell, str | float | WithUnit)


def _open(path: Path, inputs: InputFiles) -> tuple[list[Grid], bool]:
    """Returns the grids, and whether they have a header."""
    kind = describe_table(TableEntry(""), None)
    any_word = structs.replace(kind, needs=(), accepts_any_header=True)
    for attempt in (kind, any_word, describe_table(TableEntry("", header=False), None)):
        try:
            if path.suffix.lower() in files.CSV_SUFFIXES:
                return [_stream_grid(attempt, path, inputs)], attempt.entry.header
            return list(open_grids(attempt, path, None, inputs)), attempt.entry.header
        except InputError:
            if not inputs.diagnostics.needs_log or not attempt.entry.header:
                raise
    raise AssertionError


def _stream_grid(kind: TableKind, path: Path, inputs: InputFiles) -> Grid:
    """A monitor's record may have any size, so the file is read in blocks."""
    place, diagnostics = Place(str(path)), inputs.diagnostics
    blocks = csv.split_blocks(inputs.read_pieces(path, csv.BLOCK_BYTES), place)
    grid = find_csv_grid(
        kind,
        kind.recognise,
        files.decode(next(blocks).data, place, diagnostics),
        place,
        diagnostics,
    )
    texts = ((files.decode(b.data, place, diagnostics, b.first_line), b.first_line) for b in blocks)
    later = (
        row
        for text, line in texts
        for row in csv.read_rows(text, grid.separator or ",", place, line)
    )
    return structs.replace(grid, rows=chain(grid.rows, later))


def _guess_columns(header: Header, cells: dict[int, list[Node]]) -> tuple[dict[str, Any], bool]:
    """Returns the headers to name, and whether the rows have the numbers of single strokes.

    A header that is left out is still recognised later, by the usual rules.
    """
    texts, counts = header.texts, Counter(key.field for key in header.keys.values())
    single = {
        i: k.field for i, k in header.keys.items() if counts[k.field] == 1 and i not in header.days
    }
    guess = {
        key: i
        for i, key in single.items()
        if key != "checked" and [*texts.values()].count(texts[i]) == 1
    }

    def read_numbers(index: int) -> Any:
        values = [read_text(cell) for cell in cells[index] if cell != header.cells[index]]
        return np.array([float(value) if value.isdecimal() else math.nan for value in values])

    words = {
        i: " ".join(re.findall("[a-z]+", plain(re.split(r"[(\[]", texts[i])[0])))
        for i in header.unused
    }
    unknown = [i for i in header.unused if cells[i] and not find_key(StrokeRow, texts[i])]
    if not counts.keys() & {"date", "start", "end"} and not header.days:
        dated = (i for i in unknown if all(is_date_text(read_text(cell)) for cell in cells[i][:3]))
        guess |= zip(["date"], dated, strict=False)
    if "counter" in guess and not any(map(looks_like_a_load, texts.values())):
        return _name_best(guess, texts), False
    numbers = [guess[key] for key in ("strokes", "counter") if key in guess]
    if not numbers and not counts.keys() & set(DURATION):
        numbers = [
            i
            for i in header.unused
            if _STROKE_NUMBER.fullmatch(words[i]) and any(map(looks_like_a_load, texts.values()))
        ]
        pieces = [
            i
            for i in unknown
            if _MAYBE_PIECES.fullmatch(words[i]) and read_text(cells[i][0])[0].isdigit()
        ]
        if pieces and not durations.is_stroke_number(read_numbers(pieces[0])):
            return _name_best(guess | {"pieces": pieces[0]}, texts), False
    return _name_best(guess, texts), any(
        durations.is_stroke_number(read_numbers(i)) for i in numbers
    )


def _name_best(guess: dict[str, int], texts: dict[int, str]) -> dict[str, str]:
    best = next((group for group in _DURATIONS if guess.keys() & set(group)), ())
    left_out = {key for group in _DURATIONS if group != best for key in group}
    return {
        key: texts[i]
        for key, i in sorted(guess.items(), key=lambda item: item[1])
        if key not in left_out
    }


def _has_force_unit(unit: str | None, cells: list[Node]) -> bool:
    own = [re.sub(r"^[-+(0-9.,\s]+", "", read_text(cell)) for cell in cells[:1]]
    return any(is_per_cent(text) or units.measures("N", text) for text in (unit or "", *own))


def _count_by_duration(
    headers: list[Header], grids: list[Grid], rows: Sequence[Iterable[Row]]
) -> Iterator[tuple[str, str, int]]:
    diagnostics, tables, parts = Diagnostics(), list[JobTable](), []
    for header, grid, own in zip(headers, grids, rows, strict=True):
        kept = RowSorter(header, grid.separator, diagnostics).sort(own, files.MAX_JOBS)
        parts.append(make_records(header, kept, grid, diagnostics))
    find_order = make_order_finder(parts)
    for records in parts:
        tables.append(
            read_loads(
                records,
                sum(map(len, tables)),
                MaterialCatalogue({}),
                np.full(len(records), math.nan),
            )
        )
        durations.read_durations(records, tables[-1], find_order)
    table = JobTable.concatenate(tables, Places.join([records.places for records in parts]))
    durations.find_counter_rises(table)
    strokes = np.nan_to_num(durations.count_strokes(table, _USUAL_RATE))
    dies = np.where(table["die"] == "", table["name"], table["die"])
    return zip(dies.tolist(), table["press"].tolist(), map(round, strokes.tolist()), strict=True)


def _count_by_row(
    headers: list[Header], grids: list[Grid], rows: Sequence[Iterable[Row]]
) -> Iterator[tuple[str, str, int]]:
    for header, own in zip(headers, rows, strict=True):
        found = (
            header.find_columns(*keys)
            for keys in (["die"] if "die" in header.fields else ["name"], ["press"], ["channel"])
        )
        indices, firsts = [next(iter(each), 2**30) for each in found], dict[tuple[Node, ...], Row]()
        counts = Counter[tuple[Node, ...]]()
        for row in own:
            counts[labels := tuple(get_cell(row[1], index) for index in indices)] += 1
            firsts.setdefault(labels, row)
        # Only the first row of each die is sorted, which is enough to find totals and headers.
        kept = {line for line, _ in RowSorter(header, None, Diagnostics()).sort(firsts.values())}
        channels = len({labels[2] for labels in counts if firsts[labels][0] in kept}) or 1
        for labels, count in counts.items():
            die, press = (read_text(cell) if _is_value(cell) else "" for cell in labels[:2])
            if firsts[labels][0] in kept:
                yield die, press, round(count / channels)
