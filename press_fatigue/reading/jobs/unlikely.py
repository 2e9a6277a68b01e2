"""Warnings about jobs whose figures are possible, but unlikely. Each is given once."""

import numpy as np

from press_fatigue.model.arrays import Bools, filled
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.press import Press
from press_fatigue.reading.blocks.places import Places
from press_fatigue.reading.blocks.records import Column
from press_fatigue.reading.jobs.cuts import Stated
from press_fatigue.reading.jobs.doubts import Doubts
from press_fatigue.wording import fixed, listed, quoted

MIN_TENSILE, MIN_STEEL_TENSILE, MAX_TENSILE = 50, 200, 2500  # MPa, of any sheet
HOURS_IN_TWO_YEARS = 17_520


def warn_of_unlikely(stated: Stated, jobs: Jobs, press: Press, doubts: Doubts) -> None:
    """Leaves out what is among the `doubts`, since those are told in any case."""
    parts = {"tensile_strength": "sheet", "shear_strength": "sheet", "thickness": "thickness"}
    parts |= {"hole": "holes", "punches": "holes"}

    def warn(code: str, which: Bools, field: str, message: str) -> None:
        if which.any():
            places = stated.places(parts[field]) if field in parts else stated.jobs
            places.warn(code, which, field, lambda row: message.format(getattr(jobs, field)[row]))

    holes, materials = stated.loads.holes, stated.loads.sheet.material
    lone = holes.given & holes.counts_punches & np.isnan(holes.punches) & np.isnan(jobs.force)
    warn("one-punch", lone & ~doubts.uncounted, "punches", "is not given, so it is taken as 1.")
    for field, share in (("tensile_strength", 1), ("shear_strength", 0.6)):
        strength = getattr(jobs, field)
        low = (strength < share * MIN_STEEL_TENSILE) & ~doubts.weak
        for row in np.flatnonzero(low & (strength >= share * MIN_TENSILE)).tolist():
            low[row] = materials[row].family in ("steel", "galvanised", "stainless")
        warn("low-strength", low, field, "{:g} MPa is very low. kg/mm2 or ksi?")
        warn("high-strength", strength > MAX_TENSILE, field, "{:g} MPa is very high. Is it psi?")
    swapped = jobs.shear_strength > jobs.tensile_strength
    warn(
        "shear-above-tensile", swapped, "shear_strength", "{:g} MPa is above the tensile strength."
    )
    warn("thin-sheet", jobs.thickness < 0.15, "thickness", "{:g} mm is foil. Is it inches?")
    small = holes.narrowest < jobs.thickness
    warn("small-hole", small, "hole", "{} is smaller than the sheet is thick.")
    warn("long-job", jobs.hours > HOURS_IN_TWO_YEARS, "hours", "{:g} is over two years. Strokes?")
    fast = jobs.strokes_per_minute > 2000
    warn("fast-job", fast, "strokes_per_minute", "{:g} is very fast. Is it per hour?")
    far = (jobs.force_factor < 0.2) | (jobs.force_factor > 3)
    warn("force-factor", far, "force_factor", "{:g} is far from 1, the value for flat punches.")
    unused = (jobs.force_factor != 1) & ~np.isnan(jobs.force)
    warn("unused-key", unused, "force_factor", "is not used, because the force is measured.")
    expected = jobs.hours * 60 * filled(jobs.strokes_per_minute, press.strokes_per_minute)
    apart = (jobs.strokes > 1.5 * expected) | (jobs.strokes < 0.1 * expected)
    warn(
        "strokes-and-hours", apart, "strokes", "{:,.0f} does not fit the hours. The strokes count."
    )
    _warn_of_guesses(stated, jobs)


def _warn_of_guesses(stated: Stated, jobs: Jobs) -> None:
    sheets = stated.loads.sheet.material
    names = Column.of(np.where(jobs.strength_source == "", "", jobs.material).tolist())
    _, firsts = np.unique(names.codes, return_index=True)
    first = {sheets[row]: row for row in reversed(firsts.tolist()) if jobs.strength_source[row]}
    for code, chosen, fault in (
        ("generic-material", [s for s in first if s.generic], "the grade is a guess"),
        ("unverified-material", [s for s in first if s.unverified], "the strength has no source"),
    ):
        if rows := sorted(first[sheet] for sheet in chosen):
            taken = [
                f"{quoted(jobs.material[row])} as {sheets[row].name} "
                f"({sheets[row].tensile_strength:g} MPa)"
                for row in rows
            ]
            message = f"{fault}: {listed(taken)}. Give the sheet's own tensile_strength."
            place = stated.places("sheet").locate(rows[0], "material")
            stated.jobs.diagnostics.warn(code, place, message)


def warn_of_overfull_days(places: Places, jobs: Jobs, typed: Bools, press: Press) -> None:
    """A date may be a job's first day or its last, so one day's jobs may lie outside the dates."""
    dated = typed & ~np.isnat(jobs.date)
    if not dated.any():
        return
    speed = filled(jobs.strokes_per_minute, press.strokes_per_minute)
    hours = np.where(dated, np.nan_to_num(filled(jobs.hours, jobs.strokes / (60 * speed))), 0)
    first, last = jobs.date[dated].min(), jobs.date[dated].max()
    days = int((last - first).astype(int)) + 1
    outside = max(hours[jobs.date == first].sum(), hours[jobs.date == last].sum())
    if hours.sum() - outside > 24 * days:
        in_hours = hours[~np.isnan(jobs.hours)].sum() > hours.sum() / 2
        field = "hours" if in_hours else "strokes"
        cause = (
            "Are they minutes? Then write (min) in the header"
            if in_hours
            else "Are they readings of a counter? Then name the column counter"
        )
        message = (
            f"the jobs add up to {fixed(hours.sum())} running hours, in {days:,} days. {cause}. "
            "Or are they of several presses? They count as they stand."
        )
        places.diagnostics.warn("overfull-days", places.locate(int(hours.argmax()), field), message)
