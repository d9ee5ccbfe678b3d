"""The numbers with which many lists begin, such as those of the vertices and of the edges."""

from dataclasses import dataclass

from engine.basics.errors import InputError
from engine.basics.wording import count, quoted
from engine.formats.numerals import is_fraction, is_whole, looks_numeric
from engine.formats.reading import Ambiguous, check_size
from engine.formats.tables.cells import Line
from engine.formats.text import line_list, on_line

_MOST = 5  # Numbers in a line of counts.


@dataclass(frozen=True)
class Counts:
    line: int
    remark: str
    vertices: int | None = None  # If given, the rows are edges,
    points: bool = False  # and if this is set, they are points.
    columns: bool = False  # The columns are counted too, as those of a matrix are.


def are_counts(cells: list[str]) -> bool:
    return len(cells) <= _MOST and all(map(is_whole, cells))


def counts_the_rest(first: Line, below: list[Line], spaced: bool) -> bool:
    """Whether a first row that is as wide as the others counts them. Raises `Ambiguous` if it may or may not."""
    line, cells = first
    if not are_counts(cells) or len(cells) not in (2, 3) or len(below) < 2:
        return False
    n, second, last = int(cells[0]), int(cells[1]), int(cells[-1])
    doubt = Ambiguous(
        f"Line {line}, {quoted(' '.join(cells))}, could count what follows, or be a row like the others.",
        "first_row",
        ("counts", "data"),
    )
    ends = _numbered_ends(below)
    if n and n == _named_ends(below):
        if second == len(below):
            return True
        raise doubt
    if ends and 0 <= n - max(ends) <= 1 and min(ends) <= 1:
        if len(below) in (second, 2 * second) or (n == second and last == len(below)):
            is_repeated = any({*row[:2]} == {*cells[:2]} for _, row in below)
            is_no_edge = second not in ends or n == second or is_repeated
            if len(below) in (second, last) and (
                (is_no_edge and (spaced or len(cells) == 3)) or (spaced and len(cells) == 2)
            ):
                return True
            if len(below) in (second, last) or _is_listed_both_ways(below):
                raise doubt
        if second > max(ends) + 1 and len(ends) > 0.9 * n and len(below) > n / 2:
            raise Ambiguous(
                f"Line {line} looks like the numbers of vertices and edges, but {second:,} edges would be declared, "
                f"and {len(below):,} are listed. The file may be cut short.",
                "first_row",
                ("data",),
                "If that line is a row like the others, choose --first-row data.",
            )
    if _goes_on(cells, below):
        raise Ambiguous(
            f"Line {line} looks like counts, for {count(second, 'edge')} and something more.",
            "first_row",
            ("data",),
            "If so, delete that line and all that is no edge. If it is a row like the others, choose --first-row data.",
        )
    if n == len(below) > 2:
        if all(any(map(is_fraction, row[:2])) for _, row in below) or _is_numbered(below, len(cells)):
            return True
        if len(cells) == 2 and (second == 2 or (0 < second <= n and not _may_be_graph([first, *below]))):
            raise doubt
    return False


def _goes_on(cells: list[str], below: list[Line]) -> bool:
    """Whether the rows are the edges that it counts, and as wide as these a row of terminals, queries or points."""
    n, edges = int(cells[0]), int(cells[1])
    more = len(below) - edges
    if edges < max(2, n - 1) or more < 1:
        return False
    if more != n:
        return len(cells) == 3 and more in (1, int(cells[2])) and _are_all_vertices(_numbered_ends(below), n)
    return any(_are_all_vertices(_numbered_ends(rows), n) for rows in (below[:edges], below[-edges:]))


def _are_all_vertices(ends: set[int], n: int) -> bool:
    """As far as their range shows, counting from 0 or from 1."""
    return bool(ends) and (min(ends), max(ends)) in ((0, n - 1), (1, n))


def counted_edges(rows: list[Line]) -> int:
    """How many edges the first row declares, if so many follow with their costs, and then only shorter rows."""
    cells = rows[0][1]
    if not are_counts(cells) or len(cells) < 2 or not 1 < (edges := int(cells[1])) < len(rows) - 1:
        return 0
    listed, rest = rows[1 : edges + 1], rows[edges + 1 :]
    if any(len(row) != 3 for _, row in listed) or not all(
        are_counts(row) and len(row) < 3 for _, row in rest
    ):
        return 0
    return edges if _are_all_vertices(_numbered_ends(listed), int(cells[0])) else 0


def _named_ends(rows: list[Line]) -> int:
    """How many there are, if they are all words."""
    if any(looks_numeric(cell) for _, cells in rows for cell in cells[:2]):
        return 0
    return len({cell for _, cells in rows for cell in cells[:2]})


def _numbered_ends(rows: list[Line]) -> set[int]:
    ends = {cell for _, cells in rows for cell in cells[:2]}
    return {*map(int, ends)} if all(map(is_whole, ends)) else set()


def _is_listed_both_ways(rows: list[Line]) -> bool:
    pairs = {tuple(cells[:2]) for _, cells in rows}
    return all(pair[::-1] in pairs for pair in pairs)


def _may_be_graph(rows: list[Line]) -> bool:
    """No loops, and vertices that are numbered without a gap."""
    ends = _numbered_ends(rows)
    return _are_all_vertices(ends, len(ends)) and all(len({*cells[:2]}) == 2 for _, cells in rows)


def _is_serial(rows: list[Line]) -> bool:
    return any(all(cells[0] == str(at) for at, (_, cells) in enumerate(rows, start)) for start in (0, 1))


def _is_numbered(rows: list[Line], width: int) -> bool:
    """As points are, each with its number before a position that no vertex's number could be."""
    return (
        width == 3 and _is_serial(rows) and max(_numbered_ends(rows), default=len(rows) + 2) > len(rows) + 1
    )


def read_counts(lines: list[Line], rows: list[Line], width: int) -> Counts:
    """One of the numbers must be that of the rows, unless it stands alone and is that of the vertices."""
    numbers = [(line, int(cell)) for line, cells in lines for cell in cells if cell]
    values, ends = [value for _, value in numbers], _numbered_ends(rows)
    line, listed = numbers[0][0], len(rows)

    def meaning(text: str, *used: int) -> str:
        rest = [f"{value:,}" for place, value in enumerate(values) if place not in used]
        unused = f" Not used there: {', '.join(rest)}." if rest else ""
        where = line_list([place for place, _ in lines]).capitalize()
        return f"{where} {'count' if len(lines) > 1 else 'counts'} {text}.{unused}"

    def of_edges(n: int, m: int | None) -> Counts:
        with on_line(line):
            check_size(values[n])
        edges = "" if m is None else f" and {count(values[m], 'edge')}"
        used = (n,) if m is None else (n, m)
        return Counts(line, meaning(count(values[n], "vertex") + edges, *used), values[n])

    def holds_ends(n: int) -> bool:
        return max(ends) <= values[n] if ends else 0 < values[n] == _named_ends(rows)

    matching = [place for place, value in enumerate(values) if value == listed]
    if values[1:2] == [listed] and not (values[0] == listed and not holds_ends(0)):
        return of_edges(0, 1)
    if len(values) > 1 and holds_ends(0) and 2 * values[1] == listed and _is_listed_both_ways(rows):
        return of_edges(0, 1)
    if len(values) == 3 and 2 in matching and values[0] == values[1]:
        return of_edges(0, 2)
    if 0 in matching:
        if len(values) > 1 and values[1] > 2 and _are_all_vertices(ends, values[1]):
            return of_edges(1, 0)
        is_cut_short = len(values) > 1 and values[1] > listed and _are_all_vertices(ends, values[0])
        if not is_cut_short:
            points = width == 2 and not _may_be_graph(rows)
            is_block = values[1:] == [width] and looks_numeric(rows[0][1][0]) and not _is_serial(rows)
            return Counts(line, meaning(count(listed, "row"), 0), points=points, columns=is_block)
    if len(values) == 1 and holds_ends(0) and max(ends, default=0) <= 2 * len(ends):
        return of_edges(0, None)
    line, declared = numbers[min(1, len(numbers) - 1)]
    with on_line(numbers[0][0]):
        check_size(values[0] if len(values) > 1 else 0, declared)
    raise InputError(f"Line {line}: {count(declared, 'row')} declared, but {listed:,} listed.")
