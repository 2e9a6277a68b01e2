"""What the punches of each record cut."""

import math

import numpy as np
from msgspec import Struct

from press_fatigue.model.arrays import Bools, Floats, Texts, filled
from press_fatigue.model.jobs import HoleGroup
from press_fatigue.reading.blocks.definitions import BlockReader
from press_fatigue.reading.blocks.records import Records
from press_fatigue.reading.diagnostics import Place, UnreadableValue
from press_fatigue.reading.formats.nodes import Items, Mapping, Node, described
from press_fatigue.reading.jobs.styles import Style, find_style
from press_fatigue.reading.values.holes import Hole, read_hole
from press_fatigue.wording import quoted

_NO_HOLE = Hole("", math.nan, math.nan)


class Holes(Struct, frozen=True, kw_only=True):
    given: Bools
    text: Texts
    mixed: Bools
    outline: Floats  # of one punch; of a mixed die, of all
    narrowest: Floats
    style: Floats
    punches: Floats  # NaN where they are not given
    counts_punches: Bools  # its table or list has a place for them
    # Where a count is left empty: the die as it would be with the largest count of that column.
    most_punches: Floats
    most_perimeter: Floats

    @property
    def perimeter(self) -> Floats:
        return self.outline * np.where(self.mixed, 1.0, filled(self.punches, 1.0))

    def mix(self, row: int, groups: list[tuple[Hole, float]]) -> None:
        """Make one record the die of these holes, each with its punches."""
        (first, _), mixed = groups[0], len(groups) > 1
        self.mixed[row] = mixed
        texts = [f"{count:.0f} x {hole.text}" for hole, count in groups]
        self.text[row] = " + ".join(texts) if mixed else first.text
        self.punches[row] = sum(count for _, count in groups)
        self.outline[row] = sum(h.perimeter * n for h, n in groups) if mixed else first.perimeter
        self.narrowest[row] = min(hole.narrowest for hole, _ in groups)


def read_holes(records: Records, checked: Bools) -> Holes:
    single, several, counted = (records.given(key) for key in ("hole", "holes", "punches"))
    records.error(single & several, "holes", "stands beside hole. Give one of the two.")
    records.error(counted & several & ~single, "punches", "belongs inside each entry of holes.")

    column = records.read("hole", lambda node: read_hole(node, records.notation), _NO_HOLE)
    punches, outline = records.numbers("punches"), column.floats(lambda hole: hole.perimeter)
    most = np.full(records.count, math.nan)
    if records.is_table and (empty := single & np.isnan(punches) & ~checked).any():
        counts = (records.before_split or records).numbers("punches", needed=False)
        if (largest := np.fmax.reduce(counts)) > 1:
            most[empty] = largest
    holes = Holes(
        given=single | several,
        text=column.objects(lambda hole: hole.text),
        mixed=np.zeros(records.count, dtype=bool),
        outline=outline,
        narrowest=column.floats(lambda hole: hole.narrowest),
        style=records.nodes("hole").floats(find_style),
        punches=punches,
        counts_punches=np.full(records.count, records.is_table or "punches" in records.columns),
        most_punches=most,
        most_perimeter=most * outline,
    )
    for row in np.flatnonzero(several).tolist():
        groups = _hole_groups(records.columns["holes"][row], records.locate(row, "holes"), records)
        if groups:
            holes.mix(row, [(hole, count) for hole, count, _ in groups])
            holes.style[row] = style_of_all([style for _, _, style in groups])
    holes.style[checked] = Style.NONE
    return holes


def style_of_all(styles: list[float]) -> float:
    """One metric hole shows what the others of its die are."""
    return Style.METRIC if Style.METRIC in styles else max(styles)


def _hole_groups(node: Node, place: Place, records: Records) -> list[tuple[Hole, int, Style]]:
    diagnostics, example = records.diagnostics, quoted("[{hole: 6, punches: 4}, {hole: square 10}]")
    if not isinstance(node, Items) or not node.values:
        diagnostics.error(
            place, f"found {described(node)}, but a list is needed, such as {example}."
        )
        return []
    reader, groups = BlockReader(diagnostics, records.notation), []
    for value, line in zip(node.values, node.lines, strict=True):
        here = place.on(line)
        if not isinstance(value, Mapping):
            diagnostics.error(here, f"found {described(value)}. Write each entry as in {example}.")
            continue
        entries = reader.entries(HoleGroup, value, here)
        group = reader.build(HoleGroup, entries, here)
        typed, hole_place = entries.get("hole", (None, here))
        try:
            if reader.was_read("hole") and typed is not None:
                groups.append(
                    (read_hole(typed, records.notation), group.punches, find_style(typed))
                )
        except UnreadableValue as fault:
            diagnostics.error(hole_place, str(fault))
    return groups
