"""A scene on matplotlib axes, in the instance's own coordinates, for notebooks. It needs no Qt."""

from textwrap import fill
from typing import Any

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from shapely.geometry.polygon import orient

from animations.cast import edge_path, requirement_path
from animations.moats.unions import union_of_balls
from animations.scene import EdgeStyle, Scene, Tone
from animations.storyboard import Storyboard
from animations.themes import Theme, marker_colour

_MARKERS = {
    "square": "s",
    "triangle": "^",
    "wedge": "v",
    "diamond": "D",
    "pentagon": "p",
    "star": "*",
    "house": "p",
}
_MOST_NAMED = 120


def plot_scene(axes: Axes, board: Storyboard, position: float, theme: Theme) -> None:
    scene = board.scene(position)
    _moats(axes, scene, theme)
    for reach in scene.reaches:
        ball, colour = (
            union_of_balls(scene.ball, reach.centre[None], np.array([reach.radius])),
            theme.strong_moats[reach.hue],
        )
        if reach.radius:
            axes.add_patch(
                _patch(
                    ball, facecolor=(colour, 0.12), edgecolor=colour, linewidth=1.6 if reach.strong else 0.7
                )
            )
    _edges(axes, scene, theme)
    _vertices(axes, scene, theme)
    left, bottom, right, top = scene.cast.bounds
    margin = 0.05 * max(right - left, top - bottom)
    axes.set(xlim=(left - margin, right + margin), ylim=(bottom - margin, top + margin), aspect="equal")
    axes.set(facecolor=theme.paper, xticks=[], yticks=[])
    axes.spines[:].set_visible(False)
    caption = board.caption(board.replay.at(position).step)
    axes.set_title(
        fill(caption, 84, break_long_words=False), fontsize=10, loc="left", parse_math=False, usetex=False
    )
    if not scene.to_scale:
        axes.set_xlabel(
            "An edge is tight when it is full. Rings are not to scale.", fontsize=9, color=theme.muted
        )


def _patch(region: Any, **style: Any) -> PathPatch:
    polygons = [
        orient(part)
        for part in shapely.get_parts(region)
        if part.geom_type == "Polygon" and not part.is_empty
    ]
    rings = [
        Path(np.array(ring.coords), closed=True)
        for part in polygons
        for ring in (part.exterior, *part.interiors)
    ]
    return PathPatch(Path.make_compound_path(*rings), **style)


def _moats(axes: Axes, scene: Scene, theme: Theme) -> None:
    """Each moat is its own patch: the union of its balls, less the moats within it."""
    opacity = (
        (1 - 0.68 * scene.fade)
        * (1 - scene.vanish)
        * (0.75 if scene.overlapping or not scene.to_scale else 1)
    )
    for band in scene.bands:
        outer = union_of_balls(scene.ball, band.centres, band.radii)
        if band.width:
            inner = union_of_balls(scene.ball, band.centres, band.inner)
            style = {
                "facecolor": theme.moats[band.colour],
                "edgecolor": theme.seam,
                "linewidth": 0.5,
                "alpha": opacity,
            }
            axes.add_patch(_patch(outer.difference(inner), gid=f"moat-{band.set}", zorder=1, **style))
        if band.outermost:
            rim = (
                {"edgecolor": theme.ink, "linewidth": 1.8}
                if band.active
                else {"edgecolor": theme.muted, "linewidth": 0.5}
            )
            axes.add_patch(_patch(outer, fill=False, alpha=opacity, zorder=2, **rim))


def _edges(axes: Axes, scene: Scene, theme: Theme) -> None:
    cast = scene.cast
    axes.add_collection(
        LineCollection(
            [edge_path(cast, e) for e in cast.shown if scene.graph_shown],
            colors=theme.faint,
            linewidths=0.7,
            zorder=3,
        )
    )
    for start, end in (edge_path(cast, edge)[-2:] for edge in cast.arrows):
        head = {"arrowstyle": "-|>", "color": theme.added, "linewidth": 0}
        axes.annotate("", tuple(0.2 * start + 0.8 * end), tuple(start), arrowprops=head, zorder=7)
    for u, v, need in cast.requirements:
        arc = requirement_path(cast, u, v)
        axes.plot(*arc.T, color=theme.requirement, linewidth=0.8, linestyle="-.", zorder=3)
        axes.annotate(
            need, tuple(arc[len(arc) // 2]), color=theme.requirement, fontsize=8, backgroundcolor=theme.paper
        )
    for glow in scene.glows:
        colour = {
            Tone.WITNESS: theme.witness,
            Tone.FOCUS: theme.wash,
            Tone.ALARM: theme.alarm,
            Tone.OPTIMAL: theme.optimal,
        }[glow.tone]
        axes.add_collection(LineCollection(glow.lines, colors=colour, linewidths=10, zorder=4))
        axes.scatter(cast.xy[glow.vertices, 0], cast.xy[glow.vertices, 1], s=300, color=colour, zorder=4)
    if fills := scene.fills:
        colours = [theme.strong_moats[index] for index in fills.colour]
        segments = list(np.stack([fills.start, fills.end], axis=1))
        axes.add_collection(
            LineCollection(segments, colors=colours, linewidths=4, alpha=0.85 - 0.6 * scene.fade, zorder=5)
        )
    styles = {
        EdgeStyle.OPTIMAL: (theme.optimal, 9, "-"),
        EdgeStyle.ABSENT: (theme.faint, 1, ":"),
        EdgeStyle.PRESENT: (theme.muted, 1, "-"),
        EdgeStyle.SERVES: (theme.accent, 1.8, "-"),
        EdgeStyle.CUT: (theme.ink, 3.5, "--"),
        EdgeStyle.EXISTING: (theme.muted, 3, "--"),
        EdgeStyle.DELETED: (theme.deleted, 1.1, ":"),
        EdgeStyle.ADDED: (theme.added, 1.4, "-"),
        EdgeStyle.NEXT: (theme.accent, 1.6, "--"),
        EdgeStyle.FINAL: (theme.ink, 3, "-"),
        EdgeStyle.SHORTCUT: (theme.shortcut, 3, "-"),
        EdgeStyle.TESTING: (theme.testing, 3, "--"),
    }
    for stroke in scene.strokes:
        colour, width, dashes = styles[stroke.style]
        along = stroke.points[-1] - stroke.points[0]
        sideways = along[::-1] * (-1, 1) / (np.hypot(*along) or 1) * (cast.bounds[2] - cast.bounds[0]) / 130
        for lane in stroke.lanes or (0,):
            thickness = width * (0.5 if stroke.lanes else 1)
            axes.plot(
                *(stroke.points + lane * sideways).T,
                color=colour if stroke.hue is None else theme.strong_moats[stroke.hue],
                linewidth=thickness,
                linestyle=dashes,
                alpha=stroke.opacity,
                zorder=6,
            )
        if stroke.tally:
            axes.annotate(
                stroke.tally,
                tuple(stroke.points.mean(axis=0)),
                fontsize=8,
                backgroundcolor=theme.paper,
                zorder=8,
            )


def _vertices(axes: Axes, scene: Scene, theme: Theme) -> None:
    cast, size = scene.cast, min(1.0, 60 / max(len(scene.cast.xy), 1)) ** 0.5
    for marker in dict.fromkeys(markers := scene.markers or cast.markers):
        x, y = cast.xy[[each == marker for each in markers]].T
        role = marker_colour(marker, theme)
        inside, rim = (theme.paper, role) if marker.quiet or marker.hollow else (role, theme.paper)
        area = size * (28 if marker.colour is None else 170 if marker.shape == "star" else 70)
        axes.scatter(
            x,
            y,
            s=area,
            marker=_MARKERS.get(marker.shape, "o"),
            c=inside,
            edgecolors=rim,
            linewidths=0.8,
            zorder=7,
        )
    for vertex, _ in scene.cuts:
        axes.scatter(
            cast.xy[vertex, 0],
            cast.xy[vertex, 1],
            s=170,
            marker="D",
            facecolors="none",
            edgecolors=theme.ink,
            zorder=7,
        )
    plain: dict[str, Any] = {
        "textcoords": "offset points",
        "ha": "center",
        "zorder": 8,
        "parse_math": False,
        "usetex": False,
    }
    for vertex, name in enumerate(cast.names if len(cast.names) <= _MOST_NAMED else ()):
        axes.annotate(name, tuple(cast.xy[vertex]), (0, 7), fontsize=9, color=theme.ink, **plain)
        if note := scene.notes.get(vertex):
            axes.annotate(
                note.text, tuple(cast.xy[vertex]), (0, -14), fontsize=7.5, color=theme.muted, **plain
            )
