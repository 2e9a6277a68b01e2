"""The log that `init` builds up, with the drafts of the files that belong to it."""

import os
from pathlib import Path
from typing import Any

from press_fatigue.cli import progress
from press_fatigue.cli.init import TEMPLATES, read_template
from press_fatigue.cli.init.export_questions import Entry, look_as, look_at
from press_fatigue.cli.init.starter import (
    LOG_HEAD,
    MAX_PRESSES,
    as_key,
    name_press_file,
    write_entry,
    write_presses,
)
from press_fatigue.editing.log_file import LogText
from press_fatigue.editing.press_file import read_logs
from press_fatigue.editing.text_file import TextFile, save_changed
from press_fatigue.model.log import Log, TableEntry
from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.formats.files import is_own_csv
from press_fatigue.reading.inputs import beside, match_tables
from press_fatigue.reading.options import Options
from press_fatigue.reading.survey import Survey
from press_fatigue.reading.values.spelling import name_key

_ANY_LOAD = {
    "force": "1 kN",
    "thickness": "1 mm",
}  # marks the jobs of unknown dies while the log is tried


class ShopLog:
    """Nothing is written until `save`. The unchanged example of `init --no-ask` counts as new."""

    def __init__(self, folder: Path, template: str | None) -> None:
        file = TextFile(folder / "jobs.yaml")
        self.is_new = file.is_new or file.text == read_template("jobs")
        if self.is_new:
            file.replace(LOG_HEAD)
        self.text, self.path = LogText(file), file.path
        self._template, self._drafts = template or "press", list[TextFile]()

    @property
    def entries(self) -> list[TableEntry]:
        jobs = self.text.get("jobs")
        return [*self.text.tables, *([TableEntry(jobs)] if isinstance(jobs, str) else [])]

    def find_files(self, entry: TableEntry) -> list[Path]:
        dies = self.text.get("dies")
        die_table = isinstance(dies, str) and os.path.realpath(beside(self.path, dies))
        paths = (path for path in match_tables(self.path, entry.file) if path.is_file())
        return [p for p in paths if os.path.realpath(p) != die_table and not is_own_csv(p)]

    def reads(self, source: Path) -> bool:
        paths = (path for entry in self.entries for path in self.find_files(entry))
        return os.path.realpath(source) in map(os.path.realpath, paths)

    def add_table(self, entry: Entry) -> None:
        if self.text.tables or not self.is_new:
            self.text.append(["tables"], entry)
            return
        names = _press_names(self._look(TableEntry(**entry)))
        if len(names) > MAX_PRESSES:
            raise Place(entry["file"]).refusal(f"Its column of presses has {len(names):,} names.")
        files: dict[str, str] = {}
        for name in names or [""]:
            files[name] = self._draft_press_file(name)
        lines = [*write_presses(files), "", "tables:", *write_entry(entry)]
        self.text.file.replace(LOG_HEAD + "".join(f"{line}\n" for line in lines))
        self.text = LogText(self.text.file)

    def find_press_names(self) -> list[str]:
        """Returns the presses that the tables name."""
        entries = [entry for entry in self.entries if not entry.press]
        return _press_names([table for entry in entries for table in self._look(entry)])

    def add_presses(self, names: list[str]) -> None:
        known = {*map(name_key, self.text.presses)}
        for name in (name for name in names if name_key(name) not in known):
            key = ["presses", as_key(name)] if name else ["press"]
            self.text.set(key, self._draft_press_file(name))

    def name_single_press(self, name: str) -> None:
        """Turns the log's one press into the first of several."""
        self.text.set(["presses"], {as_key(name): self.text.get("press")})
        self.text.remove(["press"])

    def read(self, changes: dict[str, Any] | None = None) -> list[Log]:
        """Reads the log with any load for unknown dies, and with `changes` to its last table."""
        trial = LogText(self.text.file.copy())
        if not trial.get("other_dies"):
            trial.set(["other_dies"], _ANY_LOAD)
        for name, path in trial.press_files.items():
            if any(draft.path == path and draft.is_new for draft in self._drafts):
                template = str(TEMPLATES / f"{self._template}.yaml")
                trial.set(["presses", name] if name else ["press"], template)
        for key, value in (changes or {}).items():
            trial.set(["tables", len(trial.tables) - 1, key], value)
        with progress.busy("Reading") as advance:
            return read_logs(self.path, Options(progress=advance), [trial.file])

    def undo(self, earlier: LogText) -> None:
        self.text, self._drafts = earlier, []

    def save(self) -> None:
        save_changed([*self._drafts, self.text.file])
        self._drafts = []

    def _look(self, entry: TableEntry) -> list[Survey]:
        if not entry.columns:
            return [look_at(path) for path in self.find_files(entry)]
        return [look_as(p, entry.columns, entry.row == "stroke") for p in self.find_files(entry)]

    def _draft_press_file(self, name: str) -> str:
        """Returns the name of a press's file. A file that is there already is never replaced."""
        taken = [path.name for path in self.text.press_files.values()]
        taken += [draft.path.name for draft in self._drafts]
        file = name_press_file(name, taken) if name else "press.yaml"
        self._drafts.append(TextFile(self.path.with_name(file), read_template(self._template)))
        return file


def _press_names(tables: list[Survey]) -> list[str]:
    return list({name_key(name): name for table in tables for name in table.presses}.values())
