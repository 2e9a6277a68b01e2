"""Reads the labels and the load of each record into the job table, and turns that into `Jobs`."""

import math
from contextlib import suppress
from functools import partial
from operator import attrgetter
from typing import Any

import numpy as np

from press_fatigue.model.arrays import Bools, Floats, Texts, filled
from press_fatigue.model.columns import with_empty_columns
from press_fatigue.model.jobs import Jobs
from press_fatigue.reading.blocks import BlockReader, read_word
from press_fatigue.reading.diagnostics import Place, UnreadableValue
from press_fatigue.reading.fields import FIELDS, HoleGroup, list_keys
from press_fatigue.reading.formats.nodes import (
    Items,
    Mapping,
    Node,
    Value,
    WithUnit,
    described,
    read_text,
    with_unit,
)
from press_fatigue.reading.jobs import forming
from press_fatigue.reading.jobs.forces import read_forces, read_suspects
from press_fatigue.reading.jobs.table import NOT_USED, JobTable
from press_fatigue.reading.keys import find_quantity
from press_fatigue.reading.tables.headers import COUNTS, FORCES
from press_fatigue.reading.tables.records import Cells, Column, Fault, Records
from press_fatigue.reading.values.holes import NO_HOLE, Hole, mix_holes, read_hole
from press_fatigue.reading.values.materials import (
    NO_MATERIAL,
    MaterialCatalogue,
    gauge_number,
    gauge_thickness,
)
from press_fatigue.reading.values.numbers import TWO_READINGS
from press_fatigue.reading.values.quantities import Style, find_style, is_bare, read_amount
from press_fatigue.reading.values.spelling import fold
from press_fatigue.wording import quoted

STRENGTH = list_keys(group="strength")
MEASURED = ("force", "peak_force")
DURATION = ("hours", "strokes", "pieces", "good_pieces", "counter", "end")
# A row is complete by itself if it has one key of each group.
ROW_NEEDS = (
    DURATION,
    (*STRENGTH, *MEASURED),
    ("thickness", *MEASURED),
    ("hole", *MEASURED, *forming.MAIN_KEYS),
)
# These are the keys that a die can give to its jobs.
DIE_KEYS = [
    k for k, f in FIELDS.items() if f.is_used_in("other_dies") and k not in ("holes", "checked")
]


def read_loads(
    records: Records, first_id: int, materials: MaterialCatalogue, ratings: Floats
) -> JobTable:
    """Reads every column except the durations. `ratings` are those of each record's press."""
    table = JobTable(first_id + np.arange(len(records)), records.places)
    # A shop's own column of that name may hold anything, such as initials.
    strict = records.is_named("checked") | ~records.places.facts.in_table
    checked = records.read(records.cells("checked"), partial(read_word, bool), False, strict)
    all_checked = bool(records.entry and records.entry.checked)
    records.places.facts.checked[:] = checked.bools() | all_checked

    for key in records.columns.keys() & {"name", "note", "die", "press", "material"}:
        texts = records.read(records.cells(key), read_text, "")
        table[key] = texts.objects()
        if key == "material":
            found = texts.map(lambda name: name and materials.find(name))
            table["material.entry"] = found.objects(lambda material: material or NO_MATERIAL)
    keys = [key for key in DIE_KEYS if key in records.columns]
    for key in keys:
        _read_figures(records, key, table, ratings)
    if "hole" in records.columns:
        _read_holes(records, table)
    for key in keys:
        table[f"{key}.origin"] = np.where(records.given(key), table.ids, -1)
    if "holes" in records.columns:
        _read_hole_lists(records, table)
    read_suspects(records, table, ratings)
    return table


def _read_figures(records: Records, key: str, table: JobTable, ratings: Floats) -> None:
    """Reads the numbers of one key, and notes how their units were written."""
    quantity, cells = find_quantity(records.definition, key), records.cells(key)
    if quantity is None:
        return
    if key == "thickness":
        table[key] = _read_thickness(records)
        table["thickness.gauge"] = cells.nodes.floats(gauge_number)
    elif quantity.unit == "N":
        table[key] = read_forces(records, key, ratings)
    elif key != "hole":
        table[key] = records.read_total(key)
    if quantity.unit == "mm":
        table[f"{key}.style"] = cells.nodes.floats(find_style)
    elif quantity.unit == "MPa":
        table[f"{key}.is_bare"] = cells.nodes.bools(is_bare)


def _read_thickness(records: Records) -> Floats:
    quantity = find_quantity(records.definition, "thickness")

    def read_length(node: Node) -> float:
        assert quantity
        if gauge_number(node) is not None:
            return math.nan
        length = read_amount(node, quantity, records.notation)
        is_metre = length >= 1000 and TWO_READINGS.fullmatch(read_text(node))
        return length / 1000 if is_metre else length  # no sheet is as thick as that

    return records.read_numbers(records.cells("thickness"), read_length)


def _read_holes(records: Records, table: JobTable) -> None:
    def read(node: Node) -> Hole:
        return read_hole(node, records.notation)

    cells, holes, unread = records.cells("hole"), table["hole"], np.ones(len(table), dtype=bool)
    if "shape" in records.columns:
        shapes = records.cells("shape")
        pairs = zip(shapes.nodes.objects().tolist(), cells.nodes.objects().tolist(), strict=True)
        both = Cells(shapes.key, Column.from_list([*pairs]).map(_join_shape), "hole")
        holes = records.read(both, read, NO_HOLE).objects()
        unread = ~both.given
    table["hole"] = np.where(unread, records.read(cells, read, NO_HOLE, unread).objects(), holes)
    facts = records.places.facts
    table["hole.is_counted"] = facts.in_table | ("punches" in records.columns)
    # An empty count is taken as 1. The other reading takes the largest count of its column.
    largest = np.fmax.reduce(table["punches"], initial=1)
    empty = np.isnan(table["punches"]) & facts.in_table & ~facts.checked & cells.given
    table["hole.most_punches"] = most = np.where(empty & (largest > 1), largest, math.nan)
    table["hole.most_perimeter"] = most * get_figures(table["hole"], "perimeter")


def _join_shape(cells: tuple[Node, Node]) -> Node:
    shape, hole = cells
    if not isinstance(shape, str) or not isinstance(hole, Value):
        return None
    size = hole.value if isinstance(hole, WithUnit) else hole
    text = size if isinstance(size, str) else f"{size:.9f}"  # so that 1.125 keeps its one reading
    return with_unit(f"{shape} {text}", hole.unit if isinstance(hole, WithUnit) else None)


def _read_hole_lists(records: Records, table: JobTable) -> None:
    """Reads the `holes` of mixed dies in YAML."""
    listed, single = records.given("holes"), records.given("hole")
    records.places.error(listed & single, "holes", "It stands beside hole. Give one of the two.")
    misplaced = listed & ~single & records.given("punches")
    records.places.error(misplaced, "punches", "It belongs inside each entry of holes.")
    holes, punches, styles = table["hole"], table["punches"], table["hole.style"]
    for row in np.flatnonzero(listed).tolist():
        node, place = records.cells("holes").nodes.at(row), records.places.locate(row, "holes")
        if groups := _read_hole_groups(node, place, records):
            holes[row] = mix_holes([(hole, count) for hole, count, _ in groups])
            punches[row] = sum(count for _, count, _ in groups)
            styles[row] = combine_styles(np.array([style for _, _, style in groups]))
    table["hole"], table["punches"], table["hole.style"] = holes, punches, styles
    for name in ("hole.origin", "punches.origin"):
        table[name] = np.where(listed, table.ids, table[name])


def _read_hole_groups(node: Node, place: Place, records: Records) -> list[tuple[Hole, int, Style]]:
    diagnostics, groups = records.places.diagnostics, []
    blocks = node.values if isinstance(node, Items) else []
    if not isinstance(node, Items) or not blocks or not all(isinstance(b, Mapping) for b in blocks):
        example = "[{hole: 6, punches: 4}, {hole: square 10}]"
        message = f"This is {described(node)}, but a list such as {example} is needed."
        diagnostics.error(place, message)
        return []
    for block, line in zip(blocks, node.lines, strict=True):
        assert isinstance(block, Mapping)
        reader = BlockReader(diagnostics, records.notation)
        entries = reader.entries(HoleGroup, block, place.on(line))
        punches = reader.build(HoleGroup, entries, place.on(line)).punches
        if reader.was_read("hole"):
            typed, here = entries["hole"]
            try:
                groups.append((read_hole(typed, records.notation), punches, find_style(typed)))
            except UnreadableValue as fault:
                diagnostics.error(here, str(fault))
    return groups


def combine_styles(styles: Any) -> Any:
    """Combines along the first axis. One length in mm shows the unit of the others."""
    styles = np.nan_to_num(styles)
    return np.where((styles == Style.METRIC).any(axis=0), Style.METRIC, styles.max(axis=0))


def report_faults(records: Records, table: JobTable) -> None:
    """Reports the faults of lenient columns. One is an error only if its row needs the cell."""
    unchecked = ~records.places.facts.checked
    for fault in records.faults:
        key, needed = fault.cells.key.field, np.zeros(len(records), dtype=bool)
        for group in ROW_NEEDS:
            if key in group and key not in forming.MAIN_KEYS:
                needed |= fault.rows & ~records.given(*group)
        records.report(fault, needed)
        records.places.facts.has_schema_error[needed] = True
        # An unreadable force is weighed as a suspect, since its size can be estimated.
        is_load = FIELDS[key].role == "load" and key not in FORCES
        doubtful = unchecked & (is_load or key in ("die", "from", "shape"))
        rows, explain = fault.rows & ~needed, partial(_explain_unread, fault)
        table.defer("unread-cell", rows & ~doubtful, key, explain)
        table.defer("unread-cell", rows & doubtful, key, explain, doubt=True)

    for cells in records.second_columns:
        key, heavier = cells.key.field, _is_heavier(cells, records, table)
        message = (
            f"The column {quoted(cells.header)} gives another {key}, and is not used. Name the "
            "right column under `columns`, or list the other one under `ignore`."
        )
        table.defer("unused-load", unchecked & heavier, key, message, doubt=True)


def _explain_unread(fault: Fault, row: int) -> str:
    return f"{fault.explain(row)} {NOT_USED}"


def _is_heavier(second: Cells, records: Records, table: JobTable) -> Bools:
    """Tells where the second column of a key may give more load or work than the first."""
    key = second.key.field
    if key in ("material", "hole"):
        first = records.cells(key).nodes.objects(_fold_cell)
        differs: Bools = second.nodes.objects(_fold_cell) != first
        return second.given & differs
    if FIELDS[key].role != "load" and key not in (*COUNTS, "strokes_per_minute"):
        return np.zeros(len(table), dtype=bool)
    values = records.read_numbers(second, needed=False)
    is_larger: Bools = values > 1.001 * np.nan_to_num(table[key])
    return is_larger & (key in table.columns)


def _fold_cell(node: Node) -> str:
    return fold(read_text(node)) if isinstance(node, Value) else ""


def get_figures(objects: Texts, attribute: str, dtype: type = float) -> Any:
    return np.fromiter(map(attrgetter(attribute), objects.tolist()), dtype, len(objects))


def find_thickness(table: JobTable, materials: Texts) -> tuple[Floats, Texts]:
    """Returns each thickness in mm, and its gauge, which depends on the material."""
    thickness, gauges = table["thickness"].copy(), np.full(len(table), "", dtype=object)
    numbers = table["thickness.gauge"]
    for row in np.flatnonzero(~np.isnan(numbers)).tolist():
        number, family = int(numbers[row]), materials[row].family
        with suppress(UnreadableValue):  # checks.py reports it
            thickness[row], gauges[row] = gauge_thickness(number, family), f"{number} ga {family}"
    return thickness, gauges


def make_jobs(table: JobTable) -> Jobs:
    """Returns the jobs as the table has them. A column of `Jobs` takes the key of its name."""
    materials, holes = table["material.entry"], table["hole"]
    keys = (table.columns.keys() & Jobs.__struct_fields__) - {"date", "hole"}
    columns = {key: table[key] for key in keys} | forming.make_columns(table)
    columns["force_factor"] = filled(table["force_factor"], 1.0)
    looked_up = ~table.given("tensile_strength", "shear_strength")
    for key in ("tensile_strength", "shear_strength"):
        columns[key] = np.where(looked_up, get_figures(materials, key), table[key])
    columns["thickness"], columns["gauge"] = find_thickness(table, materials)
    perimeter = get_figures(holes, "perimeter") * filled(table["punches"], 1.0)
    return with_empty_columns(
        Jobs,
        len(table),
        **columns,
        strength_source=np.where(looked_up, get_figures(materials, "name", object), ""),
        hole=get_figures(holes, "text", object),
        mixed=get_figures(holes, "is_mixed", bool),
        perimeter=perimeter,
    )
