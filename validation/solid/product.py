"""The Kt that the product gives each shape, from its own functions."""

from press_fatigue.fatigue.crank_fillets import Loading, corner_margin, web_kt
from press_fatigue.fatigue.notches import Kind, SizedSteel, notch_factor
from press_fatigue.model import press as model
from press_fatigue.model.layout import find_layout
from press_fatigue.model.shaft import Bearing, Section, Segment, Shaft, Steel
from press_fatigue.model.site import Site
from press_fatigue.model.throw import Side, Throw
from validation.solid.shapes import Crank, Shoulder

ANY_STEEL = Steel(group="structural", tensile_strength=500, yield_strength=300)  # Kt ignores it


def shoulder_kt(shoulder: Shoulder, kind: Kind) -> float:
    section = Section(at=0, notch="shoulder", radius=shoulder.radius)
    site = Site(section, shoulder.diameter, shoulder.outer)
    kt = notch_factor(site, kind, SizedSteel.of(ANY_STEEL, shoulder.outer)).kt
    assert kt is not None  # only a keyway or press fit has none
    return kt


def seat_lever(shoulder: Shoulder) -> float:
    """Returns how much further in the moment is taken at a sheave's seat, in diameters."""
    journal, seat = (Segment(length=200, diameter=size) for size in shoulder[:2])
    bearings = (Bearing(at=100), Bearing(at=500))
    press = model.Press(
        strokes_per_minute=60,
        crank=model.Crank(at=(300,), eccentricity=10, rod_length=400, kind="sheave"),
        drive=model.Drive(at=0),
        shaft=Shaft(material=ANY_STEEL, segments=(journal, seat, journal), bearings=bearings),
    )
    face = find_layout(press).face_at(200)
    return face.lever_share / 4 if face else 0.0


def crank_kt(crank: Crank, side: Side, loading: Loading) -> float:
    """The fit with its margin, or the Kt of a shoulder up to the web's width if that is larger."""
    shoulder = _shoulder(crank, side)
    floor = shoulder_kt(shoulder, "torsion" if loading == "torsion" else "bending")
    return max(web_kt(_throw(crank), side, loading, shoulder.radius), floor)


def margin(crank: Crank, side: Side, loading: Loading) -> float:
    return corner_margin(_throw(crank), side, loading, _shoulder(crank, side).radius)


def _throw(crank: Crank) -> Throw:
    return Throw(
        journal=crank.journal,
        pin=crank.pin,
        eccentricity=crank.eccentricity,
        web_thickness=crank.web_thickness,
        web_width=crank.web_width,
    )


def _shoulder(crank: Crank, side: Side) -> Shoulder:
    if side == "pin":
        return Shoulder(crank.pin, crank.web_width, crank.pin_radius)
    return Shoulder(crank.journal, crank.web_width, crank.journal_radius)
