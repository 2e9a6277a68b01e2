"""Whether the shaft is cracked, bent or too likely to have a crack, so that the press must stop."""

import datetime

import numpy as np
from msgspec import Struct

from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.assessment.results.timeline import Timeline
from press_fatigue.model.shaft import Shaft

MIN_SURVIVAL = 0.5


class Yielding(Struct, frozen=True):
    job: int
    section: SectionResults


class ShaftFailure(Struct, frozen=True, kw_only=True):
    """The sections of `likely_crack` and `used_up` are those of the history without guesses."""

    crack: datetime.date | None = None  # the day of the test that found one
    yielding: Yielding | None = None  # the worst one that no check of the run-out has come after
    likely_crack: SectionResults | None = None  # its survival is under MIN_SURVIVAL
    used_up: SectionResults | None = (
        None  # in its place, by the rules that learn nothing from tests
    )

    @property
    def stops(self) -> bool:
        return bool(self.crack or self.yielding or self.likely_crack or self.used_up)


def find_failure(
    shaft: Shaft, sections: list[SectionResults], timeline: Timeline, known: list[SectionResults]
) -> ShaftFailure:
    """`known` are the sections without the guesses, since a guess never stops a press."""
    crack = next((test.date for test in shaft.own_tests if test.result == "cracked"), None)
    # Most shafts are stronger than the standard's, so survival is over a half until its D is 1.
    spent = [s for s in known if s.spectrum.consistent and s.standard_damage.used >= 1]
    unlikely = [s for s in spent if s.survival.after(0) < MIN_SURVIVAL]
    used_up = [s for s in known if not s.spectrum.consistent and s.used >= 1]
    return ShaftFailure(
        crack=crack,
        yielding=_find_yielding(sections, timeline),
        likely_crack=min(unlikely, key=lambda s: s.survival.after(0), default=None),
        used_up=max(used_up, key=lambda s: s.used, default=None),
    )


def _find_yielding(sections: list[SectionResults], timeline: Timeline) -> Yielding | None:
    worst, least = None, 1.0
    for section in sections:
        if section.yield_safety < least:
            safeties = np.where(timeline.may_have_bent, section.response.yield_safety, np.inf)
            if safeties.min() < least:
                worst, least = Yielding(int(safeties.argmin()), section), safeties.min()
    return worst
