"""When each job ran, and which jobs wore an earlier shaft."""

import datetime
import math
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from msgspec import Struct

from press_fatigue.model.arrays import Bools, Dates, Floats, Texts, filled
from press_fatigue.reading.blocks.places import Places
from press_fatigue.reading.blocks.records import Column, Records
from press_fatigue.reading.formats.nodes import MissingValue, Node, read_text
from press_fatigue.reading.values.dates import DateReadings, column_order, read_date, two_readings
from press_fatigue.reading.values.times import DAY, Moment, read_moment

_EPOCH = datetime.date(1970, 1, 1).toordinal()
NO_DAY = np.datetime64("NaT", "D")


class Times(Struct, frozen=True, kw_only=True):
    """Days are counted from 1970, and are NaN where there is none."""

    typed: Texts  # of the date's node
    day: Floats
    other_day: Floats  # differs from `day` where day and month could be either way round
    spare_day: Bools
    last_day: Floats
    hours: Floats  # from start to end


class DateOrders:
    """Whether day or month comes first: by a table's own dates, or else by the whole log's."""

    def __init__(self, parts: Sequence[Records]) -> None:
        self._parts = parts

    def of(self, records: Records) -> str | None:
        return column_order(_dates_in(records.before_split or records)) or self._common

    @cached_property
    def _common(self) -> str | None:
        return column_order(date for part in self._parts for date in _dates_in(part))


def _dates_in(records: Records) -> Iterator[DateReadings]:
    for field in ("date", "start", "end"):
        moments = records.read(one_column(records, field), read_moment, Moment(), needed=False)
        yield from (moment.day for moment in moments.values if moment.day)


def one_column(records: Records, field: str) -> str:
    """A date and a clock time in two columns are read as one."""
    if field not in records.columns and (names := records.find_columns(field)):
        cells = zip(*(records.columns[name] for name in names), strict=True)
        records.columns[field] = [date_and_time(nodes) for nodes in cells]
    return field


def date_and_time(nodes: Sequence[Node]) -> Node:
    if broken := next((node for node in nodes if isinstance(node, MissingValue)), None):
        return broken
    texts = [read_text(node).removesuffix(" 00:00:00") for node in nodes if node is not None]
    return " ".join(sorted(texts, key=lambda text: ":" in text)) or None


def _read_day(node: Node) -> Moment:
    return Moment(read_date(node))


def read_times(records: Records, orders: DateOrders, timed: Bools) -> Times:
    """In a table, start and end must be readable only in the rows that are `timed` by them."""
    needed = timed | (not records.is_table)
    dates = records.read(one_column(records, "date"), _read_day, Moment())
    start = records.read(one_column(records, "start"), read_moment, Moment(), needed)
    end = records.read(one_column(records, "end"), read_moment, Moment(), needed)
    days = (moment.day for column in (dates, start, end) for moment in column.values)
    order = orders.of(records) if any(d and d.day_first != d.month_first for d in days) else None
    stated, first, last = (_days(column, order) for column in (dates, start, end))

    hours = np.full(records.count, math.nan)
    if timed.any():
        began = filled(first, stated)
        hours, days_on = _span(records, timed, start, end, began, last)
        last = np.where(timed, filled(began + days_on, last), last)
    day, undated = filled(stated, filled(first, last)), np.isnan(stated[0])
    spare_clock = records.is_spare("start") | records.is_spare("end")
    return Times(
        typed=np.where(undated, records.nodes("start").objects(), records.nodes("date").objects()),
        day=day[0],
        other_day=day[1],
        spare_day=np.where(undated, spare_clock, records.is_spare("date")),
        last_day=np.where((last[0] == last[1]) & (last[0] >= day[0]), last[0], math.nan),
        hours=hours,
    )


def _days(moments: Column[Moment], order: str | None) -> Floats:
    """Two rows: each record's day by the one reading, and by the other."""
    pairs = [
        [day.toordinal() - _EPOCH for day in moment.day.settled(order)]
        if moment.day
        else [None] * 2
        for moment in moments.values
    ]
    return np.array(pairs, dtype=float).reshape(-1, 2)[moments.codes].T


def _span(
    records: Records,
    timed: Bools,
    start: Column[Moment],
    end: Column[Moment],
    first: Floats,
    last: Floats,
) -> tuple[Floats, Floats]:
    """The hours from start to end, and how many midnights lie between."""
    clocks = []
    for key, moments in (("start", start), ("end", end)):
        records.missing(timed & ~records.given(key), key, "Give start and end, or the hours.")
        no_clock = moments.bools(lambda moment: moment.day and moment.clock is None)
        records.error(timed & no_clock, key, "has no time of day. Add it, or give the hours.")
        clocks.append(moments.floats(lambda m: None if m.clock is None else m.clock - m.offset))
    days = np.nan_to_num(last - first)
    unclear = "could have day and month either way round. Write it like 2026-03-04 06:30."
    records.error(timed & (days[0] != days[1]), "end", unclear)
    days_on = days[0] + ((days[0] == 0) & (clocks[1] < clocks[0]))
    hours = (days_on * DAY + clocks[1] - clocks[0]) / 3600
    records.error(timed & (days[0] == days[1]) & (hours < 0), "end", "is before the start.")
    return np.where(timed, hours, math.nan), days_on


def as_dates(days: Floats) -> Dates:
    whole = np.nan_to_num(days).astype(np.int64).view("datetime64[D]")
    return np.where(np.isnan(days), NO_DAY, whole)


def dates_on_shaft(
    times: Times, places: Places, installed: datetime.date | None
) -> tuple[Dates, Bools]:
    """The jobs' dates, and which jobs ran since `installed`."""
    one, other = as_dates(times.day), as_dates(times.other_day)

    def doubt(row: int) -> str:
        return two_readings(times.typed[row], one[row], other[row])

    unclear = (one != other) & ~np.isnat(one)
    places.warn("unclear-date", unclear, "date", lambda row: f"{doubt(row)}, so it is left out.")
    dates = np.where(unclear, NO_DAY, one)
    if installed is None:
        return dates, np.ones(len(dates), dtype=bool)

    first_day = np.datetime64(installed)
    spans = (dates < first_day) & (as_dates(times.last_day) >= first_day)
    shared = f"is before the shaft was installed on {installed}, but the job ended later."
    places.warn("earlier-shaft", spans, "date", f"{shared} It counts by its share of the days.")
    dates = np.where(spans, first_day, dates)
    earlier, or_earlier = (one < first_day) & ~spans, (other < first_day) & ~spans
    places.error(
        (earlier != or_earlier) & ~times.spare_day,
        "date",
        lambda row: f"{doubt(row)}, and the shaft was installed between. Write one of those.",
    )
    kept = (earlier | or_earlier) & times.spare_day
    counts = f"counts for the shaft installed on {installed}"
    places.warn("undated", np.isnat(one), "date", f"is not given, so the job {counts}.")
    places.warn("undated", kept, "date", f"is in no column named date, so the job {counts}.")
    dropped = f"is before the shaft was installed on {installed}, so the job is left out."
    places.warn("earlier-shaft", earlier & ~kept, "date", dropped)
    return np.where(kept, NO_DAY, dates), ~earlier | kept


def share_on_shaft(times: Times, dates: Dates) -> Floats:
    """The share of each job's calendar days that lie on the present shaft, both ends included."""
    days_before = (dates - as_dates(times.day)) / np.timedelta64(1, "D")
    return 1 - filled(days_before / (times.last_day - times.day + 1), 0.0)
