"""A problem as an integer program over its edges, whose cut constraints are added as they are found violated."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.errors import InputError
from engine.basics.late import nx
from engine.basics.progress import heartbeat
from engine.instances.instance import Edges, Instance, Link
from engine.methods.moats.functions import SetFunction
from engine.solvers.distances import direct_links
from engine.solvers.flows import component_of
from engine.solvers.program import Program

MOST_EDGES = 100_000
TOLERANCE = 1e-6

# Given what each edge carries, sets among which one is violated if any is.
Separator = Callable[["Model", Floats], Iterable[Ints]]


class Model:
    """Each set S needs built(δ(S)) + capacity . x(δ(S)) >= f(S).

    With `shortcuts`, the variables are all pairs of vertices, at the cost of the cheapest way between them.
    `shapers` add what only whole solutions need, once the relaxation's optimum is known. `checkers` cut off
    a whole solution of the wrong shape, and say whether they did.
    """

    def __init__(
        self,
        instance: Instance,
        f: SetFunction,
        separator: Separator | None,
        *,
        shortcuts: bool = False,
        most: Floats | float = 1.0,
        capacity: Floats | float = 1.0,
        built: Floats | float = 0.0,
        shapers: Sequence[Callable[["Model"], object]] = (),
        checkers: Sequence[Callable[["Model", Floats], bool]] = (),
    ) -> None:
        self.instance, self.n, self.f, self.separator = instance, instance.n, f, separator
        self.shapers, self.checkers, self._shortcuts = shapers, checkers, shortcuts
        self.edges = _edges_of(instance, shortcuts)
        self.capacity = np.broadcast_to(capacity, len(self.edges))
        self.built = np.broadcast_to(built, len(self.edges))
        self.program = Program()
        self.x = self.program.variables(
            self.edges.given_cost, np.where(self.edges.u == self.edges.v, 0, most)
        )
        self.sets: list[Ints] = []  # Those that `require` has added, in order.
        self._seen: set[bytes] = set()

    @property
    def finds_every_cut(self) -> bool:
        """If not, whole solutions are still judged rightly, but the relaxation's value is only a bound."""
        return self.separator is not None

    def optimise(self, whole: bool) -> Floats:
        """Solves again and again, until nothing is violated."""
        while True:
            values = self.program.solve(whole)
            reshaped = whole and any([checker(self, values[self.x]) for checker in self.checkers])  # noqa: C419
            if not (self.separate(values, whole) or reshaped):
                return values

    def separate(self, values: Floats, whole: bool) -> bool:
        carried = self.built + self.capacity * values[self.x]

        def add_violated(sets: Iterable[Ints]) -> bool:
            short = (s for s in sets if carried[self.edges.leaving(self.n, s)].sum() < self.f(s) - TOLERANCE)
            return sum(map(self.require, short)) > 0

        if add_violated(self.components(carried)):
            return True
        return self.separator is not None and add_violated(self.separator(self, carried))

    def require(self, members: Ints) -> bool:
        heartbeat()
        if (key := np.sort(members).tobytes()) in self._seen or not self.f(members):
            return False
        self._seen.add(key)
        self.sets.append(members)
        leaving = self.edges.leaving(self.n, members)
        self.program.at_least(
            self.x[leaving], self.capacity[leaving], self.f(members) - self.built[leaving].sum()
        )
        return True

    def learn(self, members: Ints, cut: Sequence[int], unavailable: Sequence[int]) -> None:
        """Starts from a moat of the run, so that the relaxation is at least the run's bound."""
        self.require(members)

    def components(self, carried: Floats) -> Iterator[Ints]:
        used = carried > TOLERANCE
        label = component_of(self.n, self.edges.u[used], self.edges.v[used])
        return (np.flatnonzero(label == part) for part in np.unique(label))

    def at(self, vertex: int) -> Ints:
        """The variables of the real edges at a vertex."""
        u, v = self.edges.u, self.edges.v
        return self.x[((u == vertex) | (v == vertex)) & (np.maximum(u, v) < self.instance.real_n)]

    def within(self, members: Ints) -> Ints:
        return self.x[np.isin(self.edges.u, members) & np.isin(self.edges.v, members)]

    def value(self, values: Floats) -> float:
        return float(self.program.cost @ np.where(values > 1e-9, values, 0.0))

    def links(self, values: Floats) -> tuple[Link, ...]:
        instance, direct = self.instance, direct_links(self.instance)
        own = instance.edges is not None and not (self._shortcuts or instance.abridged)
        return tuple(
            replace(instance.link(e) if own else self._pair(e, direct), copies=int(values[e]))
            for e in np.flatnonzero(values[self.x]).tolist()
        )

    def _pair(self, edge: int, direct: Callable[[int, int], Link]) -> Link:
        u, v = int(self.edges.u[edge]), int(self.edges.v[edge])
        return direct(u, v) if v < self.instance.real_n else Link(u, v, float(self.edges.given_cost[edge]))


def _edges_of(instance: Instance, shortcuts: bool) -> Edges:
    """The edges that get a variable, each with its cost."""
    n, own = instance.real_n, instance.edges is not None and not (shortcuts or instance.abridged)
    if (size := len(instance.listed) if own else n * (n - 1) // 2) > MOST_EDGES:
        raise InputError(
            f"That takes {size:,} edge variables, and the exact solver's limit is {MOST_EDGES:,}."
        )
    if own:
        return Edges(instance.listed.u, instance.listed.v, instance.costs)
    u, v = np.triu_indices(n, 1)
    if instance.is_point_set:
        cost = instance.lengths(u, v)
    else:
        graph = nx.MultiGraph()
        graph.add_nodes_from(range(instance.n))
        graph.add_weighted_edges_from(zip(instance.listed.u, instance.listed.v, instance.costs, strict=True))
        cost = nx.floyd_warshall_numpy(graph)[u, v]
    pairs = Edges(u[cost < np.inf], v[cost < np.inf], cost[cost < np.inf])
    annexes = [row for row in instance.listed.rows() if row[1] >= n] if instance.annexes else []
    return pairs.plus(annexes) if annexes else pairs
