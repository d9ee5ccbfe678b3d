"""A student's own solution and own moats, for a problem with one phase."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import fsum, inf

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.errors import InputError
from engine.instances.instance import Edges, Instance, Link, each_copy, total_cost
from engine.methods.moats.definition import penalties_due
from engine.methods.moats.family import Family
from engine.methods.moats.problem import MoatProblem
from engine.runs.connectivity import component_labels
from engine.solvers.distances import direct_links

MOST_VERTICES = 150


@dataclass(frozen=True)
class Limit:
    """How wide a moat may be, and the edge or the set's penalty that stops it there."""

    y: float
    edge: Link | None = None
    penalty_of: frozenset[int] | None = None


@dataclass(frozen=True, eq=False)
class Attempt:
    """Invariant: the sets are laminar, each needs an edge, and no edge or penalty is overpaid."""

    problem: MoatProblem
    instance: Instance
    links: tuple[Link, ...] = ()
    duals: Mapping[frozenset[int], float] = field(default_factory=dict)

    @cached_property
    def _edges(self) -> tuple[Edges, Floats]:
        return self.instance.priced_edges()

    @property
    def cost(self) -> float:
        return total_cost(self.links) + self.penalties

    @property
    def penalties(self) -> float:
        return fsum(penalties_due(self.instance, self.links)) if self.problem.has_penalties else 0.0

    @property
    def lower_bound(self) -> float:
        return self.problem.crossings(self.instance) * (fsum(self.duals.values()) - self.deepest)

    @property
    def rootless(self) -> bool:
        return self.problem.has_penalties and "root" not in self.instance.params

    @property
    def deepest(self) -> float:
        """The largest d(v) if there is no root, since any vertex might be it, and the moats around it do not count."""
        if not self.rootless:
            return 0.0
        around = ([y for members, y in self.duals.items() if v in members] for v in range(self.instance.n))
        return max(map(fsum, around), default=0.0)

    def violated(self) -> Ints | None:
        """The smallest component that needs an edge."""
        problem, label = self.problem, component_labels(self.instance.n, self.links)
        parts = () if problem.has_penalties else (np.flatnonzero(label == part) for part in np.unique(label))
        return min(filter(problem.function(self.instance), parts), key=len, default=None)

    def fault(self) -> str:
        return self.problem.definition.check(self.instance, each_copy(self.links))

    def link_between(self, u: int, v: int) -> Link:
        instance, edges = self.instance, self._edges[0]
        both_real = max(u, v) < instance.real_n
        if both_real and (instance.edges is None or self.problem.definition.shortcuts(instance)):
            label = component_labels(instance.n, [Link(a, b, 0.0) for a, b, _ in edges.rows()])
            if label[u] == label[v]:
                return direct_links(instance)(min(u, v), max(u, v))
        return min(instance.links_between(u, v), key=lambda link: link.cost)

    def toggled(self, link: Link) -> "Attempt":
        """Picks the edge or drops it. A cycle may use it twice in between."""
        same = next((own for own in self.links if replace(own, copies=1) == link), None)
        copies = (same.copies + 1 if same else 1) % (self.problem.crossings(self.instance) + 1)
        others = tuple(own for own in self.links if own is not same)
        return replace(self, links=(*others, replace(link, copies=copies)) if copies else others)

    def limit(self, members: frozenset[int]) -> Limit:
        """Raises `InputError` if the set may have no moat."""
        instance, problem, (edges, costs) = self.instance, self.problem, self._edges
        array = _array(members)
        if not problem.function(instance)(array):
            name, rest = instance.set_name(array), np.setdiff1d(np.arange(instance.n), array)
            if len(rest) and not problem.has_penalties and problem.function(instance)(rest):
                raise InputError(
                    f"{name} {problem.why(instance, array)}, so here it has no moat. "
                    "Grow that of all the other vertices, which the same edges cross."
                )
            raise InputError(
                f"{name} {problem.why(instance, array)}, so no edge has to leave it and its moat proves nothing."
            )
        others = {other: y for other, y in self.duals.items() if other != members}
        for other in others:
            if other & members and not (other <= members or members <= other):
                names = instance.set_name(array), instance.set_name(_array(other))
                raise InputError(
                    f"{names[0]} crosses {names[1]}. Keep your sets nested or apart: the best moats always can be."
                )
        slack = costs - sum(
            (y * edges.leaving(instance.n, _array(other)) for other, y in others.items()), 0 * costs
        )
        limits = [Limit(inf)]
        if len(leaving := np.flatnonzero(edges.leaving(instance.n, array))):
            edge = int(leaving[np.argmin(slack[leaving])])
            link = Link(
                int(edges.u[edge]), int(edges.v[edge]), float(costs[edge]), edge if instance.edges else None
            )
            limits.append(Limit(max(0.0, float(slack[edge])), edge=link))
        for around in (
            [members, *(other for other in others if members < other)] if problem.has_penalties else ()
        ):
            budget = fsum(instance.attribute("penalty")[_array(around)]) / problem.crossings(instance)
            spent = fsum(y for other, y in others.items() if other <= around)
            limits.append(Limit(max(0.0, budget - spent), penalty_of=around))
        return min(limits, key=lambda limit: limit.y)

    def with_moat(self, members: frozenset[int], y: float) -> "Attempt":
        """As near to that width as it may be."""
        y = min(max(y, 0.0), self.limit(members).y)
        others = {other: own for other, own in self.duals.items() if other != members}
        return replace(self, duals={**others, members: y} if y > 0 else others)

    def family(self, in_hand: frozenset[int] | None) -> tuple[Family, list[frozenset[int]]]:
        """The moats as a family whose duals are complete at time 0, and each of its sets' members."""
        return Family.of_sets(self.instance.n, self.duals, in_hand)


def _array(members: Iterable[int]) -> Ints:
    return np.array(sorted(members), dtype=np.intp)
