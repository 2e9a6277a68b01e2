"""Enters what has happened to a shaft in its press file.

Each function edits the draft of the file, and returns what the user should know about the entry.
"""

import datetime
from typing import Any

from press_fatigue.editing.press_file import PressFile
from press_fatigue.model.notes import Note
from press_fatigue.model.shaft import Hardness, Incident, Inspection

_OLD_SHAFT = "old shaft: "


def record_test(file: PressFile, test: Inspection) -> list[Note]:
    shaft = file.press.shaft
    if test in shaft.inspections:
        return [Note("recorded-before", f"This test of {test.date} is recorded already.")]
    entry = {"date": test.date, "result": test.result, "straight": test.straight, "note": test.note}
    file.append("inspections", _without_blanks(entry), test)
    notes = _warn_of_old_shaft(file, test.date)
    since = shaft.installed or datetime.date.min
    cracks = [t.date for t in shaft.inspections if t.result == "cracked" and t.date >= since]
    if cracks and test.result == "clean":
        message = (
            f"The crack of {cracks[-1]} still counts. If the shaft has been replaced, record "
            f"new-shaft. If that entry was a mistake, delete it in {file.file.path}."
        )
        notes.append(Note("earlier-crack", message))
    return notes


def record_incident(file: PressFile, incident: Incident, typed_force: str | None) -> list[Note]:
    if incident in file.press.shaft.incidents:
        message = (
            f"This incident of {incident.date} is recorded already. If it happened twice, give the "
            "second one a different --note."
        )
        return [Note("recorded-before", message)]
    entry = {"date": incident.date, "force": typed_force, "note": incident.note}
    file.append("incidents", _without_blanks(entry), incident)
    return _warn_of_old_shaft(file, incident.date)


def record_hardness(file: PressFile, hardness: Hardness) -> list[Note]:
    if hardness == file.press.shaft.hardness:
        return [Note("recorded-before", f"The hardness of {hardness} is recorded already.")]
    file.set("hardness", str(hardness), hardness)
    return []


def record_new_shaft(file: PressFile, date: datetime.date) -> list[Note]:
    """Sets the day of installation, and removes the facts that belonged to the old shaft."""
    press, before = file.press, file.press.shaft.installed
    if date == before:
        return [Note("recorded-before", f"The new shaft of {date} is recorded already.")]
    file.set("installed", date, date)
    if before is not None and date < before:
        message = f"{date} is taken as a correction of {before}, and not as another new shaft."
        return [Note("date-corrected", message)]
    for path, given in (
        ("prior_hours", press.prior_hours),
        ("shaft.hardness", press.shaft.hardness),
        ("shaft.material.measured", press.shaft.material.measured),
    ):
        if given:
            file.remove(path, _OLD_SHAFT)
    message = (
        "The new shaft is taken to have the sizes and the steel of the old one. If they differ, "
        f"correct them in {file.file.path}."
    )
    return [Note("same-sizes", message)]


def _without_blanks(entry: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in entry.items() if value}


def _warn_of_old_shaft(file: PressFile, date: datetime.date) -> list[Note]:
    installed = file.press.shaft.installed
    if installed is None or date >= installed:
        return []
    message = (
        f"{date} is before the present shaft was installed on {installed}, so it has no effect."
    )
    return [Note("earlier-shaft", message)]
