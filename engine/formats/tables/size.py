"""Refuses a table that is past the limits before it is split into cells, which would take minutes."""

import csv
import re
from contextlib import suppress

from engine.basics.errors import InputError
from engine.formats.numerals import is_whole
from engine.formats.reading import MOST_VERTICES, Reading, check_size
from engine.formats.tables import cells
from engine.formats.tables.roles import decide
from engine.formats.tables.table import Table

_SAMPLE = 100_000  # So many characters show what the columns are.
_ABOVE = 25  # Rows that may be a title, counts or a header.


def check_table_size(text: str, reading: Reading) -> None:
    if text.count("\n") < MOST_VERTICES // 2:  # A row names two vertices at most.
        return
    grid = cells.split(text[: text.rfind("\n", 0, _SAMPLE) + 1])
    rows = len(re.findall(r"\n[ \t,;|]*+[^\s#%/]", "\n" + text))
    ends = [0, 1]
    with suppress(_Undecided):
        above, ends = _kind(grid, reading)
        rows -= above
        if not ends:
            check_size(vertices=rows)
            return
    check_size(edges=rows)
    if _has_too_many_ends(text, grid.separator, ends):
        raise InputError(f"That makes more than {MOST_VERTICES:,} vertices, which is the limit.")


class _Undecided(Exception):
    """The first rows do not show it."""


def _kind(sample: cells.Grid, reading: Reading) -> tuple[int, list[int]]:
    """How many rows stand above the table, and the places of the ends, which points do not have."""
    try:
        table = Table(sample, reading.first_row)
        roles = decide(table, reading.columns, reading.read_as)
    except InputError:
        raise _Undecided from None
    above = len(sample.rows) - len(table.rows)
    if "source" in roles:
        return above, [table.names.index(roles[end]) for end in ("source", "target")]
    is_guessed = not (table.header or reading.columns or reading.read_as)
    if is_guessed and all(is_whole(cell) for _, row in table.rows for cell in row[:2]):
        raise _Undecided  # The first edges of a large graph look like points.
    return above, []


def _has_too_many_ends(text: str, separator: str, places: list[int]) -> bool:
    lines = (text.replace("\t", " ") if separator == " " else text).split("\n")
    first, second = places
    seen: set[str] = set()
    with suppress(csv.Error):  # It is told at its line, later.
        for row in csv.reader((line.strip() for line in lines), delimiter=separator, skipinitialspace=True):
            if len(row) > max(places):
                seen.update((row[first], row[second]))
                if len(seen) > MOST_VERTICES + 2 * _ABOVE:
                    return True
    return False
