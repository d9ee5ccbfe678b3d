"""Each part of each problem's claim is damaged in turn, and the certificate must refuse."""

from dataclasses import fields, is_dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import pairwise
from math import inf, nextafter
from random import Random

import numpy as np
import pytest

import moatlab
from engine.basics.rounding import exact_sum
from engine.instances.instance import Instance, Link
from engine.methods import method_named, problem_of, with_optimum
from engine.runs.run import Exact
from tests.support.brute_orders import cut_short
from tests.support.build import FAULTS, SEEDS, faults_of, small_instance, solved, spread_out
from tests.support.optima import true_optimum

LAST_DIGIT = 1 + 1e-15  # Brute force rounds its sums.


@cache
def runs_of(problem):
    return solved((small_instance(problem, seed) for seed in range(4 * SEEDS)), most=SEEDS // 8)


def parts(value):
    if is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in fields(value)}
    if isinstance(value, tuple | list):
        return dict(enumerate(value))
    return value if isinstance(value, dict) else {}


def rebuilt(value, changed):
    if is_dataclass(value):
        return replace(value, **changed)
    return changed if isinstance(value, dict) else type(value)(changed.values())


def with_duals(claim, change):
    """A claim's duals are its arrays of floats, and the values that follow the sets of a relaxation."""
    if isinstance(claim, np.ndarray):
        return change(claim) if claim.dtype == float else claim
    if isinstance(claim, tuple) and [*map(type, claim)] == [tuple, float] and {*map(type, claim[0])} == {int}:
        return claim[0], float(change(np.array([claim[1]]))[0])
    inner = parts(claim)
    return rebuilt(claim, {key: with_duals(part, change) for key, part in inner.items()}) if inner else claim


def findings(run, claim):
    return method_named(run.problem.method).examine(run.problem.definition, run.instance, claim)


def claim_of(run):
    return method_named(run.problem.method).claim(run)


def is_sound(run, bound, optimum):
    return bound * LAST_DIGIT >= optimum if run.problem.maximises else bound <= optimum * LAST_DIGIT


def test_a_claim_is_plain_data(problem):
    def leaves(value):
        inner = parts(value)
        assert not isinstance(value, Instance | moatlab.Run)
        return [leaf for part in inner.values() for leaf in leaves(part)] if inner else [value]

    plain = (int, float, str, tuple, list, dict, np.ndarray, type(None))
    assert all(isinstance(leaf, plain) for run in runs_of(problem) for leaf in leaves(claim_of(run)))


def test_a_wrong_cost_is_refused(problem):
    for run in runs_of(problem):
        assert not faults_of(run)
        said = "the number of" if run.problem.maximises else " costs "
        assert all(said in faults_of(replace(run, cost=run.cost * (1 + off))) for off in (1e-12, -1e-12))


@pytest.mark.sweep
def test_a_solution_that_lacks_a_part_is_refused_at_its_honest_cost(problem):
    refused = 0
    for run in runs_of(problem):
        saved = {
            replace(run, links=tuple(x for x in run.links if x != link)): link.cost * link.copies
            for link in run.links
        }
        for centre in run.centres or ():
            fewer = replace(run, centres=tuple(other for other in run.centres if other != centre))
            saved[fewer] = run.instance.attribute("opening_cost", 1)[centre]
        for held in getattr(run, "sets", ()):
            saved[replace(run, sets=tuple(other for other in run.sets if other != held))] = run.system.costs[
                held
            ]
        if run.problem.maximises:  # With a part missing, it may no longer claim as much.
            refused += sum(bool(findings(run, claim_of(fewer)).faults) for fewer in saved)
            continue
        for fewer, saving in (saved | cut_short(run)).items():
            if run.cost - saving < true_optimum(run.instance) * (1 - 1e-9):
                assert findings(run, claim_of(replace(fewer, cost=run.cost - saving))).faults
                refused += 1
    assert refused


def test_an_edge_that_does_not_exist_is_refused(problem):
    for run in runs_of(problem):
        if run.links:
            assert faults_of(replace(run, links=(*run.links, Link(0, run.case.n, 0.0))))


@pytest.mark.sweep
def test_no_duals_prove_more_than_the_optimum(problem):
    rng = np.random.default_rng(0)
    changes = [
        lambda y: y * 100,
        lambda y: y * (1 + 1e-11),
        lambda y: y * rng.uniform(0, 2, y.shape),
        lambda y: rng.permuted(y),
        lambda y: y + y.max(initial=0) * (rng.random(y.shape) < 0.3),
        lambda y: y - y.max(initial=0) * (rng.random(y.shape) < 0.3),
        lambda y: y * np.nan,
    ]
    for run in runs_of(problem):
        for change in changes:
            found = findings(run, with_duals(claim_of(run), change))
            assert found.faults or is_sound(run, found.proved, true_optimum(run.instance))


def test_a_bound_without_its_duals_is_refused(problem):
    """Unless the certificate works out the optimum itself, or a tree's middle edge is all of the bound."""
    runs = [
        run for run in runs_of(problem) if run.case.n > 2 and run.instance.params.get("objective") != "ratio"
    ]
    if problem == "stochastic-ranking":  # Where no test can help, the root is a leaf and has no line.
        runs = [run for run in runs if claim_of(run).policy]
    emptied = [run.judged(findings(run, with_duals(claim_of(run), np.zeros_like))) for run in runs]
    certified = sum(run.certified for run in emptied)
    if getattr(runs[0].problem.definition, "least", None) or runs[0].problem.maximises:
        assert certified == len(runs)
    else:
        assert certified <= (len(runs) // 2 if problem == "bounded-diameter-tree" else 0)


def test_a_bound_beyond_the_optimum_is_refused_however_slightly(problem):
    for run in runs_of(problem):
        if run.problem.maximises:
            bound = nextafter(true_optimum(run.instance), 0)
            assert "below what is proved" in faults_of(replace(run, upper_bound=bound))
            continue
        bound = nextafter(true_optimum(run.instance) * LAST_DIGIT, inf)
        assert "exceeds what the duals prove" in faults_of(replace(run, lower_bound=bound))


def misread(instance, rng):
    """As a solver might take it, with other needs: its function is then not the problem's."""
    params, ids = dict(instance.params), list(instance.ids)
    for name, value in instance.params.items():
        if isinstance(value, int) and problem_of(instance).maximises:  # It is a budget, and less allows less.
            params[name] = value if name == "period" else value // 2
        elif isinstance(value, int):
            params[name] = value + rng.randint(0, 1)
        elif isinstance(value, float):
            params[name] = value / 3
        elif name == "requirements":
            params[name] = [(u, rng.choice([w for w in ids if w != u]), r + 1) for u, _, r in value]
        elif name == "groups" and "needs" in params:
            params[name] = value if "root" in params else [ids] * len(value)
        elif name == "requests":
            params[name] = [(source, target, 2 * amount) for source, target, amount in value]
        elif name == "groups" and "requests" in params:  # They must still cross.
            params[name] = value[::-1]
        elif name == "groups":
            params[name] = [ids] if "method" not in params else [[one] for one in ids]
        elif name == "paths":
            params[name] = list(pairwise(ids))
        elif name == "needs":
            params[name] = [len(group) for group in params["groups"]]
        elif name == "costs":
            params[name] = tuple(rng.choice(value) * 2 for _ in ids)
        elif name in ("source", "target"):
            params[name] = rng.choice(ids)
        elif isinstance(value, tuple) and name != "depots":
            params[name] = rng.sample(ids, min(len(ids), len(value) + 2))
    larger = {name: 2 * values for name, values in instance.attributes.items() if name != "level"}
    if "probability" in larger:
        larger["probability"] = instance.attributes["probability"] / 2
    if "level" in instance.attributes:
        larger["level"] = np.maximum(instance.attribute("level"), 1)
    edges = instance.edges and replace(
        instance.edges, given_cost=instance.edges.given_cost * rng.choice([1, 3])
    )
    return replace(
        instance,
        xy=instance.xy * rng.choice([1, 3]),
        edges=edges,
        params=params,
        attributes=instance.attributes | larger,
    )


@pytest.mark.sweep
def test_the_duals_of_a_misread_instance_prove_nothing_false(problem):
    rng, overrated = Random(problem), 0
    for run in runs_of(problem):
        optimum = true_optimum(run.instance)
        for wrong in solved(misread(run.instance, rng) for _ in range(3)):
            found = findings(run, claim_of(wrong))
            assert found.faults or is_sound(run, found.proved, optimum)
            if not is_sound(run, wrong.proved_bound, optimum):
                overrated += 1
                assert not wrong.judged(found).certified
    assert overrated


def test_each_false_claim_of_optimality_is_refused(problem):
    """A run with a gap may not say that it has none, and no optimum lies outside the bound and the cost."""
    for run in runs_of(problem):
        if run.problem.maximises:
            assert "exceeds the optimum" in faults_of(replace(run, exact=Exact(None, run.cost * 0.999)))
            assert "exceeds the upper" in faults_of(replace(run, exact=Exact(None, run.upper_bound * 1.001)))
            assert not replace(run, upper_bound=run.cost + 1).is_optimal
            continue
        assert "exceeds the optimum" in faults_of(replace(run, exact=Exact(None, run.lower_bound * 0.999)))
        assert "exceeds the cost" in faults_of(replace(run, exact=Exact(None, run.cost * 1.001)))
        assert "exceeds the optimum" in faults_of(replace(run, exact=Exact(run.cost * 1.001, run.cost)))
        weaker = replace(run, lower_bound=run.lower_bound / 2, guarantee=None)
        assert "exceeds guarantee" in faults_of(replace(weaker, guarantee=1.0))
        if not run.problem.optimal_because:
            assert not weaker.is_optimal
            boasting = replace(weaker, problem=replace(run.problem, optimal_because="it says so"))
            assert "not shown to be optimal" in faults_of(boasting)


@pytest.mark.sweep
def test_with_costs_far_apart_every_run_is_certified_and_no_bound_is_above_the_optimum(problem):
    runs = solved(spread_out(small_instance(problem, seed), seed) for seed in range(SEEDS // 5))
    for place, run in enumerate(runs):
        optimum = true_optimum(run.instance)
        assert run.certified and is_sound(run, run.proved_bound, optimum), (place, run.certificate.faults)
        assert not run.is_optimal or run.cost == pytest.approx(optimum, rel=1e-12, abs=0), place
        if place % 4 == 0:
            exact = with_optimum(run)
            assert exact.certified and exact.optimum == pytest.approx(optimum, rel=1e-8, abs=0), place
    assert runs


@pytest.mark.parametrize("costs", [(0.1, 0.2), (0.1, 0.7, 1e9), (1 / 3, 1e-9, 2 / 3), (0.3, 0.6, 0.1)])
def test_a_bound_is_not_above_the_sum_that_the_cost_is_rounded_from(costs):
    places = [(x, 0) for x in np.cumsum([0, *costs])]
    run = moatlab.solve(moatlab.from_points(places, "spanning-tree"))
    path = moatlab.solve(moatlab.from_points(places, "shortest-path", source=1, target=len(places)))
    assert path.is_optimal and run.is_optimal
    assert Fraction(path.lower_bound) <= exact_sum(link.cost for link in path.links)


@pytest.mark.parametrize(("name", "optimum"), [("bound-above-cost", 0.006), ("false-alarm", 921004230.00686)])
def test_a_dear_site_beside_a_cheap_one(name, optimum):
    run = moatlab.solve(moatlab.load(FAULTS / f"{name}.json"), exact=True)
    assert run.certified and run.lower_bound <= run.optimum == pytest.approx(optimum, rel=1e-15)
