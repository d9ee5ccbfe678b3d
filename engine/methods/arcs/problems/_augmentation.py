"""What the four problems on digraphs share."""

from dataclasses import replace
from functools import partial
from math import cos, pi, sin
from random import Random

import numpy as np

from engine.instances.instance import Edges, Instance
from engine.methods.arcs.definition import Connectivity, old_arcs
from engine.methods.arcs.problem import ArcProblem
from engine.methods.arcs.problems._lines import pseudocode
from engine.methods.arcs.programs import program
from engine.runs.problem import DIRECTED, Parameter

_K = Parameter("k", "count", "how many disjoint paths are needed")
_ENDS = (
    Parameter("sources", "vertices", "where paths and new arcs begin", role="source", exclusive=False),
    Parameter("targets", "vertices", "where they end", role="target", exclusive=False),
)


def augmentation(
    *, name: str, title: str, order: int, statement: str, need: str, has_gates: bool, has_ends: bool
) -> ArcProblem:
    def marked(instance: Instance, parameter: str) -> list[int]:
        if not has_ends:
            return list(range(instance.n))
        return sorted(instance.vertices(instance.params.get(parameter, ())).tolist())

    def definition(instance: Instance) -> Connectivity:
        return Connectivity(
            n=instance.n,
            k=instance.params.get("k", 1),
            sources=marked(instance, "sources"),
            targets=marked(instance, "targets"),
            old_arcs=old_arcs(instance),
            has_gates=has_gates,
            is_simple=has_gates and not has_ends,
        )

    return ArcProblem(
        name=name,
        title=title,
        order=order,
        statement=statement,
        source="Végh and Benczúr 2005",
        parameters=(_K, *_ENDS) if has_ends else (_K,),
        edge_attributes=(DIRECTED,),
        definition=definition,
        function_text=need,
        program=program,
        pseudocode=lambda _: pseudocode("the old arcs", "add arcs until there are enough", "arc", "tail"),
        bought="arc",
        layout="circle",
        advice=_unmarked_ends if has_ends else lambda _: "",
        remark=_remark,
        random_on=partial(_random_on, has_ends=has_ends),
    )


def _unmarked_ends(instance: Instance) -> str:
    missing = [each.name for each in _ENDS if not instance.params.get(each.name)]
    return f"No {' or '.join(missing)} are marked yet." if missing else ""


def _remark(instance: Instance) -> str:
    """A file without costs gives each edge the cost 1."""
    if instance.edges is None:
        return "No edges are listed, so the digraph has no old arcs."
    given = instance.edges.given_cost
    return (
        "The edges' costs are ignored: each new arc counts 1." if (given[~np.isnan(given)] != 1).any() else ""
    )


def _random_on(points: Instance, rng: Random, has_ends: bool) -> Instance:
    """On an oval, where no arc passes through a vertex. Each has one or two arcs to vertices that are near."""
    n = points.n
    xy = [(round(8 - 8 * cos(2 * pi * v / n), 3), round(5 + 5 * sin(2 * pi * v / n), 3)) for v in range(n)]
    steps = ((v, (-3, -2, -1, -1, 1, 1, 2, 3)[int(8 * rng.random())]) for v in range(n) for _ in range(2))
    arcs = sorted({(v, (v + step) % n) for v, step in steps if step % n and rng.random() < 0.75})
    edges = Edges.of(((u, v, 1.0) for u, v in arcs), {"directed": np.ones(len(arcs))})
    params: dict[str, object] = {"k": 2 if n > 2 else 1}
    if has_ends:
        shuffled, many = sorted(points.ids, key=lambda _: rng.random()), max(1, 2 * n // 5)
        params |= {"sources": shuffled[:many], "targets": shuffled[-many:]}
    return replace(points, xy=np.array(xy), edges=edges, params=params)
