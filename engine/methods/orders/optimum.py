"""The true optimum: of orders and policies by dynamic programming, and of schedules by an integer program."""

from collections.abc import Iterator
from math import isclose

import numpy as np

from engine.basics.arrays import Ints
from engine.basics.errors import InputError
from engine.basics.progress import heartbeat
from engine.methods.orders.algorithm.relaxation import simplified
from engine.methods.orders.coins import Coins
from engine.methods.orders.run import OrderRun
from engine.runs.run import Exact
from engine.solvers.program import Program

MOST_ORDERED, MOST_SCHEDULED_GROUPS = 22, 15


def optimum(run: OrderRun, deadline: float) -> Iterator[Exact]:
    solution = run.problem.definition.solution
    relaxed = run.lower_bound if run.problem.solves_lp(run.instance) else None
    yield Exact(relaxed, None)
    order = run.order
    if run.meets_bound:
        best = run.cost
    elif solution == "order":
        best, order = _best_order(run)
    else:
        best = _best_schedule(run, deadline) if solution == "schedule" else _best_policy(run.coins)
    if isclose(best, run.cost, rel_tol=1e-12):
        best, order = run.cost, run.order
    elif isclose(best, run.lower_bound, rel_tol=1e-12):
        best = max(best, run.lower_bound)
    yield Exact(best if solution == "policy" else relaxed, best, vertices=order)


def _best_order(run: OrderRun) -> tuple[float, tuple[int, ...]]:
    """What is still to pay depends only on the set of vertices chosen so far, which is the bits of a number."""
    useful = np.flatnonzero(run.reach[:, run.members].any(axis=1)).tolist()
    if len(useful) > MOST_ORDERED:
        raise InputError(
            f"It is sought among at most {MOST_ORDERED} vertices that help some group, and here {len(useful):,} do."
        )
    size, reached = np.zeros(1, dtype=np.int8), np.zeros(1, dtype=np.int32)
    for vertex in useful:
        within = sum(1 << bit for bit, other in enumerate(useful) if run.reach[vertex, other])
        size, reached = np.append(size, size + 1), np.append(reached, reached | within)
    left = np.zeros(len(size), dtype=np.int32)
    for members, need in zip(run.groups, run.needs, strict=True):
        heartbeat()
        left += size[reached & sum(1 << useful.index(vertex) for vertex in members)] < need

    to_pay = np.zeros(len(size), dtype=np.int32)
    for chosen in reversed(range(len(useful))):
        heartbeat()
        sets = np.flatnonzero((size == chosen) & (left > 0))
        to_pay[sets] = least = np.full(len(sets), 2**30)  # So that choosing a vertex again is never best.
        for bit in range(len(useful)):
            least = np.minimum(least, to_pay[sets | 1 << bit])
        to_pay[sets] = left[sets] + least

    state, order = 0, []
    while left[state]:
        unchosen = (bit for bit in range(len(useful)) if not state >> bit & 1)
        _, bit = min((to_pay[state | 1 << bit], bit) for bit in unchosen)
        state |= 1 << bit
        order.append(useful[bit])
    return float(to_pay[0]), tuple(order)


def _best_schedule(run: OrderRun, deadline: float) -> float:
    """The j-th cover time is all that has run by then, and by then j groups must have their needs."""
    m, row = len(run.groups), {vertex: place for place, vertex in enumerate(run.members)}
    if m > MOST_SCHEDULED_GROUPS:
        raise InputError(f"It is sought for at most {MOST_SCHEDULED_GROUPS} groups, and here are {m:,}.")
    program = Program()
    program.deadline, program.typical = deadline, run.cost
    has_run = program.variables(np.ones(m * len(row)), whole=False).reshape(m, -1)
    covered = program.variables(np.zeros(m * m)).reshape(m, m)
    for each in (has_run, covered):
        program.each_at_most(each[:-1].ravel(), each[1:].ravel())
    for j in range(m):
        program.equal(covered[j], 1, j + 1)
        for group, (members, need) in enumerate(zip(run.groups, run.needs, strict=True)):
            columns = [*has_run[j, [row[vertex] for vertex in members]], covered[j, group]]
            program.at_least(columns, [1] * len(members) + [-need], 0)
    # An integer program's values are only roughly feasible, so its choice of groups is solved again as an LP.
    program.most[covered] = program.solve(whole=True)[covered]
    return simplified(float(program.cost @ program.solve(whole=False)))


def _best_policy(coins: Coins) -> float:
    """A state has a digit in base 3 for each vertex: untested, yes or no. Each test costs its duration for each
    unfinished function, so testing on to the end charges those that never finish the total duration.
    """
    members = coins.members

    def counted(digits: set[int], among: tuple[int, ...] | list[int]) -> Ints:
        """For each state, how many of these vertices have one of those digits."""
        heartbeat()
        counts = np.zeros(1, dtype=np.int8)
        for vertex in members:
            counts = np.concatenate([counts + (vertex in among and digit in digits) for digit in range(3)])
        return counts.astype(np.int8)

    left = np.zeros(3 ** len(members), dtype=np.int16)
    for group, among in enumerate(coins.groups):
        is_short = counted({1}, among) < coins.wanted(group)
        left += is_short & (counted({2}, among) == 0) if coins.filters else is_short
    left, tested = np.minimum(left, 1) if coins.last else left, counted({1, 2}, members)

    to_pay = left * float(coins.total - sum(coins.durations[vertex] for vertex in members))
    for many in reversed(range(len(members))):
        states = np.flatnonzero((tested == many) & (left > 0))
        to_pay[states] = np.inf
        for place, vertex in enumerate(members):
            heartbeat()
            digit = 3**place
            own = states[states // digit % 3 == 0]
            if_yes, if_no = (float(coins.chance(vertex, yes)) for yes in (True, False))
            after = if_yes * to_pay[own + digit] + if_no * to_pay[own + 2 * digit]
            to_pay[own] = np.minimum(to_pay[own], left[own] * float(coins.durations[vertex]) + after)
    return float(to_pay[0])
