"""A job as it is written, and all the jobs of a log as columns."""

import datetime
from typing import Annotated

import numpy as np
from msgspec import Struct

from press_fatigue.model.arrays import Bools, Dates, Floats, Indices, Texts, Tuples
from press_fatigue.model.columns import stacked, taken
from press_fatigue.model.quantities import (
    Cycles,
    Definition,
    Factor,
    Hours,
    Punches,
    Share,
    SignedTonnage,
    Size,
    Speed,
    Strength,
    TonnageOrZero,
    doc,
    within,
)
from press_fatigue.wording import listed, quoted

Hole = Annotated[
    str,
    doc(
        "A diameter, or round D, square A, rectangle AxB, obround AxB, hexagon ACROSS_FLATS, "
        "triangle SIDE, ring ODxID or perimeter P."
    ),
]


class HoleGroup(Definition, frozen=True):
    """The punches of one shape in a mixed die."""

    hole: Hole
    punches: Punches = 1


class Load(Definition, frozen=True, kw_only=True):
    """What one stroke asks of the press."""

    material: Annotated[str, doc("See `press-fatigue materials`.")] = ""
    tensile_strength: Strength | None = None
    shear_strength: Strength | None = None
    thickness: Annotated[Size | None, doc("A length, or a gauge such as 16 ga.")] = None
    hole: Hole | None = None
    punches: Annotated[Punches, doc("How many punches cut in one stroke.")] = 1
    holes: Annotated[tuple[HoleGroup, ...], doc("For a mixed die, in place of hole.")] = ()
    force_factor: Annotated[Factor, doc("Under 1 for shear-ground punches, over 1 if dull.")] = 1.0
    force: Annotated[TonnageOrZero | None, doc("Measured, with its unit.")] = None
    reverse_force: Annotated[SignedTonnage | None, doc("At break-through, with its unit.")] = None
    snap_through: Annotated[Share | None, doc("In place of the press's.")] = None
    height: Annotated[Size | None, doc("Above bottom dead centre, where the force acts.")] = None
    ram_stroke: Annotated[Size | None, doc("In place of twice the eccentricity.")] = None
    pieces_per_stroke: Annotated[float, within(1e-3, 1e6, "count")] = 1.0
    checked: Annotated[bool, doc("The figures are right as they stand: raise no doubt.")] = False


class Die(Load, frozen=True, kw_only=True):
    """A die, with the load of the jobs that name it."""

    die: Annotated[str, doc("Its name or number.")]
    name: Annotated[str, doc("What it makes.")] = ""
    note: str = ""


class Job(Load, frozen=True, kw_only=True):
    """One run of one die on one sheet."""

    name: str = ""
    date: datetime.date | None = None
    note: str = ""
    die: Annotated[str, doc("Its name under dies.")] = ""
    press: Annotated[str, doc("Its name under presses.")] = ""
    hours: Hours | None = None
    strokes: Cycles | None = None
    strokes_per_minute: Speed | None = None
    pieces: Annotated[Cycles | None, doc("Good and scrapped together.")] = None
    counter: Annotated[Cycles | None, doc("The press's stroke counter after the job.")] = None
    start: Annotated[str, doc("A clock time, or a date with one.")] = ""
    end: Annotated[str, doc("A clock time, or a date with one.")] = ""


class Jobs(Struct, frozen=True, kw_only=True):
    """The jobs of a log. A figure that a job does not have is NaN, a text is empty."""

    number: Indices  # the job's place in its log, from 1; 0 for one that is only planned
    name: Texts
    date: Dates
    end: Dates  # the day on which it ended
    die: Texts
    assumed_load: Bools  # its die is not known, so it has the load of other_dies
    incident: Bools  # it is the one stroke of a crash, from the press file
    note: Texts
    material: Texts
    strength_source: Texts  # the table row that gave the strength; empty if the job did
    tensile_strength: Floats
    shear_strength: Floats
    thickness: Floats
    gauge: Texts  # the gauge that gave the thickness
    hole: Texts
    mixed: Bools
    punches: Floats
    perimeter: Floats  # of all punches together
    blank_perimeter: Floats  # the part of that which cuts the blank of a draw
    forming: Tuples  # the bends and draws: see model/forming.py
    added_force: Floats
    work: Floats  # J, if it is given
    force_factor: Floats
    force: Floats
    reverse_force: Floats  # never negative
    snap_through: Floats
    height: Floats
    ram_stroke: Floats
    hours: Floats
    strokes: Floats
    strokes_per_minute: Floats

    def __len__(self) -> int:
        return len(self.number)

    def take(self, which: Bools | Indices) -> "Jobs":
        return taken(self, which)

    def followed_by(self, other: "Jobs") -> "Jobs":
        return stacked([self, other])

    def title(self, index: int) -> str:
        return str(self.name[index] or f"job {self.number[index]}")

    def mention(self, index: int) -> str:
        """How a sentence names one job."""
        name, number = self.name[index], self.number[index]
        return (f"job {number}" if number else "this job") + (f" {quoted(name)}" if name else "")

    def mention_all(self, which: Bools, weight: Floats | None = None) -> str:
        """How a sentence names some jobs: the three of most weight, and a count."""
        rows = np.flatnonzero(which)
        if weight is not None:
            rows = rows[np.argsort(-weight[rows], kind="stable")]
        return listed([self.mention(int(index)) for index in rows[:3]], len(rows))
