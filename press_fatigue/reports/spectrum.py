"""The report of `life`."""

from press_fatigue.assessment.spectrum import SpectrumLife
from press_fatigue.fatigue.damage import RULES
from press_fatigue.model import figures as show
from press_fatigue.reports.blocks import Block, Heading, Table, bullets
from press_fatigue.reports.shaft_tables import reliability_rows, strokes


def precise(value: float) -> str:
    return show.significant(value, 6)


def report(result: SpectrumLife) -> list[Block]:
    levels, left, unlimited = result.levels, result.cycles_left, result.levels.unlimited
    rows = [
        [
            RULES[rule],
            strokes(life.strokes, precise),
            *[precise(life.extrapolated_strokes)] * unlimited,
            show.percent(life.used),
            *([strokes(left[rule], precise)] if left else []),
        ]
        for rule, life in result.lives.items()
    ]
    headings = ["<Rule", "Life\ncycles", *["Extrapolated\ncycles"] * unlimited, "Used"]
    if result.at_stress is not None:
        headings.append(f"Cycles left\nat {precise(result.at_stress)} MPa")
    caption = "No level reaches the fatigue limit, so no crack starts." * unlimited
    survival = ["Survival until now", show.probability(result.reliability.survival_now), ""]
    reliability = [survival, *reliability_rows(result.reliability, precise, "cycles")]
    summary = (
        f"{show.counted(len(levels.stress), 'level')}, {show.fixed(levels.total)} cycles, the "
        f"highest at {precise(levels.stress[levels.loaded].max(initial=0))} MPa"
    )
    return [
        Heading(result.spectrum.name, [summary]),
        Table("Life", headings, rows, caption),
        Table("Reliability", ["<Figure", "Value", "<Unit"], reliability),
        *bullets("Assumptions", result.assumptions),
    ]
