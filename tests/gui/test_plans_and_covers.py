"""The incremental and greedy problems in the window. Needs PySide6."""

import numpy as np

from animations.scenes.quiz import HowMany, WhichVertex
from tests.support.scenes import charts


def test_levels_are_given_by_clicking_and_the_plan_follows(user):
    user.choose("sample:kruskal")
    user.choose("problem:incremental-steiner-tree")
    assert user.space.editor.tool == "level" and "Nothing has a level" in user.banner
    user.click("a", "b")
    user.keys("G")
    user.click("h", "c", "c")
    assert user.instance.attribute("level").tolist() == [1, 1, 0, 0, 0, 0, 0, 2]
    assert len(user.run.levels) == 2 and user.run.certified


def test_a_levels_moats_open_follow_a_drag_and_close_again(user):
    user.choose("sample:knowing-the-future")
    opener = user.window.transport.buttons["inner"]
    assert not opener.isVisible()
    user.keys("Right", "Right", "Right")
    user.press(opener)
    user.keys("Right")
    assert user.run.instance.problem == "steiner-tree" and "6 active sets grow" in user.caption
    before = user.run.cost
    user.drag("d", ("d", "g", 0.2))
    assert user.run.instance.problem == "steiner-tree" and user.run.cost != before
    user.keys("I")
    assert user.caption.startswith("Level 3 must join 6 terminals")


def test_an_edge_gets_a_level_and_a_direction(user):
    user.choose("sample:one-way-cut")
    user.tool("directed")
    user.drag("c", "a")
    assert user.run.levels[0]["own_cost"] == 3
    user.drag("c", "a")
    assert user.run.levels[0]["own_cost"] == 5
    user.tool("level")
    user.keys("G", "G")
    user.click(("s", "a", 0.5))
    assert len(user.run.levels) == 3


def test_the_radius_and_a_capacity_are_typed_and_an_impossible_pair_is_explained(user):
    user.choose("sample:near-enough")
    user.tool("amount:radius")
    user.type("1")
    assert len(user.run.vertices) == 10 and user.window.toolbar.buttons["amount:radius"].text() == "Radius 1"
    user.choose("capacity")
    user.click("e")
    user.type("0")
    assert "client e cannot be served" in user.banner
    user.keys("Ctrl+Z")
    assert np.isinf(user.instance.attribute("capacity", np.inf)).all()


def test_predict_takes_a_click_on_any_tied_site_and_hides_the_ranking(user):
    user.choose("sample:near-enough")
    user.keys("Q")
    predict = user.space.predict
    assert isinstance(predict.asking, WhichVertex)
    rows = charts(user.space.board.scene_for(predict.asking))[-1].rows
    assert [row.label for row in rows] == list("abcdefghij") and not any(
        row.strong or row.end for row in rows
    )
    user.click("j")
    assert predict.verdicts[0].right and "wins the tie" in user.window.coach.prompt.text
    user.keys("Return")
    assert isinstance(predict.asking, HowMany)
    user.type("5")
    assert not predict.verdicts[1].right and "It is 4" in user.window.coach.prompt.text


def test_a_tie_that_comes_from_capping_the_savings_says_so(user):
    user.choose("sample:near-enough")
    assert "as no saving counts beyond the excess" in user.space.board.caption(8)
    titles = [charts(user.space.board.scene(step))[-1].title for step in (6, 8)]
    assert titles == ["Saving / cost of each site", "Excess removed / cost of each site"]
