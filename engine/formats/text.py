"""From a file's bytes to text, and helpers for the formats that are read line by line."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from engine.errors import InputError
from engine.wording import quoted

MOST_BYTES = 200_000_000
MOST_VERTICES = 2_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: Path) -> tuple[str, tuple[str, ...]]:
    """The text, with plain line ends, and what was assumed to decode it."""
    try:
        if path.is_dir():
            raise InputError("This is a folder, not a file.")
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except FileNotFoundError:
        raise InputError("There is no such file.") from None
    except OSError as error:
        raise InputError(f"The file cannot be read: {(error.strerror or str(error)).lower()}.") from None
    if len(data) > MOST_BYTES:
        raise InputError(f"The file is larger than the limit of {MOST_BYTES // 10**6} MB.")
    remarks: tuple[str, ...] = ()
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
        remarks = ("The file is not UTF-8, so it was read as Windows-1252. Check any accented names.",)
    if "\0" in text:
        raise InputError("This is not a text file.")
    return re.sub(r"\r+\n?", "\n", text).lstrip("\ufeff").rstrip("\x1a"), remarks


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) >= 4 and data[1] == data[3] == 0:
        return "utf-16-le"
    if len(data) >= 4 and data[0] == data[2] == 0:
        return "utf-16-be"
    return "utf-8"


def lines(text: str) -> Iterator[tuple[int, str]]:
    """Each line that is not blank, trimmed, with its number."""
    for number, line in enumerate(text.split("\n"), start=1):
        if line.strip():
            yield number, line.strip()


@contextmanager
def on_line(number: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"Line {number}: {error}") from None


def whole_number(word: str, what: str, most: int = 10**12) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", word):
        raise InputError(f"{what} must be a whole number, not {quoted(word)}.")
    if int(word) > most:
        raise InputError(f"{what} is {int(word):,}, above the limit of {most:,}.")
    return int(word)
