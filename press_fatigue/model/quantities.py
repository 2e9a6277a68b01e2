"""Declares the quantities of an input file, each with its unit and its possible range.

The outer bounds lie far beyond any machine. They are there so that no arithmetic overflows.
"""

from typing import Annotated

from msgspec import Meta, Struct

INCH = 25.4  # mm


class Definition(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """A block of an input file. Its fields drive both the validation and the JSON Schema."""


def within(low: float, high: float, unit: str = "") -> Meta:
    return Meta(ge=low, le=high, extra={"unit": unit})


def doc(text: str) -> Meta:
    return Meta(description=text)


Size = Annotated[float, within(1e-4, 1e6, "mm")]
SizeOrZero = Annotated[float, within(0, 1e6, "mm")]
Position = Annotated[float, within(-1e6, 1e6, "mm")]
Strength = Annotated[float, within(1e-2, 1e5, "MPa")]
Stress = Annotated[float, within(0, 1e9, "MPa")]
Modulus = Annotated[float, within(1e-2, 1e20, "MPa")]
Force = Annotated[float, within(-1e12, 1e12, "N")]
Moment = Annotated[float, within(-1e15, 1e15, "N mm")]
Mass = Annotated[float, within(1e-6, 1e7, "kg")]
Hours = Annotated[float, within(0, 1e9, "h")]
Cycles = Annotated[float, within(0, 1e18, "count")]
Speed = Annotated[float, within(1e-2, 1e5, "1/min")]
Angle = Annotated[float, within(-360, 360, "deg")]
Factor = Annotated[float, within(1e-3, 1e3)]
Share = Annotated[float, within(0, 1)]
PositiveShare = Annotated[float, within(1e-3, 1)]
MAX_PUNCHES = 10**9
Punches = Annotated[int, within(1, MAX_PUNCHES, "count")]

# Shops use several units for each of these, so a number without a unit is refused.
Tonnage = Annotated[float, Meta(ge=1e-3, le=1e12, extra={"unit": "N", "needs_unit": True})]
TonnageOrZero = Annotated[float, Meta(ge=0, le=1e12, extra={"unit": "N", "needs_unit": True})]
SignedTonnage = Annotated[float, Meta(ge=-1e12, le=1e12, extra={"unit": "N", "needs_unit": True})]
Energy = Annotated[float, Meta(ge=0, le=1e12, extra={"unit": "J", "needs_unit": True})]
Power = Annotated[float, Meta(ge=1e-3, le=1e9, extra={"unit": "W", "needs_unit": True})]


class ForceUnit(Struct, frozen=True):
    """A unit in which forces are shown."""

    name: str
    newtons: float


KILONEWTON = ForceUnit("kN", 1e3)

FORMAT = 1
Format = Annotated[int, within(1, FORMAT), doc("Version of the file format.")]
