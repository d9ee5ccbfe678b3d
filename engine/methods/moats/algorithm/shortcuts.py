"""Turning a forest in which every degree is odd into a perfect matching (§6.3, §8.1)."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations

from engine.instances.instance import Instance, Link
from engine.methods.moats.algorithm.forest import Neighbours, neighbours, router, trees, walk
from engine.methods.moats.events import EdgesShortcut
from engine.solvers.distances import Direct, direct_links

MOST_MATCHED_EXACTLY = 10


def shortcut_to_matching(instance: Instance, kept: Sequence[Link]) -> Iterator[EdgesShortcut]:
    """Shortcuts large trees, which splits them, and matches each small tree in the best way.

    Invariant: every degree is odd, so every tree has an even number of vertices.
    """
    around, direct = neighbours(kept), direct_links(instance)
    for first in list(trees(around)):
        pending = first[:1]
        while pending:
            tree = sorted(vertex for vertex, _ in walk(around, pending.pop()))
            if len(tree) > MOST_MATCHED_EXACTLY:
                event = _best_shortcut(around, tree, direct)
                pending += event.routes[0][:2]
                yield event
            elif len(tree) > 2:
                yield _best_matching(around, tree, direct)


def _best_shortcut(around: Neighbours, tree: list[int], direct: Direct) -> EdgesShortcut:
    """Replaces the two edges u-v and v-w that gain most from it by u-w."""
    _, u, v, w = min(
        (direct(u, w).cost - around[v][u].cost - around[v][w].cost, u, v, w)
        for v in tree
        for u, w in combinations(sorted(around[v]), 2)
    )
    removed = around[v].pop(u), around[v].pop(w)
    del around[u][v], around[w][v]
    around[u][w] = around[w][u] = direct(u, w)
    return EdgesShortcut(removed, (direct(u, w),), (u, v, w), ((u, v, w),), "edge")


def _best_matching(around: Neighbours, tree: list[int], direct: Direct) -> EdgesShortcut:
    def link(u: int, v: int) -> Link:
        return around[u].get(v) or direct(u, v)

    @cache
    def best(rest: tuple[int, ...]) -> tuple[float, tuple[Link, ...]]:
        options = []
        for place in range(1, len(rest)):
            pair, (cost, others) = link(rest[0], rest[place]), best(rest[1:place] + rest[place + 1 :])
            options.append((pair.cost + cost, (pair, *others)))
        return min(options, key=lambda option: option[0], default=(0.0, ()))

    old = [edge for u in tree for v, edge in around[u].items() if u < v]
    new = best(tuple(tree))[1]
    added = tuple(edge for edge in new if edge not in old)
    route = router(around, tree[0])
    routes = tuple(route(edge.u, edge.v) for edge in added)
    return EdgesShortcut(
        tuple(edge for edge in old if edge not in new), added, tuple(tree), routes, "matching"
    )
