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
    """Tells whether a text is a spreadsheet's error, and not a number such as #12.

    >>> [is_error_text(text) for text in ("#N/A", "#DEĞER!", "#NV", "Err:502", "#12", "#A12")]
    [True, True, True, True, False, False]
    """
    is_numbered = text[-1:] not in "!?" and re.search(r"^#.*\d|^#.$", text)
    return bool(_ERROR.fullmatch(text)) and not is_numbered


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
        self._of_strokes = header.kind.noun == "stroke"
        find = header.find_columns
        self._has_dies = self._kind.is_listed_die is not None
        self._dates, self._counts = find("date", "start", "end"), find(*COUNTS)
        # A cell in the anchor column shows at first sight that its row is a record.
        anchors = [*find("thickness"), *find("stress"), *(find("die") if self._has_dies else [])]
        anchors += [*find("force"), *find("peak_force")]
        self._anchor = anchors[0] if anchors and not (self._of_strokes or header.days) else None
        self.label_columns = sorted({0, *find("die", "name", "date", "press", "channel")})
        self._above: dict[int, Node] = dict.fromkeys(find(*self._kind.entry.fill_down))
        self._records: list[Row] = []
        self._sums = _RunningSums(header, self._records)

    def sort(self, rows: Iterable[Row], limit: float = math.inf) -> list[Row]:
        """Returns the records among the rows, and counts the others in `skipped`."""
        header, records, first = self._header, self._records, len(self._records)
        header_cells = header.cells[: header.width]
        for line, cells in rows:
            if len(cells) > header.width and self._spills(cells):
                message = (
                    "The row has more cells than the header. If a number has a comma, put it in "
                    "quotes, write a point, or save the file with semicolons."
                )
                self._diagnostics.error(header.place.on(line), message, "too many cells")
                continue
            if cells[: header.width] == header_cells:  # a printed log repeats it on every page
                self.skipped["text"] += 1
                continue
            reason = None if self._is_plain_record(cells) else self._find_reason(line, cells)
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

    def _is_plain_record(self, cells: list[Node]) -> bool:
        """Recognises the usual record quickly: it has its anchor, more cells, and no total."""
        if self._anchor is None or cells.count(None) >= len(cells) - 1:
            return False
        anchor = get_cell(cells, self._anchor)
        return (
            classify_cell(anchor) in (Content.NUMBER, Content.TEXT)
            and not isinstance(anchor, MissingValue)
            and Content.TOTAL not in [classify_cell(get_cell(cells, i)) for i in self.label_columns]
        )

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
        # `own` holds the cells of the used columns. `filled` leaves out their zeros and errors.
        own = {i: cells[i] for i in self._keys if get_cell(cells, i) is not None}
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
        """Tells whether the only cell of a row is a title or a note."""
        key = self._keys[index]
        has_word = isinstance(cell, str) and re.search(r"[^\W\d]{3}", cell)
        if not has_word or (classify_cell(cell) is Content.NUMBER and key in (*COUNTS, "force")):
            return False
        self.has_die_titles |= key == "die"
        return index == 0 or key in _LABELS or key in self._header.lenient

    def _is_listed(self, cell: Node) -> bool:
        is_listed = self._kind.is_listed_die
        return bool(is_listed and isinstance(cell, str | float) and is_listed(read_text(cell)))

    def _is_idle(self, own: dict[int, Node], filled: dict[int, Node]) -> bool:
        """Tells whether the row has no die, no load and no count."""
        keys, header = self._keys, self._header
        if self._of_strokes:  # here a force of 0 is a dry stroke, and a dated error is a fault
            forces = {classify_cell(own.get(i)) for i in header.find_columns("force", "peak_force")}
            is_dated = any(i in filled for i in self._dates)
            if is_dated and forces - {Content.EMPTY}:
                return False
            if not self._dates and Content.ZERO in forces:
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
        die_key = "die" if "die" in keys.values() else "name"
        for index, cell in filled.items():
            key = keys[index]
            is_die = key == die_key or (key == "name" and self._is_listed(cell))
            is_load = key in _LOADS and (key not in header.lenient or re.search("[0-9]", str(cell)))
            if (is_die and self._has_dies) or is_load or (has_lost_count and key in _LABELS):
                return False
            if key in COUNTS and isinstance(cell, str) and re.search("[1-9]", cell):
                return False
        readings = (own.get(i) for i in header.find_columns("counter"))
        return not any(isinstance(c, float) or str(c)[:1].isdigit() for c in readings)

    def _is_total(self, cells: list[Node], filled: dict[int, Node]) -> bool:
        """Tells whether the row is a total, by its label or by its sum. In doubt, it is not."""
        labels = {i: str(c) for i, c in enumerate(cells) if classify_cell(c) is Content.TOTAL}
        other_keys = {self._keys[index] for index in filled if index not in labels}
        if not labels:
            has_label = other_keys & {*_LABELS, *_LOADS, "counter"} - {"punches"}
            # Where such a row could be a job, it must be the sum of a whole run of labelled rows.
            may_be_job = self._kind.has_other_dies or bool(self._above)
            return not has_label and self._sums.matches(cells, is_strict=may_be_job)

        # The subject of "D-104 Total" is "d-104". A bare "Total" has an empty one, and "Max" none.
        parts = [part for text in labels.values() if (part := _LABEL.fullmatch(plain(text[:200])))]
        subjects = [(part["after"] or part["before"] or "").strip(" :-()") for part in parts]
        is_bare, is_in_date = "" in subjects, not labels.keys().isdisjoint(self._dates)
        is_dated = any(index in filled and index not in labels for index in self._dates)
        names = [filled.get(index) for index in self._header.find_columns("die", "name")]
        if other_keys & {"thickness", "stress"} or any(map(self._is_listed, names)):
            is_job = "material" in other_keys or is_dated or not (is_bare or is_in_date)
            return not is_job and self._sums.matches(cells)
        if self._of_strokes:
            in_label_column = not labels.keys().isdisjoint(self.label_columns)
            if is_dated:
                return in_label_column and (is_bare or any(part["before"] for part in parts))
            return in_label_column or bool(self._dates)
        if is_in_date or (subjects and not is_dated and not other_keys & {"die", *_LOADS}):
            return True
        is_in_note = all(self._keys.get(index, "note") == "note" for index in labels)
        if not subjects or (is_in_note and "die" in other_keys):
            return False
        above = {plain(str(cell)) for _, row in self._records[-1:] for cell in row}
        is_sure = (is_bare and "die" not in other_keys) or not above.isdisjoint(subjects)
        return is_sure or self._sums.matches(cells)


class _RunningSums:
    """Tells whether a row holds the sum of the last records above it."""

    def __init__(self, header: Header, records: list[Row]) -> None:
        self._header, self._records, self._notation = header, records, Notation()
        # By column, the sums of the first 0, 1, 2, ... records. They are extended only on demand.
        self._sums = {index: [0.0] for index in header.find_columns(*COUNTS, "punches")}
        self._summed = 0  # records
        self._labelled_from = 0  # all records from this one on have a label or a date

    def matches(self, cells: list[Node], is_strict: bool = False) -> bool:
        """If it `is_strict`, the row must sum two or more records, which all have a label."""
        for _, row in self._records[self._summed :]:
            self._summed += 1
            for index, sums in self._sums.items():
                sums.append(sums[-1] + self._read(row, index))
            if all(get_cell(row, i) is None for i in self._header.keys if i not in self._sums):
                self._labelled_from = self._summed
        for index, sums in self._sums.items():
            value, key = self._read(cells, index), self._header.keys[index].field
            slack = 0.02 if key == "hours" else 1e-9 * value  # hours are often shown rounded
            first = bisect_left(sums, sums[-1] - value - slack)
            if value > 0 and first < self._summed and sums[first] <= sums[-1] - value + slack:
                is_run = self._summed - first >= 2 and first >= self._labelled_from
                if not is_strict or (is_run and key != "punches"):
                    return True
        return False

    def _read(self, cells: list[Node], index: int) -> float:
        """Returns a cell's number, or 0. A number with two readings is taken for the larger."""
        key, cell = self._header.keys[index], get_cell(cells, index)
        quantity = find_quantity(self._header.kind.definition, key.field)
        assert quantity
        try:
            return max(read_amount(cell, quantity, self._notation), 0) if cell else 0
        except UnreadableValue:
            digits = re.sub("[.,]", "", str(cell))
            return float(digits) if digits.isdecimal() else 0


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
        """Marks the repeated rows. A row's day is `days[code]`; if it is None, it is no repeat."""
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
