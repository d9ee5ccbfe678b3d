"""Walking and cutting the forest of bought edges."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

from engine.basics.arrays import Ints
from engine.instances.instance import Link

Neighbours = defaultdict[int, dict[int, Link]]


def neighbours(links: Iterable[Link]) -> Neighbours:
    around: Neighbours = defaultdict(dict)
    for link in links:
        around[link.u][link.v] = around[link.v][link.u] = link
    return around


def walk(around: Neighbours, root: int) -> Iterator[tuple[int, int]]:
    """The root's tree in depth-first order, as (vertex, parent). The root's parent is -1."""
    stack, seen = [(root, -1)], {root}
    while stack:
        vertex, parent = stack.pop()
        yield vertex, parent
        fresh = [other for other in around[vertex] if other not in seen]
        seen.update(fresh)
        stack.extend((other, vertex) for other in reversed(fresh))


def router(around: Neighbours, root: int) -> Callable[[int, int], tuple[int, ...]]:
    """Gives the path between any two vertices of the root's tree, in time proportional to its length."""
    parent = dict(walk(around, root))
    rank = {vertex: place for place, vertex in enumerate(parent)}

    def route(start: int, end: int) -> tuple[int, ...]:
        up, down = [start], [end]
        while up[-1] != down[-1]:
            later = up if rank[up[-1]] > rank[down[-1]] else down  # It cannot be above the other.
            later.append(parent[later[-1]])
        return (*up, *down[-2::-1])

    return route


def trees(around: Neighbours) -> Iterator[list[int]]:
    """Each tree's vertices in depth-first order, from its first vertex."""
    seen: set[int] = set()
    for start in sorted(around):
        if start not in seen:
            tree = [vertex for vertex, _ in walk(around, start)]
            seen.update(tree)
            yield tree


class RootedForest:
    """A forest from which edges are cut. In depth-first order each subtree is a slice (§5.4)."""

    def __init__(self, n: int, links: Sequence[Link], root: int = 0) -> None:
        around: list[list[int]] = [[] for _ in range(n)]
        for link in reversed(links):
            around[link.u].append(link.v)
            around[link.v].append(link.u)
        parent, tree, order, size = [-1] * n, [-1] * n, list[int](), [1] * n
        for start in (root, *range(n)):
            stack = [start] if tree[start] < 0 else []
            while stack:
                order.append(vertex := stack.pop())
                tree[vertex], above = start, parent[vertex]
                for other in around[vertex]:
                    if other != above:
                        parent[other] = vertex
                        stack.append(other)
        for vertex in reversed(order):
            if parent[vertex] >= 0:
                size[parent[vertex]] += size[vertex]
        self.parent, self.size, self.around = parent, size, around
        self.order: Ints = np.array(order, dtype=np.intp)
        self.place = np.argsort(self.order)
        self.top: Ints = np.array(tree, dtype=np.intp)  # The highest vertex of each vertex's tree.

    def lower_end(self, link: Link) -> int:
        return link.u if self.parent[link.u] == link.v else link.v

    def below(self, vertex: int) -> Ints:
        """The vertex and all that still hangs from it."""
        subtree = self.order[self.place[vertex] : self.place[vertex] + self.size[vertex]]
        below: Ints = subtree[self.top[subtree] == self.top[vertex]]
        return below

    def sides(self, link: Link) -> tuple[Ints, Ints]:
        """The two trees that cutting the link would leave: the lower one, then the upper."""
        lower = self.lower_end(link)
        tree = self.below(int(self.top[lower]))
        offset = self.place[tree] - self.place[lower]
        inside = (offset >= 0) & (offset < self.size[lower])
        return tree[inside], tree[~inside]

    def cut(self, link: Link) -> None:
        lower = self.lower_end(link)
        self.top[self.below(lower)] = lower
