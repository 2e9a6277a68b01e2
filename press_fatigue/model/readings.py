"""Jobs that could be read in another, heavier way."""

from msgspec import Struct

from press_fatigue.model.arrays import Bools, Floats, Indices


class OtherReading(Struct, frozen=True, kw_only=True):
    """Reading only notices it. Whether it is a doubt depends on the verdict that it would give.

    The user reads: "{source} {line}, {job}: {read}. {otherwise} it would be ... {settle}"
    """

    code: str
    numbers: Indices  # of the jobs. One that the log does not hold is passed over.
    changes: dict[str, Floats]  # columns of Jobs by the other reading, an element for each number
    source: str  # such as "jobs.csv, line"; empty for options
    lines: Indices  # one for each number
    read: str  # such as "the thickness and the hole have no unit, and are read as mm"
    otherwise: str  # such as "In inches"
    settle: str  # what to type
    # Usually a reading is a doubt if it leaves one of its jobs too heavy. This one is a doubt if it
    # gives a worse verdict, which suits a reading that changes only how long the jobs ran.
    only_if_worse: bool = False
    # Only for lengths without a unit, of which most are rightly mm: does the job's own way of
    # writing them, as in .250 or beside a gauge, speak for inches?
    like_inches: Bools | None = None
