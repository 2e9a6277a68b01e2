"""Asks what a die does, and shows the force that follows from the answers."""

import math
import re
from collections.abc import Callable, Sequence

from press_fatigue.cli.init import answers
from press_fatigue.cli.init.dialogue import Dialogue
from press_fatigue.cli.init.die_trial import DieTrial
from press_fatigue.editing.die_table import Row
from press_fatigue.model import quantities
from press_fatigue.model.log import Log
from press_fatigue.reading.diagnostics import UnreadableValue
from press_fatigue.reading.values.spelling import fold
from press_fatigue.wording import fixed, shortened

_KINDS = {
    "cut": "It punches or blanks",
    "bend": "It bends in a V",
    "draw": "It draws a round cup",
    "measured": "I know its force, from a monitor or the die's maker",
}


class Stopped(Exception):
    """The user leaves all remaining dies for later."""


class DieQuestions:
    def __init__(
        self, dialogue: Dialogue, trial: DieTrial, counts_pieces: bool, last_material: str
    ) -> None:
        self._dialogue, self._trial = dialogue, trial
        self._counts_pieces, self._last_material = counts_pieces, last_material

    def ask(self, presses: Sequence[Log]) -> list[Row]:
        """Returns the die's rows for the die table. There are none if its load is not known."""
        dialogue = self._dialogue
        dialogue.show([f"  {n} {text}" for n, text in enumerate(_KINDS.values(), start=1)])
        question = "What does it do? Type one number, or several such as 1 2"
        if (kinds := dialogue.ask("kinds", question, _read_kinds, unknown="")) is None:
            return []
        self._rows: list[Row] = [{}]
        self._kinds, self._remarks = kinds, answers.Remarks()
        self._ask_for_load(all(log.press.rated_at for log in presses) and bool(presses))
        if self._counts_pieces:
            self._ask("pieces_per_stroke", "Pieces made by one stroke", default="1")
        outcome = self._trial.calculate(self._rows)
        for text in (*outcome.warnings, _describe_force(outcome.force, presses)):
            dialogue.say(text, "  ")
        default = None if _is_too_much(outcome.force, presses) else True
        if not dialogue.confirm("right", "Is that right?", default):
            dialogue.restart()
        if outcome.remarks:  # the user has confirmed each of them
            self._rows[0]["checked"] = "true"
        return self._rows

    def _ask_for_load(self, has_rating_point: bool) -> None:
        """A force without a thickness acts at the rating point, so the press must have one."""
        kinds = self._kinds
        if "measured" in kinds:
            self._ask("force", "Its force, such as 250 kN or 25 tonne", _as_force)
        if kinds != {"measured"}:
            self._ask_for_material()
        unknown = "The flywheel and the motor are then not checked for this die."
        self._ask(
            "thickness",
            'Sheet thickness, such as 1.5 or 0.06"',
            unknown=unknown if kinds == {"measured"} and has_rating_point else None,
        )
        if "cut" in kinds:
            self._ask_for_holes()
        if "bend" in kinds:
            self._ask("bend_length", "Length of all its bends together")
            unknown = "It is taken as 8 times the thickness."
            self._ask("die_opening", "Width of the V", unknown=unknown)
        if "draw" in kinds:
            self._ask("draw_diameter", "Diameter of the cup")
            self._ask("blank_diameter", "Diameter of the flat blank")
            self._ask("draw_depth", "Depth of the cup")
        if kinds & {"bend", "draw"} and "measured" not in kinds:
            unknown = "Half of the drawing force is assumed." if "draw" in kinds else ""
            question = "Force of its blank holder, pads and springs, such as 20 kN"
            self._ask("added_force", question, _as_force, unknown=unknown)

    def _ask_for_material(self) -> None:
        def read(text: str) -> Row:
            is_strength = re.fullmatch(r"[\d., ]+(mpa|n/mm.|ksi|psi|kgf?/mm.)", text.lower())
            return {"tensile_strength" if is_strength else "material": text}

        def review(sheet: Row) -> list[str]:
            """Tries it on a plain hole, because a measured force would not need it."""
            plain = {"thickness": "1", "hole": "10"}
            return answers.new_remarks({}, self._trial.calculate([sheet | plain]).remarks)

        question = "Sheet material or strength, such as S235 or 400 MPa"
        hint, default = "`press-fatigue materials` lists the names.", self._last_material
        self._rows[0] |= self._dialogue.ask(
            "material", question, read, hint=hint, default=default, review=review
        )
        self._accept()

    def _ask_for_holes(self) -> None:
        self._dialogue.say(
            "A hole or a blank is a diameter such as 8, or square 10, rectangle 8x20, oval 4x20, "
            "or the length of the cut, as perimeter 250.",
            "  ",
        )
        self._ask("hole", "Hole or blank")
        while True:
            self._ask("punches", "How many of these are cut in one stroke?", default="1")
            self._rows.append({})
            if not self._ask("hole", "Another hole", _as_hole_or_none, default="none"):
                self._rows.pop()
                return

    def _ask(
        self,
        key: str,
        question: str,
        read: Callable[[str], str] = str,
        default: str = "",
        unknown: str | None = None,
    ) -> str | None:
        row = self._rows[-1 if key in ("hole", "punches") else 0]

        def review(text: str) -> list[str]:
            row[key] = text
            return self._review() if text else []

        name = f"{key} {len(self._rows)}" if key in ("hole", "punches") else key
        text = self._dialogue.ask(
            name, question, read, default=default, unknown=unknown, review=review
        )
        row.pop(key, None)
        if text:
            row[key] = text
            self._accept()
        return text

    def _review(self) -> list[str]:
        return answers.new_remarks(self._remarks, self._trial.calculate(self._completed()).remarks)

    def _accept(self) -> None:
        self._remarks = self._remarks | self._trial.calculate(self._completed()).remarks

    def _completed(self) -> list[Row]:
        """Returns the rows so far, with usual values for what they still need."""
        first, usual = self._rows[0], {"thickness": "1"}
        if not first.keys() & {"force", "hole", "bend_length", "draw_diameter"}:
            usual["hole"] = "perimeter 100"
        if "draw_diameter" in first:
            cup = answers.number(quantities.Size)(first["draw_diameter"])
            usual |= {"blank_diameter": f"{1.5 * cup:g}", "draw_depth": "1"}
        return [usual | first, *self._rows[1:]]


def _read_kinds(text: str) -> set[str]:
    if fold(text) == "stop":
        raise Stopped
    numbers = re.sub(r"[\s,+&]|and", "", text)
    if not re.fullmatch(f"[1-{len(_KINDS)}]+", numbers):
        raise UnreadableValue(f"Type numbers from 1 to {len(_KINDS)}, or ? if you do not know.")
    return {list(_KINDS)[int(number) - 1] for number in numbers}


_as_force = answers.as_typed(answers.number(quantities.TonnageOrZero))


def _as_hole_or_none(text: str) -> str:
    return "" if fold(text) in ("none", "no", "n", "0") else text


def _describe_force(force: float, presses: Sequence[Log]) -> str:
    """Gives the force beside the rating of each press, in the unit of that rating."""
    rated = [(log, rating) for log in presses if (rating := log.press.rated_force)]
    unit = rated[0][0].force_unit if rated else quantities.KILONEWTON
    shares = [
        f"{fixed(100 * force / rating)} % of the {fixed(rating / log.force_unit.newtons)} "
        f"{log.force_unit.name} of {shortened(log.machine or 'the press', 30)}"
        for log, rating in rated[:4]
    ]
    text = f"Force: {fixed(force / unit.newtons, 1)} {unit.name}."
    text += f" That is {', and '.join(shares)}." if shares else ""
    return text + (" This is MORE than the rating." if _is_too_much(force, presses) else "")


def _is_too_much(force: float, presses: Sequence[Log]) -> bool:
    return any(force > (log.press.rated_force or math.inf) for log in presses)
