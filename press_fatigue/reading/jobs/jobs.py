"""The records of one press into its jobs."""

import math
from collections import Counter
from typing import Any

import numpy as np
from msgspec import Struct, structs

from press_fatigue.model.arrays import Bools, Floats, Texts, filled
from press_fatigue.model.columns import rows_by, stacked, with_empty_columns
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.log import Hit
from press_fatigue.model.press import Press
from press_fatigue.model.readings import OtherReading
from press_fatigue.reading.blocks.places import Places, joined
from press_fatigue.reading.blocks.records import Column
from press_fatigue.reading.jobs import hits
from press_fatigue.reading.jobs.cuts import Cuts, Stated, calculate_cuts, is_whole, report_missing
from press_fatigue.reading.jobs.dates import (
    NO_DAY,
    DateOrders,
    as_dates,
    dates_on_shaft,
    share_on_shaft,
)
from press_fatigue.reading.jobs.dies import DieCatalogue
from press_fatigue.reading.jobs.doubts import Doubts
from press_fatigue.reading.jobs.loads import Loads, Materials, read_checked, read_loads
from press_fatigue.reading.jobs.names import name_key
from press_fatigue.reading.jobs.parts import JobSource
from press_fatigue.reading.jobs.runs import Runs, count_strokes, counter_rises, read_runs
from press_fatigue.reading.jobs.unlikely import warn_of_overfull_days, warn_of_unlikely


class Shop(Struct, frozen=True, kw_only=True):
    """What all the presses of a log share."""

    materials: Materials
    dies: DieCatalogue | None
    shear_ratio: float
    orders: DateOrders


class PressJobs(Struct, frozen=True):
    jobs: Jobs
    other_readings: tuple[OtherReading, ...]
    hardest_hits: tuple[Hit, ...]
    unloaded: Counter[str]  # the strokes of each die that has no whole load. They are an error.


def read_jobs(parts: list[JobSource], press: Press, shop: Shop, planned: bool = False) -> PressJobs:
    """A job that is only `planned` needs no duration, and has no date."""
    places = joined([part.records for part in parts])
    own, checked = _own_loads(parts, press, shop)
    read = [read_runs(part.records, shop.orders) for part in parts]
    runs, times = stacked([runs for runs, _ in read]), stacked([times for _, times in read])
    if not planned:
        places.missing(~runs.has_duration, "hours", "Give hours or strokes.")
    # A counter is read after the job, so that job has ended on its date.
    last_day = np.where(runs.by_counter, filled(times.last_day, times.day), times.last_day)
    times = structs.replace(times, last_day=last_day)
    dates, kept = dates_on_shaft(times, places, None if planned else press.shaft.installed)

    loads, die, assumed = _with_dies(own, runs, press, shop.dies)
    rises = counter_rises(runs, np.where(np.isnat(dates), math.nan, times.day), places)
    strokes = count_strokes(
        runs, rises, loads.single.pieces_per_stroke, press.strokes_per_minute, places
    )
    starts_count = runs.by_counter & np.isnan(strokes) & np.isnan(runs.hours)
    strokes[starts_count] = 0
    share = share_on_shaft(times, dates)
    strokes, runs = strokes * share, structs.replace(runs, hours=runs.hours * share)
    speed = filled(runs.speed, press.strokes_per_minute)
    done = filled(strokes, runs.hours * 60 * speed)

    lacking = ~is_whole(loads, press)
    if shop.dies:  # a row may only start the count, or tell of a stop, or be of an earlier shaft
        stop = (done == 0) & (die == "") & ~(own.sheet.given | own.holes.given | own.force.given)
        kept &= ~((starts_count & lacking) | stop)
        lacking &= kept
    unloaded = _unloaded(loads, lacking, die, done, places, shop.dies is not None)

    everywhere = joined([shop.dies.places, places]) if shop.dies else places
    stated = Stated(loads, places, everywhere)
    cuts = calculate_cuts(stated, press, shop.shear_ratio, shop.materials.catalogue)
    jobs = with_empty_columns(
        Jobs,
        places.count,
        number=np.concatenate([part.numbers for part in parts]),
        name=runs.name,
        date=dates,
        end=np.where(np.isnat(dates), NO_DAY, as_dates(times.last_day)),
        die=die,
        assumed_load=assumed,
        note=runs.note,
        hours=np.where((runs.hours < 1e-9) & (strokes > 0), math.nan, runs.hours),  # strokes count
        strokes=strokes,
        strokes_per_minute=runs.speed,
        **_load_columns(loads, cuts),
    )

    doubts = Doubts(stated, cuts, jobs, kept & ~checked)
    warn_of_unlikely(stated, jobs, press, doubts)
    folded = np.concatenate([part.folded for part in parts])
    warn_of_overfull_days(places, jobs, kept & ~folded, press)
    usual = hits.usual_forces(jobs, folded)
    hits.warn_of_overlap(jobs, folded, kept, places)
    return PressJobs(
        jobs if kept.all() else jobs.take(kept),
        tuple(doubts.readings((done == 0) & ~starts_count, usual)),
        hits.hardest_hits(parts, jobs, usual, kept),
        unloaded,
    )


def _own_loads(parts: list[JobSource], press: Press, shop: Shop) -> tuple[Loads, Bools]:
    loads, checked = [], []
    first = shop.dies.places.count if shop.dies else 0
    for part in parts:
        checked.append(read_checked(part.records) | part.checked)
        loads.append(
            read_loads(part.records, shop.materials, press.rated_force, checked[-1], first)
        )
        first += part.records.count
    return Loads.stacked(loads), np.concatenate(checked)


def _with_dies(
    loads: Loads, runs: Runs, press: Press, dies: DieCatalogue | None
) -> tuple[Loads, Texts, Bools]:
    """The loads, each job's die in one spelling, and which jobs take other_dies."""
    assumed = np.zeros(len(runs.die), dtype=bool)
    if dies is None or not dies.places.count:
        return loads, _one_spelling(runs.die), assumed
    tried = np.where(runs.die == "", runs.name, runs.die)
    rows = dies.rows_of(tried)
    loads = dies.under(loads, rows, rows >= 0)
    lacking = ~is_whole(loads, press)
    if dies.other is not None:
        loads, assumed = dies.under(loads, np.full(len(rows), dies.other), lacking), lacking
    unknown = _one_spelling(np.where(lacking, tried, runs.die))
    return loads, np.where(rows >= 0, dies.names[rows], unknown), assumed


def _one_spelling(names: Texts) -> Texts:
    first: dict[str, str] = {}
    return Column.of(names.tolist()).objects(lambda name: first.setdefault(name_key(name), name))


def _unloaded(
    loads: Loads, lacking: Bools, die: Texts, done: Floats, places: Places, dies: bool
) -> Counter[str]:
    """A job that leaves its load to a die is told of with that die, and any other by itself."""
    own = loads.thickness.given | loads.holes.given | loads.force.given
    by_die = lacking & (die != "") & (dies | ~own) & ~places.has_schema_error
    nameless = lacking & ~by_die & dies & ~own & ~loads.sheet.given
    places.missing(nameless, "die", "Give it, or the job's own load, or other_dies in the log.")
    report_missing(loads, lacking & ~by_die & ~nameless, places)
    return Counter({name: round(np.nansum(done[i])) for name, i in rows_by(die, by_die).items()})


def _load_columns(loads: Loads, cuts: Cuts) -> dict[str, Any]:
    sheet, holes, measured = loads.sheet, loads.holes, ~np.isnan(cuts.force)
    source = np.array([material.name for material in sheet.material.tolist()], dtype=object)
    unused = sheet.looked_up & measured
    return {key: column for key, column in structs.asdict(cuts).items() if key != "needed"} | {
        "material": sheet.typed,
        "strength_source": np.where(sheet.looked_up & ~measured, source, ""),
        "tensile_strength": np.where(unused, math.nan, sheet.tensile),
        "shear_strength": np.where(unused, math.nan, sheet.shear),
        "hole": holes.text,
        "mixed": holes.mixed,
        "punches": np.where(holes.given & ~measured, filled(holes.punches, 1.0), holes.punches),
        "perimeter": holes.perimeter,
        "force_factor": filled(loads.single.force_factor, 1.0),
    }
