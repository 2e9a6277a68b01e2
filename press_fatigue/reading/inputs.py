"""Opens the files of one reading: a log, and the files that it names."""

import glob
import hashlib
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, suppress
from pathlib import Path

from msgspec import Struct

from press_fatigue.model.log import Input
from press_fatigue.reading.blocks import BlockReader, Entries, find_yaml_notation
from press_fatigue.reading.diagnostics import Diagnostics, Place, as_text
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import Items, Mapping, Node, described
from press_fatigue.reading.formats.yaml import YamlDocument
from press_fatigue.reading.keys import list_key_names
from press_fatigue.reading.values.spelling import fold, nearest
from press_fatigue.wording import quoted

Progress = Callable[[float], None]  # is told which share of a long read is done
# A log may also keep its anchors under these keys. A real list has entries with the second key.
_LISTS = {"dies": "die", "tables": "file"}


def _has_entries_with(key: str, node: Node) -> bool:
    return isinstance(node, Items) and any(
        isinstance(entry, Mapping) and key in map(fold, entry.keys) for entry in node.values
    )


class YamlFile(Struct, frozen=True):
    path: Path
    place: Place
    root: Node
    aliased: list[Node]
    reader: BlockReader

    @property
    def keys(self) -> set[str]:
        return {*map(fold, self.root.keys)} if isinstance(self.root, Mapping) else set()

    @property
    def is_press(self) -> bool:
        keys = self.keys
        return "crank" in keys and "jobs" not in keys

    def entries(self, definition: type[Struct]) -> Entries:
        """Reads the top block. The user's own keys start with x-, or they hold an anchor."""
        root = self.root
        if not isinstance(root, Mapping):
            raise self.place.refusal(
                "The file is empty."
                if root is None
                else f"The file holds {described(root)}, not keys and values."
            )
        aliased = {id(node) for node in self.aliased}
        names = {
            key: name for key, name in list_key_names(definition).items() if name not in _LISTS
        }
        kept = []  # each key with its value and its line
        own_keys = {key for key in root.keys if key.startswith("x-")}
        for key, value, line in root.entries():
            if aliased and isinstance(value, Mapping | Items):
                blocks = (n for n in [value, *value.values] if isinstance(n, Mapping | Items))
                # A misspelt key must not pass just because it happens to hold an anchor.
                if any(id(node) in aliased for node in blocks) and not nearest(key, names, 0.75):
                    own_keys.add(key)
                    if fold(key) in _LISTS and not _has_entries_with(_LISTS[fold(key)], value):
                        continue
            kept.append((key, value, line))
        block = Mapping.from_entries(root.line, kept)
        return self.reader.entries(definition, block, self.place, own_keys)


PressDocuments = dict[tuple[Path, str], YamlDocument]  # by a file's path and text


class InputFiles:
    """Reads files, and keeps their checksums and everything that is reported about them."""

    def __init__(self, presses: PressDocuments | None = None) -> None:
        """The readings of a fleet share `presses`, so that each press file is parsed once."""
        self._presses = {} if presses is None else presses
        self.diagnostics = Diagnostics()
        self.inputs: list[Input] = []
        self.job_count = 0  # the jobs so far, which the limit applies to
        self._progress: Progress | None = None
        self._sizes: dict[Path, int] = {}
        self._bytes_read: dict[Path, float] = {}

    def read(self, path: Path) -> bytes:
        data = files.read_bytes(path)
        self.add(Input(path, hashlib.sha256(data).hexdigest()))
        return data

    def read_pieces(self, path: Path, size: int) -> Iterator[bytes]:
        """Reads a file of any size piece by piece."""
        digest = hashlib.sha256()
        try:
            with path.open("rb") as file:
                while piece := file.read(size):
                    digest.update(piece)
                    yield piece
                    self.report_progress(path, file.tell() / (self._sizes.get(path) or file.tell()))
        except OSError as error:
            raise Place(str(path)).refusal(files.describe_os_error(error)) from None
        self.add(Input(path, digest.hexdigest()))

    def add(self, read: Input) -> None:
        if read not in self.inputs[-8:]:  # a workbook may hold both the dies and the jobs
            self.inputs.append(read)

    def track_progress(self, paths: Iterable[Path], progress: Progress | None) -> None:
        """From now on, `progress` is told which share of these files has been read."""
        self._progress = progress
        with suppress(OSError):  # the error comes when the file is read
            self._sizes = {path: path.stat().st_size for path in paths}

    def report_progress(self, path: Path, share: float) -> None:
        if self._progress and self._sizes.get(path):
            self._bytes_read[path] = max(self._bytes_read.get(path, 0), share * self._sizes[path])
            self._progress(sum(self._bytes_read.values()) / sum(self._sizes.values()))

    def yaml(self, path: Path) -> YamlFile:
        place = Place(str(path))
        text = files.decode(self.read(path), place, self.diagnostics)
        document = self._presses.get((path, text)) or YamlDocument(text, place, self.diagnostics)
        reader = BlockReader(
            self.diagnostics, find_yaml_notation(document.root, place, self.diagnostics)
        )
        file = YamlFile(path, place, document.root, document.aliased, reader)
        # A warning of the parser must reach every log that names the file.
        if file.is_press and not document.has_warned:
            self._presses[path, text] = document
        return file

    def collecting_errors(self) -> AbstractContextManager[None]:
        return self.diagnostics.collecting_errors()


def beside(owner: Path, name: str) -> Path:
    """Returns the path of a file that `owner` names, with either kind of slash."""
    return owner.parent / name.strip().replace("\\", "/")


def match_tables(log: Path, pattern: str) -> list[Path]:
    """Returns the tables that a name or a pattern means, in the order of their names."""
    path = beside(log, pattern)
    if os.path.isfile(path) or not any(sign in pattern for sign in "*?["):  # noqa: PTH113
        return [path]
    names = glob.glob(pattern.strip().replace("\\", "/"), root_dir=log.parent, recursive=True)  # noqa: PTH207
    paths = {os.path.realpath(log.parent / name): log.parent / name for name in sorted(names)}
    tables = (path for path in paths.values() if files.is_table(path) and not path.is_dir())
    return [path for path in tables if not path.name.startswith("~$")]


def find_named_file(owner: Path, name: str, place: Place) -> Path:
    path = beside(owner, name)
    try:
        if path.is_file():
            return path
        close = nearest(path.name, {fold(p.name): p.name for p in path.parent.iterdir()}, 0.8)
    except (OSError, ValueError):
        close = []
    hint = (
        f"Did you mean {quoted(close[0])}?"
        if close
        else f"It must be beside {as_text(owner.name)}."
    )
    raise place.refusal(f"There is no file {quoted(name)}. {hint}")
