"""The linear programs that are shown for the moat problems. An edge is its place, and a set a frozenset."""

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import combinations

import numpy as np

from engine.basics.arrays import Flags, Ints
from engine.methods.moats.definition import Supply, existing
from engine.methods.moats.roots import in_single_run
from engine.methods.moats.run import MoatRun
from engine.runs.algebra import ONE, Expression, LinearProgram, Number, Optimisation, Range, Row, Sum, Symbol

Set = frozenset[int]
_DELTA = {"δ(S)": "the edges with just one end in S"}
_X = Symbol("x", "e", "how much of the edge is bought")
_Y = Symbol("y", "S", "the set's dual: the width of its moat")
_Z = Symbol("z", "e", "what the edge is paid beyond its cost, as one from an earlier phase may be")


class _Graph:
    """The ranges and symbols that all the programs have. Nothing is worked out until a value is asked for."""

    def __init__(self, run: MoatRun, without_root: bool = False) -> None:
        self.run, self.case, self._without_root = run, run.case, without_root
        minds_existing = any(each.name == "existing" for each in run.problem.edge_attributes)
        self.has_existing = minds_existing and self.case.edges is not None and existing(self.case).any()
        edge = "an edge that does not exist yet" if self.has_existing else "an edge"
        if self.case.annexes:
            share = "half the" if run.problem.crossings(self.case) == 2 else "the"
            edge += f"; that to a depot's copy costs {share} opening cost"
        which = "a set of vertices without the root" if without_root else "a set of vertices"
        self.edges = Range("e", "e", lambda _: np.flatnonzero(self._for_sale), "each e", {"e": edge})
        self.sets = Range("S", "S", lambda _: self.subsets(), "each S", {"S": which})
        self.leaving = Range("e ∈ δ(S)", "e", lambda at: self.across(at["S"]), notation={"S": which} | _DELTA)
        self.payers = Range(
            "S: e ∈ δ(S)", "S", lambda at: (s for s in self.subsets() if at["e"] in self.across(s))
        )
        self.cost = Symbol("c", "e", "the edge's cost", lambda e: self.case.priced_edges()[1][e])
        self.total_cost = Sum(self.edges, self.cost * _X)

    def subsets(self) -> Iterator[Set]:
        root = self.case.index[self.case.params["root"]] if self._without_root else None
        vertices = [vertex for vertex in range(self.case.n) if vertex != root]
        return (frozenset(s) for size in range(1, len(vertices) + 1) for s in combinations(vertices, size))

    def across(self, members: Set, cut: Set = frozenset()) -> Ints:
        return np.flatnonzero(self._leaves(members, cut) & self._for_sale)

    def function(self, letter: str, meaning: str) -> Symbol:
        def value(members: Set) -> int:
            return self.run.problem.function(self.case)(np.array(sorted(members)))

        return Symbol(letter, "S", f"{meaning}. {self.run.problem.function_text}", value, is_function=True)

    def built(self, indices: str, meaning: str) -> Symbol:
        def value(members: Set, cut: Set = frozenset()) -> float:
            return float(self.supply.built[self._leaves(members, cut)].sum())

        return Symbol("b", indices, meaning, value, is_function=True)

    @cached_property
    def supply(self) -> Supply:
        assert self.run.problem.definition.supply
        return self.run.problem.definition.supply(self.case)

    @cached_property
    def _for_sale(self) -> Flags:
        return (
            ~existing(self.case)
            if self.has_existing
            else np.ones(len(self.case.priced_edges()[0]), dtype=bool)
        )

    def _leaves(self, members: Set, cut: Set) -> Flags:
        return self.case.priced_edges()[0].leaving(self.case.n, np.array(sorted(members)), sorted(cut))


def covering(run: MoatRun) -> LinearProgram:
    graph, crossings = _Graph(run), run.problem.crossings(run.case)
    meaning = "whether an edge must leave the set"
    need = crossings * graph.function(
        "h", meaning + ("; a cycle that leaves it comes back" if crossings == 2 else "")
    )
    return LinearProgram(
        Optimisation("min", graph.total_cost, [Row(Sum(graph.leaving, _X), "≥", need, graph.sets)]),
        Optimisation(
            "max", Sum(graph.sets, need * _Y), [Row(Sum(graph.payers, _Y), "≤", graph.cost, graph.edges)]
        ),
    )


def prize_collecting(run: MoatRun) -> LinearProgram:
    rooted, crossings = not in_single_run(run.case), run.problem.crossings(run.case)
    graph = _Graph(run, without_root=rooted)
    left_out = Range("T", "T", lambda _: graph.subsets(), "each T", {"T": graph.sets.notation["S"]})
    around = Range("T ⊇ S", "T", lambda at: (t for t in graph.subsets() if t >= at["S"]))
    within = Range("S ⊆ T", "S", lambda at: (s for s in graph.subsets() if s <= at["T"]))
    z = Symbol("z", "T", "1 if T is the set of all the vertices that are left out")
    penalty = Symbol(
        "π",
        "T",
        "the sum of the set's penalties",
        lambda t: run.case.attribute("penalty")[list(t)].sum(),
        True,
    )
    cost, worth = graph.total_cost + Sum(left_out, penalty * z), Sum(graph.sets, _Y)
    served = Sum(graph.leaving, _X) + crossings * Sum(around, z)
    dual_rows = [
        Row(Sum(graph.payers, _Y), "≤", graph.cost, graph.edges),
        Row(crossings * Sum(within, _Y), "≤", penalty, left_out),
    ]
    if rooted:
        return LinearProgram(
            Optimisation("min", cost, [Row(served, "≥", Number(crossings), graph.sets)]),
            Optimisation("max", crossings * worth, dual_rows),
        )

    # The program chooses its own root, and a set that holds it needs nothing.
    vertices = Range("v", "v", lambda _: range(run.case.n), "each v", {"v": "a vertex"})
    inside = Range("v ∈ S", "v", lambda at: at["S"])
    holding = Range("S: v ∈ S", "S", lambda at: (s for s in graph.subsets() if at["v"] in s))
    r = Symbol("r", "v", "1 if the vertex is the root")
    deepest = Symbol("D", "", "the largest d(v), which is the sum of the duals around v")
    rows = [
        Row(served + crossings * Sum(inside, r), "≥", Number(crossings), graph.sets),
        Row(Sum(vertices, r), "≤", ONE),
    ]
    dual_rows.append(Row(Sum(holding, _Y), "≤", deepest, vertices))
    return LinearProgram(
        Optimisation("min", cost, rows), Optimisation("max", crossings * (worth - deepest), dual_rows)
    )


def connectivity(run: MoatRun) -> LinearProgram:
    graph = _Graph(run)
    need: Expression = graph.function("f", "how many edges must leave the set")
    if graph.has_existing:
        need -= graph.built("S", "how many existing edges leave it")
    rows = [Row(Sum(graph.leaving, _X), "≥", need, graph.sets)]
    worth, paid = Sum(graph.sets, need * _Y), Sum(graph.payers, _Y)
    if run.case.params.get("duplication", "none") == "none":
        return _limited(graph, rows, worth, paid)
    if run.case.edges is not None and "copies" in run.case.edges.attributes:
        meaning = "how often the edge may be bought; with no limit, the largest requirement"
        return _limited(graph, rows, worth, paid, Symbol("m", "e", meaning, lambda e: graph.supply.most[e]))
    return LinearProgram(
        Optimisation("min", graph.total_cost, rows),
        Optimisation("max", worth, [Row(paid, "≤", graph.cost, graph.edges)]),
    )


def capacities(run: MoatRun, unbought: bool) -> LinearProgram:
    """The plain relaxation is weaker than the moats, so each moat adds the row that it is the dual of.

    `unbought` says that an edge carries something before it is bought.
    """
    graph = _Graph(run)

    def moats() -> Iterator[tuple[Set, Set]]:
        for phase in run.phases:
            for index in np.flatnonzero(phase.family.y > 0).tolist():
                yield frozenset(phase.family.members(index).tolist()), frozenset(phase.unavailable)

    notation = {"S, A": "a moat's set, and the edges from before its phase, which are not enough for it"}
    each_moat = Range("S, A", "S A", lambda _: moats(), "each S, A", notation)
    others = Range("e ∈ δ(S) − A", "e", lambda at: set(graph.across(at["S"])) - at["A"])
    payers = Range(
        "S, A: e ∈ δ(S) − A",
        "S A",
        lambda at: ((s, a) for s, a in moats() if at["e"] in set(graph.across(s)) - a),
    )
    y, w = _Y.at("S A"), Symbol("w", "S", "the dual of the set's capacity, which the moats leave at 0")
    adds = Symbol("u", "e", "the capacity that buying the edge adds", lambda e: graph.supply.capacity[e])
    need: Expression = graph.function("f", "the capacity that must leave the set")
    if graph.has_existing or unbought:
        need -= graph.built("S", "the capacity that leaves it before anything is bought")
    rows = [
        Row(Sum(graph.leaving, adds * _X), "≥", need, graph.sets),
        Row(Sum(others, _X), "≥", ONE, each_moat),
    ]
    worth = Sum(each_moat, y) + Sum(graph.sets, need * w)
    return _limited(graph, rows, worth, Sum(payers, y) + adds * Sum(graph.payers, w))


def vertex_connectivity(run: MoatRun) -> LinearProgram:
    graph = _Graph(run)

    def separations(where: Callable[[Set, Set], bool] = lambda _s, _t: True) -> Iterator[tuple[Set, Set]]:
        for cut in (frozenset[int](), *(t for t in graph.subsets() if len(t) < run.case.params["k"])):
            sides = (s for s in graph.subsets() if not s & cut and len(s | cut) < run.case.n)
            yield from ((s, cut) for s in sides if where(s, cut))

    notation = {
        "S, T": "a set of vertices, and fewer than k others as its cut, with some vertex in neither",
        "δ(S, T)": "the edges from S to the vertices in neither",
    }
    pairs = Range("S, T", "S T", lambda _: separations(), "each S, T", notation)
    leaving = Range("e ∈ δ(S, T)", "e", lambda at: graph.across(at["S"], at["T"]))
    payers = Range(
        "S, T: e ∈ δ(S, T)", "S T", lambda at: separations(lambda s, t: at["e"] in graph.across(s, t))
    )
    k = Symbol("k", "", "how many disjoint paths any two vertices need", lambda: run.case.params["k"])
    need = k - Symbol("|T|", "T", "how many vertices the cut has", len)
    if graph.has_existing:
        need -= graph.built("S T", "how many existing edges lead from S to the vertices in neither")
    y = _Y.at("S T")
    return _limited(graph, [Row(Sum(leaving, _X), "≥", need, pairs)], Sum(pairs, need * y), Sum(payers, y))


def _limited(
    graph: _Graph, rows: list[Row], worth: Expression, paid: Expression, most: Symbol | None = None
) -> LinearProgram:
    """An edge that can be bought only so often may be overpaid, at a price."""
    return LinearProgram(
        Optimisation("min", graph.total_cost, [*rows, Row(_X, "≤", most or ONE, graph.edges)]),
        Optimisation(
            "max",
            worth - Sum(graph.edges, most * _Z if most else _Z),
            [Row(paid, "≤", graph.cost + _Z, graph.edges)],
        ),
    )
