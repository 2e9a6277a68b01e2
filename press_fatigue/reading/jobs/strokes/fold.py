"""Strokes into jobs: one for each press, day, die and class of force."""

import math
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

import numpy as np
import pandas as pd
from msgspec import Struct

from press_fatigue.model.arrays import Floats, Indices
from press_fatigue.model.jobs import Job
from press_fatigue.model.log import TableEntry
from press_fatigue.reading.blocks.places import describe_source
from press_fatigue.reading.blocks.records import Column, Records
from press_fatigue.reading.diagnostics import MAX_SHOWN_ERRORS, Place
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import Node, WithUnit, read_text
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.jobs.hits import SHOWN_HITS
from press_fatigue.reading.jobs.names import name_key
from press_fatigue.reading.jobs.parts import JobSource, Stroke
from press_fatigue.reading.jobs.presses import Presses
from press_fatigue.reading.jobs.strokes.chunks import Chunk, Rating
from press_fatigue.reading.jobs.strokes.stream import StrokeFiles
from press_fatigue.reading.options import Progress
from press_fatigue.reading.tables.columns import find_notation
from press_fatigue.reading.tables.layout import TableKind
from press_fatigue.reading.values.dates import read_date
from press_fatigue.reading.values.times import split_moment

CLASS_WIDTH = 1.01  # of a class's highest force over its lowest
_NAMES = {"press", "die", "name"}
Labels = tuple[tuple[str, Node], ...]


class _Folded(Struct, gc=False):
    number: int
    labels: Labels
    place: Place
    line: int  # of its first stroke
    strokes: int = 0
    force: float = 0.0
    reverse_share: float = -1.0  # of the force, or of 1 N in a dry stroke; -1 if there is none
    speed: float = -1.0


class StrokeBinner:
    def __init__(self, entry: TableEntry, presses: Presses, sources: InputFiles) -> None:
        self._entry, self._presses, self._sources = entry, presses, sources
        self._jobs: dict[tuple[Labels, float], _Folded] = {}
        self._hardest: dict[str, list[Stroke]] = {}  # by press

    def of(
        self, layout: TableKind, paths: list[Path], sheet: str | None, progress: Progress | None
    ) -> JobSource:
        size, done = sum(path.stat().st_size for path in paths) or 1, 0

        def advance(count: int) -> None:
            nonlocal done
            done += count
            if progress:
                progress(done / size)

        reader = StrokeFiles(layout, self._entry.checked, self._rating, self._sources)
        for path in paths:
            self._add_file(reader.chunks(path, sheet, advance), Place(str(path)))
        hardest = tuple(stroke for strokes in self._hardest.values() for stroke in strokes)
        return JobSource(self._records(paths[0]), self._entry.press, self._entry.checked, hardest)

    def _add_file(self, chunks: Iterable[Chunk], place: Place) -> None:
        diagnostics, empty = self._sources.diagnostics, True
        for chunk in chunks:
            if len(diagnostics) > MAX_SHOWN_ERRORS:
                raise place.refusal("the rest of the strokes were not read.")
            if len(chunk.lines):
                self._add(chunk)
                empty = False
            if len(self._jobs) > files.MAX_JOBS:
                raise place.refusal(
                    f"gives more than {files.MAX_JOBS:,} jobs, which is the limit. Split it. "
                    "Or, if a column differs from stroke to stroke, list it under ignore."
                )
        if empty:
            diagnostics.warn("empty-table", place, "has no strokes.")

    def _rating(self, press: str) -> Rating:
        machine = self._presses.find_machine(self._entry.press or press)
        return Rating(True, machine.given.press.rated_force) if machine else Rating(False)

    def _add(self, chunk: Chunk) -> None:
        force = chunk.force
        with np.errstate(divide="ignore"):  # the class of the dry strokes is minus infinity
            classes = np.floor(np.log(force) / math.log(CLASS_WIDTH))
        codes, firsts = _groups(classes, list(chunk.labels.values()))
        shares = chunk.reverse_force / np.where(force > 0, force, 1)
        labels = [
            [(field, column.values[code]) for code in column.codes[firsts].tolist()]
            for field, column in chunk.labels.items()
        ]
        figures = (_highest(values, codes, len(firsts)) for values in (force, shares, chunk.speed))
        numbers = []
        for own, level, line, strokes, highest, share, speed in zip(
            zip(*labels, strict=True),
            classes[firsts].tolist(),
            chunk.lines[firsts].tolist(),
            np.bincount(codes).tolist(),
            *figures,
            strict=True,
        ):
            key = (tuple(map(_spelt_alike, own)), level)
            if (job := self._jobs.get(key)) is None:
                job = self._jobs[key] = _Folded(len(self._jobs) + 1, own, chunk.place, line)
            job.strokes += strokes
            job.force, job.speed = max(job.force, highest), max(job.speed, speed)
            job.reverse_share = max(job.reverse_share, share)
            numbers.append(job.number)
        self._keep_hardest(chunk, np.array(numbers)[codes])

    def _keep_hardest(self, chunk: Chunk, numbers: Indices) -> None:
        """Of each press, since its shaft was installed."""
        presses = chunk.labels.get("press") or Column.same(None, len(numbers))
        for code, node in enumerate(presses.values):
            name = read_text(node) if isinstance(node, str | float) else ""
            if (machine := self._presses.find_machine(self._entry.press or name)) is None:
                continue
            strokes = self._hardest.setdefault(machine.name, [])
            least = strokes[-1].force if len(strokes) == SHOWN_HITS else 0
            counts = (presses.codes == code) & (chunk.force > least)
            if installed := machine.given.press.shaft.installed:
                days = chunk.labels["date"]
                last = [day and max(read_date(day).settled(None)) for day in days.values]
                counts &= np.array([not day or day >= installed for day in last])[days.codes]
            rows = np.flatnonzero(counts)
            for row in rows[np.argsort(-chunk.force[rows], kind="stable")[:SHOWN_HITS]].tolist():
                strokes.append(
                    Stroke(int(numbers[row]), float(chunk.force[row]), _clock(chunk.time_of(row)))
                )
            strokes.sort(key=lambda stroke: -stroke.force)
            del strokes[SHOWN_HITS:]

    def _records(self, path: Path) -> Records:
        jobs, diagnostics = list(self._jobs.values()), self._sources.diagnostics
        labels = [dict(job.labels) for job in jobs]
        fields = {field for own in labels for field in own}
        columns: dict[str, list[Node]] = {f: [own.get(f) for own in labels] for f in fields}
        typed = [column for field, column in columns.items() if field not in _NAMES | {"date"}]
        columns["strokes"] = [float(job.strokes) for job in jobs]
        columns["force"] = [WithUnit(job.force, "N") for job in jobs]
        columns["strokes_per_minute"] = [job.speed if job.speed > 0 else None for job in jobs]
        columns["reverse_force"] = [
            WithUnit(job.reverse_share * (job.force or 1), "N") if job.reverse_share >= 0 else None
            for job in jobs
        ]
        sources = {place: describe_source(place) for place in {job.place for job in jobs}}
        return Records(
            definition=Job,
            columns=columns,
            notation=find_notation(Place(str(path)), None, typed, diagnostics),
            is_table=True,
            locate=lambda row, key: jobs[row].place.on(jobs[row].line).under(key),
            diagnostics=diagnostics,
            sources=np.array([sources[job.place] for job in jobs], dtype=object),
            lines=np.array([job.line for job in jobs], dtype=np.intp),
            has_schema_error=np.zeros(len(jobs), dtype=bool),
        )


@lru_cache(maxsize=4096)
def _spelt_alike(label: tuple[str, Node]) -> tuple[str, Node]:
    field, node = label
    return (
        (field, name_key(read_text(node)))
        if field in _NAMES and isinstance(node, str | float)
        else label
    )


def _groups(classes: Floats, labels: list[Column[Node]]) -> tuple[Indices, Indices]:
    """Each stroke's group, and each group's first stroke."""
    codes = pd.factorize(classes)[0]
    for column in labels:
        if len(column.values) > 1:
            codes = pd.factorize(codes * len(column.values) + column.codes)[0]
    # Groups are numbered as they appear, so a first stroke is one that raises the highest number.
    return codes, np.flatnonzero(np.diff(np.maximum.accumulate(codes), prepend=-1))


def _highest(values: Floats, codes: Indices, count: int) -> list[float]:
    """In each group; -1 where it has none."""
    highest = np.full(count, -1.0)
    np.maximum.at(highest, codes, np.where(np.isnan(values), -1, values))
    return list(highest.tolist())


def _clock(timestamp: str) -> str:
    if (seconds := split_moment(timestamp)[1]) is None:
        return ""
    return f"{seconds // 3600:02.0f}:{seconds // 60 % 60:02.0f}:{seconds % 60:02.0f}"
