"""Reads a log's lists and tables into one job table, and accounts for each of their rows."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from msgspec import Struct, field

from press_fatigue.model.arrays import Floats, Indices
from press_fatigue.model.log import Source
from press_fatigue.reading.diagnostics import Place, as_text
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.jobs import dates, durations, loads
from press_fatigue.reading.jobs.assembly import PressJobs, Shop
from press_fatigue.reading.jobs.presses import Presses
from press_fatigue.reading.jobs.table import JobTable
from press_fatigue.reading.tables.headers import FORCES, TableKind, get_cell
from press_fatigue.reading.tables.reader import Table, make_records, read_tables
from press_fatigue.reading.tables.records import Column, Places, Records
from press_fatigue.reading.tables.rows import Overlap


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
    die_titles: bool = False  # a row above the first record may name a die
    first_number: int = 0  # the number of its first job in the log

    @classmethod
    def from_records(cls, records: Records, place: Place, skipped: Counter[str]) -> "JobSource":
        facts, count = records.places.facts, len(records)
        # With days across, one row gives several records. It is counted with the last of them.
        rows = (np.diff(facts.line, append=0) != 0) | ~facts.in_table
        row_count = RowCount(place, skipped, np.arange(count), rows.astype(float), np.ones(count))
        return cls(records, [row_count])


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
                hashes.append(_skip_repeats(table, overlap, repeated))
                inputs.job_count -= table.skipped["duplicate"]
            records = make_records(table.header, table.rows, inputs.diagnostics)
            sources.append(JobSource.from_records(records, table.header.grid.place, table.skipped))
            sources[-1].die_titles = table.has_die_titles
        overlap.end_file()
    if repeated:  # equal rows share their repeats
        kept = Counter(key for by_line in hashes for key in by_line.values())
        for source, by_line in zip(sources, hashes, strict=True):
            keys = (by_line[line] for line in source.records.places.facts.line.tolist())
            source.columns["repeats"] = np.array([repeated[key] / kept[key] for key in keys])
    return sources


def _skip_repeats(table: Table, overlap: Overlap, repeated: Counter[int]) -> dict[int, int]:
    """Removes the repeated rows and counts them by their hashes. Returns the others' by line."""
    columns, hashes = table.header.find_columns("date", "start", "end"), table.hash_rows()

    def find_day(row: list[Any]) -> str | None:
        """Of a timestamp, the part before the minutes is enough. A clock time alone is no date."""
        heads = (str(get_cell(row, index) or "").partition(":")[0] for index in columns)
        return next((head for head in heads if len(head) > 2), "" if table.header.days else None)

    days = Column.from_list([find_day(row) for _, row in table.rows])
    repeats = overlap.find_repeats(days.values, days.codes, hashes)
    repeated.update(hashes[repeats].tolist())
    table.skipped["duplicate"] += int(repeats.sum())
    table.rows = [table.rows[index] for index in np.flatnonzero(~repeats).tolist()]
    return dict(zip((line for line, _ in table.rows), hashes[~repeats].tolist(), strict=True))


def read_job_table(
    sources: Sequence[JobSource], presses: Presses, shop: Shop, log: Place
) -> JobTable:
    """Reads the records of the assessed presses. "machine" is each row's place among them."""
    parts = [source.records for source in sources]
    find_order = dates.make_order_finder(parts)
    tables, places = [], [shop.dies.table.places] if shop.dies else []
    number, first_id = 1, sum(map(len, places))
    for source, machines in zip(sources, presses.assign(parts, log), strict=True):
        rows, source.first_number = np.flatnonzero(machines >= 0), number
        records = source.records if len(rows) == len(machines) else source.records.take(rows)
        table = loads.read_loads(records, first_id, shop.materials, presses.ratings[machines[rows]])
        durations.read_durations(records, table, find_order)
        loads.report_faults(records, table)
        for name, column in source.columns.items():
            table[name] = column[rows]
            if name in FORCES:
                table[f"{name}.origin"] = np.where(np.isnan(table[name]), -1, table.ids)
        table["number"], table["machine"] = number + rows, machines[rows]
        below_name = np.cumsum(source.records.given("die")) > 0
        table["die.is_below_name"] = below_name[rows] | source.die_titles
        if presses.machines[0].name:  # its rows share one counter, however they spell the press
            table.columns.pop("press", None)
        tables.append(table)
        places.append(records.places)
        number, first_id = number + len(machines), first_id + len(rows)
    return JobTable.concatenate(tables, Places.join(places))


def count_rows(sources: Sequence[JobSource], read: PressJobs) -> tuple[Source, ...]:
    """Says for one press what became of the rows of each table."""
    reasons, jobs, results = ["other_press", "used", *read.skipped], read.jobs, []
    size = max((source.first_number + len(source.records) for source in sources), default=0)
    if not any(source.counts for source in sources):
        return ()
    outcomes, job_rows = np.zeros((2, size), dtype=np.int32)  # by the number of a job
    for index, numbers in enumerate([jobs.number, *read.skipped.values()], start=1):
        outcomes[numbers] = index
    job_rows[jobs.number] = np.arange(len(jobs))
    for first, count in ((s.first_number, count) for s in sources for count in s.counts):
        numbers = first + count.records
        totals = np.bincount(outcomes[numbers], count.rows, len(reasons)).round().astype(int)
        skipped = count.skipped + Counter(dict(zip(reasons, totals.tolist(), strict=True)))
        is_used = outcomes[numbers] == 1
        own = job_rows[numbers[is_used]]
        days = np.concatenate([jobs.date[own], jobs.end[own]])
        days = days[~np.isnat(days)]
        source = Source(
            file=as_text(count.place.file),
            sheet=count.place.sheet,
            rows=skipped.total(),
            used=skipped.pop("used", 0),
            skipped=dict(skipped),
            strokes=round(float(np.nansum(read.strokes[own] * count.shares[is_used])), 6),
            first_date=days.min().item() if len(days) else None,
            last_date=days.max().item() if len(days) else None,
        )
        results.append(source)
    return tuple(results)
