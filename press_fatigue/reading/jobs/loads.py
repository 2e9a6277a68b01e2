"""The load that each record states, be it a job or a die, and one load laid over another."""

import math
from collections.abc import Container, Sequence
from typing import TypeVar

import numpy as np
from msgspec import Struct, structs

from press_fatigue.model.arrays import Bools, Floats, Indices, Texts, filled
from press_fatigue.model.columns import stacked, taken
from press_fatigue.reading.blocks.definitions import read_word
from press_fatigue.reading.blocks.records import Records
from press_fatigue.reading.formats.nodes import Node, read_text
from press_fatigue.reading.jobs.forces import (
    Forces,
    Suspects,
    read_channels,
    read_forces,
    read_suspects,
)
from press_fatigue.reading.jobs.holes import Holes, read_holes
from press_fatigue.reading.jobs.styles import Style, find_style, is_bare
from press_fatigue.reading.values.materials import Material, MaterialCatalogue, gauge_number
from press_fatigue.reading.values.quantities import read_amount

T = TypeVar("T", bound=Struct)
NO_MATERIAL = Material("", None)


class Sheets(Struct, frozen=True, kw_only=True):
    """The material and its strengths, which go together."""

    given: Bools
    typed: Texts
    material: Texts  # of Material
    looked_up: Bools  # the strengths are the material's
    tensile: Floats
    shear: Floats
    bare: Bools  # the strength that counts has no unit, and is not checked

    @property
    def known(self) -> Bools:
        return ~(np.isnan(self.tensile) & np.isnan(self.shear))


class Thicknesses(Struct, frozen=True, kw_only=True):
    given: Bools
    length: Floats
    gauge: Floats  # its number, in place of a length
    style: Floats


class Singles(Struct, frozen=True, kw_only=True):
    """The figures that stand each by itself."""

    force_factor: Floats
    reverse_force: Floats
    snap_through: Floats
    height: Floats
    ram_stroke: Floats
    pieces_per_stroke: Floats


class Origins(Struct, frozen=True, kw_only=True):
    """The record that gave each part. Those of the dies are counted first, then the jobs."""

    sheet: Indices
    thickness: Indices
    holes: Indices
    force: Indices
    suspect: Indices
    height: Indices
    ram_stroke: Indices


class Loads(Struct, frozen=True):
    sheet: Sheets
    thickness: Thicknesses
    holes: Holes
    force: Forces
    suspect: Suspects
    single: Singles
    origin: Origins

    def take(self, rows: Bools | Indices) -> "Loads":
        return Loads(*(taken(part, rows) for part in structs.astuple(self)))

    @classmethod
    def stacked(cls, loads: Sequence["Loads"]) -> "Loads":
        return Loads(*map(stacked, zip(*map(structs.astuple, loads), strict=True)))

    @property
    def calculable(self) -> Bools:
        return self.sheet.known & self.thickness.given & self.holes.given


class Materials(Struct, frozen=True):
    """The sheets that a log's jobs and dies may name."""

    catalogue: MaterialCatalogue
    bare: Container[str] = ()  # the shop's own whose strength has no unit


def read_checked(records: Records) -> Bools:
    """A shop's own column of that name may hold anything, such as initials."""
    strict = not records.is_table or "checked" in records.named
    return records.read("checked", lambda node: read_word(bool, node), False, strict).bools(bool)


def read_loads(
    records: Records, materials: Materials, rated: float | None, checked: Bools, first: int
) -> Loads:
    """`first` is the number of records before these."""
    rows = first + np.arange(records.count)
    singles = {key: records.numbers(key) for key in ("force_factor", "snap_through", "height")}
    return Loads(
        _sheets(records, materials, checked),
        _thicknesses(records, checked),
        read_holes(records, checked),
        read_forces(records, rated, checked),
        read_suspects(records, rated, checked),
        Singles(
            **singles,
            reverse_force=read_channels(records, "reverse_force", rated),
            ram_stroke=records.numbers("ram_stroke"),
            pieces_per_stroke=records.numbers("pieces_per_stroke", _counts_pieces(records)),
        ),
        Origins(**dict.fromkeys(Origins.__struct_fields__, rows)),
    )


def _counts_pieces(records: Records) -> Bools | bool:
    if not records.is_table or "pieces" in records.named:
        return True
    return ~(records.given("hours") | records.given("strokes"))


def _sheets(records: Records, materials: Materials, checked: Bools) -> Sheets:
    def find(node: Node) -> tuple[str, Material]:
        name = read_text(node)
        return name, (name and materials.catalogue.find(name)) or NO_MATERIAL

    named = records.read("material", find, ("", NO_MATERIAL))
    tensile, shear = records.numbers("tensile_strength"), records.numbers("shear_strength")
    looked_up = ~(records.given("tensile_strength") | records.given("shear_strength"))
    bare = np.select(
        [looked_up, np.isnan(shear)],
        [
            named.bools(lambda pair: pair[1].name in materials.bare),
            records.nodes("tensile_strength").bools(is_bare),
        ],
        records.nodes("shear_strength").bools(is_bare),
    )
    return Sheets(
        given=records.given("material") | ~looked_up,
        typed=named.objects(lambda pair: pair[0]),
        material=named.objects(lambda pair: pair[1]),
        looked_up=looked_up,
        tensile=np.where(looked_up, named.floats(lambda pair: pair[1].tensile_strength), tensile),
        shear=np.where(looked_up, named.floats(lambda pair: pair[1].shear_strength), shear),
        bare=bare & ~checked,
    )


def _thicknesses(records: Records, checked: Bools) -> Thicknesses:
    kind, nodes = records.kind("thickness"), records.nodes("thickness")

    def length(node: Node) -> float:
        return read_amount(node, kind, records.notation) if gauge_number(node) is None else math.nan

    return Thicknesses(
        given=records.given("thickness"),
        length=records.amounts("thickness", kind, length),
        gauge=nodes.floats(gauge_number),
        style=np.where(checked, Style.NONE, nodes.floats(find_style)),
    )


def apply_die_defaults(top: Loads, below: Loads, where: Bools) -> Loads:
    """`top`, which takes from `below` what it does not give, in some rows."""
    takes = {
        "sheet": where & ~top.sheet.given,
        "thickness": where & ~top.thickness.given,
        "holes": where & ~top.holes.given,
        "force": where & ~top.force.given,
        "suspect": where & ~top.force.given & (top.suspect.header == ""),
    } | {key: where & np.isnan(column) for key, column in structs.asdict(top.single).items()}
    takes["reverse_force"] = takes["snap_through"] = takes["reverse_force"] & takes["snap_through"]

    def by_key(key: str) -> dict[str, Floats]:
        upper, lower = (structs.asdict(getattr(loads, key)) for loads in (top, below))
        return {name: np.where(takes[name], lower[name], upper[name]) for name in upper}

    parts = ("sheet", "thickness", "holes", "force", "suspect")
    chosen = [_chosen(takes[key], getattr(below, key), getattr(top, key)) for key in parts]
    loads = Loads(*chosen, Singles(**by_key("single")), Origins(**by_key("origin")))  # type: ignore
    loads = structs.replace(loads, holes=_with_punches(loads.holes, top.holes, below.holes, where))

    recut = takes["force"] & loads.calculable & _changes_the_cut(top, below)
    loads.force.given[recut], loads.force.force[recut] = False, math.nan
    return loads


def _chosen(which: Bools, one: T, other: T) -> T:
    keys = one.__struct_fields__
    return type(one)(**{k: np.where(which, getattr(one, k), getattr(other, k)) for k in keys})


def _with_punches(holes: Holes, top: Holes, below: Holes, where: Bools) -> Holes:
    punches = np.where(where, filled(top.punches, below.punches), top.punches)
    settled = np.where(top.given, ~np.isnan(punches), ~np.isnan(top.punches))
    # Another count for a mixed die keeps its mix of holes.
    scale = np.where(holes.mixed & ~top.given, punches / below.punches, 1.0)
    return structs.replace(
        holes,
        punches=punches,
        outline=holes.outline * scale,
        most_punches=np.where(settled, math.nan, holes.most_punches),
        most_perimeter=np.where(settled, math.nan, holes.most_perimeter),
    )


def _changes_the_cut(top: Loads, below: Loads) -> Bools:
    """To repeat what the die says changes nothing."""

    def differ(one: Floats, other: Floats) -> Bools:
        return ~np.isclose(one, other, rtol=1e-9, equal_nan=True)

    sheet = differ(top.sheet.tensile, below.sheet.tensile) | differ(
        top.sheet.shear, below.sheet.shear
    )
    length = differ(top.thickness.length, below.thickness.length)
    gauge = differ(top.thickness.gauge, below.thickness.gauge)
    punches = filled(below.holes.punches, 1.0)
    return (
        (top.sheet.given & sheet)
        | (top.thickness.given & (length | gauge))
        | (top.holes.given & differ(top.holes.outline, below.holes.outline))
        | differ(filled(top.holes.punches, punches), punches)
    )
