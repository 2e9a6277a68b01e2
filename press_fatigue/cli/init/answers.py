"""Reads a typed answer with the readers of the files, and finds what they say about it."""

import datetime
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from press_fatigue.editing.text_file import DraftSources, TextFile
from press_fatigue.model.notes import Note
from press_fatigue.reading.blocks import read_word
from press_fatigue.reading.diagnostics import InputError, UnreadableValue
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.values.numbers import Notation
from press_fatigue.reading.values.quantities import get_quantity, read_quantity

T = TypeVar("T")
Remarks = dict[tuple[str, str, str], str]  # each message by its code, and its item and key
_UNUSUAL = ("unlikely",)  # the warnings that ask whether a value is right


def number(annotation: Any) -> Callable[[str], float]:
    """Returns a reader of a quantity, which gives it in the model's unit."""
    kind = get_quantity(annotation)
    assert kind

    def read(text: str) -> float:
        value = round(read_quantity(text, kind, Notation()), 6)
        return int(value) if value.is_integer() else value

    return read


def as_typed(read: Callable[[str], object]) -> Callable[[str], str]:
    """Returns a reader that checks the text, and keeps it in the user's own unit."""

    def checked(text: str) -> str:
        read(text)
        return text

    return checked


def read_day(text: str) -> datetime.date:
    day: datetime.date = read_word(datetime.date, text)
    return day


def past_day(text: str) -> datetime.date:
    today = datetime.date.today()
    if text.strip().lower() in ("today", "yesterday"):
        return today - datetime.timedelta("yesterday" in text.lower())
    if (day := read_day(text)) > today:
        raise UnreadableValue(f"{day} is in the future. Enter it once it has happened.")
    return day


def try_reading(drafts: Iterable[TextFile], read: Callable[[InputFiles], T]) -> tuple[T, Remarks]:
    """Reads drafts, and returns what is unusual in them. An error becomes an UnreadableValue."""
    files = DraftSources(drafts)
    try:
        with files.collecting_errors():
            result = read(files)
    except InputError as error:
        raise UnreadableValue(str(error).split("\n")[0].partition(": ")[2]) from None
    return result, find_remarks(files.diagnostics.warnings, files.diagnostics.doubts)


def find_remarks(warnings: Iterable[Note], doubts: Iterable[Note]) -> Remarks:
    notes = [*(note for note in warnings if note.code in _UNUSUAL), *doubts]
    return {
        (note.code, note.place.item, note.place.key): without_place(note)
        for note in notes
        if note.place and note.code != "example-press"
    }


def without_place(note: Note) -> str:
    """The user is not looking at the file, so its line means nothing to him."""
    return note.message.removeprefix(f"{note.place}: ")


def new_remarks(before: Remarks, after: Remarks) -> list[str]:
    """Returns the messages that an answer has added, without their advice on `checked`."""
    added = dict.fromkeys(message for key, message in after.items() if key not in before)
    return [" ".join(s for s in _sentences(message) if "checked" not in s) for message in added]


def _sentences(message: str) -> list[str]:
    return message.replace(". ", ".\n").split("\n")
