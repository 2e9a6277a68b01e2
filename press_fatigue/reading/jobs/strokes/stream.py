"""One file of strokes into chunks. A CSV file is never whole in memory."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from msgspec import Struct

from press_fatigue.reading.blocks.records import Records
from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import MissingValue, described
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.jobs.strokes.blocks import first_grid, rows_of, split_blocks
from press_fatigue.reading.jobs.strokes.chunks import MEASURED, Chunk, Rating, read_chunk
from press_fatigue.reading.jobs.strokes.quick import NotPlain, QuickReader
from press_fatigue.reading.tables.columns import records_of_sheet
from press_fatigue.reading.tables.header import Header
from press_fatigue.reading.tables.layout import TableKind
from press_fatigue.reading.tables.rows import cell, data_rows
from press_fatigue.reading.tables.sheets import (
    Sheet,
    header_and_rows,
    open_sheets,
    with_any_header,
)
from press_fatigue.reading.values.numbers import Notation, decimal_mark
from press_fatigue.wording import list_some, quoted


class StrokeFiles(Struct, frozen=True):
    layout: TableKind
    checked: bool
    rating: Callable[[str], Rating]
    sources: InputFiles

    def chunks(
        self, path: Path, sheet: str | None, advance: Callable[[int], None]
    ) -> Iterator[Chunk]:
        if path.suffix.lower() in files.CSV_SUFFIXES:
            yield from self._streamed(path, advance)
            return
        for each in open_sheets(self.layout, path, sheet, self.sources):
            yield read_chunk(self._records(each, None), each.grid.place, self.rating)
        advance(path.stat().st_size)

    def _streamed(self, path: Path, advance: Callable[[int], None]) -> Iterator[Chunk]:
        place, diagnostics = Place(str(path)), self.sources.diagnostics
        blocks = split_blocks(path, self.sources, advance)
        text = files.decode(next(blocks).data, place, diagnostics)
        grid = with_any_header(self.layout, lambda recognise: first_grid(recognise, text, place))
        header, below = header_and_rows(self.layout, grid, diagnostics)
        first = Sheet(grid, header, data_rows(grid, header, below, diagnostics))
        assert grid.separator
        mark = _decimal_mark(first)
        yield read_chunk(self._records(first, mark), place, self.rating)

        quick = QuickReader(header, grid.separator, mark, self.rating)
        for block in blocks:
            try:
                yield quick.chunk(block, diagnostics)
            except NotPlain:
                rows = rows_of(block, grid, diagnostics)
                sheet = Sheet(grid, header, data_rows(grid, header, rows, diagnostics))
                yield read_chunk(self._records(sheet, mark), place, self.rating)

    def _records(self, sheet: Sheet, mark: str | None) -> Records:
        records = records_of_sheet(sheet, self.sources.diagnostics)
        records.locate = lambda row, key: sheet.grid.place.on(int(records.lines[row])).under(key)
        if mark:
            records.notation = Notation(lambda: [f"0{mark}5"])
        if not self.checked:
            self._doubt_unused_loads(sheet.header, records)
        return records

    def _doubt_unused_loads(self, header: Header, records: Records) -> None:
        """Only the named columns are folded, so what another would give is not known."""
        numeric = {
            text
            for cells in records.watched
            for text, node in cells
            if isinstance(node, MissingValue) or re.search("[1-9]", described(node))
        }
        empty = {header.texts[i] for i in header.unused if self.layout.watched(header.texts[i])}
        empty -= {text for cells in records.watched for text, _ in cells}
        if suspects := sorted(numeric | empty):
            message = (
                f"column {list_some([quoted(text) for text in suspects], 8)} looks like a load, "
                "and is not used. Name it under columns, or else under ignore."
            )
            diagnostics = self.sources.diagnostics
            if not any(doubt.message.endswith(message) for doubt in diagnostics.doubts):
                diagnostics.doubt("unused-load", header.place, message)


def _decimal_mark(sheet: Sheet) -> str | None:
    """As the first rows show it. Between commas it is a point, unless all are like 1.200."""
    measured = [index for index, key in sheet.header.keys.items() if key.field in MEASURED]
    texts = {str(cell(cells, index)) for _, cells in sheet.rows for index in measured}
    numbers = {digits for text in texts for digits in re.findall(r"[0-9]*(?:[.,][0-9]+)+", text)}
    marks = {decimal_mark(digits) for digits in numbers} - {None}
    if len(marks) == 1:
        return marks.pop()
    unclear = marks or any("," in digits for digits in numbers)
    round_figures = numbers and all(digits.endswith("0") for digits in numbers)
    return "." if sheet.grid.separator == "," and not (unclear or round_figures) else None
