"""What the user is told beside the figures: the assumptions made, and the warnings."""

import numpy as np

from press_fatigue import wording
from press_fatigue.assessment.judgement.history_notes import (
    history_assumptions,
    history_not_checked,
    history_warnings,
)
from press_fatigue.assessment.judgement.life_notes import low_cycle_warnings, rule_assumptions
from press_fatigue.assessment.judgement.method_notes import (
    method_assumptions,
    method_warnings,
    steel_assumptions,
)
from press_fatigue.assessment.judgement.press_notes import (
    checks_not_made,
    press_assumptions,
    press_warnings,
)
from press_fatigue.assessment.judgement.section_notes import finish_assumptions, section_warnings
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.arrays import Floats, Texts
from press_fatigue.model.notes import Note

UNKNOWABLE = Note(
    "unknowable",
    "Overload hits that are not in the log, existing cracks and corrosion are not known here. "
    "This calculation does not replace inspection.",
)


def assumptions(results: FatigueResults) -> list[Note]:
    model = results.model
    return [
        *_sheets(results),
        *press_assumptions(results),
        *finish_assumptions(model.strengths),
        *steel_assumptions(model.press.shaft.material.name),
        *method_assumptions(model),
        *history_assumptions(results),
        *rule_assumptions(results.critical.spectrum),
        UNKNOWABLE,
    ]


def _looked_up(keys: Texts, values: Floats, unit: str) -> str:
    pairs = {pair for pair in zip(keys.tolist(), values.tolist(), strict=True) if pair[0]}
    texts = [f"{key} ({wording.significant(value, 4)} {unit})" for key, value in sorted(pairs)]
    return wording.list_some(texts, 12)


def _sheets(results: FatigueResults) -> list[Note]:
    jobs, notes = results.jobs, []
    by_ratio = np.isnan(jobs.shear_strength) & np.isnan(jobs.force)
    if strengths := _looked_up(
        jobs.strength_source[by_ratio], jobs.tensile_strength[by_ratio], "MPa"
    ):
        notes.append(Note("sheet-strength", f"Tensile strength by material: {strengths}."))
    if gauges := _looked_up(jobs.gauge, jobs.thickness, "mm"):
        notes.append(Note("gauge", f"Thickness by gauge: {gauges}."))
    if by_ratio.any():
        ratio = results.model.analysis.shear_ratio
        notes.append(Note("shear-ratio", f"Shear strength is {ratio:g} x tensile strength."))
    if jobs.assumed_load.any():
        share = wording.percent(
            results.duty.strokes[jobs.assumed_load].sum() / (results.strokes or 1)
        )
        message = f"{share} of the strokes have no die with a known load: other_dies gives theirs."
        notes.append(Note("other-dies", message))
    return notes


def not_checked(results: FatigueResults) -> list[Note]:
    return checks_not_made(results) + history_not_checked(results)


def warnings(results: FatigueResults, given: frozenset[str]) -> list[Note]:
    notes = section_warnings(results.model) + method_warnings(results, given)
    if not results.strokes:
        notes.append(Note("no-strokes", "No job has any strokes, so nothing was assessed."))
    notes += press_warnings(results) + history_warnings(results)
    if yielding := [wording.quoted(s.name) for s in results.sections if s.yield_safety < 1]:
        message = (
            f"The stress passes the yield limit at {wording.list_some(yielding)}. "
            "The S-N curve does not hold there, so do not rely on that life."
        )
        return [*notes, Note("above-yield", message)]
    return notes + low_cycle_warnings(results.critical.response.curve, results.critical.stress)
