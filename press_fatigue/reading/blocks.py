"""Reads YAML blocks into the model's definitions, as their annotations direct.

A value that cannot be read leaves an error and a placeholder (NaN for a number), so that the rest
of the file is still checked.
"""

import datetime
import math
from collections.abc import Container, Iterator, Sequence
from typing import Any, Literal, TypeVar, get_args, get_origin

from msgspec import Struct, structs

from press_fatigue.model.beam import BeamMaterial, PointLoad, SpreadLoad, Support
from press_fatigue.model.quantities import FORMAT
from press_fatigue.model.shaft import Bearing, Hardness, Steel
from press_fatigue.reading.diagnostics import Diagnostics, Place, UnreadableValue
from press_fatigue.reading.formats.nodes import (
    Items,
    Mapping,
    Node,
    described,
    read_text,
    with_unit,
)
from press_fatigue.reading.keys import Job, Key, find_key, get_fields, list_key_names
from press_fatigue.reading.values.numbers import Notation
from press_fatigue.reading.values.quantities import get_quantity, list_alternatives, read_quantity
from press_fatigue.reading.values.shaft_steels import read_hardness, shaft_steel
from press_fatigue.reading.values.spelling import fold, suggestion
from press_fatigue.reading.values.times import read_date
from press_fatigue.wording import listed, quoted

T = TypeVar("T", bound=Struct)
Entries = dict[str, tuple[Node, Place]]

_TRUTH = dict.fromkeys(["true", "yes", "on", "y", "1", "evet", "ja"], True)
_TRUTH |= dict.fromkeys(["false", "no", "off", "n", "0", "hayir", "nein"], False)
# Other words for a choice. Such a choice gets no "Did you mean", which could offer its opposite.
_CHOICE_SYNONYMS = {
    "clean": "no cracks, no crack, no cracks found, no crack found, crack free, not cracked, "
    "no indications, ok, okay, pass, passed, good, clear, rissfrei, keine Risse, ohne Befund, "
    "i.O., bestanden, temiz, çatlak yok",
    "cracked": "crack, cracks, crack found, cracks found, fail, failed, not ok, nok, broken, "
    "rejected, Riss, Risse, gerissen, n.i.O., çatlak, çatlak var",
}
# The numbers under these keys say nothing about the decimal mark of the file.
_TEXT_KEYS = {"name", "note", "material", "date", "installed", "until", "press", "jobs", "levels"}
_TEXT_KEYS |= {"die", "dies", "start", "end", "file", "sheet", "from"}


def find_yaml_notation(root: Node, place: Place, diagnostics: Diagnostics) -> Notation:
    """Returns the notation that the numbers of a YAML file show."""

    def texts(node: Node) -> Iterator[str]:
        if isinstance(node, str):
            yield node
        elif isinstance(node, Items):
            for value in node.values:
                yield from texts(value)
        elif isinstance(node, Mapping):
            for key, value in zip(node.keys, node.values, strict=True):
                if not isinstance(value, str):
                    yield from texts(value)
                elif (find_key(Job, key) or Key(fold(key))).field not in _TEXT_KEYS:
                    yield value

    return Notation(lambda: set(texts(root)), lambda text: diagnostics.warn("number", place, text))


def explain_unknown_key(definition: type[Struct], text: str, value: Node) -> str:
    if value is None and ":" in text:
        return f"{quoted(text)} is not a known key. Put a space after the colon."
    if value is None:
        return (
            f"{quoted(text)} is not a known key, and has no value. If it belongs to the value "
            "before the comma, put that whole value in quotes."
        )
    return f"{quoted(text)} is not a known key. {suggestion(text, list_key_names(definition))}"


def explain_repeated_key(first_line: int) -> str:
    return f"The key is given twice (first on line {first_line}). Keep one."


class BlockReader:
    """Reads the blocks of one file, and remembers where each value stood."""

    def __init__(self, diagnostics: Diagnostics, notation: Notation) -> None:
        self.diagnostics, self.notation = diagnostics, notation
        self.places: dict[str, Place] = {}  # by path, such as "shaft.bearings.0.at"
        self.nodes: dict[str, Node] = {}  # what was typed there
        self._failed: set[str] = set()

    def was_read(self, path: str) -> bool:
        return path in self.places and path not in self._failed

    def error(self, path: str, message: str) -> None:
        """Reports an error at a value, or at the block that lacks the value."""
        block = path
        while block not in self.places:
            block = block.rpartition(".")[0]
        missing = path.removeprefix(block).strip(".")
        place = self.places[block]
        self.diagnostics.error(place.under(missing) if missing else place, message)

    def warn(self, code: str, path: str, message: str) -> None:
        self.diagnostics.warn(code, self.places[path], message)

    def doubt(self, code: str, path: str, message: str) -> None:
        self.diagnostics.doubt(code, self.places[path], message)

    def entries(
        self, definition: type[Struct], node: Mapping, place: Place, own_keys: Container[str] = ()
    ) -> Entries:
        """Returns a block's values by field. An unknown key must be one of `own_keys`."""
        entries: Entries = {}
        for text, value, line in node.entries():
            if (key := find_key(definition, text)) is None:
                if text not in own_keys:
                    message = explain_unknown_key(definition, text, value)
                    self.diagnostics.error(place.on(line), message)
                continue
            here = place.under(get_fields(definition)[key.field].encode_name, line)
            if key.field in entries:
                self.diagnostics.error(here, explain_repeated_key(entries[key.field][1].line))
            elif key.unit and isinstance(value, Items):
                values = [with_unit(each, key.unit) for each in value.values]
                entries[key.field] = (structs.replace(value, values=values), here)
            else:
                entries[key.field] = (with_unit(value, key.unit), here)
        if "format" in entries:  # before anything else, since a newer file has keys that we lack
            version, here = entries["format"]
            if isinstance(version, str) and version.isdecimal() and float(version) > FORMAT:
                raise here.refusal(
                    f"The file has format {version}, and this version reads format {FORMAT}. "
                    "Upgrade press-fatigue."
                )
        return entries

    def build(self, definition: type[T], entries: Entries, place: Place, path: str = "") -> T:
        self.places[path] = place
        values = {}
        for name, field in get_fields(definition).items():
            node, here = entries.get(name, (None, place))
            if node is not None:
                values[name] = self.value(field.type, node, here, f"{path}.{name}".lstrip("."))
            elif field.required:
                here = place.under(field.encode_name, here.line)
                self.diagnostics.error(here, "The value is missing.")
                values[name] = _placeholder(field.type)
            elif name in entries and name not in ("name", "note"):
                self.diagnostics.warn("empty-key", here, "The key has no value, so it is ignored.")
        return definition(**values)

    def value(self, annotation: Any, node: Node, place: Place, path: str) -> Any:
        self.places[path], self.nodes[path] = place, node
        try:
            return self._value(annotation, node, place, path)
        except UnreadableValue as fault:
            self.diagnostics.error(place, str(fault))
            self._failed.add(path)
            return _placeholder(annotation)

    def _value(self, annotation: Any, node: Node, place: Place, path: str) -> Any:
        if kind := get_quantity(annotation):
            number = read_quantity(node, kind, self.notation)
            return int(number) if kind.whole else number
        wanted = list_alternatives(annotation)[0]
        origin = get_origin(wanted)
        if origin is tuple:
            return self._tuple(get_args(wanted), node, place, path)
        if origin is dict:
            return self._named(get_args(wanted)[1], node, place, path)
        if origin is Literal or wanted in (str, bool, datetime.date):
            return read_word(wanted, node)
        if wanted is PointLoad and isinstance(node, Mapping):
            wanted = SpreadLoad if {"from", "to"} & {*map(fold, node.keys)} else PointLoad
        return self._block(wanted, node, place, path)

    def _block(self, definition: type[T], node: Node, place: Place, path: str) -> T:
        if isinstance(node, Mapping):
            return self.build(definition, self.entries(definition, node, place), place, path)
        if not isinstance(node, Items | None):
            if definition in (Bearing, Support):
                return self.build(definition, {"at": (node, place)}, place, path)
            if definition is Hardness:
                return definition(**structs.asdict(read_hardness(read_text(node))))
            if definition in (Steel, BeamMaterial):
                return definition(**structs.asdict(shaft_steel(read_text(node))))
        keys = ", ".join(field.encode_name for field in get_fields(definition).values())
        raise UnreadableValue(f"This is {described(node)}, but a block of keys is needed: {keys}.")

    def _tuple(self, types: Sequence[Any], node: Node, place: Place, path: str) -> tuple[Any, ...]:
        holds_values = get_quantity(types[0]) is not None or types[0] is str
        if not isinstance(node, Items):
            if holds_values and types[-1] is ...:  # a single value needs no brackets
                return (self.value(types[0], node, place, f"{path}.0"),)
            message = f"This is {described(node)}, but a list is needed, such as [a, b]."
            raise UnreadableValue(message)
        if types[-1] is ...:
            _refuse_split_numbers(node)
            types = [types[0]] * len(node.values)
        elif len(types) != (count := len(node.values)):
            raise UnreadableValue(f"There are {count} values, but {len(types)} are needed.")
        noun, values = place.key.rpartition(".")[2].removesuffix("s"), []
        for index, (value, line) in enumerate(zip(node.values, node.lines, strict=True)):
            here = place.on(line)
            if not holds_values:
                here = Place(place.file, line, item=item_title(noun, index + 1, _name_in(value)))
            values.append(self.value(types[index], value, here, f"{path}.{index}"))
        return tuple(values)

    def _named(self, definition: type[T], node: Node, place: Place, path: str) -> dict[str, T]:
        if not isinstance(node, Mapping):
            raise UnreadableValue(f"This is {described(node)}, but a block of names is needed.")
        blocks, lines = {}, dict[str, int]()
        for name, value, line in node.entries():
            here = place.under(name, line)
            if fold(name) in lines:
                self.diagnostics.error(here, explain_repeated_key(lines[fold(name)]))
            lines[fold(name)] = here.line
            blocks[name] = self.value(definition, value, here, f"{path}.{name}")
        return blocks


def item_title(noun: str, number: int, name: Node) -> str:
    return f"{noun} {number}" + (f" {quoted(name)}" if isinstance(name, str) and name else "")


def _name_in(node: Node) -> Node:
    if isinstance(node, Mapping) and "name" in node.keys:
        return node.values[node.keys.index("name")]
    return None


def read_word(wanted: Any, node: Node) -> Any:
    """Reads a text, a truth value, a date or one of some choices."""
    text = read_text(node)
    if wanted is str:
        return text
    if wanted is datetime.date:
        one, other = read_date(node).settle(None)
        if one != other:
            raise UnreadableValue(f"{quoted(text)} could be {one} or {other}. Write one of those.")
        return one
    if wanted is bool:
        if fold(text) not in _TRUTH or text.startswith(("-", ".")):
            raise UnreadableValue(f"The value is {quoted(text)}. Use true or false.")
        return _TRUTH[fold(text)]
    choices = {fold(choice): choice for choice in get_args(wanted)}
    synonyms = {
        fold(word): choice
        for choice in _CHOICE_SYNONYMS.keys() & choices.values()
        for word in _CHOICE_SYNONYMS[choice].split(", ")
    }
    if text in get_args(wanted):
        return text
    if fold(text) and (choice := (choices | synonyms).get(fold(text))):
        return choice
    is_sign = "" in choices  # such as a decimal mark
    words = listed([quoted(word) if is_sign else word for word in get_args(wanted)], last="or")
    hint = f"Use {words}." if synonyms or is_sign else suggestion(text, choices)
    raise UnreadableValue(f"The value is {quoted(text)}. {hint}")


def read_choice(option: str, text: str, choices: Any) -> Any:
    """Reads one of a Literal's words, which was typed as an option of a command."""
    try:
        return read_word(choices, text)
    except UnreadableValue as fault:
        raise Place(option).refusal(str(fault)) from None


def _refuse_split_numbers(node: Items) -> None:
    """Refuses [212,5, 1512] and [1614,5], which may hold a decimal comma, but not [212,1512]."""
    for index in node.tight:
        left, right = (read_text(value) for value in node.values[index - 1 : index + 1])
        rising = (len(left.partition(".")[0]), left) < (len(right.partition(".")[0]), right)
        if len(node.tight) < len(node.values) - 1 or not rising or right.startswith("0"):
            raise UnreadableValue(
                f"{left},{right} in a list could be one number or two. Write {left}.{right} or "
                f"{left}{right} for one, and put a space after the comma for two."
            )


def _placeholder(annotation: Any) -> Any:
    if get_quantity(annotation):
        return math.nan
    wanted = list_alternatives(annotation)[0]
    origin, arguments = get_origin(wanted), get_args(wanted)
    if origin is Literal:
        return arguments[0]
    if origin is tuple and arguments[-1] is not ...:
        return tuple(_placeholder(argument) for argument in arguments)
    if origin is None and issubclass(wanted, Struct):
        required = [field for field in get_fields(wanted).values() if field.required]
        return wanted(**{field.name: _placeholder(field.type) for field in required})
    return None if wanted is datetime.date else (origin or wanted)()
