"""Defines the nodes: what a file holds before it has a meaning. Lines count from 1."""

import re
from collections.abc import Iterator, Sequence
from itertools import repeat

from msgspec import Struct

from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.wording import quoted


class Mapping(Struct, eq=False, gc=False):
    line: int
    keys: tuple[str, ...]
    values: list["Node"]
    lines: Sequence[int] = ()  # of the keys; empty if all are on the mapping's own line

    @classmethod
    def from_entries(cls, line: int, entries: Sequence[tuple[str, "Node", int]]) -> "Mapping":
        keys, values = tuple(key for key, _, _ in entries), [value for _, value, _ in entries]
        return cls(line, keys, values, [at for _, _, at in entries])

    def get_line(self, index: int) -> int:
        return self.lines[index] if self.lines else self.line

    def entries(self) -> Iterator[tuple[str, "Node", int]]:
        """Yields each key with its value and its line."""
        return zip(self.keys, self.values, self.lines or repeat(self.line), strict=False)


class Items(Struct, eq=False, gc=False):
    line: int
    values: list["Node"]
    lines: list[int]
    tight: list[int]  # the values that follow a digit and a comma with no space, as in [1,5]


class WithUnit(Struct, frozen=True, gc=False):
    """A value whose unit stands in its header, its key or its cell's format."""

    value: str | float
    unit: str


class MissingValue(Struct, frozen=True):
    """A cell whose value cannot be known, such as a formula that was not calculated."""

    reason: str


# Text stays as it was typed. Only a spreadsheet's number cells are floats.
Value = str | float | WithUnit
Node = Value | MissingValue | Mapping | Items | None
Row = tuple[int, list[Node]]  # the line of a table's row, and its cells, with None for an empty one


def _unescape(escape: re.Match[str]) -> str:
    """Decodes a workbook's escape, such as _x000D_. A control character becomes a space."""
    character = chr(int(escape[1], 16))
    return character if character.isprintable() else " "


def clean_cell(text: str) -> str | None:
    """Returns a cell's text, or None if it is empty. People also write a dash for an empty cell."""
    if "_x" in text:
        text = re.sub("_x([0-9a-fA-F]{4})_", _unescape, text)
    text = text.strip()
    return text if text.strip("-–—") else None


def with_unit(node: Node, unit: str | None) -> Node:
    return WithUnit(node, unit) if unit and isinstance(node, str | float) else node


def scalar(node: Node) -> tuple[str | float, str | None]:
    """Returns a single value, and the unit that stands beside it."""
    if isinstance(node, str | float):
        return node, None
    if isinstance(node, WithUnit):
        return node.value, node.unit
    if isinstance(node, MissingValue):
        raise UnreadableValue(node.reason)
    raise UnreadableValue(f"One value is needed, not {described(node)}.")


def read_text(node: Node) -> str:
    value = node if isinstance(node, str) else scalar(node)[0]
    return value.strip() if isinstance(value, str) else f"{value:.15g}"


def described(node: Node) -> str:
    if isinstance(node, Mapping):
        return "a block of keys"
    if isinstance(node, Items):
        return "a list"
    return "nothing" if node is None or isinstance(node, MissingValue) else quoted(read_text(node))
