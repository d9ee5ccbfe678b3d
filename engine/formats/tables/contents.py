"""What a table's columns can be, to judge by what they hold."""

import re
from collections.abc import Sequence
from itertools import combinations

from engine.formats.numerals import is_fraction, is_whole, looks_numeric
from engine.formats.tables.columns import EDGE_ROLES

Cells = Sequence[str]
_SAMPLE = 2_000  # So many cells show what kind of column it is.
_MOST_COMPARED = 30  # Columns, since every two of them are.


def is_numeric(column: Cells) -> bool:
    """A few bad or empty cells do not make it text, so that they are reported at their lines."""
    sample = [cell for cell in column[:_SAMPLE] if cell]
    return 2 * sum(map(looks_numeric, sample)) > len(sample)


def is_all_numeric(column: Cells) -> bool:
    return all(looks_numeric(cell) and cell[-1] in "0123456789.," for cell in column)


def are_costs(column: Cells) -> bool:
    return is_all_numeric(column) and not any(cell[0] in "-−" for cell in column)


def may_be_matrix(columns: Sequence[Cells]) -> bool:
    """Square, and with no two different costs between two vertices."""
    if len(columns) != len(columns[0]) or not all(map(are_costs, columns)):
        return False
    pairs = ({columns[u][v], columns[v][u]} - {"0"} for u, v in combinations(range(len(columns)), 2))
    return all(len(costs) < 2 for costs in pairs)


def is_measured(column: Cells) -> bool:
    """Whether it has fractions or negative numbers, which vertices' names as a rule have not."""
    sample = column[:_SAMPLE]
    return is_numeric(sample) and any(is_fraction(cell) or re.match(r"[-−]\d", cell) for cell in sample)


def are_loops(first: Cells, second: Cells) -> bool:
    return all(u == v for u, v in zip(first, second, strict=True))


def may_be_ends(first: Cells, second: Cells) -> bool:
    return not (are_loops(first, second) or is_measured(first) or is_measured(second))


def look_like_ends(first: Cells, second: Cells) -> bool:
    """A vertex that is one edge's end is another's start."""
    return may_be_ends(first, second) and not ({*first} - {""}).isdisjoint(second)


def likely_ends(columns: Sequence[Cells]) -> list[tuple[int, int]]:
    """The places of such columns: those with words first."""
    samples = [column[:_SAMPLE] for column in columns[:_MOST_COMPARED]]
    found = [
        (a, b) for a, b in combinations(range(len(samples)), 2) if look_like_ends(samples[a], samples[b])
    ]
    return sorted(found, key=lambda places: is_numeric(samples[places[0]]))


def same_graph(one: tuple[Cells, Cells], other: tuple[Cells, Cells]) -> bool:
    """Whether two pairs of columns differ only in what they call the vertices, such as by number and by name."""
    ours, theirs = [*one[0], *one[1]], [*other[0], *other[1]]
    return len({*ours}) == len({*theirs}) == len({*zip(ours, theirs, strict=True)})


def by_content(columns: Sequence[Cells], separator: str) -> dict[str, int]:
    """The place of each role, or nothing if there is a second likely reading."""
    numeric = [place for place, column in enumerate(columns) if is_numeric(column)]
    width, unique = len(columns), _is_unique(columns[0])
    if width < 2 or (width > 3 and (len(numeric) != 2 or 0 in numeric or not unique)):
        return {}
    if 0 not in numeric:
        if len(numeric) == 2 and unique:
            are_edges = width > 3 and any(a not in numeric for a, _ in likely_ends(columns))
            return {} if are_edges else {"id": 0, "x": numeric[0], "y": numeric[1]}
        return _edges(width) if numeric == [*range(2, width)] else {}
    if len(numeric) < width:
        named_points = numeric == [0, 1] and _is_unique(columns[2]) and not _number_vertices(columns[:2])
        return {"x": 0, "y": 1, "id": 2} if named_points else {}
    return _of_numbers(columns, separator)


def _of_numbers(columns: Sequence[Cells], separator: str) -> dict[str, int]:
    """Two or three columns, all of numbers."""
    width, unique = len(columns), _is_unique(columns[0])
    points = {"x": 0, "y": 1} if width == 2 else {"id": 0, "x": 1, "y": 2}
    if width == len(columns[0]) == 3 and all(columns[at][at] == "0" for at in range(width)):
        return {}  # As a matrix has.
    if not all(is_whole(cell.removesuffix(".0")) for column in columns[:2] for cell in column):
        like_ids = unique and all(re.fullmatch(r"\w+", cell) for cell in columns[0])
        return points if width == 2 or like_ids else {}
    first, second = ([int(cell.removesuffix(".0")) for cell in column] for column in columns[:2])
    ends = {*first, *second}
    gapless, connectable = _is_gapless(ends), len(ends) <= len(first) + 1
    loops = any(u == v for u, v in zip(first, second, strict=True))
    if (
        width == 3
        and not _is_serial(first)
        and not {*first}.isdisjoint(second)
        and not (gapless or connectable)
    ):
        return {}  # Neither ids that count the rows, nor the vertices of a whole graph.
    if not (gapless or connectable) or (width == 2 and loops and not gapless):
        return points if width == 2 or unique else {}
    if width == 3 and not unique:
        return _edges(width)
    counts_rows = width == 3 and first[0] <= 1 and _is_serial(first)
    is_path = first[1:] == second[:-1]
    return (
        _edges(width) if separator == " " and gapless and not loops and (is_path or not counts_rows) else {}
    )


def _number_vertices(columns: Sequence[Cells]) -> bool:
    cells = [cell for column in columns for cell in column]
    return all(map(is_whole, cells)) and _is_gapless({*map(int, cells)}) and look_like_ends(*columns)


def _is_serial(numbers: list[int]) -> bool:
    return numbers == list(range(numbers[0], numbers[0] + len(numbers)))


def _is_gapless(ends: set[int]) -> bool:
    """As vertices are numbered: from 0 or 1, with hardly any left out."""
    return len(ends) > 0.9 * (max(ends) - min(ends)) and min(ends) <= 1


def _is_unique(column: Cells) -> bool:
    return len(set(column)) == len(column)


def _edges(width: int) -> dict[str, int]:
    return dict(zip(EDGE_ROLES, range(width), strict=False))
