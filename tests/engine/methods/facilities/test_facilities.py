from dataclasses import replace
from math import inf
from random import Random

import networkx as nx
import numpy as np
import pytest

import moatlab
from engine.editing import edits
from engine.editing.configure import for_side_by_side
from engine.editing.exercise import exercise
from engine.editing.switching import with_problem
from engine.methods import problem_named, with_optimum
from engine.methods.facilities import events as e
from engine.methods.facilities.certificate import examine
from engine.methods.facilities.solving import claim
from tests.support.brute_facilities import PROBLEM, Table, small_facilities
from tests.support.build import SEEDS, any_run, graph, line


def alphas(run):
    return dict(zip(run.names(run.market.clients), run.ascent.alpha.tolist(), strict=True))


def table(edges, **params):
    """Capital letters are the sites."""
    names = sorted({word for edge in edges.split(",") for word in edge.split()[:2]})
    roles = {"depots": [*filter(str.isupper, names)], "clients": [*filter(str.islower, names)]}
    return graph(edges, PROBLEM, nodes=names, **{"shipping": "direct", **roles, **params})


def test_a_run_that_can_be_checked_by_hand():
    run = moatlab.solve(table("A a 1, A b 2, B b 1, B c 3", shipping="paths", opening_cost={"A": 3, "B": 4}))
    assert run.events[1:-1] == (
        e.Grew(0, 3, active=3),
        e.SitePaid(3, site=0, clients=(0, 1)),
        e.Grew(3, 5, active=1),
        e.SitePaid(5, site=1, clients=(2,)),
        e.ConflictsFound(((0, 1),)),
        e.Kept(0),
        e.Dropped(1, rival=0, payer=1),
        e.Connected((0, 0, 0)),
    )
    result = run.to_dict(duals=True)
    assert (result["vertices"], result["cost"], result["lower_bound"], result["guarantee"]) == (
        ["A"],
        12,
        11,
        3,
    )
    assert result["service"][2] == {"center": "A", "client": "c", "amount": 1, "cost": 6, "path": [*"AbBc"]}
    assert [(dual["vertices"], dual["alpha"]) for dual in result["duals"]] == [
        (["a"], 3),
        (["b"], 3),
        (["c"], 5),
    ]


def test_a_client_that_only_touches_a_site_makes_no_conflict():
    """In floats, 0.1 + 0.2 is above 0.3."""
    run = moatlab.solve(table("A a 0.1, B a 0.3, B b 1", opening_cost={"A": 0.2, "B": 1}))
    assert alphas(run)["a"] > 0.3 and run.vertices == ["A", "B"] and run.is_optimal


def test_with_many_ties_it_does_just_what_the_book_says():
    dropped = 0
    for rng in map(Random, range(2 * SEEDS)):
        g = nx.connected_watts_strogatz_graph(8, 4, 0.4, seed=rng.randrange(10**6))
        nx.set_edge_attributes(g, {edge: rng.randint(0, 4) for edge in g.edges}, "cost")
        amounts = {
            "opening_cost": [rng.choice([0, *range(2, 14)]) for _ in g],
            "demand": [rng.randint(0, 3) for _ in g],
        }
        run = moatlab.solve(moatlab.from_networkx(g, PROBLEM, depots=rng.sample(range(8), 5), **amounts))
        exact = Table(run.instance)
        alpha, kept = exact.by_the_book()
        assert alphas(run) == pytest.approx({j: float(value) for j, value in alpha.items()}, rel=1e-13)
        assert run.names(run.market.sites[list(run.kept)]) == kept and run.certified
        bound = sum(exact.demand[j] * alpha[j] for j in alpha)
        assert (
            exact.connection(kept) + 3 * sum(exact.opening[i] for i in kept)
            <= 3 * bound
            <= 3 * exact.optimum()
        )
        dropped += len(run.ascent.paid) > len(kept)
    assert dropped


def test_against_brute_force():
    seen = set()
    for seed in range(3 * SEEDS):
        run = any_run(instance := small_facilities(PROBLEM, seed))
        exact = Table(instance)
        optimum = float(exact.optimum())
        assert run.certified == (optimum < inf), seed
        seen.add((run.certified, run.guarantee))
        if not run.certified:
            continue
        assert run.cost == pytest.approx(run.opening_cost + float(exact.connection(run.vertices)), rel=1e-13)
        assert with_optimum(run).optimum == pytest.approx(optimum, rel=1e-9, abs=0), seed
        assert run.lower_bound <= optimum * (1 + 1e-15) and (run.guarantee == 3) == exact.is_metric(), seed
        if run.guarantee:
            assert run.connection_cost + 3 * run.opening_cost <= 3 * run.lower_bound * (1 + 1e-12), seed
    assert seen == {(True, 3), (True, None), (False, None)}


def test_the_ratio_of_the_tight_example_tends_to_three():
    ratios = []
    for size in (10, 100, 10_000):
        costs = {"A": 1, "B": 2 * size + 1}
        edges = f"A a {size}, B a {size}, B b {size}"
        run = moatlab.solve(
            table(edges, shipping="paths", opening_cost=costs, demand={"b": size}), exact=True
        )
        ratios.append(run.cost / run.optimum)
    assert ratios == sorted(ratios) and 2.999 < ratios[-1] < 3


def test_costs_that_are_not_metric_can_be_far_beyond_three():
    run = moatlab.solve(table("A a 1, B a 1, B b 1, A b 100", opening_cost={"A": 1, "B": 3}), exact=True)
    assert run.certified and (run.cost, run.optimum, run.guarantee) == (102, 5, None)
    assert "not metric" in run.notes[0]


def test_a_client_that_no_kept_site_may_serve_gets_its_own_back():
    run = moatlab.solve(table("A a 1, B a 1, B b 1", opening_cost={"A": 1, "B": 3}))
    assert e.Reopened(site=1, client=1) in run.events
    assert run.certified and run.vertices == ["A", "B"] and run.guarantee is None


def test_rounded_distances_are_not_metric():
    exact = line([0, 0.4, 0.8, 1.2], PROBLEM, depots=[1, 3], clients=[2, 4])
    assert moatlab.solve(exact).guarantee == 3
    assert moatlab.solve(replace(exact, rounding="nearest")).guarantee is None


def test_a_client_out_of_every_sites_reach_is_named():
    with pytest.raises(moatlab.Infeasible, match="no site can serve c") as caught:
        moatlab.solve(graph("a b 1", PROBLEM, nodes="abc", depots=["a"]))
    assert caught.value.vertices == ("c",)


@pytest.mark.parametrize(
    ("damage", "fault"),
    [
        ({"opened": (0, 2)}, "no site"),
        ({"paths": ((0, 2), (0, 3))}, "each client once"),
        ({"paths": ((0, 2), (0, 3), (1, 4))}, "not served from an open site"),
        ({"paths": ((0, 2), (0, 3), (0, 4))}, "an edge that the graph lacks"),
        ({"alpha": np.zeros(4)}, "missing"),
    ],
)
def test_the_certificate_names_what_is_wrong(damage, fault):
    run = moatlab.solve(table("A a 1, A b 2, B b 1, B c 3", shipping="paths", opening_cost={"A": 3, "B": 4}))
    assert fault in " ".join(
        examine(run.problem.definition, run.instance, replace(claim(run), **damage)).faults
    )


def test_the_certificate_refuses_a_detour_in_a_table():
    edges, costs = "A a 1, B a 1, B b 1, A b 100", {"A": 1, "B": 3}
    detour = moatlab.solve(table(edges, opening_cost=costs, shipping="paths"))
    found = examine(detour.problem.definition, table(edges, opening_cost=costs), claim(detour))
    assert found.faults == ("b is served by a detour",)


def test_the_greedy_rival_is_given_the_same_task():
    instances = [small_facilities(PROBLEM, seed) for seed in range(SEEDS)]
    whole = [
        each for each in instances if not (each.attribute("demand") % 1).any() and any_run(each).certified
    ]
    for instance in whole:
        rival = moatlab.solve(for_side_by_side(instance, "problem", "facility-location"), exact=True)
        assert rival.optimum == pytest.approx(float(Table(instance).optimum()), rel=1e-9, abs=0)
    assert whole


def test_edits_keep_the_meaning_of_a_table_and_restore_a_default():
    assert with_problem(table("A a 1"), "facility-location").params["shipping"] == "direct"
    depots, instance = problem_named(PROBLEM).parameters[0], line([0, 1], PROBLEM)
    marked = edits.toggle_mark(instance, depots, "1")
    assert (
        marked.params["depots"] == ("1",) and edits.toggle_mark(marked, depots, "1").params == instance.params
    )


def test_an_exercise_has_simple_times_and_a_conflict():
    run = moatlab.solve(exercise(PROBLEM, 1))
    assert all(value % 0.5 == 0 for value in alphas(run).values())
    assert {e.Dropped, e.Arrived} <= set(map(type, run.events))


def test_two_thousand_clients_are_certified_and_far_more_are_refused():
    rng = np.random.default_rng(0)
    roles = {"depots": range(1, 201), "clients": range(201, 2201)}
    run = moatlab.solve(moatlab.from_points(rng.random((2200, 2)), PROBLEM, opening_cost=0.5, **roles))
    assert run.certified and 1 < len(run.kept) < len(run.ascent.paid)
    with pytest.raises(moatlab.InputError, match="at most 1,000 sites, not 2,200"):
        moatlab.solve(moatlab.from_points(rng.random((2200, 2)), PROBLEM))


def test_the_optimum_sees_a_small_saving_beside_a_huge_cost():
    instance = table("A a 1, A b 2, B b 1, B c 3, A c 6, C d 0", opening_cost={"A": 3, "B": 4, "C": 1e11})
    assert moatlab.solve(instance, exact=True).optimum == 1e11 + 12
    edges = "A a 10, B a 10, B b 10, A b 30, C d 0"
    run = moatlab.solve(table(edges, opening_cost={"A": 1, "B": 3, "C": 1e11}), exact=True)
    assert (run.cost, run.optimum, run.is_optimal) == (1e11 + 41, 1e11 + 23, False)
