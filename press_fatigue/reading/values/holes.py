"""Reads a hole as it is typed: its sizes, with the name of a shape before or after them."""

import math
import re
from collections.abc import Sequence

from msgspec import Struct

from press_fatigue.mechanics.cutting import PERIMETER
from press_fatigue.model.quantities import Size
from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.reading.fields import HOLE_FORMS
from press_fatigue.reading.formats.nodes import Node, described, scalar, with_unit
from press_fatigue.reading.values.numbers import Notation
from press_fatigue.reading.values.quantities import get_quantity, normalise, read_amount
from press_fatigue.reading.values.spelling import nearest
from press_fatigue.reading.values.units import unit_key

_NAMES = {
    "round": "round circle circular diameter diam dia rd rnd d yuvarlak daire cap rund rundloch "
    "kreis durchmesser ø ⌀ φ ∅",
    "square": "square sq kare quadrat quadratisch quadratloch vierkant □",
    "rectangle": "rectangle rectangular rect dikdortgen rechteck rechteckig rechteckloch",
    "obround": "obround oblong ob oval slot slotted langloch",
    "hexagon": "hexagon hexagonal hex altigen altikose sechskant sechseck sw",
    "triangle": "triangle triangular tri ucgen dreieck",
    "ring": "ring washer annulus pul",
    "perimeter": "perimeter cevre umfang",
}
SHAPES = {name: shape for shape, names in _NAMES.items() for name in names.split()}
_SIZE_COUNTS = {"rectangle": 2, "obround": 2, "ring": 2}


def _word(choices: str) -> str:
    """Matches whole words only. An x between two sizes is not a word, and R.75 keeps its point."""
    return rf"(?:(?<![a-z])|(?<=[0-9 ]x))(?:{choices})(?![a-wyz]|x[a-z])(?:\.(?![0-9]))?"


_ANY_SHAPE = "|".join(sorted(SHAPES, key=len, reverse=True))
# The point after a word shortens it, as in dia.6. After a sign it is a decimal point, as in Ø.750.
_SHAPE = re.compile(rf"(?<![a-z])(?<!\b[oi]\.)({_ANY_SHAPE})(?![a-z])(?:(?<=[a-z])\.|\. )?")
_FILLER = re.compile(_word("punch|hole|blank|cutout|stempel|loch|delik|zimba"))
_ACROSS_FLATS = re.compile(_word("a/?f|across flats"))
_OUTER, _INNER = re.compile(_word(r"o\.d\.?|od")), re.compile(_word(r"i\.d\.?|id"))
_RADIUS = re.compile(_word(r"radius|rad\.?|r|yaricap") + " ?[=:]? ?")
_TIMES = re.compile(r"[x×*]|\bby\b")
_USUAL = re.compile(r"([a-z]+) ([0-9][0-9.]*(?:x[0-9][0-9.]*)?)")  # square 10, obround 4x20
_FORMS = f"Write {HOLE_FORMS}."
_SIZE = get_quantity(Size)


class Hole(Struct, frozen=True, gc=False):
    """What one punch cuts. For a mixed die it is the average of all punches."""

    text: str  # in its clean form, in mm
    perimeter: float
    narrowest: float
    # The diameter of each round hole, and its share of the punches. One may cut the blank of a
    # draw.
    rounds: tuple[tuple[float, float], ...] = ()
    is_mixed: bool = False


NO_HOLE = Hole("", math.nan, math.nan)


def mix_holes(groups: Sequence[tuple[Hole, float]]) -> Hole:
    """Returns the average hole of a die, from each of its holes and the number of its punches."""
    if len(groups) == 1:
        return groups[0][0]
    punches = sum(count for _, count in groups)
    return Hole(
        " + ".join(h.text if h.is_mixed else f"{count:.0f} x {h.text}" for h, count in groups),
        sum(hole.perimeter * count for hole, count in groups) / punches,
        min(hole.narrowest for hole, _ in groups),
        tuple((d, share * count / punches) for hole, count in groups for d, share in hole.rounds),
        is_mixed=True,
    )


class _HoleText(Struct, frozen=True):
    """The parts of a hole's text."""

    shape: str | None
    sizes: list[str]
    radius: str | None = None  # of the hole if it has no other size, else of its corners


def read_hole(node: Node, notation: Notation) -> Hole:
    value, unit = scalar(node)
    if not isinstance(value, str) or value.replace(".", "").isdigit():
        return _hole("round", [_size(node, node, notation)])
    if (typed := _split(normalise(value))) is None:
        raise _no_hole(node, value)
    texts = [*typed.sizes, typed.radius] if typed.radius else typed.sizes
    if len(texts) > 1:  # in 1/2 x 1", one unit serves both sizes
        endings = (re.split("[0-9]", text)[-1].strip(" .") for text in texts)
        unit = next(filter(unit_key, endings), unit)
    sizes = [_size(with_unit(text, unit), node, notation) for text in texts]
    radius = sizes.pop() if typed.radius else None
    if radius and not sizes and typed.shape in (None, "round"):
        return _hole("round", [2 * radius])

    shape = typed.shape or ("round" if len(sizes) == 1 else "rectangle")
    if shape == "square" and len(sizes) == 2 and sizes[0] == sizes[1]:
        sizes.pop()
    fits = len(sizes) == _SIZE_COUNTS.get(shape, 1) and not (shape == "ring" and len({*sizes}) < 2)
    if fits and radius:
        fits = shape in ("square", "rectangle") and 2 * radius <= min(sizes)
    if not fits:
        raise UnreadableValue(f"The sizes of {described(node)} do not fit a {shape}. {_FORMS}")
    return _hole("rounded", [sizes[0], sizes[-1], radius]) if radius else _hole(shape, sizes)


def _hole(shape: str, sizes: list[float]) -> Hole:
    text = f"{shape} {'x'.join([f'{size:g}' for size in sizes])}"
    rounds = ((max(sizes), 1.0),) if shape in ("round", "ring") else ()
    return Hole(text, PERIMETER[shape](*sizes), min(sizes[:2]), rounds)


def _size(part: Node, whole: Node, notation: Notation) -> float:
    assert _SIZE
    size = read_amount(part, _SIZE, notation)
    if not _SIZE.low <= size <= _SIZE.high:
        raise UnreadableValue(_SIZE.explain(size, whole))
    return size


def _split(text: str) -> _HoleText | None:
    """
    >>> _split("30 od x 12 id")
    _HoleText(shape='ring', sizes=['30', '12'], radius=None)
    """
    if (usual := _USUAL.fullmatch(text)) and usual[1] in SHAPES:  # a short cut, for speed
        return _HoleText(SHAPES[usual[1]], usual[2].split("x"))
    pieces = _SHAPE.split(_FILLER.sub(" ", text))
    shapes, rest = {SHAPES[name] for name in pieces[1::2]}, pieces[::2]
    if shapes == {"hexagon"}:
        rest = [_ACROSS_FLATS.sub(" ", piece) for piece in rest]
    if _OUTER.search(text) and shapes <= {"round", "ring"}:
        shapes = {"ring"} if _INNER.search(text) else shapes or {"round"}
        parts = _TIMES.split(_INNER.sub("x", _OUTER.sub("x", " ".join(rest))))
        rest = ["x".join(filter(None, (part.strip(" :=(),/") for part in parts)))]
    rest = [piece for piece in rest if piece.strip(" :=(),")]
    if len(rest) == 2 and _RADIUS.match(rest[1].strip(" ,")):  # 10 square R2
        rest = [" ".join(rest)]
    if len(shapes) > 1 or len(rest) != 1:
        return None
    body, *radii = (part.strip(" :=()").rstrip(", ") for part in _RADIUS.split(rest[0]))
    if radii == [""] and not _TIMES.search(body):  # 5 radius
        body, radii = "", [body]
    sizes = [part.strip(" :=()") for part in _TIMES.split(body)] if body else []
    if radii[1:] or not all(re.match(r"[-+.,]?[0-9]", part) for part in sizes + radii):
        return None
    return _HoleText(next(iter(shapes), None), sizes, next(iter(radii), None))


def _no_hole(node: Node, text: str) -> UnreadableValue:
    close = nearest(re.sub(r"[\d\W]", "", text), SHAPES, cutoff=0.7)
    hint = f"Did you mean {close[0]}? " if close else ""
    return UnreadableValue(f"{described(node)} is not a hole. {hint}{_FORMS}")
