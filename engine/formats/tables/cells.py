"""Splits text into a grid of cells."""

import ast
import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import dropwhile
from operator import itemgetter

from engine.basics.errors import InputError
from engine.basics.wording import count
from engine.formats.numerals import Typed, has_decimal_comma, looks_numeric
from engine.formats.tables.columns import Sureness, by_name, named_pairs
from engine.formats.text import line_list, lines

Line = tuple[int, list[str]]

_LINE = re.compile(r".+\n?|\n")  # With its end, which a quoted cell may hold.


_HEAD = 1_000_000  # So many characters show what parts the cells.
_KINDS = {
    ",": "CSV",
    ";": "CSV with semicolons",
    "\t": "a tab-separated table",
    " ": "a space-separated table",
}
_COMMENT = re.compile(r"[ \t]*(#+|%+|//)")
_AFTER_NUMBERS = re.compile(r"([-\d. \t]*\d)[ \t]+(#\s.*)")
_KONECT = re.compile(r"% ?a?sym \w+\s*")  # Its first line stands for these columns:
_KONECT_NAMES = ["source", "target", "weight", "timestamp"]
# What a spreadsheet shows for a formula that has failed.
CELL_ERRORS = "#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"


@dataclass(frozen=True)
class Grid:
    rows: list[Line]  # Trimmed, without empty rows or empty cells at their ends.
    separator: str = ""  # A space for any blanks; empty where the source has cells of its own.
    kind: str = "a table"  # It follows "Read".
    name: str = ""
    remarks: tuple[str, ...] = ()
    first_row: str | None = None  # One of `FIRST_ROWS`, if the source itself knows.
    is_headed_by_comment: bool = False
    mentions_degrees: bool = False  # A comment that is no header speaks of latitude.
    row_names: Mapping[int, str] | None = None  # What messages call the rows, if they are not on lines.


def tidy(rows: Iterable[tuple[int, Iterable[str]]]) -> list[Line]:
    result: list[Line] = []
    for place, raw in rows:
        trimmed = [cell if type(cell) is Typed else cell.strip(" \t\n\u00a0\u200b\ufeff") for cell in raw]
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
    text, separator, comments = prepared(text)
    if re.match(r"\s*\S+ \S+ \{('.*)?\}$", text, re.M):
        grid = _with_dictionaries(text)
    else:
        grid = Grid(_rows(text, separator, strict=True), separator, _KINDS.get(separator, "a table"))
    if header := _header_among(comments, grid):
        grid = replace(
            grid,
            rows=sorted([header, *grid.rows], key=itemgetter(0)),
            first_row="names",
            is_headed_by_comment=True,
        )
        del comments[header[0]]
    if not comments:
        return grid
    in_degrees = any(re.search(r"(?i)\blat(itudes?)?\b", comment) for comment in comments.values())
    remarks = *_miscounted(comments, grid), *_about_comments(comments, grid)
    return replace(grid, remarks=remarks, mentions_degrees=in_degrees)


def _miscounted(comments: dict[int, str], grid: Grid) -> list[str]:
    """SNAP's lists begin with "# Nodes: 4 Edges: 5". Some of its own are a little off, so this is no fault."""
    listed = len(grid.rows) - grid.is_headed_by_comment
    for line, comment in comments.items():
        if (found := re.search(r"(?i)\bedges: *(\d{1,12})\b", comment)) and listed not in (
            declared := int(found[1]),
            2 * declared,
        ):
            return [
                f"Line {line} declares {count(declared, 'edge')}, but {listed:,} are listed. The file may be cut short."
            ]
    return []


def _about_comments(comments: dict[int, str], grid: Grid) -> tuple[str, ...]:
    after_rows = [line for line, _ in grid.rows if line in comments]
    alone = sorted({*comments} - {*after_rows})
    what = "a comment" if len(alone) == 1 else "comments"
    remarks = [f"Skipped as {what}: {line_list(alone)}."] if alone else []
    if after_rows:
        remarks.append(f'Skipped from the "#" on: {line_list(after_rows)}.')
    return tuple(remarks)


def prepared(text: str) -> tuple[str, str, dict[int, str]]:
    """The rows alone, each still on its line; what parts their cells; and the comments, by their lines."""
    stated = re.match(r'"?sep=(.)"?\n', text, re.I)
    text, comments = _without_comments("\n" + text[stated.end() :] if stated else text)
    if "(" in text or "[" in text:
        text = re.sub(r"^[ \t]*[(\[]([-+.\deE]+, ?[-+.\deE]+)[)\]],?$", r"\1", text, flags=re.M)
    return text, stated[1] if stated else _separator(text), comments


def _without_comments(text: str) -> tuple[str, dict[int, str]]:
    """Where most rows start like #7, those are ids, and so is one that another row names."""
    if not any(mark in text for mark in ("#", "%", "//")):
        return text, {}
    rows = text.split("\n")
    marked = [
        place for place, row in enumerate(rows) if _COMMENT.match(row) and not row.startswith(CELL_ERRORS)
    ]
    like_ids = {place for place in marked if re.match(r"#\w", rows[place])}
    if len(like_ids) > 1 and 2 * len(like_ids) >= sum(map(bool, rows)):
        marked = [place for place in marked if place not in like_ids]
    elif like_ids:
        named = {*re.findall(r"(?<=[,;\t ])#\w+", "\n".join(row for row in rows if not _COMMENT.match(row)))}
        marked = [place for place in marked if re.split(r"[,;\s]", rows[place])[0] not in named]
    comments = {place + 1: rows[place] for place in marked}
    for place in marked:
        rows[place] = ""
    for place, row in enumerate(rows):
        if "#" in row and (parts := _AFTER_NUMBERS.fullmatch(row)):
            rows[place], comments[place + 1] = parts.groups()
    return "\n".join(rows), comments


def _header_among(comments: dict[int, str], grid: Grid) -> Line | None:
    """A comment above all rows that has a name for each column, unless the first row has those."""
    rows = list(dropwhile(lambda row: len(row[1]) < 2, grid.rows[:200]))  # Below any title.
    if not rows or grid.first_row or _is_surely_header(rows[0][1]):
        return None
    first_line, first = rows[0]
    has_numbers = any(map(looks_numeric, first))
    width = max(len(cells) for _, cells in rows)
    above = sorted(line for line in comments if line < first_line)
    if _KONECT.fullmatch(comments.get(1, "")):
        return 1, _KONECT_NAMES[:width]
    for line in reversed(above[-20:]):
        # The mark may stand before the names, or itself head the rows' numbers.
        bare = _COMMENT.sub("", comments[line], count=1).strip(" ")
        bare = re.sub(r"(?i)^(columns?|fields|format):\s*", "", bare)
        for written in (bare, comments[line]):
            for separator in dict.fromkeys([grid.separator, " ", ","]):
                names = _with_units([cell for _, cells in _rows(written, separator) for cell in cells])
                if len(names) < width or not names[0] or any(map(looks_numeric, names)):
                    continue
                is_prose = separator == " " or ", " in written
                # Only a last column that is empty makes the header the wider.
                if len(names) > width and (is_prose or separator != grid.separator):
                    continue
                if by_name(first) and not _is_surely_header(names):
                    continue
                if by_name(names) or (has_numbers and not is_prose and len(names) == width):
                    return line, names
    return None


def _is_surely_header(cells: list[str]) -> bool:
    """Mere twins, such as BRCA1 and BRCA2, may as well be vertices."""
    return any(pair.sureness > Sureness.TWINS for pair in named_pairs(cells))


def _with_units(words: list[str]) -> list[str]:
    """A word in brackets belongs to the name before it."""
    names: list[str] = []
    for word in words:
        if names and re.fullmatch(r"[(\[].*[)\]]", word):
            names[-1] += f" {word}"
        else:
            names.append(word)
    return names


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
    head = "\n".join(
        line for line in text.lstrip()[:_HEAD].split("\n", 200)[:200] if not line.strip().isdecimal()
    )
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
    decimal_commas = all(
        has_decimal_comma(cell) and cell[-1] != "," for row in last for cell in row if "," in cell
    )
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
    return Grid(tidy([(0, map(str, names)), *cells]), " ", "a networkx edge list", first_row="names")
