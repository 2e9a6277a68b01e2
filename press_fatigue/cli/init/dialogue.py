"""Asks questions on a terminal, and keeps each answer at once so that a later run can go on."""

import contextlib
import re
import shutil
import sys
import textwrap
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, TypeVar, overload

import msgspec

from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.reading.values.spelling import fold
from press_fatigue.reports.blocks import printable
from press_fatigue.reports.saving import save
from press_fatigue.wording import listed, quoted, sentence

T = TypeVar("T")
ANSWERS_FILE = ".press-fatigue-answers.json"
_ROOM_TO_TYPE = 8  # columns after a question
_DO_NOT_KNOW = ("idontknow", "idonotknow", "dontknow", "notknown", "unknown", "noidea")
_YES, _NO = ("y", "yes", "ja", "j", "evet", "e"), ("n", "no", "nein", "hayir", "h")


class Skipped(Exception):
    """The user leaves the present part for later."""


class _Back(Exception):
    """The user wants to change the last answer."""


def _no_remarks(_: Any) -> list[str]:
    return []


class Dialogue:
    """The questions come in parts, such as one press. A part's answers are kept until it is saved.

    A part is a function that asks. To go on after a break, or to go back, that function simply runs
    again, and gets the kept answers without showing their questions.
    """

    def __init__(self, folder: Path) -> None:
        self._path = folder / ANSWERS_FILE
        self._parts: dict[str, dict[str, str]] = {}
        with contextlib.suppress(OSError, msgspec.DecodeError):
            kept = self._path.read_bytes()
            self._parts = msgspec.json.decode(kept, type=dict[str, dict[str, str]])
        self._answers: dict[str, str] = {}
        self._asked: list[str] = []
        self._unshown: list[tuple[str, bool]] = []
        with contextlib.suppress(ImportError):
            import readline  # noqa: F401, gives input() the arrow keys

    def run(self, part: str, title: str, questions: Callable[[], T]) -> T:
        self._answers = self._parts.setdefault(part, {})
        if title:
            self.heading(title)
        if self._answers:
            self.tell("Your earlier answers are kept. Type back to change the last one.")
        while True:
            self._asked, self._unshown = [], []
            try:
                result = questions()
            except _Back:
                continue
            self._show_unshown()
            return result

    def change(self, key: str) -> None:
        """Asks one question of this part again, and keeps all other answers."""
        self.forget(key)
        raise _Back

    def restart(self) -> None:
        """Asks all questions of this part again."""
        self.forget(*self._answers)
        raise _Back

    def forget(self, *keys: str) -> None:
        for key in keys:
            self._answers.pop(key, None)
        self._save()

    def kept(self, part: str) -> Mapping[str, str]:
        return self._parts.get(part, {})

    def keep(self, part: str, key: str, text: str) -> None:
        self._parts.setdefault(part, {})[key] = text
        self._save()

    def close(self, *parts: str) -> None:
        """Drops the answers of these parts, once they are in the shop's own files."""
        for part in parts:
            self._parts.pop(part, None)
        self._save()

    def heading(self, title: str) -> None:
        text = f"== {printable(title)} =="
        print(f"\n\x1b[1m{text}\x1b[0m" if _has_styles() else f"\n{text}")

    def tell(self, text: str, indent: str = "") -> None:
        print(_wrapped(text, indent))

    def say(self, text: str = "", indent: str = "") -> None:
        """Shows a text before the next question, unless that question has been answered."""
        self._unshown.append((_wrapped(text, indent), False))

    def show(self, lines: Sequence[str], lasting: bool = False) -> None:
        """Is like `say`, without wrapping. A `lasting` picture is also shown after a break."""
        self._unshown.append(("\n".join(map(printable, lines)), lasting))

    @overload
    def ask(
        self,
        key: str,
        question: str,
        read: Callable[[str], T],
        *,
        hint: str = "",
        default: str = "",
        unknown: Literal[None] = None,
        review: Callable[[T], list[str]] = _no_remarks,
    ) -> T: ...

    @overload
    def ask(
        self,
        key: str,
        question: str,
        read: Callable[[str], T],
        *,
        hint: str = "",
        default: str = "",
        unknown: str | None,
        review: Callable[[T], list[str]] = _no_remarks,
    ) -> T | None: ...

    def ask(
        self,
        key: str,
        question: str,
        read: Callable[[str], T],
        *,
        hint: str = "",
        default: str = "",
        unknown: str | None = None,
        review: Callable[[T], list[str]] = _no_remarks,
    ) -> T | None:
        """Asks until `read` and `review` accept the answer. Both may raise UnreadableValue.

        `review` returns what is unusual about a value, and the user must then confirm it. If
        "I don't know" is allowed, `unknown` says what follows from it, and the result is None.
        """
        while True:
            is_kept = key in self._answers
            text = self._answers[key] if is_kept else self._input(question, default)
            try:
                value = None
                if text in ("", "?") or fold(text) in _DO_NOT_KNOW:
                    if unknown is None:
                        raise UnreadableValue(
                            f"{hint} This answer is needed. Type skip to leave it for later."
                        )
                    if unknown and not is_kept:
                        self.tell(unknown, "  ")
                else:
                    value = read(text)
                    remarks = review(value)
                    if remarks and not is_kept and not self._is_confirmed(remarks):
                        continue
            except UnreadableValue as fault:
                self._answers.pop(key, None)
                self.tell(sentence(str(fault).strip()), "  ")
                continue
            self._unshown = [entry for entry in self._unshown if entry[1]]
            self._asked.append(key)
            if not is_kept:
                self._answers[key] = text
                self._save()
            return value

    def choose(self, key: str, question: str, choices: Mapping[str, T], default: int = 0) -> T:
        """Shows numbered choices, and takes the number or the text of one."""
        self.show([f"  {number} {text}" for number, text in enumerate(choices, start=1)])
        values, read = list(choices.values()), read_choice(list(choices))
        return values[self.ask(key, question, read, default=str(default or ""))]

    def confirm(self, key: str, question: str, default: bool | None = None) -> bool:
        word = "" if default is None else "yes" if default else "no"
        return self.ask(key, question, read_yes_or_no, default=word, hint="Answer yes or no.")

    def _is_confirmed(self, remarks: list[str]) -> bool:
        for remark in remarks:
            self.tell(f"Please confirm: {remark}", "  ")
        return fold(_read_line("  Is your answer right as you typed it? [no] ")) in _YES

    def _input(self, question: str, default: str) -> str:
        self._show_unshown()
        offer = f" [{default}]" if default else ""
        ending = "" if question.endswith("?") else ":"
        *above, prompt = _wrapped(question + offer + ending, room=_ROOM_TO_TYPE).split("\n")
        for line in above:
            print(line)
        text = _read_line(f"{prompt} ")
        if text.lower() == "skip":
            raise Skipped
        if text.lower() != "back":
            return text or default
        if not self._asked:
            self.tell("This is the first question of this part.", "  ")
        self.forget(*self._asked[-1:])
        raise _Back

    def _show_unshown(self) -> None:
        for text, _ in self._unshown:
            print(text)
        self._unshown = []

    def _save(self) -> None:
        if parts := {part: answers for part, answers in self._parts.items() if answers}:
            save({self._path: msgspec.json.encode(parts)})
        else:
            self._path.unlink(missing_ok=True)


def read_yes_or_no(text: str) -> bool:
    if fold(text) not in _YES + _NO:
        raise UnreadableValue("Answer yes or no.")
    return fold(text) in _YES


def read_choice(choices: Sequence[str]) -> Callable[[str], int]:
    """Returns a reader of a choice's number, or of the start of its text. It gives the index."""

    def read(text: str) -> int:
        if re.fullmatch("[0-9]{1,4}", text) and 1 <= int(text) <= len(choices):
            return int(text) - 1
        starts = [n for n, choice in enumerate(choices) if fold(choice).startswith(fold(text))]
        starts = [n for n in starts if fold(choices[n]) == fold(text)] or starts
        if len(starts) == 1 and fold(text):
            return starts[0]
        numbers = [str(number) for number in range(1, len(choices) + 1)]
        allowed = listed(numbers, last="or") if len(choices) < 4 else f"1 to {len(choices)}"
        raise UnreadableValue(f"{quoted(text)} is not one of the choices. Type {allowed}.")

    return read


def _read_line(prompt: str) -> str:
    text = printable(input(prompt)).strip()
    if not sys.stdin.isatty():
        print(text)  # as a terminal would show it
    return text


def _wrapped(text: str, indent: str = "", room: int = 1) -> str:
    width = max(min(shutil.get_terminal_size().columns, 100), 40) - room
    return textwrap.fill(
        printable(text),
        width,
        initial_indent=indent,
        subsequent_indent=indent,
        break_on_hyphens=False,
        break_long_words=False,
    )


def _has_styles() -> bool:
    from rich.console import Console

    console = Console()
    return console.color_system is not None and not console.legacy_windows
