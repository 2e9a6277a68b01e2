"""Asks for the past of a press's shaft: its hours, its steel and its last crack test."""

import datetime
import re
from typing import Annotated, Any, Literal

from msgspec import Struct, structs

from press_fatigue.cli.init import answers
from press_fatigue.cli.init.dialogue import Dialogue, Skipped
from press_fatigue.editing.text_file import TextFile
from press_fatigue.editing.yaml_text import YamlText
from press_fatigue.model.press import Press
from press_fatigue.model.quantities import within
from press_fatigue.model.shaft import Inspection
from press_fatigue.reading.blocks import read_word
from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.reading.values.shaft_steels import read_hardness, shaft_steel
from press_fatigue.reading.values.spelling import fold

SHIFT_YEAR = 2000  # hours. A press does not run all of them, so this is a cautious guess.
_Years = Annotated[float, within(0, 150)]
_Shifts = Annotated[float, within(0.01, 4)]
_NEVER = ("never", "none", "no")


class Past(Struct):
    hours: float | None = None
    steel: str | None = None
    hardness: str | None = None
    test: Inspection | None = None


def ask_for_past(dialogue: Dialogue, first_day: datetime.date | None, has_steel: bool) -> Past:
    """`first_day` is that of the press's first job. What is skipped stays unknown."""
    past = Past()
    try:
        past.hours = _ask_for_hours(dialogue, first_day)
        if not has_steel:
            past.steel = dialogue.ask(
                "steel",
                "Steel of the shaft, such as C45, 1045 or 42CrMo4",
                _read_steel,
                unknown="A plain, weak steel (C45+N) is assumed. A hardness can show more.",
            )
        past.hardness = dialogue.ask(
            "hardness",
            "Measured hardness of the shaft, such as 230 HB",
            lambda text: str(read_hardness(text)),
            unknown="",
        )
        past.test = _ask_for_test(dialogue)
    except Skipped:
        pass
    return past


def _read_steel(name: str) -> str:
    try:
        shaft_steel(name)
    except UnreadableValue as fault:
        cause = re.split(" (?:Or give|Give) its group", str(fault))[0]
        raise UnreadableValue(f"{cause} Type ? if your steel is not in the list.") from None
    return name


def _ask_for_hours(dialogue: Dialogue, first_day: datetime.date | None) -> float | None:
    start = f"{first_day}, when your record starts" if first_day else "your record starts"
    years = dialogue.ask(
        "years",
        f"For how many years had this shaft run before {start}?",
        answers.number(_Years),
        unknown="The earlier work is then not counted. A rough guess is safer: type back.",
    )
    if not years:
        return years
    read, hint = answers.number(_Shifts), "A rough guess is enough, such as 0.5, 1 or 2."
    hours = round(years * SHIFT_YEAR * dialogue.ask("shifts", "Shifts a day", read, hint=hint))
    dialogue.say(f"That is taken as {hours:,} hours of work like that in your record.", "  ")
    return hours


def _ask_for_test(dialogue: Dialogue) -> Inspection | None:
    day = dialogue.ask(
        "tested",
        "Date of its last crack test, such as 2024-03-18",
        lambda text: None if fold(text) in _NEVER else answers.past_day(text),
        default="never",
        unknown="",
    )
    if day is None:
        return None
    choices = Literal["clean", "cracked"]
    result = dialogue.ask("result", "Result (clean or cracked)", lambda t: read_word(choices, t))
    question = "Did that test also show that the shaft is straight?"
    straight = result == "clean" and dialogue.confirm("straight", question, default=False)
    return Inspection(day, result, straight)


def write_past(file: TextFile, past: Past, earlier: Press | None) -> None:
    """Adds the answers to a press file, with all that `record` entered in its `earlier` form."""
    text, shaft = YamlText(file), earlier and earlier.shaft
    installed = shaft and shaft.installed
    if past.hours is None or installed:
        text.remove(["prior_hours"], comment="")
    else:
        text.set(["prior_hours"], past.hours)
    hardness = str(shaft.hardness) if shaft and shaft.hardness else not installed and past.hardness
    for key, value in {
        "material": past.steel,
        "hardness": hardness,
        "installed": installed,
    }.items():
        if value:
            text.set(["shaft", key], value)
    for test in dict.fromkeys([past.test, *(shaft.inspections if shaft else ())]):
        if test:
            text.append(["shaft", "inspections"], _entry(test))
    for incident in shaft.incidents if shaft else ():
        force = {"force": f"{incident.force / 1e3:.10g} kN"} if incident.force else {}
        text.append(["shaft", "incidents"], _entry(incident) | force)


def _entry(record: Struct) -> dict[str, Any]:
    return {key: value for key, value in structs.asdict(record).items() if value}
