"""Finds a sheet material by its name, and the thickness of a gauge."""

import math
import re
from collections.abc import Container
from functools import lru_cache

from msgspec import Struct

from press_fatigue.data import tables
from press_fatigue.model.materials import Family, OwnSheet
from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.reading.formats.nodes import Node, WithUnit, read_text
from press_fatigue.reading.values import sheet_names, units
from press_fatigue.reading.values.sheet_names import grade_key
from press_fatigue.reading.values.spelling import fold, plain, suggestion
from press_fatigue.wording import quoted

_GAUGE_WORD = "|".join(units.GAUGE)
_GAUGE = re.compile(
    rf"(?:no\.? ?|#)?([0-9]{{1,3}})[ -]?(?:{_GAUGE_WORD})\.?"
    rf"|(?:{_GAUGE_WORD}|no|#)\.? ?([0-9]{{1,3}})"
)


class Material(Struct, frozen=True):
    """What the name of a material says about the sheet."""

    name: str
    family: Family | None
    tensile_strength: float = math.nan
    shear_strength: float = math.nan
    generic: bool = False
    unverified: bool = False
    bare: bool = False  # it is one of the shop's own, and its strength has no unit


NO_MATERIAL = Material("", None)


@lru_cache(maxsize=1024)
def _built_in(name: str) -> Material | None:
    if (match := sheet_names.match(name)) is None:
        return None
    sheet = match.sheet
    return Material(
        sheet.names[0],
        match.family,
        sheet.tensile_strength,
        generic=match.generic,
        unverified=sheet.unverified,
    )


class MaterialCatalogue:
    """Looks a material up among the shop's own, and then among the built-in ones."""

    def __init__(self, own: dict[str, OwnSheet], bare: Container[str] = ()) -> None:
        self._bare = bare
        self._own = {grade_key(name): (name, sheet) for name, sheet in own.items()}

    def find(self, name: str) -> Material | None:
        built_in = _built_in(name)
        if (entry := self._own.get(grade_key(name))) is None:
            return built_in
        own_name, sheet = entry
        family = sheet.family or (built_in.family if built_in else None)
        strengths = (sheet.tensile_strength or math.nan, sheet.shear_strength or math.nan)
        return Material(own_name, family, *strengths, bare=own_name in self._bare)

    def explain_unknown(self, name: str) -> str:
        if grade := sheet_names.grade_in(name):  # suggesting the plain grade could hide an overload
            return (
                f"{quoted(name)} is not a known material: it may be stronger than {grade}. "
                "Give its tensile_strength, or see `press-fatigue materials`."
            )
        names = {fold(n): n for sheet in tables.sheets() for n in sheet.names + sheet.generic}
        names |= {key: own_name for key, (own_name, _) in self._own.items()}
        hint = suggestion(name, names, "See `press-fatigue materials`.", count=3)
        return f"{quoted(name)} is not a known material. {hint} Or give its tensile_strength."


def gauge_number(node: Node) -> int | None:
    """
    >>> [gauge_number(text) for text in ("16 ga", "No. 10 gauge", "1.5")]
    [16, 10, None]
    """
    if isinstance(node, WithUnit):
        in_gauges = units.unit_key(node.unit) in units.GAUGE
        return gauge_number(
            read_text(node) + (" ga" if in_gauges and read_text(node).isdigit() else "")
        )
    if not isinstance(node, str) or not (match := _GAUGE.fullmatch(" ".join(plain(node).split()))):
        return None
    return int(match[1] or match[2])


def gauge_thickness(number: int, family: Family | None) -> float:
    if family is None:
        raise UnreadableValue(
            f"{number} gauge depends on the metal. Give a known material (one of your own needs "
            "a family), or the thickness in mm or in."
        )
    series = tables.gauges().get(family)
    if series is None:
        raise UnreadableValue(
            f"Sheet {family} is sold by several gauges. Give the thickness in mm or in."
        )
    if number not in series:
        raise UnreadableValue(
            f"The table has {family} from {min(series)} to {max(series)} gauge, not {number}. "
            "Give the thickness in mm or in."
        )
    return series[number]
