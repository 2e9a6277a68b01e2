"""The files that `assess` writes. None of them may replace a shop's own."""

import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from press_fatigue.assessment.log import Assessment, UnreadLog
from press_fatigue.cli import output, progress
from press_fatigue.cli.assess.results import Result, assessed
from press_fatigue.cli.init import TEMPLATES
from press_fatigue.model.notes import Note
from press_fatigue.reading.diagnostics import InputError
from press_fatigue.reading.formats import files as formats
from press_fatigue.reading.formats.files import is_own_csv
from press_fatigue.reading.inputs import beside
from press_fatigue.reports.fields import CSV_TABLES
from press_fatigue.reports.saving import SaveError, save

_PAGE_POLICY = b"default-src 'none'; style-src 'unsafe-inline'"  # in the head of each of our pages
_PAGE_SUFFIXES = (".html", ".htm")


def export(
    results: list[Result],
    typed: Sequence[Path | None],
    folder: Path | None,
    semicolons: bool,
    page: Path | None,
    fleet: bool,
    everything: bool,
) -> None:
    """Writes the CSV files and the page. `typed` are the inputs that the command line names."""
    presses = assessed(results)
    files = {} if folder is None else _tables(results, folder, semicolons)
    if page is not None:
        from press_fatigue.reports.page import html

        if page.suffix.lower() in formats.YAML_SUFFIXES + formats.TABLE_SUFFIXES:
            raise SaveError(f"{page}: is the name of a log or a table. End it in .html.")
        files[page] = html.page(
            results, progress.tracked(presses, len(presses), "Drawing"), fleet, everything
        )

    inputs = _find_inputs(results, typed, {path.name for path in files})
    for path in files:
        if os.path.realpath(path) in inputs:
            raise SaveError(f"{path}: is an input, and is left as it is. Choose another name.")
        _check_link(path, is_page=path == page)
    if page and page.suffix.lower() not in _PAGE_SUFFIXES and _is_foreign_page(page):
        message = "was not written by --html, and is left as it is. Choose another name."
        raise SaveError(f"{page}: {message}")
    if page is not None and len(presses) > 1:
        save(files)  # the drawing has its own bar
    else:
        with progress.busy("Writing"):
            save(files)


def _tables(results: list[Result], folder: Path, semicolons: bool) -> dict[Path, Iterable[str]]:
    from press_fatigue.reports import csv, maintenance

    presses = assessed(results)
    sample = presses[0] if presses else _assess_example()
    files: dict[Path, Iterable[str]] = {}
    for table in CSV_TABLES:
        path = folder / f"{table}.csv"
        # Without dies, their table is only written to empty that of an earlier run.
        if table == "die_summary" and not (any(p.dies for p in presses) or is_own_csv(path)):
            continue
        if _has_content(path) and not is_own_csv(path):
            message = "was not written by --csv, and is left as it is. Choose another folder."
            raise SaveError(f"{path}: {message}")
        files[path] = csv.lines(table, results, sample, semicolons)
    path = folder / "maintenance.csv"  # many shops have a file of their own with this name
    if os.path.lexists(path) and not is_own_csv(path):
        message = "was not written by --csv, and is left as it is. So this table is not written."
        output.warn([Note("own-file", f"{path}: {message}")])
    else:
        files[path] = maintenance.lines(results, semicolons)
    return files


def _assess_example() -> Assessment:
    """Gives the tables their usual columns when no log could be read."""
    from press_fatigue.reading.log import read_log
    from press_fatigue.reading.options import Options

    return Assessment(read_log(TEMPLATES / "jobs.yaml", Options()))


def _find_inputs(results: list[Result], typed: Sequence[Path | None], names: set[str]) -> set[str]:
    """Returns the real paths of the inputs, among them all that have one of the `names`."""
    paths = [path for path in typed if path is not None]
    for result in results:
        if isinstance(result, UnreadLog):
            paths += [Path(result.file), *_find_mentioned_files(Path(result.file), names)]
        else:
            paths += [source.path for source in result.log.inputs]
    return {os.path.realpath(path) for path in paths}


def _find_mentioned_files(log: Path, names: set[str]) -> list[Path]:
    """Searches a log that has an error for files of these names. It may not even be valid YAML."""
    if formats.is_table(log) or not os.path.isfile(log):  # noqa: PTH113, never raises
        return []
    try:
        data = formats.read_bytes(log)
    except InputError:
        return []
    text = re.sub(r"(?m)(^|\s)#.*", "", data.decode(formats.detect_encoding(data), "replace"))
    lines = (line for line in text.splitlines() if any(name in line for name in names))
    values = {value for line in lines for value in re.split(r"""[,{}\[\]"']|:\s|^\s*- """, line)}
    return [beside(log, value) for value in values if value.isprintable()]


def _check_link(path: Path, is_page: bool) -> None:
    """Replaces only our own output behind a link, since the user may not know what is there."""
    if not path.is_symlink():
        return
    target = Path(os.path.realpath(path))
    if _has_content(target):
        ours = not _is_foreign_page(target) if is_page else is_own_csv(target)
    else:
        ours = target.suffix.lower() in (_PAGE_SUFFIXES if is_page else (".csv",))
    if not ours:
        raise SaveError(
            f"{path}: is a link to {target}, which was not written by press-fatigue and is left as "
            "it is. Choose another name."
        )


def _has_content(path: Path) -> bool:
    return path.is_file() and path.stat().st_size > 0


def _is_foreign_page(path: Path) -> bool:
    """Tells whether the file holds anything other than one of our pages."""
    if not _has_content(path):
        return False
    with path.open("rb") as file:
        head = file.read(1024)
    return not (head.lstrip().startswith(b"<!DOCTYPE html>") and _PAGE_POLICY in head)
