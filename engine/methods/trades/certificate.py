"""Checks a trade, and that no acceptable routing is cheaper. Every close call is made in whole numbers.

Nothing is sorted or pruned here. The claimed frontiers are only held to this: each point of one, plus any
crossing of the next request, is at or above some point of the next in both costs. By induction every routing is
then at or above a point of the last. If the routing is within the hot-potato costs then so is that point, and so
the least total among such points is a lower bound.
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.basics.arrays import Flags, Floats, Ints
from engine.basics.progress import heartbeat
from engine.instances.instance import Instance
from engine.methods.trades.definition import Claim, Definition, Network, Request
from engine.runs.certificate import Findings, cost_fault

Pair = tuple[int, int]  # For the first system, and for the second.
Whole = NDArray[Any]
_CLEARLY = 1 - 1e-9  # A sum of a million floats is nearer than this to the truth.


class _Refused(Exception):
    """The frontiers prove nothing."""


def examine(definition: Definition, instance: Instance, claim: Claim) -> Findings:
    network = definition(instance)
    if not len(claim.crossings) == len(claim.routes) == len(claim.frontiers) == len(network.requests):
        return Findings.of(["not every request has one route and one frontier"])
    distances = cache(partial(_distances, _neighbours(network)))
    offers, hot = [], [0, 0]
    for request in network.requests:
        if not (lengths := _lengths(network, request, distances)):
            return Findings.of(["a request has no route"])
        offers.append({edge: (request.amount * a, request.amount * b) for edge, (a, b) in lengths.items()})
        order = 1 if network.system[request.source] == 0 else -1  # The sender's length decides first.
        for system, length in enumerate(min(pair[::order] for pair in lengths.values())[::order]):
            hot[system] += request.amount * length

    faults = [*_trade_faults(network, claim, hot)]
    if [each / network.scale for each in hot] != list(claim.hot_potato):
        faults.append("the hot-potato costs are not as stated")
    try:
        last = _last_frontier(offers, claim.frontiers, network.scale)
    except _Refused as refusal:
        return Findings.of([*faults, str(refusal)])
    if not np.array_equal((last / network.scale).astype(np.float64), claim.pareto):
        faults.append("the Pareto frontier is not as stated")
    accepted = last[(last[:, 0] <= hot[0]) & (last[:, 1] <= hot[1])]
    # Rounded to the nearest, as a cost is. Rounding keeps order, so no routing's stated cost is less.
    return Findings.of(faults, int(accepted.sum(axis=1).min()) / network.scale)


def _neighbours(network: Network) -> list[list[Pair]]:
    """Within each vertex's own system."""
    neighbours: list[list[Pair]] = [[] for _ in network.system]
    for u, v, length in network.edges:
        if network.system[u] == network.system[v]:
            neighbours[u].append((v, length))
            neighbours[v].append((u, length))
    return neighbours


def _distances(neighbours: list[list[Pair]], start: int) -> dict[int, int]:
    """Bellman and Ford's way: shorten until no edge shortens anything."""
    distance, pending, waiting = {start: 0}, deque([start]), {start}
    while pending:
        vertex = pending.popleft()
        waiting.remove(vertex)
        for other, length in neighbours[vertex]:
            if other not in distance or distance[vertex] + length < distance[other]:
                distance[other] = distance[vertex] + length
                if other not in waiting:
                    waiting.add(other)
                    pending.append(other)
    heartbeat()
    return distance


def _lengths(
    network: Network, request: Request, distances: Callable[[int], dict[int, int]]
) -> dict[int, Pair]:
    """For each edge by which it can cross, the least that it must travel in each system."""
    first, second = map(distances, sorted(request[:2], key=network.system.__getitem__))
    return {
        edge: (first[a], second[b])
        for edge, (u, v, _) in enumerate(network.edges)
        for a, b in ((u, v), (v, u))
        if a in first and b in second
    }


def _trade_faults(network: Network, claim: Claim, hot: list[int]) -> Iterator[str]:
    """Walks each route, edge by edge."""
    paid = [0, 0]
    for (at, target, amount), route, crossing in zip(
        network.requests, claim.routes, claim.crossings, strict=True
    ):
        crossed = []
        for edge in route:
            if not 0 <= edge < len(network.edges) or at not in network.edges[edge][:2]:
                yield "a route is not a path of the graph"
                return
            u, v, length = network.edges[edge]
            at = v if at == u else u
            if network.system[u] == network.system[v]:
                paid[network.system[u]] += amount * length
            else:
                crossed.append(edge)
        if at != target or crossed != [crossing]:
            yield "a route does not reach its target by its one crossing"
    on_routes = sorted({edge for route in claim.routes for edge in route})
    if [network.edges[edge][:2] for edge in on_routes] != list(claim.used):
        yield "the solution's edges are not those of its routes"
    if paid[0] > hot[0] or paid[1] > hot[1]:
        yield "a system pays more than under hot-potato routing"
    if [each / network.scale for each in paid] != list(claim.paid):
        yield "the systems do not pay what is stated"
    yield cost_fault([sum(paid) / network.scale], claim.cost, 0)


class _Points(NamedTuple):
    """A row for each. The floats are sums of the same costs, and settle only what is far from a tie."""

    exact: Whole
    rough: Floats


def _last_frontier(
    offers: list[dict[int, Pair]], frontiers: Sequence[tuple[Ints, Ints]], scale: int
) -> Whole:
    largest = scale + sum(max(map(sum, offer.values())) for offer in offers)
    old = _Points(np.zeros((1, 2), dtype=np.int64 if largest < 2**53 else object), np.zeros((1, 2)))
    for offer, (parents, edges) in zip(offers, frontiers, strict=True):
        new = _rebuilt(old, offer, parents, edges, scale)
        checked: list[Pair] = []
        for edge in dict.fromkeys([*np.unique(edges).tolist(), *offer]):
            a, b = offer[edge]
            if any(c <= a and d <= b for c, d in checked):  # What covers the cheaper one covers this too.
                continue
            rough = old.rough + np.array([a / scale, b / scale])
            doubtful = ~_are_covered(_CLEARLY * rough, new.rough)
            doubtful[parents[edges == edge]] = False  # These are on the new frontier themselves.
            exact = old.exact[doubtful] + np.array([a, b], dtype=old.exact.dtype)
            if not _are_covered(exact, new.exact).all():
                raise _Refused("a frontier misses an undominated routing")
            checked.append((a, b))
            heartbeat()
        old = new
    return old.exact


def _rebuilt(old: _Points, offer: dict[int, Pair], parents: Ints, edges: Ints, scale: int) -> _Points:
    """Each point is made from its parent and its crossing, so it is the costs of a real routing."""
    named, places = np.unique(edges, return_inverse=True)
    is_real = len(parents) == len(edges) > 0 and parents.min() >= 0 and parents.max() < len(old.exact)
    if not (is_real and offer.keys() >= {*named.tolist()}):
        raise _Refused("a point of a frontier is not a routing")
    added = np.array([offer[edge] for edge in named.tolist()], dtype=old.exact.dtype)
    exact = old.exact[parents] + added[places]
    if not ((exact[:-1, 0] < exact[1:, 0]) & (exact[:-1, 1] > exact[1:, 1])).all():
        raise _Refused("a frontier is out of order, or holds a dominated point")
    return _Points(exact, old.rough[parents] + (added / scale).astype(np.float64)[places])


def _are_covered(points: Whole, stairs: Whole) -> Flags:
    """The stairs fall, so of those that are not to a point's right, the last is the lowest."""
    step = np.searchsorted(stairs[:, 0], points[:, 0], side="right") - 1
    return np.asarray((step >= 0) & (stairs[step] <= points).all(axis=1))
