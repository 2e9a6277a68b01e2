"""JSON Schemas for editors, made from the definitions that validate the files."""

from typing import Any

import msgspec

from press_fatigue.model.jobs import Job
from press_fatigue.model.log import LogFile
from press_fatigue.model.press import Press

_NUMBER, _TEXT = {"type": "number"}, {"type": "string"}
_SHORTHANDS = {"Bearing": [_NUMBER, _TEXT], "Steel": [_TEXT], "Hardness": [_TEXT]}
_ROOTS: dict[str, list[Any]] = {"log": [LogFile, tuple[Job, ...]], "press": [Press]}


def schema(kind: str) -> dict[str, Any]:
    """Of a "log" or a "press" file. It knows each key by its proper name only."""
    forms, definitions = msgspec.json.schema_components(_ROOTS[kind])
    for name, definition in definitions.items():
        properties = definition["properties"]
        for key in properties:
            properties[key] = _as_typed(properties[key])
        if name == _ROOTS[kind][0].__name__:
            definition["patternProperties"] = {"^x-": {}}
        if name == "Crank":
            properties["at"] = {"anyOf": [properties["at"], _NUMBER, _TEXT]}
        if name in _SHORTHANDS:
            definitions[name] = {"anyOf": [definition, *_SHORTHANDS[name]]}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"press-fatigue {kind} file",
        "anyOf": list(forms),
        "$defs": definitions,
    }


def _as_typed(form: dict[str, Any]) -> dict[str, Any]:
    """A number may be text with a unit, and a name may look like a number."""
    if form.get("type") in ("number", "integer", "string"):
        return form | {"type": [form["type"], "number" if form["type"] == "string" else "string"]}
    if "anyOf" in form:
        return form | {"anyOf": [_as_typed(one) for one in form["anyOf"]]}
    for key in ("items", "additionalProperties"):
        if isinstance(form.get(key), dict):
            return form | {key: _as_typed(form[key])}
    return form
