"""Finds webs, bushes and bearings that cannot be where a press file puts them."""

from itertools import combinations, pairwise

from press_fatigue.model.layout import Seat, find_seats
from press_fatigue.model.press import Press
from press_fatigue.model.shaft import SAME_PLACE, Bearing, Shaft
from press_fatigue.reading.blocks import BlockReader
from press_fatigue.reading.geometry import SETTLE
from press_fatigue.wording import millimetres, significant

ONE_BUSH = 2.5  # diameters: two bearings that are closer may be the ends of one bush


def check_layout(press: Press, reader: BlockReader) -> None:
    """The press must have no errors so far, and its bearings must be in the file's order."""
    seats = find_seats(press)
    _check_webs(press, seats, reader)
    _check_bushes(press.shaft, reader)
    if not press.shaft.checked:
        _doubt_bearings_in_cranks(press, seats, reader)
        _doubt_split_bushes(press, reader)
        _warn_of_round_webs(press.shaft, seats, reader)


def _span(start: float, end: float) -> str:
    return f"from {significant(start, 6)} to {millimetres(end)}"


def _overlap(one: tuple[float, float], other: tuple[float, float]) -> bool:
    """Two lengths that only touch do not overlap. A point overlaps a length that it lies in."""
    return one[0] < other[1] - SAME_PLACE and other[0] < one[1] - SAME_PLACE


def _check_webs(press: Press, seats: list[Seat], reader: BlockReader) -> None:
    shaft, half = press.shaft, press.crank.width / 2
    for index, seat in enumerate(seats):
        part, place = seat.part, _span(seat.part.start, seat.part.end)
        if part.is_web:
            message = f"{millimetres(seat.at)} is in the web {place}. Give the middle of the pin."
            reader.error(f"crank.at.{index}", message)
            return
        if any(_overlap((seat.at - half, seat.at + half), (w.start, w.end)) for w in seat.webs):
            rod = _span(seat.at - half, seat.at + half)
            reader.error("crank.width", f"The rod, {rod}, runs into a web. Its pin runs {place}.")
    for web in (part for part in shaft.parts if part.is_web):
        path = f"shaft.segments.{shaft.edges.index(web.start)}.web_width"
        widest = max((part.diameter for part in shaft.beside(web)), default=0.0)
        if not any(web in seat.webs for seat in seats):
            message = (
                f"The web {_span(web.start, web.end)} is beside no crank. Put crank.at on the "
                "segment next to it, or give a diameter if it is round."
            )
            reader.error(path, message)
        elif web.diameter <= widest + SAME_PLACE:
            message = (
                f"It must be more than the {millimetres(widest)} beside it. It is the width across "
                "the throw; the web's thickness is its length."
            )
            reader.error(path, message)


def _check_bushes(shaft: Shaft, reader: BlockReader) -> None:
    for index, bearing in enumerate(shaft.bearings):
        (start, end), path = bearing.span, f"shaft.bearings.{index}.length"
        crossed = [x for x in shaft.steps if _overlap((x, x), bearing.span)]
        if start < -SAME_PLACE or end > shaft.edges[-1] + SAME_PLACE:
            fault = "reaches past the shaft's end"
        elif crossed:
            fault = f"runs over the step at {millimetres(crossed[0])}"
        else:
            continue
        reader.error(path, f"The bush {_span(start, end)} {fault}. Is `at` its middle?")
    for (_, one), (index, other) in combinations(enumerate(shaft.bearings), 2):
        if _overlap(one.span, other.span):
            message = f"It overlaps the bearing at {millimetres(one.at)}. Give one bush only once."
            reader.error(f"shaft.bearings.{index}", message)


def _doubt_bearings_in_cranks(press: Press, seats: list[Seat], reader: BlockReader) -> None:
    half = max(press.crank.width / 2, 2 * SAME_PLACE)
    taken = [("the crank", seat.at - half, seat.at + half) for seat in seats]
    taken += [("the crank pin", s.part.start, s.part.end) for s in seats if s.kind == "pin"]
    taken += [("a web", part.start, part.end) for part in press.shaft.parts if part.is_web]
    for index, bearing in enumerate(press.shaft.bearings):
        if inside := [what for what, *span in taken if _overlap(bearing.span, (span[0], span[1]))]:
            message = (
                f"At {millimetres(bearing.at)} it lies inside {inside[0]}, where it would take the "
                "load straight off the shaft. In its true place the stresses may be far higher: "
                f"correct its place or the crank's. {SETTLE}"
            )
            reader.doubt("bearing-in-crank", f"shaft.bearings.{index}", message)


def _doubt_split_bushes(press: Press, reader: BlockReader) -> None:
    shaft = press.shaft
    if len(shaft.bearings) < 3:
        return
    in_order = sorted(enumerate(shaft.bearings), key=lambda entry: entry[1].at)
    for (_, left), (index, right) in pairwise(in_order):
        diameter = max(shaft.part_at(bearing.at).diameter for bearing in (left, right))
        parted = any(left.at < x < right.at for x in press.crank.at)
        if right.at - left.at < ONE_BUSH * diameter and not parted:
            message = (
                f"The bearings at {significant(left.at, 6)} and {millimetres(right.at)} are so "
                "close that they clamp the shaft, which can hide most of its stress. If they are "
                f"one bush, write it as {_as_one(left, right)}. {SETTLE}"
            )
            reader.doubt("bush-as-two", f"shaft.bearings.{index}", message)


def _as_one(left: Bearing, right: Bearing) -> str:
    start, end = left.span[0], right.span[1]
    return f"{{at: {(start + end) / 2:.10g}, length: {end - start:.10g}}}"


def _warn_of_round_webs(shaft: Shaft, seats: list[Seat], reader: BlockReader) -> None:
    for seat in seats:
        cheeks = [
            part
            for part in shaft.beside(seat.part)
            if part.end - part.start < seat.part.diameter < part.diameter
        ]
        if seat.kind != "pin" and len(cheeks) == 2:
            message = (
                f"The crank at {millimetres(seat.at)} lies between two short, thicker segments. If "
                "they are webs, give web_width in place of their diameter: as round collars, the "
                f"stress in the pin's fillets may read 40 % too low. {SETTLE}"
            )
            reader.warn("round-webs", "shaft.segments", message)
