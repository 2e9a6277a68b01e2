"""Builds the nodes of a YAML file from the events of PyYAML's parser.

No scalar is given a type here, so 7:30, 010 and no stay the text that was typed.
"""

import gc
import re
from typing import Any

import yaml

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
_HINTS = {
    "\t": "Indent with spaces, not tabs.",
    "{": "Close each { with }, and put text that has a comma or a colon in quotes.",
    ":": "Check the indentation, and put text that has a colon in quotes.",
}


class YamlDocument:
    def __init__(self, text: str, place: Place, diagnostics: Diagnostics) -> None:
        self._place, self._diagnostics = place, diagnostics
        self.has_warned = False
        self._refuse_long_list(text)
        collecting = gc.isenabled()
        gc.disable()  # a long log makes millions of objects, and none is in a cycle
        try:
            self.root = self._build(LOADER(text))
        except yaml.YAMLError as error:
            raise self._syntax_error(error, text) from None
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

    def _build(self, parser: Any) -> Node:
        self._anchors: dict[str, tuple[Node, int]] = {}  # with the number of nodes in each
        self._alias_nodes = 0
        self._heights: dict[Node, int] = {}
        self.aliased: list[Node] = []
        # This loop runs once for every key and value of a log, so it keeps its state in locals.
        texts: dict[str, str | None] = dict.fromkeys(["", "~", "null", "Null", "NULL"])
        shapes: dict[tuple[Node, ...], tuple[str, ...]] = {}
        stack: list[tuple[Any, list[Node], list[int], list[int], int]] = []
        values: list[Node] = []
        lines: list[int] = []
        tight: list[int] = []
        opened = last = before = None
        in_list, count, start = False, 0, 0  # count: the nodes of finished blocks and of aliases
        scalar, known = yaml.ScalarEvent, texts.setdefault
        for event in iter(parser.get_event, None):
            kind = type(event)
            if kind is scalar:
                text = event.value
                node: Node = text if event.style else known(text, text)
                if event.anchor or event.tag:
                    self._mark(event, node, 1)
                if in_list:
                    if _splits_number(last, event):
                        tight.append(len(values))
                elif node is None and len(values) > 2 and self._rejoin(values, before, last):
                    lines.pop()
                    continue
                before, last = last, event
                lines.append(event.start_mark.line)
            elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
                if len(stack) >= MAX_LEVELS:
                    raise self._at(event).refusal(_TOO_DEEP)
                lines.append(event.start_mark.line)
                stack.append((opened, values, lines, tight, start))
                opened, values, lines, tight, start = event, [], [], [], count
                in_list, last = kind is yaml.SequenceStartEvent, None
                continue
            elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
                count += len(values)
                node = self._close(opened, values, lines, tight, shapes, count - start)
                opened, values, lines, tight, start = stack.pop()
                in_list, last = type(opened) is yaml.SequenceStartEvent, None
            elif kind is yaml.AliasEvent:
                node, size = self._follow(event, len(stack))
                lines.append(event.start_mark.line)
                count, last = count + size - 1, None
            else:
                continue
            values.append(node)
            if len(values) > (MAX_JOBS if in_list else 2 * MAX_KEYS):
                raise self._at(opened or event).refusal(TOO_MANY_JOBS if in_list else _TOO_WIDE)
        roots = [(node, line) for node, line in zip(values, lines, strict=True) if node is not None]
        if len(roots) > 1:
            message = "A second document starts here. Remove the --- above it, or split the file."
            raise self._place.on(roots[1][1] + 1).refusal(message)
        return roots[0][0] if roots else None

    def _close(
        self,
        opened: Any,
        values: list[Node],
        lines: list[int],
        tight: list[int],
        shapes: dict[tuple[Node, ...], tuple[str, ...]],
        size: int,
    ) -> Node:
        line = opened.start_mark.line
        node: Items | Mapping
        if type(opened) is yaml.SequenceStartEvent:
            node = Items(line + 1, values, [n + 1 for n in lines], tight)
        else:
            shape = tuple(values[::2])
            if (keys := shapes.get(shape)) is None:
                keys = shapes[shape] = tuple(k if isinstance(k, str) else "" for k in shape)
            own_lines = [n + 1 for n in lines[::2]] if lines and lines[-1] != line else ()
            node = Mapping(line + 1, keys, values[1::2], own_lines)
            if "<<" in keys:
                node = self._merged(node)
        if opened.anchor or opened.tag:
            self._mark(opened, node, size + 1)
        return node

    def _at(self, event: Any) -> Place:
        return self._place.on(event.start_mark.line + 1)

    def _mark(self, event: Any, node: Node, size: int) -> None:
        if event.tag and event.tag not in _TAGS:
            message = f"{quoted(event.tag)} is a YAML tag. Put text that starts with ! in quotes."
            raise self._at(event).refusal(message)
        if event.anchor:
            self._anchors[event.anchor] = (node, size)

    def _follow(self, alias: Any, level: int) -> tuple[Node, int]:
        if alias.anchor not in self._anchors:
            name = alias.anchor
            raise self._at(alias).refusal(f"The alias *{name} needs a finished &{name} above it.")
        node, size = self._anchors[alias.anchor]
        self._alias_nodes += size
        if self._alias_nodes > MAX_ALIAS_NODES:
            message = f"The aliases give more than {MAX_ALIAS_NODES:,} nodes, which is the limit."
            raise self._at(alias).refusal(message)
        if level + self._height(node) > MAX_LEVELS:
            raise self._at(alias).refusal(_TOO_DEEP)
        self.aliased.append(node)
        return node, size

    def _height(self, node: Node) -> int:
        if not isinstance(node, Mapping | Items):
            return 0
        if node not in self._heights:
            self._heights[node] = 1 + max(map(self._height, node.values), default=0)
        return self._heights[node]

    def _merged(self, node: Mapping) -> Mapping:
        entries = [(k, node.values[i], node.get_line(i)) for i, k in enumerate(node.keys)]
        merges = [entry for entry in entries if entry[0] == "<<"]
        entries = [entry for entry in entries if entry[0] != "<<"]
        _, merge, line = merges[-1]
        for source in merge.values if isinstance(merge, Items) else [merge]:
            if len(merges) > 1 or not isinstance(source, Mapping):
                message = "Give << once, with a block of keys or a list of them: <<: [*a, *b]"
                raise self._place.on(line).refusal(message)
            taken = {key for key, _, _ in entries}
            more = [(k, source.values[i], source.get_line(i)) for i, k in enumerate(source.keys)]
            entries += [entry for entry in more if entry[0] not in taken]
        keys, values, lines = ([entry[part] for entry in entries] for part in range(3))
        return Mapping(node.line, tuple(keys), values, lines)  # type: ignore[arg-type]

    def _rejoin(self, values: list[Node], value: Any, key: Any) -> bool:
        """Joins the 0,8 of {thickness: 0,8}, which YAML splits into the value 0 and a key 8."""
        if len(values) % 2 == 0 or key is None or not _splits_number(value, key):
            return False
        values[-2:] = [f"{values[-2]},{key.value}"]
        self.has_warned = True
        message = (
            "A comma between digits inside { } is read as part of the value. Other YAML programs "
            "split the value there, so put it in quotes."
        )
        self._diagnostics.warn("comma-in-braces", self._at(key), message, "comma", rows=0)
        return True

    def _syntax_error(self, error: yaml.YAMLError, text: str) -> InputError:
        if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
            match = re.search("[\x7f-\x84\x86-\x9f\ufffe\uffff]", text)
            place = self._place.on(text.count("\n", 0, match.start()) + 1 if match else 0)
            return place.refusal("The line has a character that YAML does not allow. Retype it.")
        line, problem = error.problem_mark.line, error.problem
        if "nesting" in (problem or ""):  # the parser reads ahead, and may meet its own limit first
            return self._place.on(line + 1).refusal(_TOO_DEEP)
        if error.context_mark and any(
            w in (error.context or "") for w in ("flow", "quoted", "key")
        ):
            line = error.context_mark.line
        typed = "".join(text.split("\n", line + 1)[line : line + 1])
        hint = next((hint for sign, hint in _HINTS.items() if sign in typed), _HINTS[":"])
        return self._place.on(line + 1).refusal(f"This is not valid YAML ({problem}). {hint}")


def _splits_number(first: Any, second: Any) -> bool:
    """Tells whether only a comma stands between the last and the first digit of two scalars."""
    return bool(
        first is not None
        and not (first.style or second.style)
        and first.value[-1:].isdigit()
        and second.value[:1].isdigit()
        and first.end_mark.line == second.start_mark.line
        and first.end_mark.column + 1 == second.start_mark.column
    )
