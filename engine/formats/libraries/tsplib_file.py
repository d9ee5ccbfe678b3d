"""The parts of a TSPLIB file: its header, its comments and its sections."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.reading import MOST_VERTICES
from engine.formats.text import line_starts, lines, on_line, whole_number

# A line that is no data: a comment, or a keyword and its value.
_WORDED = r"[^\S\n]*+(?:#|(?!nan\b|inf)[a-z_]).*"
_KEYWORD = re.compile(r"([a-z_]+)\s*:?\s*(.*)", re.I)
_PIECE = 50_000  # Characters: many numbers to read at once, yet few words to hold in memory.
_BLANK = re.compile(r"\s")


@dataclass(frozen=True)
class Span:
    """A stretch of the file's text, which is not copied, for a matrix may take a hundred megabytes."""

    text: str
    start: int
    end: int
    line: int  # The one in which it starts.

    def lines(self) -> Iterator[tuple[int, str]]:
        return lines(self.text[self.start : self.end], self.line)

    def pieces(self) -> Iterator[tuple[int, str]]:
        """Cut between words, each with the line in which it starts."""
        start, line = self.start, self.line
        while start < self.end:
            blank = _BLANK.search(self.text, start + _PIECE, self.end)
            piece = self.text[start : blank.start() if blank else self.end]
            yield line, piece
            start, line = start + len(piece), line + piece.count("\n")


@dataclass
class Section:
    spans: list[Span] = field(default_factory=list)

    def lines(self) -> Iterator[tuple[int, str]]:
        return chain.from_iterable(span.lines() for span in self.spans)

    def pieces(self) -> Iterator[tuple[int, str]]:
        return chain.from_iterable(span.pieces() for span in self.spans)


@dataclass
class File:
    header: dict[str, tuple[int, str]] = field(default_factory=dict)
    comments: list[str] = field(default_factory=list)
    sections: dict[str, Section] = field(default_factory=dict)
    last_line: int = 0
    goes_on: bool = False  # After its EOF.

    def word(self, key: str, default: str | None = None) -> str:
        words = self.header.get(key, (0, ""))[1].upper().split()
        if not words and default is None:
            raise InputError(f"The file has no {key}.")
        return words[0] if words else default or ""

    def dimension(self) -> int:
        word = self.word("DIMENSION")
        with on_line(self.header["DIMENSION"][0]):
            return whole_number(word, "DIMENSION", MOST_VERTICES)

    def take(self, section: str) -> Section:
        if section not in self.sections:
            raise InputError(f"Line {self.last_line}: the file ends without its {section}.")
        return self.sections.pop(section)

    def miscounted(self, found: str) -> InputError:
        return InputError(f"Line {self.header['DIMENSION'][0]}: DIMENSION is {self.dimension():,}, {found}.")


def split(text: str) -> File:
    file, section = File(), None
    worded = _worded_lines(text)
    for data, place, line in worded:
        if section is not None:
            section.spans.append(data)
        elif stray := next(data.lines(), None):
            raise InputError(f"Line {stray[0]}: {quoted(stray[1])} stands outside any section.")
        file.last_line = place
        if (keyword := _KEYWORD.fullmatch(line)) is None:
            continue
        if (key := keyword[1].upper()) == "EOF":
            file.goes_on = any(word != "EOF" or any(rest.lines()) for rest, _, word in worded)
            break
        if key.endswith("_SECTION") or key == "FIXED_EDGES":  # So it is spelt in some of TSPLIB's own files.
            section = file.sections.setdefault(key, Section())
            section.spans.append(Span(keyword[2], 0, len(keyword[2]), place))
        elif key == "COMMENT":
            file.comments.append(keyword[2])
        elif file.header.setdefault(key, (place, keyword[2]))[1] != keyword[2]:
            raise InputError(f"Line {place}: {key} is given twice.")
        else:
            section = None  # Numbers that follow an unknown keyword are not more of the section above it.
    return file


def _worded_lines(text: str) -> Iterator[tuple[Span, int, str]]:
    """For each: the data since the one before, its number, and its text. An EOF is added to the file's last line."""
    place, done = 1, 0
    for worded in line_starts(_WORDED, text):
        data = Span(text, done, worded.start(1), place)
        place, done = place + text.count("\n", data.start, data.end), worded.end(1)
        yield data, place, worded[1].strip()
    end = len(text)
    while end > done and text[end - 1].isspace():
        end -= 1
    yield Span(text, done, end, place), place + text.count("\n", done, end), "EOF"
