"""The presses of a log, and which jobs ran on each."""

import numpy as np
from msgspec import Struct, structs

from press_fatigue.data.tables import DATA
from press_fatigue.model.log import Input
from press_fatigue.model.notes import Note
from press_fatigue.reading.blocks.definitions import Entries, repeated_key
from press_fatigue.reading.blocks.records import Column
from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.formats.nodes import Mapping, Node, described, read_text
from press_fatigue.reading.inputs import InputFiles, YamlFile
from press_fatigue.reading.jobs.names import name_key
from press_fatigue.reading.jobs.parts import JobSource
from press_fatigue.reading.options import Options
from press_fatigue.reading.press import (
    PressInput,
    read_parsed_press,
    read_press_entry,
    read_press_file,
)
from press_fatigue.wording import list_some, quoted

BUILT_IN_PRESS = Note(
    "built-in-press",
    "No press is given, so these figures are for the BUILT-IN EXAMPLE PRESS, not for yours. "
    "Give yours with --press, or under press: in the log.",
)


class Machine(Struct, frozen=True):
    """A press that is to be assessed, and what came up in reading it."""

    name: str  # empty if it takes all the jobs
    given: PressInput
    warnings: list[Note]
    doubts: list[Note]
    inputs: list[Input]


class Presses:
    def __init__(
        self, file: YamlFile | None, entries: Entries, options: Options, sources: InputFiles
    ) -> None:
        self._file, self._options, self._sources = file, options, sources
        self._single = entries.get("press")
        self.named = _named(entries, sources)  # by name_key
        wanted = options.machine
        if not self.named:
            self.machines = [self._read((wanted or "").strip(), self._single)]
        elif wanted is None:
            if options.press and len(self.named) > 1:
                raise Place("--press").refusal(f"the log has several presses. {self.ask}")
            self.machines = [self._read(name, entry) for name, entry in self.named.values()]
        elif name_key(wanted) in self.named:
            self.machines = [self._read(*self.named[name_key(wanted)])]
        else:
            message = f"the log has no press {quoted(wanted)}. It has {self._names}."
            raise Place("--machine").refusal(message)

    @property
    def _names(self) -> str:
        return list_some([quoted(name) for name, _ in self.named.values()], 12)

    @property
    def ask(self) -> str:
        return f"Choose one with --machine, or machine= in Python. It has {self._names}."

    def _read(self, name: str, entry: tuple[Node, Place] | None) -> Machine:
        sources, file, diagnostics = self._sources, self._file, self._sources.diagnostics
        inputs, warned, doubted = (
            len(sources.inputs),
            len(diagnostics.warnings),
            len(diagnostics.doubts),
        )
        with diagnostics.apart():
            if self._options.press is not None:
                given = read_press_file(self._options.press, sources)
            elif file is not None and file.is_press:
                given = read_parsed_press(file)
            elif file is not None and entry is not None:
                given = read_press_entry(*entry, file, sources)
            else:
                given = read_press_file(DATA / "built-in-press.yaml", sources)
                diagnostics.warnings.append(BUILT_IN_PRESS)
            notes = diagnostics.warnings[warned:], diagnostics.doubts[doubted:]
        machine = Machine(name, given, *notes, sources.inputs[inputs:])
        del sources.inputs[inputs:]
        return machine

    def find_machine(self, name: str) -> Machine | None:
        """For a row that names this press, or none. None if that press is not assessed."""
        first = self.machines[0]
        if not first.name or (not name and len(self.named) < 2):
            return first
        return next((m for m in self.machines if name_key(m.name) == name_key(name)), None)

    def split(self, parts: list[JobSource], log: Place) -> list[list[JobSource]]:
        """The jobs of each machine."""
        names = [_press_names(part) for part in parts]
        distinct = {name_key(n): n for column in reversed(names) for n in reversed(column.values)}
        distinct.pop("", None)
        listing = list_some([quoted(name) for name in sorted(distinct.values())], 12)
        if self.named:
            for part, column in zip(parts, names, strict=True):
                self._check_names(part, column)
        elif not (wanted := self.machines[0].name):
            if len(distinct) > 1:
                message = (
                    f"its jobs name the presses {listing}, and all count for this one. Take one "
                    "press's jobs with --machine NAME, or list the presses under presses: in a log."
                )
                self._sources.diagnostics.warn("several-presses", log, message)
            return [parts]
        elif name_key(wanted) not in distinct and any(part.records.count for part in parts):
            has = f"They name {listing}." if distinct else "They name no press."
            raise Place("--machine").refusal(f"no job of {log} is on {quoted(wanted)}. {has}")
        else:
            for part, column in zip(parts, names, strict=True):
                message = f"is not given, so the job counts for {quoted(wanted)}."
                part.records.warn("no-press", ~column.bools(bool), "press", message)
        return [
            [self._only(part, column, machine) for part, column in zip(parts, names, strict=True)]
            for machine in self.machines
        ]

    def _check_names(self, part: JobSource, names: Column[str]) -> None:
        if len(self.named) > 1:
            part.records.missing(~names.bools(bool), "press", f"The log has {self._names}.")
        unknown = names.bools(lambda name: name and name_key(name) not in self.named)
        firsts = np.zeros(len(unknown), dtype=bool)
        firsts[np.unique(names.codes, return_index=True)[1]] = True
        part.records.error(
            unknown & firsts,
            "press",
            lambda row: f"{quoted(names.at(row))} is not under presses, which has {self._names}.",
        )

    def _only(self, part: JobSource, names: Column[str], machine: Machine) -> JobSource:
        rows = np.flatnonzero(names.bools(lambda name: self.find_machine(name) is machine))
        records = part.records.only(rows)
        records.columns.pop("press", None)  # all are one press's, however they spell it
        return structs.replace(part, records=records, rows=rows)


def _press_names(part: JobSource) -> Column[str]:
    if part.press:
        return Column.same(part.press, part.records.count)
    return part.records.read("press", read_text, "")


def _named(entries: Entries, sources: InputFiles) -> dict[str, tuple[str, tuple[Node, Place]]]:
    node, place = entries.get("presses", (None, None))
    if place is None:
        return {}
    if not isinstance(node, Mapping) or not node.keys:
        raise place.refusal(f"found {described(node)}. Write it like {{P1: p1.yaml, P2: p2.yaml}}.")
    if "press" in entries:
        raise place.refusal("stands beside press. Give one of the two.")
    named: dict[str, tuple[str, tuple[Node, Place]]] = {}
    for index, (name, value) in enumerate(zip(node.keys, node.values, strict=True)):
        here = place.under(name, node.get_line(index))
        if not name.strip():
            raise here.refusal("a press needs a name.")
        if earlier := named.get(name_key(name)):
            sources.diagnostics.error(here, repeated_key(earlier[1][1].line))
        named[name_key(name)] = (name.strip(), (value, here))
    return named
