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
_MOST_CIRCLES = 300  # With more in view, they hide one another and are slow, so the picture is an overview.
_MOST_REGIONS, _MOST_REGION_EDGES = 24, 150
_MOST_OFFERS = 40  # More lines than this bury the circles.
_MOST_NOTES = 400  # No more labels than this find room.
_MANY_DIGITS = 8 / 9
_NOISE = 1e-9  # An offer of this share of a cost is only rounding.


class Scenery:
    def __init__(self, run: FacilityRun, number: Numbers, arcs: Iterable[tuple[int, int]]) -> None:
        """`arcs` are the pairs of vertices that will be joined by one."""
        self.run, self.number = run, lru_cache(maxsize=4096)(number)
        case, self.is_solved = run.case, run.certificate is not None
        self.sites, self.clients = sites_and_clients(case)
        self.hues = np.array(HUES)[np.arange(len(self.clients)) % len(HUES)]
        self._opening = case.attribute("opening_cost", 1)[self.sites]
        self._demand = case.attribute("demand", 1)[self.clients]
        self._alpha = run.ascent.alpha if self.is_solved else np.zeros(len(self.clients))
        self.cast = self._cast(number, arcs)

    def _cast(self, number: Numbers, arcs: Iterable[tuple[int, int]]) -> Cast:
        case, reach = self.run.case, np.zeros(self.run.case.n)
        if case.is_point_set and self.is_solved:
            # Dear sites make circles far larger than the points' own room, which is where everything happens.
            reach[self.clients] = np.minimum(radii(case, self._alpha), np.ptp(case.xy, axis=0).max() / 2)
        cast = build_cast(self.run, number, self.run.forest, self._room(), reach)
        markers = [Marker(quiet=True)] * case.n
        for vertex, hue in zip(self.clients.tolist(), self.hues.tolist(), strict=True):
            markers[vertex] = replace(CLIENT, hue=hue)
        for vertex in self.sites.tolist():
            markers[vertex] = PURSE
        cast = replace(cast, markers=tuple(markers), names=tuple(map(case.name, range(case.n))))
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
        small = (
            len(self.clients) <= _MOST_REGIONS and max(len(cast.graph), len(cast.xy)) <= _MOST_REGION_EDGES
        )
        return self.is_solved and self.run.market.roads.by_paths and small and not cast.faint.any()

    @cached_property
    def reach(self) -> Circles | Regions | Streams:
        case, market = self.run.case, self.run.market
        if case.is_point_set:
            return Circles(case, market, self.hues)
        if self._suits_regions(self.cast):
            return Regions(case, market, self.hues, self.cast, float(self._alpha.max(initial=0.0)))
        return Streams(case, market, self.hues, self.cast)

    @cached_property
    def shows_offers(self) -> bool:
        case = self.run.case
        to_scale = self.is_solved and case.is_point_set and not case.rounding
        return to_scale and self.run.market.pays(self._alpha).sum() <= _MOST_OFFERS

    def vertex_keys(self) -> list[Key]:
        if not len(self.clients) or len(np.setdiff1d(self.clients, self.sites)):
            return [
                Key(replace(CLIENT, hue=HUES[0]), "client"),
                Key(Purse(0, FULL[:1]), "site, and its offers"),
            ]
        every = "a client too" if len(self.clients) == len(self.sites) else "perhaps a client"
        return [Key(Purse(0, FULL[:1]), f"site ({every}), and its offers")]

    def reach_keys(self) -> list[Key]:
        if not self.is_solved:
            return []
        return [self.reach.key, Key("stretches", "α − distance")] if self.shows_offers else [self.reach.key]

    def is_crowded(self, sight: Sight | None, circled: Flags | None = None) -> bool:
        """`circled` marks the clients whose circles are to be drawn, if not all are."""
        case, xy = self.run.case, self.cast.xy
        if not case.is_point_set:
            return False
        seen = touching(xy, xy, sight.window) if sight else np.full(case.n, True)
        if not self.is_solved:
            return bool(seen.sum() > MOST_IN_FULL)
        return bool(seen[self.clients if circled is None else self.clients[circled]].sum() > _MOST_CIRCLES)

    def overview(
        self, alpha: Floats, strong: Flags, lines: Mapping[EdgeStyle, Ints], fade: float = 0.0
    ) -> Overview:
        """`lines` are pairs of vertices."""
        case, xy = self.run.case, self.cast.xy
        ends = {style: (xy[pairs[:, 0]], xy[pairs[:, 1]]) for style, pairs in lines.items()}
        look = Look("reach", case.metric, fade=fade)
        return Overview(look, xy[self.clients], radii(case, alpha), self.hues, strong, ends)

    def offers(self, alpha: Floats, to: Flags) -> Iterable[Thing]:
        """The lines to these sites from their payers, where there is room for them."""
        if not (self.shows_offers and isinstance(self.reach, Circles)):
            return ()
        return self.reach.offers(alpha, self.run.market.pays(alpha) & to[:, None])

    def purses(self, state: State, bought: Flags) -> Iterator[Purse]:
        """Clients of one colour make one slice."""
        slices = np.zeros((len(self.sites), len(HUES)))
        if state.alpha.any():
            of_hue = self.hues[:, None] == np.array(HUES)
            slices = (
                self.run.market.offers(state.alpha)
                @ of_hue
                / np.where(self._opening, self._opening, np.inf)[:, None]
            )
        for site, (vertex, row) in enumerate(zip(self.sites.tolist(), slices.round(6).tolist(), strict=True)):
            fate: Literal["unbought", "bought", "dropped"] = "bought" if bought[site] else "unbought"
            shares = tuple((share, hue) for share, hue in zip(row, HUES, strict=True) if share)
            yield Purse(vertex, shares, "dropped" if state.dropped[site] else fate)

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
            if own:
                parts[vertex].append(f"α {number(own)}")
        return {vertex: ", ".join(texts) for vertex, texts in parts.items()}

    def service(self, paths: Mapping[int, tuple[int, ...]]) -> list[Stroke]:
        """Each client's path in its colour. Where several share an edge, each colour gets a lane."""
        users: defaultdict[tuple[int, int], dict[int, None]] = defaultdict(dict)
        for client, path in paths.items():
            for u, v in pairwise(path):
                users[min(u, v), max(u, v)][int(self.hues[client])] = None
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
