"""A matplotlib figure as SVG that can stand inside a page, beside others."""

import io
import re
import warnings
from collections.abc import Callable
from html import escape
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure

WIDTH = 7.1  # inches: the text of an A4 page
_STYLE: dict[str, Any] = {
    "svg.fonttype": "none",  # text stays text
    "svg.hashsalt": "press-fatigue",  # the same input gives the same bytes
    "text.parse_math": False,  # a $ in a name is a $
    "font.size": 9,
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "0.9",
    "legend.frameon": False,
}


def svg(draw: Callable[[Figure], None], height: float, name: str, title: str) -> str:
    """`name` is unique in the page, and makes the picture's ids so."""
    text = io.StringIO()
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # the browser has the letters, if we have not
        figure = Figure(figsize=(WIDTH, height), layout="constrained")
        draw(figure)
        no_metadata = dict.fromkeys(["Date", "Creator", "Format", "Type"])
        figure.savefig(text, format="svg", metadata=no_metadata)
    picture = text.getvalue()
    picture = picture[picture.index("<svg") :]
    picture = re.sub(r"<[^>]+>", lambda tag: _localised(tag[0], name), picture)
    return picture.replace("<svg", f'<svg role="img" aria-label="{escape(title)}"', 1)


def _localised(tag: str, name: str) -> str:
    tag = re.sub(r' xmlns(:\w+)?="[^"]*"', "", tag)
    tag = re.sub(r'( id="|url\(#|href="#)', rf"\g<1>{name}-", tag)
    if tag.startswith(("<path", "<use")):
        return re.sub(r"(\.\d\d)\d+", r"\1", " ".join(tag.split()))
    return tag
