"""The walk as arrows from stop to stop, and how far a budget or the radius reaches."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise

import numpy as np

from animations.methods.trees.phrases import Phrases
from animations.methods.trees.picture.lines import along, bowed, clearance, first_part
from animations.scenes.arrows import Arrow, Arrows, Role
from animations.scenes.scene import Cast, Key
from animations.scenes.things import Ball, EdgeStyle, Glow, Stroke, Thing, Tone
from engine.basics.arrays import Floats
from engine.instances.instance import Link
from engine.methods.trees import events as e
from engine.methods.trees.algorithm.walk import Walk

_BOWS = 0.14, -0.14, 0.22, -0.22  # Tried in turn, until an arrow keeps clear of other vertices.
_CLEAR = 0.16  # In spacings.
# Of the way to the farthest point. Room for a larger circle would shrink the picture, and a far larger says nothing.
_IN_VIEW, _DRAWN = 0.6, 1.5
_BUDGET_HUE, _RADIUS_HUE = 0, 4
_MOST_EDGES = 200  # Of more, the vertices within a budget are lit, and not the edges.


class WalkPicture:
    def __init__(self, tell: Phrases, cast: Cast) -> None:
        self.tell, self.cast, self.task, case = tell, cast, tell.task, tell.run.case
        self._in_plane = case.is_point_set and not case.rounding  # So that distances can be drawn as circles.
        self._on_edges = not case.is_point_set and len(case.listed) <= _MOST_EDGES
        self._is_straight = case.is_point_set and not tell.run.has_program  # No edge lies under an arrow.
        self._farthest = float(self.task.distance[self.task.root].max())
        self._line = cache(self._line_between)

    def _line_between(self, u: int, v: int) -> Floats:
        xy, is_return = self.cast.xy, v == self.task.root
        lines = [xy[[u, v]]] if self._is_straight and not is_return else []
        lines += (bowed(xy[u], xy[v], height) for height in _BOWS)
        others = np.delete(xy, [u, v], axis=0)
        return max(lines, key=lambda line: min(clearance(line, others), _CLEAR * self.cast.spacing))

    def extent(self) -> list[Floats]:
        """Points around all that it ever draws."""
        root, xy = self.task.root, self.cast.xy
        walks = {(root, *standing.stops) for standing in self.tell.standings}
        points = [self._line(u, v) for u, v in {leg for walk in walks for leg in pairwise(walk)}]
        budgets = (event.budget for event in self.tell.run.events if isinstance(event, e.Budgeted))
        small = (budget for budget in budgets if budget <= _IN_VIEW * self._farthest)
        balls = [ball for budget in small for ball in self.within(budget) if isinstance(ball, Ball)]
        for ball in (*balls, *self.discs(self.tell.run.order)):
            points.append(np.array([xy[ball.vertex] - ball.radius, xy[ball.vertex] + ball.radius]))
        return points

    def arrows(self, walk: Walk, clock: float, old_legs: int) -> Arrows:
        """As far as the walk has come by then. The legs after the first `old_legs` are those of this step."""
        arrows = []
        for place, (u, v) in enumerate(pairwise(walk.stops)):
            start, end = walk.times[place : place + 2]
            is_new, is_return = place >= old_legs, v == self.task.root
            if end <= clock or start < clock:
                points = first_part(
                    self._line(u, v), 1.0 if end <= clock else (clock - start) / (end - start)
                )
                role = Role.WAS if is_return else Role.NEW
                arrows.append(
                    Arrow(
                        f"leg-{u}-{v}", points, role, 0.5 if is_return and not is_new else 1.0, strong=is_new
                    )
                )
        return Arrows(tuple(arrows))

    def within(self, budget: float) -> Iterator[Thing]:
        """No path within the budget gets further from the root than this."""
        root, distance = self.task.root, self.task.distance[self.task.root]
        if self._in_plane:
            if budget <= _DRAWN * self._farthest:
                yield Ball(root, self.tell.run.case.metric, budget, _BUDGET_HUE)
        elif self._on_edges:
            for index in range(len(self.cast.graph)):
                yield from self._stretches(self.tell.run.case.link(index), budget - distance)
        else:
            yield Glow.on(np.flatnonzero(distance <= budget).tolist(), Tone.FOCUS)

    def _stretches(self, link: Link, left: Floats) -> Iterator[Stroke]:
        name, line = f"{self.cast.edge_name(link)}/budget", along(self.cast, link)
        ends = [(line, left[link.u]), (line[::-1], left[link.v])]
        if link.u == link.v or max(left[link.u], left[link.v]) < 0:
            return
        if max(left[link.u], 0) + max(left[link.v], 0) >= link.cost:
            ends = [(line, np.inf)]
        for points, reach in ends:
            if reach > 0:
                part = first_part(points, reach / link.cost if link.cost else 1.0)
                yield Stroke(name, part, EdgeStyle.SHARE, weight=0.7)

    def discs(self, visited: Sequence[int]) -> list[Ball]:
        if not (self._in_plane and self.task.radius):
            return []
        metric = self.tell.run.case.metric
        return [Ball(vertex, metric, self.task.radius, _RADIUS_HUE) for vertex in dict.fromkeys(visited)]

    def budget_key(self, budget: float) -> Key:
        amount = self.tell.number(budget)
        if self._in_plane:
            is_drawn = budget <= _DRAWN * self._farthest
            return Key("", f"Circle: the budget, {amount}" if is_drawn else f"The budget is {amount}")
        return Key(EdgeStyle.SHARE if self._on_edges else Tone.FOCUS, f"within the budget, {amount}")
