"""Tells lists of neighbours and of sets, which have no signature, from tables. Moatlab reads none of them."""

import re

from engine.formats.numerals import is_whole
from engine.formats.source import Source


def _rows(text: str) -> list[list[str]]:
    """Blank ones too, for in METIS they are vertices without neighbours."""
    return [line.split() for line in text.rstrip().split("\n") if not line.lstrip().startswith(("%", "#"))]


def is_metis(source: Source) -> bool:
    """After "n m" and perhaps a code for weights, line i lists the neighbours of i, and each edge is on two lines."""
    head = re.match(
        r"(?:\s|%.*$)*+(\d{1,9})[ \t]+(\d{1,12})(?:[ \t]+([01]{1,3})(?:[ \t]+(\d))?)?[ \t]*$",
        source.head,
        re.M,
    )
    if not head:
        return False
    n, m, code = int(head[1]), int(head[2]), (head[3] or "").zfill(3)
    skipped = int(code[0]) + int(code[1]) * int(head[4] or 1)
    stride = 1 + int(code[2])
    if source.text.strip().count("\n") > n + source.text.count("%") + 1:
        return False
    rows = _rows(source.text[head.end() + 1 :])
    if len(rows) > n or sum(map(len, rows)) != n * skipped + 2 * m * stride or m < 2:
        return False
    arcs = {(str(u), v) for u, words in enumerate(rows, start=1) for v in words[skipped::stride]}
    return all((v, u) in arcs and u != v for u, v in arcs)


def is_adjacency_list(source: Source) -> bool:
    """Each line is a vertex and then its neighbours, of which some have more than others."""
    rows = [row for row in _rows(re.sub(r"[,;]|(?<=\w):|->", " ", source.head)) if row]
    is_whole_file = len(source.head) == len(source.text)
    if len(rows) < 3 or len({*map(len, rows)}) < 2 or len({row[0] for row in rows}) < len(rows):
        return False
    if re.search(r",[ \t]*,|;[ \t]*;|\t\t|[,;]$|^[,;\t]", source.head, re.M):  # A table's empty cells.
        return False
    has_colons = all(re.match(r"\s*(\w+:|#|$)", line) for line in source.head.split("\n")[:-1])
    vertices, neighbours = {row[0] for row in rows}, {word for row in rows for word in row[1:]}
    if (len({*map(len, rows[1:])}) < 2 and not has_colons) or any(row[0] in row[1:] for row in rows):
        return False
    if not is_whole_file:
        return len({*map(len, rows)}) > 4 and all(word.isalnum() for word in neighbours) and len(rows[0]) > 1
    return bool(neighbours & vertices) and (neighbours <= vertices or has_colons)


def is_set_cover(source: Source) -> bool:
    """OR-Library's: the numbers of rows and of columns, each column's cost, and for each row a count and columns."""
    head = re.match(r"\s*+(\d{1,9})[ \t]+(\d{1,9})[ \t]*\n[\d\s]*+\Z", source.head)
    if not head or len({*map(len, _rows(source.head)[1:-1])}) < 2:
        return False
    words, at = source.text.split(), 2 + int(head[2])
    for _ in range(int(head[1])):
        if at >= len(words) or not is_whole(words[at]):
            return False
        at += 1 + int(words[at])
    return at == len(words)
