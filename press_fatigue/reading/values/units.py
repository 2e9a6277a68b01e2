"""Lists the units in which a quantity may be typed, as multiples of the model's unit."""

import math
import re
from functools import lru_cache

from press_fatigue.model.quantities import INCH
from press_fatigue.model.shaft import GRAVITY
from press_fatigue.reading.values.spelling import plain

POUND = 0.45359237  # kg
POUND_FORCE = POUND * GRAVITY
PSI = POUND_FORCE / INCH**2
GAUGE = ("ga", "gauge", "gage", "gg")
TONS = ("t", "ton", "tons")  # these may be metric, US or long tons, and are never guessed

# The first spelling of each is the one that a message offers.
_SPELLINGS: dict[str, dict[str, float]] = {
    "": {"%|percent|prozent": 0.01},
    "count": {"pcs|adet|ad|x|strokes|hits|cycles|punches|vurus|stk|stck|stück|hübe|huebe": 1},
    "mm": {
        "mm|millimetre|millimetres|millimeter|millimeters|milimetre": 1,
        "cm": 10,
        "m": 1000,
        "um|μm|micron|microns": 1e-3,
        'in|"|inch|inches|inc|zoll': INCH,
        "ft|foot|feet": 12 * INCH,
    },
    "MPa": {
        "MPa|N/mm2": 1,
        "GPa|kN/mm2": 1000,
        "kg/mm2|kgf/mm2|kp/mm2": GRAVITY,
        "daN/mm2": 10,
        "psi|lb/in2|lbf/in2": PSI,
        "ksi|kpsi": 1000 * PSI,
    },
    "N": {
        "N|newton|newtons": 1,
        "kN": 1e3,
        "MN": 1e6,
        "daN": 10,
        "kgf|kp": GRAVITY,
        "tonne|tonnes|tf|tonne-force|metric ton|metric tons|Mp|tonnen": 1000 * GRAVITY,
        "US ton|US tons|short ton|short tons|ton US": 2000 * POUND_FORCE,
        "long ton|long tons|UK ton|UK tons": 2240 * POUND_FORCE,
        "lbf|lb|lbs": POUND_FORCE,
        "kip|kips": 1000 * POUND_FORCE,
    },
    "N mm": {
        "N mm": 1,
        "N m": 1e3,
        "kN m": 1e6,
        "kgf m": 1e3 * GRAVITY,
        "lbf in|in lbf|lb in|in lb": POUND_FORCE * INCH,
        "lbf ft|ft lbf|lb ft|ft lb": POUND_FORCE * 12 * INCH,
    },
    "N/mm": {"N/mm|kN/m": 1, "N/m": 1e-3, "kN/mm|N/um": 1e3, "lbf/in|lb/in": POUND_FORCE / INCH},
    "kg": {"kg": 1, "tonne|tonnes": 1000, "lb|lbs": POUND},
    "kg m2": {"kg m2": 1, "lb ft2": POUND * (12 * INCH / 1000) ** 2},
    "h": {
        "h|hr|hrs|hour|hours|saat|sa|std|stunde|stunden": 1,
        "min|mins|minute|minutes|dk|dak|dakika|minuten": 1 / 60,
        "sec|seconds|sn|sek|sekunden": 1 / 3600,
    },
    "1/min": {
        "spm|/min|1/min|min-1|rpm|per minute|strokes/min|hits/min|vurus/dk|d/dk|dev/dk": 1,
        "hübe/min|huebe/min|hub/min|H/min|U/min": 1,
    },
    "deg": {"deg|degree|degrees|°|derece|grad": 1, "rad": 180 / math.pi},
    "W": {"kW": 1e3, "W": 1, "hp": 550 * POUND_FORCE * 12 * INCH / 1000, "PS|BG": 75 * GRAVITY},
    "J": {
        "J|joule|joules|N m": 1,
        "kJ|kN m": 1e3,
        "kgf m|kp m": GRAVITY,
        "ft lbf|lbf ft|ft lb|ft lbs": POUND_FORCE * 12 * INCH / 1000,
        "in lbf|lbf in|in lb": POUND_FORCE * INCH / 1000,
    },
    "um": {"um|μm|micron|microns": 1},
    "mm4": {"mm4": 1, "cm4": 1e4, "in4": INCH**4},
}
# These are read after a number, but not in a header: "Hits/day" is not a column of hits.
_AFTER_A_NUMBER: dict[str, dict[str, float]] = {
    "": {"x": 1},
    "count": {
        "pc|piece|pieces|ea|each|off|st|stueck|stroke|hit|shot|shots|cycle|hub|punch|hole|holes|"
        "stempel|löcher|zimba|delik|times|mal": 1,
        "k|tsd|thousand": 1e3,
        "M|mio|million": 1e6,
    },
    "mm": {"thou": INCH / 1000},
    "h": {"d|day|days|tag|tage|gün": 24, "s|second|secs": 1 / 3600},
}


_FACTOR_WORDS = {
    1e3: r"'?000'?s?|1000s|thousands?|tsd\.?|tausend|bin",
    1e6: r"millions?|mio\.?|millionen|milyon",
}
_POWER = r"1(?:[ .,']?000)+|10+|0[.,]0*1|1/10+|10\^[1-9]|1e[1-9]"


@lru_cache(maxsize=256)
def split_factor(text: str) -> tuple[float, str]:
    """Splits the unit of a header into its factor and the unit itself.

    >>> [split_factor(text) for text in ("x10 kN", "in thousands", "1/100 mm", "1/min")]
    [(10.0, 'kN'), (1000.0, ''), (0.01, 'mm'), (1.0, '1/min')]
    """
    bare = re.sub(r"(?i)^in +(?=\w)", "", text.strip())
    for factor, words in _FACTOR_WORDS.items():
        if match := re.fullmatch(rf"(?i)(?:[x×*] ?)?(?:{words})(?: +(?:of )?(.*))?", bare):
            return factor, match[1] or ""
    number, unit = rf"{_POWER}|[1-9][0-9]*", r"[^0-9.,/].*|"
    forms = rf"[x×*] ?({number})({unit})", rf"({_POWER})(?: ?[x×*])?({unit})"
    if match := re.fullmatch(forms[0], bare, re.I) or re.fullmatch(forms[1], bare):
        digits, rest = match[1].lower().replace("10^", "1e"), match[2].strip()
    elif match := re.fullmatch(rf"(.*?) ?[x×*] ?({number})", bare):
        digits, rest = match[2].replace("10^", "1e"), match[1]
    else:
        return 1.0, text
    if digits[0] == "0":
        return float(digits.replace(",", ".")), rest
    return 1 / float(digits[2:]) if "/" in digits else float(re.sub("[ .,']", "", digits)), rest


def has_factor(text: str) -> bool:
    """Tells whether the end of a header, such as x1000, is a factor with or without a unit."""
    factor, unit = split_factor(text)
    return factor != 1 and (is_unit(unit) if unit else not text.isdigit() or text == "1000")


def measures(model_unit: str, text: str) -> bool:
    """Tells whether the text is a unit of the same quantity as the model's unit."""
    return unit_key(split_factor(text)[1]) in FACTORS[model_unit]


@lru_cache(maxsize=1024)
def unit_key(text: str) -> str:
    """
    >>> unit_key("N/mm²"), unit_key("kg·m^2"), unit_key("US ton")
    ('n/mm2', 'kgm2', 'uston')
    """
    return re.sub(r"[\s.·*^_()-]", "", plain(text))


def _by_key(table: dict[str, float]) -> dict[str, float]:
    return {unit_key(name): factor for names, factor in table.items() for name in names.split("|")}


FACTORS = {
    unit: _by_key(table | _AFTER_A_NUMBER.get(unit, {})) for unit, table in _SPELLINGS.items()
}
_IN_HEADERS = {*GAUGE, *TONS, *(key for table in _SPELLINGS.values() for key in _by_key(table))}


def is_unit(text: str) -> bool:
    return unit_key(text) in _IN_HEADERS


def offered(unit: str) -> list[str]:
    """Returns one spelling of each unit."""
    by_factor = {factor: names for names, factor in reversed(_SPELLINGS[unit].items())}
    return [names.split("|")[0] for names in _SPELLINGS[unit] if names in by_factor.values()]
