"""Paints a graph's own edges and its requirements."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from animations.painting.brush import Brush
from animations.painting.surface import Pen, blend
from animations.scenes.scene import Cast
from animations.scenes.themes import Theme
from engine.basics.arrays import Floats, Ints

_MANY_FAINT = 150


def requirement_pen(theme: Theme) -> Pen:
    return Pen(theme.requirement, 1.3, (7, 3, 0.5, 3), opacity=0.8)


def paint_faint_edges(brush: Brush, cast: Cast) -> None:
    """They go under everything else."""
    faint = cast.shown[cast.faint[cast.shown]]
    if cast.graph_shown and len(faint):
        pale = 0.45 if len(faint) < _MANY_FAINT else 0.6 if cast.dense else 0.74
        _keep_edges(brush, cast, faint, Pen(blend(brush.theme.faint, brush.theme.paper, pale), 0))


def paint_graph(brush: Brush, cast: Cast) -> None:
    """Its edges as thin lines, and its requirements as arcs."""
    theme, clear = brush.theme, cast.shown[~cast.faint[cast.shown]]
    if cast.graph_shown and len(clear):
        colour = blend(theme.faint, theme.muted, max(0.0, brush.size - 0.5))
        _keep_edges(brush, cast, clear, Pen(colour, max(0.8, 1.4 * brush.size), flat=True))
    if cast.requirements:
        brush.kept(
            "requirements", partial(_paint_requirements, cast=cast), lambda: np.vstack(_arcs(brush, cast))
        )


def _arcs(brush: Brush, cast: Cast) -> list[Floats]:
    return [brush.view.to_page(cast.requirement_path(u, v)) for u, v, _ in cast.requirements]


def _paint_requirements(brush: Brush, cast: Cast) -> None:
    for (u, v, _), arc in zip(cast.requirements, _arcs(brush, cast), strict=True):
        brush.surface.name(f"requirement-{u}-{v}")
        brush.surface.polyline(arc.tolist(), requirement_pen(brush.theme))


def _keep_edges(brush: Brush, cast: Cast, edges: Ints, pen: Pen) -> None:
    def around() -> Floats:
        return brush.view.to_page(np.concatenate([cast.xy, cast.bend_points(edges)]))

    def paint_all(own: Brush) -> None:
        ends, owners = _lines_of(own, cast, edges)
        own.surface.lines(ends, pen, (f"{cast.edge_name(edge)}/line" for edge in owners))

    def paint_some(own: Brush, lines: Sequence[tuple[float, ...]]) -> None:
        own.surface.lines(np.array(lines), pen)

    if brush.dragged:
        lines = [tuple(line) for line in _lines_of(brush, cast, edges)[0].tolist()]
        brush.kept_if_unmoved(("edges", pen), lines, paint_some, around)
    else:
        brush.kept(("edges", pen), paint_all, around, margin=2)


def _lines_of(brush: Brush, cast: Cast, edges: Ints) -> tuple[Floats, Ints]:
    """Those in view, and the edge of each. An edge that bows out has two."""
    start, end = (brush.view.to_page(cast.xy[cast.graph[edges, side]]) for side in (0, 1))
    bent = np.flatnonzero(cast.bends[edges])
    middle, onward = brush.view.to_page(cast.bend_points(edges[bent])), end[bent]
    end[bent] = middle
    ends, owners = np.block([[start, end], [middle, onward]]), np.append(edges, edges[bent])
    seen = lines_in_view(brush, ends)
    seen = seen[np.argsort(owners[seen], kind="stable")]
    return ends[seen], owners[seen]


def paint_arrows(brush: Brush, cast: Cast) -> None:
    for edge in cast.arrows.tolist() if not cast.dense else ():
        start, end = brush.view.to_page(cast.edge_path(edge)[-2:])
        if length := float(np.hypot(*(end - start))):
            along = (end - start) / length * max(3.0, 5.5 * brush.size)
            tip, across = end - along * min(3.6, 0.25 * length / np.hypot(*along)), along[::-1] * (-1, 1)
            corners = np.array([tip, tip - 2.2 * along + across, tip - 2.2 * along - across])
            brush.surface.name(f"{cast.edge_name(edge)}/arrow")
            brush.surface.polygon(corners.tolist(), brush.theme.added, Pen(brush.theme.paper, 0.8))


def lines_in_view(brush: Brush, ends: Floats) -> Ints:
    """The lines that may be in view."""
    return np.flatnonzero(
        brush.view.sees(np.minimum(ends[:, :2], ends[:, 2:]), np.maximum(ends[:, :2], ends[:, 2:]))
    )
