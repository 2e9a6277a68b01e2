"""When the next crack test is due, and why."""

import math
from collections.abc import Iterator
from typing import Literal

import numpy as np
from msgspec import Struct

from press_fatigue.assessment.results.levels import LoadLevels
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.assessment.results.timeline import Timeline
from press_fatigue.fatigue.cumulative_damage import CumulativeDamage
from press_fatigue.model.arrays import Bools
from press_fatigue.model.jobs import Jobs

SEVERE_OVERLOAD = 1.5  # times the fatigue limit: one such stroke can start a crack. A judgement.
RETEST_FACTOR = 1.01  # from this strength factor on, the verdict relies on the test
MAX_RETEST_HOURS = 2000

TestCause = Literal["severe-overload", "weak-shaft", "new-die", "retest"]


class DueTest(Struct, frozen=True):
    hours: float  # at the current workload
    cause: TestCause
    section: SectionResults
    job: int | None = None  # the one that is to blame, if one is


def find_due_tests(
    sections: list[SectionResults], jobs: Jobs, levels: LoadLevels, timeline: Timeline
) -> list[DueTest]:
    """Returns every reason for a test that any section has. The one that is due first leads."""
    overloaded = [section for section in sections if not section.unlimited]
    new_dies = _find_new_dies(jobs, timeline) if any(s.learns for s in overloaded) else None
    due = [test for s in overloaded for test in _of_section(s, levels, timeline, new_dies)]
    return sorted(
        (test for test in due if test.hours < math.inf),
        key=lambda test: (
            test.hours,
            test.cause != "severe-overload",
            -test.section.open_stress / test.section.limit,
            test.section.fatigue_safety,
        ),
    )


def _find_new_dies(jobs: Jobs, timeline: Timeline) -> Bools:
    """The open jobs whose die no closed job had."""
    tested = {"", *jobs.die[timeline.tested].tolist()}
    is_new = np.array([die not in tested for die in jobs.die.tolist()], dtype=bool)
    return np.where(timeline.open, is_new, False)


def _of_section(
    section: SectionResults, levels: LoadLevels, timeline: Timeline, new_dies: Bools | None
) -> Iterator[DueTest]:
    stress = section.response.stress
    if section.open_stress >= SEVERE_OVERLOAD * section.tested_limit:
        yield DueTest(0.0, "severe-overload", section, int((stress * timeline.open).argmax()))
    yield DueTest(min(d.weak_hours_left for d in section.governing), "weak-shaft", section)

    # The logged forces may be too high, so a test proves little about other dies.
    if new_dies is not None and (new_dies & (stress >= section.limit)).any():
        as_new = CumulativeDamage(section.spectrum, levels.open_history, "miner")
        severe = section.open_stress >= SEVERE_OVERLOAD * section.limit
        job = int((stress * new_dies).argmax())
        yield DueTest(0.0 if severe else as_new.weak_hours_left, "new-die", section, job)

    # A million strokes are thin proof, and bushes wear.
    goes_on = section.future_response.stress[timeline.recent] >= section.limit
    if section.strength_factor >= RETEST_FACTOR and goes_on.any():
        interval = min(timeline.tested_hours, MAX_RETEST_HOURS)
        yield DueTest(max(interval - timeline.open_hours, 0.0), "retest", section)
