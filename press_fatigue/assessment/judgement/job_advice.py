"""Which jobs to lighten in future, and by how much. Life that is used stays used."""

import math

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.judgement import phrases
from press_fatigue.assessment.judgement.allowances import Allowance, find_allowance
from press_fatigue.assessment.judgement.criteria import (
    failed,
    failing,
    future_criteria,
    press_criteria,
)
from press_fatigue.assessment.judgement.findings import Action
from press_fatigue.assessment.judgement.steady import find_steady_stresses
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.arrays import Bools
from press_fatigue.model.columns import rows_by

MAX_ACTIONS = 3


class Lightening:
    """Finds the jobs that are too heavy `among` some, and the most that is ok for each."""

    def __init__(self, results: FatigueResults, among: Bools) -> None:
        self._results, model = results, results.model
        criteria = failed(press_criteria(model, results.duty, results.limits))
        for section in results.sections:
            criteria += failed(future_criteria(model, section, section.future_response))
        self.heavy = failing(criteria, among)
        self.by_fatigue = failing([c for c in criteria if c.kind == "fatigue"], among).any()
        self.steady = find_steady_stresses(results, criteria, among)

        # Lighter jobs do little for a section at which the steady loads do most of the harm.
        repaired = [each.section.index for each in self.steady]
        to_lighten = failing([c for c in criteria if c.section not in repaired], among)
        self.allowed: Allowance | None = None
        self.rows: list[int] = []  # of `allowed`: one for each die, or job without a die
        self.force_factors: list[float] = []  # for each of those; NaN where none is enough
        if to_lighten.any() and not results.stop and results.used < 1:
            sections = [section for section in results.sections if section.index not in repaired]
            self.allowed = find_allowance(results, np.flatnonzero(to_lighten), sections)
            self._choose_rows(self.allowed)

    def _choose_rows(self, allowed: Allowance) -> None:
        """Of a die's runs, takes the one that allows the least. Its advice fits them all."""
        dies, by_force = self._results.jobs.die[allowed.jobs], np.isnan(allowed.punches)
        least = np.where(by_force, allowed.force, allowed.punches)
        factors = dict(
            zip(np.flatnonzero(dies == ""), allowed.force_factor[dies == ""], strict=True)
        )
        for kind in (by_force, ~by_force):
            for runs in rows_by(dies, kind & (dies != "")).values():
                factors[runs[least[runs].argmin()]] = allowed.force_factor[runs].min()
        self.rows = sorted(map(int, factors))
        self.force_factors = [float(factors[row]) for row in self.rows]

    def actions(self) -> list[Action]:
        """Jobs that get the same advice share one action."""
        if self.allowed is None:
            return []
        jobs, names, told = self._results.jobs, dict[tuple[str, str], list[str]](), 0
        for row, factor in zip(self.rows, self.force_factors, strict=True):
            advice = (self._ways(self.allowed, row, factor), str(self.allowed.limited_by[row]))
            if advice not in names and len(names) == MAX_ACTIONS:
                break
            names.setdefault(advice, []).append(phrases.name_job(jobs, int(self.allowed.jobs[row])))
            told += 1
        actions = [_reduction(wording.list_some(who), *advice) for advice, who in names.items()]
        dies = jobs.die[self.allowed.jobs[self.rows]]
        if rest := len(self.rows) - told:
            count = wording.counted(rest, "more die" if all(dies[told:]) else "more job")
            message = f"Lighten {count}. The report with --details says by how much."
            actions.append(Action("lighten-more", f"lighten {count}", message))
        if any(dies):
            message = "For a changed die, keep its old row, and add one with `from: DATE`."
            actions.append(Action("die-version", "keep the die's old row", message))
        return actions

    def _ways(self, allowed: Allowance, row: int, force_factor: float) -> str:
        """The ways to lighten a job enough. There may be none."""
        punches, force, ways = allowed.punches[row], allowed.force[row], []
        if punches > 0:
            now = self._results.jobs.punches[allowed.jobs[row]]
            ways.append(f"with at most {wording.counted(punches, 'punch')}, not {now:,.0f}")
        elif force:
            ways.append(f"at no more than {phrases.force_limit(self._results.log, force)}")
        if not math.isnan(force_factor):
            ways.append(
                f"with staggered or shear-ground punches and a force_factor of {force_factor:g}"
            )
        return ", or ".join(ways)


def _reduction(who: str, ways: str, limit: str) -> Action:
    if not ways:
        message = f"Move {who} to a larger press (limit: {limit})."
        return Action("move-job", f"move {who} to a larger press", message)
    return Action("lighten", f"lighten {who}", f"In future, run {who} {ways} (limit: {limit}).")
