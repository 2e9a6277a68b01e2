"""One reading of a file, and of the files that it names."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from msgspec import Struct

from press_fatigue.model.log import Input
from press_fatigue.reading.blocks.definitions import BlockReader, Entries, yaml_notation
from press_fatigue.reading.blocks.keys import list_spellings
from press_fatigue.reading.diagnostics import Diagnostics, InputError, Place, as_text
from press_fatigue.reading.formats import files
from press_fatigue.reading.formats.nodes import Items, Mapping, Node, described
from press_fatigue.reading.formats.yaml_tree import YamlDocument
from press_fatigue.reading.values.spelling import fold, nearest
from press_fatigue.wording import quoted

# A log of the first release may keep its anchors under these keys. Ours have entries with this key.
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
        """The top block. A key of the user's own passes if it starts with x- or holds an anchor."""
        root = self.root
        if not isinstance(root, Mapping):
            raise self.place.refusal(
                "is empty." if root is None else f"holds {described(root)}, not keys and values."
            )
        aliased = {id(node) for node in self.aliased}
        names = {
            key: name for key, name in list_spellings(definition).items() if name not in _LISTS
        }
        kept = []
        helpers = {key for key in root.keys if key.startswith("x-")}
        for index, (key, value) in enumerate(zip(root.keys, root.values, strict=True)):
            if aliased and isinstance(value, Mapping | Items):
                blocks = (n for n in [value, *value.values] if isinstance(n, Mapping | Items))
                # A misspelt key must not pass just because it happens to hold an anchor.
                if any(id(node) in aliased for node in blocks) and not nearest(key, names, 0.75):
                    helpers.add(key)
                    if fold(key) in _LISTS and not _has_entries_with(_LISTS[fold(key)], value):
                        continue
            kept.append(index)
        keys, values = tuple(root.keys[i] for i in kept), [root.values[i] for i in kept]
        root = Mapping(root.line, keys, values, [root.get_line(i) for i in kept])
        return self.reader.entries(definition, root, self.place, helpers)


PressDocuments = dict[tuple[Path, str], YamlDocument]  # by a file's path and text


class InputFiles:
    def __init__(self, presses: PressDocuments | None = None) -> None:
        """The readings of a fleet share `presses`, so that each press file is parsed once."""
        self._presses = {} if presses is None else presses
        self.diagnostics = Diagnostics()
        self.inputs: list[Input] = []

    def read(self, path: Path) -> bytes:
        import hashlib

        data = files.read_bytes(path)
        self.add(Input(path, hashlib.sha256(data).hexdigest()))
        return data

    def add(self, read: Input) -> None:
        if read not in self.inputs[-8:]:  # a table may be opened twice in the search for its header
            self.inputs.append(read)

    def yaml(self, path: Path) -> YamlFile:
        place = Place(str(path))
        text = files.decode(self.read(path), place, self.diagnostics)
        document = self._presses.get((path, text)) or YamlDocument(text, place, self.diagnostics)
        reader = BlockReader(
            self.diagnostics, yaml_notation(document.root, place, self.diagnostics)
        )
        file = YamlFile(path, place, document.root, document.aliased, reader)
        # A warning of the parser must reach every log that names the file.
        if file.is_press and not document.has_warned:
            self._presses[path, text] = document
        return file

    @contextmanager
    def collecting_errors(self) -> Iterator[None]:
        """Ends by raising every error that was found."""
        try:
            yield
        except InputError as fatal:
            self.diagnostics.raise_errors(after=fatal)
        self.diagnostics.raise_errors()


def beside(owner: Path, name: str) -> Path:
    """The file that `owner` names, with either kind of slash."""
    return owner.parent / name.strip().replace("\\", "/")


def named_file(owner: Path, name: str, place: Place) -> Path:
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
        else f"It is looked for beside {as_text(owner.name)}."
    )
    raise place.refusal(f"there is no file {quoted(name)}. {hint}")
