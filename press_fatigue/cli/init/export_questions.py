"""Asks what the columns of a shop's own table mean, and gives its entry under `tables`."""

import glob
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from rich.cells import set_cell_size

from press_fatigue.cli import progress
from press_fatigue.cli.init.dialogue import Dialogue, read_choice, read_yes_or_no
from press_fatigue.cli.init.starter import relative_name
from press_fatigue.reading.diagnostics import InputError, UnreadableValue
from press_fatigue.reading.inputs import match_tables
from press_fatigue.reading.jobs.forces import looks_like_a_load
from press_fatigue.reading.keys import JobRow, split_unit
from press_fatigue.reading.survey import Survey, survey
from press_fatigue.reading.tables.headers import find_column_key
from press_fatigue.reading.values import units
from press_fatigue.reports.blocks import printable
from press_fatigue.wording import list_some, quoted, shortened

Entry = dict[str, Any]
_UNUSED = ""
_MEANINGS = {
    _UNUSED: "not used",
    "date": "date",
    "press": "press",
    "die": "die",
    "strokes": "strokes",
    "pieces": "pieces, good or scrap",
    "hours": "running time",
    "counter": "reading of the stroke counter",
    "force": "measured force",
    "reverse_force": "reverse force",
    "material": "sheet material",
    "thickness": "sheet thickness",
}
_ADDED_UP = ("pieces", "strokes", "hours", "force", "reverse_force", "date")
_MONTHS = (
    r"(?<![^\W\d_])(jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])"
    r"(uary?|ruary?|ch|z|il|[eiy]|ust|tember|ober|ember)?(?![^\W\d_])"
    r"|(?<![^\W\d_])(ocak|[sş]ubat|mart|nisan|may[ıi]s|haziran|temmuz|a[gğ]ustos|eyl[uü]l|ekim"
    r"|kas[ıi]m|aral[ıi]k)(?![^\W\d_])"
)


def suggest_pattern(name: str) -> str:
    """Returns a pattern that also takes the file of another month.

    >>> [suggest_pattern(n) for n in ("Output March 2026.xlsx", "a/2026-03.csv", "P1 [x].csv")]
    ['Output *.xlsx', 'a/20*.csv', 'P1 [[]x]*.csv']
    """
    folder, slash, file = name.rpartition("/")
    stem, suffix = glob.escape(file.rpartition(".")[0]), file.rpartition(".")[2]
    period = rf"(?:{_MONTHS}|[0-9]{{2,}}|(?<![^\W_])[0-9])"
    general = re.sub(rf"{period}(?:[\W_]*{period})*", "*", stem, flags=re.IGNORECASE)
    if not re.search(r"[^\W_]", general):
        general = "20*" if stem.startswith("20") else "*"
    return f"{glob.escape(folder)}{slash}{general}{'' if '*' in general else '*'}.{suffix}"


@cache
def look_at(path: Path, columns: Any = None, per_stroke: bool | None = None) -> Survey:
    """Surveys a table once for each choice of `columns`, which are pairs of a key and headers."""
    with progress.busy(f"Reading {shortened(path.name, 30)}") as advance:
        return survey(path, None if columns is None else dict(columns), advance, per_stroke)


def look_as(path: Path, columns: dict[str, Any], per_stroke: bool | None) -> Survey:
    pairs = ((key, h if isinstance(h, str) else tuple(h)) for key, h in columns.items())
    return look_at(path, tuple(pairs), per_stroke)


def ask_for_pattern(dialogue: Dialogue, source: Path, log: Path) -> str:
    name = relative_name(source, log.parent)
    pattern, headers = suggest_pattern(name), _headers(source)
    others = [p for p in match_tables(log, pattern) if p.resolve() != source.resolve()]
    if not all(_headers(other) == headers for other in others[:3]):
        return name
    dialogue.say(
        f"Next month, keep this file, and save the new one beside it under a name like {pattern}."
        + (f" That also takes {list_some([path.name for path in others])}." if others else "")
    )
    return pattern if dialogue.confirm("pattern", "Read all such files?", default=True) else name


def _headers(path: Path) -> list[str]:
    try:
        return [column.header for column in look_at(path).headers if column.key]
    except InputError:
        return []


class ColumnQuestions:
    def __init__(self, dialogue: Dialogue, source: Path) -> None:
        self._dialogue, self._source = dialogue, source

    def ask(self) -> Entry:
        """Returns the entry's keys, except for its file."""
        guess = look_at(self._source)
        self._columns = guess.headers
        self._per_stroke = guess.per_stroke and self._ask_whether_per_stroke("stroke")
        named = {h: k for k, names in guess.columns.items() for h in _as_list(names)}
        unknown = [h for h in guess.other_headers if not find_column_key(JobRow, h)]
        self._meanings = named | dict.fromkeys(unknown, _UNUSED)
        for header in filter(looks_like_a_load, unknown):
            self._change(header, f"load {header}", "force" if self._per_stroke else None)
        for round_ in range(1000):
            if (wrong := self._ask_which_is_wrong(round_)) is None:
                break
            self._change(wrong, f"meaning {round_}")
            if self._meanings[wrong] == "force" and not (self._per_stroke or self._table.timed):
                self._per_stroke = self._ask_whether_per_stroke(f"stroke {round_}")
        table = self._table
        entry = table.entry | {"columns": table.columns, "units": self._ask_for_units(table)}
        entry["ignore"] = [header for header, key in self._meanings.items() if key == _UNUSED]
        return {
            key: value for key, value in entry.items() if value not in ([], {}) or key == "columns"
        }

    def _ask_whether_per_stroke(self, key: str) -> bool:
        question = "Is each row one single stroke, as from a tonnage monitor?"
        return self._dialogue.confirm(key, question, default=True)

    @property
    def _table(self) -> Survey:
        columns: dict[str, list[str]] = {}
        for column in self._columns:
            if key := self._meanings.get(column.header):
                columns.setdefault(key, []).append(column.header)
        return look_as(self._source, columns, self._per_stroke)

    def _ask_which_is_wrong(self, round_: int) -> str | None:
        headers, table = [column.header for column in self._columns], self._table
        lines = [f"    {'Your column':<21} {'Its first values':<29} Taken as"]
        for number, column in enumerate(self._columns, start=1):
            samples = ", ".join(s.removesuffix(" 00:00:00") for s in column.samples)
            cells = f"{_fitted(column.header, 21)} {_fitted(samples, 29)}"
            lines.append(f"{number:>3} {cells} {self._describe(column.header, column.key)}")
        self._dialogue.show(["", *lines, ""])
        lacking = "" if table.timed else "the strokes, pieces or hours, or a monitor's force"
        if self._per_stroke:
            lacking = "" if "force" in table.columns else "the force"

        def read(text: str) -> str | None:
            if lacking or text.isdecimal() or text in headers:
                return headers[read_choice(headers)(text)]
            if not read_yes_or_no(text):
                raise UnreadableValue("Type the number of the column that is wrong.")
            return None

        question = "Is that right? Type yes, or a number to change"
        if lacking:
            question = f"Which column has {lacking}?"
        return self._dialogue.ask(
            f"column {round_}", question, read, default="" if lacking else "yes"
        )

    def _describe(self, header: str, guess: str | None) -> str:
        if header in self._meanings:
            key = self._meanings[header]
            return "pieces" if key == "pieces" else _MEANINGS.get(key) or key.replace("_", " ")
        found = find_column_key(JobRow, header)
        return f"{found.field.replace('_', ' ')}, if needed" if found else guess or ""

    def _change(self, header: str, name: str, default: str | None = None) -> None:
        samples = next(column.samples for column in self._columns if column.header == header)
        choices = {text: key for key, text in _MEANINGS.items()}
        question = f"What is in the column {quoted(header)} ({shortened(', '.join(samples), 30)})?"
        number = list(_MEANINGS).index(default) + 1 if default else 0
        key = self._dialogue.choose(name, question, choices, number)
        for other, meaning in self._meanings.items():
            if meaning == key and key not in _ADDED_UP:
                self._meanings[other] = _UNUSED
            elif key == "pieces" and meaning in ("good_pieces", "scrap_pieces"):
                self._meanings[other] = "pieces"
        self._meanings[header] = key

    def _ask_for_units(self, table: Survey) -> dict[str, str]:
        """Asks for each unit that neither the header nor the cells give."""
        choices = {key: ["kN", "tonne", "US ton", "%"] for key in table.unitless}
        for key, offered in (("hours", ["hours", "minutes"]), ("thickness", ["mm", "inches"])):
            headers = _as_list(table.columns.get(key, []))
            if any(self._lacks_unit(header, key) for header in headers):
                choices[key] = offered
        return {
            key: self._dialogue.choose(
                f"unit {key}",
                f"Which unit does {list_some([*map(quoted, _as_list(table.columns[key]))])} have?",
                {"per cent of the rating" if unit == "%" else unit: unit for unit in offered},
            )
            for key, offered in choices.items()
            if key in table.columns
        }

    def _lacks_unit(self, header: str, key: str) -> bool:
        samples = next(column.samples for column in self._columns if column.header == header)
        is_bare: Callable[[str], object] = re.compile("[0-9.,]+").fullmatch
        found = find_column_key(JobRow, header)
        in_header = [*(unit for _, unit in split_unit(header)), *header.split()]
        has_unit = (found and found.field == key and found.unit) or any(
            map(units.is_unit, in_header)
        )
        return not has_unit and any(map(is_bare, samples))


def _as_list(headers: Any) -> list[str]:
    return [headers] if isinstance(headers, str) else list(headers)


def _fitted(text: str, width: int) -> str:
    return set_cell_size(shortened(printable(text), width), width)
