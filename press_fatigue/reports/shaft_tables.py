"""The tables of the sections, their lives, and the press's limits."""

import math
from collections.abc import Callable, Sequence

from press_fatigue.assessment.calculation import Calculation
from press_fatigue.assessment.section import SectionResult
from press_fatigue.fatigue.damage import RULES, Life
from press_fatigue.fatigue.reliability import Reliability
from press_fatigue.mechanics.drive import ALLOWED_FLUCTUATION
from press_fatigue.model import figures as show
from press_fatigue.model.arrays import Floats
from press_fatigue.reports.blocks import Table

Format = Callable[[float], str]


def strokes(value: float, written: Format = show.significant) -> str:
    return "unlimited" if value == math.inf else written(value)


def rounded(value: float) -> str:
    """A life in three digits, which is more than it deserves."""
    return show.fixed(float(f"{value:.3g}")) if value >= 100 else show.significant(value)


def hours_left(life: Life) -> str:
    return strokes(life.remaining_hours, show.hours)


def section_table(found: Calculation) -> Table:
    rows = [
        [
            section.name + " *" * (section is found.critical),
            show.significant(section.site.section.at, 6),
            show.significant(section.site.diameter, 4),
            show.fixed(section.factors.kt_bending, 2),
            show.fixed(section.factors.kf_bending, 2),
            show.fixed(section.stress, 1),
            show.fixed(section.limit, 1),
            show.safety(section.fatigue_safety),
            show.safety(section.yield_safety),
        ]
        for section in found.sections
    ]
    headings = ["<Section", "At\nmm", "Dia\nmm", "Kt", "Kf", "Stress\nMPa", "Limit\nMPa"]
    caption = "* Critical. Each under its worst job. Kt and Kf are those of bending."
    return Table("Section stresses", [*headings, "Fatigue\nsafety", "Yield\nsafety"], rows, caption)


def life_table(section: SectionResult, caption: str = "") -> Table:
    rows = [
        [
            RULES[rule],
            strokes(life.strokes, rounded),
            *[rounded(life.extrapolated_strokes)] * section.unlimited,
            show.percent(life.used),
            hours_left(life),
        ]
        for rule, life in section.lives.items()
    ]
    headings = ["<Rule", "Life\nstrokes", *["Extrapolated\nstrokes"] * section.unlimited]
    title = f"Life at section {show.quoted(section.name)}"
    return Table(title, [*headings, "Used", "Hours left"], rows, caption)


def other_lives_table(sections: Sequence[SectionResult]) -> Table:
    rows = [
        [s.name, *(show.percent(life.used) for life in s.lives.values()), hours_left(s.life)]
        for s in sections
    ]
    headings = ["<Section", *(f"{name}\nused" for name in RULES.values()), "Hours\nleft"]
    return Table("Other sections that pass their fatigue limit", headings, rows)


def reliability_rows(found: Reliability, written: Format, unit: str) -> list[list[str]]:
    lives = {50: found.strokes_50, 90: found.strokes_90, 99: found.strokes_99}
    return [
        *([f"Life at {p} % survival", strokes(life, written), unit] for p, life in lives.items()),
        ["Mean stress", show.fixed(found.mean_mpa, 1), "MPa"],
        ["Its standard deviation", show.fixed(found.sd_mpa, 1), "MPa"],
        ["Equivalent stress", show.fixed(found.equivalent_mpa, 1), "MPa"],
        [f"Normal share of {unit} below it", show.percent(found.share_below_equivalent), ""],
    ]


def reliability_table(found: Calculation, section: SectionResult) -> Table:
    own, horizon = section.reliability, show.fixed(found.chain.analysis.horizon_hours)
    rows = [
        ["Survival until now", show.probability(own.survival_now), ""],
        [f"Survival after {horizon} more hours", show.probability(own.survival_horizon), ""],
        *reliability_rows(own, rounded, "strokes"),
    ]
    if not math.isnan(section.harmonic_stress):
        rows.append(["Harmonic mean stress", show.fixed(section.harmonic_stress, 1), "MPa"])
        rows.append(["Life there, extrapolated", rounded(section.harmonic_strokes), "strokes"])
    now, later = map(show.probability, found.survival)
    caption = ""
    if section is found.critical and [now, later] != [row[1] for row in rows[:2]]:
        caption = f"Another section is weaker: the shaft's survival is {now}, and then {later}."
    title = f"Reliability at section {show.quoted(section.name)}"
    return Table(title, ["<Figure", "Value", "<Unit"], rows, caption)


def limit_table(found: Calculation) -> Table:
    """The job that comes nearest to each of the press's own limits."""
    press, limits, force = found.chain.press, found.limits, found.duty.forces.cutting

    def row(name: str, needs: Floats, has: Sequence[float] | Floats, written: Format) -> list[str]:
        known = not math.isnan(has[0])
        job = found.worst_job(needs / has if known else needs)
        result = ("over" if needs[job] > has[job] else "within") if known else "not checked"
        number = str(found.jobs.number[job] or show.NONE)
        return [name, number, written(needs[job]), written(has[job]), result]

    def each(value: float) -> list[float]:
        return [value] * len(force)

    rows = [
        row("Force, kN", force, limits.available_force, lambda n: show.fixed(n / 1e3, 1)),
        row("Flywheel, kg m2", limits.inertia_needed, each(limits.inertia), show.significant),
        row(
            "Motor, kW",
            limits.power,
            each(press.motor.power if press.motor else math.nan),
            lambda watts: show.fixed(watts / 1e3, 2),
        ),
    ]
    caption = f"The most work in a stroke is {show.fixed(found.most(limits.work))} J."
    if press.flywheel:
        caption += (
            f" The flywheel slows by up to {show.percent(found.most(limits.fluctuation))}, and may "
            f"by {show.percent(ALLOWED_FLUCTUATION)}."
        )
    headings = ["<Limit", "Job", "Needs", "Press has", "<Result"]
    return Table("The press's own limits", headings, rows, caption)
