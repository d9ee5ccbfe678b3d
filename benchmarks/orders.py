"""The problems of orders, at ordinary sizes and at their limits: python -m benchmarks.orders

The peers are the plainest programs for the same answer, which record nothing and prove no bound. For the
configuration LP, the peer is HiGHS's simplex method on the same program.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from random import Random
from typing import Any
from unittest.mock import patch

from scipy.optimize import linprog

import moatlab
from benchmarks.timing import report, seconds
from engine.solvers import highs


def instance(problem: str, n: int, m: int, largest: int, **params: Any) -> moatlab.Instance:
    rng, ids = Random(1), [str(vertex + 1) for vertex in range(n)]
    groups = [rng.sample(ids, rng.randint(2, largest)) for _ in range(m)]
    groups[0] = sorted({*groups[0], *(name for name in ids if not any(name in group for group in groups))})
    needs = [rng.randint(1, len(group)) for group in groups]
    points = [(rng.random(), rng.random()) for _ in ids]
    return moatlab.from_points(points, problem, groups=groups, needs=needs, **params)


def solved(given: moatlab.Instance) -> moatlab.Run:
    run = moatlab.solve(replace(given))
    assert run.certified
    return run


def demands(given: moatlab.Instance) -> list[tuple[set[str], float]]:
    return list(zip(map(set, given.params["groups"]), given.params["needs"], strict=True))


def simplex(given: moatlab.Instance) -> Callable[[], object]:
    with patch.object(highs, "call", wraps=highs.call) as call:
        solved(given)
    return partial(linprog, **call.call_args.args[0] | {"method": "highs-ds"})


def plain_ranking(given: moatlab.Instance) -> None:
    waiting, unchosen = demands(given), list(given.ids)
    while waiting:
        best = max(unchosen, key=lambda name: sum(1 / need for group, need in waiting if name in group))
        unchosen.remove(best)
        waiting = [(group, need - (best in group)) for group, need in waiting if need > (best in group)]


def plain_tree(waiting: list[tuple[set[str], float]], untested: frozenset[str]) -> float:
    """The expected cost, for fair coins that each take 1."""
    if not any(len(group & untested) >= need for group, need in waiting):
        return len(waiting) * len(untested)
    best = max(sorted(untested), key=lambda name: sum(1 / need for group, need in waiting if name in group))
    after_yes = [(group, need - (best in group)) for group, need in waiting if need > (best in group)]
    return (
        len(waiting) + (plain_tree(after_yes, untested - {best}) + plain_tree(waiting, untested - {best})) / 2
    )


def compare(title: str, given: moatlab.Instance, name: str, peer: Callable[[], object]) -> None:
    title = f"{title}, {given.n:,} vertices and {len(given.params['groups'])} groups"
    report(title, seconds(partial(solved, given), 1, warm=False), name, seconds(peer, 1, warm=False))


if __name__ == "__main__":
    solved(instance("min-sum-set-cover", 4, 2, 2))  # Loads SciPy.
    for n, m in ((15, 10), (20, 15)):
        each = instance("min-sum-set-cover", n, m, 6)
        compare("Min-sum set cover by rounding", each, "HiGHS's simplex method, the LP alone", simplex(each))
    for n, m in ((100, 50), (1000, 500)):
        each = instance("submodular-ranking", n, m, 10)
        compare("Submodular ranking", each, "A plain greedy loop", partial(plain_ranking, each))
    for n, m in ((12, 8), (14, 30)):
        each = instance("stochastic-ranking", n, m, 7)
        tree = partial(plain_tree, demands(each), frozenset(each.ids))
        compare("Stochastic ranking", each, "A plain recursion, in floats", tree)
