"""The shaft of a press. Positions run along x from the left end, and up is positive."""

import datetime
import math
from collections.abc import Iterable
from functools import cached_property
from itertools import accumulate
from typing import Annotated, Literal

from msgspec import Struct

from press_fatigue.model.quantities import (
    Definition,
    Force,
    Mass,
    Position,
    PositiveShare,
    Share,
    Size,
    Strength,
    Tonnage,
    doc,
    within,
)

ELASTIC_MODULUS = 210_000.0  # MPa
POISSON_RATIO = 0.3
DENSITY = 7_850e-9  # kg/mm3
GRAVITY = 9.80665  # m/s2
SAME_PLACE = 1e-6  # mm: positions this close differ by rounding alone

Group = Literal["structural", "quenched-tempered", "case-hardening"]
Notch = Literal["plain", "shoulder", "groove", "keyway", "press-fit", "cross-hole"]
Finish = Literal["mirror", "polished", "ground", "fine-turned", "rough-turned", "scaled"]

DEFAULT_FINISH: Finish = "fine-turned"
ROUGHNESS: dict[Finish, float] = {  # Rz in micrometres
    "mirror": 1,
    "polished": 1.6,
    "ground": 6.3,
    "fine-turned": 12.5,
    "rough-turned": 40,
    "scaled": 200,
}

StressConcentration = Annotated[float, within(1, 100)]
Until = Annotated[datetime.date | None, doc("The day on which it was corrected or removed.")]
UNKNOWN_STEEL = "unknown, taken for C45+N"  # the name of the steel that `material: unknown` gives


class Steel(Definition, frozen=True, kw_only=True):
    """The shaft's material, or the name of a built-in steel."""

    name: str = ""
    group: Group
    tensile_strength: Strength
    yield_strength: Strength
    measured: Annotated[bool, doc("The strengths were measured on this shaft itself.")] = False


class Hardness(Definition, frozen=True):
    """A reading on a face of the shaft that is not hardened, such as 230 HB or 240 HV."""

    value: Annotated[float, within(80, 1000)]
    scale: Literal["HB", "HV"]

    def __str__(self) -> str:
        return f"{self.value:g} {self.scale}"


class Segment(Definition, frozen=True):
    """A length of one diameter, or a crank's web. Segments follow each other from x = 0."""

    length: Size
    diameter: Size | None = None
    web_width: Annotated[Size | None, doc("Across the throw, in place of diameter.")] = None

    @property
    def size(self) -> float:
        """A web counts as a round segment of its width."""
        return self.diameter or self.web_width or math.nan


class ShaftPart(Struct, frozen=True):
    """The shaft from one step to the next."""

    start: float
    end: float
    diameter: float  # or a web's width
    is_web: bool


class Mount(Definition, frozen=True):
    """What a press's bearing shares with a shaft file's support."""

    at: Position
    stiffness: Annotated[float, within(1e-6, 1e20, "N/mm")] | None = None
    offset: Annotated[Position, doc("Wear or misalignment, positive up.")] = 0.0


class Bearing(Mount, frozen=True):
    """A bearing, or just the position of its middle."""

    length: Annotated[Size | None, doc("Of a plain bush. A rolling bearing has none.")] = None
    until: Until = None  # of the offset

    @property
    def span(self) -> tuple[float, float]:
        half = (self.length or 0.0) / 2
        return self.at - half, self.at + half


class Weight(Definition, frozen=True):
    """What every steady load may have. `side` is positive along the rod's side force."""

    name: str = ""
    mass: Mass | None = None
    down: Force | None = None
    side: Force | None = None

    @property
    def up(self) -> float:
        return -(self.down or 0.0) - GRAVITY * (self.mass or 0.0)


class SteadyLoad(Weight, frozen=True, kw_only=True):
    """A steady load, such as the flywheel's weight or a belt's pull."""

    at: Position
    until: Until = None


class Section(Definition, frozen=True, kw_only=True):
    """A place where a crack could start."""

    name: str = ""
    at: Position
    notch: Notch
    radius: Annotated[Size | None, doc("Of the fillet, the groove or the cross hole.")] = None
    diameter: Annotated[Size | None, doc("At the root of a groove.")] = None
    finish: Finish | None = None
    roughness: Annotated[float, within(1e-3, 2000, "um"), doc("Rz.")] | None = None
    kt_bending: StressConcentration | None = None
    kt_torsion: StressConcentration | None = None
    notch_sensitivity: Annotated[Share | None, doc("Method erdem only.")] = None
    surface_factor: Annotated[PositiveShare | None, doc("Method erdem only.")] = None
    size_factor: Annotated[PositiveShare | None, doc("Method erdem only.")] = None

    @property
    def describes_fillet(self) -> bool:
        """Whether it stands for the fillet of a step at its place."""
        own_kt = self.notch == "plain" and self.kt_bending is not None
        return own_kt or self.notch in ("shoulder", "groove")

    @property
    def holds_hub(self) -> bool:
        return self.notch in ("keyway", "press-fit")


class Inspection(Definition, frozen=True):
    """A test of the shaft for cracks."""

    date: datetime.date
    result: Literal["clean", "cracked"]
    straight: Annotated[bool, doc("The run-out was checked too, and the shaft is straight.")] = (
        False
    )
    note: str = ""


class Incident(Definition, frozen=True):
    """A crash of the press, such as a double blank or a wrong shut height."""

    date: datetime.date
    force: Annotated[Tonnage | None, doc("If a monitor measured it, with its unit.")] = None
    note: str = ""


class ShaftOptions(Definition, frozen=True):
    """What a press's shaft shares with a shaft file."""

    sections: tuple[Section, ...] = ()
    self_weight: Annotated[bool, doc("Count the shaft's own weight.")] = True
    extra_sections: Annotated[bool, doc("Also assess the shaft at cranks and bearings.")] = True
    installed: Annotated[datetime.date | None, doc("Earlier jobs ran on another shaft.")] = None


def segment_edges(lengths: Iterable[float]) -> list[float]:
    """Where each segment starts, and where the last one ends."""
    return [round(x, 9) for x in accumulate(lengths, initial=0.0)]


class Shaft(ShaftOptions, frozen=True, kw_only=True, dict=True):
    """A solid, stepped shaft on two or more bearings."""

    material: Steel
    hardness: Hardness | None = None
    segments: tuple[Segment, ...]
    bearings: tuple[Bearing, ...]
    loads: tuple[SteadyLoad, ...] = ()
    inspections: tuple[Inspection, ...] = ()
    incidents: tuple[Incident, ...] = ()
    checked: Annotated[bool, doc("Confirms that its unusual sizes or layout are right.")] = False

    @cached_property
    def edges(self) -> list[float]:
        return segment_edges(segment.length for segment in self.segments)

    @cached_property
    def own_tests(self) -> list[Inspection]:
        """This shaft's tests, by date. A crack on the day of `installed` was in the old shaft."""
        installed = self.installed or datetime.date.min
        own = (
            test
            for test in self.inspections
            if test.date > installed or (test.date == installed and test.result == "clean")
        )
        return sorted(own, key=lambda test: test.date)

    @property
    def own_incidents(self) -> list[Incident]:
        """The crashes since this shaft was installed, by date."""
        own = (i for i in self.incidents if i.date >= (self.installed or datetime.date.min))
        return sorted(own, key=lambda incident: incident.date)

    @property
    def untested_incidents(self) -> list[Incident]:
        """A crash of unknown force may have bent the shaft, so its test must show it straight."""
        return [
            incident
            for incident in self.own_incidents
            if incident.date > (self.last_clean_test(not incident.force) or datetime.date.min)
        ]

    def last_clean_test(self, straight: bool = False) -> datetime.date | None:
        """With `straight`, only a test that also checked the run-out counts."""
        clean = [test for test in self.own_tests if test.result == "clean"]
        return max((test.date for test in clean if test.straight or not straight), default=None)

    @cached_property
    def repair_dates(self) -> list[datetime.date]:
        """The days on which an offset or a steady load ended. They divide the past into periods.

        Period 0 lies before the first of these days, and the last period goes on into the future.
        """
        ends = [load.until for load in self.loads] + [bearing.until for bearing in self.bearings]
        return sorted({day for day in ends if day})

    @property
    def largest_diameter(self) -> float:
        """The largest diameter of the round segments. Webs do not count."""
        return max(part.diameter for part in self.parts if not part.is_web)

    @cached_property
    def parts(self) -> list[ShaftPart]:
        parts: list[ShaftPart] = []
        for segment, start, end in zip(self.segments, self.edges, self.edges[1:], strict=False):
            size, is_web = segment.size, segment.web_width is not None
            if (
                parts
                and is_web == parts[-1].is_web
                and abs(size - parts[-1].diameter) <= SAME_PLACE
            ):
                start = parts.pop().start
            parts.append(ShaftPart(start, end, size, is_web))
        return parts

    @cached_property
    def steps(self) -> list[float]:
        """The places at which the diameter changes."""
        return [part.start for part in self.parts[1:]]

    def beside(self, part: ShaftPart) -> list[ShaftPart]:
        index = self.parts.index(part)
        return [other for at, other in enumerate(self.parts) if abs(at - index) == 1]

    def part_at(self, x: float) -> ShaftPart:
        """Returns the part at a place. At a step, that is the thinner part."""
        return min(self._parts_at(x), key=lambda part: part.diameter)

    def diameters_at(self, x: float) -> tuple[float, float]:
        """The smaller and the larger diameter at x. They differ only at a step."""
        diameters = [part.diameter for part in self._parts_at(x)]
        return min(diameters), max(diameters)

    def _parts_at(self, x: float) -> list[ShaftPart]:
        return [p for p in self.parts if p.start - SAME_PLACE <= x <= p.end + SAME_PLACE]
