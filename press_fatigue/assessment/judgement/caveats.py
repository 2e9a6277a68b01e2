"""What the user is told beside the figures: assumptions, skipped checks and warnings."""

from press_fatigue import wording
from press_fatigue.assessment.judgement import (
    history_notes,
    job_notes,
    life_notes,
    method_notes,
    press_notes,
    section_notes,
)
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.sites import unlisted_steps
from press_fatigue.model.notes import Note
from press_fatigue.model.site import ASSUMED_FILLET

UNKNOWABLE = Note(
    "unknowable",
    "The calculation does not know of overloads that are not in the log, of existing cracks or of "
    "corrosion. It does not replace inspection.",
)


def assumptions(results: FatigueResults, history: FatigueResults | None = None) -> list[Note]:
    """For a planned job, `results` are those of the job alone, and `history` those of the log."""
    model, history = results.model, history or results
    return [
        *job_notes.job_assumptions(results),
        *press_notes.press_assumptions(results),
        *section_notes.finish_assumptions(model.strengths),
        *method_notes.steel_assumptions(model.press.shaft.material.name),
        *method_notes.hardness_assumptions(model.method.steel),
        *method_notes.method_assumptions(model),
        *history_notes.history_assumptions(history),
        *life_notes.rule_assumptions(results.critical.spectrum),
        UNKNOWABLE,
    ]


def guesses(results: FatigueResults) -> list[str]:
    """Names, in a few words each, what the verdict rests on that nobody has measured or logged."""
    press, jobs, given = results.model.press, results.jobs, results.log.given
    steel, work = results.model.method.steel, results.timeline.work
    own_reverse = results.duty.reverse_is_given | ~work | (results.duty.snap_through == 0)
    bare = [s for s in press.shaft.sections if s.notch == "shoulder" and s.radius is None]
    prior = f"{wording.fixed(press.prior_hours)} earlier hours"
    guessed = {
        f"the minimum strength of {method_notes.grade(steel.steel)}": not steel.steel.measured,
        f"{prior} like the log's first": results.timeline.prior_hours,
        f"no strength proved by the {prior}": press.prior_hours and results.history == "known",
        "no work before the log": not (press.prior_hours or press.shaft.installed),
        "other_dies for unknown dies": (jobs.assumed_load & work).any(),
        "usual sheet strengths": (jobs.strength_source[work] != "").any(),
        "the holder's force": job_notes.assumes_holder(jobs).any(),
        f"a snap-through of {press.crank.snap_through:g}": (
            "crank.snap_through" not in given and results.log.analysis.method == "din743"
        )
        and not own_reverse.all(),
        "a tooth force that points down": (
            press.drive.gear_diameter and "drive.force_angle" not in given
        ),
        f"fillets of {ASSUMED_FILLET:g} mm": bare or unlisted_steps(press),
        "a keyway under the sheave": section_notes.assumed_keyways(results.model),
    }
    return [words for words, applies in guessed.items() if applies]


def not_checked(results: FatigueResults) -> list[Note]:
    return press_notes.checks_not_made(results) + history_notes.history_not_checked(results)


def warnings(results: FatigueResults) -> list[Note]:
    notes = section_notes.section_warnings(results.model) + method_notes.method_warnings(results)
    if not results.strokes:
        notes.append(Note("no-strokes", "No job has any strokes, so nothing was assessed."))
    notes += press_notes.press_warnings(results) + history_notes.history_warnings(results)
    if yielding := [wording.quoted(s.name) for s in results.sections if s.yield_safety < 1]:
        message = (
            f"The stress exceeds the yield limit at {wording.list_some(yielding)}. "
            "The S-N curve does not hold there, so do not rely on that life."
        )
        return [*notes, Note("above-yield", message)]
    critical = results.critical
    return notes + life_notes.low_cycle_warnings(critical.response.curve, critical.stress)
