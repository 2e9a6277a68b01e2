"""A shop's log, to which tables, presses and dies can be added."""

from pathlib import Path
from typing import Any

from press_fatigue.editing.text_file import DraftSources, TextFile
from press_fatigue.editing.yaml_text import KeyPath, NotEditable, YamlText, flow
from press_fatigue.model.log import LogFile, TableEntry
from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.formats.nodes import Items, Mapping, Node, read_text
from press_fatigue.reading.inputs import beside


class LogText:
    def __init__(self, file: TextFile) -> None:
        self.file, self.path = file, file.path
        self._read()

    def get(self, key: str) -> Any:
        """Returns a top key's value as plain texts, lists and dictionaries, or None."""
        return _plain(self._entries.get(key, (None,))[0])

    @property
    def presses(self) -> dict[str, Any]:
        """Returns each press's file name or keys, by its name. A single press has the name ""."""
        several, single = self.get("presses"), self.get("press")
        return several if isinstance(several, dict) else {"": single} if single else {}

    @property
    def press_files(self) -> dict[str, Path]:
        files = {name: file for name, file in self.presses.items() if isinstance(file, str)}
        return {name: beside(self.path, file) for name, file in files.items()}

    def set(self, path: KeyPath, value: Any) -> None:
        self._edit("set", path, value)

    def append(self, path: KeyPath, item: Any) -> None:
        self._edit("append", path, item)

    def remove(self, path: KeyPath) -> None:
        self._edit("remove", path, None)

    def _edit(self, action: str, path: KeyPath, value: Any) -> None:
        try:
            getattr(YamlText(self.file), action)(path, value)
        except NotEditable:
            what = f"{action} {'.'.join(map(str, path))}" + (f": {flow(value)}" if value else "")
            message = f"cannot be edited safely, so it is left as it is. In an editor, {what}"
            raise Place(str(self.path)).refusal(message) from None
        self._read()

    def _read(self) -> None:
        sources = DraftSources([self.file])
        with sources.collecting_errors():
            file = sources.yaml(self.path)
            self._entries = file.entries(LogFile)
            tables = {key: entry for key, entry in self._entries.items() if key == "tables"}
            self.tables: tuple[TableEntry, ...] = file.reader.build(
                LogFile, tables, file.place
            ).tables


def _plain(node: Node) -> Any:
    if isinstance(node, Mapping):
        return dict(zip(node.keys, map(_plain, node.values), strict=True))
    if isinstance(node, Items):
        return [_plain(value) for value in node.values]
    return None if node is None else read_text(node)
