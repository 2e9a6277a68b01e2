"""The report of `materials`."""

from typing import Any

from msgspec import structs

from press_fatigue.data import tables
from press_fatigue.model.materials import ABOVE_MINIMUM, SheetMaterial
from press_fatigue.reports.blocks import Block, Bullets, Table
from press_fatigue.wording import NONE, fixed

# The width of the column of other names. They are wrapped here, so that no name is split.
_SHEET_NAMES, _STEEL_NAMES = 36, 26


def report() -> list[Block]:
    cited = [row.source for row in tables.sheets()] + [row.source for row in tables.shaft_steels()]
    keys = dict.fromkeys(key for key in [*cited, "gauges"] if key)
    numbers = {key: str(number) for number, key in enumerate(keys, 1)}
    return [
        *_sheet_tables(numbers),
        _shaft_table(numbers),
        _gauge_table(numbers["gauges"]),
        Bullets("Sources", [f"[{numbers[key]}] {tables.sources()[key]}." for key in keys]),
    ]


def _sheet_tables(numbers: dict[str, str]) -> list[Table]:
    families: dict[str, list[list[str]]] = {}
    for sheet in tables.sheets():
        cells = [
            sheet.names[0],
            f"{sheet.tensile_strength:g}",
            _published(sheet),
            numbers.get(sheet.source, "*"),
        ]
        names = [*sheet.names[1:], *(f"({name})" for name in sheet.generic)]
        families.setdefault(sheet.family, []).extend(_rows(cells, names, _SHEET_NAMES))
    headings = ["<Name", "Tensile\nMPa", "Range\nMPa", "Source", "<Also known as"]
    *others, last = (Table(f"Sheets: {name}", headings, rows) for name, rows in families.items())
    caption = (
        "The tool uses the middle of a range, a maximum as it is, or a minimum times "
        f"{ABOVE_MINIMUM:g}. A * marks an unverified row, for which no source was found. A name in "
        "brackets does not give the grade or the temper, so its row is a guess. The tool warns "
        "about both."
    )
    return [*others, structs.replace(last, caption=caption)]


def _published(sheet: SheetMaterial) -> str:
    figures = "-".join(f"{figure:g}" for figure in sheet.tensile)
    if sheet.limit:
        return f"{sheet.limit} {figures}"
    return figures if len(sheet.tensile) > 1 else NONE


def _rows(cells: list[str], names: list[str], width: int) -> list[list[str]]:
    rows = [[*cells, ""]]
    for number, name in enumerate(names, 1):
        if rows[-1][-1] and len(f"{rows[-1][-1]} {name},") > width:
            rows.append([""] * (len(cells) + 1))
        ending = "," if number < len(names) else ""
        rows[-1][-1] = f"{rows[-1][-1]} {name}{ending}".lstrip()
    return rows


def _shaft_table(numbers: dict[str, str]) -> Table:
    rows = []
    for steel in tables.shaft_steels():
        strengths = [fixed(steel.tensile_strength), fixed(steel.yield_strength)]
        cells = [steel.names[0], steel.group, *strengths, numbers[steel.source]]
        rows += _rows(cells, [*steel.names[1:], *steel.kin], _STEEL_NAMES)
    return Table(
        "Shaft steels",
        ["<Name", "<Group", "Tensile\nMPa", "Yield\nMPa", "Source", "<Also taken for"],
        rows,
        "The strengths hold at the reference diameter of DIN 743-3. +N means as rolled or "
        "normalised. The other steels of its group are quenched and tempered. If your shaft was "
        "not quenched and tempered, add +N to a name such as 1045. An alloy steel without that "
        "treatment is much weaker, so give its own strengths.",
    )


def _gauge_table(source: str) -> Table:
    series = tables.gauges()
    rows = [
        [str(number), *(fixed(family.get(number), 3) for family in series.values())]
        for number in sorted({number for family in series.values() for number in family})
    ]
    return Table(
        "Gauges",
        ["Gauge", *(f"{family.capitalize()}\nmm" for family in series)],
        rows,
        f"US gauges, from source {source}. Copper has several scales, so give its thickness.",
    )


def document() -> dict[str, Any]:
    sources = tables.sources()
    return {
        "sheets": [
            {
                "names": sheet.names,
                "generic_names": sheet.generic,
                "family": sheet.family,
                "tensile_strength_mpa": sheet.tensile_strength,
                "unverified": sheet.unverified,
                "source": None if sheet.unverified else sources[sheet.source],
            }
            for sheet in tables.sheets()
        ],
        "shaft_steels": [
            {
                "names": steel.names + steel.kin,
                "group": steel.group,
                "tensile_strength_mpa": steel.tensile_strength,
                "yield_strength_mpa": steel.yield_strength,
                "source": sources[steel.source],
            }
            for steel in tables.shaft_steels()
        ],
        "gauges_mm": tables.gauges(),
    }
