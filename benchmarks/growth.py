"""Measures how the work grows with the number of presses, files and jobs. Needs Unix."""

import datetime
import random
import shutil
import sys
from pathlib import Path

from logs import JOBS
from strokes import write_strokes
from timing import COMMAND, Process, assess, ratio_row, seconds

LIMIT = 500_000  # jobs
DIES = "dies: [{die: A, force: 90 kN, thickness: 2}, {die: B, force: 150 kN, thickness: 1}]"
# openpyxl would take minutes to write so many rows, so they are put into its workbook as text.
_WRITE_WORKBOOK = """
import io, sys, zipfile, openpyxl
book, data = openpyxl.Workbook(), io.BytesIO()
book.active.append(["Die", "Shots"])
book.save(data)
rows = b"<row><c><v>7</v></c><c><v>500</v></c></row>" * int(sys.argv[2])
with zipfile.ZipFile(data) as old, zipfile.ZipFile(sys.argv[1], "w", zipfile.ZIP_DEFLATED) as new:
    for name in old.namelist():
        new.writestr(name, old.read(name).replace(b"</sheetData>", rows + b"</sheetData>"))
"""


def write_plant(folder: Path, presses: int, rows: int) -> Path:
    """Writes one export with so many rows for each press. Each press has a file of its own."""
    folder.mkdir()
    chance, lines = random.Random(1), ["Date,Machine,Die,Shots"]
    for day in range(rows):
        date = datetime.date(2025, 1, 1) + datetime.timedelta(day)
        for number in range(presses):
            lines.append(f"{date},P{number},{chance.choice('AB')},{chance.randint(100, 9000)}")
    (folder / "export.csv").write_text("\n".join(lines), encoding="utf-8")
    for number in range(presses):
        shutil.copy(JOBS / "press.yaml", folder / f"p{number}.yaml")
    names = ", ".join(f"P{number}: p{number}.yaml" for number in range(presses))
    log = folder / "plant.yaml"
    log.write_text(f"presses: {{{names}}}\n{DIES}\njobs: export.csv\n", encoding="utf-8")
    return log


def many_presses(folder: Path) -> None:
    many, few = (assess(write_plant(folder / f"plant-{count}", count, 250)) for count in (200, 20))
    ratio_row(
        "200 presses in one export, with 250 rows each", "20 presses", *seconds(5, many, few), 10
    )


def many_files(folder: Path) -> None:
    """Each day's record has a blank line and a few dry strokes, as real ones do."""
    one, daily = folder / "one-file.yaml", folder / "daily.yaml"
    table = write_strokes(one, 200_000)
    header, *rows = table.read_text(encoding="utf-8").splitlines()
    (folder / "daily").mkdir()
    whole = [header]
    for day in range(200):
        date = datetime.date(2025, 1, 1) + datetime.timedelta(day)
        own = [f"{date}{row[10:]}" for row in rows[1000 * day : 1000 * (day + 1)]]
        own[:25] = [",".join([*row.split(",")[:2], *"00000"]) for row in own[:25]]
        own.insert(500, "")
        (folder / "daily" / f"{date}.csv").write_text("\n".join([header, *own]), encoding="utf-8")
        whole += own
    table.write_text("\n".join(whole), encoding="utf-8")
    daily.write_text(one.read_text(encoding="utf-8").replace(table.name, "daily/*.csv"), "utf-8")
    times = seconds(5, assess(daily), assess(one))
    ratio_row("200,000 strokes in 200 daily files", "one file", *times, 3)


def past_the_limit(folder: Path) -> None:
    """If the reading ends where the limit is passed, the rows after that take no time."""
    folder = folder / "limit"
    folder.mkdir()

    def refusal(name: str, pattern: str) -> Process:
        (folder / name).write_text(f"{DIES}\ntables: [{{file: '{pattern}'}}]\n", encoding="utf-8")
        return Process(COMMAND, "assess", folder / name, status=2)

    for name, rows in (("far", 2 * LIMIT), ("just", LIMIT + 1000)):
        Process(sys.executable, "-c", _WRITE_WORKBOOK, folder / f"{name}.xlsx", rows)()
    times = seconds(3, refusal("a.yaml", "far.xlsx"), refusal("b.yaml", "just.xlsx"))
    ratio_row("Refusing a workbook of 1,000,000 jobs", "one of 501,000", *times, 1.3)
    for number in range(20):
        lines = "Die,Shots\n" + "A,500\n" * 101_000
        (folder / f"part-{number:02}.csv").write_text(lines, encoding="utf-8")
    times = seconds(3, refusal("c.yaml", "part-*.csv"), refusal("d.yaml", "part-0[0-4].csv"))
    ratio_row("Refusing 20 files of 101,000 jobs", "5 such files", *times, 1.3)


def growth(folder: Path) -> None:
    """Prints its rows of the table."""
    many_presses(folder)
    many_files(folder)
    past_the_limit(folder)
