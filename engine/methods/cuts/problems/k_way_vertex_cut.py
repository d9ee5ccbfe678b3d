"""k-way vertex cut (Berger, Grigoriev and van der Zwaan, 2011): remove a few vertices, and leave many components."""

from dataclasses import replace
from math import nan
from random import Random

import numpy as np

from engine.basics.late import spatial
from engine.instances.instance import Edges, Instance
from engine.instances.spreading import spread_out
from engine.methods.cuts.case import lacking_interval
from engine.methods.cuts.definition import Definition, edges, has_intervals
from engine.methods.cuts.problem import CutProblem
from engine.methods.cuts.problems._lines import LINES
from engine.methods.cuts.programs import program
from engine.runs.problem import Attribute, Parameter

_WIDEST_RANDOM = 60  # Vertices. A larger random graph is thinned, or its bags would be too wide.
_MOST_CYCLES = 40


def _advice(instance: Instance) -> str:
    if lacking := lacking_interval(instance):
        return lacking
    is_complete = instance.edges is None and instance.n > 2 and not has_intervals(instance)
    return "Every two points are joined, until you draw edges or give intervals." if is_complete else ""


def _remark(instance: Instance) -> str:
    given = np.array([]) if instance.edges is None else instance.edges.given_cost
    remarks = (
        ["A vertex cut ignores the edges' costs."] if len(np.unique(given[~np.isnan(given)])) > 1 else []
    )
    if "period" in instance.params and instance.params["method"] != "layers":
        remarks.append("Only the method layers uses the period.")
    return " ".join(remarks)


def _random_on(points: Instance, rng: Random) -> Instance:
    """Two near points are joined if no third is in the circle between them, so no edges cross."""
    points, pairs = spread_out(points), list[tuple[int, int]]()
    if points.n > 1:
        tree = spatial.KDTree(points.xy)
        near = tree.query(points.xy, k=min(7, points.n))[1].tolist()
        pairs = sorted({(min(u, v), max(u, v)) for u, others in enumerate(near) for v in others if u != v})
        first, second = points.xy[np.array(pairs).T]
        radii = 0.501 * np.hypot(*(first - second).T)
        within = tree.query_ball_point((first + second) / 2, radii, return_length=True)
        pairs = [pair for pair, many in zip(pairs, within, strict=True) if many == 2]
    if points.n > _WIDEST_RANDOM:
        pairs = _thinned(points.n, sorted(pairs, key=lambda _: rng.random()))
    graph = Edges.of((u, v, 1.0) for u, v in sorted(pairs))
    return replace(points, edges=graph, params={"budget": min(6, 1 + points.n // 6)})


def _thinned(n: int, pairs: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """A spanning forest of them, and the first few that close a cycle."""
    part, kept, cycles = np.arange(n), [], 0
    for u, v in pairs:
        closes = bool(part[u] == part[v])
        cycles += closes
        if not closes or cycles <= _MOST_CYCLES:
            kept.append((u, v))
            part[part == part[u]] = part[v]
    return kept


PROBLEM = CutProblem(
    name="k-way-vertex-cut",
    title="k-way vertex cut",
    order=800,
    statement="Remove vertices, no more than the budget, so as to leave the most components.",
    source="van der Zwaan, §8.3–8.4",
    maximises="component",
    parameters=(
        Parameter("budget", "count", "the most vertices that may be removed", least=0),
        Parameter("method", "choice", "the algorithm", choices=tuple(LINES)),
        Parameter(
            "period",
            "count",
            "how far apart the forbidden layers are; by default the budget + 1, which is exact",
            optional=True,
            least=2,
            unset="exact period",
            only_with=("method", "layers"),
        ),
    ),
    attributes=(
        Attribute("start", "where the vertex's interval starts", "position", default=nan, everyday=True),
        Attribute("end", "where the vertex's interval ends", "position", default=nan, everyday=True),
    ),
    function_text=(
        "treewidth fills in tables over a tree of bags, and interval over the separators of an interval graph. "
        "layers solves a planar graph with every w-th layer forbidden. greedy cuts off one vertex at a time."
    ),
    guarantee_text="Exact for treewidth, interval, and layers with period > budget; else an upper bound",
    program=program,
    pseudocode=lambda instance: LINES[instance.params["method"]],
    definition=Definition(budget=lambda instance: instance.params["budget"], edges=edges),
    bought="removed vertex",
    heeds_costs=False,
    heeds_drawing=lambda instance: instance.params["method"] == "layers",
    advice=_advice,
    remark=_remark,
    random_on=_random_on,
)
