"""An instance as the algorithms see it: a root, groups with their needs, and distances."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from engine.basics.arrays import Flags, Floats, Ints
from engine.basics.progress import heartbeat
from engine.instances.instance import Instance, Link
from engine.methods.trees.definition import RADIUS_LEEWAY
from engine.runs.groups import groups_of, needs_of


class Task:
    def __init__(self, instance: Instance) -> None:
        self.instance, self.n = instance, instance.n
        self.root = instance.index[instance.params["root"]]
        self.groups, self.needs = groups_of(instance), needs_of(instance)
        self.radius: float | None = instance.params.get("radius")
        self.largest_group = max(map(len, self.groups), default=1)
        self.largest_need = max(self.needs, default=1)
        self.holds = np.zeros((len(self.groups), self.n), dtype=np.intp)
        for place, group in enumerate(self.groups):
            self.holds[place, group] = 1

    @cached_property
    def direct(self) -> Floats:
        """What the cheapest edge between two vertices costs. Without one it is infinite."""
        edges, costs = self.instance.priced_edges()
        table = np.full((self.n, self.n), np.inf)
        np.minimum.at(table, (edges.u, edges.v), costs)
        np.fill_diagonal(table, 0.0)
        return np.minimum(table, table.T)

    @cached_property
    def _shortest(self) -> tuple[Floats, Ints]:
        """Floyd and Warshall's distances, and the first step of each path. Rounded distances may have detours."""
        table, first = self.direct.copy(), np.tile(np.arange(self.n), (self.n, 1))
        if self.instance.is_point_set and not self.instance.rounding:
            return table, first
        for middle in range(self.n):
            heartbeat()
            through = table[:, middle, None] + table[middle]
            shorter = through < table * (1 - 4e-16)  # A detour must gain more than rounding does.
            np.copyto(first, first[:, middle, None], where=shorter)
            np.copyto(table, through, where=shorter)
        return table, first

    @property
    def distance(self) -> Floats:
        return self._shortest[0]

    @cached_property
    def reachable(self) -> list[int]:
        return np.flatnonzero(np.isfinite(self.distance[self.root])).tolist()

    @cached_property
    def sees(self) -> Flags:
        """Row v has the vertices that count once v is chosen."""
        if self.radius is None:
            return np.eye(self.n, dtype=bool)
        return self.distance <= self.radius * RADIUS_LEEWAY

    @cached_property
    def stops(self) -> list[int]:
        """The vertices that can add something to what the root covers."""
        return [vertex for vertex in self.reachable if self.is_useful(vertex, [self.root])]

    @property
    def first_budget(self) -> float:
        """The root's least distance above 0."""
        distances = self.distance[self.root]
        return float(distances[distances > 0].min(initial=np.inf))

    def edge(self, u: int, v: int) -> Link:
        """The cheapest between them, leading from u."""
        cheapest = min(self.instance.links_between(u, v), key=lambda link: link.cost)
        return Link(u, v, cheapest.cost, cheapest.index)

    def leg(self, u: int, v: int) -> Link:
        """A shortest path."""
        route = [u]
        while route[-1] != v:
            route.append(int(self._shortest[1][route[-1], v]))
        if len(route) == 2:
            return self.edge(u, v)
        return Link(u, v, float(self.distance[u, v]), via=tuple(route[1:-1]))

    def seen(self, chosen: Iterable[int]) -> Flags:
        return np.asarray(self.sees[list(chosen)].any(axis=0))

    def has(self, chosen: Iterable[int]) -> list[int]:
        """How many members each group has."""
        counts: list[int] = (self.holds @ self.seen(chosen)).tolist()
        return counts

    def uncovered(self, chosen: Iterable[int]) -> list[int]:
        return [group for group, has in enumerate(self.has(chosen)) if has < self.needs[group]]

    def is_useful(self, vertex: int, chosen: Sequence[int]) -> bool:
        """Whether it brings an uncovered group a new member."""
        new = self.sees[vertex] & ~self.seen(chosen)
        return bool((self.holds[self.uncovered(chosen)] @ new).any())
