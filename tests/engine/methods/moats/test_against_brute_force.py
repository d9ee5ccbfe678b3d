from collections import Counter
from itertools import combinations
from math import inf
from random import Random

import networkx as nx
import pytest

import moatlab
from engine.methods import all_problems, with_optimum
from engine.methods.moats.events import EdgeAdded, EdgeBought, EdgeDecided, SetExhausted
from tests.support import brute_force
from tests.support.build import MOATS, SEEDS, edge_rows, random_params, small_instance

CLOSE = 1 + 1e-9


def solved_instances(problem, count):
    """Seeded instances with their runs and true optima. One that is infeasible must be called so."""
    for seed in range(count):
        instance = small_instance(problem, seed)
        optimum = brute_force.optimum(instance)
        if optimum == inf:
            with pytest.raises(moatlab.Infeasible):
                moatlab.solve(instance)
        else:
            yield seed, moatlab.solve(instance), optimum


@pytest.mark.parametrize("problem", MOATS)
@pytest.mark.sweep
def test_bound_optimum_cost_and_guarantee_are_in_order(problem):
    options, seen = {(p.name, c) for p in all_problems()[problem].parameters for c in p.choices}, set()
    for seed, run, optimum in solved_instances(problem, SEEDS):
        assert run.certified, (seed, run.certificate)
        assert run.cost == pytest.approx(brute_force.run_cost(run), rel=1e-9, abs=0), seed
        assert run.lower_bound <= optimum * CLOSE, seed
        assert optimum <= run.cost * CLOSE, seed
        if run.guarantee is None:
            assert run.instance.params["deletion"] in ("forward", "none") or run.instance.params["k"] > 2
        else:
            assert run.cost <= run.guarantee * run.lower_bound * CLOSE, seed
        if all_problems()[problem].optimal_because:
            assert run.cost <= optimum * CLOSE, seed
        if run.cost > 0:
            seen |= options & set(run.instance.params.items())
    assert seen == options


@pytest.mark.parametrize("problem", MOATS)
@pytest.mark.sweep
def test_the_exact_solver_finds_the_true_optimum(problem):
    searched = 0
    for seed, run, optimum in solved_instances(problem, SEEDS // 3):
        exact = with_optimum(run).exact
        assert exact.optimum == pytest.approx(optimum, rel=1e-7, abs=0), (seed, exact)
        assert brute_force.run_cost(run, exact.links) == pytest.approx(optimum, rel=1e-7, abs=0), seed
        assert run.lower_bound <= exact.lp_optimum <= exact.optimum <= run.cost, (seed, exact)
        searched += run.cost > run.lower_bound
    assert searched or problem == "shortest-path"


@pytest.mark.parametrize("problem", MOATS)
@pytest.mark.sweep
def test_no_edge_is_overpaid_by_the_printed_duals_and_bought_edges_are_tight(problem):
    for seed, run, _ in solved_instances(problem, 50):
        ids, duals = run.case.ids, run.to_dict(duals=True)["duals"]
        for phase in run.phases:
            own = [(d["y"], d["vertices"], d.get("cut", ())) for d in duals if d["phase"] == phase.number]

            def paid(u, v, own=own):
                return sum(
                    y for y, inside, cut in own if (u in inside) != (v in inside) and not {u, v} & {*cut}
                )

            rows = [row for index, row in enumerate(edge_rows(run.case)) if index not in phase.unavailable]
            assert all(paid(u, v) <= cost * CLOSE for u, v, cost in rows), seed
            for step, event in enumerate(run.events if run.instance.params.get("method") != "mst" else ()):
                if isinstance(event, EdgeBought) and run.phase_at(step) is phase:
                    assert paid(ids[event.link.u], ids[event.link.v]) == pytest.approx(
                        event.link.cost, rel=1e-9, abs=0
                    )


@pytest.mark.parametrize("problem", MOATS)
@pytest.mark.sweep
def test_larger_runs_are_certified_and_decide_each_bought_edge_once(problem):
    rng, ids, solved = Random(problem), [str(v + 1) for v in range(24)], 0
    for _ in range(SEEDS // 10):
        xy = [(rng.random() * 20, rng.random() * 20) for _ in ids]
        try:
            run = moatlab.solve(moatlab.from_points(xy, problem, **random_params(problem, ids, rng)))
        except moatlab.Infeasible:
            continue
        added = [event.link for event in run.events if isinstance(event, EdgeBought)]
        decided = [event.link for event in run.events if isinstance(event, EdgeDecided)]
        assert run.certified, (run.certificate, run.instance.params)
        assert Counter(decided) == Counter(
            [] if run.instance.params.get("deletion") == "none" else set(added)
        )
        solved += 1
    assert solved


def prize_runs(pruning, n, count):
    for seed in range(count):
        rng = Random(seed)
        xy = [(rng.random() * 10, rng.random() * 10) for _ in range(n)]
        penalty = [rng.choice([0, rng.random(), 3 * rng.random(), 9 * rng.random()]) for _ in xy]
        yield moatlab.solve(
            moatlab.from_points(xy, "prize-steiner-tree", root=1, penalty=penalty, pruning=pruning)
        )


def test_gw_pruning_keeps_just_what_line_29_of_figure_7_8_demands():
    for run in prize_runs("gw", 16, 200):
        n, penalty = run.instance.n, run.instance.attribute("penalty")
        label = {v: frozenset([v]) for v in range(1, n) if penalty[v] == 0}
        for event in run.events:
            if isinstance(event, SetExhausted):
                members = frozenset(run.phases[0].family.members(event.set).tolist())
                label = dict.fromkeys(members, members) | label
        forest = nx.Graph(
            (event.link.u, event.link.v) for event in run.events if isinstance(event, EdgeAdded)
        )
        forest.add_node(0)
        needed, joined = {v for v in range(n) if v not in label}, set()
        while not needed <= joined:
            joined = {w for v in needed for w in nx.shortest_path(forest, 0, v)}
            needed |= {w for v in joined & label.keys() for w in label if label[w] >= label[v]}
        assert {0} | {end for link in run.links for end in (link.u, link.v)} == joined


def test_strong_pruning_finds_the_best_subtree():
    for run in prize_runs("strong", 9, 60):
        ids = run.instance.ids
        bought = [(ids[e.link.u], ids[e.link.v], e.link.cost) for e in run.events if isinstance(e, EdgeAdded)]
        subsets = (chosen for size in range(len(bought) + 1) for chosen in combinations(bought, size))
        best = min(
            sum(c for *_, c in chosen) + brute_force.extra_cost(run.instance, chosen) for chosen in subsets
        )
        assert run.cost == pytest.approx(best)


@pytest.mark.parametrize("seed", range(6))
def test_large_trees_are_shortcut_into_a_matching_that_costs_no_more(seed):
    rng = Random(seed)
    g = nx.star_graph(13 + 2 * seed)
    nx.set_edge_attributes(g, {edge: 1 + rng.random() for edge in g.edges}, "cost")
    g.add_edges_from((v, v + 1, {"cost": 50}) for v in range(1, 9))
    run = moatlab.solve(moatlab.from_networkx(g, "matching"))
    assert run.certified and brute_force.extra_cost(run.instance, run.edges) == 0
    assert any(getattr(event, "into", "") == "edge" for event in run.events)
    assert run.cost <= sum(cost for _, _, cost in g.edges(0, data="cost")) * CLOSE
