"""The public Python API: read a log, assess it, get a result."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import msgspec

from press_fatigue.assessment.log import Assessment
from press_fatigue.model.analysis import CurveForm, MethodName
from press_fatigue.model.log import Log
from press_fatigue.model.verdicts import Verdict
from press_fatigue.reading import log as log_file
from press_fatigue.reading.diagnostics import InputError
from press_fatigue.reading.options import Options, typed_analysis
from press_fatigue.reports import json
from press_fatigue.reports.fields import CSV_TABLES

if TYPE_CHECKING:
    import pandas

__all__ = ["InputError", "Log", "Result", "assess", "read_log"]


class Result:
    """The assessment of one log. Only `assess` makes one."""

    def __init__(self, assessment: Assessment) -> None:
        self._assessment = assessment

    def __repr__(self) -> str:
        return f"<Result {self.verdict!r} at {self.critical_section!r}>"

    @property
    def verdict(self) -> Verdict:
        return self._assessment.verdict

    @property
    def reasons(self) -> list[str]:
        """The reasons for the verdict, the gravest first."""
        return list(self._assessment.reasons)

    @property
    def critical_section(self) -> str:
        return self._assessment.fatigue.critical.name

    @property
    def warnings(self) -> list[str]:
        """What the command prints on standard error. Read them before you trust the verdict."""
        return [note.message for note in self._assessment.warnings]

    def to_dict(self) -> dict[str, Any]:
        """Every figure: one entry of `assessments` in the output of `assess --json`."""
        return msgspec.json.decode("".join(json.assessment(self._assessment)), type=dict[str, Any])

    def table(
        self, name: Literal["jobs", "reactions", "stresses", "life", "summary", "die_summary"]
    ) -> "pandas.DataFrame":
        """One of the tables of `assess --csv`. What is unlimited or does not apply is missing."""
        import pandas

        from press_fatigue.reports.csv import frames

        if name not in CSV_TABLES:
            raise ValueError(f"there is no table {name!r}; use one of {', '.join(CSV_TABLES)}")
        return pandas.concat(frames(name, self._assessment), ignore_index=True)


def read_log(
    path: str | PathLike[str],
    *,
    press: str | PathLike[str] | None = None,
    sheet: str | None = None,
    method: MethodName | None = None,
    curve: CurveForm | None = None,
    machine: str | None = None,
    dies: str | PathLike[str] | None = None,
) -> Log:
    """Read a YAML, CSV or XLSX log. The keywords are the command's options, and win over the file.

    A log of several presses needs `machine`. Raises InputError, with every fault that was found.
    """
    options = Options(
        press=None if press is None else Path(press),
        sheet=sheet,
        machine=None if machine is None else str(machine),
        dies=None if dies is None else Path(dies),
        analysis=typed_analysis(method, curve),
    )
    return log_file.read_log(Path(path), options)


def assess(log: Log | str | PathLike[str]) -> Result:
    """Assess a log that `read_log` gave, or the one in a file."""
    return Result(Assessment(log if isinstance(log, Log) else read_log(log)))
