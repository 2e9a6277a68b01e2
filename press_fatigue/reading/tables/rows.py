"""Decides for each row of a table whether it is a record, and counts those that are not."""

import math
import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import Any

import numpy as np

from press_fatigue.model.arrays import Bools, Indices
from press_fatigue.reading.diagnostics import Diagnostics, UnreadableValue
from press_fatigue.reading.fields import list_keys
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import MissingValue, Node, Row, WithUnit, read_text
from press_fatigue.reading.keys import find_quantity
from press_fatigue.reading.tables.headers import COUNTS, Header, get_cell
from press_fatigue.reading.values.numbers import Notation
from press_fatigue.reading.values.quantities import read_amount
from press_fatigue.reading.values.spelling import plain

_TOTAL = (
    r"(?:grand |sub-? ?|genel |ara |daily |day |shift |week(?:ly)? |month(?:ly)? )?"
    r"(?:totals?|toplami?|sum|(?:zwischen|gesamt|tages|wochen|monats|end)?summe|gesamt|insgesamt"
    r"|(?:gesamt|teil)?ergebnis|average|avg|(?:gesamt)?mittelwert|durchschnitt|ortalama)"
)
_LABEL = re.compile(rf"\W*{_TOTAL}\b(?![-_./]\w)(?P<after>.*)|(?P<before>.*\S) +{_TOTAL}\W*", re.S)
_STATISTIC = re.compile(r"(?:min|max)(?:imum)?|mean|median|count|anzahl|std\.? ?dev\w*|stabw\w*")
_ZERO = re.compile(r"0[0.,:]* ?[^\d\s]{0,8}|(?i:false|falsch|yanli[sş]|yanliş|faux|falso|onwaar)")
_ERROR = re.compile(r"#[^\W\d_a-z][^\sa-z]*(?: [A-Z]+)?|(?:Err|Fehler|Hata): ?\d{3}")
_LOST = re.compile(r"#(?:REF|BEZUG|BAŞV|VERW|RIF)!|#¡REF!|(?:Err|Fehler|Hata): ?524")
_LABELS = ("die", "name", "date", "start", "end", "press", "note", "channel")
_LOADS = {*list_keys("load"), "stress"} - {"force_factor", "snap_through", "ram_stroke"}
_WARNINGS = {"total": ("totals-row", "a total"), "text": ("text-row", "only text")}


class Content(Enum):
    EMPTY = auto()
    ZERO = auto()  # what a formula gives in a row that no job has reached yet
    ERROR = auto()  # such as #N/A
    NUMBER = auto()  # anything that starts with a digit
    TOTAL = auto()  # a text that could be the label of a total
    TEXT = auto()


_FILLED = (Content.NUMBER, Content.TOTAL, Content.TEXT)


def is_error_text(text: str) -> bool:
    """
    >>> [is_error_text(text) for text in ("#N/A", "#DEĞER!", "#NV", "Err:502", "#12", "#A12")]
    [True, True, True, True, False, False]
    """
    return bool(_ERROR.fullmatch(text)) and (
        text[-1] in "!?" or not re.search(r"^#.*\d|^#.$", text)
    )


@lru_cache(maxsize=2**16)
def classify_cell(cell: Node) -> Content:
    value = cell.value if isinstance(cell, WithUnit) else cell
    if isinstance(value, float):
        return Content.NUMBER if value else Content.ZERO
    if not isinstance(value, str):
        return Content.EMPTY if value is None else Content.TEXT
    if value[-1].isalpha() or not value[0].isdigit():
        if _LABEL.fullmatch(plain(value[:200])) or _STATISTIC.fullmatch(plain(value).rstrip(":. ")):
            return Content.TOTAL
        if is_error_text(value):
            return Content.ERROR
    if _ZERO.fullmatch(value):
        return Content.ZERO
    return Content.NUMBER if value.lstrip("+-(.,")[:1].isdigit() else Content.TEXT


class RowSorter:
    """Sorts the rows of one table. It can be given them in several portions."""

    def __init__(self, header: Header, diagnostics: Diagnostics) -> None:
        self._header, self._kind, self._separator = header, header.kind, header.grid.separator
        self._diagnostics, self._keys = diagnostics, {i: k.field for i, k in header.keys.items()}
        self.skipped = Counter(text=int(header.has_unit_row))
        self.has_die_titles = False  # a line of text in the die's column may name the rows below it
        find, self._of_strokes = header.find_columns, header.kind.noun == "stroke"
        self._has_dies = self._kind.is_listed_die is not None
        self._dates, self._counts = find("date", "start", "end"), find(*COUNTS)
        # A row is a record at first sight if it has one of these cells, and no label of a total.
        anchors = ["thickness", "stress", *["die"] * self._has_dies, "force", "peak_force"]
        self._anchor = next((index for key in anchors for index in find(key)), None)
        self.label_columns = sorted({0, *find("die", "name", "date", "press", "channel")})
        self._above: dict[int, Node] = dict.fromkeys(find(*self._kind.entry.fill_down))
        self._records: list[Row] = []
        self._sums = _RunningSums(header, self._records)

    def sort(self, rows: Iterable[Row], limit: float = math.inf) -> list[Row]:
        """Returns the records among the rows, and counts the others in `skipped`."""
        header, records, first = self._header, self._records, len(self._records)
        anchor, labels = self._anchor, self.label_columns
        for line, cells in rows:
            if len(cells) > header.width and self._spills(cells):
                message = (
                    "The row has more cells than the header. If a number has a comma, put it in "
                    "quotes, write a point, or save the file with semicolons."
                )
                self._diagnostics.error(header.place.on(line), message, "too many cells")
                continue
            if (
                cells[0] == header.cells[0]
                and cells[: header.width] == header.cells[: header.width]
            ):
                self.skipped["text"] += 1  # a printed log repeats its header on every page
                continue
            is_plain = (
                anchor is not None
                and len(cells) > max(anchor, 1)
                and classify_cell(cells[anchor]) in (Content.NUMBER, Content.TEXT)
                and not isinstance(cells[anchor], MissingValue)
                and Content.TOTAL not in [classify_cell(get_cell(cells, i)) for i in labels]
                and cells.count(None) < len(cells) - 1
                and not (self._of_strokes or header.days)
            )
            reason = None if is_plain else self._find_reason(line, cells)
            if self._above and reason != "total":
                cells = self._fill_down(cells)
            if reason is None:
                records.append((line, cells))
                if len(records) > limit:
                    raise header.place.on(0).refusal(files.TOO_MANY_JOBS)
                continue
            self.skipped[reason] += 1
            if reason in _WARNINGS:
                code, content = _WARNINGS[reason]
                message = f"The row is skipped, because it is {content}."
                self._diagnostics.warn(code, header.place.on(line), message, code)
        found = records[first:]
        if self._of_strokes:
            records.clear()  # a monitor's record may be of any length
        return found

    def _fill_down(self, cells: list[Node]) -> list[Node]:
        cells = cells + [None] * (max(self._above) + 1 - len(cells))
        for index, above in self._above.items():
            cells[index] = self._above[index] = above if cells[index] is None else cells[index]
        return cells

    def _spills(self, cells: list[Node]) -> bool:
        """Tells whether a separator inside a value has pushed the later cells to the right."""
        header, by_commas = self._header, self._separator == ","
        if self._separator is None:
            return False
        if beyond := [cell for cell in cells[header.width :] if cell is not None]:
            # A column without a header is harmless, if the header's line has room for it.
            return (by_commas and str(beyond[0])[0].isdigit()) or len(cells) > len(header.cells)
        key = self._keys.get(header.width - 1, "note")
        is_text = key in ("name", "note") and str(cells[header.width - 1])[0].isdigit()
        return by_commas and len(cells) > len(header.cells) and is_text

    def _find_reason(self, line: int, cells: list[Node]) -> str | None:
        """Returns the reason to skip a row, or None if it is a record."""
        own = {i: cells[i] for i in self._keys if i < len(cells) and cells[i] is not None}
        filled = {i: cell for i, cell in own.items() if classify_cell(cell) in _FILLED}
        is_lost = not filled and any(_LOST.fullmatch(str(cell)) for cell in own.values())
        if is_lost and Content.ZERO not in [classify_cell(own.get(i)) for i in self._counts]:
            message = (
                "The formulas of this row refer to cells that were deleted, so its work is not "
                "known and does not count. Restore the row, or delete it."
            )
            doubt, place = not self._kind.entry.checked, self._header.place.on(line)
            self._diagnostics.warn("lost-row", place, message, "lost", doubt=doubt)
        if self._kind.noun == "die":
            return None if filled or not own else "idle"
        if self._is_total(cells, filled):
            return "total"
        if not own or (len(own) == len(filled) == 1 and self._is_title(*next(iter(own.items())))):
            return "text"
        if not self._is_idle(own, filled):
            return None
        if "name" in map(self._keys.get, filled):  # it may be a job that was not filled in
            message = "The row has a name, but no die, load or count, so it is skipped."
            self._diagnostics.warn("idle-row", self._header.place.on(line), message, "idle")
        return "idle"

    def _is_title(self, index: int, cell: Node) -> bool:
        key = self._keys[index]
        is_text = isinstance(cell, str) and bool(re.search(r"[^\W\d]{3}", cell))
        is_text &= classify_cell(cell) is not Content.NUMBER or key not in (*COUNTS, "force")
        self.has_die_titles |= is_text and key == "die"
        return is_text and (index == 0 or key in _LABELS or key in self._header.lenient)

    def _is_listed(self, cell: Node) -> bool:
        is_listed = self._kind.is_listed_die
        return bool(is_listed and isinstance(cell, str | float) and is_listed(read_text(cell)))

    def _is_idle(self, own: dict[int, Node], filled: dict[int, Node]) -> bool:
        """An idle row has no die, no load and no count."""
        keys, header = self._keys, self._header
        is_dated = any(i in filled for i in self._dates)
        if self._of_strokes and (is_dated or not self._dates):  # here a force of 0 is a dry stroke
            forces = (own.get(i) for i in header.find_columns("force", "peak_force"))
            if any(
                classify_cell(c) is Content.ZERO or (is_dated and c is not None) for c in forces
            ):
                return False
        counts = self._counts or header.find_columns("start", "end")
        if any(classify_cell(own.get(i)) is Content.NUMBER for i in counts):
            return False
        if header.days:
            return not filled.keys() & set(counts)
        has_lost_count = any(
            isinstance(own.get(i), MissingValue) or classify_cell(own.get(i)) is Content.ERROR
            for i in counts
        )
        for index, cell in filled.items():
            key = keys[index]
            is_die = key == "die" or (
                key == "name" and ("die" not in keys.values() or self._is_listed(cell))
            )
            is_load = key in _LOADS and (key not in header.lenient or re.search("[0-9]", str(cell)))
            if (is_die and self._has_dies) or is_load or (has_lost_count and key in _LABELS):
                return False
            if key in COUNTS and isinstance(cell, str) and re.search("[1-9]", cell):
                return False
        readings = (own.get(i) for i in header.find_columns("counter"))
        return not any(isinstance(c, float) or str(c)[:1].isdigit() for c in readings)

    def _is_total(self, cells: list[Node], filled: dict[int, Node]) -> bool:
        labels = {
            i: str(cell) for i, cell in enumerate(cells) if classify_cell(cell) is Content.TOTAL
        }
        rest = {self._keys[i]: cell for i, cell in filled.items() if i not in labels}
        is_dated = any(
            classify_cell(filled.get(i)) is Content.NUMBER or i in filled.keys() - labels.keys()
            for i in self._dates
        )
        if not labels:
            has_label = rest.keys() & {*_LABELS, *_LOADS, "counter"} - {"punches"}
            return not has_label and self._sums.matches(
                cells, self._kind.has_other_dies or bool(self._above)
            )
        parts = [_LABEL.fullmatch(plain(label[:200])) for label in labels.values()]
        subjects = [(p["after"] or p["before"] or "").strip(" :-()") for p in parts if p]
        is_bare, in_date = "" in subjects, not labels.keys().isdisjoint(self._dates)
        names = [filled.get(i) for i in self._header.find_columns("die", "name")]
        if rest.keys() & {"thickness", "stress"} or any(map(self._is_listed, names)):
            is_other = "material" not in rest and not is_dated
            return is_other and (is_bare or in_date) and self._sums.matches(cells, False)
        if self._of_strokes:
            in_label_column = not labels.keys().isdisjoint(self.label_columns)
            if is_dated:
                return in_label_column and (is_bare or any(p and p["before"] for p in parts))
            return in_label_column or bool(self._dates)
        if in_date or (subjects and not is_dated and not rest.keys() & {"die", *_LOADS}):
            return True
        above = {plain(str(cell)) for _, row in self._records[-1:] for cell in row}
        is_sure = (is_bare and "die" not in rest) or not above.isdisjoint(subjects)
        in_note = all(self._keys.get(i, "note") == "note" for i in labels) and "die" in rest
        return bool(subjects) and not in_note and (is_sure or self._sums.matches(cells, False))


class _RunningSums:
    """Tells whether a row holds the sum of the last records above it."""

    def __init__(self, header: Header, records: list[Row]) -> None:
        self._header, self._records, self._notation = header, records, Notation()
        self._columns = header.find_columns(*COUNTS, "punches")
        self._sums = {index: [0.0] for index in self._columns}  # of the first 0, 1, 2, ... records
        self._labelled_from = 0  # all records from this one on have a label or a date

    def matches(self, cells: list[Node], is_strict: bool) -> bool:
        """If it `is_strict`, the row must sum two or more records, which all have a label."""
        start = len(next(iter(self._sums.values()), [])) - 1
        for number, (_, row) in enumerate(self._records[start:] if self._sums else (), start):
            for index, sums in self._sums.items():
                sums.append(sums[-1] + np.nan_to_num(self._read(row, index)))
            if all(get_cell(row, i) is None for i in self._header.keys if i not in self._sums):
                self._labelled_from = number + 1
        for index, sums in self._sums.items():
            value, is_hours = self._read(cells, index), self._header.keys[index].field == "hours"
            slack = 0.02 if is_hours else 1e-9 * value  # hours are often shown rounded
            first = bisect_left(sums, sums[-1] - value - slack)
            if value > 0 and first < len(sums) - 1 and sums[first] <= sums[-1] - value + slack:
                is_run = len(sums) - first > 2 and first >= self._labelled_from
                if not is_strict or (is_run and self._header.keys[index].field != "punches"):
                    return True
        return False

    def _read(self, cells: list[Node], index: int) -> float:
        key, cell = self._header.keys[index], get_cell(cells, index)
        quantity = find_quantity(self._header.kind.definition, key.field)
        assert quantity
        try:
            return max(read_amount(cell, quantity, self._notation), 0) if cell else math.nan
        except UnreadableValue:
            return (
                float(digits) if (digits := re.sub("[.,]", "", str(cell))).isdecimal() else math.nan
            )


class Overlap:
    """Finds the rows that an earlier file of the same pattern has too.

    A row counts as often as it stands in the file that has it most often. Rows are compared by
    their hashes and grouped by day, so a day that only one file has costs 8 bytes a row.
    """

    def __init__(self) -> None:
        self._earlier: dict[Any, list[Indices]] = {}
        self._new: dict[Any, list[Indices]] = {}
        self._unmatched: dict[Any, Counter[int]] = {}

    def find_repeats(self, days: Sequence[Any], day_codes: Indices, hashes: Indices) -> Bools:
        """A row's day is `days[code]`. A row whose day is None never counts as a repeat."""
        repeats, order = np.zeros(len(hashes), dtype=bool), np.argsort(day_codes, kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(day_codes[order])) + 1):
            if not len(rows) or (day := days[day_codes[rows[0]]]) is None:
                continue
            if day in self._earlier:
                if day not in self._unmatched:
                    self._unmatched[day] = Counter(np.concatenate(self._earlier[day]).tolist())
                for row, key in zip(rows.tolist(), hashes[rows].tolist(), strict=True):
                    repeats[row] = self._unmatched[day][key] > 0
                    self._unmatched[day][key] -= 1
            self._new.setdefault(day, []).append(hashes[rows[~repeats[rows]]])
        return repeats

    def end_file(self) -> None:
        for day, hashes in self._new.items():
            self._earlier.setdefault(day, []).extend(hashes)
        self._new, self._unmatched = {}, {}
