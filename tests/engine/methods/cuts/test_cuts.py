"""The four algorithms against brute force, the corrections to the thesis, and what the certificate refuses."""

import json
from dataclasses import replace
from random import Random

import networkx as nx
import pytest

import moatlab
from engine.basics.progress import Cancelled
from engine.editing.configure import configure
from engine.editing.generate import PATTERNS, random_instance
from engine.editing.switching import with_problem
from engine.formats import native
from engine.methods import solve
from engine.methods.cuts import events as e
from engine.methods.cuts.definition import Search
from engine.methods.cuts.method import METHOD
from tests.support import brute_cuts as brute
from tests.support.brute_cuts import PROBLEM
from tests.support.build import SEEDS, faults_of

# Three layers, with a best cut that spans two of them.
PLACES = {"a": (0, 0), "b": (12, 0), "c": (6, 10), "d": (4, 2), "e": (8, 2), "f": (6, 6), "g": (6, 3.3)}
PLACES |= {"h": (5, 0.8), "p": (6, -2), "q": (2.6, 2.8)}
EDGES = "ab bc ca pa pb de ef fd gd ge gf ad be cf ha hb hd qa qd"


def cut_of(edges, places=None, **params):
    graph = nx.Graph()
    graph.add_nodes_from((name, {"pos": at}) for name, at in (places or {}).items())
    graph.add_edges_from(map(tuple, edges.split()) if isinstance(edges, str) else edges)
    return moatlab.solve(moatlab.from_networkx(graph, PROBLEM, **params))


def steps(run, kind):
    return [event for event in run.events if isinstance(event, kind)]


def assert_true(run):
    optimum, graph = brute.optimum(run.instance), brute.graph_of(run.instance)
    assert run.certified and len(run.cut) <= run.budget and len(brute.parts(graph, run.cut)) == run.cost
    assert run.cost <= optimum <= run.upper_bound == run.certificate.findings.proved
    if run.algorithm in ("treewidth", "interval") or (run.algorithm == "layers" and run.period > run.budget):
        assert run.cost == run.upper_bound and run.is_optimal
    return optimum


def test_awkward_instances_against_brute_force():
    for seed in range(SEEDS):
        run = moatlab.solve(brute.small_cut(PROBLEM, seed), exact=True)
        assert (
            assert_true(run)
            == run.optimum
            == len(brute.parts(brute.graph_of(run.instance), run.exact.vertices))
        )


@pytest.mark.sweep
def test_every_bag_holds_the_most_components_among_its_forgotten_vertices():
    for seed in range(SEEDS // 2):
        graph = nx.gnm_random_graph(9, 9 + seed % 8, seed)
        run, below = moatlab.solve(moatlab.from_networkx(graph, PROBLEM, budget=3)), {}
        assert_true(run)
        left = [(len(cut), brute.parts(graph, cut)) for cut in brute.cuts(list(graph), 3)]
        for bag in steps(run, e.Tabled):
            forgotten = below[bag.vertex] = {bag.vertex}.union(*(below[child] for child in bag.children))
            assert nx.node_boundary(graph, forgotten) <= set(bag.rest)
            finished = [(size, sum(part <= forgotten for part in parts)) for size, parts in left]
            best = [max(many for size, many in finished if size <= budget) for budget in range(4)]
            assert [*bag.best, *bag.best[-1:] * 3][:4] == best
            assert sum(part <= forgotten for part in brute.parts(graph, bag.example)) == best[-1]


def test_every_separator_holds_the_most_pieces_to_its_left():
    for seed in range(SEEDS // 2):
        run = moatlab.solve(brute.on_intervals(Random(seed), 9, method="interval", budget=3))
        assert_true(run)
        graph, ends = brute.graph_of(run.instance), run.instance.attribute("end")
        assert len(run.gaps) + 1 == len(list(nx.find_cliques(graph)))
        for event, (edge, _) in zip(steps(run, e.Separated), run.gaps, strict=False):
            allowed = [cut for cut in brute.cuts(list(graph), 3) if set(event.members) <= set(cut)]
            pieces = (sum(ends[min(part)] <= edge for part in brute.parts(graph, cut)) for cut in allowed)
            assert event.best[-1] == max(pieces, default=None)


@pytest.mark.sweep
def test_every_shift_is_the_best_cut_that_avoids_its_layers():
    by_euler = 0
    for seed in range(SEEDS // 4):
        graph = brute.plane_graph(Random(seed), 12, kept=0.85)
        run = moatlab.solve(
            moatlab.from_networkx(graph, PROBLEM, method="layers", budget=3, period=2 + seed % 3)
        )
        assert_true(run)
        for forbade, shifted in zip(steps(run, e.Forbade), steps(run, e.Shifted), strict=True):
            forbidden = {vertex for group in forbade.groups for vertex in group}
            assert shifted.cost == brute.optimum(run.instance, forbidden) and forbidden.isdisjoint(
                shifted.cut
            )
        by_euler += run.cost < run.upper_bound < run.events[0].bound
    assert by_euler


def test_three_layers_with_a_cut_across_two():
    runs = [cut_of(EDGES, PLACES, budget=3, method="layers", period=period) for period in (2, 3, None)]
    assert ["".join(runs[0].names(layer.members)) for layer in steps(runs[0], e.Peeled)] == [
        "abcp",
        "defhq",
        "g",
    ]
    assert [(run.cost, run.upper_bound) for run in runs] == [(2, 15), (4, 11), (4, 4)]
    assert runs[1].vertices == ["a", "b", "d"] and cut_of(EDGES, budget=3, method="greedy").cost == 3


def test_a_layer_in_two_parts_is_not_made_one_vertex():
    places = {"a": (0, 0), "b": (4, 3), "c": (8, 0), "d": (4, -3), "p": (3, 0), "q": (5, 0)}
    run = cut_of("ab bc cd da bd pb qb", places, budget=1, method="layers")
    assert steps(run, e.Forbade)[1].groups == ((4,), (5,)) and run.cost == 3


def test_the_layers_of_a_grid_are_its_rings_and_a_tangled_drawing_is_noted():
    grid = nx.grid_2d_graph(5, 6)
    run = cut_of(grid.edges, {at: at for at in grid}, budget=2, method="layers")
    assert [len(layer.members) for layer in steps(run, e.Peeled)] == [18, 10, 2] and not run.notes
    tangled = cut_of(grid.edges, {(x, y): (x * 2 % 5, y) for x, y in grid}, budget=2, method="layers")
    assert [len(layer.members) for layer in steps(tangled, e.Peeled)] == [18, 10, 2]
    assert "without crossings" in tangled.notes[0]


def test_the_empty_piece_between_two_separators_is_not_counted():
    ends = {"start": [0, 1, 3, 4.5, 6, 7.5], "end": [2, 5, 4, 8, 7, 10]}
    run = cut_of("ab bc bd de df", budget=2, method="interval", **ends)
    assert (run.cost, run.vertices) == (4, ["b", "d"])


def test_greedy_on_two_triangles_adds_no_component():
    run = cut_of("ab bc ca de ef fd", budget=5, method="greedy")
    assert (run.cost, run.upper_bound, run.vertices) == (2, 7, ["b", "c", "e", "f"])


def test_the_result_has_an_upper_bound_and_no_lower_one():
    run = moatlab.solve(moatlab.load("ring-by-ring"), exact=True)
    result = run.to_dict()
    assert (run.lower_bound, run.guarantee, run.upper_bound) == (None, None, 8)
    keys = "cost", "lower_bound", "upper_bound", "guarantee", "optimum", "optimum_vertices"
    assert [result[key] for key in keys] == [3, None, 8, None, 5, ["a", "e", "i"]]
    assert "upper_bound" not in moatlab.solve(moatlab.load("kruskal")).to_dict()


def test_the_certificate_refuses_what_is_not_shown():
    bags, rings = (moatlab.solve(moatlab.load(name)) for name in ("bag-by-bag", "ring-by-ring"))
    assert "more vertices than the budget" in faults_of(replace(bags, centres=(2, 6, 7)))
    assert "twice" in faults_of(replace(bags, centres=(2, 2)))
    assert "below what is proved" in faults_of(replace(bags, centres=(2,), cost=2, upper_bound=2))
    first, second, _ = rings.searches
    for searches in ((), (first, second), (first, second, second), (Search((), first.order),)):
        assert "below what is proved" in faults_of(replace(rings, searches=searches))


def test_the_certificate_trusts_neither_planarity_nor_intervals():
    for name, more in (("ring-by-ring", [(0, 9), (1, 10), (2, 8), (3, 9)]), ("shared-separators", [(0, 8)])):
        run = moatlab.solve(moatlab.load(name))
        other = replace(run.instance, edges=run.case.listed.plus([(u, v, 1.0) for u, v in more]))
        claim = METHOD.claim(run)
        degrees_alone = replace(claim, searches=(), by_intervals=False)
        proved = [
            METHOD.examine(run.problem.definition, other, each).proved for each in (claim, degrees_alone)
        ]
        assert proved[0] == proved[1]


@pytest.mark.parametrize(
    ("edges", "params", "message"),
    [
        ("ab", {"budget": -1}, "whole number from 0"),
        ("ab", {"budget": 1.5}, "whole number from 0"),
        ("ab", {"period": 1}, "whole number from 2"),
        ("ab", {"method": "interval", "start": 0}, 'none has a number as its "end"'),
        ("ab", {"method": "interval", "start": 2, "end": -1}, "starts at 2, after its end at -1"),
        ("ab", {"method": "interval", "start": [0, 2], "end": [1, 3]}, "a and b are joined, but"),
        (
            "ab bc",
            {"method": "interval", "start": [0, 1, 1], "end": 1},
            "a and c have intervals that overlap",
        ),
        (nx.complete_graph(5).edges, {"method": "layers"}, "not planar"),
        (nx.complete_graph(30).edges, {}, "width above 24"),
        (nx.grid_2d_graph(9, 9).edges, {"budget": 6}, "3,000,000 states in all"),
        (nx.path_graph(5001).edges, {"method": "greedy"}, "at most 5,000 vertices"),
    ],
)
def test_bad_input_is_named(edges, params, message):
    with pytest.raises(moatlab.InputError, match=message):
        cut_of(edges, **{"budget": 1, **params})


def test_a_graph_too_wide_for_bags_has_its_optimum_only_if_the_cuts_are_few():
    wide = moatlab.from_networkx(nx.complete_bipartite_graph(26, 26), PROBLEM, method="greedy", budget=1)
    assert moatlab.solve(wide, exact=True).optimum == 1
    run = moatlab.solve(configure(wide, None, {"budget": 26}), exact=True)
    assert run.optimum is None and "width above 24" in run.exact.note


def test_a_file_needs_no_costs_and_keeps_negative_ends(tmp_path):
    vertices = [{"id": "a", "start": -2, "end": 0}, {"id": "b", "start": 0, "end": 0}]
    data = {"format": "moatlab", "problem": PROBLEM, "params": {"budget": 0, "method": "interval"}}
    (path := tmp_path / "a.json").write_text(
        json.dumps(data | {"vertices": vertices, "edges": [{"u": "a", "v": "b"}]})
    )
    instance = moatlab.load(path)
    assert moatlab.solve(instance).cost == 1
    saved = json.loads(native.dumps(instance))
    assert (saved["vertices"], saved["params"]) == (vertices, data["params"])


def test_a_graphs_start_is_read_only_if_it_is_a_number():
    graph = nx.path_graph(2)
    for start, is_read in ((-3, True), ("2020-01-01", False)):
        nx.set_node_attributes(graph, start, "start")
        assert ("start" in moatlab.from_networkx(graph, "spanning-tree").attributes) == is_read


def test_another_problems_budget_of_money_is_not_taken_for_this_one():
    instance = moatlab.from_points([(0, 0), (1, 0)], "centers", budget=2.5)
    assert with_problem(instance, PROBLEM).params["budget"] == 2


@pytest.mark.sweep
@pytest.mark.parametrize("pattern", PATTERNS)
def test_random_instances_are_plane_and_within_the_limits(pattern):
    for n in (2, 20, 60, 200):
        instance = random_instance(PROBLEM, pattern, n, 1)
        assert moatlab.solve(instance).certified
    assert moatlab.solve(configure(instance, None, {"method": "layers", "budget": 1})).as_drawn


@pytest.mark.parametrize("name", ["bag-by-bag", "shared-separators", "ring-by-ring"])
def test_a_run_can_be_cancelled_halfway(name):
    def progress(fraction):
        if 0.3 < fraction < 1:
            raise Cancelled

    with pytest.raises(Cancelled):
        solve(moatlab.load(name), progress)
