"""A table's file into grids."""

from functools import cache
from pathlib import Path

from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.formats import files
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.tables.csv_grid import csv_grid, top_rows
from press_fatigue.reading.tables.grid import Grid, Recognise, no_header


def open_grids(
    path: Path, recognise: Recognise, needed: str, sheet: str | None, sources: InputFiles
) -> list[Grid]:
    """One for a CSV file, and one for each sheet that is read of a workbook.

    `needed` lists the columns that such a table must have, for the error if it has no header.
    """
    place, suffix, data = Place(str(path)), path.suffix.lower(), sources.read(path)
    recognise = cache(recognise)  # each header is tried with every separator, or on every pass
    if suffix in files.OTHER_SPREADSHEETS:
        raise place.refusal(f"{suffix} files are not read. Save it as XLSX or CSV.")
    if suffix in files.XLSX_SUFFIXES:
        from press_fatigue.reading.tables.xlsx_grid import xlsx_grids  # openpyxl is slow to import

        return xlsx_grids(recognise, needed, data, place, sheet, sources.diagnostics)
    text = files.decode(data, place, sources.diagnostics)
    if (grid := csv_grid(recognise, text, place)) is None:
        raise place.refusal(no_header(top_rows(text, place), needed))
    return [grid]
