"""Loads the tables of sheets, gauges and shaft steels, and their sources."""

import csv
from functools import cache
from pathlib import Path
from typing import Any

import msgspec
import yaml

from press_fatigue.model.materials import ShaftSteel, SheetMaterial
from press_fatigue.model.quantities import INCH

DATA = Path(__file__).parent
LOADER = yaml.CSafeLoader if yaml.__with_libyaml__ else yaml.SafeLoader


@cache
def _load(name: str) -> Any:
    return yaml.load((DATA / f"{name}.yaml").read_bytes(), LOADER)


@cache
def sheets() -> tuple[SheetMaterial, ...]:
    lines = (DATA / "sheets.csv").read_text("utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return tuple(map(_sheet, rows))


def _sheet(row: dict[str, Any]) -> SheetMaterial:
    limit, _, figures = row["tensile"].rpartition(" ")
    marked = f"{row['names']}|{row['generic']}".split("|")
    return SheetMaterial(
        names=_names(row["names"]),
        family=row["family"],
        tensile=tuple(map(float, figures.split("-"))),
        limit=limit,
        source=row["source"],
        generic=_names(row["generic"]),
        broad=tuple(name[1:] for name in marked if name.startswith("~")),
    )


def _names(cell: str) -> tuple[str, ...]:
    return tuple(cell.replace("~", "").split("|")) if cell else ()


@cache
def shaft_steels() -> tuple[ShaftSteel, ...]:
    return msgspec.convert(_load("shaft-steels"), tuple[ShaftSteel, ...])


@cache
def gauges() -> dict[str, dict[int, float]]:
    """Returns the thickness in mm, by family and gauge number."""
    return {
        family: {number: round(inches * INCH, 6) for number, inches in series.items()}
        for family, series in _load("gauges").items()
    }


def sources() -> dict[str, str]:
    """Returns the citation for each key that a row gives as its `source`."""
    return dict(_load("sources"))
