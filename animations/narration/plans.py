"""Sentences for incremental plans."""

from math import fsum

from animations.narration.finishing import finished
from animations.narration.telling import Teller, sentence, summary
from animations.numbers import factor
from engine.basics.wording import count
from engine.plans import events as e
from engine.plans.choosing import GOLDEN
from engine.plans.problem import Level, Plan, PlanProblem
from engine.problem import MoatProblem
from engine.problems import problem_of


def _problem(tell: Teller) -> PlanProblem:
    assert isinstance(tell.problem, PlanProblem)
    return tell.problem


def _levels(tell: Teller) -> tuple[Level, ...]:
    assert isinstance(tell.run.detail, Plan)
    return tell.run.detail.levels


def _span(first: int, last: int) -> str:
    return (
        f"level {last}" if first == last else f"levels {first} {'and' if last == first + 1 else 'to'} {last}"
    )


@sentence.register
def began(event: e.Began, tell: Teller) -> str:
    if not (levels := _problem(tell).level_count(tell.instance)):
        return "Nothing has a level, so there is nothing to build."
    return (
        f"The plan has {count(levels, 'level')}, and each must keep all of the one "
        "before; first each is solved on its own."
    )


@sentence.register
def level_solved(event: e.LevelSolved, tell: Teller) -> str:
    level, problem, number = _levels(tell)[event.level - 1], _problem(tell), tell.number
    task = f"Level {event.level} must {problem.task(tell.instance, event.level)}"
    if level.own.cost <= level.bound * (1 + 1e-9):
        return f"{task}; on its own, its cheapest {problem.noun} costs {number(level.own.cost)}."
    cost, bound = number.apart(level.own.cost, level.bound)
    by_moats = level.run and isinstance(problem_of(level.run.case), MoatProblem)
    proof = f"its own moats prove {bound}" if by_moats else f"none costs less than {bound}"
    return f"{task}; on its own it gets a {problem.noun} of cost {cost}, and {proof}."


@sentence.register
def level_impossible(event: e.LevelImpossible, tell: Teller) -> str:
    return f"Level {event.level} has no solution: {event.why.cause}."


@sentence.register
def later_is_cheaper(event: e.LaterIsCheaper, tell: Teller) -> str:
    own, later = tell.number.apart(*(_levels(tell)[at - 1].own.cost for at in (event.level, event.later)))
    return (
        f"Level {event.later}'s {_problem(tell).noun} serves level {event.level} too, for {later} "
        f"in place of {own}, so level {event.level} takes that."
    )


@sentence.register
def golden_rule(event: e.GoldenRule, tell: Teller) -> str:
    (first, second), noun = (level.own.cost for level in _levels(tell)), _problem(tell).noun
    cost, limit = tell.number.apart(second, GOLDEN * first) if second else ("0", tell.number(GOLDEN * first))
    rule = f"Level 2 costs {cost}, {'more' if event.apart else 'no more'} than φ × {tell.number(first)} ≈ {limit}"
    if event.apart:
        return f"{rule}, so it can afford to carry level 1's own {noun} as well."
    return f"{rule}, so level 1 can afford level 2's {noun} from the start."


@sentence.register
def intervals_drawn(event: e.IntervalsDrawn, tell: Teller) -> str:
    if not event.base:
        return "Every level costs nothing, so they all share one interval."
    free = 0 in event.intervals
    return (
        f"From the least cost{' above 0' * free}, {tell.number(event.base)}, the line is cut wherever the "
        f"cost doubles, and the levels occupy {count(len(set(event.intervals)), 'interval')}"
        f"{', one of them for those that cost nothing' * free}."
    )


@sentence.register
def solution_chosen(event: e.SolutionChosen, tell: Teller) -> str:
    chosen = f"Level {event.level}'s {_problem(tell).noun} is chosen for {_span(event.first, event.level)}"
    if len(_levels(tell)) <= 2:
        return f"{chosen}."
    if event.first == event.level:
        return f"{chosen}, which is alone in its interval."
    return f"{chosen}: it is the last of their interval, so it serves them all at no more than twice their own cost."


@sentence.register
def reweighted(event: e.Reweighted, tell: Teller) -> str:
    return (
        "An edge is paid for at every level from the first that needs it, so its cost is multiplied by that many; "
        "each vertex takes its own cheapest edge, or shares one."
    )


@sentence.register
def reduction_solved(event: e.ReductionSolved, tell: Teller) -> str:
    edges = tell.edges([link for link, _ in event.reduction.taken])
    return (
        f"A matching finds the cheapest cover under these weights: {edges}; its weight, "
        f"{tell.number(event.bound)}, is the least sum of any plan."
    )


@sentence.register
def level_built(event: e.LevelBuilt, tell: Teller) -> str:
    level, added, problem = _levels(tell)[event.level - 1], event.added, _problem(tell)
    what = tell.vertices(added.vertices) if added.vertices else tell.edges(added.links)
    whose = "its own" if event.source == event.level else f"level {event.source}'s"
    source = "" if event.source is None else f" from {whose} {problem.noun}"
    act = (
        f"{problem.verb} {what}{source} for {tell.number(added.cost)}"
        if added.links or added.vertices
        else "needs nothing new"
    )
    own = (
        f"{'bound' if level.own.cost > level.bound * (1 + 1e-9) else 'optimum'} of {tell.number(level.bound)}"
    )
    return f"Level {event.level} {act}, and so costs {tell.number(level.built.cost)} in all, beside its own {own}."


@sentence.register
def online_grew(event: e.OnlineGrew, tell: Teller) -> str:
    level = _levels(tell)[event.level - 1]
    assert level.online is not None
    who = (
        "Online greedy cannot see later levels, and joins each newcomer by a shortest path; it"
        if event.level == 1
        else "Online greedy"
    )
    return (
        f"{who} pays {tell.number(level.online.cost)} at level {event.level}, where "
        f"the plan pays {tell.number(level.built.cost)}."
    )


@sentence.register
def plan_finished(event: e.PlanFinished, tell: Teller) -> str:
    run, levels = tell.run, _levels(tell)
    if tell.instance.params["objective"] == "sum" or not (run.certified and levels):
        online = [level.online.cost for level in levels if level.online]
        return (
            finished(event, tell)[:-1].replace(
                "Done:", "Done: summed over the levels," if len(levels) > 1 else "Done:", 1
            )
            + f"; online greedy's sum is {tell.number(fsum(online))}" * bool(online)
            + "."
        )
    if run.exact and run.exact.optimum is not None:
        ratios = (
            level.built.cost / own for level, own in zip(levels, run.exact.level_optima, strict=True) if own
        )
        return (
            f"Done: no level costs more than {factor(max([1.0, *ratios]))} times its own optimum, "
            f"and the best plan achieves {factor(run.exact.optimum)}."
        )
    own = "bound" if any(level.run for level in levels) else "optimum"
    return (
        f"Done: no level costs more than {factor(run.cost)} times its own {own}, within "
        f"the guarantee of {factor(run.guarantee or 1.0)}."
    )


summary.register(e.Began, lambda event, tell: "Start")
summary.register(e.LevelSolved, lambda event, tell: f"Level {event.level} alone")
summary.register(e.LevelImpossible, lambda event, tell: f"Level {event.level} has no solution")
summary.register(e.LaterIsCheaper, lambda event, tell: f"Level {event.later} stands in for {event.level}")
summary.register(e.GoldenRule, lambda event, tell: "Compare with φ")
summary.register(e.IntervalsDrawn, lambda event, tell: "Draw the intervals")
summary.register(e.SolutionChosen, lambda event, tell: f"Choose level {event.level}'s")
summary.register(e.Reweighted, lambda event, tell: "Weigh the edges")
summary.register(e.ReductionSolved, lambda event, tell: "Find the cheapest cover")
summary.register(e.LevelBuilt, lambda event, tell: f"Build level {event.level}")
summary.register(e.OnlineGrew, lambda event, tell: f"Online greedy, level {event.level}")
