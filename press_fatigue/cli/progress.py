"""Shows progress bars on standard error, if that is a terminal."""

import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")
PATIENCE = 0.5  # seconds before a bar appears


def tracked(items: Iterable[T], total: int, description: str) -> Iterable[T]:
    """Yields the items, with a progress bar on a terminal."""
    if total < 2 or not sys.stderr.isatty():
        return items
    from rich.console import Console
    from rich.progress import track

    return track(items, description, total, console=Console(stderr=True), transient=True)


@contextmanager
def busy(description: str) -> Iterator[Callable[[float], None]]:
    """Shows a bar on a terminal, if the work takes long.

    Yields a function that takes the share of the work that is done. Until it is called, the bar
    only shows activity.
    """
    bar = _Bar(description)
    if not sys.stderr.isatty():
        yield bar.advance
        return
    watcher = threading.Thread(target=bar.show, daemon=True)
    watcher.start()
    try:
        yield bar.advance
    finally:
        bar.done.set()
        watcher.join()


class _Bar:
    def __init__(self, description: str) -> None:
        self.done = threading.Event()
        self._description = description
        self._share: float | None = None

    def advance(self, share: float) -> None:
        self._share = share

    def show(self) -> None:
        if self.done.wait(PATIENCE):
            return
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

        columns = (self._description, BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
        with Progress(*columns, console=Console(stderr=True), transient=True) as progress:
            task = progress.add_task(self._description, total=None)
            while not self.done.wait(0.1):
                if self._share is not None:
                    progress.update(task, total=1, completed=self._share)
