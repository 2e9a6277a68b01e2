"""Tries a die on a press, by reading and assessing a small log that exists only in memory."""

import datetime
from typing import Any

from msgspec import Struct

from press_fatigue.assessment.log import Assessment
from press_fatigue.cli.init import answers
from press_fatigue.editing.die_table import Row, name_column
from press_fatigue.editing.log_file import LogText
from press_fatigue.editing.text_file import TextFile
from press_fatigue.editing.yaml_text import flow
from press_fatigue.model.arrays import filled
from press_fatigue.model.log import Log
from press_fatigue.reading.inputs import InputFiles
from press_fatigue.reading.log import LogReader
from press_fatigue.reading.options import Options


class Outcome(Struct, frozen=True):
    force: float
    thickness: float  # 0 if it is not known
    remarks: answers.Remarks  # what the user must confirm
    warnings: list[str]


class DieTrial:
    def __init__(self, log: LogText, machine: str) -> None:
        """`machine` names the press. The log's own sheets and settings apply."""
        self._path = log.path.with_name(".trial.yaml")
        press = log.presses.get(machine) or log.presses.get("")
        settings = {
            "press": press,
            "materials": log.get("materials"),
            "analysis": log.get("analysis"),
        }
        self._settings = {key: value for key, value in settings.items() if value}
        self._job = {"date": datetime.date.today(), "strokes": 1}
        self._of_press = self._assess({"jobs": [self._job | {"force": "0 N", "thickness": "1 mm"}]})

    def calculate(self, rows: list[Row]) -> Outcome:
        dies = [{"die": "it"} | {name_column(key): text for key, text in r.items()} for r in rows]
        found = self._assess({"dies": dies, "jobs": [self._job | {"die": "it"}]})
        remarks = {k: text for k, text in found.remarks.items() if k not in self._of_press.remarks}
        known = {*self._of_press.warnings, *found.remarks.values()}
        return Outcome(
            found.force, found.thickness, remarks, [w for w in found.warnings if w not in known]
        )

    def calculate_from_table(self, table: TextFile, die: str) -> float:
        """Returns the force that a die has today, as the draft of a die table gives it."""
        return self._assess({"jobs": [self._job | {"die": die}]}, table).force

    def _assess(self, content: dict[str, Any], dies: TextFile | None = None) -> Outcome:
        file, options = TextFile(self._path), Options(dies=dies.path if dies else None)
        file.replace(flow(self._settings | content))

        def read(files: InputFiles) -> Log:
            return LogReader(self._path, files.yaml(self._path), files, options).read()[0]

        log = answers.try_reading([file, dies] if dies else [file], read)[0]
        remarks = answers.find_remarks(log.warnings, log.doubts)
        result = Assessment(log)
        warnings = [*map(answers.without_place, log.warnings)]
        force, thickness = result.fatigue.duty.forces.cutting, filled(log.jobs.thickness, 0.0)
        return Outcome(float(force[0]), float(thickness[0]), remarks, warnings)
