"""Cuts off one vertex at a time (Lemma 8.15). Nothing is guaranteed of it."""

from collections.abc import Iterator

from engine.basics.progress import heartbeat
from engine.methods.cuts import events as e
from engine.methods.cuts.graph import Graph, components, pieces


def by_greed(graph: Graph, budget: int, bound: int) -> Iterator[e.Isolated | e.Stopped]:
    near = {vertex: set(neighbours) for vertex, neighbours in enumerate(graph)}
    parts = [set(part) for part in components(graph)]
    spare = budget
    while joined := [(len(neighbours), vertex) for vertex, neighbours in near.items() if neighbours]:
        degree, vertex = min(joined)
        neighbours = tuple(sorted(near[vertex]))
        if degree > spare:
            yield e.Stopped(vertex, neighbours, spare, cost=len(parts), bound=bound)
            return
        heartbeat(degree)
        spare -= degree
        for removed in neighbours:
            for other in near.pop(removed):
                near[other].remove(removed)
        broken = parts.pop(next(place for place, part in enumerate(parts) if vertex in part))
        parts += map(set, pieces(graph, broken.difference(neighbours)))
        yield e.Isolated(vertex, neighbours, spare, cost=len(parts), bound=bound)
    yield e.Stopped(None, (), spare, cost=len(parts), bound=bound)
