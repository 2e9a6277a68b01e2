"""Adds a shop's table to its log, and asks about whatever the reader finds unclear in it."""

from pathlib import Path
from typing import Any

from msgspec import Struct, to_builtins

from press_fatigue.cli.init.dialogue import Dialogue, Skipped
from press_fatigue.cli.init.export_questions import (
    ColumnQuestions,
    Entry,
    ask_for_pattern,
    look_at,
)
from press_fatigue.cli.init.shop_log import ShopLog
from press_fatigue.editing.log_file import LogText
from press_fatigue.model.log import Source, TableEntry
from press_fatigue.reading.diagnostics import InputError
from press_fatigue.wording import counted, list_some

_DATE_ORDERS = {"day, month, year": "dmy", "month, day, year": "mdy", "year, month, day": "ymd"}
_DECIMAL_MARKS = {"a comma, as in 1,5": ",", "a point, as in 1.5": "."}
_SKIPPED = {"total": "totals", "idle": "idle", "duplicate": "duplicates", "text": "text"}


class _Reading(Struct):
    """What came of one try to read the log."""

    errors: list[str]
    codes: set[str]  # of its warnings and doubts
    sources: list[Source]

    @classmethod
    def of(cls, log: ShopLog, changes: dict[str, Any] | None = None) -> "_Reading":
        try:
            presses = log.read(changes)
        except InputError as error:
            return cls(str(error).split("\n"), set(), [])
        codes = {note.code for press in presses for note in (*press.warnings, *press.doubts)}
        return cls([], codes, [source for press in presses for source in press.sources])

    def period(self, paths: list[Path]) -> tuple[str, str] | None:
        names = {path.name for path in paths}
        own = [s for s in self.sources if Path(s.file).name in names and s.first_date]
        firsts, lasts = [str(s.first_date) for s in own], [str(s.last_date) for s in own]
        return (min(firsts), max(lasts)) if own else None


def ask_for_table(dialogue: Dialogue, log: ShopLog, source: Path) -> None:
    """Adds the table to the draft of the log."""
    like = _find_entry_like(log, source)
    if like is None:
        entry = ColumnQuestions(dialogue, source).ask()
        entry |= _ask_for_press(dialogue, log, entry)
    else:
        dialogue.say(f"It has the same columns as {log.entries[like].file}.")
        entry = _as_written(log.entries[like])
    before = LogText(log.text.file.copy())
    log.add_table(entry | {"file": ask_for_pattern(dialogue, source, log.path)})
    add_new_presses(dialogue, log)
    _offer_die_table(dialogue, log)
    reading = _Reading.of(log)
    if like is not None and _ask_whether_it_replaces(dialogue, log, like, reading):
        pattern = log.text.tables[-1].file
        log.undo(before)
        log.text.set(["tables", like, "file"], pattern)
        add_new_presses(dialogue, log)
        _tell_what_was_read(dialogue, _Reading.of(log), source)
        return
    for key, value in _ask_for_settings(dialogue, log, reading).items():
        log.text.set(["tables", len(log.text.tables) - 1, key], value)
        reading = _Reading.of(log)
    _tell_what_was_read(dialogue, reading, source)


def add_new_presses(dialogue: Dialogue, log: ShopLog) -> None:
    names = log.find_press_names()
    if "" in log.text.presses and len(names) > 1:
        question = "Your record names several presses. Which is the one that you have described?"
        log.name_single_press(dialogue.choose("described", question, {n: n for n in names}))
    if not log.text.presses:
        log.add_presses([""])
    elif "" not in log.text.presses:
        log.add_presses(names)


def _offer_die_table(dialogue: Dialogue, log: ShopLog) -> None:
    path = log.path.with_name("dies.csv")
    is_there = path.is_file() and not log.text.get("dies") and not log.reads(path)
    if is_there and dialogue.confirm("dies", f"Is {path.name} your table of dies?", default=True):
        log.text.set(["dies"], path.name)


def _find_entry_like(log: ShopLog, source: Path) -> int | None:
    """Finds an earlier table with the same columns. One for a single press is no model."""
    headers = {column.header for column in look_at(source).headers}
    for index, entry in enumerate(log.text.tables):
        named = {header for names in entry.columns.values() for header in names}
        if named and named <= headers and not entry.press:
            return index
    return None


def _as_written(entry: TableEntry) -> Entry:
    defaults = to_builtins(TableEntry(""))
    written: Entry = {k: v for k, v in to_builtins(entry).items() if v != defaults[k]}
    columns = {key: h[0] if len(h) == 1 else list(h) for key, h in entry.columns.items()}
    return {k: list(v) if isinstance(v, tuple) else v for k, v in written.items()} | {
        "columns": columns
    }


def _ask_for_press(dialogue: Dialogue, log: ShopLog, entry: Entry) -> Entry:
    names = [name for name in log.text.presses if name]
    if "press" in entry["columns"] or len(names) < 2:
        return {}
    question = "It has no column of presses. Which press is it about?"
    return {"press": dialogue.choose("press", question, {name: name for name in names})}


def _ask_whether_it_replaces(
    dialogue: Dialogue, log: ShopLog, like: int, reading: _Reading
) -> bool:
    """Equal rows count once only within one entry, so two entries must not share any days."""
    tables = log.text.tables
    old, new = (reading.period(log.find_files(tables[index])) for index in (like, -1))
    if not old or not new or new[0] > old[1] or new[1] < old[0]:
        return False
    dialogue.say(
        f"It runs from {new[0]} to {new[1]}, and the earlier record from {old[0]} to {old[1]}."
    )
    if new[0] <= old[0] and new[1] >= old[1]:
        question = "Does it hold all the earlier rows again, so that it replaces them?"
        if dialogue.confirm("replaces", question):
            return True
    dialogue.say(
        f"A row that is in both would count twice. To avoid that, answer no, and save the file "
        f"under a name like {tables[like].file}."
    )
    if not dialogue.confirm("overlap", "Are its rows all new?"):
        raise Skipped
    return False


def _ask_for_settings(dialogue: Dialogue, log: ShopLog, reading: _Reading) -> Entry:
    """Asks for a setting only if the table needs it."""

    def has_fewer_errors(changes: Entry) -> bool:
        if not reading.errors:
            return False
        return not {*reading.errors} <= {*_Reading.of(log, changes).errors}

    settings: Entry = {}
    labels = [key for key in ("die", "press", "date") if key in log.text.tables[-1].columns]
    if labels and ("empty-die" in reading.codes or has_fewer_errors({"fill_down": labels})):
        question = f"Does an empty {' or '.join(labels)} mean the same as in the row above?"
        if dialogue.confirm("fill", question):
            settings["fill_down"] = labels
            reading = _Reading.of(log, settings)
    if has_fewer_errors(settings | {"decimal": ","}):
        settings["decimal"] = dialogue.choose(
            "decimal", "Which is its decimal mark?", _DECIMAL_MARKS
        )
        reading = _Reading.of(log, settings)
    if reading.codes & {"unclear-date", "year-first"}:
        settings["date_order"] = dialogue.choose(
            "order", "How are its dates written?", _DATE_ORDERS
        )
    return settings


def _tell_what_was_read(dialogue: Dialogue, reading: _Reading, source: Path) -> None:
    if reading.errors:
        dialogue.say("Some rows cannot be read. Please correct them in the file, and save it:")
        for error in reading.errors[:5]:
            dialogue.say(error, "  ")
        if not dialogue.confirm("errors", "Go on with the presses meanwhile?", default=True):
            dialogue.restart()
        return
    own = [s for s in reading.sources if Path(s.file).name == source.name]
    period = reading.period([source])
    skipped = {
        word: max((s.skipped.get(key, 0) for s in own), default=0) for key, word in _SKIPPED.items()
    }
    left_out = list_some([f"{count:,} as {word}" for word, count in skipped.items() if count], 4)
    dialogue.say(
        f"Read {counted(sum(s.used for s in own), 'row')}"
        + (f", from {period[0]} to {period[1]}" if period else "")
        + (f". Left out: {left_out}." if left_out else ".")
    )
