"""Covering Steiner tree (Algorithm 5), which here samples until every group is covered."""

from collections.abc import Iterator
from itertools import count
from math import log
from random import Random

from engine.basics.progress import heartbeat
from engine.methods.trees import events as e
from engine.methods.trees.algorithm.relaxation import Relaxation
from engine.methods.trees.algorithm.rounding import Rounding
from engine.runs.events import Reckoned
from engine.solvers.program import Unsolved

THRESHOLD = 1 / 2
_HOPELESS = 10_000  # Samples. If the program was solved, needing more has a chance below 10⁻²⁰⁰.


def expected_samples(largest_group: int, groups: int) -> float:
    """At most. After t samples some group is uncovered with probability at most min(1, m exp(−t / c)); sum over t."""
    return 1 + 2 * (3 + log(largest_group)) * (1 + log(max(groups, 1)))


def expected_factor(stretch: float, largest_group: int, groups: int) -> float:
    """The fixed edges cost at most twice their part of the LP, and so on average does each sample of the rest."""
    return 2 * stretch * expected_samples(largest_group, groups)


def covering_tree(relaxation: Relaxation, rng: Random) -> Iterator[Reckoned]:
    task, tree = relaxation.task, relaxation.tree
    yield e.Spanned(cost=0.0, bound=0.0)
    yield from relaxation.solve()
    bound, rounding = relaxation.bound, Rounding(task, tree, relaxation.levels[0].x, THRESHOLD)
    bought = list(rounding.fixed)
    yield e.Fixed(rounding.fixed, cost=tree.weight(bought), bound=bound)
    if uncovered := task.uncovered([tree.root, *bought]):
        yield e.Routed(rounding.flows(uncovered), cost=tree.weight(bought), bound=bound)
    for number in count(1):
        heartbeat()
        if not task.uncovered([tree.root, *bought]):
            return
        if number > _HOPELESS:
            raise Unsolved
        drawn, missed = rounding.sample(rng)
        new = tuple(edge for edge in drawn if edge not in bought)
        bought += new
        yield e.Sampled(number, drawn, missed, new, cost=tree.weight(bought), bound=bound)
