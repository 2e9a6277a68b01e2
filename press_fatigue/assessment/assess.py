"""The assessment of one log: the one result from which every report is drawn."""

from functools import cached_property

import numpy as np
from msgspec import Struct

from press_fatigue.assessment import advice, assumptions, verdict
from press_fatigue.assessment.calculation import calculate
from press_fatigue.assessment.chain import Chain
from press_fatigue.assessment.limits import checks_not_made
from press_fatigue.assessment.punches import Allowance, allowance
from press_fatigue.model.log import Log
from press_fatigue.model.notes import Note
from press_fatigue.model.verdicts import VERDICTS


class Assessment:
    """What a fleet's one line does not show is worked out only when a report asks for it."""

    def __init__(self, log: Log) -> None:
        self.log = log
        self.figures = found = calculate(Chain(log.press, log.analysis), log.jobs)
        criteria = found.criteria()
        self.verdict, self.reasons = verdict.judge(found, criteria)
        self.crack_test_hours = verdict.crack_test_hours(found)
        self.not_checked = checks_not_made(log.press)
        self.warnings = [*log.warnings, *assumptions.warnings(found, log.given)]
        self._offending = np.flatnonzero(verdict.offending(found, criteria))

    @cached_property
    def allowed(self) -> Allowance | None:
        """For the jobs that are not ok on their own."""
        found, jobs = self.figures, self._offending
        return allowance(found.chain, found.jobs, found.duty, jobs) if len(jobs) else None

    @cached_property
    def advice(self) -> list[str]:
        return advice.advice(self.figures, self.allowed)

    @cached_property
    def cliff(self) -> str | None:
        return advice.cliff(self.figures)

    @cached_property
    def assumptions(self) -> list[Note]:
        return assumptions.assumptions(self.figures)

    @property
    def urgency(self) -> tuple[int, float, float]:
        """Sorts the worst press first."""
        critical = self.figures.critical
        return -VERDICTS.index(self.verdict), -critical.life.used, critical.fatigue_safety


class Failure(Struct, frozen=True):
    """A log of a fleet that could not be read."""

    file: str
    error: str
