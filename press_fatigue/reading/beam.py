"""Reads a shaft file, and checks that its supports hold the shaft."""

import math
from collections.abc import Sequence
from pathlib import Path

from msgspec import Struct, structs

from press_fatigue.model.beam import Beam, BeamSegment, PointLoad, SpreadLoad, Support
from press_fatigue.model.log import LogFile
from press_fatigue.model.notes import Note
from press_fatigue.model.quantities import Position
from press_fatigue.model.shaft import SAME_PLACE
from press_fatigue.reading import geometry
from press_fatigue.reading.blocks import BlockReader
from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.formats.nodes import Mapping
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.values.quantities import read_option
from press_fatigue.wording import millimetres, significant


class BeamInput(Struct, frozen=True):
    beam: Beam
    places: list[float]
    warnings: list[Note]


def read_beam(path: Path, typed_places: Sequence[str] = ()) -> BeamInput:
    inputs = InputFiles()
    with inputs.collecting_errors():
        file = inputs.yaml(path)
        reader, root = file.reader, file.root
        if file.keys & {"crank", *LogFile.__struct_fields__} - {"format"}:
            raise file.place.refusal(
                "This is a press or a log. Copy its shaft block to a file, with a diameter "
                "for each web and only a place for each bush."
            )
        if file.keys == {"shaft"} and isinstance(root, Mapping) and len(root.values) == 1:
            file = structs.replace(file, root=root.values[0])
        beam = _checked(reader.build(Beam, file.entries(Beam), file.place), reader)
        reader.places["--at"], length = Place("--at"), geometry.shaft_length(beam.edges)
        places = [read_option("--at", text, Position) for text in typed_places]
        places = [geometry.on_shaft(reader, "--at", x, length) for x in places]
    return BeamInput(
        structs.replace(beam, name=beam.name or path.name), places, inputs.diagnostics.warnings
    )


def _checked(beam: Beam, reader: BlockReader) -> Beam:
    for key, least in (("segments", 1), ("bearings", 0), ("loads", 0), ("sections", 0)):
        geometry.check_count(reader, key, getattr(beam, key), least)
    length = geometry.shaft_length(beam.edges)
    if steel := beam.material:
        geometry.check_strengths(reader, "material", steel.tensile_strength, steel.yield_strength)
    for index, segment in enumerate(beam.segments):
        _check_segment(segment, reader, f"segments.{index}")

    geometry.check_bearings_apart(reader, "bearings", beam.bearings, length)
    supports = [_support(s, reader, f"bearings.{i}", length) for i, s in enumerate(beam.bearings)]
    loads = [_load(load, reader, f"loads.{i}", length) for i, load in enumerate(beam.loads)]
    sections = [
        structs.replace(
            section, at=geometry.on_shaft(reader, f"sections.{i}.at", section.at, length)
        )
        for i, section in enumerate(beam.sections)
    ]
    beam = structs.replace(
        beam,
        bearings=tuple(sorted(supports, key=lambda support: support.at)),
        loads=tuple(loads),
        sections=tuple(sections),
    )
    if not reader.diagnostics.error_count:
        _check_held(beam, reader)
    return beam


def _check_segment(segment: BeamSegment, reader: BlockReader, path: str) -> None:
    given = {key for key, value in structs.asdict(segment).items() if value is not None} - {
        "length"
    }
    shapes = ({"diameter"}, {"width", "height"}, {"second_moment"})
    if not any(
        given - {extra} == shape
        for shape, extra in zip(shapes, ("bore", "turned", ""), strict=True)
    ):
        if reader.was_read(path):
            message = (
                "Give a diameter (and bore), a width and height (and turned), or second_moment."
            )
            reader.error(path, message)
    elif segment.bore and segment.diameter and segment.bore >= segment.diameter * (1 - 1e-9):
        reader.error(
            f"{path}.bore", f"It must be under the diameter of {millimetres(segment.diameter)}."
        )


def _support(support: Support, reader: BlockReader, path: str, length: float) -> Support:
    if support.type == "guided" and (support.stiffness or support.offset):
        reader.error(path, "A guided support slides freely, so it has no stiffness or offset.")
    return structs.replace(support, at=geometry.on_shaft(reader, f"{path}.at", support.at, length))


def _load(
    load: PointLoad | SpreadLoad, reader: BlockReader, path: str, length: float
) -> PointLoad | SpreadLoad:
    if isinstance(load, PointLoad):
        if structs.replace(load, name="") == PointLoad(at=load.at) and not math.isnan(load.at):
            reader.error(path, "The load needs one of mass, down, side, couple, torque and axial.")
        return structs.replace(load, at=geometry.on_shaft(reader, f"{path}.at", load.at, length))
    start = geometry.on_shaft(reader, f"{path}.start", load.start, length)
    end = geometry.on_shaft(reader, f"{path}.end", load.end, length)
    if end - start <= SAME_PLACE:
        reader.error(f"{path}.end", f"It must lie to the right of from, at {millimetres(start)}.")
    return structs.replace(load, start=start, end=end)


def _check_held(beam: Beam, reader: BlockReader) -> None:
    types = [support.type for support in beam.bearings]
    if all(kind == "guided" for kind in types):
        message = "Nothing holds the shaft up. Give two pinned bearings, or a fixed one."
        reader.error("bearings", message)
    elif types == ["pinned"]:
        message = "The shaft can turn about its one bearing. Add a second, or make it type: fixed."
        reader.error("bearings", message)

    fixed = [support.at for support in beam.bearings if support.type == "fixed"]
    for key, unit, motion in (("torque", "N mm", "spin"), ("axial", "N", "slide")):
        values = [getattr(load, key) or 0.0 for load in beam.point_loads]
        if not fixed and abs(sum(values)) > 1e-9 * sum(map(abs, values)):
            message = (
                f"The {key} loads sum to {significant(sum(values), 6)} {unit}, so the shaft would "
                f"{motion}. Balance them, or make a bearing type: fixed."
            )
            reader.error("loads", message)
        elif len(fixed) > 1 and any(values) and any(s.second_moment for s in beam.segments):
            message = f"To share the {key} load between fixed supports, give each segment's shape."
            reader.error("segments", message)
