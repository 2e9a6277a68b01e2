"""Reads the presses of a log, and finds the press of each job."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from press_fatigue.data.tables import DATA
from press_fatigue.model.arrays import Indices
from press_fatigue.model.log import Input
from press_fatigue.model.notes import Note
from press_fatigue.reading.blocks import Entries, explain_repeated_key
from press_fatigue.reading.diagnostics import Diagnostics, Place
from press_fatigue.reading.formats.nodes import Mapping, Node, described, read_text
from press_fatigue.reading.inputs import InputFiles, YamlFile
from press_fatigue.reading.keys import FALLBACK_RANK
from press_fatigue.reading.options import Options
from press_fatigue.reading.press import (
    PressInput,
    read_parsed_press,
    read_press_entry,
    read_press_file,
)
from press_fatigue.reading.tables.records import Column, Records
from press_fatigue.reading.tables.rows import is_error_text
from press_fatigue.reading.values.spelling import name_key
from press_fatigue.wording import list_some, quoted

BUILT_IN_PRESS = Note(
    "built-in-press",
    "No press is given, so these figures are for the BUILT-IN EXAMPLE PRESS, not for yours. "
    "Give yours with --press, or under press: in the log.",
)


class Machine(Struct, frozen=True):
    """A press that is assessed, with what was reported about its file."""

    name: str  # it is empty if the press takes all jobs
    given: PressInput
    warnings: list[Note]
    doubts: list[Note]
    inputs: list[Input]


class Presses:
    def __init__(
        self, file: YamlFile | None, entries: Entries, options: Options, inputs: InputFiles
    ) -> None:
        self._file, self._options, self._inputs = file, options, inputs
        self.named = _find_named_presses(entries, inputs.diagnostics)  # by name_key
        self._names = list_some([quoted(name) for name, _ in self.named.values()], 12)
        self.ask = f"Choose one with --machine, or machine= in Python. It has {self._names}."
        chosen = options.machine
        if not self.named:
            self.machines = [self._read((chosen or "").strip(), entries.get("press"))]
        elif chosen is None:
            if options.press and len(self.named) > 1:
                raise Place("--press").refusal(f"The log has several presses. {self.ask}")
            self.machines = [self._read(name, entry) for name, entry in self.named.values()]
        elif name_key(chosen) in self.named:
            self.machines = [self._read(*self.named[name_key(chosen)])]
        else:
            raise Place("--machine").refusal(
                f"The log has no press {quoted(chosen)}. It has {self._names}."
            )
        self.ratings = np.array([m.given.press.rated_force or np.nan for m in self.machines])
        self._indices = {name_key(machine.name): i for i, machine in enumerate(self.machines)}

    def _read(self, name: str, entry: tuple[Node, Place] | None) -> Machine:
        inputs, file, built_in = self._inputs, self._file, []
        shared, earlier = inputs.diagnostics, len(inputs.inputs)
        own = inputs.diagnostics = Diagnostics(shared)
        try:
            if self._options.press is not None:
                given = read_press_file(self._options.press, inputs)
            elif file is not None and file.is_press:
                given = read_parsed_press(file)
            elif file is not None and entry is not None:
                given = read_press_entry(*entry, file, inputs)
            else:
                given = read_press_file(DATA / "built-in-press.yaml", inputs)
                built_in.append(BUILT_IN_PRESS)
        finally:
            inputs.diagnostics = shared
        machine = Machine(name, given, own.warnings + built_in, own.doubts, inputs.inputs[earlier:])
        del inputs.inputs[earlier:]
        return machine

    def find(self, name: str) -> int:
        """Returns the place in `machines` for a row that names this press, or -1."""
        if not self.machines[0].name or (not name and len(self.named) < 2):
            return 0
        return self._indices.get(name_key(name), -1)

    def read_names(self, records: Records) -> Column[str]:
        if records.entry and records.entry.press:
            return Column.repeat(records.entry.press, len(records))
        cells = records.cells("press")
        names = records.read(cells, read_text, "")
        # A work centre need not be a press. If the log's one press is never named there, it is not.
        may_be_other = cells.key.rank == FALLBACK_RANK and len(self.named) == 1
        if may_be_other and not any(name and self.find(name) == 0 for name in names.values):
            return Column.repeat("", len(records))
        return names

    def assign(self, parts: Sequence[Records], log: Place) -> list[Indices]:
        """Returns the place in `machines` of each record's press, or -1 if it is not assessed."""
        names, chosen = [*map(self.read_names, parts)], self.machines[0].name
        distinct = {
            name_key(n): n for column in reversed(names) for n in reversed(column.values) if n
        }
        listing = list_some([quoted(name) for name in sorted(distinct.values())], 12)
        if not chosen and len(distinct) > 1:
            message = (
                f"The jobs name the presses {listing}, and all count for this one. Take one "
                "press's jobs with --machine NAME, or list the presses under presses: in a log."
            )
            self._inputs.diagnostics.warn("several-presses", log, message)
        if chosen and not self.named and name_key(chosen) not in distinct and any(map(len, parts)):
            has = f"They name {listing}." if distinct else "They name no press."
            raise Place("--machine").refusal(f"No job of {log} is on {quoted(chosen)}. {has}")
        if chosen:
            for records, column in zip(parts, names, strict=True):
                self._check_names(records, column)
        return [column.floats(self.find).astype(np.intp) for column in names]

    def _check_names(self, records: Records, names: Column[str]) -> None:
        places, empty, failed = records.places, ~names.bools(), names.bools(is_error_text)
        message = "The cell shows an error, so the job counts for no press. Fill in the press."
        places.warn("failed-lookup", failed, "press", message, doubt=True)
        if not self.named:
            message = (
                f"The press is not given, so the job counts for {quoted(self.machines[0].name)}."
            )
            places.warn("no-press", empty, "press", message)
            return
        if len(self.named) > 1:
            hint = f"The log has {self._names}."
            if records.entry:
                hint += (
                    " If an empty cell means the press above it, add `fill_down: [press]` to the "
                    "table's entry."
                )
            places.missing(empty, "press", hint)
        for code, name in enumerate(names.values):
            if name and name_key(name) not in self.named and not is_error_text(name):
                message = f"{quoted(name)} is not under presses, which has {self._names}."
                if len(rows := np.flatnonzero(names.codes == code)):
                    place = places.locate(int(rows[0]), "press")
                    places.diagnostics.error(place, message, topic=message, rows=len(rows))


def _find_named_presses(
    entries: Entries, diagnostics: Diagnostics
) -> dict[str, tuple[str, tuple[Node, Place]]]:
    node, place = entries.get("presses", (None, None))
    if place is None:
        return {}
    if not isinstance(node, Mapping) or not node.keys:
        raise place.refusal(
            f"This is {described(node)}. Write it like {{P1: p1.yaml, P2: p2.yaml}}."
        )
    if "press" in entries:
        raise place.refusal("It stands beside press. Give one of the two.")
    named: dict[str, tuple[str, tuple[Node, Place]]] = {}
    for name, value, line in node.entries():
        here = place.under(name, line)
        if not name.strip():
            raise here.refusal("A press needs a name.")
        if earlier := named.get(name_key(name)):
            diagnostics.error(here, explain_repeated_key(earlier[1][1].line))
        named[name_key(name)] = (name.strip(), (value, here))
    return named
