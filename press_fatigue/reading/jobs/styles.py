"""How a length or a strength is written: with its unit, or bare."""

import re
from enum import IntEnum

from press_fatigue.reading.formats.nodes import Node, WithUnit

_INCH_WORDS = "in|inch|inches|inc|zoll|thou|ft|ga|gauge|gage|gg|no"
_INCH = re.compile(rf"""["”″]|''|(?<![a-z])({_INCH_WORDS})(?![a-z])|#""")
_METRIC = re.compile(r"(?<![a-z])([cµμu]?m|mm)(?![a-wyz])|mil+imet|micron")
_LIKE_INCHES = re.compile(r"(?<![0-9a-z])\.[0-9]|[0-9]\.[0-9]{3,4}(?![0-9])")


class Style(IntEnum):
    """Of several lengths, the highest style is the one to go by."""

    NONE = 0  # not given, or checked
    METRIC = 1
    INCH = 2  # or a gauge
    BARE = 3
    LIKE_INCHES = 4  # bare, and written as inches are: .25, 0.250


def find_style(node: Node) -> Style:
    """
    >>> [find_style(text).name for text in ("1.5", ".25", "oval 4x20mm", '1/4"', "16 ga")]
    ['BARE', 'LIKE_INCHES', 'METRIC', 'INCH', 'INCH']
    """
    if isinstance(node, WithUnit):
        node = f"{node.value} {node.unit}"
    elif isinstance(node, float):
        node = f"{node:.12g}"
    if not isinstance(node, str):
        return Style.NONE
    text = node.lower()
    if _METRIC.search(text):
        return Style.METRIC
    if _INCH.search(text):
        return Style.INCH
    return Style.LIKE_INCHES if _LIKE_INCHES.search(text) else Style.BARE


def is_bare(node: Node) -> bool:
    """Is it a number with no unit in it or beside it?"""
    return isinstance(node, float) or (isinstance(node, str) and not re.search("[a-df-zA-Z]", node))
