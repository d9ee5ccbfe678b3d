"""The proof's two halves hold in every run with a guarantee, and a student's moats never prove too much."""

from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from math import fsum, inf
from random import Random

import networkx as nx
import pytest

import moatlab
from engine.methods import all_problems, problem_named
from engine.methods.moats.attempt import Attempt
from engine.methods.moats.definition import penalties_due
from engine.methods.moats.proof import Proof, as_in_the_thesis
from engine.methods.moats.witnesses import witness_tree
from sample_instances import read_sample, samples
from tests.support import brute_force
from tests.support.build import MOATS, graph, line, small_instance


def runs(problem, seeds):
    for seed in range(seeds):
        with suppress(moatlab.Infeasible, moatlab.InputError):
            yield moatlab.solve(small_instance(problem, seed))
    yield from (moatlab.solve(read_sample(s.name)) for s in samples() if s.problem == problem)


@pytest.mark.parametrize("problem", MOATS)
@pytest.mark.sweep
def test_the_moats_pay_for_the_kept_edges_and_the_count_holds(problem):
    counted = 0
    for run in runs(problem, 60):
        for phase in run.phases:
            proof = Proof(thesis := as_in_the_thesis(run), thesis.phases[run.phases.index(phase)])
            paid = fsum(proof.family.y * proof.degree)
            assert paid == pytest.approx(fsum(link.cost for link in proof.kept), rel=1e-7, abs=0)
            for index in range(len(proof.family)):
                assert proof.degree[index] == sum(
                    index in proof.family.payers_of(link) for link in proof.kept
                )
            for count in map(proof.count, proof.growths if run.guarantee else ()):
                assert (
                    count.total <= count.limit and len(count.active) == proof.growths[count.step].active_count
                )
                check_reason(proof, count)
                counted += 1
    assert counted > 10


def check_reason(proof, count):
    """What the slides say of this step."""
    forest = nx.MultiGraph((u, v) for u, v, _ in count.edges)
    leaves = [index for index, degree in count.inactive.items() if degree == 1]
    if proof.reason in ("proper", "penalties", "monotone"):
        assert not forest or nx.is_forest(forest)
    if proof.reason == "proper":
        assert not leaves
    elif proof.reason == "monotone":
        assert all(len(tree & set(count.inactive)) <= 1 for tree in nx.connected_components(forest))
    elif proof.reason == "penalties":
        family, root = proof.family, proof.run.root
        case = replace(proof.run.case, params={"root": proof.run.case.ids[root]})
        assert all(family.holds(index, root) for index in leaves)
        uncrossed = [s for s in range(len(family)) if not proof.degree[s] and not family.holds(s, root)]
        paid, out = (
            fsum(penalties_due(case, proof.kept)),
            [v for s in proof.left_out for v in family.members(s)],
        )
        assert paid == pytest.approx(fsum(case.attribute("penalty")[out]))
        assert paid == pytest.approx(proof.run.problem.crossings(case) * fsum(family.y[uncrossed]), rel=1e-6)
    elif proof.reason == "uncrossable" and proof.run.case.params["deletion"] == "reverse":
        tree, root = witness_tree(proof, count), len(witness_tree(proof, count).links)
        assert all(not a & b or a <= b or b <= a for a, b in combinations(tree.sets, 2))
        assert len(set(tree.links)) == root
        for link, members in zip(tree.links, tree.sets, strict=False):
            assert [each for each in proof.kept if (each.u in members) != (each.v in members)] == [link]
        assert all(tree.degree(node) >= 2 or (node == root and proof.slack < 2) for node in tree.inactive)
        for node, link in enumerate(tree.links):
            for index in (
                s for s in count.active if proof.family.holds(s, link.u) != proof.family.holds(s, link.v)
            ):
                assert tree.homes[index] in (node, tree.parent[node])
        for home in set(tree.homes.values()):
            assert sum(count.degrees[s] for s in count.active if tree.homes[s] == home) <= tree.degree(home)


def test_a_sleeping_set_between_two_active_ones_is_not_counted():
    run = moatlab.solve(read_sample("sleeper"))
    count = Proof(run, run.phases[0]).count(4)
    assert (len(count.nodes), len(count.edges), sorted(count.degrees.values())) == (3, 2, [1, 1])
    assert (count.total, count.limit) == (2, 2)


def test_the_count_fails_without_deletion():
    run = moatlab.solve(moatlab.load("dead-ends", deletion="none"))
    count = Proof(run, run.phases[0]).count(1)
    assert (count.total, count.limit) == (7, 2)


def test_a_moat_stops_at_the_edge_that_it_would_overpay():
    attempt = Attempt(problem_named("spanning-tree"), line([0, 4, 10], "spanning-tree")).with_moat(
        frozenset({0}), 1
    )
    assert attempt.limit(frozenset({1})).edge.cost == 4
    attempt = attempt.with_moat(frozenset({1}), 99).with_moat(frozenset({0, 1}), 99)
    assert attempt.duals == {frozenset({0}): 1, frozenset({1}): 3, frozenset({0, 1}): 3}
    assert attempt.lower_bound == 7
    with pytest.raises(moatlab.InputError, match=r"\{2, 3\} crosses \{1, 2\}"):
        attempt.with_moat(frozenset({1, 2}), 1)
    with pytest.raises(moatlab.InputError, match="proves nothing"):
        attempt.with_moat(frozenset({0, 1, 2}), 1)


def test_picked_edges_have_a_cost_and_leave_a_set_violated():
    attempt = Attempt(problem_named("spanning-tree"), graph("a b 3, a b 2, b c 1", "spanning-tree"))
    attempt = attempt.toggled(attempt.link_between(0, 1))
    assert (attempt.cost, attempt.violated().tolist()) == (2, [2]) and attempt.fault()
    attempt = attempt.toggled(attempt.link_between(2, 1))
    assert (attempt.cost, attempt.violated(), attempt.fault()) == (3, None, "")
    assert attempt.toggled(attempt.link_between(1, 0)).cost == 1
    with pytest.raises(moatlab.InputError, match="no edge between a and c"):
        attempt.link_between(0, 2)


@pytest.mark.parametrize("problem", [name for name in MOATS if not all_problems()[name].phased])
@pytest.mark.sweep
def test_no_choice_of_moats_proves_more_than_the_optimum(problem):
    rng, positive = Random(1), 0
    for run in runs(problem, 40):
        if run.case.n > 7 or not run.cost or run.chosen:
            continue
        attempt = Attempt(run.problem, run.case)
        for _ in range(25):
            with suppress(moatlab.InputError):
                size = rng.choice([1, 1, rng.randint(1, run.case.n)])
                attempt = attempt.with_moat(frozenset(rng.sample(range(run.case.n), size)), inf)
        assert attempt.lower_bound <= brute_force.optimum(run.instance) * (1 + 1e-9)
        positive += attempt.lower_bound > 0
    assert positive
