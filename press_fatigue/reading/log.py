"""A job log: its settings, its presses, its dies and its jobs."""

import os
from collections import Counter
from itertools import accumulate
from pathlib import Path

from msgspec import structs

from press_fatigue.model.jobs import Load
from press_fatigue.model.log import Log, LogFile
from press_fatigue.model.materials import OwnSheet
from press_fatigue.model.notes import Note
from press_fatigue.reading.blocks.definitions import BlockReader, Entries
from press_fatigue.reading.blocks.keys import find_key
from press_fatigue.reading.blocks.records import Records, records_of_list
from press_fatigue.reading.diagnostics import Diagnostics, Place, as_text
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import Items, Mapping
from press_fatigue.reading.inputs import InputFiles, YamlFile, beside
from press_fatigue.reading.jobs.dates import DateOrders
from press_fatigue.reading.jobs.dies import DieCatalogue, read_dies
from press_fatigue.reading.jobs.jobs import Shop, read_jobs
from press_fatigue.reading.jobs.layouts import DIE_TABLE, job_table
from press_fatigue.reading.jobs.loads import Materials
from press_fatigue.reading.jobs.parts import JobSource
from press_fatigue.reading.jobs.presses import BUILT_IN_PRESS, Machine, Presses
from press_fatigue.reading.jobs.styles import is_bare
from press_fatigue.reading.options import Options
from press_fatigue.reading.tables.columns import read_records, read_table
from press_fatigue.reading.tables.layout import OwnHeaders
from press_fatigue.reading.values.materials import MaterialCatalogue
from press_fatigue.wording import counted, list_some, quoted

_READ_APART = ("press", "presses", "jobs", "dies", "other_dies")


def read_log(path: Path, options: Options) -> Log:
    """The log of one press."""
    return LogReader.at(path, options).read(one_press=True)[0]


class LogReader:
    """Of a YAML file that is parsed already, or of a table if there is none."""

    shop: Shop  # once it is read

    def __init__(
        self, path: Path, file: YamlFile | None, sources: InputFiles, options: Options
    ) -> None:
        self._path, self._file, self._sources, self._options = path, file, sources, options
        self._place, self._diagnostics = Place(str(path)), sources.diagnostics

    @classmethod
    def at(cls, path: Path, options: Options) -> "LogReader":
        sources = InputFiles()
        return cls(path, None if files.is_table(path) else sources.yaml(path), sources, options)

    def read(self, one_press: bool = False, needs_jobs: bool = True) -> list[Log]:
        """A log for each press."""
        file, options, diagnostics = self._file, self._options, self._diagnostics
        with self._sources.collecting_errors():
            entries = _entries(file, needs_jobs)
            reader = BlockReader(diagnostics, file.reader.notation) if file else None
            settings = _settings(entries, reader, self._place)
            presses = Presses(file, entries, options, self._sources)
            if one_press and len(presses.machines) > 1:
                raise self._place.refusal(f"has several presses. {presses.ask}")
            materials = Materials(
                MaterialCatalogue(settings.materials or {}), _bare_sheets(entries)
            )
            dies = self._dies(entries, materials)
            parts = self._parts(entries, settings, reader, presses, dies is not None)
            if needs_jobs and not any(part.records.count for part in parts) and not diagnostics:
                diagnostics.error(
                    self._place, "has no jobs. To try a job on this press, use `check`."
                )

            analysis = structs.replace(settings.analysis, **options.analysis)
            orders = DateOrders([part.records for part in parts])
            self.shop = Shop(
                materials=materials, dies=dies, shear_ratio=analysis.shear_ratio, orders=orders
            )
            given = {
                *(reader.places if reader else ()),
                *(f"analysis.{k}" for k in options.analysis),
            }
            settings, unloaded = structs.replace(settings, analysis=analysis), Counter[str]()
            logs = [
                self._log(machine, own, settings, given, unloaded)
                for machine, own in zip(
                    presses.machines, presses.split(parts, self._place), strict=True
                )
            ]
            report_unloaded(unloaded, dies, self._place, diagnostics)
            if needs_jobs and not diagnostics:
                logs = self._with_jobs(logs, presses)
        return logs

    def _log(
        self,
        machine: Machine,
        parts: list[JobSource],
        settings: LogFile,
        given: set[str],
        unloaded: Counter[str],
    ) -> Log:
        diagnostics, inputs = self._diagnostics, self._sources.inputs
        with diagnostics.apart():
            read = read_jobs(parts, machine.given.press, self.shop)
            unloaded.update(read.unloaded)
            return Log(
                file=as_text(self._path),
                press=machine.given.press,
                built_in_press=BUILT_IN_PRESS in machine.warnings,
                machine=machine.name,
                jobs=read.jobs,
                materials=settings.materials or {},
                analysis=settings.analysis,
                given=machine.given.given | given,
                warnings=(*machine.warnings, *diagnostics.warnings),
                inputs=(inputs[0], *machine.inputs, *inputs[1:]),
                force_unit=machine.given.force_unit,
                doubts=(*machine.doubts, *diagnostics.doubts),
                other_readings=read.other_readings,
                hardest_hits=read.hardest_hits,
            )

    def _with_jobs(self, logs: list[Log], presses: Presses) -> list[Log]:
        """A press without jobs has no verdict, which the others must tell."""
        idle = list_some([quoted(log.machine) for log in logs if not len(log.jobs)], 12)
        kept = [log for log in logs if len(log.jobs)]
        if not kept and any(log.press.shaft.installed for log in logs):
            raise self._place.refusal("all its jobs are before shaft.installed: nothing to assess.")
        if not kept:
            raise self._place.refusal(
                f"has no jobs on {idle}." if presses.named else "has no jobs."
            )
        if not idle:
            return kept
        note = Note("no-jobs", f"{self._place}: has no jobs on the shaft of {idle}, so no verdict.")
        return [structs.replace(log, warnings=(*log.warnings, note)) for log in kept]

    def _dies(self, entries: Entries, materials: Materials) -> DieCatalogue | None:
        file, sources, option = self._file, self._sources, self._options.dies
        tables: list[Records] = []
        if option is not None:
            if not files.is_table(option):
                raise Place("--dies").refusal(f"{quoted(option)} is no CSV or XLSX file.")
            tables = read_table(DIE_TABLE, option, None, sources)
        elif file and "dies" in entries:
            tables = read_records(DIE_TABLE, *entries["dies"], file, None, sources)
        other = None
        if file and "other_dies" in entries:
            node, place = entries["other_dies"]
            items = Items(place.line, [node], [place.line], [])
            other = records_of_list(Load, "", items, file.place, file.reader)
            other.locate = lambda _, key: place.under(key) if key else place
        return read_dies(tables, other, materials) if tables or other else None

    def _parts(
        self,
        entries: Entries,
        settings: LogFile,
        reader: BlockReader | None,
        presses: Presses,
        has_dies: bool,
    ) -> list[JobSource]:
        file, sources, options = self._file, self._sources, self._options
        layout, before = job_table(OwnHeaders(), has_dies), len(sources.inputs)
        if file is None:
            listed = read_table(layout, self._path, options.sheet, sources)
        else:
            node, place = entries.get("jobs", (None, self._place))
            listed = read_records(layout, node, place, file, options.sheet, sources)
        parts = [JobSource(records) for records in listed]
        if reader and settings.tables:
            from press_fatigue.reading.jobs.tables import Tables

            named = entries.get("dies", (None,))[0]
            dies = [options.dies, beside(self._path, named) if isinstance(named, str) else None]
            tables = Tables(self._path, sources, options, presses, has_dies)
            parts += tables.read(settings.tables, reader, {os.path.realpath(p) for p in dies if p})
        suffixes = {read.path.suffix.lower() for read in sources.inputs[before:]}
        if options.sheet and not suffixes.intersection(files.XLSX_SUFFIXES):
            message = "--sheet is not used: the jobs are in no workbook."
            self._diagnostics.warn("unused-key", self._place, message)
        firsts = [0, *accumulate(part.records.count for part in parts)]
        if firsts[-1] > files.MAX_JOBS:
            raise self._place.refusal(files.TOO_MANY_JOBS)
        return [structs.replace(part, first=n) for part, n in zip(parts, firsts, strict=False)]


def report_unloaded(
    strokes: Counter[str], dies: DieCatalogue | None, place: Place, diagnostics: Diagnostics
) -> None:
    if not strokes:
        return
    names = [f"{quoted(die)} ({counted(count, 'stroke')})" for die, count in strokes.most_common()]
    mend = (
        "Fill in a force, or a material, thickness and hole, for each under dies. "
        "Or give other_dies a whole load."
        if dies
        else "Give a table of the dies with --dies, or under dies: in the log."
    )
    diagnostics.error(place, f"no whole load is known for die {list_some(names, 20)}. {mend}")


def _entries(file: YamlFile | None, needs_jobs: bool) -> Entries:
    if file is None:
        return {}
    if isinstance(file.root, Items):
        return {"jobs": (file.root, file.place)}
    if not file.is_press:
        return file.entries(LogFile)
    if needs_jobs:
        raise file.place.refusal("is a press file, not a log. Give a log, and this with --press.")
    return {}


def _settings(entries: Entries, reader: BlockReader | None, place: Place) -> LogFile:
    if reader is None:
        return LogFile()
    rest = {key: entry for key, entry in entries.items() if key not in _READ_APART}
    settings = reader.build(LogFile, rest, place)
    for name, sheet in (settings.materials or {}).items():
        path = f"materials.{name}"
        if reader.was_read(path) and structs.replace(sheet, family=None) == OwnSheet():
            reader.error(path, "needs a tensile_strength or a shear_strength.")
    return settings


def _bare_sheets(entries: Entries) -> set[str]:
    """The shop's own sheets that give a strength without its unit."""
    sheets = entries.get("materials", (None,))[0]
    if not isinstance(sheets, Mapping):
        return set()
    return {
        name
        for name, sheet in zip(sheets.keys, sheets.values, strict=True)
        if isinstance(sheet, Mapping)
        for text, value in zip(sheet.keys, sheet.values, strict=True)
        if is_bare(value) and (key := find_key(OwnSheet, text)) and not key.unit
    }
