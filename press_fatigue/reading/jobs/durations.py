"""Finds how many strokes each job made: from its count, its hours, its pieces or the counter."""

import math
from collections.abc import Callable

import numpy as np

from press_fatigue.model.arrays import Floats, Indices, filled
from press_fatigue.model.columns import rows_by
from press_fatigue.model.durations import to_strokes
from press_fatigue.reading.jobs.dates import read_times
from press_fatigue.reading.jobs.table import JobTable
from press_fatigue.reading.tables.records import Column, Records
from press_fatigue.reading.values.spelling import name_key

MIN_RATE = 0.01  # strokes a minute. A press that stood still shows a rate of 0, which is no rate.


def read_rates(records: Records) -> Floats:
    rates = records.read_total("strokes_per_minute")
    return np.where(rates < MIN_RATE, math.nan, rates)


def read_durations(
    records: Records, table: JobTable, find_order: Callable[[Records], str | None]
) -> None:
    """Beside hours or strokes, the counter, pieces and times count only if the log names them."""
    named, given = records.is_named, records.given
    hours, table["strokes"] = records.read_total("hours"), records.read_total("strokes")
    table["strokes_per_minute"] = read_rates(records)
    good, scrap = records.read_total("good_pieces"), records.read_total("scrap_pieces")
    made = filled(good + scrap, np.fmax(good, scrap))

    stated = given("hours", "strokes")
    by_counter = table["is_by_counter"] = given("counter") & (~stated | named("counter"))
    by_pieces = given("pieces") & ((~stated & ~by_counter) | named("pieces"))
    counted = stated | by_counter | by_pieces
    needs_times = ~counted | ((named("start") or named("end")) & ~given("hours"))
    timed = given("start", "end") & needs_times & (np.isnan(made) | (given("start") & given("end")))
    table["hours"] = filled(hours, read_times(records, table, timed, find_order))
    table["is_timed"] = counted | timed | given("good_pieces", "scrap_pieces")
    # The first reading of a counter says nothing about its own row, but the row's pieces may.
    pieces = np.where(stated & ~by_pieces, math.nan, records.read_total("pieces", by_pieces))
    table["pieces"] = np.fmax(pieces, made) if named("good_pieces") else pieces
    table["good_pieces"] = made
    table["counter"] = records.read_total("counter", by_counter)

    for key, used in (("pieces", by_pieces), ("counter", by_counter.any())):
        unused = given(key) & ~used & ~records.places.facts.in_table
        table.defer("unused-key", unused, key, "The value is not used beside hours or strokes.")
    if is_stroke_number(table["strokes"]) and records.entry:
        message = (
            "The count rises by one on every row, so it is probably the number of a stroke. If "
            "each row is one stroke, give `row: stroke` in the log's entry for this table."
        )
        table.defer("stroke-number", table.ids == table.ids[0], "strokes", message)


def is_stroke_number(counts: Floats) -> bool:
    """Tells whether a count rises or falls by one on nearly every row. A record may have gaps."""
    steps = np.diff(counts)
    return len(steps) > 1 and bool(max((steps == 1).mean(), (steps == -1).mean()) >= 0.9)


def find_counter_rises(table: JobTable) -> None:
    """Sets each counter's rise since the reading before it, on the same press."""
    if not (by_counter := table["is_by_counter"]).any():
        return
    days, counter, stated = table["date"], table["counter"], ~np.isnan(table["strokes"])
    days = np.where(table["date.other"] == days, days, math.nan)
    dated_above = np.maximum.accumulate(np.where(np.isnan(days), 0, np.arange(len(days))))
    days, clocks = filled(days[dated_above], -math.inf), np.nan_to_num(table["date.clock"])
    rises, before = np.full(len(days), math.nan), np.zeros(len(days), dtype=np.intp)

    def count_falls(order: Indices) -> int:
        return int(((np.diff(counter[order]) < 0) & ~stated[order[1:]]).sum())

    presses = Column.from_list(table["press"].tolist()).objects(name_key)
    for rows in rows_by(presses, ~np.isnan(counter)).values():
        # The readings go by day and row, unless their times or a newest-first order fit better.
        orders = [(rows, days[rows]), (rows, clocks[rows], days[rows])]
        if (days[rows[0]], clocks[rows[0]]) > (days[rows[-1]], clocks[rows[-1]]):
            orders += [(-rows, clocks[rows], days[rows]), (-rows, days[rows])]
        order = min((rows[np.lexsort(keys)] for keys in orders), key=count_falls)
        rises[order[1:]], before[order[1:]] = np.diff(counter[order]), order[:-1]

    def explain_fall(row: int) -> str:
        earlier, facts = int(before[row]), table.at().facts
        return (
            f"{counter[row]:,.0f} is less than the {counter[earlier]:,.0f} before it, in "
            f"{facts.file[earlier]} {facts.line[earlier]}. If the counter was reset, give this "
            "job's strokes beside its reading."
        )

    table.error(by_counter & (rises < 0) & ~stated, "counter", explain_fall)
    table["counter.rise"] = np.where(by_counter & (rises >= 0), rises, math.nan)
    others = np.fmax.reduce([table[key] for key in ("strokes", "hours", "pieces", "good_pieces")])
    table["counter.is_first"] = by_counter & np.isnan(table["counter.rise"]) & np.isnan(others)


def count_strokes(table: JobTable, usual_rate: float) -> Floats:
    """Sets the strokes, which stay NaN where the hours count. Returns the strokes of every job."""
    per_stroke, hours = filled(table["pieces_per_stroke"], 1.0), table["hours"]
    counted = np.fmax(table["strokes"], filled(table["counter.rise"], table["pieces"] / per_stroke))
    by_hours = to_strokes(hours, filled(table["strokes_per_minute"], usual_rate))
    made, otherwise = table["good_pieces"] / per_stroke, filled(counted, by_hours)
    message = (
        "The good and scrapped pieces need more strokes than the row gives, so they count. If one "
        "stroke makes several pieces, give the die's pieces_per_stroke."
    )
    table.warn("more-pieces", made > 1.05 * otherwise, "good_pieces", message)
    strokes = np.where(made <= otherwise, counted, filled(made, counted))
    strokes[table["counter.is_first"]] = 0
    share = filled(table["share"], 1.0)
    table["strokes"] = strokes * share
    table["hours"] = np.where((hours < 1e-9) & (strokes > 0), math.nan, hours * share)
    return filled(strokes, by_hours) * share
