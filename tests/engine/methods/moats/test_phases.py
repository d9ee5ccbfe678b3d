"""Violated sets that are not components, deletion rules, and the thesis's tight examples."""

import os
from dataclasses import replace
from itertools import combinations
from random import Random

import numpy as np
import pytest
import scipy.optimize

import moatlab
from engine.instances.instance import Edges, Instance
from engine.methods.moats import events as e
from engine.methods.moats.algorithm.flow_oracle import (
    essential_pairs,
    pairs_oracle,
    proper_oracle,
    vertex_oracle,
)
from engine.methods.moats.algorithm.symmetric import SymmetricOracle
from engine.methods.moats.problems._networks import separated
from engine.solvers import highs
from tests.support.brute_force import subsets
from tests.support.build import faults_of, graph, line

N = 7
SETS = [frozenset(chosen) for chosen in subsets(range(N)) if 0 < len(chosen) < N]


def random_network(seed):
    """A complete graph, what each edge carries, and some more edges in the order of buying."""
    rng, instance = Random(seed), Instance(tuple("abcdefg"), np.zeros((N, 2)), Edges.all_pairs(N))
    share = rng.random() * 0.7
    carried = np.array(
        [rng.choice([1, 1, 2]) * (rng.random() < share) for _ in range(len(instance.edges))], float
    )
    return rng, instance, carried, [instance.link(index) for index in rng.sample(range(len(carried)), 4)]


def least(sets):
    return {inside for inside in sets if not any(other < inside for other in sets)}


def leaves(link, inside):
    return (link.u in inside) != (link.v in inside)


def assert_agrees(oracle, instance, carried, more, f):
    lack = {
        s: f(np.array(sorted(s))) - sum(c for i, c in enumerate(carried) if leaves(instance.link(i), s))
        for s in SETS
    }
    assert oracle.deficiency == max(0, *lack.values())
    for links in [more[:count] for count in range(5)] + [more[1:], more[2:3]]:
        neediest = [
            s for s in SETS if lack[s] == oracle.deficiency > 0 and not any(leaves(link, s) for link in links)
        ]
        assert {frozenset(found.members.tolist()) for found in oracle.violated(links)} == least(neediest)


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.sweep
def test_the_flow_oracles_agree_with_listing_all_sets(seed):
    rng, instance, carried, more = random_network(seed)
    pairs = [
        (u, v, rng.randint(1, 5)) for u, v in rng.sample(list(combinations(range(N), 2)), rng.randint(1, 8))
    ]
    f = separated(N, pairs)
    assert_agrees(pairs_oracle(instance, carried, essential_pairs(pairs)), instance, carried, more, f)

    odd, need = rng.sample(range(N), 4), rng.randint(1, 4)

    def mixed(members):
        return max(f(members) // 2, need * (np.isin(members, odd).sum() % 2))

    assert_agrees(proper_oracle(instance, carried, mixed), instance, carried, more, mixed)


@pytest.mark.parametrize("seed", range(60))
def test_the_vertex_oracle_agrees_with_listing_all_sets(seed):
    _, instance, carried, more = random_network(seed)
    held = [instance.link(index) for index in np.flatnonzero(carried)]

    def cut(inside, links):
        return {end for link in links if leaves(link, inside) for end in (link.u, link.v)} - inside

    connectivity = min([len(cut(s, held)) for s in SETS if len(s) + len(cut(s, held)) < N] + [4])
    oracle = vertex_oracle(instance, carried, 4)
    assert oracle.deficiency == 4 - connectivity
    for count in range(5 if connectivity < 4 else 0):
        links = held + more[:count]
        small = [s for s in SETS if len(cut(s, links)) == connectivity and 2 * len(s) <= N - connectivity]
        found = {
            frozenset(found.members.tolist()): set(found.demand.cut)
            for found in oracle.violated(more[:count])
        }
        assert found == {s: cut(s, links) for s in least(small)}


@pytest.mark.parametrize("seed", range(20))
def test_the_symmetric_oracle_agrees_with_listing_all_sets(seed):
    rng, instance, carried, more = random_network(seed)
    k = rng.randint(2, 4)
    oracle = SymmetricOracle(N, lambda members: len(members) < k)
    assert_agrees(
        oracle, instance, 0 * carried, more, lambda members: min(len(members), N - len(members)) < k
    )


def test_a_second_phase_by_hand():
    run = moatlab.solve(graph("a b 2, b c 2, a c 10", "k-edge-connected", k=2))
    began = [event for event in run.events if isinstance(event, e.PhaseBegan)]
    assert [(event.deficiency, event.active) for event in began] == [(2, (0, 1, 2)), (1, (0, 2))]
    result = run.to_dict(duals=True)
    assert [(dual["phase"], dual["vertices"], dual["y"]) for dual in result["duals"]] == [
        *[(1, [name], 1) for name in "abc"],
        (2, ["a"], 5),
        (2, ["c"], 5),
    ]
    # The larger of 2 x 3 and 1 x 10, not their sum.
    assert (run.cost, run.lower_bound, run.guarantee) == (
        14,
        10,
        3,
    )


def test_the_certificate_refuses_a_phase_that_overpays_or_overcounts():
    run = moatlab.solve(graph("a b 2, b c 2, a c 10", "k-edge-connected", k=2))
    second = run.phases[2]

    def faults(unavailable, bound):
        phases = (replace(second, unavailable=unavailable),)
        return faults_of(replace(run, phases=phases, lower_bound=bound, guarantee=None))

    assert faults(second.unavailable, 10) == ""
    assert "exceeds what the duals prove" in faults(second.unavailable, 20)
    assert "overpaid" in faults((), 10)


def test_existing_edges_are_free_and_skip_a_phase():
    run = moatlab.solve(moatlab.load("second-cable"))
    assert len(run.phases) == 2 and not {("a", "b"), ("b", "c")} & set(run.edges)


def test_doubling_buys_powers_of_two():
    run = moatlab.solve(line([0, 3], "survivable-network", requirements=[[1, 2, 5]], duplication="doubling"))
    assert (len(run.edges), run.cost, run.lower_bound, run.guarantee) == (4 + 2 + 1, 21, 12, 6)


def test_the_lp_method_rounds_down_and_finishes_with_phases():
    triangle = "a b 2, b c 2, a c 2"
    run = moatlab.solve(
        graph(triangle, "survivable-network", requirements=[("a", "b", 3), ("b", "c", 3)], duplication="lp")
    )
    relaxed, rounded = run.events[1:3]
    assert (relaxed.value, relaxed.fractional, len(rounded.added)) == (pytest.approx(9), 3, 3)
    assert (run.cost, run.lower_bound) == (10, pytest.approx(9))


def test_the_order_of_deletion_matters_and_the_guarantee_knows_it():
    def solve(deletion):
        return moatlab.solve(
            graph("a b 1, b c 1.1, c d 1.2, d e 1.3, e f 9", "min-size-partition", k=2, deletion=deletion)
        )

    assert solve("reverse").guarantee == solve("efficient").guarantee == 2 - 1 / 6
    assert solve("forward").guarantee is solve("none").guarantee is None
    assert solve("none").cost > solve("reverse").cost


def test_efficient_deletion_removes_a_special_dead_end_and_spares_the_path():
    instance = graph(
        "s x 1, s y 2, y t 3",
        "shortest-path",
        source="s",
        target="t",
        method="dijkstra",
        deletion="efficient",
    )
    run = moatlab.solve(instance)
    findings = [
        (event.link.cost, event.reason.finding) for event in run.events if isinstance(event, e.EdgeDecided)
    ]
    assert findings == [(3, "marked"), (2, "passed-through"), (1, "removable")]


def test_doubling_shortcutting_cutting_and_closing_are_steps_of_their_own():
    kinds = [
        type(event) for event in moatlab.solve(moatlab.load("threes")).events if event.stage == "shortcut"
    ]
    assert kinds == [e.EdgesDoubled, e.EdgesShortcut, e.EdgesShortcut, e.TourCut, e.PathsClosed]


@pytest.mark.parametrize(
    ("sample", "cost", "optimum"),
    [
        ("tight-t-join", 7, 4 + 3 * 0.01),
        ("tight-capacity", 4 * 10 + 0.1, 10 + 0.1),
        ("tight-phases", 3 * 2**2 * (100 - 1), (2**3 - 1) * 100 - 1),
    ],
)
def test_the_tight_examples_show_their_ratios(sample, cost, optimum):
    run = moatlab.solve(moatlab.load(sample), exact=True)
    assert (run.cost, run.optimum) == (pytest.approx(cost), pytest.approx(optimum))


def test_a_long_search_moves_to_another_process_with_the_same_answer(monkeypatch):
    quick = highs._solve
    monkeypatch.setattr(
        highs,
        "_solve",
        lambda problem, seconds: (1, None, None) if "integrality" in problem else quick(problem, seconds),
    )
    assert moatlab.solve(moatlab.load("tight-t-join"), exact=True).optimum == pytest.approx(4.03)


def test_vertex_connectivity_above_2_has_no_guarantee_and_says_why():
    run = moatlab.solve(moatlab.load("no-weak-hub", k=3))
    assert run.certified and run.guarantee is None and "withdrew" in run.notes[0]


@pytest.mark.parametrize(
    ("instance", "message"),
    [
        (lambda: line(range(7), "exact-partition", k=3), "7 vertices, not a multiple of k = 3"),
        (lambda: line(range(3), "min-size-partition", k=4), "3 vertices, fewer than k = 4"),
        (lambda: line(range(3), "k-edge-connected", k=3), "needs 3 edges and has 2, even with every edge"),
        (lambda: line(range(3), "k-vertex-connected", k=3), "at least 4 vertices"),
        (
            lambda: graph("a b 1, b c 1", "k-vertex-connected", k=2),
            r"\{a\} needs 2 neighbours and has only the cut \{b\}",
        ),
        (
            lambda: graph("a b 1", "fixed-charge", requirements=["a", "b", 2]),
            "needs a capacity of 2 and has 1",
        ),
        (lambda: line(range(2), "location-routing", depots=[]), "has no open depot"),
    ],
)
def test_impossible_parameters_name_the_cause(instance, message):
    with pytest.raises(moatlab.Infeasible, match=message):
        moatlab.solve(instance())


@pytest.mark.parametrize(
    ("problem", "params", "message"),
    [
        ("exact-partition", {"k": 0}, "whole number from 1"),
        ("survivable-network", {"requirements": [[1, 2]]}, r"list of \[u, v, r\]"),
        ("survivable-network", {"requirements": [[1, 1, 2]]}, "with itself"),
        ("survivable-network", {"requirements": [[1, 2, 2], [2, 1, 3]]}, "two different"),
        ("survivable-network", {"requirements": [[1, 2, 5000]], "duplication": "lp"}, "at most 1,000"),
        ("matching", {"deletion": "none"}, "wrong parity"),
        ("edge-cover", {"method": "mst", "deletion": "efficient"}, "only violated sets grow"),
        ("location-routing", {"depots": [1], "k": 2, "deletion": "efficient"}, "uncrossable"),
    ],
)
def test_bad_parameters_name_the_cause(problem, params, message):
    with pytest.raises(moatlab.InputError, match=message):
        moatlab.solve(line(range(4), problem, **params))


def test_one_huge_cost_does_not_blur_the_relaxation():
    instance = graph(
        "a b 1, b c 1, a c 5, c d 1e12", "survivable-network", requirements=["a", "c", 1], duplication="lp"
    )
    run = moatlab.solve(instance)
    assert run.certified and run.cost == run.lower_bound == 2


@pytest.mark.parametrize("penalty", [1e12, 1e15, 1e18])
def test_huge_penalties_do_not_blur_the_lp_optimum(penalty):
    huge, large = (
        moatlab.solve(moatlab.load("round-trip", penalty=p), exact=True).exact for p in (penalty, 1e3)
    )
    assert (huge.lp_optimum, huge.optimum) == (pytest.approx(large.lp_optimum), pytest.approx(large.optimum))


def test_what_highs_prints_never_reaches_the_output(monkeypatch, capfd):
    real = scipy.optimize.linprog

    def noisy(**problem):
        os.write(1, b"noise" * ("integrality" in problem))
        return real(**problem)

    monkeypatch.setattr(scipy.optimize, "linprog", noisy)
    assert moatlab.solve(moatlab.load("tight-t-join"), exact=True).optimum and capfd.readouterr().out == ""
