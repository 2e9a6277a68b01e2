"""Streams a monitor's CSV file in blocks, and splits the ordinary blocks quickly with pandas.

The quick way only splits the lines and parses plain numbers. Any block in which it meets something
unusual goes to the careful reader of all other tables, so both read every cell alike.
"""

import io
import math
import re
from collections.abc import Iterator
from functools import cache, cached_property
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from msgspec import Struct

from press_fatigue.model.arrays import Indices
from press_fatigue.reading.diagnostics import Diagnostics, Place
from press_fatigue.reading.formats import csv, files
from press_fatigue.reading.formats.nodes import Node, Row, clean_cell, read_text, with_unit
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.jobs import forces
from press_fatigue.reading.jobs.dates import join_columns
from press_fatigue.reading.tables.grids import Grid, find_csv_grid
from press_fatigue.reading.tables.headers import FORCES, Header, TableKind, get_cell
from press_fatigue.reading.tables.reader import (
    assemble_records,
    make_records,
    start_table,
    warn_of_unused_columns,
)
from press_fatigue.reading.tables.records import Column, Records
from press_fatigue.reading.tables.rows import Content, classify_cell
from press_fatigue.reading.values.numbers import OTHER_MARK, TWO_READINGS, find_decimal_marks
from press_fatigue.wording import quoted

MEASURED = (*FORCES, "strokes_per_minute")
STAMP_BYTES = 64  # more than any timestamp has
_HEAD_BYTES, _SAMPLE_ROWS = 2**16, 20
_MIN_FORCE = 500  # N: if no force of a column reaches this, its marks cannot be decimal marks


class Portion(Struct, frozen=True):
    """Some rows of a monitor's record."""

    records: Records
    stamps: Any  # the timestamp of each row, as bytes
    watched: set[str]  # the headers of the unused columns that look like a load and hold a number


def make_portion(header: Header, rows: list[Row], grid: Grid, diagnostics: Diagnostics) -> Portion:
    records = make_records(header, rows, grid, diagnostics)
    texts = records.read(join_columns(records, "date"), read_text, "")
    stamps = np.array([text.encode()[:STAMP_BYTES] for text in texts.values] or [b""])[texts.codes]
    cells = (
        cell for cells in (records.watched.values if records.watched else ()) for cell in cells
    )
    return Portion(records, stamps, {text for text, node in cells if _may_be_a_load(node)})


def _may_be_a_load(node: Node) -> bool:
    return node is not None and (
        not isinstance(node, str | float) or bool(re.search("[1-9]", read_text(node)))
    )


class CsvStream:
    """One CSV file of strokes. It is never in memory as a whole."""

    def __init__(self, kind: TableKind, path: Path, rating: float, inputs: InputFiles) -> None:
        """`rating` is the largest rated force of the presses, or NaN."""
        self._path, self._place, self._rating, self._diagnostics = (
            path,
            Place(str(path)),
            rating,
            inputs.diagnostics,
        )
        blocks = csv.split_blocks(inputs.read_pieces(path, csv.BLOCK_BYTES), self._place)
        first = next(blocks)
        end = first.data.find(b"\n", _HEAD_BYTES) + 1 or None
        head = self._decode(first if b'"' in first.data[:end] else csv.Block(first.data[:end], 1))
        self._grid = grid = find_csv_grid(
            kind, cache(kind.recognise), head, self._place, self._diagnostics
        )
        self._separator = grid.separator or ","
        self.header, self.sorter, rows = start_table(kind, grid, self._diagnostics, _SAMPLE_ROWS)
        self._sample = [row for row, _ in zip(rows, range(_SAMPLE_ROWS - 1), strict=False)]
        self._first_line = self._sample[0][0] if self._sample else first.data.count(b"\n") + 1
        self.blocks = chain([first.drop_lines_before(self._first_line)], blocks)
        self._measured = self.header.find_columns(*MEASURED)
        cells = (str(get_cell(cells, i)) for _, cells in self._sample for i in self._measured)
        self._has_decimals = any(re.search("[0-9][.,][0-9]", cell) for cell in cells)
        warn_of_unused_columns(self.header, [], self._diagnostics)

    def _decode(self, block: csv.Block) -> str:
        return files.decode(block.data, self._place, self._diagnostics, block.first_line)

    def read_rows(self, block: csv.Block) -> Iterator[Row]:
        return csv.read_rows(self._decode(block), self._separator, self._place, block.first_line)

    def read_carefully(self, block: csv.Block) -> Portion:
        portion = make_portion(
            self.header, self.sorter.sort(self.read_rows(block)), self._grid, self._diagnostics
        )
        portion.records.notation.find_mark = lambda: self.decimal_mark
        return portion

    def read_quickly(self, block: csv.Block) -> Portion | None:
        """Returns None for a block that may hold anything other than strokes."""
        header, data = self.header, block.data
        if header.kind.entry.fill_down or len(data.translate(None, files.CONTROL_BYTES)) < len(
            data
        ):
            return None
        data = data if data.isascii() else self._decode(block).encode()
        lines = block.first_line + np.arange(data.count(b"\n"))
        blank = b" " + self._separator.encode()
        if re.search(b"\n[%s]*\n" % re.escape(blank), b"\n" + data):
            rows = data.split(b"\n")[:-1]
            filled = [number for number, row in enumerate(rows) if row.strip(blank)]
            data, lines = b"".join([rows[number] + b"\n" for number in filled]), lines[filled]
        try:
            return self._make_portion(self._split(data, len(lines)), lines)
        except (ValueError, OverflowError):
            return None

    def _split(self, data: bytes, count: int) -> pd.DataFrame:
        header, separator = self.header, self._separator
        # Some programs end each row with a separator.
        width = len(header.cells) + data[: data.find(b"\n")].endswith(separator.encode())
        mark = self.decimal_mark if self._has_decimals else None
        watched = [i for i in header.unused if header.kind.is_watched(header.texts[i])]
        types: dict[int, Any] = dict.fromkeys(range(width), "S1")
        # Not "category", for which pandas 3.1 makes 7 of the die 007, and 1.05 of 1.050 kN.
        types |= dict.fromkeys(
            [*header.keys, *watched, *[0] * ("date" not in header.fields)], object
        )
        types |= dict.fromkeys(self._measured if mark not in (None, separator) else (), float)
        types |= dict.fromkeys(header.find_columns("date"), f"S{STAMP_BYTES}")
        zeros = (
            separator.join("0" * width).encode() + b"\n"
        )  # pandas refuses a row wider than the first
        frame = pd.read_csv(
            io.BytesIO(zeros + data),
            sep=separator,
            decimal=mark if mark and mark != separator else ".",
            header=None,
            dtype=types,
            na_filter=False,
            skipinitialspace=True,
            low_memory=False,
        ).iloc[1:]
        spills = any(
            np.asarray(frame[i], "S1").astype(bool).any() for i in range(header.width, width)
        )
        is_ragged = width > len(header.cells) and data.count(f"{separator}\n".encode()) != count
        if not count or len(frame) != count or spills or is_ragged:
            raise ValueError
        return frame

    def _make_portion(self, frame: pd.DataFrame, lines: Indices) -> Portion | None:
        header, dates, columns, scales = self.header, self.header.find_columns("date"), {}, {}
        for index in (i for i in range(header.width) if i not in dates):
            if (kind := frame[index].dtype.kind) == "f":
                scales[index], columns[index] = (
                    frame[index].to_numpy(),
                    Column[Node].repeat(1.0, len(frame)),
                )
            elif kind == "O" and isinstance(frame[index].iat[0], str):
                codes, texts = pd.factorize(frame[index].to_numpy())
                columns[index] = Column[Node]([*map(clean_cell, texts)], codes)
        labels = (c for i in self.sorter.label_columns if i in columns for c in columns[i].values)
        if Content.TOTAL in map(classify_cell, labels) or not all(
            (np.abs(s) < 1e15).all() for s in scales.values()
        ):
            return None
        if any(
            header.cells[i] in column.values for i, column in columns.items() if header.cells[i]
        ):
            return None
        numbers = (c for i in self._measured for c in columns[i].values if isinstance(c, str))
        self._has_decimals |= any("." in cell or "," in cell for cell in numbers)

        parts = [np.asarray(frame[index], f"S{STAMP_BYTES}") for index in dates]
        if any((part == b"").any() for part in parts):
            return None
        stamps, *clocks = sorted(parts, key=lambda part: b":" in part[0]) or [
            np.zeros(len(frame), "S1")
        ]
        for clock in clocks:
            stamps = np.char.add(np.char.add(stamps, b" "), clock)
        keys = {index: key for index, key in header.keys.items() if index not in dates}
        records = assemble_records(header, keys, columns, lines, self._separator, self._diagnostics)
        records.notation.find_mark = lambda: self.decimal_mark
        for field in MEASURED:
            for index, cells in zip(
                header.find_columns(field), records.columns.get(field, ()), strict=True
            ):
                cells.scale = scales.get(index)
        watched = (
            i for i in header.unused if i in columns and header.kind.is_watched(header.texts[i])
        )
        return Portion(
            records,
            stamps,
            {header.texts[i] for i in watched if any(map(_may_be_a_load, columns[i].values))},
        )

    @cached_property
    def decimal_mark(self) -> str | None:
        """Decides once for the whole file how a number such as 1,050 is read."""
        if self.header.kind.entry.decimal:
            return self.header.kind.entry.decimal
        keys, largest, signs = self.header.keys, 0.0, set[str]()
        example, largest_whole, all_round = None, 0.0, True
        for rows in chain([self._sample], self._read_again()):
            cells = {
                (i, cell)
                for _, row in rows
                for i in self._measured
                if isinstance(cell := get_cell(row, i), str)
            }
            if marks := find_decimal_marks(cell for _, cell in cells):
                return next(iter(marks)) if len(marks) == 1 else None
            for index, cell in sorted(cells):
                node, digits = with_unit(cell, keys[index].unit), re.search("[0-9.,]*[0-9]", cell)
                size = (
                    forces.read_grouped(node, self._rating)
                    if keys[index].field in FORCES
                    else math.nan
                )
                if not digits or not (unclear := TWO_READINGS.fullmatch(digits[0])):
                    largest_whole = np.fmax(largest_whole, size)
                elif size > forces.MAX_OVERLOAD * self._rating:
                    self._diagnostics.warn(
                        "number",
                        self._place,
                        forces.explain_decimals(cell, unclear[1]),
                        "decimals",
                        0,
                    )
                    return unclear[1]
                else:
                    example, largest, all_round = (
                        cell,
                        np.fmax(largest, size),
                        all_round and digits[0][-1] == "0",
                    )
                    signs.add(unclear[1])
        if len(signs) != 1:
            return None
        sign = signs.pop()
        fits_wholes = largest_whole and (
            self._rating > 0 or largest <= forces.MAX_OVERLOAD * largest_whole
        )
        if fits_wholes or 0 < largest < 1000 * _MIN_FORCE:
            message = (
                f"In {quoted(example)}, '{sign}' is read as a separator of thousands. If it is "
                f'the decimal mark, give `decimal: "{sign}"` in the table\'s entry.'
            )
            self._diagnostics.warn("number", self._place, message, "thousands", 0)
            return OTHER_MARK[sign]
        return "." if sign == "." and self._separator == "," and not all_round else None

    def _read_again(self) -> Iterator[list[Row]]:
        for block in csv.split_blocks(
            InputFiles().read_pieces(self._path, csv.BLOCK_BYTES), self._place
        ):
            yield [row for row in self.read_rows(block) if row[0] >= self._first_line]
