import numpy as np
import pytest
from PySide6.QtCore import QPoint

import moatlab
from animations.scenes.things import Glow, Regions
from engine.editing.generate import random_instance
from engine.formats.native import dumps
from engine.methods import all_problems
from tests.support.driver import SHIFT, push

SPOTS = [QPoint(150, 120), QPoint(260, 90), QPoint(420, 300), QPoint(600, 260)]


@pytest.fixture
def four(user):
    user.keys("Ctrl+N")
    user.click(*SPOTS)
    return user


def test_from_an_empty_canvas_to_two_groups(four):
    assert four.instance.ids == tuple("abcd") and [four.at(name) for name in "abcd"] == SPOTS
    assert "nothing to join" in four.banner
    four.tool("groups")
    four.click("a", "b")
    four.press(four.window.banner.chips[1])
    four.click("c", "d")
    assert four.instance.params["groups"] == (("a", "b"), ("c", "d"))
    assert sorted(four.run.edges) == [("a", "b"), ("c", "d")]
    four.click("a")
    assert four.instance.params["groups"] == (("b",), ("c", "d", "a"))


def test_a_drag_re_solves_live_at_the_same_time_and_is_one_edit(user):
    user.keys(*["Right"] * 7)
    before, time, start = user.run.cost, user.space.board.replay.at(user.player.position).time, user.at("h")
    user.hold("h")
    for shift in (20, 50):
        user.move(start + QPoint(0, shift))
        assert user.space.solver.current and (user.at("h") - start - QPoint(0, shift)).manhattanLength() <= 1
        assert user.run.cost == moatlab.solve(user.instance).cost != before
        assert user.space.board.replay.at(user.player.position).time == pytest.approx(time)
    user.let_go(start + QPoint(0, 50))
    user.keys("Ctrl+Z")
    assert (user.run.cost, user.player.position, user.document.modified) == (before, 7, False)


def test_a_drag_at_the_end_stays_at_the_end(user):
    user.keys("End")
    steps = user.player.last
    user.drag("i", ("c", "f", 0.3))
    assert user.player.position == user.player.last != steps


def test_escape_calls_off_a_drag(user):
    before = user.instance
    user.hold("a")
    user.move(QPoint(30, 30))
    user.keys("Esc")
    user.let_go(QPoint(30, 30))
    assert user.instance is before and not user.document.modified


def test_undo_in_the_middle_of_a_drag(four):
    four.hold("a")
    four.move(QPoint(30, 30))
    four.keys("Ctrl+Z")
    four.move(QPoint(60, 60))
    four.let_go(QPoint(60, 60))
    assert four.instance.ids == tuple("abc") and four.at("a") == SPOTS[0]


def test_selecting_moving_and_deleting_several_points(four):
    four.keys("V")
    four.drag(QPoint(100, 50), QPoint(300, 160), SHIFT)
    assert four.space.editor.vertices == {"a", "b"}
    four.drag("a", SPOTS[0] + QPoint(0, 40))
    assert four.at("b") == SPOTS[1] + QPoint(0, 40)
    four.click("c", modifier=SHIFT)
    four.keys("Del")
    assert four.instance.ids == ("d",)


def test_drawing_edges_and_setting_costs(four):
    four.choose("problem:spanning-tree")
    four.tool("add-edge")
    four.drag("a", "b")
    assert "only the edges that you draw" in four.banner
    four.click("b", "c")
    assert "No solution: the set {d}" in four.banner
    four.drag("c", "d")
    four.click(("c", "d", 0.5))
    four.type("-3")
    assert "must not be negative" in four.canvas.entry.label.text()
    four.keys("Ctrl+A")
    four.type("2.5")
    assert four.instance.costs[2] == 2.5 and four.run.certified
    four.tool("erase")
    four.click(("a", "b", 0.5))
    assert len(four.instance.edges) == 2
    four.choose("all-pairs")
    assert four.instance.edges is None and len(four.run.edges) == 3


def test_marking_a_root_and_penalties(four):
    four.choose("problem:prize-steiner-tree")
    assert four.space.editor.tool == "penalty"
    four.click("b")
    four.type("50")
    four.tool("root")
    four.click("c", "a")
    assert four.instance.params["root"] == "a" and four.instance.attribute("penalty").tolist() == [
        0,
        50,
        0,
        0,
    ]
    assert four.run.edges == [("a", "b")]
    four.choose("pruning:strong")
    assert four.run.instance.params["pruning"] == "strong"


def test_a_path_waits_quietly_for_its_ends(four):
    four.choose("problem:shortest-path")
    assert "No source or target" in four.banner and four.player.last == 0
    four.click("a")
    four.keys("M")
    four.click("d")
    assert four.run.cost == pytest.approx(np.hypot(*(four.instance.xy[0] - four.instance.xy[3])))


def test_an_odd_number_of_points_shows_the_set_that_is_stuck(user):
    user.choose("problem:matching")
    assert "even number of points, not 9" in user.banner
    user.keys("End")
    assert "no solution" in user.caption
    assert user.space.board.scene(user.player.position).all(Glow)[0].tone.name == "ALARM"


def test_switching_problem_and_metric_keeps_points_and_marks(user):
    before = user.instance
    for problem in all_problems():
        user.choose(f"problem:{problem}")
        assert np.array_equal(user.instance.xy, before.xy) and user.run.instance.problem == problem
    user.choose("problem:steiner-forest")
    assert user.instance.params == before.params
    user.choose("metric:l1")
    assert (
        user.space.board.scene(1).one(Regions).look.ball == "l1"
        and user.run.cost > moatlab.solve(before).cost
    )


def test_renaming_keeps_marks_and_refuses_a_clash(user):
    user.double_click("a")
    user.type("b")
    assert "already named" in user.canvas.entry.label.text()
    user.keys("Ctrl+A")
    user.type("<b>x & y")
    assert user.instance.params["groups"][0] == ("<b>x & y", "b")
    user.keys("Right")
    assert "<b>x & y–b" in user.caption


def test_random_points_are_seeded(user):
    def answer(dialog):
        dialog.pattern.setCurrentText("clusters")
        dialog.count.setValue(30)
        dialog.seed.setValue(7)
        push("OK")(dialog)

    user.expect_dialog(answer)
    user.keys("Ctrl+R")
    assert dumps(user.instance) == dumps(random_instance("steiner-forest", "clusters", 30, 7))
    assert all(user.canvas.rect().contains(user.at(name)) for name in user.instance.ids)


def test_every_edit_can_be_undone_and_redone(user):
    states = [dumps(user.instance)]
    for act in (
        lambda: user.double_click(QPoint(20, 20)),
        lambda: user.drag("a", QPoint(90, 60)),
        lambda: user.choose("problem:steiner-tree"),
        lambda: (user.tool("terminals"), user.click("i")),
        lambda: user.choose("metric:linf"),
        lambda: (user.keys("E"), user.drag("c", "d")),
        lambda: (user.keys("X"), user.click("d")),
    ):
        act()
        states.append(dumps(user.instance))
    assert len(set(states)) == len(states)
    for state in reversed(states[:-1]):
        user.keys("Ctrl+Z")
        assert dumps(user.run.instance) == state
    for state in states[1:]:
        user.keys("Ctrl+Shift+Z")
        assert dumps(user.run.instance) == state


def test_a_large_instance_solves_in_the_background_and_a_stale_result_is_dropped(user):
    user.space.replace_points("Random", random_instance("matching", "uniform", 600, 1))
    assert user.space.solver.worker.busy
    user.keys("Ctrl+Z")
    user.space.solver.worker.shut_down()
    user.settle()
    assert user.run.instance.n == 9
    user.keys("Ctrl+Y")
    assert user.run.instance.n == 600 and user.run.certified


def test_solving_can_be_cancelled_and_taken_up_again(user):
    user.space.replace_points("Random", random_instance("matching", "uniform", 2000, 1))
    user.space.stop_work()
    assert "cancelled" in user.banner and user.run.instance.n == 2000 and user.player.last == 0
    user.press(user.window.banner.again)
    assert user.run.certified


def test_requirements_capacities_and_existing_edges_are_set_on_the_canvas(four):
    four.choose("problem:fixed-charge")
    assert four.space.editor.tool == "requirements"
    four.drag("a", "d")
    four.type("1.5")
    assert "whole number" in four.canvas.entry.label.text()
    four.keys("Ctrl+A")
    four.type("3")
    assert four.instance.params["requirements"] == (("a", "d", 3),) and len(four.run.phases) == 4
    four.tool("capacity")
    four.drag("a", "d")
    four.type("3")
    assert four.run.edges == [("a", "d")]
    four.tool("existing")
    four.click(("a", "d", 0.3))
    assert four.run.cost == 0 and '"existing": true' in dumps(four.instance)
    four.keys("P")
    four.click(QPoint(700, 100))
    assert four.instance.is_point_set


def test_k_depots_and_opening_costs_are_set_in_the_window(four):
    four.choose("problem:exact-partition")
    assert len(four.run.edges) == 2
    four.keys("K")
    assert "does not divide" in four.banner and four.window.toolbar.count.text() == "k = 3"
    four.window.toolbar.count.setFocus()
    four.keys("Up")
    four.choose("shape:cycle")
    assert four.instance.params["k"] == 4 and len(four.run.edges) == 4
    four.choose("problem:location-routing")
    four.click("a")
    four.tool("opening_cost")
    four.click("a")
    four.type("7")
    assert four.run.to_dict()["opened"] == ["a"] and four.run.to_dict()["opening_costs"] == 7


def test_marks_become_penalties(user):
    user.choose("problem:prize-steiner-tree")
    assert (user.instance.attribute("penalty") > 0).tolist() == [True] * 8 + [False]


def test_points_hold_still_when_the_legend_changes(four):
    four.keys("E")
    four.drag("a", "b")
    four.choose("problem:steiner-forest")
    assert [four.at(name) for name in "abcd"] == SPOTS


def test_dragging_an_overview_pans_it_and_moves_no_point(user):
    user.document.open(moatlab.from_points([divmod(v, 40) for v in range(1600)], "matching"))
    user.settle()
    before = user.at("820")
    user.drag(before, before + QPoint(60, 0))
    assert not user.document.modified and user.at("820") == before + QPoint(60, 0)


def test_the_penalties_of_a_selection_can_be_scaled(user):
    user.document.open(
        moatlab.from_points([(0, 0), (4, 0), (4, 3)], "prize-steiner-tree", penalty=[1000, 2500, 0])
    )
    user.keys("Ctrl+A")
    user.tool("penalty")
    user.click("1")
    user.type("/0")
    assert "more than 0" in user.canvas.entry.label.text()
    user.canvas.entry.field.selectAll()
    user.type("/1000")
    assert user.instance.attribute("penalty").tolist() == [1, 2.5, 0]
