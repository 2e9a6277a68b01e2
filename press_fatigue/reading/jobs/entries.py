"""The entries of `tables`: their files, and their headers and units."""

import glob
import os
from collections.abc import Container
from pathlib import Path

from press_fatigue.model.jobs import Job
from press_fatigue.model.log import TableEntry
from press_fatigue.reading.blocks.definitions import BlockReader
from press_fatigue.reading.blocks.keys import find_key, get_fields, list_spellings
from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.own_csv import is_own_csv
from press_fatigue.reading.inputs import beside, named_file
from press_fatigue.reading.tables.layout import OwnHeaders
from press_fatigue.reading.values import units
from press_fatigue.reading.values.quantities import get_quantity
from press_fatigue.reading.values.spelling import suggestion
from press_fatigue.wording import listed, quoted

_FORCES = ("force", "reverse_force")
_SEVERAL = (*_FORCES, "hours", "strokes", "pieces", "punches", "date", "start", "end")
_PER_STROKE = ("hours", "strokes", "pieces", "counter", "start", "end")


def matches(log: Path, pattern: str) -> list[Path]:
    """The tables that a name or a pattern means, in order of name."""
    path = beside(log, pattern)
    if os.path.isfile(path) or not any(sign in pattern for sign in "*?["):  # noqa: PTH113
        return [path]
    names = glob.glob(pattern.strip().replace("\\", "/"), root_dir=log.parent, recursive=True)  # noqa: PTH207
    paths = {os.path.realpath(log.parent / name): log.parent / name for name in sorted(names)}
    return [
        path
        for path in paths.values()
        if files.is_table(path) and not path.name.startswith("~$") and not path.is_dir()
    ]


def find_files(
    entry: TableEntry, log: Path, place: Place, die_tables: Container[str]
) -> list[Path]:
    paths = matches(log, entry.file)
    if paths == [beside(log, entry.file)]:
        if not files.is_table(paths[0]):
            raise place.refusal(f"{quoted(entry.file)} is no CSV or XLSX file.")
        return [named_file(log, entry.file, place)]
    paths = [p for p in paths if os.path.realpath(p) not in die_tables and not is_own_csv(p)]
    if not paths:
        raise place.refusal(f"no CSV or XLSX file beside the log matches {quoted(entry.file)}.")
    return paths


def own_headers(entry: TableEntry, reader: BlockReader, path: str) -> OwnHeaders:
    """`path` is the entry's, in the reader."""
    columns, own_units = {}, {}
    for key, headers in entry.columns.items():
        at = f"{path}.columns.{key}"
        if field := _field(key, reader, at):
            if field in columns:
                reader.error(at, f"gives the {field} a second time. Keep one.")
            elif not headers or (len(headers) > 1 and field not in _SEVERAL):
                reader.error(at, "needs one header.")
            elif entry.row == "stroke" and field in _PER_STROKE:
                reader.error(at, "has no use where each row is one stroke.")
            elif field == "press" and entry.press:
                reader.error(at, "stands beside the entry's own press. Give one of the two.")
            columns[field] = tuple(headers)
            if (named := find_key(Job, key)) and named.unit:  # as in "minutes: Run time"
                own_units[field] = named.unit
    for key, unit in entry.units.items():
        at = f"{path}.units.{key}"
        if (field := _field(key, reader, at)) and reader.was_read(at):
            if fault := _unit_fault(field, unit):
                reader.error(at, fault)
            own_units[field] = unit
    return OwnHeaders(columns, tuple(entry.ignore), own_units)


def _field(key: str, reader: BlockReader, at: str) -> str | None:
    found = find_key(Job, key)
    if found is None or found.field == "holes":
        names = {text: name for text, name in list_spellings(Job).items() if name != "holes"}
        reader.error(at, f"is no key of a job. Our key comes first. {suggestion(key, names)}")
        return None
    return found.field


def _unit_fault(field: str, unit: str) -> str | None:
    kind = get_quantity(get_fields(Job)["thickness" if field == "hole" else field].type)
    if kind is None:
        return "has no unit."
    key = units.unit_key(unit)
    also = ["%"] if field in _FORCES else list(units.GAUGE) if field == "thickness" else []
    if key in units.FACTORS[kind.unit] or key in also:
        return None
    return f"found {quoted(unit)}. Use {listed([*units.offered(kind.unit), *also[:1]], last='or')}."
