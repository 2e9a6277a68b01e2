"""Asks for a press's kind, nameplate and sizes, and writes the text of its press file."""

import re
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import jinja2

from press_fatigue.cli.init import TEMPLATES, answers
from press_fatigue.cli.init.dialogue import Dialogue, Skipped, read_choice, read_yes_or_no
from press_fatigue.cli.init.layouts import (
    GEAR,
    LAYOUTS,
    ROD,
    Layout,
    ShaftPlan,
    Size,
    is_needed,
    tidy,
)
from press_fatigue.editing.text_file import TextFile
from press_fatigue.editing.yaml_text import NotEditable, YamlText, flow
from press_fatigue.model import quantities
from press_fatigue.model.layout import find_layout
from press_fatigue.model.press import Press
from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.reading.press import read_press_file
from press_fatigue.reports.sketch import sized_sketch
from press_fatigue.wording import shortened, significant

_USUAL_STROKE = 80  # mm, until it is asked for
_USUAL_RAM_SPEED = 10_000  # mm/min, likewise
_SHORT_STROKE = 12  # mm. A smaller number may be inches.
_OWN_FACTS = ("hardness", "installed", "inspections", "incidents")  # of one shaft


class MachineQuestions:
    """Each answer is checked by reading the whole press file, with usual sizes for the rest."""

    def __init__(
        self,
        dialogue: Dialogue,
        file: TextFile,
        name: str,
        others: Mapping[str, Path],
        template: str | None,
    ) -> None:
        """`others` are the finished press files. `template` names the layout to offer first."""
        self._dialogue, self._file, self._name_in_log = dialogue, file, name
        self._others, self._template = others, template

    def ask(self) -> bool:
        """Writes the draft of the file. Returns False if the sizes were skipped."""
        self._values: dict[str, Any] = {"geared": False, "bushes": True, "on_cheek": False}
        self._shown: dict[str, tuple[str, str]] = {}  # each question and its answer
        self._name = self._name_in_log or self._dialogue.ask(
            "name", "Its name or number, for the report", str, default="Press 1"
        )
        other = self._ask_for_twin()
        self.is_copy = other is not None
        if other is not None:
            try:
                self._copy(other)
            except NotEditable:
                self._dialogue.tell(f"{other} is written in a form that cannot be copied.", "  ")
                self._dialogue.change("twin")
            return True
        self._layout = self._ask_for_layout()
        self._ask_for_nameplate()
        try:
            self._ask_for_sizes()
            self._ask_whether_it_matches()
        except Skipped:
            self._write(example=True)
            return False
        remarks = self._write()[1]
        if any(code != "unlikely" for code, _, _ in remarks):  # the user has confirmed each doubt
            YamlText(self._file).set(["shaft", "checked"], True)
        return True

    def _ask_for_twin(self) -> Path | None:
        if not self._others:
            return None
        twins = {f"The same as {name}": path for name, path in self._others.items()}
        choices = {"A different machine": None, **twins}
        return self._dialogue.choose(
            "twin", "Is it built like one of your other presses?", choices, 1
        )

    def _copy(self, other: Path) -> None:
        """Takes the sizes and the steel of another press, but nothing of its shaft's past."""
        self._file.replace(TextFile(other).text)
        press, text = self._read()[0], YamlText(self._file)
        text.set(["name"], self._name)
        for key in _OWN_FACTS:
            text.remove(["shaft", key])
        if press.shaft.material.measured:
            text.remove(["shaft", "material", "measured"])

    def _ask_for_layout(self) -> Layout:
        for number, layout in enumerate(LAYOUTS, start=1):
            self._dialogue.show(
                [f"{number} {layout.title}", *(f"    {s}" for s in layout.sketch), ""]
            )
        offered = [str(n) for n, k in enumerate(LAYOUTS, start=1) if k.template == self._template]
        index = self._dialogue.ask(
            "layout",
            "Which picture shows your press?",
            read_choice([layout.title for layout in LAYOUTS]),
            hint="Look at what the connecting rod runs on, and where the bearings are.",
            default="".join(offered),
        )
        return LAYOUTS[index]

    def _ask_for_nameplate(self) -> None:
        size, force = answers.number(quantities.Size), answers.number(quantities.Tonnage)
        self._dialogue.say()
        self._dialogue.say("From the nameplate:")
        self._ask(
            "rated_force",
            "Rated force, such as 630 kN, 63 tonne or 60 US ton",
            answers.as_typed(force),
            unknown="The jobs are then not compared with the rating.",
        )
        self._ask("stroke", "Stroke in mm", size, "If it is adjustable, give the longest.")
        if self._values["rated_force"]:
            self._ask(
                "rated_at",
                "Height above bottom dead centre for that force, in mm",
                size,
                unknown="Each job is then compared with the full rating. The maker can tell you.",
            )
        speed = answers.number(quantities.Speed)
        self._ask("speed", "Strokes per minute", speed, "Count them while the press runs.")
        power = answers.as_typed(answers.number(quantities.Power))
        self._ask("motor", "Motor power, such as 5.5 kW or 7.5 hp", power, unknown="")

    def _ask_for_sizes(self) -> None:
        dialogue, values = self._dialogue, self._values
        dialogue.say()
        dialogue.say("Lock the press out before you measure. Type skip to measure it another day.")
        self._choose("geared", "Does a large gear on this shaft drive it?", None)
        self._choose(
            "bushes",
            "Are the main bearings plain bushes (not ball or roller)?",
            True,
        )
        if self._layout.template == "overhung":
            question = "Is the nose a pin on a cheek, away from the shaft's axis?"
            self._choose("on_cheek", question, False)
        dialogue.show(["", *(f"    {line}" for line in self._layout.sketch), ""], lasting=True)
        dialogue.say(
            'Give sizes in mm, or in inches as 4.5". If the two sides of the press differ, give '
            "the smaller diameter or radius, and the larger gap."
        )
        for size in self._sizes:
            if is_needed(size, self._completed()):
                self._ask_for_size(size)
        drive = self._words["drive"]
        mass = answers.number(quantities.Mass)
        self._ask("mass", f"Mass of the {drive}, in kg", mass, unknown="Its weight is left out.")
        if values["mass"] and not values["geared"]:
            self._ask("flywheel", "Flywheel diameter", answers.number(quantities.Size), unknown="")

    @property
    def _sizes(self) -> list[Size]:
        return [*self._layout.sizes, GEAR, ROD]

    @property
    def _words(self) -> dict[str, str]:
        cheek = self._values["on_cheek"]
        return {
            "drive": "gear" if self._values["geared"] else "flywheel",
            "collar": "cheek" if cheek else "collar",
            "collar_size": "Width" if cheek else "Diameter",
            "if_none": "" if cheek else " (0 if there is none)",
        }

    def _ask_for_size(self, size: Size) -> None:
        may_be_zero = size.may_be_zero and not (
            size.key == "collar_length" and self._values["on_cheek"]
        )
        read = answers.number(quantities.SizeOrZero if may_be_zero else quantities.Size)
        self._ask(size.key, size.question.format(**self._words), read, size.hint, size.unknown)

    def _choose(self, key: str, question: str, default: bool | None) -> None:
        self._values[key] = self._dialogue.confirm(key, question, default)
        self._shown[key] = (question, "yes" if self._values[key] else "no")

    def _ask(
        self,
        key: str,
        question: str,
        read: Callable[[str], Any],
        hint: str = "",
        unknown: str | None = None,
    ) -> None:
        earlier, before = self._values, self._write()[1]

        def review(value: Any) -> list[str]:
            self._values = earlier | {key: value}
            try:
                remarks = answers.new_remarks(before, self._write()[1])
            finally:
                self._values = earlier
            if key == "stroke" and value < _SHORT_STROKE:
                remarks.append(f'{value:g} mm is a very short stroke. For inches, type {value:g}".')
            return remarks

        value = self._dialogue.ask(key, question, read, hint=hint, unknown=unknown, review=review)
        earlier[key] = value
        shown = value if isinstance(value, str) else "not known" if value is None else None
        self._shown[key] = (question, shown or significant(value, 7))

    def _ask_whether_it_matches(self) -> None:
        press, dialogue = self._write()[0], self._dialogue
        drawing = sized_sketch(press, find_layout(press))
        names = [re.split(r", | \(", question)[0] for question, _ in self._shown.values()]
        listing = [
            f"{number:>3} {shortened(name, 62) + ' ':.<64} {answer}"
            for number, (name, (_, answer)) in enumerate(
                zip(names, self._shown.values(), strict=True), start=1
            )
        ]
        dialogue.show(["", *listing, "", *drawing.lines, *(f" {key}" for key in drawing.key), ""])

        def read(text: str) -> str:
            if text.isdecimal():
                return list(self._shown)[read_choice(names)(text)]
            if not read_yes_or_no(text):
                raise UnreadableValue("Type the number of the answer that is wrong.")
            return ""

        question = "Does this match your press? Type yes, or a number to change"
        if wrong := dialogue.ask("matches", question, read):
            dialogue.forget("matches")
            dialogue.change(wrong)

    def _completed(self) -> dict[str, Any]:
        """Returns the answers so far, with a usual size for each one that is still to come."""
        optional = ("rated_force", "rated_at", "motor", "mass", "flywheel")
        stroke = self._values.get("stroke", _USUAL_STROKE)
        usual = {"stroke": stroke, "speed": float(f"{_USUAL_RAM_SPEED / (2 * stroke):.2g}")}
        values: dict[str, Any] = dict.fromkeys(optional) | usual | self._values
        rating = values["rated_force"]
        values["rating"] = rating and answers.number(quantities.Tonnage)(rating)
        for size in self._sizes:
            if size.key not in values:
                values[size.key] = float(f"{size.usual(values):.3g}")
        return values

    def _write(self, example: bool = False) -> tuple[Press, answers.Remarks]:
        values = self._completed()
        shaft = ShaftPlan(values)
        self._layout.build(shaft, values)
        self._file.replace(
            _template().render(values, name=self._name, shaft=shaft, example=example)
        )
        return self._read()

    def _read(self) -> tuple[Press, answers.Remarks]:
        path = self._file.path
        return answers.try_reading([self._file], lambda files: read_press_file(path, files).press)


@cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {"flow": flow, "tidy": tidy}
    return environment.get_template("asked-press.yaml.jinja")
