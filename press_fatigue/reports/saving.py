"""Writes a set of files, so that no file is ever missing or half written."""

import os
import shutil
import stat
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

Content = Iterable[str] | bytes  # text is written as UTF-8


class SaveError(Exception):
    """A file could not be written. Those that were there before are as they were."""


def save(files: Mapping[Path, Content]) -> None:
    """Writes each file beside its place first, and moves them there once all are complete.

    After an error, every file is as it was. If the process is killed, each file is whole, but some
    may be old and others new.
    """
    # A link stays a link: it is the file behind it that is replaced.
    targets = {path: Path(os.path.realpath(path)) for path in files}
    drafts: dict[Path, Path] = {}
    backups: dict[Path, Path] = {}
    replaced: list[Path] = []
    path = None
    try:
        for path, target in targets.items():
            _check_replaceable(target)
            if [*targets.values()].count(target) > 1:
                raise OSError("a link makes it the same file as another that is to be written")
            drafts[target] = target.with_name(f".{target.name}.{os.getpid()}.new")
            _write(drafts[target], files[path], target)
        for path in files:
            target = targets[path]
            if target.exists():
                backups[target] = drafts[target].with_suffix(".old")
                _back_up(target, backups[target])
            drafts[target].replace(target)
            replaced.append(target)
    except BaseException as error:
        for target in replaced:
            with suppress(OSError):
                backups.pop(target).replace(target) if target in backups else target.unlink()
        if not isinstance(error, OSError):
            raise
        hint = " Is it open in another program?" if isinstance(error, PermissionError) else ""
        reason = error.strerror or error
        raise SaveError(
            f"{path}: cannot be written: {reason}.{hint} No file was changed."
        ) from None
    finally:
        _remove([*drafts.values(), *backups.values()])


def _write(draft: Path, content: Content, target: Path) -> None:
    draft.parent.mkdir(parents=True, exist_ok=True)
    with draft.open("wb") as file:
        _inherit(target, draft)
        if isinstance(content, bytes):
            file.write(content)
        else:
            file.writelines(text.encode(errors="replace") for text in content)
        file.flush()
        os.fsync(file.fileno())


def _back_up(target: Path, backup: Path) -> None:
    """Keeps the old file under a second name, while it also stays in its place."""
    try:
        backup.hardlink_to(target)
    except OSError:  # a memory stick or a network share may have no hard links
        shutil.copyfile(target, backup)
        _inherit(target, backup)


def _check_replaceable(target: Path) -> None:
    """Refuses a read-only file, which the system itself would let a rename replace."""
    if not target.exists():
        return
    if not target.is_file():
        raise OSError("it is a folder or a device")
    if not (target.stat().st_mode & stat.S_IWUSR and os.access(target, os.W_OK)):
        raise OSError("it is read-only")


def _inherit(target: Path, new: Path) -> None:
    """Gives the new file the old one's mode, and its group and owner where that is allowed."""
    if not target.exists():
        return
    status = target.stat()
    if hasattr(os, "chown"):  # Windows has none
        with suppress(OSError):
            os.chown(new, -1, status.st_gid)
            os.chown(new, status.st_uid, -1)
    with suppress(OSError):  # a memory stick or a share may have no modes
        new.chmod(stat.S_IMODE(status.st_mode))


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()
