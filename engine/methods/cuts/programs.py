"""The integer program: each component may name one vertex, and a path that survives cannot have two named ends."""

from collections.abc import Iterator

from engine.methods.cuts.graph import Graph
from engine.methods.cuts.run import CutRun
from engine.runs.algebra import ONE, LinearProgram, Optimisation, Range, Row, Sum, Symbol


def _paths(graph: Graph) -> Iterator[tuple[int, int, tuple[int, ...]]]:
    """Each as its two ends, and the vertices between them."""
    pending: list[tuple[int, ...]] = [(vertex,) for vertex in range(len(graph))]
    while pending:
        path = pending.pop()
        if path[0] < path[-1]:
            yield path[0], path[-1], path[1:-1]
        pending += [(*path, onward) for onward in graph[path[-1]] if onward not in path]


def program(run: CutRun) -> LinearProgram:
    vertices = Range("v", "v", lambda _: range(run.case.n), "each vertex v", {"v": "a vertex"})
    notation = {"u": "one end of a path", "P": "the vertices of a path from u to v, without its ends"}
    paths = Range("P", "u v P", lambda _: _paths(run.graph), "each path P from u to v", notation)
    inner = Range("w ∈ P", "w", lambda at: at["P"], notation={"w": "a vertex on the way"})
    x = Symbol("x", "v", "1 if the vertex is removed", whole=True)
    y = Symbol("y", "v", "1 if the vertex stands for its component", whole=True)
    budget = Symbol("s", "", "the budget", lambda: run.budget)
    rows = [
        Row(Sum(vertices, x), "≤", budget),
        Row(x + y, "≤", ONE, vertices),
        Row(y.at("u") + y, "≤", ONE + Sum(inner, x.at("w")), paths),
    ]
    return LinearProgram(Optimisation("max", Sum(vertices, y), rows))
