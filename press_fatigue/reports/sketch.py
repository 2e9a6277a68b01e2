"""Draws the shaft in a few lines of text, so that a typing mistake in a press is noticed."""

from press_fatigue.model.layout import ShaftLayout
from press_fatigue.model.press import Press
from press_fatigue.model.shaft import Section
from press_fatigue.reports.blocks import Drawing
from press_fatigue.wording import quoted, significant

WIDTH = 78
_CRANKS = {"pin": "crank pin", "integral eccentric": "rod on eccentric", "sheave": "crank"}


class _Line:
    """One line of the drawing. Its marks are set by their places along the shaft."""

    def __init__(self, length: float, fill: str = " ") -> None:
        self._length, self._cells = length, [fill] * WIDTH

    def put(self, mark: str, start: float, end: float | None = None) -> None:
        first, last = (self._column(x) for x in (start, start if end is None else end))
        self._cells[first : last + 1] = mark * (last + 1 - first)

    def write(self, text: str, start: float, end: float) -> bool:
        """Writes a text in the middle of a length, unless it would touch another text."""
        first = self._column((start + end) / 2) - len(text) // 2
        first = max(min(first, WIDTH - len(text)), 0)
        if is_free := not "".join(self._cells[max(first - 1, 0) : first + len(text) + 1]).strip():
            self._cells[first : first + len(text)] = text
        return is_free

    def _column(self, x: float) -> int:
        return round(x / self._length * (WIDTH - 1))

    def __str__(self) -> str:
        return (" " + "".join(self._cells)).rstrip()


def sketch(press: Press, layout: ShaftLayout, critical: Section) -> Drawing:
    lines = [*_shaft(press, layout, critical), _bearings(press, layout)]
    place = f"{_places(critical.at)} of {_places(press.shaft.edges[-1])} mm"
    key = [*_key(press, layout), f"X critical: {quoted(critical.name)} at {place}"]
    return Drawing([str(line) for line in lines if str(line)], key)


def sized_sketch(press: Press, layout: ShaftLayout) -> Drawing:
    """Also writes the diameter and the length below each part, and the radius below each fillet."""
    shaft, lines = press.shaft, [*_shaft(press, layout, None), _bearings(press, layout)]
    fillets = [section for section in shaft.sections if section.describes_fillet]
    for texts in (
        [(f"{'w' if p.is_web else 'd'}{_places(p.diameter)}", p.start, p.end) for p in shaft.parts],
        [(f"L{_places(p.end - p.start)}", p.start, p.end) for p in shaft.parts],
        [(f"R{_places(s.radius)}", s.at, s.at) for s in fillets if s.radius],
    ):
        rows: list[_Line] = []
        for text in texts:
            if not any(row.write(*text) for row in rows):
                rows.append(_Line(shaft.edges[-1]))
                rows[-1].write(*text)
        lines += rows
    web = "   w width of a web" if any(part.is_web for part in shaft.parts) else ""
    key = [f"d diameter{web}   L length   R radius", "D drive   C connecting rod   ^ bearing"]
    return Drawing([str(line) for line in lines if str(line)], key)


def _shaft(press: Press, layout: ShaftLayout, critical: Section | None) -> list[_Line]:
    """A pin or an integral eccentric stands one line above the axis, and its rod above that."""
    shaft, half = press.shaft, press.crank.width / 2
    length = shaft.edges[-1]
    top, above, axis = _Line(length), _Line(length), _Line(length, "=")
    marked = axis
    for x in shaft.steps:
        axis.put("|", x)
    for seat in layout.seats:
        part = seat.part
        (above if seat.kind == "sheave" else top).put("C", seat.at - half, seat.at + half)
        if seat.kind == "pin":
            above.put("=", part.start, part.end)
            axis.put(" ", part.start, part.end)
            if critical and shaft.part_at(critical.at) == part:
                marked = above
        for line in (above, axis):
            if seat.kind == "integral eccentric":
                line.put("%", part.start, part.end)
            for web in seat.webs:
                line.put("#", web.start, web.end)
    above.put("D", press.drive.at)
    if critical:
        marked.put("X", critical.at)
    return [top, above, axis]


def _bearings(press: Press, layout: ShaftLayout) -> _Line:
    line = _Line(press.shaft.edges[-1])
    for bearing in press.shaft.bearings:
        if bearing.length:
            start, end = bearing.span
            line.put("-", start, end)
            line.put("[", start)
            line.put("]", end)
    for x in layout.acts_at:
        line.put("^", x)
    return line


def _places(*places: float) -> str:
    return ", ".join(significant(x, 6) for x in places)


def _key(press: Press, layout: ShaftLayout) -> list[str]:
    shaft, kinds = press.shaft, {seat.kind for seat in layout.seats}
    crank = _CRANKS[layout.seats[0].kind] if len(kinds) == 1 else "crank"
    drive, cranks = _places(press.drive.at), _places(*press.crank.at)
    key = [f"D drive at {drive}   C {crank} at {cranks}   | steps"]
    throw = f"with a throw of {_places(press.crank.eccentricity)}"
    if "pin" in kinds:
        key.append(f"# webs, {throw}")
    if "integral eccentric" in kinds:
        key.append(f"% integral eccentric, {throw}")
    spans = [bearing.span for bearing in shaft.bearings if bearing.length]
    if spans:
        bushes = ", ".join(f"{_places(start)} to {_places(end)}" for start, end in spans)
        key.append(f"[--] bushes from {bushes}   ^ bearings act at {_places(*layout.acts_at)}")
    else:
        key.append(f"^ bearings at {_places(*layout.acts_at)}")
    return key
