"""The spanning tree: how wide each edge's x is, the cut that is violated, and what is fixed or drawn."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from animations.methods.trees.phrases import Phrases, share
from animations.methods.trees.picture.lines import along, first_part
from animations.methods.trees.standing import Standing
from animations.scenes.scene import Cast
from animations.scenes.things import EdgeStyle, Glow, Stroke, Tag, Tags, Thing, Tone
from engine.basics.arrays import Floats
from engine.methods.trees import events as e

_MOST_TAGS = 24
_ON_THE_MIDDLE = 0.5, 0.62, 0.38, 0.72, 0.28  # Where a tag may go along its edge,
OFF_THE_MIDDLE = 0.26, 0.74, 0.2, 0.8  # and where it leaves room for a cross.
_CLEAR_OF_A_GAP = 0.66, 0.76, 0.56
_THINNEST = 0.22  # Of a band that stands for more than nothing, so that it shows beside the edge's own line.


class TreePicture:
    def __init__(self, tell: Phrases, cast: Cast) -> None:
        self.tell, self.cast, self.tree = tell, cast, tell.tree
        self._lines = {edge: along(cast, link) for edge, link in self.tree.above.items()}
        self._plain = {
            edge: self._stroke(edge, EdgeStyle.PRESENT, "tree", weight=1.3) for edge in self._lines
        }

    def _name(self, edge: int) -> str:
        return self.cast.edge_name(self.tree.above[edge])

    def _stroke(self, edge: int, style: EdgeStyle, part: str = "", **more: Any) -> Stroke:
        name = self._name(edge)
        return Stroke(f"{name}/{part}" if part else name, self._lines[edge], style, **more)

    def spanning(self, without: Collection[int] = ()) -> list[Stroke]:
        return [stroke for edge, stroke in self._plain.items() if edge not in without]

    def detour(self) -> Iterator[Thing]:
        """The edge that the tree stretches most, and its way through the tree."""
        if self.tree.most_stretched:
            u, v = self.tree.most_stretched
            way, link = self.tree.joining([u]) ^ self.tree.joining([v]), self.tell.task.edge(u, v)
            yield Glow(np.array([u, v]), tuple(self._lines[edge] for edge in sorted(way)), Tone.WITNESS)
            yield self.cast.stroke(link, EdgeStyle.TESTING)
            yield Tags(
                (self._tag(self.cast.edge_name(link), f"D {self.tell.stretch()}", along(self.cast, link)),)
            )

    def bands(self, before: Standing, after: Standing, done: float) -> Iterator[Stroke]:
        """They swell and shrink from one solution to the next."""
        for edge in self.tree.edges:
            old, new = (each.fractional.x[edge] if each.fractional else 0.0 for each in (before, after))
            if (x := old + done * (new - old)) > 1e-9:
                yield self._stroke(edge, EdgeStyle.SHARE, "share", weight=_THINNEST + (1 - _THINNEST) * x)

    def values(self, standing: Standing, also: Sequence[int] = ()) -> Tags:
        """The x of each edge that is neither 0 nor 1."""
        x = standing.fractional.x if standing.fractional else ()
        partial = [edge for edge in self.tree.edges if x and 0 < x[edge] < 1]
        edges = dict.fromkeys([*also, *(partial if len(partial) <= _MOST_TAGS else ())])
        texts = {edge: f"x = {share(x[edge])}" for edge in edges}
        return self.tags(texts, _CLEAR_OF_A_GAP if also else _ON_THE_MIDDLE)

    def tags(self, texts: Mapping[int, str], at: Sequence[float] = _ON_THE_MIDDLE) -> Tags:
        shown = texts if len(texts) <= _MOST_TAGS else {}
        return Tags(
            tuple(self._tag(self._name(edge), text, self._lines[edge], at) for edge, text in shown.items())
        )

    def _tag(self, name: str, text: str, line: Floats, at: Sequence[float] = _ON_THE_MIDDLE) -> Tag:
        places = np.array([first_part(line, place)[-1] for place in at])
        return Tag(f"{name}/value", text, np.stack([places, places], axis=1))

    def cut(self, cut: e.Cut, hue: int) -> Iterator[Thing]:
        yield from (self._stroke(edge, EdgeStyle.CUT, hue=hue) for edge in cut.edges)
        if cut.leaves:
            yield Glow.on(cut.leaves, Tone.WITNESS)

    def flow(self, flow: e.Flow, fixed: Iterable[int]) -> Glow:
        members = [member for member, _ in flow.into]
        edges = sorted(self.tree.joining(members) - {*fixed})
        return Glow(np.array(members), tuple(self._lines[edge] for edge in edges), Tone.WITNESS)

    def taken(self, edges: Iterable[int]) -> Iterator[Stroke]:
        return (self._stroke(edge, EdgeStyle.FINAL) for edge in edges)

    def spreading(
        self, drawn: Sequence[int], missed: Sequence[int], done: float, style: EdgeStyle
    ) -> Iterator[Stroke]:
        """From the root outwards, a ring of edges at a time."""
        ring: dict[int, int] = {}
        for edge in (*drawn, *missed):
            ring[edge] = ring.get(self.tree.parent[edge], -1) + 1
        front = done * (max(ring.values(), default=0) + 1)
        for edge in (edge for edge in missed if front > ring[edge] + 0.5):
            yield self._stroke(edge, EdgeStyle.DELETED, "missed", weight=2.0)
        for edge in (edge for edge in drawn if front > ring[edge]):
            stroke = self._stroke(edge, style)
            yield replace(stroke, points=first_part(stroke.points, front - ring[edge]))
