"""Clients and the sites that may serve them, as a network for facility location."""

from dataclasses import dataclass, field

from engine.formats.network.records import Column, Network, of_columns
from engine.formats.reading import check_size

_PROBLEM = "uncapacitated-facility-location"


@dataclass(frozen=True)
class Site:
    line: int
    name: str
    opening_cost: str | None = None
    capacity: str | None = None


@dataclass(frozen=True)
class Client:
    line: int
    name: str
    demand: str | None = None
    costs: Column = field(default_factory=list)  # Of one unit from each site; None if that cannot serve it.


def sites_network(sites: list[Site], clients: list[Client]) -> Network:
    """A site needs nothing and a client holds nothing, so that the capacitated problem can take it too."""
    check_size(len(sites) + len(clients), len(sites) * len(clients))
    everyone: list[Site | Client] = [*sites, *clients]
    vertices = of_columns(
        [each.line for each in everyone],
        {
            "id": [each.name for each in everyone],
            "opening_cost": [site.opening_cost for site in sites] + [None] * len(clients),
            "capacity": [site.capacity for site in sites] + ["0"] * len(clients),
            "demand": [*["0"] * len(sites), *(client.demand for client in clients)],
        },
    )
    served = [
        (site, client, cost)
        for client in clients
        for site, cost in zip(sites, client.costs, strict=True)
        if cost is not None
    ]
    edges = of_columns(
        [client.line for _, client, _ in served],
        {
            "source": [site.name for site, _, _ in served],
            "target": [client.name for _, client, _ in served],
            "cost": [cost for _, _, cost in served],
        },
    )
    params: dict[str, object] = {
        "depots": tuple(site.name for site in sites),
        "clients": tuple(client.name for client in clients),
        "shipping": "direct",
    }
    return Network(vertices, edges, is_rearranged=True, problem=_PROBLEM, params=params)
