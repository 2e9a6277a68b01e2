"""Finds the place where a log's press is written, and edits it there."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from msgspec import structs

from press_fatigue.editing.text_file import DraftSources, TextFile
from press_fatigue.editing.yaml_text import NotEditable, YamlText, flow
from press_fatigue.model.log import Log, LogFile
from press_fatigue.model.press import Press
from press_fatigue.reading.diagnostics import InputError, Place
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import Mapping
from press_fatigue.reading.inputs import beside
from press_fatigue.reading.jobs.presses import Presses
from press_fatigue.reading.log import LogReader
from press_fatigue.reading.options import Options
from press_fatigue.reading.values.spelling import name_key
from press_fatigue.wording import list_some, quoted

SHARED = (
    "but a record belongs to one shaft. Copy the file for each press, and name the copies under "
    "presses: in the log."
)


def read_logs(log: Path, options: Options, drafts: Iterable[TextFile] = ()) -> list[Log]:
    """Reads a log with the drafts in place of their files. A press may have no jobs."""
    sources = DraftSources(drafts)
    file = None if files.is_table(log) else sources.yaml(log)
    return LogReader(log, file, sources, options).read(needs_jobs=False)


class PressFile:
    """One press of a log. It may have a file of its own, or stand inside the log."""

    def __init__(self, log: Path, options: Options) -> None:
        self._log, self._options = log, options
        presses = self._read(options)
        if len(presses) > 1:
            names = list_some([quoted(name) for name in presses], 12)
            raise Place(str(log)).refusal(f"has the presses {names}. Choose one with --machine.")
        [(self.name, self.press)] = presses.items()
        path, self._keys = self._locate()
        self.file = TextFile(path)
        self._yaml = YamlText(self.file)
        if not self._keys and self._yaml.has(["press"]):  # a press file may keep a log's key
            self._keys = ["press"]
        self._expected = self.press
        self._by_hand: list[str] = []
        self._failed = False

    @property
    def is_single(self) -> bool:
        """Tells whether the log gives this press for all of its jobs."""
        return "presses" not in self._entries

    def set(self, key: str, value: Any, read_as: Any) -> None:
        """Sets a key of the shaft. `read_as` is what the reader must make of the value."""
        self._expect_in_shaft(**{key: read_as})
        self._edit(f"set {key}: {flow(value)} under shaft", "set", ["shaft", key], value)

    def append(self, key: str, item: dict[str, Any], read_as: Any) -> None:
        """Adds an item to a list of the shaft."""
        self._expect_in_shaft(**{key: (*getattr(self._expected.shaft, key), read_as)})
        self._edit(f"add {flow(item)} to shaft.{key}", "append", ["shaft", key], item)

    def remove(self, path: str, comment: str | None = None) -> None:
        """Removes an optional key, such as "shaft.hardness", so that it takes its default."""
        self._expected = _without(self._expected, path.split("."))
        self._edit(f"remove {path}", "remove", path.split("."), comment)

    def check(self) -> None:
        """Reads the edited text, and refuses it unless only this press has changed, as intended."""
        inside = self.file.path == self._log and not self._options.press
        options = Options() if inside and self._keys[:1] == ["presses"] else self._options
        expected = self._read(options) | {self.name: self._expected}
        try:
            sound = not self._failed and self._read(options, [self.file]) == expected
        except InputError:
            sound = False
        if not sound:
            raise Place(str(self.file.path)).refusal(
                "cannot be edited safely, so it is left as it is. This happens where presses "
                f"share lines through * or <<. In an editor, {'; '.join(self._by_hand)}."
            )

    def _expect_in_shaft(self, **changes: Any) -> None:
        shaft = structs.replace(self._expected.shaft, **changes)
        self._expected = structs.replace(self._expected, shaft=shaft)

    def _edit(self, by_hand: str, action: str, path: list[str], value: Any) -> None:
        self._by_hand.append(by_hand)
        try:
            getattr(self._yaml, action)([*self._keys, *path], value)
        except NotEditable:
            self._failed = True

    def _read(self, options: Options, drafts: Iterable[TextFile] = ()) -> dict[str, Press]:
        """Reads only the presses, so that a crash can be recorded while an export has an error."""
        sources = DraftSources(drafts)
        with sources.collecting_errors():
            file = None if files.is_table(self._log) else sources.yaml(self._log)
            is_log = file and isinstance(file.root, Mapping) and not file.is_press
            self._entries = file.entries(LogFile) if file and is_log else {}
            self._is_press_file = bool(file and file.is_press)
            machines = Presses(file, self._entries, options, sources).machines
        return {machine.name: machine.given.press for machine in machines}

    def _locate(self) -> tuple[Path, list[str]]:
        """Returns the file that holds the press, and the keys that lead to it in that file."""
        single, several = (self._entries.get(key, (None,))[0] for key in ("press", "presses"))
        named = {}
        if isinstance(several, Mapping):
            named = dict(zip(several.keys, several.values, strict=True))
        key = next((key for key in named if name_key(key) == name_key(self.name)), None)
        node = single if key is None else named[key]
        if self._options.press is not None:
            path = self._options.press
        elif isinstance(node, str):
            path = beside(self._log, node)
        elif node is not None or self._is_press_file:
            return self._log, [] if node is None else ["press"] if key is None else ["presses", key]
        else:
            raise Place(str(self._log)).refusal(
                "names no press, and nothing can be recorded for the built-in example. Give your "
                "press file with --press FILE. `press-fatigue init` writes one."
            )
        sharing = [
            quoted(name)
            for name, file in named.items()
            if isinstance(file, str)
            and os.path.realpath(beside(self._log, file)) == os.path.realpath(path)
        ]
        if len(sharing) > 1:
            raise Place(str(path)).refusal(
                f"is the press file of {list_some(sharing, 12)}, {SHARED}"
            )
        return path, []


def _without(block: Any, path: list[str]) -> Any:
    key, *rest = path
    default = next(field.default for field in structs.fields(block) if field.name == key)
    return structs.replace(block, **{key: _without(getattr(block, key), rest) if rest else default})
