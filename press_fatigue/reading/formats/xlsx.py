"""Reads the cells of an XLSX workbook as they are shown.

openpyxl's own reader is not used. It gives a formula or its value but not both, it turns durations
into dates, and it streams neither merged cells nor hidden rows. It also cannot open strict OOXML,
which differs only in its namespaces and its dates.
"""

import datetime
import io
import math
import posixpath
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from xml.etree.ElementTree import Element, iterparse
from xml.parsers import expat

from msgspec import Struct
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_ISO8601, to_excel

from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.formats.files import MAX_BYTES
from press_fatigue.reading.formats.nodes import MissingValue, Node, clean_cell
from press_fatigue.reading.formats.number_formats import FigureFormat, TimeFormat, parse_format

NOT_CALCULATED = MissingValue(
    "The cell is a formula without a value. Open the workbook in a spreadsheet program, "
    "recalculate it (Ctrl+Alt+F9, or Ctrl+Shift+F9 in LibreOffice) and save it."
)
Cells = dict[int, Node]  # by column, from 0
# Strict OOXML stores a date or a time as text. These two functions of openpyxl have no types.
_parse_iso: Callable[[str], object] = from_ISO8601
_count_days: Callable[[object, datetime.datetime], float] = to_excel
_DATE = TimeFormat(frozenset("yd"), elapsed=False)
_YES = ("1", "true")
_EXCEL_2010 = "{http://schemas.microsoft.com/office/spreadsheetml/2009/9/main}"
_RULES = ("conditionalFormatting", f"{_EXCEL_2010}conditionalFormatting")
# Chinese, Japanese and Korean Excel have more built-in formats, all of them dates and times.
_BUILT_IN = BUILTIN_FORMATS | dict.fromkeys([*range(27, 37), *range(50, 59)], "yyyy-mm-dd")
_BUILT_IN |= {32: "h:mm", 33: "h:mm:ss", 44: BUILTIN_FORMATS[43]}


class SheetTab(Struct, frozen=True):
    name: str
    part: str
    visible: bool


class Workbook:
    def __init__(self, data: bytes, place: Place) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(part.file_size for part in self._archive.infolist()) > MAX_BYTES:
            limit = f"{MAX_BYTES // 10**6} MB, which is the limit"
            raise place.refusal(f"The workbook unpacks to more than {limit}. Split it.")
        self._parts = {_part_key(part.filename): part for part in self._archive.infolist()}
        main = next(iter(self._related("", "officeDocument").values()), "xl/workbook.xml")
        root, worksheets = self._root(main), self._related(main, "worksheet")
        self.tabs = []
        for sheet in root.iterfind("{*}sheets/{*}sheet"):
            key = next((value for name, value in sheet.items() if name.endswith("}id")), "")
            if _part_key(worksheets.get(key, "")) in self._parts:  # a chart has no such part
                visible = sheet.get("state", "visible") == "visible"
                self.tabs.append(SheetTab(sheet.attrib["name"], worksheets[key], visible))
        self.epoch = MAC_EPOCH if _is_set(root, "workbookPr", "date1904") else WINDOWS_EPOCH
        # Only a program that cannot calculate formulas asks for a calculation on opening.
        self.uncalculated = _is_set(root, "calcPr", "fullCalcOnLoad")
        strings, styles = self._only(main, "sharedStrings"), self._only(main, "styles")
        self.share_read = 0.0  # of the part that is being read
        self.texts = [_join_runs(si) for _, si in self.elements(strings, "si")] if strings else []
        root = self._root(styles) if styles else Element("styleSheet")
        self.formats = [*map(parse_format, _list_format_codes(root))]  # by a cell's style
        rules = enumerate(root.iterfind("{*}dxfs/{*}dxf"))
        self.rules_with_unit = {str(index) for index, rule in rules if _shows_unit(rule)}

    def elements(self, part: str, *names: str) -> Iterator[tuple[str, Element]]:
        """Yields a part's elements that have these names. Each is cleared after its use."""
        info = self._parts[_part_key(part)]
        with self._archive.open(info) as file:
            xml = file.read(info.file_size)
        namespace = _find_namespace(xml)
        wanted = {name if "{" in name else namespace + name: name for name in names}
        for _, element in iterparse(stream := io.BytesIO(xml)):
            if name := wanted.get(element.tag):
                self.share_read = stream.tell() / len(xml)
                yield name, element
                element.clear()

    def _root(self, part: str) -> Element:
        return next(self.elements(part, "workbook", "styleSheet", "Relationships"))[1]

    def _related(self, owner: str, kind: str) -> dict[str, str]:
        """Returns the parts of one kind to which a part refers, by their keys."""
        folder, name = posixpath.split(owner)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if _part_key(listing) not in self._parts:
            return {}
        return {
            link.attrib["Id"]: posixpath.join(folder, link.attrib["Target"])
            for link in self._root(listing)
            if link.get("Type", "").endswith(f"/{kind}")
        }

    def _only(self, owner: str, kind: str) -> str | None:
        candidates = [*self._related(owner, kind).values(), f"xl/{kind}.xml"]
        return next((part for part in candidates if _part_key(part) in self._parts), None)


def _list_format_codes(styles: Element) -> list[str]:
    own = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = _BUILT_IN | {int(code.attrib["numFmtId"]): code.get("formatCode", "") for code in own}
    keys = [int(style.get("numFmtId", 0)) for style in styles.iterfind("{*}cellXfs/{*}xf")]
    return [codes.get(key) or "General" for key in keys]


def _shows_unit(rule: Element) -> bool:
    """Tells whether a conditional format writes a word beside a number, or scales the number."""
    formats = (parse_format(code.get("formatCode", "")) for code in rule.iterfind(".//{*}numFmt"))
    sections = (section for each in formats for _, _, section in each.sections)
    return any(isinstance(section, FigureFormat) and section.has_unit for section in sections)


def _join_runs(item: Element) -> str:
    """Joins the runs of a formatted text, and leaves out a Japanese reading aid."""
    runs = (run for run in item if run.tag.endswith(("}t", "}r")))
    return "".join(t.text or "" for run in runs for t in run.iter() if t.tag.endswith("}t"))


def _part_key(name: str) -> str:
    return posixpath.normpath(name.replace("\\", "/")).lstrip("/").lower()


def _is_set(root: Element, name: str, attribute: str) -> bool:
    return any(element.get(attribute) in _YES for element in root.iterfind(f"{{*}}{name}"))


def _find_namespace(xml: bytes) -> str:
    """Returns the root's namespace. It refuses entities, which could fill the memory."""

    def refuse(*_: object) -> None:
        raise ValueError("a document type")

    tags: list[str] = []
    parser = expat.ParserCreate(namespace_separator="}")
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler = lambda tag, _: tags.append(tag)
    for start in range(0, len(xml), 4096):
        parser.Parse(xml[start : start + 4096])
        if tags:
            break
    return "{" + tags[0].rpartition("}")[0] + "}"


class Area(Struct, frozen=True):
    """A rectangle of cells."""

    columns: range
    first: int  # line
    last: int

    @classmethod
    def parse(cls, reference: str) -> "Area":
        left, top, right, bottom = range_boundaries(reference)
        return cls(range((left or 1) - 1, right or 16_384), top or 1, bottom or 1_048_576)

    def select(self, lines: list[int]) -> list[int]:
        """Returns those of some sorted lines that lie in the area."""
        return lines[bisect_left(lines, self.first) : bisect_right(lines, self.last)]


class Worksheet:
    """The cells of one sheet. Only a cell that holds something takes memory."""

    def __init__(
        self,
        book: Workbook,
        tab: SheetTab,
        watch_row: Callable[[Cells], None] = lambda cells: None,
        max_rows: float = math.inf,
    ) -> None:
        self.rows: dict[int, Cells] = {}  # by line; none is empty
        self.merged: list[Area] = []
        self.conditional_units: list[Area] = []  # a conditional format may show a unit in these
        self.hidden: set[int] = set()
        self.in_thousands: dict[int, int] = {}  # by column, the first line that shows 5000 as 5
        self.padded: dict[int, dict[int, str]] = {}  # by column and line, a text such as 104.10
        self._book, self._uncalculated_arrays = book, list[Area]()
        line = 0
        for name, element in book.elements(tab.part, "row", "mergeCell", *_RULES):
            if name == "mergeCell":
                self.merged.append(Area.parse(element.attrib["ref"]))
            elif name in _RULES:
                self._read_rules(element)
            else:
                line = int(float(element.get("r") or line + 1))
                if not (cells := dict(self._cells(element, line))):
                    continue
                self.rows.setdefault(line, {}).update(cells)
                if element.get("hidden") in _YES or element.get("ht") == "0":
                    self.hidden.add(line)
                watch_row(cells)
                if len(self.rows) >= max_rows:
                    break
        self.rows = dict(sorted(self.rows.items()))
        lines = list(self.rows)
        for area in self._uncalculated_arrays:  # only the first cell of each holds the formula
            for line in area.select(lines):
                self.rows[line].update(dict.fromkeys(area.columns[:256], NOT_CALCULATED))

    def _read_rules(self, rules: Element) -> None:
        if _shows_unit(rules) or any(r.get("dxfId") in self._book.rules_with_unit for r in rules):
            areas = rules.get("sqref") or rules.findtext("{*}sqref") or ""
            self.conditional_units += map(Area.parse, areas.split())

    def _cells(self, row: Element, line: int) -> Iterator[tuple[int, Node]]:
        namespace, column = row.tag.removesuffix("row"), -1
        for cell in row:
            letters = cell.get("r", "").rstrip("0123456789")
            column = column_index_from_string(letters) - 1 if letters else column + 1
            if len(cell) and (node := self._node(cell, namespace, line, column)) is not None:
                yield column, node

    def _node(self, cell: Element, namespace: str, line: int, column: int) -> Node:
        book, kind, stored = self._book, cell.get("t", "n"), cell.findtext(namespace + "v")
        formula = cell.find(namespace + "f")
        if formula is not None and kind != "inlineStr" and self._lacks_value(kind, stored):
            if formula.get("t") == "array" and "ref" in formula.attrib:
                self._uncalculated_arrays.append(Area.parse(formula.attrib["ref"]))
            return NOT_CALCULATED
        style = int(cell.get("s") or 0)
        shape = book.formats[style] if style < len(book.formats) else parse_format("General")
        if kind == "inlineStr":
            return shape.text("".join(map(_join_runs, cell.findall(namespace + "is"))))
        if not stored:
            return None
        if kind == "s":
            return shape.text(book.texts[int(stored)])
        if kind == "b":
            return str(stored in _YES)
        if kind not in ("n", "d"):  # a formula's text, or an error such as #N/A
            return shape.text(stored)
        value = float(stored if kind == "n" else _count_days(_parse_iso(stored), book.epoch))
        if not math.isfinite(value):
            return clean_cell(stored)
        section = shape.section(value)
        if isinstance(section, FigureFormat) and kind == "n":
            if section.power < 0 and not section.after:
                self.in_thousands.setdefault(column, line)
            if padded := section.pad(value):
                self.padded.setdefault(column, {})[line] = padded
            return section.shown(value)
        try:
            return (section if isinstance(section, TimeFormat) else _DATE).shown(value, book.epoch)
        except OverflowError:
            return "########"  # as a spreadsheet shows a date that cannot be

    def _lacks_value(self, kind: str, stored: str | None) -> bool:
        if kind == "str":  # a formula may give an empty text
            return stored is None
        return not stored or (self._book.uncalculated and kind == "n" and float(stored) == 0)
