"""A worked calculation, written down step by step.

A step carries a value that the calculation has already made, beside the formula in symbols.
Nothing is calculated here. The tests evaluate each printed line and compare it with its value.
"""

import re
from typing import Literal

from msgspec import Struct

from press_fatigue.wording import significant

Origin = Literal["given", "looked up", "assumed", "calculated"]
DIGITS = 6
_SYMBOL = re.compile(r"\b[A-Za-z]\w*")


class Step(Struct, frozen=True):
    symbol: str
    meaning: str
    value: float
    unit: str
    origin: Origin
    formula: str | None = None
    numbers: str | None = None  # the formula with the numbers put into it


class Chapter(Struct):
    title: str
    steps: list[Step] = []
    remarks: list[str] = []


class CalculationTrace:
    def __init__(self, given: frozenset[str]) -> None:
        self.chapters: list[Chapter] = []
        self._given = given
        self._values: dict[str, float] = {}

    def chapter(self, title: str) -> None:
        self.chapters.append(Chapter(title))

    def remark(self, text: str) -> None:
        self.chapters[-1].remarks.append(text)

    def take(
        self, symbol: str, meaning: str, value: float, unit: str = "", origin: Origin = "given"
    ) -> None:
        """Write down an input."""
        self._add(Step(symbol, meaning, float(value), unit, origin))

    def was_given(self, key: str) -> bool:
        return key in self._given

    def setting(self, symbol: str, key: str, value: float, unit: str = "") -> None:
        """Write down an input that has a default."""
        self.take(symbol, key, value, unit, "given" if self.was_given(key) else "assumed")

    def step(self, symbol: str, meaning: str, formula: str, value: float, unit: str = "") -> None:
        numbers = _SYMBOL.sub(self._number, formula)
        self._add(Step(symbol, meaning, float(value), unit, "calculated", formula, numbers))

    def _add(self, step: Step) -> None:
        self._values[step.symbol] = step.value
        self.chapters[-1].steps.append(step)

    def _number(self, symbol: re.Match[str]) -> str:
        if symbol[0] not in self._values:
            return symbol[0]  # a function, or pi
        text = significant(self._values[symbol[0]], DIGITS)
        return f"({text})" if text.startswith("-") else text
