"""The columns that a log names itself, and the units that it gives them."""

from press_fatigue.reading.blocks.keys import Key, get_fields, header_unit, name_and_unit
from press_fatigue.reading.diagnostics import Diagnostics, Place
from press_fatigue.reading.tables.layout import TableKind, is_named, tidy
from press_fatigue.reading.values import units
from press_fatigue.reading.values.quantities import get_quantity
from press_fatigue.reading.values.spelling import fold, suggestion
from press_fatigue.wording import list_some, quoted


def named_columns(
    layout: TableKind, texts: dict[int, str], place: Place, diagnostics: Diagnostics
) -> dict[int, Key]:
    keys: dict[int, Key] = {}
    for field, names in layout.own.columns.items():
        for name in names:
            matches = _matches(texts, name)
            if not matches:
                headers = f"It has {list_some([quoted(text) for text in texts.values()], 12)}."
                hint = suggestion(name, {fold(text): text for text in texts.values()}, headers)
                diagnostics.error(place, f"has no column {quoted(name)} for the {field}. {hint}")
            elif len(matches) > 1:
                diagnostics.error(place, f"has several columns {quoted(name)}. Name one in full.")
            elif matches[0] in keys:
                diagnostics.error(place, f"column {quoted(name)} is named twice under columns.")
            else:
                keys[matches[0]] = Key(field, _unit_in(texts[matches[0]], field, layout))
    return keys


def _matches(texts: dict[int, str], name: str) -> list[int]:
    """The headers that are spelt most like the name."""
    return (
        [index for index, text in texts.items() if text == tidy(name)]
        or [index for index, text in texts.items() if fold(text) == fold(name) != ""]
        or [index for index, text in texts.items() if is_named(text, name)]
    )


def _unit_in(header: str, field: str, layout: TableKind) -> str | None:
    written = "%" if "%" in header else next((unit for _, unit in name_and_unit(header)), "")
    kind = get_quantity(get_fields(layout.definition)[field].type)
    # Brackets also hold remarks, as in "Pieces (good)". Where a unit matters, one is not guessed.
    harmless = field in layout.own.units or (kind and kind.unit == "count")
    if not written or (harmless and not units.is_unit(written)):
        return None
    return header_unit(layout.definition, field, written)


def agree(in_header: str, in_log: str) -> bool:
    """
    >>> agree("tons", "US ton"), agree("tf", "tonne"), agree("kN", "tonne"), agree("t", "kN")
    (True, True, False, False)
    """
    one, other = units.unit_key(in_header), units.unit_key(in_log)
    if one in units.TONS:
        return any(agree(ton, in_log) for ton in ("tonne", "US ton", "long ton"))
    return one == other or any(
        one in factors and factors[one] == factors.get(other) for factors in units.FACTORS.values()
    )
