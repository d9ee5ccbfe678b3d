"""Sentences for incremental plans."""

from __future__ import annotations

from collections.abc import Mapping
from decimal import Decimal
from math import fsum
from typing import Any

from animations.scenes.narrator import Narrator, Script
from animations.scenes.numbers import at_most, factor
from engine.basics.wording import count
from engine.methods.moats.run import MoatRun
from engine.methods.plans import events as e
from engine.methods.plans.algorithm.choosing import GOLDEN
from engine.methods.plans.problem import PlanProblem
from engine.methods.plans.run import PlanRun
from engine.runs.events import Finished


def _span(first: int, last: int) -> str:
    return (
        f"level {last}" if first == last else f"levels {first} {'and' if last == first + 1 else 'to'} {last}"
    )


def began(event: e.Began, tell: PlanNarrator) -> str:
    if not (levels := tell.problem.level_count(tell.instance)):
        return "Nothing has a level, so there is nothing to build."
    return (
        f"The plan has {count(levels, 'level')}, and each must keep all of the one "
        "before; first each is solved on its own."
    )


def level_solved(event: e.LevelSolved, tell: PlanNarrator) -> str:
    level, problem, number = tell.run.plan[event.level - 1], tell.problem, tell.number
    task = f"Level {event.level} must {problem.task(tell.instance, event.level)}"
    if level.is_optimal:
        return f"{task}; on its own, its cheapest {problem.noun} costs {number(level.own.cost)}."
    cost, bound = number.apart(level.own.cost, level.bound)
    by_moats = isinstance(level.run, MoatRun)
    proof = f"its own moats prove {bound}" if by_moats else f"none costs less than {bound}"
    return f"{task}; on its own it gets a {problem.noun} of cost {cost}, and {proof}."


def level_impossible(event: e.LevelImpossible, tell: PlanNarrator) -> str:
    return f"Level {event.level} has no solution: {event.why.cause}."


def later_is_cheaper(event: e.LaterIsCheaper, tell: PlanNarrator) -> str:
    own, later = tell.number.apart(*(tell.run.plan[at - 1].own.cost for at in (event.level, event.later)))
    return (
        f"Level {event.later}'s {tell.problem.noun} serves level {event.level} too, for {later} "
        f"in place of {own}, so level {event.level} takes that."
    )


def golden_rule(event: e.GoldenRule, tell: PlanNarrator) -> str:
    (first, second), noun = (level.own.cost for level in tell.run.plan), tell.problem.noun
    number = tell.number.ordering(second, GOLDEN * first)
    worked = number.equation([first], GOLDEN * first, lambda cost: Decimal(GOLDEN) * cost)
    limit = worked.written("φ × {}") if worked else "φ times level 1"
    rule = f"Level 2 costs {number(second)}, {'more' if event.apart else 'no more'} than {limit}"
    if event.apart:
        return f"{rule}, so it can afford to carry level 1's own {noun} as well."
    return f"{rule}, so level 1 can afford level 2's {noun} from the start."


def intervals_drawn(event: e.IntervalsDrawn, tell: PlanNarrator) -> str:
    if not event.base:
        return "Every level costs nothing, so they all share one interval."
    least, occupied = "the least cost", count(len(set(event.intervals)), "interval")
    if 0 in event.intervals:
        least, occupied = f"{least} above 0", f"{occupied}, one of them for those that cost nothing"
    return (
        f"From {least}, {tell.number(event.base)}, the line is cut wherever the "
        f"cost doubles, and the levels occupy {occupied}."
    )


def solution_chosen(event: e.SolutionChosen, tell: PlanNarrator) -> str:
    chosen = f"Level {event.level}'s {tell.problem.noun} is chosen for {_span(event.first, event.level)}"
    if len(tell.run.plan) <= 2:
        return f"{chosen}."
    if event.first == event.level:
        return f"{chosen}, which is alone in its interval."
    return f"{chosen}: it is the last of their interval, so it serves them all at no more than twice their own cost."


def reweighted(event: e.Reweighted, tell: PlanNarrator) -> str:
    return (
        "An edge is paid for at every level from the first that needs it, so its cost is multiplied by that many; "
        "each vertex takes its own cheapest edge, or shares one."
    )


def reduction_solved(event: e.ReductionSolved, tell: PlanNarrator) -> str:
    edges = tell.edges([link for link, _ in event.reduction.taken])
    return (
        f"A matching finds the cheapest cover under these weights: {edges}; its weight, "
        f"{tell.number(event.bound)}, is the least sum of any plan."
    )


def level_built(event: e.LevelBuilt, tell: PlanNarrator) -> str:
    level, added, problem = tell.run.plan[event.level - 1], event.added, tell.problem
    what = tell.vertices(added.vertices) if added.vertices else tell.edges(added.links)
    whose = "its own" if event.source == event.level else f"level {event.source}'s"
    source = "" if event.source is None else f" from {whose} {problem.noun}"
    if added.links or added.vertices:
        act = f"{problem.verb} {what}{source} for {tell.number(added.cost)}"
    else:
        act = "needs nothing new"
    cost, bound = tell.number.apart(level.built.cost, level.bound)
    own = "optimum" if level.is_optimal else "bound"
    return f"Level {event.level} {act}, and so costs {cost} in all, beside its own {own} of {bound}."


def online_grew(event: e.OnlineGrew, tell: PlanNarrator) -> str:
    level = tell.run.plan[event.level - 1]
    assert level.online is not None
    if event.level == 1:
        who = "Online greedy cannot see later levels, and joins each newcomer by a shortest path; it"
    else:
        who = "Online greedy"
    online, planned = tell.number.apart(level.online.cost, level.built.cost)
    return f"{who} pays {online} at level {event.level}, where the plan pays {planned}."


def plan_finished(event: Finished, tell: PlanNarrator) -> str:
    run, levels = tell.run, tell.run.plan
    if run.by_sum or not (run.certified and levels):
        online = [level.online.cost for level in levels if level.online]
        rival = f"; online greedy's sum is {tell.number(fsum(online))}" if online else ""
        return tell.closing("summed over the levels, " if len(levels) > 1 else "", rival)
    if run.exact and run.exact.optimum is not None:
        ratios = (level.built.cost / own for level, own in zip(levels, run.level_optima, strict=True) if own)
        return (
            f"Done: no level costs more than {at_most(max([1.0, *ratios]))} times its own optimum, "
            f"and the best plan achieves {factor(run.exact.optimum)}."
        )
    own = "bound" if any(level.run for level in levels) else "optimum"
    return (
        f"Done: no level costs more than {at_most(run.cost)} times its own {own}, within "
        f"the guarantee of {at_most(run.guarantee or 1.0)}."
    )


SCRIPT: Script = {
    e.Began: (began, "Start"),
    e.LevelSolved: (level_solved, lambda event, tell: f"Level {event.level} alone"),
    e.LevelImpossible: (level_impossible, lambda event, tell: f"Level {event.level} has no solution"),
    e.LaterIsCheaper: (
        later_is_cheaper,
        lambda event, tell: f"Level {event.later} stands in for {event.level}",
    ),
    e.GoldenRule: (golden_rule, "Compare with φ"),
    e.IntervalsDrawn: (intervals_drawn, "Draw the intervals"),
    e.SolutionChosen: (solution_chosen, lambda event, tell: f"Choose level {event.level}'s"),
    e.Reweighted: (reweighted, "Weigh the edges"),
    e.ReductionSolved: (reduction_solved, "Find the cheapest cover"),
    e.LevelBuilt: (level_built, lambda event, tell: f"Build level {event.level}"),
    e.OnlineGrew: (online_grew, lambda event, tell: f"Online greedy, level {event.level}"),
    Finished: (plan_finished, "Done"),
}


class PlanNarrator(Narrator):
    script = SCRIPT
    run: PlanRun
    problem: PlanProblem

    @staticmethod
    def typical_cost(run: PlanRun) -> float:
        return min((level.own.cost for level in run.plan if level.own.cost), default=1.0)

    def report(self, result: Mapping[str, Any]) -> list[list[list[str]]]:
        if not (levels := result["levels"]):
            return [[]]
        keys = [
            key for key in ("cost", "own_cost", "lower_bound", "optimum", "online_cost") if key in levels[0]
        ]
        rows = [
            [str(number), *(f"{level[key]:.10g}" for key in keys)]
            for number, level in enumerate(levels, start=1)
        ]
        return [[], [["Level", *(key.replace("_", " ").capitalize() for key in keys)], *rows]]
