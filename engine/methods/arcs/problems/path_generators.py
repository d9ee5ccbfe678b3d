"""Győri's problem. Read each path as a column of squares, and it covers a column-convex polyomino by rectangles."""

from dataclasses import replace
from random import Random

import numpy as np

from engine.instances.instance import Instance
from engine.methods.arcs.definition import Generation
from engine.methods.arcs.problem import ArcProblem
from engine.methods.arcs.problems._lines import pseudocode
from engine.methods.arcs.programs import program
from engine.runs.problem import Parameter


def _definition(instance: Instance) -> Generation:
    ends = (instance.vertices(path).tolist() for path in instance.params.get("paths", ()))
    return Generation(instance.n, list(dict.fromkeys((min(each), max(each)) for each in ends)))


def _remark(instance: Instance) -> str:
    has_edges = instance.edges is not None and len(instance.edges)
    return (
        "The edges and their costs are ignored: the line follows the order of the vertices."
        if has_edges
        else ""
    )


def _random_on(points: Instance, rng: Random) -> Instance:
    n, paths = points.n, []
    for _ in range(min(3 * n // 2, 300) if n > 1 else 0):
        length = min(n - 1, 2 + int(5 * rng.random()))
        start = int((n - length) * rng.random())
        paths.append((start, start + length))
    named = [(points.ids[start], points.ids[end]) for start, end in sorted({*paths})]
    return replace(points, xy=np.column_stack([2.0 * np.arange(n), np.zeros(n)]), params={"paths": named})


PROBLEM = ArcProblem(
    name="path-generators",
    title="Path generators",
    order=440,
    statement="Choose the fewest subpaths of a line so that each listed path is a union of some of them.",
    source="Győri 1984; Végh and Benczúr 2005",
    parameters=(Parameter("paths", "paths", "the first and last vertex of each listed path", role="path"),),
    definition=_definition,
    function_text="X|Y is a listed path that is cut at one edge. It needs a subpath from X to Y, "
    "unless a shorter listed path within it has that edge.",
    program=program,
    pseudocode=lambda _: pseudocode("the listed paths", "choose them all as subpaths", "subpath", "start"),
    bought="subpath",
    heeds_edges=False,
    layout="line",
    advice=lambda instance: "" if instance.params.get("paths") else "No paths are listed yet.",
    remark=_remark,
    random_on=_random_on,
)
