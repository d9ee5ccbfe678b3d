"""Path trading, by real clicks and keys."""

from PySide6.QtCore import QPoint


def test_an_instance_is_drawn_from_nothing(user):
    user.choose("sample:hot-potato")
    user.keys("Ctrl+N")
    user.click(QPoint(100, 120), QPoint(400, 120), QPoint(100, 360), QPoint(400, 360))
    assert user.instance.params["groups"] == (tuple("abcd"), ()) and "Systems tool" in user.banner
    user.tool("groups")
    user.click("c", "d")
    assert user.instance.params["groups"] == (("a", "b"), ("c", "d"))
    user.tool("add-edge")
    for ends, cost in (("ab", "1"), ("cd", "5")):
        user.drag(*ends)
        user.keys(cost)
        user.keys("Return")
    for ends in ("ac", "bd"):
        user.drag(*ends)
        assert not user.window.canvas.entry.isVisible()
    user.tool("requests")
    user.drag("a", "d")
    user.keys("Return")
    user.drag("d", "a")
    user.type("1.5")
    assert user.instance.params["requests"] == (("a", "d", 1), ("d", "a", 1.5))
    assert user.run.hot_potato == (1.5, 5) and user.run.certified and len(user.run.pareto) == 4


def test_requests_are_changed_refused_and_deleted(user):
    user.choose("sample:hot-potato")
    user.tool("requests")
    user.drag("b", "h")
    user.type("3")
    assert user.instance.params["requests"][0] == ("b", "h", 3) and user.run.hot_potato == (16, 52)
    user.drag("a", "c")
    assert "from one system to another" in user.banner and len(user.instance.params["requests"]) == 3
    user.drag("e", "c")
    user.type("0")
    assert [request[0] for request in user.instance.params["requests"]] == ["b", "d"]
    user.tool("groups")
    user.click("h")
    assert "both ends in system 1" in user.banner
    user.keys("Ctrl+Z")
    assert user.run.certified
