"""The built-in tables of sheets, gauges and shaft steels."""

from functools import cache
from pathlib import Path
from typing import Annotated, Any, Literal

import msgspec
import yaml
from msgspec import Struct

from press_fatigue.model.quantities import Definition, Strength, doc
from press_fatigue.model.shaft import Group

DATA = Path(__file__).parent / "data"
LOADER = yaml.CSafeLoader if yaml.__with_libyaml__ else yaml.SafeLoader
INCH = 25.4

Family = Literal["steel", "galvanised", "stainless", "aluminium", "brass", "copper"]


class OwnSheet(Definition, frozen=True):
    """One of the shop's own sheets."""

    tensile_strength: Strength | None = None
    shear_strength: Strength | None = None
    family: Annotated[Family | None, doc("Lets a job give its thickness as a gauge.")] = None


class Sheet(Struct, frozen=True):
    names: tuple[str, ...]
    family: Family
    tensile: tuple[float, ...]  # the published range, or the one published figure
    generic: tuple[str, ...] = ()
    unverified: bool = False

    @property
    def tensile_strength(self) -> float:
        return sum(self.tensile) / len(self.tensile)


class ShaftSteel(Struct, frozen=True):
    names: tuple[str, ...]
    group: Group
    tensile_strength: float
    yield_strength: float


@cache
def table(name: str) -> Any:
    return yaml.load((DATA / f"{name}.yaml").read_bytes(), LOADER)


@cache
def sheets() -> tuple[Sheet, ...]:
    return msgspec.convert(table("sheets"), tuple[Sheet, ...])


@cache
def shaft_steels() -> tuple[ShaftSteel, ...]:
    return msgspec.convert(table("shaft-steels"), tuple[ShaftSteel, ...])


@cache
def gauges() -> dict[str, dict[int, float]]:
    """Thickness in mm, by family and gauge number."""
    return {
        family: {number: round(inches * INCH, 6) for number, inches in series.items()}
        for family, series in table("gauges").items()
    }
