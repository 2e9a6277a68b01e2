"""Holds the records of a table or a YAML list as columns of cells, with the place of each record.

A log repeats itself, so each distinct value of a column is read only once.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import chain, repeat
from typing import Any, Generic, TypeVar

import numpy as np
from msgspec import Struct, field, structs

from press_fatigue.model.arrays import Bools, Floats, Indices, Texts
from press_fatigue.model.columns import stacked, taken
from press_fatigue.model.log import TableEntry
from press_fatigue.reading.blocks import (
    BlockReader,
    explain_repeated_key,
    explain_unknown_key,
    item_title,
)
from press_fatigue.reading.diagnostics import MAX_SHOWN_ERRORS, Diagnostics, Place, UnreadableValue
from press_fatigue.reading.formats.nodes import Items, Mapping, Node, described, with_unit
from press_fatigue.reading.keys import Key, find_key, find_quantity
from press_fatigue.reading.values.numbers import Notation
from press_fatigue.reading.values.quantities import read_amount

T = TypeVar("T")
U = TypeVar("U")
Message = str | Callable[[int], str]  # the same for all records, or a function of the record
MAX_SINGLE_ERRORS = 3  # more rows of a table with the same fault give one error together
_CURES = {
    "units": "To settle it for the whole column, write the unit in its header or under `units`",
    "decimal": 'To settle it for the whole table, give `decimal: ","` or `decimal: "."`',
    "date_order": "If the year comes first, give `date_order: ymd`",
}


def write_message(message: Message, row: int) -> str:
    return message if isinstance(message, str) else message(row)


class Column(Struct, Generic[T], frozen=True):
    """The distinct values of a column, and the index of the value that each record has."""

    values: list[T]
    codes: Indices

    @classmethod
    def from_list(cls, values: list[T]) -> "Column[T]":
        codes = {value: code for code, value in enumerate(dict.fromkeys(values))}
        return cls(list(codes), np.fromiter(map(codes.__getitem__, values), np.intp, len(values)))

    @classmethod
    def repeat(cls, value: T, count: int) -> "Column[T]":
        return cls([value], np.zeros(count, dtype=np.intp))

    def at(self, row: int) -> T:
        return self.values[int(self.codes[row])]

    def take(self, rows: Indices) -> "Column[T]":
        return Column(self.values, self.codes[rows])

    def map(self, function: Callable[[T], U]) -> "Column[U]":
        return Column([*map(function, self.values)], self.codes)

    def floats(self, function: Callable[[T], Any] = lambda value: value) -> Floats:
        return np.array([*map(function, self.values)], dtype=float)[self.codes]

    def bools(self, function: Callable[[T], object] = bool) -> Bools:
        return np.array([bool(function(value)) for value in self.values], dtype=bool)[self.codes]

    def objects(self, function: Callable[[T], Any] = lambda value: value) -> Texts:
        return np.fromiter(map(function, self.values), object, len(self.values))[self.codes]


class RecordFacts(Struct, frozen=True):
    file: Texts  # the words before the record's line, such as "jobs.csv, line"
    line: Indices
    in_table: Bools
    lenient: Texts  # the set of keys in which the record may have a fault without an error
    has_schema_error: Bools  # an error has been reported that also explains what the record lacks
    checked: Bools


class Places(Struct):
    """Knows where some records stand, and reports their faults there."""

    locate: Callable[[int, str], Place]  # finds a record's key, or with "" the record itself
    diagnostics: Diagnostics
    facts: RecordFacts

    @classmethod
    def in_file(
        cls,
        file: Place,
        lines: Indices,
        locate: Callable[[int, str], Place],
        diagnostics: Diagnostics,
        lenient: frozenset[str] | None = None,
    ) -> "Places":
        """Places some records in one file. `lenient` is None unless the file is a table."""
        count = len(lines)
        names = Column.repeat(describe_source(file), count).objects()
        keys = Column.repeat(lenient or frozenset(), count).objects()
        in_table, flags = np.full(count, lenient is not None), np.zeros((2, count), dtype=bool)
        return cls(locate, diagnostics, RecordFacts(names, lines, in_table, keys, *flags))

    @classmethod
    def join(cls, parts: Sequence["Places"]) -> "Places":
        starts = np.cumsum([0, *map(len, parts)])

        def locate(row: int, key: str) -> Place:
            index = int(np.searchsorted(starts, row, side="right")) - 1
            return parts[index].locate(row - int(starts[index]), key)

        return cls(locate, parts[-1].diagnostics, stacked([part.facts for part in parts]))

    def __len__(self) -> int:
        return len(self.facts.line)

    def take(self, rows: Indices) -> "Places":
        facts = taken(self.facts, rows)
        return Places(lambda row, key: self.locate(int(rows[row]), key), self.diagnostics, facts)

    def error(self, which: Bools, key: str, message: Message, cause: str = "") -> None:
        """Reports an error for each record. Rows of tables with one `cause` give one error."""
        rows = np.flatnonzero(which).tolist()
        describe = partial(write_message, message)
        if rows and self.facts.in_table[rows[0]] and (cause or len(rows) > MAX_SINGLE_ERRORS):
            topic = (key, cause) if cause else (key, describe(rows[0]))
            self.diagnostics.error(self.locate(rows[0], key), describe(rows[0]), topic, len(rows))
            return
        for row in rows[:MAX_SHOWN_ERRORS]:
            self.diagnostics.error(self.locate(row, key), describe(row))
        self.diagnostics.count_unlisted_errors(len(rows[MAX_SHOWN_ERRORS:]))

    def missing(self, which: Bools, key: str, hint: str = "") -> None:
        message = f"The value is missing. {hint}".strip()
        self.error(which & ~self.facts.has_schema_error, key, message)

    def warn(
        self, code: str, which: Bools, key: str, message: Message, doubt: bool = False
    ) -> None:
        """Gives one warning or doubt, at the first record to which it applies."""
        if count := int(np.count_nonzero(which)):
            row = int(which.argmax())
            text = write_message(message, row)
            self.diagnostics.warn(code, self.locate(row, key), text, (key, text), count, doubt)


def describe_source(place: Place) -> str:
    return str(Place(place.file, 1, place.sheet)).removesuffix(" 1")


class Cells(Struct):
    """The cells of one column."""

    key: Key
    nodes: Column[Node]
    label: str  # names the column in a message
    header: str = ""
    scale: Floats | None = None  # if it is set, the one node is the unit of these parsed numbers

    @property
    def given(self) -> Bools:
        return self.nodes.bools(lambda node: node is not None)

    def take(self, rows: Indices) -> "Cells":
        scale = None if self.scale is None else self.scale[rows]
        return structs.replace(self, nodes=self.nodes.take(rows), scale=scale)


class Fault(Struct, frozen=True):
    """Some cells of a column that cannot be read."""

    cells: Cells
    nodes: Column[Node]  # as they were written
    rows: Bools
    explain: Callable[[int], UnreadableValue]


class Records(Struct):
    definition: type[Struct]
    columns: dict[str, list[Cells]]  # by key; a key has several if they are added up or joined
    places: Places
    notation: Notation
    entry: TableEntry | None = None  # says how to read a table of jobs or strokes
    lenient: frozenset[str] = frozenset()
    second_columns: Sequence[Cells] = ()  # these give a key that a better column gives too
    # For each record, the header and the cell of every unused column that may matter.
    watched: Column[tuple[tuple[str, Node], ...]] | None = None
    faults: list[Fault] = field(default_factory=list)  # those in lenient columns

    def __len__(self) -> int:
        return len(self.places)

    def take(self, rows: Indices) -> "Records":
        return structs.replace(
            self,
            columns={key: [c.take(rows) for c in cells] for key, cells in self.columns.items()},
            places=self.places.take(rows),
            second_columns=[cells.take(rows) for cells in self.second_columns],
            watched=self.watched and self.watched.take(rows),
            faults=[],
        )

    def is_named(self, key: str) -> bool:
        """Tells whether the log names the key's column under `columns`."""
        return self.entry is not None and key in self.entry.columns

    def cells(self, key: str) -> Cells:
        """Returns the key's first column, or an empty one."""
        if key in self.columns:
            return self.columns[key][0]
        return Cells(Key(key), Column.repeat(None, len(self)), key)

    def given(self, *keys: str) -> Bools:
        given = np.zeros(len(self), dtype=bool)
        for cells in (cells for key in keys for cells in self.columns.get(key, ())):
            given |= cells.given
        return given

    def read(
        self, cells: Cells, read: Callable[[Node], T], blank: T, needed: Bools | bool = True
    ) -> Column[T]:
        """Reads each cell. An empty or faulty one gives `blank`, and a fault counts if `needed`."""
        nodes, values, faults = cells.nodes, [], {}
        for code, node in enumerate(nodes.values):
            try:
                values.append(blank if node is None else read(node))
            except UnreadableValue as fault:
                values.append(blank)
                faults[code] = fault
        if faults:
            failed = np.isin(nodes.codes, list(faults)) & needed
            self.reject(Fault(cells, nodes, failed, lambda row: faults[int(nodes.codes[row])]))
        return Column(values, nodes.codes)

    def reject(self, fault: Fault) -> None:
        """Reports a fault. In a lenient column it only empties the cells, and keeps the fault."""
        if fault.cells.key.field not in self.lenient:
            self.report(fault, fault.rows)
        elif fault.rows.any():
            values, codes = fault.cells.nodes.values, fault.cells.nodes.codes
            fault.cells.nodes = Column([*values, None], np.where(fault.rows, len(values), codes))
            self.faults.append(fault)

    def report(self, fault: Fault, which: Bools) -> None:
        """Reports some rows of a fault as errors, with the setting that would settle them."""

        def explain(row: int) -> str:
            if cure := _CURES.get(settings[row]):
                return f"{fault.explain(row)} {cure} in the log's entry under `tables`."
            return str(fault.explain(row))

        settings = np.full(len(self), None, dtype=object)
        for row in np.flatnonzero(which).tolist():
            settings[row] = fault.explain(row).setting if self.entry else ""
        for setting in dict.fromkeys(settings[which].tolist()):
            self.places.diagnostics.needs_log |= bool(setting)
            self.places.error(settings == setting, fault.cells.label, explain, setting)

    def read_numbers(
        self,
        cells: Cells,
        read: Callable[[Node], float] | None = None,
        needed: Bools | bool = True,
        adjust: Callable[[Floats], Floats] = lambda values: values,
    ) -> Floats:
        """Reads a column of numbers, adjusts them and checks their range. A faulty one is NaN."""
        quantity, nodes = find_quantity(self.definition, cells.key.field), cells.nodes
        assert quantity
        read = read or (lambda node: read_amount(node, quantity, self.notation))
        values = self.read(cells, read, math.nan, needed).floats()
        values = adjust(values if cells.scale is None else values * cells.scale)
        impossible = ~(quantity.allows(values) | np.isnan(values))

        def explain(row: int) -> UnreadableValue:
            return UnreadableValue(quantity.explain(values[row], nodes.at(row)))

        if impossible.any():
            self.reject(Fault(cells, nodes, impossible & needed, explain))
        return np.where(impossible, math.nan, values)

    def read_total(self, key: str, needed: Bools | bool = True) -> Floats:
        """Reads the numbers of a key, and adds its columns up."""
        total = np.full(len(self), math.nan)
        for cells in self.columns.get(key, ()):
            values = self.read_numbers(cells, needed=needed)
            total = np.where(np.isnan(total), values, total + np.nan_to_num(values))
        return total


def describe_record(noun: str, columns: Iterable[Cells], row: int) -> str:
    """Names a record for a message, as in "job 3 'lid'"."""
    key = "die" if noun == "die" else "name"
    names = (cells.nodes.at(row) for cells in columns if cells.key.field == key)
    return item_title(noun, row + 1, next(names, None))


def read_list(
    definition: type[Struct], noun: str, items: Items, file: Place, reader: BlockReader
) -> Records:
    """Turns a YAML list of blocks into records."""

    def locate(row: int, field: str) -> Place:
        node, line = items.values[row], items.lines[row]
        if isinstance(node, Mapping):
            keys = ((find_key(definition, text), at) for text, _, at in node.entries())
            line = next((at for key, at in keys if key and key.field == field), line)
        title = describe_record(noun, chain(*cells.values()), row)
        return Place(file.file, line, None, title, field)

    diagnostics = reader.diagnostics
    places = Places.in_file(file, np.array(items.lines, dtype=np.intp), locate, diagnostics)
    # Most blocks have the same keys, so all blocks with one set of keys are handled together.
    groups: dict[tuple[str, ...], dict[int, Mapping]] = defaultdict(dict)
    is_no_block = np.zeros(len(places), dtype=bool)
    for row, node in enumerate(items.values):
        if isinstance(node, Mapping):
            groups[node.keys][row] = node
        else:
            is_no_block[row] = places.facts.has_schema_error[row] = True

    columns: dict[str, Texts] = defaultdict(lambda: np.full(len(places), None))
    # For each unknown or repeated key: its row, index and block, and the index that it repeats.
    wrong_keys: list[tuple[int, int, Mapping, int | None]] = []
    for texts, blocks in groups.items():
        seen, rows = dict[str, int](), np.fromiter(blocks, np.intp)
        by_key = zip(*(block.values for block in blocks.values()), strict=True)
        for index, (text, values) in enumerate(zip(texts, by_key, strict=True)):
            if (key := find_key(definition, text)) is None or key.field in seen:
                first = seen[key.field] if key else None
                wrong_keys += [(row, index, block, first) for row, block in blocks.items()]
                places.facts.has_schema_error[rows] |= key is None
                continue
            seen[key.field] = index
            nodes = map(with_unit, values, repeat(key.unit)) if key.unit else values
            columns[key.field][rows] = np.fromiter(nodes, object, len(rows))
    cells = make_columns({key: column.tolist() for key, column in columns.items()})

    message = "This is {}, but a block of keys is needed."
    places.error(is_no_block, "", lambda row: message.format(described(items.values[row])))
    for row, index, block, first in sorted(wrong_keys)[:MAX_SHOWN_ERRORS]:
        place, text = locate(row, "").on(block.get_line(index)), block.keys[index]
        if first is None:
            diagnostics.error(place, explain_unknown_key(definition, text, block.values[index]))
        else:
            diagnostics.error(place.under(text), explain_repeated_key(block.get_line(first)))
    diagnostics.count_unlisted_errors(len(wrong_keys[MAX_SHOWN_ERRORS:]))
    return Records(definition, cells, places, reader.notation)


def make_columns(nodes: dict[str, list[Node]]) -> dict[str, list[Cells]]:
    return {key: [Cells(Key(key), Column.from_list(cells), key)] for key, cells in nodes.items()}
