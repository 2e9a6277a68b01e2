"""What each job must meet on its own, whatever its hours: the safeties and the press's limits."""

import math
from typing import Literal

import numpy as np
from msgspec import Struct

from press_fatigue.assessment.results.limits import Limits
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.press_model import Duty, PressModel
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.fatigue.method import NOISE, Response
from press_fatigue.mechanics.drive import ALLOWED_FLUCTUATION
from press_fatigue.model.arrays import Bools, Floats
from press_fatigue.wording import quoted

LimitKind = Literal["fatigue", "yield", "rating", "flywheel", "motor"]


class Criterion(Struct, frozen=True):
    kind: LimitKind
    name: str  # the section's, or the kind again
    usage: Floats  # each job's demand over what is allowed: above 1 it is not ok; NaN if unknown
    section: int | None = None

    def __str__(self) -> str:
        if self.section is None:
            return f"the {self.kind}"
        return f"{self.kind} at section {quoted(self.name)}"


def section_criteria(
    model: PressModel, section: SectionResults, response: Response
) -> list[Criterion]:
    """Against the section's present limit. `response` may be that to other jobs than the log's."""
    wanted, limit = model.analysis.min_safety, max(section.present_limit, NOISE)
    return [
        Criterion("fatigue", section.name, wanted / limit * response.stress, section.index),
        Criterion("yield", section.name, max(wanted, 1) / response.yield_safety, section.index),
    ]


def damage_criterion(section: SectionResults, response: Response) -> Criterion:
    """Failed by a job that reaches the present limit of its own slope, whatever min_safety is."""
    limit = np.maximum(section.limit_for(response.slopes), NOISE)
    usage = response.stress / limit * math.nextafter(1, 2)  # to reach it is to fail
    return Criterion("fatigue", section.name, usage, section.index)


def press_criteria(model: PressModel, duty: Duty, limits: Limits) -> list[Criterion]:
    """Only those that the press file supports."""
    press, criteria = model.press, []
    if press.rated_force is not None:
        usage = duty.forces.cutting / limits.available_force
        criteria.append(Criterion("rating", "rating", usage))
    if press.flywheel is not None:
        criteria.append(Criterion("flywheel", "flywheel", limits.fluctuation / ALLOWED_FLUCTUATION))
    if press.motor is not None:
        criteria.append(Criterion("motor", "motor", limits.power / press.motor.power))
    return criteria


def failed_criteria(results: FatigueResults) -> list[Criterion]:
    """Those that any job of the log fails, whether it has run or not."""
    criteria = failed(press_criteria(results.model, results.duty, results.limits))
    for section in results.sections:
        criteria += failed(section_criteria(results.model, section, section.response))
    return criteria


def failed(criteria: list[Criterion]) -> list[Criterion]:
    return [criterion for criterion in criteria if (criterion.usage > 1).any()]


def failing(criteria: list[Criterion], among: Bools) -> Bools:
    """Those of some jobs that fail any of the criteria."""
    fails = np.zeros(len(among), dtype=bool)
    for criterion in criteria:
        fails |= criterion.usage > 1
    return fails & among
