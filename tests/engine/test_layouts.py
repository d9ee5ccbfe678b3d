"""A graph without coordinates is laid out by its costs, or by its run's forest if that would be a tangle."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist

import moatlab
from engine.instances.crossings import crossed, crossing_pairs, through_a_vertex
from engine.instances.forest_layout import by_forest
from engine.runs.layouts import laid_out, unrevealing
from tests.support.build import hairball, line


def crossings(run):
    return len(crossing_pairs(run.case.xy[[(link.u, link.v) for link in run.forest]]))


def test_lines_cross_unless_they_only_share_an_end():
    paths = np.array([[(0, 0), (2, 2)], [(0, 2), (2, 0)], [(2, 2), (3, 0)], [(5, 5), (5, 5)]], dtype=float)
    assert crossing_pairs(paths).tolist() == [[0, 1]]
    assert through_a_vertex(paths, np.array([(0.5, 0.5), (2, 2), (2, 0)])).tolist() == [
        True,
        False,
        False,
        False,
    ]


@pytest.mark.parametrize("seed", range(5))
def test_the_quick_search_finds_the_same_crossed_lines(seed):
    xy = np.random.default_rng(seed).uniform(0, 10, (80, 2))
    nearest = KDTree(xy).query(xy, 4)[1]
    pairs = {(min(u, v), max(u, v)) for u, *others in nearest.tolist() for v in others}
    lines = xy[np.array(sorted(pairs))]
    expected = np.unique(crossing_pairs(lines))
    assert 0 < len(expected) < len(lines) and np.array_equal(np.flatnonzero(crossed(lines)), expected)


@pytest.mark.parametrize(
    "tree",
    [nx.path_graph(60), nx.star_graph(25), nx.balanced_tree(3, 4), nx.empty_graph(30), nx.path_graph(3)],
)
def test_a_forest_is_drawn_without_crossings_or_crowding(tree):
    xy = by_forest(len(tree), tree.edges)
    assert not len(crossing_pairs(xy[np.array(tree.edges, dtype=int).reshape(-1, 2)]))
    assert pdist(xy).min() > 0.2 and np.ptp(xy, axis=0).prod() < 2 * len(tree)


def test_a_tangle_goes_by_the_forest_but_not_while_that_would_give_answers_away():
    run = moatlab.solve(hairball())
    shown = laid_out(run)
    assert shown.case.by_forest and crossings(shown) == 0 and crossings(laid_out(run, "costs")) > 10
    other = moatlab.solve(replace(run.instance, params={**run.instance.params, "terminals": ("0", "1")}))
    for hidden in (unrevealing(run), unrevealing(shown)):
        assert not hidden.case.by_forest and np.array_equal(hidden.case.xy, unrevealing(other).case.xy)


def test_a_tidy_graph_goes_by_its_costs_and_given_positions_stay():
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(5, 6))
    nx.set_edge_attributes(grid, 1, "cost")
    assert not laid_out(moatlab.solve(moatlab.from_networkx(grid, "spanning-tree"))).case.by_forest
    run = moatlab.solve(moatlab.load("dijkstra"))
    assert np.array_equal(laid_out(run).case.xy, run.case.xy)
    assert not np.array_equal(laid_out(run, "circle").case.xy, run.case.xy)


def test_points_cannot_be_laid_out_because_that_would_change_the_costs():
    with pytest.raises(moatlab.InputError, match="distances between the points"):
        laid_out(moatlab.solve(line([0, 1], "matching")), "circle")


def test_a_saved_file_remembers_that_its_layout_gives_the_run_away(tmp_path):
    moatlab.save(laid_out(moatlab.solve(hairball())).case, tmp_path / "laid.json")
    assert moatlab.load(tmp_path / "laid.json").by_forest
