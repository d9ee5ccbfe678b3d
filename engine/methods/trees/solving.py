"""From an instance to its run."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from random import Random

from engine.basics.progress import Progress, reporting_to
from engine.instances.instance import Instance
from engine.methods.trees import events as e
from engine.methods.trees import limits
from engine.methods.trees.algorithm import covering, levels, orienteering
from engine.methods.trees.algorithm.backbone import Backbone
from engine.methods.trees.algorithm.relaxation import Relaxation
from engine.methods.trees.algorithm.walk import Walk
from engine.methods.trees.definition import Claim
from engine.methods.trees.problem import TreeProblem
from engine.methods.trees.run import TreeRun
from engine.methods.trees.task import Task
from engine.runs.events import Event, Finished

_SUBSET_NOTE = (
    "A table of all sets of vertices stands in for the orienteering approximation that the thesis cites. "
    "Each path is then the best, so the guarantee loses nothing to it, but the time is exponential."
)
_TREE_NOTE = (
    "The minimum spanning tree stands in for the thesis's random tree. Its stretch is D = {:.4g}, which takes the "
    "place of O(log n) in the factor and divides the lower bound. It is quick to find, but D can reach n − 1."
)
_HALF_WAY = 30  # Steps. How many there will be is not known, so progress only nears its end.


def solve(problem: TreeProblem, instance: Instance, progress: Progress) -> TreeRun:
    task = limits.checked_task(instance, problem.title)
    run = TreeRun(problem, instance, instance, (), task=task)
    events: list[Event] = [e.Began(cost=0.0, bound=0.0)]
    with reporting_to(lambda _: progress(len(events) / (len(events) + _HALF_WAY))):
        if run.has_program:
            limits.require_small_program(task, in_levels=run.is_walk)
        limits.require_feasible(task)
        if not run.is_walk:
            run = _covering_tree(run, task, events)
        elif run.has_program:
            run = _by_levels(run, task, events)
        else:
            run = _by_orienteering(run, task, events)
    return replace(run, events=(*events, Finished()), lower_bound=min(run.lower_bound, run.cost))


def _covering_tree(run: TreeRun, task: Task, events: list[Event]) -> TreeRun:
    tree = Backbone(task)
    relaxation = Relaxation(task, tree)
    _record(events, covering.covering_tree(relaxation, _dice(run)))
    bought = [edge for event in events if isinstance(event, e.Fixed) for edge in event.edges]
    bought += (edge for event in events if isinstance(event, e.Sampled) for edge in event.new)
    factor = covering.expected_factor(tree.stretch, task.largest_group, len(task.groups))
    run = replace(run, links=tuple(tree.above[edge] for edge in bought), cost=tree.weight(bought))
    return _with_program(run, relaxation, factor)


def _by_levels(run: TreeRun, task: Task, events: list[Event]) -> TreeRun:
    tree, walk = Backbone(task), _started(task, events)
    budgets = levels.budgets_for(tree, task.first_budget) if walk.uncovered else []
    limits.require_few_levels(budgets)
    relaxation = Relaxation(task, tree, budgets)
    if walk.uncovered:
        _record(events, levels.by_levels(relaxation, walk, _dice(run)))
    factor = levels.expected_factor(tree.stretch, task.largest_group)
    return _with_program(_with_walk(run, walk), relaxation, factor)


def _by_orienteering(run: TreeRun, task: Task, events: list[Event]) -> TreeRun:
    limits.require_few_stops(task)
    search, with_returns = orienteering.Orienteering(task), _started(task, events)
    _record(events, search.paths(with_returns))
    walk = Walk(task, [stop for stop in dict.fromkeys(with_returns.stops) if stop != task.root])
    if len(walk.stops) < len(with_returns.stops):
        events.append(e.Shortcut(with_returns.cost, cost=walk.cost, bound=search.bound))
    factor, notes = orienteering.factor(task.largest_need), [_SUBSET_NOTE]
    # The factor is proved against the optimum, and a run's guarantee speaks of its lower bound.
    is_shown = walk.cost <= factor * search.bound
    if not is_shown:
        notes.append(
            f"The cost is at most {factor:g} times the optimum, but the lower bound does not show it."
        )
    return replace(
        _with_walk(run, walk),
        lower_bound=search.bound,
        guarantee=factor if is_shown else None,
        soonest=search.soonest,
        soonest_paths=tuple(search.soonest_paths),
        notes=tuple(notes),
    )


def _record(events: list[Event], more: Iterable[Event]) -> None:
    """One at a time, so that progress is seen."""
    for event in more:
        events.append(event)


def _dice(run: TreeRun) -> Random:
    return Random(run.instance.params.get("seed", 0))


def _started(task: Task, events: list[Event]) -> Walk:
    walk = Walk(task)
    if stops := walk.gather():
        events.append(e.Gathered(stops, 0.0, cost=0.0, bound=0.0))
    return walk


def _with_walk(run: TreeRun, walk: Walk) -> TreeRun:
    legs = tuple(walk.task.leg(u, v) for u, v in pairwise(walk.stops))
    return replace(run, links=legs, cost=walk.cost, cover_times=tuple(walk.cover_times))


def _with_program(run: TreeRun, relaxation: Relaxation, factor: float) -> TreeRun:
    return replace(
        run,
        lower_bound=relaxation.bound,
        expected_factor=factor,
        tree=relaxation.tree,
        fractional=relaxation.levels,
        lp_value=relaxation.value,
        tree_duals=relaxation.duals(),
        notes=(_TREE_NOTE.format(relaxation.tree.stretch),),
    )


def claim(run: TreeRun) -> Claim:
    return Claim(run.links, run.cost, run.tree_duals or run.soonest)
