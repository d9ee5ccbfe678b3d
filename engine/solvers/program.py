"""A linear program that grows by rows and columns."""

from collections.abc import Callable, Sequence
from math import fsum, inf
from typing import Any

import numpy as np

from engine.basics.arrays import Floats, Ints
from engine.basics.late import sparse
from engine.solvers import highs

_SCALE = 1e4  # HiGHS's tolerances are absolute, so a typical solution is scaled to cost about this much.
_DEAREST = 1e10  # What costs a million times that is never bought, and a higher cost would upset HiGHS.


class Unsolved(Exception):
    """HiGHS gave no optimum, for a reason other than time."""


class Program:
    """Minimises cost . x over 0 <= x <= most, subject to rows of the forms >= and =."""

    def __init__(self) -> None:
        self.cost, self.most, self.whole = np.zeros(0), np.zeros(0), np.zeros(0, dtype=bool)
        self._rows: dict[bool, list[tuple[Ints, Floats, float]]] = {False: [], True: []}
        self.deadline, self.typical = inf, 0.0
        self.duals = np.zeros(0)  # Of the >= rows, after solving the relaxation.

    def variables(self, cost: Floats, most: Floats | float = 1.0, whole: bool = True) -> Ints:
        first = len(self.cost)
        self.cost = np.append(self.cost, cost)
        self.most = np.append(self.most, np.broadcast_to(most, len(cost)))
        self.whole = np.append(self.whole, np.full(len(cost), whole))
        return np.arange(first, len(self.cost))

    def at_least(
        self, columns: Ints | Sequence[int], factors: Floats | Sequence[float] | float, bound: float
    ) -> int:
        """Gives the row's place in `duals`."""
        self._add(False, columns, factors, bound)
        return len(self._rows[False]) - 1

    def at_most(
        self, columns: Ints | Sequence[int], factors: Floats | Sequence[float] | float, bound: float
    ) -> int:
        return self.at_least(columns, -np.asarray(factors, dtype=np.float64), -bound)

    def equal(
        self, columns: Ints | Sequence[int], factors: Floats | Sequence[float] | float, bound: float
    ) -> None:
        self._add(True, columns, factors, bound)

    def each_at_most(self, lesser: Ints, greater: Ints) -> None:
        signs = np.array([-1.0, 1.0])
        self._rows[False] += [(pair, signs, 0.0) for pair in np.column_stack([lesser, greater])]

    def proved(self) -> float:
        """A lower bound from the duals of the last relaxation. A huge dual may cancel, so all is added at once."""
        rows, y = self._rows[False], np.maximum(self.duals, 0.0)
        paid = self._matrix(rows).multiply(y[:, None]).tocsc()
        terms = (y * [row[2] for row in rows]).tolist()
        for column in np.flatnonzero(self.most).tolist():
            excess = np.append(paid.data[paid.indptr[column] : paid.indptr[column + 1]], -self.cost[column])
            if fsum(excess) > 0:
                terms += (-self.most[column] * excess).tolist()
        return fsum(terms)

    def solve_closely(self, solve: Callable[[], Floats]) -> Floats:
        """HiGHS resolves costs only near the scale that it is given, so this follows the value down."""
        self.typical = float(self.cost.max(initial=0.0))
        while True:
            values = solve()
            value = float(self.cost @ values)
            # A value of 0 is believed only if every cost above 0 could be told from nothing.
            scale = value or float(self.cost[self.cost > 0].min(initial=self.typical))
            if scale >= self.typical / 100:
                return values
            self.typical = scale

    def solve(self, whole: bool) -> Floats:
        scale = _SCALE / (self.typical or float(np.abs(self.cost).max(initial=0.0)) or 1.0)
        problem = {
            "c": np.clip(self.cost * scale, None, _DEAREST),
            "bounds": np.column_stack([0 * self.whole, self.most]),
        }
        for equal, sign, (left, right) in ((False, -1, ("A_ub", "b_ub")), (True, 1, ("A_eq", "b_eq"))):
            if rows := self._rows[equal]:
                problem |= {left: sign * self._matrix(rows), right: sign * np.array([row[2] for row in rows])}
        status, values, duals = highs.call(
            problem | ({"integrality": self.whole * 1} if whole else {}), self.deadline
        )
        if status != 0 or values is None:
            raise Unsolved
        if not whole and duals is not None:
            self.duals = -duals / scale
        return np.where(self.whole & whole, np.round(values), np.maximum(values, 0.0))

    def _add(self, equal: bool, columns: Any, factors: Any, bound: float) -> None:
        indices = np.asarray(columns, dtype=np.intp)
        self._rows[equal].append(
            (indices, np.broadcast_to(np.asarray(factors, np.float64), indices.shape), bound)
        )

    def _matrix(self, rows: list[tuple[Ints, Floats, float]]) -> Any:
        columns, factors = np.concatenate([row[0] for row in rows]), np.concatenate([row[1] for row in rows])
        owners = np.repeat(np.arange(len(rows)), [len(row[0]) for row in rows])
        return sparse.csr_matrix((factors, (owners, columns)), shape=(len(rows), len(self.cost)))
