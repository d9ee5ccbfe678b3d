"""Turns two other common shapes into plain tables: a matrix of distances, and points written as pairs."""

import re
from dataclasses import replace

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.numerals import looks_numeric
from engine.formats.tables.cells import Grid, Line

_PAIR = re.compile(r"(?:POINT ?)?[(\[]\s*([-+.\deE]+)[ ,]+([-+.\deE]+)\s*[)\]]")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # Or three decimals; the whole table decides that later.
_NOTHING = re.compile(r"|-|0+([.,]0*)?(e[-+]?0+)?")


def reshaped(grid: Grid) -> Grid:
    return _from_matrix(grid) or _with_pairs_split(grid)


def _with_pairs_split(grid: Grid) -> Grid:
    last = grid.rows[-1][1] if grid.rows else []
    places = [at for at, cell in enumerate(last) if _PAIR.fullmatch(cell)]
    if len(places) != 1:
        return grid
    at, rows = places[0], list[Line]()
    for line, cells in grid.rows:
        pair = _PAIR.fullmatch("".join(cells[at : at + 1]))
        halves = pair.groups() if pair else ("x", "y") if len(cells) == len(last) > 1 and not rows else None
        rows.append((line, [*cells[:at], *halves, *cells[at + 1 :]] if halves else cells))
    return replace(grid, rows=rows)


def _from_matrix(grid: Grid) -> Grid | None:
    """One whose rows and columns have the same names, or a bare one with one number down its diagonal."""
    rows = grid.rows
    if len(rows) < 3:
        return None
    names, (first_line, top) = [cells[0] for _, cells in rows[1:]], rows[0]
    square = all(len(cells) == len(rows) for _, cells in rows) and all(map(looks_numeric, top))
    diagonal = [cells[at] for at, (_, cells) in enumerate(rows) if square]
    empty, alike = all(map(_is_nothing, diagonal)), all(_same(cell, top[0]) for cell in diagonal)
    if square and (empty or alike):
        names, body = [str(at + 1) for at in range(len(rows))], rows
        pairs = ((rows[u][1][v], rows[v][1][u]) for u in range(len(rows)) for v in range(u))
        if (len(rows) == 3 or not empty) and not all(_same(*pair) for pair in pairs):
            return None
    elif top[-len(names) :] == names and len(top) <= len(rows):
        if square and names not in ([str(at + start) for at in range(len(names))] for start in (0, 1)):
            raise InputError(
                f"Line {first_line}: this row could be the matrix's names or its first costs. "
                "For names, leave its first cell empty; for costs, put one number all down the diagonal."
            )
        body = [(line, cells[1:]) for line, cells in rows[1:]]
    else:
        return None
    if not all(_is_nothing(cell) or looks_numeric(cell) for _, cells in body[:2] for cell in cells):
        return None
    remark = "The table was read as a matrix of costs, in which 0 or an empty cell is no edge."
    listed = [(0, ["source", "target", "cost"]), *_edges(names, body)]
    return replace(grid, rows=listed, remarks=(*grid.remarks, remark), vertices=tuple(names))


def _edges(names: list[str], body: list[Line]) -> list[Line]:
    """A row for each pair that has a cost on either side of the diagonal, with the line that first gives it."""
    _check_matrix(names, body)
    leaving: list[dict[int, Line]] = [{} for _ in names]  # From each vertex to those after it.
    for u, (line, cells) in enumerate(body):
        for v, cell in enumerate(cells[:u]):
            if u not in leaving[v] and not _is_nothing(cell):
                leaving[v][u] = line, [names[v], names[u], cell]
        for v, cell in enumerate(cells[u + 1 :], start=u + 1):
            if not _is_nothing(cell):
                leaving[u][v] = line, [names[u], names[v], cell]
    return [edges[v] for edges in leaving for v in sorted(edges)]


def _check_matrix(names: list[str], body: list[Line]) -> None:
    rows = [cells for _, cells in body]
    for u, (line, cells) in enumerate(body):
        if len(cells) > len(names):
            raise InputError(f"Line {line}: this row of the matrix has more than {len(names)} entries.")
        for v, cell in enumerate(cells[:u]):
            back = rows[v][u] if u < len(rows[v]) else ""
            if cell != back and not (_is_nothing(back) or _is_nothing(cell) or _same(cell, back)):
                raise InputError(
                    f"Line {line}: the matrix is asymmetric between {quoted(names[v])} and {quoted(names[u])}, "
                    "and Moatlab's edges have no direction."
                )


def _same(cell: str, other: str) -> bool:
    """As text, or as numbers: 4 and 4.0."""
    if cell == other or _THOUSANDS.fullmatch(cell) or _THOUSANDS.fullmatch(other):
        return cell == other
    try:
        return float(cell.replace(",", ".")) == float(other.replace(",", "."))
    except ValueError:
        return False


def _is_nothing(cell: str) -> bool:
    return cell[:1] in "0-" and _NOTHING.fullmatch(cell) is not None
