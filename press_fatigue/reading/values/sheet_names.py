"""Finds the built-in sheet material that a name or a phrase means.

A phrase is read only if every word of it is known, since an unknown word may be a harder temper.
"""

import re
from functools import cache
from typing import TypeVar

from msgspec import Struct, structs

from press_fatigue.data import tables
from press_fatigue.model.materials import Family, SheetMaterial
from press_fatigue.reading.values.spelling import fold, plain

K = TypeVar("K")

# Words beside a grade that do not change it.
_FILLERS = {"aisi", "astm", "sae", "din", "en", "jis", "aw", "aa", "wnr", "grade", "gr", "type"}
_FILLERS |= {"kalite", "sheet", "plate", "strip", "coil", "blech", "sac", "finish", "temper", "and"}
_STEEL_WORDS = {"steel", "stahl", "celik"}
_STANDARD = r"\b(?:en ?10\d{3}(?:-\d)?|jis ?[gh] ?\d{4}|gb(?:/t)? ?\d{3,4}|a ?240|b ?209)\b"

# Surfaces and qualities, by the metal whose strength they leave alone: 2B is annealed on
# stainless steel, but half hard on SPCC.
_FINISHES: dict[Family, str] = {
    "galvanised": r"\+?(?:z|zf|za|zm|az)\d{2,3}(?:m?[abc]c?o?)?|\+(?:z|zf|za|zm|az)|g[369]0"
    r"|hotdip(?:ped)?",
    "steel": r"\+ze(?:\d+)?|\+n|\+ar|s[db]|[abd]|am|p|pickled|oiled|class[12]|j[r02]|k2",
    "stainless": r"2[bdr]|1d|ba|no[148]|#[48]|hl|brushed|polished",
}
_TEMPERS = {
    "annealed": r"annealed|soft|weich|gegluht|\+a",
    "1/4 hard": r"quarterhard|14h(?:ard)?|h01",
    "half hard": r"halfhard|12h(?:ard)?|h02|hh|halbhart",
    "3/4 hard": r"threequarterhard|34h(?:ard)?|h03",
    "hard": r"(?:full)?hard|fh|h04|hart",
    "hardened": r"hardened|(?:blue)?tempered|gehartet|\+qt",
}
_ALUMINIUM_TEMPER = r"o|h[1-3]\d{1,2}|t\d{1,3}"

# Each of these patterns is two words that are written as one.
_COMPOUNDS = {
    r"(?:aisi|sae|aa|enaw|aw|gr|grade)(\d.*)": r"\1",
    r"(?:ss|sus|sts|t)(\d{3}[a-z]*)": r"stainless \1",
    r"(?:al|a)(\d{4})p?": r"aluminium \1",
    r"(q\d{3}|sm\d{3})[a-e]f?": r"\1",
    r"(s\d{3})(?:jr|j0|jo|j2|k2)(?:g\d|c)?": r"\1",
}
_LONGEST_TERM = 5  # words


class Match(Struct, frozen=True):
    sheet: SheetMaterial
    family: Family  # that of its gauges, which a coating changes
    generic: bool
    broad: bool
    numbered: bool  # the name tells the alloy, though perhaps not its temper


class _Phrase(Struct):
    grades: list[Match] = []
    finishes: set[Family] = set()
    tempers: set[str] = set()


def grade_key(name: str) -> str:
    """
    >>> grade_key("1.033"), grade_key("3003-0"), grade_key("St 37")
    ('10330', '3003o', 'st37')
    """
    if re.fullmatch(r"1[.,][0-9]{3}", name):  # a spreadsheet drops a material number's last zero
        name += "0"
    return fold(re.sub(r"(?<=[0-9]{4})[- ]0$", "o", re.sub(r"(?<=[0-9]{3})\.0$", "", name)))


def match(text: str) -> Match | None:
    if whole := _named(text):
        return whole
    phrase = _read(text)
    if phrase is None or (chosen := _strongest(phrase)) is None:
        return None
    for temper in phrase.tempers:
        if len(phrase.tempers) > 1 or (chosen := _in_temper(chosen, temper)) is None:
            return None
    return chosen


def grade_in(text: str) -> str | None:
    """Returns a grade that stands among the words of a phrase.

    >>> grade_in("SPCC-1B"), grade_in("tool steel")
    ('DC01', None)
    """
    grades = filter(None, map(_named, _words(text)))
    return next((grade.sheet.names[0] for grade in grades if not grade.broad), None)


@cache
def _index() -> dict[str, tuple[str, SheetMaterial]]:
    names = ((name, sheet) for sheet in tables.sheets() for name in sheet.names + sheet.generic)
    return {fold(name): (name, sheet) for name, sheet in names}


@cache
def _short_index() -> dict[str, tuple[str, SheetMaterial]]:
    """Indexes the names of several words, without the filler words that a phrase loses."""
    return {
        fold("".join(_without_fillers(plain(name).split()))): (name, sheet)
        for name, sheet in _index().values()
        if " " in name
    }


def _matched(name: str, sheet: SheetMaterial) -> Match:
    numbered = any(map(str.isdigit, name))
    return Match(sheet, sheet.family, name in sheet.generic, name in sheet.broad, numbered)


def _named(text: str) -> Match | None:
    entry = _index().get(grade_key(text))
    return _matched(*entry) if entry else None


def _term(text: str) -> Match | None:
    entry = _short_index().get(fold(text))
    return _named(text) or (_matched(*entry) if entry else None)


def _without_fillers(words: list[str]) -> list[str]:
    return [word for word in words if fold(word) not in _FILLERS and fold(word) not in _STEEL_WORDS]


def _words(text: str) -> list[str]:
    """
    >>> _words("EN 10346 DX51D+Z275"), _words("SUS316L-2B")
    (['dx51d', '+z275'], ['stainless', '316l', '2b'])
    """
    spaced = re.sub(r"\+\s*", " +", re.sub(_STANDARD, " ", plain(text)))
    words: list[str] = []
    for word in filter(fold, re.split(r"[\s,;()/_⁄–-]+", spaced)):
        words += [word] if _named(word) else _taken_apart(word)
    return words


def _taken_apart(word: str) -> list[str]:
    for pattern, parts in _COMPOUNDS.items():
        if compound := re.fullmatch(pattern, word):
            return compound.expand(parts).split()
    return [word]


def _read(text: str) -> _Phrase | None:
    typed = _words(text)
    words = _without_fillers(typed)
    if not words and _STEEL_WORDS.intersection(typed):
        words = ["steel"]
    # A metal's name may stand inside a grade's, as in `1050 aluminium H14`.
    metals = [word for word in words if _is_metal(word)]
    moved = [word for word in words if not _is_metal(word)] + metals
    return _parsed(words) or _parsed(moved)


def _is_metal(word: str) -> bool:
    term = _named(word)
    return term is not None and term.broad and term.generic


def _parsed(words: list[str]) -> _Phrase | None:
    phrase, start = _Phrase(), 0
    while start < len(words):
        ends = range(min(start + _LONGEST_TERM, len(words)), start, -1)
        end = next((end for end in ends if _take(words[start:end], phrase)), None)
        if end is None:
            return None
        start = end
    return phrase


def _take(words: list[str], phrase: _Phrase) -> bool:
    """Adds these words to the phrase, if together they are one term."""
    joined = "".join(words).replace(".", "")
    if grade := _term(" ".join(words)):
        phrase.grades.append(grade)
    elif finish := _find_key(_FINISHES, joined):
        phrase.finishes.add(finish)
    elif temper := _find_key(_TEMPERS, joined):
        phrase.tempers.add(temper)
    elif re.fullmatch(_ALUMINIUM_TEMPER, joined):
        phrase.tempers.add(joined)
    else:
        return False
    return True


def _find_key(patterns: dict[K, str], text: str) -> K | None:
    return next((key for key, pattern in patterns.items() if re.fullmatch(pattern, text)), None)


def _strongest(phrase: _Phrase) -> Match | None:
    """Returns the strongest of a phrase's grades, if all of its words fit one metal."""
    grades = phrase.grades
    if any(grade.family == "stainless" for grade in grades):  # `cold rolled 304`
        grades = [grade for grade in grades if not (grade.broad and grade.family == "steel")]
    families = {grade.family for grade in grades} | phrase.finishes
    if "galvanised" in families:
        families.discard("steel")
    if not grades or len(families) > 1:
        return None
    best = max(grades, key=lambda g: (not g.broad, g.sheet.tensile_strength, g.numbered))
    return structs.replace(best, family=families.pop())


def _in_temper(grade: Match, temper: str) -> Match | None:
    alloy = re.split(r"[ -]", grade.sheet.names[0])[0]
    tempered = _named(f"{alloy} {temper}")
    if tempered is None:
        return grade if temper == "annealed" else None  # annealing can only weaken it
    return structs.replace(
        grade, sheet=tempered.sheet, generic=grade.generic and not grade.numbered
    )
