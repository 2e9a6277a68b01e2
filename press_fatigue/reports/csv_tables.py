"""The tables of `--csv` and of the Python API, as columns."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from msgspec import structs

from press_fatigue.assessment.log import Assessment
from press_fatigue.reports import fields

CHUNK = 2000  # jobs at a time, so that a long log is never whole in memory
# A spreadsheet refers to a column by its place, so a new column goes to the end of this list.
_LAST = (
    *("stop", "doubts", "endurance_force_n", "crank_kind", "present_limit_mpa"),
    *("history", "force_reserve", "strength_factor"),
)


def pieces(table: str, result: Assessment) -> Iterator[fields.Columns]:
    """Yields a table's rows in parts. What is unlimited or does not apply is inf, NaN or None."""
    identity = fields.identity(result)
    for piece in _pieces(table, result):
        count = len(next(iter(piece.values())))
        yield {key: np.full(count, text, dtype=object) for key, text in identity.items()} | piece


def _pieces(table: str, result: Assessment) -> Iterator[fields.Columns]:
    if table == "summary":
        yield _as_columns([_summary(result)])
    elif table == "life":
        yield _as_columns(_lives(result))
    elif table == "die_summary":
        yield fields.die_columns(result)
    elif table == "jobs":
        columns = fields.job_columns(result)
        for rows in _chunks(result):
            yield {key: column[rows] for key, column in columns.items()}
    else:
        nested = {"reactions": fields.reaction_columns, "stresses": fields.stress_columns}
        yield from _by_job_and_place(nested[table](result), result)


def _chunks(result: Assessment) -> list[slice]:
    return [slice(start, start + CHUNK) for start in range(0, len(result.fatigue.jobs), CHUNK)]


def _by_job_and_place(places: list[fields.Columns], result: Assessment) -> Iterator[fields.Columns]:
    jobs = result.fatigue.jobs
    names = fields.job_names(jobs)
    for rows in _chunks(result):
        piece: fields.Columns = {"number": jobs.number[rows], "job": names[rows]}
        piece = {key: column.repeat(len(places)) for key, column in piece.items()}
        for key in places[0]:
            values = np.stack([place[key][rows] for place in places], axis=1).ravel()
            piece["section" if key == "name" else key] = values
        yield piece


def _lives(result: Assessment) -> list[dict[str, Any]]:
    return [
        {"section": section.name, "rule": rule, **structs.asdict(life)}
        | fields.section(section)
        | fields.reliability(section)
        for section in result.fatigue.sections
        for rule, life in result.fatigue.lives(section).items()
    ]


def _summary(result: Assessment) -> dict[str, Any]:
    summary = fields.summary(result) | structs.asdict(result.log.analysis)
    for key in ("warnings", "not_checked", "assumptions", "doubts"):
        summary[key] = [note.message for note in getattr(result, key)]
    joined = {key: " | ".join(value) for key, value in summary.items() if isinstance(value, list)}
    return summary | joined | {"error": ""}


def _as_columns(rows: list[dict[str, Any]]) -> fields.Columns:
    keys = [key for key in rows[0] if key not in _LAST] + [key for key in _LAST if key in rows[0]]
    columns = {}
    for key in keys:
        cells = [np.nan if row[key] is None else row[key] for row in rows]
        columns[key] = np.array(cells, dtype=object if isinstance(cells[0], str) else None)
    return columns
