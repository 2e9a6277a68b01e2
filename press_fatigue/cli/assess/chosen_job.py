"""Which job and section `assess --explain` means."""

import re

from press_fatigue.assessment.log import Assessment
from press_fatigue.explain.job import trace_job
from press_fatigue.model.jobs import Jobs
from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.values.spelling import fold, suggestion
from press_fatigue.reports import working
from press_fatigue.reports.blocks import Block
from press_fatigue.wording import listed, quoted


def explained(result: Assessment, typed_job: str, typed_section: str | None) -> list[Block]:
    results = result.fatigue
    job, names = _job(results.jobs, typed_job), [section.name for section in results.sections]
    matches = _matches(names, results.critical.name if typed_section is None else typed_section)
    if len(matches) != 1:
        hint = suggestion(typed_section or "", {fold(name): name for name in names})
        raise Place("--section").refusal(f"there is no section {quoted(typed_section)}. {hint}")
    chapters = trace_job(results, job, matches[0])
    return working.report(result, job, matches[0], chapters)


def _matches(names: list[str], typed: str) -> list[int]:
    exact = [index for index, name in enumerate(names) if name and name == typed.strip()]
    return exact or [i for i, name in enumerate(names) if fold(typed) and fold(name) == fold(typed)]


def _job(jobs: Jobs, typed: str) -> int:
    names, numbers = jobs.name.tolist(), jobs.number.tolist()
    matches = _matches(names, typed)
    number = re.fullmatch(r"(job ?|#)?([0-9]{1,9})", typed.strip().lower())
    if number and int(number[2]) in numbers:
        index = numbers.index(int(number[2]))
        matches = [index] if number[1] else sorted({index, *matches})
    if len(matches) == 1:
        return matches[0]
    if matches:
        choices = listed([f"'job {numbers[index]}'" for index in matches[:10]], len(matches), "or")
        raise Place("--explain").refusal(f"{quoted(typed)} fits several jobs. Write {choices}.")
    by_number = f"Give a name, or a number from {numbers[0]} to {numbers[-1]}."
    hint = suggestion(typed, {fold(name): name for name in names[:5000] if name}, by_number)
    raise Place("--explain").refusal(f"there is no job {quoted(typed)}. {hint}")
