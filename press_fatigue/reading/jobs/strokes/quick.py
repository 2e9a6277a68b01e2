"""A block of strokes by pandas, if each cell is plain. Any other is left to chunks.py."""

import io
import math
import re
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from press_fatigue.model.arrays import Floats, Indices
from press_fatigue.model.quantities import SignedTonnage, Speed
from press_fatigue.reading.blocks.records import Column
from press_fatigue.reading.diagnostics import Diagnostics, UnreadableValue
from press_fatigue.reading.formats.nodes import Node, with_unit
from press_fatigue.reading.jobs.dates import date_and_time
from press_fatigue.reading.jobs.forces import read_force
from press_fatigue.reading.jobs.strokes.blocks import Block
from press_fatigue.reading.jobs.strokes.chunks import (
    MEASURED,
    Chunk,
    Rating,
    extract_day,
    label_fields,
)
from press_fatigue.reading.tables.grid import cell_text
from press_fatigue.reading.tables.header import PEAK, Header
from press_fatigue.reading.values.numbers import Notation
from press_fatigue.reading.values.quantities import Quantity, get_quantity, read_amount

_STAMP = 40  # bytes, more than any timestamp has
_WHOLE_NUMBER = re.compile(r"-?[0-9]+ *")


class NotPlain(Exception):
    """The block needs the careful reading, which also tells what is wrong with it."""


class QuickReader:
    def __init__(
        self, header: Header, separator: str, mark: str | None, rating: Callable[[str], Rating]
    ) -> None:
        """`mark` is the file's decimal mark. Without one, only whole numbers are plain."""
        self._header, self._separator, self._mark, self._rating = header, separator, mark, rating
        self._labels = label_fields(header.fields)
        self._days: dict[bytes, str | None] = {}

    def chunk(self, block: Block, diagnostics: Diagnostics) -> Chunk:
        """Raises NotPlain."""
        if self._header.shape is not None:
            raise NotPlain
        data = block.data
        if not data.isascii() or b"\0" in data:
            data = block.text(self._header.place, diagnostics).encode()
        try:
            return self._chunk(self._frame(data, block), block)
        except (UnreadableValue, ValueError, OverflowError):
            raise NotPlain from None

    def _indices(self, *fields: str) -> list[int]:
        return [index for index, key in self._header.keys.items() if key.field in fields]

    def _frame(self, data: bytes, block: Block) -> pd.DataFrame:
        first_row = data[: data.find(b"\n")].rstrip(b"\r")
        width = len(self._header.cells)
        if first_row.endswith(self._separator.encode()):  # some end each row with a separator
            width += 1
        types: dict[int, Any] = dict.fromkeys(range(width), "S1")
        # Not "category", for which pandas 3.1 makes 7 of the die 007, and 1.05 of 1.050 kN.
        types |= dict.fromkeys(self._indices(*self._labels), object)
        types |= dict.fromkeys(self._indices(*MEASURED), float if self._mark else object)
        types |= dict.fromkeys(self._indices("date"), f"S{_STAMP}")
        # pandas takes the width from the first row, and refuses any that is wider.
        zeros = self._separator.join("0" * width).encode() + b"\n"
        frame = pd.read_csv(
            io.BytesIO(zeros + data),
            sep=self._separator,
            decimal=self._mark or ".",
            header=None,
            dtype=types,
            na_filter=False,
            skipinitialspace=True,
            low_memory=False,
        ).iloc[1:]
        beyond = (np.asarray(frame[i], "S1") != b"" for i in range(self._header.width, width))
        if len(frame) != block.lines or any(cells.any() for cells in beyond):
            raise NotPlain
        if width > len(self._header.cells) and not _all_end_in(self._separator, data, block.lines):
            raise NotPlain
        return frame

    def _chunk(self, frame: pd.DataFrame, block: Block) -> Chunk:
        keys, count = self._header.keys, len(frame)
        labels = {}
        for index in self._indices(*self._labels):
            codes, texts = pd.factorize(frame[index].to_numpy())
            nodes = [with_unit(cell_text(text), keys[index].unit) for text in texts]
            labels[keys[index].field] = Column(nodes, codes)
        presses = labels.get("press", Column[Node].same(None, count))
        ratings = Column([self._rating(str(name or "")) for name in presses.values], presses.codes)

        def total(indices: list[int], signed: bool = False) -> Floats:
            channels = [self._force(frame, index, ratings, signed) for index in indices]
            return sum(channels[1:], channels[0]) if channels else np.full(count, math.nan)

        force = total(self._indices("force"))
        for index in self._indices(PEAK):
            force = np.fmax(force, total([index]))
        stamps = [np.asarray(frame[index], f"S{_STAMP}") for index in self._indices("date")]
        return Chunk(
            place=self._header.place,
            lines=block.lines_before + 1 + np.arange(count),
            labels={"date": self._day_column(stamps, count)} | labels,
            force=force,
            reverse_force=total(self._indices("reverse_force"), signed=True),
            speed=self._speeds(frame),
            time_of=lambda row: str(_timestamp(stamps, row) or ""),
        )

    def _numbers(self, frame: pd.DataFrame, index: int) -> Floats:
        if self._mark:
            return frame[index].to_numpy(float)
        codes, texts = pd.factorize(frame[index].to_numpy())
        if not all(_WHOLE_NUMBER.fullmatch(text) for text in texts):
            raise NotPlain
        return texts.astype(float)[codes]

    def _force(
        self, frame: pd.DataFrame, index: int, ratings: Column[Rating], signed: bool
    ) -> Floats:
        kind, one = _kind(SignedTonnage), with_unit(1.0, self._header.keys[index].unit)
        newtons = ratings.floats(
            lambda r: read_force(one, kind, Notation(), r.force) if r.assessed else 0
        )
        force = self._numbers(frame, index) * newtons
        force = np.abs(force) if signed else force
        if not (force.min() >= 0 and force.max() <= kind.high):
            raise NotPlain
        return force

    def _speeds(self, frame: pd.DataFrame) -> Floats:
        kind = _kind(Speed)
        for index in self._indices("strokes_per_minute"):
            one = with_unit(1.0, self._header.keys[index].unit)
            speeds = self._numbers(frame, index) * read_amount(one, kind, Notation())
            if not ((speeds == 0) | ((speeds >= kind.low) & (speeds <= kind.high))).all():
                raise NotPlain
            return np.where(speeds == 0, math.nan, speeds)
        return np.full(len(frame), math.nan)

    def _day_column(self, stamps: list[Any], count: int) -> Column[Node]:
        """Only the first timestamp of each hour is read."""
        if not stamps:
            return Column.same(None, count)
        starts = np.unique(np.concatenate([_changes(column) for column in stamps]))
        days = []
        for row in starts.tolist():
            hour = b" ".join([column[row].partition(b":")[0] for column in stamps])
            if hour not in self._days:
                if (timestamp := _timestamp(stamps, row)) is None:
                    raise NotPlain  # it may be a row of totals
                if len(self._days) > 100_000:
                    self._days.clear()
                self._days[hour] = extract_day(timestamp)
            days.append(self._days[hour])
        distinct = Column[Node].of([*days])
        return Column(distinct.values, np.repeat(distinct.codes, np.diff(starts, append=count)))


def _kind(annotation: Any) -> Quantity:
    kind = get_quantity(annotation)
    assert kind
    return kind


def _all_end_in(separator: str, data: bytes, lines: int) -> bool:
    ends = (f"{separator}{end}".encode() for end in ("\n", "\r\n"))
    return sum(map(data.count, ends)) == lines


def _timestamp(stamps: list[Any], row: int) -> Node:
    return date_and_time([cell_text(column[row].decode()) for column in stamps])


def _changes(stamps: Any) -> Indices:
    """The rows whose text before the first colon may differ from that of the row above."""
    letters = np.ascontiguousarray(stamps).view(np.uint8).reshape(len(stamps), _STAMP)
    if letters[:, -1].any():
        raise NotPlain
    colon = stamps[0].find(b":")
    if colon < 0 or not (letters[:, colon] == ord(":")).all():
        colons = (letters == ord(":")).argmax(axis=1)
        colon = int(colons.max()) if colons.all() else _STAMP
    heads = stamps.astype(f"S{max(colon, 1)}")
    return np.concatenate([[0], 1 + np.flatnonzero(heads[1:] != heads[:-1])])
