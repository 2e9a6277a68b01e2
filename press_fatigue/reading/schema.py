"""Makes the JSON Schemas for editors, from the definitions that validate the files."""

from types import GenericAlias
from typing import Annotated, Any, get_args

import msgspec

from press_fatigue.model.log import LogFile
from press_fatigue.model.press import Press
from press_fatigue.model.quantities import doc
from press_fatigue.reading.keys import Die, Job, Load, get_fields

_NUMBER, _TEXT = {"type": "number"}, {"type": "string"}
_SHORTHANDS = {"Bearing": [_NUMBER, _TEXT], "Steel": [_TEXT], "Hardness": [_TEXT]}


def _define_log() -> Any:
    """Returns the definition of a log, with the keys of its jobs and dies."""
    fields: list[Any] = [("other_dies", Annotated[Load | None, doc(Load.__doc__ or "")], None)]
    for key, record in (("jobs", Job), ("dies", Die)):
        help_text = get_args(get_fields(LogFile)[key].type)[1]
        fields.append((key, Annotated[GenericAlias(tuple, (record, ...)) | str, help_text], ()))
    return msgspec.defstruct(
        "LogFile", fields, bases=(LogFile,), namespace={"__doc__": LogFile.__doc__}
    )


def schema(kind: str) -> dict[str, Any]:
    """Returns the schema of a "log" or a "press" file. It knows each key by its own name only."""
    roots = [_define_log(), GenericAlias(tuple, (Job, ...))] if kind == "log" else [Press]
    forms, definitions = msgspec.json.schema_components(roots)
    for name, definition in definitions.items():
        properties = definition["properties"]
        for key in properties:
            properties[key] = _as_typed(properties[key])
        if name == roots[0].__name__:
            definition["patternProperties"] = {"^x-": {}}
        if name == "Die":
            definition["required"] = ["die"]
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
    """Widens a type, since a number may be a text with a unit, and a name may be a number."""
    if form.get("type") in ("number", "integer", "string"):
        return form | {"type": [form["type"], "number" if form["type"] == "string" else "string"]}
    if "anyOf" in form:
        return form | {"anyOf": [_as_typed(one) for one in form["anyOf"]]}
    for key in ("items", "additionalProperties"):
        if isinstance(form.get(key), dict):
            return form | {key: _as_typed(form[key])}
    return form
