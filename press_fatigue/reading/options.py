"""Holds what the command line sets. An option wins over the file."""

from pathlib import Path

from msgspec import Struct

from press_fatigue.model.analysis import CurveForm, MethodName
from press_fatigue.reading.blocks import read_choice
from press_fatigue.reading.diagnostics import as_text
from press_fatigue.reading.inputs import Progress


class Options(Struct, frozen=True, kw_only=True):
    press: Path | None = None
    sheet: str | None = None
    machine: str | None = None
    dies: Path | None = None
    analysis: dict[str, str] = {}
    progress: Progress | None = None

    def list_flags(self) -> dict[str, str]:
        """Returns the flags that say which files and which sheet were read."""
        typed = {"--press": self.press, "--dies": self.dies, "--sheet": self.sheet}
        return {flag: as_text(value) for flag, value in typed.items() if value}


def typed_analysis(method: str | None, curve: str | None) -> dict[str, str]:
    typed = (("method", MethodName, method), ("curve", CurveForm, curve))
    return {
        key: read_choice(f"--{key}", text, words) for key, words, text in typed if text is not None
    }
