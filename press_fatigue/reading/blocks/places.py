"""Where each of many records stands, so that what is found in their columns can be told."""

from collections.abc import Callable, Sequence

import numpy as np
from msgspec import Struct

from press_fatigue.model.arrays import Bools, Indices, Texts
from press_fatigue.reading.blocks.keys import column_field
from press_fatigue.reading.diagnostics import MAX_SHOWN_ERRORS, Diagnostics, Place

Message = str | Callable[[int], str]  # the same for all records, or by the record


class Places(Struct, kw_only=True):
    locate: Callable[[int, str], Place]  # a record's field, or with "" the record
    diagnostics: Diagnostics
    sources: Texts  # what stands before each record's line, such as "jobs.csv, line"
    lines: Indices
    has_schema_error: Bools  # has an unknown key or no keys, which explains what it lacks
    # By field, the records that are whole without it: see tables/header.py. A fault is no error.
    spare: dict[str, Bools] = {}

    @property
    def count(self) -> int:
        return len(self.lines)

    def is_spare(self, field: str) -> Bools:
        return self.spare.get(field, np.zeros(self.count, dtype=bool))

    def take(self, rows: Indices) -> "Places":
        return Places(
            locate=lambda row, field: self.locate(int(rows[row]), field),
            diagnostics=self.diagnostics,
            sources=self.sources[rows],
            lines=self.lines[rows],
            has_schema_error=self.has_schema_error[rows],
            spare={field: spare[rows] for field, spare in self.spare.items()},
        )

    def error(self, which: Bools, field: str, message: Message) -> None:
        if not which.any():
            return
        spare = self.is_spare(column_field(field))
        self.warn(
            "unread-cell", which & spare, field, lambda row: f"{_of(message, row)} It is not used."
        )
        rows = np.flatnonzero(which & ~spare).tolist()
        for row in rows[:MAX_SHOWN_ERRORS]:
            self.diagnostics.error(self.locate(row, field), _of(message, row))
        self.diagnostics.more_errors(len(rows[MAX_SHOWN_ERRORS:]))

    def missing(self, which: Bools, field: str, hint: str = "") -> None:
        self.error(which & ~self.has_schema_error, field, f"is missing. {hint}".strip())

    def warn(self, code: str, which: Bools, field: str, message: Message) -> None:
        """One warning, at the first record that it applies to."""
        if count := np.count_nonzero(which):
            row = int(which.argmax())
            more = f" The same goes for {count - 1:,} more." if count > 1 else ""
            self.diagnostics.warn(code, self.locate(row, field), _of(message, row) + more)


def _of(message: Message, row: int) -> str:
    return message if isinstance(message, str) else message(row)


def describe_source(place: Place) -> str:
    return str(Place(place.file, 1, place.sheet)).removesuffix(" 1")


def joined(parts: Sequence[Places]) -> Places:
    """The records of all parts, one after the other."""
    if len(parts) == 1:
        return parts[0]
    starts = np.cumsum([0, *(part.count for part in parts)])

    def locate(row: int, field: str) -> Place:
        index = int(np.searchsorted(starts, row, side="right")) - 1
        return parts[index].locate(row - int(starts[index]), field)

    fields = {field for part in parts for field in part.spare}
    return Places(
        locate=locate,
        diagnostics=parts[0].diagnostics,
        sources=np.concatenate([part.sources for part in parts]),
        lines=np.concatenate([part.lines for part in parts]),
        has_schema_error=np.concatenate([part.has_schema_error for part in parts]),
        spare={f: np.concatenate([part.is_spare(f) for part in parts]) for f in fields},
    )
