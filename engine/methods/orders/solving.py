"""From an instance to its run."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from math import fsum

import numpy as np

from engine.basics.progress import Progress, reporting_to
from engine.instances.instance import Instance
from engine.methods.orders import events as e
from engine.methods.orders.algorithm import adaptive, alpha_points, ranking
from engine.methods.orders.algorithm.relaxation import relax
from engine.methods.orders.algorithm.stretching import stretch
from engine.methods.orders.coins import Node
from engine.methods.orders.definition import Claim, Policy
from engine.methods.orders.limits import require_within_limits
from engine.methods.orders.pieces import Schedule, cover_times, in_a_row
from engine.methods.orders.problem import OrderProblem
from engine.methods.orders.run import OrderRun
from engine.runs.events import Finished
from engine.runs.groups import require_members

_STAND_IN = (
    "HiGHS solves a compact form of the configuration LP, in place of the thesis's ellipsoid method. "
    "Its value is the same, and so is the factor."
)


def solve(problem: OrderProblem, instance: Instance, progress: Progress) -> OrderRun:
    require_members(instance)
    run = OrderRun(problem, instance, problem.case(instance), ())
    require_within_limits(run)
    if problem.definition.solution == "policy":
        run = _by_tests(run, progress)
    elif problem.solves_lp(instance):
        with reporting_to(lambda _: progress(0.0)):  # HiGHS does not say how far it is.
            run = _by_stretching(run)
        run = _running(run) if problem.definition.solution == "schedule" else _by_pins(run)
    else:
        run = _by_scores(run, progress)
    events = e.Began(cost=0.0, bound=0.0), *run.events, Finished()
    return replace(run, events=events, lower_bound=min(run.lower_bound, run.cost))


def harmonic(k: int) -> float:
    return fsum(1 / each for each in range(1, k + 1))


def _by_scores(run: OrderRun, progress: Progress) -> OrderRun:
    coverage, steps = ranking.Coverage(run.reach, run.groups, run.needs), []
    for step in ranking.rank(coverage, run.is_naive):
        steps.append(step)
        progress(1 - float(coverage.lacking.sum()) / sum(run.needs))
    floor = tuple(map(float, ranking.envelope(steps)))
    guarantee = None if run.is_naive else 4 * harmonic(max(run.needs, default=1))
    run = replace(run, events=tuple(steps), order=tuple(step.vertex for step in steps), floor=floor)
    return replace(run, cost=steps[-1].cost if steps else 0.0, lower_bound=fsum(floor), guarantee=guarantee)


def _by_stretching(run: OrderRun) -> OrderRun:
    if not run.groups:
        return run
    row = {vertex: place for place, vertex in enumerate(run.members)}
    relaxation = relax(len(row), [[row[vertex] for vertex in group] for group in run.groups], run.needs)
    steps = [*stretch(relaxation, run.members, run.groups, run.needs)]
    events = e.Relaxed(cost=0.0, bound=relaxation.value), *steps
    run = replace(run, events=events, relaxation=relaxation, schedule=steps[-1].pieces)
    return replace(run, lower_bound=relaxation.value, notes=(_STAND_IN,))


def _running(run: OrderRun) -> OrderRun:
    """The vertices that are in no group run last."""
    times = [*cover_times(run.schedule, run.groups, run.needs)]
    events = *run.events, *_pieces_run(run.schedule, times, run.lower_bound)
    idle = [(vertex, Fraction(1)) for vertex in sorted({*range(run.instance.n)} - {*run.members})]
    schedule = in_a_row([*((piece.vertex, piece.length) for piece in run.schedule), *idle])
    return replace(run, events=events, schedule=schedule, cost=float(sum(times)), guarantee=2.0)


def _pieces_run(schedule: Schedule, times: list[Fraction], bound: float) -> Iterator[e.Ran]:
    for piece in (piece for piece in schedule if piece.start < max(times)):
        covered = tuple(group for group, time in enumerate(times) if piece.start < time <= piece.end)
        yield e.Ran(piece, covered, cost=float(sum(min(time, piece.end) for time in times)), bound=bound)


def _by_pins(run: OrderRun) -> OrderRun:
    run = replace(run, expected_factor=alpha_points.FACTOR)
    if not run.groups:
        return run
    *pins, by_time = alpha_points.pin(run.schedule, run.instance.params.get("seed", 0), run.lower_bound)
    assert isinstance(by_time, e.Sorted)
    steps = [
        *ranking.place(ranking.Coverage(run.reach, run.groups, run.needs), by_time.order, run.lower_bound)
    ]
    order = tuple(step.vertex for step in steps)
    return replace(run, events=(*run.events, *pins, by_time, *steps), order=order, cost=steps[-1].cost)


def _by_tests(run: OrderRun, progress: Progress) -> OrderRun:
    root = adaptive.grow(run.coins, progress)
    cost, floor = adaptive.expected_cost(root), tuple(adaptive.lines(root, run.coins).tolist())
    events = (
        *adaptive.branch(root, run.coins, run.instance.params.get("seed", 0)),
        e.Averaged(cost=cost, bound=0.0),
        e.Bounded(cost=cost, bound=fsum(floor)),
    )
    run = replace(run, events=events, policy=root, floor=floor, expected_factor=run.coins.factor)
    return replace(run, cost=cost, lower_bound=fsum(floor))


def claim(run: OrderRun) -> Claim:
    if run.problem.definition.solution == "policy":
        slopes = [node.slope for node in run.policy.walk() if node.children] if run.policy else []
        return Claim(cost=run.cost, policy=_plain(run.policy), slopes=np.array(slopes, dtype=np.float64))
    if not run.problem.solves_lp(run.instance):
        return Claim(cost=run.cost, order=run.order, slopes=np.array([step.slope for step in run.choices]))
    pieces = tuple((piece.vertex, *piece.length.as_integer_ratio()) for piece in run.schedule)
    worths, prices = (run.relaxation.worths, run.relaxation.prices) if run.relaxation else (None, None)
    return Claim(cost=run.cost, order=run.order, schedule=pieces, worths=worths, prices=prices)


def _plain(node: Node | None) -> Policy:
    return None if node is None or node.vertex is None else (node.vertex, _plain(node.yes), _plain(node.no))
