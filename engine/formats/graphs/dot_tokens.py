"""The words of Graphviz's DOT language."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.graphs.markup import without_tags

NAME, END = "a name", "the end of the file"
SKIPPED = r"(?:\s++|//.*+|#.*+|/\*(?s:.*?)\*/)*+"  # Blanks and comments.
QUOTED = r'"(?:[^"\\]++|\\(?s:.))*+"'

_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
# All beyond ASCII, but for the blanks and quotation marks that text from a web page or a slide brings along.
_LETTER = r"[A-Za-z_]|[^\s\x00-\x7f“”„]"
_NUMBER = r"-?(?:\.[0-9]++|[0-9]++\.?+[0-9]*+)(?:[eE][-+]?[0-9]++)?+"
# Graphviz cuts 2nd and a-1 in two, and so makes vertices that nobody meant. Here they match nothing.
_WORD = rf"(?:(?:{_LETTER})(?:{_LETTER}|[0-9])*+|{_NUMBER})(?!{_LETTER}|\.|-[^->])"
_TOKEN = re.compile(rf"(?P<mark>--|->|[{{}}\[\];,=:+])|(?P<quoted>{QUOTED})|(?P<word>{_WORD})")
_SKIPPED = re.compile(SKIPPED)
_ANGLE = re.compile("[<>]")


class Token(NamedTuple):
    kind: str  # NAME, END, a keyword in small letters, or a mark.
    text: str
    line: int


class Tokens:
    """Shows the next token before it is taken."""

    def __init__(self, text: str) -> None:
        self._rest = _tokens(text)
        self.next = next(self._rest)

    def take(self) -> Token:
        taken = self.next
        self.next = next(self._rest, taken)
        return taken

    def skip(self, kind: str) -> bool:
        """Takes the next if it is of this kind, and tells whether it was."""
        fits = self.next.kind == kind
        if fits:
            self.take()
        return fits

    def expect(self, kind: str) -> Token:
        if self.next.kind == kind:
            return self.take()
        if self.next.kind == END:
            raise InputError(f"Line {self.next.line}: the graph is not closed, so the file may be cut short.")
        wanted = kind if kind in (NAME, END) else quoted(kind)
        raise InputError(
            f"Line {self.next.line}: this is not valid DOT: expected {wanted}, not {quoted(self.next.text)}."
        )

    def name(self) -> str:
        """A plus sign joins strings."""
        parts = [self.expect(NAME).text]
        while self.skip("+"):
            parts.append(self.expect(NAME).text)
        return "".join(parts)


def _tokens(text: str) -> Iterator[Token]:
    start, end, line = 0, 0, 1
    while True:
        previous, start = start, _after_blanks(text, end)
        if start == len(text):
            yield Token(END, "", line)
            return
        line += text.count("\n", previous, start)
        if text[start] == "<":
            end = _end_of_html(text, start, line)
            yield Token(NAME, without_tags(text[start + 1 : end - 1]), line)
        elif match := _TOKEN.match(text, start):
            end = match.end()
            yield _token(match, line)
        else:
            raise InputError(f"Line {line}: this is not valid DOT: {_fault(text[start : start + 60])}.")


def _after_blanks(text: str, start: int) -> int:
    skipped = _SKIPPED.match(text, start)
    return skipped.end() if skipped else start


def _token(match: re.Match[str], line: int) -> Token:
    text = match[0]
    if match.lastgroup == "quoted":
        # Other escapes, such as \n, mean something only in a label.
        unescaped = re.sub(
            r"\\(?s:.)", lambda pair: {'\\"': '"', "\\\n": ""}.get(pair[0], pair[0]), text[1:-1]
        )
        return Token(NAME, unescaped, line)
    if match.lastgroup == "mark" or text.lower() in _KEYWORDS:
        return Token(text.lower(), text, line)
    return Token(NAME, text, line)


def _end_of_html(text: str, start: int, line: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    raise InputError(f"Line {line}: this is not valid DOT: a < is never closed.")


def _fault(rest: str) -> str:
    if rest.startswith('"'):
        return "a quotation mark is never closed"
    if rest.startswith("/*"):
        return "a comment is never closed"
    if word := re.match(r"\w[\w.-]*", rest):
        return f"the name {word[0]} must be in quotation marks"
    return f"{quoted(rest[0])} has no meaning here"
