"""The maintenance report: one page that needs no other file, and prints on A4."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from press_fatigue import __version__
from press_fatigue.assessment.assess import Assessment, Failure
from press_fatigue.assessment.assumptions import UNKNOWABLE
from press_fatigue.model import figures as show
from press_fatigue.reports import assessment, job_tables
from press_fatigue.reports.blocks import printable
from press_fatigue.reports.charts import charts_of
from press_fatigue.reports.shaft_tables import hours_left
from press_fatigue.reports.svg import svg

MEANINGS = {
    "ok": "The shaft is within every limit that was checked.",
    "watch": "A margin is smaller than it should be.",
    "act": "The shaft needs action.",
}


def page(
    results: Sequence[Assessment | Failure],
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
        failures=[result for result in results if isinstance(result, Failure)],
        presses=(_press(result, n, everything) for n, result in enumerate(presses, start=1)),
    )


def _press(result: Assessment, number: int, everything: bool) -> dict[str, Any]:
    found, life = result.figures, result.figures.critical.life
    now, later = map(show.probability, found.survival)
    digests = "".join(source.sha256 for source in result.log.inputs)
    caveats = {"warning": result.warnings, "skipped check": result.not_checked}
    return {
        "result": result,
        "caveats": show.listed([show.counted(len(v), noun) for noun, v in caveats.items() if v]),
        "alert": assessment.alert(result.log),
        "meaning": MEANINGS[result.verdict],
        "facts": {
            "Log": result.log.file,
            "Period": assessment.period(found) or "The log has no dates.",
            "Work": assessment.work_done(found),
            "Critical section": found.critical.name,
            "Method": found.chain.method.description,
        },
        "figures": {
            "Life used": show.percent(life.used),
            "Hours left": hours_left(life),
            "Fatigue safety": show.safety(found.fatigue_safety),
            "Survival now": now,
            f"Survival in {show.fixed(found.chain.analysis.horizon_hours)} h": later,
        },
        "costly": job_tables.cost_table(found, job_tables.heaviest(found, 3)),
        "charts": [
            (c, Markup(svg(partial(c.draw, found), c.height, f"p{number}c{n}", c.title)))
            for n, c in enumerate(charts_of(found))
        ],
        "tables": assessment.tables(result, everything),
        "checksum": hashlib.sha256(digests.encode()).hexdigest(),
    }
