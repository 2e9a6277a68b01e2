"""The shaft to scale, above the bending moment and the torque of its hardest job."""

import math
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from msgspec import Struct

from press_fatigue import wording
from press_fatigue.assessment.results import load_lines
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.layout import ShaftLayout
from press_fatigue.model.press import Press
from press_fatigue.reports.blocks import printable
from press_fatigue.reports.page.outline import Box, outline
from press_fatigue.reports.page.svg import BLUE, GREY, INK, RED, finish

PLOT_WIDTH = 6.1  # inches
WEB, BRONZE = "#8f98a3", "#c8963e"
_CRANKS = {"pin": "Rod on the pin", "integral eccentric": "Rod on the eccentric", "sheave": "Crank"}


def letter(index: int) -> str:
    """A section's mark in the drawing. It is no number, since sections are often named by those.

    >>> letter(0), letter(25), letter(26)
    ('A', 'Z', 'AA')
    """
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _spread(places: list[float], gap: float, end: float) -> list[float]:
    """Rising places, moved apart until each is `gap` from the next."""
    gap, moved = min(gap, end / max(len(places), 1)), list(places)
    for index in range(1, len(moved)):
        moved[index] = max(moved[index], moved[index - 1] + gap)
    for index in reversed(range(len(moved))):
        moved[index] = min(moved[index], moved[index + 1] - gap if moved[index + 1 :] else end)
    return moved


class _Paper(Struct, frozen=True):
    scale: float  # mm to an inch
    top: float  # mm from the axis
    bottom: float

    @classmethod
    def of(cls, press: Press, layout: ShaftLayout) -> "_Paper":
        boxes = outline(press, layout).boxes
        top, bottom = max(box.top for box in boxes), min(box.bottom for box in boxes)
        return cls(
            max(1.05 * press.shaft.edges[-1] / PLOT_WIDTH, (top - bottom) / 1.8), top, bottom
        )

    @property
    def inches(self) -> float:
        return (self.top - self.bottom) / self.scale + 0.6


def height(press: Press, layout: ShaftLayout) -> float:
    return _Paper.of(press, layout).inches + 3.35


def draw(results: FatigueResults, figure: Figure) -> None:
    # Placed by hand, in inches, so that the drawing is to scale and stands above its moments.
    figure.set_layout_engine("none")
    press, layout = results.model.press, results.model.layout
    paper, (wide, high) = _Paper.of(press, layout), figure.get_size_inches()
    middle, half = press.shaft.edges[-1] / 2, paper.scale * PLOT_WIDTH / 2
    drawing, bending, twisting = (
        figure.add_axes(
            (0.98 - PLOT_WIDTH / wide, bottom / high, PLOT_WIDTH / wide, tall / high),
            xlim=(middle - half, middle + half),
        )
        for bottom, tall in ((2.9, paper.inches), (1.6, 1.2), (0.45, 0.95))
    )
    bending.tick_params(labelbottom=False)
    _draw_press(drawing, press, layout)
    _mark_sections(drawing, results, paper)
    drawing.set_ylim(paper.bottom - 0.17 * paper.scale, paper.top + 0.43 * paper.scale)
    drawing.set_axis_off()
    columns = math.ceil(len(drawing.get_legend_handles_labels()[0]) / 2)
    drawing.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=columns, borderaxespad=0)
    places, moment, torque = load_lines.along_shaft(results, results.hardest_job)
    for axes, values, label in ((bending, moment, "Bending"), (twisting, torque, "Torque")):
        axes.fill_between(places, values / 1e3, facecolor=GREY, edgecolor=BLUE, linewidth=1.2)
        axes.axvline(results.critical.site.section.at, color=RED, linestyle="--", linewidth=1)
        axes.set_ylim(bottom=0)
        place = "Place along the shaft (mm)" if axes is twisting else ""
        finish(axes, place, f"{label} (N m)", False)


def _draw_boxes(axes: Axes, boxes: list[Box], label: str, **style: Any) -> None:
    for number, box in enumerate(boxes):
        size = (box.end - box.start, box.top - box.bottom)
        name = "_" if number else label
        axes.add_patch(Rectangle((box.start, box.bottom), *size, lw=0.8, label=name, **style))


def _draw_press(axes: Axes, press: Press, layout: ShaftLayout) -> None:
    shape, shaft, throw = outline(press, layout), press.shaft, press.crank.eccentricity
    _draw_boxes(axes, shape.rounds, "_", fc=GREY, ec=INK)
    _draw_boxes(axes, shape.webs, "Web", fc=WEB, ec=INK)
    crank = f"{_CRANKS[layout.seats[0].kind]}, throw {wording.millimetres(throw)}"
    _draw_boxes(axes, shape.rods, crank, fill=False, ec=BLUE, hatch="///")
    _draw_boxes(axes, shape.bushes, "Bush", fc=BRONZE, ec=INK)
    axes.plot([0, shaft.edges[-1]], [0, 0], "-.", color=INK, lw=0.5)
    for rod in shape.rods:
        axes.plot([rod.start, rod.end], [throw, throw], "-.", color=INK, lw=0.5)
    under = [-shaft.part_at(x).diameter / 2 for x in layout.acts_at]
    label = "Where a bearing acts" if shape.bushes else "Bearing"
    axes.plot(layout.acts_at, under, linestyle="", marker=6, ms=10, color=INK, label=label)
    axes.plot(press.drive.at, 0, "o", ms=9, mfc="white", mec=INK, mew=1.5, label="Drive")


def _mark_sections(axes: Axes, results: FatigueResults, paper: _Paper) -> None:
    press, scale, top = results.model.press, paper.scale, paper.top
    end, shape = press.shaft.edges[-1], outline(press, results.model.layout)
    places = [section.site.section.at for section in results.sections]
    labels = zip(results.sections, places, _spread(places, 0.2 * scale, end), strict=True)
    for number, (section, x, moved) in enumerate(labels):
        critical = section is results.critical
        name = f"Critical: {wording.shortened(printable(section.name), 24)}" if critical else "_"
        style = ("--", RED, 1.6) if critical else ("-", INK, 0.5)
        line = ([x, x, moved], [shape.underside(x), top + 0.04 * scale, top + 0.2 * scale])
        axes.plot(*line, ls=style[0], color=style[1], lw=style[2], label=name)
        weight = "bold" if critical else "normal"
        axes.text(
            moved, top + 0.24 * scale, letter(number), ha="center", color=style[1], weight=weight
        )
