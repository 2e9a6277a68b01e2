"""Reads measured forces, and estimates those in the unused columns that look like a load."""

import math
import re
from functools import lru_cache

import numpy as np
from msgspec import structs

from press_fatigue.model.arrays import Floats, filled
from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.reading.formats.nodes import (
    MissingValue,
    Node,
    Value,
    WithUnit,
    read_text,
    scalar,
    with_unit,
)
from press_fatigue.reading.jobs.table import JobTable
from press_fatigue.reading.keys import Job, find_quantity, split_unit
from press_fatigue.reading.tables.headers import FORCES
from press_fatigue.reading.tables.records import Cells, Column, Fault, Records
from press_fatigue.reading.values import units
from press_fatigue.reading.values.numbers import OTHER_MARK, TWO_READINGS, Notation
from press_fatigue.reading.values.quantities import read_amount
from press_fatigue.reading.values.spelling import plain
from press_fatigue.wording import quoted

MAX_OVERLOAD = 20  # times the rating: no press survives that, so such a reading is wrong
# A monitor's channel drifts. This far under zero it reads as 0: a share of the rating, or else N.
DRIFT_SHARE, DRIFT_FORCE = 0.02, 5e3
_LOAD = (
    r"\b((max|peak|press|ram|die|total)?(load|force|tonnage)s?|peak|[a-z]*kraft|[a-z]*krafte"
    r"|(press|spitzen|hochst|max) ?last|kuvveti?|tonaji?|yuku?|fmax|kn|tf|kgf|us tons?"
    r"|(ch|channel|kanal) ?[0-9])\b|^(tons?|tonnes?|last( t)?)$"
)
_NO_LOAD = (
    r"\b(no|nr|id|number|date|time|limit|alarm|setpoint|rated|rating|nominal|capacity|"
    r"kapasite[a-z]*|nenn[a-z]*|arbeitskr[a-z]*|work|coil|truck|motor|weight|spm|speed|temp[a-z]*|kg|kw)\b"
)
_REVERSE = r"reverse|\brev\b|negative|snap|\bters\b|ruck|schlag"
_TONNE = units.FACTORS["N"]["tonne"]
_NO_RATING = UnreadableValue(
    "The force is in per cent, which needs the rated_force of its press. Give that, or give the "
    "force with a unit such as kN."
)


def is_per_cent(node: Node) -> bool:
    if isinstance(node, WithUnit) and "%" in node.unit:
        return isinstance(node.value, float) or not re.search("[a-df-zA-Z]", node.value)
    return isinstance(node, str | WithUnit) and "%" in read_text(node)


def read_force(node: Node, notation: Notation) -> float:
    """Returns a force in N, or the share of the rating for one that `is_per_cent`."""
    quantity = find_quantity(Job, "reverse_force")
    assert quantity
    if not is_per_cent(node):
        return read_amount(node, quantity, notation)
    value, unit = scalar(node)
    if isinstance(value, str):  # a number in brackets is negative
        value = re.sub(r"^\((.*)\)", r"-\1", value.replace("%", "").strip())
    per_cent = read_amount(value, structs.replace(quantity, unit="", needs_unit=False), notation)
    return units.split_factor(unit or "")[0] * per_cent / 100


def read_grouped(node: Node, rating: float) -> float:
    """Returns the size in N of a force such as 179,720, if its mark is not a decimal mark."""
    sign = TWO_READINGS.search(read_text(node))
    try:
        force = abs(read_force(node, Notation(find_mark=lambda: sign and OTHER_MARK[sign[1]])))
    except UnreadableValue:
        return math.nan
    return force * rating if is_per_cent(node) else force


def explain_decimals(node: Node, mark: str) -> str:
    return (
        f"In {quoted(read_text(node))}, '{mark}' is read as the decimal mark, because the force "
        f"would otherwise be over {MAX_OVERLOAD} times the rating."
    )


def read_forces(records: Records, key: str, ratings: Floats) -> Floats:
    """Adds up the columns that the log names as channels. Of other columns, the largest counts."""
    columns = records.columns.get(key, [])
    values = [_read_column(records, cells, ratings) for cells in columns]
    if not records.is_named(key):
        return np.asarray(np.fmax.reduce([np.full(len(records), math.nan), *values]))
    if len(columns) > 1:
        message = "The cell is empty, but another channel is not. Fill it in."
        for cells in columns:
            records.places.error(records.given(key) & ~cells.given, cells.label, message)
    return np.asarray(np.sum(values, axis=0))


def _read_column(records: Records, cells: Cells, ratings: Floats) -> Floats:
    notation = _choose_notation(records, cells, ratings)
    in_per_cent = cells.nodes.bools(is_per_cent)
    if (unrated := in_per_cent & np.isnan(ratings)).any():
        records.reject(Fault(cells, cells.nodes, unrated, lambda _: _NO_RATING))

    def adjust(values: Floats) -> Floats:
        values = np.clip(values, -1e15, 1e15) * np.where(in_per_cent, ratings, 1)
        if cells.key.field == "reverse_force":
            values = np.abs(values)
        elif records.entry and (values < 0).any():
            drift = filled(DRIFT_SHARE * ratings, DRIFT_FORCE)
            values = np.where((values < 0) & (values >= -drift), 0.0, values)
        # Rounding gives both readers of a monitor's record exactly the same numbers.
        return values.round(6)

    return records.read_numbers(cells, lambda node: read_force(node, notation), adjust=adjust)


def _choose_notation(records: Records, cells: Cells, ratings: Floats) -> Notation:
    """Finds a column whose numbers all have three decimals, by the size that they would have."""
    if not records.entry:
        return records.notation
    nodes = [node for node in cells.nodes.values if isinstance(node, str | WithUnit)]
    unclear = [node for node in nodes if TWO_READINGS.fullmatch(read_text(node))]
    if not unclear or not isinstance(scalar(unclear[0])[0], str) or records.notation.find_mark():
        return records.notation
    mark, rating = read_text(unclear[0])[-4], np.fmax.reduce(ratings, initial=math.nan)
    if not all(re.fullmatch(rf"-?(0|[0-9]+[{mark}][0-9]{{3}})", read_text(node)) for node in nodes):
        return records.notation
    for node in (node for node in unclear if read_grouped(node, rating) > MAX_OVERLOAD * rating):
        records.notation.tell(explain_decimals(node, mark))
        return Notation(find_mark=lambda: mark)
    return records.notation


@lru_cache(maxsize=256)
def looks_like_a_load(header: str) -> bool:
    """
    >>> [looks_like_a_load(h) for h in ("Max load", "Presskraft", "Ch2", "Last run", "Load no")]
    [True, True, True, False, False]
    """
    spaced = re.sub("(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[a-zA-Z])(?=[0-9])", " ", header[:100])
    words = " ".join(re.findall("[a-z0-9]+", plain(spaced)))
    return bool(re.search(_LOAD, words)) and not re.search(_NO_LOAD, words)


def read_suspects(records: Records, table: JobTable, ratings: Floats) -> None:
    """Finds the heaviest loads that each record's unused or unreadable cells could mean."""
    columns = [records.watched] if records.watched else []
    for fault in (fault for fault in records.faults if fault.cells.key.field in FORCES):
        pairs = [((fault.cells.header, node),) for node in fault.nodes.values]
        columns.append(Column([*pairs, ()], np.where(fault.rows, fault.nodes.codes, len(pairs))))
    if not columns:
        return
    unchecked, header = ~records.places.facts.checked, table["suspect"]
    heaviest = {name: np.zeros(len(table)) for name in ("suspect.force", "suspect.reverse")}
    estimate = lru_cache(maxsize=None)(_estimate_force)
    for column in columns:
        for row in np.flatnonzero(unchecked & column.bools()).tolist():
            for text, node in column.at(row):
                forces = heaviest["suspect.reverse" if _is_reverse(text) else "suspect.force"]
                force = estimate(text, node, float(np.nan_to_num(ratings[row])))
                if force > forces[row]:
                    forces[row], header[row] = force, text
        unknown = column.objects(_explain_missing_value)
        table.defer("unused-load", unchecked & (unknown != ""), "", unknown.item, doubt=True)
    table.columns |= heaviest
    table["suspect"], table["suspect.origin"] = header, np.where(header == "", -1, table.ids)


@lru_cache(maxsize=256)
def _is_reverse(header: str) -> bool:
    return bool(re.search(_REVERSE, plain(header)))


def _explain_missing_value(cells: tuple[tuple[str, Node], ...]) -> str:
    missing = ((header, node) for header, node in cells if isinstance(node, MissingValue))
    return next((f"The column {quoted(h)} looks like a load. {n.reason}" for h, n in missing), "")


def _estimate_force(header: str, node: Node, rating: float) -> float:
    """Reads a cell as a force. Without a clear unit it is tonnes, or per cent if that is more."""
    if not isinstance(node, Value) or re.search(r"\d[-:/]\d+[-:/]", read_text(node)):
        return 0.0  # a date is not a load
    unit = "%" if "%" in header else next((unit for _, unit in split_unit(header)), None)
    node, notation = with_unit(node, unit), Notation(lambda: ["0.5"])
    try:
        if rating or not is_per_cent(node):
            return min(abs(read_force(node, notation)) * (rating if is_per_cent(node) else 1), 1e12)
    except UnreadableValue:
        pass
    try:
        numbers = re.findall(r"[0-9][0-9.,]*", read_text(node)[:100])
        amount = max((notation.read(digits.rstrip(".,"), "") for digits in numbers), default=0.0)
    except UnreadableValue:
        return 0.0
    in_tons = re.search(r"\bt\b|ton(?!nage|aj)", plain(f"{header} {read_text(node)}"))
    scale = units.split_factor(unit or "")[0]
    return min(scale * amount * (_TONNE if in_tons else max(_TONNE, rating / 100)), 1e12)
