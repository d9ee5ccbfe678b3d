"""The best trade between two systems: hot-potato routes, the frontier request by request, and the choice."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.basics.arrays import Floats
from engine.instances.instance import Instance
from engine.methods.trades.algorithm.crossings import Map, Way
from engine.methods.trades.algorithm.frontier import Points, as_points, in_doubt, shifted, undominated
from engine.methods.trades.definition import Network, Request
from engine.methods.trades.limits import check_growth
from engine.methods.trades.run import Crossing, Round
from engine.runs.run import Infeasible


class State(NamedTuple):
    """After some of the requests, exactly."""

    frontier: Points
    hot_potato: Points  # One point.


def start() -> State:
    return State(np.zeros((1, 2), dtype=np.int64), np.zeros(2, dtype=np.int64))


def grow_frontier(instance: Instance, network: Network) -> Iterator[tuple[Round, State]]:
    """Invariant: any routing of the requests so far is dominated by a point of the frontier, or is one."""
    paths = Map(network)
    all_ways = [_ways(instance, paths, request) for request in network.requests]
    largest = network.scale + sum(
        request.amount * max(sum(way.lengths) for way in ways)
        for request, ways in zip(network.requests, all_ways, strict=True)
    )
    (frontier, hot_potato), compared = start(), 0
    rough = rounded(frontier, network)
    for number, (request, ways) in enumerate(zip(network.requests, all_ways, strict=True)):
        costs = as_points([_costs(request, way) for way in ways], largest)
        hot = ways.index(paths.hot_potato(request, ways))
        # An amount of 0 makes every crossing free, and then there is no reason to move.
        kept = undominated(costs).tolist() if request.amount else [hot]

        size = len(frontier)
        compared += len(kept) * size
        check_growth(number, len(kept) * size, compared)
        copies, parents = np.divmod(in_doubt(shifted(rough, rounded(costs[kept], network))), size)
        candidates = frontier[parents] + costs[kept][copies]
        survivors = undominated(candidates)
        frontier, hot_potato = candidates[survivors], hot_potato + costs[hot]
        rough = rounded(frontier, network)

        crossings = [
            Crossing(way.edge, way.exit, way.entry, (first, second))
            for way, (first, second) in zip(ways, rounded(costs, network).tolist(), strict=True)
        ]
        routed = {place: crossings[place]._replace(route=paths.route(request, ways[place])) for place in kept}
        first, second = rounded(hot_potato, network).tolist()
        record = Round(
            request.source,
            request.target,
            float(instance.params["requests"][number][2]),
            kept=tuple(routed.values()),
            dropped=tuple(each for place, each in enumerate(crossings) if place not in routed),
            hot=routed[hot],
            hot_so_far=(first, second),
            frontier=rough,
            parents=parents[survivors],
            copies=copies[survivors],
        )
        yield record, State(frontier, hot_potato)


def rounded(points: Points, network: Network) -> Floats:
    return np.asarray(points / network.scale, dtype=np.float64)


def _costs(request: Request, way: Way) -> tuple[int, int]:
    return request.amount * way.lengths[0], request.amount * way.lengths[1]


def _ways(instance: Instance, paths: Map, request: Request) -> list[Way]:
    if ways := paths.ways(request):
        return ways
    source, target = instance.name(request.source), instance.name(request.target)
    reached = sorted(paths.tree(request.source).distance)
    raise Infeasible(
        f"No route from {source} to {target} crosses between the systems exactly once.",
        tuple(instance.ids[vertex] for vertex in reached),
    )
