"""The jobs' loads once their dies are known: are they whole, and can this press make them?"""

import math

import numpy as np
from msgspec import Struct

from press_fatigue.mechanics.cutting import cutting_force
from press_fatigue.model.arrays import Bools, Floats, Texts, filled
from press_fatigue.model.press import Press
from press_fatigue.reading.blocks.places import Message, Places
from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.reading.jobs.loads import Loads
from press_fatigue.reading.values.materials import MaterialCatalogue, gauge_thickness
from press_fatigue.wording import millimetres


class Cuts(Struct, frozen=True, kw_only=True):
    """The figures that count, of those that the loads state."""

    thickness: Floats
    gauge: Texts
    needed: Floats  # the force that the holes need; NaN if it cannot be calculated
    force: Floats  # measured
    reverse_force: Floats
    snap_through: Floats
    height: Floats
    ram_stroke: Floats


class Stated(Struct, frozen=True):
    """The loads of some jobs, and where each part of them is written."""

    loads: Loads
    jobs: Places
    everywhere: Places  # the dies, and then the jobs

    def places(self, part: str) -> Places:
        if self.everywhere is self.jobs:
            return self.jobs
        return self.everywhere.take(getattr(self.loads.origin, part))


def is_whole(loads: Loads, press: Press) -> Bools:
    """A material that is not known counts as given: it is an error of its own."""
    placed = loads.thickness.given | ~np.isnan(loads.single.height) | (loads.force.force == 0)
    anywhere = press.crank.contact_angle is not None or press.rated_at is not None
    cut = loads.sheet.given & loads.thickness.given & loads.holes.given
    return np.where(loads.force.given, placed | anywhere, cut)


def report_missing(loads: Loads, which: Bools, places: Places) -> None:
    calculated = which & ~loads.force.given
    places.missing(calculated & ~loads.thickness.given, "thickness")
    hint = "Give it, or tensile_strength or shear_strength."
    places.missing(calculated & ~loads.sheet.given, "material", hint)
    places.missing(calculated & ~loads.holes.given, "hole", "Give it, or holes, or a force.")
    hint = "The force needs a place in the stroke: give it, or height, or the press's rated_at."
    places.missing(which & loads.force.given, "thickness", hint)


def calculate_cuts(
    stated: Stated, press: Press, shear_ratio: float, catalogue: MaterialCatalogue
) -> Cuts:
    loads, single = stated.loads, stated.loads.single
    sheet, measured = loads.sheet, loads.force
    unknown = (sheet.typed != "") & sheet.looked_up & ~sheet.known & ~measured.given
    _error_once(stated, "sheet", unknown, "material", lambda i: catalogue.unknown(sheet.typed[i]))

    thickness, gauge = _thickness(stated)
    shear = filled(sheet.shear, shear_ratio * sheet.tensile)
    needed = cutting_force(loads.holes.perimeter, thickness, shear, filled(single.force_factor, 1))
    lighter = measured.only_if_larger & (measured.force < needed)
    force = np.where(lighter, math.nan, measured.force)
    _warn_of_lighter(stated.jobs, lighter, "force", "the holes need")

    usual = press.crank.snap_through
    thrown_back = {"reverse_force": usual * filled(force, needed), "snap_through": usual}
    reverse = {}
    for key, least in thrown_back.items():
        lighter = stated.jobs.is_spare(key) & (getattr(single, key) < least)
        reverse[key] = np.where(lighter, math.nan, getattr(single, key))
        _warn_of_lighter(stated.jobs, lighter, key, "the press's snap_through gives")
    smaller = reverse["reverse_force"] < reverse["snap_through"] * filled(force, needed)
    reverse["reverse_force"][smaller] = math.nan
    reverse["snap_through"][~np.isnan(reverse["reverse_force"])] = math.nan

    height, stroke = _within_stroke(stated, thickness, force, press)
    return Cuts(
        thickness=thickness,
        gauge=gauge,
        needed=needed,
        force=force,
        height=height,
        ram_stroke=stroke,
        **reverse,
    )


def _warn_of_lighter(places: Places, which: Bools, key: str, than: str) -> None:
    message = f"is less than {than}, so it is not used. To use it, name its header under columns."
    places.warn("lighter-column", which, key, message)


def _error_once(stated: Stated, part: str, which: Bools, field: str, message: Message) -> None:
    """A die's fault is told once, and not for each of its jobs."""
    if which.any():
        rows = np.flatnonzero(which)
        _, firsts = np.unique(getattr(stated.loads.origin, part)[rows], return_index=True)
        stated.places(part).error(np.isin(np.arange(len(which)), rows[firsts]), field, message)


def _thickness(stated: Stated) -> tuple[Floats, Texts]:
    numbers, materials = stated.loads.thickness.gauge, stated.loads.sheet.material
    thickness = stated.loads.thickness.length.copy()
    gauge, faults = np.full((2, len(numbers)), "", dtype=object)
    for row in np.flatnonzero(~np.isnan(numbers)).tolist():
        number, family = int(numbers[row]), materials[row].family
        try:
            thickness[row], gauge[row] = gauge_thickness(number, family), f"{number} ga {family}"
        except UnreadableValue as fault:
            faults[row] = str(fault)
    _error_once(stated, "thickness", faults != "", "thickness", lambda row: faults[row])
    return thickness, gauge


def _within_stroke(
    stated: Stated, thickness: Floats, force: Floats, press: Press
) -> tuple[Floats, Floats]:
    """The heights and the strokes, without those that cannot be."""
    crank, height, own = press.crank, stated.loads.single.height, stated.loads.single.ram_stroke
    entry, usual = crank.die_entry, 2 * crank.eccentricity

    too_long = own >= 2 * crank.rod_length
    message = f"must be under twice the rod's length of {millimetres(crank.rod_length)}."
    _error_once(stated, "ram_stroke", too_long, "ram_stroke", message)
    at_rating = (force > 0) & (crank.contact_angle is None)
    acts_at = filled(thickness + entry, np.where(at_rating, press.rated_at or 0, 0))
    too_short = filled(height, acts_at) >= own

    def short(row: int) -> str:
        start = millimetres(filled(height, acts_at)[row])
        return f"{millimetres(own[row])} is too short for a force that acts {start} above BDC."

    _error_once(stated, "ram_stroke", too_short, "ram_stroke", short)
    own = np.where(too_long | too_short, math.nan, own)

    too_high = np.isnan(own) & (height >= usual) & ~too_short
    message = f"must be under the press's stroke of {millimetres(usual)}."
    _error_once(stated, "height", too_high, "height", message)
    height = np.where(np.isnan(own) & (height >= usual), math.nan, height)

    def thick(row: int) -> str:
        return (
            f"{millimetres(thickness[row])} and a die entry of {millimetres(entry)} do not clear "
            f"the press's stroke of {millimetres(usual)}. Is the unit right?"
        )

    too_thick = (thickness + entry >= filled(own, usual)) & (entry < usual) & np.isnan(height)
    _error_once(stated, "thickness", too_thick, "thickness", thick)
    return height, own
