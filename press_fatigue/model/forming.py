"""The stages of a die that form the sheet. Sizes are in mm."""

from msgspec import Struct


class Bend(Struct, frozen=True):
    """An air bend in a V die."""

    length: float
    die_opening: float | None = None  # eight times the thickness, if it is not given


class Draw(Struct, frozen=True):
    """A round cup that is drawn from a flat blank."""

    diameter: float
    blank_diameter: float
    depth: float


Forming = tuple[Bend | Draw, ...]
