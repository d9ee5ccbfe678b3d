"""The two ways to prune a prize-collecting forest down to one tree at the root."""

from collections.abc import Generator, Mapping, Sequence

from engine.basics.arrays import Floats
from engine.instances.instance import Link
from engine.methods.moats.algorithm.forest import RootedForest
from engine.methods.moats.events import (
    DeadEnd,
    Detached,
    EdgeAdded,
    EdgeDecided,
    Insists,
    SetExhausted,
    Worth,
)
from engine.methods.moats.family import NEVER
from engine.runs.events import Event

Pruning = Generator[EdgeDecided, None, list[bool]]  # Returns which vertices stay joined to the root.


def prune_dead_ends(forest: RootedForest, growth: Sequence[Event], penalty: Floats, root: int) -> Pruning:
    """Line 29 of Figure 7-8, one edge at a time, last bought first.

    A vertex's label is the first set that held it and ran out of penalty. Unlabelled vertices stay joined to
    the root, and so do all the vertices with one label if the tree enters that set at all. What goes is
    each exhausted set that a single edge enters. That edge is the first that ever left the set, so when its
    turn comes, every other edge that leaves the set has been decided.
    """
    n, added = len(penalty), [event for event in growth if isinstance(event, EdgeAdded)]
    total, around = penalty.tolist(), [-1] * (n + len(added))
    for event in added:
        first, second = event.joined
        around[first] = around[second] = event.set
        total.append(total[first] + total[second])
    label = [s if s < n and s != root and not total[s] else NEVER for s in range(len(around))] + [NEVER]
    for spent in (event.set for event in growth if isinstance(event, SetExhausted)):
        label[spent] = spent
    for s in reversed(range(len(around))):
        label[s] = min(label[s], label[around[s]])

    joined, crossed = (forest.top == root).tolist(), [False] * len(around) + [True]
    reasons: list[DeadEnd | Detached | None] = []
    for event in reversed(added):
        link = event.link
        lower = forest.lower_end(link)
        part = event.joined[lower == link.v]
        if not joined[lower]:
            reasons.append(Detached())
        elif label[part] == part and not crossed[part]:
            reasons.append(DeadEnd(total[part]))
            _detach(forest, lower, joined)
        else:
            reasons.append(None)
            for s in (link.u, link.v):
                while not crossed[s]:
                    crossed[s], s = True, around[s]

    # The largest label on a kept branch is either none, or a set that reaches across the edge above it.
    insists = list(range(n))
    for vertex in reversed(forest.order.tolist()):
        if joined[vertex] and (above := forest.parent[vertex]) >= 0:
            ours, theirs = label[insists[vertex]], label[insists[above]]
            if ours > theirs or (ours == theirs and insists[above] != above):
                insists[above] = insists[vertex]
    for event, reason in zip(reversed(added), reasons, strict=True):
        link = event.link
        if isinstance(reason, Detached):
            yield EdgeDecided(link, False, (link.u, link.v), reason)
            continue
        vertex = insists[lower := forest.lower_end(link)]
        why = reason or Insists(vertex, None if label[vertex] == NEVER else label[vertex])
        yield EdgeDecided(link, reason is None, (lower,), why)
    return joined


def _detach(forest: RootedForest, lower: int, joined: list[bool]) -> None:
    stack = [lower]
    while stack:
        joined[vertex := stack.pop()] = False
        stack += [
            other for other in forest.around[vertex] if joined[other] and forest.parent[other] == vertex
        ]


def prune_strongly(forest: RootedForest, bought: Sequence[Link], penalty: Floats, root: int) -> Pruning:
    """Keeps the best subtree (Johnson, Minkoff and Phillips, 2000), deciding from the root outwards."""
    above = {forest.lower_end(link): link for link in bought}
    hanging = [vertex for vertex in forest.order.tolist() if vertex in above]
    saving = branch_savings(forest, above, penalty)
    joined = [vertex == root for vertex in range(len(penalty))]
    for vertex in hanging:
        link = above[vertex]
        if joined[forest.parent[vertex]]:
            joined[vertex] = saving[vertex] > link.cost * (1 + 1e-12)
            yield EdgeDecided(link, joined[vertex], (vertex,), Worth(saving[vertex]))
        else:
            yield EdgeDecided(link, False, (link.u, link.v), Detached())
    return joined


def branch_savings(forest: RootedForest, above: Mapping[int, Link], penalty: Floats) -> list[float]:
    """For each vertex, the most that a subtree from it downwards saves: its penalties less its edges."""
    saving: list[float] = penalty.tolist()
    for vertex in reversed(forest.order.tolist()):
        if vertex in above:
            saving[forest.parent[vertex]] += max(0.0, saving[vertex] - above[vertex].cost)
    return saving
