"""Models whose constraints are not plain cuts."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.instances.instance import Instance
from engine.methods.moats.exact.model import TOLERANCE, Model
from engine.methods.moats.exact.separators import UNIT
from engine.methods.moats.exact.shapes import directed_trees
from engine.solvers.flows import Network


class PrizeModel(Model):
    """x(δ(S)) >= crossings y(v), for v in a set S without the root; y(v) says whether v is visited (§7.4)."""

    finds_every_cut = True

    def __init__(self, instance: Instance, crossings: int) -> None:
        tour = crossings == 2
        shaper = self._tour if tour else self._tree
        super().__init__(instance, lambda _: 0, None, shortcuts=tour, most=crossings, shapers=[shaper])
        self._root, self._crossings = instance.index[instance.params["root"]], crossings
        penalty = instance.attribute("penalty") * (np.arange(self.n) != self._root)
        self._wanted = np.flatnonzero(penalty).tolist()
        self._y, self._penalty = self.program.variables(np.zeros(self.n)), penalty
        for visited, skipped in zip(self._y, self.program.variables(penalty), strict=True):
            self.program.equal([visited, skipped], 1, 1)

    def learn(self, members: Ints, cut: Sequence[int], unavailable: Sequence[int]) -> None:
        self._reach(members, members[np.argmax(self._penalty[members])])

    def separate(self, values: Floats, whole: bool) -> bool:
        x, found = values[self.x], False
        network = Network.undirected(self.n, self.edges.u, self.edges.v, np.round(x * UNIT), 4 * UNIT)
        for vertex in self._wanted:
            if values[self._y[vertex]] > TOLERANCE:
                near, far = network.min_cut(vertex, self._root)[1], network.min_cut(self._root, vertex)[1]
                for members in (near, np.setdiff1d(np.arange(self.n), far)):
                    if (
                        x[self.edges.leaving(self.n, members)].sum()
                        < self._crossings * values[self._y[vertex]] - TOLERANCE
                    ):
                        found = True
                        self._reach(members, vertex)
        return found

    def _reach(self, members: Ints, vertex: int) -> None:
        columns = self.x[self.edges.leaving(self.n, members)]
        self.program.at_least([*columns, self._y[vertex]], [1] * len(columns) + [-self._crossings], 0)

    def _tree(self, _model: Model) -> None:
        directed_trees(self, self._root, self._wanted, self._y[self._wanted].tolist())

    def _tour(self, _model: Model) -> None:
        self._wanted = [vertex for vertex in range(self.n) if vertex != self._root]
        for vertex in range(self.n):
            self.program.equal([*self.at(vertex), self._y[vertex]], [1] * len(self.at(vertex)) + [-2], 0)


class AnyRootModel(Model):
    """Only a relaxation: x(δ(S)) >= crossings (y(v) - r(S)) for v in S, where one root is shared out as r."""

    finds_every_cut = True

    def __init__(self, instance: Instance, crossings: int) -> None:
        super().__init__(instance, lambda _: 0, None, shortcuts=crossings == 2, most=crossings)
        self._penalty, self._crossings = instance.attribute("penalty"), crossings
        self._y, self._r = self.program.variables(np.zeros(self.n)), self.program.variables(np.zeros(self.n))
        self.program.at_most(self._r, 1, 1)
        for visited, skipped in zip(self._y, self.program.variables(self._penalty), strict=True):
            self.program.equal([visited, skipped], 1, 1)

    def learn(self, members: Ints, cut: Sequence[int], unavailable: Sequence[int]) -> None:
        self._reach(members, members[np.argmax(self._penalty[members])])

    def separate(self, values: Floats, whole: bool) -> bool:
        """One more node stands for the root, and has an edge to each vertex that has a share of it."""
        n, x, found = self.n, values[self.x], False
        u, v = np.append(self.edges.u, np.arange(n)), np.append(self.edges.v, np.full(n, n))
        carried = np.append(x, self._crossings * values[self._r])
        network = Network.undirected(n + 1, u, v, np.round(carried * UNIT), 4 * UNIT)
        for vertex in np.flatnonzero((self._penalty > 0) & (values[self._y] > TOLERANCE)).tolist():
            members = network.min_cut(vertex, n)[1]
            lacking = values[self._y[vertex]] - values[self._r[members]].sum()
            if x[self.edges.leaving(n, members)].sum() < self._crossings * lacking - TOLERANCE:
                found = True
                self._reach(members, vertex)
        return found

    def _reach(self, members: Ints, vertex: int) -> None:
        edges, shares = self.x[self.edges.leaving(self.n, members)], self._r[members]
        factors = [1] * len(edges) + [self._crossings] * len(shares) + [-self._crossings]
        self.program.at_least([*edges, *shares, self._y[vertex]], factors, 0)


class CapacityModel(Model):
    """With capacities the plain relaxation is weaker than the moats, so each moat adds what it proves.

    If the edges that were already bought leave a set short, every solution has some other edge across it.
    """

    def learn(self, members: Ints, cut: Sequence[int], unavailable: Sequence[int]) -> None:
        leaving = self.edges.leaving(self.n, members)
        leaving[list(unavailable)] = False
        self.program.at_least(self.x[leaving], 1, 1)


class VertexModel(Model):
    """x(δ(S : V - T - S)) >= k - |T|, for any T of fewer than k vertices (§7.5)."""

    finds_every_cut = True

    def __init__(self, instance: Instance, k: int, **options: Any) -> None:
        super().__init__(instance, lambda _: 0, None, **options)
        self._k = k

    def learn(self, members: Ints, cut: Sequence[int], unavailable: Sequence[int]) -> None:
        leaving = self.edges.leaving(self.n, members, cut)
        self.program.at_least(self.x[leaving], 1, self._k - len(cut) - self.built[leaving].sum())

    def separate(self, values: Floats, whole: bool) -> bool:
        n, carried, found = self.n, self.built + values[self.x], set()
        network = Network.split(n, self.edges.u, self.edges.v, np.round(carried * UNIT), UNIT)
        for s, t in ((s, t) for s in range(self._k) for t in range(n) if s != t):
            side = network.min_cut(t + n, s)[1]
            members = side[side >= n] - n
            cut = tuple(np.setdiff1d(side[side < n], members).tolist())
            if carried[self.edges.leaving(n, members, cut)].sum() < self._k - len(cut) - TOLERANCE:
                found.add((tuple(members.tolist()), cut))
        for held, cut in sorted(found):
            self.learn(np.array(held), cut, ())
        return bool(found)
