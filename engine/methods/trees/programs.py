"""The programs on show: those on the spanning tree with their duals, and the subset table as an integer program."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import combinations, product

from engine.methods.trees.algorithm.backbone import Backbone
from engine.methods.trees.events import Cut
from engine.methods.trees.run import TreeRun
from engine.methods.trees.task import Task
from engine.runs.algebra import ONE, Bound, LinearProgram, Optimisation, Range, Row, Sum, Symbol


def _subsets(items: list[int]) -> Iterator[tuple[int, ...]]:
    return (chosen for size in range(len(items) + 1) for chosen in combinations(items, size))


def all_cuts(run: TreeRun) -> list[Cut]:
    """There are exponentially many, so this is only for checking the program on small instances."""
    task, tree, cuts = run.task, run.tree, []
    assert task and tree
    for place, group in enumerate(task.groups):
        given = [member for member in group if member == tree.root]
        for spared in _subsets([member for member in group if member != tree.root]):
            lack = task.needs[place] - len(given) - len(spared)
            rest = [member for member in group if member in tree.parent and member not in spared]
            for edges in _subsets(sorted(tree.joining(rest))) if lack > 0 else ():
                leaves = tuple(member for member in rest if tree.joining([member]).isdisjoint(edges))
                cuts.append(Cut(0, place, (*sorted([*given, *spared]),), lack, edges, leaves))
    return cuts


class _OnTree:
    """What the two linear programs share. Nothing is worked out until a program is written out."""

    def __init__(self, run: TreeRun) -> None:
        self.run, self.all_cuts = run, cache(lambda: all_cuts(run))
        words = {"e": "an edge of the spanning tree"}
        self.edges = Range("e", "e", lambda _: self.tree.edges, "each edge e", words)
        words = {"p": "the edge above e", "f": "an edge just below e"}
        self.lower = Range("e", "e p", lambda _: self._with_parents(), "each e below an edge p", words)
        words = {"t": "an edge at the root"}
        self.top = Range("t", "t", lambda _: self.tree.children[self.tree.root], "each t at the root", words)
        self.children = Range("f", "f", lambda at: self.tree.children[at["e"]])
        words = {
            "C": "a cut: it spares some members of a group, and cuts some edges",
            "K": "the edges that C cuts",
            "L": "the edges just above the members that C neither spares nor cuts off",
        }
        self.cuts = Range("C", "C", lambda _: self.all_cuts(), "each cut C", words)
        self.cut = Range("e ∈ K", "e", lambda at: at["C"].edges)
        self.leaves = Range("e ∈ L", "e", lambda at: at["C"].leaves)
        self.lack = Symbol("r", "C", "what its group needs beyond the spared members", lambda cut: cut.lack)
        meaning = "the factor of e in the row of C: r in K, 1 in L, and otherwise 0"
        self.factor = Symbol(
            "a", "C e", meaning, lambda cut, e: cut.lack * (e in cut.edges) + (e in cut.leaves)
        )

    @property
    def tree(self) -> Backbone:
        assert self.run.tree
        return self.run.tree

    def _with_parents(self) -> list[tuple[int, int]]:
        pairs = ((edge, self.tree.parent[edge]) for edge in self.tree.edges)
        return [pair for pair in pairs if pair[1] != self.tree.root]


def of_tree(run: TreeRun) -> LinearProgram:
    on = _OnTree(run)
    x = Symbol("x", "e", "how much of the edge is bought")
    meaning = "the edge's cost, divided by the tree's stretch D"
    cost = Symbol("c", "e", meaning, lambda edge: on.tree.above[edge].cost / on.tree.stretch)
    alpha, beta = Symbol("α", "C", "the cut's price"), Symbol("β", "e", "what e passes upwards")
    primal = [
        Row(on.lack * Sum(on.cut, x) + Sum(on.leaves, x), "≥", on.lack, on.cuts),
        Row(x, "≤", x.at("p"), on.lower),
        Row(x.at("t"), "≤", ONE, on.top),
    ]
    paid = Sum(on.cuts, on.factor * alpha) + Sum(on.children, beta.at("f"))
    dual = [Row(paid, "≤", cost + beta, on.edges)]
    return LinearProgram(
        Optimisation("min", Sum(on.edges, cost * x), primal),
        Optimisation("max", Sum(on.cuts, on.lack * alpha) - Sum(on.top, beta.at("t")), dual),
    )


def _of_levels(run: TreeRun) -> LinearProgram:
    on = _OnTree(run)
    words = {"ℓ": "a level, whose budget is twice the last", "g": "a group"}
    levels = Range("ℓ", "ℓ", lambda _: range(len(run.budgets)), "each level ℓ", words)
    groups = Range("g", "g", lambda _: range(len(run.cover_times)), "each group g")

    def in_levels(inner: Range, each: str = "") -> Range:
        def members(at: Bound) -> Iterator[tuple[object, ...]]:
            for level, member in product(levels.members(at), inner.members(at)):
                yield (level, *member) if " " in inner.indices else (level, member)

        words = {**levels.notation, **inner.notation}
        return Range(f"ℓ,{inner.text}", f"ℓ {inner.indices}", members, f"each ℓ, {each or inner.text}", words)

    cuts = Range("C", "C g", lambda _: [(cut, cut.group) for cut in on.all_cuts()], "", on.cuts.notation)
    own_cuts = Range("C ∼ g", "C", lambda at: [cut for cut in on.all_cuts() if cut.group == at["g"]])
    own_cuts = replace(own_cuts, notation={"C ∼ g": "a cut of group g"})
    words = {"j": "the level before ℓ, if there is one", "k": "the level after ℓ, if there is one"}
    after = Range("k", "k", lambda at: range(at["ℓ"] + 1, len(run.budgets))[:1], notation=words)
    steps = [(j + 1, j, g) for j in range(len(run.budgets) - 1) for g in range(len(run.cover_times))]
    later = Range("ℓ", "ℓ j g", lambda _: steps, "each ℓ after j, and g")

    words = {"i": "the first level"}
    first = Range(
        "i,g", "i g", lambda at: ((0, g) for g in groups.members(at) if run.budgets), "each g", words
    )

    x, u = (
        Symbol("x", "ℓ e", "how much of the edge the level has"),
        Symbol("u", "ℓ g", "1 − y: how far g still waits"),
    )
    meaning = "half the level's budget, divided by the tree's stretch D"
    wait = Symbol("w", "ℓ", meaning, lambda level: run.budgets[level] / 2 / on.tree.stretch)
    meaning = "the edge's cost, as a share of the level's budget"
    share = Symbol("s", "ℓ e", meaning, lambda level, edge: on.tree.above[edge].cost / run.budgets[level])
    alpha, beta = Symbol("α", "ℓ C", "the cut's price"), Symbol("β", "ℓ e", "what e passes upwards")
    price = Symbol("λ", "ℓ", "the budget's price")
    delta = Symbol("δ", "ℓ g", "what g passes to the level before, or at the first level gives up")
    primal = [
        Row(on.lack * (u + Sum(on.cut, x)) + Sum(on.leaves, x), "≥", on.lack, in_levels(cuts, "cut C of g")),
        Row(Sum(on.edges, share * x), "≤", ONE, levels),
        Row(x, "≤", x.at("ℓ p"), in_levels(on.lower, "e below p")),
        Row(x.at("ℓ t"), "≤", ONE, in_levels(on.top)),
        Row(u, "≤", u.at("j g"), later),
        Row(u.at("i g"), "≤", ONE, first),
    ]
    paid = Sum(on.cuts, on.factor * alpha) + Sum(on.children, beta.at("ℓ f"))
    dual = [
        Row(paid, "≤", share * price + beta, in_levels(on.edges)),
        Row(
            Sum(own_cuts, on.lack * alpha) + Sum(after, delta.at("k g")),
            "≤",
            wait + delta,
            in_levels(groups),
        ),
    ]
    worth = (
        Sum(in_levels(on.cuts), on.lack * alpha) - Sum(levels, price) - Sum(in_levels(on.top), beta.at("ℓ t"))
    )
    worth -= Sum(first, delta.at("i g"))
    return LinearProgram(
        Optimisation("min", Sum(in_levels(groups), wait * u), primal), Optimisation("max", worth, dual)
    )


def _of_sets(run: TreeRun) -> LinearProgram:
    """The walk is a path through the states "has visited S, and is at u"."""

    def task() -> Task:
        assert run.task
        return run.task

    def states(_: Bound) -> Iterator[tuple[frozenset[int], int]]:
        for chosen in _subsets(task().stops):
            if task().uncovered([task().root, *chosen]):
                yield from ((frozenset(chosen), u) for u in chosen or [task().root])

    def unvisited(at: Bound) -> list[int]:
        return [v for v in task().stops if v not in at["S"]]

    def earlier(at: Bound) -> list[tuple[frozenset[int], int]]:
        rest = at["S"] - {at["u"]}
        return [(rest, t) for t in rest or [task().root]] if at["S"] else []

    words = {
        "S": "the vertices visited so far, with some group uncovered",
        "u": "the last of them, or at first the root",
        "v": "a vertex outside S that helps a group",
        "T,t": "a state one step before S,u",
    }
    each_state = Range("S,u", "S u", states, "each state S,u", words)
    onward, back = Range("v", "v", unvisited), Range("T,t", "T t", earlier)
    x = Symbol("x", "S u v", "1 if the walk goes on from u to v, having visited S", whole=True)
    waiting = Symbol(
        "R", "S", "the uncovered groups", lambda s: len(task().uncovered([task().root, *s])), True
    )
    distance = Symbol("d", "u v", "the distance", lambda u, v: task().distance[u, v])
    start = Symbol("b", "S", "1 if S is empty, and otherwise 0", lambda visited: not visited, True)
    rows = [Row(Sum(onward, x), "≥", start + Sum(back, x.at("T t u")), each_state)]
    return LinearProgram(Optimisation("min", Sum(each_state, waiting * Sum(onward, distance * x)), rows))


def of_walk(run: TreeRun) -> LinearProgram:
    return _of_levels(run) if run.has_program else _of_sets(run)
