"""Tells a square matrix of costs, with or without names, whole or as a triangle, from any other table."""

import re
from dataclasses import dataclass, field, replace

from engine.basics.errors import InputError
from engine.basics.wording import count, quoted
from engine.formats.numerals import is_no_edge, is_whole, looks_numeric, same_number
from engine.formats.reading import Ambiguous
from engine.formats.tables.cells import Grid, Line
from engine.formats.tables.columns import Sureness, has_usual_name, named_pairs
from engine.formats.tables.outline import (
    TOTALS,
    is_title,
    may_be_header,
    title_remarks,
    without_footer,
    without_margin,
)
from engine.formats.text import numbered

_MOST_ABOVE = 20  # Rows of titles and counts.
_ZERO = re.compile(r"0+([.,]0*)?(e[-+]?0+)?")


@dataclass(frozen=True)
class Matrix:
    names: list[str]
    rows: list[Line]  # Without the names. Empty cells at a row's end may be left out.
    remarks: list[str] = field(default_factory=list)

    def cell(self, u: int, v: int) -> str:
        cells = self.rows[u][1] if u < len(self.rows) else []
        return cells[v] if v < len(cells) else ""


def is_zero(cell: str) -> bool:
    return cell[:1] == "0" and _ZERO.fullmatch(cell) is not None


def is_nothing(cell: str) -> bool:
    return is_zero(cell) or is_no_edge(cell)


def find_matrix(grid: Grid, first_row: str | None, insisted: bool = False) -> Matrix | None:
    rows, below = without_footer(without_margin(grid.rows))
    spaced, first_row = grid.separator == " ", first_row or grid.first_row
    is_headed = False  # A header has gone by, so what follows is a matrix only if it names itself.
    for start in range(min(_MOST_ABOVE, len(rows) - 1)):
        above, own = rows[:start], rows[start:]
        matrix = _named(own, first_row) or (None if is_headed else _unnamed(own, spaced, first_row, insisted))
        if matrix:
            return replace(matrix, remarks=[*_about(above, len(matrix.names)), *matrix.remarks, *below])
        cells = rows[start][1]
        is_size = len(cells) == 2 and all(map(is_whole, cells)) and len(rows[start + 1][1]) > 2
        if not (is_size or is_title(cells, len(rows[-1][1]), spaced)):
            if is_headed or not may_be_header(cells):
                break
            is_headed = True
    if insisted:
        raise InputError(
            f"A matrix must be square, but this has {len(rows):,} rows of up to {_width(rows):,} cells."
        )
    return None


def _about(above: list[Line], n: int) -> list[str]:
    """A number above it must be its size."""
    counts = [
        row for row in above if is_whole(row[1][0]) and len(row[1]) <= 2 and all(map(is_whole, row[1]))
    ][-1:]
    remarks = title_remarks([row for row in above if row not in counts])
    for line, (size, *rest) in counts:
        if int(size) != n and len(size) != 4:  # Four digits may be a year.
            raise InputError(f"Line {line}: {count(int(size), 'row')} declared, but the matrix has {n:,}.")
        if int(size) != n:
            return title_remarks(above)
        unused = f" Not used there: {rest[0]}." if rest and rest[0] != size else ""
        remarks.append(f"Line {line} counts {count(n, 'vertex')}.{unused}")
    return remarks


def _width(rows: list[Line]) -> int:
    return max(len(cells) for _, cells in rows)


def _has_costs(rows: list[Line]) -> bool:
    """A few bad cells are left to be reported at their lines."""
    cells = [cell for _, row in rows[:3] + rows[-2:] for cell in row[:50] if not is_no_edge(cell)]
    return 2 * sum(map(looks_numeric, cells)) > len(cells)


def _named(rows: list[Line], first_row: str | None) -> Matrix | None:
    """The same names along the top, in any order, and down the side."""
    top, body = rows[0][1], [(place, cells[1:]) for place, cells in rows[1:]]
    if first_row == "data" or not 2 <= len(body) <= 2 * len(top) or not _has_costs(body):
        return None
    down = [cells[0] for _, cells in rows[1:]]
    across = (
        top if top[0] and top[0] in down and len(top) == len(down) else top[1:]
    )  # The corner may be left out.
    if all(looks_numeric(cell) or is_no_edge(cell) for cell in across):
        if across != down or not _are_names(rows, first_row):
            return None
        return Matrix(down, body)
    totals = {name for name in down[-1:] if name.lower() in TOTALS and len(down) > 2}
    if across == down and not totals:
        return Matrix(down, body)
    if len(down) > 2 and (stairs := _staircase(across, down, body)):
        return stairs
    shared = {*across} & {*down} - {"", *totals}
    if len(shared) < 2 or 2 * len(shared) <= max(len(across), len(down)) or len({*down}) < len(down):
        return None
    columns = {name: at for at, name in enumerate(across)}
    unused = _beside(across, down, body, shared)
    names = [name for name in down if name in shared]
    cells = [
        (place, [row[columns[name]] if columns[name] < len(row) else "" for name in names])
        for label, (place, row) in zip(down, body, strict=True)
        if label in shared
    ]
    return Matrix(names, cells, [f"Not used: {', '.join(unused)}."] if unused else [])


def _staircase(across: list[str], down: list[str], body: list[Line]) -> Matrix | None:
    """A triangle without its empty row and its empty column, as in a road atlas."""
    if across[1:] == down[:-1] and all(len(cells) <= at + 1 for at, (_, cells) in enumerate(body)):
        return Matrix([across[0], *down], [(body[0][0], []), *body])
    if down[1:] == across[:-1] and not any(any(cells[:at]) for at, (_, cells) in enumerate(body)):
        return Matrix([down[0], *across], [(line, ["", *cells]) for line, cells in body])
    return None


def _are_names(rows: list[Line], first_row: str | None) -> bool:
    """Of a first row and a first column that have the same numbers, as those of any symmetric matrix have."""
    (line, top), n = rows[0], len(rows) - 1
    if first_row == "names" or len(top) == n:
        return True
    corner, names = top[0], top[1:]
    is_heading = (
        len(corner) != 1 and not any(map(str.isdigit, corner)) and not (corner and is_no_edge(corner))
    )
    if is_heading and all(map(is_whole, names)):
        return True
    inner = Matrix(names, [(place, cells[1:]) for place, cells in rows[1:]])
    is_serial = names in ([str(at + start) for at in range(n)] for start in (0, 1))
    fits_whole = _has_one_diagonal(Matrix(top, rows))
    if not _has_one_diagonal(inner) or (fits_whole and not (is_serial and n > 2)):
        return False
    if is_serial and not fits_whole:
        return True
    question = f"Line {line}: this row could be the matrix's names or its first costs."
    raise Ambiguous(question, "first_row", ("names", "data"))


def _beside(across: list[str], down: list[str], body: list[Line], shared: set[str]) -> list[str]:
    """The rows and columns that are no part of the matrix, such as totals. Other numbers are refused."""
    rows = [(name, line, cells) for name, (line, cells) in zip(down, body, strict=True) if name not in shared]
    columns = [
        (across[at] if at < len(across) else "", [cell for _, cells in body for cell in cells[at : at + 1]])
        for at in range(max(len(across), _width(body)))
        if at >= len(across) or across[at] not in shared
    ]
    lone_rows = [(name, line) for name, line, cells in rows if _is_vertex(name, cells)]
    lone_columns = [name for name, cells in columns if _is_vertex(name, cells)]
    if lone_rows:
        name, line = lone_rows[0]
        instead = f"but its column {quoted(lone_columns[0])}" if lone_columns else "and no column is"
        raise InputError(f"Line {line}: this row of the matrix is named {quoted(name)}, {instead}.")
    if marks := [name for name in lone_columns if has_usual_name(name)]:
        raise InputError(
            f"The matrix has a column {quoted(marks[0])}, but no such row. "
            "If it is about the vertices, put it in a table of its own, and name that with --pair-with."
        )
    if lone_columns:
        raise InputError(
            f"The matrix has a column {quoted(lone_columns[0])}, but no such row. It may be cut short."
        )
    return [f"line {line}" for _, line, _ in rows] + [f"the column {quoted(name)}" for name, _ in columns]


def _is_vertex(name: str, cells: list[str]) -> bool:
    return name.lower() not in TOTALS and any(map(looks_numeric, cells))


def _unnamed(rows: list[Line], spaced: bool, first_row: str | None, insisted: bool) -> Matrix | None:
    """Names on one side at most. Only its diagonal or its symmetry then shows that it is a matrix."""
    top, side = rows[0][1], [cells[0] for _, cells in rows]
    words = [cell for cell in top if not looks_numeric(cell) and not is_no_edge(cell)]
    serial = top in ([str(at + start) for at in range(len(rows) - 1)] for start in (0, 1))
    if first_row == "names" or (first_row != "data" and (len(words) > 1 or serial)):
        if not insisted and len(top) < 5 and any(pair.sureness > Sureness.TWINS for pair in named_pairs(top)):
            return None
        names, body = top[len(top) == len(rows) :], rows[1:]
        if len(top) == len(rows):  # With the rows' numbers, or their names spelt otherwise, down the side.
            body = [(line, cells[1:]) for line, cells in body]
    elif _has_numbered_rows(rows) or not any(looks_numeric(cell) or is_no_edge(cell) for cell in side):
        names, body = side, [(line, cells[1:]) for line, cells in rows]
    else:
        names, body = [], rows
    if not _has_costs(body) or len({*names}) < len(names):
        return None
    matrix = _squared(names, body, spaced)
    if matrix is None:
        return None
    n = len(matrix.names)
    is_full = _width(matrix.rows) == n
    if insisted or (n > 3 and ((is_full and _has_empty_diagonal(matrix)) or _is_symmetric(matrix, n))):
        return matrix
    return matrix if n == 3 and _has_one_diagonal(matrix) and _is_symmetric(matrix, n) else None


def _has_numbered_rows(rows: list[Line]) -> bool:
    """One column more than a square has, and the diagonal's zeros one place to the right."""
    return len(rows) > 3 and all(
        len(cells) == len(rows) + 1 and is_whole(cells[0]) and is_zero(cells[at + 1])
        for at, (_, cells) in enumerate(rows)
    )


def _squared(names: list[str], rows: list[Line], spaced: bool) -> Matrix | None:
    """With each cell in its column. None if the rows make neither a square nor a triangle."""
    lengths, k = [len(cells) for _, cells in rows], len(rows)

    def matrix(n: int, placed: list[Line]) -> Matrix | None:
        return Matrix(names or list(numbered(n)), placed) if len(names) in (0, n) else None

    if k > 2 and lengths == list(range(1, k + 1)):  # A lower triangle, with its diagonal or without.
        if all(is_nothing(cells[-1]) for _, cells in rows) or len(names) == k:
            return matrix(k, rows)
        return matrix(k + 1, [(rows[0][0], []), *rows])
    if k > 2 and lengths == list(range(k, 0, -1)):  # An upper one, pushed to the left.
        skipped = int(not all(is_nothing(cells[0]) for _, cells in rows) and len(names) != k)
        return matrix(
            k + skipped, [(line, [""] * (u + skipped) + cells) for u, (line, cells) in enumerate(rows)]
        )
    if k > 2 and lengths == list(range(k)):
        return matrix(k, rows)
    n = max(*lengths, len(names))
    if n > k + 1 or max(lengths) < max(k - 1, 2):
        return None
    if n == k and (not spaced or min(lengths) == n):
        return matrix(n, rows)
    _refuse_if_damaged(Matrix(names, rows), min(n, k), n)
    return None


def _refuse_if_damaged(nearly: Matrix, side: int, width: int) -> None:
    """If its corner is that of a matrix, it is no other table."""
    corner = Matrix(list(numbered(side)), nearly.rows)
    if side < 3 or not all(is_zero(corner.cell(at, at)) for at in range(side - 1)):
        return
    if not _is_symmetric(corner, side if width != len(nearly.rows) else 2):
        return
    rows = nearly.rows
    if short := next(((line, cells) for line, cells in rows if len(cells) < width), None):
        raise InputError(
            f"Line {short[0]}: this row of the matrix has {len(short[1]):,} entries, not {width:,}."
        )
    raise InputError(
        f"This begins like a matrix of costs, but has {len(rows):,} rows and {width:,} columns. It may be cut short."
    )


def _has_empty_diagonal(matrix: Matrix) -> bool:
    return all(is_nothing(matrix.cell(at, at)) for at in range(len(matrix.names)))


def _has_one_diagonal(matrix: Matrix) -> bool:
    """Such as 0, or 9999."""
    diagonal = [matrix.cell(at, at) for at in range(len(matrix.rows))]
    return all(map(is_nothing, diagonal)) or all(same_number(cell, diagonal[0]) for cell in diagonal)


def _is_symmetric(matrix: Matrix, n: int) -> bool:
    """An empty cell agrees with any."""
    pairs = ((matrix.cell(u, v), matrix.cell(v, u)) for u in range(n) for v in range(u))
    return all(
        not cell or not back or same_number(cell, back) or (is_nothing(cell) and is_nothing(back))
        for cell, back in pairs
    )
