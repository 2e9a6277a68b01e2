"""Reads numbers as they are typed, with decimal commas, grouped thousands and powers of ten."""

import math
import re
from collections.abc import Callable, Iterable
from functools import cached_property

from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.wording import quoted

NUMBER = (
    r"[+-]?(?:[0-9]{1,3}(?:[ '_][0-9]{3})+(?![0-9])[.,0-9]*|[.,]?[0-9][0-9.,]*)(?:e[+-]?[0-9]+)?"
)
TWO_READINGS = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
ANY = (0.0, math.inf)
OTHER_MARK = {".": ",", ",": "."}


def decimal_mark(digits: str) -> str | None:
    """Returns the decimal mark of a number, if the number shows it without doubt.

    >>> [decimal_mark(text) for text in ("0,8", "1,200,000", "1.200,5", "1,500", "12")]
    [',', '.', ',', None, None]
    """
    marks = [c for c in digits if c in OTHER_MARK]
    if not marks or TWO_READINGS.fullmatch(digits):
        return None
    return OTHER_MARK[marks[0]] if len(marks) > 1 and len(set(marks)) == 1 else marks[-1]


def _value(digits: str, mark: str, power: str = "") -> float | None:
    whole, _, fraction = digits.partition(mark)
    first, *groups = whole.lstrip("+-").split(OTHER_MARK[mark])
    sizes = "".join(str(len(group)) for group in (first, *groups))
    grouping = "[123]3+" if mark == "," else "[123]3+|[12]2+3"  # India writes 1,20,000
    if groups and not (re.fullmatch(grouping, sizes) and first[0] != "0"):
        return None
    try:
        return float(f"{whole.replace(OTHER_MARK[mark], '')}.{fraction}e{power or 0}")
    except ValueError:
        return None


def find_decimal_marks(texts: Iterable[str]) -> dict[str, str]:
    """Returns each decimal mark that the texts show without doubt, with an example."""
    examples: dict[str, str] = {}
    for text in texts:
        for digits in re.findall(r"[0-9]*(?:[.,][0-9]+)+", text):
            if (mark := decimal_mark(digits)) and _value(digits, mark) is not None:
                examples.setdefault(mark, digits)
    return examples


class Notation:
    """Knows how one file writes its numbers, which matters for one such as 1,500."""

    def __init__(
        self,
        texts: Callable[[], Iterable[str]] = tuple,
        tell: Callable[[str], None] = lambda message: None,
        may_group_by_points: bool = False,
        find_mark: Callable[[], str | None] = lambda: None,
    ) -> None:
        """`texts` gives the file's numbers, and `find_mark` a decimal mark that overrides them.

        Both are called only when a number has two readings. `tell` shows a message to the user.
        """
        self._texts, self.tell, self._told = texts, tell, False
        self._may_group_by_points, self.find_mark = may_group_by_points, find_mark

    @cached_property
    def marks(self) -> dict[str, str]:
        return find_decimal_marks(self._texts())

    def read(self, text: str, unit: str, sensible: tuple[float, float] = ANY) -> float:
        """Reads a text that matches NUMBER, as a quantity in `unit`.

        If it has two readings and only one lies in the `sensible` range, that one is taken.
        """
        digits, _, power = text.partition("e")
        if (bare := re.sub(r"[ '_]", "", digits)) != digits or power:
            mark = decimal_mark(bare) or ("," if "," in bare else ".")
        elif unclear := TWO_READINGS.fullmatch(digits):
            mark = self.find_mark() or self._settle(digits, unclear[1], unit, sensible)
        else:
            mark = decimal_mark(digits) or "."
        if (value := _value(bare, mark, power)) is None:
            raise UnreadableValue(f"{quoted(text)} is not a number. Write it like 1200.5.")
        return value

    def _settle(self, digits: str, sign: str, unit: str, sensible: tuple[float, float]) -> str:
        if sign == "." and unit in ("in", ""):  # neither inches nor factors come in thousands
            return "."
        small, large = float(digits.replace(sign, ".")), float(digits.replace(sign, ""))
        readings = {sign: small, OTHER_MARK[sign]: large}
        likely = [m for m, value in readings.items() if sensible[0] <= abs(value) <= sensible[1]]
        if unit != "count" and len(likely) == 1 and (sign == "," or digits.endswith("0")):
            return likely[0]
        marks = list(self.marks)
        if unit == "count":
            if marks != [sign] and (len(likely) == 1 or not small.is_integer()):
                return OTHER_MARK[sign]
            likely = []  # where the file has such decimals, 450.000 may be 450 with three of them
        if len(marks) == 1 and not (unit == "count" and marks == [sign]):
            if (marks[0], sign) != (".", ".") and not self._told:
                self._told = True
                self.tell(
                    f"{digits} is read as {small if marks == [sign] else large:g}, because the "
                    f"file also has {self.marks[marks[0]]}."
                )
            return marks[0]
        round_figure = unit != "mm" and digits.endswith("0")
        if sign == "." and not (
            self._may_group_by_points or marks or unit == "count" or round_figure
        ):
            return "."
        if len(likely) == 1:
            return likely[0]
        # A fourth decimal leaves one reading.
        clear = f"{small:g}" if digits.endswith("0") else f"{small:.4f}"
        raise UnreadableValue(
            f"{digits} could be {small:g} or {large:g}. Write {clear} or {large:g}.", "decimal"
        )
