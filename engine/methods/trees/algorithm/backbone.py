"""The tree on which the linear program is solved.

The thesis draws a random tree that stretches each distance by O(log n) in expectation. Here the minimum spanning tree
stands in, and its stretch D is measured: the largest ratio of an edge's way through the tree to its cost. No edge on
that way costs more than the edge itself, so D < n. Any tree or walk of the graph has an image in the spanning tree that
is at most D times as long, so a lower bound on the tree, divided by D, holds in the graph.
"""

from collections.abc import Iterable
from math import fsum

import numpy as np

from engine.instances.instance import Link
from engine.methods.trees.task import Task


class Backbone:
    def __init__(self, task: Task) -> None:
        self.root = task.root
        self.above: dict[int, Link] = {link.v: link for link in _prim(task)}
        self.parent = {vertex: link.u for vertex, link in self.above.items()}
        self.stretch, self.most_stretched = self._stretch(task)
        # Only an edge with a member below it can be of use.
        used = self.joining(member for group in task.groups for member in group)
        self.children: dict[int, list[int]] = {vertex: [] for vertex in (self.root, *used)}
        for vertex in sorted(used):
            self.children[self.parent[vertex]].append(vertex)
        self.edges = self._depth_first()

    def joining(self, vertices: Iterable[int]) -> set[int]:
        """The edges between these vertices and the root."""
        edges: set[int] = set()
        for vertex in vertices:
            while vertex in self.parent and vertex not in edges:
                edges.add(vertex)
                vertex = self.parent[vertex]
        return edges

    def weight(self, edges: Iterable[int]) -> float:
        return fsum(self.above[edge].cost for edge in edges)

    def _depth_first(self) -> list[int]:
        order, pending = [], [self.root]
        while pending:
            order.append(vertex := pending.pop())
            pending += reversed(self.children[vertex])
        return order[1:]

    def _stretch(self, task: Task) -> tuple[float, tuple[int, int] | None]:
        apart, placed = np.zeros((task.n, task.n)), [self.root]
        for vertex, link in self.above.items():
            apart[vertex, placed] = apart[placed, vertex] = apart[link.u, placed] + link.cost
            placed.append(vertex)
        ratios = np.divide(apart, task.direct, out=np.zeros_like(apart), where=task.direct > 0)
        u, v = divmod(int(ratios.argmax()), task.n)
        return (float(ratios[u, v]), (u, v)) if ratios[u, v] > 1 + 1e-12 else (1.0, None)


def _prim(task: Task) -> list[Link]:
    """It spans what the root can reach. Ties go by the order of the file."""
    nearest, gap = np.full(task.n, task.root), task.direct[task.root].copy()
    outside, links = np.arange(task.n) != task.root, []
    for _ in task.reachable[1:]:
        vertex = int(np.where(outside, gap, np.inf).argmin())
        links.append(task.edge(int(nearest[vertex]), vertex))
        outside[vertex] = False
        closer = task.direct[vertex] < gap
        nearest[closer], gap[closer] = vertex, task.direct[vertex, closer]
    return links
