"""The shapes that are solved, in mm. Kt depends on their ratios alone."""

import csv
from pathlib import Path
from typing import NamedTuple

FIRST_MODEL = Path(__file__).parents[2] / "tests" / "published" / "solid-kt.csv"
REPEATED_ROWS = (5, 10, 60)  # the first two and the last of the shapes that were not fitted


class Shoulder(NamedTuple):
    diameter: float
    outer: float
    radius: float


class Crank(NamedTuple):
    name: str
    journal: float
    pin: float
    eccentricity: float
    web_thickness: float
    web_width: float
    pin_radius: float
    journal_radius: float


SHOULDERS = (Shoulder(100, 120, 10), Shoulder(100, 150, 5))
# The shoulders of a sheave's seat: a low one, a high one, and one between.
SEATS = tuple(
    Shoulder(100, outer, radius)
    for outer, radii in ((110, (2, 4)), (130, (2, 4, 8)), (160, (2, 4, 8)))
    for radius in radii
)

# All lie inside the fits' ranges, and the first model has none. The sixth to the eleventh are near
# corners of those ranges. The last two are halfway there, and the margins were set without them.
CRANKS = (
    Crank("usual", 100, 125, 45, 62, 160, 9, 9),
    Crank("short throw", 100, 135, 20, 60, 190, 8, 10),
    Crank("thick web", 100, 120, 50, 94, 170, 5, 4),
    Crank("thin web", 100, 115, 50, 36, 200, 7, 7),
    Crank("deep throw", 100, 130, 95, 78, 205, 11, 11),
    Crank("thin, narrow", 100, 100, 55, 31, 118, 6, 6),
    Crank("deep, narrow", 100, 100, 88, 78, 118, 6, 6),
    Crank("deep, wide", 100, 100, 88, 78, 175, 6, 6),
    Crank("deep, thin, narrow", 100, 148, 106, 46, 175, 5, 6),
    Crank("deep, thin, wide", 100, 148, 106, 46, 260, 5, 6),
    Crank("short, thin", 100, 150, 8, 46, 240, 6, 12),
    Crank("halfway, narrow", 100, 110, 87, 77, 133, 7, 7),
    Crank("halfway, thin", 100, 140, 98, 48, 170, 7, 7),
)


def repeated_cranks() -> dict[Crank, dict[str, str]]:
    """Shapes of the model to which the fits were made, each with its row of that model's table."""
    lines = FIRST_MODEL.read_text("utf-8").splitlines()
    rows = list(csv.DictReader(line for line in lines if not line.startswith("#")))
    cranks = {}
    for number in REPEATED_ROWS:
        row = rows[number - 1]
        sizes = (float(row[column]) for column in ("d", "D", "e", "w", "b", "rp", "rj"))
        cranks[Crank(f"row {number}", *sizes)] = row
    return cranks
