"""Writing a set of files: all of them whole, or none."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path


class SaveError(Exception):
    """A file could not be written. Those that were there before are as they were."""


def save(files: Mapping[Path, Iterable[str]]) -> None:
    """Each is written beside its place first, and moved there once all are complete."""
    # A link stays a link: it is the file behind it that is replaced.
    targets = {path: Path(os.path.realpath(path)) for path in files}
    new = {
        path: t.with_name(f".{t.name}.{os.getpid()}.new") for path, t in targets.items() if t.name
    }
    moved: dict[Path, Path | None] = {}  # where each file's earlier version is kept
    path = None
    try:
        for path, text in files.items():
            if targets[path].exists() and not targets[path].is_file():
                raise OSError("it is a folder or a device")
            targets[path].parent.mkdir(parents=True, exist_ok=True)
            with new[path].open("w", encoding="utf-8", errors="replace", newline="") as file:
                file.writelines(text)
                file.flush()
                os.fsync(file.fileno())
        for path, target in targets.items():
            old = new[path].with_suffix(".old")
            moved[target] = target.replace(old) if target.exists() else None
            new[path].replace(target)
    except BaseException as error:
        for target, kept in moved.items():
            with suppress(OSError):
                kept.replace(target) if kept else target.unlink()
        _remove(new.values())
        if not isinstance(error, OSError):
            raise
        hint = " Is it open in another program?" if isinstance(error, PermissionError) else ""
        reason = error.strerror or error
        raise SaveError(
            f"{path}: cannot be written: {reason}.{hint} No file was changed."
        ) from None
    _remove(kept for kept in moved.values() if kept)


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()
