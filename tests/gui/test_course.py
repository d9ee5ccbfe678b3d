"""The course and Prove, with real clicks and keys."""

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from gui.dialogs.gallery import Gallery
from sample_instances import course
from tests.animations.export.test_export import pdf_pages
from tests.support.coach import play_out, reply, said
from tests.support.driver import push


def answer(user, remark, wrongly):
    ids = user.instance.ids
    if remark.choices:
        text = next(choice for choice in remark.choices if (choice == remark.answer) != wrongly)
        user.keys(str(remark.choices.index(text) + 1))
    elif remark.ask == "number":
        user.type("99" if wrongly else remark.answer)
    elif remark.ask == "vertex":
        user.click(next(name for name in ids if (name == remark.answer) != wrongly))
    else:
        user.click(*(ids[:2] if wrongly else remark.answer.split("–")))


def do_task(user, remark):
    assert user.space.activity is user.space.modes["try"]
    reply(user, "Hint")
    assert said(user).endswith(remark.hint)
    if user.instance.problem == "set-cover":
        user.click(*(user.on_rim(held) for held in (0, 3, 4)))
    elif user.instance.problem == "vertex-cover" and remark.ask == "cost":
        user.click(*"acdf")
    elif user.instance.problem == "vertex-cover":
        user.click(*((u, v, 0.5) for u, v in ("ab", "de", "ce", "df")))
    elif user.instance.problem == "vertex-connectivity-augmentation":
        user.drag("b", "d")
        user.drag("d", "c")
    elif user.instance.problem == "submodular-ranking":
        user.click(*"fghiabc")
    elif remark.ask == "cost":
        user.click(*((end, "h", 0.5) for end in "abc"))
    else:
        user.drag("a", ("a", "b", 1.2))
        assert user.window.coach.prompt.tone == "plain"
        user.drag("c", ("c", "b", 1.0))


@pytest.mark.parametrize("lesson", course(), ids=lambda sample: sample.name)
@pytest.mark.sweep
def test_a_student_gets_through_each_lesson_with_hints_and_it_is_ticked(user, lesson):
    user.choose(f"sample:{lesson.name}")
    coach, remarks, seen = user.window.coach, user.instance.lesson, []
    while True:
        if remark := user.space.guide.task or user.space.guide.remark:
            seen.append(remark)
        if remark and remark.is_task:
            do_task(user, remark)
        elif remark and remark.answer:
            assert user.space.known == user.player.step
            answer(user, remark, wrongly=True)
            assert (
                coach.prompt.tone == "wrong"
                and said(user).endswith(remark.hint)
                and remark.why not in said(user)
            )
            QApplication.processEvents()
            assert coach.text.letter_size(coach.text.height()) >= 13
            answer(user, remark, wrongly=False)
        elif remark and remark.suggests:
            user.keys("Return")
            assert all(str(user.instance.params[name]) == value for name, value in remark.suggests)
        assert not remark or (
            said(user).endswith(remark.why) and (coach.prompt.tone == "right") == bool(remark.answer)
        )
        if remark is remarks[-1]:
            break
        assert not user.space.course.is_done(lesson)
        user.keys("Return")
        play_out(user)
    assert seen == list(remarks) and user.space.course.is_done(lesson) and not user.document.modified
    gallery = Gallery(user.window, user.space.theme)
    gallery.show_progress(user.space.course)
    assert [name for name, tile in gallery.tiles.items() if tile.text().startswith("✓")] == [lesson.name]


def test_a_suggestion_that_is_followed_through_the_menu_does_not_end_the_lesson(user):
    user.choose("sample:dead-ends")
    user.keys("End")
    user.choose("deletion:none")
    assert said(user).startswith("With deletion off the cost stays at 35") and user.run.cost == 35
    user.choose("sample:kruskal")  # With no question about saving.
    assert user.instance.title == "Kruskal with moats"


def test_after_another_edit_one_key_leads_back_to_the_lesson(user):
    user.choose("sample:first-moats")
    user.keys("Right")
    user.drag("c", user.at("c") + QPoint(30, 30))
    assert said(user).startswith("The algorithm grows its moats")  # Its step says what it said.
    user.keys("Right", "Right")
    assert said(user).startswith("The lesson is about the instance as it was")
    user.keys("Return")
    assert said(user).startswith("The algorithm grows its moats") and not user.document.modified


def test_the_first_launch_offers_the_course_and_the_next_goes_on_with_it(user):
    user.window.welcome()
    assert (
        user.space.board.replay.at(user.player.position).duals.any()
        and QApplication.activeModalWidget() is None
    )
    reply(user, "Start the course")
    assert user.instance.title == "Edges that pay"
    user.choose("sample:factor-two")
    user.space.guide.turn_to(4, at_once=True)
    before = said(user)
    user.window.welcome()
    assert said(user) == "Continue where you left off: The proof of the factor 2."
    user.keys("Return")
    assert said(user) == before and user.space.activity is user.space.prove
    user.window.welcome()
    reply(user, "Not now")
    user.window.welcome()
    assert not user.window.coach.isVisible()


def test_prove_steps_presents_and_gives_the_run_its_place_back(user):
    user.keys("Right", "Right", "U")
    assert user.caption.startswith("The claim") and not user.window.sidebar.isVisible()
    user.keys("F5", "PgDown", "PgDown")
    assert user.window.present_bar.caption.text.startswith("No edge costs less than the moats")
    user.keys("Escape", "W")
    assert user.player.position == 2 and user.window.sidebar.isVisible()
    user.keys("U")
    assert user.player.position == 2 and user.caption.startswith("No edge costs less")


def test_a_lecturer_asks_a_question_in_the_proof(user):
    def write(dialog):
        QTest.keyClicks(dialog.text, "Which?")
        QTest.keyClicks(dialog.answer, "b-a")
        push("OK")(dialog)

    user.keys("U", "Right")
    user.expect_dialog(write)
    user.keys("R")
    assert [(remark.proof, remark.ask) for remark in user.instance.lesson] == [("cross", "edge")]
    user.click("a", "b")
    assert said(user).startswith("Right.")


def test_one_click_gives_an_exercise_and_asks_about_it(user):
    user.choose("exercise")
    assert user.instance.title.startswith("Exercise") and user.instance.problem == "steiner-forest"
    assert user.space.predict.asking


def test_a_worksheet_for_three_students_from_the_window(user, tmp_path, monkeypatch):
    def fill_in(dialog):
        dialog.each.click()
        dialog.students.setValue(3)
        push("OK")(dialog)

    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "class.pdf"), ""))
    user.expect_dialog(fill_in)
    user.choose("worksheet")
    assert user.banner == "Wrote class.pdf: 18 questions." and len(pdf_pages(tmp_path / "class.pdf")) >= 4
