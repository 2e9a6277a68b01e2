"""The files of `init --from`: a log, a die table and press files for a shop's own table."""

import csv
import io
import json
import os
import re
from pathlib import Path

from press_fatigue.reading.survey import Survey, survey
from press_fatigue.reports.blocks import printable
from press_fatigue.wording import counted, list_some, no_formula

MAX_PRESSES = 100  # a column with more names is one of line numbers, or the like
_DIE_HEADERS = (
    *("die", "material", "tensile_strength (MPa)", "thickness (mm)", "hole (mm)", "punches"),
    *("force (kN)", "pieces_per_stroke"),
)


def starter_files(
    source: Path, folder: Path, press_template: str
) -> tuple[dict[Path, list[str]], list[str]]:
    """The files to save, the log first, and the lines that say what to fill in next."""
    table = survey(source)
    presses = _press_files(table.presses) if 1 < len(table.presses) <= MAX_PRESSES else {}
    names = list(presses.values()) or ["press.yaml"]
    files = {folder / "jobs.yaml": _log(source, folder, table, presses)}
    if table.dies:
        files[folder / "dies.csv"] = [_die_table(table.dies)]
    files |= {folder / name: [press_template] for name in names}

    steps = [f"{list_some(names)}: replace the example's figures with those of your press."]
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
    return files, [printable(step) for step in steps]


def _press_files(presses: list[str]) -> dict[str, str]:
    files: dict[str, str] = {}
    for press in presses:
        stem = "press-" + (re.sub(r"\W+", "-", press.lower()).strip("-")[:40] or "unnamed")
        while f"{stem}.yaml" in files.values():
            stem += "-2"
        files[press] = f"{stem}.yaml"
    return files


def _text(text: str) -> str:
    """As YAML writes it."""
    plain = re.fullmatch(r"\w[\w ./()%-]*", text) and text.lower() != "null"
    return text if plain else json.dumps(text, ensure_ascii=not text.isprintable())


def _log(source: Path, folder: Path, table: Survey, presses: dict[str, str]) -> list[str]:
    lines = ["# The log of a shop's own table. It is read afresh at every run.", "format: 1"]
    if presses:
        lines += ["presses:", *(f"  {_text(name)}: {file}" for name, file in presses.items())]
    else:
        lines += ["press: press.yaml"]
    lines += [
        "dies: dies.csv" if table.dies else "# dies: dies.csv",
        "",
        "# The load of a job whose die is not filled in. Give that of your heaviest die.",
        "# other_dies: {force: ... kN, thickness: ... mm}",
        "",
        "tables:",
        f"  - file: {_text(_relative(source, folder))}  # a pattern such as *.csv takes many files",
    ]
    if table.per_stroke:
        lines += ["    row: stroke  # remove this line if a row is a whole job"]
    lines += ["    # Our key, and your header for it. A list of headers is added up."]
    lines += ["    columns:" if table.columns else "    # columns:"]
    lines += [f"      {key}: {_text(header)}" for key, header in table.columns.items()]
    if table.other_headers:
        lines += [
            "      # The other headers. To use one, put its key in place of the dots: date, press,",
            "      # die, strokes, pieces, hours, counter, start, end, force or reverse_force.",
            *(f"      # ...: {_text(header)}" for header in table.other_headers),
            "    # Those that may be passed over:",
            f"    # ignore: [{', '.join(map(_text, table.other_headers))}]",
        ]
    example = ", ".join(f"{key}: ..." for key in table.unitless) or "hours: min, force: US ton"
    lines += ["    # The unit of bare numbers:", f"    # units: {{{example}}}"]
    return [f"{line}\n" for line in lines]


def _relative(source: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(source.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return source.resolve().as_posix()


def _die_table(dies: list[str]) -> str:
    """The mark at its start tells Excel that it is UTF-8, and an apostrophe that a name is text."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_DIE_HEADERS)
    for die in dies:
        writer.writerow([no_formula(die), *[""] * (len(_DIE_HEADERS) - 1)])
    return "\ufeff" + text.getvalue()
