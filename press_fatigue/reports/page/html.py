"""The maintenance report: one page that needs no other file, and prints on A4."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from press_fatigue import __version__, wording
from press_fatigue.assessment.judgement.caveats import UNKNOWABLE
from press_fatigue.assessment.judgement.method_notes import description
from press_fatigue.assessment.log import Assessment, UnreadLog
from press_fatigue.reports import assessment, ranking_tables
from press_fatigue.reports.blocks import printable
from press_fatigue.reports.life_tables import hours_left
from press_fatigue.reports.page.charts import choose_charts
from press_fatigue.reports.page.svg import svg
from press_fatigue.reports.size_tables import size_tables

MEANINGS = {
    "ok": "The shaft is within every limit that was checked.",
    "watch": "A margin is smaller than it should be, or is in doubt.",
    "act": "The shaft needs action.",
}
STOP = "STOP THE PRESS."


def page(
    results: Sequence[Assessment | UnreadLog],
    presses: Iterable[Assessment],
    fleet: bool,
    everything: bool,
) -> Iterator[str]:
    """`presses` are the assessments among `results`, drawn as they come."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    first = results[0]
    return environment.get_template("report.html").generate(
        title=first.log.press_name if isinstance(first, Assessment) and not fleet else "Fleet",
        version=__version__,
        unknowable=UNKNOWABLE.message,
        fleet=assessment.fleet_table(results) if fleet else None,
        failures=[result for result in results if isinstance(result, UnreadLog)],
        presses=(_press(result, n, everything) for n, result in enumerate(presses, start=1)),
    )


def _press(result: Assessment, number: int, everything: bool) -> dict[str, Any]:
    results = result.fatigue
    digests = "".join(source.sha256 for source in result.log.inputs)
    caveats = {"warning": result.warnings, "skipped check": result.not_checked}
    return {
        "result": result,
        "caveats": wording.listed(
            [wording.counted(len(v), noun) for noun, v in caveats.items() if v]
        ),
        "alert": assessment.alert(result.log),
        "meaning": STOP if results.stop else MEANINGS[result.verdict],
        "facts": {
            "Log": result.log.file,
            "Period": assessment.period(results) or "The log has no dates.",
            "Work": assessment.work_done(results),
            "Crack tests": assessment.crack_tests(results),
            "Critical section": results.critical.name,
            "Method": description(results.model.analysis),
        },
        "figures": _headline(result),
        "costly": (
            ranking_tables.die_table(results, result.dies, 3)
            if result.dies
            else ranking_tables.cost_table(results, 3)
        ),
        "consistent": results.critical.spectrum.consistent,
        "charts": [
            (c, Markup(svg(partial(c.draw, results), c.height, f"p{number}c{n}", c.title)))
            for n, c in enumerate(choose_charts(results))
        ],
        "sizes": size_tables(result.log),
        "tables": assessment.tables(result, everything),
        "checksum": hashlib.sha256(digests.encode()).hexdigest(),
    }


def _headline(result: Assessment) -> dict[str, str]:
    results = result.fatigue
    safety = "Safety when new" if results.used else "Fatigue safety"
    headline = {
        "Life used": wording.percent(results.used),
        "Hours left": hours_left(results.hours_left),
        safety: wording.safety(results.fatigue_safety),
    }
    if not results.stop:
        now, later = map(wording.probability, results.survival)
        horizon = wording.fixed(results.model.analysis.horizon_hours)
        headline |= {"Survival now": now, f"Survival in {horizon} h": later}
    return headline
