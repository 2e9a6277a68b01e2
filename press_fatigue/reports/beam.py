"""The report of `shaft`. A column that has nothing to show is left out."""

import math
from collections.abc import Iterable, Sequence

from press_fatigue import wording
from press_fatigue.calculators.beam import BeamResult, Point, Reaction
from press_fatigue.reports.blocks import Block, Bullets, Heading, Table, bullets

_FORCES = {
    "moment_nmm": "Moment\nN m",
    "side_moment_nmm": "Side moment\nN m",
    "torque_nmm": "Torque\nN m",
    "axial_n": "Axial\nN",
}
_REACTIONS = {"vertical_n": "Vertical\nN", "horizontal_n": "Horizontal\nN", **_FORCES}
_SHAPE = {
    "deflection_mm": "Deflection\nmm",
    "side_deflection_mm": "Sideways\nmm",
    "slope_rad": "Slope\nrad",
    "side_slope_rad": "Side slope\nrad",
    "twist_rad": "Twist\nrad",
}


def _figure(value: float) -> str:
    return wording.fixed(value) if abs(value) >= 1e4 else wording.significant(value, 4)


def _table(
    title: str, items: Sequence[Point | Reaction], headings: dict[str, str], caption: str
) -> Table:
    """Leaves out each column of zeros, except for the first column of `headings`."""
    columns: dict[str, Iterable[str]] = {}
    for key, heading in headings.items():
        values = [getattr(item, key) / (1e3 if key.endswith("_nmm") else 1) for item in items]
        if not columns or any(abs(value) > 0 for value in values):
            columns[heading] = map(_figure, values)
    places = (wording.significant(item.at_mm, 6) for item in items)
    rows = [list(row) for row in zip(places, *columns.values(), strict=True)]
    return Table(title, ["At\nmm", *columns], rows, caption)


def _stress_table(result: BeamResult) -> Table:
    material = result.beam.material
    rows = [
        [
            wording.significant(p.at_mm, 6),
            *(wording.fixed(value, 2) for value in (p.normal_mpa, p.shear_mpa, *p.principal_mpa)),
            *(wording.fixed(value, 2) for value in (p.tresca_mpa, p.von_mises_mpa)),
        ]
        for p in result.points
    ]
    names = ("Normal", "Shear", "High", "Low", "Tresca", "von Mises")
    headings = ["At\nmm", *(f"{name}\nMPa" for name in names)]
    caption = "High and low are the principal stresses."
    if material:
        headings.append("Yield\nsafety")
        for row, point in zip(rows, result.points, strict=True):
            row.append(wording.safety(point.yield_safety))
        caption += f" The yield safety factor is {material.yield_strength:g} MPa over von Mises."
    return Table("Stress", headings, rows, caption)


def report(result: BeamResult) -> list[Block]:
    beam, mm = result.beam, wording.millimetres
    moment, deflection, stress = (
        result.largest_moment,
        result.largest_deflection,
        result.largest_stress,
    )
    largest = [
        f"Bending moment: {_figure(moment.moment / 1e3)} N m at {mm(moment.at_mm)}",
        f"Deflection: {_figure(deflection.deflection)} mm at {mm(deflection.at_mm)}",
    ]
    if stress:
        line = f"Von Mises stress: {_figure(stress.von_mises_mpa)} MPa at {mm(stress.at_mm)}"
        if math.isfinite(stress.yield_safety):
            line += f" (yield safety factor: {wording.safety(stress.yield_safety)})"
        largest.append(line)
    summary = f"{mm(beam.edges[-1])} long, on {wording.counted(len(beam.bearings), 'support')}"
    return [
        Heading(beam.name, [summary]),
        _table("Reactions", result.reactions, _REACTIONS, "Up and anticlockwise are positive."),
        _table("Internal forces", result.points, _FORCES, "A positive moment makes the beam sag."),
        _table("Deformation", result.points, _SHAPE, ""),
        *([_stress_table(result)] if stress else []),
        *bullets("Assumptions", result.assumptions),
        Bullets("Largest values, for both planes together", largest),
    ]
