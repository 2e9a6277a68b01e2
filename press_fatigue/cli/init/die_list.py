"""Goes through the dies of a log, and writes each into the die table once it is described."""

import datetime
import itertools
import math
import os
from collections import Counter, defaultdict
from functools import partial

from msgspec import Struct

from press_fatigue.cli.init import answers
from press_fatigue.cli.init.dialogue import Dialogue, Skipped
from press_fatigue.cli.init.die_questions import DieQuestions, Stopped
from press_fatigue.cli.init.die_trial import DieTrial
from press_fatigue.cli.init.press_questions import is_template
from press_fatigue.editing.die_table import DieTable, Row, new_die_table
from press_fatigue.editing.log_file import LogText
from press_fatigue.editing.text_file import TextFile, save_changed
from press_fatigue.mechanics.stages import calculate_force
from press_fatigue.model import quantities
from press_fatigue.model.arrays import filled
from press_fatigue.model.log import Log
from press_fatigue.reading.diagnostics import Place, UnreadableValue
from press_fatigue.reading.formats.files import CSV_SUFFIXES
from press_fatigue.reading.inputs import beside
from press_fatigue.reading.values.spelling import fold, name_key, suggestion
from press_fatigue.wording import counted, list_some, percent, quoted


class DieUse(Struct):
    """What the log says about a die."""

    name: str
    strokes: float
    presses: list[Log]  # the one on which it ran most comes first
    has_load: bool


def find_dies(logs: list[Log]) -> list[DieUse]:
    """Returns the dies of all jobs, with the most strokes first. A job may have the die ""."""
    strokes: dict[str, Counter[int]] = defaultdict(Counter)
    names, unloaded = dict[str, str](), set[str]()
    for number, log in enumerate(logs):
        jobs = log.jobs
        speed = filled(jobs.strokes_per_minute, log.press.strokes_per_minute)
        counts = filled(jobs.strokes, 60 * jobs.hours * speed).tolist()
        for die, name, count, assumed in zip(
            jobs.die, jobs.name, counts, jobs.assumed_load, strict=True
        ):
            key = name_key(text := die or (name if assumed else ""))
            names.setdefault(key, text)
            strokes[key][number] += count
            unloaded |= {key} if assumed else set()
    dies = [
        DieUse(names[key], by.total(), [logs[n] for n, _ in by.most_common()], key not in unloaded)
        for key, by in strokes.items()
    ]
    return sorted(dies, key=lambda die: -die.strokes)


class DieList:
    def __init__(self, dialogue: Dialogue, log: LogText, logs: list[Log], by_pieces: bool) -> None:
        """`by_pieces` says that the shop's record counts pieces, and not strokes."""
        self._dialogue, self._log, self._logs, self._by_pieces = dialogue, log, logs, by_pieces
        self._dies, self._material = find_dies(logs), ""
        self._heaviest = max(map(_heaviest_job, logs), default=(0.0, ""))
        known = [log.jobs.thickness[~log.jobs.assumed_load] for log in logs]
        self._thickest = max((float(filled(t, 0.0).max(initial=0)) for t in known), default=0.0)
        name = log.get("dies") or _find_free_name(log)
        path = beside(log.path, name) if isinstance(name, str) else None
        self._table = None
        if path and path.suffix.lower() in CSV_SUFFIXES:
            self._table = DieTable(TextFile(path, new_die_table()))

    def ask(self) -> None:
        table = self._table
        if table is None:
            if self._unknown:
                names = list_some([quoted(die.name) for die in self._unknown], 10)
                self._dialogue.tell(
                    f"Your dies are not in a CSV file. Please add {names} yourself."
                )
            return
        new = [die for die in self._unknown if die.name and not table.find_rows(die.name)]
        is_update = bool(table.names)
        is_finished = self._ask_for_each(table, new)
        while is_update and is_finished and self._offer_changes(table):
            pass
        if self._unknown and not self._log.get("other_dies"):
            self._ask_for_other_dies()

    @property
    def _unknown(self) -> list[DieUse]:
        return [die for die in self._dies if not die.has_load]

    def _ask_for_each(self, table: DieTable, dies: list[DieUse]) -> bool:
        """Returns False if the user stops before the last die."""
        if len(dies) > 1:
            self._dialogue.heading("The dies")
            self._dialogue.tell(
                f"The force of {counted(len(dies), 'die')} is not known. Those with the most "
                "strokes come first, but a heavy die matters even if it seldom runs. Type ? for a "
                "die that you do not know, or stop to leave all the others for later."
            )
        for number, die in enumerate(dies):
            where = list_some([log.machine for log in die.presses if log.machine])
            title = (
                f"Die {die.name} ({number + 1} of {len(dies)}): {counted(die.strokes, self._unit)}"
            )
            try:
                self._describe(table, die, title + (f" on {where}" if where else ""))
            except Stopped:
                for other in dies[number:]:
                    table.add(other.name)
                self._save(table)
                return False
        return True

    @property
    def _unit(self) -> str:
        return "piece" if self._by_pieces else "stroke"

    def _describe(
        self, table: DieTable, die: DieUse, title: str, since: datetime.date | None = None
    ) -> None:
        part, trial = f"die {die.name} {since or ''}", DieTrial(self._log, die.presses[0].machine)
        rated = [log for log in die.presses if not is_template(log.press)]
        questions = DieQuestions(self._dialogue, trial, self._by_pieces, self._material)
        rows: list[Row] = []
        try:
            rows = self._dialogue.run(part, title, partial(questions.ask, rated))
        except Skipped:
            part = ""  # its answers so far are kept
        if rows or not since:
            table.add(die.name, [row | {"from": str(since)} if since else row for row in rows])
        if rows:
            outcome = trial.calculate(rows)
            force, self._thickest = outcome.force, max(self._thickest, outcome.thickness)
            _check_written(table, trial, die.name, force)
            die.has_load, self._material = True, rows[0].get("material", self._material)
            self._heaviest = max(self._heaviest, (force, die.name))
        self._save(table)
        self._dialogue.close(part)

    def _save(self, table: DieTable) -> None:
        if not self._log.get("dies"):
            self._log.set(["dies"], table.file.path.name)
        save_changed([table.file, self._log.file])

    def _offer_changes(self, table: DieTable) -> bool:
        """Returns False once the user has nothing more to enter."""
        dialogue = self._dialogue
        blank = [die for die in self._unknown if die.name and not table.has_load(die.name)]
        choices = {"No, that is all": "", "A die has been changed": "changed"}
        choices["Add a die that has not run yet"] = "new"
        if blank:
            choices[f"Describe the {counted(len(blank), 'die')} of unknown force"] = "blank"

        def ask() -> tuple[str, str, datetime.date | None]:
            choice = dialogue.choose("what", "Is there anything else about the dies?", choices, 1)
            if choice not in ("changed", "new"):
                return choice, "", None
            name = dialogue.ask("name", "Name of the die", partial(_read_name, table, choice))
            return (
                choice,
                name,
                _ask_for_day(dialogue, table, name) if choice == "changed" else None,
            )

        try:
            choice, name, since = dialogue.run("dies", "Other changes", ask)
            if choice == "blank":
                self._ask_for_each(table, blank)
            elif choice:
                used = (die for die in self._dies if name_key(die.name) == name_key(name))
                die = next(used, DieUse(name, 0, self._logs, False))
                self._describe(
                    table, die, f"Die {name}" + (f" from {since}" if since else ""), since
                )
        except (Skipped, Stopped):
            choice = ""
        dialogue.close("dies")
        return bool(choice)

    def _ask_for_other_dies(self) -> None:
        dialogue, (force, heaviest) = self._dialogue, self._heaviest
        share = sum(die.strokes for die in self._unknown) / (
            sum(d.strokes for d in self._dies) or 1
        )
        names = list_some([die.name or "jobs without a die" for die in self._unknown], 5)
        default = f"{math.ceil(force / 1e3)} kN" if force else ""

        def ask() -> dict[str, str]:
            dialogue.say(
                f"The force is not known for {names} ({percent(share)} of the work). Please guess "
                "one force for all such dies, and guess high. The report will call it a guess."
                + (f" Your heaviest known die, {heaviest}, needs {default}." if heaviest else "")
            )
            read = answers.as_typed(answers.number(quantities.Tonnage))
            hint = "Without it there is no verdict. About 70 % of the rating is a usual guess."
            question = "Force, such as 250 kN or 25 tonne"
            guess = {"force": dialogue.ask("force", question, read, hint=hint, default=default)}
            question, size = "Their thickest sheet, in mm", answers.number(quantities.Size)
            trial = DieTrial(self._log, self._unknown[0].presses[0].machine)

            def review(thickness: float) -> list[str]:
                outcome = trial.calculate([guess | {"thickness": f"{thickness} mm"}])
                return answers.new_remarks({}, outcome.remarks)

            thickest = f"{self._thickest:g}" if self._thickest else ""
            thickness = dialogue.ask("thickness", question, size, default=thickest, review=review)
            return guess | {"thickness": f"{thickness} mm"}

        try:
            guess = dialogue.run("other dies", "Dies of unknown force", ask)
        except Skipped:
            return
        self._log.set(["other_dies"], guess)
        save_changed([self._log.file])
        dialogue.close("other dies")


def _find_free_name(log: LogText) -> str:
    """A file that the log does not name as its die table is never edited."""
    names = itertools.chain(["dies.csv"], (f"dies-{n}.csv" for n in itertools.count(2)))
    return next(name for name in names if not os.path.lexists(log.path.with_name(name)))


def _heaviest_job(log: Log) -> tuple[float, str]:
    jobs = log.jobs.take(~log.jobs.assumed_load & ~log.jobs.incident)
    forces = filled(filled(jobs.force, calculate_force(jobs, log.analysis.shear_ratio)), 0.0)
    return max(zip(forces.tolist(), jobs.die.tolist(), strict=True), default=(0.0, ""))


def _check_written(table: DieTable, trial: DieTrial, die: str, force: float) -> None:
    """The table must give the force that the user has seen."""
    try:
        fault = "" if math.isclose(trial.calculate_from_table(table.file, die), force) else "?"
    except UnreadableValue as error:
        fault = str(error)
    if fault:
        message = f"Die {quoted(die)} cannot be added safely. Please add it in a spreadsheet."
        raise Place(str(table.file.path)).refusal(f"{message} {fault}".removesuffix(" ?"))


def _read_name(table: DieTable, choice: str, name: str) -> str:
    if choice == "new" and table.has_load(name):
        raise UnreadableValue(f"The die {quoted(name)} is described already.")
    if choice == "changed" and not table.has_load(name):
        known = {fold(die): die for die in table.names if table.has_load(die)}
        hint = suggestion(name, known, "Type back to add it as a new die.")
        raise UnreadableValue(f"No die {quoted(name)} is described yet. {hint}")
    return name


def _ask_for_day(dialogue: Dialogue, table: DieTable, die: str) -> datetime.date:
    earlier = [answers.read_day(row["from"]) for row in table.find_rows(die) if "from" in row]

    def read(text: str) -> datetime.date:
        if (day := answers.past_day(text)) <= max(earlier, default=datetime.date.min):
            raise UnreadableValue(f"Its last change was on {max(earlier)}. Give a later day.")
        return day

    dialogue.say("Its earlier jobs keep the force that it had then.")
    return dialogue.ask("from", "First day on which it ran in its new form", read, default="today")
