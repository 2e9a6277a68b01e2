"""Workbooks for the tests, and their grids."""

import math
import zipfile
from dataclasses import dataclass

import openpyxl

from press_fatigue.model.log import TableEntry
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.jobs.entries import describe_table
from press_fatigue.reading.tables.reader import open_grids

HEADER = ["name", "material", "thickness", "hole", "punches", "hours"]
FORCE = 10 * math.pi * 5 * 2 * 348  # N, of row(): S235 shears at 0.8 x 435 MPa


@dataclass
class Shown:
    """A cell's stored value, with its number format."""

    value: object
    number_format: str


def row(**changes):
    usual = dict(zip(HEADER, ["a", "S235", 2, 5, 10, 8], strict=True))
    return list((usual | changes).values())


def book_of(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for line, cells in enumerate(rows, start=1):
            for column, cell in enumerate(cells, start=1):
                if isinstance(cell, Shown):
                    sheet.cell(line, column, cell.value).number_format = cell.number_format
                elif cell is not None:
                    sheet.cell(line, column, cell)
    return book


def saved(book, folder):
    book.save(folder / "log.xlsx")
    return folder / "log.xlsx"


def edited(path, *replacements):
    """The workbook with some of its XML replaced, as another program would have written it."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    for old, new in replacements:
        assert any(old.encode() in part for part in parts.values()), old
        parts = {name: part.replace(old.encode(), new.encode()) for name, part in parts.items()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return path


def opened(path):
    """A table's grids, and what was reported when they were opened."""
    inputs = InputFiles()
    kind = describe_table(TableEntry(""), dies=True)
    return list(open_grids(kind, path, None, inputs)), inputs.diagnostics
