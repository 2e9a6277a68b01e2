"""Checks the entries of `tables`, finds their files, and says which kind of table each is."""

import os
from collections.abc import Container
from pathlib import Path
from typing import Any

from msgspec import structs

from press_fatigue.model.log import TableEntry
from press_fatigue.reading.blocks import BlockReader
from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.fields import FIELDS, list_keys
from press_fatigue.reading.formats import files
from press_fatigue.reading.inputs import beside, find_named_file, match_tables
from press_fatigue.reading.jobs import forming
from press_fatigue.reading.jobs.dies import DieCatalogue
from press_fatigue.reading.jobs.forces import looks_like_a_load
from press_fatigue.reading.jobs.loads import DURATION, MEASURED, ROW_NEEDS
from press_fatigue.reading.keys import (
    DieRow,
    JobRow,
    StrokeRow,
    find_key,
    find_quantity,
    list_key_names,
)
from press_fatigue.reading.tables.headers import COUNTS, FORCES, TableKind
from press_fatigue.reading.values import units
from press_fatigue.reading.values.spelling import suggestion
from press_fatigue.wording import listed, quoted

_STAGE_KEYS = {*forming.BEND, *forming.DRAW, "added_force", "work"}
_SEVERAL_COLUMNS = (*FORCES, *COUNTS, "punches", "date", "start", "end")
DIE_TABLE = TableKind(
    definition=DieRow,
    noun="die",
    needs=(("die", "name"),),
    lenient={*_STAGE_KEYS, "from"},
    is_watched=looks_like_a_load,
)
_JOB_TABLE = TableKind(
    definition=JobRow,
    noun="job",
    needs=ROW_NEEDS,
    hint="If the rows name their dies, give a table of those with --dies, or under dies: in a log.",
    # These four keys are read only where a row needs them, so they need not be lenient.
    lenient=FIELDS.keys() - {"pieces", "counter", "start", "end"},
    is_watched=looks_like_a_load,
)
_STROKE_TABLE = TableKind(
    definition=StrokeRow,
    noun="stroke",
    needs=(MEASURED,),
    hint="Name its header under columns, or the headers of its channels.",
    lenient=_STAGE_KEYS,
    unread={*list_keys("duration"), "note", "checked", "work"} - {"strokes_per_minute"},
    is_watched=looks_like_a_load,
)


def describe_table(entry: TableEntry, dies: DieCatalogue | bool | None) -> TableKind:
    """Returns the kind of an entry's table. `dies` is True if they are still to be listed."""
    kind = structs.replace(_JOB_TABLE if entry.row == "job" else _STROKE_TABLE, entry=entry)
    if dies and entry.row == "job":
        hint = "Name its header under columns, in an entry of tables."
        kind = structs.replace(kind, needs=(DURATION,), hint=hint)
    if isinstance(dies, DieCatalogue):
        has_other = dies.other is not None
        return structs.replace(kind, is_listed_die=dies.is_listed, has_other_dies=has_other)
    return structs.replace(kind, is_listed_die=(lambda _: False) if dies else None)


def check_entry(entry: TableEntry, reader: BlockReader, path: str) -> TableEntry:
    """Checks the entry at this path of the log, and gives each of its keys its own name."""
    definition = StrokeRow if entry.row == "stroke" else JobRow
    columns, own_units = dict[str, Any](), dict[str, str]()

    def find_field(text: str, at: str) -> str:
        if (key := find_key(definition, text)) and key.field != "holes":
            if key.unit and text in entry.columns:  # as in "minutes: Run time"
                own_units.setdefault(key.field, key.unit)
            return key.field
        hint = suggestion(text, {t: n for t, n in list_key_names(JobRow).items() if n != "holes"})
        reader.error(at, f"{quoted(text)} is no key of a job. The key comes first. {hint}")
        return ""

    for text, headers in entry.columns.items():
        if key := find_field(text, at := f"{path}.columns.{text}"):
            if key in columns:
                reader.error(at, f"This gives the {key} a second time. Keep one.")
            elif not headers or (len(headers) > 1 and key not in _SEVERAL_COLUMNS):
                reader.error(at, "This key needs one header.")
            elif entry.row == "stroke" and key in (*DURATION, "start", "scrap_pieces"):
                reader.error(at, "This key has no use where each row is one stroke.")
            elif key == "press" and entry.press:
                reader.error(at, "The entry has a press of its own too. Give one of the two.")
            columns[key] = tuple(headers)
    for text, unit in entry.units.items():
        if (key := find_field(text, at := f"{path}.units.{text}")) and reader.was_read(at):
            quantity, own_units[key] = find_quantity(definition, key), unit
            also = ["%"] if key in FORCES else list(units.GAUGE) if key == "thickness" else []
            if quantity is None:
                reader.error(at, "This key has no unit.")
            elif units.unit_key(unit) not in (*units.FACTORS[quantity.unit], *also):
                offered = listed([*units.offered(quantity.unit), *also[:1]], last="or")
                reader.error(at, f"The value is {quoted(unit)}. Use {offered}.")
    fill_down = tuple(find_field(text, f"{path}.fill_down") for text in entry.fill_down)
    if set(fill_down) & {*COUNTS, "counter"}:
        reader.error(f"{path}.fill_down", "A count cannot be filled down. It would count twice.")
    if not entry.header and not columns:
        message = "Name the columns by their letters, as in `columns: {die: B, strokes: C}`."
        reader.error(f"{path}.header", message)
    return structs.replace(entry, columns=columns, units=own_units, fill_down=fill_down)


def find_files(pattern: str, log: Path, place: Place, die_tables: Container[str]) -> list[Path]:
    paths = match_tables(log, pattern)
    if paths == [beside(log, pattern)]:
        if not files.is_table(paths[0]):
            raise place.refusal(f"{quoted(pattern)} is no CSV or XLSX file.")
        return [find_named_file(log, pattern, place)]
    paths = [p for p in paths if os.path.realpath(p) not in die_tables and not files.is_own_csv(p)]
    if not paths:
        message = f"There is no CSV or XLSX file beside the log that matches {quoted(pattern)}."
        raise place.refusal(message)
    return paths
