"""A merged count or duration is one total for its rows, and must not count once for each."""

import numpy as np

from press_fatigue.reading.blocks.keys import column_field
from press_fatigue.reading.blocks.records import Records
from press_fatigue.reading.formats.nodes import MissingValue

_TOTALS = {"hours", "strokes", "cycles", "pieces", "counter", "start", "end"}


def unrepeat_totals(records: Records, merged: dict[str, list[tuple[int, int]]]) -> None:
    """Leaves each total in its first row. The others need a count or a duration of their own."""
    repeats = {}
    for name, spans in merged.items():
        if column_field(name) in _TOTALS:
            repeats[name] = repeated = np.zeros(records.count, dtype=bool)
            for first, last in spans:
                start, stop = np.searchsorted(records.lines, [first, last + 1])
                repeated[start + 1 : stop] = True
    has_own = np.zeros(records.count, dtype=bool)
    for name in records.columns.keys() & {"hours", "strokes"} if repeats else ():
        given = np.array([node is not None for node in records.columns[name]], dtype=bool)
        has_own |= given & ~repeats[name] if name in repeats else given

    shared = "is merged with the row above, so it is one total for several rows."
    ask = MissingValue(f"{shared} Unmerge it, and give each row its share.")
    for name, repeated in repeats.items():
        column = records.columns[name]
        repeated &= np.array([node is not None for node in column], dtype=bool)
        for row in np.flatnonzero(repeated).tolist():
            column[row] = None if has_own[row] else ask
        if name in ("hours", "strokes") or column_field(name) in records.named:
            message = f"{shared} It counts for the first of them only."
            records.warn("merged-total", repeated & has_own, name, message)
