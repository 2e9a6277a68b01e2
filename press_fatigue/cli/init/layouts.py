"""The kinds of press, the sizes that a caliper gives for each, and the shaft that follows.

Places along the shaft are counted from the end with the flywheel or gear. Its seat is taken to
reach from that end to the first bearing, which puts the seat's shoulder at the worst place.
"""

from collections.abc import Callable
from typing import Any

from msgspec import Struct

Sizes = dict[str, Any]  # in mm. A size that is not known is None.


def tidy(length: float) -> float:
    """Rounds a length, so that a whole number is written without a decimal point."""
    return int(rounded) if (rounded := round(length, 6)) == int(rounded) else rounded


class Size(Struct, frozen=True):
    key: str
    question: str
    hint: str
    usual: Callable[[Sizes], float]  # stands in for it while the earlier answers are checked
    unknown: str | None = None  # what follows if it is not known; None if it is needed
    may_be_zero: bool = False


class ShaftPlan:
    """Builds the lists of a press file, from the drive's end to the other."""

    def __init__(self, sizes: Sizes) -> None:
        self._sizes, self.end = sizes, 0.0
        self.segments: list[tuple[dict[str, float], str]] = []
        self.bearings: list[dict[str, float]] = []
        self.sections: list[dict[str, Any]] = []
        self.crank_at, self.crank_kind = 0.0, ""
        self.drive = "gear" if sizes["geared"] else "flywheel"
        self.drive_at = self.add(f"the {self.drive}'s seat", 2 * sizes["overhang"], sizes["seat"])
        self.notch(f"{self.drive} key", self.drive_at, "keyway")
        self.fillet(f"{self.drive} shoulder", "seat_fillet")

    def add(self, name: str, length: float, size: float, key: str = "diameter") -> float:
        """Adds a segment, and returns the place of its middle."""
        before = self.segments[-1][0] if self.segments else {}
        if before.get("diameter") == size and key == "diameter":  # no step, and so no fillet
            self.sections = [s for s in self.sections if s["at"] != tidy(self.end)]
        self.segments.append(({"length": tidy(length), key: size}, name))
        self.end += length
        return tidy(self.end - length / 2)

    def bearing(self, start: float, length: float) -> None:
        middle = {"at": tidy(start + length / 2)}
        self.bearings.append(middle | {"length": length} if self._sizes["bushes"] else middle)

    def journal(self, diameter: float, length: float, before: float, after: float) -> None:
        """Adds a journal with its bearing, and with a gap before and after that."""
        self.bearing(self.end + before, length)
        self.add("journal", before + length + after, diameter)

    def fillet(self, name: str, key: str) -> None:
        self.notch(name, self.end, "shoulder", self._sizes[key])

    def notch(self, name: str, at: float, notch: str, radius: float | None = None) -> None:
        section = {"name": name, "at": tidy(at), "notch": notch}
        self.sections.append(section | {"radius": tidy(radius)} if radius else section)


class Layout(Struct, frozen=True):
    title: str
    template: str
    sketch: list[str]
    sizes: list[Size]
    build: Callable[[ShaftPlan, Sizes], None]


def _times(factor: float, key: str = "journal") -> Callable[[Sizes], float]:
    return lambda sizes: factor * sizes[key]


def _radius(key: str, where: str) -> Size:
    hint = "Use a radius gauge. This size matters more than any other."
    unknown = "A sharp fillet of 1 mm is assumed, which is cautious. A true size may help a lot."
    return Size(key, f"Fillet radius {where}", hint, _times(0.02), unknown)


def _gap(between: str) -> Size:
    hint = "Measure along the shaft. Type 0 if they touch."
    return Size("gap", f"Gap from {between}", hint, _times(0.05), may_be_zero=True)


def _rod_width(key: str) -> Size:
    unknown = "The rod's force is taken to act at one point, which is cautious."
    return Size("rod_width", "Width of the rod's bearing", "", _times(0.8, key), unknown)


_ALONG = "Measure along the shaft."
_JOURNAL = Size(
    "journal",
    "Journal diameter",
    "The journal is the part of the shaft that runs in a main bearing.",
    lambda sizes: round((sizes["rating"] / 50) ** 0.5) if sizes["rating"] else 100,
)
_BEARING = Size("bearing", "Length of one main bearing", _ALONG, _times(1.5))
_SEAT = [
    Size("seat", "Shaft diameter under the {drive}", "Measure at the shaft's end.", _times(0.9)),
    _radius("seat_fillet", "at the step behind the {drive}"),
    Size(
        "overhang",
        "Overhang, from the {drive}'s middle to the edge of its bearing",
        _ALONG,
        _times(0.7),
    ),
]
GEAR = Size(
    "gear",
    "Gear diameter, to the middle of the teeth",
    "It sets the tooth force.",
    _times(8, "seat"),
)
ROD = Size(
    "rod",
    "Length of the connecting rod, between its two centres",
    "A tape measure is exact enough.",
    _times(6, "stroke"),
)


def _crankshaft(plan: ShaftPlan, s: Sizes) -> None:
    plan.journal(s["journal"], s["bearing"], 0, s["gap"])
    plan.fillet("journal fillet", "journal_fillet")
    plan.add("web", s["web"], s["web_width"], "web_width")
    plan.fillet("pin fillet", "pin_fillet")
    plan.crank_at = plan.add("pin", s["pin_length"], s["pin"])
    if s["oil_hole"]:
        plan.notch("oil hole", plan.crank_at, "cross-hole", s["oil_hole"] / 2)
    plan.fillet("far pin fillet", "pin_fillet")
    plan.add("web", s["web"], s["web_width"], "web_width")
    plan.fillet("far journal fillet", "journal_fillet")
    plan.journal(s["journal"], s["bearing"], s["gap"], 0)


def _eccentric(plan: ShaftPlan, s: Sizes, kind: str = "eccentric") -> None:
    plan.journal(s["journal"], s["bearing"], 0, s["gap"])
    _crank_seat(plan, s, kind)
    plan.journal(s["journal"], s["bearing"], s["gap"], 0)


def _crank_seat(plan: ShaftPlan, s: Sizes, kind: str) -> None:
    plan.fillet("drive side fillet", "crank_fillet")
    name = "eccentric" if kind == "eccentric" else "under the sheave"
    plan.crank_at, plan.crank_kind = plan.add(name, s["crank_length"], s["crank"]), kind
    if kind == "sheave":
        plan.notch("sheave key", plan.crank_at, "keyway")
    plan.fillet("far side fillet", "crank_fillet")


def _three_bearing(plan: ShaftPlan, s: Sizes) -> None:
    plan.journal(s["journal"], s["bearing"], 0, 0)
    plan.fillet("journal 1", "journal_fillet")
    plan.add("the long part", s["span"], s["middle"])
    plan.fillet("journal 2", "journal_fillet")
    plan.journal(s["journal"], s["bearing"], 0, s["gap"])
    _crank_seat(plan, s, "sheave")
    plan.journal(s["end_journal"], s["bearing"], s["gap"], 0)


def _overhung(plan: ShaftPlan, s: Sizes) -> None:
    plan.bearing(plan.end, s["rear_bearing"])
    plan.journal(s["journal"], s["bearing"], s["rear_bearing"] + s["span"], s["gap"])
    plan.fillet("journal fillet", "journal_fillet")
    if s["collar_length"]:
        key = "web_width" if s["on_cheek"] else "diameter"
        plan.add("cheek" if s["on_cheek"] else "collar", s["collar_length"], s["collar"], key)
        plan.fillet("nose fillet", "nose_fillet")
    plan.crank_at = plan.add("nose", s["nose_length"], s["nose"])
    if not s["on_cheek"]:
        plan.crank_kind = "sheave"
        plan.notch("nose key", plan.crank_at, "keyway")


_SHEAVE = [
    Size("crank", "Shaft diameter under the sheave", "It is the sheave's bore.", _times(1.1)),
    Size("crank_length", "Length of that part of the shaft", _ALONG, _times(1.3)),
    _radius("crank_fillet", "at the steps beside the sheave"),
    _gap("a main bearing to that part"),
    _rod_width("crank_length"),
]

LAYOUTS = [
    Layout(
        "Crankshaft: the rod runs on a pin between two webs",
        "crankshaft",
        [
            "                        web      pin     web",
            "  drive                #####============#####",
            "   ||      journal     #####            #####     journal",
            "===||===|==============#####            #####==============",
            "        [--bearing--]gap                   gap[--bearing--]",
        ],
        [
            _JOURNAL,
            _BEARING,
            _gap("a main bearing to its web"),
            _radius("journal_fillet", "between journal and web"),
            Size("pin", "Pin diameter", "The rod runs on the pin.", _times(1.25)),
            Size("pin_length", "Pin length, from web to web", _ALONG, _times(1.1, "pin")),
            _radius("pin_fillet", "between pin and web"),
            Size(
                "oil_hole",
                "Diameter of an oil hole across the pin (0 if it has none)",
                "A hole in the rod does not count.",
                _times(0),
                may_be_zero=True,
            ),
            Size("web", "Thickness of a web, along the shaft", _ALONG, _times(0.6)),
            Size(
                "web_width",
                "Width of a web, at right angles to the throw",
                "Seen from the shaft's end with the pin at the top, it is from left to right.",
                lambda sizes: 1.3 * max(sizes["pin"], sizes["journal"]),
            ),
            _rod_width("pin_length"),
            *_SEAT,
        ],
        _crankshaft,
    ),
    Layout(
        "Eccentric shaft: the rod runs on a disc that is one piece with the shaft",
        "eccentric",
        [
            "  drive                %%%%%%%%%%%%%%",
            "   ||      journal     %% eccentric %     journal",
            "===||===|==============%%%%%%%%%%%%%%==============",
            "        [--bearing--]gap           gap[--bearing--]",
        ],
        [
            _JOURNAL,
            _BEARING,
            _gap("a main bearing to the eccentric"),
            Size("crank", "Diameter of the eccentric", "The rod runs on it.", _times(1.6)),
            Size("crank_length", "Length of the eccentric", _ALONG, _times(1.3)),
            _radius("crank_fillet", "between journal and eccentric"),
            _rod_width("crank_length"),
            *_SEAT,
        ],
        _eccentric,
    ),
    Layout(
        "Overhung: the shaft runs from back to front, and the rod hangs on its nose",
        "overhung",
        [
            "  drive                                    collar   rod",
            "   ||                 journal                 ||  [=====]",
            "===||===|=====================================||=========  nose",
            "        [-rear bearing-]   [-front bearing-]gap",
        ],
        [
            _JOURNAL,
            Size("rear_bearing", "Length of the rear bearing", _ALONG, _times(1.2)),
            Size("bearing", "Length of the front bearing", _ALONG, _times(1.5)),
            Size("span", "Free distance between the two bearings", _ALONG, _times(2)),
            _gap("the front bearing to the {collar}"),
            Size(
                "collar_length",
                "Thickness of the {collar}, along the shaft{if_none}",
                _ALONG,
                _times(0.4),
                may_be_zero=True,
            ),
            Size("collar", "{collar_size} of the {collar}", "", _times(1.6)),
            _radius("journal_fillet", "at the front end of the journal"),
            Size("nose", "Nose diameter", "Measure inside any eccentric bush.", _times(0.8)),
            Size("nose_length", "Nose length", "The rod acts at its middle.", _times(0.8)),
            _radius("nose_fillet", "between {collar} and nose"),
            _rod_width("nose_length"),
            *_SEAT,
        ],
        _overhung,
    ),
    Layout(
        "Sheave: a separate eccentric is keyed on, between two bearings",
        "press",
        [
            "  drive                    sheave",
            "   ||      journal      [==========]      journal",
            "===||===|==============|====key=====|==============",
            "        [--bearing--]gap           gap[--bearing--]",
        ],
        [_JOURNAL, _BEARING, *_SHEAVE, *_SEAT],
        lambda plan, sizes: _eccentric(plan, sizes, "sheave"),
    ),
    Layout(
        "Three bearings: a long shaft, with a keyed sheave between the last two",
        "three-bearing",
        [
            "  drive                                          sheave",
            "   ||    journal      long part      journal    [======]    journal",
            "===||===|=========|===============|===========|===key====|==========",
            "        [-bearing-]               [bearing]gap          gap[bearing]",
        ],
        [
            _JOURNAL,
            _BEARING,
            Size("middle", "Diameter of the long part", "", _times(1.1)),
            Size("span", "Length of the long part, between its bearings", _ALONG, _times(8)),
            _radius("journal_fillet", "at the ends of the long part"),
            Size("end_journal", "Diameter of the last journal, beyond the sheave", "", _times(0.9)),
            *_SHEAVE,
            *_SEAT,
        ],
        _three_bearing,
    ),
]


def is_needed(size: Size, sizes: Sizes) -> bool:
    """Tells whether the shaft has the part that a size belongs to, by the answers so far."""
    if size.key in ("collar", "nose_fillet"):
        return bool(sizes["collar_length"])
    if size.key == "seat_fillet":
        return bool(sizes["seat"] != sizes["journal"])
    if size.key == "crank_fillet":
        return bool(
            {sizes["journal"], sizes.get("end_journal", sizes["journal"])} - {sizes["crank"]}
        )
    if size.key == "journal_fillet" and "middle" in sizes:
        return bool(sizes["middle"] != sizes["journal"])
    return size is not GEAR or bool(sizes["geared"])
