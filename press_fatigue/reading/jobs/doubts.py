"""Jobs that could be read in a heavier way. Whether that matters is for the verdict to say."""

import math
from collections.abc import Iterator

import numpy as np

from press_fatigue.model.arrays import Bools, Floats, filled
from press_fatigue.model.columns import rows_by
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.quantities import INCH
from press_fatigue.model.readings import OtherReading
from press_fatigue.reading.blocks.places import Places
from press_fatigue.reading.jobs.cuts import Cuts, Stated
from press_fatigue.reading.jobs.styles import Style
from press_fatigue.reading.values.units import FACTORS
from press_fatigue.wording import quoted

KSI, KGF = FACTORS["MPa"]["ksi"], FACTORS["MPa"]["kgf/mm2"]
# MPa. Only the softest aluminium is weaker, and in kgf/mm2 few sheets are stronger.
WEAK_TENSILE, WEAK_SHEAR = 100, 80
DateReadings = Iterator[OtherReading]


class Doubts:
    def __init__(self, stated: Stated, cuts: Cuts, jobs: Jobs, unchecked: Bools) -> None:
        self._stated, self._loads, self._cuts, self._jobs = stated, stated.loads, cuts, jobs
        self._unchecked = unchecked
        self._calculated = unchecked & np.isnan(cuts.force) & ~np.isnan(cuts.needed)
        self.weak = self._calculated & self._is_weak()
        self.uncounted = self._calculated & ~np.isnan(self._loads.holes.most_punches)

    def readings(self, idle: Bools, usual_force: Floats) -> list[OtherReading]:
        """`idle` jobs have no strokes. `usual_force` is the force, or for strokes their die's."""
        return [
            *self._bare_lengths(),
            *self._bare_strengths(),
            *self._low_forces(usual_force),
            *self._unused_loads(),
            *self._no_strokes(idle),
            *self._empty_punches(),
        ]

    def _each_source(
        self,
        code: str,
        which: Bools,
        places: Places,
        changes: dict[str, Floats],
        words: tuple[str, str, str],
        like_inches: Bools | None = None,
    ) -> DateReadings:
        read, otherwise, settle = words
        for source, rows in rows_by(places.sources, which).items():
            checked = "or add checked: true" if source else "or add --checked"
            yield OtherReading(
                code=code,
                numbers=self._jobs.number[rows],
                changes={key: column[rows] for key, column in changes.items()},
                source=source,
                lines=places.lines[rows],
                read=read,
                otherwise=otherwise,
                settle=f"{settle}, {checked} if it is right as it stands.",
                like_inches=None if like_inches is None else like_inches[rows],
            )

    def _is_weak(self) -> Bools:
        """A bare strength that is far under its material's, or under any sheet's."""
        sheet = self._loads.sheet
        strength = filled(sheet.shear, sheet.tensile)
        weak = sheet.bare & (strength < np.where(np.isnan(sheet.shear), WEAK_TENSILE, WEAK_SHEAR))
        for row in np.flatnonzero(sheet.bare & (strength < 3 * WEAK_TENSILE)).tolist():
            material = sheet.material[row]
            if not sheet.looked_up[row] and not math.isnan(material.tensile_strength):
                weak[row] = strength[row] < material.tensile_strength / 4
        return weak

    def _strengths(self, factor: float) -> dict[str, Floats]:
        scale = np.where(self.weak, factor, 1.0)
        return {k: scale * getattr(self._jobs, k) for k in ("tensile_strength", "shear_strength")}

    def _bare_lengths(self) -> DateReadings:
        thickness, hole = self._loads.thickness.style, self._loads.holes.style
        # One length in mm shows what the job's other is.
        which = (np.maximum(thickness, hole) >= Style.BARE) & self._calculated
        which &= (thickness != Style.METRIC) & (hole != Style.METRIC)
        changes = {
            "thickness": self._jobs.thickness * np.where(thickness >= Style.BARE, INCH, 1),
            "perimeter": self._jobs.perimeter * np.where(hole >= Style.BARE, INCH, 1),
        }
        if self.weak.any():
            changes |= self._strengths(KSI)
        signs = (Style.INCH, Style.LIKE_INCHES)
        like_inches = np.isin(thickness, signs) | np.isin(hole, signs)
        words = (
            "a length without a unit is read as mm",
            "In inches",
            "Write mm or in after the thickness and the hole, or in their headers",
        )
        origin = self._loads.origin
        places = self._stated.everywhere.take(
            np.where(hole >= Style.BARE, origin.holes, origin.thickness)
        )
        return self._each_source("bare-lengths", which, places, changes, words, like_inches)

    def _bare_strengths(self) -> DateReadings:
        if not self.weak.any():
            return
        imperial = np.isin(self._loads.thickness.style, (Style.INCH, Style.LIKE_INCHES))
        for which, factor, unit in ((imperial, KSI, "ksi"), (~imperial, KGF, "kgf/mm2")):
            words = (
                "a strength without a unit is read as MPa, which is very low",
                f"In {unit}",
                "Write MPa, ksi or kgf/mm2 after it",
            )
            places, changes = self._stated.places("sheet"), self._strengths(factor)
            yield from self._each_source("low-strength", self.weak & which, places, changes, words)

    def _low_forces(self, usual: Floats) -> DateReadings:
        force, needed = self._cuts.force, self._cuts.needed
        which = self._unchecked & ~self._loads.force.checked & (usual < needed / 2)
        if not which.any():
            return
        other = needed * np.divide(force, usual, out=np.ones(len(force)), where=usual > 0)
        words = (
            "the measured force is under half of what its sheet and holes need",
            "By those",
            "Give the total of all channels",
        )
        places = self._stated.places("force")
        yield from self._each_source("low-force", which, places, {"force": other}, words)

    def _unused_loads(self) -> DateReadings:
        suspect, jobs = self._loads.suspect, self._jobs
        if not (suspect.header != "").any():
            return
        force = filled(jobs.force, self._cuts.needed)
        reverse = filled(jobs.reverse_force, filled(jobs.snap_through, 0) * force)
        pushes, throws = suspect.force > 1.001 * force, suspect.reverse_force > 1.001 * reverse
        changes = {
            "force": np.where(pushes, suspect.force, jobs.force),
            "reverse_force": np.where(throws, suspect.reverse_force, jobs.reverse_force),
        }
        for header, rows in rows_by(suspect.header, self._unchecked & (pushes | throws)).items():
            words = (
                f"column {quoted(header)} looks like a load, and is not used",
                "By that column (in tonnes or per cent, if it has no unit)",
                "Name it force or reverse_force with its unit, as in Force (kN)",
            )
            which, places = np.isin(np.arange(len(jobs)), rows), self._stated.places("suspect")
            yield from self._each_source("unused-load", which, places, changes, words)

    def _no_strokes(self, idle: Bools) -> DateReadings:
        which = idle & self._unchecked & (self._cuts.force != 0)
        changes = {"strokes": np.ones(len(idle)), "hours": np.full(len(idle), math.nan)}
        words = (
            "it has no strokes, so it does not count",
            "As one stroke",
            "Give its strokes, such as 1 for a crash",
        )
        return self._each_source("no-strokes", which, self._stated.jobs, changes, words)

    def _empty_punches(self) -> DateReadings:
        holes = self._loads.holes
        changes = {"punches": holes.most_punches, "perimeter": holes.most_perimeter}
        words = (
            "punches is empty, and is taken as 1",
            "With the largest count of that column",
            "Fill it in",
        )
        places = self._stated.places("holes")
        return self._each_source("one-punch", self.uncounted, places, changes, words)
