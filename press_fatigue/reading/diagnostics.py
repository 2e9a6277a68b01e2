"""Collects the errors, warnings and doubts about the input, so that the user gets them at once."""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager

from msgspec import Struct

from press_fatigue.model.notes import InputError, Note, Place, as_text
from press_fatigue.wording import counted

__all__ = ["MAX_SHOWN_ERRORS", "Diagnostics", "InputError", "Place", "UnreadableValue", "as_text"]

MAX_SHOWN_ERRORS = 20


class UnreadableValue(Exception):
    """One value cannot be read. The caller knows its place, and turns this into an error."""

    def __init__(self, message: str, setting: str = "") -> None:
        super().__init__(message)
        self.setting = setting  # the key of a `tables` entry that settles it for a whole column


class _Report(Struct):
    place: Place
    message: str
    rows: int  # how many rows it applies to

    @property
    def text(self) -> str:
        more = f" The same goes for {counted(self.rows - 1, 'more row')}." if self.rows > 1 else ""
        return self.message + more


class Diagnostics:
    """Reports with the same `topic` become one, at the first place, with a count of their rows."""

    def __init__(self, parent: "Diagnostics | None" = None) -> None:
        """A child passes its errors to the `parent`, and keeps its warnings and doubts."""
        self._root: Diagnostics = parent._root if parent else self
        self._errors: dict[Hashable, _Report] = {}
        self._notes: dict[tuple[bool, str, Hashable], _Report] = {}
        self._error_count = self._unlisted_errors = 0
        self.needs_log = False  # an error can only be settled by a log that describes the table

    @property
    def error_count(self) -> int:
        return self._root._error_count

    @property
    def warnings(self) -> list[Note]:
        return self._list_notes(doubts=False)

    @property
    def doubts(self) -> list[Note]:
        return self._list_notes(doubts=True)

    def _list_notes(self, doubts: bool) -> list[Note]:
        reports = ((code, report) for (d, code, _), report in self._notes.items() if d == doubts)
        return [Note.at(report.place, code, report.text) for code, report in reports]

    def error(self, place: Place, message: str, topic: Hashable = None, rows: int = 1) -> None:
        report = self._root._errors.setdefault(
            topic or (place, message), _Report(place, message, 0)
        )
        report.rows = rows + (report.rows if topic else 0)
        self._root._error_count += 1

    def count_unlisted_errors(self, count: int) -> None:
        """Counts errors that come too late in their file to be shown."""
        self._root._unlisted_errors += count

    def warn(
        self,
        code: str,
        place: Place,
        message: str,
        topic: Hashable = None,
        rows: int = 1,
        doubt: bool = False,
    ) -> None:
        key = (doubt, code, topic or (place, message))
        report = self._notes.setdefault(key, _Report(place, message, 0))
        report.rows = rows + (report.rows if topic else 0)

    def doubt(self, code: str, place: Place, message: str, topic: Hashable = None) -> None:
        """Reports a reading that may hide an overload. The message says how to settle it."""
        self.warn(code, place, message, topic, rows=0, doubt=True)

    @contextmanager
    def collecting_errors(self) -> Iterator[None]:
        """Runs the block, and then raises all errors in the order of their files and lines."""
        last = []
        try:
            yield
        except InputError as fatal:
            last = [str(fatal)]
        files = list(dict.fromkeys(error.place.file for error in self._errors.values()))
        errors = sorted(
            self._errors.values(), key=lambda e: (files.index(e.place.file), e.place.line)
        )
        lines = [f"{error.place}: {error.text}" for error in errors[:MAX_SHOWN_ERRORS]]
        if (total := len(errors) + self._unlisted_errors) > len(lines):
            lines.append(f"... and {total - len(lines):,} more ({total:,} errors in all)")
        if lines or last:
            raise InputError("\n".join(lines + last))
