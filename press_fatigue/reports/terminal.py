"""Shows the blocks of a report on a terminal or in a pipe. A user's text is never markup."""

from collections.abc import Iterable

import rich.table
from rich import box
from rich.cells import cell_len, set_cell_size
from rich.console import Console, RenderableType
from rich.segment import Segment, Segments
from rich.text import Text

from press_fatigue.reports import panel
from press_fatigue.reports.blocks import (
    Block,
    Bullets,
    Conclusion,
    Drawing,
    Heading,
    Steps,
    Table,
    printable,
)
from press_fatigue.reports.panel import COLOURS, Paragraph
from press_fatigue.wording import shortened

MIN_WIDTH = 80
MIN_TEXT, MAX_TEXT = 8, 120  # letters in a cell
MAX_RICH_ROWS = 300  # a longer table is printed as plain lines, which is many times faster
GAP = 2


def _console(stderr: bool = False) -> Console:
    console = Console(stderr=stderr, markup=False, highlight=False, emoji=False)
    if console.width < MIN_WIDTH:
        console.width = MIN_WIDTH
    return console


def tell(kind: str, message: str) -> None:
    """Prints a warning or an error on standard error. A pipe gets each line whole, for grep."""
    console = _console(stderr=True)
    style = "bold red" if kind == "error" else "yellow"
    for line in message.split("\n"):
        text = Text.assemble((f"{kind}: ", style), printable(line))
        console.print(text, soft_wrap=not console.is_terminal)


def show(blocks: Iterable[Block]) -> None:
    console = _console()
    for number, block in enumerate(blocks):
        if number:
            console.print()
        _show(console, block)


def _show(console: Console, block: Block) -> None:
    match block:
        case Table():
            _prose(console, block.title, "bold")
            if len(block.rows) > MAX_RICH_ROWS:
                _print_plain_table(console, block)
            else:
                _print_trimmed(console, _rich_table(block, console.width))
            _prose(console, block.caption, "dim")
        case Bullets():
            _prose(console, block.title, "bold")
            for line in block.lines:
                _prose(console, line, lead="- ")
        case Steps():
            _prose(console, block.title, "bold")
            for first, *rest in [*block.steps, *([remark] for remark in block.remarks)]:
                _prose(console, first, lead="  ")
                for line in rest:
                    _prose(console, line, lead="      ")
        case Heading():
            _prose(console, block.title, "bold")
            for line in block.lines:
                _prose(console, line)
            _prose(console, block.alert, "bold yellow")
        case Drawing():
            console.print("\n".join(block.lines), soft_wrap=True)
            for line in block.key:
                _prose(console, line, lead=" ")
        case Conclusion():
            fitted, left_out = panel.fit(console, block)
            if left_out and not block.alone:
                _show(console, Bullets("Further points", left_out))
                console.print()
            console.print(fitted)


def _prose(console: Console, text: str, style: str = "", lead: str = "") -> None:
    if text:
        console.print(Paragraph(text, style, lead))


def _clean(block: Table, row: list[str]) -> list[str]:
    cells = zip(row, block.is_text, strict=True)
    return [shortened(printable(cell), MAX_TEXT) if is_text else cell for cell, is_text in cells]


def _rich_table(block: Table, width: int) -> rich.table.Table:
    """Numbers get all the width that they need, and the columns of text are wrapped."""
    table = rich.table.Table(
        box=box.SIMPLE_HEAD, show_edge=False, padding=(0, 0, 0, 1), pad_edge=False
    )
    for label, is_text in zip(block.labels, block.is_text, strict=True):
        table.add_column(
            label, justify="left" if is_text else "right", no_wrap=not is_text, overflow="fold"
        )
    rows = [_clean(block, row) for row in block.rows]
    if block.one_line:
        widths = _fit_widths(block, rows, width)
        rows = [list(map(_cut, row, widths)) for row in rows]
    for first, *rest in rows:
        table.add_row(Text(first, COLOURS.get(first, "")), *map(Text, rest))
    return table


def _print_trimmed(console: Console, renderable: RenderableType) -> None:
    """Prints without the spaces at the ends of the lines."""
    segments = []
    for line in console.render_lines(renderable, pad=False):
        width = cell_len("".join(segment.text for segment in line).rstrip())
        segments += [*Segment.adjust_line_length(line, width), Segment.line()]
    console.print(Segments(segments), crop=False)


def _fit_widths(block: Table, rows: list[list[str]], room: int) -> list[int]:
    """Numbers get all that they need. The columns of text give way, the widest first."""
    columns = zip(block.labels, *rows, strict=True)
    widths = [max(map(cell_len, [*head.split("\n"), *cells])) for head, *cells in columns]
    texts = [index for index, is_text in enumerate(block.is_text) if is_text]
    while texts and sum(widths) + GAP * (len(widths) - 1) > room:
        if widths[widest := max(texts, key=widths.__getitem__)] <= MIN_TEXT:
            break
        widths[widest] -= 1
    return widths


def _cut(text: str, width: int) -> str:
    """A description loses its end. A path or a numbered name loses its middle instead."""
    if cell_len(text) <= width:
        return text
    if " " in text and not text[-1].isdigit():
        return f"{set_cell_size(text, width - 2).rstrip()}.."
    start = (width - 2) // 3
    end = set_cell_size(text[::-1], width - 2 - start)[::-1]
    return f"{set_cell_size(text, start)}..{end}"


def _print_plain_table(console: Console, block: Table) -> None:
    """The widths come from a sample of the rows, so that the table is never whole in memory."""
    kinds, step = block.is_text, len(block.rows) // MAX_RICH_ROWS
    sample = [_clean(block, row) for row in (*block.rows[::step], *block.rows[:MAX_RICH_ROWS])]
    widths = _fit_widths(block, sample, console.width)

    def line(cells: Iterable[str]) -> str:
        return (" " * GAP).join(map(_aligned, cells, kinds, widths)).rstrip()

    for head in zip(*(["", *label.split("\n")][-2:] for label in block.labels), strict=True):
        console.print(line(head), style="bold", soft_wrap=True)
    console.print("-" * (sum(widths) + GAP * (len(widths) - 1)), soft_wrap=True)
    console.file.writelines(f"{line(row)}\n" for row in block.rows)


def _aligned(text: str, is_text: bool, width: int) -> str:
    return set_cell_size(_cut(printable(text), width), width) if is_text else text.rjust(width)
