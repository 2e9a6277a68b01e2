"""Reads a log's lists and tables into one job table, and accounts for each of their rows."""

import math
import os
from collections import Counter
from collections.abc import Container, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from msgspec import Struct, field, structs

from press_fatigue.model.arrays import Floats, Indices
from press_fatigue.model.log import Source, TableEntry
from press_fatigue.reading.blocks import BlockReader
from press_fatigue.reading.diagnostics import Place, as_text
from press_fatigue.reading.fields import FIELDS, list_keys
from press_fatigue.reading.formats import files
from press_fatigue.reading.inputs import InputFiles, beside, find_named_file, match_tables
from press_fatigue.reading.jobs import forming
from press_fatigue.reading.jobs.assembly import PressJobs, Shop
from press_fatigue.reading.jobs.dates import make_order_finder
from press_fatigue.reading.jobs.durations import read_durations
from press_fatigue.reading.jobs.forces import looks_like_a_load
from press_fatigue.reading.jobs.loads import (
    DURATION,
    MEASURED,
    ROW_NEEDS,
    read_loads,
    report_faults,
)
from press_fatigue.reading.jobs.presses import Presses
from press_fatigue.reading.jobs.table import JobTable
from press_fatigue.reading.keys import (
    DieRow,
    JobRow,
    StrokeRow,
    find_key,
    find_quantity,
    list_key_names,
)
from press_fatigue.reading.tables.headers import COUNTS, FORCES, TableKind, get_cell
from press_fatigue.reading.tables.reader import Table, hash_rows, make_records, read_tables
from press_fatigue.reading.tables.records import Column, Places, Records
from press_fatigue.reading.tables.rows import Overlap
from press_fatigue.reading.values import units
from press_fatigue.reading.values.spelling import suggestion
from press_fatigue.wording import listed, quoted

_STAGE_KEYS = {*forming.BEND, *forming.DRAW, "added_force", "work"}
_SEVERAL_COLUMNS = (*FORCES, *COUNTS, "punches", "date", "start", "end")
_NOT_OF_A_STROKE = {*list_keys("duration"), "note", "checked", "work"} - {"strokes_per_minute"}
DIE_TABLE = TableKind(
    definition=DieRow,
    noun="die",
    needs=(("die", "name"),),
    lenient={*_STAGE_KEYS, "from"},
    is_watched=looks_like_a_load,
)


def describe_table(entry: TableEntry, shop: Shop | None) -> TableKind:
    """Returns the kind of a table of jobs or strokes. Without a `shop`, any die may be listed."""
    dies = shop.dies if shop else None
    has_dies = dies is not None or shop is None
    kind = TableKind(
        definition=JobRow,
        noun="job",
        needs=(DURATION,) if has_dies else ROW_NEEDS,
        hint="Name its header under columns, in an entry of tables."
        if has_dies
        else "If the rows name their dies, give a table of those with --dies or under dies.",
        # These keys are read only where a row needs them, so they have no need to be lenient.
        lenient=FIELDS.keys() - {"pieces", "counter", "start", "end"},
        is_watched=looks_like_a_load,
        entry=entry,
        is_listed_die=dies.is_listed if dies else (lambda _: False) if has_dies else None,
        takes_bare_counts=bool(entry.fill_down or (dies and dies.other is not None)),
    )
    if entry.row == "job":
        return kind
    hint = "Name its header under columns, or the headers of its channels."
    strokes = {"noun": "stroke", "needs": (MEASURED,), "hint": hint, "unread": _NOT_OF_A_STROKE}
    return structs.replace(kind, definition=StrokeRow, lenient=_STAGE_KEYS, **strokes)


def check_entry(entry: TableEntry, reader: BlockReader, path: str) -> TableEntry:
    """Checks an entry of `tables` at this path of the log, and gives each key its own name."""

    def find_field(text: str, at: str) -> str:
        key = find_key(StrokeRow if entry.row == "stroke" else JobRow, text)
        if key is None or key.field == "holes":
            hint = suggestion(
                text, {t: n for t, n in list_key_names(JobRow).items() if n != "holes"}
            )
            reader.error(
                at,
                f"{quoted(text)} is no key of a job. Write the key, and then your header. {hint}",
            )
        elif key.unit and ".columns." in at:  # as in "minutes: Run time"
            own_units[key.field] = key.unit
        return key.field if key and key.field != "holes" else ""

    columns, own_units = dict[str, Any](), dict[str, str]()
    for text, headers in entry.columns.items():
        if key := find_field(text, at := f"{path}.columns.{text}"):
            if key in columns:
                reader.error(at, f"This gives the {key} a second time. Keep one.")
            elif not headers or (len(headers) > 1 and key not in _SEVERAL_COLUMNS):
                reader.error(at, "This key needs one header.")
            elif entry.row == "stroke" and key in (*DURATION, "start", "scrap_pieces"):
                reader.error(at, "This key has no use where each row is one stroke.")
            elif key == "press" and entry.press:
                reader.error(at, "The entry has a press of its own too. Give one of the two.")
            columns[key] = tuple(headers)
    for text, unit in entry.units.items():
        if (key := find_field(text, at := f"{path}.units.{text}")) and reader.was_read(at):
            quantity, own_units[key] = (
                find_quantity(JobRow, key) if key != "channel" else None,
                unit,
            )
            also = ["%"] if key in FORCES else list(units.GAUGE) if key == "thickness" else []
            if quantity is None:
                reader.error(at, "This key has no unit.")
            elif units.unit_key(unit) not in (*units.FACTORS[quantity.unit], *also):
                offered = listed([*units.offered(quantity.unit), *also[:1]], last="or")
                reader.error(at, f"The value is {quoted(unit)}. Use {offered}.")
    if "peak_force" in own_units:  # in a monitor's record, the peak is the force
        own_units.setdefault("force", own_units["peak_force"])
    fill_down = tuple(find_field(text, f"{path}.fill_down") for text in entry.fill_down)
    if any(FIELDS[key].role == "duration" and key in DURATION for key in fill_down if key):
        reader.error(
            f"{path}.fill_down", "A count cannot be filled down, since it would count twice."
        )
    if not entry.header and not columns:
        reader.error(
            f"{path}.header",
            "Name the columns by their letters, as in `columns: {die: B, strokes: C}`.",
        )
    return structs.replace(entry, columns=columns, units=own_units, fill_down=fill_down)


def find_files(
    entry: TableEntry, log: Path, place: Place, die_tables: Container[str]
) -> list[Path]:
    paths = match_tables(log, entry.file)
    if paths == [beside(log, entry.file)]:
        if not files.is_table(paths[0]):
            raise place.refusal(f"{quoted(entry.file)} is no CSV or XLSX file.")
        return [find_named_file(log, entry.file, place)]
    paths = [p for p in paths if os.path.realpath(p) not in die_tables and not files.is_own_csv(p)]
    if not paths:
        raise place.refusal(
            f"There is no CSV or XLSX file beside the log that matches {quoted(entry.file)}."
        )
    return paths


class RowCount(Struct):
    """Says which records the rows of one file or sheet went into."""

    place: Place
    skipped: Counter[str]
    records: Indices
    rows: Floats  # how many rows went into each of those records
    shares: Floats  # the share of each record's strokes that comes from here


class JobSource(Struct):
    """The records of one list, one table, or all files of a monitor."""

    records: Records
    counts: list[RowCount]
    columns: dict[str, Any] = field(default_factory=dict)  # these are numbers already
    first_number: int = 0  # of the job of its first record
    die_titles: bool = False  # a row above the first record may name a die

    @classmethod
    def from_records(cls, records: Records, place: Place, skipped: Counter[str]) -> "JobSource":
        lines = records.places.facts.line
        # With days across, one row gives several records. It is counted with the last of them.
        is_last = (
            np.append(np.diff(lines) != 0, True)[: len(lines)] | ~records.places.facts.in_table
        )
        count = RowCount(place, skipped, np.arange(len(lines)), is_last * 1.0, np.ones(len(lines)))
        return cls(records, [count])


def read_job_tables(
    kind: TableKind, paths: Sequence[Path], sheet: str | None, inputs: InputFiles
) -> list[JobSource]:
    """Reads the files of one entry. A dated row that an earlier file has too is skipped."""
    sources, hashes, overlap, repeated = [], [], Overlap(), Counter[int]()
    for path in paths:
        tables = read_tables(kind, path, sheet, inputs)
        if kind.entry.file and not any(table.rows for table in tables):
            inputs.diagnostics.warn("empty-table", Place(str(path)), "The table has no jobs.")
        for table in tables:
            if len(paths) > 1:
                hashes.append(_skip_repeats(table, overlap, repeated, inputs))
            records = make_records(table.header, table.rows, table.grid, inputs.diagnostics)
            sources.append(JobSource.from_records(records, table.grid.place, table.sorter.skipped))
            sources[-1].die_titles = table.sorter.has_die_titles
        overlap.end_file()
    if repeated:
        kept = Counter(key for keys in hashes for key in keys)
        for source, keys in zip(sources, hashes, strict=True):
            if len(keys) == len(source.records):
                source.columns["repeats"] = np.array([repeated[key] / kept[key] for key in keys])
    return sources


def _skip_repeats(
    table: Table, overlap: Overlap, repeated: Counter[int], inputs: InputFiles
) -> list[int]:
    """Removes the repeated rows and counts them by their hashes. Returns those of the others."""
    columns, hashes = (
        table.header.find_columns("date", "start", "end"),
        hash_rows(table.header, table.rows),
    )
    cells = ([str(get_cell(cells, i) or "") for i in columns] for _, cells in table.rows)
    # A clock time alone is no date. Of a timestamp, the part before the minutes is enough.
    heads = (max((text.partition(":")[0] for text in row), key=len, default="") for row in cells)
    days = Column.from_list([head if len(head) > 2 else None for head in heads])
    repeats = overlap.find_repeats(days.values, days.codes, hashes)
    repeated.update(hashes[repeats].tolist())
    table.rows = [
        row for row, is_repeat in zip(table.rows, repeats.tolist(), strict=True) if not is_repeat
    ]
    table.sorter.skipped["duplicate"] += int(repeats.sum())
    inputs.job_count -= int(repeats.sum())
    return hashes[~repeats].tolist()  # type: ignore[no-any-return]


def read_job_table(
    sources: Sequence[JobSource], presses: Presses, shop: Shop, log: Place
) -> JobTable:
    """Reads the records of the assessed presses. "machine" is each row's place among them."""
    machines = presses.assign([source.records for source in sources], log)
    ratings = np.array(
        [machine.given.press.rated_force or math.nan for machine in presses.machines]
    )
    find_order = make_order_finder([source.records for source in sources])
    tables, places = [], [shop.dies.table.places] if shop.dies else []
    number, first_id = 1, sum(map(len, places))
    for source, own in zip(sources, machines, strict=True):
        rows, source.first_number = np.flatnonzero(own >= 0), number
        records = source.records if len(rows) == len(own) else source.records.take(rows)
        table = read_loads(records, first_id, shop.materials, ratings[own[rows]])
        read_durations(records, table, find_order)
        report_faults(records, table)
        for name, column in source.columns.items():
            table[name] = column[rows]
            if name in FORCES:
                table[f"{name}.origin"] = np.where(np.isnan(table[name]), -1, table.ids)
        table["number"], table["machine"] = number + rows, own[rows]
        if "die" in records.columns:
            table["die.is_below_name"] = (np.cumsum(source.records.given("die")) > 0)[
                rows
            ] | source.die_titles
        if presses.machines[
            0
        ].name:  # all rows of a machine share one counter, however they spell it
            table.columns.pop("press", None)
        tables.append(table)
        places.append(records.places)
        number, first_id = number + len(own), first_id + len(rows)
    return JobTable.concatenate(tables, Places.join(places))


def count_rows(sources: Sequence[JobSource], read: PressJobs) -> tuple[Source, ...]:
    """Says for one press what became of the rows of each table."""
    reasons, jobs = ["other_press", "used", *read.skipped], read.jobs
    size = max((source.first_number + len(source.records) for source in sources), default=1)
    outcomes, job_rows = np.zeros(size, dtype=np.int8), np.zeros(size, dtype=np.int32)
    for index, numbers in enumerate([jobs.number, *read.skipped.values()], start=1):
        outcomes[numbers] = index
    job_rows[jobs.number] = np.arange(len(jobs))
    results = []
    for source, count in ((each, count) for each in sources for count in each.counts):
        numbers = source.first_number + count.records
        totals = (
            np.bincount(outcomes[numbers], count.rows, len(reasons)).round().astype(int).tolist()
        )
        skipped = count.skipped + Counter(dict(zip(reasons, totals, strict=True)))
        rows, used = skipped.total(), skipped.pop("used", 0)
        is_used = outcomes[numbers] == 1
        own = job_rows[numbers[is_used]]
        days = np.concatenate([jobs.date[own], jobs.end[own]])
        days = days[~np.isnat(days)]
        results.append(
            Source(
                file=as_text(count.place.file),
                sheet=count.place.sheet,
                rows=rows,
                used=used,
                skipped=dict(skipped),
                strokes=round(float(np.nansum(read.strokes[own] * count.shares[is_used])), 6),
                first_date=days.min().item() if len(days) else None,
                last_date=days.max().item() if len(days) else None,
            )
        )
    return tuple(results)
