"""Edits single values of a YAML file, and changes no other character of it.

ruamel.yaml finds where each value stands, and writes the new ones. The file is not written afresh
from its tree, because that would change the spacing of lines that have nothing to do with the edit.
"""

import io
import json
import re
from collections.abc import Iterator, Sequence
from typing import Any

from msgspec import Struct
from ruamel.yaml import YAML, events
from ruamel.yaml.error import YAMLError
from ruamel.yaml.representer import SafeRepresenter

from press_fatigue.editing.text_file import TextFile
from press_fatigue.model.log import LogFile, TableEntry
from press_fatigue.model.press import Press
from press_fatigue.model.shaft import Shaft, Steel
from press_fatigue.reading.keys import find_key

KeyPath = Sequence[str | int]


class NotEditable(Exception):
    """The file is written in a way that allows no safe edit, such as with an alias."""


class _OneLine(SafeRepresenter):
    """Puts a text that has a line break in double quotes, where the break becomes an escape."""

    def represent_scalar(self, tag: Any, value: Any, style: Any = None, anchor: Any = None) -> Any:
        has_break = "".join(value.splitlines()) != value
        return super().represent_scalar(tag, value, '"' if has_break else style, anchor)


def flow(value: Any, ascii_only: bool = False) -> str:
    """Returns a value as one line of YAML.

    >>> flow({"note": "no", "die": "-5", "at": [1.5, "<<"]})
    "{note: 'no', die: '-5', at: [1.5, '<<']}"
    """
    if isinstance(value, list):
        return f"[{', '.join(flow(item, ascii_only) for item in value)}]"
    writer, text = YAML(typ="safe", pure=True), io.StringIO()
    writer.Representer = _OneLine
    writer.version = (1, 1)  # which has more words that need quotes
    writer.default_flow_style, writer.width, writer.allow_unicode = True, 10**9, not ascii_only
    writer.sort_base_mapping_type_on_output = False  # type: ignore[assignment]
    writer.representer.ignore_aliases = lambda _: True
    writer.dump({"k": value}, text)  # a value alone would be written as a whole document
    return text.getvalue().partition("{k: ")[2].rstrip()[:-1]


class _Node(Struct):
    """Where a value stands. The children of a mapping are its keys and values in turn."""

    event: Any
    start: int
    end: int
    children: list["_Node"] = []

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.event, events.MappingStartEvent)

    @property
    def is_list(self) -> bool:
        return isinstance(self.event, events.SequenceStartEvent)

    @property
    def is_flow(self) -> bool:
        return bool(getattr(self.event, "flow_style", False))

    @property
    def text(self) -> str | None:
        return self.event.value if isinstance(self.event, events.ScalarEvent) else None

    def find(self, key: str | int) -> int | None:
        """Returns the index of the child that holds a key's value, however the key is spelt."""
        if isinstance(key, int):
            return key if self.is_list and key < len(self.children) else None
        keys = [child.text or "" for child in self.children[::2]] if self.is_mapping else []
        for spellings in (keys, [*map(_field, keys)]):
            if key in spellings:
                return 2 * spellings.index(key) + 1
        return None


def _field(text: str) -> str:
    keys = (find_key(block, text) for block in (LogFile, Press, Shaft, Steel, TableEntry))
    return next((key.field for key in keys if key), text.strip())


class YamlText:
    def __init__(self, file: TextFile) -> None:
        self._file = file

    def has(self, path: KeyPath) -> bool:
        node = self._find(path)
        return node is not None and node.text != ""

    def set(self, path: KeyPath, value: Any) -> None:
        """Replaces a key's value, or adds the key at the end of its mapping."""
        mapping, key = self._mapping(path[:-1]), path[-1]
        index = mapping.find(key)
        if index is None:
            self._add(mapping, f"{self._write(key, mapping)}: {self._write(value, mapping)}")
            return
        old = mapping.children[index]
        if old.start == old.end or (old.children and not old.is_flow):
            colon = self._text.index(":", mapping.children[index - 1].end) + 1
            self._splice(colon, max(old.end, colon), " " + self._write(value, mapping))
        else:
            self._splice(old.start, old.end, self._write(value, mapping))

    def append(self, path: KeyPath, item: Any) -> None:
        """Adds an item to the end of a list, and makes the list if it is not there."""
        mapping, items = self._mapping(path[:-1]), self._find(path)
        written = self._write(item, mapping)
        if items is not None and items.is_list:
            self._add(items, written if items.is_flow else f"- {written}")
        elif items is not None and items.text is None:
            raise NotEditable
        elif mapping.is_flow or (items is not None and items.text):  # such as "null"
            self.set(path, [item])
        elif items is None:
            self._add(mapping, f"{path[-1]}:", f"  - {written}")
        else:
            indent = self._column(mapping.children[0].start) + 2
            self._insert_lines(items.end, indent, [f"- {written}"])

    def remove(self, path: KeyPath, comment: str | None = None) -> None:
        """Removes a key. With a `comment`, its lines stay as comments that start with that text."""
        mapping = self._mapping(path[:-1])
        if (index := mapping.find(path[-1])) is None:
            return
        key, value, *later = mapping.children[index - 1 :]
        if mapping.is_flow and (comma := re.match(r"\s*, *", self._text[value.end :])):
            self._splice(key.start, value.end + comma.end(), "")
        elif mapping.is_flow:
            self._splice(mapping.children[index - 2].end if index > 1 else key.start, value.end, "")
        else:
            indent = self._column(key.start)
            start, end = key.start - indent, self._line_end(value.end)
            if self._text[start : key.start].strip():  # it follows the dash of a list
                self._splice(key.start, later[0].start if later else end, "")
            elif comment is None:
                self._splice(start, end + len(self._break_at(end)), "")
            else:
                lines = self._text[start:end].splitlines(keepends=True)
                kept = "".join(f"{' ' * indent}# {comment}{line[indent:]}" for line in lines)
                self._splice(start, end, kept)

    @property
    def _text(self) -> str:
        return self._file.text

    def _write(self, value: Any, mapping: _Node) -> str:
        first = mapping.children[0].event if mapping.children else None
        if mapping.is_flow and getattr(first, "style", None) == '"':  # JSON stays JSON
            return json.dumps(value, default=str, ensure_ascii=not self._file.can_hold(str(value)))
        return flow(value, ascii_only=not self._file.can_hold(flow(value)))

    def _mapping(self, path: KeyPath) -> _Node:
        node = self._find(path)
        if node is None or not node.is_mapping:
            raise NotEditable
        return node

    def _find(self, path: KeyPath) -> _Node | None:
        # The reader takes these characters as spaces. Each keeps its place in the text.
        text = re.sub("[\t\xa0\x1a]", " ", self._text)
        stream = YAML(typ="safe", pure=True).parse(text)
        try:
            first = next(e for e in stream if isinstance(e, events.CollectionStartEvent))
            node = self._read(first, stream, stop_after=path[0] if path else None)
        except (YAMLError, StopIteration):
            raise NotEditable from None
        for key in path:
            if (index := node.find(key)) is None:
                return None
            node = node.children[index]
        return node

    def _read(self, event: Any, stream: Iterator[Any], stop_after: object = None) -> _Node:
        """Stops after the key `stop_after`, because a long list of jobs may follow it."""
        start, end = event.start_mark.index, event.end_mark.index
        if not isinstance(event, events.CollectionStartEvent):
            return _Node(event, start, start + len(self._text[start:end].rstrip()))
        node = _Node(event, start, end, [])
        for inner in stream:
            if isinstance(inner, events.CollectionEndEvent):
                node.end = inner.end_mark.index if node.is_flow else node.end
                break
            child = self._read(inner, stream)
            if child.start == child.end and node.is_mapping and len(node.children) % 2:
                child.start = child.end = self._text.find(":", node.children[-1].end) + 1
            node.children.append(child)
            node.end = child.end
            if len(node.children) % 2 == 0 and node.children[-2].text == (stop_after or object()):
                break
        return node

    def _add(self, node: _Node, *lines: str) -> None:
        """Adds an entry to the end of a mapping or a list."""
        if not node.is_flow:
            first = node.children[0].start
            start = first if node.is_mapping else self._text.rindex("-", 0, first)
            self._insert_lines(node.end, self._column(start), lines)
        elif not node.children:
            self._splice(node.end - 1, node.end - 1, lines[0])
        else:
            last = node.children[-2 if node.is_mapping else -1].start
            margin = self._text[last - self._column(last) : last]
            gap = " " if margin.strip() else self._file.line_end + margin
            self._splice(node.children[-1].end, node.children[-1].end, f",{gap}{lines[0]}")

    def _insert_lines(self, after: int, indent: int, lines: Sequence[str]) -> None:
        """Inserts below the line of `after`, and below the comments that are indented under it."""
        deeper_comments = re.compile(rf"(?:(?:\r\n?|\n) {{{indent + 1},}}#[^\r\n]*)*")
        end = self._line_end(after)
        comments = deeper_comments.match(self._text, end)
        at, line_end = comments.end() if comments else end, self._file.line_end
        self._splice(at, at, "".join(f"{line_end}{' ' * indent}{line}" for line in lines))

    def _column(self, index: int) -> int:
        return index - max(self._text.rfind(end, 0, index) for end in "\r\n") - 1

    def _line_end(self, index: int) -> int:
        found = re.compile("[\r\n\x1a]").search(self._text, index)
        return found.start() if found else len(self._text)

    def _break_at(self, index: int) -> str:
        return "\r\n" if self._text.startswith("\r\n", index) else self._text[index : index + 1]

    def _splice(self, start: int, end: int, new: str) -> None:
        self._file.text = self._text[:start] + new + self._text[end:]
