"""The three hops from a client whose own site was dropped to a site that is kept, and their picture."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from animations.methods.facilities.picture.scenery import Scenery
from animations.scenes.arguments import Diagram, Node, Tie
from animations.scenes.cast import bounds_of
from animations.scenes.scene import Bounds, Cast
from animations.scenes.things import HUES, EdgeStyle, Marker, Stroke
from engine.basics.arrays import Flags, Floats
from engine.basics.wording import ordinal
from engine.methods.facilities import events as e
from engine.methods.facilities.run import FacilityRun

_MARGIN = 0.22  # Around the hops, as a share of their extent: enough to see the circles cross them.


@dataclass(frozen=True)
class Hops:
    """In the proof's letters."""

    j: int  # A client that pays no kept site,
    i: int  # the dropped site at which it stopped,
    k: int  # a client that pays that site and also
    kept: int  # this one, which is called i′.

    @property
    def pairs(self) -> tuple[tuple[int, int], ...]:
        """The site and the client of each hop."""
        return (self.i, self.j), (self.i, self.k), (self.kept, self.k)


def pays_a_kept_site(run: FacilityRun) -> Flags:
    return run.market.pays(run.ascent.alpha)[list(run.kept)].sum(axis=0) > 0


def longest_hops(run: FacilityRun) -> Hops | None:
    """Those of the client that the kept site at their end is furthest from, for its α. None if none has any."""
    market, ascent = run.market, run.ascent
    dropped = {event.site: event for event in run.events if isinstance(event, e.Dropped)}
    every = [
        Hops(j, drop.site, drop.payer, drop.rival)
        for j in np.flatnonzero(~pays_a_kept_site(run)).tolist()
        if (drop := dropped.get(int(ascent.witness[j])))
    ]
    return max(
        every, key=lambda hops: market.distance[hops.kept, hops.j] / ascent.alpha[hops.j], default=None
    )


def hop_strokes(scenery: Scenery, hops: Hops, done: float = 1.0) -> Iterator[Stroke]:
    """They are drawn one after the other, each in the colour of the client whose circle holds it."""
    for place, (site, client) in enumerate(hops.pairs):
        path = scenery.run.market.path(site, client)
        points = scenery.points_along(path if place == 1 else path[::-1])
        if len(points) > 1 and (share := min(3 * done - place, 1.0)) > 0:
            tally = ordinal(place + 1) if share == 1 else ""
            hue = int(scenery.hues[client])
            yield Stroke(f"hop-{place + 1}", _start_of(points, share), EdgeStyle.FINAL, hue=hue, tally=tally)


def spotlight(scenery: Scenery, hops: Hops, notes: Mapping[int, str]) -> Cast:
    """With room for these vertices' notes. All the others are nameless dots, and labels keep off the hops."""
    cast, paths = scenery.cast, (scenery.run.market.path(*pair) for pair in hops.pairs)
    lines = np.array([step for path in paths for step in pairwise(path)], dtype=np.intp).reshape(-1, 2)
    markers = tuple(
        marker if vertex in notes else Marker(quiet=True) for vertex, marker in enumerate(cast.markers)
    )
    names = tuple(name if vertex in notes else "" for vertex, name in enumerate(cast.names))
    return replace(
        cast, markers=markers, names=names, note_room=notes, lines=np.concatenate([cast.lines, lines])
    )


def around_hops(scenery: Scenery, hops: Hops) -> Bounds:
    """What their slides look at."""
    market = scenery.run.market
    points = np.concatenate([scenery.points_along(market.path(*pair)) for pair in hops.pairs])
    margin = _MARGIN * np.ptp(points, axis=0).max()
    return bounds_of(np.concatenate([points - margin, points + margin]))


def _start_of(points: Floats, share: float) -> Floats:
    along = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
    if share == 1 or not along[-1]:
        return points
    end = [np.interp(share * along[-1], along, points[:, axis]) for axis in (0, 1)]
    return np.vstack([points[along < share * along[-1]], end])


def sketch(cast: Cast, presence: float) -> Diagram:
    """The hops in general, for a run that has none of its own."""
    left, bottom, right, top = cast.bounds
    middle, size = np.array([left + right, bottom + top]) / 2, max(right - left, top - bottom)
    rise = min(0.12 * size, 0.3 * (top - bottom)) or 0.05 * size
    at = middle + np.array([(-0.36, -1), (-0.12, 1), (0.12, -1), (0.36, 1)]) * (right - left or size, rise)
    roles = (
        ("j", HUES[0], "pays no kept site"),
        ("i", None, "dropped"),
        ("k", HUES[1], "pays both"),
        ("i′", None, "kept"),
    )
    nodes = tuple(
        Node(f"node-{place}", at[place], hue, text, (label,))
        for place, (text, hue, label) in enumerate(roles)
    )
    ties = tuple(Tie(f"hop-{place + 1}", at[place : place + 2], f"hop {place + 1}") for place in range(3))
    return Diagram(nodes, ties, presence, veil=0.95)
