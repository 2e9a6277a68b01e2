"""The one reader of a quantity, whether it stands in a log, a press file or an option."""

import math
import re
import unicodedata
from collections.abc import Callable
from functools import wraps
from types import GenericAlias, NoneType, UnionType
from typing import Annotated, Any, TypeVar, Union, get_args, get_origin

import msgspec
from msgspec import Meta, Struct

from press_fatigue.model.quantities import INCH
from press_fatigue.reading.diagnostics import Place, UnreadableValue
from press_fatigue.reading.formats.nodes import Node, described, scalar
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
    """What a field's annotation says of its numbers."""

    validator: msgspec.msgpack.Decoder[Any]  # msgspec.convert would study the type on every call
    unit: str
    needs_unit: bool
    whole: bool
    low: float
    high: float

    def possible(self, values: list[float]) -> bool:
        try:
            self.validator.decode(msgspec.msgpack.encode(values))
        except msgspec.ValidationError:
            return False
        return True

    def fault(self, value: float, node: Node) -> str:
        """Why a value is not possible."""
        unit = "" if self.unit in ("", "count") else f" {self.unit}"
        if value < self.low:
            wanted = "above zero" if value <= 0 < self.low else f"at least {self.low:g}{unit}"
        elif value > self.high:
            wanted = f"at most {significant(self.high)}{unit}"
            if not self.unit and value / 100 <= self.high:
                wanted += f". For per cent, write {value:g} %"
        else:
            wanted = "a whole number"
        return f"found {described(node)}, but it must be {wanted}."


def _remembered(function: Callable[[Any], T]) -> Callable[[Any], T]:
    """A cache by identity, since hashing an annotation takes longer than reading a value."""
    known: dict[int, tuple[Any, T]] = {}

    @wraps(function)
    def remembering(annotation: Any) -> T:
        if id(annotation) not in known:
            known[id(annotation)] = (annotation, function(annotation))
        return known[id(annotation)][1]

    return remembering


@_remembered
def alternatives(annotation: Any) -> list[Any]:
    """The types that a field may have, without None and without descriptions."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated and arguments[0] not in (int, float):
        return alternatives(arguments[0])
    if origin in (Union, UnionType):
        return [each for a in arguments if a is not NoneType for each in alternatives(a)]
    return [annotation]


@_remembered
def get_quantity(annotation: Any) -> Quantity | None:
    number = alternatives(annotation)[0]
    if get_origin(number) is not Annotated:
        return None
    base, *metas = get_args(number)
    meta: Meta = next(meta for meta in metas if meta.extra)
    assert meta.extra and meta.ge is not None and meta.le is not None
    needs_unit = meta.extra.get("needs_unit", False)
    validator = msgspec.msgpack.Decoder(GenericAlias(list, number), strict=False)
    return Quantity(validator, meta.extra["unit"], needs_unit, base is int, meta.ge, meta.le)


def read_quantity(node: Node, kind: Quantity, notation: Notation) -> float:
    value = read_amount(node, kind, notation)
    if not kind.possible([value]):
        raise UnreadableValue(kind.fault(value, node))
    return value


def normalised(text: str) -> str:
    """Lower case, with the plain forms of typographic signs.

    >>> normalised("1½”")
    '1 1/2"'
    """
    if not text.isascii():
        if re.search("[0-9][⁰¹²³⁴-⁹⁻]", text):
            raise UnreadableValue(f"found {quoted(text)}. Write a power of ten like 1e6.")
        text = re.sub("([¼-¾⅐-⅞])", r" \1", text.translate(_SIGNS))
        text = unicodedata.normalize("NFKC", text).replace("⁄", "/")
    return " ".join(plain(text).replace("''", '"').split())


def read_amount(node: Node, kind: Quantity, notation: Notation) -> float:
    """A value in the model's unit, in range or not. Its own unit wins over its header's."""
    if type(node) is str and not kind.needs_unit and _PLAIN_NUMBER.fullmatch(node):
        return float(node)
    value, beside = scalar(node)
    if isinstance(value, float):
        return _converted(value, beside or "", kind, node, notation)
    text = normalised(value)
    if len(text) > 100:
        raise UnreadableValue(f"found {quoted(value)}, which is not a number.")
    text = _unlabelled(text, kind)
    if kind.unit == "h" and (hours := _duration(text, beside)) is not None:
        return hours
    if fraction := _FRACTION.fullmatch(text):
        whole, above, below, own = fraction.groups()
        amount, unit = int(whole or 0) + int(above) / int(below), _unit(own, beside)
        if kind.unit == "mm" and not unit:
            raise UnreadableValue(
                f"{value.strip()} could be {amount:g} mm or, in inches, {amount * INCH:g} mm. "
                f"Write {text} in or {amount:g} mm."
            )
        if kind.unit != "count" and (not whole or int(above) < int(below)):
            return _converted(amount, unit, kind, node, notation)
    if re.fullmatch(r"%\s?[0-9.,]+", text):  # as Turkish writes it
        text = text[1:].strip() + "%"
    if not (match := _AMOUNT.fullmatch(text)) or re.match(r"[-+.,:/]?\s*[0-9]", match[2]):
        if re.fullmatch(r"\d{4}-\d\d-\d\d( [\d:]+)?", text):
            raise UnreadableValue(
                f"found the date {text}. A spreadsheet may have made it of a number."
            )
        raise UnreadableValue(
            f"found {quoted(value)}, which is not a number. {_forms(kind)}".strip()
        )
    unit = _unit(match[2], beside)
    factor = units.FACTORS[kind.unit].get(units.unit_key(unit), 1)
    counted_in = kind.unit
    if kind.unit == "mm" and factor == INCH:
        counted_in = "in"
    elif kind.unit == "count" and factor > 1:  # 1.250 million
        counted_in = ""
    amount = notation.read(match[1], counted_in, _sensible(kind, factor))
    return _converted(amount, unit, kind, node, notation)


def _unit(own: str, beside: str | None) -> str:
    """A mark after a number, such as a footnote's star, is no unit and hides none."""
    return own if units.unit_key(own) else beside or ""


def _unlabelled(text: str, kind: Quantity) -> str:
    text = re.sub(f"^{_ABOUT}", "", text)
    return _LABELS[kind.unit].sub("", text).strip() if kind.unit in _LABELS else text


def _sensible(kind: Quantity, factor: float) -> tuple[float, float]:
    """The range in which such a figure usually lies, in the unit that it is typed in."""
    if kind.unit == "MPa" and kind.low > 0:  # a stress may be as small as it likes
        low, high = (10, 3000) if kind.high <= 1e5 else (1e3, 1e6)  # a strength, or a modulus
    elif kind.unit == "N" and kind.needs_unit:
        low, high = 500, 2e8
    elif kind.unit == "mm" and factor != 1:
        low, high = 0.01, 2e4
    elif kind.unit == "count" and not kind.whole and factor == 1:  # strokes, but not punches
        low, high = 1000, math.inf
    elif kind.unit == "1/min":
        low, high = 5, 5000
    else:
        return ANY
    # A bare number that is too large may be in another unit: 50,000 is psi, and not 50 MPa.
    return low / factor, math.inf if factor == 1 else high / factor


def _duration(text: str, beside: str | None) -> float | None:
    factors = units.FACTORS["h"]
    if (days := _DAYS_AND_REST.fullmatch(text)) and factors.get(days[2]) == 24:
        rest = _duration(days[3], None)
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


def _converted(amount: float, unit: str, kind: Quantity, node: Node, notation: Notation) -> float:
    key = units.unit_key(unit)
    if not key:
        if not kind.needs_unit:
            return amount
        raise UnreadableValue(f"found {described(node)} without a unit. {_forms(kind)}")
    if (factor := units.FACTORS[kind.unit].get(key)) is not None:
        if kind.unit == "h" and factor == 24:
            notation.tell("a day is read as 24 hours. If it is a shift, give the hours.")
        return float(f"{amount * factor:.15g}")  # so that 0.3 cm is exactly 3 mm
    if key in units.TONS and kind.unit == "N":
        metric, short = (amount * units.FACTORS["N"][ton] / 1000 for ton in ("tonne", "uston"))
        raise UnreadableValue(
            f"{amount:g} {unit} could be {amount:g} tonne ({metric:,.1f} kN) or {amount:g} US ton "
            f"({short:,.1f} kN). Write one of those."
        )
    message = f"found {described(node)}, and {quoted(unit)} is no unit of it. {_forms(kind)}"
    raise UnreadableValue(message.strip())


def _forms(kind: Quantity) -> str:
    if kind.unit in ("", "count"):
        return ""
    bare = "" if kind.needs_unit else f"; a bare number is in {kind.unit}"
    return f"Use {listed(units.offered(kind.unit), last='or')}{bare}."


def read_option(name: str, text: str, annotation: Any) -> float:
    """A quantity that was typed as a command's option."""
    kind = get_quantity(annotation)
    assert kind
    try:
        return read_quantity(text, kind, Notation())
    except UnreadableValue as fault:
        raise Place(name).refusal(str(fault)) from None
