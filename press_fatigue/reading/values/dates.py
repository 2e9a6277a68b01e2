"""Dates as they are typed. One such as 03/04/2026 has two readings, until its column settles it."""

import datetime
import re
from collections.abc import Iterable

from msgspec import Struct

from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.reading.formats.nodes import Node, described, read_text
from press_fatigue.reading.values.spelling import plain

_MONTH_NAMES = (
    "january february march april may june july august september october november december",
    "ocak subat mart nisan mayis haziran temmuz agustos eylul ekim kasim aralik",
    "januar februar marz april mai juni juli august september oktober november dezember",
)
_MONTHS = {
    spelling: number
    for names in _MONTH_NAMES
    for number, name in enumerate(names.split(), start=1)
    for spelling in (name, name[:3], name[:4])
} | {"janner": 1, "maerz": 3, "mrz": 3}
_WEEKDAYS = (
    "monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri "
    "sat sun montag dienstag mittwoch donnerstag freitag samstag sonntag mo di mi do fr sa so "
    "pazartesi sali carsamba persembe cuma cumartesi pazar"
)
_WEEKDAY = re.compile(rf"\b({'|'.join(_WEEKDAYS.split())})\b\.?,?")
_ISO = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}( [0-9]{2}:[0-9]{2}:[0-9]{2})?")
_TIME = r"[ t,]+\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m|uhr|z|utc|[+-]\d\d:?\d\d)?$"
_SERIAL_ZERO = datetime.date(1899, 12, 30)  # a spreadsheet counts its days from here


class DateReadings(Struct, frozen=True):
    """A date by either order of day and month. None where that order gives no date."""

    day_first: datetime.date | None
    month_first: datetime.date | None

    def settled(self, order: str | None) -> tuple[datetime.date, datetime.date]:
        """The two dates that it may still be; mostly the same one twice."""
        one, other = self.day_first or self.month_first, self.month_first or self.day_first
        assert one and other
        return (other if order == "month" else one), (one if order == "day" else other)


def column_order(dates: Iterable[DateReadings]) -> str | None:
    """What comes first, "day" or "month", if the column shows one order and not both."""
    orders = {
        "day" if d.day_first else "month" for d in dates if not (d.day_first and d.month_first)
    }
    return orders.pop() if len(orders) == 1 else None


def read_date(node: Node) -> DateReadings:
    if isinstance(node, str) and _ISO.fullmatch(node) and (date := _date(*node[:10].split("-"))):
        return DateReadings(date, date)
    text = _WEEKDAY.sub("", re.sub(_TIME, "", plain(read_text(node))[:60])).strip()
    parts = re.findall(r"[0-9]+|[a-z]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text))
    names = [part for part in parts if part in _MONTHS]
    numbers = [part for part in parts if part.isdigit()]
    date = None
    if re.fullmatch(r"[2-7][0-9]{4}([.,][0-9]+)?", text):
        date = _SERIAL_ZERO + datetime.timedelta(int(text[:5]))
    elif re.fullmatch(r"[0-9]{8}", text):
        date = _date(text[:4], text[4:6], text[6:])
    elif len(parts) == 3 and len(names) == 1 and len(numbers) == 2:
        day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
        date = _date(year, str(_MONTHS[names[0]]), day)
    elif len(parts) == len(numbers) == 3:
        if len(parts[0]) == 4:
            date = _date(*parts)
        elif "." in text:
            date = _date(*parts[::-1])
        else:
            readings = DateReadings(_date(*parts[::-1]), _date(parts[2], parts[0], parts[1]))
            if readings.day_first or readings.month_first:
                return readings
    if date is None:
        raise UnreadableValue(
            f"found {described(node)}, which is not a date. Write it like 2026-03-04."
        )
    return DateReadings(date, date)


def two_readings(node: Node, one: datetime.date, other: datetime.date) -> str:
    return f"{described(node)} could be {one} or {other}"


def _date(year: str, month: str, day: str) -> datetime.date | None:
    number = int(year) + (0 if len(year) != 2 else 2000 if int(year) < 69 else 1900)
    try:
        return datetime.date(number, int(month), int(day)) if 1900 <= number < 2200 else None
    except (ValueError, OverflowError):
        return None
