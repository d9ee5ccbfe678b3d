"""What all four pictures share: crosses for removed vertices, and a colour and a shape for each component."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from math import lcm

import numpy as np

from animations.methods.cuts.narration import CutNarrator
from animations.scenes.cast import GROUP_SHAPES, build_cast, spacing
from animations.scenes.charts import Bar, Bars
from animations.scenes.scene import Key, Scene
from animations.scenes.things import HUES, EdgeStyle, Glow, Marker, Markers, Stroke, Thing, Tone
from engine.methods.cuts.graph import components

CROSS, PLAIN, FORGOTTEN = Marker("cross", 6), Marker(), Marker(quiet=True)
_HUES = HUES[1:]  # The first is for outlines.
_MOST_STROKES = 2000  # With more edges, they are all drawn alike.
_MOST_BUDGETS = 7
_MARGIN = 0.3  # Around each vertex, as a share of the distance between neighbours.


def marker_of(number: int) -> Marker:
    """Each pair of a shape and a hue is used before any comes again."""
    turn = number + number // lcm(len(GROUP_SHAPES), len(_HUES))
    return Marker(GROUP_SHAPES[turn % len(GROUP_SHAPES)], 0, hue=_HUES[number % len(_HUES)])


PLAIN_KEY, REMOVED_KEY = Key(PLAIN, "vertex"), Key(CROSS, "removed")
CUT_KEYS = (REMOVED_KEY, Key(marker_of(0), "components, by colour and shape"))


class Scenery:
    """The picture of a cut and no more. Each algorithm's picture adds its own steps."""

    def __init__(self, tell: CutNarrator) -> None:
        self.tell, self.run, self.graph = tell, tell.run, tell.run.graph
        case, apart = self.run.case, spacing(self.run.case.xy)
        cast = build_cast(
            self.run, tell.number, (), self.note_room(), _MARGIN * apart if apart < np.inf else 0.0
        )
        listed = np.flatnonzero(cast.graph[:, 0] != cast.graph[:, 1])
        self._stroked = listed.tolist() if len(listed) <= _MOST_STROKES and not cast.dense else []
        # Labels keep clear of the cast's markers, so those are as large as any that will be shown.
        self.cast = replace(cast, markers=(CROSS,) * case.n, graph_shown=not self._stroked)
        self.legends: list[tuple[Key, ...]] = [CUT_KEYS]

    def note_room(self) -> Mapping[int, str]:
        return {}

    def at(self, step: int) -> Scene:
        return self.scene((PLAIN_KEY,), self.painted(()))

    def before(self, step: int) -> Scene:
        """For a question about the step."""
        return self.at(step - 1)

    def scene(self, keys: tuple[Key, ...], *things: Iterable[Thing]) -> Scene:
        return Scene(self.cast, keys, tuple(thing for some in things for thing in some))

    def of_cut(self, cut: Collection[int], *more: Thing, keys: tuple[Key, ...] = ()) -> Scene:
        return self.scene((*CUT_KEYS, *keys), self.painted(cut, components(self.graph, cut)), more)

    def painted(
        self,
        cut: Collection[int],
        parts: Sequence[Sequence[int]] = (),
        forgotten: Collection[int] = (),
        marker: Callable[[int], Marker] = marker_of,
    ) -> Iterator[Thing]:
        markers = [PLAIN] * len(self.graph)
        for vertex in forgotten:
            markers[vertex] = FORGOTTEN
        for number, part in enumerate(parts):
            for vertex in part:
                markers[vertex] = marker(number)
        for vertex in cut:
            markers[vertex] = CROSS
        yield Markers(tuple(markers))
        yield from sorted(
            (self._stroke(edge, markers) for edge in self._stroked), key=lambda each: each.style
        )

    def _stroke(self, edge: int, markers: list[Marker]) -> Stroke:
        first, second = (markers[end] for end in self.cast.graph[edge].tolist())
        name, points = self.cast.edge_name(edge), self.cast.edge_path(edge)
        if CROSS in (first, second):
            return Stroke(name, points, EdgeStyle.ABSENT)
        if first == second and first.hue is not None:
            return Stroke(name, points, EdgeStyle.SERVES, hue=first.hue)
        return Stroke(name, points, EdgeStyle.PRESENT)

    def glow(self, vertices: Collection[int], tone: Tone) -> Glow:
        """Along the edges among them."""
        inside = set(vertices)
        edges = (edge for edge in self._stroked if inside.issuperset(self.cast.graph[edge].tolist()))
        return Glow(np.array(sorted(inside), dtype=np.intp), tuple(map(self.cast.edge_path, edges)), tone)


def by_removals(title: str, best: Sequence[int | None], longest: float) -> Bars:
    """The best count against the removals. Of a large budget, only the numbers at which the count rises."""
    rows = []
    for removals, most in enumerate(best):
        is_news = removals == 0 or most != best[removals - 1]
        if is_news or len(best) <= _MOST_BUDGETS:
            text = "–" if most is None else f"{most:,}"
            is_best = is_news and most is not None and most == best[-1]
            rows.append(Bar(f"≤ {removals}", (most or 0) / max(longest, 1), text, strong=is_best))
    return Bars(f"{title}, by removals", tuple(rows))
