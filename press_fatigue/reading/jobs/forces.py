"""Measured forces, and the unused columns that look like one."""

import math
import re
from functools import lru_cache

import numpy as np
from msgspec import Struct, structs

from press_fatigue.model.arrays import Bools, Floats, Texts
from press_fatigue.reading.blocks.keys import name_and_unit
from press_fatigue.reading.blocks.records import Records
from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.reading.formats.nodes import MissingValue, Node, read_text, scalar, with_unit
from press_fatigue.reading.tables.header import PEAK
from press_fatigue.reading.values import units
from press_fatigue.reading.values.numbers import Notation
from press_fatigue.reading.values.quantities import Quantity, read_amount
from press_fatigue.reading.values.spelling import plain
from press_fatigue.wording import quoted

_LOAD = (
    r"\b((max|peak|press|ram|die|total)?(load|force|tonnage)s?|peak|[a-z]*kraft|[a-z]*krafte"
    r"|(press|spitzen|hochst|max) ?last|kuvveti?|tonaji?|yuku?|fmax|kn|tf|kgf|us tons?"
    r"|(ch|channel|kanal) ?[0-9])\b|^(tons?|tonnes?|last( t)?)$"
)
_NO_LOAD = (
    r"\b(no|nr|id|number|date|time|limit|alarm|setpoint|rated|rating|nominal|capacity|kapasite[a-z]*"
    r"|nenn[a-z]*|arbeitskr[a-z]*|work|coil|truck|motor|weight|spm|speed|temp[a-z]*|kg|kw)\b"
)
_REVERSE = r"reverse|\brev\b|negative|snap|\bters\b|ruck|schlag"
_NUMBER = r"[0-9][0-9.,]*"
_TONNE = units.FACTORS["N"]["tonne"]


class Forces(Struct, frozen=True, kw_only=True):
    given: Bools
    force: Floats
    only_if_larger: Bools  # than the force that the holes need
    checked: Bools


class Suspects(Struct, frozen=True, kw_only=True):
    """The heaviest that a record's unused columns could mean."""

    force: Floats
    reverse_force: Floats
    header: Texts


def read_force(node: Node, kind: Quantity, notation: Notation, rated: float | None) -> float:
    """In N. It may be given in per cent of the rated force."""
    value, unit = scalar(node)
    if isinstance(value, str) and "%" in value:
        value, unit = value.replace("%", ""), "%"
    if unit != "%" or (isinstance(value, str) and re.search("[a-zA-Z]", value)):
        return read_amount(node, kind, notation)
    if rated is None:
        raise UnreadableValue(
            "is in per cent, which needs the rated_force of its press. Give that, or the force "
            "with a unit such as kN."
        )
    per_cent = structs.replace(kind, unit="", needs_unit=False)
    return read_amount(value, per_cent, notation) * rated / 100


def read_channels(records: Records, field: str, rated: float | None) -> Floats:
    """A force with its channels added up. An empty channel is not 0."""
    names, given = records.find_columns(field), records.given(field)
    total = np.where(given, 0.0, math.nan)
    for name in names:
        total += _read_column(records, name, field, rated)
        empty = records.nodes(name).bools(lambda node: node is None)
        records.error(empty & given, name, "is empty, but another channel is not. Fill it in.")
    return total


def _read_column(records: Records, name: str, field: str, rated: float | None) -> Floats:
    kind = records.kind(field)
    return np.abs(
        records.amounts(name, kind, lambda n: read_force(n, kind, records.notation, rated))
    )


def read_forces(records: Records, rated: float | None, checked: Bools) -> Forces:
    force, given = read_channels(records, "force", rated), records.given("force")
    spare = records.is_spare(PEAK)
    for name in records.find_columns(PEAK):
        force = np.fmax(force, _read_column(records, name, "force", rated))
    return Forces(
        given=given | ~np.isnan(force) | (records.given(PEAK) & ~spare),
        force=force,
        only_if_larger=spare & ~given,
        checked=checked,
    )


@lru_cache(maxsize=256)
def looks_like_a_load(header: str) -> bool:
    """
    >>> [looks_like_a_load(h) for h in ("Max load", "Presskraft", "Ch2", "Last run", "Load no")]
    [True, True, True, False, False]
    """
    spaced = re.sub("(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[a-zA-Z])(?=[0-9])", " ", header[:100])
    words = " ".join(re.findall("[a-z0-9]+", plain(spaced)))
    return bool(re.search(_LOAD, words)) and not re.search(_NO_LOAD, words)


def read_suspects(records: Records, rated: float | None, checked: Bools) -> Suspects:
    suspects = Suspects(
        force=np.full(records.count, math.nan),
        reverse_force=np.full(records.count, math.nan),
        header=np.full(records.count, "", dtype=object),
    )
    kind, known = records.kind("force"), dict[tuple[str, Node], float]()
    for row, cells in enumerate(records.watched):
        for header, node in () if checked[row] else cells:
            if (header, node) not in known:
                known[header, node] = _heaviest(header, node, kind, rated)
                if isinstance(node, MissingValue):
                    message = f"column {quoted(header)} looks like a load, and {node.reason}"
                    records.diagnostics.doubt("unused-load", records.locate(row, ""), message)
            column = (
                suspects.reverse_force if re.search(_REVERSE, plain(header)) else suspects.force
            )
            if known[header, node] > np.nan_to_num(column[row]):
                column[row], suspects.header[row] = known[header, node], header
    return suspects


def _heaviest(header: str, node: Node, kind: Quantity, rated: float | None) -> float:
    """A cell as a force. Without a clear unit it is tonnes, or per cent if that is more."""
    if isinstance(node, MissingValue) or re.search(r"[0-9][-:/][0-9]+[-:/]", read_text(node)):
        return 0.0  # a date is no load
    unit = "%" if "%" in header else next((unit for _, unit in name_and_unit(header)), None)
    notation = Notation(lambda: ["0.5"])
    try:
        return abs(read_force(with_unit(node, unit), kind, notation, rated))
    except UnreadableValue:
        numbers = [digits.rstrip(".,") for digits in re.findall(_NUMBER, read_text(node)[:100])]
    try:
        amount = max((notation.read(digits, "") for digits in numbers), default=0.0)
    except UnreadableValue:
        return 0.0
    in_tons = re.search(r"\bt\b|ton(?!nage|aj)", plain(f"{header} {read_text(node)}"))
    return min(amount * (_TONNE if in_tons else max(_TONNE, (rated or 0) / 100)), kind.high)
