"""The tables that a log lists under `tables`, into its parts."""

import os
from collections.abc import Container, Sequence
from pathlib import Path

from press_fatigue.model.log import TableEntry
from press_fatigue.reading.blocks.definitions import BlockReader
from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.jobs.entries import find_files, own_headers
from press_fatigue.reading.jobs.layouts import job_table, stroke_table
from press_fatigue.reading.jobs.names import name_key
from press_fatigue.reading.jobs.parts import JobSource
from press_fatigue.reading.jobs.presses import Presses
from press_fatigue.reading.options import Options
from press_fatigue.reading.tables.columns import read_table
from press_fatigue.reading.tables.layout import OwnHeaders
from press_fatigue.wording import quoted


class Tables:
    def __init__(
        self, log: Path, sources: InputFiles, options: Options, presses: Presses, has_dies: bool
    ) -> None:
        self._log, self._sources, self._options = log, sources, options
        self._presses, self._has_dies = presses, has_dies
        self._seen = {(os.path.realpath(read.path), options.sheet, "") for read in sources.inputs}

    def read(
        self, entries: Sequence[TableEntry], reader: BlockReader, die_tables: Container[str]
    ) -> list[JobSource]:
        parts, diagnostics = [], self._sources.diagnostics
        for index, entry in enumerate(entries):
            at, errors = f"tables.{index}", len(diagnostics)
            own = own_headers(entry, reader, at)
            named = self._presses.named
            if entry.press and named and name_key(entry.press) not in named:
                reader.error(f"{at}.press", f"{quoted(entry.press)} is not under presses.")
            if len(diagnostics) == errors and reader.was_read(f"{at}.file"):
                place = reader.places[f"{at}.file"]
                paths = find_files(entry, self._log, place, die_tables)
                if not entry.press or self._presses.find_machine(entry.press) or not named:
                    parts += self._parts(entry, own, paths, place)
        return parts

    def _parts(
        self, entry: TableEntry, own: OwnHeaders, paths: list[Path], place: Place
    ) -> list[JobSource]:
        sheet = entry.sheet or self._options.sheet
        for path in paths:
            table = (os.path.realpath(path), sheet, name_key(entry.press))
            if table in self._seen:
                message = f"{quoted(path.name)} is named a second time, and counts twice."
                self._sources.diagnostics.warn("counted-twice", place, message)
            self._seen.add(table)
        if entry.row == "stroke":
            from press_fatigue.reading.jobs.strokes.fold import (
                StrokeBinner,
            )  # pandas is slow to import

            fold = StrokeBinner(entry, self._presses, self._sources)
            return [fold.of(stroke_table(own), paths, sheet, self._options.progress)]
        layout, parts = job_table(own, self._has_dies), []
        for path in paths:
            sheets = read_table(layout, path, sheet, self._sources)
            if not any(records.count for records in sheets):
                self._sources.diagnostics.warn("empty-table", Place(str(path)), "has no jobs.")
            parts += [JobSource(records, entry.press, entry.checked) for records in sheets]
        return parts
