"""Lists every size of a press as it was read, so that a typing mistake can be seen on the page."""

import datetime

from press_fatigue.assessment.results.sites import unlisted_steps
from press_fatigue.model.log import Log
from press_fatigue.model.press import Press
from press_fatigue.model.shaft import DEFAULT_FINISH, UNKNOWN_STEEL, Section
from press_fatigue.model.site import ASSUMED_FILLET
from press_fatigue.reports.blocks import Table
from press_fatigue.wording import NONE, significant

_ASSUMED = " (assumed)"
_NOT_GIVEN = "not given"
_Value = float | str | datetime.date | None
_OWN_FACTORS = {
    "kt_bending": "Kt in bending",
    "kt_torsion": "Kt in torsion",
    "notch_sensitivity": "notch sensitivity",
    "surface_factor": "surface factor",
    "size_factor": "size factor",
}


def size_tables(log: Log) -> list[Table]:
    """Returns the tables in the order in which a mistake matters, with the fillets first."""
    shaft = [table(log.press) for table in (_sections, _segments, _bearings, _loads)]
    return [table for table in (*shaft, _press_table(log)) if table.rows]


def _text(value: _Value, unit: str = "") -> str:
    if value is None or value == "":
        return NONE
    number = significant(value, 7) if isinstance(value, int | float) else str(value)
    return f"{number} {unit}".strip()


def _table(title: str, headings: list[str], rows: list[list[_Value]], caption: str = "") -> Table:
    """Leaves out the columns in which nothing was typed."""
    columns = {
        heading: [_text(row[index]) for row in rows]
        for index, heading in enumerate(headings)
        if any(row[index] not in (None, "") for row in rows)
    }
    return Table.of_columns(title, columns, caption)


def _press_table(log: Log) -> Table:
    """Sets the figures in two columns, to keep the page short."""
    cells = [*_nameplate(log), *_crank(log), *_drive(log), *_shaft(log)]
    half = (len(cells) + 1) // 2
    right = [*cells[half:], ("", "")]
    rows = [[*left, *other] for left, other in zip(cells[:half], right, strict=False)]
    return Table("The press, as entered", ["<Item", "<Value", "<Item", "<Value"], rows)


def _entry(log: Log, path: str, value: _Value, unit: str = "") -> str:
    if value is None:
        return _NOT_GIVEN
    return _text(value, unit) + ("" if path in log.given else _ASSUMED)


def _force(log: Log, path: str, newtons: float | None) -> str:
    unit = log.force_unit
    return _entry(log, path, newtons and newtons / unit.newtons, unit.name)


def _nameplate(log: Log) -> list[tuple[str, str]]:
    press, motor = log.press, log.press.motor
    speed = _text(press.strokes_per_minute) + (", variable" if press.variable_speed else "")
    return [
        ("Rated force", _force(log, "rated_force", press.rated_force)),
        ("Rated up to a height of", _entry(log, "rated_at", press.rated_at, "mm")),
        ("Rated reverse force", _force(log, "rated_reverse_force", press.reverse_rating)),
        ("Strokes per minute", speed),
        ("Motor", _text(motor.power / 1e3, "kW") if motor else _NOT_GIVEN),
        ("Efficiency of the drive", _entry(log, "motor.efficiency", press.efficiency)),
    ]


def _crank(log: Log) -> list[tuple[str, str]]:
    crank = log.press.crank
    stroke = f"{_text(2 * crank.eccentricity, 'mm')} (throw {_text(crank.eccentricity)})"
    optional: dict[str, tuple[_Value, str]] = {
        "Kind of crank": (crank.kind, ""),
        "Crank angle of the cut": (crank.contact_angle, "deg"),
        "Eccentric, for friction": (crank.eccentric_diameter, "mm"),
        "Journal, for friction": (crank.journal_diameter, "mm"),
        "Wrist pin, for friction": (crank.wrist_pin_diameter, "mm"),
    }
    return [
        ("Stroke", stroke),
        ("Middle of the crank at", f"{' and '.join(map(_text, crank.at))} mm"),
        ("Width of the rod's bearing", _entry(log, "crank.width", crank.width, "mm")),
        ("Length of the rod", _text(crank.rod_length, "mm")),
        ("Punch enters the die by", _entry(log, "crank.die_entry", crank.die_entry, "mm")),
        ("Snap-through", _entry(log, "crank.snap_through", crank.snap_through)),
        ("Friction", _entry(log, "crank.friction", crank.friction)),
        *_typed_only(optional),
    ]


def _typed_only(values: dict[str, tuple[_Value, str]]) -> list[tuple[str, str]]:
    return [(name, _text(*value)) for name, value in values.items() if value[0] is not None]


def _drive(log: Log) -> list[tuple[str, str]]:
    drive, wheel = log.press.drive, log.press.flywheel
    cells = [("Drive at", _text(drive.at, "mm"))]
    if drive.gear_diameter:
        angle = _entry(log, "drive.force_angle", drive.force_angle, "deg from up")
        cells += [("Gear diameter", _text(drive.gear_diameter, "mm")), ("Tooth force", angle)]
    else:
        cells += [("Gear", "none")]
    if wheel is None:
        return [*cells, ("Flywheel", _NOT_GIVEN)]
    sizes: dict[str, tuple[_Value, str]] = {
        "Flywheel mass": (wheel.mass, "kg"),
        "Flywheel diameter": (wheel.diameter, "mm"),
        "Flywheel inertia": (wheel.inertia, "kg m2"),
    }
    ratio = _entry(log, "flywheel.ratio", wheel.ratio)
    return [*cells, *_typed_only(sizes), ("Flywheel turns per stroke", ratio)]


def _shaft(log: Log) -> list[tuple[str, str]]:
    shaft, steel = log.press.shaft, log.press.shaft.material
    typed = "shaft.material.tensile_strength" in log.given
    origin = "measured" if steel.measured else "as entered" if typed else "of the grade"
    strengths = f"{_text(steel.tensile_strength)} / {_text(steel.yield_strength, 'MPa')}, {origin}"
    name = f"C45+N{_ASSUMED}" if steel.name == UNKNOWN_STEEL else steel.name or steel.group
    return [
        ("Steel", name),
        ("Tensile / yield strength", strengths),
        ("Hardness", str(shaft.hardness or "not measured")),
        ("Hours before the log", _entry(log, "prior_hours", log.press.prior_hours)),
        *_typed_only({"Shaft installed on": (shaft.installed, "")}),
    ]


def _segments(press: Press) -> Table:
    shaft = press.shaft
    rows: list[list[_Value]] = [
        [number, start, end, segment.length, segment.diameter, segment.web_width]
        for number, (segment, start, end) in enumerate(
            zip(shaft.segments, shaft.edges, shaft.edges[1:], strict=False), start=1
        )
    ]
    headings = ["Segment", "From\nmm", "To\nmm", "Length\nmm", "Diameter\nmm", "Web width\nmm"]
    return _table("The shaft's segments", headings, rows)


def _bearings(press: Press) -> Table:
    rows: list[list[_Value]] = [
        [
            *(number, "plain bush" if bearing.length else "rolling or self-aligning"),
            *(bearing.at, bearing.length, bearing.stiffness, bearing.offset or None, bearing.until),
        ]
        for number, bearing in enumerate(press.shaft.bearings, start=1)
    ]
    headings = ["Bearing", "<Kind", "Middle at\nmm", "Length\nmm", "Stiffness\nN/mm", "Offset\nmm"]
    return _table("Bearings", [*headings, "<Offset until"], rows)


def _loads(press: Press) -> Table:
    rows: list[list[_Value]] = [
        [load.name, load.at, load.mass, load.down, load.side, load.until]
        for load in press.shaft.loads
    ]
    headings = ["<Load", "At\nmm", "Mass\nkg", "Down\nN", "Side\nN", "<Until"]
    return _table("Steady loads on the shaft", headings, rows)


def _sections(press: Press) -> Table:
    shaft = press.shaft
    unlisted = [Section(name="(not listed)", at=x, notch="shoulder") for x in unlisted_steps(press)]
    rows: list[list[_Value]] = [
        [
            *(section.name, section.notch, section.at),
            section.diameter or shaft.diameters_at(section.at)[0],
            *(_radius(section), _finish(section), _own_factors(section)),
        ]
        for section in sorted([*shaft.sections, *unlisted], key=lambda section: section.at)
    ]
    headings = ["<Section", "<Notch", "At\nmm", "Diameter\nmm", "Radius\nmm", "<Finish", "<Factors"]
    caption = "Compare each radius with the shaft. A radius that is too large hides stress."
    return _table("Fillets and other notches", headings, rows, caption)


def _radius(section: Section) -> _Value:
    if section.radius is None and section.notch == "shoulder":
        return _text(ASSUMED_FILLET) + _ASSUMED
    return section.radius


def _finish(section: Section) -> _Value:
    if section.roughness:
        return f"Rz {_text(section.roughness)}"
    return section.finish or (None if section.holds_hub else DEFAULT_FINISH + _ASSUMED)


def _own_factors(section: Section) -> str:
    values = {name: getattr(section, key) for key, name in _OWN_FACTORS.items()}
    return ", ".join(f"{name} {_text(v)}" for name, v in values.items() if v is not None)
