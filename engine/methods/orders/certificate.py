"""Follows an order, a schedule or a policy by the problem's definition, and works out what it costs."""

from fractions import Fraction
from math import ceil

import numpy as np

from engine.basics.progress import heartbeat
from engine.instances.instance import Instance
from engine.methods.orders import weak_duality
from engine.methods.orders.definition import Claim, Definition, Policy, chances_of, durations_of, reach_of
from engine.runs.certificate import Findings, cost_fault
from engine.runs.groups import groups_of, needs_of

_HAIR = Fraction(
    1, 10**9
)  # A group that lacks no more than this, at the end of a member's piece, is covered.


def examine(definition: Definition, instance: Instance, claim: Claim) -> Findings:
    price = {"order": _order, "schedule": _schedule, "policy": _policy}[definition.solution]
    cost = price(instance, claim)
    if isinstance(cost, str):
        return Findings.of([cost])
    if definition.solution == "policy":
        proved = weak_duality.by_tree(instance, claim)
    elif claim.slopes is None:
        proved = weak_duality.by_prices(instance, claim)
    else:
        proved = weak_duality.by_lines(instance, claim)
    if definition.solution == "order" and isinstance(proved, float):
        proved = float(ceil(proved))  # Every order's cost is whole.
    wrong_cost = cost_fault([float(cost)], claim.cost, min(instance.n, 100))
    return Findings.of([wrong_cost, proved]) if isinstance(proved, str) else Findings.of([wrong_cost], proved)


def _order(instance: Instance, claim: Claim) -> Fraction | str:
    """Like the next two, it gives the cost or a fault."""
    order = list(claim.order)
    if len({*order}) < len(order) or not all(0 <= vertex < instance.n for vertex in order):
        return "the order has a vertex twice, or one that does not exist"
    positions = np.arange(1, len(order) + 1)[:, None]
    reached_at = np.where(reach_of(instance)[order], positions, np.inf).min(axis=0, initial=np.inf)
    pairs = zip(groups_of(instance), needs_of(instance), strict=True)
    cost = sum(np.sort(reached_at[members])[need - 1] for members, need in pairs)
    return "the order leaves a group uncovered" if cost == np.inf else Fraction(int(cost))


def _schedule(instance: Instance, claim: Claim) -> Fraction | str:
    if not all(0 <= vertex < instance.n and top > 0 and bottom > 0 for vertex, top, bottom in claim.schedule):
        return "a piece has no length, or no vertex"
    groups, lacking = groups_of(instance), [Fraction(need) for need in needs_of(instance)]
    done, time, cost = [Fraction(0)] * instance.n, Fraction(0), Fraction(0)
    for vertex, top, bottom in claim.schedule:
        length = Fraction(top, bottom)
        for group, members in enumerate(groups):
            if vertex in members and lacking[group] > _HAIR:
                if lacking[group] - length <= _HAIR:
                    cost += time + min(lacking[group], length)
                lacking[group] -= length
        done[vertex] += length
        time += length
    return cost if all(each == 1 for each in done) else "a vertex does not run for exactly 1"


def _policy(instance: Instance, claim: Claim) -> Fraction | str:
    groups, needs = groups_of(instance), needs_of(instance)
    chances, durations = chances_of(instance), durations_of(instance)
    filters, last = instance.params["goal"] == "filters", instance.params["objective"] == "last"
    never, faults = sum(durations), []

    def has_ended(group: int, said: dict[int, bool]) -> bool:
        answers = [said[vertex] for vertex in groups[group] if vertex in said]
        if filters:
            return False in answers or len(answers) == len(groups[group])
        return sum(answers) >= needs[group]

    def may_end(group: int, said: dict[int, bool]) -> bool:
        return has_ended(group, {vertex: said.get(vertex, chances[vertex] > 0) for vertex in groups[group]})

    def expected(policy: Policy, said: dict[int, bool], time: int, ends: dict[int, int]) -> Fraction:
        waiting = [group for group in range(len(groups)) if group not in ends]
        ends = ends | {group: time for group in waiting if has_ended(group, said)}
        if policy is None:
            hopes = [may_end(group, said) for group in waiting if group not in ends]
            if hopes and (all(hopes) if last else any(hopes)):
                faults.append("the policy stops while a test could still lower the cost")
            times = [ends.get(group, never) for group in range(len(groups))]
            return Fraction(max(times, default=0) if last else sum(times))
        heartbeat()
        vertex, if_yes, if_no = policy
        if vertex in said or not 0 <= vertex < instance.n:
            faults.append("the policy tests a vertex twice, or one that does not exist")
            return Fraction(0)
        ways = (chances[vertex], True, if_yes), (1 - chances[vertex], False, if_no)
        later = time + durations[vertex]
        costs = (odds * expected(rest, said | {vertex: yes}, later, ends) for odds, yes, rest in ways if odds)
        return sum(costs, Fraction(0))

    cost = expected(claim.policy, {}, 0, {})
    return faults[0] if faults else cost
