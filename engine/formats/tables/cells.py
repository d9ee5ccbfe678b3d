"""Splits text into a grid of cells."""

import ast
import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from engine.basics.errors import InputError
from engine.formats.numerals import has_decimal_comma
from engine.formats.reading import MOST_EDGES, check_size
from engine.formats.text import lines

Line = tuple[int, list[str]]

_LINE = re.compile(r".+\n?|\n")  # With its end, which a quoted cell may hold.


@dataclass(frozen=True)
class Grid:
    rows: list[Line]  # Trimmed, without empty rows or empty cells at their ends.
    separator: str = ""  # A space for any blanks; empty for a worksheet.
    name: str = ""
    remarks: tuple[str, ...] = ()
    vertices: tuple[str, ...] = ()  # Known beforehand, where the rows are edges.


def tidy(rows: Iterable[tuple[int, Iterable[str]]]) -> list[Line]:
    result: list[Line] = []
    for place, raw in rows:
        trimmed = [cell.strip(" \t\n\u00a0\u200b\ufeff") for cell in raw]
        cells = [cell if cell.isascii() and "=" not in cell else _plain_text(cell) for cell in trimmed]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            result.append((place, cells))
    return result


def _plain_text(cell: str) -> str:
    """Without the ="…" that keeps a spreadsheet from reading a number, and with one spelling of spaces and accents."""
    unwrapped = re.sub(r'^="(.*)"$', r"\1", cell)
    return unicodedata.normalize("NFC", unwrapped.replace("\u00a0", " "))


def split(text: str) -> Grid:
    if text.count("\n") > 2 * MOST_EDGES:
        check_size(edges=text.count("\n"))
    stated = re.match(r'"?sep=(.)"?\n', text, re.I)
    text = "\n" + text[stated.end() :] if stated else text
    # A comment that names the columns is left in, as the header.
    header = r"[#%][ \t]*(?=(id|x|lat\w*|source|from\w*|u|name)([ \t,;]+[\w()]+){1,8}[ \t]*$)"
    if "#" in text or "%" in text:
        text = re.sub(rf"^{header}", "", text, count=1, flags=re.I | re.M)
    if text.lstrip().startswith("%%MatrixMarket"):
        raise InputError(
            "This is a Matrix Market file, which Moatlab does not read. Save it as an edge list."
        )
    text, remarks = _without_comments(text)
    if "(" in text or "[" in text:
        text = re.sub(r"^[ \t]*[(\[]([-+.\deE]+, ?[-+.\deE]+)[)\]],?$", r"\1", text, flags=re.M)
    if re.match(r"\s*\S+ \S+ \{('.*)?\}$", text, re.M):
        return _with_dictionaries(text)
    separator = stated[1] if stated else _separator(text)
    return Grid(_rows(text, separator, strict=True), separator, remarks=remarks)


def _without_comments(text: str) -> tuple[str, tuple[str, ...]]:
    """A comment that could be a row is pointed out. Where most rows start like #7, those are ids."""
    rows = text.split("\n")
    ids = 2 * sum(bool(re.match(r"#\w", row)) for row in rows) >= sum(map(bool, rows))
    comment = re.compile(r"[ \t]*((#+|%+|//)([ \t].*)?$" + (")" if ids else "|#)"))
    marked = [place for place, row in enumerate(rows) if comment.match(row)]
    doubtful = [place + 1 for place in marked if re.search(r"[,;\t][ \t]*-?[\d.]+$|^#\w", rows[place])]
    for place in marked:
        rows[place] = ""
    more = f" and {len(doubtful) - 1:,} more" if len(doubtful) > 1 else ""
    return "\n".join(rows), tuple(f"Skipped as a comment: line {line}{more}." for line in doubtful[:1])


def _rows(text: str, separator: str, strict: bool = False) -> list[Line]:
    source = text.replace("\t", " ") if separator == " " else text
    reader = csv.reader(
        (line[0] for line in _LINE.finditer(source)), delimiter=separator, skipinitialspace=True
    )
    rows, start = [], 1
    try:
        for cells in reader:
            rows.append((start, cells))
            start = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"Line {start}: a cell is too long, or its quotation mark is never closed."
        ) from None
    if strict and rows and "\n" in "".join(rows[-1][1][-1:]) and not text.rstrip().endswith('"'):
        raise InputError(f"Line {rows[-1][0]}: a quotation mark is never closed.")
    return tidy(rows)


def _separator(text: str) -> str:
    head = "\n".join(line for line in text.lstrip().split("\n", 200)[:200] if not line.strip().isdecimal())
    head = re.sub(r'"[^"]*"', "quoted", head)
    tried = {mark: [cells for _, cells in _rows(head, mark)] or [[]] for mark in "\t;|, "}
    splits = {mark: 2 * sum(len(row) > 1 for row in rows) >= len(rows) for mark, rows in tried.items()}
    even_commas = splits[","] and len({len(row) for row in tried[","]}) == 1
    for mark in "\t;|":
        # With a header that lacks the mark, it is part of the cells.
        if splits[mark] and not (even_commas and len(tried[mark][0]) == 1):
            mixed = mark == "\t" and all(
                re.fullmatch(r"\S*\d +-?\d\S*", max(row, key=len)) for row in tried[mark]
            )
            return " " if mixed else mark
    last = tried[" "][len(tried[" "]) // 2 :]
    decimal_commas = all(has_decimal_comma(cell) for row in last for cell in row if "," in cell)
    return " " if splits[" "] and (decimal_commas or not splits[","]) else ","


def _with_dictionaries(text: str) -> Grid:
    """As networkx writes an edge list by default: two ends, then the attributes in braces."""
    rows = []
    for place, line in lines(text):
        try:
            u, v, written = line.split(" ", 2)
            rows.append((place, {**ast.literal_eval(written[:10_000]), "source": u, "target": v}))
        except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            raise InputError(f"Line {place}: expected two vertices and their attributes in braces.") from None
    names = list(Counter(name for _, row in rows for name in row))
    cells = [(place, [str(row.get(name, "")) for name in names]) for place, row in rows]
    return Grid(tidy([(0, map(str, names)), *cells]), " ")
