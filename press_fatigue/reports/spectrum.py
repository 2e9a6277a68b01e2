"""The report of `life`."""

from press_fatigue import wording
from press_fatigue.assessment.judgement.life_notes import rules_beside
from press_fatigue.calculators.spectrum import SpectrumLife
from press_fatigue.fatigue.damage import RULES
from press_fatigue.reports.blocks import Block, Heading, Table, bullets
from press_fatigue.reports.life_tables import reliability_rows, strokes


def precise(value: float) -> str:
    return wording.significant(value, 6)


def report(result: SpectrumLife) -> list[Block]:
    spectrum, lives, caption = result.levels, result.lives.values(), rules_beside(result.levels)
    columns = {
        "<Rule": [RULES[rule] for rule in result.lives],
        "Life\ncycles": [strokes(life.strokes, precise) for life in lives],
    }
    if spectrum.unlimited:
        columns["Extrapolated\ncycles"] = [precise(life.extrapolated_strokes) for life in lives]
        caption = "No level reaches the fatigue limit, so no crack starts."
    columns["Used"] = [wording.percent(life.used) for life in lives]
    if result.at_stress is not None and result.cycles_left:
        left = [strokes(cycles, precise) for cycles in result.cycles_left.values()]
        columns[f"Cycles left\nat {precise(result.at_stress)} MPa"] = left
    survival = ["Survival until now", wording.probability(result.reliability.survival_now), ""]
    reliability = [survival, *reliability_rows(result.reliability, precise, "cycles")]
    cycles = result.spectrum.cycles.sum()
    summary = (
        f"{wording.counted(len(spectrum.stress), 'level')}, {wording.fixed(cycles)} cycles, "
        f"the highest at {precise(spectrum.highest)} MPa"
    )
    return [
        Heading(result.spectrum.name, [summary]),
        Table.of_columns("Life", columns, caption),
        Table("Reliability", ["<Figure", "Value", "<Unit"], reliability),
        *bullets("Assumptions", result.assumptions),
    ]
