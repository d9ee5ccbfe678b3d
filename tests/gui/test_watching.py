import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QLabel

from animations.scenes.things import Stroke
from engine.editing.generate import random_instance
from engine.methods.moats.events import EdgeDecided
from tests.support.driver import LEFT, PLAIN


def test_it_opens_ready_to_play_with_a_hint(user):
    assert user.player.position == 0 and user.player.last > 10
    assert "Space" in user.banner and "8 sets are active" in user.caption
    assert QApplication.activeModalWidget() is None


def test_a_step_animates_through_the_positions_between(user):
    seen = []
    user.player.moved.connect(lambda: seen.append(user.player.position))
    user.keys("Right")
    assert seen[-1] == 1 and len(seen) > 3 and seen == sorted(seen)
    seen.clear()
    user.keys("Left")
    assert seen[-1] == 0 and len(seen) > 3 and seen == sorted(seen, reverse=True)


def test_quick_presses_add_up(user):
    user.keys(*["Right"] * 5, "PgDown", settle=False)
    user.settle()
    assert user.player.position == 6


def test_stepping_back_shows_what_stepping_forward_showed(user):
    forward = []
    for _ in range(user.player.last):
        forward.append((user.picture(), user.caption))
        user.keys("Right")
    assert forward[1][0] != forward[2][0]
    for expected in reversed(forward):
        user.keys("Left")
        assert (user.picture(), user.caption) == expected


def test_play_pause_speed_and_the_ends_by_key(user):
    user.keys("Space")
    user.wait(lambda: user.player.position > 0)
    user.keys("Space")
    assert not user.player.moving and user.player.position < user.player.last
    user.keys("+", "+", "-")
    assert user.player.speed == 2 and user.window.transport.speed.text().startswith("2×")
    user.keys("End")
    assert user.caption.startswith("Done")
    user.keys("Left", "Left", "+", "+", "Space")
    user.wait(lambda: not user.player.playing)
    assert user.player.position == user.player.last
    user.keys("Home", "Shift+Right", "Right")
    assert isinstance(user.run.events[user.player.step], EdgeDecided)


def test_the_transport_buttons(user):
    buttons = user.window.transport.buttons
    for name, position in (
        ("forward", 1),
        ("last", user.player.last),
        ("back", user.player.last - 1),
        ("first", 0),
    ):
        user.press(buttons[name])
        assert user.player.position == position
    user.press(buttons["play"])
    assert user.player.playing and buttons["play"].text() == "Pause"


def test_scrubbing_the_timeline(user):
    bar = user.window.transport.timeline
    QTest.mousePress(bar, LEFT, PLAIN, QPoint(round(bar.x_of(7)) + 2, 30))
    assert user.player.position == 7
    QTest.mouseMove(bar, QPoint(round(bar.x_of(10.5)), 30))
    assert user.player.position == pytest.approx(10.5, abs=0.05)
    QTest.mouseRelease(bar, LEFT)


def test_the_panels_follow_the_step_and_the_log_is_clickable(user):
    sidebar = user.window.sidebar
    user.keys("Right")
    assert sidebar.pseudocode.current.rule == "grow"
    assert len(sidebar.pages["Moats"].sets) == 8 and sidebar.pages["Moats"].row_text(0).endswith(
        "dual 0.98, active"
    )
    assert sidebar.figures.figures.cells[1] == ("Lower bound", "7.88")
    tabs = sidebar.tabs["lists"].tabBar()
    QTest.mouseClick(tabs, LEFT, PLAIN, tabs.tabRect(1).center())
    row = sidebar.pages["Events"].visualRect(sidebar.pages["Events"].rows.index(2)).center()
    QTest.mouseClick(sidebar.pages["Events"].viewport(), LEFT, PLAIN, row)
    assert user.player.position == 2 and sidebar.pages["Events"].row_text(2) == "Add a–b"
    assert sidebar.pseudocode.current.rule == "add"
    user.keys("Space")
    assert user.player.playing


def test_hovering_shows_who_paid_an_edge_and_a_moats_dual(user):
    user.keys("Right", "Right")
    edge = user.hover(("a", "b", 0.3))
    assert edge.title.startswith("a–b: tight")
    assert [(row.text, row.value) for row in edge.rows] == [("{a}", "0.985"), ("{b}", "0.985")]
    moat = user.hover(user.at("h") + QPoint(0, 22))
    assert (moat.title, moat.rows[0].value) == ("{h}", "0.98")
    assert user.hover(QPoint(3, 3)) is None


def test_zoom_keeps_the_point_under_the_mouse_and_fit_goes_back(user):
    start, before = user.at("c"), user.canvas.view
    wheel = QWheelEvent(
        QPointF(start),
        QPointF(),
        QPoint(),
        QPoint(0, 480),
        Qt.MouseButton.NoButton,
        PLAIN,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(user.canvas, wheel)
    assert user.canvas.view.scale > 1.5 * before.scale and (user.at("c") - start).manhattanLength() <= 2
    user.drag(QPoint(5, 5), QPoint(105, 55))
    assert (user.at("c") - start - QPoint(100, 50)).manhattanLength() <= 3
    user.keys("F")
    assert user.canvas.view == before and not user.document.modified


def test_the_dark_theme_the_legend_and_closing_panels(user):
    user.keys("D")
    assert user.window.grab().toImage().pixelColor(300, 130).lightness() < 60
    height = user.canvas.view.area[3]
    user.keys("L", "S", "D")
    assert user.canvas.view.area[3] > height and not user.window.sidebar.isVisible()


def test_the_shortcut_sheet_lists_the_keys(user):
    user.keys("F1")
    texts = [label.text() for label in user.window.findChild(QDialog).findChildren(QLabel)]
    assert {"Space", "Step forward", "Fit to window"} <= set(texts)


def test_a_deleted_edge_says_why_and_leads_to_its_step(user):
    user.keys("End")
    assert user.hover(("a", "c", 0.3)).remark.startswith("Delete a–c: it only connects {a, b}")
    user.click(("a", "c", 0.3))
    assert user.caption.startswith("Delete a–c")


def test_comparing_with_the_optimum_overlays_it_until_the_next_edit(user):
    user.choose("sample:tight-t-join")
    user.keys("O")
    assert user.caption == "Done: lower bound 4 ≤ LP optimum 4.03 ≤ optimum 4.03 ≤ cost 7."
    assert (
        sum(stroke.style.name == "OPTIMAL" for stroke in user.space.board.scene(user.player.last).all(Stroke))
        == 4
    )
    user.keys("O")
    assert user.run.exact is None
    user.keys("O")
    user.choose("deletion:forward")
    assert user.run.exact is None


def test_looking_for_the_optimum_can_be_cancelled(user):
    user.space.replace_points("Random", random_instance("exact-partition", "uniform", 90, 1))
    user.settle()
    user.keys("O", settle=False)
    user.wait(lambda: user.window.banner.stop.isVisible())
    user.press(user.window.banner.stop)
    assert user.run.exact is None and user.run.certified


def test_the_sidebar_of_a_short_window_shows_one_card_at_a_time(user):
    user.window.resize(960, 510)
    user.settle()
    tabs = user.window.sidebar.tabs
    assert tabs["lists"].height() < 40 < tabs["algorithm"].height()
    QTest.mouseClick(tabs["lists"].tabBar(), LEFT, PLAIN, tabs["lists"].tabBar().tabRect(0).center())
    user.settle()
    assert tabs["algorithm"].height() < 40 < tabs["lists"].height()
