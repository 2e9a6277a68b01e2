"""Splits a CSV file into rows. A file of any size can be read in blocks of whole lines."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from msgspec import Struct

from press_fatigue.reading.diagnostics import InputError, Place
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import Row, clean_cell

SEPARATORS = ",;\t|"
BLOCK_BYTES = 2**21
_UNCLOSED = 'The row has a quote (") that is not closed at the end of its cell. Close or remove it.'


def read_rows(text: str, separator: str, place: Place, first_line: int = 1) -> Iterator[Row]:
    """Yields the rows that are not empty."""
    # Spaces between a closing quote and the separator are accepted, although CSV forbids them.
    text = re.sub(rf'" +(?={re.escape(separator)}|\n|$)', '"', text) if '" ' in text else text
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    lines_read, known = 0, dict[str, str | None]()
    spaced = text.count(f"{separator} ", 0, 200) > text.count(separator, 0, 200) * 0.75
    try:
        for cells in reader:
            if reader.line_num > lines_read + 1 and _swallows_a_row(cells, separator, spaced):
                raise csv.Error
            row = [known[c] if c in known else known.setdefault(c, clean_cell(c)) for c in cells]
            if any(row):
                yield first_line + lines_read, [*row]
            lines_read = reader.line_num
    except csv.Error as error:
        message, limit = _UNCLOSED, csv.field_size_limit()
        if str(limit) in str(error):
            message = f"A cell has more than {limit:,} characters, which is the limit. Shorten it."
            if reader.line_num > lines_read + 1:
                message += ' If it is not so long, look for a quote (") that is not closed.'
        raise place.on(first_line + lines_read).refusal(message) from None


def read_top_rows(text: str, count: int) -> dict[str, list[Row]]:
    """Returns the first rows by each separator that the file may have."""
    head = text[:1_000_000]
    rows: dict[str, list[Row]] = {s: [] for s in SEPARATORS if s in head or s == ","}
    for separator, found in rows.items():
        with suppress(InputError):  # a wrong separator often gives broken quotes
            found.extend(islice(read_rows(head, separator, Place("")), count))
    return rows


def _swallows_a_row(cells: list[str], separator: str, spaced: bool) -> bool:
    """Tells whether a quoted cell holds a line that is a row, and not the next line of a note.

    A row has cells for at least half of the columns, and some letter. It has no space after its
    separators, unless the whole file is `spaced`.
    """
    least = max(len(cells) - 1, 2)
    if not any("\n" in cell and cell.count(separator) >= least for cell in cells):
        return False
    between = re.compile(re.escape(separator) + ("" if spaced else "(?! )"))
    lines = (line for line in separator.join(cells).split("\n") if line.lower() != line.upper())
    return sum(len(between.findall(line)) >= least / 2 for line in lines) > 1


class Block(Struct, frozen=True):
    """Some whole lines of a file. Each ends in a line feed, and ASCII stands for itself."""

    data: bytes
    first_line: int

    def drop_lines_before(self, line: int) -> "Block":
        return Block(self.data.split(b"\n", line - self.first_line)[-1], line)


def split_blocks(pieces: Iterator[bytes], place: Place) -> Iterator[Block]:
    """Joins the pieces of a file into blocks. There is always at least one."""
    rest, line = b"", 1
    for piece in _normalise(pieces, place):
        data = rest + piece
        if end := _find_last_row_end(data):
            yield Block(data[:end], line)
            line += data.count(b"\n", 0, end)
        elif len(data) > BLOCK_BYTES:
            raise place.on(line).refusal("The line has no end. Is this a CSV file?")
        rest = data[end:]
    if rest or line == 1:
        yield Block(rest + b"\n", line)


def _normalise(pieces: Iterator[bytes], place: Place) -> Iterator[bytes]:
    """Turns UTF-16 and UTF-32 into UTF-8, and ends every line with a line feed."""
    piece = next(pieces, b"")
    encoding = files.detect_encoding(piece)
    is_wide = encoding.startswith(("utf-16", "utf-32"))
    decoder, held = codecs.getincrementaldecoder(encoding)() if is_wide else None, b""
    while piece:
        following = next(pieces, b"")
        try:
            piece = held + (decoder.decode(piece, not following).encode() if decoder else piece)
        except UnicodeError:
            message = f"The file has a byte that is not {encoding}. Save it as UTF-8."
            raise place.refusal(message) from None
        if not following:
            piece = piece.rstrip(b"\x1a\r\n") + b"\n"
        held = b"\r" if piece.endswith(b"\r") else b""  # its line feed may be in the next piece
        if b"\r" in piece:
            piece = piece.removesuffix(held).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        yield piece
        piece = following


def _find_last_row_end(data: bytes) -> int:
    """Returns the index after the last line break that is not inside quotes.

    If the last 100 lines have no such break, the odd quote is taken for an inch mark.
    """
    last = end = data.rfind(b"\n") + 1
    quotes = data.count(b'"', 0, end) if b'"' in data else 0
    for _ in range(100):
        if not quotes % 2:
            return end or last
        before = data.rfind(b"\n", 0, end - 1) + 1
        quotes, end = quotes - data.count(b'"', before, end), before
    return last
