"""The cheapest k-vertex-connected subgraph (§7.5, Figure 7-10).

The thesis claims the factor 2H(k). Ravi and Williamson withdrew that (Erratum, Algorithmica, 2002,
doi:10.1007/s00453-002-0970-9): one phase can be a factor Ω(k) off. The factor 3 for k = 2 stands.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from engine.basics.arrays import Ints
from engine.basics.late import nx
from engine.basics.wording import count
from engine.instances.instance import Instance, Link
from engine.methods.moats import programs
from engine.methods.moats.algorithm.flow_oracle import vertex_oracle
from engine.methods.moats.definition import Definition, Supply, existing
from engine.methods.moats.events import Demand
from engine.methods.moats.exact.model import Model
from engine.methods.moats.exact.variants import VertexModel
from engine.methods.moats.functions import SetFunction
from engine.methods.moats.problem import MoatProblem
from engine.methods.moats.problems import _networks as networks
from engine.methods.moats.problems._proper import DELETION, unless_voided, with_pairs_listed
from engine.methods.moats.sets import Sets
from engine.runs.events import Event
from engine.runs.problem import Parameter
from engine.runs.run import Infeasible


def _algorithm(instance: Instance, _f: SetFunction) -> Iterator[Event]:
    k = instance.params["k"]
    if k >= instance.n:
        message = (
            f"No solution: a {k}-vertex-connected graph has at least {k + 1} vertices, not {instance.n}."
        )
        raise Infeasible(message, instance.ids)
    return networks.in_phases(instance, Supply.of(instance), partial(vertex_oracle, instance, k=k), True)


def _needs(instance: Instance, sets: Sets) -> Ints:
    """Without the vertices of its cut, k - |cut| paths must still lead from a set to the rest."""
    needs = np.zeros(len(sets), dtype=np.intp)
    for index in range(len(sets)):
        cut = {*sets.cuts.get(index, ())}
        if len({*sets.members(index).tolist(), *cut}) == sets.size[index] + len(cut) < instance.n:
            needs[index] = max(0, instance.params["k"] - len(cut))
    return needs


def _check(instance: Instance, links: Sequence[Link]) -> str:
    graph, there, k = nx.empty_graph(instance.n), existing(instance), instance.params["k"]
    ends = [(link.u, link.v) for link in links] + list(
        zip(instance.listed.u[there], instance.listed.v[there], strict=True)
    )
    graph.add_edges_from((int(u), int(v)) for u, v in ends if u != v)
    return "" if nx.node_connectivity(graph) >= k else f"the network is not {k}-vertex-connected"


def _model(instance: Instance) -> Model:
    supply = Supply.of(instance)
    return VertexModel(instance, instance.params["k"], most=supply.most, built=supply.built)


def _shortfall(instance: Instance, demand: Demand) -> str:
    has = f"only the cut {instance.set_name(np.array(demand.cut))}" if demand.cut else "none"
    return f"needs {count(demand.need, 'neighbour')} and has {has}"


_WITHDRAWN = (
    "For k above 2 no factor is guaranteed. The thesis claimed 2H(k), and Ravi and Williamson withdrew it in 2002: "
    "one phase can be a factor of order k off. The ratio of this run's cost to its lower bound still holds."
)

PROBLEM = MoatProblem(
    name="k-vertex-connected",
    title="k-vertex-connected",
    order=240,
    statement="Buy the cheapest network that stays connected when any k − 1 of its vertices fail.",
    source="Williamson 1993, §7.5",
    parameters=(
        Parameter("k", "count", "the number of vertex-disjoint paths between any two vertices"),
        replace(
            DELETION,
            choices=("reverse", "forward", "none"),
            refusals={"efficient": "its special edges are defined for edge cuts, and these are vertex cuts"},
        ),
    ),
    edge_attributes=(networks.EXISTING,),
    definition=Definition(
        check=_check, needs=_needs, graph=with_pairs_listed, supply=Supply.of, vertex_cuts=True
    ),
    function=lambda instance: lambda members: instance.params["k"] * (len(members) < instance.n),
    function_text=(
        "S is violated if fewer than k vertices, its cut T, separate it from the rest, and S is the smaller side, "
        "or as large as the other"
    ),
    guarantee=unless_voided(
        lambda instance: 2 * networks.harmonic(instance.params["k"]) if instance.params["k"] <= 2 else None,
        proper=False,
    ),
    guarantee_text="2H(k) for k ≤ 2; none above, since the thesis's bound was withdrawn",
    program=programs.vertex_connectivity,
    degree_slack=lambda _: 0,
    model=_model,
    algorithm=_algorithm,
    pseudocode=lambda instance: networks.phase_lines(instance, served="the smallest cuts"),
    cases=lambda instance: (with_pairs_listed(instance),),
    starters=lambda _: "",
    why=lambda instance, _: f"needs {count(instance.params['k'], 'neighbour')}",
    shortfall=_shortfall,
    remark=lambda instance: _WITHDRAWN if instance.params["k"] > 2 else "",
)
