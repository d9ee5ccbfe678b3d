"""The certificate must name each kind of false claim about moats."""

from dataclasses import replace
from random import Random

import networkx as nx
import numpy as np
import pytest

import moatlab
from engine.instances.instance import Link, total_cost
from engine.methods import method_named, problem_named, with_optimum
from engine.methods.moats.certificate import examine
from engine.methods.moats.functions import Tally
from engine.methods.moats.sets import Sets
from engine.methods.moats.solving import claim
from tests.support.build import MOATS, faults_of, graph, line, small_instance, solved
from tests.support.optima import true_optimum

POINTS = line([0, 4, 6, 20], "steiner-tree", terminals=[1, 3, 4])
GRAPH = graph("1 2 4, 2 3 2, 3 4 14", "steiner-tree", terminals=[1, 3, 4])


def faults(run, **changes):
    """With these changes to its first phase's duals."""
    own = claim(run)
    damaged = replace(own, phases=[replace(own.phases[0], **changes), *own.phases[1:]])
    return " / ".join(run.judged(examine(run.problem.definition, run.instance, damaged)).certificate.faults)


def with_dual(run, index, y):
    return np.where(np.arange(len(run.phases[0].family)) == index, y, run.phases[0].family.y)


@pytest.mark.parametrize("instance", [POINTS, GRAPH])
def test_false_claims_are_refused(instance):
    run = moatlab.solve(instance)
    assert faults(run) == ""
    assert "edge 3–4 is overpaid" in faults(run, y=with_dual(run, 3, 7.001))
    worthless = np.where(np.arange(len(run.phases[0].family)) == 1, 0.5, 0)
    assert faults(replace(run, lower_bound=0.5, guarantee=None), y=worthless) == (
        "the lower bound exceeds what the duals prove"
    )
    assert "has the dual -1" in faults(run, y=with_dual(run, 0, -1))
    assert "not laminar" in faults(run, parent=run.phases[0].family.parent[::-1])
    assert "let off" in faults(run, unavailable=(0,)) and "let off" in faults(run, cuts={0: (1,)})
    assert "is not joined" in faults(replace(run, links=run.links[1:]))
    assert "costs 20, not 19" in faults(replace(run, cost=19))
    assert "exceeds guarantee" in faults(replace(run, guarantee=1.01))


def test_an_overpaid_pair_that_no_set_holds_is_found():
    run = moatlab.solve(line([0, 2, 5, 7], "matching"))
    assert "edge 2–3 is overpaid" in faults(run, y=np.array([1, 1, 1, 1, 1.5, 0]))


@pytest.mark.parametrize(
    "first", [Link(0, 2, 6), Link(0, 2, 6, 0), Link(0, 2, 6, 7), Link(0, 2, 6, via=(1,))]
)
def test_an_edge_that_the_graph_lacks_is_refused(first):
    assert "lacks" in faults(replace(moatlab.solve(GRAPH), links=[first, Link(2, 3, 14)]))


def test_an_overpaid_penalty_is_refused():
    run = moatlab.solve(line([0, 9], "prize-steiner-tree", root=1, penalty=[0, 2]))
    assert "penalty of {2} is overpaid" in faults(run, y=with_dual(run, 1, 2.5))


def test_without_a_root_the_bound_needs_the_duals_of_each():
    run = moatlab.solve(line([0, 1, 9], "prize-steiner-tree", penalty=[2, 2, 1]))
    assert not faults_of(run) and "no duals are given for the root" in faults_of(replace(run, by_root={}))
    swapped = dict.fromkeys(run.by_root, run.by_root["3"])
    assert "exceeds what the duals prove" in faults_of(replace(run, by_root=swapped, lower_bound=3))


def test_a_solver_with_a_wrong_function_is_not_certified():
    instance = line([0, 2, 100], "steiner-tree", terminals=[1, 2])
    everything = replace(problem_named("steiner-tree"), function=lambda _: Tally(lambda size: size < 3))
    run = method_named("moats").certified_run(replace(instance, custom=everything))
    assert run.lower_bound == 99 and run.certificate.findings.proved == 2 and not run.certified


@pytest.mark.parametrize("problem", MOATS)
@pytest.mark.sweep
def test_moats_around_every_set_prove_no_more_than_the_optimum(problem):
    """They are the duals of a solver whose function asks for an edge everywhere."""
    runs = solved(small_instance(problem, seed) for seed in range(40))
    for run in runs:
        for spanning in solved([replace(run.case, problem="spanning-tree", params={"deletion": "reverse"})]):
            found = examine(
                run.problem.definition, run.instance, replace(claim(run), phases=claim(spanning).phases)
            )
            assert found.proved <= true_optimum(run.instance) * (1 + 1e-15)
    assert runs


@pytest.mark.parametrize("size", [6, 40, 300])
@pytest.mark.parametrize("listed", [False, True])
def test_a_spanning_tree_that_one_exchange_would_improve_is_refused(size, listed):
    rng = Random(size)
    xy = [(rng.random(), rng.random()) for _ in range(size)]
    instance = moatlab.from_points(xy, "spanning-tree")
    if listed:
        network = nx.random_geometric_graph(size, 3 / size**0.5, pos=dict(enumerate(xy)))
        instance = moatlab.from_networkx(network, "spanning-tree")
    run = moatlab.solve(instance)
    assert run.certified and run.is_optimal
    for _ in range(5):
        dropped = rng.choice(run.links)
        rest = [link for link in run.links if link != dropped]
        side = nx.node_connected_component(
            nx.Graph([*((x.u, x.v) for x in rest), (dropped.u, dropped.u)]), dropped.u
        )
        edges, costs = instance.priced_edges()
        across = np.flatnonzero(edges.leaving(size, np.array([*side])) & (costs > dropped.cost))
        u, v, _ = edges.rows()[across[costs[across].argmin()]]
        links = (*rest, instance.links_between(u, v)[0])
        dearer = replace(run, links=links, cost=total_cost(links))
        assert "would be cheaper" in faults_of(dearer)
    if size == 6:
        assert with_optimum(dearer).optimum == pytest.approx(run.cost, rel=1e-12)


@pytest.mark.parametrize("problem", MOATS)
@pytest.mark.sweep
def test_every_problem_notices_a_missing_edge(problem):
    check = problem_named(problem).definition.check
    runs = [run for run in solved(small_instance(problem, seed) for seed in range(80)) if len(run.links) > 1]
    noticed = [
        any(check(run.case, [x for x in run.links if x != dropped]) for dropped in run.links) for run in runs
    ]
    assert sum(noticed) > 3


@pytest.mark.parametrize("seed", range(30))
def test_counts_for_all_sets_agree_with_their_members(seed):
    rng = np.random.default_rng(seed)
    n, many = rng.integers(1, 12, 2)
    parent = np.array([rng.choice([-1, *range(index + 1, many)]) for index in range(many)])
    leaf, marked, (u, v) = rng.integers(-1, many, n), rng.random(n) < 0.5, rng.integers(0, n, (2, 9))
    held = [set(np.flatnonzero(leaf == index)) for index in range(many)]
    for index in np.flatnonzero(parent >= 0):
        held[parent[index]] |= held[index]
    sets = Sets(parent, leaf)
    assert [set(sets.members(index)) for index in range(many)] == held
    assert sets.count(marked).tolist() == [marked[list(members)].sum() for members in held]
    pairs = list(zip(u, v, strict=True))
    assert sets.across(u, v).tolist() == [sum((a in each) != (b in each) for a, b in pairs) for each in held]


@pytest.mark.parametrize("offset", [1e3, 1e6, 4.5e6])
@pytest.mark.parametrize("metric", ["l1", "l2"])
def test_a_grid_far_from_the_origin_is_certified_although_its_ties_are_blurred(offset, metric):
    xy = [(offset + x / 10, offset + y / 10) for x in range(20) for y in range(20)]
    for problem, params in (("shortest-path", {"source": 1, "target": 400}), ("spanning-tree", {})):
        run = moatlab.solve(moatlab.from_points(xy, problem, metric=metric, **params))
        assert run.certified and run.lower_bound <= run.cost


@pytest.mark.parametrize("vertex", [-1, 4])
def test_a_cut_outside_the_graph_is_refused(vertex):
    run = moatlab.solve(line([0, 1, 2, 30], "k-vertex-connected", k=2))
    assert "a cut has a vertex that the graph lacks" in faults(run, cuts={3: (vertex,)})


def test_a_path_may_not_end_at_a_depots_copy():
    run = moatlab.solve(graph("a d 1", "location-routing", depots=["d"], opening_cost=2))
    assert "lacks" in faults(replace(run, links=[Link(0, 2, 2, via=(1,), copies=2)]))
