"""What a file holds, before any of it has a meaning. Lines count from 1."""

from collections.abc import Sequence

from msgspec import Struct

from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.wording import quoted


class Mapping(Struct, eq=False, gc=False):
    line: int
    keys: tuple[str, ...]
    values: list["Node"]
    lines: Sequence[int] = ()  # of the keys; empty if all are on the mapping's own line

    def get_line(self, index: int) -> int:
        return self.lines[index] if self.lines else self.line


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
    """A cell that has no value to read."""

    reason: str


# Text stays as it was typed. Only a spreadsheet's number cells are floats.
Node = str | float | WithUnit | MissingValue | Mapping | Items | None


def with_unit(node: Node, unit: str | None) -> Node:
    return WithUnit(node, unit) if unit and isinstance(node, str | float) else node


def scalar(node: Node) -> tuple[str | float, str | None]:
    """A single value, and the unit that stands beside it."""
    if isinstance(node, str | float):
        return node, None
    if isinstance(node, WithUnit):
        return node.value, node.unit
    if isinstance(node, MissingValue):
        raise UnreadableValue(node.reason)
    raise UnreadableValue(f"found {described(node)}, but one value is needed.")


def read_text(node: Node) -> str:
    value = node if isinstance(node, str) else scalar(node)[0]
    return value.strip() if isinstance(value, str) else f"{value:.15g}"


def described(node: Node) -> str:
    if isinstance(node, Mapping):
        return "a block of keys"
    if isinstance(node, Items):
        return "a list"
    return "nothing" if node is None or isinstance(node, MissingValue) else quoted(read_text(node))
