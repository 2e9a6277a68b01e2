"""A kind of table, and what a log says of a shop's own headers."""

import re
from collections.abc import Callable, Container

from msgspec import Struct

from press_fatigue.reading.blocks.keys import find_key, name_and_unit
from press_fatigue.reading.values.spelling import fold

Needs = tuple[tuple[str, ...], ...]  # a column of each group


class OwnHeaders(Struct, frozen=True):
    """From an entry of `tables`."""

    columns: dict[str, tuple[str, ...]] = {}
    ignore: tuple[str, ...] = ()
    units: dict[str, str] = {}


class TableKind(Struct, frozen=True, kw_only=True):
    definition: type[Struct]
    noun: str
    needs: Needs
    hint: str = ""  # for a table that lacks what it needs
    first_needs: Needs = ()  # what the first release needed, where that was more
    anchors: tuple[str, ...] = ()  # a row with none of these may be a total or a line of text
    unread: frozenset[str] = frozenset()  # fields that this kind of table has no use for
    watched: Callable[[str], object] = lambda header: False  # may this unused column matter?
    own: OwnHeaders = OwnHeaders()

    def recognise(self, header: str) -> str | None:
        """The field that a header gives; for one of several columns of a field, that column."""
        header = tidy(header)
        key = find_key(self.definition, header)
        field = key.field if key else None
        for named, names in self.own.columns.items():
            for name in names:
                if is_named(header, name):
                    field = named if len(names) == 1 else f"{named} ({name})"
        # A row with a count of 0 and nothing else is passed over, but a counter may start there.
        return "counter (reading)" if field == "counter" else field

    def recognise_first(self, header: str) -> str | None:
        """As the first release did."""
        key = find_key(self.definition, tidy(header))
        return key.field if key and not key.rank else None


def lacking(needs: Needs, fields: Container[str]) -> list[tuple[str, ...]]:
    return [group for group in needs if not any(field in fields for field in group)]


def tidy(header: str) -> str:
    """On one line. A workbook may hold a line break as _x000D_."""
    return " ".join(re.sub("_x000[ADad]_", " ", header).split())


def is_named(header: str, name: str) -> bool:
    """
    >>> is_named("Ch1 (%)", "ch 1"), is_named("Ch10", "Ch1"), is_named("#", "%")
    (True, False, False)
    """
    stems = [header, *(stem for stem, _ in name_and_unit(header[:100]))]
    return fold(name) in map(fold, stems) if fold(name) else header == name
