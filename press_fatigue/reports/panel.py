"""The verdict panel on a terminal, which fits on one screen."""

import re

import rich.table
from msgspec import Struct, structs
from rich.console import Console, ConsoleOptions, Group, RenderableType, RenderResult
from rich.panel import Panel
from rich.text import Text

from press_fatigue.reports.blocks import Conclusion, printable
from press_fatigue.wording import counted

COLOURS = {"ok": "green", "watch": "yellow", "act": "red", "stop": "red", "error": "red"}
MAX_LINES = 24
MAX_WIDTH = 100  # longer lines of prose are hard to read
_GLUE = "\ue000"  # stands for a space at which no line may break
_BEFORE_UNIT = re.compile(r"(?<=[0-9]) (?=%|(kN|t|MPa|mm|kW|HB)\b)")


class Paragraph(Struct, frozen=True):
    """Text whose later lines are indented under its first. A unit stays with its number."""

    text: str
    style: str = ""
    lead: str = ""

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        glued = Text(_BEFORE_UNIT.sub(_GLUE, printable(self.text)))
        lines = glued.wrap(console, min(options.max_width, MAX_WIDTH) - len(self.lead))
        indented = f"\n{' ' * len(self.lead)}".join(line.plain.rstrip() for line in lines)
        yield Text(self.lead + indented.replace(_GLUE, " "), self.style)


def fit(console: Console, block: Conclusion) -> tuple[Panel, list[str]]:
    """Returns the panel, and the least important points, for which it has no room."""
    counts = {key: len(getattr(block, key)) for key in ("findings", "actions", "alternatives")}
    while True:
        kept = structs.replace(block, **{k: getattr(block, k)[:n] for k, n in counts.items()})
        left_out = _left_out(block, kept)
        panel, longest = _panel(console, kept, len(left_out)), max(counts, key=counts.__getitem__)
        if counts[longest] <= 1 or len(console.render_lines(panel)) <= MAX_LINES:
            return panel, left_out
        counts[longest] -= 1


def _left_out(whole: Conclusion, kept: Conclusion) -> list[str]:
    rows = whole.alternatives[len(kept.alternatives) :]
    return [
        *whole.findings[len(kept.findings) :],
        *(action.text for action in whole.actions[len(kept.actions) :]),
        *(f"{row.condition}: {row.verdict}, {row.outcome}." for row in rows),
        *(row.remark for row in whole.alternatives if row.remark),
    ]


def _panel(console: Console, block: Conclusion, more: int) -> Panel:
    parts: list[RenderableType] = [Paragraph(block.subject, "dim")]
    if block.alert:
        parts.append(Paragraph(block.alert, "bold yellow"))
    parts += [Paragraph(finding, lead="- ") for finding in block.findings]
    parts += [Paragraph(fact, "bold") for fact in block.facts]
    if block.guesses:
        parts.append(Paragraph(block.guesses, "dim"))
    if block.actions:
        parts += ["", Paragraph("What to do", "bold")]
    for number, action in enumerate(block.actions, start=1):
        message = f"{action.message} Then run:" if action.command else action.message
        parts.append(Paragraph(message, lead=f"{number}. "))
        if action.command:
            parts.append(Paragraph(action.command, "cyan", lead="   "))
    if block.alternatives:
        parts += ["", Paragraph("What would change this", "bold"), _alternatives(block)]

    colour, where = COLOURS[block.verdict], "in the full report" if block.alone else "above"
    elsewhere = [f"{counted(block.warnings, 'warning')} at the top"] if block.warnings else []
    if more:
        elsewhere.append(f"{counted(more, 'further point')} {where}")
    return Panel(
        Group(*parts),
        title=Text(printable(block.title), f"bold {colour}"),
        title_align="left",
        subtitle=Text(f"See {' and '.join(elsewhere)}") if elsewhere else None,
        subtitle_align="right",
        border_style=colour,
        width=min(console.width, MAX_WIDTH),
    )


def _alternatives(block: Conclusion) -> rich.table.Table:
    grid = rich.table.Table.grid(padding=(0, 2))
    for row in block.alternatives:
        verdict = Text(row.verdict, f"bold {COLOURS[row.verdict.lower()]}")
        grid.add_row(Text(row.condition), verdict, Text(row.outcome))
    return grid
