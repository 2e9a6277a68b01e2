"""The working from the sheet and the die to the force of a stroke."""

import math
import re

import numpy as np

from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.explain.steps import CalculationTrace, Origin
from press_fatigue.mechanics import stages
from press_fatigue.mechanics.die_load import FORMING_WORK_FACTOR, DieLoad
from press_fatigue.model.forming import Bend, Draw
from press_fatigue.model.jobs import Jobs

PERIMETER_FORMULAS = {  # of the sizes in mm, the smaller first
    "round": "pi*{0}",
    "square": "4*{0}",
    "rectangle": "2*({0} + {1})",
    "obround": "pi*{0} + 2*({1} - {0})",
    "hexagon": "2*sqrt(3)*{0}",
    "triangle": "3*{0}",
    "ring": "pi*({0} + {1})",
    "rounded": "2*({1} + {2}) - (8 - 2*pi)*{0}",
    "perimeter": "{0}",
}


def explain_die(trace: CalculationTrace, results: FatigueResults, job: int) -> None:
    one, ratio = results.jobs.take(np.array([job])), results.model.analysis.shear_ratio
    load, is_measured = results.model.die_load(one), not math.isnan(one.force[0])
    is_staged = load.shared[0] and load.beyond_cut[0]
    trace.chapter("Force of the die" if load.beyond_cut[0] else "Cutting force")
    origin: Origin = "looked up" if one.gauge[0] else "given"
    if not math.isnan(one.thickness[0]):
        trace.take("t", f"thickness {one.gauge[0]}".strip(), one.thickness[0], "mm", origin)
    if is_measured:
        trace.take("Fk", "measured force", load.force[0], "N")
        if not is_staged:
            return
    _explain_strength(trace, one, ratio)
    if one.perimeter[0] > 0:
        _explain_perimeter(trace, one)
    if not is_staged:
        trace.step("Fk", "cutting force", "P*t*ts*ff", load.force[0], "N")
        return
    symbols = _explain_stages(trace, one, ratio)
    if is_measured:
        trace.remark("The measured force is shared among the stages in these proportions.")
    else:
        trace.step("Fk", "force of all stages", " + ".join(symbols.values()), load.force[0], "N")
    _explain_starts(trace, load, symbols, one)


def _explain_strength(trace: CalculationTrace, job: Jobs, ratio: float) -> None:
    source, shear = job.strength_source[0], stages.shear_strength(job, ratio)[0]
    origin: Origin = "looked up" if source else "given"
    sheet, tensile = source or "the sheet", stages.tensile_strength(job, ratio)[0]
    if not math.isnan(job.tensile_strength[0]):
        trace.take("Rs", f"tensile strength of {sheet}", tensile, "MPa", origin)
    if math.isnan(job.shear_strength[0]):
        trace.setting("ratio", "analysis.shear_ratio", ratio)
        trace.step("ts", "shear strength", "ratio*Rs", shear, "MPa")
        return
    trace.take("ts", f"shear strength of {sheet}", shear, "MPa", origin)
    if job.forming[0] and math.isnan(job.tensile_strength[0]):
        trace.setting("ratio", "analysis.shear_ratio", ratio)
        trace.step("Rs", "tensile strength", "ts/ratio", tensile, "MPa")


def _explain_perimeter(trace: CalculationTrace, job: Jobs) -> None:
    hole, perimeter, factor = job.hole[0], job.perimeter[0], job.force_factor[0]
    formula = None if job.mixed[0] or math.isnan(job.punches[0]) else _perimeter(hole)
    if formula is None:
        trace.take("P", f"perimeter of {hole}", perimeter, "mm", "calculated")
    else:
        trace.step("p", f"perimeter of {hole}", formula, perimeter / job.punches[0], "mm")
        trace.take("z", "punches", job.punches[0])
        trace.step("P", "perimeter of all punches", "p*z", perimeter, "mm")
    trace.take("ff", "force_factor", factor, "", "assumed" if factor == 1 else "given")


def _perimeter(hole: str) -> str | None:
    """Returns None for a shape that has no formula here."""
    shape, _, typed = hole.partition(" ")
    sizes, formula = typed.split("x"), PERIMETER_FORMULAS.get(shape)
    if formula is None or not all(re.fullmatch(r"[\d.]+(e[-+]?\d+)?", size) for size in sizes):
        return None
    return formula.format(*sorted(sizes, key=float))


def _explain_stages(trace: CalculationTrace, job: Jobs, ratio: float) -> dict[int, str]:
    """Returns the symbol of each stage's force, by the stage's index."""
    bends = (stage for stage in job.forming[0] if isinstance(stage, Bend))
    draws = (stage for stage in job.forming[0] if isinstance(stage, Draw))
    calculated, symbols = stages.calculate_stages(job, ratio), dict[int, str]()
    if has_blank := job.blank_perimeter[0] > 0:
        trace.take("Pb", "perimeter of the blank", job.blank_perimeter[0], "mm", "calculated")
    for index, stage in enumerate(calculated):
        if not (force := stage.force[0]):
            continue
        symbols[index] = symbol = f"F{len(symbols) + 1}"
        match stage.kind:
            case "cut":
                formula = "(P - Pb)*t*ts*ff" if has_blank else "P*t*ts*ff"
            case "blank":
                formula = "Pb*t*ts*ff"
            case "bend":
                formula = _take_bend(trace, next(bends), job.thickness[0])
            case "draw":
                formula = _take_draw(trace, next(draws))
            case "holder" if math.isnan(job.added_force[0]):
                drawing = (s for i, s in symbols.items() if calculated[i].kind == "draw")
                formula = f"{stages.HOLDER_SHARE:g}*({' + '.join(drawing)})"
            case "holder":
                trace.take(symbol, "added_force", force, "N")
                continue
        trace.step(symbol, f"force of the {stage.kind}", formula, force, "N")
    return symbols


def _take_bend(trace: CalculationTrace, bend: Bend, thickness: float) -> str:
    trace.take("L", "bend_length", bend.length, "mm")
    if bend.die_opening:
        trace.take("Wd", "die_opening", bend.die_opening, "mm")
    else:
        opening = stages.USUAL_OPENING * thickness
        trace.step("Wd", "usual die opening", f"{stages.USUAL_OPENING}*t", opening, "mm")
    return "1.33*Rs*L*t^2/Wd"


def _take_draw(trace: CalculationTrace, draw: Draw) -> str:
    trace.take("dd", "draw_diameter", draw.diameter, "mm")
    trace.take("Db", "blank_diameter", draw.blank_diameter, "mm")
    return "pi*dd*t*Rs*(Db/dd - 0.7)"


def _explain_starts(
    trace: CalculationTrace, load: DieLoad, symbols: dict[int, str], job: Jobs
) -> None:
    """Gives where each stage starts, and the work that the stages do together."""
    terms, is_measured = [], not math.isnan(job.force[0])
    for index, force in symbols.items():
        kind, height = load.stages[index].kind, force.replace("F", "h")
        trace.take(height, f"where the {kind} starts", load.starts[index][0], "mm", "calculated")
        forming = f"{'' if kind == 'holder' else f'{FORMING_WORK_FACTOR}*'}{force}*{height}"
        terms.append(f"0.6*{force}*t/min(ff, 1)" if kind in ("cut", "blank") else forming)
    if not math.isnan(job.work[0]):
        trace.take("A", "work of a stroke", load.work[0], "J")
        return
    scale = f"*Fk/({' + '.join(symbols.values())})" if is_measured else ""
    trace.step("A", "work of a stroke", f"({' + '.join(terms)})/1000{scale}", load.work[0], "J")
