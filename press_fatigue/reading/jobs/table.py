"""Defines the job table: one row for each job or die, and a column of values for each key.

A key's column has the key's name. Columns such as "thickness.gauge" say more about that key, and go
with it when a job takes the key from its die. "thickness.origin" is the record that gave the key.
"""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from msgspec import Struct

from press_fatigue.model.arrays import Bools, Indices
from press_fatigue.reading.fields import FIELDS
from press_fatigue.reading.tables.records import Message, Places, write_message
from press_fatigue.reading.values.holes import NO_HOLE
from press_fatigue.reading.values.materials import NO_MATERIAL

NOT_USED = (
    "It is not used. If the column means something else, rename it or list it under `ignore`."
)
_EMPTY_CELLS: dict[str, Any] = {key: "" for key, field in FIELDS.items() if field.type is str}
_EMPTY_CELLS |= {"hole": NO_HOLE, "material.entry": NO_MATERIAL, "suspect": "", "fault": ""}
_EMPTY_CELLS |= {"bend_length.more": (), "draw_diameter.more": (), "hits": ()}


def _make_empty_column(name: str, count: int) -> Any:
    if name in _EMPTY_CELLS:
        column = np.empty(count, dtype=object)
        column.fill(_EMPTY_CELLS[name])
        return column
    if name.endswith(".origin"):
        return np.full(count, -1)
    is_flag = name.rpartition(".")[2].startswith("is_")
    return np.full(count, False if is_flag else math.nan)


class PendingNote(Struct, frozen=True):
    """A warning or a doubt about some records. Only the press that they belong to gets it."""

    code: str
    key: str
    ids: Indices
    first_id: int  # that of the row which is row 0 for the message
    message: Message
    doubt: bool


class JobTable:
    """A column that no row has takes no memory, and reads as empty."""

    def __init__(self, ids: Indices, places: Places) -> None:
        """`ids` numbers the rows' records in `places`, which holds the dies and then the jobs."""
        self.ids, self.places = ids, places
        self.columns: dict[str, Any] = {}
        self.pending: list[PendingNote] = []

    def __len__(self) -> int:
        return len(self.ids)

    def __getitem__(self, name: str) -> Any:
        return self.columns[name] if name in self.columns else _make_empty_column(name, len(self))

    def __setitem__(self, name: str, column: Any) -> None:
        self.columns[name] = column

    @classmethod
    def concatenate(cls, tables: Sequence["JobTable"], places: Places) -> "JobTable":
        whole = cls(np.concatenate([table.ids for table in tables]), places)
        for name in {name: None for table in tables for name in table.columns}:
            whole[name] = np.concatenate([table[name] for table in tables])
        whole.pending = [note for table in tables for note in table.pending]
        return whole

    def take(self, rows: Bools | Indices) -> "JobTable":
        part = JobTable(self.ids[rows], self.places)
        part.columns = {name: column[rows] for name, column in self.columns.items()}
        part.pending = self.pending
        return part

    def name_dies(self) -> Any:
        """Returns each row's die. Without one, its name is tried."""
        return np.where(self["die"] == "", self["name"], self["die"])

    def list_columns(self, key: str) -> list[str]:
        return [name for name in self.columns if name.partition(".")[0] == key]

    def copy_key(self, key: str, other: "JobTable", where: Bools) -> None:
        """Takes everything about a key from another table of the same length, in some rows."""
        for name in {*self.list_columns(key), *other.list_columns(key)}:
            self[name] = np.where(where, other[name], self[name])

    def clear_key(self, key: str, where: Bools) -> None:
        self.copy_key(key, JobTable(self.ids, self.places), where)

    def given(self, *keys: str) -> Bools:
        """Tells which rows have one of these keys. A value that left an error counts as given."""
        given = np.zeros(len(self), dtype=bool)
        for name in (f"{key}.origin" for key in keys):
            if name in self.columns:
                given |= self.columns[name] >= 0
        return given

    def origin(self, *keys: str) -> Indices:
        """Returns the record that gave the first of these keys, or else the row's own record."""
        origin = self.ids
        for key in reversed(keys):
            origin = np.where(self.given(key), self[f"{key}.origin"], origin)
        return origin

    def is_checked(self, *keys: str) -> Bools:
        """Tells which rows the user has confirmed, on the job or where the key was given."""
        checked = self.places.facts.checked
        return checked[self.ids] | checked[self.origin(*keys)]

    def at(self, *keys: str) -> Places:
        return self.places.take(self.origin(*keys))

    def find_firsts(self, which: Bools, key: str) -> Bools:
        """Of the rows that have the key from one record, keeps only the first."""
        rows, firsts = np.flatnonzero(which), np.zeros(len(self), dtype=bool)
        firsts[rows[np.unique(self.origin(key)[rows], return_index=True)[1]]] = True
        return firsts

    def error(self, which: Bools, key: str, message: Message) -> None:
        """Reports an error where the key was given, so a die's fault is told only once."""
        if which.any():
            self.at(key).error(self.find_firsts(which, key), key, message)

    def warn(
        self, code: str, which: Bools, key: str, message: Message, doubt: bool = False
    ) -> None:
        if which.any():
            self.at(key).warn(code, which, key, message, doubt)

    def doubt(self, code: str, which: Bools, key: str, message: Message) -> None:
        """Raises a doubt, or only a warning where the user has confirmed the row."""
        if which.any():
            self.warn(code, which & ~self.is_checked(key), key, message, doubt=True)
            self.warn(code, which & self.is_checked(key), key, message)

    def reject(self, which: Bools, keys: Sequence[str], message: Message) -> None:
        """Refuses impossible values, at the first key. In lenient columns they are left out."""
        if not which.any():
            return
        lenient = self.places.facts.lenient[self.origin(*keys)].tolist()
        optional = which & np.array([keys[0] in each for each in lenient], dtype=bool)
        self.error(which & ~optional, keys[0], message)
        explain = partial(write_message, message)
        self.doubt("unread-cell", optional, keys[0], lambda row: f"{explain(row)} {NOT_USED}")
        if optional.any():  # the fault is an error after all, if the row is left without a load
            faults = self.columns.setdefault("fault", self["fault"])
            faults[optional] = [*map(explain, np.flatnonzero(optional).tolist())]
            self["fault.origin"] = np.where(optional, self.origin(*keys), self["fault.origin"])
        for key in keys:
            self.clear_key(key, optional)
            self[key] = np.where(which, math.nan, self[key])

    def defer(
        self, code: str, which: Bools, key: str, message: Message, doubt: bool = False
    ) -> None:
        """Keeps a note for `report_pending`. The table's ids must be consecutive."""
        if which.any():
            first_id = int(self.ids[0])
            self.pending.append(PendingNote(code, key, self.ids[which], first_id, message, doubt))

    def report_pending(self) -> None:
        for note in self.pending:
            if len(ids := np.intersect1d(self.ids, note.ids, assume_unique=True)):
                every = np.ones(len(ids), dtype=bool)
                text = write_message(note.message, int(ids[0]) - note.first_id)
                self.places.take(ids).warn(note.code, every, note.key, text, note.doubt)
