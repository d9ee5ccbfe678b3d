"""Covering trees and latency covers, against brute force and against what their proofs promise."""

from collections import Counter
from dataclasses import replace
from itertools import permutations
from math import fsum, inf, log
from random import Random

import networkx as nx
import numpy as np
import pytest

import moatlab
from engine.basics.progress import Cancelled
from engine.editing.configure import configure
from engine.methods import solve, with_optimum
from engine.methods.trees import events as e
from engine.methods.trees.algorithm.cuts import Separator
from engine.methods.trees.algorithm.rounding import Rounding
from engine.methods.trees.certificate import examine
from engine.methods.trees.programs import all_cuts
from engine.methods.trees.solving import claim
from tests.support import brute_trees
from tests.support.build import SEEDS, any_run, faults_of, graph, line, small_instance, solved

TREE, WALK = "covering-steiner-tree", "latency-cover"


def thirds(**params):
    groups, edges = ["abc", "abd", "acd", "bcd", "ef"], "r a 5, r b 5, r c 5, r d 5, r h 3, h e 2, h f 2"
    return graph(edges, TREE, root="r", groups=[*map(list, groups)], needs=[1, 1, 1, 1, 2], **params)


def detour(**params):
    groups, edges = ["ae", "bc", "cd", "bde"], "r a 2, r b 3, b c 1, c d 1, c e 2"
    return graph(edges, WALK, root="r", groups=[*map(list, groups)], needs=[1, 1, 2, 2], **params)


def of_kind(run, kind):
    return [event for event in run.events if isinstance(event, kind)]


def test_thirds_need_the_dice():
    run = moatlab.solve(thirds(), exact=True)
    assert (run.optimum, run.lower_bound, run.guarantee) == (17, pytest.approx(41 / 3), None)
    assert run.names(of_kind(run, e.Fixed)[0].edges) == ["h", "e", "f"]
    assert run.expected_factor == pytest.approx(2 * (1 + 2 * (3 + log(3)) * (1 + log(5))))
    assert moatlab.solve(thirds()).edges == run.edges and "stands in" in run.notes[0]


@pytest.mark.sweep
def test_the_mean_cost_over_seeds_is_what_the_coins_give():
    """Each sample takes each of four edges with chance 2/3, until two are taken."""
    costs = [moatlab.solve(thirds(seed=seed)).cost for seed in range(2 * SEEDS)]
    from_one = (1 + 2 / (1 - 1 / 27)) * 8 / 81  # A lone edge, and what the next useful sample adds.
    edges = (2 * 24 / 81 + 3 * 32 / 81 + 4 * 16 / 81 + from_one) / (1 - 1 / 81)
    assert set(costs) == {17, 22, 27}
    assert np.mean(costs) == pytest.approx(7 + 5 * edges, abs=3 * 3.8 / len(costs) ** 0.5)


def test_the_near_stop_is_a_detour():
    greedy, rounded = moatlab.solve(detour(), exact=True), moatlab.solve(detour(method="tree-lp"))
    assert (greedy.cost, greedy.lower_bound, greedy.optimum, greedy.guarantee) == (27, 15, 21, 28 * 6)
    assert greedy.to_dict()["order"] == [*"rabcd"] and greedy.to_dict()["optimum_order"] == [*"rbcde"]
    assert (rounded.cost, rounded.lower_bound, rounded.guarantee) == (21, pytest.approx(6), None)
    assert "exponential" in greedy.notes[0] and greedy.expected_factor is None


@pytest.mark.sweep
@pytest.mark.parametrize("first", range(0, 5 * SEEDS, SEEDS))
@pytest.mark.parametrize("problem", [TREE, WALK])
def test_against_brute_force(problem, first):
    kinds = Counter()
    for seed in range(first, first + SEEDS // 2):
        instance = small_instance(problem, seed)
        run, best = any_run(instance), brute_trees.optimum(instance)
        kinds[bool(run.certificate)] += 1
        assert run.certified == (best < inf), seed
        if not run.certified:
            continue
        assert with_optimum(run).optimum == pytest.approx(best, rel=1e-12, abs=0), seed
        assert run.lower_bound <= best * (1 + 1e-15)
        if problem == WALK:
            times = brute_trees.cover_times(instance, run.to_dict()["order"])
            assert run.cover_times == pytest.approx(times, rel=1e-12, abs=0), seed
        if not run.has_program:
            soonest = np.min(brute_trees.all_cover_times(instance), axis=0)
            assert run.lower_bound == pytest.approx(fsum(soonest), rel=1e-12, abs=0)
            assert run.cost <= run.guarantee * 16 / 28 * best
    assert kinds[True] > kinds[False]


def test_each_path_is_the_best_within_its_budget():
    paths = 0
    for run in solved(
        configure(small_instance(WALK, seed), None, {"method": "orienteering"}) for seed in range(SEEDS)
    ):
        task, visited = run.task, [run.task.root]
        for event in of_kind(run, e.Walked):
            if isinstance(event, e.PathTaken):
                before, offers = task.has(visited), []
                for path in (p for size in range(5) for p in permutations(task.stops, size + 1)):
                    length, after = (
                        task.distance[[task.root, *path[:-1]], path].sum(),
                        task.has([*visited, *path]),
                    )
                    lacks = {group: task.needs[group] - before[group] for group in task.uncovered(visited)}
                    score = sum(
                        min(1, (after[group] - before[group]) / lack) for group, lack in lacks.items()
                    )
                    if length <= event.budget * (1 + 1e-12):
                        offers.append((-round(score, 9), length))
                assert min(offers) == pytest.approx((-event.score, event.length), rel=1e-8, abs=0)
                paths += 1
            visited += event.stops
    assert paths > SEEDS / 2


def test_a_budget_doubles_once_its_rounds_are_used_up():
    star = ", ".join(f"r {leaf} 1" for leaf in "abcdef")
    run = moatlab.solve(graph(star, WALK, root="r", groups=[[leaf] for leaf in "abcdef"]))
    assert [(path.budget, path.round) for path in of_kind(run, e.PathTaken)] == [
        *((1, 1), (1, 2), (1, 3), (1, 4), (2, 1), (2, 2))
    ]


def test_only_listed_vertices_count_and_a_radius_counts_the_near_ones():
    assert moatlab.solve(line([0, 4, 5], WALK, root=1, groups=[[2, 3]], needs=[2])).cost == 5
    near = moatlab.solve(line([0, 4, 5], WALK, root=1, groups=[[2, 3]], needs=[2], radius=1))
    assert (near.cost, near.to_dict()["order"]) == (4, ["1", "2"])
    for method in ("orienteering", "tree-lp"):
        run = moatlab.solve(graph("r a 0, a b 2", WALK, root="r", groups=[["a"], ["b"]], method=method))
        assert run.cover_times == (0, 2) and run.names(of_kind(run, e.Gathered)[0].stops) == ["a"]


def random_tree(seed, problem=TREE):
    rng, ids = Random(seed), "abcdefgh"
    edges = ", ".join(
        f"{rng.choice(ids[:place])} {v} {rng.randint(1, 9)}" for place, v in enumerate(ids) if place
    )
    groups = [rng.sample(ids, rng.randint(2, 5)) for _ in range(3)]
    return graph(edges, problem, root="a", groups=groups, needs=[rng.randint(1, len(g)) for g in groups])


def test_the_search_for_cuts_finds_the_least_of_all_for_each_lack():
    found = 0
    for seed in range(SEEDS // 4):
        run, rng = moatlab.solve(random_tree(seed)), Random(seed)
        x = [1.0] * run.case.n
        for edge in run.tree.edges:
            x[edge] = x[run.tree.parent[edge]] * rng.choice([1, 0.5, rng.random()])
        level, cuts, least = e.Level(tuple(x), (1.0,) * 3), all_cuts(run), {}
        for cut in (cut for cut in cuts if level.carried(cut) < cut.lack - 1e-6):
            least[cut.group, cut.lack] = min(least.get((cut.group, cut.lack), inf), level.carried(cut))
        given = [cut for group in range(3) for cut in Separator(run.task, run.tree, group).violated(0, level)]
        assert {(cut.group, cut.lack): level.carried(cut) for cut in given} == pytest.approx(least)
        assert set(given) <= set(cuts)
        found += len(given)
    assert found > SEEDS / 2


def test_the_stretch_is_measured_and_divides_the_bound():
    """The spanning tree's own program is no lower bound: it goes the long way round."""
    run = moatlab.solve(graph("r a 2, a b 2, b c 2, r c 3", TREE, root="r", groups=[["c"]]), exact=True)
    assert (run.lp_value, run.tree.stretch, run.lower_bound, run.optimum, run.cost) == (6, 2, 3, 3, 6)


def fifths():
    """A fractional tree that covers two of ten members, in five branches."""
    edges = ", ".join(f"r {hub} 1, {hub} {hub}1 1, {hub} {hub}2 1" for hub in "abcde")
    run = moatlab.solve(
        graph(edges, TREE, root="r", groups=[[h + k for h in "abcde" for k in "12"]], needs=[2])
    )
    x = tuple({"r": 1.0}.get(name, 0.4 if len(name) == 1 else 0.2) for name in run.case.ids)
    return run, Rounding(run.task, run.tree, x, 0.5)


def test_a_sample_draws_each_edge_with_chance_z_and_often_covers():
    (run, rounding), rng = fifths(), Random(1)
    samples = [rounding.sample(rng)[0] for _ in range(4000)]
    times = Counter(edge for drawn in samples for edge in drawn)
    assert {edge: times[edge] / 4000 for edge in run.tree.edges} == pytest.approx(
        {edge: 2 * rounding.x[edge] for edge in run.tree.edges}, abs=0.03
    )
    assert all(run.tree.joining(drawn) == set(drawn) for drawn in samples[:200])
    covering = sum(not run.task.uncovered([run.task.root, *drawn]) for drawn in samples)
    assert covering / 4000 > 1 / (3 + 2 * log(10))


def test_the_flow_is_a_maximum_flow():
    run, _ = fifths()
    for seed in range(SEEDS // 4):
        rng, x, network = Random(seed), [1.0] * run.case.n, nx.DiGraph()
        for edge in run.tree.edges:
            x[edge] = min(0.49, x[run.tree.parent[edge]]) * rng.random()
        task = run.task
        task.needs = [1 + seed % 2]
        for edge in run.tree.edges:
            network.add_edge(run.tree.parent[edge], edge, capacity=task.needs[0] * x[edge])
        network.add_edges_from((member, "sink", {"capacity": x[member]}) for member in task.groups[0])
        [flow] = Rounding(task, run.tree, tuple(x), 0.5).flows([0])
        assert flow.value == pytest.approx(nx.maximum_flow_value(network, task.root, "sink"))


def test_levels_keep_their_budgets_and_their_flows_are_as_large_as_promised():
    flows = 0
    for seed in range(SEEDS // 4):
        run = moatlab.solve(configure(random_tree(seed, WALK), None, {"method": "tree-lp"}))
        for budget, level in zip(run.budgets, run.fractional, strict=True):
            assert sum(run.tree.above[v].cost * level.x[v] for v in run.tree.edges) <= budget * (1 + 1e-7)
            for flow in Rounding(run.task, run.tree, level.x, 0.25).flows(range(3)):
                assert flow.value >= flow.lack * level.y[flow.group] - 1e-6
                flows += 1
    assert flows


@pytest.mark.sweep
def test_a_tour_that_is_far_too_long_is_rejected():
    edges = "r a 1, r z 3000"
    runs = [
        moatlab.solve(graph(edges, WALK, root="r", groups=[["a"], ["z"]], method="tree-lp", seed=seed))
        for seed in range(24)
    ]
    rejected = [event for run in runs for event in of_kind(run, e.Rejected)]
    assert rejected and all(event.length == 6002 > event.limit for event in rejected)
    assert {run.cost for run in runs} == {3003} and all(run.certified for run in runs)


def test_the_certificate_refuses_what_the_definitions_do():
    tree, walk = moatlab.solve(thirds()), moatlab.solve(detour())
    assert "one tree" in faults_of(replace(tree, links=(*tree.links, tree.links[0])))
    assert "one walk" in faults_of(replace(walk, links=walk.links[::-1]))
    long_way = moatlab.solve(graph("r a 1, a b 1, r b 5", WALK, root="r", groups=[["b"]]))
    assert "shortest path" in faults_of(replace(long_way, links=(long_way.instance.links_between(0, 2)[0],)))

    honest = claim(moatlab.solve(detour(method="tree-lp")))
    for change, fault in (
        ({"budgets": (2, 3, 8, 16)}, "do not double"),
        ({"tree": honest.bound.tree[:-1]}, "leaves a vertex out"),
        (
            {"cuts": [(level, group, (1, 2), edges) for level, group, _, edges in honest.bound.cuts]},
            "not a row",
        ),
    ):
        found = examine(
            walk.problem.definition, walk.instance, replace(honest, bound=replace(honest.bound, **change))
        )
        assert fault in " ".join(found.faults) and found.proved == 0


@pytest.mark.parametrize(
    ("instance", "words"),
    [
        (line(range(18), WALK, root=1, groups=[range(1, 19)], needs=[2]), "at most 16 .* has 17.* tree-lp"),
        (line(range(401), TREE, root=1, groups=[[2]]), "at most 400 vertices"),
        (line(range(101), WALK, root=1, groups=[[2]], method="tree-lp"), "at most 100 vertices"),
        (line(range(3), TREE, root=1, groups=[[2]] * 61), "at most 60 groups"),
        (line(range(60), TREE, root=1, groups=[range(1, 61)], needs=[55]), "at most 3,000 .* size × need"),
        (line([0, 1e-12, 1e9], WALK, root=1, groups=[[3]], method="tree-lp"), "at most 60 levels"),
        (detour(method="tree-lp", radius=1), "takes no radius"),
        (line(range(3), TREE, root=1, groups=[[2], []]), "Group 2 has no members"),
    ],
)
def test_a_refusal_names_its_cause(instance, words):
    with pytest.raises(moatlab.InputError, match=words):
        moatlab.solve(instance)


def test_a_group_out_of_reach_is_named():
    with pytest.raises(moatlab.Infeasible, match=r"Group 1 needs 2 .* only 1") as caught:
        moatlab.solve(graph("r a 1, b c 1", TREE, root="r", groups=[["a", "b"]], needs=[2]))
    assert caught.value.vertices == ("b",)


def test_beyond_the_table_the_optimum_is_unknown_and_says_why():
    points = [(Random(place).random(), Random(-place - 99).random()) for place in range(21)]
    run = moatlab.solve(moatlab.from_points(points, TREE, root=1, groups=[[5, 9], [12]]), exact=True)
    assert run.optimum is None and "at most 20 vertices" in run.exact.note


@pytest.mark.parametrize("instance", [thirds(), detour(), detour(method="tree-lp")])
def test_a_run_can_be_cancelled_part_way(instance):
    def stop_once_under_way(fraction):
        if 0.05 < fraction < 1:
            raise Cancelled

    with pytest.raises(Cancelled):
        solve(instance, stop_once_under_way)
