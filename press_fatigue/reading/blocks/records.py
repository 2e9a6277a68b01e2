"""Many records of one definition, from YAML or a table, read a column at a time.

A log repeats itself, so each distinct value of a column is read only once.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar

import msgspec
import numpy as np
from msgspec import Struct, structs

from press_fatigue.model.arrays import Bools, Floats, Indices, Texts
from press_fatigue.reading.blocks.definitions import (
    BlockReader,
    item_title,
    repeated_key,
    unknown_key,
)
from press_fatigue.reading.blocks.keys import Key, find_key, get_fields
from press_fatigue.reading.blocks.places import Places, describe_source
from press_fatigue.reading.diagnostics import MAX_SHOWN_ERRORS, Place, UnreadableValue
from press_fatigue.reading.formats.nodes import (
    Items,
    Mapping,
    Node,
    described,
    read_text,
    with_unit,
)
from press_fatigue.reading.values.numbers import Notation
from press_fatigue.reading.values.quantities import Quantity, get_quantity, read_amount

T = TypeVar("T")
Cells = tuple[tuple[str, Node], ...]  # some of a row's, each with its header


class Column(Struct, Generic[T], frozen=True):
    """The distinct values of a column, and which of them each record has."""

    values: list[T]
    codes: Indices

    @classmethod
    def of(cls, values: list[T]) -> "Column[T]":
        codes = {value: code for code, value in enumerate(dict.fromkeys(values))}
        return cls(list(codes), np.fromiter(map(codes.__getitem__, values), np.intp, len(values)))

    @classmethod
    def same(cls, value: T, count: int) -> "Column[T]":
        return cls([value], np.zeros(count, dtype=np.intp))

    def at(self, row: int) -> T:
        return self.values[int(self.codes[row])]

    def floats(self, of: Callable[[T], float | None]) -> Floats:
        return np.array([of(value) for value in self.values], dtype=float)[self.codes]

    def bools(self, of: Callable[[T], object]) -> Bools:
        return np.array([bool(of(value)) for value in self.values], dtype=bool)[self.codes]

    def objects(self, of: Callable[[T], Any] = lambda value: value) -> Texts:
        return np.fromiter(map(of, self.values), object, len(self.values))[self.codes]


class Records(Places, kw_only=True):
    definition: type[Struct]
    # By field. Several columns of one field are each under "field (header)".
    columns: dict[str, list[Node]]
    notation: Notation
    is_table: bool = False
    named: frozenset[str] = frozenset()  # the fields whose columns the log itself names
    watched: Sequence[
        Cells
    ] = ()  # each record's cells in unused columns that may matter, if any do
    before_split: "Records | None" = None
    _distinct: dict[str, Column[Node]] = msgspec.field(default_factory=dict)
    _given: dict[str, Bools] = msgspec.field(default_factory=dict)

    def only(self, rows: Indices) -> "Records":
        """Some of the records."""
        kept = rows.tolist()
        return structs.replace(
            self,
            **structs.asdict(self.take(rows)),
            columns={name: [nodes[i] for i in kept] for name, nodes in self.columns.items()},
            watched=self.watched and [self.watched[i] for i in kept],
            before_split=self.before_split or self,
            _distinct={},
            _given={},
        )

    def find_columns(self, field: str) -> list[str]:
        several = f"{field} ("
        return [name for name in self.columns if name == field or name.startswith(several)]

    def nodes(self, name: str) -> Column[Node]:
        if name not in self.columns:
            return Column.same(None, self.count)
        if name not in self._distinct:
            self._distinct[name] = Column.of(self.columns[name])
        return self._distinct[name]

    def given(self, field: str) -> Bools:
        given = np.zeros(self.count, dtype=bool)
        for name in self.find_columns(field):
            if name not in self._given:
                self._given[name] = self.nodes(name).bools(lambda node: node is not None)
            given |= self._given[name]
        return given

    def read(
        self, name: str, read: Callable[[Node], T], blank: T, needed: Bools | bool = True
    ) -> Column[T]:
        """`blank` where it is not given or cannot be read. That is an error where `needed`."""
        nodes, values, faults = self.nodes(name), [], {}
        for code, node in enumerate(nodes.values):
            try:
                values.append(blank if node is None else read(node))
            except UnreadableValue as fault:
                values.append(blank)
                faults[code] = str(fault)
        if faults:
            failed = np.isin(nodes.codes, list(faults)) & needed
            self.error(failed, name, lambda row: faults[int(nodes.codes[row])])
        return Column(values, nodes.codes)

    def texts(self, field: str) -> Texts:
        if field not in self.columns:
            return np.full(self.count, "", dtype=object)
        if set(map(type, nodes := self.columns[field])) == {str}:  # names mostly all differ
            return np.array([*map(str.strip, nodes)], dtype=object)  # type: ignore[arg-type]
        return self.read(field, read_text, "").objects()

    def kind(self, field: str) -> Quantity:
        kind = get_quantity(get_fields(self.definition)[field].type)
        assert kind
        return kind

    def amounts(
        self,
        name: str,
        kind: Quantity,
        read: Callable[[Node], float] | None = None,
        needed: Bools | bool = True,
    ) -> Floats:
        """One column's numbers. NaN where one is not given or cannot be read."""
        if name not in self.columns:
            return np.full(self.count, math.nan)
        read = read or (lambda node: read_amount(node, kind, self.notation))
        column = self.read(name, read, math.nan, needed)
        distinct = np.array(column.values, dtype=float)
        values = distinct[column.codes]
        if not kind.possible(distinct[~np.isnan(distinct)].tolist()):
            failed = column.bools(lambda v: not (math.isnan(v) or kind.possible([v])))
            nodes = self.columns[name]
            self.error(failed & needed, name, lambda row: kind.fault(values[row], nodes[row]))
            values[failed] = math.nan
        return values

    def numbers(self, field: str, needed: Bools | bool = True) -> Floats:
        """A field's numbers, with its columns added up."""
        total = np.full(self.count, math.nan)
        for name in self.find_columns(field):
            values = self.amounts(name, self.kind(field), needed=needed)
            total = np.where(np.isnan(total), values, total + np.nan_to_num(values))
        return total


def records_of_list(
    definition: type[Struct], noun: str, items: Items, file: Place, reader: BlockReader
) -> Records:
    count, diagnostics = len(items.values), reader.diagnostics
    columns: dict[str, list[Node]] = {}

    def locate(row: int, field: str) -> Place:
        node, line = items.values[row], items.lines[row]
        if isinstance(node, Mapping):
            keys = (find_key(definition, text) for text in node.keys)
            line = next(
                (node.get_line(i) for i, k in enumerate(keys) if k and k.field == field), line
            )
        name = columns["name"][row] if "name" in columns else None
        return Place(file.file, line, item=item_title(noun, row + 1, name), key=field)

    by_shape: dict[tuple[str, ...], dict[int, Mapping]] = {}
    others = []
    for row, node in enumerate(items.values):
        if isinstance(node, Mapping):
            by_shape.setdefault(node.keys, {})[row] = node
        else:
            others.append((row, node))

    faults: list[tuple[int, Mapping, int, int | None]] = []
    for texts, rows in by_shape.items():
        seen: dict[str, int] = {}
        cells = zip(*(node.values for node in rows.values()), strict=True)
        for index, (text, values) in enumerate(zip(texts, cells, strict=True)):
            key: Key | None = find_key(definition, text)
            if key is None or key.field in seen:
                first = seen[key.field] if key else None
                faults += [(row, node, index, first) for row, node in rows.items()]
                continue
            seen[key.field] = index
            nodes = [with_unit(value, key.unit) for value in values] if key.unit else list(values)
            if len(rows) == count:
                columns[key.field] = nodes
                continue
            if key.field not in columns:
                columns[key.field] = [None] * count
            column = columns[key.field]
            for row, value in zip(rows, nodes, strict=True):
                column[row] = value

    for row, node in others[:MAX_SHOWN_ERRORS]:
        diagnostics.error(
            locate(row, ""), f"found {described(node)}, but a block of keys is needed."
        )
    faults.sort(key=lambda fault: fault[0])
    for row, mapping, index, first in faults[:MAX_SHOWN_ERRORS]:
        place, text = locate(row, "").on(mapping.get_line(index)), mapping.keys[index]
        if first is None:
            diagnostics.error(place, unknown_key(definition, text, mapping.values[index]))
        else:
            diagnostics.error(place.under(text), repeated_key(mapping.get_line(first)))
    diagnostics.more_errors(len(others[MAX_SHOWN_ERRORS:]) + len(faults[MAX_SHOWN_ERRORS:]))
    has_schema_error = np.zeros(count, dtype=bool)
    has_schema_error[[row for row, _ in others] + [f[0] for f in faults if f[3] is None]] = True
    return Records(
        definition=definition,
        columns=columns,
        notation=reader.notation,
        locate=locate,
        diagnostics=diagnostics,
        sources=np.full(count, describe_source(file), dtype=object),
        lines=np.array(items.lines, dtype=np.intp),
        has_schema_error=has_schema_error,
    )
