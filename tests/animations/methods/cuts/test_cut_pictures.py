"""What the pictures, captions, slides and lessons of a cut state."""

import json
import re
from itertools import combinations
from random import Random

import pytest
import shapely

import moatlab
from animations.methods import board_for
from animations.methods.cuts.picture.scenery import CROSS
from animations.painting.cost_chart import series
from animations.scenes.arrows import Beam
from animations.scenes.charts import Panel
from animations.scenes.quiz import HowMany
from animations.scenes.things import Markers, Outline, Stroke
from engine.editing.lesson import lesson_of
from engine.methods.cuts import events as e
from moatlab.cli import main
from tests.support import brute_cuts as brute
from tests.support.arithmetic import statements
from tests.support.build import SEEDS

SAMPLES = "bag-by-bag", "shared-separators", "ring-by-ring"
LESS_IS_BETTER = re.compile(r"\bcosts?\b|lower bound|cheap", re.IGNORECASE)


def board_of(name, exact=False, **params):
    return board_for(moatlab.solve(moatlab.load(name, **params), exact=exact))


@pytest.fixture(scope="module")
def boards():
    small = (board_for(moatlab.solve(brute.small_cut(brute.PROBLEM, seed))) for seed in range(SEEDS // 2))
    return [*small, *(board_of(name, exact=True) for name in SAMPLES), board_of(SAMPLES[0], method="greedy")]


def test_the_headline_counts_the_components_that_the_crosses_leave(boards):
    for board in boards:
        graph = brute.graph_of(board.run.instance)
        for step in range(board.last + 1):
            markers = board.scene(step).one(Markers).each
            parts = brute.parts(graph, [vertex for vertex in graph if markers[vertex] == CROSS])
            assert board.figures(step).cells[0] == ("Components", str(len(parts)))
        looks = [{markers[vertex] for vertex in part} for part in parts]
        assert all(len(each) == 1 for each in looks) and len(set().union(*looks)) == len(parts)


def test_nothing_speaks_as_if_less_were_better_and_every_sum_is_true(boards):
    checked = 0
    for board in boards:
        texts = [*map(board.caption, range(board.last + 1)), *series(board)[1]]
        for step in range(board.last + 1):
            figures, panel = board.figures(step), board.scene(step).one(Panel)
            texts += [*figures.lines, figures.verdict, ", ".join(map(" ".join, figures.cells))]
            texts += [chart.title for chart in (panel.charts if panel else ())]
        for slide in board.proof():
            texts += [slide.caption, *(line.text for line in slide.lines)]
        assert not any(map(LESS_IS_BETTER.search, texts))
        found = [each for text in texts for each in statements(text)]
        assert [text for text, true in found if not true] == []
        checked += len(found)
    assert checked > 2 * len(boards)


def test_the_report_and_the_trace_have_an_upper_bound(tmp_path, capsys):
    assert main(["solve", "ring-by-ring", "--exact"]) == 0
    report = capsys.readouterr().out
    assert re.search(r"Components +3\nUpper bound +8\nOptimum +5\nRatio +2.6667", report)
    assert not LESS_IS_BETTER.search(report)
    moatlab.export(moatlab.solve(moatlab.load("ring-by-ring")), tmp_path / "trace.json")
    events = json.loads((tmp_path / "trace.json").read_bytes())["events"]
    assert {(event["lower_bound"], event["upper_bound"]) for event in events} == {(None, 12), (None, 8)}


def test_a_bags_outline_holds_its_vertices_and_no_other():
    board = board_of("bag-by-bag")
    for step, bag in enumerate(board.run.events):
        if isinstance(bag, e.Tabled):
            outer, *holes = board.scene(step).one(Outline).rings
            inside = shapely.contains_xy(shapely.Polygon(outer, holes), *board.cast.xy.T)
            assert set(inside.nonzero()[0]) == {*bag.rest, bag.vertex}


def test_bars_overlap_and_cross_a_separator_just_as_their_intervals_do():
    instances = [
        brute.on_intervals(Random(seed), 7, method="interval", budget=2) for seed in range(SEEDS // 4)
    ]
    far_apart = {"start": [-1e9, 0, 1e-6], "end": [0, 0, 5], "method": "interval", "budget": 1}
    for instance in (*instances, moatlab.from_points([(0, 0), (1, 1), (2, 0)], brute.PROBLEM, **far_apart)):
        board, graph = board_for(moatlab.solve(instance)), brute.graph_of(instance)
        bars = board.scene(0).all(Beam)
        for u, v in combinations(graph, 2):
            overlap = max(bars[u].left, bars[v].left) < min(bars[u].right, bars[v].right)
            assert overlap == graph.has_edge(u, v) and not (overlap and bars[u].y == bars[v].y)
        lines = [
            line.points[0, 0] for line in board.scene(0).all(Stroke) if line.name.startswith("separator")
        ]
        crossing = [tuple(v for v, bar in enumerate(bars) if bar.left < x < bar.right) for x in lines]
        assert crossing == [event.members for event in board.run.events[1 : len(board.run.gaps) + 1]]
    assert "not to scale" in board.scene(0).legend[-1].text


def test_the_lessons_answers_are_those_of_their_runs():
    bags, bars, rings = map(board_of, SAMPLES)
    for board, answers in (
        (bags, lambda at: [*at[1].example, *at[3].example, at[6].states]),
        (bars, lambda at: [*{*at[1].members} & {*at[2].members}]),
        (rings, lambda at: [len(at[2].members), at[5].cut[1]]),
    ):
        remarks, index = lesson_of(board.run.instance).current, board.run.case.index
        given = [
            index[each.answer] if each.ask == "vertex" else int(each.answer) for each in remarks if each.ask
        ]
        assert given == answers(board.run.events)
        assert [remark.proof for remark in remarks if remark.proof] == [slide.key for slide in board.proof()]
    assert [bags.caption(step).split("}")[0] for step in (3, 6, 8)] == [
        "Bag {b, c",
        "Bag {c, d, g",
        "Bag {c, f, g",
    ]
    assert bags.run.names(bags.run.events[8].children) == ["b", "d", "e"]
    greedy, exact = board_of(SAMPLES[0], method="greedy").run, board_of(SAMPLES[2], period=4).run
    assert (greedy.cost, greedy.vertices, bags.run.cost, bags.run.vertices) == (3, ["g", "h"], 5, ["c", "g"])
    assert (bars.run.cost, bars.run.vertices, bars.run.events[3].best[2]) == (4, ["b", "d"], 3)
    assert (exact.cost, exact.vertices, exact.events[-2].shift) == (5, ["a", "e", "i"], 4)
    assert bars.run.events[4].best[-1] == 3 == bags.run.events[8].best[-1]
    assert rings.run.names(rings.run.events[5].cut) == ["e", "i"]


def test_a_question_about_a_bag_or_a_separator_shows_no_cut():
    for board in map(board_of, SAMPLES[:2]):
        asked = [question for _, question in board.questions() if isinstance(question, HowMany)]
        assert asked and all(CROSS not in board.scene_for(each).one(Markers).each for each in asked)
