"""The sites, the clients and the lines between them, for any α."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Literal

import numpy as np

from animations.methods.facilities.picture.circles import Circles, radii
from animations.methods.facilities.picture.regions import Regions, widest
from animations.methods.facilities.picture.streams import Streams
from animations.methods.facilities.replay import State
from animations.scenes.cast import PURSE, build_cast, with_room_for
from animations.scenes.numbers import Numbers
from animations.scenes.scene import MOST_IN_FULL, Cast, Key, Sight, touching
from animations.scenes.things import (
    HUES,
    EdgeStyle,
    Haze,
    Look,
    Marker,
    Note,
    Notes,
    Overview,
    Purse,
    Stroke,
    Thing,
)
from engine.basics.arrays import Flags, Floats, Ints
from engine.methods.facilities.algorithm.market import sites_and_clients
from engine.methods.facilities.run import FacilityRun

CLIENT = Marker("square", 0)
FULL = ((0.6, HUES[0]), (0.4, HUES[1]))  # A purse in the legend.
_MOST_CIRCLES = 300  # With more in view, they hide one another and are slow, so they are a haze.
_FEW = 24  # So many clients can be followed one by one, each with its colour, its α and its region.
_MOST_REGION_EDGES = 150
_MOST_TABLE_EDGES = 3000  # More would only make a grey sheet behind the picture.
_MOST_OFFERS = 40  # More lines than this bury the circles.
_MOST_NOTES = 400  # No more labels than this find room.
_ROOM_FOR_FEW, _ROOM_FOR_MANY = 0.5, 0.06  # The most that circles widen the view, for the points' extent.
_MOST_SMOOTH, _TINY_STEPS = 100, 16  # With more purses in view, such a step is a pixel or two.
_MANY_DIGITS = 8 / 9
_NOISE = 1e-9  # An offer of this share of a cost is only rounding.


class Scenery:
    def __init__(self, run: FacilityRun, number: Numbers, arcs: Iterable[tuple[int, int]]) -> None:
        """`arcs` are the pairs of vertices that will be joined by one."""
        self.run, self.number = run, lru_cache(maxsize=4096)(number)
        case, self.is_solved = run.case, run.certificate is not None
        self.sites, self.clients = sites_and_clients(case)
        self.has_purses = (
            len(self.sites) <= MOST_IN_FULL
        )  # An instance with more is refused, but still shown.
        self.is_few = len(self.clients) <= _FEW
        self.hues = self._hues()
        self._marker = CLIENT if len(self.clients) <= _MOST_CIRCLES else Marker()
        self._opening = case.attribute("opening_cost", 1)[self.sites]
        self._demand = case.attribute("demand", 1)[self.clients]
        self._alpha = run.ascent.alpha if self.is_solved else np.zeros(len(self.clients))
        self.cast = self._cast(number, arcs)

    def _hues(self) -> Ints:
        """Many colours at random would be noise, so among many clients those with one nearest site share one."""
        places = np.arange(len(self.clients))
        if self.is_solved and not self.is_few:
            places = self.run.market.distance.argmin(axis=0)
        return np.array(HUES)[places % len(HUES)]

    def _cast(self, number: Numbers, arcs: Iterable[tuple[int, int]]) -> Cast:
        case, reach = self.run.case, np.zeros(self.run.case.n)
        if case.is_point_set and self.is_solved:
            # Dear sites make circles far larger than the points' own room, which is where everything happens.
            most = np.ptp(case.xy, axis=0).max() * (_ROOM_FOR_FEW if self.is_few else _ROOM_FOR_MANY)
            reach[self.clients] = np.minimum(radii(case, self._alpha), most)
        cast = build_cast(self.run, number, self.run.forest, self._room(), reach)
        markers = [Marker(quiet=True)] * case.n
        for vertex, hue in zip(self.clients.tolist(), self.hues.tolist(), strict=True):
            markers[vertex] = replace(self._marker, hue=hue)
        for vertex in self.sites.tolist():
            markers[vertex] = PURSE if self.has_purses else Marker()
        cast = replace(cast, markers=tuple(markers), names=tuple(map(case.name, range(case.n))))
        if case.params["shipping"] == "direct" and len(cast.shown) > _MOST_TABLE_EDGES:
            cast = replace(cast, graph_shown=False)
        around = [cast.requirement_path(u, v) for u, v in arcs]
        if self._suits_regions(cast):
            around += [cast.xy - widest(cast), cast.xy + widest(cast)]
        return with_room_for(cast, *around) if around else cast

    def _room(self) -> dict[int, str]:
        """The widest note of each vertex. A number on its way has more digits than one at rest."""
        if len(self.sites) + len(self.clients) > _MOST_NOTES:
            return {}
        alpha = np.full(len(self.clients), _MANY_DIGITS * self._alpha.max(initial=0.0))
        return self._texts(alpha, _MANY_DIGITS * self._opening, {})

    def _suits_regions(self, cast: Cast) -> bool:
        small = self.is_few and max(len(cast.graph), len(cast.xy)) <= _MOST_REGION_EDGES
        return self.is_solved and self.run.market.roads.by_paths and small and not cast.faint.any()

    @cached_property
    def reach(self) -> Circles | Regions | Streams:
        case, market = self.run.case, self.run.market
        if case.is_point_set:
            return Circles(case, market, self.hues)
        if self._suits_regions(self.cast):
            return Regions(case, market, self.hues, self.cast, float(self._alpha.max(initial=0.0)))
        return Streams(case, market, self.hues, self.cast, bold=self.is_few)

    @cached_property
    def shows_offers(self) -> bool:
        case = self.run.case
        to_scale = self.is_solved and case.is_point_set and not case.rounding
        return to_scale and self.run.market.pays(self._alpha).sum() <= _MOST_OFFERS

    @property
    def has_regions(self) -> bool:
        """Then the graph is small, and can be read as a whole."""
        return isinstance(self.reach, Regions)

    @property
    def reach_stays(self) -> bool:
        """Whether the lines from clients to their sites can be told from it, so that both show."""
        return self.is_few and not isinstance(self.reach, Streams)

    def vertex_keys(self) -> list[Key]:
        if not len(self.clients) or len(np.setdiff1d(self.clients, self.sites)):
            serves_itself = len(np.intersect1d(self.sites, self.clients))
            every = "a client too" if serves_itself == len(self.sites) else "perhaps a client"
            return [
                Key(
                    replace(self._marker, hue=HUES[0]),
                    "client" if self.is_few else "client, coloured by nearest site",
                ),
                Key(Purse(0, FULL[:1]), f"site{f' ({every})' if serves_itself else ''}, and its offers"),
            ]
        every = "a client too" if len(self.clients) == len(self.sites) else "perhaps a client"
        return [Key(Purse(0, FULL[:1]), f"site ({every}), and its offers")]

    def reach_keys(self) -> list[Key]:
        if not self.is_solved:
            return []
        return [self.reach.key, Key("stretches", "α − distance")] if self.shows_offers else [self.reach.key]

    def is_crowded(self, sight: Sight | None) -> bool:
        """Whether the picture is an overview. Without a sight it never is, since it may be for a page."""
        needs_edges = self.is_solved and not self.run.case.is_point_set
        return bool(sight and not needs_edges and self._seen(sight).sum() > MOST_IN_FULL)

    def _seen(self, sight: Sight | None) -> Flags:
        xy = self.cast.xy
        return touching(xy, xy, sight.window) if sight else np.full(len(xy), True)

    def reaches(self, alpha: Floats, strong: Flags, sight: Sight | None) -> list[Thing]:
        case, in_view = self.run.case, self._seen(sight)[self.clients] & (alpha > 0)
        if self.is_crowded(sight) or (case.is_point_set and in_view.sum() > _MOST_CIRCLES):
            return [Haze(case.metric, self.clients, radii(case, alpha), self.hues, strong)]
        return self.reach.reaches(alpha, strong)

    def overview(self, lines: Mapping[EdgeStyle, Ints]) -> Overview:
        """`lines` are pairs of vertices. It has no balls of its own, since those would hide one another."""
        xy, none = self.cast.xy, np.zeros(0)
        ends = {style: (xy[pairs[:, 0]], xy[pairs[:, 1]]) for style, pairs in lines.items()}
        return Overview(Look("reach"), xy[:0], none, self.hues[:0], none > 0, ends)

    def offers(self, alpha: Floats, to: Flags) -> Iterable[Thing]:
        """The lines to these sites from their payers, where there is room for them."""
        if not (self.shows_offers and isinstance(self.reach, Circles)):
            return ()
        return self.reach.offers(alpha, self.run.market.pays(alpha) & to[:, None])

    def purses(self, state: State, bought: Flags, sight: Sight | None = None) -> Iterator[Purse]:
        """Clients of one colour make one slice. Tiny purses fill in steps, so that few need painting again."""
        levels = np.zeros((len(self.sites), len(HUES)))
        if state.alpha.any():
            by_hue = self.run.market.offers(state.alpha) @ (self.hues[:, None] == np.array(HUES))
            levels = by_hue.cumsum(axis=1) / np.where(self._opening, self._opening, np.inf)[:, None]
        levels = np.minimum(levels.round(6), 1.0)
        if sight and self._seen(sight)[self.sites].sum() > _MOST_SMOOTH:
            levels = np.floor(levels * _TINY_STEPS) / _TINY_STEPS
        for site, row in enumerate(np.diff(levels, axis=1, prepend=0).tolist()):
            fate: Literal["unbought", "bought", "dropped"] = "bought" if bought[site] else "unbought"
            shares = tuple((share, hue) for share, hue in zip(row, HUES, strict=True) if share)
            yield Purse(int(self.sites[site]), shares, "dropped" if state.dropped[site] else fate)

    def notes(self, alpha: Floats, fates: Mapping[int, str] | None = None) -> Notes:
        """`fates` are words for some sites, in place of what they are offered."""
        if not self.cast.note_room:
            return Notes({})
        offered = self.run.market.offers(alpha).sum(axis=1) if alpha.any() else np.zeros(len(self.sites))
        return Notes(
            {
                vertex: Note(text, urgent=True)
                for vertex, text in self._texts(alpha, offered, fates or {}).items()
            }
        )

    def _texts(self, alpha: Floats, offered: Floats, fates: Mapping[int, str]) -> dict[int, str]:
        parts, number = defaultdict[int, list[str]](list), self.number
        for site, (cost, paid) in enumerate(zip(self._opening.tolist(), offered.tolist(), strict=True)):
            amount = f"{number(paid)} of {number(cost)}" if paid > _NOISE * cost else f"cost {number(cost)}"
            parts[int(self.sites[site])].append(fates.get(site, amount))
        for vertex, demand, own in zip(
            self.clients.tolist(), self._demand.tolist(), alpha.tolist(), strict=True
        ):
            if demand != 1:
                parts[vertex].append(f"needs {number(demand)}")
            if own and self.is_few:
                parts[vertex].append(f"α {number(own)}")
        return {vertex: ", ".join(texts) for vertex, texts in parts.items()}

    def service(self, paths: Mapping[int, tuple[int, ...]]) -> list[Stroke]:
        """Each client's path in its colour, if they are few. Where several share an edge, each colour gets a lane."""
        users: defaultdict[tuple[int, int], dict[int | None, None]] = defaultdict(dict)
        for client, path in paths.items():
            for u, v in pairwise(path):
                users[min(u, v), max(u, v)][int(self.hues[client]) if self.is_few else None] = None
        strokes = []
        for (u, v), hues in users.items():
            link, pitch = self.run.market.roads.link(u, v), min(0.7, 3 / len(hues))
            for place, hue in enumerate(hues):
                lanes = ((place - (len(hues) - 1) / 2) * pitch,) if len(hues) > 1 else ()
                strokes.append(self.cast.stroke(link, EdgeStyle.SERVES, lanes=lanes, hue=hue))
        return strokes

    def points_along(self, path: tuple[int, ...]) -> Floats:
        points = [self.cast.xy[path[0]]]
        for u, v in pairwise(path):
            link = self.run.market.roads.link(u, v)
            if link.index is not None:
                points += list(self.cast.edge_path(link.index)[1:-1])
            points.append(self.cast.xy[v])
        return np.array(points)
