import numpy as np
from engine.methods.picks.problem import PickProblem

from engine.runs.algebra import ONE, LinearProgram, Optimisation, Range, Row, Sum, Symbol
from engine.runs.connectivity import degrees
from engine.runs.problem import Line


def _program(run):
    edges, costs = run.case.priced_edges()
    each = Range("e", "e", lambda _: range(len(edges)), notation={"e": "an edge"})
    vertices = Range("v", "v", lambda _: range(run.case.n), "each v", {"v": "a vertex", "δ(v)": "its edges"})
    star = Range("e ∈ δ(v)", "e", lambda at: np.flatnonzero(edges.leaving(run.case.n, [at["v"]])))
    x, c = Symbol("x", "e", "1 if it is bought", whole=True), Symbol("c", "e", "its cost", costs.item)
    return LinearProgram(Optimisation("min", Sum(each, c * x), [Row(Sum(star, x), "≥", ONE, vertices)]))


PROBLEM = PickProblem(
    name="cheap-cover",
    title="Cheap cover",
    order=10,
    statement="Buy the cheapest edges that touch every vertex.",
    source="folklore",
    definition=lambda instance, links: "" if degrees(instance.n, links).all() else "a vertex has no edge",
    function_text="Each vertex needs an edge",
    guarantee_text="2",
    program=_program,
    pseudocode=lambda _: (
        Line("for each vertex:", rule="start"),
        Line("buy its cheapest edge", 1, "pick"),
        Line("return the edges", rule="return"),
    ),
)
