"""What the problems with phases share: requirements between pairs, and edges that carry something (§3.3)."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.late import nx
from engine.basics.progress import heartbeat
from engine.basics.wording import count
from engine.instances.instance import Instance, Link
from engine.methods.moats import programs
from engine.methods.moats.algorithm.flow_oracle import Pair, essential_pairs, pairs_oracle
from engine.methods.moats.algorithm.phases import augment
from engine.methods.moats.algorithm.violated_sets import Oracle
from engine.methods.moats.definition import Definition, Supply
from engine.methods.moats.events import Blocked, Demand, Started
from engine.methods.moats.exact.model import Model
from engine.methods.moats.exact.separators import proper_sets
from engine.methods.moats.exact.shapes import routed
from engine.methods.moats.exact.variants import CapacityModel
from engine.methods.moats.functions import SetFunction
from engine.methods.moats.problem import MoatProblem
from engine.methods.moats.problems._proper import (
    DELETION,
    deletion_lines,
    with_pairs_listed,
)
from engine.methods.moats.sets import Sets
from engine.runs.events import Event
from engine.runs.problem import Attribute, Line, Parameter

REQUIREMENTS = Parameter(
    "requirements", "pairs", "a list of [u, v, r]: u and v need connectivity r", role="requirement"
)
EXISTING = Attribute("existing", "the edge is already built, and free", kind="flag")
FROM_EXISTING = Line("start from the existing edges", rule="start")
_BUILD = Line("build F for good", 1)


def harmonic(k: int) -> float:
    return sum(1 / i for i in range(1, k + 1))


def listed_pairs(instance: Instance) -> list[Pair]:
    return [(instance.index[u], instance.index[v], need) for u, v, need in instance.params["requirements"]]


def largest(pairs: Sequence[Pair]) -> int:
    return max((need for _, _, need in pairs), default=0)


def separated(n: int, pairs: Sequence[Pair]) -> SetFunction:
    """f(S): the largest requirement between S and the rest."""
    u, v, need = np.array(pairs, dtype=np.intp).reshape(-1, 3).T

    def f(members: Ints) -> int:
        inside = np.zeros(n, dtype=bool)
        inside[members] = True
        return int(need[inside[u] != inside[v]].max(initial=0))

    return f


def blocked(oracle: Oracle) -> Iterator[Blocked]:
    """Given the oracle for a network with every edge bought, the set that still lacks the most."""
    for found in oracle.violated([])[:1]:
        yield Blocked(tuple(found.members.tolist()), found.demand)


def in_phases(
    instance: Instance, supply: Supply, oracle_for: Callable[[Floats], Oracle], counted: bool
) -> Iterator[Event]:
    """`counted`: each edge carries 1, so a set that lacks D needs D more edges and its dual counts D times."""
    yield Started(())
    if obstacles := list(blocked(oracle_for(supply.built + supply.most * supply.capacity))):
        yield from obstacles
        return
    yield from augment(
        instance,
        lambda bought: oracle_for(supply.built + bought * supply.capacity),
        supply.most > 0,
        lambda deficiency: deficiency if counted else 1,
    )


def _largest_split(sets: Sets, pairs: Sequence[Pair]) -> Ints:
    u, v, requirement = np.array(pairs, dtype=np.intp).reshape(-1, 3).T
    needs = np.zeros(len(sets), dtype=np.intp)
    for amount in np.unique(requirement):
        needs[sets.across(u[requirement == amount], v[requirement == amount]) > 0] = amount
    return needs


def short_pair(instance: Instance, links: Sequence[Link], supply: Supply, pairs: Sequence[Pair]) -> str:
    """Checks each requirement with networkx, which the solvers do not use for their flows."""
    used = np.bincount([link.index or 0 for link in links], minlength=len(instance.listed))
    carried, graph = supply.built + used * supply.capacity, nx.empty_graph(instance.n)
    for edge in np.flatnonzero(carried):
        u, v = int(instance.listed.u[edge]), int(instance.listed.v[edge])
        graph.add_edge(u, v, capacity=carried[edge] + graph.get_edge_data(u, v, {"capacity": 0})["capacity"])
    residual, proved = nx.flow.build_residual_network(graph, "capacity"), nx.utils.UnionFind()
    for u, v, need in sorted(pairs, key=lambda pair: -pair[2]):
        heartbeat()
        if need and proved[u] != proved[v]:  # Pairs that meet larger requirements may join u and v already.
            if nx.flow.edmonds_karp(graph, u, v, residual=residual, cutoff=need).graph["flow_value"] < need:
                return f"{instance.name(u)} and {instance.name(v)} lack their connectivity of {need}"
            proved.union(u, v)
    return ""


def phase_lines(
    instance: Instance,
    first: Sequence[Line] = (FROM_EXISTING,),
    loop: str = "while some set is violated:",
    served: str = "the neediest sets",
    last: Line = _BUILD,
    components: bool = False,
) -> tuple[Line, ...]:
    update = (
        "the merged set is active if it needs q" if components else "activate the minimal ones still to serve"
    )
    return (
        *first,
        Line(loop),
        Line(f"F ← ∅, y ← 0; serve {served}", 1, "phase"),
        Line("while some set is active:", 1),
        Line("raise active y until a new edge is tight", 2, "grow"),
        Line("add it to F", 2, "add"),
        Line(update, 2, "update"),
        *deletion_lines(instance, 1, "delete it unless a served set needs it"),
        last,
        Line("return all that was built", rule="return"),
    )


def needs_and_has(noun: str) -> Callable[[Instance, Demand], str]:
    return lambda _, demand: f"needs {count(demand.need, noun)} and has {demand.have or 'none'}"


def network_problem(
    pairs: Callable[[Instance], list[Pair]],
    supply: Callable[[Instance], Supply],
    counted: bool,
    **fields: Any,
) -> MoatProblem:
    """Fills in all that follows from the requirements and from what the edges carry."""

    def function(instance: Instance) -> SetFunction:
        return separated(instance.n, pairs(instance))

    def algorithm(instance: Instance, _f: SetFunction) -> Iterator[Event]:
        oracle_for = partial(pairs_oracle, instance, pairs=essential_pairs(pairs(instance)))
        return in_phases(instance, supply(instance), oracle_for, counted)

    def model(instance: Instance) -> Model:
        edges = supply(instance)
        flows = routed([{u: r, v: -r} for u, v, r in essential_pairs(pairs(instance))])
        kind = Model if counted else CapacityModel
        f, most, capacity = function(instance), edges.most, edges.capacity
        return kind(
            instance, f, proper_sets, most=most, capacity=capacity, built=edges.built, shapers=[flows]
        )

    usual: dict[str, Any] = {
        "parameters": (REQUIREMENTS, DELETION),
        "edge_attributes": (EXISTING,),
        "definition": Definition(
            check=lambda instance, links: short_pair(instance, links, supply(instance), pairs(instance)),
            needs=lambda instance, sets: _largest_split(sets, pairs(instance)),
            graph=with_pairs_listed,
            supply=supply,
        ),
        "function": function,
        "function_text": "f(S) = the largest requirement between a vertex in S and one outside",
        "program": programs.connectivity,
        "model": model,
        "algorithm": algorithm,
        "pseudocode": phase_lines,
        "cases": lambda instance: (with_pairs_listed(instance),),
        "starters": lambda _: "",
        "why": lambda instance, members: _why(instance, pairs(instance), members),
        "by_capacity": not counted,
        "shortfall": needs_and_has("edge"),
        "advice": lambda instance: (
            "" if instance.params.get("requirements") else "No pair has a requirement yet."
        ),
    }
    return MoatProblem(**usual | fields)


def _why(instance: Instance, pairs: Sequence[Pair], members: Ints) -> str:
    inside = set(members.tolist())
    split = [(need, u, v) for u, v, need in pairs if need and (u in inside) != (v in inside)]
    if not split:
        return "separates no pair with a requirement"
    need, u, v = max(split)
    return f"separates {instance.name(u)} and {instance.name(v)} (requirement {need})"
