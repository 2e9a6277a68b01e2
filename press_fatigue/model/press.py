"""An eccentric press."""

from typing import Annotated, Literal

from press_fatigue.model.quantities import (
    FORMAT,
    Angle,
    Definition,
    Factor,
    Format,
    Hours,
    Mass,
    Position,
    PositiveShare,
    Power,
    Share,
    Size,
    SizeOrZero,
    Speed,
    Tonnage,
    doc,
    within,
)
from press_fatigue.model.shaft import Shaft

EFFICIENCY = 0.8
REVERSE_RATING = 0.1  # of the rated force: what a press tolerates, by Sutherland Presses


class Crank(Definition, frozen=True):
    """The eccentric and its connecting rod."""

    at: Annotated[tuple[Position, ...], doc("The middle of the eccentric: one position or two.")]
    eccentricity: Annotated[Size, doc("Half of the ram's stroke.")]
    rod_length: Annotated[Size, doc("From the eccentric's centre to the wrist pin's.")]
    width: Annotated[SizeOrZero, doc("The rod's load is spread over this length.")] = 0.0
    die_entry: Annotated[SizeOrZero, doc("How far the punch enters the die.")] = 2.0
    contact_angle: Annotated[
        Annotated[float, within(0.01, 180, "deg")] | None,
        doc("A fixed crank angle of the cut, before bottom dead centre."),
    ] = None
    snap_through: Annotated[Share, doc("Share of the load thrown back at break-through.")] = 0.2
    friction: Annotated[Share, doc("Friction coefficient of the journals.")] = 0.05
    eccentric_diameter: Size | None = None
    journal_diameter: Size | None = None
    wrist_pin_diameter: Size | None = None
    kind: Annotated[
        Literal["eccentric", "sheave"] | None,
        doc("Turned from the solid, or keyed on. Without it, the diameters decide."),
    ] = None


class Drive(Definition, frozen=True):
    """Where the torque enters the shaft."""

    at: Position
    gear_diameter: Annotated[Size | None, doc("Pitch diameter of the gear on this shaft.")] = None
    force_angle: Annotated[Angle, doc("Of the tooth force: 0 is up, 90 the side force.")] = 180.0


class Flywheel(Definition, frozen=True):
    """The flywheel as a store of energy. Its weight goes under shaft.loads."""

    mass: Mass | None = None
    diameter: Size | None = None
    inertia: Annotated[float, within(1e-6, 1e9, "kg m2")] | None = None
    ratio: Annotated[Factor, doc("The flywheel's speed over the shaft's.")] = 1.0


class Motor(Definition, frozen=True):
    """The main motor."""

    power: Power
    efficiency: PositiveShare = EFFICIENCY


class Press(Definition, frozen=True, kw_only=True):
    """An eccentric press."""

    format: Format = FORMAT
    name: str = ""
    example: Annotated[bool, doc("The figures are an example, so the verdict is never ok.")] = False
    strokes_per_minute: Speed
    variable_speed: Annotated[bool, doc("The flywheel runs slower in a slow job.")] = False
    prior_hours: Annotated[Hours, doc("This shaft's hours that the log does not hold.")] = 0.0
    rated_force: Annotated[Tonnage | None, doc("From the nameplate, with its unit.")] = None
    rated_at: Annotated[Size | None, doc("Height of the rating above bottom dead centre.")] = None
    rated_reverse_force: Annotated[Tonnage | None, doc("10 % of rated_force if not given.")] = None
    crank: Crank
    drive: Drive
    flywheel: Flywheel | None = None
    motor: Motor | None = None
    shaft: Shaft

    @property
    def reverse_rating(self) -> float | None:
        return self.rated_reverse_force or (self.rated_force and REVERSE_RATING * self.rated_force)

    @property
    def efficiency(self) -> float:
        return self.motor.efficiency if self.motor else EFFICIENCY
