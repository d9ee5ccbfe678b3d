"""Checks a claim from the problem's definition alone: each level is solved, holds the one before and costs what is
claimed, and each level's bound is proved.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import fsum
from typing import Any

from engine.basics.rounding import below, exact_sum, tied
from engine.instances.instance import Edges, Instance, Link
from engine.methods.plans.definition import Definition, Solution
from engine.runs.certificate import Findings, cost_fault, link_prices


@dataclass(frozen=True)
class LevelClaim:
    built: Solution
    own: Solution  # For this level alone.
    bound: float
    evidence: Any = (
        None  # The claim of the method that found `own`. Without one, `own` is said to be optimal.
    )


@dataclass(frozen=True)
class Claim:
    levels: Sequence[LevelClaim]
    cost: float
    links: Sequence[Link]  # What stands in the end.
    centres: Sequence[int]


def examine(definition: Definition, instance: Instance, claim: Claim) -> Findings:
    graph = replace(instance, edges=Edges.all_pairs(instance.n)) if instance.edges is None else instance
    levels = claim.levels
    if len(levels) != definition.levels(graph):
        return Findings.of(["a level is missing"])
    faults, before = [], Solution()
    for number, level in enumerate(levels, start=1):
        faults += [
            f"at level {number}, {fault}"
            for fault in _level_faults(definition, graph, number, level)
            if fault
        ]
        if not ({*before.links} <= {*level.built.links} and {*before.vertices} <= {*level.built.vertices}):
            faults.append(f"level {number} drops part of the one before")
        before = level.built
    if (tuple(claim.links), sorted(claim.centres)) != (before.links, sorted(before.vertices)):
        faults.append("the solution is not the last level's")

    if instance.params["objective"] == "sum":
        value = fsum(level.built.cost for level in levels)
        least = (
            definition.least_sum(graph) if definition.least_sum else exact_sum(each.bound for each in levels)
        )
        proved = below(least)
    else:
        value, proved = max([1.0, *(level.built.cost / level.bound for level in levels if level.bound)]), 1.0
        if any(level.built.cost and not level.bound for level in levels):
            faults.append("a level that could be free is not")
    return Findings.of([*faults, cost_fault([value], claim.cost, graph.n, "the plan")], proved)


def _level_faults(definition: Definition, graph: Instance, number: int, level: LevelClaim) -> Iterator[str]:
    for what, solution in (("the plan", level.built), ("its own solution", level.own)):
        openings = graph.attribute("opening_cost", 1)[list(solution.vertices)]
        yield cost_fault([*link_prices(graph, solution.links), *openings], solution.cost, graph.n, what)
        yield definition.check(graph, number, solution)
    proved = 0.0
    if definition.least:
        proved = below(definition.least(graph, number))
    elif definition.examine and level.evidence is not None:
        findings = definition.examine(graph, number, level.evidence)
        yield from findings.faults
        proved = findings.proved
    if not 0 <= level.bound <= proved:
        yield "the bound is not proved"
    if level.evidence is None and not tied(level.own.cost, proved, graph.n):
        yield "its own solution is not shown to be optimal"
