"""The vertex cut, by real clicks and keys."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest


@pytest.mark.sweep
def test_the_budget_goes_down_to_0(user):
    user.choose("sample:bag-by-bag")
    toolbar = user.window.toolbar
    assert not toolbar.second_count.isVisible() and not toolbar.buttons["amount:budget"].isVisible()
    user.keys("Shift+K", "Shift+K", "Shift+K")
    assert toolbar.count.text() == "budget = 0" and user.run.cost == 1


def test_layers_have_a_period_which_is_exact_unless_it_is_given(user):
    user.choose("sample:ring-by-ring")
    toolbar = user.window.toolbar
    assert toolbar.second_count.text() == "period = 3" and user.run.cost == 3
    for expected in ((2, 2), (None, 5)):
        QTest.keyClick(toolbar.second_count, Qt.Key.Key_Down)
        user.settle()
        assert (user.instance.params.get("period"), user.run.cost) == expected


def test_the_edges_follow_an_interval_that_is_typed_in(user):
    user.choose("sample:shared-separators")
    user.tool("end")
    user.click("a")
    user.type("-1")
    assert "starts at 0, after its end at -1" in user.banner
    user.tool("start")
    user.click("a")
    user.type("-2.5")
    assert user.instance.attribute("start")[0] == -2.5 and not user.run.graph[0]


@pytest.mark.sweep
def test_a_path_is_drawn_and_cut(user):
    user.choose("sample:bag-by-bag")
    user.keys("Ctrl+N")
    user.click(QPoint(200, 200), QPoint(400, 250), QPoint(600, 200))
    user.tool("add-edge")
    user.drag("a", "b")
    user.drag("b", "c")
    assert not user.window.canvas.entry.isVisible() and (user.run.cost, user.run.vertices) == (2, ["b"])


@pytest.mark.sweep
def test_the_layers_follow_a_vertex_that_is_dragged_across_an_edge(user):
    user.choose("sample:ring-by-ring")
    user.drag("g", user.at("c") + QPoint(10, 90))
    assert not user.run.as_drawn


@pytest.mark.sweep
def test_a_graph_without_intervals_says_what_it_lacks(user):
    user.choose("sample:bag-by-bag")
    user.choose("method:interval")
    assert 'none has a number as its "start"' in user.banner
    user.tool("start")
    user.click("a")
    user.type("0")
    assert 'none has a number as its "end"' in user.banner and user.space.board.cast.note_room == {
        0: "[0, ?]"
    }


def test_the_arrow_keys_still_step_after_an_open_question_is_left(user):
    user.choose("sample:ring-by-ring")
    user.keys("Q")
    assert user.window.coach.field.hasFocus()
    user.space.guide.muted = True  # So that the strip goes, as it does without a lesson.
    user.choose("prove")
    user.keys("Right")
    assert user.player.position == 1


def test_bare_points_get_the_tool_for_edges(user):
    user.choose("sample:three-groups")
    user.choose("problem:k-way-vertex-cut")
    assert user.space.editor.tool == "add-edge"
