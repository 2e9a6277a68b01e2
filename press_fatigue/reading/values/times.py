"""A moment as it is typed: a clock time, a date, or both."""

import re

from msgspec import Struct

from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.reading.formats.nodes import Node, described, read_text
from press_fatigue.reading.values.dates import DateReadings, read_date

DAY = 86_400  # seconds
_CLOCK = (
    r"(?i)(?:^|[ t,]+)([0-9]{1,2}):([0-5][0-9])(?::([0-5][0-9])(?:[.,][0-9]+)?)?"
    r" ?(?:([ap])\.?m\.?|uhr|z|utc|([+-])([0-9]{2}):?([0-9]{2}))?$"
)
_SERIAL = r"([2-7][0-9]{4})[.,]([0-9]+)"  # a spreadsheet's days, with their fraction


class Moment(Struct, frozen=True):
    day: DateReadings | None = None
    clock: float | None = None  # seconds after midnight
    offset: float = 0  # seconds ahead of UTC, if it says


def split_moment(text: str) -> tuple[str, float | None, float]:
    """The text of its date, its seconds after midnight, and those by which it is ahead of UTC.

    >>> split_moment("3/2/2026 1:30 PM"), split_moment("46083.25"), split_moment("zinc")
    (('3/2/2026', 48600, 0), ('46083', 21600, 0), ('zinc', None, 0))
    """
    if serial := re.fullmatch(_SERIAL, text):
        return serial[1], round(float(f"0.{serial[2]}") * DAY), 0
    if not (match := re.search(_CLOCK, text)):
        return text, None, 0
    hour, half = int(match[1]), (match[4] or "").lower()
    if half and hour <= 12:
        hour = hour % 12 + (12 if half == "p" else 0)
    seconds = hour * 3600 + int(match[2]) * 60 + int(match[3] or 0)
    if seconds > DAY:
        return text, None, 0
    offset = int(match[6]) * 3600 + int(match[7]) * 60 if match[5] else 0
    return text[: match.start()], seconds, -offset if match[5] == "-" else offset


def read_moment(node: Node) -> Moment:
    date, clock, offset = split_moment(read_text(node)[:100])
    try:
        return Moment(read_date(date) if date or clock is None else None, clock, offset)
    except UnreadableValue:
        raise UnreadableValue(
            f"found {described(node)}, which is not a time. Write 06:30, or 2026-03-04 06:30."
        ) from None
