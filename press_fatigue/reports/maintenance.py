"""`maintenance.csv`: one rounded row for each press, for a planner to paste into a report."""

import math
from collections.abc import Iterator, Sequence

from press_fatigue import wording
from press_fatigue.assessment.log import Assessment, UnreadLog
from press_fatigue.reports import fields
from press_fatigue.reports.conclusion import BUILT_IN, describe_period
from press_fatigue.reports.csv import quote_cell

# `fatigue_safety` is also one of the columns by which our own CSV files are recognised.
COLUMNS = (
    *("press", "file", "period", "strokes", "verdict", "fatigue_safety", "life_used_percent"),
    *("hours_left", "worst_die", "safe_force", "force_unit", "hours_to_next_test", "first_action"),
)
UNLIMITED = "unlimited"
_FIGURES = ("fatigue_safety", "life_used_percent", "safe_force")  # those with decimals


def lines(results: Sequence[Assessment | UnreadLog], semicolons: bool) -> Iterator[str]:
    separator = ";" if semicolons else ","
    yield f"\ufeff{separator.join(COLUMNS)}\r\n"
    for result in results:
        row = _row(result) if isinstance(result, Assessment) else _failure(result)
        if semicolons:
            row |= {key: row[key].replace(".", ",") for key in _FIGURES if key in row}
        yield separator.join(quote_cell(row.get(key), separator) for key in COLUMNS) + "\r\n"


def _failure(result: UnreadLog) -> dict[str, str]:
    first_error = result.error.removeprefix(f"{result.file}: is not assessed.\n").split("\n")[0]
    return {"file": result.file, "verdict": "error", "first_action": f"Fix {first_error}"}


def _row(result: Assessment) -> dict[str, str]:
    """Limits are rounded down, and the life used is rounded up."""
    results, unit = result.fatigue, result.log.force_unit
    safe_force = _rounded_down(result.safe_force / unit.newtons, 1)
    if result.awaits_test:
        safe_force += " after a clean test"
    used = f"{math.ceil(round(1000 * min(results.used, 1), 6)) / 10:g}"
    action = result.actions[0].message if result.actions else "None"
    if result.actions and result.actions[0].code == "confirm":  # it refers to the rest of a report
        action = f"Please confirm: {result.doubts[0].message}"
    if result.log.built_in_press:
        action = BUILT_IN
    return fields.identity(result) | {
        "period": describe_period(result.log),
        "strokes": f"{results.strokes:.0f}",
        "verdict": result.verdict,
        "fatigue_safety": _rounded_down(results.fatigue_safety, 2),
        "life_used_percent": "more than 100" if results.used > 1 else used,
        "hours_left": _hours(results.hours_left),
        "worst_die": result.worst_die,
        "safe_force": "" if results.stop else safe_force,
        "force_unit": unit.name,
        "hours_to_next_test": _hours(results.crack_test_hours),
        "first_action": action,
    }


def _rounded_down(value: float, decimals: int) -> str:
    if not math.isfinite(value):
        return UNLIMITED if value > 0 else ""
    return f"{math.floor(value * 10**decimals + 1e-9) / 10**decimals:.{decimals}f}"


def _hours(hours: float) -> str:
    is_far = wording.MAX_HOURS < hours < math.inf
    return f"more than {wording.MAX_HOURS}" if is_far else _rounded_down(hours, 0)
