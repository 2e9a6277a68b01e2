"""Finds out what a shop's own table holds, before there is a log that describes it."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np
from msgspec import Struct, structs

from press_fatigue.model.log import TableEntry
from press_fatigue.reading.diagnostics import Diagnostics, InputError, Place
from press_fatigue.reading.formats import csv, files
from press_fatigue.reading.formats.nodes import Node, Row, Value, read_text
from press_fatigue.reading.inputs import InputFiles, Progress
from press_fatigue.reading.jobs import dates, durations, forces
from press_fatigue.reading.jobs.entries import describe_table
from press_fatigue.reading.jobs.loads import DURATION, read_loads
from press_fatigue.reading.jobs.table import JobTable
from press_fatigue.reading.keys import StrokeRow, find_key
from press_fatigue.reading.tables import grids, headers, reader
from press_fatigue.reading.tables.headers import FORCES, Grid, Header, TableKind, get_cell
from press_fatigue.reading.tables.records import Places
from press_fatigue.reading.tables.rows import RowSorter, is_error_text
from press_fatigue.reading.values import units
from press_fatigue.reading.values.materials import MaterialCatalogue
from press_fatigue.reading.values.spelling import name_key, plain

# A column that the log names counts in every row, so only the best way to a duration is named.
_DURATIONS = (("hours", "strokes"), ("counter",), ("pieces",), ("start", "end"))
# Shops use these words for the count of pieces, but also for other things. The user confirms them.
_MAYBE_PIECES = re.compile(
    r"((total|actual|produced|production|confirmed|output|part|parts|piece) )?"
    r"(qty|quantity|count|output|produced|production|pcs|parts|units|yield|actual)"
    r"( produced| made)?|(ist|gesamt|produktions)?menge|anzahl|stk"
    r"|(uretilen |uretim |toplam )?(adet|miktari?)|uretim"
)
_STROKE_NUMBER = re.compile(r"(stroke|hit|cycle|shot|hub|vurus) ?(no|nr|number|id|nummer)?")
_USUAL_RATE = 60  # strokes a minute; it only serves to rank the dies by their hours
_Tables = Sequence[tuple[Header, Iterable[Row]]]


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
    entry: dict[str, Any]  # the other keys that the table's entry needs: `row` and `header`


def survey(
    path: Path,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    progress: Progress | None = None,
    per_stroke: bool | None = None,
) -> Survey:
    """`columns` and `per_stroke` are the user's own choices. Without them, both are guessed.

    A cell that cannot be read counts as nothing here. `assess` will name it.
    """
    sheets, entry = _open(path, progress)
    tops = [list(islice(grid.rows, reader.SAMPLE_ROWS)) for grid in sheets]
    kind = structs.replace(describe_table(TableEntry(""), dies=True), definition=StrokeRow)
    header = Header(kind, sheets[0], tops[0], None)
    texts, top = header.texts, [row for _, row in tops[0][header.has_unit_row :]]
    cells = {i: [*filter(None, (_show(get_cell(row, i)) for row in top))] for i in texts}
    if columns is None:
        columns, is_numbered = _guess_columns(header, cells)
        per_stroke = per_stroke if per_stroke is not None else is_numbered or None
    named = {key: (own,) if isinstance(own, str) else tuple(own) for key, own in columns.items()}
    timed = bool(named.keys() & set(DURATION) or header.days)
    if per_stroke is None:
        has_load = named.keys() & set(FORCES) or any(map(forces.looks_like_a_load, texts.values()))
        per_stroke = bool(has_load) and not timed
    if per_stroke and "force" not in named:  # the peak of one stroke is its force
        named = {"force" if key == "peak_force" else key: own for key, own in named.items()}
    for key in (*DURATION, "start", "scrap_pieces") if per_stroke else ("channel",):
        named.pop(key, None)
    keys = {name: key for key, own in named.items() for name in own}
    keys |= {texts[index]: "strokes" for index in header.days}
    others = [text for text in texts.values() if text not in keys]
    entry |= {"row": "stroke"} if per_stroke else {}

    kind = describe_table(TableEntry("", columns={**named}, ignore=(*others,), **entry), dies=True)
    tables = []
    for grid, rows in zip(sheets, tops, strict=True):
        own = Header(kind, grid, rows, None)
        tables.append((own, chain(rows[own.has_unit_row :], grid.rows)))
    strokes, dies, presses = Counter[str](), dict[str, str](), dict[str, str]()
    for die, press, count in (_count_work if timed and not per_stroke else _count_rows)(tables):
        strokes[dies.setdefault(name_key(die), die)] += round(count)
        presses.setdefault(name_key(press), press)
    ranked = {die: count for die, count in strokes.most_common() if die and not is_error_text(die)}
    loads = {index: key for index, key in tables[0][0].keys.items() if key.field in FORCES}
    unitless = (key.field for i, key in loads.items() if not _has_unit(key.unit, cells[i]))
    return Survey(
        columns={key: own[0] if len(own) == 1 else list(own) for key, own in named.items()},
        other_headers=others,
        per_stroke=per_stroke,
        timed=timed and not per_stroke,
        unitless=list(dict.fromkeys(unitless)),
        dies=list(ranked),
        presses=sorted(press for press in presses.values() if press and not is_error_text(press)),
        headers=[
            SurveyColumn(t, [*dict.fromkeys(cells[i])][:3], keys.get(t)) for i, t in texts.items()
        ],
        die_strokes=ranked,
        entry=entry,
    )


def _show(cell: Node) -> str:
    return read_text(cell) if isinstance(cell, Value) else ""


def _has_unit(unit: str | None, cells: list[str]) -> bool:
    own = (re.sub(r"^[-+(0-9.,\s]+", "", cell) for cell in cells[:1])
    return any("%" in text or units.measures("N", text) for text in (unit or "", *own))


def _open(path: Path, progress: Progress | None) -> tuple[list[Grid], dict[str, Any]]:
    """Returns the grids, and what their entry must say about the header."""
    if not files.is_table(path):
        raise Place(str(path)).refusal("This is no CSV or XLSX file.")
    inputs, known = InputFiles(), describe_table(TableEntry(""), dies=True)
    inputs.track_progress([path], progress)
    for kind in (known, structs.replace(known, needs=(), accepts_any_header=True)):
        with suppress(InputError):  # a fault of the file itself comes again below
            return _open_grids(kind, path, inputs), {}
    sheets = _open_grids(describe_table(TableEntry("", header=False), dies=True), path, inputs)
    return sheets, {"header": False}


def _open_grids(kind: TableKind, path: Path, inputs: InputFiles) -> list[Grid]:
    """A monitor's record may have any size, so a CSV file is read in blocks."""
    if path.suffix.lower() not in files.CSV_SUFFIXES:
        return list(reader.open_grids(kind, path, None, inputs))
    place, diagnostics = Place(str(path)), inputs.diagnostics
    blocks = csv.split_blocks(inputs.read_pieces(path, csv.BLOCK_BYTES), place)
    texts = ((files.decode(b.data, place, diagnostics, b.first_line), b.first_line) for b in blocks)
    grid = grids.find_csv_grid(kind, kind.recognise, next(texts)[0], place, diagnostics)
    later = (csv.read_rows(text, grid.separator or ",", place, line) for text, line in texts)
    return [structs.replace(grid, rows=chain(grid.rows, chain.from_iterable(later)))]


def _guess_columns(header: Header, cells: dict[int, list[str]]) -> tuple[dict[str, str], bool]:
    """Returns the headers to name, and whether the rows have the numbers of single strokes.

    A header that is left out is still recognised later, by the usual rules.
    """
    texts, counts = header.texts, Counter(key.field for key in header.keys.values())
    guess = {
        key.field: index
        for index, key in header.keys.items()
        if counts[key.field] == [*texts.values()].count(texts[index]) == 1
        if key.field != "checked" and index not in header.days
    }

    def find(words: re.Pattern[str]) -> list[int]:
        names = ((i, re.findall("[a-z]+", plain(re.split(r"[(\[]", texts[i])[0]))) for i in unknown)
        return [
            i for i, name in names if words.fullmatch(" ".join(name)) and cells[i][0][0].isdigit()
        ]

    def counts_strokes(index: int) -> bool:
        numbers = [float(text) if text.isdecimal() else math.nan for text in cells[index]]
        return durations.is_stroke_number(np.array(numbers))

    unknown = [
        index for index in header.unused if cells[index] and not find_key(StrokeRow, texts[index])
    ]
    if not counts.keys() & {"date", "start", "end"} and not header.days:
        dated = (index for index in unknown if all(map(headers.is_date_text, cells[index][:3])))
        guess |= zip(["date"], dated, strict=False)
    has_load = any(map(forces.looks_like_a_load, texts.values()))
    number_keys = ["strokes", "counter"] if has_load else ["strokes"]
    numbers = [guess[key] for key in number_keys if key in guess]
    if not counts.keys() & set(DURATION):
        numbers = find(_STROKE_NUMBER) + (pieces := find(_MAYBE_PIECES)[:1])
        guess |= zip(["pieces"], pieces, strict=False)
    best = next((group for group in _DURATIONS if guess.keys() & set(group)), ())
    left_out = {key for group in _DURATIONS if group != best for key in group}
    named = {
        key: texts[guess[key]]
        for key in sorted(guess, key=guess.__getitem__)
        if key not in left_out
    }
    return named, any(map(counts_strokes, numbers))


def _count_work(tables: _Tables) -> Iterator[tuple[str, str, float]]:
    """Yields the die, the press and the strokes of each job."""
    diagnostics, read = Diagnostics(), list[JobTable]()
    kept = ((h, RowSorter(h, diagnostics).sort(rows, files.MAX_JOBS)) for h, rows in tables)
    parts = [reader.make_records(header, rows, diagnostics) for header, rows in kept]
    for records in parts:
        unrated = np.full(len(records), math.nan)
        read.append(read_loads(records, sum(map(len, read)), MaterialCatalogue({}), unrated))
        durations.read_durations(records, read[-1], dates.make_order_finder(parts))
    table = JobTable.concatenate(read, Places.join([records.places for records in parts]))
    durations.find_counter_rises(table)
    strokes = np.nan_to_num(durations.count_strokes(table, _USUAL_RATE))
    return zip(table.name_dies().tolist(), table["press"].tolist(), strokes.tolist(), strict=True)


def _count_rows(tables: _Tables) -> Iterator[tuple[str, str, float]]:
    """Yields each die and press, with the strokes that their rows give."""
    for header, rows in tables:
        keys = ("die" if "die" in header.fields else "name", "press", "channel")
        indices = [next(iter(header.find_columns(key)), 2**30) for key in keys]
        counts, firsts = Counter[tuple[Node, ...]](), dict[tuple[Node, ...], Row]()
        for row in rows:
            counts[labels := tuple([get_cell(row[1], index) for index in indices])] += 1
            firsts.setdefault(labels, row)
        # It is enough to sort the first row of each kind, to find the totals and repeated headers.
        lines = {line for line, _ in RowSorter(header, Diagnostics()).sort(firsts.values())}
        kept = [labels for labels, (line, _) in firsts.items() if line in lines]
        channels = len({channel for _, _, channel in kept})
        yield from ((_show(own[0]), _show(own[1]), counts[own] / channels) for own in kept)
