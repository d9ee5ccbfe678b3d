"""Spanning trees of diameter 4 or 5: Shallow-MST (Bar-Ilan, Kortsarz and Peleg, §5.4)."""

from itertools import combinations

import numpy as np

from engine.basics.late import nx
from engine.instances.instance import Instance
from engine.methods.covers import programs
from engine.methods.covers.definition import Definition, Hub, Market, Solution, edge_table
from engine.methods.covers.problem import CoverProblem
from engine.methods.covers.problems import _covers as covers
from engine.methods.covers.supplies.assignment import Rooted
from engine.runs.problem import Line, Parameter
from engine.solvers.distances import Distances


def _supplies(instance: Instance) -> list[Rooted]:
    """Such a tree has a middle vertex, or for diameter 5 a middle edge, within two edges of every vertex."""
    covers.refuse_above(45, instance.n, "vertices")
    distances, hubs = Distances(instance), [(vertex,) for vertex in range(instance.n)]
    edges = np.argwhere(np.triu(np.isfinite(distances.direct), 1)).tolist()
    if instance.params["diameter"] == "5" and edges:
        covers.refuse_above(130_000, len(edges) * instance.n**2, "for edges × vertices²", "With diameter 5, ")
        return [Rooted(distances, tuple(ends)) for ends in edges]
    return [Rooted(distances, hub) for hub in hubs]


def _markets(instance: Instance) -> dict[Hub, Market]:
    table = edge_table(instance)
    hubs: list[Hub] = [(vertex,) for vertex in range(instance.n)]
    if instance.params["diameter"] == "5":
        hubs = [(u, v) for u, v in combinations(range(instance.n), 2) if table[u, v] < np.inf] or hubs
    return {hub: Market.around(hub, table) for hub in hubs}


def _check(instance: Instance, solution: Solution) -> str:
    tree = nx.empty_graph(instance.n, nx.MultiGraph)
    tree.add_edges_from((link.u, link.v) for link in solution.tree)
    if not nx.is_tree(tree) or any(link.via for link in solution.tree):
        return "the edges are not a spanning tree"
    return "the tree's diameter is too large" if nx.diameter(tree) > int(instance.params["diameter"]) else ""


def _pseudocode(instance: Instance) -> tuple[Line, ...]:
    middle = "vertex" if instance.params["diameter"] == "4" else "edge"
    return (
        Line("a centre costs its edge to the middle", rule="start"),
        Line(f"for the best middle {middle} of all:", rule="roots"),
        *covers.MULTI_PHASE_LINES,
        Line("return the tree", rule="return"),
    )


PROBLEM = CoverProblem(
    name="bounded-diameter-tree",
    title="Tree of small diameter",
    order=440,
    statement="Join all the vertices as cheaply as possible, with no path of more edges than the diameter.",
    source="Bar-Ilan, Kortsarz and Peleg, §5.4",
    parameters=(Parameter("diameter", "choice", "the most edges on a path", choices=("4", "5")),),
    function_text=covers.TWO_FUNCTIONS,
    guarantee_text=covers.MULTI_PHASE,
    program=programs.centres,
    pseudocode=_pseudocode,
    supplies=_supplies,
    definition=Definition(check=_check, cases=_markets, pays_flow=True, buys_tree=True),
    demand=lambda instance: np.ones(instance.n, dtype=np.intp),
    flow="outer cost",
    unit=lambda _: "vertex",
)
