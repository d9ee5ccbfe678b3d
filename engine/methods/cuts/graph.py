"""The graph that the algorithms cut: who is whose neighbour. Loops, parallel edges and costs mean nothing."""

from collections.abc import Collection, Iterable, Sequence

Graph = Sequence[frozenset[int]]


def graph_of(n: int, pairs: Iterable[Sequence[int]]) -> Graph:
    neighbours: list[set[int]] = [set() for _ in range(n)]
    for u, v in pairs:
        if u != v:
            neighbours[u].add(v)
            neighbours[v].add(u)
    return tuple(map(frozenset, neighbours))


def pairs_of(graph: Graph) -> list[tuple[int, int]]:
    return [(u, v) for u, near in enumerate(graph) for v in sorted(near) if u < v]


def pieces(graph: Graph, vertices: Iterable[int]) -> list[list[int]]:
    """The components of the graph on these vertices alone. Each begins with its least vertex."""
    unseen, found = set(vertices), []
    for first in sorted(unseen):
        if first in unseen:
            unseen.remove(first)
            piece = [first]
            for vertex in piece:
                reached = graph[vertex] & unseen
                unseen -= reached
                piece += reached
            found.append(sorted(piece))
    return found


def components(graph: Graph, cut: Collection[int] = ()) -> list[list[int]]:
    return pieces(graph, set(range(len(graph))).difference(cut))


def busiest(graph: Graph, budget: int) -> list[int]:
    """The vertices of greatest degree, as far as removing them could add a component."""
    ranked = sorted(range(len(graph)), key=lambda vertex: -len(graph[vertex]))
    return [vertex for vertex in ranked[:budget] if len(graph[vertex]) > 1]


def degree_bound(graph: Graph, budget: int) -> int:
    """Removing a vertex of degree d turns one component into at most d, and degrees only fall."""
    return len(components(graph)) + sum(len(graph[vertex]) - 1 for vertex in busiest(graph, budget))
