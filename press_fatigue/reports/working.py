"""The report of `assess --explain`."""

from press_fatigue.assessment.judgement.method_notes import description
from press_fatigue.assessment.log import Assessment
from press_fatigue.explain.steps import DIGITS, Chapter, Step
from press_fatigue.reports.blocks import Block, Heading, Steps
from press_fatigue.reports.conclusion import alert, conclusion
from press_fatigue.wording import quoted, significant


def report(result: Assessment, job: int, section: int, chapters: list[Chapter]) -> list[Block]:
    results = result.fatigue
    name = quoted(results.sections[section].name)
    title = f"Working for {results.jobs.mention(job)} at section {name}"
    lines = [
        f"Press: {result.log.press_name}",
        f"Method: {description(results.model.analysis)}",
        "Angles are in degrees. lg is the logarithm to base 10, and ln the natural one.",
    ]
    blocks = [
        Steps(chapter.title, [_lines(step) for step in chapter.steps], chapter.remarks)
        for chapter in chapters
    ]
    return [Heading(title, lines, alert(result.log)), *blocks, conclusion(result)]


def _lines(step: Step) -> list[str]:
    value = f"{significant(step.value, DIGITS)} {step.unit}".strip()
    if step.formula is None:
        return [f"{step.symbol} = {value}  ({step.meaning}; {step.origin})"]
    sides = dict.fromkeys([step.formula, step.numbers, value])  # each that adds something
    return [f"{step.symbol}: {step.meaning}", *(f"= {side}" for side in sides)]
