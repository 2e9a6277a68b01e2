"""Replaces a press file that is still an example with the answers about that press."""

import datetime
import hashlib
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from msgspec import structs

from press_fatigue.cli.init import TEMPLATES
from press_fatigue.cli.init.dialogue import Dialogue, Skipped
from press_fatigue.cli.init.layouts import LAYOUTS
from press_fatigue.cli.init.machine_questions import MachineQuestions
from press_fatigue.cli.init.past_questions import ask_for_past, write_past
from press_fatigue.editing.text_file import DraftSources, TextFile, save_changed
from press_fatigue.model.press import Press
from press_fatigue.reading.press import read_press_file

_WRITTEN = "written"  # among the kept answers: the fingerprint of a file whose sizes were skipped


def read_press(path: Path, *drafts: TextFile) -> Press:
    sources = DraftSources(drafts)
    with sources.collecting_errors():
        return read_press_file(path, sources).press


def ask_for_press(
    dialogue: Dialogue,
    name: str,
    path: Path,
    *,
    title: str,
    others: Mapping[str, Path],
    first_day: datetime.date | None,
    template: str | None,
) -> None:
    """Writes the press file once all its questions are answered, or its sizes are skipped."""
    file, earlier = TextFile(path), read_press(path)
    machine_part, past_part = f"press {path.name}", f"past {path.name}"
    machine = MachineQuestions(dialogue, file, name, others, template)
    known = {dialogue.kept(machine_part).get(_WRITTEN), *_fingerprints_of_templates()}

    def ask_for_machine() -> bool:
        if _fingerprint(earlier) not in known:
            dialogue.say(f"{path} has been edited, but it is still marked with example: true.")
            if not dialogue.confirm("replace", "Replace it with your answers?", default=False):
                dialogue.forget("replace")
                raise Skipped
        return machine.ask()

    try:
        is_measured = dialogue.run(machine_part, title, ask_for_machine)
    except Skipped:
        dialogue.tell(f"{path} stays an example, so its verdict says nothing about your press.")
        return
    has_steel = machine.is_copy
    past = dialogue.run(
        past_part, f"{title}: its past", lambda: ask_for_past(dialogue, first_day, has_steel)
    )
    write_past(file, past, earlier)
    written = read_press(path, file)
    save_changed([file])
    if is_measured:
        dialogue.close(machine_part, past_part)
        dialogue.tell(f"Saved as {path}.")
    else:
        dialogue.keep(machine_part, _WRITTEN, _fingerprint(written))
        dialogue.tell(f"Saved as {path}. It is marked as an example until you give its sizes.")


def is_template(press: Press) -> bool:
    """Tells whether nothing at all has been entered for this press."""
    return press.example and _fingerprint(press) in _fingerprints_of_templates()


def _fingerprint(press: Press) -> str:
    """Identifies a press by all that `record` does not change."""
    shaft = structs.replace(
        press.shaft, hardness=None, installed=None, inspections=(), incidents=()
    )
    described = repr(structs.replace(press, shaft=shaft, prior_hours=0.0))
    return hashlib.sha256(described.encode(errors="replace")).hexdigest()


@cache
def _fingerprints_of_templates() -> list[str]:
    return [_fingerprint(read_press(TEMPLATES / f"{kind.template}.yaml")) for kind in LAYOUTS]
