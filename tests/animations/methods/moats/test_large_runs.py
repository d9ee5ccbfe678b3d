"""A large run's overview and its zoomed view agree with the full picture. Needs PySide6."""

from dataclasses import replace

import numpy as np
import pytest

import moatlab
from animations.methods import board_for
from animations.methods.moats.picture import fills, kinds
from animations.painting.frame import frame_view, page_for
from animations.painting.images import render_frame
from animations.painting.qt import QT_RULER
from animations.scenes.scene import Layers, Sight
from animations.scenes.themes import LIGHT
from animations.scenes.things import EdgeStyle, Fills, Overview, Stroke
from engine.editing.generate import random_instance
from engine.instances.instance import Edges
from engine.methods.moats.algorithm.forest import neighbours, walk
from engine.methods.moats.events import EdgeDecided
from engine.methods.moats.run import links_after
from tests.support.scenes import bands

EVERYTHING, CORNER = Sight((-1, -1, 2, 2)), Sight((0.2, 0.2, 0.4, 0.4))


@pytest.fixture(scope="module")
def board():
    return board_for(
        moatlab.solve(moatlab.from_points(np.random.default_rng(1).random((1600, 2)), "matching"))
    )


def balls(bands):
    return {
        (band.set, *centre, round(radius, 12))
        for band in bands
        for centre, radius in zip(band.centres.tolist(), band.radii.tolist(), strict=True)
    }


@pytest.mark.parametrize("share", [0.1, 0.5, 0.8])
def test_the_overview_has_the_outermost_balls_and_the_held_edges(board, share):
    step = round(share * board.last)
    overview, full = board.scene(step, None, EVERYTHING).one(Overview), board.scene(step)
    drawn = {
        (*c, round(r, 12)) for c, r in zip(overview.centres.tolist(), overview.radii.tolist(), strict=True)
    }
    assert drawn == {ball[1:] for ball in balls(band for band in bands(full) if band.outermost)}
    assert overview.active.sum() == sum(
        len(band.radii) for band in bands(full) if band.outermost and band.active
    )
    assert sum(len(start) for start, _ in overview.lines.values()) == len(links_after(board.run.events, step))
    assert len(overview.lines[EdgeStyle.FINAL][0]) == sum(
        s.style is EdgeStyle.FINAL for s in full.all(Stroke)
    )


def test_zoomed_in_every_ball_and_edge_in_view_is_there_and_little_else(board):
    near, full = board.scene(board.last // 2, None, CORNER), board.scene(board.last // 2)
    inside = {ball for ball in balls(bands(full)) if min(ball[1:3]) > 0.2 and max(ball[1:3]) < 0.4}
    assert near.one(Overview) is None and inside <= balls(bands(near)) <= balls(bands(full))
    seen = [s.points.tolist() for s in full.all(Stroke) if (abs(s.points - 0.3) < 0.1).all(axis=1).any()]
    assert seen and all(points in [s.points.tolist() for s in near.all(Stroke)] for points in seen)
    assert len(near.all(Stroke)) < len(full.all(Stroke)) / 10


def test_the_overview_paints_each_vertex_where_it_is(app, board):
    image = render_frame(board, board.last // 2, (1280, 720), LIGHT, layers := Layers(labels=False))
    view, _ = frame_view(board, board.last // 2, page := page_for((1280, 720)), layers, QT_RULER)
    pixels = view.to_page(board.cast.xy) * 1280 / page[0]
    assert all(image.pixelColor(int(x), int(y)).name() != LIGHT.paper for x, y in pixels)
    assert image.pixelColor(5, 300).name() == LIGHT.paper


def test_a_large_runs_witness_is_the_side_that_a_walk_finds(board):
    run = board.run
    for step in [step for step, event in enumerate(run.events) if isinstance(event, EdgeDecided)][::97]:
        event = run.events[step]
        around = neighbours(link for link in links_after(run.events, step) if link != event.link)
        assert run.witness(step).tolist() == sorted(vertex for vertex, _ in walk(around, event.seeds[0]))


@pytest.fixture(scope="module")
def graph_run():
    rng = np.random.default_rng(1)
    points = moatlab.from_points(rng.random((600, 2)), "steiner-tree", terminals=range(1, 600, 3))
    ends = [(v, v + 1) for v in range(599)] + rng.integers(0, 600, (600, 2)).tolist()
    return moatlab.solve(replace(points, edges=Edges.of((u, v, rng.random()) for u, v in ends)))


@pytest.fixture
def rings(monkeypatch):
    """As if the graph were too large for regions."""
    monkeypatch.setattr(kinds, "MOST_IN_FULL", 10)


def test_a_large_graphs_rings_never_touch_before_their_sets_merge(graph_run, rings):
    board = board_for(graph_run)
    for step in range(0, board.timeline.stages[0].end, 60):
        moment = board.replay.at(step)
        centres, radii, owner = board.moats[moment.phase].outermost_balls(moment)
        gaps = np.hypot(*(centres[:, None] - centres).T) - radii[:, None] - radii
        assert gaps[owner[:, None] != owner].min(initial=1) > 0 and (step == 0 or radii.max() > 0)


def test_a_large_graphs_edges_fill_as_far_as_a_small_ones(graph_run, rings, monkeypatch):
    fine = board_for(graph_run)
    monkeypatch.setattr(fills, "MOST_IN_FULL", 10)
    coarse = board_for(graph_run)
    for position in np.linspace(0.7, fine.last, 9):
        few, many = coarse.scene(position).one(Fills), fine.scene(position).one(Fills)
        assert np.hypot(*(few.end - few.start).T).sum() == pytest.approx(
            np.hypot(*(many.end - many.start).T).sum()
        )
    assert len(few.set) < len(many.set) and set(few.set) <= set(many.set)


def test_a_proofs_overview_shows_the_kept_edges_alone():
    board = board_for(moatlab.solve(random_instance("steiner-tree", "uniform", 1600, 1)))
    slide = next(slide for slide in board.proof() if slide.key == "sum")
    lines = slide.picture(1.0, Sight(board.cast.bounds)).one(Overview).lines
    assert list(lines) == [EdgeStyle.FINAL]
    assert len(lines[EdgeStyle.FINAL][0]) == len(board.run.links) < len(board.replay.lives)
