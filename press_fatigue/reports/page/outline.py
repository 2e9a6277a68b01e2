"""A press's shaft from the side, with its throw upwards, as boxes in mm."""

import math

from msgspec import Struct

from press_fatigue.model.layout import ShaftLayout
from press_fatigue.model.press import Press
from press_fatigue.model.shaft import SAME_PLACE

# A press file gives none of these, so they are drawn as shares of a diameter.
_WALL = 0.1  # of a bush
_KEY = 0.1  # the depth of a keyway
_CHEEK = 0.1  # by which a web stands out beyond the pin and the journal


class Box(Struct, frozen=True):
    start: float
    end: float
    bottom: float
    top: float


class Outline(Struct, frozen=True):
    rounds: list[Box]
    webs: list[Box]
    rods: list[Box]  # a sheave, or the rod's bearing on a pin or an eccentric
    bushes: list[Box]  # the wall above and the wall below

    @property
    def boxes(self) -> list[Box]:
        return [*self.rounds, *self.webs, *self.rods, *self.bushes]

    def underside(self, x: float) -> float:
        """Returns the height of the shaft's lower edge. At a step, it takes the higher edge."""
        for boxes in (self.rounds, self.webs):
            if here := [b.bottom for b in boxes if b.start - SAME_PLACE <= x <= b.end + SAME_PLACE]:
                return max(here)
        return 0.0

    def fillets(self, x: float, radius: float) -> list[list[tuple[float, float]]]:
        """Returns the corner that a fillet fills at a step, above and below the shaft."""
        solid = [*self.rounds, *self.webs]
        left = min(solid, key=lambda box: abs(box.end - x))
        right = min(solid, key=lambda box: abs(box.start - x))
        corners = []
        for up, one, other in ((1, left.top, right.top), (-1, -left.bottom, -right.bottom)):
            floor, away = min(one, other), 1 if one > other else -1
            # A fillet that is larger than its step ends at the step's edge.
            sweep = math.acos(1 - min(abs(one - other) / radius, 1))
            foot = x + away * radius * math.sin(sweep)
            arc = [
                (foot - away * radius * math.sin(a), up * (floor + radius * (1 - math.cos(a))))
                for a in (sweep * step / 8 for step in range(9))
            ]
            corners.append([(x, up * floor), *arc])
        return corners

    def keyway(self, x: float, diameter: float) -> Box:
        """Returns a slot in the top of the shaft."""
        part = min(self.rounds + self.webs, key=lambda box: max(box.start - x, x - box.end))
        start, end = max(part.start, x - 0.3 * diameter), min(part.end, x + 0.3 * diameter)
        return Box(start, end, part.top - _KEY * diameter, part.top)


def outline(press: Press, layout: ShaftLayout) -> Outline:
    shaft, throw = press.shaft, press.crank.eccentricity
    thrown = [seat.part for seat in layout.seats if seat.kind != "sheave"]
    rounds = {}
    for part in shaft.parts:
        if not part.is_web:
            middle, radius = throw if part in thrown else 0.0, part.diameter / 2
            rounds[part] = Box(part.start, part.end, middle - radius, middle + radius)

    webs = []
    for web in (part for part in shaft.parts if part.is_web):
        joined = [rounds[part] for part in shaft.beside(web)]
        cheek = _CHEEK * max(box.top - box.bottom for box in joined)
        bottom, top = min(box.bottom for box in joined), max(box.top for box in joined)
        webs.append(Box(web.start, web.end, bottom - cheek, top + cheek))

    rods, half = [], max(press.crank.width, shaft.edges[-1] / 100) / 2
    for seat in layout.seats:
        radius = seat.part.diameter / 2 + (throw if seat.kind == "sheave" else 0.0)
        rods.append(Box(seat.at - half, seat.at + half, throw - radius, throw + radius))

    bushes = []
    for bearing in shaft.bearings:
        if bearing.length:
            diameter = shaft.part_at(bearing.at).diameter
            inner, outer = diameter / 2, (0.5 + _WALL) * diameter
            bushes += [Box(*bearing.span, inner, outer), Box(*bearing.span, -outer, -inner)]
    return Outline(list(rounds.values()), webs, rods, bushes)
