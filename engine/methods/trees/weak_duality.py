"""What the duals of a program on a spanning tree prove about the graph, in exact fractions.

Take any solution, and put the tree's path in place of each of its edges. That makes it at most D times as long, and it
meets every cut. So its cost, less each dual times its row's surplus, is still at most D times the cost that it had. The
least that this can be, over all subtrees and cover times, is worked out here.
"""

from collections import defaultdict
from fractions import Fraction
from itertools import accumulate, pairwise
from math import inf

import numpy as np

from engine.basics.rounding import below, whole_numbers
from engine.instances.instance import Instance
from engine.methods.trees.definition import TreeDuals
from engine.runs.certificate import link_prices
from engine.runs.groups import groups_of, needs_of


def proved_on_tree(instance: Instance, root: int, duals: TreeDuals, is_walk: bool) -> tuple[float, str]:
    """The lower bound, and what is wrong if there is none."""
    if fault := _tree_fault(instance, root, duals) or _dual_fault(instance, duals, is_walk):
        return 0.0, fault
    stretch = _stretch(instance, root, duals)
    if stretch is None:
        return 0.0, "the spanning tree stretches an edge that costs nothing"
    return max(0.0, below(_least(instance, root, duals, is_walk) / stretch)), ""


def _tree_fault(instance: Instance, root: int, duals: TreeDuals) -> str:
    if inf in link_prices(instance, duals.tree):
        return "the spanning tree uses an edge that the graph lacks"
    inside, (edges, _) = np.arange(instance.n) == root, instance.priced_edges()
    for link in duals.tree:
        if not inside[link.u] or inside[link.v] or link.via:
            return "the spanning tree does not grow from the root"
        inside[link.v] = True
    return "the spanning tree leaves a vertex out" if (inside[edges.u] != inside[edges.v]).any() else ""


def _dual_fault(instance: Instance, duals: TreeDuals, is_walk: bool) -> str:
    values = np.concatenate([duals.of_cuts, duals.of_budgets])
    if len(values) != len(duals.cuts) + len(duals.budgets) or not (np.isfinite(values) & (values >= 0)).all():
        return "a dual is missing, negative or not a number"
    doubling = all(later >= 2 * earlier for earlier, later in pairwise(duals.budgets))
    if not (doubling and all(0 < budget < inf for budget in duals.budgets)):
        return "the budgets do not double"
    groups, needs, edges = groups_of(instance), needs_of(instance), {link.v for link in duals.tree}
    for level, group, spared, cut in duals.cuts:
        exists = 0 <= level < (len(duals.budgets) if is_walk else 1) and 0 <= group < len(groups)
        if not (exists and len(spared) < needs[group] and edges.issuperset(cut)):
            return "a cut is not a row of the program"
    return ""


def _stretch(instance: Instance, root: int, duals: TreeDuals) -> Fraction | None:
    """The largest ratio of an edge's way through the tree to its cost. None if it is infinite."""
    edges, costs = instance.priced_edges()
    whole, _ = whole_numbers([*link_prices(instance, duals.tree), *costs.tolist()])
    apart = {root: {root: 0}}
    for link, cost in zip(duals.tree, whole, strict=False):
        apart[link.v] = {other: length + cost for other, length in apart[link.u].items()}
        for other, length in apart[link.v].items():
            apart[other][link.v] = length
        apart[link.v][link.v] = 0
    top = bottom = 1
    for u, v, cost in zip(edges.u.tolist(), edges.v.tolist(), whole[len(duals.tree) :], strict=True):
        if u in apart and apart[u][v] * bottom > top * cost:
            top, bottom = apart[u][v], cost
    return Fraction(top, bottom) if bottom else None


def _least(instance: Instance, root: int, duals: TreeDuals, is_walk: bool) -> Fraction:
    groups, needs = groups_of(instance), needs_of(instance)
    # What a level gains by holding a vertex, and what its cuts ask for a group.
    gain: defaultdict[tuple[int, int], Fraction] = defaultdict(Fraction)
    asked: defaultdict[tuple[int, int], Fraction] = defaultdict(Fraction)
    for (level, group, spared, edges), dual in zip(duals.cuts, map(Fraction, duals.of_cuts), strict=True):
        lack, cut_off = needs[group] - len(spared), set(edges)
        for link in duals.tree:
            if link.u in cut_off:
                cut_off.add(link.v)
        asked[level, group] += lack * dual
        for edge in edges:
            gain[level, edge] += lack * dual
        for member in set(groups[group]) - cut_off - set(spared):
            gain[level, member] += dual

    total, costs = sum(asked.values(), Fraction(0)), [*map(Fraction, link_prices(instance, duals.tree))]
    rates = [Fraction(1)]  # What each level pays for a unit of length.
    if is_walk:
        budgets, prices = [*map(Fraction, duals.budgets)], [*map(Fraction, duals.of_budgets)]
        rates = [price / budget for price, budget in zip(prices, budgets, strict=True)]
        total -= sum(prices)
        for group in range(len(groups)):  # It is uncovered at the first few levels.
            waits = (budget / 2 - asked[level, group] for level, budget in enumerate(budgets))
            total += min(accumulate(waits, initial=Fraction(0)))
    for level, rate in enumerate(rates):
        for link, cost in reversed([*zip(duals.tree, costs, strict=True)]):
            gain[level, link.u] += max(Fraction(0), gain[level, link.v] - rate * cost)
        total -= gain[level, root]
    return total
