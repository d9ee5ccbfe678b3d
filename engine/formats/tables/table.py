"""One table: where it starts, whether it has a header, and what its columns mean."""

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from math import isclose

from engine.basics.errors import InputError
from engine.basics.wording import count, quoted, shorten
from engine.formats.network.records import Column, Network, Records, named
from engine.formats.numerals import looks_numeric
from engine.formats.reading import Ambiguous, check_size
from engine.formats.tables import columns
from engine.formats.tables.cells import Grid, Line
from engine.formats.tables.reshaping import reshaped
from engine.formats.text import on_line

_MISSING = ("", "NULL", "NA", "N/A")


class NoTable(InputError):
    """No line has two cells."""


def may_be_header(cells: list[str]) -> bool:
    return not any(map(looks_numeric, cells))


def _counts_edges(cells: list[str], below: list[Line]) -> bool:
    """Whether the row is the numbers of vertices and of edges, and not the first edge."""
    words = [*cells, *(cell for _, row in below for cell in row)]
    if not all(word.isdecimal() and len(word) < 10 for word in words):
        return False
    return int(cells[1]) == len(below) and 0 <= int(cells[0]) - max(map(int, words[2:])) <= 1


def _numbers_columns(cells: list[str], below: list[Line]) -> bool:
    """Whether the row is the 0, 1, … with which pandas heads columns that have no names."""
    named_cells = cells[not cells[0] :]
    if len(named_cells) < 2 or named_cells != [str(at) for at in range(len(named_cells))] or not below:
        return False
    return not cells[0] or (len(cells) == 2 and all("." in cell for _, row in below for cell in row))


def _is_total(cells: list[str], above: list[Line]) -> bool:
    first, *rest = filter(None, cells)
    usual = first.lower().rstrip(":") in ("total", "totals", "grand total", "sum", "average", "mean")
    if not usual and len(above) > 2 and not looks_numeric(cells[0]):
        with suppress(ValueError, IndexError):
            sums = [sum(float(row[at]) for _, row in above) for at in range(1, len(cells))]
            return len(sums) > 1 and all(
                s and isclose(s, float(c)) for s, c in zip(sums, cells[1:], strict=True)
            )
    return usual and all(map(looks_numeric, rest)) and not any(first in row for _, row in above)


def _margin(rows: list[Line]) -> int:
    """How many columns on the left are empty in all rows that have two cells or more."""
    indents = set()
    for _, cells in rows:
        filled = [at for at, cell in enumerate(cells) if cell]
        if len(filled) > 1:
            indents.add(filled[0])
        if 0 in indents:
            break
    if not indents:
        raise NoTable("The table needs at least two columns.")
    return min(indents)


def _start(rows: list[Line], separator: str) -> tuple[int, bool]:
    """Where the table begins, below any title, and whether with a header."""
    width = Counter(len(cells) for _, cells in rows[::-1]).most_common(1)[0][0]
    spaced = separator == " "
    if (place := _usual_header(rows, width, spaced)) is not None:
        return place, True
    start = int(_is_preamble(rows, width, spaced))
    while start < len(rows) - 1 and _is_title(rows[start][1], width, spaced):
        start += 1
    return start, _heads(rows[start][1], rows[start + 1 :], spaced)


def _usual_header(rows: list[Line], width: int, spaced: bool) -> int | None:
    """The place of an early row that has the usual names of columns."""
    for place, (_, cells) in enumerate(rows[:20]):
        if len(cells) < width:
            continue
        if may_be_header(cells) and columns.by_name(cells):
            if sum(map(bool, cells)) > 1 and not _recurs(cells, rows[place + 1 :]):
                return place
        elif not (spaced or may_be_header(cells[1:])):
            break  # The numbers have begun.
    return None


def _recurs(cells: list[str], below: list[Line]) -> bool:
    """An edge from u to v looks like a header, until u or v comes up again."""
    ends = set(cells) - {""}
    return len(cells) == 2 and any(row != cells and ends.intersection(row[:2]) for _, row in below[:1000])


def _is_preamble(rows: list[Line], width: int, spaced: bool) -> bool:
    """Whether the first row counts the vertices and edges, or numbers the columns."""
    cells, below = rows[0][1], rows[1:]
    two_numbers = len(cells) == 2 and all(map(looks_numeric, cells)) and len(below) > 1
    counts = two_numbers and (width > 2 or (spaced and _counts_edges(cells, below)))
    return counts or _numbers_columns(cells, below)


def _is_title(cells: list[str], width: int, spaced: bool) -> bool:
    """A lone cell; or, where spaces part the cells, a line that is mostly words and does not fit."""
    mostly_words = 2 * sum(map(looks_numeric, cells)) < len(cells)
    return sum(map(bool, cells)) < 2 or (spaced and len(cells) != width and mostly_words)


def _heads(cells: list[str], below: list[Line], spaced: bool) -> bool:
    """Whether a row without the usual names is a header all the same."""
    if not may_be_header(cells):
        return False
    if len(cells) > 1 and named("id", cells):
        return True
    if any(
        columns.is_numeric([row[at] for _, row in below[:49] if at < len(row)]) for at in range(len(cells))
    ):
        return True
    # Over a list of edges, whose ends come up again and again, the header's words never do.
    ends = [cell for _, row in below for cell in row] if len(cells) == 2 and not spaced else []
    return len(set(ends)) < len(ends) and set(cells).isdisjoint(ends)


class Table:
    def __init__(self, grid: Grid, network: Network, place: str = "") -> None:
        grid = reshaped(grid)
        self.grid, self._remarks, self._place = grid, network.remarks, place
        self._remarks += grid.remarks
        self._counts_rows = False
        self.roles: dict[str, str] = {}
        self.vertex_count: tuple[int, int] | None = None  # Its line and value, if the file begins with one.
        rows = grid.rows
        check_size(edges=len(rows))
        if margin := _margin(rows):
            rows = [(line, cells[margin:] or cells[-1:]) for line, cells in rows]
        start, self.headed = _start(rows, grid.separator)
        header, self.rows = rows[start][1] if self.headed else [], rows[start + self.headed :]
        if not self.rows:
            raise InputError(f"Line {rows[start][0]}: the table has a header but no rows.")
        width = len(header) or Counter(len(cells) for _, cells in self.rows).most_common(1)[0][0]
        self.names = self._names([*header, *[""] * (width - len(header))])
        self._above(rows[:start])
        for line, cells in self.rows:
            if len(cells) > width and (grid.separator or not self.headed):
                with on_line(line, place):
                    raise InputError(f"This row has {len(cells)} cells, but the table has {width} columns.")
        self.rows = [row for row in self.rows if row[1] != header]
        if len(self.rows) > 2 and _is_total(self.rows[-1][1], self.rows[:-1]):
            self._remarks.append(f"Line {self.rows.pop()[0]} looks like a total, and is not used.")

    def _names(self, header: list[str]) -> list[str]:
        names = [
            name or (f"Unnamed {at}" if self.headed else f"column {at}") for at, name in enumerate(header, 1)
        ]
        for name, times in Counter(names).items():
            if times > 1 and any(named(role, [name]) for role in columns.ROLES):
                raise InputError(f"Two columns are headed {quoted(name)}.")
        return [name if names.index(name) == at else f"{name} {at + 1}" for at, name in enumerate(names)]

    def _above(self, rows: list[Line]) -> None:
        """One or two bare numbers above a table without a header are counts. Anything else is a title."""
        words = [(line, cell) for line, cells in rows for cell in cells if cell]
        if not words:
            return
        whole = all(cell.isdecimal() and len(cell) < 19 for _, cell in words)
        if whole and len(words) <= 2 and words[0][1] != "0" and not self.headed:
            self._take_counts([(line, int(cell)) for line, cell in words])
        else:
            title = shorten(" ".join(cell for _, cell in words), 40)
            self._remarks.append(f"What stands above the table is not used: {quoted(title)}.")

    def _take_counts(self, counts: list[tuple[int, int]]) -> None:
        """Each with its line. Two count the vertices and the rows; one counts the rows, or else the vertices."""
        (first_line, first), (line, last) = counts[0], counts[-1]
        both = len(counts) == 2
        with on_line(first_line, self._place):
            check_size(first if both else 0, last)
        if last == len(self.rows):
            self.vertex_count, self._counts_rows = counts[0] if both else None, not both
            if both and len(self.names) == 2:
                self._remarks.append(f"Line {line} was read as a count of what follows.")
            return
        ends = {cell for _, cells in self.rows for cell in cells[:2]}
        numbers = {str(number) for number in range(min(last, 2 * len(ends)) + 1)}
        if both or not ends <= numbers:
            raise InputError(f"Line {line}: {count(last, 'row')} declared, but {len(self.rows):,} listed.")
        self.vertex_count = line, last
        self._remarks.append(f"The {last:,} on line {line} was read as the number of vertices.")

    @property
    def preview(self) -> list[list[str]]:
        return [self.names, *(cells for _, cells in self.rows[:12])]

    def _columns(self) -> list[list[str]]:
        return [
            [cells[at] if at < len(cells) else "" for _, cells in self.rows] for at in range(len(self.names))
        ]

    def edge_likeness(self, choice: dict[str, str]) -> int:
        if self.headed and (roles := columns.by_name(self.names)):
            return 2 if "source" in roles else -2
        if choice and all(name in self.names for name in choice.values()):
            return 3
        guess = columns.by_content(self._columns(), " ")
        return ("source" in guess) - ("x" in guess)

    def decide(self, choice: Mapping[str, str], of_vertices: bool = False) -> None:
        self.roles = columns.chosen(choice, self.names)
        if columns.is_decided(self.roles):
            return
        if self.headed and ((usual := columns.by_name(self.names)) or of_vertices):
            self.roles |= usual
            return
        guess = columns.by_content(self._columns(), self.grid.separator)
        if self.vertex_count and len(self.names) <= 3:
            guess = dict(zip(columns.EDGE_ROLES, range(len(self.names)), strict=False))
        if self._counts_rows and len(self.names) == 2 and not guess:
            guess = {"x": 0, "y": 1}
        if of_vertices and len(self.names) == 3:
            guess = {"id": 0, "x": 1, "y": 2}
        if not guess or (
            self.headed and any(named(role, self.names) for role in ("x", "y", "latitude", "longitude"))
        ):
            where = f" of {self._place}" if self._place else ""
            first = ", ".join(map(quoted, (self.names if self.headed else self.rows[0][1])[:6]))
            doubt = f"It is not clear what the columns{where} mean ({first})."
            raise Ambiguous(doubt, "columns", preview=self.preview)
        self.roles = {role: self.names[at] for role, at in guess.items()} | self.roles
        meanings = ", ".join(sorted(guess, key=guess.__getitem__))
        lack = "The header has no usual names" if self.headed else "There is no header"
        self._remarks.append(f"{lack}, so the columns were read as {meanings}; --columns chooses.")

    def records(self) -> Records:
        ids = {self.roles.get(role) for role in ("id", "source", "target")} | {*named("id", self.names)}

        def read(name: str) -> Column:
            missing = ("",) if name in ids else _MISSING
            column: Column = [None] * len(self.rows)
            for at in (at for at, each in enumerate(self.names) if each == name):
                for row, (_, cells) in enumerate(self.rows):
                    if at < len(cells) and cells[at] not in missing:
                        column[row] = cells[at]
            return column

        return Records([line for line, _ in self.rows], read, self.roles, self.names, self._place)
