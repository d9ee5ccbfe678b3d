"""On a graph without crossings each set is one region, and it ends where the payment does: checked numerically."""

from dataclasses import replace
from itertools import combinations, pairwise
from random import Random

import numpy as np
import pytest
import shapely
from scipy.spatial import Delaunay

import moatlab
from animations.methods import board_for
from animations.methods.moats.picture import field, shores, votes
from animations.scenes.things import Fills
from engine.editing.generate import random_instance
from engine.instances.instance import Edges
from engine.methods.moats.attempt import Attempt
from engine.methods.moats.run import MoatRun, Phase
from tests.support.build import FAULTS, MOATS, SEEDS, graph, small_instance
from tests.support.scenes import areas, board_of, shape

NEAR = 0.05  # Of the distance between neighbours: about a marker's radius.
SHARPEST = 0.45  # In radians. In a sharper angle between edges, the grid is too coarse near the vertex.


def planar(problem, seed):
    """A triangulation with some edges left out, whose costs have nothing to do with the lengths."""
    rng = Random(seed)
    instance = random_instance(problem, "uniform", rng.choice([6, 8, 12]), seed)
    cells = rng.sample(range(15), instance.n)
    xy = np.array([(cell % 5 + rng.uniform(-0.3, 0.3), cell // 5 + rng.uniform(-0.3, 0.3)) for cell in cells])
    pairs = {
        tuple(sorted(pair))
        for corners in Delaunay(xy).simplices.tolist()
        for pair in combinations(corners, 2)
    }
    rows = []
    for u, v in sorted(pairs):
        turns = [
            np.angle((xy[far] - xy[near]) @ (1, 1j) / ((xy[a + b - near] - xy[near]) @ (1, 1j)))
            for near, far in ((u, v), (v, u))
            for a, b, _ in rows
            if near in (a, b)
        ]
        passes = shapely.distance(
            shapely.points(np.delete(xy, [u, v], axis=0)), shapely.LineString(xy[[u, v]])
        ).min()
        if passes > 0.2 and np.abs(turns).min(initial=1) > SHARPEST and rng.random() < 0.95:
            rows.append((u, v, rng.choice([rng.randint(0, 9), rng.randint(1, 4), rng.uniform(0.5, 20)])))
    return replace(instance, xy=xy, edges=Edges.of(rows))


def unpaid(moment, board, edge):
    """The length of that part of it."""
    link = board.run.case.link(edge)
    paid = moment.duals[moment.family.payers_of(link)].sum() / link.cost if link.cost else 1
    return (1 - paid) * np.hypot(*(board.cast.xy[link.u] - board.cast.xy[link.v]))


def check(board, position):
    """Returns how far from the paid point each crossing of an edge is, as a share of the edge."""
    moment, cast, measured = board.replay.at(position), board.cast, []
    family, near = moment.family, NEAR * cast.spacing
    shown = {area.set: (area, shape(area)) for area in areas(board.scene(position)) if area.rings}
    assert all(index in shown for index in np.flatnonzero(moment.duals > 0.1 * max(board.run.case.costs)))
    for (_, first), (_, second) in combinations([each for each in shown.values() if each[0].outermost], 2):
        assert first.intersection(second).area < 0.1 * near**2
    for index, (_, region) in shown.items():
        around = [
            other for other in family.chain(family.members(index)[0]) if other > index and other in shown
        ]
        assert all(region.difference(shown[other][1]).area < 0.1 * near**2 for other in around[:1])
        if family.born[index] == moment.step and moment.fraction < 1:
            continue  # Its parts are still running together.
        wide, narrow = region.buffer(near), region.buffer(-near / 3)
        assert wide.geom_type == "Polygon"
        for vertex, point in enumerate(shapely.points(cast.xy)):
            if family.holds(index, vertex):
                assert wide.contains(point)
            elif narrow.contains(
                point
            ):  # The region has closed over a leaf, so it must have all but reached it.
                assert (
                    min(
                        unpaid(moment, board, edge)
                        for edge in np.flatnonzero((cast.graph == vertex).any(axis=1))
                    )
                    < near
                )
        for edge, ends in enumerate(cast.graph.tolist()):
            u, v = sorted(ends, key=lambda end: not family.holds(index, end))
            line, cost = shapely.LineString(cast.xy[[u, v]]), board.run.case.costs[edge]
            if family.holds(index, v):
                assert wide.contains(line)
            elif not family.holds(index, u):
                assert not narrow.intersects(line)
            elif edge not in moment.phase.unavailable and cost:
                paid = sum(moment.duals[payer] for payer in family.payers(u, v) if payer <= index)
                measured.append(abs(region.intersection(line).length / line.length - paid / cost))
                assert measured[-1] * line.length < 2 * near
                off = region.boundary.distance(line.interpolate(line.length * paid / cost))
                assert off < near or (unpaid(moment, board, edge) < near and wide.contains(line))
    return measured


def is_planar(board):
    return all(moats.skeleton.whole for moats in board.moats.values())


@pytest.mark.parametrize("problem", MOATS)
def test_a_region_holds_its_set_nests_keeps_apart_and_ends_where_the_payment_does(problem):
    measured = []
    for seed in range(max(3, SEEDS // 25)):
        board, rng = board_of(planar(problem, seed)), Random(seed)
        if board.last and is_planar(board):
            steps = rng.choices(range(1, board.poster + 1), k=2)
            for position in (board.poster, steps[0], steps[1] - rng.random()):
                measured += check(board, position)
    assert len(measured) > 5 and np.median(measured) < 0.01


@pytest.mark.parametrize("name", ["two-fronts", "no-weak-hub"])
def test_sets_have_the_same_regions_whether_they_are_worked_out_together_or_singly(name, monkeypatch):
    def rings():
        board = board_for(moatlab.solve(moatlab.load(name)))
        return [ring for area in areas(board.scene(board.poster - 0.5)) for ring in area.rings]

    together = rings()
    monkeypatch.setattr(shores, "_MOST_AT_ONCE", 0)
    monkeypatch.setattr(votes, "_AT_ONCE", 1)
    assert together and all(np.array_equal(*pair) for pair in zip(together, rings(), strict=True))


@pytest.mark.parametrize("problem", ["spanning-tree", "prize-steiner-tree"])
def test_a_sketch_has_the_same_regions_from_one_product_of_matrices(problem, monkeypatch):
    run, products, patches = moatlab.solve(planar(problem, 5)), [], field.Field.patches

    def shapes():
        board = board_for(run, sketch=True)
        scenes = (board.scene(position) for position in np.linspace(0.5, board.poster, 7))
        return [shape(area) for scene in scenes for area in areas(scene) if area.rings]

    monkeypatch.setattr(field.Field, "patches", lambda *given: products.append(1) or patches(*given))
    together = shapes()
    monkeypatch.setattr(field, "_LARGEST_TABLE", 0)
    assert products
    for first, second in zip(together, shapes(), strict=True):
        assert first.symmetric_difference(second).area < 1e-4


def covered(board, position):
    return shapely.union_all(
        [shape(area) for area in areas(board.scene(position)) if area.outermost and area.rings]
    )


@pytest.mark.parametrize(
    ("problem", "seed"), [("steiner-forest", 1), ("prize-steiner-tree", 2), ("shortest-path", 3)]
)
def test_regions_only_grow_and_never_jump(problem, seed):
    board = board_of(planar(problem, seed))
    whole, speck = covered(board, board.poster).area, (0.2 * NEAR * board.cast.spacing) ** 2
    for before, after in pairwise(covered(board, position) for position in np.arange(0, board.poster, 1 / 8)):
        assert before.difference(after).area < speck
    for step in range(board.poster):  # A step's outcome shows from halfway.
        for position in (step, step + 0.5):
            before, after = (covered(board, position + shift).area for shift in (-0.002, 0.002))
            assert after - before < 0.01 * whole


def test_two_active_sets_are_two_regions_which_meet_just_when_their_edge_is_tight():
    board = board_of(moatlab.load(FAULTS / "blackboard.json"))

    def gap(position):
        left, right = (shape(area) for area in areas(board.scene(position)) if area.active and area.outermost)
        return left.distance(right) / board.cast.spacing

    assert "2 active sets" in board.caption(10)
    assert gap(9) > gap(9.5) > gap(9.9) > 0.02 > gap(10)


def test_a_shortest_path_crosses_each_moat_once():
    board = board_of(moatlab.load("dijkstra"))
    path = shapely.line_merge(
        shapely.MultiLineString([board.cast.link_path(link) for link in board.run.links])
    )
    moats = [shape(area) for area in areas(board.scene(board.poster))]
    assert len(moats) == 5
    for outer, inner in pairwise([*moats, shapely.Polygon()]):
        stretches = shapely.get_parts(shapely.line_merge(path.intersection(outer.difference(inner))))
        assert sum(stretch.length > NEAR * board.cast.spacing for stretch in stretches) == 1


@pytest.mark.parametrize(
    "name", ["three-paths", "thick-and-thin", "weak-links", "tight-capacity", "no-weak-hub"]
)
def test_each_phases_sets_are_regions_components_or_not(name):
    board = board_of(moatlab.load(name))
    ends = [stage.end for stage in board.timeline.stages if stage.name == "grow"]
    for moment in map(board.replay.at, ends[name == "no-weak-hub" :]):
        shown = {
            area.set: shape(area).buffer(NEAR * board.cast.spacing)
            for area in areas(board.scene(moment.step))
        }
        assert set(np.flatnonzero(moment.duals)) <= set(shown)
        for index, region in shown.items():
            members = shapely.multipoints(board.cast.xy[moment.family.members(index)])
            assert region.geom_type == "Polygon" and region.contains(members)


def test_a_students_set_is_one_region_although_no_edge_joins_its_vertices():
    run = moatlab.solve(graph("a b 4, b c 4, c d 4", "steiner-tree", terminals=["a", "c", "d"]))
    case = replace(run.case, xy=np.array([(0, 0), (1, 1), (2, 0), (3, 1)]))
    family, _ = Attempt(run.problem, case).with_moat(frozenset([0, 2]), 1.0).family(None)
    board = board_for(replace(MoatRun.blank(run.problem, case), phases=(Phase(1, 0, family, 1),)))
    (area,) = areas(board.scene(0))
    assert [area.holds(*at) for at in [*case.xy, (1, 0)]] == [True, False, True, False, True]


def test_the_legend_says_when_edges_cross_and_the_fills_stay_true():
    square = graph("a b 4, b c 4, c d 4, d a 4, a c 5, b d 5", "spanning-tree")
    for xy, crossing in (
        ([(0, 0), (1, 0), (1, 1), (0, 1)], True),
        ([(0, 0), (2, 0), (1, 2), (1, 0.7)], False),
    ):
        scene = board_of(replace(square, xy=np.array(xy, dtype=float))).scene(0.5)
        assert any("edges cross" in key.text for key in scene.legend) == crossing
        fills, lengths = scene.one(Fills), np.hypot(*np.diff(scene.cast.xy[scene.cast.graph], axis=1)[:, 0].T)
        assert np.hypot(*(fills.end - fills.start).T).sum() == pytest.approx(2 * sum(lengths / square.costs))


@pytest.mark.parametrize("problem", MOATS)
def test_awkward_graphs_have_regions_that_keep_apart(problem):
    """Crossings, loops, parallel edges, repeated points, costs of 0 and odd scales."""
    for seed in range(SEEDS // 8):
        board = board_of(small_instance(problem, seed))
        outer = [shape(area) for area in areas(board.scene(board.poster)) if area.outermost and area.rings]
        assert all(a.intersection(b).area <= 1e-3 * min(a.area, b.area) for a, b in combinations(outer, 2))


def test_the_pointer_finds_the_innermost_moat():
    board = board_of(moatlab.load("dijkstra"))
    s, a, t = board.cast.xy[board.run.case.vertices("sat")]
    found = [board.inspector.set_at(*at, 3) for at in ((s + a) / 2, a + (a - s) / 20, t)]
    assert [index and board.narrator.at(0).set(index) for index in found] == [0, "{s, a}", None]
