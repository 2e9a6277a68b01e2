"""Defines a job log, both as the user writes it and as the calculation gets it."""

import datetime
from pathlib import Path
from typing import Annotated, Any, Literal

from msgspec import Struct, field

from press_fatigue.model.analysis import Analysis
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.materials import OwnSheet
from press_fatigue.model.notes import Note
from press_fatigue.model.press import Press
from press_fatigue.model.quantities import FORMAT, KILONEWTON, Definition, ForceUnit, Format, doc
from press_fatigue.model.readings import OtherReading


class TableEntry(Definition, frozen=True):
    """An entry of `tables` names a shop's own table, and says how to read it."""

    file: Annotated[str, doc("A CSV or XLSX file beside the log, or a pattern such as *.csv.")]
    sheet: str | None = None
    columns: Annotated[
        dict[str, tuple[str, ...] | str], doc("A job's key, and its header or several to add up.")
    ] = field(default_factory=dict)
    ignore: Annotated[tuple[str, ...] | str, doc("Headers to pass over.")] = ()
    units: Annotated[dict[str, str], doc("A job's key, and the unit of its bare numbers.")] = field(
        default_factory=dict
    )
    press: Annotated[str, doc("The press of all its rows.")] = ""
    row: Annotated[Literal["job", "stroke"], doc("What one row stands for.")] = "job"
    header: Annotated[bool, doc("If false, `columns` names the columns by their letters.")] = True
    fill_down: Annotated[
        tuple[str, ...] | str, doc("The keys for which an empty cell repeats the cell above it.")
    ] = ()
    decimal: Annotated[Literal[".", ","] | None, doc("The decimal mark of its numbers.")] = None
    date_order: Annotated[
        Literal["dmy", "mdy", "ymd"] | None, doc("The order of day, month and year in its dates.")
    ] = None
    checked: Annotated[bool, doc("The figures are right, and need no confirmation.")] = False


class LogFile(Definition, frozen=True):
    """A log holds a press and the jobs that it has run."""

    # The keys of a job and of a die are declared in reading/fields.py.

    format: Format = FORMAT
    press: Annotated[Press | str | None, doc("The press, or its file beside the log.")] = None
    presses: Annotated[dict[str, Press | str], doc("Several, by their names in the jobs.")] = field(
        default_factory=dict
    )
    jobs: Annotated[tuple[Any, ...] | str, doc("The jobs, or a CSV or XLSX file of them.")] = ()
    tables: tuple[TableEntry, ...] = ()
    dies: Annotated[tuple[Any, ...] | str, doc("The dies, or a CSV or XLSX file of them.")] = ()
    other_dies: Annotated[Any, doc("The load of a job whose die is not known.")] = None
    materials: Annotated[dict[str, OwnSheet] | None, doc("The shop's own sheets.")] = None
    analysis: Analysis = Analysis()


class Input(Struct, frozen=True):
    path: Path
    sha256: str


class Source(Struct, frozen=True, kw_only=True):
    """Says what became of the rows of one table. The field names are keys of the JSON output."""

    file: str
    sheet: str | None
    rows: int  # those below the header that are not empty: `used` plus all of `skipped`
    used: int
    skipped: dict[str, int]  # by reason
    strokes: float
    first_date: datetime.date | None
    last_date: datetime.date | None


class Hit(Struct, frozen=True):
    """One stroke of a tonnage monitor's record."""

    time: str  # as ISO 8601 writes it, with a space; empty if the record has none
    die: str
    force: float
    usual_force: float  # the median of that die's strokes on this press


class Log(Struct, frozen=True, kw_only=True):
    """A log that has been read and checked. Its fields are not part of the public API."""

    file: str
    press: Press
    built_in_press: bool
    machine: str = ""  # the press's name among several in one log
    options: dict[str, str] = {}  # by flag, what else the log needs to be read again
    jobs: Jobs
    materials: dict[str, OwnSheet]
    analysis: Analysis
    given: frozenset[str]  # the keys that the user set, such as "crank.friction"
    warnings: tuple[Note, ...]
    inputs: tuple[Input, ...]
    sources: tuple[Source, ...] = ()
    force_unit: ForceUnit = KILONEWTON  # that in which the press's rating was typed
    doubts: tuple[Note, ...] = ()  # these are doubts whatever the verdict is
    other_readings: tuple[OtherReading, ...] = ()
    hardest_hits: tuple[Hit, ...] = ()  # the hardest first

    @property
    def press_name(self) -> str:
        name = "BUILT-IN EXAMPLE PRESS" if self.built_in_press else self.press.name
        if self.machine and name not in ("", self.machine):
            return f"{self.machine} ({name})"
        return name or self.machine or Path(self.file).stem
