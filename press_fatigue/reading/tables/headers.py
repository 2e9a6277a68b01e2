"""Decides which key each column of a table gives, and in which unit.

A header means the same whatever the other headers are. Only two things depend on the others: of two
columns for one key the better one is read, and a few keys mean nothing without a partner.
"""

import re
from collections import Counter
from collections.abc import Callable, Container, Iterator, Sequence

from msgspec import Struct, structs

from press_fatigue.model.log import TableEntry
from press_fatigue.reading.diagnostics import Diagnostics, Place
from press_fatigue.reading.fields import FIELDS, Field, list_keys
from press_fatigue.reading.formats.nodes import Node, Row, Value, read_text
from press_fatigue.reading.keys import (
    FALLBACK_RANK,
    Key,
    find_header_unit,
    find_key,
    find_quantity,
    list_spellings,
    split_unit,
)
from press_fatigue.reading.values import units
from press_fatigue.reading.values.holes import SHAPES
from press_fatigue.reading.values.spelling import fold, nearest, plain, suggestion
from press_fatigue.reading.values.times import parse_moment
from press_fatigue.wording import list_some, listed, quoted

Needs = tuple[tuple[str, ...], ...]  # one key of each group is needed
FORCES = ("force", "peak_force", "reverse_force")
COUNTS = ("hours", "strokes", "cycles", "pieces", "good_pieces", "scrap_pieces")
LOAD_SIGNS = {"thickness", "hole", "force", "peak_force", "stress"}  # the table gives loads itself
_MAX_FORCE_COLUMNS = 16
_SAME_UNIT = {"force": "peak_force", "peak_force": "force"}
_END_DAYS = {"enddate", "finishdate", "bitistarihi", "enddatum"}  # these go with a clock time
_ANY_STRENGTH = "strength|(tensile|shear)str.*|mukavemet|dayanim"
_MAYBE_PUNCHES = r"holes|qty|quantity|count|pcs|adet|adedi|sayi"
# Such a column would change a load, but it is not clear how. To ignore it would be a guess.
_UNCLEAR = {
    "birim|.*units?": "Put each unit in its header, as in Thickness (in), or its cells.",
    _ANY_STRENGTH: "Name it tensile_strength or shear_strength.",
}


def is_date_text(text: str) -> bool:
    """A bare number does not count, although a spreadsheet may store a date as one."""
    moment = None if text.replace(".", "", 1).isdigit() else parse_moment(text)
    return bool(moment and moment.day)


# Shops use the words for these keys for other things too. Such a column is read only if the table
# has a partner of the key, or if a cell fits the key. The test gets the cell's text and its unit.
_PARTNERS = {
    "die_opening": {"bend_length"},
    "blank_diameter": {"draw_diameter", "draw_depth"},
    "scrap_pieces": {"good_pieces"},
}
_CELL_TESTS: dict[str, Callable[[str, str], object]] = {
    "work": lambda text, unit: units.measures("J", re.sub(r"^[0-9., ]+", "", text) or unit),
    "from": lambda text, _: is_date_text(text),
    "shape": lambda text, _: SHAPES.keys() & plain(text).split(),
    "good_pieces": lambda text, _: text[:1].isdigit(),
}
# An unknown header that is similar to one of these keys is not taken for a misspelling of it.
_NEVER_MISSPELT = {"name", "note", "holes", "height", *_PARTNERS, *_CELL_TESTS}


class Grid(Struct, frozen=True):
    """The cells of one CSV file, or of one sheet of a workbook."""

    place: Place
    header: Row
    rows: Iterator[Row]  # those below the header that are not empty
    separator: str | None = None
    # By column, the first and the last line of each merged cell. Each of its rows has its value.
    merged: dict[int, list[tuple[int, int]]] = {}


class TableKind(Struct, frozen=True, kw_only=True):
    """Says what a table holds, and what the log knows about it."""

    definition: type[Struct]
    noun: str  # what one row is
    needs: Needs
    hint: str = ""  # helps with a table that lacks what it needs
    lenient: Container[str] = ()  # the keys in which a fault may be no error: see fields.Field
    unread: Container[str] = ()  # the keys for which this kind of table has no use
    is_watched: Callable[[str], object] = lambda header: False  # could an unused column matter?
    entry: TableEntry = TableEntry("")
    is_listed_die: Callable[[str], bool] | None = None  # None if the log has no dies
    accepts_any_header: bool = False  # the first row with several words is the header
    has_other_dies: bool = False

    def recognise(self, header: str) -> str | None:
        """Returns a header's key. One of several named columns gives "key (header)"."""
        for key, names in self.entry.columns.items():
            for name in names:
                if _is_named(header, name):
                    return key if len(names) == 1 else f"{key} ({name})"
        if header[:1].isdigit():
            return None
        if found := find_column_key(self.definition, _tidy(header)):
            return found.field
        return header if self.accepts_any_header else None


def find_column_key(definition: type[Struct], header: str) -> Key | None:
    """Returns a header's key. A bare "Height" or "Holes" has none, as shops use both otherwise."""
    key = find_key(definition, header)
    return None if key and not key.rank and key.field in ("height", "holes") else key


def find_lacking(needs: Sequence[tuple[str, ...]], keys: Container[str]) -> list[tuple[str, ...]]:
    return [group for group in needs if not any(key in keys for key in group)]


def _tidy(header: str) -> str:
    return " ".join(header.split())


def _is_named(header: str, name: str) -> bool:
    """Tells whether a name in the log means this header. The name may leave out the unit.

    >>> _is_named("Ch1 (%)", "ch 1"), _is_named("Ch10", "Ch1"), _is_named("#", "%")
    (True, False, False)
    """
    if not fold(name) or not fold(header).startswith(fold(name)):
        return header == name
    return fold(name) in map(fold, [header, *(stem for stem, _ in split_unit(_tidy(header)[:100]))])


def get_cell(cells: list[Node], index: int) -> Node:
    """A row may end before its header does."""
    return cells[index] if index < len(cells) else None


def _is_unit_row(cells: list[Node]) -> bool:
    texts = [text for cell in cells if cell is not None and (text := str(cell).strip("[]()- "))]
    is_unit = (units.is_unit(t) or (t[0] in "x×" and units.has_factor(t)) for t in texts)
    return bool(texts) and all(is_unit)


class Header:
    """The header of one table. Its columns are counted from 0."""

    def __init__(
        self, kind: TableKind, grid: Grid, top: Sequence[Row], report_to: Diagnostics | None
    ) -> None:
        """`top` holds the first rows below the header. Without `report_to`, errors are ignored."""
        self.kind, self.grid, self._top = kind, grid, top
        self.place, self.cells = grid.place.on(grid.header[0]), grid.header[1]
        self._diagnostics = report_to or Diagnostics()
        earlier_errors = self._diagnostics.error_count
        self.texts = {
            index: _tidy(read_text(cell))
            for index, cell in enumerate(self.cells)
            if isinstance(cell, str) or (isinstance(cell, float) and kind.entry.columns)
        }
        self.width = max(self.texts) + 1
        self.has_unit_row = bool(top) and _is_unit_row(top[0][1])
        self.keys: dict[int, Key] = {}
        self.second_keys: dict[int, Key] = {}  # a better column gives the key too
        self.days: list[int] = []  # the columns whose header is a day, over that day's counts
        for field, names in kind.entry.columns.items():
            for name in names:
                self._take_named_column(field, name)
        self.unused = self._take_recognised_columns() if kind.entry.header else []
        self.watched = [index for index in self.unused if kind.is_watched(self.texts[index])]
        self._check_columns()
        self.keys = {index: self._add_unit(index, key) for index, key in self.keys.items()}
        self.lenient = self._find_lenient_keys()
        if report_to and report_to.error_count > earlier_errors:  # each row would repeat them
            report_to.needs_log = True
            raise self.place.refusal("The rows below this header were not read.")

    @property
    def fields(self) -> set[str]:
        return {key.field for key in self.keys.values()}

    def find_columns(self, *fields: str) -> list[int]:
        return [index for index, key in self.keys.items() if key.field in fields]

    def _error(self, message: str) -> None:
        self._diagnostics.error(self.place, message.strip())

    def _take_named_column(self, field: str, name: str) -> None:
        texts = self.texts.items()
        matches = (
            [index for index, text in texts if text == _tidy(name)]
            or [index for index, text in texts if fold(text) == fold(name) != ""]
            or [index for index, text in texts if _is_named(text, name)]
        )
        if not matches:
            others = f"It has {list_some([quoted(text) for _, text in texts], 12)}."
            hint = suggestion(name, {fold(text): text for _, text in texts}, others)
            self._error(f"The table has no column {quoted(name)} for the {field}. {hint}")
        elif len(matches) > 1:
            self._error(f"The table has several columns {quoted(name)}. Name one in full.")
        elif matches[0] in self.keys:
            self._error(f"The column {quoted(name)} is named twice under columns.")
        else:
            self.keys[matches[0]] = Key(field, self._find_unit(self.texts[matches[0]], field))

    def _find_unit(self, header: str, field: str) -> str | None:
        """Returns the unit in the header of a column that the log names."""
        written = next((unit for _, unit in split_unit(header)), "")
        written = "%" if "%" in header and "%" not in written else written
        quantity = find_quantity(self.kind.definition, field)
        # Brackets also hold remarks, as in "Pieces (good)". That is safe where no unit is needed.
        is_count = quantity and quantity.unit == "count"
        needs_no_unit = is_count and not units.measures("count", written)
        may_be_remark = field in self.kind.entry.units or needs_no_unit
        if not may_be_remark or units.is_unit(written) or units.has_factor(written):
            return find_header_unit(self.kind.definition, field, written) or None
        scale = units.split_factor(written)[0] if re.match("[x×]", written) else 1
        return "%" if "%" in written else None if scale == 1 else f"x{scale:g}"

    def _take_recognised_columns(self) -> list[int]:
        """Takes the best columns for the keys that the log does not name. Returns the others."""
        kind, free, candidates = self.kind, [], {}
        closed = {*kind.entry.columns, *(["peak_force"] if "force" in self.fields else [])}
        for index, text in self.texts.items():
            if index in self.keys or any(_is_named(text, name) for name in kind.entry.ignore):
                continue
            free.append(index)
            key = find_column_key(kind.definition, text)
            is_wanted = key and key.field not in closed and key.field not in kind.unread
            if key and is_wanted and self._has_fitting_cells(index, key):
                candidates[index] = key
        present, taken = self.fields | {key.field for key in candidates.values()}, Counter[str]()
        for index, key in sorted(candidates.items(), key=lambda item: item[1].rank):
            if key.field in _PARTNERS and not _PARTNERS[key.field] & present:
                continue
            slot = "end day" if fold(self.texts[index]) in _END_DAYS else key.field
            taken[slot] += 1
            if taken[slot] <= (_MAX_FORCE_COLUMNS if key.field in FORCES else 1):
                self.keys[index] = key
            elif len(self.second_keys) < _MAX_FORCE_COLUMNS:
                self.second_keys[index] = key
        lacks_count = kind.noun == "job" and find_lacking(kind.needs[:1], self.fields)
        if lacks_count and "date" not in self.fields:
            self.days = [index for index in free if is_date_text(self.texts[index])]
            self.keys |= dict.fromkeys(self.days, Key("strokes"))
        return [index for index in free if index not in self.keys]

    def _has_fitting_cells(self, index: int, key: Key) -> bool:
        if (test := _CELL_TESTS.get(key.field)) is None or (key.field, key.rank) == ("shape", 0):
            return True
        unit = self._add_unit(index, key).unit or ""
        cells = (get_cell(cells, index) for _, cells in self._top[self.has_unit_row :])
        texts = [read_text(cell) for cell in cells if isinstance(cell, Value)]
        return not texts or any(test(text, unit) for text in texts)

    def _check_columns(self) -> None:
        """Reports each unknown column that is nearly a known one, and then what the table lacks."""
        kind = self.kind
        present = self.fields | ({"force"} if "peak_force" in self.fields else set())
        has_load = bool(present & LOAD_SIGNS)  # a production record has other counts and units
        ignored = _NEVER_MISSPELT | present | (set() if has_load else {"material"})
        absent = {
            spelling: key
            for spelling, key in list_spellings(kind.definition).items()
            if key.field not in ignored and key.field not in kind.unread
        }
        for text in (self.texts[index] for index in self.unused):
            if find_column_key(kind.definition, text):
                continue
            stem = fold(re.split(r"[(\[]", text)[0])
            hint = next((h for w, h in _UNCLEAR.items() if has_load and re.fullmatch(w, stem)), "")
            close = next(iter(nearest(stem, {s: s for s in absent}, cutoff=0.82)), "")
            key = absent.get(close)
            if "hole" in present and "punches" not in present and re.search(_MAYBE_PUNCHES, stem):
                hint = "If it counts the holes of one stroke, name it punches. If not, add that."
            elif key and not key.rank and _is_strict(key.field):
                hint = f"Did you mean {quoted(key.field)}? If not, give it a name less like that."
                present.add(key.field)
            elif key and len(close) > 6 and not hint:
                self._doubt_similar_column(text, FIELDS.get(key.field))
            if hint:
                self._error(f"The column {quoted(text)} is unclear. {hint}")
        for group in (lacking := find_lacking(kind.needs, present)):
            hint = kind.hint if group is lacking[-1] else ""
            names = [key for key in group if key not in ("peak_force", "good_pieces")]
            self._error(f"The table has no column {listed(names, last='or')}. {hint}")

    def _doubt_similar_column(self, header: str, field: Field | None) -> None:
        """A watched column needs no such doubt, because its cells are weighed as forces."""
        if field is None or self.kind.entry.checked or self.kind.is_watched(header):
            return
        if field.role == "load" or (field.role == "duration" and field.strict):
            message = (
                f"The column {quoted(header)} is not used, but it looks like {field.key}. If it "
                f"is, name it {field.key}. If not, list it under `ignore` or rename it."
            )
            self._diagnostics.doubt("unused-load", self.place, message, header)

    def _add_unit(self, index: int, key: Key) -> Key:
        """Takes the unit from the row below the header and from the log. A factor always counts."""
        below = get_cell(self._top[0][1], index) if self.has_unit_row else None
        scale, unit = units.split_factor(key.unit or "")
        scale_below, unit_below = units.split_factor(str(below or "").strip("[]()- "))
        scale, unit = scale if scale_below == 1 else scale_below, unit_below or unit
        in_log = self.kind.entry.units
        given = in_log.get(key.field) or in_log.get(_SAME_UNIT.get(key.field, ""))
        if unit and given and not _agree(unit, given):
            conflict = f"is in {quoted(unit)}, but units in the log says {quoted(given)}"
            self._error(f"The column {quoted(self.texts[index])} {conflict}.")
        unit = given or unit
        if scale != 1:
            unit = f"x{scale:.12f}".rstrip("0").rstrip(".") + f" {unit}".rstrip()
        return structs.replace(key, unit=unit or None)

    def _find_lenient_keys(self) -> frozenset[str]:
        """Returns the keys whose columns may hold something other than their headers suggest."""
        keys, draw = self.keys.values(), list_keys(group="draw")
        certain = {key.field for key in keys if not key.rank and _is_strict(key.field)}
        certain.update(self.kind.entry.columns)
        if self.fields.issuperset(draw):  # together they cannot mean anything else
            certain.update(draw)
        guessed = {key.field for key in keys if key.rank == FALLBACK_RANK}
        return frozenset({key for key in FIELDS if key in self.kind.lenient} - certain | guessed)


def _is_strict(key: str) -> bool:
    return key not in FIELDS or FIELDS[key].strict


def _agree(in_header: str, in_log: str) -> bool:
    """Tells whether two units can be the same.

    >>> _agree("tons", "US ton"), _agree("tf", "tonne"), _agree("kN", "tonne"), _agree("t", "kN")
    (True, True, False, False)
    """
    one, other = units.unit_key(in_header), units.unit_key(in_log)
    if one in units.TONS:
        return any(_agree(ton, in_log) for ton in ("tonne", "US ton", "long ton"))
    return one == other or any(
        one in factors and factors[one] == factors.get(other) for factors in units.FACTORS.values()
    )
