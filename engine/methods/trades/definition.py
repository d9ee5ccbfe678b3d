"""What path trading asks for, read from the instance alone. The certificate knows no more."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from engine.basics.arrays import Floats, Ints
from engine.instances.instance import Instance
from engine.methods.trades.decimals import as_written, exact_lengths, in_one_unit


class Request(NamedTuple):
    source: int
    target: int
    amount: int


@dataclass(frozen=True)
class Network:
    """Lengths and amounts are whole numbers. A length times an amount, divided by `scale`, is a cost."""

    system: Sequence[int]  # Of each vertex: 0 or 1.
    edges: Sequence[tuple[int, int, int]]  # Ends and length.
    requests: Sequence[Request]
    scale: int


def systems_of(instance: Instance) -> list[int]:
    """Each vertex's system, or -1 if it has none yet."""
    system = [-1] * instance.n
    for number, group in enumerate(instance.params.get("groups", ())):
        for name in group:
            system[instance.index[name]] = number
    return system


def network_of(instance: Instance) -> Network:
    edges, rows = instance.priced_edges()[0], instance.params.get("requests", ())
    lengths, length_scale = in_one_unit(exact_lengths(instance, edges))
    amounts, amount_scale = in_one_unit([as_written(amount) for _, _, amount in rows])
    requests = [
        Request(instance.index[source], instance.index[target], amount)
        for (source, target, _), amount in zip(rows, amounts, strict=True)
    ]
    measured = list(zip(edges.u.tolist(), edges.v.tolist(), lengths, strict=True))
    return Network(systems_of(instance), measured, requests, length_scale * amount_scale)


Definition = Callable[[Instance], Network]


@dataclass(frozen=True)
class Claim:
    crossings: Sequence[int]  # Each request's edge between the systems,
    routes: Sequence[Sequence[int]]  # and all of its edges, from its source on.
    used: Sequence[tuple[int, int]]  # The ends of each edge that is on some route, in the edges' order.
    cost: float
    paid: Sequence[float]  # By each system,
    hot_potato: Sequence[float]  # and what each would pay without a trade.
    # The frontier after each request. Each point is one of the frontier before, by its place, and a crossing.
    frontiers: Sequence[tuple[Ints, Ints]]
    pareto: Floats  # The last frontier's costs.
