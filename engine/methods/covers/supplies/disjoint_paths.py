"""Clients that need k disjoint paths from the centres, each in its own copy of the graph (§5.2)."""

from dataclasses import replace

import numpy as np

from engine.instances.instance import Instance, Link
from engine.methods.covers.definition import Route
from engine.methods.covers.supplies.supply import Centres, Service, Supply
from engine.solvers.routing import Arc, Router


class DisjointPaths(Supply):
    """The flow runs backwards, from the client. A client that is a centre needs no paths.

    For vertex-disjoint paths, vertex v is entered at node v and left at node v + n. A path ends only there, so no two
    end at the same centre.
    """

    def __init__(self, instance: Instance) -> None:
        self.k, self.shift = instance.params["k"], instance.n * (instance.params["disjoint"] == "vertex")
        super().__init__(instance.attribute("opening_cost", 1), self.k * instance.flags("clients"))
        self.clients: list[int] = np.flatnonzero(self.demand).tolist()
        edges, costs = instance.priced_edges()
        self._links: list[Link] = []
        for index, (u, v, _) in enumerate(edges.rows()):
            link = Link(u, v, float(costs[index]), index if instance.edges else None)
            if u != v:
                self._links += [link] if edges.one_way[index] else [link, replace(link, u=v, v=u)]
        self.arcs: list[Arc] = [(link.v + self.shift, link.u, 1, link.cost) for link in self._links]
        self.arcs += [(vertex, vertex + self.shift, 1, 0.0) for vertex in range(self.shift)]
        self._router = Router(self.arcs)

    def _serve(self, centres: Centres) -> Service:
        return Service.of([route for client in self.clients for route in self._paths(client, centres)])

    def _paths(self, client: int, centres: Centres) -> list[Route]:
        if client in centres:
            return [Route(client, client, self.k)]
        if not centres:
            return []
        flow = self._router.route(
            [(client + self.shift, self.k)], {centre + self.shift: self.k for centre in centres}
        )
        ending = {centre: self.k - flow.stock[centre + self.shift] for centre in centres}
        used = [
            self._links[arc] for arc, amount in sorted(flow.on.items()) if amount and arc < len(self._links)
        ]
        # An edge that costs nothing may have been crossed both ways, which is not at all.
        used = [link for link in used if link.cost or replace(link, u=link.v, v=link.u) not in used]
        routes = []
        for _ in range(sum(ending.values())):
            path, at = list[Link](), client
            while not ending.get(at):
                used.remove(link := next(link for link in used if link.v == at))
                at, visited = link.u, [step.v for step in (*path, link)]
                path = path[: visited.index(at)] if at in visited else [*path, link]
            ending[at] -= 1
            routes.append(Route(at, client, 1, tuple(reversed(path))))
        return routes
