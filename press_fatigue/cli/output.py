"""What every command writes: its warnings and its JSON."""

import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING

from press_fatigue.model.notes import Note
from press_fatigue.reports.terminal import tell
from press_fatigue.wording import list_some

if TYPE_CHECKING:
    from press_fatigue.assessment.log import Assessment
    from press_fatigue.assessment.planned_job import Plan
    from press_fatigue.model.log import Log


def warn(notes: Iterable[Note]) -> None:
    if messages := [note.message for note in notes]:
        tell("warning", "\n".join(messages))


def fleet_warnings(results: Iterable["Assessment | Plan"]) -> list[Note]:
    """Gives each warning once, with the logs that it is about."""
    logs: dict[Note, list[Log]] = {}
    for result in results:
        for note in result.warnings:
            logs.setdefault(note, []).append(result.log)
    return [
        note
        if note.message.startswith(about[0].file) and not (about[0].machine and len(about) == 1)
        else Note(note.code, f"{list_some([_title(log) for log in about])}: {note.message}")
        for note, about in logs.items()
    ]


def _title(log: "Log") -> str:
    return f"{log.machine} of {log.file}" if log.machine else log.file


def write(text: Iterable[str]) -> None:
    sys.stdout.writelines(text)
    sys.stdout.flush()
