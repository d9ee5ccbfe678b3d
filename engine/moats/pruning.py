"""The two ways to prune a prize-collecting forest down to one tree at the root."""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.arrays import Floats
from engine.events import DeadEnd, Detached, EdgeAdded, EdgeDecided, Event, Insists, Worth
from engine.family import NEVER, Family
from engine.instance import Link
from engine.moats.forest import RootedForest


def prune_dead_ends(
    forest: RootedForest, growth: Sequence[Event], penalty: Floats, root: int
) -> Iterator[EdgeDecided]:
    """Line 29 of Figure 7-8, one edge at a time, last bought first.

    A vertex's label is the first set that held it and ran out of penalty. Unlabelled vertices stay joined to
    the root, and so do all the vertices with one label if the tree enters that set at all. What goes is
    each exhausted set that a single edge enters. That edge is the first that ever left the set, so when its
    turn comes, every other edge that leaves the set has been decided.
    """
    n = len(penalty)
    family = Family.from_events(growth, n)
    exhausted = [
        moat.exhausted or (s < n and s != root and penalty[s] == 0) for s, moat in enumerate(family.sets)
    ]
    label = [NEVER] * (len(family) + 1)
    for s in reversed(range(len(family))):
        label[s] = s if exhausted[s] else label[family.parent[s]]
    labels = np.array(label[:n])

    for added in reversed([event for event in growth if isinstance(event, EdgeAdded)]):
        link = added.link
        if forest.top[link.u] != root:
            yield _detached(forest, link)
            continue
        lower = forest.lower_end(link)
        branch, part = forest.below(lower), added.joined[lower == link.v]
        if exhausted[part] and len(branch) == family.size[part]:
            forest.cut(link)
            yield EdgeDecided(link, False, (lower,), DeadEnd(float(penalty[branch].sum())))
        else:
            # The largest label on the branch is either none, or a set that reaches across this edge.
            vertex = int(branch[np.argmax(labels[branch])])
            yield EdgeDecided(
                link, True, (lower,), Insists(vertex, None if label[vertex] == NEVER else label[vertex])
            )


def prune_strongly(
    forest: RootedForest, bought: Sequence[Link], penalty: Floats, root: int
) -> Iterator[EdgeDecided]:
    """Keeps the best subtree (Johnson, Minkoff and Phillips, 2000), deciding from the root outwards."""
    above = {forest.lower_end(link): link for link in bought}
    hanging = [vertex for vertex in forest.order.tolist() if vertex in above]
    saving = penalty.tolist()
    for vertex in reversed(hanging):
        saving[forest.parent[vertex]] += max(0.0, saving[vertex] - above[vertex].cost)

    for vertex in hanging:
        link = above[vertex]
        if forest.top[vertex] != root:
            yield _detached(forest, link)
            continue
        kept = saving[vertex] > link.cost * (1 + 1e-12)
        if not kept:
            forest.cut(link)
        yield EdgeDecided(link, kept, (vertex,), Worth(saving[vertex]))


def _detached(forest: RootedForest, link: Link) -> EdgeDecided:
    forest.cut(link)
    return EdgeDecided(link, False, (link.u, link.v), Detached())
