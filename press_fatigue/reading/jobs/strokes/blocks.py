"""A CSV file of any size, as blocks of whole lines."""

import codecs
import hashlib
from collections.abc import Callable, Iterator
from pathlib import Path

from msgspec import Struct

from press_fatigue.model.log import Input
from press_fatigue.reading.diagnostics import Diagnostics, Place
from press_fatigue.reading.formats import files
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.tables.csv_grid import csv_grid, top_rows
from press_fatigue.reading.tables.grid import Grid, Recognise, Row, no_header

FIRST_BLOCK, BLOCK = 2**16, 2**21  # bytes. The first holds the header.


class _Below(Place, frozen=True):
    """A part of a file, whose first line is not the file's."""

    lines_above: int = 0

    def on(self, line: int) -> Place:
        return Place(self.file, self.lines_above + line)


class Block(Struct, frozen=True):
    data: bytes  # in an encoding that has ASCII in it
    lines_before: int
    lines: int

    def text(self, file: Place, diagnostics: Diagnostics) -> str:
        return files.decode(
            self.data, _Below(file.file, lines_above=self.lines_before), diagnostics
        )


def first_grid(recognise: Recognise, text: str, place: Place) -> Grid:
    if (grid := csv_grid(recognise, text, place)) is None:
        raise place.refusal(no_header(top_rows(text, place), "date and force"))
    return grid


def rows_of(block: Block, first: Grid, diagnostics: Diagnostics) -> Iterator[Row]:
    """By the rules of any CSV file, for which the block gets a header of its own."""
    names = [f"column {index}" for index in range(len(first.header[1]))]
    text = str(first.separator).join(names) + "\n" + block.text(first.place, diagnostics)
    place = _Below(first.place.file, lines_above=block.lines_before - 1)
    grid = first_grid(lambda name: name if name in names else None, text, place)
    return ((line + place.lines_above, cells) for line, cells in grid.rows)


def split_blocks(
    path: Path, sources: InputFiles, advance: Callable[[int], None]
) -> Iterator[Block]:
    """`advance` is told how many more bytes have been read."""
    rest, lines_before = b"", 0
    for piece in _with_plain_lines(_pieces(path, sources, advance), Place(str(path))):
        data = rest + piece
        end = _last_row_end(data)
        if end:
            block = Block(data[:end], lines_before, data.count(b"\n", 0, end))
            yield block
            lines_before += block.lines
        elif len(data) > BLOCK:
            raise Place(str(path), lines_before + 1).refusal("has no end. Is the file a CSV file?")
        rest = data[end:]
    if rest or not lines_before:
        yield Block(rest + b"\n", lines_before, rest.count(b"\n") + 1)


def _pieces(path: Path, sources: InputFiles, advance: Callable[[int], None]) -> Iterator[bytes]:
    digest, size = hashlib.sha256(), FIRST_BLOCK
    try:
        with path.open("rb") as file:
            while piece := file.read(size):
                digest.update(piece)
                advance(len(piece))
                yield piece
                size = BLOCK
    except OSError as error:
        raise Place(str(path)).refusal(files.why_unread(error)) from None
    sources.add(Input(path, digest.hexdigest()))


def _with_plain_lines(pieces: Iterator[bytes], place: Place) -> Iterator[bytes]:
    """UTF-16 and UTF-32 become UTF-8, and a line always ends in a line feed."""
    piece = next(pieces, b"")
    encoding = files.detect_encoding(piece)
    is_wide = encoding.startswith(("utf-16", "utf-32"))
    decoder = codecs.getincrementaldecoder(encoding)() if is_wide else None
    only_returns = b"\n" not in piece
    while piece:
        following = next(pieces, b"")
        try:
            piece = decoder.decode(piece, final=not following).encode() if decoder else piece
        except UnicodeError:
            raise place.refusal(f"has a byte that is not {encoding}. Save it as UTF-8.") from None
        yield piece.replace(b"\r", b"\n") if only_returns else piece
        piece = following


def _last_row_end(data: bytes) -> int:
    """A line break inside quotes ends no row. But a lone quote may also be an inch mark."""
    last = end = data.rfind(b"\n") + 1
    if b'"' in data:
        quotes = data.count(b'"', 0, end)
        for _ in range(100):
            if not quotes % 2:
                return end or last
            before = data.rfind(b"\n", 0, end - 1) + 1
            quotes, end = quotes - data.count(b'"', before, end), before
    return last
