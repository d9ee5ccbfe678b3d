"""Orders, by real clicks and keys."""

import pytest
from PySide6.QtCore import QPointF

from tests.support.coach import read, reply, said


def on_rim(user, group):
    shapes = user.space.board.picture.outlines.shapes
    place = shapes.tracks(group, tuple(range(len(user.run.groups))))[0, 0]
    return QPointF(*user.canvas.view.to_page(place).tolist()).toPoint()


def test_groups_needs_chances_and_durations_are_set_by_clicking(user):
    user.choose("sample:stretch-and-trim")
    user.choose("problem:stochastic-ranking")
    user.tool("groups")
    user.click("c")
    user.tool("needs")
    user.click(on_rim(user, 0))
    user.type("3")
    assert (set(user.instance.params["groups"][0]), user.instance.params["needs"][0]) == ({*"cde"}, 3)
    for tool, wrong, right in (("probability", "1.5", "0.2"), ("duration", "0", "4")):
        user.tool(tool)
        user.click("a")
        user.type(wrong)
        assert user.canvas.entry.isVisible() and tool not in user.instance.attributes
        user.keys("Ctrl+A")
        user.type(right)
    assert (float(user.run.coins.chances[0]), user.run.coins.durations) == (0.2, (4, 1, 1, 1, 1))
    assert user.run.certified


@pytest.mark.sweep
def test_rolling_again_shows_another_branch_of_the_same_tree(user):
    user.choose("sample:shared-filters")
    before = user.run
    user.keys("Shift+R")
    assert user.run.cost == before.cost and len(user.run.events) != len(before.events)


def test_the_student_chooses_and_tosses_the_coins(user):
    user.choose("sample:shared-filters")
    user.keys("T")
    game, panel = user.space.activity.game, user.window.sidebar.trying.currentWidget()
    game.rng.seed(1)
    reply(user, "No")
    assert "a says no, which ends G1 and G3" in said(user) and "tests c" in said(user)
    user.click("b")
    assert len(game.attempt.branch) == 2
    user.click("c")
    assert "c says yes" in said(user)
    user.keys("Ctrl+Z")
    reply(user, "No")
    assert "this branch costs 5" in said(user) and "does not count" in read(panel) and not game.attempt.costs
    reply(user, "Again")
    reply(user, "Toss")
    assert len(game.attempt.branch) == 2 and game.attempt.is_fair
    reply(user, "Toss 100 branches")
    assert "Mean of your 100 tossed" in read(panel) and 10 < sum(game.attempt.costs) / 100 < 12


@pytest.mark.sweep
def test_the_student_picks_an_order_that_beats_the_rounding(user):
    user.choose("sample:lucky-pins")
    user.keys("T")
    panel = user.window.sidebar.trying.currentWidget()
    user.click("a", "a")
    assert "1st already" in said(user) and user.space.activity.reached("cost") is None
    user.click("b", "c")
    reply(user, "Compare")
    assert user.space.activity.reached("cost") == 7 and "Yours is optimal" in read(panel)
