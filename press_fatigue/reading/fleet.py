"""Finds the logs among many files, and reads them. A file that a log names is not a log itself."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from press_fatigue.model.log import Log
from press_fatigue.model.notes import Note
from press_fatigue.reading.diagnostics import InputError, Place
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import Items, Mapping, Node
from press_fatigue.reading.inputs import InputFiles, PressDocuments, YamlFile, match_tables
from press_fatigue.reading.log import LogReader
from press_fatigue.reading.options import Options
from press_fatigue.reading.values.spelling import fold

_SUFFIXES = {*files.YAML_SUFFIXES, *files.TABLE_SUFFIXES} - {".txt"}


def files_in(paths: Sequence[Path]) -> list[Path]:
    """Returns the files, and the YAML files and tables in and below the folders, each once."""
    by_real_path: dict[str, Path] = {}
    for path in paths:
        inside = list(_walk(path)) if os.path.isdir(path) else [path]  # noqa: PTH112, never raises
        if not inside:
            raise Place(str(path)).refusal("The folder has no YAML, CSV or XLSX files.")
        for file in inside:
            if not file.name.startswith("~$"):  # the lock file of a workbook that is open
                by_real_path.setdefault(os.path.realpath(file), file)
    return list(by_real_path.values())


def _walk(folder: Path) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise Place(str(error.filename)).refusal(f"The folder cannot be read: {error.strerror}.")

    seen = set()  # a link may lead to a folder that was walked, or to one above it
    for root, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        real = os.path.realpath(root)
        if real in seen or Path(real) in Path(os.path.realpath(folder)).parents:
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for path in (Path(root, name) for name in sorted(names)):
            if path.suffix.lower() in _SUFFIXES and not path.name.startswith((".", "~$")):
                yield path


class Fleet:
    def __init__(self, paths: list[Path], options: Options) -> None:
        self._paths, self._options = paths, options
        self._named = {os.path.realpath(path) for path in (options.press, options.dies) if path}
        self._passed_over: list[tuple[Path, str]] = []

    @property
    def notes(self) -> list[Note]:
        """Names the files that are neither a log nor named by one, once `read` has ended."""
        return [
            Note.at(Place(str(path)), "not-a-log", f"This is {kind}, so it is not assessed.")
            for path, kind in self._passed_over
            if os.path.realpath(path) not in self._named
        ]

    def read(self) -> Iterator[tuple[Path, list[Log] | InputError | None]]:
        """Yields each file with the logs of its presses, its error, or None if it is not a log."""
        presses: PressDocuments = {}
        later = [path for path in self._paths if files.is_table(path)]
        for path in (path for path in self._paths if not files.is_table(path)):
            inputs = InputFiles(presses)
            try:
                file = inputs.yaml(path)
            except InputError as error:
                self._name_all_in_text(path)
                yield path, error
                continue
            self._name_all_in(file)
            if kind := _other_kind(file):
                self._passed_over.append((path, kind))
                yield path, None
            elif file.keys <= {"press", "format"} and file.keys:  # it may be a press file
                later.append(path)
            else:
                yield path, self._log(path, file, inputs)
        for path in later:
            if os.path.realpath(path) in self._named or files.is_own_csv(path):
                yield path, None
            else:
                yield path, self._log(path, None, InputFiles())

    def _log(self, path: Path, file: YamlFile | None, inputs: InputFiles) -> list[Log] | InputError:
        try:
            if file is None:
                return LogReader.at(path, self._options).read()
            return LogReader(path, file, inputs, self._options).read()
        except InputError as error:
            return error

    def _name_all_in(self, file: YamlFile) -> None:
        for key, value in _pairs(file.root):
            names = [] if key == "name" else [value]
            if key == "presses":
                names = [name for _, name in _pairs(value)]
            elif key == "tables":
                entries = value.values if isinstance(value, Items) else [value]
                names = [*entries, *(name for entry in entries for _, name in _pairs(entry))]
            for name in names:
                if isinstance(name, str) and name.isprintable():
                    self._named.update(map(os.path.realpath, match_tables(file.path, name)))

    def _name_all_in_text(self, broken: Path) -> None:
        """Finds the tables of a log that is not valid YAML, which are not logs of their own."""
        try:
            data = files.read_bytes(broken).replace(b"\0", b"")
        except InputError:
            return
        for pattern in re.findall(r"""[^\s"'{},:]*[*?][^\s"'{},]*""", os.fsdecode(data[:100_000])):
            if "**" not in pattern and ("." in pattern or "/" in pattern):
                self._named.update(map(os.path.realpath, match_tables(broken, pattern)))
        for path in self._paths:
            if path.is_relative_to(broken.parent) and os.fsencode(path.name) in data:
                self._named.add(os.path.realpath(path))


def _pairs(node: Node) -> list[tuple[str, Node]]:
    if not isinstance(node, Mapping):
        return []
    return list(zip(map(fold, node.keys), node.values, strict=True))


def _other_kind(file: YamlFile) -> str | None:
    if file.keys & {"jobs", "press", "presses", "tables"}:
        return None
    if file.is_press:
        return "a press file that no log names"
    if "levels" in file.keys:
        return "a spectrum for `life`"
    return "a file for `shaft`" if file.keys & {"segments", "shaft"} else None
