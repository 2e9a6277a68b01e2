"""Measures each piece of work beside its yardstick, and prints the table of docs/speed.md.

The two sides of a ratio take turns, and each figure is the median of several runs. Needs Unix.
"""

import compileall
import os
import platform
import sys
import tempfile
from pathlib import Path

from growth import growth
from logs import JOBS, write_fleet, write_log
from strokes import strokes
from timing import COMMAND, MIB, Process, assess, ratio_row, row, seconds

import press_fatigue
from press_fatigue.assessment.log import Assessment

IMPORTS = "import numpy, yaml, typer, rich.console, rich.table"
EVENTS = "import sys, yaml\nfor _ in yaml.parse(open(sys.argv[1], 'rb'), yaml.CSafeLoader): pass"


def start_up() -> None:
    baseline = Process(sys.executable, "-c", IMPORTS)
    works = {
        "assess jobs/jobs.yaml": (assess(JOBS / "jobs.yaml"), 2.5),
        "--help": (Process(COMMAND, "--help"), 0.7),
        "--version": (Process(COMMAND, "--version"), 0.7),
    }
    theirs, *times = seconds(21, baseline, *(work for work, _ in works.values()))
    for (name, (_, most)), ours in zip(works.items(), times, strict=True):
        ratio_row(f"`{name}`", "importing numpy, yaml, typer and rich", ours, theirs, most)


def long_log(folder: Path, log: Path) -> None:
    whole, tenth = assess(log), assess(write_log(folder / "short.yaml", 10_000))
    ours, events, short = seconds(5, whole, Process(sys.executable, "-c", EVENTS, log), tenth)
    ratio_row("100,000 jobs, YAML to tables", "a bare pass over its events", ours, events, 3)
    row("The same", "", f"{whole.memory:.0f} MiB", "at most 400 MiB", whole.memory <= 400)
    ratio_row("The same", "10,000 jobs", ours, short, 11)
    every_job = assess(log, "--all")
    [taken] = seconds(1, every_job)
    measured = f"{every_job.memory:.0f} MiB, in {taken:.0f} s"
    row("The same with `--all`", "", measured, "at most 400 MiB", every_job.memory <= 400)

    as_json, as_csv = assess(log, "--json"), assess(log, "--csv", folder / "csv")
    times = seconds(3, lambda: as_json(folder / "out.json"), as_csv)
    outputs = {
        "--json": (as_json, [folder / "out.json"]),
        "--csv": (as_csv, (folder / "csv").iterdir()),
    }
    for (name, (process, files)), taken in zip(outputs.items(), times, strict=True):
        written = sum(file.stat().st_size for file in files) / MIB
        measured = f"{process.memory:.0f} MiB to write {written:.0f} MiB, in {taken:.0f} s"
        row(f"The same with `{name}`", "", measured, "memory in proportion")
    ratio_row("The same with `--csv`", "`--json`", times[1], times[0], 1.5)


def fleet(folder: Path) -> None:
    presses = write_fleet(folder / "fleet", presses=200, jobs=35)
    ours, one = seconds(9, assess(presses), assess(presses / "log-0.yaml"))
    ratio_row("200 presses of 35 jobs", "one press", ours, one, 10)


def calculation(path: Path) -> None:
    # Imported last, because a child process starts out as large as this one.
    import pandas as pd
    import pylife.strength.fatigue
    import pylife.strength.meanstress
    import pylife.stress  # noqa: F401 (the imports register pyLife's accessors)

    log = press_fatigue.read_log(path)
    stress = press_fatigue.assess(log).table("stresses")["stress_mpa"]
    loads = pd.DataFrame({"range": 2 * stress, "mean": 0.66 * stress, "cycles": 9000.0})

    def whole_calculation() -> object:
        result = Assessment(log)
        figures = result.fatigue
        sections = [(figures.lives(section), section.reliability) for section in figures.sections]
        return result.actions, result.safe_force, figures.job_hours_left, sections

    def theirs() -> float:
        sensitivity = pd.Series({"M": 0.1, "M2": 0.1 / 3})
        collective = loads.meanstress_transform.fkm_goodman(sensitivity, -1.0)
        curve = pd.Series({"k_1": 5.0, "ND": 1e6, "SD": 97.0}).fatigue.miner_haibach()
        return curve.damage(collective).sum()

    ours, peer = seconds(5, whole_calculation, theirs)
    measured = f"{peer:.1f} s / {ours:.2f} s = {peer / ours:.0f} x faster"
    beside = f"pyLife on {len(loads):,} job-section rows"
    row("The calculation alone, 100,000 jobs", beside, measured, "at least 25 x", peer >= 25 * ours)


def main() -> None:
    compileall.compile_dir(Path(press_fatigue.__file__).parent, quiet=1)  # as an install does
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    print("| Work | Beside | Measured | Target | |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        log = write_log(Path(name) / "long.yaml", 100_000)
        start_up()
        long_log(Path(name), log)
        fleet(Path(name))
        strokes(Path(name))
        growth(Path(name))
        calculation(log)


if __name__ == "__main__":
    main()
