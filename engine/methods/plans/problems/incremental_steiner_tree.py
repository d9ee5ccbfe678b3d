"""Incremental Steiner tree (Hartline and Sharp, §5), and the online greedy algorithm on the same arrivals."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from engine.basics.arrays import Ints
from engine.basics.errors import InputError
from engine.basics.wording import count
from engine.instances.instance import Instance, Link
from engine.methods.moats import method as moats
from engine.methods.moats.certificate import Claim, examine
from engine.methods.moats.problems import steiner_tree
from engine.methods.plans.definition import Definition, Solution, due
from engine.methods.plans.problems._plans import level, plan_problem
from engine.runs.certificate import Findings
from engine.runs.connectivity import component_labels, degrees, unjoined
from engine.runs.method import Method
from engine.runs.problem import Line
from engine.solvers.distances import Distances
from engine.solvers.program import Program

_MOST_FLOWS = 60_000


def _alone(instance: Instance, number: int) -> tuple[Method, Instance]:
    terminals = tuple(instance.ids[vertex] for vertex in sorted(due(instance, number)))
    return moats.METHOD, replace(
        instance, problem="steiner-tree", params={"terminals": terminals, "deletion": "reverse"}
    )


def _extend(instance: Instance, number: int, built: Solution, chosen: Solution) -> Solution:
    """The cheapest of the chosen tree's edges that close no cycle, as far as they lead to this level's terminals."""
    part, added = component_labels(instance.n, built.links), []
    for link in sorted(chosen.links, key=lambda link: link.cost):
        if part[link.u] != part[link.v]:
            part[part == part[link.u]] = part[link.v]
            added.append(link)
    while True:
        leaf = degrees(instance.n, [*built.links, *added]) == 1
        leaf[due(instance, number)] = False
        if len(kept := [link for link in added if not (leaf[link.u] or leaf[link.v])]) == len(added):
            return Solution.of(instance, (*built.links, *added))
        added = kept


def _online(instance: Instance) -> list[Solution]:
    """Each terminal, as it arrives, takes a shortest path to the tree so far."""
    distances, tree, links, plan = Distances(instance), list[int](), list[Link](), []
    for number in range(1, PROBLEM.level_count(instance) + 1):
        for terminal in due(instance, number):
            if tree and terminal not in tree:
                for link in distances.path(terminal, tree[int(distances.table[terminal, tree].argmin())]):
                    links.append(link)
                    tree.append(link.u)
                    if link.v in tree:
                        break
            tree = tree or [terminal]
        plan.append(Solution.of(instance, links))
    return plan


def _check(instance: Instance, number: int, built: Solution) -> str:
    if built.links and np.count_nonzero(degrees(instance.n, built.links)) != len(built.links) + 1:
        return "the edges are not a tree"
    ends = [end for link in built.links for end in (link.u, link.v)]
    return unjoined(
        instance, built.links, [[instance.ids[vertex] for vertex in (*due(instance, number), *ends)]]
    )


def _examine(instance: Instance, number: int, claim: Claim) -> Findings:
    """As a Steiner tree on the terminals that have arrived."""
    arrived = [instance.ids[vertex] for vertex in due(instance, number)]
    return examine(steiner_tree.PROBLEM.definition, replace(instance, params={"terminals": arrived}), claim)


def _rows(program: Program, x: Ints, instance: Instance, number: int) -> None:
    """The edges are directed away from the first terminal, which sends each other one a unit of flow."""
    edges, terminals = instance.listed, due(instance, number)
    if len(program.cost) + 2 * len(edges) * len(terminals) > _MOST_FLOWS:
        raise InputError(
            f"That takes more than {_MOST_FLOWS:,} variables, which is the exact solver's limit."
        )
    tails, heads = np.append(edges.u, edges.v), np.append(edges.v, edges.u)
    arcs = program.variables(np.zeros(len(tails)), whole=False)
    for edge in range(len(edges)):
        program.at_most([arcs[edge], arcs[edge + len(edges)], x[edge]], [1, 1, -1], 0)
    for terminal in terminals[1:]:
        flow = program.variables(np.zeros(len(tails)), whole=False)
        program.each_at_most(flow, arcs)
        for vertex in set(range(instance.n)) - {terminals[0]}:
            into, out = flow[heads == vertex], flow[tails == vertex]
            program.at_least([*into, *out], [1] * len(into) + [-1] * len(out), vertex == terminal)


def _cuts(instance: Instance, number: int) -> Iterator[Ints]:
    terminals = set(due(instance, number))
    for size in range(1, instance.n):
        for members in combinations(range(instance.n), size):
            if 0 < len(terminals.intersection(members)) < len(terminals):
                yield np.flatnonzero(instance.listed.leaving(instance.n, np.array(members)))


PROBLEM = plan_problem(
    "grow moats for its terminals alone",
    "build what it needs of its chosen tree",
    (Line("to compare: join each newcomer greedily", rule="online"),),
    name="incremental-steiner-tree",
    title="Incremental Steiner tree",
    order=300,
    statement="Grow one tree that joins the terminals as they arrive, level by level, and never remove an edge.",
    source="Hartline and Sharp, §4 and §5",
    attributes=(level("the vertex becomes a terminal"),),
    guarantee_text="φα for two levels and 4α for more, where α = 2 − 2/ℓ for ℓ terminals",
    noun="tree",
    task=lambda instance, number: f"join {count(len(due(instance, number)), 'terminal')}",
    alone=_alone,
    extend=_extend,
    definition=Definition(check=_check, examine=_examine),
    rows=_rows,
    demands=_cuts,
    demands_text="the edges that leave a set with some of the terminals of level ℓ, but not all",
    online=_online,
)
