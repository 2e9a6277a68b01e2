"""The tables of life and reliability."""

import math
from collections.abc import Callable, Sequence

from press_fatigue import wording
from press_fatigue.assessment.judgement.life_notes import how_life_is_used, rules_beside
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.assessment.results.sections import SectionResults
from press_fatigue.fatigue.damage import RULES
from press_fatigue.fatigue.reliability import Reliability
from press_fatigue.reports.blocks import Table

Format = Callable[[float], str]


def strokes(value: float, written: Format = wording.significant) -> str:
    return "unlimited" if value == math.inf else written(value)


def rounded(value: float) -> str:
    """Writes a life in three digits. It is not even as exact as that."""
    return wording.fixed(float(f"{value:.3g}")) if value >= 100 else wording.significant(value)


def hours_left(hours: float) -> str:
    return strokes(hours, wording.hours)


def life_table(results: FatigueResults, section: SectionResults, explained: bool = False) -> Table:
    lives = results.lives(section).values()
    columns = {
        "<Rule": list(RULES.values()),
        "Strokes when new": [strokes(life.strokes, rounded) for life in lives],
    }
    if section.unlimited and explained:
        columns["Extrapolated"] = [rounded(life.extrapolated_strokes) for life in lives]
    columns["Used"] = [wording.life_used(life.used) for life in lives]
    columns["Hours left"] = [hours_left(life.remaining_hours) for life in lives]
    caption = ""
    if results.stop and results.used < 1:
        caption = "The press must stop, whatever this calculation gives."
    elif section is results.critical and explained:
        caption = f"{how_life_is_used(results)} {rules_beside(section.spectrum)}".strip()
    elif section is results.critical and rules_beside(section.spectrum):
        caption = "Palmgren-Miner decides. The others are for comparison, and ignore crack tests."
    return Table.of_columns(f"Life at {wording.quoted(section.name)}", columns, caption)


def survival_table(results: FatigueResults) -> Table:
    """Shows the reliability in one row."""
    own, horizon = results.critical.reliability, wording.fixed(results.model.analysis.horizon_hours)
    now, later = map(wording.probability, results.survival)
    lives = {50: own.strokes_50, 90: own.strokes_90, 99: own.strokes_99}
    columns = {"Survival\nuntil now": [now], f"After {horizon}\nmore hours": [later]}
    columns |= {
        f"Strokes at\n{p} % survival": [strokes(life, rounded)] for p, life in lives.items()
    }
    return Table.of_columns("Reliability of this shaft, and the life of a new one", columns)


def other_lives_table(results: FatigueResults, sections: Sequence[SectionResults]) -> Table:
    columns = {"<Section": [section.name for section in sections]}
    for rule, name in RULES.items():
        columns[f"{name}\nused"] = [
            wording.life_used(s.damage_by_rule[rule].used) for s in sections
        ]
    columns["Limit now\nMPa"] = [wording.fixed(s.present_limit, 1) for s in sections]
    columns["Hours\nleft"] = [hours_left(0 if results.stop else s.hours_left) for s in sections]
    return Table.of_columns("Other sections that exceed their fatigue limit", columns)


def reliability_rows(odds: Reliability, written: Format, unit: str) -> list[list[str]]:
    lives = {50: odds.strokes_50, 90: odds.strokes_90, 99: odds.strokes_99}
    return [
        *([f"Life at {p} % survival", strokes(life, written), unit] for p, life in lives.items()),
        ["Mean stress", wording.fixed(odds.mean_mpa, 1), "MPa"],
        ["Its standard deviation", wording.fixed(odds.sd_mpa, 1), "MPa"],
        ["Equivalent stress", wording.fixed(odds.equivalent_mpa, 1), "MPa"],
        [f"Normal share of {unit} below it", wording.percent(odds.share_below_equivalent), ""],
    ]


def reliability_table(results: FatigueResults, section: SectionResults) -> Table:
    own, horizon = section.reliability, wording.fixed(results.model.analysis.horizon_hours)
    rows = [
        ["Survival until now", wording.probability(own.survival_now), ""],
        [f"Survival after {horizon} more hours", wording.probability(own.survival_horizon), ""],
        *reliability_rows(own, rounded, "strokes"),
    ]
    if (factor := section.strength_factor) > 1:
        rows.append(["Strength factor from the clean test", wording.fixed(factor, 3), ""])
    if not math.isnan(section.harmonic_stress):
        rows.append(["Harmonic mean stress", wording.fixed(section.harmonic_stress, 1), "MPa"])
        rows.append(["Life there, extrapolated", rounded(section.harmonic_strokes), "strokes"])
    now, later = map(wording.probability, results.survival)
    caption = ""
    if section is results.critical and [now, later] != [row[1] for row in rows[:2]]:
        caption = f"Another section is weaker: the shaft's survival is {now}, and then {later}."
    title = f"Reliability at {wording.quoted(section.name)}"
    return Table(title, ["<Figure", "Value", "<Unit"], rows, caption)
