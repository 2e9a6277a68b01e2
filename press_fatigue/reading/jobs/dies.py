"""The dies of a log, by name, and the load of those that it does not know."""

import math

import numpy as np
from msgspec import Struct, structs

from press_fatigue.model.arrays import Bools, Indices, Texts, filled
from press_fatigue.model.columns import rows_by
from press_fatigue.reading.blocks.places import Places, joined
from press_fatigue.reading.blocks.records import Column, Records
from press_fatigue.reading.jobs.holes import Holes, style_of_all
from press_fatigue.reading.jobs.loads import (
    Loads,
    Materials,
    apply_die_defaults,
    read_checked,
    read_loads,
)
from press_fatigue.reading.jobs.names import name_key
from press_fatigue.reading.values.holes import Hole
from press_fatigue.wording import quoted

# What the rows of one die must agree on: the key, and the part and column of Loads that hold it.
_SHARED = (
    ("material", "sheet", "tensile"),
    ("material", "sheet", "shear"),
    ("thickness", "thickness", "length"),
    ("thickness", "thickness", "gauge"),
    ("force", "force", "force"),
    *((key, "single", key) for key in ("force_factor", "reverse_force", "snap_through")),
    *((key, "single", key) for key in ("height", "ram_stroke", "pieces_per_stroke")),
)


class DieCatalogue(Struct, frozen=True):
    places: Places
    loads: Loads  # a die's whole load is in its first row
    names: Texts
    rows: dict[str, int]  # by name_key
    other: int | None  # the row of other_dies

    def rows_of(self, names: Texts) -> Indices:
        """-1 for a name that no die has."""
        column = Column.of(names.tolist())
        return column.floats(lambda name: self.rows.get(name_key(name), -1)).astype(np.intp)

    def under(self, loads: Loads, rows: Indices, where: Bools) -> Loads:
        return apply_die_defaults(loads, self.loads.take(rows), where) if where.any() else loads


def read_dies(tables: list[Records], other: Records | None, materials: Materials) -> DieCatalogue:
    parts = [*tables, other] if other else tables
    loads, names, first = [], [], 0
    for part in parts:
        loads.append(read_loads(part, materials, None, read_checked(part), first))
        names.append(part.texts("die" if "die" in part.columns or not part.is_table else "name"))
        first += part.count
    places, load, name = joined(parts), Loads.stacked(loads), np.concatenate(names)
    listed = np.arange(first) < sum(table.count for table in tables)

    loaded = load.sheet.given | load.thickness.given | load.holes.given | load.force.given
    places.missing(listed & loaded & (name == ""), "die", "Each row needs its die's name.")
    groups = rows_by(Column.of(name.tolist()).objects(name_key), listed & (name != ""))
    for rows in groups.values():
        if len(rows) > 1:
            _mix(load, rows, places, name[rows[0]])
    firsts = {key: int(rows[0]) for key, rows in groups.items()}
    return DieCatalogue(places, load, name, firsts, first - 1 if other else None)


def _mix(loads: Loads, rows: Indices, places: Places, name: str) -> None:
    """Gathers the rows of one die in its first. A cell that is left empty agrees with any."""
    first = int(rows[0])
    for key, part, column in _SHARED:
        values = getattr(getattr(loads, part), column)
        given = rows[~np.isnan(values[rows])].tolist()
        for row in given:
            if not math.isclose(values[row], values[given[0]]):
                message = (
                    f"differs from that of die {quoted(name)} on line {places.lines[given[0]]}. "
                    "Rows of one die may differ only in hole and punches."
                )
                places.diagnostics.error(places.locate(row, key), message)
        if given and part == "single":
            values[first] = values[given[0]]
    for part in ("sheet", "thickness", "force"):
        columns = getattr(loads, part)
        giver = rows[columns.given[rows].argmax()]
        for values in (*structs.astuple(columns), getattr(loads.origin, part)):
            values[first] = values[giver]
    heaviest = rows[np.nan_to_num(loads.suspect.force[rows]).argmax()]
    for values in structs.astuple(loads.suspect):
        values[first] = values[heaviest]

    holes = loads.holes
    uncut = ~holes.given[rows] & ~np.isnan(holes.punches[rows])
    places.take(rows).missing(uncut, "hole", "Each row of a mixed die gives its own.")
    if len(cutting := rows[holes.given[rows]]):
        _mix_holes(holes, cutting, first)


def _mix_holes(holes: Holes, rows: Indices, first: int) -> None:
    counts, perimeters = filled(holes.punches[rows], 1.0), holes.perimeter[rows]
    if not np.isnan(holes.most_punches[rows]).all():
        holes.most_punches[first] = filled(holes.most_punches[rows], counts).sum()
        holes.most_perimeter[first] = filled(holes.most_perimeter[rows], perimeters).sum()
    holes.given[first], holes.style[first] = True, style_of_all(holes.style[rows].tolist())
    groups = [
        (Hole(holes.text[row], perimeter / count, holes.narrowest[row]), count)
        for row, perimeter, count in zip(rows, perimeters, counts, strict=True)
    ]
    holes.mix(first, groups)
