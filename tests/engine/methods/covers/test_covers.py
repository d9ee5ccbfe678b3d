"""Greedy cover, against brute force."""

import re
from collections import Counter
from dataclasses import replace
from itertools import combinations, pairwise
from math import inf, log
from random import Random

import numpy as np
import pytest

import moatlab
from engine.editing.configure import configure
from engine.instances.instance import Link
from engine.methods import problem_of
from engine.methods.covers import events as e
from engine.methods.covers import solving
from engine.methods.covers.algorithm.greedy import Coverage, Thrift
from engine.methods.covers.certificate import examine
from engine.methods.covers.definition import Route, Solution
from engine.methods.covers.weak_duality import Prices
from engine.solvers.program import Program
from tests.support import brute_covers as brute
from tests.support.build import COVERS, SEEDS, faults_of, graph, line

CLOSE = 1 + 1e-9


def assert_within_limits(instance, result):
    """From the printed result alone."""
    params, load, got = instance.params, Counter(), Counter()
    for route in result["service"]:
        assert route["center"] in result["vertices"]
        assert route["cost"] <= route["amount"] * params.get("radius", inf) * CLOSE
        load[route["center"]] += route["amount"]
        got[route["client"]] += route["amount"]
    assert sum(route["cost"] for route in result["service"]) <= params.get("budget", inf) * CLOSE
    assert all(
        load[name] <= most
        for name, most in zip(instance.ids, instance.attribute("capacity", inf), strict=True)
    )
    if "clients" not in params:
        assert [got[name] for name in instance.ids] == instance.attribute("demand", 1).tolist()
        return
    network = brute.graph_of(instance)
    for client in params["clients"]:
        paths = [route["path"] for route in result["service"] if route["client"] == client]
        hops = Counter(frozenset(hop) for path in paths for hop in pairwise(path))
        assert got[client] == params["k"] and all(
            times <= network.number_of_edges(*hop) for hop, times in hops.items()
        )
        stops = [vertex for path in paths for vertex in path[:-1]]
        assert params["disjoint"] == "edge" or len(stops) == len(set(stops))


@pytest.mark.parametrize("problem", COVERS)
@pytest.mark.sweep
def test_solutions_keep_their_limits_and_their_logarithmic_factor(problem):
    searched = 0
    for seed in range(SEEDS // 4):
        instance = brute.small_cover(problem, seed)
        if (best := brute.optimum(instance)) == inf:
            with pytest.raises(moatlab.Infeasible):
                moatlab.solve(instance)
            continue
        run = moatlab.solve(instance, exact=True)
        result = run.to_dict()
        assert run.certified, (seed, run.certificate)
        assert run.lower_bound <= best * CLOSE and best <= run.cost * CLOSE, seed
        assert run.cost <= result["factor"] * best * CLOSE, seed
        assert run.optimum == pytest.approx(best, rel=1e-7, abs=0), seed
        if problem == "bounded-diameter-tree":
            assert brute.is_shallow(instance, run.edges) and brute.is_shallow(
                instance, result["optimum_edges"]
            ), seed
        else:
            assert_within_limits(instance, result)
            assert run.cost == pytest.approx(brute.cost_of(instance, run.vertices), rel=1e-9, abs=0), seed
        if problem == "dominating-set":
            assert result["factor"] <= 1 + log(max(1, instance.attribute("demand", 1).sum())), seed
        searched += run.cost > 0
    assert searched


@pytest.mark.parametrize("problem", COVERS)
def test_the_functions_never_fall_and_are_submodular(problem):
    compared = 0
    for seed in range(30):
        instance = brute.small_cover(problem, seed)
        supply = problem_of(instance).supplies(instance)[0]
        sets = [frozenset(c) for size in range(4) for c in combinations(supply.sites[:5], size)]
        whole = [s for s in sets if supply.serve(s).covered == supply.total]
        budget = Random(seed).random() * max((supply.serve(s).cost for s in whole), default=0)
        for f, start in [(Coverage(supply), frozenset()), *((Thrift(supply, budget), s) for s in whole[:1])]:
            noise = 2e-9 * abs(f(start))
            for a, b in combinations([start | s for s in sets], 2):
                assert f(a) + f(b) >= f(a | b) + f(a & b) - noise and f(a | b) >= f(a) - noise, seed
                compared += f(a) + f(b) > f(a | b) + f(a & b) + noise
            assert [f.with_each(start)[s] for s in supply.sites] == pytest.approx(
                [f(start | {s}) for s in supply.sites]
            )
    assert compared


@pytest.mark.parametrize("problem", ["centers", "fault-tolerant-centers"])
def test_the_flows_are_those_of_networkx(problem):
    for seed in range(100, 130):
        instance = brute.small_cover(problem, seed)
        supply = problem_of(instance).supplies(instance)[0]
        for centres in combinations(supply.sites, 2):
            covered, cost, demand = brute.service(instance, [instance.ids[site] for site in centres])
            service = supply.serve(frozenset(centres))
            assert service.covered == covered and (
                covered < demand or service.cost == pytest.approx(cost, rel=1e-9, abs=0)
            )


def test_greedy_takes_the_most_gain_per_cost_and_not_the_most_gain():
    run = moatlab.solve(
        graph("h a 1, h b 1, h c 1, a b 1", "dominating-set", opening_cost={"h": 4, "a": 2, "b": 3, "c": 1.5})
    )
    first = next(event for event in run.events if isinstance(event, e.Weighed))
    assert [(run.case.ids[c.site], c.gain) for c in first.candidates] == [
        ("a", 3),
        ("c", 2),
        ("h", 4),
        ("b", 3),
    ]
    assert (run.vertices, run.cost, run.lower_bound, run.guarantee) == (
        ["a", "c"],
        3.5,
        3.5,
        pytest.approx(25 / 12),
    )


def test_multi_phase_halves_its_interval_down_to_one_unit_and_keeps_the_best():
    run = moatlab.solve(line([0, 0.1, 0.25, 2, 2.3, 5.15], "facility-location", opening_cost=0.8))
    began = next(event for event in run.events if isinstance(event, e.SearchBegan))
    rounds = [event for event in run.events if isinstance(event, e.Narrowed)]
    assert began.unit == 0.1 and rounds[-1].high - rounds[-1].low == pytest.approx(0.1)
    for before, after in pairwise([began, *rounds]):
        budget = after.state.budget
        assert after.upward == (after.state.opening >= budget) and after.state.service.cost <= budget * CLOSE
        assert (after.low, after.high) == ((budget, before.high) if after.upward else (before.low, budget))
    assert run.cost == min(event.cost for event in rounds)


def test_an_impossible_radius_names_the_client():
    with pytest.raises(moatlab.Infeasible, match=r"client 3 cannot be served.*radius 2") as caught:
        moatlab.solve(line([0, 1, 9], "centers", radius=2, capacity={"3": 0}))
    assert caught.value.vertices == ("3",)
    with pytest.raises(moatlab.Infeasible, match=r"\{1, 2\} need 2, but .* only 1"):
        moatlab.solve(line([0, 1, 9], "centers", radius=2, capacity=[1, 0, 5]))


def test_an_impossible_budget_names_one_that_does_do():
    instance = moatlab.from_points([(0, 0), (1, 1), (5, 0)], "centers", budget=1, capacity=[2, 0, 1])
    with pytest.raises(moatlab.Infeasible, match=r"least budget that would do is 1\.41422") as caught:
        moatlab.solve(instance)
    assert moatlab.solve(
        configure(instance, None, {"budget": re.findall(r"[\d.]+\d", str(caught.value))[-1]})
    ).certified


def test_a_path_too_long_for_the_diameter_names_a_vertex_out_of_reach():
    path = "a b 1, b c 1, c d 1, d e 1, e f 1"
    assert moatlab.solve(graph(path, "bounded-diameter-tree", diameter=5)).cost == 5
    with pytest.raises(moatlab.Infeasible, match="is c, and f is more than two edges"):
        moatlab.solve(graph(path, "bounded-diameter-tree"))


@pytest.mark.parametrize(
    ("problem", "n", "params", "cause"),
    [
        ("facility-location", 121, {}, "at most 120 vertices, not 121"),
        ("centers", 51, {"capacity": 3}, "With capacities, this problem takes at most 50"),
        ("centers", 3, {"demand": 0.5}, 'The demand of "1" must be a whole number'),
        ("bounded-diameter-tree", 30, {"diameter": 5}, "With diameter 5"),
        ("fault-tolerant-centers", 40, {"clients": range(1, 30), "k": 2}, "clients × edges"),
    ],
)
def test_instances_past_the_limits_are_refused(problem, n, params, cause):
    with pytest.raises(moatlab.InputError, match=cause):
        moatlab.solve(line(range(n), problem, **params))


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"radius": 0.5}, "beyond the radius"),
        ({"budget": 1}, "budget"),
        ({"capacity": 2}, "capacity"),
        ({"demand": 2}, "demand"),
        ({"opening_cost": 2}, "costs 2, not 1"),
    ],
)
def test_the_certificate_finds_each_broken_limit(change, fault):
    run = moatlab.solve(line([0, 1, 2], "centers", radius=1))
    assert fault in faults_of(replace(run, instance=configure(run.case, None, change)))
    assert "open centre" in faults_of(replace(run, centres=(0,)))


def test_a_bound_is_not_its_own_proof(monkeypatch):
    honest = Program.proved
    monkeypatch.setattr(Program, "proved", lambda program: 100 * honest(program))
    run = moatlab.solve(moatlab.load("greedy-trap"))
    assert (run.lower_bound, run.certificate.findings.proved) == (200, 2)
    assert not run.is_optimal and "the lower bound exceeds the cost" in run.certificate.faults


def test_a_trees_bound_needs_the_duals_of_every_middle():
    run = moatlab.solve(moatlab.load("short-paths"))
    assert "missing" in faults_of(replace(run, prices={run.state.hub: run.prices[run.state.hub]}))


def test_a_tiny_budget_beside_a_huge_edge():
    assert moatlab.solve(graph("a b 1e12", "centers", budget=0.001)).cost == 2


def test_a_trees_two_costs_add_up_with_its_middle_edge():
    result = moatlab.solve(moatlab.load("short-paths", diameter=5)).to_dict()
    assert (
        result["opening_costs"] + result["flow_cost"] == pytest.approx(result["cost"])
        and len(result["hub"]) == 2
    )


def with_routes(run, centres, routes, cost):
    claim = replace(solving.claim(run), solution=Solution(centres, routes), cost=cost)
    return examine(run.problem.definition, run.instance, claim)


@pytest.mark.parametrize("indices", [(0, 0), (0, None), (0, -1)])
def test_one_edge_is_one_path_however_it_is_named(indices):
    run = moatlab.solve(graph("a b 1", "fault-tolerant-centers", clients=["b"], k=2, opening_cost=[1, 100]))
    assert with_routes(run, (0,), [Route(0, 1, 1, (Link(0, 1, 1, index),)) for index in indices], 1).faults


@pytest.mark.parametrize("index", [0, None])
def test_a_one_way_edge_is_not_used_backwards(index):
    instance = graph(
        "a b 1", "fault-tolerant-centers", clients=["a"], k=1, opening_cost=[100, 1], directed=True
    )
    assert with_routes(moatlab.solve(instance), (1,), [Route(1, 0, 1, (Link(1, 0, 1, index),))], 1).faults


def test_a_detour_does_not_bring_a_rounded_point_within_the_radius():
    instance = replace(
        line([0, 1.25, 2.5], "centers", radius=2, opening_cost=[1, 100, 100]), rounding="nearest"
    )
    hops = Link(0, 1, 1), Link(1, 2, 1)
    routes = [Route(0, client, 1, hops[:client]) for client in range(3)]
    assert with_routes(moatlab.solve(instance), (0,), routes, 1).faults == ("3 is served by a detour",)


def test_a_budget_that_is_met_but_for_rounding_is_refunded_in_full():
    run = moatlab.solve(line([0, -0.1, 0.2], "centers", budget=0.3))
    greedy = replace(run, prices={(): Prices(np.array([1, 0.1, 0.2]), np.zeros(3), 1.0)}, lower_bound=2)
    assert run.certified and run.cost == 1 and "exceeds what the duals prove" in faults_of(greedy)
