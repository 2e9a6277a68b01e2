"""The assessment of one log: the one result from which every report is drawn."""

import math
from functools import cached_property

import numpy as np
from msgspec import Struct

from press_fatigue.assessment.judgement import caveats, what_if
from press_fatigue.assessment.judgement.advice import choose_actions
from press_fatigue.assessment.judgement.doubts import weigh_doubts
from press_fatigue.assessment.judgement.findings import Action
from press_fatigue.assessment.judgement.job_advice import Lightening
from press_fatigue.assessment.judgement.safe_forces import die_limits, endurance_force
from press_fatigue.assessment.judgement.verdict import judge
from press_fatigue.assessment.results.dies import DieResults, group_by_die
from press_fatigue.assessment.results.log import FatigueResults, calculate_results
from press_fatigue.model.arrays import Bools, Floats
from press_fatigue.model.log import Log
from press_fatigue.model.notes import Note


class FutureLimits:
    """What future work may ask of a shaft, given the results of its past."""

    def __init__(self, results: FatigueResults, jobs: Bools, dies: DieResults | None) -> None:
        self._results, self._jobs, self._dies = results, jobs, dies

    @cached_property
    def force(self) -> float:
        return endurance_force(self._results, self._results.hardest_job)

    @cached_property
    def die_forces(self) -> Floats:
        return die_limits(self._results, self._dies) if self._dies else np.empty(0)

    @cached_property
    def lightening(self) -> Lightening:
        return Lightening(self._results, self._jobs)


class Assessment:
    """Holds the verdict. The rest is calculated only when a report asks for it."""

    def __init__(self, log: Log) -> None:
        self.log = log
        self._judgement, harmless = weigh_doubts(judge(calculate_results(log)))
        self.fatigue = results = self._judgement.results
        self.verdict, self.findings = self._judgement.verdict, self._judgement.findings
        self.reasons = [finding.message for finding in self.findings]
        self.doubts = self._judgement.doubts
        self.not_checked = caveats.not_checked(results)
        self.warnings = [*log.warnings, *self.doubts, *harmless, *caveats.warnings(results)]

    @cached_property
    def present_limits(self) -> FutureLimits:
        """The limits of the shaft as it is now. JSON and CSV give these."""
        return FutureLimits(self.fatigue, self.fatigue.judged_jobs, self.dies)

    @property
    def awaits_test(self) -> bool:
        """Until a test that is due now has been done, the present limit says little."""
        results = self.fatigue
        is_due = results.crack_test_hours == 0 and results.consistent and not results.stop
        return is_due and (not results.timeline.is_tested or results.used >= 1)

    @cached_property
    def advised_limits(self) -> FutureLimits:
        """The limits in the text of a report. While it `awaits_test`, those after a clean test."""
        if not self.awaits_test:
            return self.present_limits
        tested = self._after_test
        worse = judge(tested).results if tested.test_covers_a_guess else tested
        return FutureLimits(worse, self.fatigue.judged_jobs, self.dies)

    @cached_property
    def _after_test(self) -> FatigueResults:
        return calculate_results(what_if.add_clean_test(self.fatigue))

    @property
    def safe_force(self) -> float:
        return self.advised_limits.force

    @cached_property
    def actions(self) -> list[Action]:
        return choose_actions(self._judgement, self.advised_limits.lightening)

    @cached_property
    def what_ifs(self) -> list[what_if.WhatIf]:
        return what_if.find_what_ifs(self._judgement, lambda: self._after_test)

    @cached_property
    def force_reserve(self) -> float:
        """The share by which all forces could rise before the verdict stops being ok."""
        return what_if.find_force_reserve(self._judgement) if self.verdict == "ok" else math.nan

    @cached_property
    def dies(self) -> DieResults | None:
        return group_by_die(self.fatigue)

    @property
    def worst_die(self) -> str:
        """The die that costs the most life, or else the heaviest. Empty if no job has a die."""
        return next(filter(None, self.dies.name), "") if self.dies else ""

    @cached_property
    def assumptions(self) -> list[Note]:
        return caveats.assumptions(self.fatigue)

    @property
    def urgency(self) -> tuple[int, float, float]:
        """Sorts the worst press first."""
        return -self._judgement.severity, -self.fatigue.used, self.fatigue.critical.fatigue_safety


class UnreadLog(Struct, frozen=True):
    """A log of a fleet that could not be read."""

    file: str
    error: str
