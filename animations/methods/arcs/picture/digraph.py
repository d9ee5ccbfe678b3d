"""A focus as a digraph: old arcs are straight and grey, and new ones curve to their left."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np

from animations.methods.arcs.narration import ArcNarrator
from animations.methods.arcs.picture.focus import Focus
from animations.scenes.arrows import Arrow, Arrows, Role, Side, Sides
from animations.scenes.cast import build_cast, role_keys, with_room_for
from animations.scenes.scene import Key
from animations.scenes.things import Marker, Thing
from engine.basics.arrays import Floats
from engine.basics.late import spatial
from engine.instances.instance import Link
from engine.methods.arcs.pairs import Arc, Pair, holds, members

_BOWS = (0.08, 0.14, 0.22, 0.32)  # How far the middle of a curve may lie aside, as shares of its length.
_LANE, _MOST_LANES = 0.09, 4  # The same between two curves with the same ends. Any more share that room.
_CLEAR = 0.3  # Of the spacing: how near to another vertex a curve may come, if it has the choice.
_MOST_STEERED = 40  # Among more vertices, all curves are alike.
_MOST_ROOMY = 12  # More vertices on a ring are closer than the room that each has would say.
_PALE, _MANY_OLD = 0.3, 60  # Beyond so many, the old arcs are paler.
_INK = 6  # Among the roles' colours.
_ROUTE_HUES = (7, 2, 6, 9, 8)
_SHARES = np.linspace(0, 1, 17)[:, None]


def _curve(start: Floats, end: Floats, aside: Floats) -> Floats:
    return start + _SHARES * (end - start) + 4 * _SHARES * (1 - _SHARES) * aside


def _in_ink(marker: Marker) -> Marker:
    """Colours and squares are for the sides."""
    if marker.colour is None:
        return marker
    return Marker("diamond" if marker.shape == "square" else marker.shape, _INK)


class DigraphPicture:
    def __init__(self, tell: ArcNarrator) -> None:
        self._tell, run, lanes = tell, tell.run, tell.ledger.lanes
        self.curve = cache(self._curve)
        cast = build_cast(run, tell.number, run.links)
        cast = replace(cast, markers=tuple(map(_in_ink, cast.markers)))
        if len(cast.xy) > _MOST_ROOMY:
            nearest = spatial.KDTree(cast.xy).query(cast.xy, k=2)[0][:, 1]
            cast = replace(cast, spacing=min(cast.spacing, float(np.median(nearest)) or cast.spacing))
        self.cast = replace(cast, arrows=cast.arrows[:0], graph_shown=False, seated=True, curve=self._of_link)
        self._lane = _LANE * min(1.0, _MOST_LANES / (1 + max(lanes.values(), default=0)))
        self.cast = with_room_for(self.cast, *(self.curve(arc, lane) for (_, arc), lane in lanes.items()))
        self._old = [*self._old_arrows()]
        self._old_layers = cache(self._old_layer)
        self._has_gates = bool(tell.digraph and tell.digraph.has_gates and tell.digraph.k > 1)

    def _curve(self, arc: Arc, lane: int = 0) -> Floats:
        xy = self.cast.xy
        start, end = xy[arc.tail], xy[arc.head]
        left = (end - start)[::-1] * (-1, 1)

        def bowed(bow: float) -> Floats:
            return _curve(start, end, bow * left)

        def clearance(bow: float) -> float:
            nearest = np.linalg.norm(bowed(bow)[:, None] - np.delete(xy, arc, axis=0), axis=2).min(
                initial=np.inf
            )
            return min(float(nearest), _CLEAR * self.cast.spacing)

        bow = max(_BOWS, key=clearance) if len(xy) <= _MOST_STEERED else _BOWS[0]
        return bowed(bow + lane * self._lane)

    def _of_link(self, link: Link) -> Floats:
        return self._path(link.batch, Arc(link.u, link.v))

    def _path(self, number: int, arc: Arc) -> Floats:
        return self.curve(arc, self._tell.ledger.lanes.get((number, arc), 0))

    def _old_arrows(self) -> Iterator[tuple[tuple[Arc, ...], Arrow]]:
        """Each with the arcs that it stands for."""
        edges = self._tell.instance.listed
        for index, (u, v, _) in enumerate(edges.rows()):
            points, both_ways = self.cast.edge_path(index), not edges.one_way[index]
            if len(points) == 3:
                points = _curve(points[0], points[2], points[1] - (points[0] + points[2]) / 2)
            arrow = Arrow(self.cast.edge_name(index), points, Role.OLD, both_ways=both_ways)
            if u != v:
                yield (Arc(u, v), Arc(v, u))[: 1 + both_ways], arrow

    def _old_layer(self, is_pale: bool) -> Arrows:
        opacity = (0.55 if is_pale else 1.0) * (0.4 if len(self._old) > _MANY_OLD else 1.0)
        return Arrows(tuple(replace(arrow, opacity=opacity) for _, arrow in self._old))

    def things(self, focus: Focus, paths: Mapping[int, Floats] | None = None) -> list[Thing]:
        """`paths` are those of arcs that are not the run's."""
        where = paths or {number: self._path(number, arc) for number, arc in focus.arcs.items()}
        is_pale, hues = bool(focus.pair or focus.roles), focus.hues
        opacity, moving = (_PALE if is_pale else 1.0) * focus.arrived, focus.moving and focus.moving[0]
        resting = tuple(
            Arrow(f"arc-{number}", points, Role.NEW, opacity, None if is_pale else hues.get(number))
            for number, points in where.items()
            if number != moving and focus.roles.get(number) is not Role.GONE
        )
        on_routes = [*self._on_routes(focus, where)]
        bands = (
            Arrow(
                f"route-{place}", arrow.points, Role.ROUTE, focus.done, _ROUTE_HUES[place % len(_ROUTE_HUES)]
            )
            for place, arrow in on_routes
        )
        lit = (*(arrow for _, arrow in on_routes), *self._crossing(focus, where), *self._marked(focus, where))
        layers = Arrows((*bands,)), self._old_layers(is_pale), Arrows(resting), Arrows(lit)
        return [*layers, self._sides(focus)]

    def _on_routes(self, focus: Focus, where: Mapping[int, Floats]) -> Iterator[tuple[int, Arrow]]:
        """Each with its route's place. An arc is used once."""
        if not focus.routes:
            return
        free = [(arc, arrow) for arcs, arrow in self._old for arc in arcs]
        for number, arc in focus.arcs.items():
            if focus.roles.get(number) not in (Role.GONE, Role.SECOND):
                free.append((arc, Arrow(f"arc-{number}", where[number], Role.NEW)))
        for place, route in enumerate(focus.routes):
            for hop in pairwise(route):
                arrow = free.pop(next(at for at, (arc, _) in enumerate(free) if arc == hop))[1]
                yield place, replace(arrow, name=f"{arrow.name}/lit")

    def _crossing(self, focus: Focus, where: Mapping[int, Floats]) -> Iterator[Arrow]:
        """All that lead from X to Y stand out, so that they can be counted."""
        if not (pair := focus.pair):
            return
        for arcs, arrow in self._old:
            if any(map(pair.is_served_by, arcs)):
                yield replace(arrow, name=f"{arrow.name}/lit", strong=True)
        hues = focus.hues
        for number, arc in focus.arcs.items():
            if pair.is_served_by(arc) and number not in focus.roles:
                yield Arrow(f"arc-{number}/lit", where[number], Role.NEW, hue=hues.get(number), strong=True)

    def _marked(self, focus: Focus, where: Mapping[int, Floats]) -> Iterator[Arrow]:
        for number, role in focus.roles.items():
            points = where[number]
            if focus.moving and focus.moving[0] == number:
                before = self._path(*focus.moving)
                yield Arrow(f"arc-{number}/was", before, Role.WAS, 0.8 * focus.done)
                points = before + focus.done * (points - before)
            yield Arrow(f"arc-{number}/lit", points, role)

    def _sides(self, focus: Focus) -> Sides:
        vertices, pair = range(self._tell.instance.n), focus.pair
        if pair is None:
            return Sides((Side.NEITHER,) * len(vertices))
        was = focus.was or pair
        changed = (was.tails ^ pair.tails) | (was.heads ^ pair.heads)
        return Sides(tuple(_side(pair, vertex) for vertex in vertices), tuple(members(changed)))

    def keys(self, focus: Focus) -> list[Key]:
        keys = [
            Key(Role.OLD, "old arc"),
            Key(Role.NEW, "new arc, in the colour of its witness" if focus.witnesses else "new arc"),
            *(
                replace(key, symbol=_in_ink(key.symbol))
                for key in role_keys(self._tell.run)
                if isinstance(key.symbol, Marker)
            ),
        ]
        if focus.first:
            keys += [Key(Side.TAILS, "X"), Key(Side.HEADS, "Y")]
            keys += [Key(Side.GATE, "gate")] if self._has_gates else []
        if focus.was:
            keys.append(Key("changed", "changed sides"))
        if focus.routes:
            keys.append(Key(Role.ROUTE, "each broad band is a path without the deleted arc"))
        return keys

    @staticmethod
    def symbol(role: Role) -> Role:
        return role


def _side(pair: Pair, vertex: int) -> Side:
    return Side.TAILS if holds(pair.tails, vertex) else Side.HEADS if holds(pair.heads, vertex) else Side.GATE
