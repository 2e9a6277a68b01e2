"""Builds the jobs of one press from its rows of the job table."""

import math
from collections import Counter

import numpy as np
from msgspec import Struct, structs

from press_fatigue.mechanics.stages import calculate_force, calculate_stages
from press_fatigue.model.arrays import Floats, Indices, filled
from press_fatigue.model.columns import rows_by
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.log import Hit
from press_fatigue.model.press import Press
from press_fatigue.model.readings import OtherReading
from press_fatigue.reading.jobs import checks, dates, durations, forming
from press_fatigue.reading.jobs.dies import (
    DieCatalogue,
    apply_die_defaults,
    has_complete_load,
    raise_to_peak,
)
from press_fatigue.reading.jobs.doubts import OtherReadings
from press_fatigue.reading.jobs.loads import MEASURED, STRENGTH, make_jobs
from press_fatigue.reading.jobs.table import JobTable
from press_fatigue.reading.values.materials import MaterialCatalogue

MAX_HITS = 5  # a report names so many of the hardest strokes


class Shop(Struct, frozen=True):
    """What all presses of a log share."""

    materials: MaterialCatalogue
    dies: DieCatalogue | None
    shear_ratio: float


class PressJobs(Struct, frozen=True):
    jobs: Jobs
    strokes: Floats  # of each job, also where its hours count
    other_readings: tuple[OtherReading, ...]
    hardest_hits: tuple[Hit, ...]
    unknown_dies: Counter[str]  # the strokes of each die whose force is not known
    skipped: dict[str, Indices]  # the numbers of the rows that gave no job, by their reason


def build_jobs(table: JobTable, press: Press, shop: Shop, planned: bool = False) -> PressJobs:
    """A job that is only `planned` needs no duration, and has no date."""
    skipped = {}
    if not planned:
        table.at().missing(~table["is_timed"], "hours", "Give hours or strokes.")
        durations.find_counter_rises(table)
        on_shaft = dates.place_on_shaft(table, press.shaft)
        skipped["old_shaft"], table = table["number"][~on_shaft], table.take(on_shaft)
    table.report_pending()
    has_own_load = table.given(*STRENGTH, "hole", *MEASURED, *forming.MAIN_KEYS)
    apply_die_defaults(table, shop.dies, press, planned)
    forming.check_stages(table)
    checks.check_stroke(table, press)
    strokes = durations.count_strokes(table, press.strokes_per_minute)
    lacking = ~has_complete_load(table, press)
    # A row may only start the counter, or record that the press stood still.
    stood_still = (strokes == 0) & (table["die"] == "") & ~has_own_load
    idle = (table["counter.is_first"] & lacking) | stood_still
    if shop.dies and idle.any():
        skipped["idle"], table = table["number"][idle], table.take(~idle)
        strokes, lacking = strokes[~idle], lacking[~idle]
    unknown_dies = checks.report_incomplete(table, lacking, strokes, shop.dies is not None)

    jobs = make_jobs(table)
    checks.check_materials(table, jobs, shop.materials)
    calculated = calculate_force(jobs, shop.shear_ratio)
    if table.given("peak_force").any():
        message = (
            "The peak is less than the job's load needs, so it is not used. To use it as the "
            "measured force, name its header as `force` under `columns`."
        )
        table.warn("lighter-column", raise_to_peak(table, calculated), "peak_force", message)
    jobs = structs.replace(
        jobs,
        date=dates.as_dates(table["date"]),
        end=dates.as_dates(table["date.last"]),
        assumed_load=table["is_assumed"],
        force=table["force"],
    )
    jobs = _keep_larger_reverse_load(jobs, calculated, shop.shear_ratio)
    usual = _find_usual_forces(table)
    readings = OtherReadings(table, jobs, calculated, shop.shear_ratio)
    other_readings = tuple(readings.find_all(strokes, usual))
    jobs = _drop_unused_figures(jobs)
    checks.warn_of_unlikely(table, jobs, press, readings.weak, readings.uncounted)
    checks.warn_of_overfull_days(table, jobs, press)
    checks.warn_of_overlap(table, jobs)
    message = (
        "A stroke lacks a channel that other strokes have, so its force may be too low. Complete "
        "the record."
    )
    table.doubt("missing-channel", table["is_incomplete"], "channel", message)
    hits = _find_hardest_hits(table, jobs, usual)
    return PressJobs(jobs, strokes, other_readings, hits, unknown_dies, skipped)


def _keep_larger_reverse_load(jobs: Jobs, calculated: Floats, shear_ratio: float) -> Jobs:
    """A job that gives both a reverse force and a share keeps the one that throws back more."""
    if np.isnan(jobs.reverse_force + jobs.snap_through).all():
        return jobs
    cuts = sum(s.force for s in calculate_stages(jobs, shear_ratio) if s.kind in ("cut", "blank"))
    cut_force = filled(jobs.force, calculated) * filled(cuts / calculated, 1.0)
    is_smaller = jobs.reverse_force < jobs.snap_through * cut_force
    reverse = np.where(is_smaller, math.nan, jobs.reverse_force)
    share = np.where(np.isnan(reverse), jobs.snap_through, math.nan)
    return structs.replace(jobs, reverse_force=reverse, snap_through=share)


def _drop_unused_figures(jobs: Jobs) -> Jobs:
    """A measured force needs a material's strength only to be shared among several stages."""
    measured = ~np.isnan(jobs.force)
    only_cuts = ~jobs.forming.astype(bool) & np.isnan(jobs.added_force)
    unused = measured & only_cuts & (jobs.strength_source != "")
    return structs.replace(
        jobs,
        strength_source=np.where(unused, "", jobs.strength_source),
        tensile_strength=np.where(unused, math.nan, jobs.tensile_strength),
        shear_strength=np.where(unused, math.nan, jobs.shear_strength),
        punches=np.where((jobs.hole != "") & ~measured, filled(jobs.punches, 1.0), jobs.punches),
    )


def _find_usual_forces(table: JobTable) -> Floats:
    """Returns each job's force. For a monitor's strokes it is their die's median when it cuts."""
    force: Floats = table["force"]
    usual = force.copy()
    for rows in rows_by(table.name_dies(), table["is_binned"]).values():
        cutting = rows[force[rows] > 0]
        if len(rising := cutting[np.argsort(force[cutting])]):
            so_far = np.cumsum(table["strokes"][rising])
            usual[rows] = force[rising[np.searchsorted(so_far, so_far[-1] / 2)]]
    return usual


def _find_hardest_hits(table: JobTable, jobs: Jobs, usual: Floats) -> tuple[Hit, ...]:
    hits, dies = {}, table.name_dies()
    for row in np.flatnonzero(table["hits"].astype(bool)).tolist():
        day = "" if np.isnat(jobs.date[row]) else jobs.date[row]
        for force, order, clock in table["hits"][row]:
            hits[-force, order, row] = Hit(
                f"{day} {clock}".strip(), dies[row], force, float(usual[row])
            )
    return tuple(hits[rank] for rank in sorted(hits)[:MAX_HITS])
