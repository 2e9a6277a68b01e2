"""A shop's die table as CSV, to which dies are added. Rows that are filled in stay as they are."""

import csv
import io
import re
from collections.abc import Sequence

from press_fatigue.editing.text_file import TextFile
from press_fatigue.reading.diagnostics import Place
from press_fatigue.reading.fields import FIELDS, NEW_DIE_HEADERS
from press_fatigue.reading.keys import Die, Key, find_key, find_quantity
from press_fatigue.reading.values.spelling import name_key
from press_fatigue.wording import no_formula

Row = dict[str, str]  # a die's keys, and the texts that were typed for them
_BARE = re.compile(r"[0-9]*[.,]?[0-9]+")


def new_die_table(dies: Sequence[str] = ()) -> str:
    """Returns a table with a row to fill in for each die. Its first mark tells Excel of UTF-8."""
    text, blanks = io.StringIO(), [""] * (len(NEW_DIE_HEADERS) - 1)
    csv.writer(text).writerows([NEW_DIE_HEADERS.values(), *([_as_cell(d), *blanks] for d in dies)])
    return "\ufeff" + text.getvalue()


def _as_cell(name: str) -> str:
    """Keeps a spreadsheet from running a name as a formula. A plain number is harmless."""
    return name if re.fullmatch("-[0-9]+", name) else no_formula(name)


def name_column(key: str) -> str:
    """Returns the header for a key, with the unit of a bare number."""
    quantity = find_quantity(Die, key)
    is_length = quantity is not None and quantity.unit == "mm"
    return NEW_DIE_HEADERS.get(key) or (f"{key} (mm)" if is_length else key)


class DieTable:
    def __init__(self, file: TextFile) -> None:
        self.file, self._by_name = file, dict[str, list[int]]()
        for self._delimiter in ",;\t|":
            self._parse()
            headers = (n for n, cells in enumerate(self._cells) if len(self._find_keys(cells)) > 1)
            if (header := next(headers, None)) is not None:
                break
        self._header = header or 0
        self._keys = self._find_keys(self._cells[self._header]) if self._cells else {}
        self._name = next((self._keys[key][0] for key in ("die", "name") if key in self._keys), -1)
        if self._name < 0:
            raise Place(str(file.path)).refusal("has no column named die, so no die can be added.")

    def find_rows(self, die: str) -> list[Row]:
        """Returns the cells of a die's rows that are not empty, by their keys."""
        return [self._read_row(index) for index in self._indices(die)]

    def has_load(self, die: str) -> bool:
        return any(FIELDS[key].role == "load" for row in self.find_rows(die) for key in row)

    @property
    def names(self) -> list[str]:
        cells = (
            row[self._name].strip() for row in self._cells[self._header + 1 :] if row[self._name :]
        )
        return list(dict.fromkeys(filter(None, cells)))

    def add(self, die: str, rows: Sequence[Row] = ()) -> None:
        """Adds rows for a die, or just its name. A row that has only its name is filled in."""
        blank = [] if self.has_load(die) else self._indices(die)[:1]
        if blank and not rows:
            return
        for key in dict.fromkeys(key for row in rows for key in row if key not in self._keys):
            self._add_column(key)
        width, lines = len(self._cells[self._header]), []
        for number, row in enumerate(rows or [{}]):
            old = self._cells[blank[0]] if blank and not number else []
            cells = [*old, *[""] * (width - len(old))]
            cells[self._name] = cells[self._name] or _as_cell(die)
            for key, text in row.items():
                cells[self._keys[key][0]] = self._write_value(key, text)
            lines.append(self._write_line(cells))
        if blank:
            self._lines[blank[0]] = "".join(lines)
        else:
            ended = self._lines[-1].endswith(("\r", "\n"))
            self._lines += lines if ended else [self.file.line_end, *lines]
        self._store()

    def _indices(self, die: str) -> list[int]:
        if not self._by_name:
            for index in range(self._header + 1, len(self._cells)):
                for name in self._cells[index][self._name :][:1]:
                    self._by_name.setdefault(name_key(name), []).append(index)
        return self._by_name.get(name_key(die), [])

    def _read_row(self, index: int) -> Row:
        cells = dict(enumerate(cell.strip() for cell in self._cells[index]))
        return {key: cells[column] for key, (column, _) in self._keys.items() if cells.get(column)}

    def _write_value(self, key: str, text: str) -> str:
        """A bare length was typed in mm, but the shop's own column may have another unit."""
        if _BARE.fullmatch(text) and key != "material":
            text = re.sub(r"[.,]([0-9]{3})$", r".\g<1>0", text)  # or it could be read as thousands
            text = re.sub("[.,]", "," if self._delimiter == ";" else ".", text)
        unit = self._keys[key][1].unit
        if name_column(key).endswith("(mm)") and unit != "mm" and text[-1:].isdigit():
            return f"{text} mm"
        return no_formula(text)

    def _add_column(self, key: str) -> None:
        width = max(map(len, self._cells[self._header :]))
        for index in range(self._header, len(self._lines)):
            if self._cells[index]:
                body = self._lines[index].rstrip("\r\n")
                padding = self._delimiter * (width + 1 - len(self._cells[index]))
                header = name_column(key) if index == self._header else ""
                self._lines[index] = body + padding + header + self._lines[index][len(body) :]
        self._store()
        self._keys = self._find_keys(self._cells[self._header])

    def _write_line(self, cells: list[str]) -> str:
        text = io.StringIO()
        csv.writer(text, delimiter=self._delimiter).writerow(cells)
        return text.getvalue().removesuffix("\r\n") + self.file.line_end

    def _store(self) -> None:
        text = "".join(self._lines)
        if self.file.can_hold(text):
            self.file.text = text
        else:
            self.file.replace("\ufeff" + text)
        self._parse()

    def _parse(self) -> None:
        """Splits the text into rows. A row has several lines if a quoted cell has."""
        lines = io.StringIO(self.file.text, newline="").readlines()
        reader, start = csv.reader(lines, delimiter=self._delimiter), 0
        self._cells: list[list[str]] = []
        self._lines: list[str] = []
        self._by_name.clear()
        for cells in reader:
            self._cells.append(cells)
            self._lines.append("".join(lines[start : reader.line_num]))
            start = reader.line_num

    @staticmethod
    def _find_keys(headers: list[str]) -> dict[str, tuple[int, Key]]:
        found = [(index, key) for index, text in enumerate(headers) if (key := find_key(Die, text))]
        return {key.field: (n, key) for n, key in sorted(found, key=lambda pair: -pair[1].rank)}
