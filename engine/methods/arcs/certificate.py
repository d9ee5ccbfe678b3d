"""Checks new arcs, and the witnesses that no fewer will do (Frank and Jordán, 1995)."""

from itertools import combinations

from engine.instances.instance import Instance
from engine.methods.arcs.definition import Claim, Definition, Task
from engine.runs.certificate import Findings, cost_fault


def examine(definition: Definition, instance: Instance, claim: Claim) -> Findings:
    task = definition(instance)
    faults = [cost_fault([1.0] * len(claim.arcs), claim.cost, instance.n)]
    if not all(task.permits(*arc) for arc in claim.arcs):
        faults.append("a new arc has ends that are not permitted")
    elif not task.is_met_by(claim.arcs):
        faults.append("the new arcs are not enough")
    if fault := _witness_fault(task, claim):
        return Findings.of([*faults, fault])
    return Findings.of(faults, float(claim.needs.sum()))


def _witness_fault(task: Task, claim: Claim) -> str:
    """Without one, each new arc of any solution serves one witness at most, so it has as many as they need in all."""
    pairs = [({*tails}, {*heads}) for tails, heads in claim.witnesses]
    if not all(0 <= vertex < task.n for tails, heads in pairs for vertex in tails | heads):
        return "a witness has a vertex that does not exist"
    if claim.needs.tolist() != [task.need(*pair) for pair in pairs]:
        return "a witness does not need what it is said to"
    ends = [(tails.intersection(task.sources), heads.intersection(task.targets)) for tails, heads in pairs]
    for (tails, heads), (other_tails, other_heads) in combinations(ends, 2):
        if not tails.isdisjoint(other_tails) and not heads.isdisjoint(other_heads):
            return "one arc could serve two witnesses"
    return ""
