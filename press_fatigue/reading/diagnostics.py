"""Errors and warnings about the input, gathered so that the user gets them all at once."""

from collections.abc import Iterator
from contextlib import contextmanager

from msgspec import Struct, structs

from press_fatigue.model.notes import Note

MAX_SHOWN_ERRORS = 20


class InputError(ValueError):
    """The input cannot be used. The message has one line for each fault, with its place."""


class UnreadableValue(Exception):
    """One value cannot be read. Whoever knows its place turns this into an error."""


def as_text(name: object) -> str:
    """A file's name may hold bytes that are no letters, and no output could carry those."""
    return str(name).encode(errors="replace").decode()


class Place(Struct, frozen=True):
    file: str
    line: int = 0
    sheet: str | None = None
    item: str = ""  # such as "job 3 'vent panels'"
    key: str = ""

    def __str__(self) -> str:
        sheet = "" if self.sheet is None else f"sheet '{self.sheet}'"
        line = f"{'row' if sheet else 'line'} {self.line}" if self.line else ""
        return ", ".join(filter(None, [as_text(self.file), sheet, line, self.item, self.key]))

    def on(self, line: int) -> "Place":
        return structs.replace(self, line=line)

    def under(self, key: str, line: int = 0) -> "Place":
        path = f"{self.key}.{key}" if self.key else key
        return Place(self.file, line or self.line, self.sheet, self.item, path)

    def refusal(self, message: str) -> InputError:
        """For a fault after which nothing more can be read."""
        return InputError(f"{self}: {message}")


class Diagnostics:
    def __init__(self) -> None:
        self.warnings: list[Note] = []
        self.doubts: list[Note] = []
        self._errors: list[tuple[Place, str]] = []
        self._unlisted = 0

    def __len__(self) -> int:
        return len(self._errors) + self._unlisted

    def error(self, place: Place, message: str) -> None:
        self._errors.append((place, message))

    def more_errors(self, count: int) -> None:
        """Count errors that come too late in their file to be shown."""
        self._unlisted += count

    def warn(self, code: str, place: Place, message: str) -> None:
        note = Note(code, f"{place}: {message}")
        if note not in self.warnings:
            self.warnings.append(note)

    def doubt(self, code: str, place: Place, message: str) -> None:
        """A reading that may hide an overload. The message says what to type to settle it."""
        note = Note(code, f"{place}: {message}")
        if note not in self.doubts:
            self.doubts.append(note)

    @contextmanager
    def apart(self) -> Iterator[None]:
        """Warnings and doubts that are raised within are gone afterwards. Errors stay."""
        warnings, doubts = list(self.warnings), list(self.doubts)
        try:
            yield
        finally:
            self.warnings, self.doubts = warnings, doubts

    def raise_errors(self, after: InputError | None = None) -> None:
        """Raise the errors so far, in the order of their lines, and then `after`."""
        files = list(dict.fromkeys(place.file for place, _ in self._errors))
        errors = sorted(self._errors, key=lambda error: (files.index(error[0].file), error[0].line))
        lines = [f"{place}: {message}" for place, message in errors[:MAX_SHOWN_ERRORS]]
        if len(self) > len(lines):
            lines.append(f"... and {len(self) - len(lines):,} more ({len(self):,} errors in all)")
        if after is not None:
            lines.append(str(after))
        if lines:
            raise InputError("\n".join(lines))
