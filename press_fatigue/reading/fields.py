"""Declares every key of a job and of a die, once.

The YAML reader, the header matcher, the merging of a die's rows, the options of `check`, the schema
and the die table of `init` all follow from this table. docs/development.md says how to add a key.
The command line imports this module for its help, so it must not import numpy.
"""

import datetime
from typing import Annotated, Any, Literal

from msgspec import Struct

from press_fatigue.model import quantities as q

HOLE_FORMS = (
    "a diameter, or round D, square A, rectangle AxB, obround AxB, hexagon ACROSS_FLATS, "
    "triangle SIDE, ring ODxID or perimeter P"
)
_ANY_LOAD = "job die other_dies check"


class Field(Struct, frozen=True):
    key: str
    type: Any  # a quantity of model/quantities.py, or a plain type
    role: Literal["load", "duration", "label"]
    help: str
    example: str = ""
    # The other words for the key, in English, Turkish and German. If a table has several of them,
    # the earliest is read; words that are joined by | have the same rank. Words that shops use for
    # two things, such as "quantity", "time" and "stroke", are left out on purpose.
    headers: str = ""
    fallback_headers: str = ""  # these are read only where no other column gives the key
    # How the rows of one die are merged: they must agree, they add up, or the largest counts.
    merge: Literal["agree", "add", "largest"] = "agree"
    group: str = ""  # the keys of a group describe one thing together
    # Where the key may stand. "table" and "strokes" mean a column only, and "check" an option.
    used_in: str = ""
    # A shop's table may use any word for something else. So an unreadable cell is usually no error
    # if its row is complete without it. It is always an error under the name of a strict key.
    strict: bool = False
    new_die_header: str = ""  # its header in the die table that `init` writes

    def is_used_in(self, block: str) -> bool:
        return block in (self.used_in or (_ANY_LOAD if self.role == "load" else "job")).split()


class HoleGroup(q.Definition, frozen=True):
    """The punches of one shape in a mixed die."""

    hole: Annotated[str, q.doc(f"The hole: {HOLE_FORMS}.")]
    punches: q.Punches = 1


# fmt: off
_FIELDS = [
    Field("die", str, "label", "The name or number of the die.", "D-104",
          "die no, die number, die name, die ID, tool no, tool number, tool name, tool ID, "
          "kalıp no, kalıp kodu, kalıp adı, kalıp, Werkzeugnummer, Werkzeug-Nr, Werkzeug, tool",
          used_in="job die check", new_die_header="die"),
    Field("name", str, "label", "The name of the job, or of the part that it makes.", "lid",
          "job | job name | part | part name | product | description | iş | iş adı | ad | isim | "
          "parça, part no, part number, item, article, parça no, parça adı, ürün, Teil, "
          "Teilenummer, Teile-Nr, Artikel, Artikelnummer, Artikel-Nr, Bezeichnung, Auftrag",
          used_in="job die"),
    Field("note", str, "label", "Any text.", "new coil",
          "notes, comment | comments | remark | remarks | not | notlar | açıklama, Bemerkung, "
          "Bemerkungen, Notiz, Kommentar", used_in="job die"),
    Field("date", datetime.date, "label", "The day on which the job started.", "2026-03-02",
          "job date | start date | tarih | tarihi, timestamp, date time, date and time, "
          "production date, tarih saat, Datum, Zeitstempel",
          "posting date, Buchungsdatum, kayıt tarihi", strict=True),
    Field("from", datetime.date, "label", "The first day of this version of the die.", "2026-03-02",
          "valid from, effective from, effective date, from date, geçerlilik tarihi, itibaren, "
          "gültig ab, ab", used_in="die"),
    Field("press", str, "label", "The name of the press, as it stands under presses.", "P1",
          "press no, press number, press name, press ID, machine no, machine number, "
          "machine name, machine ID, machine, pres, pres no, makine no, makine, makina, tezgah, "
          "Presse, Pressen-Nr, Maschinennummer, Maschinen-Nr, Maschine, Anlage, line, hat, Linie",
          "work center, work centre, Arbeitsplatz, iş merkezi"),
    Field("channel", str, "label", "The monitor's channel that the row gives.", "1",
          "channel no, channel number, channel ID, ch, Kanal, Kanal-Nr, kanal no",
          used_in="strokes"),

    Field("material", str, "load", "The sheet's material. See `press-fatigue materials`.", "S355",
          "sheet material, material name, material type, material grade, grade, mat, matl, "
          "malzeme, malzeme cinsi, sac malzemesi, Werkstoff, Güte, Blechgüte",
          group="strength", strict=True, new_die_header="material"),
    Field("tensile_strength", q.Strength, "load", "It replaces that of the material.", "500 MPa",
          "tensile, ultimate strength, ultimate tensile strength, UTS, Rm, çekme dayanımı, "
          "çekme mukavemeti, kopma dayanımı, kopma mukavemeti, Zugfestigkeit",
          group="strength", strict=True, new_die_header="tensile_strength (MPa)"),
    Field("shear_strength", q.Strength, "load", "It replaces that of the material.", "400 MPa",
          "shear, kesme dayanımı, kesme mukavemeti, kayma dayanımı, Scherfestigkeit, "
          "Schneidwiderstand", group="strength", strict=True),
    Field("thickness", q.Size, "load", "The sheet's thickness, or a gauge such as 16 ga.", "1.5 mm",
          "sheet thickness, material thickness, plate thickness, thick, thk, kalınlık, kalınlığı, "
          "sac kalınlığı, Dicke, Blechdicke, Blechstärke, Materialdicke, Materialstärke, Banddicke",
          strict=True, new_die_header="thickness (mm)"),
    Field("hole", str, "load", f"The hole: {HOLE_FORMS}.", "oval 4x20 mm",
          "hole size, hole diameter, hole dia, punch size, punch diameter, punch dia, diameter, "
          "dia, delik, delik çapı, delik ölçüsü, delik boyutu, zımba çapı, çap, Loch, Lochgröße, "
          "Lochdurchmesser, Durchmesser, Stempeldurchmesser",
          merge="add", group="cut", strict=True, new_die_header="hole (mm)"),
    Field("punches", q.Punches, "load", "How many punches cut in one stroke (1).", "4",
          "punch count, number of punches, no of punches, num punches, punch qty, "
          "punches per stroke, holes per stroke, holes per hit, zımba sayısı, zımba adedi, "
          "Stempel, Stempelzahl, Stempelanzahl, Anzahl Stempel, Löcher pro Hub",
          merge="add", group="cut", strict=True, new_die_header="punches"),
    Field("holes", tuple[HoleGroup, ...], "load", "The holes of a mixed die, in place of hole.",
          used_in="job die other_dies"),
    Field("shape", str, "label", "The shape of the hole, whose sizes stand under hole.", "square",
          "hole shape, hole type, punch shape, şekil, delik şekli, delik tipi, Lochform, Form",
          used_in="table", strict=True),
    Field("force_factor", q.Factor, "load", "Under 1 for shear-ground punches, over 1 if dull.",
          "1.3", "kuvvet katsayısı, Kraftfaktor", strict=True),
    Field("bend_length", q.Size, "load", "The length of an air bend in a V die.", "60 mm",
          "bending length, length of bend, büküm boyu, büküm uzunluğu, bükme boyu, bükme uzunluğu, "
          "Biegelänge, Abkantlänge", merge="add", group="bend"),
    Field("die_opening", q.Size, "load", "The width of the V die (8 times the thickness).", "12 mm",
          "V opening, V width, V die opening, kalıp açıklığı, kalıp ağzı, V açıklığı, Gesenkweite, "
          "Matrizenweite, Matrizenöffnung, V-Öffnung", merge="add", group="bend"),
    Field("draw_diameter", q.Size, "load", "The diameter of a drawn cup.", "30 mm",
          "draw dia, drawing diameter, cup diameter, çekme çapı, sıvama çapı, Ziehdurchmesser, "
          "Napfdurchmesser", merge="add", group="draw"),
    Field("blank_diameter", q.Size, "load", "The diameter of the cup's flat blank.", "54 mm",
          "blank dia, taslak çapı, pul çapı, açınım çapı, Rondendurchmesser, Platinendurchmesser, "
          "Zuschnittdurchmesser", merge="add", group="draw"),
    Field("draw_depth", q.Size, "load", "The depth of the drawn cup.", "15 mm",
          "drawing depth, cup depth, çekme derinliği, sıvama derinliği, Ziehtiefe, Napftiefe",
          merge="add", group="draw"),
    Field("added_force", q.TonnageOrZero, "load", "The force of all holders, springs and pads.",
          "15 kN", "holder force, blank holder force, spring force, pad force, ek kuvvet, "
          "ilave kuvvet, baskı plakası kuvveti, yay kuvveti, Zusatzkraft, Niederhalterkraft, "
          "Blechhalterkraft, Federkraft"),
    Field("work", q.Energy, "load", "The work of one stroke. It replaces the calculated work.",
          "1.5 kJ", "energy, work per stroke, energy per stroke, enerji, Arbeit, Energie, "
          "Umformarbeit"),
    Field("force", q.TonnageOrZero, "load", "The measured force of the whole die.", "250 kN",
          "measured force, cutting force, tonnage, kuvvet, kesme kuvveti, tonaj, Kraft, "
          "Schneidkraft, Schnittkraft, Stanzkraft", strict=True, new_die_header="force (kN)"),
    Field("peak_force", q.TonnageOrZero, "load", "A measured peak, which only raises the force.",
          "300 kN", "peak tonnage, peak load, total tonnage, forward tonnage, tepe tonajı, "
          "tepe tonaj, tepe kuvveti, pik tonaj, Spitzenkraft, Spitzenlast", merge="largest"),
    Field("reverse_force", q.SignedTonnage, "load", "The force that break-through throws back.",
          "30 kN", "reverse tonnage, reverse load, negative tonnage, ters tonaj, ters kuvvet, "
          "ters yük, Rückkraft, Rückschlagkraft, Schnittschlagkraft", group="reverse"),
    Field("snap_through", q.Share, "load", "The share of the cut that is thrown back.", "0.35",
          "Schnittschlag", group="reverse"),
    Field("height", q.Size, "load", "Where the force acts, above bottom dead centre.", "12 mm",
          "height above BDC, Höhe vor UT, Höhe über UT, AÖN üstü yükseklik"),
    Field("ram_stroke", q.Size, "load", "The ram's stroke, if it is set for this job.", "48 mm",
          "koç kursu, Stößelhub"),

    Field("hours", q.Hours, "duration", "How long the job runs.", "7:30",
          "hrs, run hours, running hours, run time, running time, hours run, duration, saat, süre, "
          "çalışma saati, çalışma süresi, Stunden, Laufzeit, Betriebsstunden, Dauer",
          used_in="job check", strict=True),
    Field("strokes", q.Cycles, "duration", "How many strokes the job makes.", "20000",
          "hits, hit count, stroke count, number of strokes, no of strokes, total strokes, cycles, "
          "vuruş, vuruş sayısı, strok sayısı, shots, shot count, total shots, baskı sayısı, "
          "baskı adedi, Hübe, Anzahl Hübe, Hubanzahl", used_in="job check", strict=True),
    Field("strokes_per_minute", Annotated[float, q.within(0, 1e5, "1/min")], "duration",
          "The job's rate, in place of the press's. A rate of 0 is no rate.", "45",
          "SPM, speed, press speed, stroke rate, strokes/min, strokes per min, hits per minute, "
          "hits/min, vuruş/dk, dakikada vuruş, devir, hız, shots per minute, Hubzahl, Hübe/min, "
          "Hübe pro Minute, Hubfrequenz", used_in="job check", strict=True),
    Field("pieces", q.Cycles, "duration", "The good and the scrapped pieces together.", "40000",
          "total pieces, piece count, pieces made, parts made, parça sayısı, üretim adedi, Stück, "
          "Stückzahl"),
    Field("good_pieces", q.Cycles, "duration", "The good pieces. The scrap is added.", "39000",
          "good parts, good qty, good quantity, good count, qty good, pieces good, good, OK parts, "
          "OK pieces, OK qty, qty OK, OK, yield qty, yield quantity, confirmed yield, sağlam adet, "
          "sağlam adedi, sağlam, Gutteile, Gutmenge, Gutstück, i.O."),
    Field("scrap_pieces", q.Cycles, "duration", "The scrapped pieces.", "1000",
          "scrap parts, scrap qty, scrap quantity, scrap count, qty scrap, pieces scrap, scrap, "
          "scrapped, confirmed scrap, rejects, reject qty, reject count, rejected, reject, "
          "bad parts, bad, NG qty, NG, NOK, hurda adet, hurda adedi, hurda, Ausschuss, "
          "Ausschussteile, Ausschussmenge, n.i.O."),
    Field("pieces_per_stroke", Annotated[float, q.within(1e-3, 1e6, "count")], "duration",
          "How many pieces one stroke makes (1).", "2",
          "cavities, parts per stroke, parts per hit, pieces per hit, göz sayısı, Teile pro Hub, "
          "Teile je Hub, Kavitäten, Fachzahl",
          used_in="job die other_dies", new_die_header="pieces_per_stroke"),
    Field("counter", q.Cycles, "duration", "The press's stroke counter after the job.", "1204000",
          "stroke counter, counter reading, sayaç, vuruş sayacı, Zähler, Zählerstand, Hubzähler"),
    Field("start", str, "duration", "A clock time, or a date with one.", "06:00",
          "start time, started, başlangıç, başlangıç saati, başlama, başlama saati, Beginn, "
          "Startzeit, Anfang"),
    Field("end", str, "duration", "A clock time, or a date with one.", "14:00",
          "end time, finish time, ended, bitiş, bitiş saati, Ende, Endzeit, finish, end date, "
          "finish date, bitiş tarihi, Enddatum"),
    Field("checked", bool, "label", "The figures are right, and need no confirmation.", "true",
          "kontrol edildi, geprüft", used_in=_ANY_LOAD),
]
# fmt: on
FIELDS = {field.key: field for field in _FIELDS}
NEW_DIE_HEADERS = {field.key: field.new_die_header for field in _FIELDS if field.new_die_header}


def list_keys(role: str = "", group: str = "") -> tuple[str, ...]:
    """Returns the keys that have this role, or that belong to this group."""
    return tuple(f.key for f in _FIELDS if f.role == role or (group and f.group == group))
