"""Incremental plans, against brute force and against the paper's own examples."""

from dataclasses import replace
from itertools import pairwise
from math import inf

import networkx as nx
import pytest

import moatlab
from animations.methods import board_for
from animations.scenes.storyboard import questions_for
from animations.scenes.things import Stroke
from engine.methods import with_optimum
from engine.methods.plans import events as e
from engine.methods.plans.algorithm.choosing import GOLDEN, choose
from engine.methods.plans.definition import Solution
from tests.support.brute_plans import Plans, ratio, small_plan
from tests.support.build import PLANS, SEEDS, faults_of, graph, line

CLOSE = 1 + 1e-9


@pytest.mark.parametrize("problem", PLANS)
@pytest.mark.sweep
def test_levels_are_feasible_nested_and_within_their_factor(problem):
    seen = set()
    for seed in range(max(SEEDS // 2, 100)):
        instance = small_plan(problem, seed)
        brute, objective = Plans(instance), instance.params["objective"]
        if inf in brute.optima:
            with pytest.raises(moatlab.Infeasible, match=f"level {brute.optima.index(inf) + 1}"):
                moatlab.solve(instance)
            continue
        run, best = moatlab.solve(instance, exact=True), brute.optimum(objective)
        levels = run.plan
        taken = [{link.index for link in level.built.links} | {*level.built.vertices} for level in levels]
        assert run.certified, (seed, run.certificate)
        assert all(
            each in solving for each, solving in zip(map(frozenset, taken), brute.solving, strict=True)
        ), seed
        assert all(earlier <= later for earlier, later in pairwise(taken)), seed
        assert [level["cost"] for level in run.levels] == pytest.approx(
            [*map(brute.cost, taken)], rel=1e-9, abs=0
        )
        assert run.lower_bound <= best * CLOSE and best <= run.cost * CLOSE, seed
        assert run.cost <= run.guarantee * run.lower_bound * CLOSE, seed
        assert run.optimum == pytest.approx(best, rel=1e-7, abs=0), seed
        assert run.exact.level_optima == pytest.approx(brute.optima, rel=1e-7, abs=0), seed
        if (problem, objective) == ("incremental-edge-cover", "sum"):
            assert run.cost == pytest.approx(best, rel=1e-9, abs=0) and run.guarantee == 1, seed
        else:
            alpha = max(
                (ratio(level.own.cost, own) for level, own in zip(levels, brute.optima, strict=True)),
                default=1,
            )
            factor = alpha * {1: 1, 2: GOLDEN}.get(brute.count, 4) * CLOSE
            assert all(brute.cost(s) <= factor * own for s, own in zip(taken, brute.optima, strict=True)), (
                seed
            )
        for number, level in enumerate(levels, start=1):
            assert level.bound <= brute.optima[number - 1] * CLOSE, seed
            assert level.online is None or brute.solves(
                {link.index for link in level.online.links}, number
            ), seed
        seen |= {min(brute.count, 3)} if run.cost > run.lower_bound else set()
    assert {2, 3} <= seen


def groups(costs):
    return [(event.first, event.level) for event in choose(costs, 0) if isinstance(event, e.SolutionChosen)]


def test_two_levels_part_just_above_the_golden_ratio():
    assert groups([100, 161]) == [(1, 2)] and groups([100, 162]) == groups([0, 1]) == [(1, 1), (2, 2)]


def test_more_levels_fall_into_doubling_intervals_that_begin_at_their_lower_end():
    assert groups([3, 5.9, 6, 11, 48]) == [(1, 2), (3, 4), (5, 5)]
    assert groups([0, 0, 1, 1.5]) == [(1, 2), (3, 4)]


def test_a_later_solution_that_is_cheaper_stands_in_for_an_earlier_one():
    assert e.LaterIsCheaper(2, 3, cost=0, bound=0) in choose([1, 5, 3, 4], 0)
    assert groups([1, 5, 3, 4]) == [(1, 1), (2, 3), (4, 4)]


def test_the_least_sum_builds_a_dearer_edge_early_when_a_later_vertex_will_need_it():
    run = moatlab.solve(graph("s u 2, u v 3", "incremental-edge-cover", level={"u": 1, "v": 2}))
    assert [level["edges"] for level in run.levels] == [[["u", "v"]]] * 2 and run.cost == run.lower_bound == 6


def test_knowing_the_future_beats_online_greedy_when_points_keep_halving_the_gaps():
    xs, levels = [0, 8, 4, 2, 6, 1, 3, 5, 7], [1, 1, 2, 3, 3, 4, 4, 4, 4]
    run = moatlab.solve(line(xs, "incremental-steiner-tree", level=levels))
    assert [level["cost"] for level in run.levels] == [8] * 4
    assert [level["online_cost"] for level in run.levels] == [8, 12, 16, 20]


def test_a_cut_minds_direction(tmp_path):
    arcs = nx.DiGraph([("s", "a", {"cost": 1}), ("a", "t", {"cost": 5}), ("t", "s", {"cost": 9, "level": 2})])
    ends = {"source": "s", "target": "t"}
    instance = moatlab.from_networkx(arcs, "incremental-cut", **ends)
    assert [level["cost"] for level in moatlab.solve(instance).levels] == [1, 1]
    moatlab.save(instance, tmp_path / "cut.json")
    nx.write_graphml(arcs, tmp_path / "cut.graphml")
    for name in ("cut.json", "cut.graphml"):
        assert moatlab.solve(moatlab.load(tmp_path / name, "incremental-cut", **ends)).cost == 2
    assert moatlab.solve(moatlab.load(tmp_path / "cut.json", directed=False)).cost == 11


@pytest.mark.parametrize(
    ("level", "cause"),
    [([1, 1.5], "whole number from 1 to 30, not 1.5"), ([1, 31], "not 31"), ([1] * 401, "at most 400")],
)
def test_levels_and_sizes_past_the_limits_are_refused(level, cause):
    with pytest.raises(moatlab.InputError, match=cause):
        moatlab.solve(line(range(len(level)), "incremental-steiner-tree", level=level))


def test_the_certificate_finds_a_level_that_is_dropped_unsolved_or_overrated():
    run = moatlab.solve(
        graph("a b 1, c d 4", "incremental-edge-cover", level={"a": 1, "c": 2}, objective="ratio")
    )
    first, second = run.plan

    def faults(*levels):
        return faults_of(replace(run, plan=levels))

    assert with_optimum(run).optimum == 1 and faults(first, second) == ""
    assert "drops" in faults(first, replace(second, built=Solution.of(run.case, second.built.links[1:])))
    assert "a is not covered" in faults(replace(first, built=Solution()), second)
    assert all("not proved" in faults(replace(first, bound=bound), second) for bound in (2, -1))


@pytest.mark.parametrize(
    "instance",
    [
        graph("a b 1e9, a b 1000000000.001", "incremental-edge-cover", level={"a": 1}),
        graph("a b 1e9, b t 1000000000.001", "incremental-cut", source="a", target="t"),
    ],
)
def test_a_level_that_is_called_optimal_must_be(instance):
    run = moatlab.solve(instance)
    dearer = Solution.of(run.case, [run.case.link(1)])
    level = replace(run.plan[0], own=dearer, built=dearer)
    damaged = replace(run, plan=(level,), links=dearer.links, cost=dearer.cost)
    assert run.certified and faults_of(damaged) == "at level 1, its own solution is not shown to be optimal"
    assert "exceeds what the duals prove" in faults_of(replace(damaged, lower_bound=dearer.cost))


def test_an_edge_is_offered_at_each_weight_that_a_plan_might_pay():
    run = moatlab.solve(graph("a b 3, a c 2", "incremental-edge-cover", level={"a": 1, "b": 2, "c": 1}))
    board = board_for(run)
    assert [stroke.tally for stroke in board.scene(3).all(Stroke)] == ["×2 or ×1", "×2"] and run.cost == 7
    assert next(question for question in questions_for(board) if question.step == 4).answer is True
