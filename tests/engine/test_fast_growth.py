"""The near-linear growth, deletion and search of all pairs agree with the textbook ones."""

from dataclasses import astuple, replace
from random import Random

import numpy as np
import pytest

import moatlab
from engine.family import Family
from engine.instance import Edges
from engine.loads import Loads, pairs_above
from engine.moats import candidates, deletion, growth
from engine.problems import all_problems, problem_of
from tests.support.build import random_params, small_instance

ONE_PHASE = [name for name, problem in all_problems().items() if not problem.phased]


def outcome(instance, fast):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(growth, "MOST_VERTICES_SCANNED", 1 if fast else 10**9)
        patch.setattr(candidates, "_NEIGHBOURS", 1)  # So that pairs are missing at first.
        if not fast:
            patch.setattr(deletion, "_test_tallies", deletion._test_sides)
        try:
            return moatlab.solve(instance)
        except moatlab.Infeasible as error:
            return error.run


def flat(value):
    return [leaf for part in value for leaf in flat(part)] if isinstance(value, tuple) else [value]


def tie_free(problem, seed):
    rng, n = Random(seed), 36
    ids = [str(v + 1) for v in range(n)]
    params = random_params(problem, ids, rng)
    for name in ("penalty", "opening_cost"):
        if name in params:
            params[name] = [rng.choice([name != "penalty", 1, 1]) * 2 * rng.random() for _ in ids]
    params |= {"root": 1} if problem.startswith("prize") else {}
    instance = moatlab.from_points([(9 * rng.random(), 9 * rng.random()) for _ in ids], problem, **params)
    if seed % 2:
        return instance
    return replace(
        instance, edges=Edges.of((rng.randrange(n), rng.randrange(n), rng.random()) for _ in range(4 * n))
    )


@pytest.mark.parametrize("problem", ONE_PHASE)
def test_without_ties_the_events_are_the_same(problem):
    for seed in range(24):
        instance = tie_free(problem, seed)
        textbook, fast = outcome(instance, False), outcome(instance, True)
        assert [type(event) for event in fast.events] == [type(event) for event in textbook.events]
        for ours, theirs in zip(fast.events, textbook.events, strict=True):
            assert flat(astuple(ours)) == pytest.approx(flat(astuple(theirs)), abs=1e-9)


@pytest.mark.parametrize("problem", ONE_PHASE)
def test_with_ties_the_fast_run_is_repeatable_and_certified(problem):
    for seed in range(80):
        instance = small_instance(problem, seed)
        try:
            textbook = outcome(instance, False)
        except moatlab.InputError:
            continue
        run = outcome(instance, True)
        assert run.certified == textbook.certified and run.events == outcome(instance, True).events


def layout(kind, n):
    rng = np.random.default_rng(n)
    xy = rng.random((n, 2))
    return {
        "uniform": xy,
        "clustered": xy[rng.integers(0, 5, n)] + rng.normal(0, 0.002, (n, 2)),
        "collinear": xy[:, :1] * (1, 2),
        "gridded": np.array([divmod(v, 17) for v in range(n)]),
        "repeated": xy[rng.integers(0, 9, n)],
        "circle": np.column_stack([np.cos(9 * xy[:, 0]), np.sin(9 * xy[:, 0])]),
    }[kind]


@pytest.mark.parametrize("metric", ["l2", "l1", "linf"])
@pytest.mark.parametrize("kind", ["uniform", "clustered", "collinear", "gridded", "repeated", "circle"])
def test_the_search_finds_exactly_the_pairs_that_a_full_table_does(kind, metric):
    instance = moatlab.from_points(layout(kind, 300), "matching", metric=metric)
    run, everyone = moatlab.solve(instance), np.arange(300)
    assert run.certified
    for stretch in (1.0, 1.3):
        sets = [replace(moat, y=stretch * moat.y) for moat in run.phases[0].family.sets]
        excess = Family(sets, 300).loads() - instance.lengths(everyone[:, None], everyone[None, :])
        loads = Loads(300, *zip(*((moat.children, moat.own, moat.y) for moat in sets), strict=True))
        found = {
            frozenset(pair)
            for u, v in pairs_above(instance, loads, noise=1e-9)
            for pair in zip(u, v, strict=True)
        }
        assert found == {frozenset(pair) for pair in np.argwhere(excess > 1e-9)}
        assert bool(found) == (stretch > 1)


def test_a_forests_function_is_one_exactly_for_sets_that_split_a_group():
    groups = [["1", "2", "3"], ["3", "4"], ["5", "6"]]
    instance = moatlab.from_points([(v, 0) for v in range(7)], "steiner-forest", groups=groups)
    h = problem_of(instance).function(instance)
    for mask in range(1, 128):
        inside = {str(v + 1) for v in range(7) if mask >> v & 1}
        assert h(instance.vertices(inside)) == any(
            0 < len(inside & {*group}) < len(group) for group in groups
        )
