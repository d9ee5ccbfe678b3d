"""Two systems side by side, with a few crossings and requests."""

from dataclasses import replace
from random import Random

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.late import spatial
from engine.instances.instance import Edges, Instance

_GAP = 3.0  # Between the systems, so that their shading keeps apart.
_MOST_CROSSINGS, _MOST_REQUESTS = 8, 30


def random_on(points: Instance, rng: Random) -> Instance:
    """The upper half of the points is one system. Their border is long, so it matters where a request crosses."""
    if points.n < 2:
        return replace(points, params={"groups": [points.ids], "requests": ()})
    from_the_top = np.lexsort((points.xy[:, 0], -points.xy[:, 1])).tolist()
    upper, lower = sorted(from_the_top[: points.n // 2]), sorted(from_the_top[points.n // 2 :])
    xy = points.xy.copy()
    xy[upper, 1] = np.round(xy[upper, 1] + _GAP, 3)

    rows = [(u, v, 1.0 + int(9 * rng.random())) for own in (upper, lower) for u, v in _roads(xy, own)]
    many = min(len(upper), _MOST_CROSSINGS, 2 + points.n // 8)
    rows += [
        (u, v, 0.0) for u, v in zip(_border(xy, upper, many, 1), _border(xy, lower, many, -1), strict=True)
    ]
    requests = {}
    for number in range(min(_MOST_REQUESTS, 2 + points.n // 6)):
        ends = [points.ids[own[int(len(own) * rng.random())]] for own in (upper, lower)]
        source, target = reversed(ends) if number % 2 else ends
        requests[source, target] = 1 + int(3 * rng.random())
    params = {
        "groups": [[points.ids[vertex] for vertex in own] for own in (upper, lower)],
        "requests": [(*ends, amount) for ends, amount in requests.items()],
    }
    return replace(points, xy=xy, edges=Edges.of(rows), params=params)


def _roads(xy: Floats, own: list[int]) -> list[tuple[int, int]]:
    """Each point is joined to its two nearest, and to the nearest on its left, which connects them all."""
    order = sorted(own, key=lambda vertex: xy[vertex].tolist())
    places = xy[order]
    nearest = spatial.KDTree(places).query(places, k=[*range(1, min(3, len(own)) + 1)])[1].tolist()
    pairs = set()
    for place, others in enumerate(nearest):
        if place:
            others.append(int(np.hypot(*(places[:place] - places[place]).T).argmin()))
        pairs |= {(order[min(place, other)], order[max(place, other)]) for other in others if other != place}
    return sorted(pairs)


def _border(xy: Floats, own: list[int], many: int, side: int) -> list[int]:
    """In each of so many strips from left to right, the point nearest to the other system."""
    strips = np.array_split(sorted(own, key=lambda vertex: xy[vertex].tolist()), many)
    return [int(strip[(side * xy[strip, 1]).argmin()]) for strip in strips]
