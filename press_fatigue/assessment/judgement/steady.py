"""Sections at which a bearing's offset or a steady load does more harm than any job."""

import numpy as np
from msgspec import Struct, structs

from press_fatigue import wording
from press_fatigue.assessment.judgement.criteria import Criterion, failing
from press_fatigue.assessment.judgement.findings import Action, Finding
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.model.arrays import Bools


class SteadyStress(Struct, frozen=True):
    section: SectionResults
    idle: float  # with the press running empty
    loaded: float  # under the worst job
    by_offset: bool  # and not by weights or a belt

    @property
    def finding(self) -> Finding:
        cause = "A bearing's offset" if self.by_offset else "The steady load on the shaft"
        message = (
            f"{cause} causes most of the stress at {wording.quoted(self.section.name)}: "
            f"{wording.fixed(self.idle, 1)} MPa with the press running empty, and "
            f"{wording.fixed(self.loaded, 1)} MPa under the worst job (fatigue limit: "
            f"{wording.fixed(self.section.limit, 1)} MPa)."
        )
        return Finding("steady-stress", "watch", message)

    @property
    def action(self) -> Action:
        """The old figure must stay in the file, or the damage that it did would be erased."""
        if self.by_offset:
            message = (
                "Align or renew the bearings. Keep the old offset in the press file, and add the "
                "day of the repair to that bearing as `until: DATE`."
            )
            return Action("align", "align the bearings", message)
        message = (
            "Lighten the weights or the belt's pull. Under shaft.loads, keep the part that was "
            "removed as a load of its own, and add the day to it as `until: DATE`."
        )
        return Action("lighten-shaft", "lighten the steady load on the shaft", message)


def idle_stress(model: PressModel, section: int) -> float:
    empty = model.stroke_at(model.press.crank.eccentricity).at_force(np.zeros(1))
    return float(model.respond(section, empty).stress[0])


def find_steady_stresses(
    results: FatigueResults, criteria: list[Criterion], among: Bools
) -> list[SteadyStress]:
    """Looks only at the sections at which some of the jobs fail. The worst comes first."""
    model, steady = results.model, []
    for section in results.sections:
        own = [criterion for criterion in criteria if criterion.section == section.index]
        if not failing(own, among).any():
            continue
        idle = idle_stress(model, section.index)
        worst = float(section.future_response.stress[among].max())
        too_high = max(worst * model.analysis.min_safety, worst) >= section.design_limit
        if too_high and (idle > worst / 2 or idle * model.analysis.min_safety > section.limit):
            by_offset = idle_stress(_aligned(model), section.index) < idle / 2
            steady.append(SteadyStress(section, idle, worst, by_offset))
    return sorted(steady, key=lambda each: -each.loaded / each.section.limit)


def _aligned(model: PressModel) -> PressModel:
    shaft = model.press.shaft
    bearings = tuple(structs.replace(bearing, offset=0.0) for bearing in shaft.bearings)
    press = structs.replace(model.press, shaft=structs.replace(shaft, bearings=bearings))
    return PressModel(press, model.analysis)
