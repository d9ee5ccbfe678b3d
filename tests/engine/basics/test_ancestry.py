"""Sums along a forest agree with walking up from each node."""

import numpy as np
import pytest

from engine.basics.ancestry import earlier_siblings, sums_above, sums_below


@pytest.mark.parametrize(("n", "reach"), [(0, 1), (1, 1), (70, 1), (70, 3), (70, 70)])
def test_on_paths_bushes_and_nothing(n, reach):
    rng = np.random.default_rng(n + reach)
    parent, values = np.minimum(np.arange(n) + rng.integers(1, reach + 1, n), n), rng.integers(-9, 9, n)
    below, above = [0] * n, [0] * n
    for node in range(n):
        ancestor = node
        while ancestor < n:
            below[ancestor] += values[node]
            above[node] += values[ancestor]
            ancestor = parent[ancestor]
    assert sums_below(parent, values).tolist() == below and sums_above(parent, values).tolist() == above
    earlier = [values[:node][parent[:node] == parent[node]].sum() for node in range(n)]
    assert earlier_siblings(parent, values).tolist() == earlier
