"""Checks the places along a shaft. A press file and a shaft file share these checks."""

import math
from collections.abc import Sequence

from press_fatigue.model.shaft import SAME_PLACE, Mount
from press_fatigue.reading.blocks import BlockReader
from press_fatigue.wording import millimetres

MIN_BEARING_GAP = 1e-6  # of the shaft's length: any closer, and rounding decides the reactions
MAX_PARTS = 500  # of each kind; the solver's work grows with the square of their number
SETTLE = "If it is right as it is, add checked: true to the shaft."  # ends a doubt about a size


def check_count(reader: BlockReader, path: str, parts: Sequence[object], least: int = 0) -> None:
    if len(parts) > MAX_PARTS:
        raise reader.places[path].refusal(
            f"The list has {len(parts):,} entries, and the limit is {MAX_PARTS}."
        )
    if len(parts) < least and reader.was_read(path):
        reader.error(path, f"The list needs at least {least}, and has {len(parts)}.")


def shaft_length(edges: list[float]) -> float:
    """Returns NaN if the length is not known, so that no place is refused because of it."""
    return edges[-1] or math.nan


def on_shaft(reader: BlockReader, path: str, x: float, length: float) -> float:
    """Checks a place. One that misses an end only by rounding is moved onto that end."""
    if x < -SAME_PLACE or x > length + SAME_PLACE:
        runs = "starts at 0" if math.isnan(length) else f"runs from 0 to {millimetres(length)}"
        reader.error(path, f"{millimetres(x)} is off the shaft, which {runs}.")
        return math.nan
    return 0.0 if x < 0 else length if x > length else x


def check_bearings_apart(
    reader: BlockReader, path: str, bearings: Sequence[Mount], length: float
) -> None:
    gap = max(SAME_PLACE, MIN_BEARING_GAP * length)
    for index, bearing in enumerate(bearings):
        if any(abs(bearing.at - other.at) <= gap for other in bearings[:index]):
            message = (
                f"Another bearing is at {millimetres(bearing.at)} already. Remove or move one."
            )
            reader.error(f"{path}.{index}.at", message)


def check_strengths(reader: BlockReader, path: str, tensile: float | None, yields: float) -> None:
    if tensile is not None and yields > tensile:
        message = (
            f"{yields:g} MPa is above the tensile strength of {tensile:g} MPa. Are they swapped?"
        )
        reader.error(f"{path}.yield_strength", message)
