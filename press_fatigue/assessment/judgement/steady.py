"""Sections that fail more by what always bends the shaft than by any job."""

import numpy as np
from msgspec import Struct, structs

from press_fatigue import wording
from press_fatigue.assessment.judgement.criteria import Criterion, failing
from press_fatigue.assessment.judgement.findings import Finding
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.model.arrays import Bools


class SteadyStress(Struct, frozen=True):
    section: SectionResults
    stress: float  # with the press running empty
    of: float  # under the worst job
    by_offset: bool  # and not by weights or a belt

    @property
    def reason(self) -> str:
        cause = "A bearing's offset" if self.by_offset else "The steady load on the shaft"
        return (
            f"{cause} does most of the stress at section {wording.quoted(self.section.name)}: it "
            f"has {wording.fixed(self.stress, 1)} MPa with the press running empty, "
            f"{wording.fixed(self.of, 1)} MPa under the worst job, and a fatigue limit of "
            f"{wording.fixed(self.section.limit, 1)} MPa."
        )

    @property
    def advice(self) -> str:
        mend = (
            "Align or renew the bearings, and correct their offset in the press file."
            if self.by_offset
            else "Lighten the weights or the belt's pull under shaft.loads, or move them nearer "
            "to a bearing."
        )
        name = wording.quoted(self.section.name)
        return f"{mend} Lighter jobs do little for section {name}. Then assess again."


def idle_stress(model: PressModel, section: int) -> float:
    empty = model.at_force(model.stroke_at(model.press.crank.eccentricity), np.zeros(1))
    return float(model.respond(section, empty).stress[0])


def steady_stresses(
    results: FatigueResults, criteria: list[Criterion], among: Bools
) -> list[SteadyStress]:
    """Of the sections at which some of the jobs fail, the worst first."""
    model, steady = results.model, []
    for section in results.sections:
        own = [criterion for criterion in criteria if criterion.section == section.index]
        if not failing(own, among).any():
            continue
        idle, worst = idle_stress(model, section.index), section.response.stress[among].max()
        if idle > worst / 2 or idle * model.analysis.min_safety > section.limit:
            by_offset = idle_stress(_aligned(model), section.index) < idle / 2
            steady.append(SteadyStress(section, idle, float(worst), by_offset))
    return sorted(steady, key=lambda each: -each.of / each.section.limit)


def steady_findings(
    results: FatigueResults, criteria: list[Criterion], among: Bools
) -> list[Finding]:
    return [Finding("watch", s.reason) for s in steady_stresses(results, criteria, among)[:1]]


def _aligned(model: PressModel) -> PressModel:
    shaft = model.press.shaft
    bearings = tuple(structs.replace(bearing, offset=0.0) for bearing in shaft.bearings)
    press = structs.replace(model.press, shaft=structs.replace(shaft, bearings=bearings))
    return PressModel(press, model.analysis)
