"""The assessment of one log: the one result from which every report is drawn."""

from functools import cached_property

from msgspec import Struct

from press_fatigue.assessment.judgement import caveats
from press_fatigue.assessment.judgement.advice import Advice
from press_fatigue.assessment.judgement.allowances import endurance_force
from press_fatigue.assessment.judgement.doubts import weigh
from press_fatigue.assessment.judgement.findings import worst_verdict
from press_fatigue.assessment.judgement.verdict import judge
from press_fatigue.assessment.results.dies import DieResults, group_by_die
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.model.log import Log
from press_fatigue.model.notes import Note
from press_fatigue.model.verdicts import VERDICTS


class Assessment:
    """What a fleet's one line does not show is worked out only when a report asks for it."""

    def __init__(self, log: Log) -> None:
        self.log = log
        self.fatigue = results = FatigueResults(PressModel(log.press, log.analysis), log.jobs)
        weighed = weigh(log, results)
        self.doubts = weighed.doubts
        findings = judge(results, self.doubts)
        self.verdict, self.reasons = worst_verdict(findings), [f.reason for f in findings]
        self.not_checked = caveats.not_checked(results)
        self.warnings = [*log.warnings, *weighed.warnings, *caveats.warnings(results, log.given)]

    @cached_property
    def advice(self) -> Advice:
        return Advice(self.fatigue, self.doubts)

    @cached_property
    def endurance_force(self) -> float:
        return endurance_force(self.fatigue, self.fatigue.hardest_job)

    @cached_property
    def dies(self) -> DieResults | None:
        return group_by_die(self.fatigue)

    @cached_property
    def assumptions(self) -> list[Note]:
        return caveats.assumptions(self.fatigue)

    @property
    def urgency(self) -> tuple[bool, int, float, float]:
        """Sorts the worst press first."""
        results = self.fatigue
        rank = VERDICTS.index(self.verdict)
        return not results.stop, -rank, -results.used, results.critical.fatigue_safety


class UnreadLog(Struct, frozen=True):
    """A log of a fleet that could not be read."""

    file: str
    error: str
