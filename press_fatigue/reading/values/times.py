"""Reads dates, clock times and timestamps. This one parser serves every file and table."""

import datetime
import re
from collections.abc import Iterable
from functools import lru_cache

from msgspec import Struct

from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.reading.formats.nodes import MissingValue, Node, described, read_text
from press_fatigue.reading.values.spelling import plain
from press_fatigue.wording import quoted

DAY = 86_400  # seconds
UNIX_ZERO = datetime.date(1970, 1, 1)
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
_ISO_DATE = re.compile(r"([0-9]{4})-([0-9]{2})-([0-9]{2})")
_CLOCK = re.compile(
    r"(?:^|[ t,_]+)(?:- )?(?P<h>\d{1,2}):(?P<m>\d\d)(?::(?P<s>\d\d)(?:[.,:]\d+)?)?"
    r" ?(?:(?P<half>[ap])\.? ?m\.?(?![a-z]))? ?(?P<before>z|uhr|[a-z]{1,4}[tz]|utc|msk)?"
    r" ?(?:(?P<sign>[+-])(?P<oh>\d\d?)(?::?(?P<om>\d\d))?)?"
    r" ?(?:[(\[]?(?:[a-z]+(?:/[a-z_+0-9-]+)+|[a-z]{1,4}[tz]|utc|[a-z. ]+ time)[)\]]?)?$"
)
_COMPACT = re.compile(r"^((?:19|2[01])\d{6})[t_ ]?(\d\d)(\d\d)(\d\d)?(?![\d:])")  # 20260302T0800
# Hours ahead of UTC, for the zones whose name changes in summer. A job may run through the change.
_ZONES = {"wet": 0, "west": 1, "bst": 1, "cet": 1, "cest": 2, "mez": 1, "mesz": 2, "eet": 2}
_ZONES |= {"eest": 3, "est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6}
_ZONES |= {"pst": -8, "pdt": -7}
_SERIAL_ZERO = datetime.date(1899, 12, 30)  # a spreadsheet counts its days from here


class DateReadings(Struct, frozen=True):
    """The readings of one date. A reading is None where that order gives no date."""

    day_first: datetime.date | None
    month_first: datetime.date | None
    # The reading of 26/03/16 as 2026. It is never taken unless the log says so, but it may be
    # right.
    year_first: datetime.date | None = None

    def settle(self, order: str | None) -> tuple[datetime.date, datetime.date]:
        """Returns the two dates that it can still be. Usually they are the same."""
        one, other = self.day_first or self.month_first, self.month_first or self.day_first
        assert one and other
        return (other if order == "mdy" else one), (one if order == "dmy" else other)


class Moment(Struct, frozen=True):
    day: DateReadings | None = None
    clock: float | None = None  # seconds after midnight
    offset: float = 0  # seconds ahead of UTC, if it says


def find_order(dates: Iterable[DateReadings]) -> str | None:
    """Returns "dmy" or "mdy", if the dates show one of these orders and not both."""
    orders = {"dmy" if d.day_first else "mdy" for d in dates if not (d.day_first and d.month_first)}
    return orders.pop() if len(orders) == 1 else None


def read_date(node: Node) -> DateReadings:
    day = read_dated_moment(node).day
    assert day
    return day


def read_dated_moment(node: Node, order: str | None = None) -> Moment:
    """Reads a date or a timestamp. `order` is the `date_order` of its table."""
    if (moment := parse_moment(read_text(node), order)) and moment.day:
        return moment
    raise explain_no_date(read_text(node))


def explain_no_date(text: str) -> UnreadableValue:
    setting = "date_order" if parse_moment(text, "ymd") and not parse_moment(text) else ""
    return UnreadableValue(f"{quoted(text)} is not a date. Write it like 2026-03-04.", setting)


def read_moment(node: Node, order: str | None = None) -> Moment:
    if moment := parse_moment(read_text(node), order):
        return moment
    raise UnreadableValue(f"{described(node)} is not a time. Write 06:30, or 2026-03-04 06:30.")


def format_clock(moment: Moment | None) -> str:
    if moment is None or (seconds := moment.clock) is None:
        return ""
    return f"{seconds // 3600:02.0f}:{seconds // 60 % 60:02.0f}:{seconds % 60:02.0f}"


def join_date_and_time(nodes: Iterable[Node]) -> Node:
    """Joins the cells of a date and of a clock time, which stand in two columns."""
    texts = []
    for node in nodes:
        if isinstance(node, MissingValue):
            return node
        if node is not None:
            texts.append(read_text(node).removesuffix(" 00:00:00"))
    return " ".join(sorted(texts, key=lambda text: ":" in text)) or None


def parse_moment(text: str, order: str | None = None) -> Moment | None:
    """Returns None for a text that is not a date or a time.

    >>> [parse_moment(text).clock for text in ("3/2/2026 1:30 PM", "46083.25", "1772452800")]
    [48600, 21600, 43200]
    """
    text = plain(text[:100]).strip()
    if serial := re.fullmatch(r"([2-7][0-9]{4})(?:[.,]([0-9]+))?", text):
        clock = round(float(f"0.{serial[2]}") * DAY) if serial[2] else None
        return Moment(_one_reading(_SERIAL_ZERO + datetime.timedelta(int(serial[1]))), clock)
    if unix := re.fullmatch(
        r"([12][0-9]{9})(?:[0-9]{3}|[.,][0-9]+)?", text
    ):  # seconds or ms, in UTC
        days, clock = divmod(int(unix[1]), DAY)
        return Moment(_one_reading(UNIX_ZERO + datetime.timedelta(days)), clock)
    text = _COMPACT.sub(lambda m: f"{m[1]} {m[2]}:{m[3]}:{m[4] or '00'}", text)
    if not (time := _CLOCK.search(text)):
        return Moment(day) if (day := _parse_date(text, order)) else None
    day = _parse_date(text[: time.start()], order)
    hour, minute, second = (int(time[part] or 0) for part in "hms")
    if time["half"] and hour <= 12:
        hour = hour % 12 + (12 if time["half"] == "p" else 0)
    seconds = hour * 3600 + minute * 60 + second
    clock = seconds if seconds <= DAY and max(minute, second) < 60 else None
    offset = _ZONES.get(time["before"], 0) * 3600
    if time["sign"]:
        offset = int(time["sign"] + "1") * (int(time["oh"]) * 3600 + int(time["om"] or 0) * 60)
    return Moment(day, clock, offset) if day or (not time.start() and clock is not None) else None


@lru_cache(maxsize=4096)
def _parse_date(text: str, order: str | None) -> DateReadings | None:
    if iso := _ISO_DATE.fullmatch(text):
        return _one_reading(_make_date(*iso.groups()))
    text = _WEEKDAY.sub("", text).strip()
    parts = re.findall(r"[0-9]+|[a-z]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text))
    months = [str(_MONTHS[part]) for part in parts if part in _MONTHS]
    numbers = [part for part in parts if part.isdigit()]
    if re.fullmatch(r"[0-9]{8}", text):
        return _one_reading(_make_date(text[:4], text[4:6], text[6:]))
    if len(parts) != 3 or len(months) > 1 or len(months) + len(numbers) != 3:
        return None
    first, middle, last = (numbers[0], months[0], numbers[1]) if months else numbers
    year_first = _make_date(first, middle, last)
    if len(first) == 4 or (order == "ymd" and len(last) < 4):
        return _one_reading(year_first)
    day_first, month_first = _make_date(last, middle, first), _make_date(last, first, middle)
    if order == "mdy" and not months:
        day_first = month_first
    elif months or order == "dmy" or "." in text:
        month_first = day_first
    if not (day_first or month_first):
        return None
    is_short = len(first) == len(last) == 2 and not order and parts[0].isdigit()
    return DateReadings(day_first, month_first, year_first if is_short else None)


def _one_reading(date: datetime.date | None) -> DateReadings | None:
    return DateReadings(date, date) if date else None


def _make_date(year: str, month: str, day: str) -> datetime.date | None:
    number = int(year) + (0 if len(year) != 2 else 2000 if int(year) < 69 else 1900)
    try:
        return datetime.date(number, int(month), int(day)) if 1900 <= number < 2200 else None
    except (ValueError, OverflowError):
        return None
