"""The picture never lies: checked numerically on the scenes."""

from dataclasses import replace
from itertools import combinations
from random import Random

import numpy as np
import pytest

import moatlab
from animations.scenes.things import Diamond, EdgeStyle, Fills, Glow, Stroke, Tone
from engine.editing.generate import random_instance
from engine.instances.instance import Link
from engine.instances.metrics import norm
from engine.methods.moats.events import EdgeAdded, EdgeDecided, EdgesShortcut
from sample_instances import samples
from tests.support.build import FAULTS, graph, line
from tests.support.scenes import bands, board_of, look, notes


def gap(first, second, ball):
    offset = first.centres[:, None] - second.centres[None, :]
    return (norm(offset[..., 0], offset[..., 1], ball) - first.radii[:, None] - second.radii[None, :]).min()


def positions(board):
    return np.arange(0, board.last + 0.1, 0.5)


@pytest.mark.parametrize("metric", ["l1", "l2", "linf"])
@pytest.mark.parametrize("problem", ["matching", "steiner-forest", "prize-steiner-tree"])
def test_moats_never_overlap_and_touch_when_their_edge_is_tight(problem, metric):
    board = board_of(random_instance(problem, "uniform", 14, 3, metric))
    touches = 0
    for position in positions(board):
        outer = [band for band in bands(board.scene(position)) if band.outermost]
        assert all(gap(a, b, metric) > -1e-9 for a, b in combinations(outer, 2))
    for step, event in enumerate(board.run.events):
        if isinstance(event, EdgeAdded) and all(event.paid):
            shown = {band.set: band for band in bands(board.scene(step - 1))}
            assert gap(*(shown[part] for part in event.joined), metric) == pytest.approx(0, abs=1e-9)
            touches += 1
    assert touches >= 3


def test_a_moat_is_as_wide_as_its_dual():
    board = board_of(line([0, 4, 6, 20], "steiner-forest", groups=[[1, 4], [2, 3]]))
    end = board.replay.at(board.last)
    names = [
        board.moats[end.phase].set_at(x, 0, end) for x in (-8.1, -7.9, -3.1, -2.9, 6.9, 7.1, 11.9, 12.1, 28.1)
    ]
    assert [None if s is None else board.narrator.at(0).set(s) for s in names] == [
        *(None, "{1, 2, 3}", "{1, 2, 3}", "{1}", "{3}", "{1, 2, 3}", "{1, 2, 3}", "{4}", None)
    ]


def test_an_edge_fills_from_both_ends_and_is_full_when_tight():
    board = board_of(graph("a b 2, b c 10", "spanning-tree"))

    def filled(position):
        fills, (b, c) = board.scene(position).one(Fills), board.cast.xy[1:]
        share = np.hypot(*(fills.end - fills.start).T) / np.hypot(*(b - c))
        on_edge = np.isclose(np.hypot(*(fills.end - b).T) + np.hypot(*(fills.end - c).T), np.hypot(*(b - c)))
        return {
            board.narrator.at(0).set(s): round(x, 6)
            for s, x in zip(fills.set[on_edge], share[on_edge], strict=True)
        }

    assert filled(1) == {"{b}": 0.1, "{c}": 0.1}
    assert filled(3) == {"{b}": 0.1, "{a, b}": 0.4, "{c}": 0.5}
    detail = board.inspector.detail(Link(1, 2, 10, 1), 2.5)
    assert detail.title == "b–c: paid 6 of 10"
    assert [(row.text, row.value) for row in detail.rows] == [("{b}", "1"), ("{a, b}", "2"), ("{c}", "3")]


def test_coarsely_rounded_distances_are_not_drawn_to_scale():
    def rounded(scale):
        return board_of(replace(line([0, 1.4 * scale, 3 * scale, 5 * scale], "matching"), rounding="nearest"))

    assert rounded(1).scene(1).one(Fills) is not None and rounded(1000).scene(1).one(Fills) is None


@pytest.mark.parametrize("pattern", ["uniform", "grid"])
def test_nested_and_touching_moats_differ_in_colour(pattern):
    board = board_of(random_instance("matching", pattern, 60, 2))
    family = board.run.phases[0].family
    shown = [band for band in bands(board.scene(board.last)) if band.width > 0]
    for outer, inner in combinations(shown, 2):
        around = [s for s in family.chain(family.members(inner.set)[0]) if s > inner.set and family.y[s] > 0]
        if around[:1] == [outer.set] or (outer.set not in around and gap(outer, inner, "l2") < 1e-9):
            assert outer.colour != inner.colour


def test_an_edge_is_next_then_added_then_tested_then_decided():
    board = board_of(graph("s x 1, s t 6", "shortest-path", source="s", target="t"))

    def styles(position):
        return [stroke.style for stroke in board.scene(position).all(Stroke)]

    assert styles(0.5) == [EdgeStyle.NEXT] and styles(2) == [EdgeStyle.ADDED]
    assert styles(6.2) == [EdgeStyle.FINAL, EdgeStyle.TESTING]
    assert styles(7) == [EdgeStyle.DELETED, EdgeStyle.FINAL]
    assert isinstance(board.run.events[7], EdgeDecided)
    (glow,) = board.scene(7).all(Glow)
    assert (glow.tone, glow.vertices.tolist()) == (Tone.WITNESS, [1])


def test_a_shortcut_moves_from_the_tree_path_to_the_straight_line():
    board = board_of(moatlab.load("shortcuts"))
    step = next(step for step, event in enumerate(board.run.events) if isinstance(event, EdgesShortcut))

    def length(position):
        stroke = next(
            stroke for stroke in board.scene(position).all(Stroke) if stroke.style is EdgeStyle.SHORTCUT
        )
        return np.hypot(*np.diff(stroke.points, axis=0).T).sum()

    event = board.run.events[step]
    assert length(step - 0.999) == pytest.approx(sum(link.cost for link in event.removed), rel=1e-3)
    assert length(step - 0.999) > length(step - 0.5) > length(step) == pytest.approx(event.added[0].cost)


def test_each_set_shows_the_penalty_that_it_has_left():
    board = board_of(line([0, 10, 14], "prize-steiner-tree", root=1, penalty=[0, 20, 1]))

    def texts(position):
        return {vertex: note.text for vertex, note in notes(board.scene(position)).items()}

    assert texts(0) == {1: "20 left", 2: "1 left"}
    assert texts(3) == {1: "17 left", 2: "gave up"}
    assert texts(6) == {1: "10 left"}
    assert texts(board.last) == {1: "π = 20", 2: "pays 1"}


@pytest.mark.parametrize("sample", samples(), ids=lambda sample: sample.name)
def test_the_camera_bounds_hold_every_moat(sample):
    board = board_of(moatlab.load(sample.name))
    left, bottom, right, top = board.cast.bounds
    for position in positions(board):
        for band in bands(board.scene(position)):
            assert (band.centres - band.radii[:, None] >= np.array([left, bottom]) - 1e-9).all()
            assert (band.centres + band.radii[:, None] <= np.array([right, top]) + 1e-9).all()


def test_playback_moves_steadily_through_every_step():
    timeline = board_of(moatlab.load("three-groups")).timeline
    played = [timeline.position_at(seconds) for seconds in np.arange(0, timeline.duration + 0.05, 0.05)]
    assert played == sorted(played) and set(range(timeline.last + 1)) <= set(played)
    rng = Random(1)
    for position in (rng.random() * timeline.last for _ in range(50)):
        assert timeline.position_at(timeline.seconds_at(position)) == pytest.approx(position)


def test_an_earlier_phases_edges_stay_while_its_moats_give_way():
    board = board_of(moatlab.load("no-bridges"))
    second = board.run.phases[2].first_step
    before, fading, after = (board.scene(second + shift) for shift in (-1, -0.7, 0))
    assert bands(before) and bands(fading) and look(fading).vanish > 0 and not bands(after)
    assert [stroke.style for stroke in after.all(Stroke)] == [EdgeStyle.FINAL] * 6
    assert {note.text for note in notes(after).values()} == {"has 1 of 2"}
    assert look(board.scene(second + 1)).overlapping and "may cross" in after.legend[0].text
    assert [stage.titles[0] for stage in board.timeline.stages if stage.name == "grow"] == [
        "Phase 1: grow moats",
        "Phase 2: grow moats",
    ]


def test_repeated_edges_lie_side_by_side_and_are_counted():
    board = board_of(line([0, 5], "survivable-network", requirements=[[1, 2, 5]], duplication="doubling"))
    strokes = board.scene(board.last).all(Stroke)
    lanes = [lane for stroke in strokes for lane in stroke.lanes]
    assert len(set(lanes)) == len(lanes) > 3 and [stroke.tally for stroke in strokes if stroke.tally] == [
        "×7"
    ]


def test_a_sets_vertex_cut_is_marked_and_its_edges_there_do_not_fill():
    board = board_of(graph("a b 1, b c 1, a c 9, a b 4", "k-vertex-connected", k=2))
    scene = board.scene(board.run.phases[2].first_step + 0.5)
    assert {cut.vertex for cut in scene.all(Diamond)} == {1} and not look(scene).to_scale
    assert notes(scene)[0].text == "has 1 of 2, cut {b}"
    assert len(scene.one(Fills).set) == 2  # Both ends of a–c, and nothing of the second a–b.


def test_sets_that_are_active_together_differ_in_colour_while_the_palette_lasts():
    instances = [random_instance("steiner-forest", "uniform", 9, seed) for seed in range(30)]
    for instance in (moatlab.load(FAULTS / "same-colour.json"), *instances):
        board = board_of(instance)
        for moment in map(board.replay.at, range(board.last + 1)):
            active = [index for index in moment.outermost() if moment.is_active(index)]
            assert len({board.colour(index, moment) for index in active}) == len(active)


@pytest.mark.parametrize(("pruning", "marked"), [("gw", ["c"]), ("strong", [])])
def test_who_gave_up_stays_marked_while_that_decides_the_edges(pruning, marked):
    board = board_of(moatlab.load("give-up", pruning=pruning))
    for step in (step for step, event in enumerate(board.run.events) if event.stage == "delete"):
        texts = notes(board.scene(step))
        assert [
            board.run.case.ids[vertex] for vertex, note in texts.items() if note.text == "gave up"
        ] == marked
