"""Works on tables: structs whose fields are all columns of the same length."""

from collections.abc import Sequence
from functools import cache
from typing import Any, TypeVar

import numpy as np
from msgspec import Struct, structs

from press_fatigue.model.arrays import Bools, Dates, Floats, Indices, Texts, Tuples

T = TypeVar("T", bound=Struct)
_EMPTY_CELLS: dict[Any, tuple[object, Any]] = {  # by a column's type: the cell and its dtype
    Floats: (np.nan, float),
    Bools: (False, bool),
    Indices: (0, np.intp),
    Texts: ("", object),
    Tuples: ((), object),
    Dates: ("NaT", "datetime64[D]"),
}


_get_fields = cache(structs.fields)


def with_empty_columns(table: type[T], count: int, **columns: Any) -> T:
    """Builds a table of `count` rows, in which the columns that are not given are empty."""
    for field in _get_fields(table):
        if field.name not in columns:
            cell, dtype = _EMPTY_CELLS[field.type]
            columns[field.name] = np.empty(count, dtype=dtype)
            columns[field.name].fill(cell)
    return table(**columns)


def taken(columns: T, rows: Bools | Indices) -> T:
    return type(columns)(**{key: column[rows] for key, column in structs.asdict(columns).items()})


def stacked(parts: Sequence[T]) -> T:
    if len(parts) == 1:
        return parts[0]
    keys = parts[0].__struct_fields__
    return type(parts[0])(**{k: np.concatenate([getattr(p, k) for p in parts]) for k in keys})


def rows_by(labels: Texts, which: Bools) -> dict[str, Indices]:
    """Groups some rows by their labels, in the order in which the labels first appear."""
    rows = np.flatnonzero(which)
    chosen = labels[rows].tolist()
    if len(set(chosen)) == 1:
        return {chosen[0]: rows}
    groups: dict[str, list[int]] = {}
    for row, label in zip(rows.tolist(), chosen, strict=True):
        groups.setdefault(label, []).append(row)
    return {label: np.array(group, dtype=np.intp) for label, group in groups.items()}
