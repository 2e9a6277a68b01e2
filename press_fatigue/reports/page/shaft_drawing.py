"""Draws the shaft to scale, with its dimensions and the radius of each fillet."""

import math
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon, Rectangle
from msgspec import Struct

from press_fatigue import wording
from press_fatigue.assessment.results.log import FatigueResults
from press_fatigue.model.layout import ShaftLayout
from press_fatigue.model.press import Press
from press_fatigue.model.site import Site
from press_fatigue.reports.blocks import printable
from press_fatigue.reports.page.outline import Box, Outline, outline
from press_fatigue.reports.page.svg import BLUE, GREY, INK, RED

WEB, BRONZE = "#8f98a3", "#c8963e"
_CRANKS = {"pin": "Rod on the pin", "integral eccentric": "Rod on the eccentric", "sheave": "Crank"}
_NOTCHES = {"keyway": "key", "press-fit": "fit"}

# The paper, in inches.
_PLOT_WIDTH, _MAX_SHAFT_HEIGHT = 6.1, 1.8
_LEGEND, _MARKS = 0.45, 0.62  # above the shaft
_BEARING_MARKS, _ROW = 0.2, 0.27  # below it
_DIGIT = 0.075  # the width of a character
_FONT = 8  # points


class _Span(Struct, frozen=True):
    """One dimension. A span without a length marks a place."""

    start: float
    end: float
    text: str


class _Paper(Struct, frozen=True):
    shape: Outline
    rows: dict[str, list[_Span]]
    length: float  # of the shaft
    scale: float  # mm to an inch
    top: float  # mm from the axis
    bottom: float

    @classmethod
    def fit(cls, press: Press, layout: ShaftLayout) -> "_Paper":
        shape, length = outline(press, layout), press.shaft.edges[-1]
        top, bottom = max(box.top for box in shape.boxes), min(box.bottom for box in shape.boxes)
        scale = max(1.05 * length / _PLOT_WIDTH, (top - bottom) / _MAX_SHAFT_HEIGHT)
        return cls(shape, _dimensions(press), length, scale, top, bottom)

    @property
    def below(self) -> float:
        return _BEARING_MARKS + _ROW * len(self.rows) + 0.08

    @property
    def inches(self) -> float:
        return _MARKS + (self.top - self.bottom) / self.scale + self.below

    @property
    def limits(self) -> tuple[float, float]:
        half = self.scale * _PLOT_WIDTH / 2
        return self.length / 2 - half, self.length / 2 + half

    def spread(self, places: list[float], texts: list[str]) -> list[float]:
        """Moves the labels of rising places apart, as little as is needed, until none overlap."""
        left, right = self.limits
        widths = [(len(text) + 0.8) * _DIGIT * self.scale for text in texts]
        squeeze = min(1.0, (right - left) / max(sum(widths), 1e-9))
        groups: list[tuple[float, list[float]]] = []  # labels that touch: their left edge, widths
        for place, width in zip(places, (squeeze * width for width in widths), strict=True):
            edge, members = place - width / 2, [width]
            edge = min(max(edge, left), right - width)
            while groups and groups[-1][0] + sum(groups[-1][1]) > edge + 1e-9:
                before, others = groups.pop()
                total = before * len(others) + (edge - sum(others)) * len(members)
                members = others + members
                edge = min(max(total / len(members), left), right - sum(members))
            groups.append((edge, members))
        return [
            edge + sum(members[:index]) + width / 2
            for edge, members in groups
            for index, width in enumerate(members)
        ]


def letter(index: int) -> str:
    """Returns a section's mark. It is a letter because sections are often named by numbers.

    >>> letter(0), letter(25), letter(26)
    ('A', 'Z', 'AA')
    """
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def height(press: Press, layout: ShaftLayout) -> float:
    """Returns the inches that `draw` takes."""
    return _LEGEND + _Paper.fit(press, layout).inches


def draw(results: FatigueResults, figure: Figure) -> Axes:
    """Draws at the top of the figure. The axes are placed by hand to keep the scale true."""
    press, layout = results.model.press, results.model.layout
    paper, (wide, high) = _Paper.fit(press, layout), figure.get_size_inches()
    figure.set_layout_engine("none")
    left, bottom = 0.98 - _PLOT_WIDTH / wide, 1 - (_LEGEND + paper.inches) / high
    axes = figure.add_axes((left, bottom, _PLOT_WIDTH / wide, paper.inches / high))
    _draw_press(axes, press, layout, paper.shape)
    for section in results.sections:
        _draw_notch(axes, section.site, paper.shape)
    _mark_sections(axes, results, paper)
    for row, (title, spans) in enumerate(paper.rows.items(), start=1):
        y = paper.bottom - (_BEARING_MARKS + _ROW * row) * paper.scale
        _draw_dimensions(axes, title, spans, y, paper)
    ylim = (paper.bottom - paper.below * paper.scale, paper.top + _MARKS * paper.scale)
    axes.set(xlim=paper.limits, ylim=ylim)
    axes.set_axis_off()
    columns = math.ceil(len(axes.get_legend_handles_labels()[0]) / 2)
    axes.legend(loc="lower center", bbox_to_anchor=(0.45, 1), ncols=columns, borderaxespad=0)
    return axes


def _size(value: float) -> str:
    return wording.significant(value, 6)


def _dimensions(press: Press) -> dict[str, list[_Span]]:
    shaft, half = press.shaft, press.crank.width / 2
    widths = [_Span(*b.span, _size(b.length)) for b in shaft.bearings if b.length]
    title = ", ".join(part for part, size in (("bush", widths), ("rod", half)) if size)
    widths += [_Span(x - half, x + half, _size(2 * half)) for x in press.crank.at if half]
    middles = sorted({press.drive.at, *press.crank.at, *(b.at for b in shaft.bearings)})
    rows = {
        "Diameter": [
            _Span(p.start, p.end, ("web " if p.is_web else "Ø") + _size(p.diameter))
            for p in shaft.parts
        ],
        "Length": [_Span(p.start, p.end, _size(p.end - p.start)) for p in shaft.parts],
        title.capitalize(): sorted(widths, key=lambda span: span.start + span.end),
        "Middle at": [_Span(x, x, _size(x)) for x in middles],
    }
    return {title: spans for title, spans in rows.items() if spans}


def _draw_dimensions(axes: Axes, title: str, spans: list[_Span], y: float, paper: _Paper) -> None:
    inch = paper.scale
    axes.text(paper.limits[0] - 0.05 * inch, y + 0.04 * inch, title, ha="right", size=_FONT)
    middles = [(span.start + span.end) / 2 for span in spans]
    moved = paper.spread(middles, [span.text for span in spans])
    for span, middle, x in zip(spans, middles, moved, strict=True):
        axes.plot([span.start, span.end], [y, y], color=INK, lw=0.5, marker="|", ms=5, mew=0.6)
        if abs(x - middle) > max((span.end - span.start) / 2, 0.03 * inch):
            axes.plot([middle, x], [y, y + 0.05 * inch], color=INK, lw=0.4)
        axes.text(x, y + 0.06 * inch, span.text, ha="center", size=_FONT)


def _draw_boxes(axes: Axes, boxes: list[Box], label: str, **style: Any) -> None:
    for number, box in enumerate(boxes):
        size = (box.end - box.start, box.top - box.bottom)
        name = "_" if number else label
        axes.add_patch(Rectangle((box.start, box.bottom), *size, lw=0.8, label=name, **style))


def _draw_press(axes: Axes, press: Press, layout: ShaftLayout, shape: Outline) -> None:
    shaft, throw = press.shaft, press.crank.eccentricity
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
    gear = press.drive.gear_diameter
    label = f"Drive, gear Ø{_size(gear)}" if gear else "Drive"
    axes.plot(press.drive.at, 0, "o", ms=9, mfc="white", mec=INK, mew=1.5, label=label)


def _draw_notch(axes: Axes, site: Site, shape: Outline) -> None:
    """Draws a shoulder's fillets with their true radius, and a keyway as a slot."""
    at, d = site.section.at, site.diameter
    if site.section.notch == "shoulder":
        for points in shape.fillets(at, site.radius):
            axes.add_patch(Polygon(points, fc=INK, ec=INK, lw=0.3))
    elif site.section.notch == "keyway":
        _draw_boxes(axes, [shape.keyway(at, d)], "_", fc="white", ec=INK)


def _describe(site: Site) -> str:
    section = site.section
    if section.notch == "cross-hole":
        return f"Ø{_size(2 * site.radius)}"
    if section.notch in ("shoulder", "groove"):
        return f"R{_size(site.radius)}" + ("" if section.radius else "?")
    return _NOTCHES.get(section.notch, "")


def _mark_sections(axes: Axes, results: FatigueResults, paper: _Paper) -> None:
    inch, top = paper.scale, paper.top
    places = [section.site.section.at for section in results.sections]
    notes = [_describe(section.site) for section in results.sections]
    moved = paper.spread(places, [f"{note:2} " for note in notes])
    for number, section in enumerate(results.sections):
        x, critical = places[number], section is results.critical
        name = f"Critical: {wording.shortened(printable(section.name), 24)}" if critical else "_"
        dashes, colour, width = ("--", RED, 1.6) if critical else ("-", INK, 0.5)
        heights = [paper.shape.underside(x), top + 0.04 * inch, top + 0.2 * inch]
        axes.plot([x, x, moved[number]], heights, ls=dashes, color=colour, lw=width, label=name)
        style: dict[str, Any] = {"ha": "center", "color": colour}
        axes.text(moved[number], top + 0.24 * inch, notes[number], weight="bold", **style)
        axes.text(moved[number], top + 0.4 * inch, letter(number), **style)
