"""One picture: a cast that holds still, the things that change from step to step, and a legend."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from animations.scenes.arrows import Beam, Role, Side
from animations.scenes.things import EdgeStyle, Marker, Purse, Stroke, Thing, Tone
from engine.basics.arrays import Flags, Floats, Ints
from engine.instances.instance import Link

_Kind = TypeVar("_Kind", bound=Thing)
MOST_IN_FULL = 1500  # With more vertices than this in view, the picture is an overview.
MOST_SMOOTH = 60  # With more than this, a screen may show regions a little late.
Bounds = tuple[float, float, float, float]  # Least x, least y, greatest x, greatest y.
Symbol = EdgeStyle | Tone | Marker | Purse | Role | Side | Beam | str


@dataclass(frozen=True)
class Layers:
    """Which parts of a frame show."""

    captions: bool = True
    labels: bool = True  # The vertices' names.
    header: bool = True  # Cost, bound and ratio.
    numbers: bool = True  # Those on vertices and moats, and the charts.
    legend: bool = True
    costs: bool = True
    paid: bool = False  # "paid / cost" in place of each cost.
    duals: bool | None = None  # Each moat's y. None leaves that to the run,
    follow: bool | None = None  # as it does whether the camera follows.
    remark: str | None = None  # In a band above the caption, which stays when it is empty.
    upright: bool = False  # For a narrow page: what stands beside the picture goes beneath it.


@dataclass(frozen=True, eq=False)
class Cast:
    """The part of the picture that is the same at every step, so that labels can hold still."""

    xy: Floats
    markers: tuple[Marker, ...]
    names: tuple[str, ...]
    note_room: Mapping[int, str]  # The widest note that may appear under a vertex's name.
    graph: Ints  # The listed edges, one (u, v) a row.
    shown: Ints  # Those that are drawn as thin lines: among points, only the ones with something to say.
    arrows: Ints  # Those that are one-way.
    bends: Floats  # How far each listed edge bows out, so that parallel edges can be told apart.
    costs: Mapping[int, str]  # The labels of listed edges.
    requirements: tuple[tuple[int, int, str], ...]  # Pairs of vertices, each with its label.
    dense: bool
    faint: Flags  # The listed edges that would bury the picture: all of them, if it is dense.
    lines: Ints  # The edges that labels keep clear of.
    spacing: float  # A typical distance between neighbours.
    bounds: Bounds  # Around all that the run ever draws.
    # A few points lie so far from the rest that a following camera leaves them out.
    has_outliers: bool = False
    graph_shown: bool = True  # Or else strokes draw all of the graph.
    large_notes: bool = False  # They hold the numbers that the run is about.
    seated: bool = False  # Each vertex has a shape behind it, which labels keep clear of.
    # The points along an edge that is not listed, unless it is straight.
    curve: Callable[[Link], Floats] | None = None
    dragged: bool = False  # It is one move of a drag, and the next will have a cast much like it.

    def edge_path(self, index: int) -> Floats:
        """The points along a listed edge: its two ends, and one between them if it bows out."""
        ends = self.xy.take(self.graph[index], axis=0)
        if not self.bends[index]:
            return ends
        return np.array([ends[0], self.bend_points(np.array([index]))[0], ends[1]])

    def bend_points(self, edges: Ints) -> Floats:
        start, end = self.xy[self.graph[edges, 0]], self.xy[self.graph[edges, 1]]
        middle: Floats = (start + end) / 2 + self.bends[edges, None] * (end - start)[:, ::-1] * [-1, 1]
        return middle

    def link_path(self, link: Link) -> Floats:
        if link.index is not None:
            return self.edge_path(link.index)
        return self.curve(link) if self.curve else self.xy.take(link.route, axis=0)

    def requirement_path(self, u: int, v: int) -> Floats:
        """An arc, so that it is not taken for an edge. It bows away from the middle of the picture."""
        start, end, share = self.xy[u], self.xy[v], np.linspace(0, 1, 25)[:, None]
        normal = (end - start)[::-1] * (-1, 1)
        outward = normal @ ((start + end) / 2 - self.xy.mean(axis=0)) + 1e-9 * abs(normal).sum() * normal[1]
        return (
            start + share * (end - start) + 0.6 * share * (1 - share) * normal * (1 if outward >= 0 else -1)
        )

    def edge_name(self, edge: Link | int, noun: str = "edge") -> str:
        """By the places of its ends. A listed edge that bows out beside a parallel one adds its own place."""
        if isinstance(edge, Link):
            index, ends = edge.index, [edge.u, edge.v]
        else:
            index, ends = edge, self.graph[edge].tolist()
        name = f"{noun}-{min(ends)}-{max(ends)}"
        return f"{name}-{index}" if index is not None and self.bends[index] else name

    def stroke(self, link: Link, style: EdgeStyle, opacity: float = 1.0, **more: Any) -> Stroke:
        name = self.edge_name(link, "optimal" if style is EdgeStyle.OPTIMAL else "edge")
        return Stroke(name, self.link_path(link), style, opacity, **more)


@dataclass(frozen=True)
class Key:
    """An entry of the legend. The symbol is the look of a thing, or else a word."""

    symbol: Symbol
    text: str


@dataclass(frozen=True)
class Sight:
    """The part of the plane that is in view, and how large a pixel is there."""

    window: Bounds
    pixel: float = 0.0


def touching(low: Floats, high: Floats, window: Bounds) -> Flags:
    """Which boxes reach into the window."""
    left, bottom, right, top = window
    return (high[:, 0] >= left) & (low[:, 0] <= right) & (high[:, 1] >= bottom) & (low[:, 1] <= top)


@dataclass(frozen=True)
class Scene:
    """Each kind of thing has its own layer. Within a layer, later things are painted over earlier ones."""

    cast: Cast
    legend: tuple[Key, ...]
    things: tuple[Thing, ...] = ()

    def all(self, kind: type[_Kind]) -> list[_Kind]:
        return list(self._by_kind.get(kind, ()))

    def one(self, kind: type[_Kind]) -> _Kind | None:
        return next(iter(self._by_kind.get(kind, ())), None)

    @cached_property
    def _by_kind(self) -> dict[type, list[Any]]:
        kinds = defaultdict(list)
        for thing in self.things:
            kinds[type(thing)].append(thing)
        return kinds

    def replacing(self, kind: type[_Kind], things: Iterable[_Kind] = ()) -> "Scene":
        """With these in place of all the things of their kind."""
        return replace(
            self, things=(*(thing for thing in self.things if not isinstance(thing, kind)), *things)
        )
