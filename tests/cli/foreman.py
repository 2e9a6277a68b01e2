"""A foreman who answers the questions of `init`, and his untidy export."""

import contextlib
import datetime
import io
import os
import re
import select
import subprocess
import sys
from unittest import mock

import openpyxl
import pytest

from press_fatigue import cli
from tests.helpers import ROOT

CTRL_C = "\x03"
HEADERS = ["Date", "Line", "Tool no", "Good", "Scrap", "Operator"]


def export(path, month, *runs):
    """A workbook with a title, a blank row, stray spaces, subtotals, an idle shift and a note.

    Each run is a press, a die and its pieces, of which 100 are scrap.
    """
    book = openpyxl.Workbook()
    book.active.title = "Notes"
    book.active.append(["Kept by the office"])
    sheet = book.create_sheet("Output")
    for row in (["Press shop: monthly output"], [], HEADERS):
        sheet.append(row)
    for day, (press, die, pieces) in enumerate(runs, start=2):
        sheet.append([datetime.date(2026, month, day), f"{press} ", die, pieces - 100, 100, "Ali"])
    sheet.append([datetime.date(2026, month, 20), runs[0][0], None, None, None, "holiday"])
    sheet.append([])
    sheet.append(["Total", None, None, sum(r[2] - 100 for r in runs), 100 * len(runs)])
    book.save(path)
    return path


def _plain(text):
    return " ".join(re.sub(r"\x1b\[[0-9;?]*[a-zA-Z]", "", text).split())


def at_terminal(folder, arguments, script):
    """Runs `init` on a pseudo-terminal. Returns its exit status and all that it showed.

    The script is pairs of a text that must appear since the last answer, and the next answer.
    """
    import fcntl
    import termios

    ours, theirs = os.openpty()
    process = subprocess.Popen(
        [sys.executable, "-m", "press_fatigue", "init", *arguments],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(ROOT), "TERM": "dumb"},
        **dict.fromkeys(["stdin", "stdout", "stderr"], theirs),
        start_new_session=True,
        preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),  # so that Ctrl-C is a signal
    )
    os.close(theirs)

    def read():
        assert select.select([ours], [], [], 60)[0], f"It waits after: {new.decode()}"
        with contextlib.suppress(OSError):  # Linux reports the end as an error
            return os.read(ours, 65536)
        return b""

    shown, new = b"", b""
    try:
        for expected, answer in script:
            while not re.search(rb"[:?\]] (\x1b\[[0-9;?]*h)?$", new) or _is_busy(ours):
                more = read()
                assert more, f"It ended before {expected!r}: {new.decode()}"
                new += more
            assert expected in _plain(new.decode()), f"Expected {expected!r}: {new.decode()}"
            shown, new = shown + new, b""
            os.write(ours, answer.encode() + (b"" if answer == CTRL_C else b"\n"))
        while more := read():
            new += more
            assert not re.search(rb"[:?\]] $", new) or _is_busy(ours), new.decode()
        return process.wait(), _plain((shown + new).decode())
    finally:
        process.kill()
        process.wait()
        os.close(ours)


def _is_busy(terminal):
    return bool(select.select([terminal], [], [], 0.03)[0])


def answering(arguments, script):
    """Does the same in this process, which is quicker."""
    out, script, seen = io.StringIO(), list(script), 0

    def answer(prompt):
        nonlocal seen
        out.write(prompt)
        new, seen = _plain(out.getvalue()[seen:]), out.tell()
        if not script or script[0][0] not in new:
            pytest.fail(f"Expected {script[:1]}, but it asks: {new}")
        if (text := script.pop(0)[1]) == CTRL_C:
            raise KeyboardInterrupt
        return text

    with (
        mock.patch("builtins.input", answer),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(out),
        pytest.raises(SystemExit) as ended,
    ):
        cli.run(["init", "--ask", *map(str, arguments)])
    assert script == [], out.getvalue()
    return ended.value.code, _plain(out.getvalue())


def nameplate(rating="63 tonne"):
    return [
        ("Rated force", rating),
        ("Stroke in mm", "64"),
        ("Height above", "4.5"),
        ("Strokes per minute", "85"),
        ("Motor power", "5.5 kW"),
    ]


DIRECT = [("large gear", "no"), ("plain bushes", "")]
FLYWHEEL = [
    ("diameter under the flywheel", "103"),
    ("behind the flywheel", "3.5"),
    ("Overhang", "77"),
    ("Length of the connecting rod", "520"),
    ("Mass of the flywheel", "410"),
    ("Flywheel diameter", "980"),
]
SHEAVE = [
    ("under the sheave", "131"),
    ("Length of that part", "152"),
    ("beside the sheave", "4.2"),
    ("Gap from", "6"),
    ("Width of the rod's bearing", "133"),
]
# For each picture, its sizes in the order in which they are asked.
SIZES = {
    "crankshaft": [
        ("Journal diameter", "118"),
        ("one main bearing", "214"),
        ("Gap from", "6"),
        ("between journal and web", "12"),
        ("Pin diameter", "146"),
        ("Pin length", "162"),
        ("between pin and web", "11"),
        ("oil hole", "0"),
        ("Thickness of a web", "71"),
        ("Width of a web", "186"),
        ("Width of the rod's bearing", "133"),
    ],
    "eccentric": [
        ("Journal diameter", "118"),
        ("one main bearing", "214"),
        ("Gap from", "6"),
        ("Diameter of the eccentric", "191"),
        ("Length of the eccentric", "152"),
        ("between journal and eccentric", "9.5"),
        ("Width of the rod's bearing", "133"),
    ],
    "overhung": [
        ("on a cheek", ""),
        ("Journal diameter", "138"),
        ("rear bearing", "164"),
        ("front bearing", "214"),
        ("Free distance", "230"),
        ("Gap from", "6"),
        ("Thickness of the collar", "27"),
        ("Diameter of the collar", "181"),
        ("front end of the journal", "9.5"),
        ("Nose diameter", "112"),
        ("Nose length", "104"),
        ("between collar and nose", "8.5"),
        ("Width of the rod's bearing", "88"),
    ],
    "sheave": [("Journal diameter", "118"), ("one main bearing", "214"), *SHEAVE],
    "three bearings": [
        ("Journal diameter", "118"),
        ("one main bearing", "144"),
        ("Diameter of the long part", "127"),
        ("Length of the long part", "870"),
        ("ends of the long part", "3.2"),
        ("last journal", "109"),
        *SHEAVE,
    ],
}
PAST = [
    ("how many years", "8"),
    ("Shifts a day", "1"),
    ("Steel of the shaft", "42CrMo4"),
    ("hardness", "?"),
    ("last crack test", ""),
]


def whole_press(layout="eccentric"):
    sizes = [*DIRECT, *SIZES[layout], *FLYWHEEL]
    return [("Which picture", layout), *nameplate(), *sizes, ("Does this match", "yes"), *PAST]


def punching(name, thickness="2", hole="10", punches="4"):
    return [
        (f"Die {name}", "1"),
        ("Sheet material", "S235"),
        ("Sheet thickness", thickness),
        ("Hole or blank", hole),
        ("How many of these", punches),
        ("Another hole", ""),
        ("Pieces made by one stroke", ""),
        ("Force:", ""),
    ]
