"""The files of `--csv`, written so that a spreadsheet opens them correctly."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING, Any

import msgspec
import numpy as np
from numpy.typing import NDArray

from press_fatigue.assessment.log import Assessment, UnreadLog
from press_fatigue.reports.blocks import printable
from press_fatigue.reports.csv_tables import pieces
from press_fatigue.reports.fields import Columns
from press_fatigue.wording import no_formula

if TYPE_CHECKING:
    import pandas

_DECIMAL_COMMAS = str.maketrans(",.", ";,")


def frames(table: str, result: Assessment) -> Iterator["pandas.DataFrame"]:
    """A table's rows, in pieces. What is unlimited or does not apply is NaN."""
    import pandas

    for piece in pieces(table, result):
        frame = pandas.DataFrame(piece)
        for column in frame.select_dtypes("float"):
            frame[column] = np.where(np.isinf(frame[column]), np.nan, frame[column])
        yield frame


def lines(
    table: str, results: Sequence[Assessment | UnreadLog], sample: Assessment, semicolons: bool
) -> Iterator[str]:
    """Returns a file's text, with the columns that `sample` has.

    The mark at its start tells Excel that it is UTF-8.
    """
    separator, header = ";" if semicolons else ",", list(next(pieces(table, sample)))
    yield f"\ufeff{separator.join(header)}\r\n"
    for result in results:
        if isinstance(result, Assessment):
            yield from (_rows(piece, separator) for piece in pieces(table, result))
    for result in results:
        if table == "summary" and isinstance(result, UnreadLog):
            failure = {"file": result.file, "verdict": "error", "error": result.error}
            yield separator.join(quote_cell(failure.get(key), separator) for key in header) + "\r\n"


def _rows(columns: Columns, separator: str) -> str:
    if not len(columns["press"]):
        return ""
    parts = []
    for are_floats, run in groupby(columns.values(), lambda column: column.dtype.kind == "f"):
        if are_floats:
            parts.append(_floats(list(run), separator))
        else:
            parts += [_cells(column, separator) for column in run]
    return "\r\n".join(map(separator.join, zip(*parts, strict=True))) + "\r\n"


def _floats(columns: list[NDArray[Any]], separator: str) -> list[str]:
    """Neighbouring columns, as one text for each row.

    Writing a float's shortest digits is most of the work. msgspec does it many times faster than
    the csv module or pandas, and makes null of what is unlimited or unknown.
    """
    text = msgspec.json.encode(np.column_stack(columns).tolist()).decode().replace("null", "")
    if separator == ";":
        text = text.translate(_DECIMAL_COMMAS)
    return text[2:-2].split(f"]{separator}[")


def _cells(column: NDArray[Any], separator: str) -> list[str]:
    values = column.tolist()
    written = {value: quote_cell(value, separator) for value in set(values)}
    return [written[value] for value in values]


def quote_cell(value: object, separator: str) -> str:
    """Writes a cell so that a spreadsheet reads a text as text."""
    if not isinstance(value, str):
        return "" if value is None else str(value)
    text = no_formula(printable(value))
    if separator in text or '"' in text:
        text = '"' + text.replace('"', '""') + '"'
    return text
