"""The assessment of one log: the one result from which every report is drawn."""

import numpy as np
from msgspec import Struct

from press_fatigue.assessment import advice, assumptions, verdict
from press_fatigue.assessment.calculation import Calculation, calculate
from press_fatigue.assessment.chain import Chain
from press_fatigue.assessment.limits import checks_not_made
from press_fatigue.assessment.punches import Allowance, allowance
from press_fatigue.model.log import Log
from press_fatigue.model.notes import Note
from press_fatigue.model.verdicts import VERDICTS, Verdict


class Assessment(Struct, frozen=True, kw_only=True):
    log: Log
    figures: Calculation
    verdict: Verdict
    reasons: list[str]
    advice: list[str]
    cliff: str | None
    crack_test_hours: float
    allowed: Allowance | None  # for the jobs that are not ok on their own
    not_checked: list[Note]
    assumptions: list[Note]
    warnings: list[Note]

    @property
    def urgency(self) -> tuple[int, float, float]:
        """Sorts the worst press first."""
        critical = self.figures.critical
        return -VERDICTS.index(self.verdict), -critical.life.used, critical.fatigue_safety


class Failure(Struct, frozen=True):
    """A log of a fleet that could not be read."""

    file: str
    error: str


def assess(log: Log) -> Assessment:
    chain = Chain(log.press, log.analysis)
    found = calculate(chain, log.jobs)
    criteria = found.criteria()
    word, reasons = verdict.judge(found, criteria)
    over = np.flatnonzero(verdict.offending(found, criteria))
    allowed = allowance(chain, log.jobs, found.duty, over) if len(over) else None
    return Assessment(
        log=log,
        figures=found,
        verdict=word,
        reasons=reasons,
        advice=advice.advice(found, allowed),
        cliff=advice.cliff(found),
        crack_test_hours=verdict.crack_test_hours(found),
        allowed=allowed,
        not_checked=checks_not_made(log.press),
        assumptions=assumptions.assumptions(found),
        warnings=[*log.warnings, *assumptions.warnings(found, log.given)],
    )
