"""Streams a monitor's CSV file in blocks, and splits the ordinary blocks quickly with pandas.

The quick way only splits the lines and parses plain numbers. A block in which it meets anything
unusual goes to the careful reader of all other tables, so both read every cell alike.
"""

import io
import re
from collections import Counter
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from itertools import chain, islice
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
from press_fatigue.reading.jobs import dates, forces
from press_fatigue.reading.tables import grids, reader
from press_fatigue.reading.tables.headers import FORCES, Header, TableKind, get_cell
from press_fatigue.reading.tables.records import Column, Records
from press_fatigue.reading.tables.rows import Content, classify_cell
from press_fatigue.reading.values.numbers import OTHER_MARK, TWO_READINGS, find_decimal_marks

MEASURED = (*FORCES, "strokes_per_minute")
STAMP_BYTES = 64  # more than any timestamp has
_HEAD_BYTES, _SAMPLE_ROWS = 2**16, 20
_MIN_FORCE = 500  # N; if no force would reach this, the marks cannot be decimal marks


class Portion(Struct, frozen=True):
    """Some rows of a monitor's record."""

    records: Records
    stamps: Any  # the timestamp of each row, as bytes
    watched: set[str]  # the unused columns that look like a load, and hold a number here


def make_portion(header: Header, rows: list[Row], diagnostics: Diagnostics) -> Portion:
    records = reader.make_records(header, rows, diagnostics)
    texts = records.read(dates.join_columns(records, "date"), read_text, "")
    stamps = np.array([text.encode()[:STAMP_BYTES] for text in texts.values] or [b""])
    watched = chain.from_iterable(records.watched.values if records.watched else ())
    return Portion(records, stamps[texts.codes], {h for h, cell in watched if _is_load(cell)})


def _is_load(cell: Node) -> bool:
    if isinstance(cell, str | float):
        return bool(re.search("[1-9]", read_text(cell)))
    return cell is not None


class CsvStream:
    """One CSV file of strokes. It is never in memory as a whole."""

    def __init__(self, kind: TableKind, path: Path, rating: float, inputs: InputFiles) -> None:
        """`rating` is the largest rated force of the presses, or NaN."""
        self._path, self._place, self._rating = path, Place(str(path)), rating
        self._diagnostics = diagnostics = inputs.diagnostics
        blocks = csv.split_blocks(inputs.read_pieces(path, csv.BLOCK_BYTES), self._place)
        first = next(blocks)
        head = first.data[: first.data.find(b"\n", _HEAD_BYTES) + 1 or None]
        text = self._decode(first if b'"' in head else csv.Block(head, 1))
        grid = grids.find_csv_grid(kind, cache(kind.recognise), text, self._place, diagnostics)
        self.header, self.sorter, rows = reader.start_table(kind, grid, diagnostics, _SAMPLE_ROWS)
        reader.warn_of_unused_columns(self.header, [], diagnostics)
        self._separator = grid.separator or ","
        self._measured = self.header.find_columns(*MEASURED)
        self._sample = list(islice(rows, _SAMPLE_ROWS - 1))
        self._first_line = self._sample[0][0] if self._sample else first.data.count(b"\n") + 1
        self.blocks = chain([first.drop_lines_before(self._first_line)], blocks)
        cells = (str(get_cell(row, i)) for _, row in self._sample for i in self._measured)
        self._has_decimals = any("." in cell or "," in cell for cell in cells)

    def _decode(self, block: csv.Block) -> str:
        return files.decode(block.data, self._place, self._diagnostics, block.first_line)

    def _read_rows(self, block: csv.Block) -> Iterator[Row]:
        return csv.read_rows(self._decode(block), self._separator, self._place, block.first_line)

    def read_carefully(self, block: csv.Block) -> Portion:
        rows = self.sorter.sort(self._read_rows(block))
        portion = make_portion(self.header, rows, self._diagnostics)
        portion.records.notation.find_mark = lambda: self.decimal_mark
        return portion

    def read_quickly(self, block: csv.Block) -> Portion | None:
        """Returns None for a block that may hold anything other than strokes."""
        data, blank = block.data, b" " + self._separator.encode()
        if self.header.kind.entry.fill_down or any(code in data for code in files.CONTROL_BYTES):
            return None
        data = data if data.isascii() else self._decode(block).encode()
        lines = block.first_line + np.arange(data.count(b"\n"))
        if re.search(b"\n[%s]*\n" % re.escape(blank), b"\n" + data):
            rows = data.split(b"\n")
            filled = [number for number, row in enumerate(rows) if row.strip(blank)]
            data, lines = b"".join([rows[number] + b"\n" for number in filled]), lines[filled]
        try:
            return self._make_portion(data, lines)
        except (ValueError, OverflowError):
            return None

    def _split(self, data: bytes, count: int) -> dict[int, Any]:
        """Returns the columns that matter, as numbers, as texts or as timestamps in bytes."""
        header, separator = self.header, self._separator
        mark = self.decimal_mark if self._has_decimals else None
        first = [] if "date" in header.fields else [0]  # without dates, a label may stand here
        types: dict[int, Any] = dict.fromkeys([*header.keys, *header.watched, *first], object)
        types |= dict.fromkeys(self._measured if mark not in (None, separator) else (), float)
        types |= dict.fromkeys(header.find_columns("date"), f"S{STAMP_BYTES}")
        # Some programs end each row with a separator. pandas refuses a row wider than the first.
        width = len(header.cells) + data[: data.find(b"\n")].endswith(separator.encode())
        frame = pd.read_csv(
            io.BytesIO(separator.join("0" * width).encode() + b"\n" + data),
            sep=separator,
            decimal=mark if mark and mark != separator else ".",
            header=None,
            # The texts are not "category", for which pandas 3.1 makes 7 of the die 007.
            dtype=dict.fromkeys(range(width), "S1") | types,
            na_filter=False,
            skipinitialspace=True,
            low_memory=False,
        )
        beyond = (np.asarray(frame[index], "S1")[1:] != b"" for index in range(header.width, width))
        is_ragged = width > len(header.cells) and data.count(f"{separator}\n".encode()) != count
        if not count or len(frame) != count + 1 or is_ragged or any(c.any() for c in beyond):
            raise ValueError
        return {index: np.asarray(frame[index], dtype)[1:] for index, dtype in types.items()}

    def _make_portion(self, data: bytes, lines: Indices) -> Portion | None:
        header, arrays, columns = self.header, self._split(data, len(lines)), {}
        parts = [arrays.pop(index) for index in header.find_columns("date")]
        numbers = {index: array for index, array in arrays.items() if array.dtype == float}
        for index, array in arrays.items():
            codes, texts = ([], []) if index in numbers else pd.factorize(array)
            cells = Column[Node]([*map(clean_cell, texts)], np.asarray(codes))
            columns[index] = Column[Node].repeat(1.0, len(lines)) if index in numbers else cells
        texts = [str(cell) for index in self._measured for cell in columns[index].values]
        if not self._has_decimals and any("." in text or "," in text for text in texts):
            self._has_decimals = True
            return self._make_portion(data, lines)
        labels = (c for i in self.sorter.label_columns if i in columns for c in columns[i].values)
        if (
            Content.TOTAL in map(classify_cell, labels)
            or any((header.cells[index] or "") in columns[index].values for index in columns)
            or any((part == b"").any() for part in parts)
            or not all((np.abs(array) < 1e15).all() for array in numbers.values())
        ):
            return None

        stamps, *clocks = sorted(parts, key=lambda p: b":" in p[0]) or [np.zeros(len(lines), "S1")]
        for clock in clocks:
            stamps = np.char.add(np.char.add(stamps, b" "), clock)
        keys = {index: key for index, key in header.keys.items() if index in columns}
        records = reader.assemble_records(header, keys, columns, lines, self._diagnostics, numbers)
        records.notation.find_mark = lambda: self.decimal_mark
        watched = (i for i in header.watched if any(map(_is_load, columns[i].values)))
        return Portion(records, stamps, {header.texts[index] for index in watched})

    @cached_property
    def decimal_mark(self) -> str | None:
        """Decides once for the whole file how a number such as 1,050 is read.

        A cell shows the mark by itself, as 20,5 does, or by a force that is too large to be true.
        The first rows in which any cells show it decide, by their majority.
        """
        if self.header.kind.entry.decimal:
            return self.header.kind.entry.decimal
        unclear, largest_whole = dict[str, float](), 0.0  # the forces if their marks group digits

        @lru_cache(maxsize=2**16)
        def inspect(index: int, cell: str) -> tuple[list[str], str, float]:
            marks, digits = [*find_decimal_marks([cell])], re.sub("[^0-9.,]", "", cell)
            if marks and not TWO_READINGS.fullmatch(digits):  # it decides without its size
                return marks, digits, 0.0
            node = with_unit(cell, self.header.keys[index].unit)
            return marks, digits, forces.read_grouped(node, self._rating)

        for rows in chain([self._sample], self._read_again()):
            votes, too_large = Counter[str](), {}
            for index, cell in ((i, get_cell(row, i)) for _, row in rows for i in self._measured):
                if isinstance(cell, str):
                    marks, digits, size = inspect(index, cell)
                    votes.update(marks)
                    if not TWO_READINGS.fullmatch(digits):
                        largest_whole = size if size > largest_whole else largest_whole
                    elif size > forces.MAX_OVERLOAD * self._rating:
                        votes[digits[-4]] += 1
                        too_large[digits[-4]] = cell
                    elif len(unclear) < 2**16:
                        unclear[digits] = size
            for mark, _ in votes.most_common(1):
                if mark in too_large:
                    self._tell(forces.explain_decimals(too_large[mark], mark))
                return mark
        return self._guess_mark(unclear, largest_whole)

    def _guess_mark(self, unclear: dict[str, float], largest_whole: float) -> str | None:
        """Decides for a file that has only whole numbers and numbers with two readings."""
        if len(signs := {digits[-4] for digits in unclear}) != 1:
            return None
        sign, largest = signs.pop(), np.fmax.reduce([*unclear.values()])
        is_like_wholes = self._rating > 0 or largest <= forces.MAX_OVERLOAD * largest_whole
        if (largest_whole and is_like_wholes) or largest < 1000 * _MIN_FORCE:
            self._tell(
                f"In {next(iter(unclear))}, '{sign}' is read as a separator of thousands. If it is "
                f'the decimal mark, give `decimal: "{sign}"` in the table\'s entry.'
            )
            return OTHER_MARK[sign]
        all_round = all(digits.endswith("0") for digits in unclear)
        return "." if (sign, self._separator) == (".", ",") and not all_round else None

    def _tell(self, message: str) -> None:
        self._diagnostics.warn("number", self._place, message, "decimal mark", rows=0)

    def _read_again(self) -> Iterator[list[Row]]:
        pieces = InputFiles().read_pieces(self._path, csv.BLOCK_BYTES)
        rows = chain.from_iterable(map(self._read_rows, csv.split_blocks(pieces, self._place)))
        below = (row for row in rows if row[0] >= self._first_line)
        while portion := list(islice(below, _SAMPLE_ROWS)):
            yield portion
