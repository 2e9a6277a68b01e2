"""The jobs of a log, as columns. The keys that a user writes are declared in reading/fields.py."""

import numpy as np
from msgspec import Struct

from press_fatigue.model.arrays import Bools, Dates, Floats, Indices, Texts, Tuples
from press_fatigue.model.columns import stacked, taken
from press_fatigue.wording import listed, quoted


class Jobs(Struct, frozen=True, kw_only=True):
    """The jobs of a log. A figure that a job does not have is NaN, and such a text is empty."""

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
        """Returns the words with which a sentence names one job."""
        name, number = self.name[index], self.number[index]
        return (f"job {number}" if number else "this job") + (f" {quoted(name)}" if name else "")

    def mention_all(self, which: Bools, weight: Floats | None = None) -> str:
        """Names the three jobs with the largest weight, and counts the others."""
        rows = np.flatnonzero(which)
        if weight is not None:
            rows = rows[np.argsort(-weight[rows], kind="stable")]
        return listed([self.mention(int(index)) for index in rows[:3]], len(rows))
