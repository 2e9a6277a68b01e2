"""Refuses impossible jobs and warns of unlikely ones, once their dies are known."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from press_fatigue.mechanics.stages import USUAL_OPENING
from press_fatigue.model.arrays import Bools, Floats, filled
from press_fatigue.model.columns import rows_by
from press_fatigue.model.durations import to_hours, to_strokes
from press_fatigue.model.forming import Draw, Forming
from press_fatigue.model.jobs import Jobs
from press_fatigue.model.press import Press
from press_fatigue.reading.diagnostics import MAX_SHOWN_ERRORS, Diagnostics, Place, UnreadableValue
from press_fatigue.reading.jobs import forming
from press_fatigue.reading.jobs.dies import DieCatalogue
from press_fatigue.reading.jobs.loads import MEASURED, STRENGTH, find_thickness, get_figures
from press_fatigue.reading.jobs.table import JobTable
from press_fatigue.reading.values.materials import Material, MaterialCatalogue, gauge_thickness
from press_fatigue.wording import counted, fixed, list_some, listed, millimetres, quoted

MIN_TENSILE, MIN_STEEL_TENSILE, MAX_TENSILE = 50, 200, 2500  # MPa, of any sheet
HOURS_IN_TWO_YEARS = 17_520
MAX_DRAWING_RATIO = 2.2  # of the blank's diameter to the cup's; beyond it, a first draw tears
# The warnings about unlikely values, by their codes. The value goes in place of the braces.
_UNLIKELY = {
    "one-punch": "The value is not given, so it is taken as 1.",
    "low-strength": "{:g} MPa is very low. Is it in kg/mm2 or ksi?",
    "high-strength": "{:g} MPa is very high. Is it in psi?",
    "shear-above-tensile": "{:g} MPa is above the tensile strength.",
    "thin-sheet": "{:g} mm is a foil. Is it in inches?",
    "small-hole": "The hole {} is smaller than the sheet is thick.",
    "long-job": "{:g} hours are over two years. Are they strokes?",
    "fast-job": "{:g} is very fast. Is it per hour?",
    "force-factor": "{:g} is far from 1, the value for flat punches.",
    "unused-key": "The factor is not used, because the force is measured.",
    "scaled-force": "The force of the die was measured on another sheet or with other holes, so it "
    "is scaled.",
    "strokes-and-hours": "{:,.0f} strokes do not fit the hours. The strokes count.",
}


def report_incomplete(
    table: JobTable, lacking: Bools, strokes: Floats, has_dies: bool
) -> Counter[str]:
    """Reports what each job lacks, except where its die should give it.

    Returns the strokes of each such die, so that one error can list them.
    """
    if not lacking.any():
        return Counter()
    faulty, places, dies = lacking & table.given("fault"), table.at(), table["die"]
    table.at("fault").error(table.find_firsts(faulty, "fault"), "", table["fault"].item)
    lacking = lacking & ~faulty
    has_sizes = table.given("thickness", "hole", *MEASURED, *forming.MAIN_KEYS)
    by_die = lacking & (dies != "") & (has_dies | ~has_sizes) & ~places.facts.has_schema_error
    nameless = lacking & ~by_die & has_dies & ~has_sizes & ~table.given(*STRENGTH)
    hint = "Give it, or the job's own load, or other_dies in the log."
    if (nameless & table["die.is_below_name"]).any():
        hint += (
            " If an empty cell means the die above it, add `fill_down: [die]` to the table's entry."
        )
        places.diagnostics.needs_log = True
    places.missing(nameless, "die", hint)
    own, measured = lacking & ~by_die & ~nameless, table.given(*MEASURED)
    places.missing(own & ~measured & ~table.given("thickness"), "thickness")
    hint = "Give it, or tensile_strength or shear_strength."
    places.missing(own & ~measured & ~table.given(*STRENGTH), "material", hint)
    hint = "Give it, or holes, a bend, a draw or a force."
    places.missing(own & ~measured & ~table.given("hole", *forming.MAIN_KEYS), "hole", hint)
    hint = "The force needs a place in the stroke: give it, or height, or the press's rated_at."
    places.missing(own & measured, "thickness", hint)
    return Counter(
        {die: round(np.nansum(strokes[rows])) for die, rows in rows_by(dies, by_die).items()}
    )


def report_unknown_dies(
    strokes: Counter[str], dies: DieCatalogue | None, place: Place, diagnostics: Diagnostics
) -> None:
    if not strokes:
        return
    names = [f"{quoted(die)} ({counted(count, 'stroke')})" for die, count in strokes.most_common()]
    cure = "Give a table of the dies with --dies, or under dies: in the log."
    if dies:
        cure = (
            "Give each die a force, or a material, thickness and hole. Or give other_dies a load."
        )
        if any(len(dies.versions.get(die, ())) > 1 for die in strokes):
            cure += " A row with `from` takes nothing from the other rows of its die."
    diagnostics.needs_log |= dies is None
    diagnostics.error(place, f"The force is not known for die {list_some(names, 20)}. {cure}")


def check_materials(table: JobTable, jobs: Jobs, materials: MaterialCatalogue) -> None:
    typed, entries = table["material"], table["material.entry"]
    unknown = (typed != "") & (jobs.strength_source == "") & ~table.given(*STRENGTH[1:])
    needed = unknown & ~table.given(*MEASURED)
    for name in list(dict.fromkeys(typed[needed].tolist()))[: MAX_SHOWN_ERRORS + 1]:
        table.error(needed & (typed == name), "material", materials.explain_unknown(name))
    own = unknown & (table.origin("material") == table.ids) & (table.origin("force") != table.ids)
    message = "{} is not a known material, so the die's measured force is not scaled for it."
    table.warn("unknown-material", own, "material", lambda row: message.format(quoted(typed[row])))

    def explain_gauge(row: int) -> str:
        try:
            return str(gauge_thickness(int(table["thickness.gauge"][row]), entries[row].family))
        except UnreadableValue as fault:
            return str(fault)

    is_unknown_gauge = ~np.isnan(table["thickness.gauge"]) & (jobs.gauge == "")
    table.error(is_unknown_gauge, "thickness", explain_gauge)


def check_stroke(table: JobTable, press: Press) -> None:
    """Refuses the heights, strokes, stages and sheets for which the ram's stroke has no room."""
    crank, height, own = press.crank, table["height"], table["ram_stroke"]
    thickness, usual = find_thickness(table, table["material.entry"])[0], 2 * crank.eccentricity
    usual_stroke, rod = f"the press's stroke of {millimetres(usual)}", millimetres(crank.rod_length)
    too_long = f"The stroke must be under twice the rod's length of {rod}."
    table.reject(own >= 2 * crank.rod_length, ["ram_stroke"], too_long)
    at_rating = (np.fmax(table["force"], table["peak_force"]) > 0) & (crank.contact_angle is None)
    at_rating &= ~table.given("draw_depth", "die_opening")
    start = filled(height, filled(thickness + crank.die_entry, at_rating * (press.rated_at or 0)))

    def explain_short(row: int) -> str:
        above = f"{millimetres(start[row])} above bottom dead centre"
        return f"{millimetres(own[row])} is too short for a force that acts {above}."

    too_short = start >= table["ram_stroke"]
    table.reject(too_short, ["ram_stroke"], explain_short)
    stroke = filled(table["ram_stroke"], usual)
    too_high = f"The height must be under {usual_stroke}."
    table["height"] = np.where(too_short & table.given("ram_stroke"), np.nan, height)
    table.reject(table["height"] >= stroke, ["height"], too_high)

    def explain_thick(row: int) -> str:
        sheet = f"{millimetres(thickness[row])} and a die entry of {millimetres(crank.die_entry)}"
        return f"{sheet} do not clear {usual_stroke}. Is the unit right?"

    too_thick = (thickness + crank.die_entry >= stroke) & (crank.die_entry < usual)
    table.error(too_thick & ~table.given("height"), "thickness", explain_thick)
    if table.given(*forming.MAIN_KEYS).any():
        _check_stages_in_stroke(table, np.nan_to_num(thickness), stroke)


def _check_stages_in_stroke(table: JobTable, thickness: Floats, stroke: Floats) -> None:
    bends, draws = (forming.list_stages(table, keys) for keys in (forming.BEND, forming.DRAW))
    openings = [
        max((bend.die_opening or USUAL_OPENING * sheet for bend in own), default=0)
        for own, sheet in zip(bends, thickness.tolist(), strict=True)
    ]
    depth = np.array([max((draw.depth for draw in own), default=0) for own in draws])

    def check_travel(keys: Sequence[str], travel: Floats) -> None:
        def explain(row: int) -> str:
            die = f" of die {quoted(table['die'][row])}" if table["die"][row] else ""
            return (
                f"This stage{die} needs {millimetres(travel[row])} of the ram's travel, but the "
                f"stroke is only {millimetres(stroke[row])}. Check its size, or give the job's "
                "ram_stroke."
            )

        table.reject(travel >= stroke, keys, explain)

    def explain_deep(row: int) -> str:
        return (
            f"A draw of {millimetres(depth[row])} is deeper than half of the stroke of "
            f"{millimetres(stroke[row])}, so the cup may not come out of the die."
        )

    check_travel(forming.BEND[::-1], np.array(openings) / 2)
    check_travel(forming.DRAW[::-1], np.where(depth > 0, depth + thickness, 0))
    is_deep = (depth > stroke / 2) & table.given("draw_depth")
    table.warn("deep-draw", is_deep, "draw_depth", explain_deep)


def warn_of_unlikely(
    table: JobTable, jobs: Jobs, press: Press, weak: Bools, uncounted: Bools
) -> None:
    """The `weak` sheets and the `uncounted` punches are left out, since each has a doubt."""

    def warn(code: str, key: str, which: Bools) -> None:
        if which.any():
            # A key that was not typed is reported at the key that stands for it.
            stand_ins = STRENGTH if key in STRENGTH else ["hole"] if key == "punches" else []
            places, values = table.at(key, *stand_ins), getattr(jobs, key)
            places.warn(code, which, key, lambda row: _UNLIKELY[code].format(values[row]))

    lone = table["hole.is_counted"] & table.given("hole") & ~table.given("punches", "force")
    warn("one-punch", "punches", lone & ~uncounted)
    for key, share in (("tensile_strength", 1), ("shear_strength", 0.6)):
        strength = getattr(jobs, key)
        low = (strength < share * MIN_STEEL_TENSILE) & ~weak
        for row in np.flatnonzero(low & (strength >= share * MIN_TENSILE)).tolist():
            low[row] = table["material.entry"][row].family in ("steel", "galvanised", "stainless")
        warn("low-strength", key, low)
        warn("high-strength", key, strength > MAX_TENSILE)
    warn("shear-above-tensile", "shear_strength", jobs.shear_strength > jobs.tensile_strength)
    warn("thin-sheet", "thickness", jobs.thickness < 0.15)
    warn("small-hole", "hole", get_figures(table["hole"], "narrowest") < jobs.thickness)
    warn("long-job", "hours", jobs.hours > HOURS_IN_TWO_YEARS)
    warn("fast-job", "strokes_per_minute", jobs.strokes_per_minute > 2000)
    warn("force-factor", "force_factor", (jobs.force_factor < 0.2) | (jobs.force_factor > 3))
    warn("unused-key", "force_factor", (jobs.force_factor != 1) & ~np.isnan(jobs.force))
    table.warn("scaled-force", table["force.is_scaled"], "die", _UNLIKELY["scaled-force"])
    expected = to_strokes(jobs.hours, filled(jobs.strokes_per_minute, press.strokes_per_minute))
    apart = (jobs.strokes > 1.5 * expected) | (jobs.strokes < 0.1 * expected)
    warn("strokes-and-hours", "strokes", apart)
    if table.given("draw_diameter").any():
        _warn_of_drawing_ratios(table, jobs)
    _warn_of_guessed_materials(table, jobs)


def _warn_of_drawing_ratios(table: JobTable, jobs: Jobs) -> None:
    def find_ratio(stages: Forming) -> float:
        draws = (stage for stage in stages if isinstance(stage, Draw))
        return max((draw.blank_diameter / draw.diameter for draw in draws), default=0)

    def explain(row: int) -> str:
        return (
            f"The blank is {ratios[row]:.2f} times as wide as the cup. One draw reaches about "
            f"{MAX_DRAWING_RATIO} times, and the formula for the force holds only up to there. "
            "Check both diameters."
        )

    ratios = np.array([*map(find_ratio, jobs.forming)])
    table.warn("drawing-ratio", ratios > MAX_DRAWING_RATIO, "blank_diameter", explain)


def _warn_of_guessed_materials(table: JobTable, jobs: Jobs) -> None:
    entries, first = table["material.entry"], dict[Material, int]()  # the first row of each
    for own in rows_by(jobs.material, jobs.strength_source != "").values():
        first.setdefault(entries[own[0]], int(own[0]))
    for code, chosen, fault in (
        ("generic-material", [m for m in first if m.generic], "The grade is a guess"),
        ("unverified-material", [m for m in first if m.unverified], "The strength has no source"),
    ):
        if rows := sorted(first[material] for material in chosen):
            taken = [
                f"{quoted(jobs.material[i])} as {entries[i].name} "
                f"({entries[i].tensile_strength:g} MPa)"
                for i in rows
            ]
            message = f"{fault}: it takes {listed(taken)}. Give the sheet's own tensile_strength."
            table.warn(code, np.arange(len(table)) == rows[0], "material", message)


def warn_of_overfull_days(table: JobTable, jobs: Jobs, press: Press) -> None:
    """A date may be a job's first day or its last, so the jobs of one day may lie outside."""
    dated = ~table["is_binned"] & ~np.isnat(jobs.date)
    if not dated.any():
        return
    by_strokes = to_hours(jobs.strokes, filled(jobs.strokes_per_minute, press.strokes_per_minute))
    hours = np.where(dated, np.nan_to_num(filled(jobs.hours, by_strokes)), 0)
    first, last = jobs.date[dated].min(), jobs.date[dated].max()
    days = int((last - first).astype(int)) + 1
    outside = max(hours[jobs.date == first].sum(), hours[jobs.date == last].sum())
    if hours.sum() - outside > 24 * days:
        key, cause = "strokes", "Are they readings of a counter? Then name the column counter"
        if hours[~np.isnan(jobs.hours)].sum() > hours.sum() / 2:
            key, cause = "hours", "Are they minutes? Then write (min) in the header"
        message = (
            f"The jobs add up to {fixed(hours.sum())} running hours in {days:,} days. {cause}. "
            "Or are they the jobs of several presses? They count as they are."
        )
        table.warn("overfull-days", np.arange(len(table)) == hours.argmax(), key, message)


def warn_of_overlap(table: JobTable, jobs: Jobs) -> None:
    """Warns of the days that both a monitor's record and other jobs cover."""
    binned = table["is_binned"]
    if not (dated := binned & ~np.isnat(jobs.date)).any():
        return
    days = np.unique(jobs.date[dated])
    first = np.searchsorted(days, jobs.date)
    both = (first < np.searchsorted(days, np.fmax(jobs.date, jobs.end), side="right")) & ~binned
    shared = list_some([str(day) for day in np.unique(days[first[both]])])
    message = f"A table of strokes also covers {shared} on this press. Both count."
    table.warn("counted-twice", both, "date", message)
