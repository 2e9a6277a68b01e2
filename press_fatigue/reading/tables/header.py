"""What each column of a table holds, and in which unit.

A table that has a whole job in the words of the first release is read as it was then. Its columns
with later words are *spare*: a fault in one is no error, and none may lighten a load.
"""

import re

from msgspec import Struct, structs

from press_fatigue.reading.blocks.keys import Key, find_key, get_fields, list_spellings
from press_fatigue.reading.diagnostics import Diagnostics
from press_fatigue.reading.formats.nodes import Node, read_text
from press_fatigue.reading.tables.grid import Grid
from press_fatigue.reading.tables.layout import TableKind, is_named, lacking, tidy
from press_fatigue.reading.tables.named import agree, named_columns
from press_fatigue.reading.values import units
from press_fatigue.reading.values.spelling import fold, nearest
from press_fatigue.wording import listed, quoted

FREE_TEXT = {"name", "note"}
PEAK = "peak"  # a force under a later word. Of two forces in a row, the larger counts.
_MAX_PEAKS = 16
_NO_COLUMNS = {"holes"}
_NEVER_SPARE = {"material", "tensile_strength", "shear_strength", "hole", "force_factor"}
_NEVER_SPARE |= {"hours", "strokes_per_minute"}
_END_DAY = {"enddate", "finishdate", "bitistarihi", "enddatum"}  # goes with an end's clock time
_COUNTS = r"holes|qty|quantity|count|pcs|adet|adedi|sayi"  # each could be the punches
_SHAPE = {"shape", "holeshape", "holetype", "punchshape", "sekil", "deliksekli", "deliktipi"}
_LATER_SHAPE = {"form", "lochform"}
# Columns that would change a figure, but not in one way: to pass over them would be a guess.
_UNCLEAR = {
    "unit|units|birim|.*units?": "Put each unit in its header, as in Thickness (in), or its cells.",
    "strength|(tensile|shear)str.*|mukavemet|dayanim": (
        "Name it tensile_strength or shear_strength."
    ),
}


def holds_units(cells: list[Node]) -> bool:
    texts = [str(cell).strip("[]()- ") for cell in cells if cell is not None]
    return any(texts) and all(units.is_unit(text) for text in texts if text)


def header_key(definition: type[Struct], text: str) -> Key | None:
    key = find_key(definition, text)
    if key is None or key.field in _NO_COLUMNS:
        return None
    # By itself, "Height" is as likely to be the part's or the die's.
    return None if key.field == "height" and key.rank == 1 else key


def _may_repeat(key: Key) -> bool:
    return key.field in (*FREE_TEXT, "date") or key.unit in units.GAUGE


class Header:
    def __init__(
        self, layout: TableKind, grid: Grid, unit_row: list[Node], diagnostics: Diagnostics
    ) -> None:
        line, self.cells = grid.header
        self.layout, self.place, self._diagnostics = layout, grid.place.on(line), diagnostics
        self.texts = {
            index: tidy(read_text(cell))
            for index, cell in enumerate(self.cells)
            if isinstance(cell, str) or (isinstance(cell, float) and layout.own.columns)
        }
        self.width = max(self.texts) + 1
        self.shape: int | None = None
        self.unused: list[int] = []
        errors = len(diagnostics)

        self.keys = named_columns(layout, self.texts, self.place, diagnostics)
        ignored = {i for i, t in self.texts.items() for n in layout.own.ignore if is_named(t, n)}
        others = {i: t for i, t in self.texts.items() if i not in ignored and i not in self.keys}
        known = {
            i: key for i, text in others.items() if (key := header_key(layout.definition, text))
        }
        first = {i: key for i, key in known.items() if not key.rank}
        self._take_first_words(first)
        fields = {self.keys[i].field for i in first if i in self.keys}
        self.is_whole = is_whole = bool(layout.first_needs) and not lacking(
            layout.first_needs, fields
        )
        later = self._take_later_words({i: k for i, k in known.items() if k.rank}, is_whole)
        self.spare = {index for index in later if is_whole}
        self._take_the_rest({i: t for i, t in others.items() if i not in known}, is_whole)
        self._take_units(unit_row)
        self.unused.sort()
        if len(diagnostics) > errors:  # every row would only repeat them
            raise self.place.refusal("the rows below this header were not read.")

    @property
    def fields(self) -> set[str]:
        return {key.field for key in self.keys.values()}

    def _has_no_use(self, key: Key) -> bool:
        return key.field in self.layout.own.columns or key.field in self.layout.unread

    def _take_first_words(self, keys: dict[int, Key]) -> None:
        # Where a second column of a field may be passed over, the proper name must come first.
        proper = tuple(get_fields(self.layout.definition))
        for index in sorted(keys, key=lambda i: not fold(self.texts[i]).startswith(proper)):
            key = keys[index]
            twin = next((i for i, k in self.keys.items() if k.field == key.field), None)
            if self._has_no_use(key) or (twin is not None and _may_repeat(key)):
                self.unused.append(index)
            elif twin is not None:
                both = f"columns {quoted(self.texts[twin])} and {quoted(self.texts[index])}"
                self._diagnostics.error(
                    self.place, f"{both} both give the {key.field}. Rename one."
                )
            else:
                self.keys[index] = key

    def _take_later_words(self, keys: dict[int, Key], is_whole: bool) -> list[int]:
        taken: dict[int, Key] = {}
        filled = self.fields
        for index in sorted(keys, key=lambda i: keys[i].rank):
            key = keys[index]
            slot = "end day" if fold(self.texts[index]) in _END_DAY else key.field
            if self._has_no_use(key) or (is_whole and key.field in _NEVER_SPARE):
                self.unused.append(index)
            elif key.field == "force" and sum(k.field == PEAK for k in taken.values()) < _MAX_PEAKS:
                taken[index] = structs.replace(key, field=PEAK)
            elif slot in filled or key.field == "force":
                self.unused.append(index)
            else:
                taken[index] = key
                filled.add(slot)
        self.keys |= taken
        return list(taken)

    def _take_the_rest(self, texts: dict[int, str], is_whole: bool) -> None:
        """Columns of no known name. One that is nearly known is an error."""
        present = self.fields | ({"force"} if PEAK in self.fields else set())
        names = list_spellings(self.layout.definition, later=False)
        absent = {k: v for k, v in names.items() if v not in present | FREE_TEXT | _NO_COLUMNS}
        absent = {k: v for k, v in absent.items() if v not in self.layout.unread}
        # A production record has counts and units too, but none of them can be a load's.
        has_load = bool(present & {"thickness", "hole", "force", "stress"})
        for index, text in texts.items():
            if fold(text) in _SHAPE or (fold(text) in _LATER_SHAPE and not is_whole):
                self.shape = index
                continue
            self.unused.append(index)
            stem = re.split(r"[(\[]", text)[0]
            unclear = (hint for word, hint in _UNCLEAR.items() if re.fullmatch(word, fold(stem)))
            hint = next(unclear, None) if has_load else None
            if "hole" in present and "punches" not in present and re.search(_COUNTS, fold(stem)):
                hint = "If it counts the holes of one stroke, name it punches. If not, add that."
            elif close := nearest(stem, absent, cutoff=0.82):
                hint = f"Did you mean {quoted(close[0])}? If not, give it a name less like that."
                present.add(close[0])
            if hint:
                self._diagnostics.error(self.place, f"column {quoted(text)} is unclear. {hint}")
        self._check_needs(present)

    def _check_needs(self, present: set[str]) -> None:
        groups = lacking(self.layout.needs, present)
        for group in groups:
            hint = self.layout.hint if group is groups[-1] else ""
            self._diagnostics.error(
                self.place, f"has no column {listed(group, last='or')}. {hint}".strip()
            )

    def _take_units(self, unit_row: list[Node]) -> None:
        for index, key in self.keys.items():
            below = "".join(str(cell or "") for cell in unit_row[index : index + 1])
            unit = below.strip("[]()- ") or key.unit
            in_log = self.layout.own.units.get("force" if key.field == PEAK else key.field)
            if unit and in_log and not agree(unit, in_log):
                message = f"is in {quoted(unit)}, but units in the log says {quoted(in_log)}."
                self._diagnostics.error(self.place, f"column {quoted(self.texts[index])} {message}")
            self.keys[index] = structs.replace(key, unit=in_log or unit)
