"""Inputs that have broken other solvers."""

import os
import subprocess
import sys
from dataclasses import replace

import pytest

import moatlab
from engine.basics.progress import Cancelled
from engine.methods import solve
from engine.methods.moats.events import MoatsGrew
from tests.support.build import graph, line


def solved(instance):
    run = moatlab.solve(instance)
    assert run.certified, run.certificate
    return run


@pytest.mark.parametrize("spacing", [1, 0.1, 1e-9, 1e12])
@pytest.mark.parametrize("offset", [0, 300])
def test_a_grid_grows_once_however_its_coordinates_round(spacing, offset):
    xy = [((offset + x) * spacing, y * spacing) for x in range(6) for y in range(6)]
    run = solved(moatlab.from_points(xy, "spanning-tree"))
    assert run.cost == pytest.approx(35 * spacing, rel=1e-9, abs=0)
    assert sum(isinstance(event, MoatsGrew) for event in run.events) == 1


def test_zero_cost_edges_parallel_edges_and_loops():
    run = solved(graph("a a 0, a b 5, a b 2, b c 0, c c 1", "spanning-tree"))
    assert (run.cost, sorted(run.edges)) == (2, [("a", "b"), ("b", "c")])


def test_duplicate_points_pair_up_for_nothing():
    run = solved(line([0, 7, 0, 7], "matching"))
    assert (run.cost, run.lower_bound, sorted(run.edges)) == (0, 0, [("1", "3"), ("2", "4")])


def test_collinear_points():
    assert solved(line([0, 1, 2, 3, 4, 5], "matching")).cost == 3


@pytest.mark.parametrize("terminals", [[], [2]])
def test_one_terminal_or_none_costs_nothing(terminals):
    run = solved(line([0, 1, 2], "steiner-tree", terminals=terminals))
    assert (run.cost, run.edges, run.guarantee) == (0, [], 1)


def test_an_isolated_vertex_that_nobody_needs():
    assert solved(graph("a b 3", "steiner-tree", nodes="z", terminals=["a", "b"])).cost == 3


def test_a_disconnected_graph_can_be_feasible():
    assert solved(graph("a b 3, c d 4", "steiner-forest", groups=[["a", "b"], ["c", "d"]])).cost == 7


def test_parity_counts_in_each_component():
    with pytest.raises(moatlab.Infeasible, match="3 vertices, an odd number") as caught:
        moatlab.solve(graph("a b 1, b c 1, d e 1, e f 1", "matching"))
    assert caught.value.vertices == ("a", "b", "c")


def test_the_best_tree_may_be_empty():
    run = solved(line([0, 10, 20], "prize-steiner-tree", penalty=[1, 3, 1]))
    assert (run.cost, run.edges, run.chosen) == (2, [], {"root": "2"})
    assert solved(line([0, 10], "prize-steiner-tree")).cost == 0


def test_one_huge_edge_does_not_blur_the_tiny_ones():
    run = solved(graph("a b 3e-9, b c 1e-9, a c 2e-9, c d 1e12", "spanning-tree"))
    assert sorted(link.cost for link in run.links) == [1e-9, 2e-9, 1e12]


def test_huge_costs_that_differ_by_one_are_not_tied():
    run = solved(graph("a b 1000000000002, b c 1000000000001, a c 1000000000000", "spanning-tree"))
    assert run.cost == 2000000000001


def test_rounding_that_makes_a_shortcut_dearer_is_explained_and_not_a_failure():
    star = [(0, 0), (0.45, 0), (-0.22, 0.39), (-0.22, -0.39)]
    run = solved(replace(moatlab.from_points(star, "matching"), rounding="nearest"))
    assert (run.cost, run.lower_bound, run.guarantee) == (1, 0, None)
    assert "triangle inequality" in run.notes[0]


def test_a_missing_parameter_is_named():
    with pytest.raises(moatlab.InputError, match='"terminals"'):
        moatlab.solve(line([0, 1], "steiner-tree"))


def test_solving_can_be_cancelled():
    def stop(_fraction):
        raise Cancelled

    with pytest.raises(Cancelled):
        solve(line([0, 1], "matching"), stop)


def test_the_hash_seed_changes_nothing():
    script = (
        "import moatlab; xy = [(x, y) for x in range(5) for y in range(4)];"
        "groups = {frozenset({'1', '9', '20'}), frozenset({'4', '17'})};"
        "print(moatlab.solve(moatlab.from_points(xy, 'steiner-forest', groups=groups)).events)"
    )
    outputs = {
        subprocess.check_output([sys.executable, "-c", script], env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in "012"
    }
    assert len(outputs) == 1
