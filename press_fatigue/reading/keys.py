"""Finds the field that a YAML key or a table's header means, and the unit that stands in it."""

import re
from functools import cache, lru_cache
from typing import Annotated, Any

import msgspec
from msgspec import Struct, structs

from press_fatigue.model.quantities import Definition, doc
from press_fatigue.reading.fields import FIELDS
from press_fatigue.reading.values import units
from press_fatigue.reading.values.quantities import Quantity, get_quantity
from press_fatigue.reading.values.spelling import fold

FALLBACK_RANK = 1000
# The other words for the keys of other blocks. A key that a job has too takes the job's words.
_OTHER_HEADERS = {
    "yield_strength": "yield, Re, akma dayanımı, akma mukavemeti",
    "jobs": "işler",
    "press": "pres",
    "materials": "malzemeler",
    "stress": "amplitude, stress amplitude, gerilme",
    "cycles": "count, number of cycles, n, çevrim, çevrim sayısı",
}
# Each of these words is a header and a unit at once.
_UNIT_HEADERS = {"thickness": ("ga", "gauge, gage"), "hours": ("min", "minutes, dakika")}
_BRACKETS = re.compile(r"(.*?)[(\[](.*)[)\]][\s:*]*", re.DOTALL)
_NO_UNIT = re.compile(r"h+:mm(:ss)?|#|-|no\.?|dia\.?|[Øø⌀]")
_NO_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "Ö": "Oe"})


def _define(name: str, description: str, *blocks: str) -> type[Struct]:
    """Builds the definition of a block from the fields that are used in it."""
    fields: list[Any] = [
        (key, Annotated[field.type | None, doc(field.help)], None)
        for key, field in FIELDS.items()
        if any(map(field.is_used_in, blocks))
    ]
    namespace = {"__doc__": description, "is_job_block": True}
    return msgspec.defstruct(name, fields, bases=(Definition,), namespace=namespace, frozen=True)


Load = _define("Load", "A load says what one stroke asks of the press.", "other_dies")
Die = _define("Die", "A die gives its load to the jobs that name it.", "die")
Job = _define("Job", "A job is one run of one die on one sheet.", "job")
DieRow = _define("DieRow", "", "die", "table")
JobRow = _define("JobRow", "", "job", "table")
StrokeRow = _define("StrokeRow", "", "job", "table", "strokes")


class Key(Struct, frozen=True):
    field: str
    unit: str | None = None
    rank: int = 0  # 0 for the field's own name, and more for a less certain word


@cache
def get_fields(definition: type[Struct]) -> dict[str, structs.FieldInfo]:
    return {field.name: field for field in structs.fields(definition)}


def find_quantity(definition: type[Struct], field: str) -> Quantity | None:
    """Returns the quantity of a field's numbers. The sizes of a hole are lengths."""
    is_hole = field == "hole"
    return get_quantity(FIELDS["thickness"].type if is_hole else get_fields(definition)[field].type)


@cache
def list_spellings(definition: type[Struct]) -> dict[str, Key]:
    """Returns every word for the keys of a block, without its case, accents and punctuation."""
    keys, of_a_job = {}, hasattr(definition, "is_job_block")
    for name in get_fields(definition):
        field = FIELDS.get(name) if of_a_job or name not in _OTHER_HEADERS else None
        words = (field.headers if field else _OTHER_HEADERS.get(name, "")).split(", ")
        unit, unit_words = _UNIT_HEADERS.get(name, (None, ""))
        ranked = [(Key(name, None, rank), word) for rank, word in enumerate(words, start=1)]
        ranked.append((Key(name, unit, len(words) + 1), unit_words))
        ranked.append((Key(name, None, FALLBACK_RANK), field.fallback_headers if field else ""))
        for key, same_rank in ranked:
            for word in filter(None, re.split(", | [|] ", same_rank)):
                keys[fold(word)] = keys[fold(word.translate(_NO_UMLAUTS))] = key
    return keys | {fold(f.encode_name): Key(name) for name, f in get_fields(definition).items()}


def list_key_names(definition: type[Struct]) -> dict[str, str]:
    """Returns the name of the key that each spelling means."""
    fields = get_fields(definition)
    return {text: fields[key.field].encode_name for text, key in list_spellings(definition).items()}


def split_unit(text: str) -> list[tuple[str, str]]:
    """Returns each way in which a header can be split into a name and a unit.

    >>> split_unit("Ch1 (%)")[0], split_unit("thickness_mm")[0], split_unit("Hits x1000")[0]
    (('Ch1 ', '%'), ('thickness', 'mm'), ('Hits', 'x1000'))
    """
    bracketed = _BRACKETS.fullmatch(text)
    splits = [(bracketed[1], bracketed[2].strip())] if bracketed else []
    for gap in re.finditer(r"(?:[\s_,/]+in)?[\s_,/]+", text):  # thickness_mm, "Thickness in mm"
        if units.is_unit(rest := text[gap.end() :]) or units.has_factor(rest):
            splits.append((text[: gap.start()], rest))
    return splits


def find_header_unit(definition: type[Struct], field: str, written: str) -> str | None:
    """Returns the text beside a field's name, if that text is meant as its unit."""
    is_unit = find_quantity(definition, field) and not _NO_UNIT.fullmatch(written.lower())
    return written if is_unit else None


@lru_cache(maxsize=4096)
def find_key(definition: type[Struct], text: str) -> Key | None:
    """
    >>> find_key(Job, "Thickness (in)"), find_key(Job, "Delik Çapı").field
    (Key(field='thickness', unit='in', rank=0), 'hole')
    """
    text, spellings = text[:100].strip(), list_spellings(definition)
    if key := spellings.get(fold(text)):
        return structs.replace(key, unit=next((sign for sign in '%"' if sign in text), key.unit))
    for name, written in split_unit(text):
        if key := spellings.get(fold(re.sub("[Øø⌀]", "", name))):
            unit = find_header_unit(definition, key.field, written) or key.unit
            if fold(name) == "is" and "work" in spellings and units.measures("J", written):
                return Key("work", written, 1)  # the Turkish "iş" is both a job and work
            return structs.replace(key, unit=unit)
    return None
