"""A CSV or XLSX table into records."""

from collections import Counter
from collections.abc import Iterable
from itertools import takewhile
from pathlib import Path

import numpy as np

from press_fatigue.reading.blocks.definitions import item_title
from press_fatigue.reading.blocks.keys import get_fields
from press_fatigue.reading.blocks.places import describe_source
from press_fatigue.reading.blocks.records import Cells, Records, records_of_list
from press_fatigue.reading.diagnostics import Diagnostics, Place
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import (
    Items,
    Node,
    WithUnit,
    described,
    read_text,
    with_unit,
)
from press_fatigue.reading.inputs import InputFiles, YamlFile, named_file
from press_fatigue.reading.tables.header import PEAK, Header
from press_fatigue.reading.tables.layout import TableKind
from press_fatigue.reading.tables.merged import unrepeat_totals
from press_fatigue.reading.tables.rows import cell
from press_fatigue.reading.tables.sheets import Sheet, open_sheets
from press_fatigue.reading.values.numbers import Notation
from press_fatigue.reading.values.quantities import get_quantity
from press_fatigue.wording import list_some, quoted

_STAND_INS = {"pieces", "pieces_per_stroke", "counter", "start", "end"}  # for hours or strokes


def read_records(
    layout: TableKind,
    node: Node,
    place: Place,
    file: YamlFile,
    sheet: str | None,
    sources: InputFiles,
) -> list[Records]:
    """The records under a key: a list, or the name of a table beside the file."""
    if isinstance(node, str) and files.is_table(Path(node)):
        return read_table(layout, named_file(file.path, node, place), sheet, sources)
    if not isinstance(node, Items | None):
        raise place.refusal(
            f"found {described(node)}, but a list is needed, with - before each {layout.noun}, "
            "or the name of a CSV or XLSX file."
        )
    items = node or Items(place.line, [], [], [])
    return [records_of_list(layout.definition, layout.noun, items, file.place, file.reader)]


def read_table(
    layout: TableKind, path: Path, sheet: str | None, sources: InputFiles
) -> list[Records]:
    """The records of each sheet that is read."""
    sheets = open_sheets(layout, path, sheet, sources)
    return [records_of_sheet(each, sources.diagnostics) for each in sheets]


def records_of_sheet(sheet: Sheet, diagnostics: Diagnostics) -> Records:
    grid, header, layout = sheet.grid, sheet.header, sheet.header.layout
    names, count = _column_names(header), len(sheet.rows)
    columns = {
        names[index]: [with_unit(cell(cells, index), key.unit) for _, cells in sheet.rows]
        for index, key in header.keys.items()
    }
    if header.shape is not None and "hole" in columns:
        shapes = [cell(cells, header.shape) for _, cells in sheet.rows]
        columns["hole"] = [_shaped(*pair) for pair in zip(shapes, columns["hole"], strict=True)]
    lines = [line for line, _ in sheet.rows]
    titles = columns.get("die" if layout.noun == "die" else "name")

    def locate(row: int, field: str) -> Place:
        title = item_title(layout.noun, row + 1, titles[row] if titles else None)
        return Place(grid.place.file, lines[row], grid.place.sheet, title, field)

    numeric = (
        columns[names[index]]
        for index, key in header.keys.items()
        if index not in header.spare and _is_numeric(layout, key.field)
    )
    records = Records(
        definition=layout.definition,
        columns=columns,
        notation=find_notation(grid.place, grid.separator, list(numeric), diagnostics),
        is_table=True,
        named=frozenset(layout.own.columns),
        watched=_watched(sheet),
        locate=locate,
        diagnostics=diagnostics,
        sources=np.full(count, describe_source(grid.place), dtype=object),
        lines=np.array(lines, dtype=np.intp),
        has_schema_error=np.zeros(count, dtype=bool),
        spare={header.keys[index].field: np.ones(count, dtype=bool) for index in header.spare},
    )
    unrepeat_totals(records, {names[i]: spans for i, spans in grid.merged.items() if i in names})
    if grid.separator == "," and "note" in columns:
        shifted = np.array([str(note).isdigit() for note in columns["note"]], dtype=bool)
        message = "is a bare number. Has a decimal comma pushed the cells to the right?"
        records.warn("number-in-note", shifted, "note", message)
    _warn_of_unused(header, [*header.unused, *_not_needed(header, records)], diagnostics)
    return records


def _column_names(header: Header) -> dict[int, str]:
    counts = Counter(key.field for key in header.keys.values())
    names: dict[int, str] = {}
    for index, key in header.keys.items():
        name = key.field if counts[key.field] == 1 else f"{key.field} ({header.texts[index]})"
        names[index] = f"{name} {index + 1}" if name in names.values() else name
    return names


def _is_numeric(layout: TableKind, field: str) -> bool:
    return field in ("hole", PEAK) or bool(get_quantity(get_fields(layout.definition)[field].type))


def find_notation(
    place: Place, separator: str | None, columns: list[list[Node]], diagnostics: Diagnostics
) -> Notation:
    def texts() -> set[str]:
        values = (n.value if isinstance(n, WithUnit) else n for column in columns for n in column)
        return {value for value in values if isinstance(value, str)}

    def tell(message: str) -> None:
        diagnostics.warn("number", place, message)

    return Notation(texts, tell, suspect_points=separator != ",")


def _shaped(shape: Node, hole: Node) -> Node:
    if not isinstance(shape, str) or not isinstance(hole, str | float | WithUnit):
        return hole
    size = read_text(hole)
    if not isinstance(hole.value if isinstance(hole, WithUnit) else hole, str):
        size = f"{float(size):.9f}"  # so that a number cell of 1.125 keeps its one reading
    return with_unit(f"{shape} {size}", hole.unit if isinstance(hole, WithUnit) else None)


def _watched(sheet: Sheet) -> list[Cells]:
    """A spare column is watched too, for its cells that cannot be read."""
    header = sheet.header
    indices = sorted({*header.unused, *header.spare})
    indices = [index for index in indices if header.layout.watched(header.texts[index])]

    def of(cells: list[Node]) -> Cells:
        within = takewhile(lambda index: index < len(cells), indices)
        return tuple((header.texts[i], cells[i]) for i in within if cells[i] is not None)

    return [of(cells) for _, cells in sheet.rows] if indices else []


def _not_needed(header: Header, records: Records) -> list[int]:
    """The columns that would stand in for hours or strokes, where every row has those."""
    if records.named & _STAND_INS or not (records.given("hours") | records.given("strokes")).all():
        return []
    return [index for index, key in header.keys.items() if key.field in _STAND_INS]


def _warn_of_unused(header: Header, indices: Iterable[int], diagnostics: Diagnostics) -> None:
    """Once for all the files and sheets that have the same columns."""
    if unused := list_some([quoted(header.texts[index]) for index in sorted(indices)], 12):
        message = f"columns not used: {unused}."
        if not any(note.message.endswith(message) for note in diagnostics.warnings):
            diagnostics.warn("extra-columns", header.place, message)
