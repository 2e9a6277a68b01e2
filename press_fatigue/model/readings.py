"""Describes jobs that could be read in another, heavier way."""

from msgspec import Struct

from press_fatigue.model.arrays import Bools, Floats, Indices


class OtherReading(Struct, frozen=True, kw_only=True):
    """A heavier reading of some jobs. The assessment makes it a doubt if it affects the verdict.

    The user reads: "{source} {line}, {job}: {read}. {otherwise} it would be ... {settle}"
    """

    code: str
    numbers: Indices  # the jobs' numbers; a job that the log does not hold is ignored
    changes: dict[str, Floats]  # the columns of Jobs that change, with a value for each number
    source: str  # such as "jobs.csv, line"; empty for options
    lines: Indices  # one for each number
    read: str  # such as "the thickness and the hole have no unit, and are read as mm"
    otherwise: str  # such as "In inches"
    settle: str  # says what the user should type
    # Usually a reading is a doubt if it leaves one of its jobs too heavy. This one is a doubt if it
    # gives a worse verdict, which suits a reading that changes only how long the jobs ran.
    only_if_worse: bool = False
    # Most lengths without a unit are mm. This marks the jobs that write them as inches are written:
    # as .250, or beside a gauge.
    like_inches: Bools | None = None
