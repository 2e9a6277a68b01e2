"""Writes the files to start from, without asking: a log, a die table and press files."""

import os
import re
import textwrap
from collections.abc import Container
from pathlib import Path
from typing import Any

from press_fatigue.cli import progress
from press_fatigue.cli.init import read_template
from press_fatigue.editing.die_table import new_die_table
from press_fatigue.editing.yaml_text import flow
from press_fatigue.reading.survey import Survey, survey
from press_fatigue.reports.blocks import printable
from press_fatigue.reports.saving import SaveError, save
from press_fatigue.wording import counted, list_some, listed

MAX_PRESSES = 100  # a column with more names holds something else, such as line numbers
LOG_HEAD = "# The log of your own record, which is read afresh at every run.\nformat: 1\n"


def write_starter_files(folder: Path, source: Path | None, press: str) -> None:
    """`press` is the text of each press file. No file is overwritten."""
    files = {folder / "jobs.yaml": read_template("jobs"), folder / "press.yaml": press}
    steps: list[str] = []
    if source is not None:
        files, steps = _files_for_table(source, folder, press)
    for path in files:
        if os.path.lexists(path):
            raise SaveError(
                f"{path}: is there already, so nothing was written. Name a new folder, or add to "
                "this one with --ask."
            )
    save({path: [text] for path, text in files.items()})

    names = [str(path) for path in files]
    print(printable(f"Wrote {listed(names[:5], len(names))}."))
    if steps:
        print("Fill in:")
        for step in steps:
            print(textwrap.fill(printable(step), 79, initial_indent="- ", subsequent_indent="  "))
        print("Then run:")
    else:
        print("Their figures are an example. Replace them with your own, and run:")
    print(printable(f"  press-fatigue assess {shell_word(names[0])}"))


def shell_word(path: object) -> str:
    return f'"{path}"' if re.search(r"[^\w./:\\-]", str(path)) else str(path)


def name_press_file(press: str, taken: Container[str]) -> str:
    stem = "press-" + (re.sub(r"\W+", "-", press.lower()).strip("-")[:40] or "unnamed")
    while f"{stem}.yaml" in taken:
        stem += "-2"
    return f"{stem}.yaml"


def as_key(press: str) -> str:
    """The key << merges blocks in YAML. A space after it avoids that, and is no part of a name."""
    return "<< " if press == "<<" else press


def relative_name(source: Path, folder: Path) -> str:
    """Returns the name by which a log in the folder finds the file."""
    try:
        return Path(os.path.relpath(source.resolve(), folder.resolve())).as_posix()
    except ValueError:  # it is on another drive
        return source.resolve().as_posix()


def write_presses(files: dict[str, str]) -> list[str]:
    """Returns the lines that name the press files. A single press has the name ""."""
    if "" in files:
        return [f"press: {flow(files[''])}"]
    return ["presses:", *(f"  {flow(as_key(name))}: {flow(file)}" for name, file in files.items())]


def write_entry(entry: dict[str, Any]) -> list[str]:
    """Returns the lines of an entry of `tables`, with its columns last."""
    lines = [f"  - file: {flow(entry['file'])}  # a pattern such as *.csv takes many files"]
    lines += [
        f"    {k}: {flow(value)}" for k, value in entry.items() if k not in ("file", "columns")
    ]
    lines += ["    # Our key, and your header for it. A list of headers is added up."]
    lines += ["    columns:" if entry["columns"] else "    # columns:"]
    return lines + [f"      {key}: {flow(header)}" for key, header in entry["columns"].items()]


def _files_for_table(source: Path, folder: Path, press: str) -> tuple[dict[Path, str], list[str]]:
    """Returns the files, with the log first, and the lines that say what to fill in next."""
    with progress.busy("Reading") as advance:
        table = survey(source, progress=advance)
    presses: dict[str, str] = {}
    if 1 < len(table.presses) <= MAX_PRESSES:
        for name in table.presses:
            presses[name] = name_press_file(name, presses.values())
    presses = presses or {"": "press.yaml"}
    files = {folder / "jobs.yaml": _log(relative_name(source, folder), table, presses)}
    if table.dies:
        files[folder / "dies.csv"] = new_die_table(table.dies)
    files |= {folder / name: press for name in presses.values()}
    return files, _steps(table, list(presses.values()))


def _steps(table: Survey, press_files: list[str]) -> list[str]:
    steps = [
        f"{list_some(press_files)}: replace the example's figures with those of your press, and "
        "delete the line example: true."
    ]
    if table.dies:
        steps.append(
            f"dies.csv ({counted(len(table.dies), 'die')}, the most strokes first): give each "
            "die's material, thickness, hole and punches, or its force and thickness."
        )
        steps.append("jobs.yaml: for the dies that you leave empty, give other_dies a heavy load.")
    elif not table.per_stroke and not table.columns.keys() & {"force", "hole"}:
        steps.append("jobs.yaml: no column of dies was recognised. Name it under columns.")
    if table.per_stroke and "force" not in table.columns:
        steps.append("jobs.yaml: name the force's columns under columns, and their unit.")
    elif not table.per_stroke and not table.timed:
        steps.append("jobs.yaml: name the column of strokes, pieces or hours under columns.")
    if table.unitless:
        steps.append(f"jobs.yaml: under units, give the unit of {list_some(table.unitless)}.")
    return steps


def _log(file: str, table: Survey, presses: dict[str, str]) -> str:
    lines = [
        *write_presses(presses),
        "dies: dies.csv" if table.dies else "# dies: dies.csv",
        "",
        "# The load of a job whose die is not filled in. Give that of your heaviest die.",
        "# other_dies: {force: ... kN, thickness: ... mm}",
        "",
        "tables:",
        *write_entry({"file": file, **table.entry, "columns": table.columns}),
    ]
    if table.other_headers:
        lines += [
            "      # The other headers. To use one, put its key in place of the dots: date, press,",
            "      # die, strokes, pieces, hours, counter, start, end, force or reverse_force.",
            *(f"      # ...: {flow(header)}" for header in table.other_headers),
            "    # The headers that need no warning:",
            f"    # ignore: {flow(table.other_headers)}",
        ]
    example = ", ".join(f"{key}: ..." for key in table.unitless) or "hours: min, force: US ton"
    lines += ["    # The unit of bare numbers:", f"    # units: {{{example}}}"]
    return LOG_HEAD + "".join(f"{line}\n" for line in lines)
