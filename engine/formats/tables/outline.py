"""Where a table starts and ends among the rows of a grid, and whether it has a header."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise, zip_longest
from math import isclose

from engine.basics.errors import InputError
from engine.basics.wording import quoted, shorten
from engine.formats.network.records import named
from engine.formats.numerals import is_whole, looks_numeric
from engine.formats.reading import Ambiguous
from engine.formats.tables.cells import Grid, Line
from engine.formats.tables.columns import Sureness, by_name, has_usual_name, named_pairs
from engine.formats.tables.contents import is_numeric
from engine.formats.tables.counts import Counts, are_counts, counted_edges, counts_the_rest, read_counts
from engine.formats.tables.sites import names_a_side
from engine.formats.text import line_list

_EARLY = 20  # A header stands within so many rows.
_UNIT = re.compile(r"|-|[(\[].*[)\]]|k?m|mi|deg|°|min|[€$£]")
_KIND_OF_VERTEX = re.compile(
    r"(?i)(person|friend|parent|child|user|actor|author|town|city|place|gene|first)(?![a-z]{2})"
)
TOTALS = "total", "totals", "grand total", "sum", "average", "mean"


class NoTable(InputError):
    """Whatever it is, it has no columns."""


@dataclass
class Outline:
    header: Line | None
    rows: list[Line]
    width: int
    counts: Counts | None = None
    remarks: list[str] = field(default_factory=list)  # They name every line that is neither header nor row.


def outline(grid: Grid, first_row: str | None) -> Outline:
    rows, remarks = without_footer(without_margin(grid.rows))
    if all(sum(map(bool, cells)) < 2 for _, cells in rows):
        raise NoTable("The table needs at least two columns.")
    first_row = first_row or grid.first_row
    if first_row in (None, "counts") and (edges := counted_edges(rows)):
        rest = line_list([line for line, _ in rows[edges + 1 :]])
        remarks.insert(0, f"What follows the counted edges is not used: {rest}.")
        rows, first_row = rows[: edges + 1], "counts"
    start, headed = _start(rows, grid.separator == " ", first_row)
    header, body = rows[start] if headed else None, rows[start + headed :]
    if header and (repeats := [line for line, cells in body if cells == header[1]]):
        body = [row for row in body if row[1] != header[1]]
        remarks.append(f"The header comes again on {line_list(repeats)}.")
    if header:
        _refuse_second_table(body)
    if header and len(body) > 1 and _gives_units(body[0][1], body[1][1]):
        remarks.append(f"Line {body.pop(0)[0]} looks like units, and is not used.")
    if not body:
        raise InputError(f"Line {rows[start][0]}: the table has a header but no rows.")
    if len(body) > 2 and _is_total(body[-1][1], body[:-1]):
        remarks.append(f"Line {body.pop()[0]} looks like a total, and is not used.")
    if not header and _is_prose(body):
        raise NoTable("These are sentences.")
    found = Outline(header, body, len(header[1]) if header else _usual_width(body), remarks=remarks)
    if found.width < 2:
        raise NoTable("The table needs at least two columns.")
    above = rows[:start]
    numbers = [row for row in above if are_counts(row[1]) and not _numbers_columns(row[1], body)]
    if len(numbers) > 1 and numbers[0][1] == ["1"]:  # The number of problems in the file.
        del numbers[0]
    if numbers and (not headed or str(len(body)) in numbers[-1][1]):
        found.counts = read_counts(numbers, body, found.width)
        remarks.insert(0, found.counts.remark)
        above = [row for row in above if row not in numbers]
    remarks[:0] = title_remarks(above)
    return found


def _refuse_second_table(body: list[Line]) -> None:
    for (above, _), (line, cells) in pairwise(body):
        if (
            line > above + 1
            and len(cells) > 1
            and all(map(has_usual_name, cells))
            and len(max(cells, key=len)) > 1
        ):
            raise InputError(
                f"Line {line} begins another table. Put each in a file of its own, and join them with --pair-with."
            )


def title_remarks(above: list[Line]) -> list[str]:
    title = shorten(" ".join(cell for _, cells in above for cell in cells if cell), 40)
    return [f"What stands above the table is not used: {quoted(title)}."] if above else []


def may_be_header(cells: list[str]) -> bool:
    return not any(map(looks_numeric, cells))


def without_margin(rows: list[Line]) -> list[Line]:
    """Less the columns on the left that are empty in all rows with two cells or more."""
    indents = set()
    for _, cells in rows:
        filled = [at for at, cell in enumerate(cells) if cell]
        if len(filled) > 1:
            indents.add(filled[0])
        if 0 in indents:
            return rows
    return [(line, cells[min(indents, default=0) :] or cells[-1:]) for line, cells in rows]


def without_footer(rows: list[Line]) -> tuple[list[Line], list[str]]:
    """Less a mark for the end, or notes below it, such as "Source: …". With a remark if there were any."""
    end = len(rows)
    while end > 2 and re.fullmatch(r"(?i:eof|end)|-1|(?i:sources?|notes?): .*", " ".join(rows[end - 1][1])):
        end -= 1
    below = [line for line, _ in rows[end:]]
    return rows[:end], [f"What stands below the table is not used: {line_list(below)}."] if below else []


def is_title(cells: list[str], width: int, spaced: bool) -> bool:
    """A lone cell; or, where spaces part the cells, a line that is mostly words and does not fit."""
    if width == len(cells) == 2 and not cells[0] and has_usual_name(cells[1]):
        return False  # A header whose first column has no name, as pandas writes it.
    mostly_words = 2 * sum(map(looks_numeric, cells)) < len(cells)
    return sum(map(bool, cells)) < 2 or (spaced and len(cells) != width and mostly_words)


def _gives_units(cells: list[str], below: list[str]) -> bool:
    """Nothing over the words, and a dash, a unit or something in brackets over each number."""
    pairs = list(zip_longest(cells, below, fillvalue=""))
    return all(_UNIT.fullmatch(cell) if looks_numeric(under) else not cell for cell, under in pairs)


def _is_prose(rows: list[Line]) -> bool:
    cells = [cell for _, row in rows[:50] for cell in row]
    return (
        len({*cells}) == len(cells)
        and sum(cell.count(" ") for cell in cells) > 2 * len(cells)
        and may_be_header(cells)
    )


def _usual_width(rows: list[Line]) -> int:
    return Counter(len(cells) for _, cells in rows[::-1]).most_common(1)[0][0]


def _start(rows: list[Line], spaced: bool, first_row: str | None) -> tuple[int, bool]:
    """The place of the header or else of the first row, and whether it is a header."""
    width = _usual_width(rows)
    if first_row in (None, "names") and (place := _usual_header(rows, width, spaced)) is not None:
        return place, True
    start = 0
    while start < len(rows) - 1 and is_title(rows[start][1], width, spaced):
        start += 1
    first, below = rows[start], rows[start + 1 :]
    if first_row == "counts" and not (start and are_counts(rows[start - 1][1])):
        if not are_counts(first[1]) or not below:
            raise InputError(f"Line {first[0]}: counts must be a few whole numbers, with rows below them.")
        return start + 1, _heads(below[0], below[1:], spaced)
    if first_row:
        return start, first_row == "names"
    counted = start and are_counts(rows[start - 1][1]) and rows[start - 1][1] != ["1"]
    if _numbers_columns(first[1], below):
        return start + 1, False
    if below and not counted and are_counts(first[1]):
        fits = len(first[1]) == width
        if counts_the_rest(first, below, spaced) if fits else not _is_edge_without_cost(first[1], below):
            return start + 1, _heads(below[0], below[1:], spaced)
    return start, _heads(first, below, spaced)


def _is_edge_without_cost(cells: list[str], below: list[Line]) -> bool:
    """Rather than counts, since none of its numbers is that of the rows, and both come up as ends."""
    ends = {cell for _, row in below for cell in row[:2]}
    if len(cells) != 2 or str(len(below)) in cells or not {*cells} < ends:
        return False
    return int(cells[0]) < max(map(int, filter(is_whole, ends)))


def _usual_header(rows: list[Line], width: int, spaced: bool) -> int | None:
    """The place of an early row that has the usual names of columns."""
    for place, (_, cells) in enumerate(rows[:_EARLY]):
        if len(cells) < width:
            continue
        if may_be_header(cells) and by_name(cells):
            if _may_be_twin_vertices(cells, rows[place + 1 :]):
                break
            if sum(map(bool, cells)) > 1 and not _recurs(cells, rows[place + 1 :]):
                return place
        elif _recurs(cells, rows[place + 1 :]) or not (spaced or may_be_header(cells[1:])):
            break  # The edges or the numbers have begun.
    return None


def _may_be_twin_vertices(cells: list[str], below: list[Line]) -> bool:
    """Such as the genes BRCA1 and BRCA2, above other genes."""
    is_weak = len(cells) == 2 and named_pairs(cells)[0].sureness == Sureness.TWINS
    return is_weak and _may_be_among(cells, [cell for _, row in below[:500] for cell in row])


def _recurs(cells: list[str], below: list[Line]) -> bool:
    """An edge from u to v looks like a header, until u or v comes up again."""
    ends = set(cells[:2]) - {""}
    if len(cells) > 2 and any(looks_numeric(cell) for _, row in below[:5] for cell in row):
        return False  # It stands over numbers, so it is a header.
    return any(row != cells and ends.intersection(row[:2]) for _, row in below[:1000])


def _numbers_columns(cells: list[str], below: list[Line]) -> bool:
    """Whether the row is the 0, 1, … with which pandas heads columns that have no names."""
    named_cells = cells[not cells[0] :]
    if len(named_cells) < 2 or named_cells != [str(at) for at in range(len(named_cells))] or not below:
        return False
    return not cells[0] or (len(cells) == 2 and all("." in cell for _, row in below for cell in row))


def _heads(first: Line, below: list[Line], spaced: bool) -> bool:
    """Whether a row without the usual names is a header all the same. Raises `Ambiguous` if it may be."""
    line, cells = first
    columns = [[row[at] for _, row in below[:49] if at < len(row)] for at in range(len(cells))]
    recurs = any(cells[0] in row[:2] for _, row in below)
    doubt = Ambiguous(
        f"Line {line}, {quoted(' '.join(cells))}, is unlike the rest. Does it name the columns?",
        "first_row",
        ("names", "data"),
    )
    if not may_be_header(cells):  # Columns may be named by years or by numbers.
        if not below or recurs or looks_numeric(cells[0]):
            return False
        is_usual = by_name(cells) or named("id", cells[:1]) or names_a_side(cells[0])
        if not cells[0] or (len(cells) > 2 and is_usual and not _is_spelt_like(cells[:1], columns[0])):
            return True
        if all(map(looks_numeric, columns[0])) and len(below) > 1:
            raise doubt
        return False
    if (len(cells) > 1 and named("id", cells)) or any(map(is_numeric, columns)):
        return True
    # Over a list of edges, whose ends come up again and again, the header's words never do.
    ends = [cell for _, row in below for cell in row] if len(cells) == 2 else []
    if len(set(ends)) == len(ends) or not set(cells).isdisjoint(ends) or cells[0] == cells[1]:
        return False
    if spaced or _may_be_among(cells, ends):
        raise doubt
    return True


def _is_spelt_like(cells: list[str], ends: list[str]) -> bool:
    """Such as "A" and "n7" among other capitals or other n's."""

    def shape(word: str) -> str:
        return re.sub(r"\d+", "0", "A" if re.fullmatch("[A-Z]", word) else "a" if len(word) == 1 else word)

    return {*map(shape, cells)} <= {*map(shape, ends[:1000])}


def _may_be_among(cells: list[str], ends: list[str]) -> bool:
    """Also "TP53" among other codes and "Paris" among other proper names, but not "Parent"."""
    if _is_spelt_like(cells, ends):
        return True
    if any(has_usual_name(cell) or _KIND_OF_VERTEX.match(cell) for cell in cells):
        return False
    words = [*cells, *ends[:1000]]
    return all(word.isupper() for word in words) or all(word.istitle() for word in words)


def _is_total(cells: list[str], above: list[Line]) -> bool:
    first, *rest = filter(None, cells)
    usual = first.lower().rstrip(":") in TOTALS
    if not usual and len(above) > 2 and not looks_numeric(cells[0]):
        with suppress(ValueError, IndexError):
            sums = [sum(float(row[at]) for _, row in above) for at in range(1, len(cells))]
            return len(sums) > 1 and all(
                s and isclose(s, float(c)) for s, c in zip(sums, cells[1:], strict=True)
            )
    return usual and all(map(looks_numeric, rest)) and not any(first in row for _, row in above)
