"""A text file that is edited in memory, and saved in the encoding that it had."""

import codecs
import copy
import difflib
import hashlib
import os
import re
from collections.abc import Iterable
from pathlib import Path

from press_fatigue.model.log import Input
from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.formats import files
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reports.saving import SaveError, save


class TextFile:
    """`text` has the file's own line ends, but not its byte order mark."""

    def __init__(self, path: Path, new_text: str = "") -> None:
        """`new_text` is the content of a file that is not there yet."""
        self.path = path
        self._on_disk = files.read_bytes(path) if os.path.lexists(path) else None
        data = new_text.encode() if self._on_disk is None else self._on_disk
        self.encoding = _exact_encoding(data)
        try:
            text = data.decode(self.encoding)
        except UnicodeDecodeError:
            message = f"has a byte that is not {self.encoding}. Save the file as UTF-8."
            raise Place(str(path)).refusal(message) from None
        self.text = text.lstrip("\ufeff")
        self._mark, self._saved_text = text.removesuffix(self.text), self.text

    @property
    def data(self) -> bytes:
        return (self._mark + self.text).encode(self.encoding)

    @property
    def is_new(self) -> bool:
        return self._on_disk is None

    @property
    def is_changed(self) -> bool:
        return self.data != self._on_disk

    @property
    def line_end(self) -> str:
        found = re.search(r"\r\n?|\n", self.text)
        return found[0] if found else "\n"

    def copy(self) -> "TextFile":
        return copy.copy(self)

    def replace(self, text: str) -> None:
        """Gives the file a wholly new text, in UTF-8."""
        self.text, self.encoding, self._mark = text, "utf-8", ""

    def can_hold(self, text: str) -> bool:
        """Tells whether the file's encoding has every character of the text."""
        return text.encode(self.encoding, "ignore").decode(self.encoding) == text

    def changed_lines(self) -> list[tuple[str, int, str]]:
        """Returns each removed ("-") and each added ("+") line, with its number."""
        old, new = (re.split(r"\r\n?|\n", text) for text in (self._saved_text, self.text))
        matcher = difflib.SequenceMatcher(None, old, new)
        return [
            (sign, index + 1, lines[index])
            for kind, i, j, k, m in matcher.get_opcodes()
            for sign, lines, indices in (("-", old, range(i, j)), ("+", new, range(k, m)))
            for index in indices
            if kind != "equal"
        ]

    def check_untouched(self) -> None:
        on_disk = files.read_bytes(self.path) if os.path.lexists(self.path) else None
        if on_disk != self._on_disk:
            message = "was changed by another program meanwhile, so nothing was written. Try again."
            raise SaveError(f"{self.path}: {message}")

    def mark_saved(self) -> None:
        self._on_disk, self._saved_text = self.data, self.text


def save_changed(texts: Iterable[TextFile]) -> None:
    changed = [file for file in texts if file.is_changed]
    for file in changed:
        file.check_untouched()
    save({file.path: file.data for file in changed})
    for file in changed:
        file.mark_saved()


def _exact_encoding(data: bytes) -> str:
    """Returns the encoding under a name that keeps the byte order and its mark."""
    encoding = files.detect_encoding(data).removesuffix("-sig")
    if encoding in ("utf-16", "utf-32"):
        return encoding + ("-le" if data.startswith(codecs.BOM_UTF16_LE) else "-be")
    return encoding


class DraftSources(InputFiles):
    """Lets the usual readers read edited files before those are saved."""

    def __init__(self, drafts: Iterable[TextFile] = ()) -> None:
        super().__init__()
        self._drafts = {os.path.realpath(draft.path): draft for draft in drafts}

    def read(self, path: Path) -> bytes:
        draft = self._drafts.get(os.path.realpath(path))
        if draft is None:
            return super().read(path)
        self.add(Input(path, hashlib.sha256(draft.data).hexdigest()))
        return draft.data
