"""Reads a job log from a YAML file or a spreadsheet, and returns one Log for each press."""

import os
from collections import Counter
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
from press_fatigue.reading.jobs import sources as job_sources
from press_fatigue.reading.jobs.assembly import Shop, build_jobs
from press_fatigue.reading.jobs.dies import DieCatalogue
from press_fatigue.reading.jobs.presses import BUILT_IN_PRESS, Machine, Presses
from press_fatigue.reading.jobs.sources import DIE_TABLE, JobSource
from press_fatigue.reading.jobs.table import JobTable
from press_fatigue.reading.keys import Die, Job, Load, find_key
from press_fatigue.reading.options import Options
from press_fatigue.reading.tables.reader import read_records, read_table_records
from press_fatigue.reading.tables.records import Records, read_list
from press_fatigue.reading.values.materials import MaterialCatalogue
from press_fatigue.reading.values.quantities import is_bare
from press_fatigue.reading.values.spelling import name_key
from press_fatigue.wording import counted, list_some, quoted

_READ_SEPARATELY = ("press", "presses", "jobs", "dies", "other_dies")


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
            command = (
                f'press-fatigue init --from "{name}"'
                if " " in name
                else f"press-fatigue init --from {name}"
            )
            raise InputError(
                f"{error}\n{name}: This table needs a log that describes it. To write one, run: "
                f"{command}"
            ) from None
        return logs

    def _read(self, one_press: bool, needs_jobs: bool) -> list[Log]:
        file, options, diagnostics = self._file, self._options, self._diagnostics
        entries = _read_top_block(file, needs_jobs)
        reader = BlockReader(diagnostics, file.reader.notation) if file else None
        settings = _read_settings(entries, reader, self._place) if reader else LogFile()
        self._settings = settings = structs.replace(
            settings, analysis=structs.replace(settings.analysis, **options.analysis)
        )
        self._given = {
            *(reader.places if reader else ()),
            *(f"analysis.{key}" for key in options.analysis),
        }
        presses = Presses(file, entries, options, self._inputs)
        if one_press and len(presses.machines) > 1:
            raise self._place.refusal(f"The log has several presses. {presses.ask}")
        materials = MaterialCatalogue(settings.materials or {}, _find_bare_materials(entries))
        self.shop = Shop(
            materials, self._read_dies(entries, materials), settings.analysis.shear_ratio
        )
        self._sources = self._read_sources(entries, reader, presses)
        if (
            needs_jobs
            and not any(len(s.records) for s in self._sources)
            and not diagnostics.error_count
        ):
            diagnostics.error(
                self._place, "The log has no jobs. To try a job on this press, use `check`."
            )

        table = job_sources.read_job_table(self._sources, presses, self.shop, self._place)
        rows = np.argsort(table["machine"], kind="stable")
        ends = np.searchsorted(table["machine"][rows], range(1, len(presses.machines)))
        tables = [table.take(own) for own in np.split(rows, ends)]
        logs = [*map(self._build_log, presses.machines, tables)]
        report_unknown_dies(self._unknown_dies, self.shop.dies, self._place, diagnostics)
        if not needs_jobs or diagnostics.error_count:
            return logs
        if not any(len(log.jobs) for log in logs):
            logs = [
                *map(
                    self._keep_new_shaft,
                    logs,
                    presses.machines,
                    (table.take(own) for own in np.split(rows, ends)),
                )
            ]
        idle = list_some([quoted(log.machine) for log in logs if not len(log.jobs)], 12)
        if not (logs := [log for log in logs if len(log.jobs)]):
            raise self._place.refusal(
                f"The log has no jobs on {idle}." if presses.named else "The log has no jobs."
            )
        note = Note.at(
            self._place,
            "no-jobs",
            f"The log has no jobs on the shaft of {idle}, so there is no verdict for it.",
        )
        return (
            [structs.replace(log, warnings=(*log.warnings, note)) for log in logs] if idle else logs
        )

    def _build_log(self, machine: Machine, table: JobTable) -> Log:
        shared, inputs, own = self._diagnostics, self._inputs.inputs, Diagnostics(self._diagnostics)
        table.places = structs.replace(table.places, diagnostics=own)
        read = build_jobs(table, machine.given.press, self.shop)
        self._unknown_dies.update(read.unknown_dies)
        shared.needs_log |= own.needs_log
        entries = ((source, source.records.entry) for source in self._sources)
        sources = [
            s
            for s, e in entries
            if not (e and e.press and machine.name) or name_key(e.press) == name_key(machine.name)
        ]
        return Log(
            file=as_text(self._path),
            press=machine.given.press,
            built_in_press=BUILT_IN_PRESS in machine.warnings,
            machine=machine.name,
            jobs=read.jobs,
            materials=self._settings.materials or {},
            analysis=self._settings.analysis,
            given=machine.given.given | self._given,
            warnings=(*machine.warnings, *shared.warnings, *own.warnings),
            inputs=(inputs[0], *machine.inputs, *inputs[1:]),
            sources=job_sources.count_rows(sources, read),
            force_unit=machine.given.force_unit,
            doubts=(*machine.doubts, *shared.doubts, *own.doubts),
            other_readings=read.other_readings,
            hardest_hits=read.hardest_hits,
        )

    def _keep_new_shaft(self, log: Log, machine: Machine, table: JobTable) -> Log:
        """If every job ran on an earlier shaft, the last one stays, without strokes."""
        press, installed = log.press, log.press.shaft.installed
        if installed is None or not len(table):
            return log
        table.places = structs.replace(table.places, diagnostics=Diagnostics(self._diagnostics))
        undated = structs.replace(press, shaft=structs.replace(press.shaft, installed=None))
        read = build_jobs(table, undated, self.shop)
        report_unknown_dies(read.unknown_dies, self.shop.dies, self._place, self._diagnostics)
        last = read.jobs.take(np.arange(len(read.jobs))[-1:])
        days, zeros = np.full(len(last), np.datetime64(installed)), np.zeros(len(last))
        message = (
            f"All jobs ran before the shaft was installed on {installed}, so no work counts for "
            "it. "
            "Check that date and the dates of the jobs."
        )
        jobs = structs.replace(last, strokes=zeros, hours=zeros, date=days, end=days)
        return structs.replace(
            log, jobs=jobs, doubts=(*log.doubts, Note.at(self._place, "no-jobs", message))
        )

    def _read_dies(self, entries: Entries, materials: MaterialCatalogue) -> DieCatalogue | None:
        file, option, parts = self._file, self._options.dies, list[Records]()
        if option is not None:
            if not files.is_table(option):
                raise Place("--dies").refusal(f"{quoted(option)} is no CSV or XLSX file.")
            parts = read_table_records(DIE_TABLE, option, self._inputs)
        elif file and "dies" in entries:
            parts = read_records(DIE_TABLE, Die, *entries["dies"], file, self._inputs)
        if file and "other_dies" in entries:
            node, place = entries["other_dies"]
            other = read_list(
                Load, "", Items(place.line, [node], [place.line], []), file.place, file.reader
            )
            other.places.locate = lambda _, key: place.under(key) if key else place
            parts.append(other)
        shear_ratio = self._settings.analysis.shear_ratio
        return (
            DieCatalogue(parts, "other_dies" in entries, materials, shear_ratio) if parts else None
        )

    def _read_sources(
        self, entries: Entries, reader: BlockReader | None, presses: Presses
    ) -> list[JobSource]:
        """Reads the log's list of jobs or its table, and then the entries of `tables`."""
        file, inputs, options = self._file, self._inputs, self._options
        node, place = entries.get("jobs", (None, self._place))
        sources, tables = [], [(TableEntry(""), [self._path], place)] * (file is None)
        if isinstance(node, str) and files.is_table(Path(node)):
            tables.append((TableEntry(""), [find_named_file(self._path, node, place)], place))
        elif file:
            [records] = read_records(
                job_sources.describe_table(TableEntry(""), None), Job, node, place, file, inputs
            )
            sources.append(JobSource.from_records(records, self._place, Counter()))
            if not (len(records) and self._settings.tables):  # a list is counted only beside tables
                sources[0].counts = []
            inputs.job_count += len(records)
        if reader:
            tables += self._find_tables(entries, reader, presses)
        paths = [path for _, own, _ in tables for path in own]
        inputs.track_progress(paths, options.progress)
        seen = {(os.path.realpath(read.path), options.sheet, "") for read in inputs.inputs}
        for entry, own, place in tables:
            kind, sheet = job_sources.describe_table(entry, self.shop), entry.sheet or options.sheet
            for path in own:
                if (
                    key := (os.path.realpath(path), sheet, name_key(entry.press))
                ) in seen and entry.file:
                    message = f"{quoted(path.name)} is named a second time, and counts twice."
                    self._diagnostics.warn("counted-twice", place, message)
                seen.add(key)
            if entry.row == "job":
                sources += job_sources.read_job_tables(kind, own, sheet, inputs)
                continue
            from press_fatigue.reading.jobs.monitor import StrokeBinner  # pandas loads slowly

            sources.append(StrokeBinner(kind, presses, inputs).read(own, sheet))
            inputs.job_count += len(sources[-1].records)
            if inputs.job_count > files.MAX_JOBS:
                raise self._place.refusal(files.TOO_MANY_JOBS)
        if options.sheet and not any(path.suffix.lower() in files.XLSX_SUFFIXES for path in paths):
            self._diagnostics.warn(
                "unused-key", self._place, "--sheet is not used, since the jobs are in no workbook."
            )
        return sources

    def _find_tables(
        self, entries: Entries, reader: BlockReader, presses: Presses
    ) -> list[tuple[TableEntry, list[Path], Place]]:
        named, tables = entries.get("dies", (None,))[0], []
        dies = [self._options.dies, beside(self._path, named) if isinstance(named, str) else None]
        for index, entry in enumerate(self._settings.tables):
            at, errors = f"tables.{index}", self._diagnostics.error_count
            entry = job_sources.check_entry(entry, reader, at)
            if entry.press and presses.named and name_key(entry.press) not in presses.named:
                reader.error(f"{at}.press", f"{quoted(entry.press)} is not under presses.")
            if self._diagnostics.error_count == errors and reader.was_read(f"{at}.file"):
                place = reader.places[f"{at}.file"]
                paths = job_sources.find_files(
                    entry, self._path, place, {os.path.realpath(p) for p in dies if p}
                )
                if not (entry.press and presses.named) or presses.find(entry.press) >= 0:
                    tables.append((entry, paths, place))
        return tables


def report_unknown_dies(
    strokes: Counter[str], dies: DieCatalogue | None, place: Place, diagnostics: Diagnostics
) -> None:
    if not strokes:
        return
    names = [f"{quoted(die)} ({counted(count, 'stroke')})" for die, count in strokes.most_common()]
    cure = "Give a table of the dies with --dies, or under dies: in the log."
    if dies:
        cure = (
            "Under dies, give each a force, or a material, thickness and hole. Or give "
            "other_dies a complete load."
        )
        if any(len(dies.versions.get(die, ())) > 1 for die in strokes):
            cure += (
                "A row with `from` takes nothing from the die's other rows, so it needs the "
                "complete load too."
            )
    diagnostics.needs_log |= dies is None
    diagnostics.error(place, f"The force is not known for die {list_some(names, 20)}. {cure}")


def _read_top_block(file: YamlFile | None, needs_jobs: bool) -> Entries:
    if file and isinstance(file.root, Items):
        return {"jobs": (file.root, file.place)}
    if file and file.is_press and needs_jobs:
        raise file.place.refusal(
            "This is a press file, not a log. Give a log, and this with --press."
        )
    return file.entries(LogFile) if file and not file.is_press else {}


def _read_settings(entries: Entries, reader: BlockReader, place: Place) -> LogFile:
    settings = reader.build(
        LogFile, {k: v for k, v in entries.items() if k not in _READ_SEPARATELY}, place
    )
    for name, sheet in (settings.materials or {}).items():
        if (
            reader.was_read(path := f"materials.{name}")
            and structs.replace(sheet, family=None) == OwnSheet()
        ):
            reader.error(path, "The material needs a tensile_strength or a shear_strength.")
    return settings


def _find_bare_materials(entries: Entries) -> set[str]:
    """Returns the shop's own materials that give a strength without its unit."""
    materials = entries.get("materials", (None,))[0]
    blocks = (
        zip(materials.keys, materials.values, strict=True) if isinstance(materials, Mapping) else ()
    )
    return {
        name
        for name, block in blocks
        if isinstance(block, Mapping)
        for text, value in zip(block.keys, block.values, strict=True)
        if is_bare(value) and (key := find_key(OwnSheet, text)) and not key.unit
    }
