"""Paints an adjacency matrix: arcs are dots, and pairs of sets are rectangles."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, product

import numpy as np

from animations.painting.arrows import paint_cross, role_colour, role_dashes, side_colours
from animations.painting.brush import Brush
from animations.painting.surface import Colour, Font, Pen, Rect, Surface, blend
from animations.scenes.arrows import Dot, Grid, Matrix, Patch, Role, Side
from animations.scenes.themes import Theme

_TITLE, _AXIS, _NOTE, _NOTES = 22.0, 16.0, 32.0, 2
_LARGEST_CELL, _LEAST_NAMED, _LEAST_RULED, _LONGEST_NAME = 68.0, 10.0, 6.0, 54.0
_LEAST_NUMBERED, _NARROW = 22.0, 260.0
_MOST_IN_A_CELL = 3  # More dots are drawn as one, with their number.


def paint_matrix(brush: Brush, matrix: Matrix, box: Rect) -> None:
    surface, theme, grid = brush.surface, brush.theme, matrix.grid
    surface.name("matrix")
    _paint_title(surface, theme, matrix.title, box._replace(height=_TITLE))
    if not (grid.rows and grid.columns):
        return
    note = _NOTE if box.width >= _NARROW else 1.5 * _NOTE
    room = box.adjusted(0, _TITLE + _AXIS, 0, -_NOTES * note - 6)
    widest = min(_LONGEST_NAME, max(surface.ruler.advance(name, Font(14, True)) for name in grid.rows))
    beside = max(widest + 10, surface.ruler.advance(grid.row_title, Font(11)) + 6)
    cell = min(_LARGEST_CELL, (room.width - beside) / len(grid.columns), (room.height - 22) / len(grid.rows))
    cell = max(cell, 0.2)
    width = cell * len(grid.columns)
    cells = Rect(room.left + (room.width + beside - width) / 2, room.top + 22, width, cell * len(grid.rows))

    surface.kept(
        ("grid", grid, cells, theme), lambda: box, lambda own: _paint_grid(own, theme, grid, cells, cell)
    )
    _paint_names(surface, theme, matrix, cells, cell, widest + 8)
    _paint_patches(surface, theme, matrix.patches, cells, cell)
    surface.name("matrix/dots")
    _paint_dots(surface, theme, matrix.dots, cells, cell)
    surface.name("matrix/notes")
    _paint_notes(surface, theme, matrix, Rect(box.left, cells.bottom + 8, box.width, note))


def _paint_title(surface: Surface, theme: Theme, title: str, line: Rect) -> None:
    """Where it does not fit, it is smaller, or ends at its colon."""
    tries = [
        (text, Font(pixels, True))
        for text in (title, title.partition(":")[0])
        for pixels in (13, 12, 11, 10, 9)
    ]
    text, font = next((each for each in tries if surface.ruler.advance(*each) <= line.width), tries[-1])
    surface.fitted_text(text, line, font, theme.ink)


def _paint_notes(surface: Surface, theme: Theme, matrix: Matrix, first: Rect) -> None:
    """Both are in the largest type that both fit in."""
    fonts, room = [Font(pixels) for pixels in (13, 12, 11, 10, 9)], first.adjusted(25, 0, 0, 0)
    fitting = (
        font for font in fonts if all(surface.ruler.fits(text, font, room) for _, text in matrix.notes)
    )
    font = next(fitting, fonts[-1])
    for row, (sample, text) in enumerate(matrix.notes):
        line = (room if sample else first)._replace(top=first.top + row * first.height)
        if sample:
            swatch = Rect(first.left, line.centre[1] - 9, 18, 18)
            surface.box(swatch, _inside(sample, theme), _rim(sample, theme, 18), rounding=3)
        write = surface.paragraph if surface.ruler.fits(text, font, line) else surface.fitted_text
        write(text, line, font, theme.ink)


def _paint_grid(surface: Surface, theme: Theme, grid: Grid, cells: Rect, cell: float) -> None:
    for row, barred in enumerate(grid.barred):
        if barred:
            shaded = Rect(cells.left + barred.start * cell, cells.top + row * cell, len(barred) * cell, cell)
            surface.box(shaded, blend(theme.paper, theme.border, 0.45))
    if cell >= _LEAST_RULED:
        across = [(cells.left, y, cells.right, y) for y in cells.top + cell * np.arange(1, len(grid.rows))]
        down = [(x, cells.top, x, cells.bottom) for x in cells.left + cell * np.arange(1, len(grid.columns))]
        surface.lines(np.reshape([*across, *down], (-1, 4)), Pen(theme.border, 0.8, flat=True))
    surface.box(cells, None, Pen(theme.faint, 1))
    for row, column in grid.given:
        inset = 0.32 * cell if cell >= _LEAST_NAMED else 0.1 * cell
        square = Rect(cells.left + column * cell, cells.top + row * cell, cell, cell)
        surface.box(square.adjusted(inset, inset, -inset, -inset), role_colour(Role.OLD, theme))


def _paint_names(
    surface: Surface, theme: Theme, matrix: Matrix, cells: Rect, cell: float, beside: float
) -> None:
    """The rows of X and the columns of Y are tinted as their vertices are, even where there is no room for names."""
    grid = matrix.grid
    widest = max(surface.ruler.advance(name, Font(14, True)) for name in grid.columns)
    fitting = int(14 * (cell - 3) / widest) if widest else 14
    font, is_named = (
        Font(min(14, int(0.8 * cell), max(fitting, 11 if cell > 30 else 7)), True),
        cell >= _LEAST_NAMED,
    )
    beside, above = (beside, 19.0) if is_named else (6.0, 6.0)
    rows = [Rect(cells.left - beside - 2, cells.top + r * cell, beside, cell) for r in range(len(grid.rows))]
    columns = [
        Rect(cells.left + c * cell, cells.top - above - 2, cell, above) for c in range(len(grid.columns))
    ]
    for side, boxes, tinted in ((Side.TAILS, rows, matrix.tails), (Side.HEADS, columns, matrix.heads)):
        for place in tinted:
            surface.box(boxes[place], side_colours(side, theme)[0])
    if is_named:
        for name, box in zip((*grid.rows, *grid.columns), (*rows, *columns), strict=True):
            surface.fitted_text(name, box.adjusted(1.5, 0, -1.5, 0), font, theme.ink, 0.5)
    surface.text(grid.row_title, Rect(cells.left - 64, cells.top - 17, 60, 15), Font(11), theme.muted, 1)
    surface.text(
        grid.column_title, cells._replace(top=cells.top - above - 18, height=15), Font(11), theme.muted, 0.5
    )


def _stretches(places: Sequence[int]) -> list[tuple[int, int]]:
    """The first of each run of neighbours, and its length."""
    runs = (
        [place for _, place in run] for _, run in groupby(enumerate(places), lambda each: each[1] - each[0])
    )
    return [(run[0], len(run)) for run in runs]


def _pieces(patch: Patch, cells: Rect, cell: float) -> Iterator[Rect]:
    """Where two rims would lie on each other, the second goes inside the first."""
    inset = cell * (0.11 if patch.role is Role.SECOND else 0.035)
    for (row, height), (column, width) in product(_stretches(patch.rows), _stretches(patch.columns)):
        piece = Rect(cells.left + column * cell, cells.top + row * cell, width * cell, height * cell)
        yield piece.adjusted(inset, inset, -inset, -inset)


def _paint_patches(
    surface: Surface, theme: Theme, patches: Sequence[Patch], cells: Rect, cell: float
) -> None:
    """All rims go over all insides."""
    pieces = [
        (place, patch, box) for place, patch in enumerate(patches) for box in _pieces(patch, cells, cell)
    ]
    for place, patch, box in pieces:
        if inside := _inside(patch, theme):
            surface.name(f"matrix/patch-{place}")
            surface.box(box, inside, rounding=_rounding(cell))
    for place, patch, box in pieces:
        if rim := _rim(patch, theme, cell):
            surface.name(f"matrix/rim-{place}")
            surface.box(box, None, rim, _rounding(cell))
        if patch.label and cell >= 1.3 * _LEAST_NUMBERED:
            corner = Rect(box.left + 0.06 * cell, box.top + 0.02 * cell, cell, 12)
            surface.text(patch.label, corner, Font(10 if cell > 40 else 8, True), theme.ink)


def _rounding(cell: float) -> float:
    return min(6.0, 0.16 * cell)


def _inside(patch: Patch, theme: Theme) -> Colour | None:
    if patch.role is None:
        return Colour(theme.witness, 0.9 * patch.opacity)
    if patch.role is Role.WAS:
        return None
    return Colour(
        role_colour(patch.role, theme, patch.hue), (0.14 if patch.hue is None else 0.26) * patch.opacity
    )


def _rim(patch: Patch, theme: Theme, cell: float) -> Pen | None:
    if patch.role is None:
        return None
    width = min(2.2, max(0.6, cell / 9)) * (0.7 if patch.role is Role.WAS else 1)
    return Pen(role_colour(patch.role, theme, patch.hue), width, role_dashes(patch.role), True, patch.opacity)


def _paint_dots(surface: Surface, theme: Theme, dots: Sequence[Dot], cells: Rect, cell: float) -> None:
    together = defaultdict(list)
    for dot in dots:
        together[dot.row, dot.column].append(dot)
    for (row, column), mates in together.items():
        x, y, tally = cells.left + (column + 0.5) * cell, cells.top + (row + 0.5) * cell, ""
        if len(mates) > _MOST_IN_A_CELL:
            tally, mates = f"×{len(mates)}", [*{dot.role: dot for dot in mates}.values()]
        radius = max(1.1, cell * (0.21 if len(mates) == 1 else 0.36 / len(mates)))
        for place, dot in enumerate(mates):
            at = x + 2.15 * radius * (place - (len(mates) - 1) / 2)
            if dot.came_from is not None:
                _paint_trail(surface, theme, at, cells.top + (dot.came_from + 0.5) * cell, y, radius)
            _paint_dot(surface, theme, dot, at, y, radius)
        if tally and cell >= _LEAST_NUMBERED:
            surface.text(
                tally, Rect(x - cell / 2, y - cell / 2 + 3, cell - 5, 13), Font(12, True), theme.ink, 1
            )


def _paint_dot(surface: Surface, theme: Theme, dot: Dot, x: float, y: float, radius: float) -> None:
    """Those that the step is about are larger: the first has a ring, and the second is a diamond."""
    role, colour = dot.role, role_colour(dot.role, theme, dot.hue)
    rim = Pen(theme.paper, 1.2) if radius > 3 else None
    if role is Role.GONE:
        paint_cross(surface, x, y, max(radius, 3.0), colour)
    elif role is Role.SECOND:
        arm = max(1.4 * radius, 3.5)
        surface.polygon([(x - arm, y), (x, y - arm), (x + arm, y), (x, y + arm)], colour, rim)
    elif role is Role.FIRST:
        surface.circle(x, y, max(1.2 * radius, 3.0), theme.paper, Pen(colour, 1.3))
        surface.circle(x, y, max(0.85 * radius, 2.0), colour)
    else:
        surface.circle(x, y, radius, colour, rim)


def _paint_trail(surface: Surface, theme: Theme, x: float, start: float, now: float, radius: float) -> None:
    """From an empty ring where the dot was."""
    colour, way = role_colour(Role.FIRST, theme), np.sign(now - start)
    surface.circle(x, start, radius, theme.paper, Pen(colour, 1.3))
    if abs(now - start) > 3.2 * radius:
        tip, half = now - way * 1.3 * radius, 0.55 * radius
        surface.polyline([(x, start + way * radius), (x, tip - way * half)], Pen(colour, 2, flat=True))
        surface.polygon(
            [(x, tip), (x - half, tip - way * 1.7 * half), (x + half, tip - way * 1.7 * half)], colour
        )
