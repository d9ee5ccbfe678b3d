"""Latency cover by a fractional tree for each budget (Algorithm 6).

The factor. Let L = 3 + ln g, and call a level of budget B good for a group if it has y ≥ 1/2. The group's flow is then
large enough for the argument in `rounding`, so ⌈6L⌉ samples all miss it with probability at most e⁻³. The tour is on
average at most 8⌈6L⌉B < 51LB long, so by Markov's inequality it is rejected with probability below 0.27. A good level
thus fails with probability below 1/3. Each level adds at most 192LB to the walk, so a group whose first good budget is
B waits on average at most 192L(2B + Σ (2/3)ⁱ B) = 768LB. The program charges it at least (B − first budget) / 4, and no
walk covers it before the first budget. So those B add up to at most 4 LP + optimum ≤ (4D + 1) optimum.
"""

from collections.abc import Iterator
from itertools import count
from math import ceil, log
from random import Random

from engine.basics.progress import heartbeat
from engine.methods.trees import events as e
from engine.methods.trees.algorithm.backbone import Backbone
from engine.methods.trees.algorithm.relaxation import Relaxation
from engine.methods.trees.algorithm.rounding import Rounding
from engine.methods.trees.algorithm.walk import Walk
from engine.runs.events import Reckoned
from engine.solvers.program import Unsolved

THRESHOLD = 1 / 4
_HOPELESS = 200  # Repeats of the last level, at which every group has y = 1 if the program was solved.


def sample_count(largest_group: int) -> int:
    return ceil(6 * (3 + log(largest_group)))


def longest_tour(largest_group: int) -> float:
    """In budgets."""
    return 192 * (3 + log(largest_group))


def expected_factor(stretch: float, largest_group: int) -> float:
    return 4 * longest_tour(largest_group) * (4 * stretch + 1)


def budgets_for(tree: Backbone, first: float) -> list[float]:
    """They double until the whole tree fits. If it costs nothing, none is needed."""
    weight = tree.weight(tree.edges)
    budgets = [first] if weight else []
    while budgets and budgets[-1] < weight:
        budgets.append(2 * budgets[-1])
    return budgets


def by_levels(relaxation: Relaxation, walk: Walk, rng: Random) -> Iterator[Reckoned]:
    yield e.Spanned(cost=0.0, bound=0.0)
    yield from relaxation.solve()
    last = len(relaxation.budgets) - 1
    for turn in count():
        if not walk.uncovered:
            return
        if turn > last + _HOPELESS:
            raise Unsolved
        yield e.LevelBegan(min(turn, last), turn > last, cost=walk.cost, bound=relaxation.bound)
        yield from _round_level(relaxation, min(turn, last), walk, rng)


def _round_level(relaxation: Relaxation, level: int, walk: Walk, rng: Random) -> Iterator[Reckoned]:
    task, tree, cost, bound = relaxation.task, relaxation.tree, walk.cost, relaxation.bound
    rounding = Rounding(task, tree, relaxation.levels[level].x, THRESHOLD)
    if not (rounding.fixed or rounding.open):
        return
    taken = set(rounding.fixed)
    yield e.Fixed(rounding.fixed, cost=cost, bound=bound)
    if flows := rounding.flows(walk.uncovered):
        yield e.Routed(flows, cost=cost, bound=bound)
    for number in range(1, sample_count(task.largest_group) + 1):
        heartbeat()
        drawn, missed = rounding.sample(rng)
        if new := tuple(edge for edge in drawn if edge not in taken):
            taken.update(new)
            yield e.Sampled(number, drawn, missed, new, cost=cost, bound=bound)
    length, limit = 2 * tree.weight(taken), longest_tour(task.largest_group) * relaxation.budgets[level]
    if length > limit:
        yield e.Rejected(length, limit, cost=cost, bound=bound)
    else:
        stops = walk.go_where_useful(edge for edge in tree.edges if edge in taken)
        yield e.Toured(stops, walk.clock, length, cost=walk.cost, bound=bound)
