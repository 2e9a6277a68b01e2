"""The lists and tables in which a log has its jobs."""

import numpy as np
from msgspec import Struct

from press_fatigue.model.arrays import Bools, Indices
from press_fatigue.reading.blocks.records import Records


class Stroke(Struct, frozen=True):
    """One of the hardest in a table of strokes."""

    number: int  # of the job that it was folded into, within its part
    force: float
    clock: str


class JobSource(Struct, frozen=True):
    """One list, one sheet, or one entry's strokes folded into jobs."""

    records: Records
    press: str = ""  # of all its jobs
    checked: bool = False
    hardest: tuple[Stroke, ...] | None = None  # None unless it was folded
    first: int = 0  # how many jobs of the log come before it
    rows: Indices | None = None  # where the records are only one press's: which of its jobs

    @property
    def numbers(self) -> Indices:
        return self.first + 1 + (np.arange(self.records.count) if self.rows is None else self.rows)

    @property
    def folded(self) -> Bools:
        return np.full(self.records.count, self.hardest is not None)
