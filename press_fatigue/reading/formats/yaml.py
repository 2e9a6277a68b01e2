"""Builds the nodes of a YAML file from the events of PyYAML's parser.

No scalar is given a type here, so 7:30, 010 and no stay the text that was typed.
"""

import gc
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

import yaml
from yaml import AliasEvent, ScalarEvent

from press_fatigue.data.tables import LOADER
from press_fatigue.reading.diagnostics import Diagnostics, InputError, Place
from press_fatigue.reading.formats.files import MAX_JOBS, TOO_MANY_JOBS
from press_fatigue.reading.formats.nodes import Items, Mapping, Node
from press_fatigue.wording import quoted

MAX_LEVELS = 32
MAX_ALIAS_NODES = 1_000_000
MAX_KEYS = 10_000
_TOO_WIDE = f"The block has more than {MAX_KEYS:,} keys, which is the limit."
_TOO_DEEP = f"The file is nested more than {MAX_LEVELS} levels deep, which is the limit."
_TAGS = {f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "map", "seq")}
_NULLS = ("", "~", "null", "Null", "NULL")
_STARTS = (yaml.MappingStartEvent, yaml.SequenceStartEvent)
_ENDS = (yaml.MappingEndEvent, yaml.SequenceEndEvent, yaml.StreamEndEvent)
_HINTS = {
    "\t": "Indent with spaces, not tabs.",
    "{": "Close each { with }, and put text that has a comma or a colon in quotes.",
    ":": "Check the indentation, and put text that has a colon in quotes.",
}


class YamlDocument:
    def __init__(self, text: str, place: Place, diagnostics: Diagnostics) -> None:
        self._place, self._diagnostics = place, diagnostics
        self.has_warned = False
        self.aliased: list[Node] = []
        self._anchors: dict[str, Node] = {}
        self._alias_nodes = 0
        self._measures: dict[Node, tuple[int, int]] = {}
        # A log repeats its texts and its sets of keys, so each of them is stored only once.
        self._texts: dict[str, str | None] = dict.fromkeys(_NULLS)
        self._key_sets: dict[tuple[Node, ...], tuple[str, ...]] = {}
        self._refuse_long_list(text)
        collecting = gc.isenabled()
        gc.disable()  # a long log makes millions of objects, and none is in a cycle
        try:
            self._events: Iterator[Any] = iter(LOADER(text).get_event, None)
            self.root = self._read_root()
        except yaml.YAMLError as error:
            raise self._explain_syntax_error(error, text) from None
        finally:
            if collecting:
                gc.enable()

    def _refuse_long_list(self, text: str) -> None:
        """Counts the dashes of the job list, since parsing too many jobs would take a long time."""
        if text.count("\n") < MAX_JOBS:
            return
        jobs = re.search(r"^jobs:", text, re.MULTILINE)
        if dash := re.compile(r"^ *- ", re.MULTILINE).search(text, jobs.end() if jobs else 0):
            end = re.compile(r"\n\w").search(text, dash.end())
            if text.count("\n" + dash[0], dash.start(), end.start() if end else None) >= MAX_JOBS:
                raise self._place.refusal(TOO_MANY_JOBS)

    def _read_root(self) -> Node:
        documents = self._read_children(next(self._events), level=0)
        filled = [index for index, node in enumerate(documents.values) if node is not None]
        if len(filled) > 1:
            message = "A second document starts here. Remove the --- above it, or split the file."
            raise self._place.on(documents.lines[filled[1]]).refusal(message)
        return documents.values[filled[0]] if filled else None

    def _read_children(self, start: Any, level: int) -> Items:
        """Reads up to the end of a list or a block. In a block, keys and values alternate."""
        if level > MAX_LEVELS:
            raise self._locate(start).refusal(_TOO_DEEP)
        is_list, texts = type(start) is yaml.SequenceStartEvent, self._texts
        children = Items(start.start_mark.line + 1, [], [], [])
        values, lines = children.values, children.lines
        last = before_last = None  # the two scalars that were read last
        node: Node
        for event in islice(self._events, 1 + (MAX_JOBS if is_list else 2 * MAX_KEYS)):
            kind = type(event)
            if kind is ScalarEvent:
                node = event.value if event.style else texts.setdefault(event.value, event.value)
                if is_list:
                    if _splits_number(last, event):
                        children.tight.append(len(values))
                elif node is None and len(values) % 2 and _splits_number(before_last, last):
                    self._rejoin_number(children, last)
                    continue
                before_last, last = last, event
            elif kind in _STARTS:
                inner, last = self._read_children(event, level + 1), None
                node = self._make_mapping(inner) if kind is yaml.MappingStartEvent else inner
            elif kind in _ENDS:
                return children
            elif kind is AliasEvent:
                node, last = self._follow_alias(event, level), None
            else:
                continue
            if kind is not AliasEvent and (event.anchor or event.tag):
                self._note_anchor(event, node)
            values.append(node)
            lines.append(event.start_mark.line + 1)
        raise self._locate(start).refusal(TOO_MANY_JOBS if is_list else _TOO_WIDE)

    def _make_mapping(self, children: Items) -> Mapping:
        typed, lines = tuple(children.values[::2]), children.lines
        if (keys := self._key_sets.get(typed)) is None:
            keys = self._key_sets[typed] = tuple(k if isinstance(k, str) else "" for k in typed)
        key_lines = lines[::2] if lines and lines[-1] != children.line else ()
        block = Mapping(children.line, keys, children.values[1::2], key_lines)
        return self._merge(block) if "<<" in keys else block

    def _locate(self, event: Any) -> Place:
        return self._place.on(event.start_mark.line + 1)

    def _note_anchor(self, event: Any, node: Node) -> None:
        if event.tag and event.tag not in _TAGS:
            message = f"{quoted(event.tag)} is a YAML tag. Put text that starts with ! in quotes."
            raise self._locate(event).refusal(message)
        if event.anchor:
            self._anchors[event.anchor] = node

    def _follow_alias(self, alias: Any, level: int) -> Node:
        if (name := alias.anchor) not in self._anchors:
            raise self._locate(alias).refusal(
                f"The alias *{name} needs a finished &{name} above it."
            )
        size, height = self._measure(node := self._anchors[name])
        self._alias_nodes += size
        if self._alias_nodes > MAX_ALIAS_NODES:
            message = f"The aliases give more than {MAX_ALIAS_NODES:,} nodes, which is the limit."
            raise self._locate(alias).refusal(message)
        if level + height > MAX_LEVELS:
            raise self._locate(alias).refusal(_TOO_DEEP)
        self.aliased.append(node)
        return node

    def _measure(self, node: Node) -> tuple[int, int]:
        """Returns how many nodes a node holds, and how many levels deep it is."""
        if not isinstance(node, Mapping | Items):
            return 1, 0
        if node not in self._measures:
            sizes, heights = zip((1, 0), *map(self._measure, node.values), strict=True)
            keys = len(node.keys) if isinstance(node, Mapping) else 0
            self._measures[node] = keys + sum(sizes), 1 + max(heights)
        return self._measures[node]

    def _merge(self, block: Mapping) -> Mapping:
        """Adds the keys of the blocks under <<. A key that the block has already wins."""
        entries = [entry for entry in block.entries() if entry[0] != "<<"]
        *earlier, (_, merge, line) = (entry for entry in block.entries() if entry[0] == "<<")
        for source in merge.values if isinstance(merge, Items) else [merge]:
            if earlier or not isinstance(source, Mapping):
                message = "Give << once, with a block of keys or a list of them: <<: [*a, *b]"
                raise self._place.on(line).refusal(message)
            taken = {key for key, _, _ in entries}
            entries += [entry for entry in source.entries() if entry[0] not in taken]
        return Mapping.from_entries(block.line, entries)

    def _rejoin_number(self, children: Items, key: Any) -> None:
        """Joins the 0,8 of {thickness: 0,8}, which YAML splits into the value 0 and a key 8."""
        children.values[-2:] = [f"{children.values[-2]},{key.value}"]
        children.lines.pop()
        self.has_warned = True
        message = (
            "A comma between digits inside { } is read as part of the value. Other YAML programs "
            "split the value there, so put it in quotes."
        )
        self._diagnostics.warn("comma-in-braces", self._locate(key), message, "comma", rows=0)

    def _explain_syntax_error(self, error: yaml.YAMLError, text: str) -> InputError:
        if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
            match = re.search("[\x7f-\x84\x86-\x9f\ufffe\uffff]", text)
            place = self._place.on(text.count("\n", 0, match.start()) + 1 if match else 0)
            return place.refusal("The line has a character that YAML does not allow. Retype it.")
        line, problem = error.problem_mark.line, error.problem
        if "nesting" in (problem or ""):  # the parser reads ahead, and may meet its own limit first
            return self._place.on(line + 1).refusal(_TOO_DEEP)
        if error.context_mark and re.search("flow|quoted|key", error.context or ""):
            line = error.context_mark.line
        typed = "".join(text.split("\n", line + 1)[line : line + 1])
        hint = next((hint for sign, hint in _HINTS.items() if sign in typed), _HINTS[":"])
        return self._place.on(line + 1).refusal(f"This is not valid YAML ({problem}). {hint}")


def _splits_number(first: Any, second: Any) -> bool:
    """Tells whether only a comma stands between the last and the first digit of two scalars."""
    return bool(
        first is not None
        and second is not None
        and not (first.style or second.style)
        and first.value[-1:].isdigit()
        and second.value[:1].isdigit()
        and first.end_mark.line == second.start_mark.line
        and first.end_mark.column + 1 == second.start_mark.column
    )
