"""One sheet's cells as they show. Only the cells that hold something take memory."""

import datetime
import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from msgspec import Struct
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import from_ISO8601, to_excel

from press_fatigue.reading.formats.nodes import MissingValue, Node
from press_fatigue.reading.tables.grid import cell_text
from press_fatigue.reading.tables.number_formats import Calendar, Figure, number_format
from press_fatigue.reading.tables.workbook import YES, SheetTab, Workbook, rich_text

NOT_CALCULATED = MissingValue(
    "is a formula without a value. Open the workbook in a spreadsheet program, recalculate it "
    "(Ctrl+Alt+F9, or Ctrl+Shift+F9 in LibreOffice) and save it."
)
Cells = dict[int, Node]  # by column, from 0
_GENERAL = number_format("General")
_DATE = Calendar(frozenset("yd"), elapsed=False)


class Area(Struct, frozen=True):
    columns: range
    first: int  # line
    last: int

    @classmethod
    def named(cls, reference: str) -> "Area":
        left, top, right, bottom = range_boundaries(reference)
        return cls(range((left or 1) - 1, right or 16_384), top or 1, bottom or 1_048_576)

    def spanned(self, lines: list[int]) -> list[int]:
        """Those of some sorted lines that lie in it."""
        return lines[bisect_left(lines, self.first) : bisect_right(lines, self.last)]


class Worksheet:
    def __init__(self, book: Workbook, tab: SheetTab, most_rows: float = math.inf) -> None:
        self.rows: dict[int, Cells] = {}  # by line; none is empty
        self.merged: list[Area] = []
        self.hidden: set[int] = set()
        self.in_thousands: dict[int, int] = {}  # by column, the first line that shows 5000 as 5
        self._book = book
        self._uncalculated_arrays: list[Area] = []
        line = 0
        for name, element in book.elements(tab.part, "row", "mergeCell"):
            if name == "mergeCell":
                self.merged.append(Area.named(element.attrib["ref"]))
                continue
            line = int(float(element.get("r") or line + 1))
            if cells := dict(self._cells(element, line)):
                self.rows.setdefault(line, {}).update(cells)
                if element.get("hidden") in YES or element.get("ht") == "0":
                    self.hidden.add(line)
                if len(self.rows) >= most_rows:
                    break
        self.rows = dict(sorted(self.rows.items()))
        lines = list(self.rows)
        for area in self._uncalculated_arrays:  # only the first cell of each holds the formula
            for line in area.spanned(lines):
                self.rows[line].update(dict.fromkeys(area.columns[:256], NOT_CALCULATED))

    def _cells(self, row: Element, line: int) -> Iterator[tuple[int, Node]]:
        namespace, column = row.tag.removesuffix("row"), -1
        for cell in row:
            letters = cell.get("r", "").rstrip("0123456789")
            column = column_index_from_string(letters) - 1 if letters else column + 1
            if len(cell) and (node := self._node(cell, namespace, line, column)) is not None:
                yield column, node

    def _node(self, cell: Element, namespace: str, line: int, column: int) -> Node:
        book, kind, stored = self._book, cell.get("t", "n"), cell.findtext(namespace + "v")
        formula = cell.find(namespace + "f")
        if formula is not None and kind != "inlineStr" and self._lacks_value(kind, stored):
            if formula.get("t") == "array" and "ref" in formula.attrib:
                self._uncalculated_arrays.append(Area.named(formula.attrib["ref"]))
            return NOT_CALCULATED
        style = int(cell.get("s") or 0)
        shape = book.formats[style] if style < len(book.formats) else _GENERAL
        if kind == "inlineStr":
            return shape.text("".join(map(rich_text, cell.findall(namespace + "is"))))
        if not stored:
            return None
        if kind == "s":
            return shape.text(book.texts[int(stored)])
        if kind == "b":
            return str(stored in YES)
        if kind not in ("n", "d"):  # a formula's text, or an error such as #N/A
            return shape.text(stored)
        value = float(stored) if kind == "n" else _days(stored, book.epoch)
        if not math.isfinite(value):
            return cell_text(stored)
        section = shape.section(value)
        if isinstance(section, Figure) and kind == "n":
            if section.power < 0 and not section.after:
                self.in_thousands.setdefault(column, line)
            return section.shown(value)
        try:
            return (section if isinstance(section, Calendar) else _DATE).shown(value, book.epoch)
        except OverflowError:
            return "########"  # as a spreadsheet shows a date that cannot be

    def _lacks_value(self, kind: str, stored: str | None) -> bool:
        if kind == "str":  # a formula may well give an empty text
            return stored is None
        return not stored or (self._book.uncalculated and kind == "n" and float(stored) == 0)


def _days(iso: str, epoch: datetime.datetime) -> float:
    """Strict OOXML stores a date or a time as text."""
    return float(to_excel(from_ISO8601(iso), epoch))  # type: ignore[no-untyped-call]
