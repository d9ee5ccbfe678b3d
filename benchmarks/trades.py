"""Path trading with 100 vertices and 8 crossings: python -m benchmarks.trades

The peer is HiGHS on the integer program, which is given the crossings' costs, and finds one trade but no frontier.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import isclose
from random import Random

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

import moatlab
from benchmarks.timing import report, seconds
from engine.editing.configure import configure
from engine.editing.generate import random_instance
from engine.instances.instance import Edges
from engine.methods.trades.run import TradeRun


def instance_with(requests: int, draw: Callable[[Random], float]) -> moatlab.Instance:
    """`draw` gives each length and each amount."""
    rng, base = Random(1), random_instance("path-trading", "uniform", 100, 1)
    edges = Edges.of((u, v, cost and draw(rng)) for u, v, cost in base.listed.rows())
    rows = [(*map(rng.choice, rng.sample(base.params["groups"], 2)), draw(rng)) for _ in range(requests)]
    return configure(replace(base, edges=edges), None, {"requests": rows})


def solved(instance: moatlab.Instance) -> TradeRun:
    run = moatlab.solve(replace(instance))
    assert isinstance(run, TradeRun) and run.certified
    return run


def check_with_highs(run: TradeRun) -> None:
    offers = [
        (request, *each.costs)
        for request, done in enumerate(run.rounds)
        for each in (*done.kept, *done.dropped)
    ]
    requests, first, second = np.array(offers).T
    one_each = LinearConstraint(requests == np.arange(len(run.rounds))[:, None], 1, 1)
    nobody_loses = LinearConstraint(np.array([first, second]), ub=run.hot_potato)
    best = milp(
        first + second,
        constraints=[one_each, nobody_loses],
        integrality=np.ones(len(offers)),
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0},
    )
    assert isclose(best.fun, run.cost, rel_tol=1e-6)


if __name__ == "__main__":
    cases: list[tuple[int, str, Callable[[Random], float]]] = [
        (100, "whole numbers to 100", lambda rng: rng.randint(1, 100)),
        (50, "numbers of 15 digits", lambda rng: 10 * rng.random()),
        (100, "numbers of 15 digits", lambda rng: 10 * rng.random()),
    ]
    for requests, numbers, draw in cases:
        instance = instance_with(requests, draw)
        run = solved(instance)
        ours = seconds(partial(solved, instance), repeats=1, warm=False)
        title = f"Path trading, 100 vertices, {requests} requests, {numbers}: {len(run.pareto):,} points"
        report(title, ours, "HiGHS, one trade", seconds(partial(check_with_highs, run), repeats=3))
