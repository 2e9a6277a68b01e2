"""Timing commands side by side, and printing a row of the table. Needs Unix."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

COMMAND = str(Path(sys.executable).with_name("press-fatigue"))
MIB = 2**20


class Process:
    """A command to time, which remembers the most memory that it took."""

    def __init__(self, *arguments: object, status: int = 0) -> None:
        self.status = status
        self.arguments, self.memory = [str(argument) for argument in arguments], 0.0

    def __call__(self, output: Path = Path(os.devnull)) -> None:
        with output.open("w") as file:
            child = subprocess.Popen(self.arguments, stdout=file, stderr=subprocess.DEVNULL)
            _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode != self.status:
            sys.exit(f"{' '.join(self.arguments)} ended with status {child.returncode}")
        self.memory = max(
            self.memory, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / MIB
        )


def assess(*arguments: object) -> Process:
    return Process(COMMAND, "assess", *arguments, "--fail-on", "never")


def seconds(runs: int, *works: Callable[[], object]) -> list[float]:
    times: list[list[float]] = [[] for _ in works]
    for _ in range(runs):
        for taken, work in zip(times, works, strict=True):
            start = time.perf_counter()
            work()
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken) for taken in times]


def row(work: str, beside: str, measured: str, target: str, met: bool | None = None) -> None:
    result = "" if met is None else "met" if met else "MISSED"
    print(f"| {work} | {beside} | {measured} | {target} | {result} |", flush=True)


def ratio_row(work: str, beside: str, ours: float, theirs: float, most: float) -> None:
    measured = f"{ours:.2f} s / {theirs:.2f} s = {ours / theirs:.2f} x"
    row(work, beside, measured, f"at most {most:g} x", ours <= most * theirs)
