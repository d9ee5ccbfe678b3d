"""Matrix Market (Boisvert, Pozo and Remington, 1996): a square matrix of costs, or two columns of points.

SciPy's reader tells no lines. Version 1.17 also reads 1,5 as 1, and ends the interpreter on some damaged files.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from engine.basics.errors import InputError
from engine.basics.values import number
from engine.basics.wording import count, quoted
from engine.formats.network.records import Network, Row, records
from engine.formats.reading import MOST_EDGES, MOST_VERTICES, check_size
from engine.formats.text import lines, numbered, on_line, whole_number

_BANNER = re.compile(r"^[^\S\n]*+%%? ?MatrixMarket[^\S\n]+(matrix|vector|tensor)\b", re.I | re.M)
_KINDS = (
    ("matrix",),
    ("coordinate", "array"),
    ("real", "double", "integer", "pattern"),
    ("general", "symmetric"),
)
_NO_COSTS = {
    "complex": "has complex entries, which are no costs",
    "hermitian": "is Hermitian, and complex entries are no costs",
    "skew-symmetric": "is skew-symmetric, so half of its entries are negative, and a cost is not",
}
_Line = tuple[int, list[str]]
_Entry = tuple[int, int, int, str]  # Its line, its row and its column from 1, and its value if it has one.


@dataclass(frozen=True)
class _Header:
    dense: bool
    pattern: bool
    symmetric: bool
    line: int  # That of the sizes.
    rows: int
    columns: int
    entries: int


def claims(head: str) -> bool:
    return bool(_BANNER.search(head))


def parse(text: str) -> Network:
    numbered_lines = lines(text)
    banner = next(numbered_lines)
    if not _BANNER.match(banner[1]):
        raise InputError(f"Line {banner[0]}: nothing may come before the line that begins %%MatrixMarket.")
    body = ((place, line.split()) for place, line in numbered_lines if line[0] not in "%#")
    header = _header(banner, next(body, None))
    entries = _array_entries(header, body) if header.dense else _listed_entries(header, body)
    if header.rows == header.columns:
        return _graph(header, entries)
    if header.dense and header.columns == 2 and not header.symmetric:
        return _points(header, list(entries))
    raise InputError(
        f"Line {header.line}: this matrix is {header.rows:,} by {header.columns:,}. A graph's must be square, "
        "and points must be an array of two columns."
    )


def _header(banner: tuple[int, str], sizes: _Line | None) -> _Header:
    words = banner[1].lower().partition("matrixmarket")[2].split()
    with on_line(banner[0]):
        for word in words:
            if word in _NO_COSTS:
                raise InputError(f"This matrix {_NO_COSTS[word]}.")
        if len(words) != len(_KINDS):
            raise InputError("The banner must have four words, such as: matrix coordinate real symmetric.")
        for word, allowed in zip(words, _KINDS, strict=True):
            if word not in allowed:
                raise InputError(f"The banner has {quoted(word)} where Moatlab reads {' or '.join(allowed)}.")
        dense, pattern, symmetric = "array" in words, "pattern" in words, "symmetric" in words
        if dense and pattern:
            raise InputError("An array cannot be a pattern.")
        if sizes is None:
            raise InputError("No sizes follow the banner, so the file may be cut short.")
    with on_line(sizes[0]):
        if len(sizes[1]) != (2 if dense else 3):
            wanted = "rows and columns" if dense else "rows, columns and entries"
            raise InputError(f"Expected the numbers of {wanted}, not {quoted(' '.join(sizes[1]))}.")
        rows = whole_number(sizes[1][0], "The number of rows", MOST_VERTICES)
        columns = whole_number(sizes[1][1], "The number of columns", MOST_VERTICES)
        if not dense:
            entries = whole_number(sizes[1][2], "The number of entries", MOST_EDGES)
        else:
            entries = rows * (rows + 1) // 2 if symmetric else rows * columns
            check_size(edges=entries if rows == columns else 0)
    return _Header(dense, pattern, symmetric, sizes[0], rows, columns, entries)


def _counted(header: _Header, items: Iterator[_Line]) -> Iterator[_Line]:
    """No more than were declared, so that the limits hold."""
    given = 0
    for item in islice(items, header.entries):
        given += 1
        yield item
    given += sum(1 for _ in items)
    if given != header.entries:
        raise InputError(
            f"Line {header.line}: these sizes ask for {header.entries:,} entries, but there are {given:,}."
        )


def _listed_entries(header: _Header, body: Iterator[_Line]) -> Iterator[_Entry]:
    for place, words in _counted(header, body):
        with on_line(place):
            if len(words) != (2 if header.pattern else 3):
                wanted = (
                    "a row and a column, for this is a pattern"
                    if header.pattern
                    else "a row, a column and a value"
                )
                raise InputError(f"Expected {wanted}, not {quoted(' '.join(words))}.")
            row, column = (whole_number(word, "A row or a column") for word in words[:2])
            if not (1 <= row <= header.rows and 1 <= column <= header.columns):
                raise InputError(
                    f"There is no entry ({row}, {column}): they count from 1 to {header.rows:,}."
                )
        yield place, row, column, "".join(words[2:])


def _array_entries(header: _Header, body: Iterator[_Line]) -> Iterator[_Entry]:
    """Column by column; in a symmetric one, from the diagonal down."""
    row = column = 1
    for place, words in _counted(header, _one_to_a_line(body)):
        yield place, row, column, words[0]
        row += 1
        if row > header.rows:
            column += 1
            row = column if header.symmetric else 1


def _one_to_a_line(body: Iterator[_Line]) -> Iterator[_Line]:
    """Several in a line would have been typed row by row, which is not the format's order."""
    for place, words in body:
        if len(words) != 1:
            raise InputError(f"Line {place}: an array has one number in each line, column by column.")
        yield place, words


def _graph(header: _Header, entries: Iterator[_Entry]) -> Network:
    edges: dict[tuple[int, int], Row] = {}
    loops = zeros = 0
    for place, row, column, value in entries:
        if header.dense and value.lower().lstrip("+") in ("inf", "infinity"):
            continue
        with on_line(place):
            is_zero = not header.pattern and number(value, "An entry", signed=True) == 0
        if row == column:
            loops += not is_zero
        elif not (is_zero and header.dense):
            zeros += is_zero
            fields = {"row": str(row), "column": str(column)} | ({"value": value} if value else {})
            pair = (max(row, column), min(row, column)) if header.symmetric else (row, column)
            _check_repeat(edges.setdefault(pair, Row(place, fields)), place, fields)
    table = records(list(edges.values()), source="row", target="column")
    table.offer("cost", [name for name in table.names if name == "value"])
    vertices = records([Row(header.line, {"row": name}) for name in numbered(header.rows)], id="row")
    return Network(vertices, table, directed=not header.symmetric, remarks=_remarks(header, loops, zeros))


def _check_repeat(earlier: Row, line: int, fields: dict[str, str]) -> None:
    """Some programs add up an entry that is repeated, and others keep the last. A mirror image may agree."""
    if earlier.line == line:
        return
    is_mirrored = earlier.fields["row"] != fields["row"]
    if not is_mirrored or float(earlier.fields.get("value", 1)) != float(fields.get("value", 1)):
        raise InputError(
            f"Line {line}: line {earlier.line} has already given the entry ({fields['row']}, {fields['column']})."
        )


def _remarks(header: _Header, loops: int, zeros: int) -> list[str]:
    remarks = []
    if header.dense:
        remarks.append("In an array, an entry that is 0 or infinite is no edge.")
    if zeros:
        remarks.append(f"An entry that is listed as 0 is an edge that costs nothing: {count(zeros, 'edge')}.")
    if loops:
        remarks.append(f"The diagonal is not used, though it is not 0 in {count(loops, 'row')}.")
    return remarks


def _points(header: _Header, entries: list[_Entry]) -> Network:
    """As the SuiteSparse collection gives the coordinates of a graph."""
    rows = []
    for (line_of_x, _, _, x), (line_of_y, _, _, y) in zip(entries, entries[header.rows :], strict=False):
        with on_line(line_of_y):
            number(y, "y", signed=True)
        rows.append(Row(line_of_x, {"column 1": x, "column 2": y}))
    remark = "An array of two columns is no graph's matrix, so each row was read as a point."
    return Network(records(rows, x="column 1", y="column 2"), None, remarks=[remark])
