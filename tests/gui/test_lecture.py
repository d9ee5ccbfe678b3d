"""A lecture is made, saved and given in the window, and the class sees nothing but the lecture."""

import json
import os
import subprocess
import sys
from pathlib import Path

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

import moatlab
from animations.scenes.proof_board import ProofBoard
from engine.editing.lecture import Lecture, Part
from engine.editing.lesson import lesson_of, with_remark
from engine.formats.opening import read_parts
from engine.instances.instance import Remark
from gui.dialogs.lecture import LectureDialog
from tests.animations.export.test_export import pdf_pages
from tests.support.build import line
from tests.support.driver import name_file, push
from tests.support.scenes import board_of

FILES = Path(__file__).parents[1] / "files"


def own():
    instance = with_remark(line([0, 2, 9, 20], "spanning-tree"), None, Remark(2, "The first edge"))
    return with_remark(instance, None, Remark(5, "The last gap"))


def begin(user):
    parts = (
        Part(own(), 1, 3),
        Part(moatlab.load("first-moats"), 7, proof=True),
        Part(moatlab.load("wheel"), 16, remarks=False),
    )
    user.space.lectern.open(Lecture(parts))
    user.settle()


def place(user):
    return user.space.lectern.index, isinstance(user.space.board, ProofBoard), user.player.position


def strip(user):
    coach = user.window.coach
    return f"{coach.heading.text()}{coach.text.text}" if coach.isVisible() else ""


def test_the_clicker_alone_gives_the_whole_lecture_and_takes_it_back(user):
    begin(user)
    user.keys("F5")
    seen, said = [place(user)], {strip(user)}
    for _ in range(36):
        user.keys("PgDown")
        seen.append(place(user))
        said.add(strip(user))
    slides = ProofBoard(board_of(moatlab.load("first-moats"))).last
    order = [(0, False, step) for step in (1, 2, 3)] + [(1, False, 7), (1, False, 8)]
    order += [(1, True, step) for step in range(slides + 1)] + [(2, False, 16), (2, False, 17)]
    assert list(dict.fromkeys(seen)) == order
    assert {text[:14] for text in said} == {"", "The first edge", "The tree costs", "The answer is "}
    for expected in order[-2::-1]:
        user.keys("PgUp")
        assert place(user) == expected


def test_a_what_if_is_put_back_without_a_word_and_can_be_redone(user):
    begin(user)
    before = user.instance
    user.keys("F5", "PgDown")
    user.drag("4", user.at("4") + QPoint(-40, 30))
    tried = user.instance
    assert tried is not before and strip(user) == "The first edge"
    user.drag("2", user.at("2") + QPoint(20, 30))
    assert strip(user) == ""
    user.keys("N", "Shift+N", "Esc")
    assert user.instance is before and not user.space.modified
    user.keys("Ctrl+Y")
    assert user.instance is tried


def test_unsaved_work_waits_while_the_class_sees_a_sample(user):
    user.keys("Ctrl+N")
    user.click(QPoint(100, 100), QPoint(300, 200))
    drawn = user.instance
    user.keys("F5", "N")
    assert user.instance.title and QApplication.activeModalWidget() is None
    user.keys("Esc")
    assert user.instance is drawn and user.document.modified
    user.keys("Ctrl+Z")
    assert user.instance.n == 1


def test_a_remark_outlives_an_edit_that_leaves_its_step_alone(user, tmp_path):
    user.document.open(own())
    user.drag("4", user.at("4") + QPoint(-40, 30))
    assert [remark.text for remark in user.space.guide.lesson.current] == ["The first edge"]
    user.expect_dialog(name_file(tmp_path / "a.json"))
    user.keys("Ctrl+S")
    lesson = lesson_of(moatlab.load(tmp_path / "a.json"))
    assert [remark.text for remark in (*lesson.current, *lesson.outdated)] == [
        "The first edge",
        "The last gap",
    ]
    assert len(lesson.current) == 1


def test_one_key_brings_each_page_beside_the_picture(user):
    beside, preferences = user.window.beside, user.space.preferences
    user.keys("F5", "PgDown")
    whole, titles = user.canvas.width(), []
    for _ in range(3):
        user.keys("S")
        titles.append(beside.title)
        assert user.canvas.width() < whole and not beside.grab().toImage().allGray()
    user.keys("S")
    assert titles == ["Algorithm", "LP", "Moats"] and not beside.isVisible() and preferences.shows("sidebar")


def test_a_lecture_is_made_from_files_rearranged_saved_and_exported(user, tmp_path):
    user.window.files.open(FILES / "version-1.json", FILES / "terminals.stp")
    user.settle()
    user.keys("Ctrl+L")
    dialog = user.window.findChild(LectureDialog)
    dialog.buttons["Add a sample"].menu().actions()[0].menu().actions()[2].trigger()
    dialog.list.setCurrentRow(2)
    user.press(dialog.buttons["Up"])
    dialog.first.setValue(6)
    user.press(dialog.remarks)
    assert place(user) == (1, False, 6) and user.window.isWindowModified()
    dialog.list.setCurrentRow(0)
    user.press(dialog.buttons["Remove"])
    user.expect_dialog(name_file(tmp_path / "week.json"))
    user.press(dialog.buttons["Save…"])
    dialog.close()
    parts = read_parts([tmp_path / "week.json"])
    assert [(part.name, part.first, part.remarks) for part in parts] == [
        ("first-moats", 6, False),
        ("terminals", 0, True),
    ]
    assert not user.window.isWindowModified()

    def export(dialog):
        dialog.form.kind.setCurrentIndex(2)
        push("Export")(dialog)

    user.expect_dialog(export)
    user.keys("Ctrl+E")
    assert len(pdf_pages(tmp_path / "week.pdf")) == 3 + len(moatlab.solve(parts[1].instance).events)


def test_an_edit_to_another_part_is_not_lost(user):
    begin(user)
    user.drag("4", user.at("4") + QPoint(-40, 30))
    moved = user.instance.xy
    user.keys("N")
    user.wait(user.space.recovery.file.exists)
    kept = user.space.recovery._read(user.space.recovery.file).work.content
    assert (kept.parts[0].instance.xy == moved).all()
    asked = user.expect_dialog(push("Cancel"))
    user.keys("Ctrl+N")
    assert asked == ["Save the changes to “Lecture”?"] and user.space.lectern.active


def test_the_dialog_exports_a_figure_of_panels(user, tmp_path):
    def export(dialog):
        dialog.form.kind.setCurrentIndex(1)
        user.press(dialog.form.flags["figure"])
        dialog.form.steps.setText("2, 8")
        dialog.form.breadth.setCurrentText("4in")
        dialog.path.setText(str(tmp_path / "a.svg"))
        push("Export")(dialog)

    user.expect_dialog(export)
    user.keys("Ctrl+E")
    assert (
        'width="288.000pt"' in (svg := (tmp_path / "a.svg").read_text())
        and "(b)" in svg
        and "legend" not in svg
    )


TWO_SCREENS = """
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication
from gui.window import Window
from tests.support.driver import Driver
app = QApplication([])
user = Driver(window := Window(QSettings("settings.ini", QSettings.Format.IniFormat)))
window.files.open_sample("sleeper")
window.show()
user.keys("F5", "PgDown")
console = window.presenter.console
assert window.screen() is not console.screen() is app.primaryScreen() and console.isVisible()
assert console.notes.next == user.space.board.caption(2) and "Answer: No" in console.notes.remarks
assert "so far" in console.times and not console.grab().toImage().allGray()
user.keys("Esc")
assert window.presenter.console is None and window.close()
"""


def test_with_two_screens_the_lecturer_sees_the_next_step_and_the_answer(app, tmp_path):
    screens = [
        {"name": name, "x": x, "y": 0, "width": 1280, "height": 720}
        for name, x in (("one", 0), ("two", 1280))
    ]
    (tmp_path / "screens.json").write_text(json.dumps({"screens": screens}))
    settings = {"QT_QPA_PLATFORM": "offscreen:configfile=screens.json", "PYTHONPATH": str(FILES.parents[1])}
    subprocess.run(
        [sys.executable, "-c", TWO_SCREENS], cwd=tmp_path, env=os.environ | settings, check=True, timeout=120
    )
