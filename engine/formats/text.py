"""From a file's bytes to text, and helpers for the formats that are read line by line."""

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

from engine.basics.errors import InputError
from engine.basics.wording import count, quoted
from engine.formats.reading import MOST_BYTES

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    """The file's content, unpacked if it is gzipped."""
    try:
        if path.is_dir():
            raise InputError("This is a folder, not a file.")
        too_large = path.stat().st_size > MOST_BYTES
        with path.open("rb") as file:
            data = b"" if too_large else file.read(MOST_BYTES + 1)
        if data.startswith(b"\x1f\x8b"):
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MOST_BYTES + 1)
    except FileNotFoundError:
        raise InputError("There is no such file.") from None
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise InputError("The gzip file is damaged or cut short.") from None
    except OSError as error:
        raise InputError(f"The file cannot be read: {(error.strerror or str(error)).lower()}.") from None
    if too_large or len(data) > MOST_BYTES:
        raise InputError(f"The file is larger than the limit of {MOST_BYTES // 10**6} MB.")
    return data


def decode(data: bytes, encoding: str | None = None) -> tuple[str, tuple[str, ...]]:
    """The text, with plain line ends, and what was assumed to decode it."""
    remarks: tuple[str, ...] = ()
    try:
        text = data.decode(encoding or _encoding(data))
    except LookupError:
        raise InputError(f"The encoding {quoted(encoding or _encoding(data))} is not known.") from None
    except UnicodeError:
        if encoding or _encoding(data) != "utf-8":
            raise InputError(
                f"The text is not valid {encoding or _encoding(data)}, or is cut short."
            ) from None
        text = data.decode("cp1252", errors="replace")
        remarks = ("The file is not UTF-8, so it was read as Windows-1252; --encoding names another.",)
    if "\0" in text:
        raise InputError("This is not a text file.")
    return plain_lines(text), remarks


def plain_lines(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\r\n", "\r\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff").rstrip("\x1a")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) >= 4 and data[1] == data[3] == 0:
        return "utf-16-le"
    if len(data) >= 4 and data[0] == data[2] == 0:
        return "utf-16-be"
    declared = re.match(rb"""<\?xml[^>]{0,80}encoding=["']((?!utf)[\w-]+)""", data[:200], re.IGNORECASE)
    return declared[1].decode() if declared else "utf-8"


def lines(text: str, first: int = 1) -> Iterator[tuple[int, str]]:
    """Each line that is not blank, trimmed, with its number."""
    for number, line in enumerate(text.split("\n"), start=first):
        if line.strip():
            yield number, line.strip()


def line_starts(pattern: str, text: str) -> Iterator[re.Match[str]]:
    """As a search for ^pattern, in any case, with the match as group 1. A search for a line's end is far quicker."""
    if first := re.match(f"({pattern})", text, re.I | re.M):
        yield first
    yield from re.finditer(f"\n({pattern})", text, re.I | re.M)


@contextmanager
def located(where: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{where}: {error}") from None


def on_line(number: int) -> AbstractContextManager[None]:
    return located(f"Line {number}")


def line_list(numbers: Sequence[int], most: int = 6) -> str:
    """'line 3', or 'lines 3, 4 and 9'."""
    words = [str(number) for number in numbers[:most]]
    if len(numbers) > most:
        words.append(f"{len(numbers) - most:,} more")
    return f"lines {', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else f"line {words[0]}"


def whole_number(word: str, what: str, most: int = 10**12) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", word):
        raise InputError(f"{what} must be a whole number, not {quoted(word)}.")
    if int(word) > most:
        raise InputError(f"{what} is {int(word):,}, above the limit of {most:,}.")
    return int(word)


def numbered(n: int) -> tuple[str, ...]:
    return tuple(str(vertex + 1) for vertex in range(n))


def vertex_number(word: str, n: int) -> int:
    """The index of a vertex in a file that counts them from 1."""
    vertex = whole_number(word, "A vertex")
    if not 1 <= vertex <= n:
        raise InputError(f"There is no vertex {vertex}: the file declares {count(n, 'node')}.")
    return vertex - 1
