"""Lessons, the tabs, Predict, Try it, Present and access, with real clicks and keys."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAccessible
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QAbstractItemView, QAbstractSpinBox, QLineEdit

from gui.methods.moats.attempt import AttemptPanel
from sample_instances import samples
from tests.support.build import graph
from tests.support.coach import play_out, read, reply, said
from tests.support.driver import LEFT, push


def test_the_gallery_draws_its_pictures_and_opens_a_lesson(user):
    def choose(gallery):
        tile = gallery.tiles["first-moats"]
        user.wait(lambda: tile.icon().pixmap(232, 116).toImage().pixelColor(116, 58).alpha())
        QTest.mouseClick(tile, LEFT)
        return list(gallery.tiles)

    names = user.expect_dialog(choose)
    assert not user.window.coach.isVisible()
    user.keys("Ctrl+G")
    assert names == [[sample.name for sample in samples()]]
    assert said(user).startswith("Now the task is")


def test_a_lecturer_attaches_a_remark_as_plain_text(user):
    def write(dialog):
        QTest.keyClicks(dialog.text, "<b>Look</b> & see")
        push("OK")(dialog)

    user.keys("Right", "Right")
    user.expect_dialog(write)
    user.keys("R")
    assert said(user) == "<b>Look</b> & see" and user.document.modified
    assert [remark.step for remark in user.instance.lesson] == [2]
    user.keys("Ctrl+Z")
    assert not user.window.coach.isVisible()


def test_an_edge_or_a_moat_clicked_in_the_picture_shows_in_the_tabs(user):
    sidebar = user.window.sidebar
    user.choose("sample:first-moats")
    user.keys("End", "Ctrl+3")
    user.space.guide.click_on()
    user.click(("b", "c", 0.5))
    assert "2 + 1 + 3 = 6 ≤ 6    Tight." in read(sidebar.pages["LP"])
    user.click(user.at("b") + QPoint(0, 25))
    assert "Primal constraint of {b}" in read(sidebar.pages["LP"])
    assert user.player.position == user.player.last


def test_a_bar_clicked_in_the_tree_lights_its_moat_in_the_picture(user):
    user.choose("sample:first-moats")
    user.keys("End", "Ctrl+5")
    tree, before = user.window.sidebar.pages["Nesting"].surface, user.picture()
    tree.repaint()
    QTest.mouseClick(tree, LEFT, pos=QPoint(70, 15))
    assert user.space.editor.picked in (0, 1, 2) and user.picture() != before


def test_two_runs_side_by_side(user):
    user.choose("sample:wrong-order")
    user.choose("rival:deletion:reverse")
    user.keys("End")
    left, right = (heading.text for heading in user.window.pictures.headings)
    assert left.startswith("Deletion: forward. Cost 18,") and right.startswith("Deletion: reverse. Cost 13,")
    user.choose("sample:give-up")
    assert not user.window.pictures.second.isVisible()


def test_predict_from_the_first_question_to_the_score(user):
    user.choose("sample:first-moats")
    user.keys("Q", "Escape", "End", "Right", "Space")
    play_out(user)
    assert user.player.position == 0 and "Which of these edges" in said(user)
    assert user.window.sidebar.pages["Events"].model().rowCount() == 1
    user.click("b", "c")
    assert said(user) == "Not quite. a–b is tight after ε = 2, when b–c still has slack 2."
    for answer in ("Yes", "1", "No", "Yes", "Yes", "4"):
        user.keys("Return")
        play_out(user)
        user.type(answer) if answer.isdigit() else reply(user, answer)
        assert said(user).startswith("Right.")
    user.keys("Return")
    play_out(user)
    assert said(user) == "You got 6 of 7 right. Steps to revisit:"
    reply(user, "1")
    assert user.player.position == 1 and not user.document.modified


def test_try_it_by_mouse_and_by_typing(user):
    panel = user.window.sidebar.trying.findChild(AttemptPanel)
    user.choose("sample:first-moats")
    user.keys("T")
    user.drag("a", "b")
    assert "Your cost 4 Still violated: {c}" in read(panel)
    user.click("b", "c")
    assert "Your cost 10 ✓ This is a solution" in read(panel)
    reply(user, "Moats")
    user.drag("a", ("a", "c", 0.9))
    assert said(user) == "The moat of {a} is 4 wide. Any wider, and edge a–b would be overpaid."
    user.keys("Return")
    user.type("a b = 2.5")
    assert "Your lower bound 6.5" in read(panel)
    user.type("c")
    reply(user, "Compare")
    assert "proved your solution optimal" in read(panel) and "algorithm 8, best possible 10" in read(panel)
    reply(user, "Undo")
    assert "Your lower bound 6.5" in read(panel) and not user.document.modified


def test_try_it_without_a_root_leaves_out_the_deepest_moats(user):
    panel = user.window.sidebar.trying.findChild(AttemptPanel)
    user.document.open(graph("a b 4, b c 16", "prize-steiner-tree", penalty=[9, 7, 3]))
    user.settle()
    user.choose("roots:once")
    user.keys("T")
    reply(user, "Moats")
    user.keys("Return")
    user.type("a")
    user.type("c")
    assert "Your lower bound, Σy − max d(v) 3" in read(panel) and "Here the root" not in read(panel)
    reply(user, "Compare")
    assert "Cost: algorithm 7, optimum 7 Bound: algorithm 5, best possible 5" in read(panel)


def test_presenting_with_a_clicker(user):
    window, size = user.window, user.window.size()
    user.keys("F5", "PgDown", "PgDown", "PgUp")
    assert window.isFullScreen() and not window.toolbar.isVisible() and user.player.position == 1
    assert window.present_bar.caption.text == user.caption
    user.keys(".")
    assert window.grab().toImage().pixelColor(300, 300) == Qt.GlobalColor.black
    user.keys("PgDown")
    assert not window.presenter.curtain.isVisible()
    title = user.instance.title
    user.keys("N")
    assert user.instance.title != title
    user.keys("Shift+N")
    user.drag("a", user.at("a") + QPoint(20, 20))
    assert user.instance.title == title and user.document.modified
    user.keys("Escape")
    assert not window.isFullScreen() and window.toolbar.isVisible() and window.width() <= size.width()


def test_the_keyboard_alone_adds_moves_and_marks_a_point(user):
    user.choose("sample:wheel")
    n, terminals = user.instance.n, user.instance.params["terminals"]
    user.keys("Ins")
    x = user.instance.xy[n, 0]
    user.keys("Ctrl+Right", "M", "Return")
    assert user.instance.xy[n, 0] > x
    assert user.instance.params["terminals"] == (*terminals, user.instance.ids[n])


def test_reduced_motion_steps_at_once(user):
    user.keys("Right", settle=False)
    assert user.player.position < 1
    user.choose("motion")
    user.keys("Right", settle=False)
    assert user.player.position == 2 and not user.player.moving


def test_every_control_has_a_name_and_the_narration_can_be_read(user):
    user.keys("Right")
    assert (
        QAccessible.queryAccessibleInterface(user.window.transport.caption).text(QAccessible.Text.Name)
        == user.caption
    )
    for key in ("T", "Q"):
        for kind in (QAbstractButton, QAbstractItemView, QAbstractSpinBox, QLineEdit):
            for control in user.window.findChildren(kind):
                name = QAccessible.queryAccessibleInterface(control).text(QAccessible.Text.Name)
                assert name or not control.isVisible(), control
        user.keys(key)


def test_a_clicker_shows_answers_before_it_goes_on(user):
    user.choose("sample:first-moats")
    user.keys("F5", "PgDown", "PgDown")
    assert user.player.position == 0 and said(user).startswith("The answer is “6”")
    user.keys("Q", "PgDown")
    assert user.player.position == 1 and said(user).startswith("a–b. ")
    user.keys("PgDown")
    assert said(user).endswith("Is the merged set active?")


def test_enter_goes_on_from_a_tab_and_leads_to_the_next_lesson(user):
    user.choose("sample:first-moats")
    user.keys("Ctrl+1", "Return")
    assert user.window.coach.prompt.heading == "Lesson 3, page 2 of 8"
    user.player.seek(user.player.last)
    user.click("b")
    user.keys("Return")
    assert user.instance.title == "The LP and its dual"


def test_typed_names_are_answers_and_not_shortcuts(user):
    user.choose("sample:dijkstra")
    user.keys("Q")
    user.type("s a")
    assert said(user).startswith("Right.") and user.window.sidebar.isVisible()


def test_the_verdict_that_a_set_is_inactive_comes_with_that_picture(user):
    user.choose("sample:sleeper")
    user.keys("Q")
    user.type("b c")
    user.keys("Return", "2")
    assert said(user).startswith("Right.") and user.caption.endswith("is inactive.")


def test_predict_can_be_played_again_from_its_score(user):
    user.choose("sample:first-moats")
    user.keys("Q")
    while user.space.predict.click_on():
        user.settle()
    user.window.coach.choose(len(user.window.coach.prompt.choices) - 1)
    user.settle()
    assert user.window.coach.prompt.heading.startswith("Question 1 of")


def test_predict_goes_on_after_a_visit_to_try_it_and_takes_an_edge_as_one_word(user):
    user.choose("sample:first-moats")
    user.keys("Q")
    user.type("ax")
    assert said(user).startswith('There is no vertex "ax".') and said(user).endswith("its two ends.")
    user.type("ab")
    assert said(user).startswith("Right.")
    user.keys("T", "W", "O", "Q")
    assert user.window.coach.prompt.heading == "Question 2 of 7" and user.space.predict.asking


def test_a_lesson_opens_as_a_lesson_even_after_predict(user):
    user.keys("Q")
    user.choose("sample:kruskal")
    assert user.space.watching and user.window.coach.prompt.heading.startswith("Lesson")
