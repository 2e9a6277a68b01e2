"""Which field a key or a header means, and the unit that stands in it."""

import re
from functools import cache, lru_cache

from msgspec import Struct, structs

from press_fatigue.model.jobs import Load
from press_fatigue.reading.values import units
from press_fatigue.reading.values.quantities import get_quantity
from press_fatigue.reading.values.spelling import fold

# A synonym counts only in a block that has its field. Words that shops use for two things, such as
# "quantity", "time" and "stroke", are left out on purpose.
_SYNONYMS = {
    "name": "job, job name, part, part name, product, description, iş, iş adı, ad, isim, parça",
    "date": "job date, start date, tarih, tarihi",
    "note": "notes, comment, comments, remark, remarks, not, notlar, açıklama",
    "material": "sheet material, material name, material type, material grade, grade, mat, matl, "
    "malzeme, malzeme cinsi, sac malzemesi",
    "tensile_strength": "tensile, ultimate strength, ultimate tensile strength, UTS, Rm, "
    "çekme dayanımı, çekme mukavemeti, kopma dayanımı, kopma mukavemeti",
    "shear_strength": "shear, kesme dayanımı, kesme mukavemeti, kayma dayanımı",
    "yield_strength": "yield, Re, akma dayanımı, akma mukavemeti",
    "thickness": "sheet thickness, material thickness, plate thickness, thick, thk, kalınlık, "
    "kalınlığı, sac kalınlığı",
    "hole": "hole size, hole diameter, hole dia, punch size, punch diameter, punch dia, diameter, "
    "dia, delik, delik çapı, delik ölçüsü, delik boyutu, zımba çapı, çap",
    "punches": "punch count, number of punches, no of punches, num punches, punch qty, "
    "punches per stroke, holes per stroke, holes per hit, zımba sayısı, zımba adedi",
    "hours": "hrs, run hours, running hours, run time, running time, hours run, duration, saat, "
    "süre, çalışma saati, çalışma süresi",
    "strokes": "hits, hit count, stroke count, number of strokes, no of strokes, total strokes, "
    "cycles, vuruş, vuruş sayısı, strok sayısı",
    "strokes_per_minute": "SPM, speed, press speed, stroke rate, strokes/min, strokes per min, "
    "hits per minute, hits/min, vuruş/dk, dakikada vuruş, devir, hız",
    "force": "measured force, cutting force, tonnage, kuvvet, kesme kuvveti, tonaj",
    "force_factor": "kuvvet katsayısı",
    "jobs": "işler",
    "press": "pres",
    "materials": "malzemeler",
    "stress": "amplitude, stress amplitude, gerilme",
    "cycles": "count, number of cycles, n, çevrim, çevrim sayısı",
}
# Headers that the first release passed over. They must not close a table that it read, nor lighten
# its loads: see tables/header.py. In each entry the words for a second column come last.
_LATER_SYNONYMS = {
    "name": "part no, part number, item, article, parça no, parça adı, ürün, Teil, Teilenummer, "
    "Teile-Nr, Artikel, Artikelnummer, Artikel-Nr, Bezeichnung, Auftrag",
    "date": "timestamp, date time, date and time, production date, tarih saat, Datum, Zeitstempel",
    "note": "Bemerkung, Bemerkungen, Notiz, Kommentar",
    "material": "Werkstoff, Güte, Blechgüte",
    "tensile_strength": "Zugfestigkeit",
    "shear_strength": "Scherfestigkeit, Schneidwiderstand",
    "thickness": "Dicke, Blechdicke, Blechstärke, Materialdicke, Materialstärke, Banddicke",
    "hole": "Loch, Lochgröße, Lochdurchmesser, Durchmesser, Stempeldurchmesser",
    "punches": "Stempel, Stempelzahl, Stempelanzahl, Anzahl Stempel, Löcher pro Hub",
    "hours": "Stunden, Laufzeit, Betriebsstunden, Dauer",
    "strokes": "shots, shot count, total shots, baskı sayısı, baskı adedi, Hübe, Anzahl Hübe, "
    "Hubanzahl",
    "strokes_per_minute": "shots per minute, Hubzahl, Hübe/min, Hübe pro Minute, Hubfrequenz",
    "force": "peak tonnage, peak force, peak load, total tonnage, forward tonnage, tepe tonajı, "
    "tepe tonaj, tepe kuvveti, pik tonaj, Kraft, Schneidkraft, Schnittkraft, Stanzkraft, "
    "Spitzenkraft, Spitzenlast",
    "force_factor": "Kraftfaktor",
    "reverse_force": "reverse tonnage, reverse load, negative tonnage, ters tonaj, ters kuvvet, "
    "ters yük, Rückkraft, Rückschlagkraft, Schnittschlagkraft",
    "snap_through": "Schnittschlag",
    "height": "height above BDC, Höhe vor UT, Höhe über UT, AÖN üstü yükseklik",
    "ram_stroke": "koç kursu, Stößelhub",
    "die": "die no, die number, die name, die ID, tool no, tool number, tool name, tool ID, "
    "kalıp no, kalıp kodu, kalıp adı, kalıp, Werkzeugnummer, Werkzeug-Nr, Werkzeug, tool",
    "press": "press no, press number, press name, press ID, machine no, machine number, "
    "machine name, machine ID, machine, pres no, makine no, makine, makina, tezgah, Presse, "
    "Pressen-Nr, Maschinennummer, Maschinen-Nr, Maschine, Anlage, line, hat, Linie",
    "pieces": "total pieces, piece count, pieces made, parts made, parça sayısı, üretim adedi, "
    "Stück, Stückzahl",
    "pieces_per_stroke": "cavities, parts per stroke, parts per hit, pieces per hit, göz sayısı, "
    "Teile pro Hub, Teile je Hub, Kavitäten, Fachzahl",
    "counter": "stroke counter, counter reading, sayaç, vuruş sayacı, Zähler, Zählerstand, "
    "Hubzähler",
    "start": "start time, started, başlangıç, başlangıç saati, başlama, başlama saati, Beginn, "
    "Startzeit, Anfang",
    "end": "end time, finish time, ended, bitiş, bitiş saati, Ende, Endzeit, finish, end date, "
    "finish date, bitiş tarihi, Enddatum",
    "checked": "kontrol edildi, geprüft",
}
_LATER_FIELDS = {
    *("die", "press", "pieces", "pieces_per_stroke", "counter", "start", "end", "checked"),
    *("reverse_force", "snap_through", "height", "ram_stroke"),
}
# A name that is its own unit.
_IN_UNITS = {"thickness": ("ga", "gauge, gage"), "hours": ("min", "minutes, dakika")}
_BRACKETS = re.compile(r"(.*?)[(\[](.*)[)\]][\s:*]*", re.DOTALL)
_NO_UNIT = re.compile(r"h+:mm(:ss)?|#|-|no\.?|dia\.?|[Øø⌀]")
_NO_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


class Key(Struct, frozen=True):
    field: str
    unit: str | None = None
    rank: int = 0  # 0 for a word of the first release; among later words, the lower the plainer


@cache
def get_fields(definition: type[Struct]) -> dict[str, structs.FieldInfo]:
    return {field.name: field for field in structs.fields(definition)}


@cache
def _first_spellings(definition: type[Struct]) -> dict[str, Key]:
    fields = get_fields(definition)
    if issubclass(definition, Load):
        fields = {name: field for name, field in fields.items() if name not in _LATER_FIELDS}
    keys: dict[str, Key] = {}
    for name in fields:
        unit, names = _IN_UNITS.get(name, (None, ""))
        keys |= {fold(word): Key(name, unit) for word in names.split(", ") if word}
        keys |= {fold(word): Key(name) for word in _SYNONYMS.get(name, "").split(", ") if word}
    return keys | {fold(field.encode_name): Key(name) for name, field in fields.items()}


@cache
def _later_spellings(definition: type[Struct]) -> dict[str, Key]:
    keys: dict[str, Key] = {}
    for name in get_fields(definition) if issubclass(definition, Load) else ():
        words = f"{name}, {_SYNONYMS.get(name, '')}, {_LATER_SYNONYMS.get(name, '')}"
        for rank, word in enumerate(filter(None, words.split(", ")), start=1):
            for spelling in (word, word.translate(_NO_UMLAUTS)):
                keys.setdefault(fold(spelling), Key(name, rank=rank))
    return keys


def list_spellings(definition: type[Struct], later: bool = True) -> dict[str, str]:
    """Each folded spelling, with the proper name of its key."""
    fields = get_fields(definition)
    spellings = (_later_spellings(definition) if later else {}) | _first_spellings(definition)
    return {text: fields[key.field].encode_name for text, key in spellings.items()}


def column_field(column: str) -> str:
    """One of several columns of a field is named like "pieces (NG)"."""
    return column.partition(" (")[0]


def name_and_unit(text: str) -> list[tuple[str, str]]:
    """The ways in which a header may end in a unit.

    >>> name_and_unit("Ch1 (%)")[0], name_and_unit("thickness_mm")[0]
    (('Ch1 ', '%'), ('thickness', 'mm'))
    """
    bracketed = _BRACKETS.fullmatch(text)
    splits = [(bracketed[1], bracketed[2].strip())] if bracketed else []
    for gap in re.finditer(r"(?:[\s_,/]+in)?[\s_,/]+", text):  # thickness_mm, "Thickness in mm"
        if units.is_unit(text[gap.end() :]):
            splits.append((text[: gap.start()], text[gap.end() :]))
    return splits


def header_unit(definition: type[Struct], field: str, written: str) -> str | None:
    """What stands beside a field's name, if that is meant as its unit."""
    measured = field == "hole" or get_quantity(get_fields(definition)[field].type)
    return written if measured and not _NO_UNIT.fullmatch(written.lower()) else None


@lru_cache(maxsize=4096)
def find_key(definition: type[Struct], text: str) -> Key | None:
    """
    >>> from press_fatigue.model.jobs import Job
    >>> find_key(Job, "Thickness (in)"), find_key(Job, "Delik Çapı")
    (Key(field='thickness', unit='in', rank=0), Key(field='hole', unit=None, rank=0))
    """
    text = text[:100].strip()
    for spellings_of in (_first_spellings, _later_spellings):
        spellings = spellings_of(definition)
        if key := spellings.get(fold(text)):
            sign = next((sign for sign in '%"' if sign in text), key.unit)
            return Key(key.field, sign, key.rank)
        for name, written in name_and_unit(text):
            if key := spellings.get(fold(re.sub("[Øø⌀]", "", name))):
                unit = header_unit(definition, key.field, written)
                return Key(key.field, unit or key.unit, key.rank)
    return None
