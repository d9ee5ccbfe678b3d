"""One table of rows, with a name for each column."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.formats.network.records import Column, Records, named
from engine.formats.reading import check_size
from engine.formats.tables.cells import CELL_ERRORS, Grid, Line
from engine.formats.tables.columns import Sureness, has_usual_name, named_pairs
from engine.formats.tables.outline import outline
from engine.formats.tables.sites import Crosstab, crosstab, may_be_sites

_MISSING = ("", "NULL", "NA", "N/A")
_POINT = re.compile(r"(?:POINT ?)?[(\[]\s*([-+.\deE]+)[ ,]+([-+.\deE]+)\s*[)\]]")
_PREVIEWED = 12  # Rows.


class Table:
    """`place` says which file or sheet it is, where there are two."""

    def __init__(self, grid: Grid, first_row: str | None, place: str = "") -> None:
        check_size(edges=len(grid.rows))
        self.grid, self.place = _with_points_split(grid), place
        found = outline(self.grid, first_row)
        self.header, self.rows, self.counts = found.header, found.rows, found.counts
        self.remarks = [*grid.remarks, *found.remarks]
        widest = max(len(cells) for _, cells in self.rows)
        if widest > found.width and grid.separator:
            line, cells = next(row for row in self.rows if len(row[1]) > found.width)
            raise InputError(
                f"Line {line}{f' of {place}' if place else ''}: "
                f"This row has {len(cells)} cells, but the table has {found.width} columns."
            )
        given = self.header[1] if self.header else []
        self.names = self._names([*given, *[""] * (max(widest, found.width) - len(given))])

    def _names(self, header: list[str]) -> list[str]:
        unnamed = "Unnamed" if self.header else "column"
        names = [name or f"{unnamed} {at}" for at, name in enumerate(header, start=1)]
        for name, times in Counter(names).items():
            if times > 1 and has_usual_name(name):
                raise InputError(f"Two columns are headed {quoted(name)}.")
        first = {name: at for at, name in reversed(list(enumerate(names)))}
        return [name if first[name] == at else f"{name} {at + 1}" for at, name in enumerate(names)]

    @property
    def preview(self) -> list[list[str]]:
        return [self.names, *(cells for _, cells in self.rows[:_PREVIEWED])]

    def column(self, name: str) -> list[str]:
        at = self.names.index(name)
        return [cells[at] if at < len(cells) else "" for _, cells in self.rows]

    @cached_property
    def columns(self) -> list[list[str]]:
        return [self.column(name) for name in self.names]

    @cached_property
    def as_sites(self) -> Crosstab | None:
        """If it may be a table of clients by sites, or the other way round."""
        if not self.header or any(pair.sureness > Sureness.TWINS for pair in named_pairs(self.names)):
            return None
        found = crosstab(self.header, self.rows)
        return found if may_be_sites(found) else None

    def records(self, roles: Mapping[str, str]) -> Records:
        """A vertex may be called NA."""
        ids = {roles.get(role) for role in ("id", "source", "target")} | {*named("id", self.names)}

        def read(name: str) -> Column:
            if name not in self.names:
                return [None] * len(self.rows)
            missing = ("", *CELL_ERRORS) if name in ids else _MISSING
            return [None if cell in missing else cell for cell in self.column(name)]

        records = Records([line for line, _ in self.rows], read, dict(roles), self.names, self.place)
        if row_names := self.grid.row_names:
            records.naming = lambda row: row_names[records.lines[row]]
        return records


def _with_points_split(grid: Grid) -> Grid:
    """One column of points, such as "(3, 4)", becomes two."""
    last = grid.rows[-1][1] if grid.rows else []
    places = [at for at, cell in enumerate(last) if _POINT.fullmatch(cell)]
    if len(places) != 1 or any(named("x", cells) or named("latitude", cells) for _, cells in grid.rows[:1]):
        return grid
    at, rows = places[0], list[Line]()
    for line, cells in grid.rows:
        point = _POINT.fullmatch("".join(cells[at : at + 1]))
        halves = point.groups() if point else ("x", "y") if len(cells) == len(last) and not rows else None
        rows.append((line, [*cells[:at], *halves, *cells[at + 1 :]] if halves else cells))
    return replace(grid, rows=rows)
