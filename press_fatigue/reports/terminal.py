"""Blocks on a terminal or in a pipe. Our own text is ASCII, and a user's text is never markup."""

import textwrap
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from rich.cells import cell_len, set_cell_size
from rich.console import Console
from rich.segment import Segment, Segments
from rich.style import Style
from rich.text import Text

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
from press_fatigue.wording import shortened

MIN_WIDTH, PROSE_WIDTH = 80, 100
GAP = 2
MIN_TEXT, MAX_TEXT = 8, 120
MAX_WRAPPED_ROWS = 300  # a longer table has one plain line for each row, which is quick
COLOURS = {"ok": "green", "watch": "yellow", "act": "red", "error": "red"}


def _console(stderr: bool = False) -> Console:
    console = Console(stderr=stderr, markup=False, highlight=False, emoji=False)
    if console.width < MIN_WIDTH:
        console.width = MIN_WIDTH
    return console


def tell(kind: str, message: str) -> None:
    """A warning or an error, on standard error. A pipe gets each line whole, for grep."""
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
        match block:
            case Table():
                _table(console, block)
            case Bullets():
                _prose(console, block.title, style="bold")
                for line in block.lines:
                    _prose(console, line, lead="- ")
            case Steps():
                _prose(console, block.title, style="bold")
                for first, *rest in [*block.steps, *([remark] for remark in block.remarks)]:
                    _prose(console, first, lead="  ")
                    for line in rest:
                        _prose(console, line, lead="      ")
            case Heading():
                _prose(console, block.title, style="bold")
                for line in block.lines:
                    _prose(console, line)
                _prose(console, block.alert, style="bold yellow")
            case Drawing():
                console.print("\n".join(block.lines), soft_wrap=True)
                for line in block.key:
                    _prose(console, line, lead=" ")
            case Conclusion():
                _conclusion(console, block)


def _conclusion(console: Console, block: Conclusion) -> None:
    _prose(console, block.alert, style="bold yellow")
    verdict = "ACT. STOP THE PRESS." if block.stop else block.verdict.upper()
    _prose(console, f"Verdict: {verdict}", style=f"bold {COLOURS[block.verdict]}")
    for reason in block.reasons:
        _prose(console, reason)
    if block.advice:
        _prose(console, "What to do", style="bold")
    for line in block.advice:
        _prose(console, line, lead="- ")


def _prose(console: Console, text: str, style: str = "", lead: str = "") -> None:
    if not text:
        return
    width = min(console.width, PROSE_WIDTH) - len(lead)
    glued = printable(text).replace(" %", "\xa0%")  # a per cent sign stays with its number
    lines = textwrap.wrap(glued, width, break_on_hyphens=False)
    wrapped = lead + f"\n{' ' * len(lead)}".join(lines).replace("\xa0", " ")
    console.print(Segments([Segment(wrapped, Style.parse(style or "none"))], True), crop=False)


def _widths(block: Table, rows: list[list[str]], room: int) -> list[int]:
    """Numbers get all that they need. The columns of text give way, the widest first."""
    columns = zip(block.labels, *rows, strict=True)
    widths = [max(map(cell_len, [*head.split("\n"), *set(cells)])) for head, *cells in columns]
    texts = [index for index, is_text in enumerate(block.is_text) if is_text]
    while texts and sum(widths) + GAP * (len(widths) - 1) > room:
        widest = max(texts, key=widths.__getitem__)
        if widths[widest] <= MIN_TEXT:
            break
        widths[widest] -= 1
    return widths


def _table(console: Console, block: Table) -> None:
    kinds = block.is_text
    rows = [
        [shortened(printable(c), MAX_TEXT) if t else c for c, t in zip(row, kinds, strict=True)]
        for row in block.rows
    ]
    widths = _widths(block, rows, console.width)
    long = len(rows) > MAX_WRAPPED_ROWS
    if long or block.one_line:
        rows = [list(map(_cut, row, widths)) for row in rows]
    _prose(console, block.title, style="bold")
    heads = _lines(console, block.labels, widths, at_bottom=True)
    segments = [Segment(_joined(line, kinds, widths), Style(bold=True)) for line in heads]
    segments.append(Segment("-" * (sum(widths) + GAP * (len(widths) - 1))))
    console.print(Segments(segments, new_lines=True), crop=False)
    if long:
        console.file.writelines(f"{_joined(row, kinds, widths)}\n" for row in rows)
    else:
        lines = [line for row in rows for line in _lines(console, row, widths)]
        segments = [segment for line in lines for segment in _coloured(line, kinds, widths)]
        console.print(Segments(segments), crop=False)
    _prose(console, block.caption, style="dim")


def _lines(
    console: Console, row: list[str], widths: list[int], at_bottom: bool = False
) -> list[tuple[str, ...]]:
    """A row's cells, line by line. rich's own tables would take a tenth of a short run."""
    cells = [_wrapped(console, text, width) for text, width in zip(row, widths, strict=True)]
    if at_bottom:
        return list(zip_longest(*map(reversed, cells), fillvalue=""))[::-1]
    return list(zip_longest(*cells, fillvalue=""))


def _wrapped(console: Console, text: str, width: int) -> list[str]:
    lines = text.split("\n")
    if max(map(cell_len, lines)) <= width:
        return lines
    return [line.plain.rstrip() for line in Text(text).wrap(console, width, overflow="fold")]


def _joined(line: Sequence[str], kinds: list[bool], widths: list[int]) -> str:
    return (" " * GAP).join(map(_aligned, line, kinds, widths)).rstrip()


def _coloured(line: Sequence[str], kinds: list[bool], widths: list[int]) -> list[Segment]:
    """A verdict in the first column has its colour."""
    text, verdict = _joined(line, kinds, widths) + "\n", line[0]
    if verdict not in COLOURS:
        return [Segment(text)]
    return [Segment(verdict, Style(color=COLOURS[verdict])), Segment(text.removeprefix(verdict))]


def _aligned(text: str, is_text: bool, width: int) -> str:
    return set_cell_size(text, width) if is_text else text.rjust(width)


def _cut(text: str, width: int) -> str:
    """Without its middle, since names and paths differ most at their ends."""
    if len(text) <= width:
        return text
    start = (width - 2) // 3
    return f"{text[:start]}..{text[start + 2 - width :]}"
