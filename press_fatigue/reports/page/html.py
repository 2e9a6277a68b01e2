"""The maintenance report: one page that needs no other file, and prints on A4."""

import hashlib
import math
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from press_fatigue import __version__, wording
from press_fatigue.assessment.judgement import phrases
from press_fatigue.assessment.judgement.caveats import UNKNOWABLE
from press_fatigue.assessment.judgement.method_notes import description
from press_fatigue.assessment.log import Assessment, UnreadLog
from press_fatigue.model.log import Log
from press_fatigue.reports import assessment, ranking_tables
from press_fatigue.reports.blocks import printable
from press_fatigue.reports.conclusion import conclusion, describe_period
from press_fatigue.reports.entries import choose_entries
from press_fatigue.reports.fleet import fleet_table
from press_fatigue.reports.life_tables import hours_left
from press_fatigue.reports.page.charts import choose_charts
from press_fatigue.reports.page.svg import svg
from press_fatigue.reports.size_tables import size_tables
from press_fatigue.reports.source_table import source_tables

FRONT_ROWS = 3  # of each table on a press's first page
NO_DATES = "The log has no dates."


def page(
    results: Sequence[Assessment | UnreadLog],
    presses: Iterable[Assessment],
    fleet: bool,
    everything: bool,
) -> Iterator[str]:
    """Yields the page's text. `presses` are the assessments among `results`, drawn one by one."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    logs = [result.log for result in results if isinstance(result, Assessment)]
    whole = everything or not fleet
    return environment.get_template("report.html").generate(
        title="Fleet" if fleet else logs[0].press_name,
        version=__version__,
        unknowable=UNKNOWABLE.message,
        fleet=fleet_table(results) if fleet else None,
        period=(logs and describe_period(*logs)) or NO_DATES,
        has_example=any(map(_is_example, logs)),
        failures=[result for result in results if isinstance(result, UnreadLog)],
        whole=whole,
        presses=(
            _front_page(result) | (_later_pages(result, number, everything) if whole else {})
            for number, result in enumerate(presses, start=1)
        ),
    )


def _is_example(log: Log) -> bool:
    return log.built_in_press or log.press.example


def _front_page(result: Assessment) -> dict[str, Any]:
    results = result.fatigue
    caveats = {"warning": result.warnings, "skipped check": result.not_checked}
    digests = "".join(source.sha256 for source in result.log.inputs)
    return {
        "result": result,
        "conclusion": conclusion(result),
        "is_example": _is_example(result.log),
        "caveats": wording.listed(
            [wording.counted(len(v), noun) for noun, v in caveats.items() if v]
        ),
        "facts": {
            "Log": result.log.file,
            "Period": describe_period(result.log) or NO_DATES,
            "Work": assessment.describe_work(results),
            "Crack tests": assessment.describe_tests(results),
        },
        "figures": _headline_figures(result),
        "front_tables": [
            ranking_tables.force_table(result, choose_entries(result, FRONT_ROWS)),
            *source_tables(result.log.sources, FRONT_ROWS),
        ],
        "checksum": hashlib.sha256(digests.encode()).hexdigest(),
    }


def _later_pages(result: Assessment, number: int, everything: bool) -> dict[str, Any]:
    results = result.fatigue
    return {
        "method": description(result.log.analysis),
        "charts": [
            (c, Markup(svg(partial(c.draw, results), c.height, f"p{number}c{n}", c.title)))
            for n, c in enumerate(choose_charts(results))
        ],
        "sizes": size_tables(result.log),
        "tables": assessment.detailed_tables(result, everything),
    }


def _headline_figures(result: Assessment) -> dict[str, str]:
    """Leaves out what would seem to contradict the verdict, like 0 hours on a press that runs."""
    results = result.fatigue
    if results.stop:
        return {"Hours left": "0"}
    due = results.crack_test_hours
    later = "not due" if due > wording.MAX_HOURS else f"in {wording.hours(due)} h"
    figures = {"Next crack test": later if due else "now"}
    if 0 < result.safe_force < math.inf:
        safe = min(result.safe_force, result.log.press.rated_force or math.inf)
        label = "Safe force, once tested" if result.awaits_test else "Safe force"
        figures[label] = phrases.force_limit(result.log, safe)
    is_used_up = results.used >= 1 and results.consistent
    label = "Life used, of a weak shaft" if is_used_up else "Life used"
    figures[label] = wording.life_used(results.used)
    if results.hours_left:
        figures["Hours left"] = hours_left(results.hours_left)
    now, later = map(wording.probability, results.survival)
    horizon = wording.fixed(results.model.analysis.horizon_hours)
    return figures | {"Survival now": now, f"Survival in {horizon} h": later}
