"""Finds the kind of each crank from the shaft's segments, and where each bush carries load."""

from typing import Literal

from msgspec import Struct

from press_fatigue.model.press import Press
from press_fatigue.model.shaft import SAME_PLACE, Bearing, Shaft, ShaftPart
from press_fatigue.model.throw import Face, Side, Throw

CrankKind = Literal["pin", "integral eccentric", "sheave"]
NEAR_SUPPORT = 1.2  # journal diameters from a web: the reach of the fits that hold the shear
SEAT_SHOULDERS = (1.1, 1.5)  # D/d: between these, the lever of the shear grows from 0 to d/4


class Seat(Struct, frozen=True, kw_only=True):
    """The part of the shaft that a crank sits on."""

    at: float
    kind: CrankKind
    part: ShaftPart
    webs: list[ShaftPart]
    journal: float  # the shaft's diameter at the nearest bearing


class ShaftLayout(Struct, frozen=True):
    seats: list[Seat]  # one for each crank
    acts_at: list[float]  # one for each bearing
    faces: list[Face]

    def face_at(self, x: float) -> Face | None:
        return next((face for face in self.faces if abs(face.at - x) <= SAME_PLACE), None)


def find_layout(press: Press) -> ShaftLayout:
    seats = find_seats(press)
    acts_at = [_acts_at(bearing, press.shaft, seats) for bearing in press.shaft.bearings]
    faces = []
    for index, seat in enumerate(seats):
        if seat.kind != "pin":
            faces += _seat_faces(press.shaft, index, seat)
        for web in seat.webs:
            faces += _web_faces(press, seats, acts_at, index, web)
    return ShaftLayout(seats, acts_at, faces)


def find_seats(press: Press) -> list[Seat]:
    """Finds the kind of each crank. One with a web beside it is a pin.

    Unless crank.kind says otherwise, a seat that has room for the stroke is an integral eccentric.
    """
    shaft, seats = press.shaft, []
    for at in press.crank.at:
        part = shaft.part_at(at)
        webs = [other for other in shaft.beside(part) if other.is_web]
        nearest = min(abs(bearing.at - at) for bearing in shaft.bearings)
        journal = max(  # of two that are equally near, so that a mirror image gives the same
            shaft.part_at(bearing.at).diameter
            for bearing in shaft.bearings
            if abs(bearing.at - at) <= nearest + SAME_PLACE
        )
        has_room = part.diameter - journal >= 2 * press.crank.eccentricity - SAME_PLACE
        kind: CrankKind = "sheave"
        if webs:
            kind = "pin"
        elif press.crank.kind == "eccentric" or (has_room and press.crank.kind is None):
            kind = "integral eccentric"
        seats.append(Seat(at=at, kind=kind, part=part, webs=webs, journal=journal))
    return seats


def _acts_at(bearing: Bearing, shaft: Shaft, seats: list[Seat]) -> float:
    """A bush of length l on a journal d carries its load near its edge towards the crank.

    That is min(l/2, d/2) inside the edge, and min(l/3, 0.4 d) beside a pin. These points are this
    project's own, chosen on a solid model of shafts with l/d from 0.8 to 2.2.
    """
    places = [seat.at for seat in seats]
    if bearing.length is None or min(places) <= bearing.at <= max(places):
        return bearing.at
    seat = min(seats, key=lambda seat: abs(seat.at - bearing.at))
    length, d = bearing.length, shaft.part_at(bearing.at).diameter
    inside = min(length / 3, 0.4 * d) if seat.kind == "pin" else min(length / 2, d / 2)
    shift = length / 2 - inside
    return round(bearing.at + shift if seat.at > bearing.at else bearing.at - shift, 9)


def _seat_faces(shaft: Shaft, crank: int, seat: Seat) -> list[Face]:
    """The shoulders of an integral eccentric, and those of a sheave's seat if they are high."""
    faces, (low, high) = [], SEAT_SHOULDERS
    for other in shaft.beside(seat.part):
        ratio = seat.part.diameter / other.diameter
        share = min((ratio - low) / (high - low), 1) if seat.kind == "sheave" else float(ratio > 1)
        if share > 1e-9:
            at, inward = (other.end, 1) if other.start < seat.part.start else (other.start, -1)
            faces.append(Face(at=at, crank=crank, side="journal", inward=inward, lever_share=share))
    return faces


def _web_faces(
    press: Press, seats: list[Seat], acts_at: list[float], crank: int, web: ShaftPart
) -> list[Face]:
    """The face at the pin, and that at the journal, unless the web ends the shaft or joins pins."""
    seat = seats[crank]
    pins = [other.part for other in seats]
    journals = [part for part in press.shaft.beside(web) if part not in pins]
    throw = Throw(
        journal=journals[0].diameter if journals else seat.journal,
        pin=seat.part.diameter,
        eccentricity=press.crank.eccentricity,
        web_thickness=web.end - web.start,
        web_width=web.diameter,
    )
    inward = 1 if web.start < seat.part.start else -1
    inner, outer = (web.end, web.start) if inward == 1 else (web.start, web.end)
    overhung = not min(acts_at) < seat.at < max(acts_at)
    gaps = [abs(x - outer) for x in acts_at if (seat.at - x) * inward > 0]
    far = all(gap > NEAR_SUPPORT * throw.journal + SAME_PLACE for gap in gaps)
    places: dict[Side, float] = {"pin": inner, "journal": outer} if journals else {"pin": inner}
    return [
        Face(
            at=at,
            crank=crank,
            side=side,
            inward=inward,
            throw=throw,
            little_shear=len(seats) > 1 or overhung or far,
        )
        for side, at in places.items()
    ]
