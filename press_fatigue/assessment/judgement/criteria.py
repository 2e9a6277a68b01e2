"""What each job must meet, however long it runs: the safety factors and the press's limits."""

import math
from typing import Literal

import numpy as np
from msgspec import Struct, structs

from press_fatigue.assessment.results.duty import Duty
from press_fatigue.assessment.results.limits import Limits
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.fatigue.method import NOISE, Response
from press_fatigue.mechanics.drive import ALLOWED_FLUCTUATION
from press_fatigue.model.arrays import Bools, Floats
from press_fatigue.wording import quoted

LimitKind = Literal["fatigue", "yield", "rating", "reverse rating", "flywheel", "motor"]


class Criterion(Struct, frozen=True):
    kind: LimitKind
    name: str  # the section's, or the kind again
    usage: Floats  # each job's demand over what is allowed: above 1 it fails; NaN if unknown
    section: int | None = None

    def __str__(self) -> str:
        if self.section is None:
            return f"the {self.kind}"
        return f"{self.kind} at {quoted(self.name)}"


def safety_criteria(
    model: PressModel, section: SectionResults, response: Response, limit: float
) -> list[Criterion]:
    """Holds some jobs' response to min_safety, against a fatigue limit and against yield."""
    required, limit = model.analysis.min_safety, max(limit, NOISE)
    return [
        Criterion("fatigue", section.name, required / limit * response.stress, section.index),
        Criterion("yield", section.name, max(required, 1) / response.yield_safety, section.index),
    ]


def damage_criterion(
    section: SectionResults, response: Response, ceiling: float = math.inf
) -> Criterion:
    """A job fails this if it uses life, or if its stress reaches a ceiling."""
    limit = np.maximum(np.minimum(section.limit_for(response.slopes), ceiling), NOISE)
    usage = response.stress / limit * math.nextafter(1, 2)  # to reach the limit is to fail
    return Criterion("fatigue", section.name, usage, section.index)


def future_criteria(
    model: PressModel, section: SectionResults, response: Response
) -> list[Criterion]:
    """What advised work must meet. It uses no life, even where min_safety is under 1."""
    criteria = safety_criteria(model, section, response, section.design_limit)
    return [*criteria, damage_criterion(section, response, section.limit)]


def press_criteria(model: PressModel, duty: Duty, limits: Limits) -> list[Criterion]:
    """Returns the criteria for which the press file has the figures."""
    press, usages = model.press, dict[LimitKind, Floats]()
    if press.rated_force is not None:
        usages["rating"] = duty.forces.cutting / limits.available_force
    if press.reverse_rating is not None:  # the press's own snap_through is only an assumption
        reverse = duty.forces.reverse * duty.reverse_is_given
        usages["reverse rating"] = np.round(reverse / press.reverse_rating, 12)
    if press.flywheel is not None:
        usages["flywheel"] = limits.fluctuation / ALLOWED_FLUCTUATION
    if press.motor is not None:
        usages["motor"] = limits.power / press.motor.power
    return [Criterion(kind, kind, usage) for kind, usage in usages.items()]


def failed_criteria(results: FatigueResults) -> list[Criterion]:
    """Returns the criteria that any job of the log fails, whether it has run or not.

    Where the life is used up, every job would fail, so the standard's limit tells them apart.
    """
    criteria = failed(press_criteria(results.model, results.duty, results.limits))
    for section in results.sections:
        response, limit = _judged_response(results, section), section.design_limit or section.limit
        criteria += failed(safety_criteria(results.model, section, response, limit))
    return criteria


def _judged_response(results: FatigueResults, section: SectionResults) -> Response:
    """A job is judged as it would run now. An overload from before a repair stays until a test."""
    future = section.future_response
    if not results.model.future_period:
        return future
    past = section.response.stress
    overloads = past * (results.timeline.open & (past >= section.limit))
    return structs.replace(future, stress=np.maximum(future.stress, overloads))


def failed(criteria: list[Criterion]) -> list[Criterion]:
    return [criterion for criterion in criteria if (criterion.usage > 1).any()]


def failing(criteria: list[Criterion], among: Bools) -> Bools:
    """Returns those of some jobs that fail any of the criteria."""
    fails = np.zeros(len(among), dtype=bool)
    for criterion in criteria:
        fails |= criterion.usage > 1
    return fails & among
