"""Guards standard output and error against a reader that has gone, such as `head`.

Output that nobody reads is dropped. The command still finishes, and keeps its own exit status.
"""

import errno
import io
import os
import select
import sys
from collections.abc import Container
from typing import TYPE_CHECKING, BinaryIO, TextIO

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_NO_READER = (errno.EPIPE, errno.ECONNRESET, errno.EBADF, errno.EINVAL)  # the last is Windows'


class _Outlet(io.BufferedIOBase):
    """Writes every byte to a stream. After an error, it drops all further output.

    The error is raised unless its number is among the `harmless` ones.
    """

    def __init__(self, target: BinaryIO, harmless: Container[int | None]) -> None:
        self._target: BinaryIO = getattr(target, "raw", target)
        self._harmless, self._failed = harmless, False
        self.name = target.name

    def write(self, data: "ReadableBuffer", /) -> int:
        rest = memoryview(data)
        try:
            while rest and not self._failed:  # the system may take only a part of it
                written: int | None = self._target.write(rest)
                if written is None:  # a pipe that does not block is full
                    select.select([], [self._target], [])
                rest = rest[written or 0 :]
        except OSError as error:
            self._failed = True
            if error.errno not in self._harmless:
                raise
        return len(memoryview(data))

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._target.fileno()

    def isatty(self) -> bool:
        return self._target.isatty()


def guard() -> None:
    """Guards both streams. A full disk is still an error, but only for standard output."""
    sys.stdout = _guarded(sys.stdout, _NO_READER)
    sys.stderr = _guarded(sys.stderr, errno.errorcode)


def _guarded(stream: TextIO | None, harmless: Container[int | None]) -> TextIO:
    if stream is None:  # it was closed before the start
        return open(os.devnull, "w", encoding="utf-8")  # noqa: PTH123
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    outlet = _Outlet(stream.buffer, harmless)
    return io.TextIOWrapper(
        outlet,
        stream.encoding,
        line_buffering=stream.line_buffering,
        write_through=stream.write_through,
    )
