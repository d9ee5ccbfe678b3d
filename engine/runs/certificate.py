"""What all the certificates share: the verdict, and the prices of edges."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from engine.instances.instance import Instance, Link

SLACK = 1e-9  # Rounding allowed, relative to the numbers compared.


@dataclass(frozen=True)
class Certificate:
    faults: tuple[str, ...]

    @classmethod
    def of(
        cls, faults: Iterable[str], cost: float, bound: float, proved: float, guarantee: float | None
    ) -> "Certificate":
        """The faults that are not empty, and those in the chain of cost, guarantee and lower bound."""
        found = list(filter(None, faults))
        if not bound <= proved * (1 + SLACK):
            found.append("the lower bound exceeds what the duals prove")
        if guarantee is not None and not cost <= guarantee * bound * (1 + SLACK):
            found.append("the cost exceeds guarantee × lower bound")
        return cls(tuple(dict.fromkeys(found)))


def link_prices(instance: Instance, links: Sequence[Link]) -> Iterator[float]:
    """What the instance says that they cost, in any order. An edge that it lacks costs infinity."""
    if listed := [(link.index, link.u, link.v) for link in links if link.index is not None]:
        index, *ends = np.array(listed).T
        same = (
            np.sort(ends, axis=0) == np.sort([instance.listed.u[index], instance.listed.v[index]], axis=0)
        ).all(0)
        yield from np.where(same, instance.costs[index], np.inf).tolist()
    hops = [(min(hop), max(hop)) for link in links if link.index is None for hop in pairwise(link.route)]
    if instance.edges is None or instance.abridged or not hops:
        yield from instance.lengths(*np.array(hops, dtype=np.intp).reshape(-1, 2).T).tolist()
        return
    cheapest = dict.fromkeys(hops, np.inf)
    low, high = np.sort([instance.edges.u, instance.edges.v], axis=0).tolist()
    for u, v, cost in zip(low, high, instance.costs.tolist(), strict=True):
        if cost < cheapest.get((u, v), 0.0):
            cheapest[u, v] = cost
    yield from (cheapest[hop] for hop in hops)
