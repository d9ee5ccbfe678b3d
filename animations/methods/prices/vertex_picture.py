"""Vertices that fill with their edges' prices."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from animations.methods.prices.ledger import Standing
from animations.methods.prices.narration import PriceNarrator
from animations.methods.prices.picture import Emphasis, Picture
from animations.scenes.cast import PURSE, build_cast, spacing
from animations.scenes.scene import Key
from animations.scenes.things import (
    HUES,
    Duals,
    EdgeStyle,
    Glow,
    Marker,
    Markers,
    Note,
    Notes,
    Purse,
    Tag,
    Thing,
    Tone,
)
from engine.basics.arrays import Flags, Floats
from engine.basics.late import shapely

_MOST_PURSES, _MOST_STROKES = 400, 1500  # Beyond these, only what is bought shows.
_BOUGHT = Marker(hue=HUES[0])
_ALONG = np.array([0.5, 0.42, 0.58, 0.34, 0.66])[:, None]  # Where an edge's price may stand.


class VertexPicture(Picture):
    def __init__(self, tell: PriceNarrator) -> None:
        super().__init__(tell)
        case, costs = self.run.case, self.system.costs
        self._is_small = case.n <= _MOST_PURSES and self.system.size <= _MOST_STROKES and len(costs) == case.n
        room = {
            v: f"{self.widest(cost)} of {tell.number(cost)}" for v, cost in enumerate(costs) if self._is_small
        }
        margin = (
            0.13 * spacing(case.xy) if case.n > 1 and np.ptp(case.xy, axis=0).any() else 0.0
        )  # For the labels.
        cast = build_cast(self.run, tell.number, (), room, margin)
        self.cast = replace(cast, markers=(PURSE if self._is_small else Marker(),) * case.n, large_notes=True)
        self._hues = self._hues_apart() if self._is_small else {}
        self.keys = (Key(_BOUGHT, "bought"), Key(Marker(quiet=True), "not bought"))
        self.dropped_key = Key("", "")
        if self._is_small:
            shares = (0.35, HUES[0]), (0.25, HUES[1])
            self.keys = (
                Key(EdgeStyle.ADDED, "uncovered edge"),
                Key(EdgeStyle.SERVES, "edge that pays its price to both ends"),
                Key(Purse(0, shares), "partly paid"),
                Key(Purse(0, (*shares, (0.4, HUES[2])), "bought"), "bought"),
            )
            self.dropped_key = Key(Purse(0, ((1.0, HUES[0]),), "dropped"), "deleted")

    def _hues_apart(self) -> dict[int, int]:
        """In the order of paying. Two edges that pay one vertex differ, while there are hues enough."""
        hues: dict[int, int] = {}
        paying = self.tell.ledger.payers
        for turn, edge in enumerate(dict.fromkeys([*paying, *range(self.system.size)])):
            used = {
                hues.get(other) for end in self.system.holders[edge] for other in self.system.members[end]
            }
            in_turn = HUES[turn % len(HUES) :] + HUES[: turn % len(HUES)]
            hues[edge] = next((hue for hue in in_turn if hue not in used), in_turn[0])
        return hues

    def done(self, standing: Standing) -> Flags:
        return standing.bought if len(standing.bought) else np.zeros(len(self.cast.xy), dtype=bool)

    def hue(self, element: int) -> int:
        return self._hues.get(element, HUES[element % len(HUES)])

    def things(self, standing: Standing, emphasis: Emphasis) -> Iterator[Thing]:
        for tone in dict.fromkeys(emphasis.sets.values()):
            yield Glow.on((v for v, own in emphasis.sets.items() if own is tone), tone)
        if emphasis.elements:
            paths = tuple(self.cast.edge_path(edge) for edge in emphasis.elements[:_MOST_STROKES])
            yield Glow(np.array([], dtype=np.intp), paths, Tone.ALARM if emphasis.alarm else Tone.WITNESS)
        if not self._is_small:
            markers = Marker(quiet=True), _BOUGHT
            yield Markers(
                tuple(markers[is_bought] for is_bought in standing.bought.tolist()) or self.cast.markers
            )
            return
        paying = [edge for edge in self._hues if standing.prices[edge] > 0]
        for edge in np.flatnonzero(~standing.covered & (standing.prices == 0)).tolist():
            yield self.cast.stroke(self.run.case.link(edge), EdgeStyle.ADDED)
        for edge in paying:
            yield self.cast.stroke(self.run.case.link(edge), EdgeStyle.SERVES, hue=self.hue(edge))
        shares: list[list[tuple[float, int]]] = [[] for _ in self.system.costs]
        for edge in paying:
            for end in self.system.holders[edge]:
                shares[end].append((float(standing.prices[edge]) / self.system.costs[end], self.hue(edge)))
        notes = {}
        for vertex, cost in enumerate(self.system.costs):
            yield Purse(vertex, tuple(shares[vertex]), standing.state(vertex))
            text = emphasis.costs.get(vertex) or self.tell.paid_of(standing.paid[vertex], cost)
            notes[vertex] = Note(text, urgent=standing.paid[vertex] > 0 or vertex in emphasis.costs)
        yield Notes(notes)
        tagged = [edge for edge in self._hues if standing.priced[edge]]
        yield Duals(lambda: [self._tag(edge, standing, emphasis) for edge in tagged], usual=True)

    def _tag(self, edge: int, standing: Standing, emphasis: Emphasis) -> Tag:
        path, price = self.cast.edge_path(edge), standing.prices[edge]
        places = (
            path[0] + _ALONG * (path[-1] - path[0]) + (path[1] - (path[0] + path[-1]) / 2) * (len(path) > 2)
        )
        text = emphasis.prices.get(edge) or self.tell.number(price)
        widest = max(text, self.widest(max(price, self.run.prices[edge])), key=len)
        name = self.cast.edge_name(edge, "price")
        return Tag(
            name,
            text,
            np.stack([places, places], axis=1),
            hue=self.hue(edge) if price else None,
            widest=widest,
        )

    def set_at(self, point: Floats, reach: float) -> int | None:
        return self._vertex_at(point, 2.5 * reach)

    def element_at(self, point: Floats, reach: float) -> int | None:
        if not self.system.size:
            return None
        paths = [shapely.LineString(self.cast.edge_path(edge)) for edge in range(self.system.size)]
        distances = shapely.distance(paths, shapely.Point(point))
        return int(distances.argmin()) if distances.min() <= 1.6 * reach else None
