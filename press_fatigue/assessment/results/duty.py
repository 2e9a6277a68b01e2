"""What each job asks of the press."""

import numpy as np
from msgspec import Struct, structs

from press_fatigue.mechanics.crank import CrankForces
from press_fatigue.model.arrays import Bools, Floats, Indices


class Duty(Struct, frozen=True, kw_only=True):
    """The strokes and the forces of each job, once the press's defaults are filled in."""

    strokes_per_minute: Floats
    strokes: Floats
    hours: Floats
    ran: Bools
    period: Indices  # which offsets and steady loads acted: see Shaft.repair_dates
    work: Floats  # J in a stroke; NaN if it is not known
    work_is_given: Bools
    snap_through: Floats  # the reverse force's share of the force
    lone_reverse_force: Floats  # beside a force of 0, of which it cannot be a share; else 0
    reverse_is_given: Bools  # by the job itself, and not by the press's snap_through
    forces: CrankForces

    def take(self, which: Indices) -> "Duty":
        columns = structs.asdict(self)
        forces = columns.pop("forces").take(which)
        return Duty(**{key: column[which] for key, column in columns.items()}, forces=forces)

    def at_force(self, force: Floats) -> "Duty":
        """Returns the same jobs with other forces. Their angle and their reverse share stay."""
        own = self.forces.cutting
        scaled_work = self.work * force / np.where(own > 0, own, 1.0)
        reverse = np.maximum(self.snap_through * force, self.lone_reverse_force)
        return structs.replace(
            self,
            work=np.where(self.work_is_given, self.work, scaled_work),
            forces=CrankForces(self.forces.linkage, force, reverse),
        )

    def in_period(self, period: int) -> "Duty":
        return structs.replace(self, period=np.full(len(self.ran), period))
