"""Covering trees and latency covers, by real clicks and keys."""

from PySide6.QtCore import QPointF

from tests.support.coach import said


def on_rim(user, group):
    shapes, every = user.space.board.scenery.outlines.shapes, range(len(user.instance.params["groups"]))
    return QPointF(*user.canvas.view.to_page(shapes.tracks(group, tuple(every))[0, 0]).tolist()).toPoint()


def test_a_root_groups_and_needs_are_set_by_clicking(user):
    user.choose("sample:who-waits")
    user.tool("root")
    user.click("b")
    assert user.run.to_dict()["order"][0] == "b" and ("b", "c", "d") in user.instance.params["groups"]
    user.tool("groups")
    for _ in range(4):
        user.keys("G")
    user.click("o", "f")
    user.tool("needs")
    user.click(on_rim(user, 4))
    user.type("2")
    assert user.instance.params["needs"] == (1, 2, 1, 1, 2) and {"o", "f"} <= {*user.run.to_dict()["order"]}
    user.choose("method:tree-lp")
    assert user.run.certified and user.run.tree
    user.choose("problem:covering-steiner-tree")
    assert user.run.certified and {"o", "f", "b"} <= {name for edge in user.run.edges for name in edge}


def test_a_radius_is_typed_and_the_program_says_why_it_takes_none(user):
    user.choose("sample:who-waits")
    user.tool("amount:radius")
    user.type("3")
    assert user.run.to_dict()["order"] == ["o", "b", "c"]
    user.choose("method:tree-lp")
    assert "takes no radius" in user.banner


def test_rolling_again_changes_the_tree_and_not_the_bound(user):
    user.choose("sample:loaded-dice")
    runs = [user.run]
    for _ in range(3):
        user.choose("roll")
        runs.append(user.run)
    assert len({frozenset(run.edges) for run in runs}) > 1 == len({run.lower_bound for run in runs})


def test_predict_takes_a_click_and_a_fraction(user):
    user.choose("sample:who-waits")
    user.keys("Q")
    user.wait(lambda: "Where does the path" in said(user))
    user.click("a")
    assert "Right" in said(user)
    user.keys("Return")
    user.wait(lambda: "best score?" in said(user))
    user.type("1/2")
    assert "Right" in said(user)


def test_rolling_again_says_so_if_nothing_changes(user):
    user.choose("sample:who-waits")
    user.choose("problem:covering-steiner-tree")
    user.keys("Shift+R")
    assert user.banner.startswith("Seed 1 gives the same steps")
