"""Finds figures of a press that are out of proportion to its others, such as 40 typed for 4.

Each range is a judgement. It is wider than that of real presses, and narrower than a factor of ten.
A figure that can hide an overload raises a doubt. One with a small effect raises a warning.
"""

import math
import re
from collections.abc import Iterator

from press_fatigue.model.layout import find_seats
from press_fatigue.model.press import Press
from press_fatigue.model.shaft import DENSITY, SteadyLoad
from press_fatigue.reading.blocks import BlockReader
from press_fatigue.reading.geometry import SETTLE
from press_fatigue.wording import millimetres, significant

RAM_SPEEDS = (1.5, 80)  # m/min, as the mean over a stroke
ROD_LENGTHS = (1.25, 50)  # strokes
MAX_RATING_HEIGHT = 1 / 3  # of the stroke
MAX_MOTOR = 0.08  # kW for each kN of the rating
HIGH_SPEED = 300  # strokes per minute, from which a press may have a larger motor
MAX_GYRATION = 8.5  # the flywheel's radius of gyration, in diameters of its seat
MAX_ENERGY = 1.0  # of a geared flywheel, as a share of the rated force times the stroke
MIN_DIE_ENTRY = 0.25  # mm
MIN_WHEEL_MASS = 6  # times the mass of a steel cube whose edge is the diameter of the wheel's seat
USUAL_GEAR = (1.5, 25)  # times the diameter of its seat
MAX_FILLET = 0.25  # of the smaller diameter
LIKELY_RATING = (15, 120)  # MPa: rated_force over the square of the journal's diameter

_Odd = Iterator[tuple[str, str]]  # the path of a key, and what is odd about it


def check_proportions(press: Press, reader: BlockReader) -> None:
    """Checks a press whose values were all read without an error."""
    _warn_of_rating(press, reader)
    if press.shaft.checked:
        return
    for find_odd in (_odd_gear, _odd_fillets, _odd_motion, _odd_drive):
        for path, message in find_odd(press):
            reader.doubt("unlikely-size", path, f"{message} {SETTLE}")
    for path, message in _odd_details(press):
        reader.warn("unlikely", path, f"{message} {SETTLE}")


def _warn_of_rating(press: Press, reader: BlockReader) -> None:
    if press.rated_force is None:
        return
    for journal in sorted({seat.journal for seat in find_seats(press)}):
        stress = press.rated_force / journal**2
        if not LIKELY_RATING[0] <= stress <= LIKELY_RATING[1]:
            message = (
                f"Divided by the square of the journal's {millimetres(journal)}, the rating is "
                f"{significant(stress)} MPa, where usual presses have 40 to 85. Check its unit, "
                "and the shaft's diameters."
            )
            reader.warn("unlikely", "rated_force", message)


def _odd_gear(press: Press) -> _Odd:
    gear, seat = press.drive.gear_diameter, _seat(press)
    if gear and not USUAL_GEAR[0] <= gear / seat <= USUAL_GEAR[1]:
        message = (
            f"A gear of {millimetres(gear)} is {significant(gear / seat)} times its seat of "
            f"{millimetres(seat)}. Gears have {USUAL_GEAR[0]} to {USUAL_GEAR[1]} times."
        )
        yield "drive.gear_diameter", message


def _odd_motion(press: Press) -> _Odd:
    crank, speed = press.crank, press.strokes_per_minute
    stroke = 2 * crank.eccentricity
    of_stroke = f"a stroke of {millimetres(stroke)}"
    if not RAM_SPEEDS[0] <= (ram_speed := 2 * stroke * speed / 1e3) <= RAM_SPEEDS[1]:
        pace = "slow" if ram_speed < RAM_SPEEDS[0] else "fast"
        message = f"{significant(speed, 6)} strokes per minute are very {pace} for {of_stroke}."
        yield "strokes_per_minute", message
    if not ROD_LENGTHS[0] <= crank.rod_length / stroke <= ROD_LENGTHS[1]:
        size = "long" if crank.rod_length > ROD_LENGTHS[1] * stroke else "short"
        rod = f"A rod of {millimetres(crank.rod_length)}"
        yield "crank.rod_length", f"{rod} is very {size} for {of_stroke}."
    if press.rated_at and press.rated_at > MAX_RATING_HEIGHT * stroke:
        height = f"A rating up to {millimetres(press.rated_at)}"
        yield "rated_at", f"{height} is very high for {of_stroke}. Most presses have 1 to 13 mm."


def _odd_drive(press: Press) -> _Odd:
    rating, motor, wheel = press.rated_force, press.motor, press.flywheel
    is_usual_speed = press.strokes_per_minute < HIGH_SPEED
    if rating and motor and is_usual_speed and motor.power > MAX_MOTOR * rating:
        power = f"A motor of {significant(motor.power / 1e3)} kW"
        yield "motor.power", f"{power} is very large for a press of {significant(rating / 1e3)} kN."
    if wheel is None or wheel.inertia is None:
        return
    inertia, mass = f"{significant(wheel.inertia)} kg m2", _mass_at_drive(press)
    if wheel.ratio > 1:
        energy = wheel.inertia * (wheel.ratio * press.strokes_per_minute * math.pi / 30) ** 2 / 2
        if rating and energy > MAX_ENERGY * rating * 2 * press.crank.eccentricity / 1e3:
            turns = f"at {significant(wheel.ratio)} turns for each stroke"
            yield "flywheel", f"{inertia} {turns} store far more energy than such a press has."
    elif mass and not press.drive.gear_diameter:
        radius = 1e3 * math.sqrt(wheel.inertia / mass)
        if radius > MAX_GYRATION * _seat(press):
            metres = significant(2 * radius / 1e3, 2)
            size = f"a flywheel of {significant(mass)} kg must be over {metres} m"
            yield "flywheel.inertia", f"To have {inertia}, {size} across."


def _odd_fillets(press: Press) -> _Odd:
    for index, section in enumerate(press.shaft.sections):
        small, large = press.shaft.diameters_at(section.at)
        step, radius = (large - small) / 2, section.radius or 0
        if section.describes_fillet and radius > MAX_FILLET * small:
            fault = f"more than a quarter of the diameter of {millimetres(small)}"
        elif section.notch == "shoulder" and radius > max(2 * step, 0.15 * small):
            fault = f"large for a step of {millimetres(step)}"
        else:
            continue
        message = f"A radius of {millimetres(radius)} is {fault}. Measure it again."
        yield f"shaft.sections.{index}.radius", message


def _odd_details(press: Press) -> _Odd:
    if 0 < (entry := press.crank.die_entry) < MIN_DIE_ENTRY:
        message = f"{millimetres(entry)} is very little for a punch to enter its die."
        yield "crank.die_entry", message
    seat, loads = _seat(press), press.shaft.loads
    is_light = _mass_at_drive(press) < MIN_WHEEL_MASS * DENSITY * seat**3
    for index, load in enumerate(loads):
        if not (load.mass and re.search("flywheel|gear", load.name.lower())):
            continue
        if not any(_is_at_drive(press, other) for other in loads):
            where = f"{millimetres(load.at)}, far from the drive at {millimetres(press.drive.at)}"
            yield f"shaft.loads.{index}.at", f"This mass is at {where}."
        elif is_light and _is_at_drive(press, load):
            wheel = f"a wheel on a shaft of {millimetres(seat)}"
            message = f"{significant(load.mass)} kg is very light for {wheel}."
            yield f"shaft.loads.{index}.mass", message


def _seat(press: Press) -> float:
    return press.shaft.part_at(press.drive.at).diameter


def _is_at_drive(press: Press, load: SteadyLoad) -> bool:
    return abs(load.at - press.drive.at) <= 2 * _seat(press)


def _mass_at_drive(press: Press) -> float:
    return sum(load.mass or 0 for load in press.shaft.loads if _is_at_drive(press, load))
