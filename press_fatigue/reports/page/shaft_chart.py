"""The drawing of the shaft, above the bending moment and the torque of its hardest job."""

from matplotlib.figure import Figure

from press_fatigue.assessment.results import load_lines
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.layout import ShaftLayout
from press_fatigue.model.press import Press
from press_fatigue.reports.page import shaft_drawing
from press_fatigue.reports.page.shaft_drawing import letter
from press_fatigue.reports.page.svg import BLUE, GREY, RED, finish

__all__ = ["draw", "height", "letter"]

_DIAGRAMS = 2.75  # inches below the drawing


def height(press: Press, layout: ShaftLayout) -> float:
    return shaft_drawing.height(press, layout) + _DIAGRAMS


def draw(results: FatigueResults, figure: Figure) -> None:
    drawing = shaft_drawing.draw(results, figure)
    position, high = drawing.get_position(), figure.get_size_inches()[1]
    bending, twisting = (
        figure.add_axes(
            (position.x0, bottom / high, position.width, tall / high), xlim=drawing.get_xlim()
        )
        for bottom, tall in ((1.5, 1.1), (0.45, 0.85))
    )
    bending.tick_params(labelbottom=False)
    places, moment, torque = load_lines.along_shaft(results, results.hardest_job)
    for axes, values, label in ((bending, moment, "Bending"), (twisting, torque, "Torque")):
        axes.fill_between(places, values / 1e3, facecolor=GREY, edgecolor=BLUE, linewidth=1.2)
        axes.axvline(results.critical.site.section.at, color=RED, linestyle="--", linewidth=1)
        axes.set_ylim(bottom=0)
        place = "Place along the shaft (mm)" if axes is twisting else ""
        finish(axes, place, f"{label} (N m)", False)
