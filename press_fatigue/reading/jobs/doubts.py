"""Finds the jobs that could be read in a heavier way. The assessment decides whether it matters."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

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
from press_fatigue.wording import quoted

KSI, KGF = FACTORS["MPa"]["ksi"], FACTORS["MPa"]["kgf/mm2"]
# In MPa. Only the softest aluminium is weaker, and in kgf/mm2 few sheets are stronger.
WEAK_TENSILE, WEAK_SHEAR = 100, 80
_INCH_STYLES = (Style.INCH, Style.LIKE_INCHES)


class _Words(NamedTuple):
    read: str  # how the input is read
    otherwise: str  # what the other reading is
    settle: str  # how the user can settle it


_WORDS = {
    "bare-lengths": _Words(
        "A length without a unit is read as mm",
        "In inches",
        "Write mm or in after the thickness and the hole, or in their headers",
    ),
    "low-strength": _Words(
        "A strength without a unit is read as MPa, which is very low",
        "In {}",
        "Write MPa, ksi or kgf/mm2 after it",
    ),
    "low-force": _Words(
        "The measured force is under half of what its die, or its sheet and holes, need",
        "By those",
        "Give the total of all channels",
    ),
    "unused-load": _Words(
        "The column {} looks like a load, and is not used",
        "By that column (in tonnes or per cent, if it has no unit)",
        "Name it force or reverse_force with its unit, as in Force (kN)",
    ),
    "no-strokes": _Words(
        "{} no strokes, so it does not count",
        "As one stroke",
        "Give its strokes, such as 1 for a crash",
    ),
    "one-punch": _Words(
        "The punches are empty, and are taken as 1",
        "With the largest count of that column",
        "Fill them in",
    ),
    "duplicate-rows": _Words(
        "A later file of the pattern repeats this row, and the repeat is skipped",
        "With every repeat counted",
        "If the work was done twice, give each file its own entry",
    ),
}


class OtherReadings:
    def __init__(self, table: JobTable, jobs: Jobs, calculated: Floats, shear_ratio: float) -> None:
        """The `jobs` must still have their looked-up strengths."""
        self._table, self._jobs, self._calculated = table, jobs, calculated
        self._shear_ratio, self._unchecked = shear_ratio, ~table.is_checked()
        self._scaled = table["force.is_scaled"]
        self._by_sizes = self._unchecked & (np.isnan(jobs.force) | self._scaled) & (calculated >= 0)
        self.weak = self._by_sizes & self._find_weak()
        unsettled = ~table.given("punches") | (table.origin("punches") == table.origin("hole"))
        self.uncounted = self._by_sizes & unsettled & ~np.isnan(table["hole.most_punches"])

    def find_all(self, strokes: Floats, usual_force: Floats) -> Iterator[OtherReading]:
        """`usual_force` is each job's force, or for a monitor's strokes the median of their die."""
        table, jobs, ones = self._table, self._jobs, np.ones(len(strokes))
        yield from self._find_bare_lengths()
        if self.weak.any():
            imperial = np.isin(self._find_style("thickness"), _INCH_STYLES)
            for which, factor, unit in ((imperial, KSI, "ksi"), (~imperial, KGF, "kgf/mm2")):
                changes = self._scale_strengths(factor)
                yield from self._offer("low-strength", self.weak & which, STRENGTH, changes, unit)

        needed = np.fmax(self._calculated, table["die.force"])
        low = ~table.is_checked("force") & (usual_force < needed / 2)
        raised = needed * np.divide(jobs.force, usual_force, out=ones.copy(), where=usual_force > 0)
        yield from self._offer("low-force", low, ["force"], {"force": raised})
        yield from self._find_unused_loads()

        idle = self._unchecked & (strokes == 0) & (jobs.force != 0)
        first, changes = table["counter.is_first"], {"strokes": ones, "hours": ones * math.nan}
        for which, subject in ((~first, "The job has"), (first, "A counter's first reading gives")):
            yield from self._offer("no-strokes", idle & which, [], changes, subject)
        changes = {"punches": table["hole.most_punches"], "perimeter": table["hole.most_perimeter"]}
        yield from self._offer("one-punch", self.uncounted, ["hole"], changes)
        repeated = self._unchecked & (table["repeats"] > 0) & np.isnan(table["counter.rise"])
        changes = {key: getattr(jobs, key) * (1 + table["repeats"]) for key in ("strokes", "hours")}
        yield from self._offer("duplicate-rows", repeated, [], changes)

    def _offer(
        self,
        code: str,
        which: Bools,
        keys: Sequence[str],
        changes: Any,
        word: str = "",
        like_inches: Bools | None = None,
    ) -> Iterator[OtherReading]:
        """Yields one reading for each file in which one of the `keys` was given.

        The `word` goes in place of the braces in the message.
        """
        if not which.any():
            return
        if "force" not in changes and (which & self._scaled).any():  # it follows the sizes
            other = calculate_force(structs.replace(self._jobs, **changes), self._shear_ratio)
            changes = changes | {"force": self._jobs.force * filled(other / self._calculated, 1.0)}
        read, otherwise, settle = (text.format(word) for text in _WORDS[code])
        facts, is_repeat = self._table.at(*keys[::-1]).facts, code == "duplicate-rows"
        groups = rows_by(facts.file, which)
        if is_repeat and len(groups) > 1:  # the repeats of all files are weighed together
            groups = {"": np.flatnonzero(which)}
        for source, rows in groups.items():
            checked = "checked: true" if source or is_repeat else "--checked"
            yield OtherReading(
                code=code,
                numbers=self._jobs.number[rows],
                changes={key: column[rows] for key, column in changes.items()},
                source=source,
                lines=facts.line[rows],
                read=read,
                otherwise=otherwise,
                settle=f"{settle}, or add {checked} if it is right as it is.",
                only_if_worse=is_repeat,
                like_inches=None if like_inches is None else like_inches[rows],
            )

    def _find_weak(self) -> Bools:
        """Finds a bare strength that is far under its material's, or under any sheet's."""
        table, jobs, entries = self._table, self._jobs, self._table["material.entry"]
        by_shear, looked_up = ~np.isnan(jobs.shear_strength), jobs.strength_source != ""
        strength = filled(jobs.shear_strength, jobs.tensile_strength)
        if not (weak := strength < 3 * WEAK_TENSILE).any():
            return weak
        bare = np.where(
            by_shear, table["shear_strength.is_bare"], table["tensile_strength.is_bare"]
        )
        bare = np.where(looked_up, get_figures(entries, "bare", bool), bare)
        least = np.where(looked_up, math.nan, get_figures(entries, "tensile_strength") / 4)
        least = filled(least, np.where(by_shear, WEAK_SHEAR, WEAK_TENSILE))
        weak &= bare & (strength < least) & ~table.is_checked(*STRENGTH[::-1])
        return weak

    def _scale_strengths(self, factor: float) -> dict[str, Any]:
        scale = np.where(self.weak, factor, 1)
        return {key: scale * getattr(self._jobs, key) for key in STRENGTH[1:]}

    def _find_style(self, key: str) -> Floats:
        table = self._table
        style = np.where(table.is_checked(key), Style.NONE, np.nan_to_num(table[f"{key}.style"]))
        # A scaled force depends only on ratios, so a bare length of its die shows the job's unit.
        of_die = self._scaled & (table.origin(key) != table.ids) & (style >= Style.BARE)
        return np.where(of_die, Style.METRIC, style)

    def _find_bare_lengths(self) -> Iterator[OtherReading]:
        jobs, stages = self._jobs, [key for key in forming.MAIN_KEYS if key in self._table.columns]
        thickness = self._find_style("thickness")
        sizes = combine_styles([self._find_style(key) for key in ("hole", *stages)])
        if not (which := self._by_sizes & (combine_styles([thickness, sizes]) >= Style.BARE)).any():
            return
        scale = np.where(sizes >= Style.BARE, INCH, 1)
        changes = {key: getattr(jobs, key) * scale for key in ("perimeter", "blank_perimeter")}
        changes["thickness"] = jobs.thickness * np.where(thickness >= Style.BARE, INCH, 1)
        changes |= self._scale_strengths(KSI) if self.weak.any() else {}
        if stages:
            scaled = map(forming.scale_stages, jobs.forming.tolist(), scale.tolist())
            changes["forming"] = np.fromiter(scaled, object, len(jobs))
        like_inches = np.isin(thickness, _INCH_STYLES) | np.isin(sizes, _INCH_STYLES)
        keys = [*stages, "hole"] if (sizes[which] >= Style.BARE).all() else ["thickness"]
        yield from self._offer("bare-lengths", which, keys, changes, like_inches=like_inches)

    def _find_unused_loads(self) -> Iterator[OtherReading]:
        table, jobs = self._table, self._jobs
        force = filled(jobs.force, self._calculated)
        reverse = filled(jobs.reverse_force, filled(jobs.snap_through, 0) * force)
        pushes = table["suspect.force"] > 1.001 * force
        throws = table["suspect.reverse"] > 1.001 * reverse
        changes = {"force": np.where(pushes, table["suspect.force"], jobs.force)}
        changes["reverse_force"] = np.where(throws, table["suspect.reverse"], jobs.reverse_force)
        suspect, headers = self._unchecked & (pushes | throws), table["suspect"]
        for header in dict.fromkeys(headers[suspect].tolist()):
            which = suspect & (headers == header)
            yield from self._offer("unused-load", which, ["suspect"], changes, quoted(header))
