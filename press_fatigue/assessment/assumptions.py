"""What the user is told beside the figures: the assumptions made, and reasons for doubt."""

import math

import numpy as np

from press_fatigue.assessment.calculation import Calculation
from press_fatigue.assessment.sites import fillet_warnings, finish_assumptions
from press_fatigue.fatigue.curves import LOW_CYCLES, Curve, LogLog, cycles_at
from press_fatigue.fatigue.damage import Levels
from press_fatigue.fatigue.method import SectionStrength
from press_fatigue.model import figures as show
from press_fatigue.model.analysis import Analysis
from press_fatigue.model.arrays import Floats, Texts
from press_fatigue.model.notes import Note

UNKNOWABLE = Note(
    "unknowable",
    "Overload hits that are not in the log, existing cracks and corrosion are not known here. "
    "This calculation does not replace inspection.",
)


def assumptions(found: Calculation) -> list[Note]:
    chain = found.chain
    return [
        *_sheets(found),
        *_press(found),
        *finish_assumptions(chain.strengths),
        *chain.method.assumptions(),
        *life_assumptions(found.critical.levels, chain.analysis),
        UNKNOWABLE,
    ]


def life_assumptions(levels: Levels, analysis: Analysis) -> list[Note]:
    rules = (
        f"The life ends at a damage sum of {analysis.damage_sum:g}. Corten-Dolan (d = "
        f"{analysis.corten_dolan_exponent:g}) and Marin (y = {analysis.marin_exponent:g}) refer "
        f"to the {analysis.reference} stress."
    )
    if _one_line(levels) and analysis.corten_dolan_exponent == analysis.marin_exponent:
        rules += " They coincide here, because all stresses lie on one straight log-log line."
    if analysis.reference == "first" and len(levels.excess) and levels.excess[0] < levels.top:
        rules += " The first is not the highest, so they depend on the order, and may be far off."
    scatter = (
        f"Survival rests on an assumed scatter of {100 * analysis.strength_scatter:g} % in "
        f"strength and {100 * analysis.load_scatter:g} % in load."
    )
    return [Note("rules", rules), Note("scatter", scatter)]


def _one_line(levels: Levels) -> bool:
    if not isinstance(levels.curve, LogLog) or not len(levels.excess):
        return False
    return (
        levels.curve.slope_at(levels.excess.min()) == levels.curve.slope_at(levels.top) < math.inf
    )


def _looked_up(keys: Texts, values: Floats, unit: str) -> str:
    pairs = {pair for pair in zip(keys.tolist(), values.tolist(), strict=True) if pair[0]}
    texts = [f"{key} ({show.significant(value, 4)} {unit})" for key, value in sorted(pairs)]
    return show.first_of(texts, 12)


def _sheets(found: Calculation) -> list[Note]:
    jobs, notes = found.jobs, []
    by_ratio = np.isnan(jobs.shear_strength) & np.isnan(jobs.force)
    if strengths := _looked_up(
        jobs.strength_source[by_ratio], jobs.tensile_strength[by_ratio], "MPa"
    ):
        notes.append(Note("sheet-strength", f"Tensile strength by material: {strengths}."))
    if gauges := _looked_up(jobs.gauge, jobs.thickness, "mm"):
        notes.append(Note("gauge", f"Thickness by gauge: {gauges}."))
    if by_ratio.any():
        ratio = found.chain.analysis.shear_ratio
        notes.append(Note("shear-ratio", f"Shear strength is {ratio:g} x tensile strength."))
    return notes


def _press(found: Calculation) -> list[Note]:
    chain, press = found.chain, found.chain.press
    crank, wheel, mm = press.crank, press.flywheel, show.millimetres
    said = {}
    if crank.contact_angle is None:
        said["contact"] = f"The punch enters the die by {mm(crank.die_entry)} (die_entry)."
    else:
        said["contact"] = f"Every cut is {crank.contact_angle:g} degrees before bottom dead centre."
    if found.most(found.duty.forces.alpha) >= chain.largest_angle:
        said["contact"] += " One that starts above the largest torque arm is taken at that arm."
    if chain.friction_arm:
        d = chain.journals
        said["friction"] = (
            f"Friction is {crank.friction:g}, on a journal of {mm(d.journal)}, an eccentric of "
            f"{mm(d.eccentric)} and a wrist pin of {mm(d.wrist_pin)}."
        )
    if all(b.stiffness is None and not b.offset for b in press.shaft.bearings):
        said["bearings"] = "The bearings are rigid points, without wear or misalignment."
    if press.drive.gear_diameter:
        said["gear"] = f"The tooth force points {press.drive.force_angle:g} degrees from up."
    if press.prior_hours:
        said["prior-hours"] = f"{press.prior_hours:,.10g} prior hours ran the log's job mix."
    else:
        said["prior-hours"] = "The shaft has done no work that is not in the log (prior_hours)."
    if wheel and wheel.inertia is None:
        said["flywheel"] = (
            "All the flywheel's mass is taken to be in its rim. A solid disc has half that "
            "inertia, and slows twice as much: give flywheel.inertia."
        )
    said["efficiency"] = f"The drive's efficiency is {press.efficiency:g}."
    return [Note(code, message) for code, message in said.items()]


def warnings(found: Calculation, given: frozenset[str]) -> list[Note]:
    chain, press = found.chain, found.chain.press
    notes = fillet_warnings(press) + [note for s in chain.strengths for note in s.notes]
    notes += _unused_keys(chain.strengths)
    notes += chain.method.warnings(given, math.degrees(found.most(found.duty.forces.alpha)))
    if not found.strokes:
        notes.append(Note("no-strokes", "No job has any strokes, so nothing was assessed."))
    if press.rated_force and press.rated_at is None:
        message = (
            "rated_force has no rated_at, so each job is held against the full rating. Above "
            "its rating point a press has much less: give rated_at from the nameplate."
        )
        notes.append(Note("no-rated-at", message))
    eased = (found.jobs.force_factor < 1) & np.isnan(found.jobs.force) & found.duty.ran
    if eased.any() and (press.flywheel or press.motor):
        message = (
            f"Shear-ground or stepped punches lower the force but not the work. For "
            f"{found.jobs.mention_all(eased)}, divide work, slow-down and power by force_factor."
        )
        notes.append(Note("force-factor-work", message))
    if yielding := [show.quoted(s.name) for s in found.sections if s.yield_safety < 1]:
        message = (
            f"The stress passes the yield limit at {show.first_of(yielding)}. "
            "The S-N curve does not hold there, so do not rely on that life."
        )
        return [*notes, Note("above-yield", message)]
    return notes + low_cycle_warnings(found.critical.response.curve, found.critical.stress)


def _unused_keys(strengths: list[SectionStrength]) -> list[Note]:
    """One warning for each reason, however many sections it applies to."""
    by_reason: dict[str, list[tuple[str, str]]] = {}
    for strength in strengths:
        section = strength.site.section
        for key, reason in strength.ignored.items():
            if getattr(section, key) is not None:
                by_reason.setdefault(reason, []).append((key, show.quoted(section.name)))
    notes = []
    for reason, found in by_reason.items():
        keys, names = (list(dict.fromkeys(part)) for part in zip(*found, strict=True))
        where = show.first_of(names)
        notes.append(
            Note("unused-key", f"Not used, since {reason}: {show.listed(keys)} at {where}.")
        )
    return notes


def low_cycle_warnings(curve: Curve, stress: float) -> list[Note]:
    if cycles_at(curve, stress) >= LOW_CYCLES:
        return []
    message = (
        f"The highest stress, {show.fixed(stress)} MPa, has a life of under 1,000 cycles. "
        "The S-N curve does not hold there, so do not rely on the life."
    )
    return [Note("low-cycle", message)]
