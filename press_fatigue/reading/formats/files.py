"""Reads a file's bytes, decodes its text, and sets the limits on its size."""

import codecs
import re
import stat
from pathlib import Path

from press_fatigue.reading.diagnostics import Diagnostics, Place

MAX_BYTES = 100_000_000
MAX_JOBS = 500_000
TOO_MANY_JOBS = f"There are more than {MAX_JOBS:,} jobs, which is the limit. Add up equal jobs."

YAML_SUFFIXES = (".yaml", ".yml")
CSV_SUFFIXES = (".csv", ".tsv", ".txt")
XLSX_SUFFIXES = (".xlsx", ".xlsm")
OTHER_SPREADSHEETS = (".xls", ".xlsb", ".ods", ".numbers")
TABLE_SUFFIXES = CSV_SUFFIXES + XLSX_SUFFIXES + OTHER_SPREADSHEETS

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UTF8_LETTER = rb"[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\xbf]{2}"
CONTROL_BYTES = bytes([*range(9), 11, 12, *range(14, 32)])


def is_table(path: Path) -> bool:
    return path.suffix.lower() in TABLE_SUFFIXES


def is_own_csv(path: Path) -> bool:
    """Tells whether `assess --csv` wrote the file. No shop's table has such columns."""
    try:
        with path.open("rb") as file:
            header = file.readline(4096)
    except OSError:
        return False
    columns = rb"cutting_force_n|vertical_n|fatigue_safety"
    return re.match(rb"(\xef\xbb\xbf)?press[,;]file[,;].*(" + columns + rb")", header) is not None


def read_bytes(path: Path) -> bytes:
    place = Place(str(path))
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise place.refusal("This is a folder. Name a file in it.")
        if status.st_size <= MAX_BYTES:
            with path.open("rb") as file:  # a pipe has no size, so its reading is bounded too
                data = file.read((status.st_size or MAX_BYTES) + 1)
            if len(data) <= MAX_BYTES:
                return data
    except OSError as error:
        raise place.refusal(describe_os_error(error)) from None
    raise place.refusal(f"The file is larger than {MAX_BYTES // 10**6} MB, which is the limit.")


def describe_os_error(error: OSError) -> str:
    if isinstance(error, FileNotFoundError):
        return "There is no such file."
    return f"The file cannot be read: {error.strerror or error}."


def decode(data: bytes, place: Place, diagnostics: Diagnostics, first_line: int = 1) -> str:
    """Returns the text, with \\n for every line end."""
    encoding = detect_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + first_line
        message = f"The line has a byte that is not {encoding}. Retype it, and save as UTF-8."
        raise place.on(line).refusal(message) from None
    if encoding.startswith("windows") and re.search(rb"[\x80-\xff]{5}", data):
        message = f"The file is read as {encoding}, so its names may be wrong. Save it as UTF-8."
        diagnostics.warn("encoding", place, message)
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a").lstrip("\ufeff")
    text = text.replace("\xa0", " ")  # as in text that was copied from a web page
    controls = [at for code in CONTROL_BYTES if (at := text.find(chr(code))) >= 0]
    if controls:
        message = "The line has a control character. The file is damaged, or is not YAML or CSV."
        raise place.on(text.count("\n", 0, min(controls)) + first_line).refusal(message)
    return text


def detect_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:200]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > len(head) / 4:
            return encoding
    if data.isascii():
        return "utf-8"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # Damaged UTF-8 must not be read as a code page, which would change its letters.
        whole = len(re.findall(_UTF8_LETTER, data[:1_000_000]))
        if whole < data[:1_000_000].decode("utf-8", "replace").count("\ufffd"):
            # The two code pages differ only in letters that Turkish and Icelandic use, and in Ž.
            western = re.search(rb"[\x8e\x9e]|[\xde\xfe\xf0][\xe1\xed\xf3\xfa\xe6]", data)
            return "windows-1252" if western else "windows-1254"
    return "utf-8"
