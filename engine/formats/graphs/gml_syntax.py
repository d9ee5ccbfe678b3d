"""The syntax of GML (Himsolt, 1997): keys, each with a value or with a list of such pairs in brackets."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.graphs.markup import without_entities
from engine.formats.reading import check_nesting, check_size

_TOKEN = re.compile(r'"[^"]*"?|#.*|[\[\]\n]|[^\s\[\]"#]+')
_KEY = re.compile(r"[^\W\d][\w.-]*")


@dataclass(slots=True)
class Block:
    """A list in brackets."""

    key: str
    line: int
    values: dict[str, str] = field(default_factory=dict)
    blocks: list["Block"] = field(default_factory=list)

    def all(self, key: str) -> list["Block"]:
        return [block for block in self.blocks if block.key.lower() == key]

    def add(self, key: str, value: str) -> None:
        """A key that is repeated makes a list, which is how networkx writes a position."""
        self.values[key] = f"{self.values[key]}, {value}" if key in self.values else value


def parse_blocks(text: str) -> Block:
    """The whole file as one block. Numbers stay text."""
    inside, seen = [Block("", 1)], Counter[str]()
    key, line = None, 1
    for line, token in _tokens(text):
        if key is None and token == "]" and len(inside) > 1:
            inside.pop()
        elif key is None:
            if not _KEY.fullmatch(token):
                raise InputError(f"Line {line}: this is not valid GML: expected a key, not {quoted(token)}.")
            key = token
        elif token == "]":
            raise InputError(f"Line {line}: this is not valid GML: {quoted(key)} has no value.")
        elif token == "[":
            check_nesting(len(inside), line)
            seen[key.lower()] += 1
            check_size(seen["node"], seen["edge"])
            inside[-1].blocks.append(block := Block(key, line))
            inside.append(block)
            key = None
        else:
            inside[-1].add(key, without_entities(token.strip('"')))
            key = None
    if len(inside) > 1:
        raise InputError(f"Line {line}: a bracket is still open at the end, so the file may be cut short.")
    if key is not None:
        raise InputError(f"Line {line}: this is not valid GML: {quoted(key)} has no value.")
    return inside[0]


def _tokens(text: str) -> Iterator[tuple[int, str]]:
    line = 1
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token.count('"') == 1 and token[0] == '"':
            raise InputError(f"Line {line}: this quotation mark is never closed.")
        if token[0] not in "#\n":
            yield line, token
        line += token.count("\n")
