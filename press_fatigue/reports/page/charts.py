"""The page's charts. Lines differ in their dashes and marks, so they can be read in grey."""

import math
from collections.abc import Callable

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter
from msgspec import Struct

from press_fatigue import wording
from press_fatigue.assessment.judgement.life_findings import WATCH_DAMAGE
from press_fatigue.assessment.results import life_lines, load_lines
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.fatigue.damage import RULES
from press_fatigue.model.arrays import Floats, Indices
from press_fatigue.reports.page import shaft_chart
from press_fatigue.reports.page.svg import BLUE, GREY, INK, RED, finish

MAX_MARKS = 200  # more jobs than this are thinned, and the worst are kept


class Chart(Struct, frozen=True):
    title: str
    caption: str
    height: float
    draw: Callable[[FatigueResults, Figure], None]


def choose_charts(results: FatigueResults) -> list[Chart]:
    press, name = results.model.press, wording.quoted(results.critical.name)
    key = "; ".join(f"{shaft_chart.letter(n)}\xa0{s.name}" for n, s in enumerate(results.sections))
    hardest = results.jobs.mention(results.hardest_job)
    caption = f"To scale, in mm, under {hardest}. R is a radius; ? means assumed. Sections: {key}."
    height = shaft_chart.height(press, results.model.layout)
    charts = [Chart("The shaft", caption, height, shaft_chart.draw)]
    if results.strokes:
        thinned = (
            " Where jobs crowd, the highest is drawn." if len(results.jobs) > MAX_MARKS else ""
        )
        charts.append(Chart("S-N curve", f"At {name}, with the strokes so far.", 3.3, _sn_curve))
        if results.timeline.counted.any():
            charts.append(Chart("Each job's stress", f"At {name}.{thinned}", 3.9, _history))
    if results.strokes and not results.stop:
        caption = "Of the weakest section, at the current workload."
        charts.append(Chart("Survival", caption, 2.6, _survival))
    if results.strokes and press.rated_force:
        caption = "A job above the line overloads the press."
        charts.append(Chart("Available force", caption, 2.9, _rating))
    return charts


def _sn_curve(results: FatigueResults, figure: Figure) -> None:
    axes, limit = figure.subplots(), results.critical.limit
    most = 10.0 ** max(
        9, math.ceil(math.log10(results.strokes + results.levels.history.prior.sum())) + 1
    )
    cycles, strength = life_lines.sn_curve(results, most)
    strokes, stress = life_lines.exceedance(results)
    least = min(cycles[0], max(strokes[0] / 3, 0.1))
    columns = np.floor(np.log(strokes / least) / math.log(most / least) * MAX_MARKS)
    kept = np.flatnonzero(np.diff(columns, prepend=-math.inf))
    edges = [least, *strokes[kept[1:] - 1], strokes[-1]]
    axes.stairs(
        stress[kept], edges, fill=True, fc=GREY, ec=BLUE, lw=1.2, label="Strokes at or above"
    )
    axes.plot(cycles, strength, color=INK, linewidth=1.8, label="S-N curve")
    axes.axhline(
        limit, color=RED, linestyle="--", label=f"Fatigue limit, {wording.fixed(limit, 1)} MPa"
    )
    if (tested := results.critical.tested_limit) > 1.005 * limit:
        label = f"Tested, {wording.fixed(tested, 1)}"
        axes.axhline(tested, color=BLUE, linestyle="-.", label=label)
    if 0 < (present := results.critical.present_limit) < 0.995 * tested:
        axes.axhline(present, color=RED, linestyle=":", label=f"Now, {wording.fixed(present, 1)}")
    axes.set(xscale="log", xlim=(least, most), ylim=(0, None))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"1e{math.log10(value):z.0f}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    finish(axes, "Strokes", "Stress (MPa)")


def _highest_in_each(bins: Floats, values: Floats) -> Indices:
    """The index of the highest value in each bin, in the bins' order."""
    order = np.lexsort((-values, bins))
    return order[np.diff(bins[order], prepend=-math.inf) > 0]


def _history(results: FatigueResults, figure: Figure) -> None:
    above, below = figure.subplots(2, sharex=True, height_ratios=[2, 1])
    past, limit = life_lines.past(results), results.critical.tested_limit
    middles, kept = (past.hours[:-1] + past.hours[1:]) / 2, np.arange(len(past.stress))
    if len(kept) > MAX_MARKS:
        kept = _highest_in_each(
            (middles - past.hours[0]) // (results.hours / MAX_MARKS), past.stress
        )
    else:
        above.stairs(past.stress, past.hours, fill=True, color=GREY)
    for label, which, mark, colour in (
        ("Job", kept[~past.counts[kept]], "o", BLUE),
        ("Job that used life", kept[past.counts[kept]], "^", RED),
    ):
        if len(which):
            above.plot(middles[which], past.stress[which], mark, ms=4.5, color=colour, label=label)
    above.plot(past.line_hours, past.limit, "--", color=RED, label="Fatigue limit")
    above.set_ylim(0, 1.1 * max(limit, past.stress.max()))
    finish(above, "", "Stress (MPa)")

    rule = RULES[results.critical.cumulative.rule]
    below.plot(past.line_hours, 100 * past.used.clip(max=1), color=INK, lw=1.8, label=rule)
    below.axhline(100 * WATCH_DAMAGE, color=RED, linestyle=":", label="Watch")
    below.set_ylim(-4, 105)
    finish(below, "Running time, by day and on each day the heaviest first (h)", "Life used (%)")


def _survival(results: FatigueResults, figure: Figure) -> None:
    axes = figure.subplots()
    hours, survival = life_lines.survival_ahead(results)
    axes.plot(hours, 100 * survival, color=BLUE, linewidth=1.8, label="Survival")
    horizon, later = results.model.analysis.horizon_hours, results.survival[1]
    label = f"{wording.probability(later)} after {wording.fixed(horizon)} h"
    axes.plot(horizon, 100 * later, "o", color=INK, label=label)
    axes.set(xlim=(0, hours[-1]), ylim=(0, 105))
    finish(axes, "Further running time (h)", "Survival (%)")


def _rating(results: FatigueResults, figure: Figure) -> None:
    axes, force = figure.subplots(), results.duty.forces.cutting
    heights, available, cuts = load_lines.rating(results)
    axes.plot([0, *heights], np.append(available[0], available) / 1e3, color=INK, label="Available")
    top, over = max(available.max(), results.most(force)), force > results.limits.available_force
    for label, chosen, mark, colour in (("Job", ~over, "o", BLUE), ("Overload", over, "^", RED)):
        jobs = np.flatnonzero(chosen & results.timeline.work)
        cells = 1000 * (cuts[jobs] // (heights[-1] / 60)) + force[jobs] // (top / 30)
        jobs = jobs[_highest_in_each(cells, force[jobs])]
        if len(jobs):
            axes.plot(cuts[jobs], force[jobs] / 1e3, mark, ms=4.5, color=colour, label=label)
    axes.set(xlim=(0, heights[-1]), ylim=(0, 1.1 * top / 1e3))
    finish(axes, "Height above bottom dead centre (mm)", "Force (kN)")
