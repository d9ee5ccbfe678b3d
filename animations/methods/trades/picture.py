"""The two systems, and the requests and routes between them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from animations.methods.trades.chart import MOST_NAMED, hue_of
from animations.methods.trades.lanes import places_along, side_by_side
from animations.methods.trades.narration import TradeNarrator, request_name
from animations.scenes.arrows import Arrow, Arrows, Role
from animations.scenes.cast import build_cast, role_keys, with_room_for
from animations.scenes.group_shapes import Shapes
from animations.scenes.scene import MOST_IN_FULL, Key
from animations.scenes.things import EdgeStyle, Glow, Outline, Stroke, Tag, Tags, Thing, Tone
from engine.basics.arrays import Floats
from engine.instances.instance import Link
from engine.methods.trades.definition import systems_of
from engine.methods.trades.run import Crossing

MOST_ROUTES = 8  # Of more requests, only the one of the step is drawn.
_MOST_REQUESTS = 30  # Before they are routed.
_LANE = 0.017  # As a share of the picture's size.
_ABOVE = (0.05, 0.07, 0.09)  # Likewise, between a system and its name, which must clear the vertices' names.
_LANE_IN_A_CROWD = 0.075  # As a share of the distance between neighbours.
_NEAR_THE_START = (0.16, 0.22, 0.1, 0.3, 0.38, 0.7, 0.8, 0.5, 0.6)  # Where a request's name may stand.
_AROUND_THE_MIDDLE = (0.5, 0.35, 0.65, 0.25, 0.75)
_HOT, _TRADED, _WANTED = Role.SECOND, Role.NEW, Role.OLD


class Picture:
    def __init__(self, tell: TradeNarrator) -> None:
        self._tell, self._run, case = tell, tell.run, tell.run.case
        self._requests = [
            (case.index[u], case.index[v], amount) for u, v, amount in case.params.get("requests", ())
        ]
        self._is_small = len(self._requests) <= MOST_ROUTES
        system = systems_of(case)
        members = [[vertex for vertex, own in enumerate(system) if own == each] for each in range(2)]
        self._shapes = Shapes(case.xy, members, [[own] if own >= 0 else [] for own in system], disjoint=True)
        self._shaded = tuple(each for each in range(2) if case.n <= MOST_IN_FULL and self._shapes.rings(each))
        self._edges = case.priced_edges()[0] if self._run.rounds else None

        cast = build_cast(self._run, tell.number, self._run.links)
        ends = cast.graph.tolist()
        priced = {
            edge: text for edge, text in cast.costs.items() if {system[end] for end in ends[edge]} != {0, 1}
        }
        self.cast = replace(cast, costs=priced)
        self._size = float(np.ptp(np.reshape(cast.bounds, (2, 2)), axis=0).max())
        self._gap = min(_LANE * self._size, _LANE_IN_A_CROWD * cast.spacing)
        rings = [ring for each in self._shaded for ring in self._shapes.rings(each)]
        arcs = [self._arc(request) for request in range(min(len(self._requests), _MOST_REQUESTS))]
        self._name_places = {each: self._outer_rim(each) for each in self._shaded}
        self.cast = with_room_for(self.cast, *rings, *arcs, *(own[1] for own in self._name_places.values()))

        systems, amount = tuple(role_keys(self._run)), Key("", "R × n: a request of amount n")
        self.wanted_keys = (*systems, Key(_WANTED, "request"), amount)
        if len(self._requests) > _MOST_REQUESTS:
            self.wanted_keys += (Key("", f"The first {_MOST_REQUESTS} are drawn."),)
        self.hot_keys = (*systems, Key(_HOT, "hot-potato route"), amount)
        self.crossing_keys = (
            *systems,
            Key("", "(x, y): system 1 pays x, system 2 pays y"),
            Key(EdgeStyle.DELETED, "dropped"),
        )
        self.trade_keys = (*systems, Key(_HOT, "dashed: hot potato"), Key(_TRADED, "solid: traded"), amount)
        self.all_hot_keys = self.hot_keys
        if not self._is_small:
            self.all_hot_keys = self.trade_keys = (*systems, Key(EdgeStyle.FINAL, "carries traffic"))

    def systems(self, paying: Sequence[str] = ()) -> Iterator[Thing]:
        tags = []
        for each in self._shaded:
            rings, hue = self._shapes.rings(each), self._shapes.hues[each]
            yield Outline(each, hue, rings, filled=rings)
            text = f"System {each + 1} pays {paying[each]}" if paying else f"System {each + 1}"
            tags.append(Tag(f"set-{each}/name", text, self._name_places[each], hue=hue))
        yield Tags(tuple(tags))

    def _outer_rim(self, system: int) -> Floats:
        """Places for its name, just outside it: first on the side away from the border, where no route runs."""
        places = self._shapes.tracks(system, self._shaded)[:, 0]
        own = places.mean(axis=0)
        outwards = own - np.reshape(self.cast.bounds, (2, 2)).mean(axis=0)
        if (
            abs(outwards[0]) > abs(outwards[1]) or len(self._shaded) == 1
        ):  # A name is too wide to stand beside it.
            outwards = np.array([0.0, 1.0])
        up = np.array([0.0, np.copysign(1.0, outwards[1])])
        clear = np.array([own[0], (places @ up).max() * up[1]]) + np.outer(_ABOVE, self._size * up)
        places = np.vstack([clear, places[np.argsort(-(places @ up), kind="stable")]])
        return np.stack([places, places], axis=1)

    def wanted(self, requests: Iterable[int] | None = None) -> Iterator[Thing]:
        """Requests without routes, as arcs."""
        shown = range(min(len(self._requests), _MOST_REQUESTS)) if requests is None else requests
        arcs = {request: self._arc(request) for request in shown}
        arrows = (Arrow(f"request-{each}", arc, _WANTED, hue=hue_of(each)) for each, arc in arcs.items())
        yield Arrows(tuple(arrows))
        yield self._names(arcs)

    def hot_potato(self, upto: int, done: float = 1.0, all_alike: bool = False) -> Iterator[Thing]:
        """The last stands out, unless they are to look alike."""
        shown = range(0 if self._is_small else upto, upto + 1)
        paths = self._in_lanes({request: self._run.rounds[request].hot for request in shown})
        arrows = []
        for request, path in paths.items():
            opacity = done if request == upto else 1.0 if all_alike else 0.55
            arrows.append(Arrow(f"request-{request}", path, _HOT, opacity, hue_of(request)))
        yield Arrows(tuple(arrows))
        yield self._names(paths)

    def all_hot_potatoes(self) -> Iterator[Thing]:
        if self._is_small:
            yield from self.hot_potato(len(self._requests) - 1, all_alike=True)
        else:
            yield from self._traffic(each.hot for each in self._run.rounds)

    def crossings(self, request: int, done: float = 1.0) -> Iterator[Thing]:
        """Its undominated routes, each in the hue of its copy of the frontier."""
        weighed = self._run.rounds[request]
        kept = weighed.kept[:MOST_ROUTES]
        dropped = weighed.dropped[:_MOST_REQUESTS]
        paths = side_by_side([self._path(request, each) for each in kept], self._gap)
        yield Arrows(
            tuple(
                Arrow(f"request-{request}-{crossing.edge}", path, _TRADED, done, hue_of(copy))
                for copy, (crossing, path) in enumerate(zip(kept, paths, strict=True))
            )
        )
        yield Glow.on((weighed.source, weighed.target), Tone.FOCUS)
        for each in dropped:
            yield self._stroke(each.edge, EdgeStyle.DELETED, done)
        hues: dict[Crossing, int | None] = {each: hue_of(copy) for copy, each in enumerate(kept)}
        hues |= dict.fromkeys(dropped if len(dropped) <= MOST_NAMED else ())
        number = self._tell.for_points(*(each.costs for each in hues))
        tags = []
        for each, hue in hues.items():
            shares = _AROUND_THE_MIDDLE[1:] if hue is None else _AROUND_THE_MIDDLE  # Its cross is there.
            tracks = _tracks(self._edge_path(each.edge), shares)
            tags.append(Tag(f"crossing-{each.edge}", self._tell.point(each.costs, number), tracks, hue=hue))
        yield Tags((*tags, self._name(request, self.cast.xy[[weighed.source]])))

    def trade(self) -> Iterator[Thing]:
        if not self._is_small:
            yield from self._traffic(self._run.trade)
            return
        paths, moved = self._in_lanes(dict(enumerate(self._run.trade))), self._run.moved
        arrows = []
        for request, path in paths.items():
            role = _TRADED if request in moved else _HOT
            arrows.append(
                Arrow(f"request-{request}", path, role, hue=hue_of(request), strong=request in moved)
            )
        yield Arrows(tuple(arrows))
        yield self._names(paths)

    def _traffic(self, crossings: Iterable[Crossing]) -> Iterator[Stroke]:
        for edge in sorted({edge for crossing in crossings for edge in crossing.route}):
            yield self._stroke(edge, EdgeStyle.FINAL)

    def _names(self, paths: Mapping[int, Floats]) -> Tags:
        tags = []
        for request, path in paths.items():
            tags.append(self._name(request, path)._replace(hue=hue_of(request)))
        return Tags(tuple(tags))

    def _name(self, request: int, path: Floats) -> Tag:
        text = f"{request_name(request)} × {self._requests[request][2]:.6g}"
        return Tag(f"request-{request}/name", text, _tracks(path, _NEAR_THE_START))

    def _arc(self, request: int) -> Floats:
        """It bows to its right, so the way back is another arc."""
        start, end = self.cast.xy[list(self._requests[request][:2])]
        share = np.linspace(0, 1, 25)[:, None]
        arc: Floats = (
            start + share * (end - start) + 0.5 * share * (1 - share) * (end - start)[::-1] * (1, -1)
        )
        return arc

    def _in_lanes(self, crossings: Mapping[int, Crossing]) -> dict[int, Floats]:
        paths = [self._path(request, crossing) for request, crossing in crossings.items()]
        return dict(zip(crossings, side_by_side(paths, self._gap), strict=True))

    def _path(self, request: int, crossing: Crossing) -> Floats:
        at = self._requests[request][0]
        parts = [self.cast.xy[[at]]]
        for link in map(self._link, crossing.route):
            points = self.cast.link_path(link)
            parts.append(points[1:] if link.u == at else points[-2::-1])
            at = link.v if link.u == at else link.u
        return np.concatenate(parts)

    def _link(self, edge: int) -> Link:
        assert self._edges is not None
        index = None if self._run.case.edges is None else edge
        return Link(int(self._edges.u[edge]), int(self._edges.v[edge]), 0.0, index)

    def _edge_path(self, edge: int) -> Floats:
        return self.cast.link_path(self._link(edge))

    def _stroke(self, edge: int, style: EdgeStyle, opacity: float = 1.0) -> Stroke:
        return self.cast.stroke(self._link(edge), style, opacity)


def _tracks(path: Floats, shares: Sequence[float]) -> Floats:
    places = places_along(path, shares)
    return np.stack([places, places], axis=1)
