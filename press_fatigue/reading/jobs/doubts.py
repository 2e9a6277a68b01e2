"""Finds the jobs that could be read in a heavier way. The assessment decides whether it matters."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from msgspec import structs

from press_fatigue.mechanics.stages import calculate_force
from press_fatigue.model.arrays import Bools, Floats, filled
from press_fatigue.model.columns import rows_by
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.quantities import INCH
from press_fatigue.model.readings import OtherReading
from press_fatigue.reading.jobs import forming
from press_fatigue.reading.jobs.loads import STRENGTH, combine_styles, get_figures
from press_fatigue.reading.jobs.table import JobTable
from press_fatigue.reading.values.quantities import Style
from press_fatigue.reading.values.units import FACTORS
from press_fatigue.wording import counted, quoted

KSI, KGF = FACTORS["MPa"]["ksi"], FACTORS["MPa"]["kgf/mm2"]
# In MPa. Only the softest aluminium is weaker, and in kgf/mm2 few sheets are stronger.
WEAK_TENSILE, WEAK_SHEAR = 100, 80
Readings = Iterator[OtherReading]
# For each code: how the input is read, what the other reading is, and how to settle it.
_WORDS = {
    "bare-lengths": (
        "A length without a unit is read as mm",
        "In inches",
        "Write mm or in after the thickness and the hole, or in their headers",
    ),
    "low-strength": (
        "A strength without a unit is read as MPa, which is very low",
        "In {}",
        "Write MPa, ksi or kgf/mm2 after it",
    ),
    "low-force": (
        "The measured force is under half of what its die, or its sheet and holes, need",
        "By those",
        "Give the total of all channels",
    ),
    "unused-load": (
        "The column {} looks like a load, and is not used",
        "By that column (in tonnes or per cent, if it has no unit)",
        "Name it force or reverse_force with its unit, as in Force (kN)",
    ),
    "no-strokes": (
        "{}, so it does not count",
        "As one stroke",
        "Give its strokes, such as 1 for a crash",
    ),
    "one-punch": (
        "The punches are empty, and are taken as 1",
        "With the largest count of that column",
        "Fill them in",
    ),
}


class OtherReadings:
    def __init__(self, table: JobTable, jobs: Jobs, calculated: Floats, shear_ratio: float) -> None:
        """The `jobs` must still have their looked-up strengths."""
        self._table, self._jobs, self._calculated = table, jobs, calculated
        self._shear_ratio, self._unchecked = shear_ratio, ~table.is_checked()
        self._scaled = table["force.is_scaled"]
        self._by_sizes = (
            self._unchecked & (np.isnan(jobs.force) | self._scaled) & ~np.isnan(calculated)
        )
        self.weak = self._by_sizes & self._find_weak()
        unsettled = ~table.given("punches") | (table.origin("punches") == table.origin("hole"))
        self.uncounted = self._by_sizes & unsettled & ~np.isnan(table["hole.most_punches"])

    def find_all(self, strokes: Floats, usual_force: Floats) -> tuple[OtherReading, ...]:
        """`usual_force` is each job's force, or for a monitor's strokes the median of their die."""
        table = self._table
        punches = {"punches": table["hole.most_punches"], "perimeter": table["hole.most_perimeter"]}
        return (
            *self._find_bare_lengths(),
            *self._find_bare_strengths(),
            *self._find_low_forces(usual_force),
            *self._find_unused_loads(),
            *self._find_no_strokes(strokes == 0),
            *self._offer("one-punch", self.uncounted, ["hole"], punches),
            *self._find_repeats(),
        )

    def _offer(
        self,
        code: str,
        which: Bools,
        keys: Any,
        changes: dict[str, Any],
        detail: str = "",
        like_inches: Any = None,
    ) -> Readings:
        """Yields one reading for each file in which the first of the `keys` was given."""
        if not which.any():
            return
        if (
            "force" not in changes and (which & self._scaled).any()
        ):  # a scaled force follows the sizes
            other = calculate_force(structs.replace(self._jobs, **changes), self._shear_ratio)
            changes = changes | {"force": self._jobs.force * filled(other / self._calculated, 1.0)}
        facts, (read, otherwise, settle) = self._table.at(*keys).facts, _WORDS[code]
        for source, rows in rows_by(facts.file, which).items():
            checked = "checked: true" if source else "--checked"
            yield OtherReading(
                code=code,
                numbers=self._jobs.number[rows],
                changes={key: column[rows] for key, column in changes.items()},
                source=source,
                lines=facts.line[rows],
                read=read.format(detail),
                otherwise=otherwise.format(detail),
                settle=f"{settle}, or add {checked} if it is right as it is.",
                like_inches=None if like_inches is None else like_inches[rows],
            )

    def _find_weak(self) -> Bools:
        """Finds a bare strength that is far under its material's, or under any sheet's."""
        table, jobs, entries = self._table, self._jobs, self._table["material.entry"]
        by_shear, looked_up = ~np.isnan(jobs.shear_strength), jobs.strength_source != ""
        strength = filled(jobs.shear_strength, jobs.tensile_strength)
        if not (strength < 3 * WEAK_TENSILE).any():
            return np.zeros(len(table), dtype=bool)
        bare = np.where(
            by_shear, table["shear_strength.is_bare"], table["tensile_strength.is_bare"]
        )
        bare = np.where(looked_up, get_figures(entries, "bare", bool), bare) & ~table.is_checked(
            *STRENGTH[::-1]
        )
        least = np.where(looked_up, math.nan, get_figures(entries, "tensile_strength") / 4)
        least = filled(
            np.minimum(least, 3 * WEAK_TENSILE), np.where(by_shear, WEAK_SHEAR, WEAK_TENSILE)
        )
        return bare & (strength < least)  # type: ignore[no-any-return]

    def _scale_strengths(self, factor: float) -> dict[str, Floats]:
        return {
            key: np.where(self.weak, factor, 1) * getattr(self._jobs, key) for key in STRENGTH[1:]
        }

    def _find_style(self, key: str) -> Floats:
        table = self._table
        style = np.where(table.is_checked(key), Style.NONE, np.nan_to_num(table[f"{key}.style"]))
        # A scaled force depends only on ratios, so a bare length of its die shows the job's unit.
        of_die = self._scaled & (table.origin(key) != table.ids) & (style >= Style.BARE)
        return np.where(of_die, Style.METRIC, style)

    def _find_bare_lengths(self) -> Readings:
        jobs, keys = (
            self._jobs,
            ["hole", *(k for k in forming.MAIN_KEYS if k in self._table.columns)],
        )
        thickness, sizes = (
            self._find_style("thickness"),
            combine_styles([*map(self._find_style, keys)]),
        )
        which = self._by_sizes & (combine_styles([thickness, sizes]) >= Style.BARE)
        if not which.any():
            return iter(())
        scale = np.where(sizes >= Style.BARE, INCH, 1)
        changes: dict[str, Any] = {
            "thickness": jobs.thickness * np.where(thickness >= Style.BARE, INCH, 1),
            "perimeter": jobs.perimeter * scale,
        }
        if keys[1:]:
            pairs = zip(jobs.forming.tolist(), scale.tolist(), strict=True)
            stages = (tuple(_scale_stage(stage, by) for stage in own) for own, by in pairs)
            changes["forming"] = np.fromiter(stages, object, len(jobs))
            changes["blank_perimeter"] = jobs.blank_perimeter * scale
        if self.weak.any():
            changes |= self._scale_strengths(KSI)
        like_inches = np.isin([thickness, sizes], (Style.INCH, Style.LIKE_INCHES)).any(axis=0)
        at = keys if (sizes[which] >= Style.BARE).all() else ["thickness"]
        return self._offer("bare-lengths", which, at, changes, like_inches=like_inches)

    def _find_bare_strengths(self) -> Readings:
        if self.weak.any():
            imperial = np.isin(self._find_style("thickness"), (Style.INCH, Style.LIKE_INCHES))
            for which, factor, unit in ((imperial, KSI, "ksi"), (~imperial, KGF, "kgf/mm2")):
                changes = self._scale_strengths(factor)
                yield from self._offer(
                    "low-strength", self.weak & which, STRENGTH[::-1], changes, unit
                )

    def _find_low_forces(self, usual: Floats) -> Readings:
        needed = np.fmax(self._calculated, self._table["die.force"])
        which = ~self._table.is_checked("force") & (usual < needed / 2)
        other = needed * np.divide(
            self._jobs.force, usual, out=np.ones(len(usual)), where=usual > 0
        )
        return self._offer("low-force", which, ["force"], {"force": other})

    def _find_unused_loads(self) -> Readings:
        table, jobs = self._table, self._jobs
        if "suspect" not in table.columns:
            return
        force = filled(jobs.force, self._calculated)
        reverse = filled(jobs.reverse_force, filled(jobs.snap_through, 0) * force)
        pushes, throws = (
            table["suspect.force"] > 1.001 * force,
            table["suspect.reverse"] > 1.001 * reverse,
        )
        changes = {
            "force": np.where(pushes, table["suspect.force"], jobs.force),
            "reverse_force": np.where(throws, table["suspect.reverse"], jobs.reverse_force),
        }
        suspect = self._unchecked & (pushes | throws)
        for header in dict.fromkeys(table["suspect"][suspect].tolist()):
            which = suspect & (table["suspect"] == header)
            yield from self._offer("unused-load", which, ["suspect"], changes, quoted(header))

    def _find_no_strokes(self, idle: Bools) -> Readings:
        which, first = (
            idle & self._unchecked & (self._jobs.force != 0),
            self._table["counter.is_first"],
        )
        changes = {
            "strokes": np.ones(len(idle)),
            "hours": np.full(len(idle), math.nan),
            "force": self._jobs.force,
        }
        yield from self._offer("no-strokes", which & ~first, [], changes, "The job has no strokes")
        yield from self._offer(
            "no-strokes",
            which & first,
            [],
            changes,
            "This first reading of the counter gives no strokes",
        )

    def _find_repeats(self) -> Readings:
        repeats, jobs = self._table["repeats"], self._jobs
        if len(rows := np.flatnonzero((repeats > 0) & np.isnan(self._table["counter.rise"]))):
            extra = np.nansum(repeats[rows] * filled(self._table["rows"][rows], 1.0))
            facts = self._table.at().facts
            yield OtherReading(
                code="duplicate-rows",
                numbers=jobs.number[rows],
                changes={
                    key: getattr(jobs, key)[rows] * (1 + repeats[rows])
                    for key in ("strokes", "hours")
                },
                source=facts.file[rows[0]] if len(set(facts.file[rows])) == 1 else "",
                lines=facts.line[rows],
                read=(
                    "A later file of the same pattern repeats its row, and such repeats "
                    f"({counted(extra, 'row')}) are skipped"
                ),
                otherwise="With every repeat counted",
                settle=(
                    "If the files overlap, delete the repeated rows. If the work was done twice, "
                    "give each file an entry of its own."
                ),
                only_if_worse=True,
            )


def _scale_stage(stage: Any, factor: float) -> Any:
    return type(stage)(*(size and size * factor for size in structs.astuple(stage)))
