"""Which sheets of a workbook are read. None that looks like jobs is passed over in silence."""

from msgspec import Struct

from press_fatigue.reading.blocks.keys import column_field
from press_fatigue.reading.diagnostics import Diagnostics, Place
from press_fatigue.reading.formats.nodes import WithUnit
from press_fatigue.reading.tables.grid import (
    FULL_HEADER,
    TITLE_ROWS,
    Recognise,
    best_header,
    fields_named,
    first_header,
)
from press_fatigue.reading.tables.unused_rows import is_count
from press_fatigue.reading.tables.workbook import SheetTab, Workbook
from press_fatigue.reading.tables.worksheet import Cells, Worksheet
from press_fatigue.reading.values.spelling import fold, suggestion
from press_fatigue.wording import listed, quoted

_LABELS = {"name", "note", "date"}  # a sheet that lacks these has the same columns still
_EITHER = {"hours", "strokes"}  # a month in one is as good as a month in the other
_LOADS = {"thickness", "hole", "force", "stress"}


class _Top(Struct, frozen=True):
    """The first rows of a sheet."""

    tab: SheetTab
    columns: dict[int, str]  # the field of each; empty if it has no header
    rows: list[Cells]  # below the header

    @property
    def fields(self) -> set[str]:
        return set(self.columns.values())


def named_tab(book: Workbook, name: str, place: Place) -> SheetTab:
    exact = [tab for tab in book.tabs if tab.name == name]
    if matches := exact or [tab for tab in book.tabs if fold(tab.name) == fold(name)]:
        return matches[0]
    titles = {fold(tab.name): tab.name for tab in book.tabs}
    raise place.refusal(f"has no sheet {quoted(name)}. {suggestion(name, titles)}")


def chosen_tabs(
    book: Workbook, recognise: Recognise, place: Place, diagnostics: Diagnostics
) -> list[SheetTab]:
    """The first visible sheet with a header, and the others that have all its columns."""
    tops = [_top(book, tab, recognise) for tab in book.tabs]
    visible = [top for top in tops if top.tab.visible]
    if (index := first_header([len(top.fields) for top in visible])) is None:
        return []
    first, chosen = visible[index], []
    for top in (top for top in tops if top.rows):
        here, lacking = Place(place.file, sheet=top.tab.name), first.fields - top.fields - _LABELS
        if top.fields & _EITHER:
            lacking -= _EITHER
        if top.columns and not lacking and top.tab.visible:
            chosen.append(top.tab)
        elif top.columns and not lacking:
            diagnostics.warn(
                "other-sheets", here, "is hidden, so it is not read. Unhide it if it counts."
            )
        elif top.tab.visible:
            _tell_of_unread(top, first, sorted(lacking), here, diagnostics)
    return chosen or [first.tab]


def _top(book: Workbook, tab: SheetTab, recognise: Recognise) -> _Top:
    rows = Worksheet(book, tab, most_rows=TITLE_ROWS + 1).rows
    score, index = best_header(recognise, [(n, [*cells.values()]) for n, cells in rows.items()])
    cells = list(rows.values())
    if not score:
        return _Top(tab, {}, cells)
    return _Top(tab, fields_named(recognise, cells[index].items()), cells[index + 1 :])


def _tell_of_unread(
    top: _Top, first: _Top, lacking: list[str], place: Place, diagnostics: Diagnostics
) -> None:
    read = f"sheet {quoted(first.tab.name)}"
    if top.columns:
        reason = f"it lacks the {listed(lacking)} of {read}"
        full = len(top.fields) >= FULL_HEADER
        kinds = {column_field(field) for field in top.fields}
        counted = any(map(is_count, kinds)) or bool(kinds & {"counter", "end"})
        loaded = bool(kinds & _LOADS)
        dated_runs = {"die", "date"} <= kinds  # a sum for each die has no date
        like_jobs = counted and (full or loaded or dated_runs)
        worth_a_word = full or counted or loaded
    else:
        reason = f"it has no header like that of {read}"
        like_jobs = worth_a_word = _continues(top, first)
    if like_jobs:
        message = (
            f"looks like jobs, but is not read: {reason}. Give it the same headers. If it holds no "
            "jobs, hide it, or name the sheet that does with --sheet."
        )
        diagnostics.doubt("unread-sheet", place, message)
    elif worth_a_word:
        diagnostics.warn("other-sheets", place, f"is not read: {reason}.")


def _continues(top: _Top, first: _Top) -> bool:
    """Has it a row with figures and words in the same columns as a row of the first sheet?"""

    def pattern(cells: Cells) -> tuple[tuple[int, bool], ...]:
        filled = [column for column in first.columns if column in cells]
        return tuple((column, isinstance(cells[column], float | WithUnit)) for column in filled)

    least = min(FULL_HEADER, len(first.columns))
    shared = {*map(pattern, top.rows)} & {*map(pattern, first.rows)}
    return any(len(each) >= least and any(figure for _, figure in each) for each in shared)
