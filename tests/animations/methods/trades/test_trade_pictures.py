"""What the charts, captions, questions and lesson of path trading state is true."""

import re
from itertools import pairwise

import numpy as np
import pytest
import shapely

import moatlab
from animations.methods import board_for
from animations.methods.trades.lanes import side_by_side
from animations.scenes.arrows import Arrows, Role
from animations.scenes.plots import Block, Ink, Spot
from animations.scenes.quiz import HowMany, YesOrNo
from animations.scenes.things import Outline
from engine.editing.configure import configure
from engine.editing.generate import random_instance
from engine.methods.trades import events as e
from tests.support.brute_trades import Routings, small_trade
from tests.support.build import SEEDS, solved
from tests.support.scenes import charts, shape

PROBLEM = "path-trading"


@pytest.fixture(scope="module")
def boards():
    return [board_for(run) for run in solved(small_trade(PROBLEM, seed) for seed in range(SEEDS))]


def spots(board, step):
    return [mark for mark in charts(board.scene(step))[0].marks if isinstance(mark, Spot)]


def first_requests(instance, many):
    return Routings(configure(instance, None, {"requests": instance.params["requests"][:many]}))


def test_pruning_shows_the_true_frontier_and_crosses_out_the_rest(boards):
    crossed = 0
    for board in boards:
        answers = {
            question.step: question.answer
            for _, question in board.questions()
            if isinstance(question, HowMany)
        }
        for step, event in enumerate(board.run.events):
            if isinstance(event, e.Pruned):
                truth = [
                    tuple(map(float, each))
                    for each in first_requests(board.run.instance, event.request + 1).pareto()
                ]
                shown = sorted((spot.x, spot.y) for spot in spots(board, step) if spot.shape != "cross")
                assert np.allclose(shown, truth, rtol=1e-12, atol=0)
                gone = len(spots(board, step)) - len(shown)
                assert f"has {len(truth)} point" in board.caption(step) and answers.get(
                    step, len(truth)
                ) == len(truth)
                assert (f"Drop {gone} point" if gone else "No point") in board.caption(step)
                crossed += gone
    assert crossed


def test_the_rectangle_holds_just_what_both_accept(boards):
    for board in (board for board in boards if board.run.rounds):
        truth, step = Routings(board.run.instance), board.last - 2
        [box] = [mark for mark in charts(board.scene(step))[0].marks if isinstance(mark, Block)]
        assert (box.left, box.bottom, box.right, box.top) == (0, 0, *map(float, truth.hot))
        inside = [point for point in truth.pareto() if point[0] <= truth.hot[0] and point[1] <= truth.hot[1]]
        assert [spot[:2] for spot in spots(board, step) if spot.ink is Ink.GOOD] == [
            (float(x), float(y)) for x, y in inside
        ]
        assert f"holds {len(inside)} of" in board.caption(step)
        [question] = [question for _, question in board.questions() if isinstance(question, YesOrNo)]
        assert question.answer == (truth.hot not in inside) == ("no trade" not in board.caption(board.last))


def test_a_point_that_is_said_to_be_no_better_is_so_as_printed(boards):
    pair, found = r"\(([\d.e-]+), ([\d.e-]+)\)", 0
    for board in boards:
        text = " ".join(map(board.caption, range(board.last)))
        for numbers in re.findall(f"{pair} is no better for either than {pair}", text):
            assert float(numbers[0]) >= float(numbers[2]) and float(numbers[1]) >= float(numbers[3])
            found += 1
        text = " ".join(line.text for slide in board.proof() for line in slide.lines)
        for numbers in re.findall(f"{pair} ≤ {pair}", text):
            assert float(numbers[0]) <= float(numbers[2]) and float(numbers[1]) <= float(numbers[3])
    assert found


@pytest.mark.parametrize("pattern", ["uniform", "clusters", "grid"])
def test_each_shade_holds_its_own_system_and_no_other_vertex(pattern):
    board = board_for(moatlab.solve(random_instance(PROBLEM, pattern, 20, 3)))
    case, outlines = board.run.case, board.scene(0).all(Outline)
    for outline, group in zip(outlines, case.params["groups"], strict=True):
        held = shapely.contains_xy(shape(outline), *case.xy.T)
        assert board.run.names(np.flatnonzero(held)) == list(group)


def test_the_shades_of_interlocking_systems_do_not_overlap():
    board = board_for(moatlab.solve(moatlab.load("hot-potato", groups=[[*"abdg"], [*"cefh"]], requests=[])))
    first, second = map(shape, board.scene(0).all(Outline))
    assert first.intersection(second).area < 1e-9
    assert board.run.names(np.flatnonzero(shapely.contains_xy(first, *board.cast.xy.T))) == [*"abdg"]


def test_the_routes_that_are_drawn_pass_the_vertices_of_the_trade():
    board = board_for(moatlab.solve(moatlab.load("hot-potato")))

    def routes(step):
        for arrow in board.scene(step).one(Arrows).each:
            nearest = np.linalg.norm(arrow.points[:, None] - board.cast.xy, axis=2).argmin(axis=1)
            yield "".join(board.run.names(nearest)), arrow.role

    assert [*routes(3)] == [("baefgh", Role.SECOND), ("eabc", Role.SECOND), ("dhg", Role.SECOND)]
    assert [*routes(board.last)] == [("bcdh", Role.NEW), ("efgc", Role.NEW), ("dcg", Role.NEW)]


def test_routes_along_one_edge_keep_apart():
    road = np.array([(0.0, 0.0), (5.0, 0.0)])
    heights = sorted(path[0, 1] for path in side_by_side([road, road[::-1], road], 0.5))
    assert all(high - low >= 0.5 for low, high in pairwise(heights)) and 0 not in heights


def test_the_lesson():
    instance = moatlab.load("hot-potato")
    board, answers = (
        board_for(moatlab.solve(instance)),
        {each.step: each.answer for each in instance.lesson if each.answer},
    )
    run, truth = board.run, Routings(instance)
    assert [answers[0]] == run.names([run.rounds[0].hot.exit])
    assert [each.costs for each in run.rounds[0].kept] == [(3, 14), (4, 5), (5, 0)]
    assert [spot[:2] for spot in spots(board, 9) if spot.shape == "cross"] == [(10, 14)]
    dropped = [spot[:2] for spot in spots(board, 12) if spot.shape == "cross"]
    assert sorted(dropped) == [(5, 23), (11, 15), (12, 10)] and {(5, 19), (7, 9)} <= {*truth.pareto()}
    assert answers[11] == str(len(truth.pareto()))
    assert [5, 9] in run.frontier(2).tolist() and "a–e is dropped" in board.caption(10)
    assert min(truth.points, key=sum) == (14, 0) and truth.hot == (10, 24) and answers[12] == "The first"
    extra = [
        np.subtract(new.costs, done.hot.costs).tolist()
        for new, done in zip(run.trade, run.rounds, strict=True)
    ]
    assert extra == [[2, -14], [-7, 9], [2, -10]]
    assert [each.proof for each in instance.lesson if each.proof] == [slide.key for slide in board.proof()]


def test_the_frontier_that_doubles():
    run = moatlab.solve(moatlab.load("doubling-frontier"))
    assert [len(done.frontier) for done in run.rounds] == [2, 4, 8, 16] and {*run.pareto.sum(axis=1)} == {15}
