"""What a job says besides its load: its names, and how long it ran."""

import math

import numpy as np
from msgspec import Struct

from press_fatigue.model.arrays import Bools, Floats, Texts, filled
from press_fatigue.model.columns import rows_by
from press_fatigue.reading.blocks.places import Places
from press_fatigue.reading.blocks.records import Column, Records
from press_fatigue.reading.formats.nodes import Node
from press_fatigue.reading.jobs.dates import DateOrders, Times, read_times
from press_fatigue.reading.jobs.names import name_key
from press_fatigue.reading.values.quantities import read_amount


class Runs(Struct, frozen=True, kw_only=True):
    name: Texts
    note: Texts
    die: Texts
    press: Texts
    has_duration: Bools
    hours: Floats
    strokes: Floats
    speed: Floats
    pieces: Floats
    counter: Floats
    by_counter: Bools  # the counter's rise counts


def read_runs(records: Records, orders: DateOrders) -> tuple[Runs, Times]:
    stated = records.given("hours") | records.given("strokes")
    by_counter = records.given("counter") & (~stated | ("counter" in records.named))
    needs_pieces = (~stated & ~by_counter) | ("pieces" in records.named)
    by_pieces = records.given("pieces") & needs_pieces
    counted = stated | by_counter | by_pieces
    needs_times = ~counted | (bool({"start", "end"} & records.named) & ~records.given("hours"))
    clocked = records.given("start") | records.given("end")
    times = read_times(records, orders, clocked & needs_times)
    if not records.is_table:
        for key, used in (("pieces", by_pieces), ("counter", by_counter | by_counter.any())):
            unused = records.given(key) & ~used
            records.warn("unused-key", unused, key, "is not used beside hours or strokes.")

    hours, strokes = filled(records.numbers("hours"), times.hours), records.numbers("strokes")
    # The first reading of a counter tells nothing of its own row, but its pieces may.
    pieces = np.where(stated & ~by_pieces, math.nan, records.numbers("pieces", by_pieces))
    runs = Runs(
        name=records.texts("name"),
        note=records.texts("note"),
        die=records.texts("die"),
        press=records.texts("press"),
        has_duration=counted | clocked,
        hours=hours,
        strokes=strokes,
        speed=read_speeds(
            records, (records.given("strokes") | by_counter | by_pieces) | (hours == 0)
        ),
        pieces=pieces,
        counter=records.numbers("counter", by_counter),
        by_counter=by_counter,
    )
    return runs, times


def read_speeds(records: Records, counted: Bools) -> Floats:
    """A press that stood still at the moment shows a speed of 0, which beside a count is none."""
    kind = records.kind("strokes_per_minute")

    def speed(node: Node) -> float:
        return read_amount(node, kind, records.notation)

    still = records.read("strokes_per_minute", speed, math.nan, False).bools(lambda v: v == 0)
    return records.amounts("strokes_per_minute", kind, needed=~(still & counted))


def counter_rises(runs: Runs, days: Floats, places: Places) -> Floats:
    """Since the same press's reading before. NaN for a first reading, and where none counts."""
    rises = np.full(len(days), math.nan)
    if not runs.by_counter.any():
        return rises
    dated_above = np.maximum.accumulate(np.where(np.isnan(days), 0, np.arange(len(days))))
    days = filled(days[dated_above], -math.inf)
    before = np.zeros(len(days), dtype=np.intp)
    presses = Column.of(runs.press.tolist()).objects(name_key)
    for rows in rows_by(presses, ~np.isnan(runs.counter)).values():
        rows = rows[np.argsort(days[rows], kind="stable")]
        rises[rows[1:]], before[rows[1:]] = np.diff(runs.counter[rows]), rows[:-1]

    def fall(row: int) -> str:
        earlier = int(before[row])
        return (
            f"{runs.counter[row]:,.0f} is less than the {runs.counter[earlier]:,.0f} before it, in "
            f"{places.sources[earlier]} {places.lines[earlier]}. If the counter was reset, give "
            "this job's strokes beside its reading."
        )

    stated = ~np.isnan(runs.strokes)
    places.error(runs.by_counter & (rises < 0) & ~stated, "counter", fall)
    return np.where(runs.by_counter & (rises >= 0), rises, math.nan)


def count_strokes(
    runs: Runs, rises: Floats, pieces_per_stroke: Floats, speed: float, places: Places
) -> Floats:
    """NaN where the hours count."""
    by_hours = runs.hours * 60 * filled(runs.speed, speed)
    fewer = places.is_spare("strokes") & (runs.strokes < by_hours)
    message = "are fewer than the hours give, which count. To use them, name the column strokes."
    places.warn("unused-key", fewer, "strokes", message)
    counted = filled(rises, runs.pieces / filled(pieces_per_stroke, 1.0))
    return np.fmax(np.where(fewer, math.nan, runs.strokes), counted)
