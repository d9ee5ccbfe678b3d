"""The numbers and names in the picture, read back from what is painted."""

import re

import numpy as np
import pytest

import moatlab
from animations.export.shapes import Lines, Text
from animations.export.svg import record_frame
from animations.painting.frame import frame_view
from animations.painting.qt import QT_RULER
from animations.scenes.scene import Layers
from animations.scenes.themes import LIGHT, PRINT
from engine.editing.generate import random_instance
from tests.support.build import FAULTS, graph, public_data
from tests.support.scenes import board_of

pytestmark = pytest.mark.usefixtures("app")
PAGE = 1024.0, 576.0


def texts(board, position, kind, **layers):
    shapes = record_frame(board, position, PAGE, LIGHT, Layers(**layers))
    return {name: shape for name, shape in shapes if isinstance(shape, Text) and name.startswith(f"{kind}-")}


@pytest.mark.parametrize(
    "name", ["dijkstra", "two-fronts", "odd-corners", "dead-ends", "first-moats", "sleeper"]
)
def test_each_moats_y_is_written_on_its_own_band(name):
    board = board_of(moatlab.load(name))
    moment, written = board.replay.at(board.poster), texts(board, board.poster, "dual", duals=True)
    view = frame_view(board, board.poster, PAGE, Layers(), QT_RULER)[0]
    assert set(written) == {f"dual-{index}" for index in np.flatnonzero(moment.duals)}
    shapes = record_frame(board, board.poster, PAGE, LIGHT, Layers(duals=True))
    pointed_at = {name: shape.points[0] for name, shape in shapes if isinstance(shape, Lines)}
    for name, text in written.items():
        index = int(name[5:])
        assert float(text.text.removeprefix("y = ")) == pytest.approx(moment.duals[index], rel=1e-2)
        middle = view.to_plane(*pointed_at.get(name, (text.at[0], text.at[1] - 0.35 * text.size)))
        assert board.inspector.set_at(*middle, board.poster) == index


def test_only_small_graphs_show_y_unasked():
    small, points = (board_of(moatlab.load(name)) for name in ("dijkstra", "first-moats"))
    large = board_of(graph(",".join(f"{v} {v + 1} 1" for v in range(20)), "spanning-tree"))
    assert [bool(texts(board, 1, "dual")) for board in (small, points, large)] == [True, False, False]
    assert not texts(small, 1, "dual", duals=False) and not texts(small, 1, "dual", numbers=False)
    assert [text.text for text in texts(small, 0.25, "dual").values()] == ["y = 0.5"]


def test_edges_say_what_they_have_been_paid():
    board = board_of(moatlab.load(FAULTS / "blackboard.json"))
    paid = sorted(text.text for text in texts(board, 10, "cost", paid=True).values())
    assert paid == ["11 / 12", "2 / 2", "2 / 3", "4 / 4", "5 / 5", "5 / 8", "6 / 6", "9 / 14", "9 / 9"]
    assert not texts(board, 10, "cost", costs=False) and texts(board, 10, "label", costs=False)
    assert min(text.size for text in texts(board, 10, "cost").values()) >= 18


def test_an_edge_that_is_nearly_tight_does_not_read_as_paid():
    board = board_of(
        graph("s a 1, s t 1.0000001", "shortest-path", source="s", target="t", method="dijkstra")
    )
    assert sorted(text.text for text in texts(board, 1, "cost", paid=True).values()) == [
        "1 / 1",
        "1 / 1.0000001",
    ]


def test_among_points_the_next_edge_says_what_it_has_been_paid():
    board = board_of(moatlab.from_points([(0, 0), (3, 4)], "matching"))
    assert [text.text for text in texts(board, 0.5, "cost", paid=True).values()] == ["2.5 / 5"]


@pytest.mark.parametrize(
    ("problem", "n"), [("steiner-tree", 600), ("prize-steiner-tree", 200), ("spanning-tree", 300)]
)
def test_the_captions_vertices_are_labelled_however_crowded_it_is(problem, n):
    instance = random_instance(problem, "clusters", n, 1)
    board, extra = board_of(instance), 0
    for step in range(1, board.last, max(1, board.last // 6)):
        labels = {text.text for text in texts(board, step, "label").values()}
        in_edges = re.findall(r"(\d+)–(\d+)", board.caption(step))
        in_sets = re.findall(r"\{([\d, ]+)", board.caption(step))
        named = {
            name
            for names in (*in_edges, *(each.replace(",", " ").split() for each in in_sets))
            for name in names
        }
        assert named <= {board.run.case.ids[vertex] for vertex in board.narrator.named(step)} <= labels
        extra += len(board.narrator.named(step))
    assert extra and len(labels) < n / 2


def test_a_maps_names_leave_its_edges_in_view():
    board = board_of(moatlab.load(public_data("graphs/zoo-Cogentco.gml"), "spanning-tree"))
    shapes = record_frame(board, 0, (1500.0, 900.0), LIGHT, Layers())
    assert not [name for name, _ in shapes if name.endswith("/leader")]
    assert 5 < sum(name.startswith("label-") for name, _ in shapes) < board.run.case.n / 3


def test_in_print_what_is_paid_is_ticks_and_what_is_bought_is_a_line():
    shapes = record_frame(board_of(moatlab.load("dijkstra")), 5, PAGE, PRINT, Layers())
    lines = [(name, shape.style.dashes) for name, shape in shapes if isinstance(shape, Lines)]
    paid = [dashes for name, dashes in lines if name.endswith("/paid")]
    assert paid and all(paid) and ("edge-0-1", ()) in lines
