"""Tells a square matrix of costs, with or without names, whole or as a triangle, from any other table."""

import re
from dataclasses import dataclass, field, replace

from engine.basics.errors import InputError
from engine.basics.wording import count, quoted
from engine.formats.numerals import is_infinite, is_no_edge, is_whole, looks_numeric, same_number
from engine.formats.reading import Ambiguous
from engine.formats.tables.cells import Grid, Line
from engine.formats.tables.columns import Sureness, named_pairs
from engine.formats.tables.outline import is_title, title_remarks, without_footer, without_margin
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
    for start in range(min(_MOST_ABOVE, len(rows) - 1)):
        above, own = rows[:start], rows[start:]
        if matrix := _named(own, first_row) or _unnamed(own, spaced, first_row, insisted):
            return replace(matrix, remarks=[*_about(above, len(matrix.names)), *matrix.remarks, *below])
        cells = rows[start][1]
        is_size = len(cells) == 2 and all(map(is_whole, cells)) and len(rows[start + 1][1]) > 2
        if not (is_size or is_title(cells, len(rows[-1][1]), spaced)):
            break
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
    return 4 * sum(map(looks_numeric, cells)) >= 3 * len(cells) > 0


def _named(rows: list[Line], first_row: str | None) -> Matrix | None:
    """The same names along the top and down the side."""
    (line, top), n = rows[0], len(rows) - 1
    if n < 2 or first_row == "data" or not n <= len(top) <= n + 1:
        return None
    across, down = top[-n:], [cells[0] for _, cells in rows[1:]]
    body = [(place, cells[1:]) for place, cells in rows[1:]]
    if (len({*down}) < n and across != down) or not _has_costs(body):
        return None
    corner_may_be_cost = looks_numeric(top[0]) or len(top[0]) == 1 or is_infinite(top[0])
    if (
        len(top) > n
        and corner_may_be_cost
        and all(looks_numeric(cell) or is_no_edge(cell) for cell in across)
    ):
        # Any symmetric matrix begins so.
        if across != down or (first_row != "names" and _has_one_diagonal(Matrix(top, rows))):
            return None
        if first_row != "names" and not _has_one_diagonal(Matrix(down, body)):
            return None
        if first_row != "names" and down not in ([str(at + start) for at in range(n)] for start in (0, 1)):
            question = f"Line {line}: this row could be the matrix's names or its first costs."
            raise Ambiguous(question, "first_row", ("names", "data"))
    if across == down:
        return Matrix(down, body)
    if {*across} == {*down}:
        order = {name: at for at, name in enumerate(across)}
        return Matrix(
            down, [(place, _in_order(cells, [order[name] for name in down])) for place, cells in body]
        )
    differing = [at for at in range(n) if across[at] != down[at]]
    if 2 * len(differing) < n and not all(map(looks_numeric, top)):
        at = differing[0]
        raise InputError(
            f"Line {body[at][0]}: this row of the matrix is named {quoted(down[at])}, "
            f"but its column {quoted(across[at])}."
        )
    return None


def _in_order(cells: list[str], order: list[int]) -> list[str]:
    padded = [*cells, *[""] * len(order)]
    return [padded[at] for at in order] + cells[len(order) :]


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
    elif not any(looks_numeric(cell) or is_no_edge(cell) for cell in side):
        names, body = side, [(line, cells[1:]) for line, cells in rows]
    else:
        names, body = [], rows
    if not _has_costs(body) or len({*names}) < len(names):
        return None
    matrix = _squared(names, body, spaced)
    if matrix is None:
        return None
    n = len(matrix.names)
    if insisted or (n > 3 and (_has_empty_diagonal(matrix) or _is_symmetric(matrix, n))):
        return matrix
    return matrix if n == 3 and _has_one_diagonal(matrix) and _is_symmetric(matrix, n) else None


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
    if n > k + 1 or n < k - 1 or n < 2:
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
