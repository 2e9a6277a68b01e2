"""Finds when each job ran, and which jobs ran on an earlier shaft. Days are counted from 1970."""

import datetime
import math
from collections.abc import Callable, Sequence
from functools import cache, partial

import numpy as np

from press_fatigue.model.arrays import Bools, Dates, Floats, filled
from press_fatigue.model.shaft import Shaft
from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.reading.formats.nodes import Node
from press_fatigue.reading.jobs.table import JobTable
from press_fatigue.reading.keys import FALLBACK_RANK
from press_fatigue.reading.tables.records import Cells, Column, Fault, Records
from press_fatigue.reading.values import times
from press_fatigue.reading.values.times import DAY, Moment

YEAR_FIRST_SPAN = 0.1  # dates are suspect if putting the year first leaves this share of their span
_NO_MOMENT = Moment()


def count_days(date: datetime.date | None) -> float:
    return math.nan if date is None else (date - times.UNIX_ZERO).days


def as_dates(days: Floats) -> Dates:
    whole = np.nan_to_num(days).astype(np.int64).view("datetime64[D]")
    return np.where(np.isnan(days), np.datetime64("NaT", "D"), whole)


def join_columns(records: Records, key: str) -> Cells:
    """Joins a date and a clock time that stand in two columns."""
    if len(columns := records.columns.get(key, [])) > 1:
        rows = zip(*(cells.nodes.objects().tolist() for cells in columns), strict=True)
        nodes = Column.from_list([*map(times.join_date_and_time, rows)])
        records.columns[key] = [Cells(columns[0].key, nodes, key)]
    return records.cells(key)


def _read_moments(records: Records, key: str, needed: Bools | bool = True) -> Column[Moment]:
    order = records.entry.date_order if records.entry else None

    def read(node: Node) -> Moment:
        if key in ("start", "end"):
            return times.read_moment(node, order)
        return times.read_dated_moment(node, order)

    return records.read(join_columns(records, key), read, _NO_MOMENT, needed)


def _find_order(parts: Sequence[Records]) -> str | None:
    keys = ("date", "start", "end", "from")
    columns = (_read_moments(records, key, needed=False) for records in parts for key in keys)
    return times.find_order(
        moment.day for column in columns for moment in column.values if moment.day
    )


def make_order_finder(parts: Sequence[Records]) -> Callable[[Records], str | None]:
    """Whether day or month comes first is shown by a table's own dates, or else by all dates."""
    find_common = cache(lambda: _find_order(parts))
    return lambda records: _find_order([records]) or find_common()


def _count_readings(moments: Column[Moment], order: str | None) -> Floats:
    """Returns three rows: each record's day, its other reading, and its day with the year first."""

    def count(moment: Moment) -> list[float]:
        if (day := moment.day) is None:
            return [math.nan] * 3
        return [*map(count_days, (*day.settle(order), day.year_first))]

    return np.array([*map(count, moments.values)]).reshape(-1, 3)[moments.codes].T


def read_versions(records: Records, table: JobTable) -> None:
    """Reads the day from which each row of the dies counts."""
    if "from" in records.columns:
        one, other, _ = _count_readings(_read_moments(records, "from"), _find_order([records]))

        def explain(row: int) -> UnreadableValue:
            return UnreadableValue(f"{_explain_two(one, other, row)}. Write one of those.")

        cells, unclear = records.cells("from"), np.abs(one - other) > 0
        records.reject(Fault(cells, cells.nodes, unclear, explain))
        table["from"] = np.where(unclear, math.nan, one)


def _explain_two(one: Floats, other: Floats, row: int) -> str:
    first, second = as_dates(np.array([one[row], other[row]]))
    return f"The date could be {first} or {second}"


def read_times(
    records: Records, table: JobTable, timed: Bools, find_order: Callable[[Records], str | None]
) -> Floats:
    """Reads the dates, and returns the hours from start to end of the rows that are `timed`."""
    hours = np.full(len(records), math.nan)
    if not records.columns.keys() & {"date", "start", "end"}:
        return hours
    needed = timed | ~records.places.facts.in_table
    date = _read_moments(records, "date")
    start, end = (_read_moments(records, key, needed) for key in ("start", "end"))
    columns = (date, start, end)
    days = (moment.day for column in columns for moment in column.values if moment.day)
    order = find_order(records) if any(day.day_first != day.month_first for day in days) else None
    stated, first, last = (_count_readings(column, order) for column in columns)
    if records.cells("date").key.rank == FALLBACK_RANK:  # a day of booking is only a last resort
        stated = np.where(np.isnan(filled(first[0], last[0])), stated, math.nan)
    if timed.any():
        began = np.where(np.isnan(first[0]), stated, first)
        hours, midnights = _measure_spans(records, timed, start, end, (last - began)[:2])
        last = np.where(timed, filled(began + midnights, last), last)
    day = np.where(np.isnan(stated[0]), np.where(np.isnan(first[0]), last, first), stated)
    table["date"], table["date.other"], table["date.year_first"] = day
    table["date.last"] = np.where((last[0] == last[1]) & (last[0] >= day[0]), last[0], math.nan)
    clocks = [column.floats(lambda moment: moment.clock) for column in columns]
    table["date.clock"] = filled(clocks[0], filled(clocks[1], clocks[2]))
    return hours


def _measure_spans(
    records: Records, timed: Bools, start: Column[Moment], end: Column[Moment], days: Floats
) -> tuple[Floats, Floats]:
    """Returns the hours from start to end, and how many midnights lie between them."""
    places, clocks, days = records.places, [], np.nan_to_num(days)
    for key, moments in (("start", start), ("end", end)):
        places.missing(timed & ~records.given(key), key, "Give start and end, or the hours.")
        no_clock = moments.bools(lambda moment: moment.day and moment.clock is None)
        places.error(
            timed & no_clock, key, "The value has no time of day. Add it, or give the hours."
        )
        clocks.append(moments.floats(lambda m: None if m.clock is None else m.clock - m.offset))
    unclear = (
        "Day and month could be either way round. Write it like 2026-03-04 06:30, or give "
        "`date_order`."
    )
    places.error(timed & (days[0] != days[1]), "end", unclear)
    midnights = days[0] + ((days[0] == 0) & (clocks[1] < clocks[0]))
    hours = (midnights * DAY + clocks[1] - clocks[0]) / 3600
    places.error(timed & (days[0] == days[1]) & (hours < 0), "end", "The end is before the start.")
    return np.where(timed, hours, math.nan), midnights


def place_on_shaft(table: JobTable, shaft: Shaft) -> Bools:
    """Settles the dates, sets each job's share on the present shaft, and returns the jobs on it."""
    one, other, installed = table["date"], table["date.other"], count_days(shaft.installed)
    _doubt_year_first(table, shaft)
    # A counter is read after the job, so such a job has ended on its date.
    last = np.where(table["is_by_counter"], filled(table["date.last"], one), table["date.last"])
    unclear = np.abs(one - other) > 0
    cure = "Write it like 2026-03-04, or give `date_order: dmy` or `mdy` in the table's entry."
    explain, left_out = partial(_explain_two, one, other), ", so it is left out. "
    table.warn("unclear-date", unclear, "date", lambda row: explain(row) + left_out + cure)
    spans = ~unclear & (one < installed) & (last >= installed)
    table["share"] = np.where(spans, (last - installed + 1) / (last - one + 1), 1.0)
    table["date"] = np.where(unclear, math.nan, np.where(spans, installed, one))
    table["date.last"] = np.where(unclear, math.nan, last)
    if shaft.installed is None:
        return np.ones(len(table), dtype=bool)

    before = f"before the shaft was installed on {shaft.installed}"
    shared = f"The job started {before}, and counts by its share of the days."
    table.warn("earlier-shaft", spans, "date", shared)
    between = ", and the shaft was installed between those days. "
    split = (one < installed) != (other < installed)
    table.reject(split, ["date"], lambda row: explain(row) + between + cure)
    undated = f"The job has no date, so it counts for the shaft installed on {shaft.installed}."
    table.warn("undated", np.isnan(one), "date", undated)
    earlier: Bools = (one < installed) & (other < installed) & ~spans
    table.warn("earlier-shaft", earlier, "date", f"The job ran {before}, so it is left out.")
    return ~earlier


def _doubt_year_first(table: JobTable, shaft: Shaft) -> None:
    """Reports dates such as 26/03/16 that make more sense with the year first."""
    days, other = table["date"], table["date.year_first"]
    rows = ~np.isnan(other)
    files = table.at().facts.file if rows.any() else None
    if files is None or not rows[np.isin(files, list(set(files[rows]))) & ~np.isnan(days)].all():
        return
    span, today = np.ptp(days[rows]), count_days(datetime.date.today())
    is_suspect = span > 0 and np.ptp(other[rows]) <= YEAR_FIRST_SPAN * span
    # A single day has no span. It is suspect only if the usual reading would hide it.
    events = [count_days(day) for day in (shaft.installed, *(t.date for t in shaft.inspections))]
    if not is_suspect:
        rows &= (span == 0) & (days < other) & (other <= today)
    depends = np.any([rows & ((days < day) != (other < day)) for day in events], axis=0)

    def explain(row: int) -> str:
        read, otherwise = as_dates(np.array([days[row], other[row]]))
        return (
            f"The date is read as {read}, but with the year first it is {otherwise}. Give "
            "`date_order: ymd` or `date_order: dmy` in the log's entry for this table."
        )

    table.doubt("year-first", depends, "date", explain)
    table.warn("year-first", rows & is_suspect & ~depends.any(), "date", explain)
