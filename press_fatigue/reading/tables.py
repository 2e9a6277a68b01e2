"""A CSV or XLSX table into records: its header, its units, and the rows that hold no record."""

import math
import re
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

import numpy as np
from msgspec import Struct

from press_fatigue.model.figures import listed, quoted
from press_fatigue.reading import files, units
from press_fatigue.reading.csv_grid import csv_grid
from press_fatigue.reading.definitions import item_title
from press_fatigue.reading.grids import Grid, Row
from press_fatigue.reading.keys import Key, fields_of, find_key, names_of
from press_fatigue.reading.nodes import Node, WithUnit, text_of, with_unit
from press_fatigue.reading.numbers import Notation
from press_fatigue.reading.problems import Place, Problems
from press_fatigue.reading.quantities import kind_of
from press_fatigue.reading.records import Records
from press_fatigue.reading.sources import Sources
from press_fatigue.reading.spelling import fold, nearest, plain

_TOTAL = re.compile(r"\W*(grand |sub-? ?|genel |ara )?(totals?|toplam|sum|summe|gesamt)\b")
_SUMMED = {"hours", "strokes", "cycles", "punches"}
_FREE_TEXT = {"name", "note"}
_SHAPE = {"shape", "holeshape", "holetype", "punchshape", "sekil", "deliksekli", "deliktipi"}
# Columns that would change a figure, but not in one way: to pass over them would be a guess.
_UNCLEAR = {
    "unit|units|birim|.*units?": "Put each unit in its header, as in Thickness (in), or its cells.",
    "strength|mukavemet|dayanim": "Name it tensile_strength or shear_strength.",
}


class Layout(Struct, frozen=True):
    """A kind of table."""

    definition: type[Struct]
    noun: str
    needs: tuple[tuple[str, ...], ...]  # a column of each group


def read_table(layout: Layout, path: Path, sheet: str | None, sources: Sources) -> Records:
    grid, problems = _grid(layout, path, sheet, sources), sources.problems
    first = next(grid.rows, None)
    unit_row = first[1] if first and _holds_units(first[1]) else []
    header = _Header(layout, grid, unit_row, problems)
    rows = _data_rows(
        grid, header, chain([first] if first and not unit_row else [], grid.rows), problems
    )

    columns = {
        key.field: [
            with_unit(cells[index], key.unit) if key.unit else cells[index] for _, cells in rows
        ]
        for index, key in header.keys.items()
    }
    if header.shape is not None and "hole" in columns:
        shapes = [cells[header.shape] for _, cells in rows]
        columns["hole"] = [_shaped(*pair) for pair in zip(shapes, columns["hole"], strict=True)]
    lines, fields = [line for line, _ in rows], fields_of(layout.definition)

    def locate(row: int, field: str) -> Place:
        title = item_title(
            layout.noun, row + 1, columns["name"][row] if "name" in columns else None
        )
        return Place(grid.place.file, lines[row], grid.place.sheet, title, field)

    def number_texts() -> set[str]:
        numeric = (columns[f] for f in columns if f == "hole" or kind_of(fields[f].type))
        values = (n.value if isinstance(n, WithUnit) else n for column in numeric for n in column)
        return {value for value in values if isinstance(value, str)}

    def tell(message: str) -> None:
        problems.warn("number", grid.place, message)

    records = Records(
        definition=layout.definition,
        count=len(rows),
        columns=columns,
        locate=locate,
        notation=Notation(number_texts, tell, suspect_points=grid.separator != ","),
        problems=problems,
        is_table=True,
    )
    if grid.separator == "," and "note" in columns:
        shifted = np.array([str(note).isdigit() for note in columns["note"]], dtype=bool)
        message = "is a bare number. Has a decimal comma pushed the cells to the right?"
        records.warn("number-in-note", shifted, "note", lambda _: message)
    return records


def _grid(layout: Layout, path: Path, sheet: str | None, sources: Sources) -> Grid:
    place, suffix, data = Place(str(path)), path.suffix.lower(), sources.read(path)
    if suffix in files.OTHER_SPREADSHEETS:
        raise place.refusal(f"{suffix} files are not read. Save it as XLSX or CSV.")
    if suffix in files.XLSX_SUFFIXES:
        from press_fatigue.reading.xlsx_grid import xlsx_grid  # openpyxl is slow to import

        grid = xlsx_grid(layout.definition, data, place, sheet, sources.problems)
    else:
        grid = csv_grid(layout.definition, files.decode(data, place, sources.problems), place)
    if grid is None:
        example = listed([group[0] for group in layout.needs])
        raise place.refusal(f"has no header row. One must name the columns, such as {example}.")
    return grid


def _holds_units(cells: list[Node]) -> bool:
    texts = [str(cell).strip("[]()- ") for cell in cells if cell is not None]
    return any(texts) and all(units.is_unit(text) for text in texts if text)


class _Header:
    def __init__(
        self, layout: Layout, grid: Grid, unit_row: list[Node], problems: Problems
    ) -> None:
        line, self.cells = grid.header
        self.keys: dict[int, Key] = {}
        self.shape: int | None = None
        self._layout, self._place, self._problems = layout, grid.place.on(line), problems
        errors = len(problems)
        texts = {i: cell for i, cell in enumerate(self.cells) if isinstance(cell, str)}
        self.width = max(texts) + 1
        extra = []
        # Of two columns of free text the one with the proper name is taken, so it goes first.
        for index in sorted(texts, key=lambda i: fold(texts[i]) not in _FREE_TEXT):
            key = find_key(layout.definition, texts[index])
            twin = next((i for i, k in self.keys.items() if key and k.field == key.field), None)
            if fold(texts[index]) in _SHAPE:
                self.shape = index
            elif (
                key is None
                or key.field == "holes"
                or (twin is not None and key.field in _FREE_TEXT)
            ):
                extra.append(texts[index])
            elif twin is not None:
                both = f"columns {quoted(texts[twin])} and {quoted(texts[index])}"
                problems.error(self._place, f"{both} both give the {key.field}. Rename one.")
            else:
                below = "".join(str(cell or "") for cell in unit_row[index : index + 1])
                self.keys[index] = Key(key.field, below.strip("[]()- ") or key.unit)
        self._check(extra)
        if len(problems) > errors:  # every row would only repeat them
            raise self._place.refusal("the rows below this header were not read.")

    def _check(self, extra: list[str]) -> None:
        present = {key.field for key in self.keys.values()}
        names = names_of(self._layout.definition)
        absent = {k: v for k, v in names.items() if v not in present | _FREE_TEXT | {"holes"}}
        for text in extra:
            stem = re.split(r"[(\[]", text)[0]
            hint = next((h for word, h in _UNCLEAR.items() if re.fullmatch(word, fold(stem))), None)
            if fold(stem) == "holes" and not {"hole", "punches"} <= present:
                hint = "Name it hole for a size, or punches for the holes of one stroke."
            elif close := nearest(stem, absent, cutoff=0.82):
                hint = f"Did you mean {quoted(close[0])}? If not, give it a name less like that."
                present.add(close[0])
            if hint:
                self._problems.error(self._place, f"column {quoted(text)} is unclear. {hint}")
        for group in self._layout.needs:
            if not present & set(group):
                self._problems.error(self._place, f"has no column {listed(group, last='or')}.")
        if extra:
            unused = listed([quoted(text) for text in extra[:12]], len(extra))
            self._problems.warn("extra-columns", self._place, f"columns not used: {unused}.")


def _data_rows(grid: Grid, header: _Header, rows: Iterator[Row], problems: Problems) -> list[Row]:
    found, width = [], len(header.cells)
    for line, cells in rows:
        if len(cells) != width or header.width < width:
            if _spills(cells, header, grid.separator):
                message = (
                    "has more cells than the header. If a number has a comma, put it in quotes, "
                    "write a point, or save the file with semicolons."
                )
                problems.error(grid.place.on(line), message)
                continue
            cells = (cells + [None] * width)[:width]
        if cells != header.cells:  # a printed log repeats its header on every page
            found.append((line, cells))
        if len(found) > files.MOST_JOBS + 100:
            break

    kept: list[Row] = []
    skipped: dict[str, list[int]] = {}
    key_column = next(i for i, k in header.keys.items() if k.field in ("thickness", "stress"))
    for number, (line, cells) in enumerate(found, start=1):
        usual = cells[key_column] is not None and number < len(found) - 3
        kind = None if usual else _other_row(cells, header.keys, key_column, kept)
        if kind:
            skipped.setdefault(kind, []).append(line)
        else:
            kept.append((line, cells))
    if len(kept) > files.MOST_JOBS:
        raise grid.place.refusal(files.TOO_MANY_JOBS)
    for kind, lines in skipped.items():
        more = f", as are {len(lines) - 1:,} more" if lines[1:] else ""
        problems.warn(
            f"{kind}-row", grid.place.on(lines[0]), f"this row of {kind} is skipped{more}."
        )
    return kept


def _spills(cells: list[Node], header: _Header, separator: str | None) -> bool:
    """Has a separator inside a value pushed the later cells to the right?"""
    if separator is None:
        return False
    beyond = [cell for cell in cells[header.width :] if cell is not None]
    if beyond:  # a column without a header is harmless, if the header has room for it
        digits = separator == "," and str(beyond[0])[0].isdigit()
        return digits or len(cells) > len(header.cells)
    last, key = cells[header.width - 1 : header.width], header.keys.get(header.width - 1)
    number_as_text = last and str(last[0])[0].isdigit() and (key is None or key.field in _FREE_TEXT)
    return bool(separator == "," and len(cells) > len(header.cells) and number_as_text)


def _other_row(
    cells: list[Node], keys: dict[int, Key], key_column: int, above: list[Row]
) -> str | None:
    """What a row is, if not a record: "totals" or "text"."""
    filled = {keys[i].field: cells[i] for i in keys if cells[i] is not None}
    labels = [cell for cell in cells if isinstance(cell, str) and _TOTAL.match(plain(cell))]
    if labels:
        only_label = any(_TOTAL.fullmatch(plain(label).rstrip(": ")) for label in labels)
        if cells[key_column] in (None, *labels) or (
            only_label and filled.get("material") in (None, *labels) and _sums(cells, keys, above)
        ):
            return "totals"
    if filled and filled.keys() <= _SUMMED:
        return "totals" if _sums(cells, keys, above) else None
    lone = (
        len(filled) == 1 and cells[0] in filled.values() and re.search(r"[^\W\d]{3}", str(cells[0]))
    )
    return "text" if not filled or lone else None


def _sums(cells: list[Node], keys: dict[int, Key], above: list[Row]) -> bool:
    """Is one of a row's counts the sum of those above it?"""

    def number(node: Node) -> float:
        try:
            return float(str(node or 0).replace(",", "."))
        except ValueError:
            return math.nan

    columns = [i for i, key in keys.items() if key.field in _SUMMED and cells[i] is not None]
    return any(math.isclose(number(cells[i]), sum(number(r[i]) for _, r in above)) for i in columns)


def _shaped(shape: Node, hole: Node) -> Node:
    if not isinstance(shape, str) or not isinstance(hole, str | float | WithUnit):
        return hole
    size = text_of(hole)
    if not isinstance(hole.value if isinstance(hole, WithUnit) else hole, str):
        size = f"{float(size):.9f}"  # so that a number cell of 1.125 keeps its one reading
    return with_unit(f"{shape} {size}", hole.unit if isinstance(hole, WithUnit) else None)
