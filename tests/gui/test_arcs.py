"""Directed connectivity, by real clicks and keys."""

from PySide6.QtCore import QPoint

from animations.scenes.arrows import Role


def on_curve(user, points):
    x, y = user.window.canvas.view.to_page(points[[len(points) // 2, (len(points) - 1) // 2]].mean(axis=0))
    return QPoint(round(x), round(y))


def test_arcs_are_drawn_and_solved_at_once(user):
    user.keys("Ctrl+N")
    user.choose("problem:vertex-connectivity-augmentation")
    user.click(QPoint(80, 100), QPoint(380, 100), QPoint(230, 350))
    assert (user.instance.params["k"], user.run.cost) == (2, 6)
    user.keys("Shift+K", "E")
    for ends in ("ab", "bc", "ac"):
        user.drag(*ends)
    assert user.run.edges == [("c", "a")] and not user.window.canvas.entry.isVisible()
    user.keys("P")
    user.click(QPoint(400, 330))
    assert len(user.instance.edges) == 3 and user.run.cost == 2
    user.tool("directed")
    user.drag("a", "c")
    assert not user.instance.edges.one_way[2] and user.run.cost == 2


def test_a_vertex_may_be_source_and_target(user):
    user.choose("sample:plants-and-towns")
    user.tool("targets")
    user.click("a", "e")
    assert (user.instance.params["sources"], user.instance.params["targets"]) == (tuple("abc"), tuple("fga"))
    assert user.run.certified


def test_paths_are_listed_by_dragging_and_go_with_their_ends(user):
    user.choose("sample:few-pieces")
    user.tool("paths")
    user.drag("d", "c")
    user.drag("a", "d")
    assert ("c", "d") in user.instance.params["paths"] and ("a", "d") not in user.instance.params["paths"]
    user.tool("erase")
    user.click("h")
    assert (
        user.instance.params["paths"] == (("a", "c"), ("b", "e"), ("b", "g"), ("c", "d"))
        and user.run.certified
    )


def test_a_click_on_a_new_arc_selects_its_witness_and_a_drag_keeps_the_step(user):
    user.choose("sample:two-lanes")
    user.player.seek(6)
    board = user.space.board
    link = board.inspector.links_near(6, None)[-1]
    user.click(on_curve(user, board.cast.link_path(link)))
    assert (user.space.editor.picked, user.player.position) == (link, 6)
    user.drag("e", user.at("e") + QPoint(20, 20))
    assert user.player.position == 6 and user.run.events is board.run.events


def test_try_it_names_a_short_pair_until_there_is_none(user):
    user.choose("sample:no-single-relay")
    user.keys("T")
    game, panel = user.space.activity.game, user.window.sidebar.trying.currentWidget()
    user.press(user.window.coach.field)
    user.type("e a")
    assert game.message == "New arcs lead from sources to targets, and e is no source."
    for ends in ("ag", "ag", "cg", "bf"):
        user.drag(*ends)
    assert game.message.startswith("Still short") and user.space.activity.reached("cost") is None
    user.drag("a", "e")
    assert "without b→f" in game.message and user.space.activity.reached("cost") == 5
    user.click(on_curve(user, game.attempt.paths[3]))
    game.compare()
    panel.surface.grab()
    assert "Yours is optimal" in panel.accessibleDescription()
    assert Role.NEW in [key.symbol for key in game.scene().legend]
    user.keys("Ctrl+Z")
    assert user.space.activity.reached("cost") == 5
