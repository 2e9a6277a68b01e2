"""Reads what was typed for `record`, enters it, and shows the result."""

import datetime
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Literal

import numpy as np
from msgspec import structs

from press_fatigue.assessment.log import Assessment
from press_fatigue.cli import output, progress
from press_fatigue.cli.init.answers import past_day
from press_fatigue.editing import records
from press_fatigue.editing.press_file import SHARED, PressFile, read_logs
from press_fatigue.editing.text_file import save_changed
from press_fatigue.model.log import Log
from press_fatigue.model.notes import Note
from press_fatigue.model.quantities import Tonnage
from press_fatigue.model.shaft import Incident, Inspection
from press_fatigue.reading.blocks import read_choice
from press_fatigue.reading.diagnostics import InputError, Place, UnreadableValue, as_text
from press_fatigue.reading.options import Options
from press_fatigue.reading.values.quantities import read_option
from press_fatigue.reading.values.shaft_steels import read_hardness
from press_fatigue.reports import terminal
from press_fatigue.reports.blocks import printable
from press_fatigue.reports.conclusion import conclusion
from press_fatigue.wording import counted

Entry = Callable[[PressFile], list[Note]]
_UNLOGGED_DAYS = 30  # a longer time between a new shaft and the log's first job may hide work


def test(date: str | None, result: str, straight: bool, note: str) -> Entry:
    found = read_choice("--result", result, Literal["clean", "cracked"])
    return partial(records.record_test, test=Inspection(_day(date), found, straight, as_text(note)))


def incident(date: str | None, force: str | None, note: str) -> Entry:
    newtons = None if force is None else read_option("--force", force, Tonnage)
    happened = Incident(_day(date), newtons, as_text(note))
    return partial(records.record_incident, incident=happened, typed_force=force and force.strip())


def hardness(reading: str) -> Entry:
    try:
        return partial(records.record_hardness, hardness=read_hardness(reading))
    except UnreadableValue as fault:
        raise Place("hardness").refusal(str(fault)) from None


def new_shaft(date: str | None) -> Entry:
    return partial(records.record_new_shaft, date=_day(date))


def _day(typed: str | None) -> datetime.date:
    try:
        return past_day("today" if typed is None else typed)
    except UnreadableValue as fault:
        raise Place("--date").refusal(str(fault)) from None


def enter(entry: Entry, path: Path, options: Options) -> None:
    with progress.busy("Recording") as advance:
        options = structs.replace(options, progress=advance)
        press = PressFile(path, options)
        notes = entry(press)
        press.check()
        log = _read_draft(path, options, press, notes)
        result = Assessment(log) if log and len(log.jobs) else None
    lines = press.file.changed_lines()
    save_changed([press.file])

    print(printable(f"Changed {press.file.path}:") if lines else "Nothing was changed.")
    for sign, number, line in lines:
        print(printable(f"{number:>5} {sign} {line}"))
    output.write(["\n"])
    if log and lines and log.press.shaft.installed != press.press.shaft.installed:
        notes += _warn_of_new_shaft(log, press.file.path)
    output.warn([*notes, *(result.warnings if result else [])])
    if result:
        terminal.show([conclusion(result, alone=True)])
    elif log:
        print("There is no verdict yet, because the log has no jobs on this shaft.")


def _read_draft(path: Path, options: Options, press: PressFile, notes: list[Note]) -> Log | None:
    """Refuses an edit that makes the log unreadable. An error that it had before is only a note."""
    if options.machine and press.is_single:
        _check_machine(path, options)
    try:
        return read_logs(path, options, [press.file])[0]
    except InputError as error:
        if _try_to_read(path, options):
            cause = "Nothing was recorded, because the log would then have this error."
            raise InputError(f"{error}\n{cause}") from None
        message = f"There is no verdict, because the log has an error:\n{error}"
        notes.append(Note("no-verdict", message))
        return None


def _try_to_read(path: Path, options: Options) -> list[Log]:
    try:
        return read_logs(path, options)
    except InputError:
        return []


def _check_machine(path: Path, options: Options) -> None:
    """A log with one press may hold the jobs of several, which --machine tells apart."""
    logs = _try_to_read(path, structs.replace(options, machine=None))
    if logs:
        read_logs(path, options)  # refuses a name that no job has
    several = any(note.code == "several-presses" for log in logs for note in log.warnings)
    if several and not options.press:
        raise Place(str(path)).refusal(f"has one press file for several presses, {SHARED}")


def _warn_of_new_shaft(log: Log, press_file: Path) -> list[Note]:
    """Tells of work that may be counted for the wrong shaft."""
    installed, dates, notes = log.press.shaft.installed, log.jobs.date, []
    if undated := int(np.isnat(dates).sum()):
        message = (
            f"Jobs without a date still count for the new shaft, and the log has "
            f"{counted(undated, 'such job')}. If they ran on the old shaft, give them a date "
            f"before {installed}."
        )
        notes.append(Note("undated", message))
    if installed and undated < len(dates) and not log.press.prior_hours:
        first = dates[~np.isnat(dates)].min().item()
        if (first - installed).days > _UNLOGGED_DAYS:
            message = (
                f"The log has no job from {installed} to {first}. If the new shaft ran in that "
                f"time, give its hours as prior_hours in {press_file}."
            )
            notes.append(Note("unlogged-work", message))
    return notes
