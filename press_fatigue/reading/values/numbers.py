"""Numbers as they are typed: decimal commas, grouped thousands and powers of ten."""

import math
import re
from collections.abc import Callable, Iterable
from functools import cached_property

from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.wording import quoted

NUMBER = (
    r"[+-]?(?:[0-9]{1,3}(?:[ '_][0-9]{3})+(?![0-9])[.,0-9]*|[.,]?[0-9][0-9.,]*)(?:e[+-]?[0-9]+)?"
)
_TWO_READINGS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
ANY = (0.0, math.inf)
_OTHER = {".": ",", ",": "."}


def decimal_mark(digits: str) -> str | None:
    """The decimal mark that a number shows by itself, if it does.

    >>> [decimal_mark(text) for text in ("0,8", "1,200,000", "1.200,5", "1,500", "12")]
    [',', '.', ',', None, None]
    """
    marks = [c for c in digits if c in _OTHER]
    if not marks or _TWO_READINGS.fullmatch(digits):
        return None
    return _OTHER[marks[0]] if len(marks) > 1 and len(set(marks)) == 1 else marks[-1]


def _value(digits: str, mark: str, power: str = "") -> float | None:
    whole, _, fraction = digits.partition(mark)
    first, *groups = whole.lstrip("+-").split(_OTHER[mark])
    if groups and not (0 < len(first) <= 3 and first[0] != "0" and {*map(len, groups)} == {3}):
        return None
    try:
        return float(f"{whole.replace(_OTHER[mark], '')}.{fraction}e{power or 0}")
    except ValueError:
        return None


class Notation:
    """How one file writes its numbers. The others are looked at only when one is in doubt."""

    def __init__(
        self,
        texts: Callable[[], Iterable[str]] = tuple,
        tell: Callable[[str], None] = lambda message: None,
        suspect_points: bool = False,
    ) -> None:
        self._texts, self._tell, self._told = texts, tell, False
        self._suspect_points = suspect_points  # the file comes from where 1.500 may be 1500

    @cached_property
    def _evidence(self) -> dict[str, str]:
        """An example of each decimal mark in the file."""
        examples: dict[str, str] = {}
        for text in self._texts():
            for digits in re.findall(r"[0-9]*(?:[.,][0-9]+)+", text):
                if (mark := decimal_mark(digits)) and _value(digits, mark) is not None:
                    examples.setdefault(mark, digits)
        return examples

    def tell(self, message: str) -> None:
        """Show the user how a value was taken."""
        self._tell(message)

    def read(self, text: str, unit: str, sensible: tuple[float, float] = ANY) -> float:
        """A number that matches NUMBER, of a quantity in `unit`.

        Where it has two readings, and only one lies in the `sensible` range, it is that one.
        """
        digits, _, power = text.partition("e")
        if (bare := re.sub(r"[ '_]", "", digits)) != digits or power:
            mark = decimal_mark(bare) or ("," if "," in bare else ".")
        elif doubt := _TWO_READINGS.fullmatch(digits):
            mark = self._settle(digits, doubt[1], unit, sensible)
        else:
            mark = decimal_mark(digits) or "."
        if (value := _value(bare, mark, power)) is None:
            raise UnreadableValue(
                f"found {quoted(text)}, which is not a number. Write it like 1200.5."
            )
        return value

    def _settle(self, digits: str, sign: str, unit: str, sensible: tuple[float, float]) -> str:
        if sign == "." and unit in ("in", ""):  # neither inches nor factors come in thousands
            return "."
        small, large = float(digits.replace(sign, ".")), float(digits.replace(sign, ""))
        readings = {sign: small, _OTHER[sign]: large}
        likely = [m for m, value in readings.items() if sensible[0] <= abs(value) <= sensible[1]]
        if unit != "count" and len(likely) == 1 and (sign == "," or digits.endswith("0")):
            return likely[0]
        marks = list(self._evidence)
        if unit == "count":
            if marks != [sign] and (len(likely) == 1 or not small.is_integer()):
                return _OTHER[sign]
            likely = []  # where the file has such decimals, 450.000 may be 450 with three of them
        if len(marks) == 1 and not (unit == "count" and marks == [sign]):
            if (marks[0], sign) != (".", ".") and not self._told:
                self._told = True
                self._tell(
                    f"{digits} is read as {small if marks == [sign] else large:g}, because the "
                    f"file also has {self._evidence[marks[0]]}."
                )
            return marks[0]
        round_figure = unit != "mm" and digits.endswith("0")
        if sign == "." and not (self._suspect_points or marks or unit == "count" or round_figure):
            return "."
        if len(likely) == 1:
            return likely[0]
        # A fourth decimal leaves one reading.
        clear = f"{small:g}" if digits.endswith("0") else f"{small:.4f}"
        raise UnreadableValue(
            f"{digits} could be {small:g} or {large:g}. Write {clear} or {large:g}."
        )
