"""Reads a quantity with its unit, whether it stands in a log, a press file or an option."""

import math
import re
import unicodedata
from collections.abc import Callable
from enum import IntEnum
from functools import wraps
from types import NoneType, UnionType
from typing import Annotated, Any, TypeVar, Union, get_args, get_origin

import numpy as np
from msgspec import Meta, Struct

from press_fatigue.model.quantities import INCH
from press_fatigue.reading.diagnostics import Place, UnreadableValue
from press_fatigue.reading.formats.nodes import Node, WithUnit, described, read_text, scalar
from press_fatigue.reading.values import units
from press_fatigue.reading.values.numbers import ANY, NUMBER, Notation
from press_fatigue.reading.values.spelling import plain
from press_fatigue.wording import listed, quoted, significant

T = TypeVar("T")
_PLAIN_NUMBER = re.compile(r"[0-9]+(?:\.(?:[0-9]{1,2}|[0-9]{4,}))?")
_AMOUNT = re.compile(rf"({NUMBER})\s*(.*)", re.DOTALL)
_FRACTION = re.compile(r"(?:([0-9]{1,6})[ -]+)?([0-9]{1,6}) ?/ ?([1-9][0-9]{0,5})\s*([^0-9]*)")
_CLOCK = re.compile(r"([0-9]{1,9}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]+)?))?\s*([a-z]*)\.?")
_DAYS_AND_REST = re.compile(r"([0-9]{1,4}) ?([a-z]+),? ([0-9].*)")
_HOURS_AND_MINUTES = re.compile(r"([0-9]{1,9})\s*([a-z]+)\.?,?\s*([0-5]?[0-9])\s*([a-z]*)\.?")
_ABOUT = r"(?:[~≈]|ca\b\.?|approx\b\.?|about\b) ?"
_THICK = r"(?:thickness|thick|thk|dicke|dick|starke|stark|kalinlik|t)(?!\.[0-9])\.?"
# Words around a number that do not change it.
_LABELS = {
    "mm": re.compile(rf"^(?:{_THICK}|t|s) ?[=:]? ?(?=[0-9.,])|(?:(?<=[0-9\"])|(?<=mm)| ){_THICK}$"),
    "count": re.compile(r"^[x×] ?(?=[0-9])|(?<=[0-9]) ?×$"),
    "": re.compile(r"^[x×] ?(?=[0-9])|(?<=[0-9]) ?×$"),
}
_SIGNS = str.maketrans({"”": '"', "“": '"', "″": '"', "’": "'", "′": "'", "−": "-", "º": "°"})


class Quantity(Struct, frozen=True):
    """The unit and the range of a field's numbers, as its annotation gives them."""

    unit: str
    needs_unit: bool
    whole: bool
    low: float
    high: float

    def allows(self, values: Any) -> Any:
        """Tells whether a number, or each number of an array, is possible."""
        inside = (values >= self.low) & (values <= self.high)
        return inside & (values == np.floor(values)) if self.whole else inside

    def explain(self, value: float, node: Node) -> str:
        """Says why a value is not possible."""
        unit = "" if self.unit in ("", "count") else f" {self.unit}"
        if value < self.low:
            limit = "above zero" if value <= 0 < self.low else f"at least {self.low:g}{unit}"
        elif value > self.high:
            limit = f"at most {significant(self.high)}{unit}"
            if not self.unit and value / 100 <= self.high:
                limit += f". For per cent, write {value:g} %"
        else:
            limit = "a whole number"
        return f"The value is {described(node)}, but it must be {limit}."


def _cache_by_identity(function: Callable[[Any], T]) -> Callable[[Any], T]:
    """Caches by identity, because hashing an annotation takes longer than reading a value."""
    known: dict[int, tuple[Any, T]] = {}

    @wraps(function)
    def remembering(annotation: Any) -> T:
        if id(annotation) not in known:
            known[id(annotation)] = (annotation, function(annotation))
        return known[id(annotation)][1]

    return remembering


@_cache_by_identity
def list_alternatives(annotation: Any) -> list[Any]:
    """Returns the types that a field may have, without None and without descriptions."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated and arguments[0] not in (int, float):
        return list_alternatives(arguments[0])
    if origin in (Union, UnionType):
        return [each for a in arguments if a is not NoneType for each in list_alternatives(a)]
    return [annotation]


@_cache_by_identity
def get_quantity(annotation: Any) -> Quantity | None:
    number = list_alternatives(annotation)[0]
    if get_origin(number) is not Annotated:
        return None
    base, *metas = get_args(number)
    meta: Meta = next(meta for meta in metas if meta.extra)
    assert meta.extra and meta.ge is not None and meta.le is not None
    needs_unit = meta.extra.get("needs_unit", False)
    return Quantity(meta.extra["unit"], needs_unit, base is int, meta.ge, meta.le)


def read_quantity(node: Node, quantity: Quantity, notation: Notation) -> float:
    value = read_amount(node, quantity, notation)
    if not quantity.allows(value):
        raise UnreadableValue(quantity.explain(value, node))
    return value


def normalise(text: str) -> str:
    """Returns the text in lower case, with the plain forms of typographic signs.

    >>> normalise("1½”")
    '1 1/2"'
    """
    if not text.isascii():
        if re.search("[0-9][⁰¹²³⁴-⁹⁻]", text):
            raise UnreadableValue(f"{quoted(text)} has a raised digit. Write a power like 1e6.")
        text = re.sub("([¼-¾⅐-⅞])", r" \1", text.translate(_SIGNS))
        text = unicodedata.normalize("NFKC", text).replace("⁄", "/")
    return " ".join(plain(text).replace("''", '"').split())


def read_amount(node: Node, quantity: Quantity, notation: Notation) -> float:
    """Reads a value in the model's unit, without checking its range.

    The value's own unit wins over the unit of its header.
    """
    if type(node) is str and not quantity.needs_unit and _PLAIN_NUMBER.fullmatch(node):
        return float(node)
    value, beside = scalar(node)
    if isinstance(value, float) or (beside and _PLAIN_NUMBER.fullmatch(value)):
        return _convert(float(value), beside or "", quantity, node, notation)
    text = normalise(value)
    if len(text) > 100:
        raise UnreadableValue(f"{quoted(value)} is not a number.")
    text = _remove_labels(text, quantity)
    if quantity.needs_unit and quantity.low < 0:  # an accountant's negative number: (35.1)
        text = re.sub(r"^\(([0-9][^()]*)\)", r"-\1", text)
    if quantity.unit == "h" and (hours := _read_duration(text, beside)) is not None:
        return hours
    if fraction := _FRACTION.fullmatch(text):
        whole, above, below, own = fraction.groups()
        amount, unit = int(whole or 0) + int(above) / int(below), _unit(own, beside)
        if quantity.unit == "mm" and not unit:
            raise UnreadableValue(
                f"{value.strip()} could be {amount:g} mm or, in inches, {amount * INCH:g} mm. "
                f"Write {text} in or {amount:g} mm.",
                "units",
            )
        if quantity.unit != "count" and (not whole or int(above) < int(below)):
            return _convert(amount, unit, quantity, node, notation)
    if re.fullmatch(r"%\s?[0-9.,]+", text):  # as Turkish writes it
        text = text[1:].strip() + "%"
    if not (match := _AMOUNT.fullmatch(text)) or re.match(r"[-+.,:/]?\s*[0-9]", match[2]):
        if re.fullmatch(r"\d{4}-\d\d-\d\d( [\d:]+)?", text):
            raise UnreadableValue(
                f"This is the date {text}. A spreadsheet may have made it of a number."
            )
        raise UnreadableValue(f"{quoted(value)} is not a number. {_offer_units(quantity)}".strip())
    if re.match(r"[x×*] ?[0-9]", match[2]):  # only a header has a factor
        raise UnreadableValue(f"{quoted(value)} is not a number. Write its result.")
    unit = _unit(match[2], beside)
    scale, name = units.split_factor(unit)
    factor = scale * units.FACTORS[quantity.unit].get(units.unit_key(name), 1)
    counted_in = quantity.unit
    if quantity.unit == "mm" and factor == INCH:
        counted_in = "in"
    elif quantity.unit == "count" and factor > 1:  # 1.250 million
        counted_in = ""
    amount = notation.read(match[1], counted_in, _sensible_range(quantity, factor))
    return _convert(amount, unit, quantity, node, notation)


def _unit(own: str, beside: str | None) -> str:
    """Chooses the unit. A mark after the number, such as a footnote's star, is not a unit."""
    if not units.unit_key(own):
        return beside or ""
    scale, unit = units.split_factor(beside or "")
    return own if scale == 1 or units.unit_key(unit) else f"x{scale:.0f} {own}"


def _remove_labels(text: str, quantity: Quantity) -> str:
    text = re.sub(f"^{_ABOUT}", "", text)
    return _LABELS[quantity.unit].sub("", text).strip() if quantity.unit in _LABELS else text


def _sensible_range(quantity: Quantity, factor: float) -> tuple[float, float]:
    """Returns the range in which such a figure usually lies, in the unit in which it is typed."""
    if quantity.unit == "MPa" and quantity.low > 0:  # a strength, since a stress may have any size
        low, high = (10, 3000) if quantity.high <= 1e5 else (1e3, 1e6)  # a strength, or a modulus
    elif quantity.unit == "N" and quantity.needs_unit:
        low, high = 500, 2e8
    elif quantity.unit == "mm" and factor != 1:
        low, high = 0.01, 2e4
    elif (
        quantity.unit == "count" and not quantity.whole and factor == 1
    ):  # strokes, but not punches
        low, high = 1000, math.inf
    elif quantity.unit == "1/min":
        low, high = 5, 5000
    else:
        return ANY
    # A bare number that is too large may be in another unit: 50,000 is psi, and not 50 MPa.
    return low / factor, math.inf if factor == 1 else high / factor


def _read_duration(text: str, beside: str | None) -> float | None:
    factors = units.FACTORS["h"]
    if (days := _DAYS_AND_REST.fullmatch(text)) and factors.get(days[2]) == 24:
        rest = _read_duration(days[3], None)
        if whole := re.fullmatch(r"([0-9]{1,2}) ?([a-z]+)\.?", days[3]):
            rest = int(whole[1]) if factors.get(whole[2]) == 1 else None
        return None if rest is None else 24 * int(days[1]) + rest
    if clock := _CLOCK.fullmatch(text):
        # 7:30 in minutes may be 7.5 of them. With its seconds it has one reading.
        factor = factors.get(units.unit_key(clock[4] or beside or "h"))
        if factor == 1 or (factor and clock[3]):
            return int(clock[1]) + int(clock[2]) / 60 + float(clock[3] or 0) / 3600
        if factor == 1 / 60:
            minutes = int(clock[1]) + int(clock[2]) / 60
            raise UnreadableValue(
                f"{text} in minutes could be {minutes:g} or {minutes * 60:g} of them. "
                "Write one of those."
            )
    both = _HOURS_AND_MINUTES.fullmatch(text)
    if both and factors.get(both[2]) == 1 and factors.get(both[4], 0) < 1:
        minutes = both[4] in ("", "m") or factors.get(both[4]) == 1 / 60
        return int(both[1]) + int(both[3]) / 60 if minutes else None
    return None


def _convert(amount: float, unit: str, quantity: Quantity, node: Node, notation: Notation) -> float:
    scale, unit = units.split_factor(unit)
    amount, key = amount * scale, units.unit_key(unit)
    if not key:
        if not quantity.needs_unit:
            return amount
        raise UnreadableValue(
            f"{described(node)} is given without a unit. {_offer_units(quantity)}", "units"
        )
    if (factor := units.FACTORS[quantity.unit].get(key)) is not None:
        if quantity.unit == "h" and factor == 24:
            notation.tell("A day is read as 24 hours. If it is a shift, give the hours.")
        return float(f"{amount * factor:.15g}")  # so that 0.3 cm is exactly 3 mm
    if key in units.TONS and quantity.unit == "N":
        metric, short = (amount * units.FACTORS["N"][ton] / 1000 for ton in ("tonne", "uston"))
        raise UnreadableValue(
            f"{amount:g} {unit} could be {amount:g} tonne ({metric:,.1f} kN) or {amount:g} US ton "
            f"({short:,.1f} kN). Write one of those.",
            "units",
        )
    message = f"The value is {described(node)}, but {quoted(unit)} is no unit of it."
    raise UnreadableValue(f"{message} {_offer_units(quantity)}".strip())


def _offer_units(quantity: Quantity) -> str:
    if quantity.unit in ("", "count"):
        return ""
    bare = "" if quantity.needs_unit else f"; a bare number is in {quantity.unit}"
    return f"Use {listed(units.offered(quantity.unit), last='or')}{bare}."


def read_option(name: str, text: str, annotation: Any) -> float:
    """Reads a quantity that was typed as an option of a command."""
    quantity = get_quantity(annotation)
    assert quantity
    try:
        return read_quantity(text, quantity, Notation())
    except UnreadableValue as fault:
        raise Place(name).refusal(str(fault)) from None


class Style(IntEnum):
    """Says how a length is written. Of several lengths, the highest style counts."""

    NONE = 0  # it is not given, or the user has confirmed it
    METRIC = 1
    INCH = 2  # or a gauge
    BARE = 3  # it has no unit
    LIKE_INCHES = 4  # it has no unit, and is written as inches are: .25 or 0.250


_INCH_WORDS = "in|inch|inches|inc|zoll|thou|ft|ga|gauge|gage|gg|no"
_STYLES = {
    Style.METRIC: re.compile(r"(?<![a-z])([cµμu]?m|mm)(?![a-wyz])|mil+imet|micron"),
    Style.INCH: re.compile(rf"""["”″]|''|(?<![a-z])({_INCH_WORDS})(?![a-z])|#"""),
    Style.LIKE_INCHES: re.compile(r"(?<![0-9a-z])\.[0-9]|[0-9]\.[0-9]{3,4}(?![0-9])"),
}


def find_style(node: Node) -> Style:
    """
    >>> [find_style(text).name for text in ("1.5", ".25", "oval 4x20mm", '1/4"', "16 ga")]
    ['BARE', 'LIKE_INCHES', 'METRIC', 'INCH', 'INCH']
    """
    if not isinstance(node, str | float | WithUnit):
        return Style.NONE
    text = f"{read_text(node)} {scalar(node)[1] or ''}".lower()
    return next((style for style, signs in _STYLES.items() if signs.search(text)), Style.BARE)


def is_bare(node: Node) -> bool:
    """Tells whether the node is a number that has no unit in it or beside it."""
    return isinstance(node, float) or (isinstance(node, str) and not re.search("[a-df-zA-Z]", node))
