"""Some strokes as columns, from rows that are read with every care."""

import math
from collections.abc import Callable

import numpy as np
from msgspec import Struct

from press_fatigue.model.arrays import Floats, Indices
from press_fatigue.reading.blocks.keys import column_field
from press_fatigue.reading.blocks.records import Column, Records
from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.formats.nodes import Node, read_text
from press_fatigue.reading.jobs.dates import one_column
from press_fatigue.reading.jobs.forces import read_channels, read_forces
from press_fatigue.reading.jobs.runs import read_speeds
from press_fatigue.reading.tables.header import PEAK
from press_fatigue.reading.values.dates import read_date
from press_fatigue.reading.values.times import split_moment

MEASURED = ("force", PEAK, "reverse_force", "strokes_per_minute")


class Chunk(Struct, frozen=True, kw_only=True):
    place: Place
    lines: Indices
    labels: dict[str, Column[Node]]  # the day, and the other columns that tell jobs apart
    force: Floats
    reverse_force: Floats
    speed: Floats
    time_of: Callable[[int], str]  # a stroke's timestamp as it is written


class Rating(Struct, frozen=True):
    """Of the press that a row names."""

    assessed: bool
    force: float | None = None


def extract_day(timestamp: Node) -> str | None:
    """The text of its date, which is known to be one. None for a clock time alone."""
    day = split_moment(read_text(timestamp))[0]
    if day:
        read_date(day)
    return day or None


def label_fields(fields: set[str]) -> list[str]:
    """Beside a die, a name tells nothing of the load, and may be a serial number."""
    return sorted(fields - {*MEASURED, "date"} - ({"name"} if "die" in fields else set()))


def read_chunk(records: Records, place: Place, rating: Callable[[str], Rating]) -> Chunk:
    """A stroke of a press that is not assessed gets no force, and is dropped with its job."""
    force, reverse, speed = np.zeros(records.count), *np.full((2, records.count), math.nan)
    ratings = records.read("press", read_text, "").objects(rating)
    for each in dict.fromkeys(ratings.tolist()):
        if each.assessed:
            rows = np.flatnonzero(ratings == each)
            own = records if len(rows) == records.count else records.only(rows)
            force[rows], reverse[rows] = _forces(own, each.force)
            speed[rows] = read_speeds(own, np.ones(len(rows), dtype=bool))

    stamps = records.nodes(one_column(records, "date"))
    days = records.read("date", extract_day, None)
    distinct = Column.of(days.values)
    fields = label_fields({column_field(name) for name in records.columns})
    return Chunk(
        place=place,
        lines=records.lines,
        labels={"date": Column[Node]([*distinct.values], distinct.codes[days.codes])}
        | {field: records.nodes(field) for field in fields},
        force=np.nan_to_num(force),  # what cannot be read has left an error
        reverse_force=reverse,
        speed=speed,
        time_of=lambda row: str(stamps.at(row) or ""),
    )


def _forces(records: Records, rated: float | None) -> tuple[Floats, Floats]:
    forces = read_forces(records, rated, np.zeros(records.count, dtype=bool))
    records.missing(~forces.given, "force", "A dry stroke has a force of 0.")
    if records.find_columns("reverse_force"):
        records.missing(~records.given("reverse_force"), "reverse_force", "None at all is 0.")
    return forces.force, read_channels(records, "reverse_force", rated)
