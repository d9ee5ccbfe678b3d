"""Path trading between two autonomous systems (Berger, Röglin and van der Zwaan). It is weakly NP-hard."""

from engine.instances.instance import Instance
from engine.methods.trades.definition import network_of, systems_of
from engine.methods.trades.problem import TradeProblem
from engine.methods.trades.problems._random import random_on
from engine.methods.trades.programs import program
from engine.runs.problem import Line, Parameter

_PSEUDOCODE = (
    Line("F ← {(0, 0)}", rule="start"),
    Line("H ← the hot-potato routes' costs", rule="hot_potato"),
    Line("for each request:"),
    Line("C ← its undominated crossings", 1, "crossings"),
    Line("F ← {u + v : u ∈ F, v ∈ C}", 1, "shift"),
    Line("drop dominated points from F", 1, "prune"),
    Line("keep the points of F that are ≤ H", rule="rectangle"),
    Line("take the one with the least total", rule="choose"),
    Line("return its routes", rule="return"),
)


def _advice(instance: Instance) -> str:
    if not {0, 1} <= {*systems_of(instance)}:
        return "There are not two systems yet."
    if instance.edges is None:
        return "No edges are drawn, so any two points are joined and all traffic crosses at once, for free."
    return "" if instance.params.get("requests") else "There are no requests yet."


def _remark(instance: Instance) -> str:
    system, rows = systems_of(instance), instance.edges.rows() if instance.edges else []
    is_priced = any(system[u] != system[v] and cost > 0 for u, v, cost in rows)
    return "Crossing is free, so the costs of the edges between the systems are ignored." if is_priced else ""


PROBLEM = TradeProblem(
    name="path-trading",
    title="Path trading",
    order=700,
    statement="Route each request across the border once, at the least total cost to the two systems, "
    "with neither paying more than under hot-potato routing.",
    source="van der Zwaan, §7.3",
    parameters=(
        Parameter("groups", "groups", "the two systems; each vertex is in one", role="system", parts=2),
        Parameter(
            "requests",
            "requests",
            "a list of [source, target, amount], each from one system to the other",
            role="request",
        ),
    ),
    definition=network_of,
    function_text="A system pays for each request its amount × the length of its path within that system. "
    "A routing is a point: (what system 1 pays, what system 2 pays). The Pareto frontier is the points that no "
    "other beats for one system without being worse for the other.",
    guarantee_text="exact",
    program=program,
    pseudocode=lambda _: _PSEUDOCODE,
    advice=_advice,
    remark=_remark,
    random_on=random_on,
)
