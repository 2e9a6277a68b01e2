"""The friction of a press's three journals."""

import numpy as np
from msgspec import Struct

from press_fatigue.mechanics.crank import Length
from press_fatigue.model.layout import Seat
from press_fatigue.model.press import Crank
from press_fatigue.model.shaft import SAME_PLACE


class Journals(Struct, frozen=True):
    """The diameters on which friction acts, in mm."""

    eccentric: float
    wrist_pin: Length
    journal: Length

    def friction_arm(self, friction: float, rod_ratio: Length) -> Length:
        """The friction torque per unit of ram force, in mm, with the rod ratio r/l.

        m = mu [(1 + r/l) d_eccentric + (r/l) d_wrist_pin + d_journal] / 2
        """
        rubbing = (1 + rod_ratio) * self.eccentric + rod_ratio * self.wrist_pin + self.journal
        return friction * rubbing / 2


def journals(crank: Crank, seats: list[Seat], eccentricity: Length) -> Journals:
    """Estimates the diameters that the press file does not give. Two cranks take their mean.

    The rod runs on a pin or an integral eccentric itself, and the journal is the nearest bearing's.
    A sheave is the stroke thicker than the shaft under it, which stands for the journal too.

    A job's own stroke leaves the rod's bearing as it is. A seat with room for that stroke is taken
    for a solid eccentric under an adjustable bush, so the journal is then the nearest bearing's.
    """
    eccentrics, at_bearings = [], []
    for seat in seats:
        diameter = seat.part.diameter
        if seat.kind == "sheave":
            solid = diameter - seat.journal >= 2 * eccentricity - SAME_PLACE
            solid &= crank.kind is None
            eccentrics.append((crank.journal_diameter or diameter) + 2 * crank.eccentricity)
            at_bearings.append(np.where(solid, seat.journal, diameter))
        else:
            eccentrics.append(diameter)
            at_bearings.append(np.asarray(seat.journal))
    journal: Length = crank.journal_diameter or sum(at_bearings) / len(seats)
    eccentric = crank.eccentric_diameter or sum(eccentrics) / len(seats)
    return Journals(eccentric, crank.wrist_pin_diameter or journal / 2, journal)
