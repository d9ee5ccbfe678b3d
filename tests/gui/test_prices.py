"""Vertex cover and set cover, by real clicks and keys."""

from PySide6.QtCore import QPoint

from animations.scenes.things import Outline


def test_sets_are_drawn_priced_and_edited_by_clicking(user):
    user.choose("sample:prices-win")
    user.choose("method:prices")
    user.tool("groups")
    for _ in range(5):
        user.keys("G")
    user.click("p", "q", "r")
    assert user.instance.params["groups"][5] == ("p", "q", "r") and user.instance.params["groups"][0] == (
        "p",
    )
    assert user.run.sets == (3, 5) and user.run.cost == 1 + 3
    assert [
        each.set for each in user.space.board.scene(0, user.space.editor.shown_set).all(Outline) if each.tone
    ] == [5]
    user.click(user.on_rim(4), "s")
    assert user.instance.params["groups"][4] == ("p", "q", "r")
    user.tool("costs")
    user.click(user.on_rim(3))
    user.type("8")
    assert user.instance.params["costs"] == (12, 6, 4, 8, 13, 1) and user.run.cost == 9


def test_a_triangle_is_drawn_without_costs_and_keeps_its_edges(user):
    user.choose("sample:prices-win")
    user.choose("problem:vertex-cover")
    user.tool("erase")
    user.click("s")
    user.tool("add-edge")
    for ends in ("pq", "qr", "rp"):
        user.drag(*ends)
    assert not user.window.canvas.entry.isVisible() and len(user.space.board.cast.shown) == 3
    assert user.run.cost == 2 and not user.space.board.cast.costs


def test_try_it_buys_vertices_and_raises_prices_until_something_is_paid_for(user):
    user.choose("sample:tight-vertex-cover")
    user.keys("T")
    game, panel = user.space.activity.game, user.window.sidebar.trying.currentWidget()
    user.click("a")
    assert user.space.activity.reached("cost") is None
    user.click("c")
    assert user.space.activity.reached("cost") == 101
    user.keys("2")
    user.drag(middle := user.at(("a", "b", 0.5)), middle - QPoint(0, 150))
    assert game.bids.prices == {2: 1} and "Any higher, and a would be overpaid" in game.message
    user.click(("c", "d", 0.5))
    panel.surface.grab()
    assert "you have proved your solution optimal" in panel.accessibleDescription()
    user.keys("Ctrl+Z")
    assert user.space.activity.reached("bound") == 1


def test_prices_and_greedy_run_side_by_side(user):
    user.choose("sample:greedy-wins")
    user.choose("rival:method:greedy")
    assert (user.run.cost, user.space.rival.board.run.cost) == (92, 33)


def test_a_new_instance_can_be_edited_whatever_the_mode_was(user):
    user.choose("sample:greedy-wins")
    user.keys("Q", "Ctrl+N")
    user.click(QPoint(300, 200))
    assert user.instance.n == 1 and not user.window.toolbar.buttons["add-edge"].isVisible()
