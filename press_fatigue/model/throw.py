"""The fillets where a crank meets the rest of the shaft."""

from typing import Literal

from msgspec import Struct

Side = Literal["pin", "journal"]


class Throw(Struct, frozen=True, kw_only=True):
    """A crank pin and one of its webs, in mm."""

    journal: float  # d
    pin: float  # D
    eccentricity: float  # e
    web_thickness: float  # w, along the shaft
    web_width: float  # b, across the throw


class Face(Struct, frozen=True, kw_only=True):
    """A face of a web, of an integral eccentric or of a sheave's seat."""

    at: float
    crank: int  # its index
    side: Side  # what the face meets
    inward: int  # 1 if the crank lies to its right, else -1
    throw: Throw | None = None  # of a web
    little_shear: bool = False  # so that the bending may be nearly pure
    lever_share: float = 1.0  # of d/4: how much further in a journal's moment is taken
