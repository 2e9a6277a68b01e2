"""Which rows of a table are records, and which are totals, text or pushed out of line."""

import math
import re
from collections.abc import Iterable

from press_fatigue.reading.diagnostics import Diagnostics
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import Node
from press_fatigue.reading.tables.grid import Grid, Row
from press_fatigue.reading.tables.header import FREE_TEXT, PEAK, Header
from press_fatigue.reading.values.spelling import plain

FOOT_ROWS = 4  # a totals row without a label is looked for among this many last rows
_TOTAL = re.compile(r"\W*(grand |sub-? ?|genel |ara )?(totals?|toplam|sum|summe|gesamt)\b")
_SUMMED = {"hours", "strokes", "cycles", "punches", "pieces"}


def cell(cells: list[Node], index: int) -> Node:
    """A row may end before its header does."""
    return cells[index] if index < len(cells) else None


def data_rows(
    grid: Grid, header: Header, rows: Iterable[Row], diagnostics: Diagnostics
) -> list[Row]:
    below_header = []
    for line, cells in rows:
        if len(cells) > header.width and _spills(cells, header, grid.separator):
            message = (
                "has more cells than the header. If a number has a comma, put it in quotes, "
                "write a point, or save the file with semicolons."
            )
            diagnostics.error(grid.place.on(line), message)
        elif not _repeats(cells, header):
            below_header.append((line, cells))
        if len(below_header) > 2 * files.MAX_JOBS:  # even if every other row is a subtotal
            raise grid.place.refusal(files.TOO_MANY_JOBS)

    kept = _records(below_header, header, diagnostics) if header.layout.anchors else below_header
    if len(kept) > files.MAX_JOBS:
        raise grid.place.refusal(files.TOO_MANY_JOBS)
    return kept


def _repeats(cells: list[Node], header: Header) -> bool:
    """A printed log repeats its header on every page."""
    width = header.width
    return (
        len(cells) >= width
        and cells[0] == header.cells[0]
        and cells[:width] == header.cells[:width]
    )


def _spills(cells: list[Node], header: Header, separator: str | None) -> bool:
    """Has a separator inside a value pushed the later cells to the right?"""
    if separator is None:
        return False
    beyond = [cell for cell in cells[header.width :] if cell is not None]
    if beyond:  # a column without a header is harmless, if the header has room for it
        digits = separator == "," and str(beyond[0])[0].isdigit()
        return digits or len(cells) > len(header.cells)
    last = header.width - 1
    key = None if last in header.spare else header.keys.get(last)
    number_as_text = str(cells[last])[0].isdigit() and (key is None or key.field in FREE_TEXT)
    return separator == "," and len(cells) > len(header.cells) and number_as_text


def _records(rows: list[Row], header: Header, diagnostics: Diagnostics) -> list[Row]:
    anchors = _anchors(header)
    fields = {i: k.field for i, k in header.keys.items() if i not in header.spare or i in anchors}
    kept: list[Row] = []
    skipped: dict[str, list[int]] = {}
    for number, (line, cells) in enumerate(rows, start=1):
        at_foot = number > len(rows) - FOOT_ROWS
        kind = None
        if at_foot or not anchors or cell(cells, anchors[0]) is None or _is_total(cells, anchors):
            kind = _other_row(cells, fields, anchors, kept if at_foot else [])
        if kind:
            skipped.setdefault(kind, []).append(line)
        else:
            kept.append((line, cells))
    for kind, lines in skipped.items():
        more = f", as are {len(lines) - 1:,} more" if lines[1:] else ""
        message = f"this row of {kind} is skipped{more}."
        diagnostics.warn(f"{kind}-row", header.place.on(lines[0]), message)
    return kept


def _anchors(header: Header) -> list[int]:
    """The columns that tell a record. Where there are none, the date must do."""
    fields = {i: "force" if key.field == PEAK else key.field for i, key in header.keys.items()}
    wanted = [field for field in header.layout.anchors if field != "force" or not header.is_whole]
    anchors = [i for field in wanted for i in fields if fields[i] == field]
    return anchors or [i for i in fields if fields[i] == "date"]


def _is_total(cells: list[Node], anchors: list[int]) -> bool:
    label = cells[anchors[0]]
    return isinstance(label, str) and label[:1].isalpha() and bool(_TOTAL.match(plain(label)))


def _other_row(
    cells: list[Node], fields: dict[int, str], anchors: list[int], above: list[Row]
) -> str | None:
    """What a row is, if not a record: "totals" or "text"."""
    filled = {field: cells[i] for i, field in fields.items() if cell(cells, i) is not None}
    labels = [cell for cell in cells if isinstance(cell, str) and _TOTAL.match(plain(cell))]
    if labels:
        only_label = any(_TOTAL.fullmatch(plain(label).rstrip(": ")) for label in labels)
        if all(cell(cells, index) in (None, *labels) for index in anchors) or (
            only_label and filled.get("material") in (None, *labels) and _sums(cells, fields, above)
        ):
            return "totals"
    if filled and filled.keys() <= _SUMMED:
        return "totals" if _sums(cells, fields, above) else None
    lone = (
        len(filled) == 1 and cells[0] in filled.values() and re.search(r"[^\W\d]{3}", str(cells[0]))
    )
    return "text" if not filled or lone else None


def _sums(cells: list[Node], fields: dict[int, str], above: list[Row]) -> bool:
    """Is one of a row's counts the sum of those above it?"""

    def number(cells: list[Node], index: int) -> float:
        try:
            return float(str(cell(cells, index) or 0).replace(",", "."))
        except ValueError:
            return math.nan

    columns = [i for i, field in fields.items() if field in _SUMMED and cell(cells, i) is not None]
    return any(
        math.isclose(number(cells, i), sum(number(row, i) for _, row in above)) for i in columns
    )
