"""Defines sheet materials and shaft steels."""

from typing import Annotated, Literal

from msgspec import Struct

from press_fatigue.model.quantities import Definition, Strength, doc
from press_fatigue.model.shaft import Group

Family = Literal["steel", "galvanised", "stainless", "aluminium", "brass", "copper"]
# Sheet is delivered above its minimum: the middle of a published range lies about this far above.
ABOVE_MINIMUM = 1.15


class OwnSheet(Definition, frozen=True):
    """One of the shop's own sheets."""

    tensile_strength: Strength | None = None
    shear_strength: Strength | None = None
    family: Annotated[Family | None, doc("Lets a job give its thickness as a gauge.")] = None


class SheetMaterial(Struct, frozen=True):
    names: tuple[str, ...]
    family: Family
    tensile: tuple[float, ...]  # the published range, or the one published figure
    limit: Literal["", "min", "max"]  # says if the one figure is a minimum or a maximum
    source: str
    generic: tuple[str, ...]
    broad: tuple[str, ...]  # names such as "steel", which do not count beside a grade

    @property
    def tensile_strength(self) -> float:
        if self.limit == "min":
            return float(round(self.tensile[0] * ABOVE_MINIMUM))
        return sum(self.tensile) / len(self.tensile)

    @property
    def unverified(self) -> bool:
        return not self.source


class ShaftSteel(Struct, frozen=True):
    names: tuple[str, ...]
    kin: tuple[str, ...]  # the material numbers and foreign grades that are read as this steel
    group: Group
    tensile_strength: float
    yield_strength: float
    source: str
