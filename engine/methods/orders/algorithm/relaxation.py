"""The configuration LP (van der Zwaan, §4.2.1).

A configuration of a group gives each member a slot of its own. The thesis has a variable for each, and solves the
program by the ellipsoid method. But the configurations that cover a group in slot C are the whole points of a flow
polytope, so a weight and the members' shares of the slots, for each C, can stand for them all.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import inf, isclose

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.late import sparse
from engine.solvers import highs
from engine.solvers.program import Unsolved

_FINEST = 10**6  # The largest denominator that can be read from HiGHS's numbers.
# So many variables take about a second, which is less than it takes to start a process that can be cancelled.
_MOST_SOLVED_HERE, _PATIENCE = 14_000, 2.0


@dataclass(frozen=True, eq=False)
class Relaxation:
    value: float
    x: tuple[tuple[Fraction, ...], ...]  # For each vertex, how much of it runs in each slot.
    weights: tuple[tuple[Fraction, ...], ...]  # For each group, how much of it is covered in each slot.
    worths: Floats  # The duals: one for each group,
    prices: Floats  # and a row for each membership, group by group, with a price for each slot.


class _Rows:
    def __init__(self) -> None:
        self.columns: list[Ints] = []
        self.factors: list[Floats] = []
        self.limits: list[float] = []

    def add(self, summed: Ints, limit: float = 0.0, less: int = 0, times: float = 0.0) -> int:
        """Holds the sum of some variables, less a multiple of another, against the limit. Gives the row's place."""
        self.columns.append(np.append(summed, less))
        self.factors.append(np.append(np.ones(np.size(summed)), -times))
        self.limits.append(limit)
        return len(self.limits) - 1

    def matrix(self, width: int) -> object:
        rows = np.repeat(np.arange(len(self.limits)), [len(each) for each in self.columns])
        entries = np.concatenate(self.factors), (rows, np.concatenate(self.columns))
        return sparse.csr_matrix(entries, shape=(len(self.limits), width))


def relax(n: int, groups: Sequence[Sequence[int]], needs: Sequence[int]) -> Relaxation:
    """Each of the n vertices must be in some group."""
    at_most, equal, costs = _Rows(), _Rows(), [0.0] * (n * n)
    x = np.arange(n * n).reshape(n, n)
    for each in range(n):
        at_most.add(x[each], 1)
        at_most.add(x[:, each], 1)

    weights, covered, linked = [], [], []
    for members, need in zip(groups, needs, strict=True):
        weight, shares = {}, []
        for time in cover_slots(n, len(members), need):
            y = weight[time] = len(costs)
            share = y + 1 + np.arange(len(members) * n).reshape(-1, n)
            costs += [time] + [0.0] * share.size
            shares.append(share)
            for member in share:
                equal.add(member, less=y, times=1)
            for slot in range(n):
                (equal if slot == time - 1 else at_most).add(share[:, slot], less=y, times=1)
            equal.add(share[:, : time - 1], less=y, times=need - 1)
        weights.append(weight)
        covered.append(at_most.add(np.array([*weight.values()]), -1))
        at_most.factors[-1] *= -1  # The weights add up to at least 1.
        by_member = zip(members, np.stack(shares, axis=2), strict=True)
        linked += [[at_most.add(own[t], less=x[v, t], times=1) for t in range(n)] for v, own in by_member]

    program = {"c": costs, "A_ub": at_most.matrix(len(costs)), "b_ub": at_most.limits}
    program |= {"A_eq": equal.matrix(len(costs)), "b_eq": equal.limits}
    # On this program the interior-point method is several times faster than the simplex method.
    quick = _PATIENCE if len(costs) <= _MOST_SOLVED_HERE else 0.0
    status, values, duals = highs.call(program | {"method": "highs-ipm"}, inf, quick)
    if status != 0 or values is None or duals is None:
        raise Unsolved
    by_slot = ([values[weight[t]] if t in weight else 0.0 for t in range(1, n + 1)] for weight in weights)
    return Relaxation(
        simplified(float(values @ costs)),
        (*map(_shares, values[x]),),
        (*map(_shares, by_slot),),
        -duals[covered],
        -duals[linked],
    )


def cover_slots(n: int, size: int, need: int) -> range:
    """The other members must fit in afterwards."""
    return range(need, n - (size - need) + 1)


def simplified(value: float) -> float:
    """Such as 8.5 for 8.499999999999998."""
    simple = float(Fraction(value).limit_denominator(10**4))
    return simple if isclose(simple, value, rel_tol=1e-11) else value


def _shares(values: Sequence[float] | Floats) -> tuple[Fraction, ...]:
    """As fractions that add up to exactly 1, since a group is not covered while it lacks even a rounding error."""
    shares = [Fraction(max(value, 0.0)).limit_denominator(_FINEST) for value in values]
    total = sum(shares)
    return tuple(share / total for share in shares)
