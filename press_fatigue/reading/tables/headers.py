"""Decides which key each column of a table gives, and in which unit.

A header means the same whatever the other headers are. Only two things depend on the others: of two
columns for one key the better one is read, and a few keys mean nothing without a partner.
"""

import re
from collections.abc import Callable, Container, Iterator, Sequence

from msgspec import Struct, structs

from press_fatigue.model.log import TableEntry
from press_fatigue.reading.diagnostics import Diagnostics, Place
from press_fatigue.reading.fields import FIELDS, list_keys
from press_fatigue.reading.formats.nodes import MissingValue, Node, Row, read_text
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
_MAYBE_PUNCHES = r"holes|qty|quantity|count|pcs|adet|adedi|sayi"
# Such a column would change a load, but it is not clear how. To ignore it would be a guess.
_UNCLEAR = {
    "unit|units|birim|.*units?": "Put each unit in its header, as in Thickness (in), or its cells.",
    "strength|(tensile|shear)str.*|mukavemet|dayanim": (
        "Name it tensile_strength or shear_strength."
    ),
}


def is_date_text(text: str) -> bool:
    return not text.replace(".", "", 1).isdigit() and bool((m := parse_moment(text)) and m.day)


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
                if is_named(header, name):
                    return key if len(names) == 1 else f"{key} ({name})"
        found = None if header[:1].isdigit() else find_column_key(self.definition, tidy(header))
        is_word = self.accepts_any_header and not header[:1].isdigit()
        return found.field if found else header if is_word else None


def find_column_key(definition: type[Struct], header: str) -> Key | None:
    """By itself, "Height" may be the part's or the die's, and "Holes" is probably a count."""
    key = find_key(definition, header)
    return None if key and not key.rank and key.field in ("height", "holes") else key


def find_lacking(needs: Sequence[tuple[str, ...]], keys: Container[str]) -> list[tuple[str, ...]]:
    return [group for group in needs if not any(key in keys for key in group)]


def tidy(header: str) -> str:
    return " ".join(header.split())


def is_named(header: str, name: str) -> bool:
    """
    >>> is_named("Ch1 (%)", "ch 1"), is_named("Ch10", "Ch1"), is_named("#", "%")
    (True, False, False)
    """
    if not fold(name) or not fold(header).startswith(fold(name)):
        return header == name
    return fold(name) in map(fold, [header, *(stem for stem, _ in split_unit(tidy(header)[:100]))])


def get_cell(cells: list[Node], index: int) -> Node:
    """A row may end before its header does."""
    return cells[index] if index < len(cells) else None


class Header:
    """The header of one table. Its columns are counted from 0."""

    def __init__(
        self,
        kind: TableKind,
        grid: Grid,
        top: Sequence[Row],
        report_to: Diagnostics | None,
    ) -> None:
        """`top` holds the first rows below the header. Without `report_to`, errors are ignored."""
        diagnostics = report_to or Diagnostics()
        self.kind, self.grid = kind, grid
        self.place, self.cells = grid.place.on(grid.header[0]), grid.header[1]
        self._top, self._diagnostics, errors = top, diagnostics, diagnostics.error_count
        self.texts = {
            index: tidy(read_text(cell))
            for index, cell in enumerate(self.cells)
            if isinstance(cell, str) or (isinstance(cell, float) and kind.entry.columns)
        }
        self.width = max(self.texts) + 1
        texts = [str(c).strip("[]()- ") for c in top[0][1] if c is not None] if top else []
        is_unit = (
            units.is_unit(text) or (text[0] in "x×" and units.has_factor(text))
            for text in texts
            if text
        )
        self.has_unit_row = any(texts) and all(is_unit)
        self.keys = self._find_named_columns()
        self.second_keys: dict[int, Key] = {}  # a better column gives the key too
        self.days: list[int] = []  # the columns whose header is a day, over that day's counts
        others = {
            index: text
            for index, text in self.texts.items()
            if index not in self.keys and kind.entry.header
            if not any(is_named(text, name) for name in kind.entry.ignore)
        }
        known = {i: key for i, t in others.items() if (key := find_column_key(kind.definition, t))}
        self._choose_columns(known)
        if kind.noun == "job" and find_lacking(kind.needs[:1], self.fields):
            self.days = [
                i for i, t in others.items() if "date" not in self.fields and is_date_text(t)
            ]
            self.keys |= dict.fromkeys(self.days, Key("strokes"))
        self.unused = [index for index in others if index not in self.keys]
        self.watched = [index for index in self.unused if kind.is_watched(self.texts[index])]
        self._check_unknown_columns({i: others[i] for i in self.unused if i not in known})
        self.keys = {index: self._add_unit(index, key) for index, key in self.keys.items()}
        self.lenient = self._find_lenient_keys()
        if (
            report_to and diagnostics.error_count > errors
        ):  # every row would only repeat these errors
            diagnostics.needs_log = True
            raise self.place.refusal("The rows below this header were not read.")

    @property
    def fields(self) -> set[str]:
        return {key.field for key in self.keys.values()}

    def find_columns(self, *fields: str) -> list[int]:
        return [index for index, key in self.keys.items() if key.field in fields]

    def _error(self, message: str) -> None:
        self._diagnostics.error(self.place, message.strip())

    def _find_named_columns(self) -> dict[int, Key]:
        keys: dict[int, Key] = {}
        for field, name in (
            (f, name) for f, names in self.kind.entry.columns.items() for name in names
        ):
            texts = self.texts.items()
            matches = (
                [index for index, text in texts if text == tidy(name)]
                or [index for index, text in texts if fold(text) == fold(name) != ""]
                or [index for index, text in texts if is_named(text, name)]
            )
            if not matches:
                others = f"It has {list_some([quoted(text) for _, text in texts], 12)}."
                hint = suggestion(name, {fold(text): text for _, text in texts}, others)
                self._error(f"The table has no column {quoted(name)} for the {field}. {hint}")
            elif len(matches) > 1:
                self._error(f"The table has several columns {quoted(name)}. Name one in full.")
            elif matches[0] in keys:
                self._error(f"The column {quoted(name)} is named twice under columns.")
            else:
                keys[matches[0]] = Key(field, self._find_unit(self.texts[matches[0]], field))
        return keys

    def _find_unit(self, header: str, field: str) -> str | None:
        written = next((unit for _, unit in split_unit(header)), "")
        written = "%" if "%" in header and "%" not in written else written
        quantity = find_quantity(self.kind.definition, field)
        # Brackets also hold remarks, as in "Pieces (good)". Where a unit matters, it is not
        # guessed.
        may_be_remark = field in self.kind.entry.units or (quantity and quantity.unit == "count")
        if may_be_remark and not (units.is_unit(written) or units.has_factor(written)):
            scale = units.split_factor(written)[0] if re.match("[x×]", written) else 1
            return "%" if "%" in written else None if scale == 1 else f"x{scale:g}"
        return find_header_unit(self.kind.definition, field, written) or None

    def _choose_columns(self, known: dict[int, Key]) -> None:
        named = {*self.kind.entry.columns, *(["peak_force"] * ("force" in self.fields))}
        known = {
            index: key
            for index, key in known.items()
            if key.field not in named
            and key.field not in self.kind.unread
            and self._fits(index, key)
        }
        present, taken = self.fields | {key.field for key in known.values()}, list[str]()
        for index, key in sorted(known.items(), key=lambda item: item[1].rank):
            slot = "end day" if fold(self.texts[index]) in _END_DAYS else key.field
            if not _PARTNERS.get(key.field, present) & present:
                continue
            if taken.count(slot) < (_MAX_FORCE_COLUMNS if key.field in FORCES else 1):
                self.keys[index] = key
                taken.append(slot)
            elif len(self.second_keys) < _MAX_FORCE_COLUMNS:
                self.second_keys[index] = key

    def _fits(self, index: int, key: Key) -> bool:
        if (test := _CELL_TESTS.get(key.field)) is None or (key.field, key.rank) == ("shape", 0):
            return True
        unit = self._add_unit(index, key).unit or ""
        cells = (get_cell(cells, index) for _, cells in self._top[self.has_unit_row :])
        texts = [read_text(c) for c in cells if c is not None and not isinstance(c, MissingValue)]
        return not texts or any(test(text, unit) for text in texts)

    def _check_unknown_columns(self, texts: dict[int, str]) -> None:
        """Reports each column that is nearly a known one, and then what the table lacks."""
        present = self.fields | ({"force"} if "peak_force" in self.fields else set())
        has_load = bool(present & LOAD_SIGNS)  # a production record has other counts and units
        ignored = {"name", "note", "shape", "holes", "height", *_PARTNERS, *_CELL_TESTS}
        ignored |= present | (set() if has_load else {"material"})
        spellings = list_spellings(self.kind.definition)
        absent = {
            t: t
            for t, k in spellings.items()
            if k.field not in ignored and k.field not in self.kind.unread
        }
        for text in texts.values():
            stem = re.split(r"[(\[]", text)[0]
            hints = (hint for word, hint in _UNCLEAR.items() if re.fullmatch(word, fold(stem)))
            hint = next(hints, None) if has_load else None
            close = next(iter(nearest(stem, absent, cutoff=0.82)), "")
            key = spellings.get(close)
            field = FIELDS.get(key.field) if key else None
            matters = field and field.role != "label" and (field.role == "load" or field.strict)
            matters = matters and not self.kind.is_watched(text)
            if (
                "hole" in present
                and "punches" not in present
                and re.search(_MAYBE_PUNCHES, fold(stem))
            ):
                hint = "If it counts the holes of one stroke, name it punches. If not, add that."
            elif key and not key.rank and (field is None or field.strict):
                hint = f"Did you mean {quoted(key.field)}? If not, give it a name less like that."
                present.add(key.field)
            elif field and len(close) > 6 and matters and not (hint or self.kind.entry.checked):
                message = (
                    f"The column {quoted(text)} is not used, but it looks like {field.key}. If "
                    f"it is, name it {field.key}. If not, list it under `ignore` or rename it."
                )
                self._diagnostics.doubt("unused-load", self.place, message, text)
            if hint:
                self._error(f"The column {quoted(text)} is unclear. {hint}")
        for group in (lacking := find_lacking(self.kind.needs, present)):
            hint = self.kind.hint if group is lacking[-1] else ""
            names = [key for key in group if key not in ("peak_force", "good_pieces")]
            self._error(f"The table has no column {listed(names, last='or')}. {hint}")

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
        certain = set(self.kind.entry.columns)
        certain |= {
            k.field
            for k in self.keys.values()
            if not k.rank and FIELDS.get(k.field, FIELDS["date"]).strict
        }
        if self.fields.issuperset(
            draw := list_keys(group="draw")
        ):  # they cannot mean anything else
            certain.update(draw)
        guessed = {key.field for key in self.keys.values() if key.rank == FALLBACK_RANK}
        return frozenset({key for key in FIELDS if key in self.kind.lenient} - certain | guessed)


def _agree(in_header: str, in_log: str) -> bool:
    """
    >>> _agree("tons", "US ton"), _agree("tf", "tonne"), _agree("kN", "tonne"), _agree("t", "kN")
    (True, True, False, False)
    """
    one, other = units.unit_key(in_header), units.unit_key(in_log)
    if one in units.TONS:
        return any(_agree(ton, in_log) for ton in ("tonne", "US ton", "long ton"))
    return one == other or any(
        one in factors and factors[one] == factors.get(other) for factors in units.FACTORS.values()
    )
