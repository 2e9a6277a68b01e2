"""Turns running hours into strokes, and strokes into running hours."""

from press_fatigue.model.arrays import Floats


def strokes_per_hour(strokes_per_minute: float | Floats) -> float | Floats:
    return 60 * strokes_per_minute


def to_strokes(hours: Floats, strokes_per_minute: float | Floats) -> Floats:
    return hours * strokes_per_hour(strokes_per_minute)


def to_hours(strokes: Floats, strokes_per_minute: float | Floats) -> Floats:
    return strokes / strokes_per_hour(strokes_per_minute)
