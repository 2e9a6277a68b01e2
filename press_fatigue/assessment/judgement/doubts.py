"""Decides which other readings of a log are doubts, which keep its verdict from ok.

A reading that would change nothing is only a warning, because users ignore false alarms.
"""

import numpy as np
from msgspec import structs

from press_fatigue import wording
from press_fatigue.assessment.judgement.criteria import failed_criteria, failing
from press_fatigue.assessment.judgement.steady import idle_stress
from press_fatigue.assessment.judgement.verdict import Judgement, judge
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.press_model import PressModel
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.model.arrays import Bools, Indices
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.notes import Note
from press_fatigue.model.readings import OtherReading

# Lengths without a unit may be inches where, as mm, they use under this share of the fatigue
# limit, and as inches need under so many times what the press or the shaft can bear.
LIGHT, BEARABLE = 0.1, 3


def weigh_doubts(judgement: Judgement) -> tuple[Judgement, list[Note]]:
    """Returns the judgement with the log's doubts, and the warnings about harmless readings."""
    results = judgement.results
    doubts, harmless = list(results.log.doubts), []
    logged = (results.jobs.number > 0) & ~results.jobs.incident
    for reading in results.log.other_readings:
        which, rows = _find_suspects(reading, results, logged)
        if not len(rows):
            continue
        other = judge(_read_otherwise(results, reading, which, rows))
        heavy = failing(failed_criteria(other.results), other.results.duty.ran)[rows]
        if reading.only_if_worse:
            heavy[:] = other.severity > judgement.severity
        if heavy.any() and other.verdict != "ok":
            outcome = f"and the verdict would be {other.verdict}"
            doubts.append(
                _note(reading, which[heavy], rows[heavy], results, other.results, outcome)
            )
        else:
            outcome = "which would not change the verdict"
            harmless.append(_note(reading, which, rows, results, other.results, outcome))
    return judgement.with_doubts(doubts), harmless


def planned_job_doubts(results: FatigueResults) -> list[Note]:
    """Every other reading of a planned job is a doubt: it would change the punches allowed."""
    doubts = []
    for reading in results.log.other_readings:
        which, rows = _find_suspects(reading, results, results.jobs.number == 0)
        if len(rows):
            other = _read_otherwise(results, reading, which, rows)
            doubts.append(_note(reading, which, rows, results, other, ""))
    return doubts


def _find_suspects(
    reading: OtherReading, results: FatigueResults, among: Bools
) -> tuple[Indices, Indices]:
    """Returns the jobs that the reading may be true of: their places in it, and their rows."""
    numbers = results.jobs.number
    row_of = np.full(max(numbers.max(initial=0), reading.numbers.max(initial=0)) + 1, -1)
    row_of[numbers[among]] = np.flatnonzero(among)
    which = np.flatnonzero(row_of[reading.numbers] >= 0)
    rows = row_of[reading.numbers[which]]
    if reading.like_inches is None or not len(rows):
        return which, rows
    possible = _could_be_inches(reading, which, rows, results, reading.like_inches[which])
    return which[possible], rows[possible]


def _could_be_inches(
    reading: OtherReading,
    which: Indices,
    rows: Indices,
    results: FatigueResults,
    like_inches: Bools,
) -> Bools:
    def in_one_unit(possible: Bools) -> Bools:
        """If some lengths of a column can only be mm, the others are too, unless they look
        like inches.
        """
        return possible if possible.all() else possible & like_inches

    model, critical = results.model, results.critical
    possible = in_one_unit(critical.response.stress[rows] < critical.limit)
    for sections in ([critical], results.sections):  # the first round is quick, and leaves few
        if not possible.any():
            break
        for section in sections:
            stress = section.response.stress[rows] - idle_stress(model, section.index)
            possible &= stress < LIGHT * section.limit
        if possible.any():
            changes = {key: column[which[possible]] for key, column in reading.changes.items()}
            in_inches = structs.replace(results.jobs.take(rows[possible]), **changes)
            possible[possible] = _bearable(model, in_inches, sections)
        possible = in_one_unit(possible)
    return possible


def _bearable(model: PressModel, jobs: Jobs, sections: list[SectionResults]) -> Bools:
    duty, rated = model.duty(jobs), model.press.rated_force or 0
    use = np.max([model.respond(s.index, duty).stress / s.limit for s in sections], 0)
    bearable: Bools = (use < BEARABLE) | (duty.forces.cutting < BEARABLE * rated)
    return bearable


def _read_otherwise(
    results: FatigueResults, reading: OtherReading, which: Indices, rows: Indices
) -> FatigueResults:
    log = results.log
    columns = {key: getattr(log.jobs, key).copy() for key in reading.changes}
    for key, values in reading.changes.items():
        columns[key][rows] = values[which]
    jobs = structs.replace(log.jobs, **columns)
    return FatigueResults(structs.replace(log, jobs=jobs), results.model)


def _note(
    reading: OtherReading,
    which: Indices,
    rows: Indices,
    results: FatigueResults,
    other: FatigueResults,
    outcome: str,
) -> Note:
    """The note names the job that the other reading makes the heaviest."""
    worst = int(other.critical.response.stress[rows].argmax())
    job = int(rows[worst])
    place = results.jobs.mention(job)
    if reading.source:
        place = f"{reading.source} {reading.lines[which[worst]]}, {place}"
    read, otherwise = (wording.kilonewtons(f.duty.forces.cutting[job]) for f in (results, other))
    gives = f"it needs {otherwise}" if read == otherwise else f"it needs {otherwise}, not {read}"
    parts = [
        f"{place if reading.source else wording.sentence(place)}: {reading.read}.",
        f"{reading.otherwise} {', '.join(filter(None, [gives, outcome]))}.",
        f"The same goes for {len(rows) - 1:,} more." if len(rows) > 1 else "",
        reading.settle,
    ]
    return Note(reading.code, " ".join(filter(None, parts)))
