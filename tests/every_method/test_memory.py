"""A frame that is painted through a memory is the picture that would be painted afresh."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtGui import QColor, QImage, QPainter
from scipy.spatial import Delaunay

import moatlab
from animations.export.pixels import words
from animations.methods import board_for
from animations.painting import flood, keeping, moving_cells
from animations.painting.brush import Brush
from animations.painting.cells import STEPS, cells
from animations.painting.glows import paint_glow
from animations.painting.images import render_frame
from animations.painting.keeping import KeepingSurface
from animations.painting.memory import Memory
from animations.painting.picture import paint_picture
from animations.painting.qt import QtSurface
from animations.painting.surface import Rect
from animations.painting.view import View
from animations.scenes.proof_board import ProofBoard
from animations.scenes.scene import Layers
from animations.scenes.themes import DARK, LIGHT
from animations.scenes.things import Glow, Regions
from engine.editing import edits
from engine.editing.generate import random_instance
from engine.instances.instance import Edges
from engine.instances.metrics import norm

pytestmark = pytest.mark.usefixtures("app")
SIZE = 900, 600
FEW = 3e-4  # Where two rims touch, their smoothing differs in some dozens of pixels.


def colours(pixels):
    return np.stack([pixels >> shift & 255 for shift in (0, 8, 16)], axis=-1).astype(int)


def strays(image, other):
    """The share of pixels whose colour is unlike all those just around the same place in the other."""
    first, second = words(image), np.pad(words(other), 1, mode="edge")
    y, x = np.nonzero(first != words(other))
    around = colours(np.array([second[y + down, x + across] for down in range(3) for across in range(3)]))
    own = colours(first[y, x])
    return ((own < around.min(axis=0) - 24) | (own > around.max(axis=0) + 24)).any(axis=1).sum() / first.size


def assert_same(memory, *frame, most_strays=FEW):
    """Once all is kept, exactly what an empty memory gives. But for the smoothing of edges, what no memory does."""
    (first, second), (_, from_empty) = (
        [render_frame(*frame, memory=each) for _ in "12"] for each in (memory, Memory())
    )
    assert second == from_empty
    plain = render_frame(*frame)
    assert max(strays(first, plain), strays(plain, first), strays(second, first)) <= most_strays


def wander(board, stops=5, **tolerance):
    """Plays a little at places all over the run, back and forth, in changing themes and layers."""
    rng, memory = np.random.default_rng(board.last), Memory()
    for stop, start in enumerate(rng.permutation(np.linspace(0.3, board.last - 1, stops))):
        look = (
            SIZE,
            DARK if stop == 3 else LIGHT,
            Layers(paid=stop == 2, duals=stop == 2 or None, follow=False),
        )
        for position in start + np.array([0, 0.2, 0.45]):
            render_frame(board, position, *look, memory=memory)
        assert_same(memory, board, start + 0.5, *look, **tolerance)


def graph(problem, n):
    instance, rng = random_instance(problem, "uniform", n, 1), np.random.default_rng(1)
    pairs = {
        tuple(sorted(pair)) for three in Delaunay(instance.xy).simplices for pair in combinations(three, 2)
    }
    return replace(instance, edges=Edges.of((u, v, rng.uniform(0.2, 2)) for u, v in sorted(pairs)))


def picture(board, position, memory=None, lit=None, zoom=1.0):
    view = View.fitting(board.cast.bounds, Rect(0, 0, *SIZE))
    view, image = replace(view, scale=zoom * view.scale), QImage(*SIZE, QImage.Format.Format_RGB32)
    image.fill(QColor(LIGHT.paper))
    with QPainter(image) as painter:
        surface = KeepingSurface(painter, memory) if memory else QtSurface(painter)
        paint_picture(surface, board.shown(position, lit, view.sight()), view, LIGHT)
    return image


@pytest.mark.sweep
def test_samples(sample):
    wander(board_for(moatlab.solve(moatlab.load(sample.name))))


@pytest.mark.sweep
def test_every_problem_on_many_points(problem):
    wander(board_for(moatlab.solve(random_instance(problem, "clusters", 36, 2))), stops=3)


@pytest.mark.parametrize("name", ["factor-two", "witness-tree"])
def test_proofs(name):
    wander(ProofBoard(board_for(moatlab.solve(moatlab.load(name)))))


@pytest.mark.parametrize("metric", ["l1", "linf"])
def test_other_metrics(metric):
    wander(
        board_for(moatlab.solve(replace(random_instance("matching", "uniform", 36, 1), metric=metric))),
        stops=3,
    )


def test_a_large_graph():
    wander(board_for(moatlab.solve(graph("prize-steiner-tree", 80))))


def test_an_overview():
    wander(
        board_for(moatlab.solve(random_instance("spanning-tree", "uniform", 1600, 1))),
        stops=3,
        most_strays=2e-3,
    )


@pytest.mark.parametrize(
    "instance", [graph("spanning-tree", 12), random_instance("matching", "uniform", 40, 1)]
)
def test_a_lit_moat_and_a_zoom(instance):
    board, memory = board_for(moatlab.solve(instance)), Memory()
    family = board.run.phases[0].family
    lit = int(np.argmax(family.y * (family.size > 1) * (family.merged < board.poster)))
    for zoom in (1, 1, 4, 4):
        frame = picture(board, board.poster, memory, lit, zoom)
        assert strays(frame, picture(board, board.poster, None, lit, zoom)) <= FEW
    assert strays(picture(board, board.poster, memory, lit), picture(board, board.poster, memory)) > 1e-3


@pytest.mark.parametrize(
    "instance", [graph("steiner-tree", 20), random_instance("matching", "uniform", 40, 1)]
)
def test_an_edit_leaves_nothing_behind(instance):
    memory = Memory()
    for shift in (0, 0, 0.3, 0.6):
        moved = edits.move_vertices(instance, {instance.ids[5]: tuple(instance.xy[5] + shift)})
        board = board_for(moatlab.solve(moved))
        board.cast = replace(board.cast, bounds=(-2, -2, 18, 12))
        frame = picture(board, board.poster, memory)
    assert strays(frame, picture(board, board.poster)) <= FEW


def test_a_hurried_frame_says_so_and_later_ones_finish_it():
    board, memory = board_for(moatlab.solve(graph("spanning-tree", 70))), Memory(patience=0)
    picture(board, 0, memory)
    first, frames = picture(board, board.poster // 2, memory), 1
    while memory.unfinished and frames < 500:
        last, frames = picture(board, board.poster // 2, memory), frames + 1
    assert 10 < frames < 500
    picture(board, board.poster // 2, patient := Memory())
    assert last == picture(board, board.poster // 2, patient) != first


def test_an_unchanged_frame_draws_no_shape_again(monkeypatch):
    board, memory = board_for(moatlab.solve(graph("spanning-tree", 70))), Memory()
    frames = [picture(board, board.last, memory) for _ in range(2)]
    for shape in ("circle", "polyline", "lines", "area", "rim", "text"):
        monkeypatch.setattr(QtSurface, shape, None)
    assert picture(board, board.last, memory) == frames[1]


def test_a_layer_is_the_same_without_its_empty_rows(monkeypatch):
    board = board_for(moatlab.solve(moatlab.load("sites-on-roads")))

    def kept_frame(large):
        monkeypatch.setattr(keeping, "_LARGE", large)
        picture(board, 2, memory := Memory())
        return picture(board, 2, memory)

    assert kept_frame(large=1) == kept_frame(large=np.inf)


def test_many_balls_are_flooded_once_for_a_view(monkeypatch):
    board, memory, calls = (
        board_for(moatlab.solve(random_instance("matching", "uniform", 40, 1))),
        Memory(),
        [],
    )
    monkeypatch.setattr(flood, "cells", lambda *given: calls.append(given) or cells(*given))
    for position in (0, 3, 30.5, board.last):
        picture(board, position, memory)
    assert len(calls) == 1


def test_regions_of_a_large_graph_lag_by_less_than_a_pixel_and_never_lead():
    board = board_for(moatlab.solve(graph("spanning-tree", 70)))
    view = View.fitting(board.cast.bounds, Rect(0, 0, *SIZE))
    lags = []
    for step in [step for step, event in enumerate(board.run.events) if event.rule == "grow"][5::12]:
        stepped, exact = (
            board.scene(step - 0.5, None, sight).one(Regions).areas for sight in (view.sight(), None)
        )
        for ours, true in zip(stepped, exact, strict=True):
            assert (ours.tint > 0) == (true.tint > 0)
            if ours.outermost:
                lags += (np.array(true.depths[:]) - ours.depths[:]).tolist()
    assert min(lags) >= 0 and 0 < max(lags) * view.scale < 1


@pytest.mark.parametrize("metric", ["l1", "l2", "linf"])
@pytest.mark.parametrize("largest", [6, 60, 3000])
def test_each_pixel_goes_to_the_ball_in_which_it_lies_deepest(metric, largest):
    rng = np.random.default_rng(largest)
    centres, radii = rng.uniform(-40, 190, (50, 2)), largest - rng.uniform(0, 6, 50)
    table = cells(centres, radii, metric, 150, 131)
    y, x = np.mgrid[:131, :150] + 0.5
    depths = radii - norm(x[..., None] - centres[:, 0], y[..., None] - centres[:, 1], metric)
    row, deepest = table.row[:131, :150], depths.max(axis=2)
    touched, own = deepest > -0.75, np.take_along_axis(depths, table.ball[row][..., None], 2)[..., 0]
    assert np.abs(table.depth[row] - deepest)[touched].max() < 0.5 / STEPS + 0.01
    assert (deepest - own)[touched].max() < 0.01
    assert (table.depth[row][~touched] <= -0.5).all()


def test_moats_may_lie_wholly_out_of_view():
    board = board_for(moatlab.solve(random_instance("matching", "uniform", 40, 1)))
    for bounds in ((100, 0, 101, 1), (-101, -101, -100, -100)):
        board.cast = replace(board.cast, bounds=bounds)
        picture(board, 20, memory := Memory())
        assert picture(board, 20, memory) == picture(board, 20)


def test_a_solid_glow_looks_as_it_does_with_round_ends():
    board = board_for(moatlab.solve(random_instance("spanning-tree", "uniform", 20, 1)))
    glow = board.scene(board.poster, lit=len(board.run.phases[0].family) - 2).all(Glow)[-1]
    view, images = View.fitting(board.cast.bounds, Rect(0, 0, *SIZE)), []
    for vector in (False, True):
        images.append(image := QImage(*SIZE, QImage.Format.Format_RGB32))
        image.fill(QColor(LIGHT.paper))
        with QPainter(image) as painter:
            paint_glow(Brush(QtSurface(painter, vector), view, LIGHT), board.cast, glow)
    assert glow.lines and strays(*images) == strays(*images[::-1]) == 0


def moves(instance, vertex, shifts):
    """The storyboards of a drag, all with the same view."""
    for shift in shifts:
        moved = edits.move_vertices(instance, {instance.ids[vertex]: tuple(instance.xy[vertex] + shift)})
        board = board_for(moatlab.solve(moved), sketch=True)
        board.cast = replace(board.cast, bounds=(-2, -2, 18, 12))
        yield board


@pytest.mark.parametrize(
    "instance",
    [
        graph("steiner-tree", 12),
        graph("prize-steiner-tree", 12),
        random_instance("matching", "uniform", 60, 1),
        random_instance("prize-steiner-tree", "uniform", 60, 1),
        replace(random_instance("spanning-tree", "uniform", 60, 1), metric="l1"),
    ],
)
@pytest.mark.sweep
def test_each_move_of_a_drag_is_the_picture_that_it_would_be_at_rest(instance):
    memory = Memory()
    for board in moves(instance, 5, (0, 0.05, 0.1, 0.15, 0.2, 1.5, 1.55, 1.6, 0)):
        frames = [picture(board, board.poster, memory) for _ in "12"]  # The pointer may rest.
        board.cast = replace(board.cast, dragged=False)
        picture(board, board.poster, other := Memory())
        at_rest = picture(board, board.poster, other)
        assert all(max(strays(frame, at_rest), strays(at_rest, frame)) <= FEW for frame in frames)


def test_a_drag_paints_again_only_the_markers_that_move(monkeypatch):
    memory, painted = Memory(), []
    *earlier, last = moves(random_instance("matching", "uniform", 40, 1), 5, (0, 0.01, 0.02, 0.03))
    for board in earlier:
        picture(board, 0, memory)
    monkeypatch.setattr(QtSurface, "circle", lambda _, x, y, *more: painted.append((x, y)))
    picture(last, 0, memory)
    assert len(painted) == 1


def test_costs_keep_their_size_throughout_a_drag(monkeypatch):
    sizes, text = [], QtSurface.text

    def noting_costs(surface, words, box, font, *more):
        if font.italic:
            sizes.append(font.pixels)
        text(surface, words, box, font, *more)

    def sizes_in(boards, memory):
        sizes.clear()
        for board in boards:
            picture(board, 0, memory)
        return set(sizes)

    monkeypatch.setattr(QtSurface, "text", noting_costs)
    boards = list(moves(graph("spanning-tree", 5), 3, np.linspace(0, -2, 5)))
    assert len(sizes_in(boards, None)) > 1
    assert sizes_in(boards, Memory()) == sizes_in(boards[:1], None)


@pytest.mark.parametrize("metric", ["l1", "l2", "linf"])
def test_moving_cells_are_those_of_a_fresh_start_and_mostly_cost_only_a_window(metric, monkeypatch):
    rng, moving, areas = np.random.default_rng(1), moving_cells.MovingCells(), []
    balls = np.column_stack([rng.uniform(-10, 310, (60, 2)), rng.uniform(0, 25, 60)])
    balls[0] = 150, 150, 20
    monkeypatch.setattr(
        moving_cells, "cells", lambda *given: areas.append(given[3] * given[4]) or cells(*given)
    )
    for move in range(40):
        balls[0] += *rng.uniform(-2, 12, 2), rng.uniform(-1, 1)  # In the end it leaves the picture.
        balls[1:, 2] += move == 20
        shuffled = np.rint(64 * rng.permutation(balls[: 60 - (move > 30)])) / 64
        given = shuffled[:, :2], shuffled[:, 2], metric, 300, 283
        ours, fresh = moving.cells(*given), cells(*given)
        (row, fresh_row), touched = (each.row[:283, :300] for each in (ours, fresh)), fresh.depth > -0.75
        touched = touched[fresh_row]
        assert np.array_equal(ours.depth[row] > -0.75, touched)
        assert np.array_equal(ours.depth[row][touched], fresh.depth[fresh_row][touched])
        assert (ours.ball[row] != fresh.ball[fresh_row])[touched].mean() < 1e-3  # Where two are equally deep.
    assert np.median(areas) < 0.2 * 300 * 283


def test_the_second_frame_of_still_moats_looks_no_pixel_up_again(monkeypatch):
    board, memory = board_for(moatlab.solve(random_instance("matching", "uniform", 40, 1))), Memory()
    frames = [picture(board, board.last, memory) for _ in range(2)]
    monkeypatch.setattr(flood._Chart, "within", None)
    assert picture(board, board.last, memory) == frames[1]
