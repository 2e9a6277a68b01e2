"""Writes numbers and names for people to read. Rounding never makes a shaft look safer."""

import math
from collections.abc import Sequence

NONE = "-"
FORMULA_SIGNS = "=+-@＝＋－＠"
MAX_HOURS = 100_000  # fifty years of one shift: a larger figure means nothing


def fixed(value: float | None, decimals: int = 0) -> str:
    """A figure with grouped thousands, or in powers of ten where it would grow too wide.

    >>> fixed(1234567.8), fixed(-0.001, 1), fixed(1.44231e18), fixed(None)
    ('1,234,568', '0.0', '1.44e18', '-')
    """
    if value is None or not math.isfinite(value):
        return NONE
    if abs(value) >= 1e9 / 100**decimals:
        return significant(value)
    return f"{value:z,.{decimals}f}"


def significant(value: float | None, digits: int = 3) -> str:
    """
    >>> significant(0.65), significant(103954.66, 6), significant(2.5e-7), significant(1200)
    ('0.65', '103955', '2.5e-7', '1200')
    """
    if value is None or not math.isfinite(value):
        return NONE
    rounded = float(f"{value:.{digits}g}")
    if rounded == 0 or 1e-4 <= abs(rounded) < 1e7:
        return f"{rounded:z.12g}"
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return f"{float(mantissa):.{digits}g}e{int(exponent)}"


def safety(value: float | None) -> str:
    """Writes a safety factor. It is rounded down, so 1.199 is never shown as 1.20.

    >>> safety(1.199), safety(1.2), safety(1e4), safety(0.004)
    ('1.19', '1.20', '>999', '<0.01')
    """
    if value is None or not math.isfinite(value):
        return NONE
    if value < 0.01:
        return "<0.01"
    return ">999" if value > 999 else f"{math.floor(value * 100 + 1e-9) / 100:.2f}"


def percent(share: float | None) -> str:
    """
    >>> percent(0.5394), percent(0), percent(1e-7), percent(250)
    ('53.9 %', '0 %', '<0.1 %', '>9,999 %')
    """
    if share is None or math.isnan(share):
        return NONE
    if share == 0:
        return "0 %"
    if share < 0.001:
        return "<0.1 %"
    return ">9,999 %" if share > 99.99 else f"{100 * share:,.1f} %"


def life_used(share: float | None) -> str:
    """Once the life is used up, the size of the damage sum tells a shop nothing more.

    >>> life_used(0.5394), life_used(26.763)
    ('53.9 %', 'more than 100 %')
    """
    return "more than 100 %" if share is not None and share > 1 else percent(share)


def probability(value: float) -> str:
    """Writes a probability. It is never "100 %", because its scatters are assumptions.

    >>> probability(0.98336), probability(1.0)
    ('98.3 %', '>99.9 %')
    """
    return ">99.9 %" if value > 0.999 else f"{math.floor(value * 1000) / 10:.1f} %"


def hours(value: float | None) -> str:
    """Writes hours that are left, rounded down.

    >>> hours(1145.97), hours(2.59), hours(0.02), hours(788817)
    ('1,145', '2.5', 'under 0.1', 'over 100,000')
    """
    if value is None or not math.isfinite(value):
        return NONE
    if value > MAX_HOURS:
        return f"over {MAX_HOURS:,}"
    if 0 < value < 0.1:
        return "under 0.1"
    return fixed(math.floor(value)) if value >= 10 else f"{math.floor(value * 10) / 10:g}"


def hours_run(value: float) -> str:
    return significant(value) if value < 100 else fixed(value)


def millimetres(length: float) -> str:
    return f"{significant(length, 6)} mm"


def kilonewtons(force: float) -> str:
    return f"{fixed(force / 1e3, 1)} kN"


def rounded_down(value: float) -> str:
    """A limit that must not be exceeded, with one decimal.

    >>> rounded_down(307.79), rounded_down(0.04)
    ('307.7', 'under 0.1')
    """
    if not math.isfinite(value):
        return NONE
    return fixed(math.floor(value * 10) / 10, 1) if value >= 0.1 else "under 0.1"


def counted(count: float, noun: str) -> str:
    """
    >>> counted(1, "job"), counted(1200, "punch")
    ('1 job', '1,200 punches')
    """
    ending = "" if count == 1 else "es" if noun.endswith("ch") else "s"
    return f"{count:,.0f} {noun}{ending}"


def listed(names: Sequence[str], total: int | None = None, last: str = "and") -> str:
    """
    >>> listed(["a", "b", "c"]), listed(["a", "b"], total=9)
    ('a, b and c', 'a, b and 7 more')
    """
    if total is not None and total > len(names):
        names = [*names, f"{total - len(names):,} more"]
    return f"{', '.join(names[:-1])} {last} {names[-1]}" if len(names) > 1 else "".join(names)


def list_some(names: Sequence[str], most: int = 3) -> str:
    """
    >>> list_some(["a", "b", "c", "d", "e"])
    'a, b, c and 2 more'
    """
    return listed(names[:most], len(names))


def sentence(text: str) -> str:
    """Makes the first letter a capital, and leaves the others as they are."""
    return text[:1].upper() + text[1:]


def no_formula(text: str) -> str:
    """Puts an apostrophe before a text that a spreadsheet would run as a formula."""
    return f"'{text}" if text.lstrip().startswith(tuple(FORMULA_SIGNS)) else text


def shortened(text: str, width: int = 60) -> str:
    return text if len(text) <= width else text[: width - 3] + "..."


def quoted(text: object) -> str:
    """Quotes a user's text on one line, for use inside one of our sentences."""
    return f"'{shortened(' '.join(str(text).split()))}'"
