"""An XLSX file's parts: its sheets, its shared texts and its number formats.

openpyxl's own reader gives a formula or its value but not both, turns durations into dates, and
streams neither merged cells nor hidden rows. Nor does it open strict OOXML, which differs only in
its namespaces and its dates.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse
from xml.parsers import expat

from msgspec import Struct
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.formats.files import MAX_BYTES
from press_fatigue.reading.tables.number_formats import NumberFormat, number_format

YES = ("1", "true")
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
            limit = MAX_BYTES // 10**6
            raise place.refusal(f"unpacks to more than {limit} MB, which is the limit. Split it.")
        self._parts = {_part_key(part.filename): part for part in self._archive.infolist()}
        main = next(iter(self._related("", "officeDocument").values()), "xl/workbook.xml")
        root, worksheets = self._root(main), self._related(main, "worksheet")
        self.tabs = []
        for sheet in root.iterfind("{*}sheets/{*}sheet"):
            key = next((value for name, value in sheet.items() if name.endswith("}id")), "")
            if _part_key(worksheets.get(key, "")) in self._parts:  # a chart's sheet is not
                visible = sheet.get("state", "visible") == "visible"
                self.tabs.append(SheetTab(sheet.attrib["name"], worksheets[key], visible))
        self.epoch = MAC_EPOCH if _is_set(root, "workbookPr", "date1904") else WINDOWS_EPOCH
        # A program that cannot calculate asks for this. One that can does not save the request.
        self.uncalculated = _is_set(root, "calcPr", "fullCalcOnLoad")
        self.texts = self._texts(self._only(main, "sharedStrings"))
        self.formats = self._formats(self._only(main, "styles"))

    def elements(self, part: str, *names: str) -> Iterator[tuple[str, Element]]:
        """A part's elements of some names, with each name. One is valid until the next is taken."""
        info = self._parts[_part_key(part)]
        with self._archive.open(info) as file:
            xml = file.read(info.file_size)
        namespace = _namespace(xml)
        wanted = {f"{namespace}{name}": name for name in names}
        for _, element in iterparse(io.BytesIO(xml)):
            if name := wanted.get(element.tag):
                yield name, element
                element.clear()

    def _root(self, part: str) -> Element:
        return next(self.elements(part, "workbook", "styleSheet", "Relationships"))[1]

    def _related(self, owner: str, kind: str) -> dict[str, str]:
        """The parts of one kind that a part refers to, by the key of each."""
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

    def _texts(self, part: str | None) -> list[str]:
        return [rich_text(item) for _, item in self.elements(part, "si")] if part else []

    def _formats(self, part: str | None) -> list[NumberFormat]:
        """By the index of a cell's style."""
        root = self._root(part) if part else Element("styleSheet")
        codes = _BUILT_IN | {
            int(own.attrib["numFmtId"]): own.get("formatCode", "")
            for own in root.iterfind("{*}numFmts/{*}numFmt")
        }
        keys = [int(style.get("numFmtId", 0)) for style in root.iterfind("{*}cellXfs/{*}xf")]
        return [number_format(codes.get(key) or "General") for key in keys]


def rich_text(item: Element) -> str:
    """The text of all its runs, without a Japanese reading aid."""
    runs = (run for run in item if run.tag.endswith(("}t", "}r")))
    text = "".join(t.text or "" for run in runs for t in run.iter() if t.tag.endswith("}t"))
    return re.sub("_x000[9AD]_", " ", text).replace("_x005F_", "_") if "_x" in text else text


def _part_key(name: str) -> str:
    return posixpath.normpath(name.replace("\\", "/")).lstrip("/").lower()


def _is_set(root: Element, name: str, attribute: str) -> bool:
    return any(element.get(attribute) in YES for element in root.iterfind(f"{{*}}{name}"))


def _namespace(xml: bytes) -> str:
    """That of the root, in braces. No workbook has a document type, which could hold a bomb."""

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
