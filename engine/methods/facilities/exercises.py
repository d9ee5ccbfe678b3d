"""Random instances, and which of them are fit to be worked by hand."""

from dataclasses import replace
from math import ceil, sqrt
from random import Random

import numpy as np

from engine.instances.instance import Instance
from engine.methods.facilities import events as e
from engine.methods.facilities.run import FacilityRun
from engine.methods.facilities.solving import MOST_PAIRS, MOST_SITES

_SITES_BY_HAND = 3
_CHEAPEST, _DEAREST = 4, 24  # An exercise's sites cost about what its edges do.
_SITES_AT_RANDOM = 2  # Times the square root of the number of points; and at least a tenth of them.


def random_on(points: Instance, rng: Random) -> Instance:
    """A site costs about what it takes to reach its share of the clients, so that some open and some do not."""
    n = points.n
    sites = min(max(round(_SITES_AT_RANDOM * sqrt(n)), n // 10), MOST_SITES, MOST_PAIRS // max(n, 1), n // 3)
    sites = max(sites, 1)
    apart = max(float(np.ptp(points.xy, axis=0).max()), 1.0) / sqrt(sites) if n else 1.0
    typical = apart * n / sites / 4
    return _with_sites(points, [ceil(typical * (0.5 + rng.random())) for _ in range(sites)], rng)


def exercise_on(graph: Instance, rng: Random) -> Instance:
    costs = [_CHEAPEST + int((_DEAREST - _CHEAPEST) * rng.random()) for _ in range(_SITES_BY_HAND)]
    return _with_sites(graph, costs, rng)


def _with_sites(instance: Instance, costs: list[int], rng: Random) -> Instance:
    """One from each of as many strips, so that they do not huddle. The other vertices are the clients."""
    strips = np.array_split(np.argsort(instance.xy[:, 0], kind="stable"), len(costs))
    sites = sorted(int(strip[int(len(strip) * rng.random())]) for strip in strips if len(strip))
    clients = sorted(set(range(instance.n)) - set(sites))
    opening = np.full(instance.n, np.nan)
    opening[sites] = costs[: len(sites)]
    params = {"depots": [instance.ids[v] for v in sites], "clients": [instance.ids[v] for v in clients]}
    return replace(instance, params=params, attributes={"opening_cost": opening})


def fit_to_set(run: FacilityRun) -> bool:
    """Times that are whole or halves, no ties, and every rule at work."""
    market, alpha = run.market, run.ascent.alpha
    stops = [event for event in run.events if isinstance(event, e.Stop)]
    times = {stop.time for stop in stops}
    if len(times) < len(stops) or any(time % 0.5 for time in times):
        return False
    arrivals = sum(isinstance(stop, e.Arrived) for stop in stops)
    just_reached = int((market.distance == alpha).sum())
    to_kept = market.distance[list(run.kept)]
    one_nearest = ((to_kept == to_kept.min(axis=0)).sum(axis=0) == 1).all()
    dropped = len(run.ascent.paid) - len(run.kept)
    return bool(0 < arrivals == just_reached and one_nearest and dropped and len(run.kept) > 1)
