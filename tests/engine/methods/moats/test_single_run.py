"""Prize-collecting without a root, in one run."""

from dataclasses import astuple, replace
from math import fsum
from random import Random

import networkx as nx
import numpy as np
import pytest

import moatlab
from engine.editing.configure import configure
from engine.instances.instance import Link
from engine.methods import with_optimum
from engine.methods.moats import events as e
from engine.methods.moats.algorithm import candidates, growth
from engine.methods.moats.attempt import Attempt
from engine.methods.moats.certificate import examine
from engine.methods.moats.proof import Proof, as_in_the_thesis
from engine.methods.moats.roots import in_single_run
from engine.methods.moats.solving import claim
from moatlab.cli import main
from tests.support.build import SEEDS, faults_of, graph, line, public_data, rootless_instance, spread_out
from tests.support.optima import true_optimum

TREE, TOUR = "prize-steiner-tree", "prize-tsp"


def three_in_a_row(problem=TREE):
    return line([0, 4, 20], problem, penalty=[9, 7, 3], roots="once")


def scattered(n, seed=1, problem=TREE, **params):
    rng = np.random.default_rng(seed)
    penalty = 2 * rng.random(n) * (rng.random(n) < 0.8) / n**0.5
    return moatlab.from_points(rng.random((n, 2)), problem, penalty=penalty, **params)


def test_all_grow_until_one_set_is_left_and_the_best_subtree_is_kept():
    run = moatlab.solve(three_in_a_row())
    link = Link(0, 1, 4.0)
    assert [event for event in run.events if not isinstance(event, e.MoatsGrew)][:-1] == [
        e.StartedWithoutRoot((0, 1, 2)),
        e.EdgeAdded(link, (2.0, 2.0), (0, 1), 3, True),
        e.SetExhausted(2, 3.0),
        e.LastSetStopped(3),
        e.RootChosen(0, 9 + 7 - 4),
        e.EdgeDecided(link, True, (1,), e.Worth(7.0)),
        e.PenaltiesPaid((2,), 3.0),
    ]
    assert run.phases[0].family.y.tolist() == [2, 2, 3, 1]
    assert (run.cost, run.lower_bound, run.guarantee, run.chosen) == (7, 8 - 3, 2, {"root": "1"})


def test_the_sum_of_the_duals_alone_is_no_bound_and_the_factor_2_is_reached():
    run = moatlab.solve(three_in_a_row(), exact=True)
    assert run.phases[0].family.y.sum() > run.optimum == 7
    pair = moatlab.solve(line([0, 4], TREE, penalty=9, roots="once"))
    assert pair.certified and (pair.cost, pair.lower_bound) == (4, 2)


def test_the_best_subtree_may_lie_apart_from_the_last_active_set():
    """The pair is active the longest, since its edge is tight when each end has paid only half."""
    run = moatlab.solve(graph("a b 4", TREE, nodes="abc", penalty=[5, 5, 7], roots="once"))
    assert e.LastSetStopped(3) in run.events
    assert run.certified and (run.cost, run.edges, run.chosen) == (10, [], {"root": "c"})


@pytest.mark.parametrize("penalty", [[0, 0, 0], [0, 5, 0]])
def test_with_one_penalty_or_none_nothing_grows(penalty):
    run = moatlab.solve(line([0, 1, 2], TREE, penalty=penalty, roots="once"))
    assert run.certified and (run.cost, run.edges) == (0, [])
    assert run.chosen == {"root": str(1 + np.argmax(penalty))}


def test_a_given_root_is_kept():
    rooted = configure(three_in_a_row(), None, {"root": 3})
    run, usual = moatlab.solve(rooted), moatlab.solve(configure(rooted, None, {"roots": "auto"}))
    assert run.events == usual.events and not run.chosen and run.guarantee == 1.5
    assert "changes nothing" in run.notes[0] and not usual.notes


def test_it_prunes_strongly_whatever_is_asked_and_says_so():
    runs = [moatlab.solve(scattered(30, roots="once", pruning=pruning)) for pruning in ("gw", "strong")]
    assert runs[0].events == runs[1].events and "always prunes strongly" in runs[0].notes[0]
    assert runs[0].cost < as_in_the_thesis(runs[0]).cost


def test_auto_tries_each_root_while_that_is_quick_and_says_when_it_does_not():
    few, each = moatlab.solve(scattered(12)), moatlab.solve(scattered(12, roots="each"))
    assert few.events == each.events and few.cases_tried > 1 and "single run" not in few.notes[0]
    many = moatlab.solve(scattered(400))
    assert many.certified and many.events == moatlab.solve(scattered(400, roots="once")).events
    assert "would take long" in many.notes[0] and set(many.chosen) == {"root"}
    assert not in_single_run(scattered(200)) and not in_single_run(scattered(400, roots="each"))
    assert not in_single_run(configure(scattered(400), None, {"penalty": {1: 1, 2: 1, 3: 1}}))


def test_the_command_says_how_the_root_was_chosen(capsys):
    flags = ["--problem", TREE, "--param", "penalty=3", "--param", "roots=once"]
    assert main(["solve", "kruskal", *flags]) == 0
    said = capsys.readouterr()
    assert "(chosen in a single run)" in said.out and "a single run serves for all" in said.err


def test_a_file_keeps_the_choice_and_does_not_mention_the_default(tmp_path):
    for roots, mentioned in (("auto", False), ("each", True), ("once", True)):
        moatlab.save(scattered(3, roots=roots), path := tmp_path / f"{roots}.json")
        assert (
            moatlab.load(path).params["roots"] == roots and ("roots" in path.read_text("utf-8")) == mentioned
        )


def best_subtree(run):
    """By trying every set of vertices that the added edges join."""
    forest, penalty = nx.empty_graph(run.case.n), run.case.attribute("penalty")
    forest.add_weighted_edges_from((link.u, link.v, link.cost) for link in run.forest)
    subsets = ([v for v in range(run.case.n) if mask >> v & 1] for mask in range(1, 2**run.case.n))
    trees = (tree for tree in map(forest.subgraph, subsets) if len(tree.edges) == len(tree) - 1)
    return min(tree.size("weight") + fsum(np.delete(penalty, list(tree))) for tree in trees)


@pytest.mark.sweep
@pytest.mark.parametrize("fast", [False, True])
@pytest.mark.parametrize("problem", [TREE, TOUR])
@pytest.mark.parametrize("first", [0, 1000])
def test_against_brute_force(monkeypatch, problem, fast, first):
    monkeypatch.setattr(growth, "MOST_VERTICES_SCANNED", 1 if fast else 100)
    for seed in range(first, first + SEEDS // 2):
        instance = rootless_instance(problem, seed)
        run = moatlab.solve(spread_out(instance, seed) if seed % 4 == 0 else instance)
        assert run.certified, seed
        assert run.lower_bound <= true_optimum(run.instance) * (1 + 1e-15), seed
        assert run.cost <= 2 * run.lower_bound * (1 + 1e-12), seed
        assert not run.edges or run.chosen["root"] in {end for edge in run.edges for end in edge}
        if problem == TREE:
            assert run.cost == pytest.approx(best_subtree(run), rel=1e-9, abs=0), seed


@pytest.mark.parametrize("problem", [TREE, TOUR])
def test_each_link_of_the_proof_holds(problem):
    left_out = passed_through = 0
    for seed in range(8):
        run = as_in_the_thesis(moatlab.solve(scattered(25, seed, problem, roots="once")))
        proof, family = Proof(run, run.phases[0]), run.phases[0].family
        time = fsum(growth.epsilon for growth in proof.growths.values())
        assert family.depth.max() == pytest.approx(time) == family.depth[family.leaf[run.root]]
        for count in map(proof.count, proof.growths):
            assert count.total <= 2 * len(count.active) - 2 and 1 not in count.inactive.values()
            assert any(family.holds(index, run.root) for index in count.active)
            left_out, passed_through = left_out + count.left_out, passed_through + len(count.inactive)
    assert left_out and passed_through


@pytest.mark.parametrize("seed", range(4))
def test_the_fast_loop_gives_the_same_events(monkeypatch, seed):
    def flat(value):
        return [leaf for part in value for leaf in flat(part)] if isinstance(value, tuple) else [value]

    textbook = moatlab.solve(scattered(40, seed, roots="once"))
    monkeypatch.setattr(growth, "MOST_VERTICES_SCANNED", 1)
    monkeypatch.setattr(candidates, "_NEIGHBOURS", 1)
    for ours, theirs in zip(moatlab.solve(textbook.instance).events, textbook.events, strict=True):
        assert type(ours) is type(theirs)
        assert flat(astuple(ours)) == pytest.approx(flat(astuple(theirs)), abs=1e-9)


@pytest.mark.parametrize("problem", [TREE, TOUR])
def test_the_optimum_is_that_over_all_roots(problem):
    once, each = (
        with_optimum(moatlab.solve(scattered(7, 3, problem, roots=way))) for way in ("once", "each")
    )
    assert once.certified and once.optimum == pytest.approx(each.optimum)
    assert once.exact.lp_optimum <= each.exact.lp_optimum * (1 + 1e-9)


def test_damaged_claims_are_refused():
    run = moatlab.solve(three_in_a_row())
    honest, moats = claim(run), run.phases[0].moats

    def found(**changes):
        return examine(run.problem.definition, run.instance, replace(honest, **changes))

    def with_duals(*y):
        return found(phases=[replace(moats, y=np.array(y, dtype=float))])

    assert (found().faults, found().proved) == ((), 5)
    assert "exceeds what the duals prove" in faults_of(replace(run, lower_bound=5.001))
    assert with_duals(2, 2, 3, 9).proved == 5  # A wider last moat is feasible, and gains nothing.
    assert with_duals(2.5, 2, 3, 1).faults == ("edge 1–2 is overpaid",)
    assert with_duals(2, 2, 3.5, 1).faults == ("the penalty of {3} is overpaid",)
    assert with_duals(2, 2, 0, 13).faults == ("the penalty of {1, 2} is overpaid",)
    assert "an edge is not joined to the root" in found(root="3").faults
    assert found(root=None).faults == ("the solution has no root",)
    assert "no duals are given" in found(for_any_root=False).faults[0]


def test_no_duals_prove_more_than_the_optimum_whatever_root_is_claimed():
    rng, feasible = Random(1), 0
    for seed in range(SEEDS // 2):
        run = moatlab.solve(rootless_instance(TREE, seed))
        moats, optimum = run.phases[0].moats, true_optimum(run.instance)
        for root in run.instance.ids:
            y = moats.y + [moats.y.max() * (rng.random() < 0.2) for _ in moats.y]
            damaged = replace(claim(run), phases=[replace(moats, y=y)], root=root)
            proved = examine(run.problem.definition, run.instance, damaged).proved
            assert proved <= optimum * (1 + 1e-15), seed
            feasible += proved > 0
    assert feasible


def test_a_students_tree_may_lie_anywhere_and_the_deepest_moats_do_not_count():
    run = moatlab.solve(line([0, 4, 20, 21], TREE, penalty=[9, 7, 3, 1], roots="once"))
    attempt = Attempt(run.problem, run.case)
    assert attempt.cost == 7 + 3 + 1
    far = attempt.toggled(attempt.link_between(2, 3))
    assert (far.cost, far.fault()) == (1 + 9 + 7, "")
    assert far.toggled(attempt.link_between(0, 1)).fault() == "the edges are not all joined"
    attempt = attempt.with_moat(frozenset({0}), 3)
    assert attempt.lower_bound == 0
    attempt = attempt.with_moat(frozenset({1}), 9).with_moat(frozenset({2, 3}), 9)
    assert attempt.lower_bound == 3 + 1 + 4 - 4


def test_a_published_instance_with_a_penalty_at_nearly_every_vertex():
    run = moatlab.solve(moatlab.load(public_data("pcst/lymphoma.stp")))
    assert run.certified and run.lower_bound <= 3341.890237 <= run.cost <= 1.02 * 3341.890237
