"""Works out what a workbook's cell shows, from its stored value and its number format.

The words of a format count as if they were typed. Its rounding does not: all stored digits count.
"""

import datetime
import math
import operator
import re
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import takewhile

from msgspec import Struct

from press_fatigue.reading.formats.nodes import Node, WithUnit, clean_cell

UNSHOWN_ZERO = WithUnit(0.0, "")  # a 0 that its format shows as nothing, or as a dash
FIRST_DATE = 20_000  # days, the year 1954. A smaller number in a time format is a duration.

_GENERAL = ("general", "standard", "g/標準", "g/通用格式")  # some programs leave it untranslated
_TOKEN = re.compile(
    rf'"[^"]*"?|[\\_*].|\[[^\]]*\]|{"|".join(_GENERAL)}|am/pm|a/p|e[+-]0+|([ymdhs])\1*|.',
    re.I | re.S,
)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?[0-9]*\.?[0-9]+)\]")
_COMPARE: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
_ALWAYS = ("<", math.inf)
# By the number of sections in a format, the conditions of those sections that state none.
_USUAL_CONDITIONS = {1: [_ALWAYS], 2: [(">=", 0), _ALWAYS], 3: [(">", 0), ("<", 0), _ALWAYS]}
_TIME_PART = re.compile(r"\[?(y+|m+|d+|h+|s+)\]?", re.I)
_DIGITS = ("0", "#", "?", "general")
_CURRENCY = re.compile(r"[$€£¥₺₹]|\b(TL|EUR|USD|CHF)\b")  # such a format was chosen by mistake


class TimeFormat(Struct, frozen=True):
    """A format of a date, a time of day or a duration."""

    parts: frozenset[str]  # of y (a year or a month), d, h, m and s
    elapsed: bool

    def shown(self, days: float, epoch: datetime.datetime) -> Node:
        """Writes a date as YYYY-MM-DD HH:MM:SS, and a duration in full, also over 24 hours."""
        seconds = round(days * 86_400)
        shows_time = bool(self.parts & {"h", "m", "s"})
        too_early = days < (367 if "y" in self.parts else FIRST_DATE)
        if not (self.elapsed or days < 1 or (shows_time and too_early)):
            # Spreadsheets count a 29 February 1900.
            leap = datetime.timedelta(days=1 if days < 60 and epoch.year < 1900 else 0)
            text = (epoch + leap + datetime.timedelta(seconds=seconds)).isoformat(" ")
            return text if shows_time else text.removesuffix(" 00:00:00")
        if self.parts <= {"m", "s"}:
            return WithUnit(float(f"{days * 1440:.15g}"), "min")
        sign, seconds = "-" if seconds < 0 else "", abs(seconds)
        text = f"{sign}{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
        return text if "s" in self.parts else text.removesuffix(":00")


class FigureFormat(Struct, frozen=True):
    """A format of a number, with the text around it and among its digits."""

    before: str = ""
    after: str = ""
    among: tuple[tuple[int, str], ...] = ()  # each text, by how many whole digits follow it
    least_digits: int = 1
    power: int = 0  # of ten: 2 for per cent, -3 for each scaling comma
    fraction: bool = False
    has_digits: bool = True
    decimals: int = 0  # how many it always shows

    @property
    def has_unit(self) -> bool:
        """Tells whether it writes a word or a sign of a unit beside the number, or scales it."""
        return bool(self.power or re.search(r"[^\W\d_]|[\"”″'⌀□]", self.before + self.after))

    def shown(self, value: float) -> Node:
        if not self.has_digits:  # a hidden figure counts, as a hidden row does
            return value or UNSHOWN_ZERO
        if self.power:
            value = float(f"{value * 10.0**self.power:.15g}")
        if self.fraction and not value.is_integer():
            return f"{self.before}{_fraction(value)}{self.after}"
        padded = self.least_digits > 1 and value.is_integer()  # as the part number 0012
        if self.before or self.after or self.among or padded:
            return f"{self.before}{self._digits(value)}{self.after}"
        return value

    def pad(self, value: float) -> str | None:
        """Returns the text of a number to which the format adds zeros, such as 104.10."""
        text = f"{value:.{self.decimals}f}"
        return text if self.decimals and text.endswith("0") and float(text) == value else None

    def _digits(self, value: float) -> str:
        whole, _, decimals = f"{Decimal(f'{abs(value):.15g}'):f}".partition(".")
        whole = whole.zfill(self.least_digits)
        for follow, text in self.among:
            whole = f"{whole[:-follow]}{text}{whole[-follow:]}"
        if len(decimals) == 3:
            decimals += "0"  # so that 1.125 keeps its one reading
        sign = "-" if value < 0 else ""
        return f"{sign}{whole}.{decimals}" if decimals else f"{sign}{whole}"


def _fraction(value: float) -> str:
    whole, part = divmod(Fraction(abs(value)).limit_denominator(999_999), 1)
    text = f"{whole} {part}" if whole and part else str(whole or part)
    return f"-{text}" if value < 0 else text


class NumberFormat(Struct, frozen=True):
    # Each section has a condition such as "<" 1000. The first one whose condition holds counts.
    sections: list[tuple[str, float, TimeFormat | FigureFormat]]
    around_text: tuple[str, str]

    def section(self, value: float) -> TimeFormat | FigureFormat:
        for comparison, bound, section in self.sections:
            if _COMPARE[comparison](value, bound):
                return section
        return FigureFormat()

    def text(self, text: str) -> str | None:
        """Adds the format's words to a text that is a number. A header stays as it is."""
        before, after = self.around_text
        is_figure = (before or after) and re.fullmatch(r"[0-9.,/x -]+", text) and clean_cell(text)
        return clean_cell(f"{before}{text}{after}" if is_figure else text)


@lru_cache(maxsize=1024)
def parse_format(code: str) -> NumberFormat:
    """
    >>> parse_format('"Ø"0.0" in"').section(2.54).shown(2.54)
    'Ø2.54 in'
    >>> parse_format('[<1000]0" N";0.0," kN"').section(2500).shown(2500)
    '2.5 kN'
    """
    parts: list[list[str]] = [[]]
    for match in _TOKEN.finditer(code[:255]):
        if match[0] == ";":
            parts.append([])
        else:
            parts[-1].append("general" if match[0].lower() in _GENERAL else match[0])
    around = ("", "")
    if "@" in (last := parts[-1]):
        around = (_literal(last[: last.index("@")]), _literal(last[last.index("@") + 1 :]))
        parts.pop()
    parts = parts[:3] or [["general" if token == "@" else token for token in last]]
    sections = []
    for tokens, condition in zip(parts, _USUAL_CONDITIONS[len(parts)], strict=True):
        own = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
        comparison, bound = (own[1], float(own[2])) if own else condition
        sections.append((comparison, bound, _section(tokens)))
    return NumberFormat(sections, around)


def _section(tokens: list[str]) -> TimeFormat | FigureFormat:
    times = [token.lower() for token in tokens if _TIME_PART.fullmatch(token)]
    first_digit = next((index for index, token in enumerate(tokens) if token in _DIGITS), None)
    # After a digit, as in 0.0 mm, such letters are a unit that lacks its quotes.
    if not any(map(_TIME_PART.fullmatch, tokens[:first_digit])):
        return _figure(tokens)
    letters = [token.strip("[]")[0] for token in times]
    parts = set()
    for index, (token, letter) in enumerate(zip(times, letters, strict=True)):
        after_hours = letters[index - 1 : index] == ["h"]
        before_seconds = letters[index + 1 : index + 2] == ["s"]
        is_month = letter == "m" and not (after_hours or before_seconds or "[" in token)
        parts.add("y" if is_month else letter)
    return TimeFormat(frozenset(parts), elapsed=any("[" in token for token in times))


def _figure(tokens: list[str]) -> FigureFormat:
    places = [index for index, token in enumerate(tokens) if token in _DIGITS]
    if not places or (set(tokens) & {*_DIGITS} == {"?"} and "-" in _literal(tokens)):
        return FigureFormat(has_digits=False)
    start, end = places[0], places[-1] + 1
    if tokens[start - 1 : start] == ["."]:
        start -= 1
    while end < len(tokens) and re.fullmatch(r"[,.]|[eE][+-]0+", tokens[end]):
        end += 1
    number, rest = "".join(tokens[start:end]), "".join(tokens[end:])
    fraction = re.search(r"[0#?]/[0-9#?]", number + rest) is not None
    while fraction and end < len(tokens) and tokens[end] in "/123456789":  # as in ??/16
        end += 1
    thousands = len(re.findall(r",(?=,*(?:\.|$))", number))  # the commas that no digit follows
    whole = [] if fraction else list(takewhile(lambda token: token != ".", tokens[start:end]))
    among = []
    for index, token in enumerate(whole):
        follow = sum(later in _DIGITS for later in whole[index:])
        if follow and token not in (*_DIGITS, ",") and (text := _literal([token]).strip(" '’")):
            among.append((follow, text))
    # A minus or brackets only show the sign, which the number keeps.
    before = _literal(tokens[:start]).lstrip(" (-+")
    after = _literal(tokens[end:]).rstrip(" -")
    after = after if "(" in after else after.rstrip(") ")
    return FigureFormat(
        before=before,
        after=after,
        among=tuple(among),
        least_digits=1 if fraction else whole.count("0"),
        power=2 * tokens.count("%") - 3 * thousands,
        fraction=fraction,
        decimals=len(re.findall(r"\.(0*)", f"{number}.")[0]),
    )


def _literal(tokens: list[str]) -> str:
    """Returns the text that some tokens show. Colours, conditions and padding show none."""
    texts = []
    for token in tokens:
        if token.startswith("[$"):
            texts.append(token[2:-1].partition("-")[0])
        elif token.startswith('"'):
            texts.append(token.strip('"'))
        elif token[0] not in "[_*":
            texts.append(token.removeprefix("\\"))
    return _CURRENCY.sub("", "".join(texts))
