"""TSPLIB's EXPLICIT costs: a full matrix, or one of its triangles."""

import re
from collections.abc import Iterable

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.errors import InputError
from engine.basics.many_numbers import first_place, numbers_or_nan
from engine.basics.values import number
from engine.basics.wording import count, quoted
from engine.formats.libraries.tsplib_file import File, Section
from engine.formats.reading import check_size
from engine.formats.text import on_line
from engine.instances.instance import Edges

# Whether the numbers run along the rows of the upper triangle, and whether they include the diagonal.
_TRIANGLES = {
    f"{side}_{'DIAG_' * diagonal}{way}": ((side == "UPPER") == (way == "ROW"), diagonal)
    for side in ("UPPER", "LOWER")
    for diagonal in (False, True)
    for way in ("ROW", "COL")
}
# As TSPLIB asks. NumPy reads these several times as fast as other numbers, and a float holds 15 digits exactly.
_WHOLE_NUMBERS = re.compile(r"\s*+(?:[0-9]{1,15}+(?:\s++|\Z))+", re.ASCII)


def matrix_edges(file: File) -> Edges:
    n, layout = file.dimension(), file.word("EDGE_WEIGHT_FORMAT")
    with on_line(file.header["DIMENSION"][0]):
        check_size(edges=n * (n - 1) // 2)
    if layout != "FULL_MATRIX" and layout not in _TRIANGLES:
        raise InputError(f"The EDGE_WEIGHT_FORMAT {quoted(layout)} is not a layout of a matrix.")
    section = file.take("EDGE_WEIGHT_SECTION")
    values = _distances(section)
    upper, diagonal = _TRIANGLES.get(layout, (True, True))
    needed = n * n if layout == "FULL_MATRIX" else n * (n - 1) // 2 + n * diagonal
    if len(values) != needed or not n:
        raise file.miscounted(f"so {layout} takes {count(needed, 'number')}, but there are {len(values):,}")
    if layout == "FULL_MATRIX":
        table = values.reshape(n, n)
        _check_symmetry(table, section)
    else:
        lower = np.tri(n, k=diagonal - 1, dtype=bool)
        table = np.zeros((n, n))
        table[lower.T if upper else lower] = values
        table = table if upper else table.T
    above_diagonal = ~np.tri(n, dtype=bool)
    return Edges.all_pairs(n, table[above_diagonal])


def _distances(section: Section) -> Floats:
    found = [np.empty(0)]
    for first, piece in section.pieces():
        if _WHOLE_NUMBERS.fullmatch(piece):
            found.append(np.fromstring(piece, dtype=np.int64, sep=" ").astype(np.float64))
            continue
        words = piece.split()
        found.append(numbers_or_nan(words))
        if (bad := first_place(np.isnan(found[-1]))) is not None:
            with on_line(_line_of([(first, piece)], bad)):
                number(words[bad], "A distance")
    return np.concatenate(found)


def _check_symmetry(table: Floats, section: Section) -> None:
    n = len(table)
    if (bad := first_place((table != table.T).ravel())) is not None:
        u, v = divmod(bad, n)
        line = _line_of(section.pieces(), v * n + u)
        raise InputError(
            f"Line {line}: the costs are asymmetric, {table[u, v]:g} from {u + 1} to {v + 1} "
            f"but {table[v, u]:g} back, and Moatlab's edges have no direction."
        )


def _line_of(pieces: Iterable[tuple[int, str]], word: int) -> int:
    """The line of the word with this place, from 0."""
    for first, piece in pieces:
        words = piece.split(maxsplit=word)
        if len(words) > word:  # The last is all that is left, from that word on.
            return first + piece.count("\n", 0, len(piece) - len(words[-1]))
        word -= len(words)
    raise IndexError(word)
