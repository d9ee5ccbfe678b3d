"""What an instance must be before it is solved, and how large the work may grow."""

from engine.basics.errors import InputError
from engine.basics.wording import count
from engine.instances.instance import Instance
from engine.methods.trades.definition import systems_of

MOST_REQUESTS, MOST_EDGES = 1_000, 50_000
MOST_SEARCHED = 1_000_000  # Requests times edges.
# The frontier can double with each request, and only computing it tells whether it does.
MOST_AT_ONCE, MOST_IN_ALL = 10_000_000, 60_000_000  # Points in the shifted copies.


def edge_count(instance: Instance) -> int:
    return instance.n * (instance.n - 1) // 2 if instance.edges is None else len(instance.edges)


def check_instance(instance: Instance) -> None:
    requests, edges = instance.params["requests"], edge_count(instance)
    if len(requests) > MOST_REQUESTS or edges > MOST_EDGES or len(requests) * edges > MOST_SEARCHED:
        raise InputError(
            f"Path trading takes at most {MOST_REQUESTS:,} requests, {MOST_EDGES:,} edges and {MOST_SEARCHED:,} "
            f"for their product. This has {count(len(requests), 'request')} and {count(edges, 'edge')}."
        )
    system = systems_of(instance)
    if -1 in system:
        raise InputError(
            f"Each vertex must be in one of the two groups, and {instance.name(system.index(-1))} is in neither."
        )
    for source, target, _ in requests:
        u, v = instance.index[source], instance.index[target]
        if system[u] == system[v]:
            raise InputError(
                f"The request from {instance.name(u)} to {instance.name(v)} has both ends in system {system[u] + 1}. "
                "It must lead from one system to the other."
            )


def check_growth(request: int, at_once: int, in_all: int) -> None:
    """Before the points are made."""
    if at_once > MOST_AT_ONCE or in_all > MOST_IN_ALL:
        raise InputError(
            f"The Pareto frontier grows too large at request {request + 1}. Path trading compares at most "
            f"{MOST_AT_ONCE:,} points for one request and {MOST_IN_ALL:,} in all. "
            "Rounder lengths and amounts give fewer points."
        )
