"""What the pictures, captions, slides and lessons of group trees state."""

from itertools import pairwise

import pytest

import moatlab
from animations.methods import board_for
from animations.methods.trees.phrases import share, share_sum
from animations.scenes.arrows import Arrows
from animations.scenes.charts import Panel
from animations.scenes.plots import Plot
from animations.scenes.storyboard import questions_for
from animations.scenes.things import Ball, EdgeStyle, Outline, Stroke, Tags
from engine.editing.configure import configure
from engine.methods import blank_run
from engine.methods.trees import events as e
from tests.support.build import SEEDS, graph, small_instance, solved


def board_of(name, **params):
    return board_for(moatlab.solve(moatlab.load(name, **params)))


def drawn(board, step, style):
    """Each edge of that style, by its ends' names."""
    strokes = (stroke for stroke in board.scene(step).all(Stroke) if stroke.style is style)
    ends = {stroke.name.split("/")[0]: stroke for stroke in strokes}
    return {"".join(board.run.names(map(int, name.split("-")[1:]))): stroke for name, stroke in ends.items()}


def area(curve):
    return sum((right - left) * height for (left, height), (right, _) in pairwise(curve.points))


def test_the_charts_areas_are_the_cost_and_the_bound_at_every_step():
    runs = solved(small_instance("latency-cover", seed) for seed in range(SEEDS // 4))
    for run in [*runs, moatlab.solve(moatlab.load("long-shot"))]:
        board = board_for(run)
        for step in range(board.last + 1):
            [plot] = [chart for chart in board.scene(step).one(Panel).charts if isinstance(chart, Plot)]
            moment, (cost, *bound) = board.replay.at(step), plot.marks
            assert area(cost) == pytest.approx(moment.cost, rel=1e-9, abs=0)
            assert sum(map(area, bound)) == pytest.approx(moment.lower_bound, rel=1e-6, abs=0)
            assert max(x for curve in plot.marks for x, _ in curve.points) <= plot.x.high


def test_bands_cuts_and_samples_are_those_of_the_run():
    board = board_of("loaded-dice")
    assert list(drawn(board, 2, EdgeStyle.CUT)) == ["oh"] and "needs o–h" in board.caption(2)
    widths = {edge: stroke.weight for edge, stroke in drawn(board, 5, EdgeStyle.SHARE).items()}
    assert widths["oh"] == 1 > widths["ou"] > widths["ua"] == widths["oc"] and "hg" not in widths
    assert set(drawn(board, 6, EdgeStyle.FINAL)) == {"ou", "oh", "he", "hf"}
    assert set(drawn(board, 8, EdgeStyle.SHORTCUT)) == {"ov", "dv"}
    assert set(drawn(board, 7.4, EdgeStyle.SHORTCUT)) == {"ov"}  # It spreads from the root.
    assert set(drawn(board, 8, EdgeStyle.DELETED)) == {"ua", "ub", "oc"}
    assert [each.set for each in board.scene(8).all(Outline) if each.state == "bought"] == [1, 2, 3, 4]
    tags = [tag.text for tags in board.scene(8).all(Tags) for tag in tags.each]
    assert tags.count("p = 2/3") == 4 and tags.count("p = 1") == 1


def test_the_lesson_on_sampling_is_true():
    board = board_of("loaded-dice")
    run, x = board.run, dict(zip(board.run.case.ids, board.run.fractional[0].x, strict=True))
    assert [share(x[name]) for name in "abcdv"] == ["1/3"] * 5 and run.task.needs == [1, 1, 1, 1, 2]
    early = run.events[3].levels[0].x
    assert sum(early[run.case.index[member]] == 0 for member in "abcdefg") == 5
    answers = {remark.step: remark.answer for remark in run.instance.lesson if remark.answer}
    assert answers == {5: str(len(run.events[6].edges)), 7: "d"}
    assert board.caption(8).endswith("covers G2, G3 and G4.") and isinstance(run.events[9], e.Sampled)
    others = [moatlab.solve(configure(run.instance, None, {"seed": seed})) for seed in range(6)]
    assert len({other.cost for other in others}) > 1 == len({other.lower_bound for other in others})


def test_the_lesson_on_waiting_is_true():
    board = board_of("who-waits")
    assert board.caption(5) == "The best path within 6 visits b, has length 4 and scores 1/2."
    assert "c → d, has length 11.5" in board.caption(8) and "covers G2, G3 and G4" in board.caption(8)
    assert [remark.answer for remark in board.run.instance.lesson if remark.answer] == ["b", "d"]
    assert board.caption(9).endswith("falls from 73.5 to 52.5.")
    assert [ball.radius for step in (1, 4, 7) for ball in board.scene(step).all(Ball)] == [3, 6, 12]
    assert board_of("who-waits", method="tree-lp").run.budgets[:3] == (3, 6, 12)
    assert [len(board.scene(step).one(Arrows).each) for step in (8, 9)] == [6, 4]


def test_the_long_shot_is_drawn_below_the_threshold():
    board = board_of("long-shot")
    assert board.caption(9).startswith("Level 2") and board.caption(10).endswith("fixes o–a.")
    assert "adds o–h, h–d and h–e" in board.caption(12) and board.run.cost == 2 + 13 + 15


def test_on_a_graph_a_budget_reaches_as_far_along_each_edge_as_it_pays_for():
    board = board_for(moatlab.solve(graph("r a 2, r b 8", "latency-cover", root="r", groups=[["a"], ["b"]])))
    xy, bands = board.cast.xy, drawn(board, 1, EdgeStyle.SHARE)
    assert bands["ra"].points[-1] == pytest.approx(xy[1])
    assert bands["rb"].points[-1] == pytest.approx(0.75 * xy[0] + 0.25 * xy[2])


def test_the_slides_have_the_runs_numbers():
    def said(name):
        return {slide.key: " ".join(line.text for line in slide.lines) for slide in board_of(name).proof()}

    dice, waits, shot = said("loaded-dice"), said("who-waits"), said("long-shot")
    assert "Their part is 8.33, and 9 ≤ 16.67" in dice["threshold"] and "costs 14.67 on" in dice["sample"]
    assert "1/3 + 1/3 + 1/3 = 1" in dice["flow"] and "took 2 samples" in dice["count"]
    assert "3 + 15.5 + 15.5 + 18.5 = 52.5" in waits["area"] and "1/2 + 1 = 3/2 ≤ H(2)" in waits["harmonic"]
    assert "A: 12 + 18 + 36 = 66" in waits["time"] and "52.5 ≤ 792" in waits["time"]
    assert (
        "G3 has b = 8, and is covered at time 15" in shot["wait"] and "2 + 8 + 8 = 18" in shot["conclusion"]
    )


def test_answers_may_be_fractions_and_a_tied_path_is_right():
    chance = next(each for each in questions_for(board_of("loaded-dice")) if "what chance" in each.text)
    assert chance.text.endswith("draw v–d?") and chance.judge("2/2").right and not chance.judge("2/3").right
    with pytest.raises(moatlab.InputError, match="denominator"):
        chance.judge("1/0")
    twins = graph("r a 1, r b 1, r c 5", "latency-cover", root="r", groups=[["a", "b", "c"]])
    [which] = questions_for(board_for(moatlab.solve(twins)))
    assert [which.judge(vertex).right for vertex in range(4)] == [False, True, True, False]


def test_a_value_near_a_threshold_does_not_look_like_it():
    assert [share(x) for x in (0.5, 0.49999, 0.99996, 2 / 7)] == ["1/2", "0.49999", "0.99996", "2/7"]
    assert share_sum([(2, 1 / 3), (1, 0.5)]) == "2 × 1/3 + 1/2 = 7/6"


def test_a_worksheet_gives_the_fractional_tree_and_asks_what_follows():
    sheet = board_of("loaded-dice").sheet(12)
    assert sheet.position == 5 and "G5 needs 2 of e, f, g" in sheet.given
    assert [answer.split(":")[0] for _, answer in sheet.items[1::2]] == ["G1, G2, G3, G4.", "14.67"]


def test_an_instance_without_a_root_draws_its_groups():
    board = board_for(blank_run(configure(moatlab.load("who-waits"), None, {"root": None})))
    assert len(board.scene(0).all(Outline)) == 4
