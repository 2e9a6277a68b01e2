"""Reads a job log from a YAML file or a spreadsheet, and returns one Log for each press."""

import os
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from msgspec import structs

from press_fatigue.model.log import Log, LogFile, TableEntry
from press_fatigue.model.materials import OwnSheet
from press_fatigue.model.notes import Note
from press_fatigue.reading.blocks import BlockReader, Entries
from press_fatigue.reading.diagnostics import Diagnostics, InputError, Place, as_text
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import Items, Mapping
from press_fatigue.reading.inputs import InputFiles, YamlFile, beside, find_named_file
from press_fatigue.reading.jobs.assembly import Shop, build_jobs
from press_fatigue.reading.jobs.checks import report_unknown_dies
from press_fatigue.reading.jobs.dies import DieCatalogue
from press_fatigue.reading.jobs.entries import DIE_TABLE, check_entry, describe_table, find_files
from press_fatigue.reading.jobs.presses import BUILT_IN_PRESS, Machine, Presses
from press_fatigue.reading.jobs.sources import (
    JobSource,
    count_rows,
    read_job_table,
    read_job_tables,
)
from press_fatigue.reading.jobs.table import JobTable
from press_fatigue.reading.keys import Die, Job, Load, find_key
from press_fatigue.reading.options import Options
from press_fatigue.reading.tables.reader import read_records, read_table_records
from press_fatigue.reading.tables.records import Records, read_list
from press_fatigue.reading.values.materials import MaterialCatalogue
from press_fatigue.reading.values.numbers import Notation
from press_fatigue.reading.values.quantities import is_bare
from press_fatigue.reading.values.spelling import name_key
from press_fatigue.wording import list_some, quoted

_READ_SEPARATELY = ("press", "presses", "jobs", "dies", "other_dies")
_NO_ENTRY = TableEntry("")  # for a table that is not under `tables`


def read_log(path: Path, options: Options) -> Log:
    """Reads the log of one press."""
    return LogReader.at(path, options).read(one_press=True)[0]


class LogReader:
    shop: Shop  # it is set by `read`

    def __init__(
        self, path: Path, file: YamlFile | None, inputs: InputFiles, options: Options
    ) -> None:
        """`file` is the parsed YAML file, or None if the path is a table."""
        self._path, self._file, self._inputs, self._options = path, file, inputs, options
        self._place, self._diagnostics = Place(str(path)), inputs.diagnostics
        self._unknown_dies = Counter[str]()

    @classmethod
    def at(cls, path: Path, options: Options) -> "LogReader":
        inputs = InputFiles()
        return cls(path, None if files.is_table(path) else inputs.yaml(path), inputs, options)

    def read(self, one_press: bool = False, needs_jobs: bool = True) -> list[Log]:
        """Returns a log for each press."""
        try:
            with self._inputs.collecting_errors():
                logs = self._read(one_press, needs_jobs)
        except InputError as error:
            if self._file is not None or not self._diagnostics.needs_log:
                raise
            name = as_text(self._path)
            command = "press-fatigue init --from " + (f'"{name}"' if " " in name else name)
            hint = f"The table needs a log that describes it. To write one, run: {command}"
            raise InputError(f"{error}\n{name}: {hint}") from None
        return logs

    def _read(self, one_press: bool, needs_jobs: bool) -> list[Log]:
        diagnostics, place = self._diagnostics, self._place
        self._entries = entries = _read_top_block(self._file, needs_jobs)
        self._read_settings()
        self._presses = presses = Presses(self._file, entries, self._options, self._inputs)
        if one_press and len(presses.machines) > 1:
            raise place.refusal(f"The log has several presses. {presses.ask}")
        materials = MaterialCatalogue(self._settings.materials or {}, _find_bare_materials(entries))
        self.shop = Shop(materials, self._read_dies(materials), self._settings.analysis.shear_ratio)
        self._sources = list(self._read_sources())
        if needs_jobs and not (self._inputs.job_count or diagnostics.error_count):
            message = "The log has no jobs. To try a job on this press, use `check`."
            diagnostics.error(place, message)

        table = read_job_table(self._sources, presses, self.shop, place)
        order = np.argsort(table["machine"], kind="stable")
        starts = np.searchsorted(table["machine"][order], range(1, len(presses.machines)))
        rows = np.split(order, starts)  # those of each press
        logs = [*map(self._build_log, presses.machines, map(table.take, rows))]
        if needs_jobs and not any(len(log.jobs) for log in logs):
            logs = [*map(self._keep_new_shaft, logs, map(table.take, rows))]
        report_unknown_dies(self._unknown_dies, self.shop.dies, place, diagnostics)
        if not needs_jobs or diagnostics.error_count:
            return logs
        return self._drop_idle_presses(logs)

    def _drop_idle_presses(self, logs: list[Log]) -> list[Log]:
        working = [log for log in logs if len(log.jobs)]
        if len(working) == len(logs):
            return logs
        idle = list_some([quoted(log.machine) for log in logs if not len(log.jobs)], 12)
        if not working:
            where = f" on {idle}" if self._presses.named else ""
            raise self._place.refusal(f"The log has no jobs{where}.")
        message = f"The log has no jobs on the shaft of {idle}, so there is no verdict for it."
        note = Note.at(self._place, "no-jobs", message)
        return [structs.replace(log, warnings=(*log.warnings, note)) for log in working]

    def _read_settings(self) -> None:
        notation = self._file.reader.notation if self._file else Notation()
        self._reader = reader = BlockReader(self._diagnostics, notation)
        entries = {key: node for key, node in self._entries.items() if key not in _READ_SEPARATELY}
        settings = reader.build(LogFile, entries, self._place)
        for name, sheet in (settings.materials or {}).items():
            path = f"materials.{name}"
            if reader.was_read(path) and structs.replace(sheet, family=None) == OwnSheet():
                reader.error(path, "The material needs a tensile_strength or a shear_strength.")
        analysis = structs.replace(settings.analysis, **self._options.analysis)
        self._settings = structs.replace(settings, analysis=analysis)
        self._given = {*reader.places, *(f"analysis.{key}" for key in self._options.analysis)}

    def _build_log(self, machine: Machine, table: JobTable) -> Log:
        shared, inputs, own = self._diagnostics, self._inputs.inputs, Diagnostics(self._diagnostics)
        table.places = structs.replace(table.places, diagnostics=own)
        read = build_jobs(table, machine.given.press, self.shop)
        self._unknown_dies.update(read.unknown_dies)
        shared.needs_log |= own.needs_log

        def may_have_jobs(source: JobSource) -> bool:
            press = (source.records.entry or _NO_ENTRY).press
            return not (press and machine.name) or name_key(press) == name_key(machine.name)

        return Log(
            file=as_text(self._path),
            press=machine.given.press,
            built_in_press=BUILT_IN_PRESS in machine.warnings,
            machine=machine.name,
            options=self._options.list_flags(),
            jobs=read.jobs,
            materials=self._settings.materials or {},
            analysis=self._settings.analysis,
            given=machine.given.given | self._given,
            warnings=(*machine.warnings, *shared.warnings, *own.warnings),
            inputs=(inputs[0], *machine.inputs, *inputs[1:]),
            sources=count_rows([*filter(may_have_jobs, self._sources)], read),
            force_unit=machine.given.force_unit,
            doubts=(*machine.doubts, *shared.doubts, *own.doubts),
            other_readings=read.other_readings,
            hardest_hits=read.hardest_hits,
        )

    def _keep_new_shaft(self, log: Log, table: JobTable) -> Log:
        """If every job ran on an earlier shaft, the last one stays, without its strokes."""
        if (installed := log.press.shaft.installed) is None:
            return log
        table.places = structs.replace(table.places, diagnostics=Diagnostics(self._diagnostics))
        shaft = structs.replace(log.press.shaft, installed=None)
        read = build_jobs(table, structs.replace(log.press, shaft=shaft), self.shop)
        self._unknown_dies.update(read.unknown_dies)
        last = read.jobs.take(np.arange(len(read.jobs))[-1:])
        last.date[:], last.end[:], last.strokes[:], last.hours[:] = installed, installed, 0, 0
        message = (
            f"All jobs ran before the shaft was installed on {installed}, so no work counts for "
            "it. Check that date and the dates of the jobs."
        )
        doubt = Note.at(self._place, "no-jobs", message)
        return structs.replace(log, jobs=last, doubts=(*log.doubts, doubt))

    def _read_dies(self, materials: MaterialCatalogue) -> DieCatalogue | None:
        file, entries, parts = self._file, self._entries, list[Records]()
        if (option := self._options.dies) is not None:
            if not files.is_table(option):
                raise Place("--dies").refusal(f"{quoted(option)} is no CSV or XLSX file.")
            parts = read_table_records(DIE_TABLE, option, self._inputs)
        elif file and "dies" in entries:
            parts = read_records(DIE_TABLE, Die, entries["dies"], file, self._inputs)
        if file and "other_dies" in entries:
            node, place = entries["other_dies"]
            items = Items(place.line, [node], [place.line], [])
            parts.append(read_list(Load, "", items, file.place, file.reader))
            parts[-1].places.locate = lambda _, key: place.under(key) if key else place
        ratio, has_other = self._settings.analysis.shear_ratio, "other_dies" in entries
        return DieCatalogue(parts, has_other, materials, ratio) if parts else None

    def _read_sources(self) -> Iterator[JobSource]:
        """Reads the log's list of jobs or its table, and then the entries of `tables`."""
        file, inputs, options = self._file, self._inputs, self._options
        node, place = self._entries.get("jobs", (None, self._place))
        tables = [(_NO_ENTRY, [self._path], place)] if file is None else []
        if isinstance(node, str) and files.is_table(Path(node)):
            tables.append((_NO_ENTRY, [find_named_file(self._path, node, place)], place))
        elif file:
            kind = describe_table(_NO_ENTRY, None)
            [records] = read_records(kind, Job, (node, place), file, inputs)
            inputs.job_count += len(records)
            is_counted = len(records) and self._settings.tables  # a list alone has no rows to lose
            source = JobSource.from_records(records, self._place, Counter())
            yield source if is_counted else JobSource(records, [])
        tables += self._find_tables()
        all_paths = [path for _, paths, _ in tables for path in paths]
        inputs.track_progress(all_paths, options.progress)
        seen = {(os.path.realpath(read.path), options.sheet, "") for read in inputs.inputs}
        for entry, paths, place in tables:
            kind, sheet = describe_table(entry, self.shop.dies), entry.sheet or options.sheet
            for path in paths:
                key = (os.path.realpath(path), sheet, name_key(entry.press))
                if key in seen and entry.file:
                    message = f"{quoted(path.name)} is named a second time, and counts twice."
                    self._diagnostics.warn("counted-twice", place, message)
                seen.add(key)
            if entry.row == "job":
                yield from read_job_tables(kind, paths, sheet, inputs)
            else:
                from press_fatigue.reading.jobs.monitor import StrokeBinner  # pandas loads slowly

                yield StrokeBinner(kind, self._presses, inputs).read(paths, sheet)
        if options.sheet and not any(p.suffix.lower() in files.XLSX_SUFFIXES for p in all_paths):
            message = "--sheet is not used, because the jobs are in no workbook."
            self._diagnostics.warn("unused-key", self._place, message)

    def _find_tables(self) -> Iterator[tuple[TableEntry, list[Path], Place]]:
        reader, presses, named = self._reader, self._presses, self._entries.get("dies", [None])[0]
        dies = [self._options.dies, beside(self._path, named) if isinstance(named, str) else None]
        die_tables = {os.path.realpath(path) for path in dies if path}
        for index, written in enumerate(self._settings.tables):
            at, errors = f"tables.{index}", self._diagnostics.error_count
            entry = check_entry(written, reader, at)
            if entry.press and presses.named and name_key(entry.press) not in presses.named:
                reader.error(f"{at}.press", f"{quoted(entry.press)} is not under presses.")
            if self._diagnostics.error_count == errors and reader.was_read(f"{at}.file"):
                place = reader.places[f"{at}.file"]
                paths = find_files(entry.file, self._path, place, die_tables)
                if not (entry.press and presses.named) or presses.find(entry.press) >= 0:
                    yield entry, paths, place


def _read_top_block(file: YamlFile | None, needs_jobs: bool) -> Entries:
    if file and isinstance(file.root, Items):
        return {"jobs": (file.root, file.place)}
    if file and file.is_press and needs_jobs:
        message = "This is a press file, not a log. Give a log, and this file with --press."
        raise file.place.refusal(message)
    return file.entries(LogFile) if file and not file.is_press else {}


def _find_bare_materials(entries: Entries) -> set[str]:
    """Returns the shop's own materials that give a strength without its unit."""
    if not isinstance(materials := entries.get("materials", [None])[0], Mapping):
        return set()
    return {
        name
        for name, block in zip(materials.keys, materials.values, strict=True)
        if isinstance(block, Mapping)
        for text, value in zip(block.keys, block.values, strict=True)
        if is_bare(value) and (key := find_key(OwnSheet, text)) and not key.unit
    }
