"""The order of the questions of `init`: the record, each press, and the dies.

What is left to ask is told from the shop's own files, so the same steps serve the first day, a run
that was interrupted, and the next month.
"""

import datetime
import sys
from pathlib import Path

import numpy as np

from press_fatigue.cli.init.dialogue import Dialogue, Skipped
from press_fatigue.cli.init.die_list import DieList
from press_fatigue.cli.init.export_questions import look_at
from press_fatigue.cli.init.press_questions import ask_for_press, read_press
from press_fatigue.cli.init.shop_log import ShopLog
from press_fatigue.cli.init.starter import relative_name, shell_word
from press_fatigue.cli.init.table_questions import add_new_presses, ask_for_table
from press_fatigue.editing.die_table import new_die_table
from press_fatigue.editing.text_file import TextFile, save_changed
from press_fatigue.model.log import Log
from press_fatigue.reading.diagnostics import InputError, UnreadableValue
from press_fatigue.reading.formats.files import is_own_csv, is_table
from press_fatigue.wording import list_some

INTERRUPTED = 130  # the exit status that shells give to Ctrl-C
_EMPTY_RECORD = "production.csv"
_WELCOME = (
    "Press Enter to take an answer in [brackets]. Type ? if you do not know, back to change your "
    "last answer, or skip to leave a press or a die for later. Ctrl-C stops, and your answers "
    "are kept."
)


def interview(folder: Path, source: Path | None, template: str | None) -> int:
    """Returns the exit status."""
    dialogue = Dialogue(folder)
    try:
        _Interview(dialogue, folder, template).run(source)
    except (KeyboardInterrupt, EOFError) as stop:
        print()
        dialogue.tell(f"Your answers are kept. To go on, run: {_init_command(folder)}")
        return INTERRUPTED if isinstance(stop, KeyboardInterrupt) else 2
    return 0


def _init_command(folder: Path) -> str:
    where = "" if folder == Path() else f" {shell_word(folder)}"
    return f"press-fatigue init{where}{'' if sys.stdin.isatty() else ' --ask'}"


class _Interview:
    def __init__(self, dialogue: Dialogue, folder: Path, template: str | None) -> None:
        self._dialogue, self._folder, self._template = dialogue, folder, template
        self._log = ShopLog(folder, template)

    def run(self, source: Path | None) -> None:
        if source is not None:
            look_at(source)  # a file that cannot be read is an error before any question
        self._dialogue.tell(_WELCOME)
        self._add_record(source)
        if self._log.is_new:
            return
        try:
            logs = self._log.read()
        except InputError:
            self._ask_for_presses([])
            logs = self._log.read()  # it may have been corrected meanwhile
        else:
            if self._ask_for_presses(logs):
                logs = self._log.read()
        entries = self._log.entries
        counts = {key for entry in entries for key in entry.columns}
        by_pieces = bool(counts & {"pieces", "good_pieces"}) and "strokes" not in counts
        DieList(self._dialogue, self._log.text, logs, by_pieces).ask()
        self._conclude(logs)

    def _add_record(self, source: Path | None) -> None:
        """Adds the table to the log unless the log reads it already, and adds new presses."""
        dialogue, kept = self._dialogue, self._dialogue.kept("source").get("path")
        if source is None and kept and (self._folder / kept).is_file():
            source = self._folder / kept
        try:
            if source is None and self._log.is_new:
                source = dialogue.run("file", "Your production record", self._ask_for_file)
            if source is not None and not self._log.reads(source):
                self._add_table(source)
            elif self._log.is_new:
                self._start_empty_record()
            else:
                dialogue.run("presses", "", lambda: add_new_presses(dialogue, self._fresh_log()))
            self._log.save()
        except Skipped:
            dialogue.tell("No record was added.")
        dialogue.close("file", "source", "table", "presses")
        self._fresh_log()

    def _fresh_log(self) -> ShopLog:
        """Drops all drafts, since the questions that led to them may be asked again."""
        self._log = ShopLog(self._folder, self._template)
        return self._log

    def _add_table(self, source: Path) -> None:
        dialogue, name = self._dialogue, relative_name(source, self._folder)
        if dialogue.kept("source").get("path") != name:
            dialogue.close("table")
            dialogue.keep("source", "path", name)
        title = f"Your record: {source.name}"
        dialogue.run("table", title, lambda: ask_for_table(dialogue, self._fresh_log(), source))

    def _ask_for_file(self) -> Path | None:
        tables = [
            p for p in sorted(self._folder.glob("[!.~]*")) if is_table(p) and not is_own_csv(p)
        ]

        def read(text: str) -> Path | None:
            if text.lower() == "none":
                return None
            name = Path(text.strip("'\"")).expanduser()  # a file that is dragged in gets quotes
            path = name if name.exists() else self._folder / name
            try:
                look_at(path)
            except InputError as error:
                raise UnreadableValue(str(error)) from None
            return path

        self._dialogue.say("This is a CSV or XLSX file that says which dies ran, and how much.")
        default = tables[0].name if len(tables) == 1 else ""
        question = "Name of that file, or none if you have no record yet"
        return self._dialogue.ask("file", question, read, default=default)

    def _start_empty_record(self) -> None:
        record = TextFile(self._folder / _EMPTY_RECORD, "\ufeffDate,Die,Strokes\r\n")
        dies = TextFile(self._folder / "dies.csv", new_die_table())
        save_changed([record, dies])
        self._log.add_table({"file": _EMPTY_RECORD, "columns": {}})
        self._log.text.set(["dies"], dies.path.name)

    def _ask_for_presses(self, logs: list[Log]) -> bool:
        """Returns whether there was any press to ask about."""
        files = self._log.text.press_files
        examples = {
            path: name for name, path in reversed(files.items()) if read_press(path).example
        }
        finished = {name: path for name, path in files.items() if path not in examples}
        first_days = {log.machine: _first_day(log) for log in logs}
        for number, (path, name) in enumerate(reversed(examples.items()), start=1):
            count = f" ({number} of {len(examples)})" if len(examples) > 1 else ""
            title = name if name.lower().startswith("pres") else f"Press {name}"
            ask_for_press(
                self._dialogue,
                name,
                path,
                title=f"{title if name else 'Your press'}{count}",
                others=finished,
                first_day=first_days.get(name),
                template=self._template,
            )
            finished |= {} if read_press(path).example else {name: path}
        return bool(examples)

    def _conclude(self, logs: list[Log]) -> None:
        dialogue, log = self._dialogue, shell_word(self._log.path)
        dialogue.heading("Done")
        if examples := [each.machine or "your press" for each in logs if each.press.example]:
            dialogue.tell(f"The sizes of {list_some(examples, 10)} are still an example.")
            dialogue.tell(f"Once you have measured, run: {_init_command(self._folder)}")
        if not any((each.sources and each.sources[0].rows) or len(each.jobs) for each in logs):
            record = self._folder / self._log.entries[0].file if self._log.entries else log
            dialogue.tell(f"Your record has no jobs yet. Enter them in {record}, and then run:")
            print(f"  {_init_command(self._folder)}")
            return
        dialogue.tell("For the verdict, and a page to print and sign, run:")
        print(f"  press-fatigue assess {log} --html {shell_word(self._folder / 'report.html')}")


def _first_day(log: Log) -> datetime.date | None:
    days = log.jobs.date[~np.isnat(log.jobs.date)]
    return days.min().item() if len(days) else None
