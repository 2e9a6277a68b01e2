"""The report of one press: the chain from the forces to the life, and then the verdict."""

from collections.abc import Iterator
from typing import Literal

from press_fatigue import wording
from press_fatigue.assessment.judgement.method_notes import description
from press_fatigue.assessment.log import Assessment
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.reports import job_tables, life_tables, ranking_tables, shaft_tables
from press_fatigue.reports.blocks import Block, Heading, Table, bullets
from press_fatigue.reports.conclusion import alert, conclusion
from press_fatigue.reports.entries import choose_entries
from press_fatigue.reports.sketch import sketch
from press_fatigue.reports.source_table import source_tables

Length = Literal["brief", "short", "details", "all"]
SHORT_JOBS, SHORT_STAGED_JOBS, SHORT_SECTIONS, SHORT_FILES = 5, 2, 5, 3
DETAILED_ROWS = 10


def describe_work(results: FatigueResults) -> str:
    prior, hours = results.model.press.prior_hours, wording.hours_run(results.hours)
    before = f", after {wording.fixed(prior)} prior hours" if prior else ""
    jobs = wording.counted(len(results.log.jobs), "job")
    return f"{jobs}, {wording.fixed(results.strokes)} strokes in {hours} hours{before}"


def describe_tests(results: FatigueResults) -> str:
    tests = results.model.press.shaft.own_tests
    if not tests:
        return "none entered"
    last = tests[-1]
    result = f"{last.result} and straight" if last.straight else last.result
    note = f" ({wording.shortened(last.note)})" if last.note else ""
    return f"{len(tests)}, the last on {last.date}: {result}{note}"


def _heading(result: Assessment, length: Length) -> Heading:
    results = result.fatigue
    lines = [f"Log: {result.log.file}", f"Work: {describe_work(results)}"]
    if results.model.press.shaft.own_tests:
        lines.append(f"Crack tests: {describe_tests(results)}")
    if length != "short" or not results.consistent:
        lines.append(f"Method: {description(result.log.analysis)}")
    if length == "short":
        lines.append("--details adds every assumption, and the checks that could not be made.")
    return Heading(result.log.press_name, lines, alert(result.log))


def _short_tables(result: Assessment) -> Iterator[Table]:
    results, entries = result.fatigue, choose_entries(result, SHORT_JOBS)
    yield from source_tables(result.log.sources, SHORT_FILES)
    yield ranking_tables.force_table(result, entries)
    yield from job_tables.stage_tables(results, choose_entries(result, SHORT_STAGED_JOBS))
    yield job_tables.reaction_table(results, entries, every_job=False)
    yield shaft_tables.section_table(results, SHORT_SECTIONS)
    yield life_tables.life_table(results, results.critical)
    if not results.stop:
        yield life_tables.survival_table(results)


def detailed_tables(result: Assessment, every_job: bool) -> Iterator[Table]:
    """A shaft that must stop is shown no survival."""
    results, count = result.fatigue, None if every_job else DETAILED_ROWS
    entries, critical = choose_entries(result, count, every_job), results.critical
    yield from source_tables(result.log.sources, count)
    if every_job and result.dies:
        yield ranking_tables.force_table(result, choose_entries(result, None))
    yield ranking_tables.force_table(result, entries)
    yield job_tables.sheet_table(results, entries)
    yield from job_tables.stage_tables(results, entries)
    yield job_tables.force_chain_table(results, entries)
    yield job_tables.reaction_table(results, entries, every_job)
    yield shaft_tables.section_table(results)
    if every_job:
        yield job_tables.stress_table(results, entries)
        yield job_tables.demand_table(results, entries)
    others = [section for section in results.sections if section is not critical]
    for section in [critical, *others] if every_job else [critical]:
        yield life_tables.life_table(results, section, explained=True)
        if not results.stop:
            yield life_tables.reliability_table(results, section)
    if not every_job and (overloaded := [s for s in others if not s.unlimited]):
        yield life_tables.other_lives_table(results, overloaded)
    yield shaft_tables.limit_table(results)
    if result.log.hardest_hits:
        yield ranking_tables.hit_table(result.log.hardest_hits)
    yield ranking_tables.cost_table(result, entries)
    yield from ranking_tables.lighten_tables(result, entries, count)


def report(result: Assessment, length: Length) -> Iterator[Block]:
    results = result.fatigue
    # The panel's trials need much memory for a moment. If they come first, the tables reuse it.
    panel = conclusion(result, alone=length == "brief")
    if length != "brief":
        yield _heading(result, length)
    if length == "short":
        yield from _short_tables(result)
    elif length != "brief":
        yield sketch(result.log.press, results.model.layout, results.critical.site.section)
        yield from detailed_tables(result, every_job=length == "all")
        yield from bullets("Not checked", result.not_checked)
        yield from bullets("Assumptions", result.assumptions)
    yield panel
