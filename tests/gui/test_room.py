"""The picture keeps its room and its moats in sight, and the window says what to do next."""

import pytest
from PySide6.QtCore import QPoint


def in_sight(user):
    left, bottom, right, top = user.space.board.cast.bounds
    seen = user.canvas.view.sight(reach=0).window
    return seen[0] <= left and seen[1] <= bottom and right <= seen[2] and top <= seen[3]


def place_points(user):
    user.keys("Ctrl+N")
    width, height = user.canvas.width(), user.canvas.height()
    user.click(QPoint(20, 30), QPoint(width - 20, 40), QPoint(width // 2, height - 90))


def test_presenting_points_that_were_just_placed_shows_them_all(user):
    place_points(user)
    user.tool("groups")
    user.click("a", "b", "c")
    assert not in_sight(user)  # While marking, the picture holds still.
    user.keys("F5")
    assert in_sight(user)


def test_the_picture_makes_room_after_a_drag_and_only_if_it_must(user):
    user.keys("End")
    view = user.canvas.view
    user.drag("a", user.at("a") - QPoint(25, 0))
    assert user.canvas.view == view
    user.drag("h", QPoint(user.canvas.width() - 8, 8))
    assert user.canvas.view != view and in_sight(user)


@pytest.mark.parametrize(
    ("problem", "advice"),
    [
        ("steiner-forest", "Use the Groups tool (M)."),
        ("prize-steiner-tree", "Use the Penalty tool (M)."),
        ("incremental-steiner-tree", "Use the Level tool (M)."),
        ("matching", "not 3. Click to add a point."),
    ],
)
def test_the_banner_names_the_tool_for_what_is_missing(user, problem, advice):
    place_points(user)
    user.document.switch_problem(problem)
    user.settle()
    assert user.banner.endswith(advice)


def test_a_low_window_gives_a_lesson_s_picture_more_than_half_its_height(user):
    user.window.resize(960, 520)
    user.choose("sample:first-moats")
    assert user.window.height() == 520 and user.window.coach.isVisible()
    assert user.canvas.height() > 280
    user.tool("add-point")
    assert user.window.banner.isVisible()


def test_the_picture_makes_room_for_a_student_s_large_moat(user):
    user.choose("sample:sleeper")
    user.keys("T")
    user.space.modes["try"].game.on_moats = True
    user.space.modes["try"].changed.emit()
    user.keys("Return")
    user.type("d = 10")
    bottom = user.instance.xy[user.instance.index["d"], 1] - 10
    assert user.space.modes["try"].game.attempt.lower_bound == 10
    assert user.canvas.view.sight(reach=0).window[1] <= bottom


@pytest.mark.parametrize("width", [1280, 960])
def test_a_graph_is_drawn_by_dragging_and_typing_while_the_tools_hold_still(user, width):
    def tools():
        buttons = user.window.toolbar.buttons
        return {
            name: buttons[name].x()
            for name in ("move", "add-edge", "groups", "erase", "undo")
            if buttons[name].isVisible()
        }

    user.window.resize(width, 720)
    place_points(user)
    user.keys("E")
    before = tools()
    for ends, keys in (("ab", ["4"]), ("bc", ["1", "2", ".", "5"]), ("ac", ["3", "Return"])):
        user.drag(*ends)
        user.keys(*keys)
        assert tools() == before
    assert user.instance.costs.tolist() == [4, 12.5, 3] and not user.instance.costs_follow_positions
    user.keys("7")
    assert not user.canvas.entry.isVisible()
    user.document.set_parameter("deletion", "efficient")
    user.settle()
    assert tools() == before or width < 1280
