"""Whether the shaft is cracked, used up or bent, and so has no hours left."""

import datetime

import numpy as np
from msgspec import Struct

from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.assessment.results.timeline import Timeline


class Yielding(Struct, frozen=True):
    job: int
    section: SectionResults


class ShaftFailure(Struct, frozen=True):
    crack: datetime.date | None  # the test that found one
    used_up: SectionResults | None  # by the log's own jobs, without the prior hours
    bend: Yielding | None  # the worst yield that no check of the run-out has come after

    @property
    def stops(self) -> bool:
        return bool(self.crack or self.used_up or self.bend)


def find_failure(sections: list[SectionResults], timeline: Timeline) -> ShaftFailure:
    crack = next((test.date for test in timeline.tests if test.result == "cracked"), None)
    spent = sorted((s for s in sections if s.used >= 1), key=lambda s: -s.used)
    used_up = next((s for s in spent if max(w.used_without_prior for w in s.governing) >= 1), None)

    bend, least = None, 1.0
    for section in sections:
        if section.yield_safety < least:
            safeties = np.where(timeline.may_have_bent, section.response.yield_safety, np.inf)
            if safeties.min() < least:
                bend, least = Yielding(int(safeties.argmin()), section), safeties.min()
    return ShaftFailure(crack, used_up, bend)
