"""Reads a shaft's steel from its name and heat treatment, and its hardness from a reading."""

import re
from functools import cache

from msgspec import structs

from press_fatigue.data import tables
from press_fatigue.model.materials import ShaftSteel
from press_fatigue.model.shaft import UNKNOWN_STEEL, Hardness, Steel
from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.reading.values.sheet_names import grade_key
from press_fatigue.reading.values.spelling import fold, plain, suggestion
from press_fatigue.wording import quoted

NORMALISED = "+N"
_FILLERS = r"\b(?:aisi|sae|astm|din|jis|gb)(?![a-z])|\b(?:steel|stahl|celik|grade)\b|[号钢]"
_TEMPERED = (
    r"(?:(?<![a-z])(?:q ?&? ?t|ht)|quenched (?:and|&) tempered|pre-?hard(?:ened)?|vergutet)$"
)
_UNTREATED = r"(?:\+ ?n|normali[sz]ed|normalisiert|(?:as|hot)[ -]rolled)$"
_ANNEALED = r"(?:\+ ?a|annealed|gegluht)$"
_UNKNOWN = ("unknown", "notknown", "unbekannt", "bilinmiyor")
_OWN_FIGURES = "its group, tensile_strength and yield_strength"


@cache
def _index() -> dict[str, tuple[str, ShaftSteel]]:
    return {fold(n): (n, row) for row in tables.shaft_steels() for n in row.names + row.kin}


def shaft_steel(name: str) -> Steel:
    """
    >>> shaft_steel("AISI 4140").name
    '42CrMo4, taken for 4140 (quenched and tempered)'
    """
    if fold(name) in _UNKNOWN:
        return structs.replace(shaft_steel(f"C45{NORMALISED}"), name=UNKNOWN_STEEL)
    steels = _index()
    text = re.sub(_FILLERS, " ", plain(name)).strip(" ()")
    if re.search(_ANNEALED, text):
        raise UnreadableValue(
            f"The table has no annealed steel such as {quoted(name)}. Give {_OWN_FIGURES}."
        )
    tempered, untreated = re.search(_TEMPERED, text), re.search(_UNTREATED, text)
    if treatment := tempered or untreated:
        text = text[: treatment.start()].strip(" (,+")
    if (entry := steels.get(grade_key(text))) is None:
        names = {key: spelt for key, (spelt, _) in steels.items()}
        hint = suggestion(name, names, "See `press-fatigue materials`.", count=3)
        raise UnreadableValue(
            f"{quoted(name)} is not a known shaft steel. {hint} Or give {_OWN_FIGURES}."
        )
    spelt, row = entry
    grade = row.names[0].removesuffix(NORMALISED)
    if tempered:
        row = steels[fold(grade)][1]
    elif untreated and row.group != "structural":
        if fold(grade + NORMALISED) not in steels:
            raise UnreadableValue(
                f"{quoted(name)} is weaker than the table's {grade}, which is "
                f"{_treatment(row)}. Give {_OWN_FIGURES}."
            )
        row = steels[fold(grade + NORMALISED)][1]
    return Steel(
        name=_shown(row, spelt) if spelt in entry[1].kin else row.names[0],
        group=row.group,
        tensile_strength=row.tensile_strength,
        yield_strength=row.yield_strength,
    )


def read_hardness(text: str) -> Hardness:
    """
    >>> str(read_hardness("HBW 230")), str(read_hardness("241,5 HV10"))
    ('230 HB', '241.5 HV')
    """
    number, scale = r"([0-9]{1,4}(?:[.,][0-9]{1,2})?)", r"(hb[ws]?|bhn|brinell|hv|vickers)"
    test_load = r"(?: ?[0-9][0-9/.,]*)?"  # as in HV10 and HBW 2.5/187.5
    typed = " ".join(plain(text).split())
    if match := re.fullmatch(rf"{number} ?{scale}{test_load}", typed):
        digits, name = match.groups()
    elif match := re.fullmatch(rf"{scale} ?{number}", typed):
        name, digits = match.groups()
    if not match or not 80 <= (value := float(digits.replace(",", "."))) <= 1000:
        raise UnreadableValue(
            f"The value is {quoted(text)}. Give one Brinell or Vickers reading from 80 to 1000, "
            "with its scale, such as 230 HB or 240 HV. Most testers can convert from Rockwell and "
            "Leeb."
        )
    return Hardness(value, "HV" if "v" in name else "HB")


def _treatment(row: ShaftSteel) -> str:
    if row.names[0].endswith(NORMALISED):
        return "as rolled or normalised"
    return "hardened" if row.group == "case-hardening" else "quenched and tempered"


def _shown(row: ShaftSteel, spelt: str) -> str:
    taken = f"{row.names[0]}, taken for {spelt}"
    return taken if row.group == "structural" else f"{taken} ({_treatment(row)})"
