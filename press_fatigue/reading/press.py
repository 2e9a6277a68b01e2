"""Reads a press, and makes the checks that involve several of its values."""

import datetime
import math
import re
from pathlib import Path

from msgspec import Struct, structs

from press_fatigue.model.log import LogFile
from press_fatigue.model.press import Press
from press_fatigue.model.quantities import KILONEWTON, ForceUnit
from press_fatigue.model.shaft import SAME_PLACE, Section, Segment, Shaft
from press_fatigue.model.site import Site
from press_fatigue.reading import geometry
from press_fatigue.reading.blocks import BlockReader, Entries
from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.formats.nodes import Mapping, Node, described, scalar
from press_fatigue.reading.inputs import InputFiles, YamlFile, find_named_file
from press_fatigue.reading.press_layout import check_layout
from press_fatigue.reading.press_proportions import check_proportions
from press_fatigue.reading.values import units
from press_fatigue.wording import listed, millimetres, quoted

_EARLIEST_ZONE = datetime.timezone(datetime.timedelta(hours=14))
_TONS = {"tonne": "t", "US ton": "US ton", "long ton": "long ton"}  # each as a report writes it


class PressInput(Struct, frozen=True):
    press: Press
    given: frozenset[str]
    force_unit: ForceUnit


def read_press_file(path: Path, inputs: InputFiles) -> PressInput:
    return read_parsed_press(inputs.yaml(path))


def read_parsed_press(file: YamlFile) -> PressInput:
    if "press" in file.keys:  # the block of a log, with its key
        node, place = file.entries(LogFile).get("press", (None, file.place))
        return _read_press_block(node, place, file.reader)
    return _read_press(file.entries(Press), file.place, file.reader)


def read_press_entry(node: Node, place: Place, log: YamlFile, inputs: InputFiles) -> PressInput:
    if isinstance(node, str):
        return read_press_file(find_named_file(log.path, node, place), inputs)
    return _read_press_block(node, place, BlockReader(inputs.diagnostics, log.reader.notation))


def _read_press_block(node: Node, place: Place, outer: BlockReader) -> PressInput:
    if not isinstance(node, Mapping):
        raise place.refusal(
            f"This is {described(node)}, but the press's keys or its file are needed."
        )
    reader = BlockReader(outer.diagnostics, outer.notation)
    return _read_press(reader.entries(Press, node, place), place, reader)


def _read_press(entries: Entries, place: Place, reader: BlockReader) -> PressInput:
    earlier_errors = reader.diagnostics.error_count
    press = reader.build(Press, entries, place)
    shaft = press.shaft
    _check_shaft(shaft, reader)
    length = geometry.shaft_length(shaft.edges)
    _check_crank(press, reader, length)
    geometry.on_shaft(reader, "drive.at", press.drive.at, length)
    _check_ratings(press, reader)
    _check_dates(shaft, reader)
    _check_repairs(shaft, reader)
    _warn_of_unlikely(press, reader)
    if reader.diagnostics.error_count == earlier_errors:
        check_layout(press, reader)
        check_proportions(press, reader)
    if press.example:
        message = (
            "The figures in this file are an example. Replace them with those of your press, and "
            "then delete this line."
        )
        reader.doubt("example-press", "example", message)
    bearings = tuple(sorted(shaft.bearings, key=lambda bearing: bearing.at))
    shaft = structs.replace(shaft, bearings=bearings, installed=_installed_so_far(shaft, reader))
    crank = structs.replace(press.crank, at=tuple(sorted(press.crank.at)))
    press = structs.replace(press, shaft=shaft, crank=crank)
    return PressInput(press, frozenset(reader.places), _find_force_unit(reader))


def _find_force_unit(reader: BlockReader) -> ForceUnit:
    """A rating that was typed in tons is shown in those tons, and any other in kN."""
    if not reader.was_read("rated_force"):
        return KILONEWTON
    value, beside = scalar(reader.nodes["rated_force"])
    factors, typed = units.FACTORS["N"], re.sub(r"^.*[0-9]", "", str(value)) or beside or ""
    tons = {factors[units.unit_key(unit)]: name for unit, name in _TONS.items()}
    newtons = factors.get(units.unit_key(typed), 0)
    return ForceUnit(tons[newtons], newtons) if newtons in tons else KILONEWTON


def _check_shaft(shaft: Shaft, reader: BlockReader) -> None:
    for key, least in (("segments", 1), ("bearings", 2), ("loads", 0), ("sections", 0)):
        geometry.check_count(reader, f"shaft.{key}", getattr(shaft, key), least)
    for index, segment in enumerate(shaft.segments):
        _check_segment(segment, reader, f"shaft.segments.{index}")
    length, steel = geometry.shaft_length(shaft.edges), shaft.material
    geometry.check_strengths(reader, "shaft.material", steel.tensile_strength, steel.yield_strength)
    geometry.check_bearings_apart(reader, "shaft.bearings", shaft.bearings, length)
    for index, bearing in enumerate(shaft.bearings):
        geometry.on_shaft(reader, f"shaft.bearings.{index}.at", bearing.at, length)
    for index, load in enumerate(shaft.loads):
        geometry.on_shaft(reader, f"shaft.loads.{index}.at", load.at, length)
        if (load.mass, load.down, load.side) == (None, None, None) and not math.isnan(load.at):
            reader.error(f"shaft.loads.{index}", "The load needs a mass, or a force down or side.")

    known = not math.isnan(length + sum(segment.size for segment in shaft.segments))
    for index, section in enumerate(shaft.sections):
        path = f"shaft.sections.{index}"
        if section.name and any(section.name == other.name for other in shaft.sections[:index]):
            reader.error(f"{path}.name", f"Another section is named {quoted(section.name)}.")
        at = geometry.on_shaft(reader, f"{path}.at", section.at, length)
        if known and not math.isnan(at) and reader.was_read(f"{path}.notch"):
            _check_notch(section, shaft, reader, path)
    if known and not (shaft.sections or shaft.extra_sections or shaft.steps):
        message = "It is false, and no section is listed. Nothing is left to assess."
        reader.error("shaft.extra_sections", message)


def _check_segment(segment: Segment, reader: BlockReader, path: str) -> None:
    if segment.diameter is None and segment.web_width is None and reader.was_read(path):
        reader.error(f"{path}.diameter", "The value is missing. For a crank's web, give web_width.")
    elif segment.diameter is not None and segment.web_width is not None:
        reader.error(f"{path}.web_width", "It stands beside diameter. Give one of the two.")


def _check_notch(section: Section, shaft: Shaft, reader: BlockReader, path: str) -> None:
    small, large = shaft.diameters_at(section.at)
    if section.notch == "shoulder" and large - small <= SAME_PLACE:
        near = sorted(sorted(shaft.steps, key=lambda x: abs(x - section.at))[:2])
        hint = (
            f"It does at {listed([millimetres(x) for x in near])}." if near else "It has no step."
        )
        message = (
            f"The shoulder is at {millimetres(section.at)}, where the diameter does not change."
        )
        reader.error(f"{path}.at", f"{message} {hint}")
    if section.notch in ("groove", "cross-hole") and section.radius is None:
        reader.error(f"{path}.radius", f"The value is missing. A {section.notch} needs it.")
    elif section.notch == "cross-hole" and Site(section, small, large).bending_modulus <= 0:
        message = (
            f"A hole this large leaves nothing of a {millimetres(small)} shaft. Give its radius."
        )
        reader.error(f"{path}.radius", message)
    if section.notch != "groove":
        if section.diameter is not None:
            reader.error(f"{path}.diameter", "Only a groove has its own diameter. Remove it.")
    elif section.diameter is None:
        reader.error(
            f"{path}.diameter", "The value is missing. A groove needs the diameter at its root."
        )
    elif section.diameter >= small:
        reader.error(
            f"{path}.diameter", f"It must be under the shaft's {millimetres(small)} there."
        )


def _check_crank(press: Press, reader: BlockReader, length: float) -> None:
    crank = press.crank
    if reader.was_read("crank.at") and len(crank.at) not in (1, 2):
        reader.error(
            "crank.at", f"There are {len(crank.at)} positions, but a press has one or two."
        )
    for index, at in enumerate(crank.at):
        at = geometry.on_shaft(reader, f"crank.at.{index}", at, length)
        if at - crank.width / 2 < -SAME_PLACE or at + crank.width / 2 > length + SAME_PLACE:
            message = (
                f"With its middle at {millimetres(at)}, the crank reaches past the shaft's end."
            )
            reader.error("crank.width", message)
    min_distance = max(crank.width - SAME_PLACE, SAME_PLACE)
    if len(crank.at) == 2 and abs(crank.at[0] - crank.at[1]) < min_distance:
        reader.error("crank.at", "The two cranks overlap. For one crank, give one position.")
    if crank.rod_length <= crank.eccentricity:
        message = f"It must be longer than the eccentricity of {millimetres(crank.eccentricity)}."
        reader.error("crank.rod_length", message)
    stroke = 2 * crank.eccentricity
    for path, height in (("crank.die_entry", crank.die_entry), ("rated_at", press.rated_at or 0)):
        if height >= stroke:
            reader.error(path, f"It must be under the stroke of {millimetres(stroke)}.")


def _is_future(date: datetime.date | None) -> bool:
    # The shop's day may be ahead of the clock of the machine that runs its CI.
    return date is not None and date > datetime.datetime.now(_EARLIEST_ZONE).date()


def _check_dates(shaft: Shaft, reader: BlockReader) -> None:
    dated = {"inspections": "date", "incidents": "date", "bearings": "until", "loads": "until"}
    for block, key in dated.items():
        for index, entry in enumerate(getattr(shaft, block)):
            if _is_future(date := getattr(entry, key)):
                message = f"{date} is in the future. Enter it once it has happened."
                reader.error(f"shaft.{block}.{index}.{key}", message)


def _installed_so_far(shaft: Shaft, reader: BlockReader) -> datetime.date | None:
    if not _is_future(shaft.installed):
        return shaft.installed
    message = f"{shaft.installed} is in the future, so all jobs still count for the present shaft."
    reader.warn("installed-later", "shaft.installed", message)
    return None


def _check_repairs(shaft: Shaft, reader: BlockReader) -> None:
    for index, bearing in enumerate(shaft.bearings):
        if bearing.until and bearing.offset == 0:
            message = (
                "This is the day on which an offset was corrected, but the bearing has no offset. "
                "Give the offset that it had before that day, or remove until."
            )
            reader.error(f"shaft.bearings.{index}.until", message)


def _check_ratings(press: Press, reader: BlockReader) -> None:
    if press.rated_at is not None and press.rated_force is None:
        reader.error("rated_force", "The value is missing. Give it with rated_at, or neither.")
    wheel = press.flywheel
    lacking = wheel and wheel.inertia is None and None in (wheel.mass, wheel.diameter)
    if lacking and reader.was_read("flywheel"):
        reader.error("flywheel", "The flywheel needs its inertia, or its mass and diameter.")


def _warn_of_unlikely(press: Press, reader: BlockReader) -> None:
    shaft, crank, steel = press.shaft, press.crank, press.shaft.material
    diameter = max((segment.size for segment in shaft.segments), default=math.nan)

    def warn(path: str, message: str) -> None:
        if reader.was_read(path):
            reader.warn("unlikely", path, message)

    if steel.tensile_strength < 300 or steel.tensile_strength > 2000:
        message = f"{steel.tensile_strength:g} MPa is unlikely for a shaft. Is it in kg/mm2 or psi?"
        warn("shaft.material.tensile_strength", message)
    if diameter < 15:
        warn("shaft.segments", f"A shaft of {diameter:g} mm is very thin. Is it in inches?")
    if press.strokes_per_minute > 2000:
        warn("strokes_per_minute", "This is very fast. Is it per hour?")
    if crank.eccentricity < crank.rod_length < 2 * crank.eccentricity:
        message = "The rod is shorter than the stroke. The eccentricity is half of the stroke."
        warn("crank.rod_length", message)
    if press.flywheel and press.flywheel.ratio == 1 and not shaft.loads:
        message = (
            "This mass counts only for the energy. List it under shaft.loads too, as a weight."
        )
        warn("flywheel.mass", message)
