"""Curved quadratic tetrahedra for a shoulder or half a crank, cut along the plane z = 0.

The shaft's axis is x and the throw is y. The journal runs from x = 0 to its loaded end at x < 0.
The faces that the loads and the results need are named "loaded", "held", "cut", "journal" and
"pin"; the last two are the fillets.
"""

import math
from typing import Any

from netgen import occ
from ngsolve import Mesh

from validation.solid.shapes import Crank, Shoulder

Solid = Any  # netgen has no type annotations

ORDER = 2
STUB = 1.0  # the length of a journal or pin, in its own diameters
GRADING = 0.5  # how fast the elements grow away from a fillet
TOLERANCE = 1e-6  # mm
DIAGONAL = math.sqrt(0.5)


def shoulder_mesh(shoulder: Shoulder, fineness: float) -> Mesh:
    """Elements are r / fineness long in a fillet, and at most d / (2 fineness) elsewhere."""
    length, radius = STUB * shoulder.outer, shoulder.outer / 2
    body = occ.Cylinder((0, 0, 0), occ.X, radius, length)
    body *= occ.Box((0, -2 * radius, 0), (length, 2 * radius, 2 * radius))
    body.faces.Max(occ.X).name = "held"
    journal = _journal(shoulder.diameter, shoulder.radius, fineness)
    return _mesh(journal + body, shoulder.diameter, fineness)


def crank_mesh(crank: Crank, fineness: float) -> Mesh:
    """One journal, one web and the pin up to where it is held, meshed as `shoulder_mesh` is."""
    pin = _stub(crank.pin, crank.pin_radius, fineness, direction=1, fillet="pin", end="held")
    pin = pin.Move((crank.web_thickness, crank.eccentricity, 0))
    journal = _journal(crank.journal, crank.journal_radius, fineness)
    return _mesh(journal + _web(crank) + pin, crank.journal, fineness)


def _journal(diameter: float, radius: float, fineness: float) -> Solid:
    return _stub(diameter, radius, fineness, direction=-1, fillet="journal", end="loaded")


def _stub(
    diameter: float, radius: float, fineness: float, *, direction: int, fillet: str, end: str
) -> Solid:
    """Half a round bar that leaves a wall at x = 0 through a quarter-circle fillet."""

    def point(along: float, out: float) -> occ.gp_Pnt:
        return occ.Pnt(direction * along, out, 0)

    length, surface, sag = STUB * diameter, diameter / 2, radius * (1 - DIAGONAL)
    top, foot = point(0, surface + radius), point(radius, surface)
    outline = [
        occ.Segment(point(0, 0), top),
        occ.ArcOfCircle(top, point(sag, surface + sag), foot),
        occ.Segment(foot, point(length, surface)),
        occ.Segment(point(length, surface), point(length, 0)),
        occ.Segment(point(length, 0), point(0, 0)),
    ]
    stub = occ.Face(occ.Wire(outline)).Revolve(occ.Axis((0, 0, 0), occ.X), 180)
    for face in stub.faces:
        along = direction * face.center.x
        if along > length - TOLERANCE:
            face.name = end
        elif TOLERANCE < along < radius:
            face.name = fillet
            face.maxh = radius / fineness
    return stub


def _web(crank: Crank) -> Solid:
    """Half a plate with straight sides, rounded to its width about the journal and the pin."""

    def point(y: float, z: float) -> occ.gp_Pnt:
        return occ.Pnt(0, y, z)

    throw, half = crank.eccentricity, crank.web_width / 2
    slant = half * DIAGONAL
    outline = [
        occ.ArcOfCircle(point(-half, 0), point(-slant, slant), point(0, half)),
        occ.Segment(point(0, half), point(throw, half)),
        occ.ArcOfCircle(point(throw, half), point(throw + slant, slant), point(throw + half, 0)),
        occ.Segment(point(throw + half, 0), point(-half, 0)),
    ]
    return occ.Face(occ.Wire(outline)).Extrude(occ.Vec(crank.web_thickness, 0, 0))


def _mesh(solid: Solid, diameter: float, fineness: float) -> Mesh:
    for face in solid.faces:
        if abs(face.center.z) < TOLERANCE:
            face.name = "cut"
    geometry = occ.OCCGeometry(solid)
    mesh = Mesh(geometry.GenerateMesh(maxh=diameter / (2 * fineness), grading=GRADING))
    mesh.Curve(ORDER)
    return mesh
