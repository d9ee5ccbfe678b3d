import json
from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import moatlab
from engine.formats.native import dumps
from tests.support.build import line, public_data
from tests.support.driver import LEFT, PLAIN, name_file, push

TSP = "NAME: t\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n"
DISCARD = "Discard|without Saving|Don't Save"


def drop(user, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    for event in (
        QDragEnterEvent(QPoint(99, 99), Qt.DropAction.CopyAction, data, LEFT, PLAIN),
        QDropEvent(QPointF(99, 99), Qt.DropAction.CopyAction, data, LEFT, PLAIN),
    ):
        QApplication.sendEvent(user.window, event)
    user.settle()


def test_save_new_and_open_again_from_the_recent_files(user, tmp_path):
    user.drag("a", QPoint(60, 60))
    assert user.window.isWindowModified()
    edited = dumps(user.instance)
    user.expect_dialog(name_file(tmp_path / "R&D Łódź"))
    user.keys("Ctrl+S")
    assert not user.window.isWindowModified() and "R&D Łódź.json" in user.window.windowTitle()
    user.keys("Ctrl+N")
    assert user.instance.n == 0
    recent = user.window.commands.menus["Open recent"].actions()[0]
    assert recent.text().startswith("R&&D")
    recent.trigger()
    user.settle()
    assert dumps(user.instance) == edited


@pytest.mark.parametrize("keys", ["Ctrl+N", "Ctrl+Q"])
def test_cancelling_the_question_keeps_unsaved_work(user, keys):
    user.drag("a", QPoint(60, 60))
    edited, asked = user.instance, user.expect_dialog(push("Cancel"))
    user.keys(keys)
    assert "Save the changes" in asked[0]
    assert user.instance is edited and user.window.isVisible()


def test_the_question_can_save_or_discard(user, tmp_path):
    moatlab.save(user.instance, path := tmp_path / "mine.json")
    user.expect_dialog(name_file(path))
    user.keys("Ctrl+O")
    user.double_click(QPoint(20, 20))
    user.expect_dialog(push(DISCARD))
    drop(user, path)
    assert user.instance.n == 9
    user.double_click(QPoint(20, 20))
    user.expect_dialog(push("Save"))
    user.keys("Ctrl+N")
    assert (user.instance.n, moatlab.load(path).n) == (0, 10)


def test_a_foreign_file_is_never_saved_over(user, tmp_path):
    (path := tmp_path / "two.tsp").write_text(TSP)
    drop(user, path)
    assert user.run.cost == 5 and "matching is assumed" in user.banner
    user.expect_dialog(name_file(tmp_path / "two.json"))
    user.keys("Ctrl+S")
    assert path.read_text() == TSP and moatlab.load(tmp_path / "two.json").rounding == "nearest"


def test_a_bad_file_says_why_and_keeps_the_document(user, tmp_path):
    (path := tmp_path / "bad.tsp").write_text(TSP.replace("3 4", "3 <i>x</i>"))
    before = user.instance
    drop(user, path)
    box = QApplication.activeModalWidget()
    assert 'Line 6: y must be a number, not "<i>x</i>"' in box.text()
    assert box.textFormat() == Qt.TextFormat.PlainText and user.instance is before


def test_a_failed_save_says_why_and_stays_unsaved(user, tmp_path):
    user.drag("a", QPoint(60, 60))
    user.document.path = tmp_path / "gone" / "mine.json"
    user.keys("Ctrl+S")
    assert "does not exist" in QApplication.activeModalWidget().text() and user.document.modified


def export(user, fill_in):
    def answer(dialog):
        fill_in(dialog)
        return dialog

    dialogs = user.expect_dialog(answer)
    user.keys("Ctrl+E")
    return dialogs[0]


def test_exporting_this_frame_gives_what_the_function_gives(user, tmp_path):
    user.keys("Right")

    def fill_in(dialog):
        dialog.path.setText(str(tmp_path / "one"))
        dialog.form.flags["legend"].click()
        push("Export")(dialog)

    export(user, fill_in)
    moatlab.export(user.run, tmp_path / "same.png", at=1, legend=False)
    assert "Wrote" in user.banner and QImage(str(tmp_path / "one.png")) == QImage(str(tmp_path / "same.png"))


def test_the_dialog_follows_a_typed_name_previews_and_refuses(user, tmp_path):
    def fill_in(dialog):
        QTest.keyClicks(dialog.path, str(tmp_path / "a.gif"))
        assert dialog.form.format.suffix == ".gif" and dialog.form.flags["loop"].isVisible()
        before = dialog.preview.grab().toImage()
        dialog.form.theme.setCurrentText("print")
        assert dialog.preview.grab().toImage() != before
        dialog.form.pixels.setCurrentText("99999x5")
        assert "4096" in dialog.status.text() and not dialog.go.isEnabled()
        dialog.form.kind.setCurrentText("Folder of frames")
        dialog.form.last.setValue(3)
        assert dialog.status.text() == "4 frames"
        push("Export")(dialog)

    export(user, fill_in)
    assert len(json.loads((tmp_path / "a-frames" / "frames.json").read_bytes())["frames"]) == 4


def test_cancelling_an_export_leaves_nothing(user, tmp_path):
    (folder := tmp_path / "out").mkdir()

    def fill_in(dialog):
        QTest.keyClicks(dialog.path, str(folder / "a.mp4"))
        push("Export")(dialog)
        user.wait(lambda: dialog.worker.fraction > 0)
        push("Cancel")(dialog)
        assert dialog.isVisible() and "Cancelled" in dialog.status.text()
        push("Cancel")(dialog)

    export(user, fill_in)
    assert not list(folder.iterdir())


def test_closing_the_window_during_an_export_stops_it_and_leaves_nothing(user, tmp_path):
    (folder := tmp_path / "out").mkdir()

    def fill_in(dialog):
        QTest.keyClicks(dialog.path, str(folder / "a.mp4"))
        push("Export")(dialog)
        user.wait(lambda: dialog.worker.fraction > 0)
        user.window.close()

    assert not export(user, fill_in).isVisible() and not list(folder.iterdir())


def test_copying_the_picture(user):
    user.keys("Ctrl+C")
    data = QApplication.clipboard().mimeData()
    assert data.hasImage() and b"<circle" in data.data("image/svg+xml").data()
    QApplication.clipboard().clear()


@pytest.mark.parametrize(
    ("name", "cost"),
    [("tsplib/berlin52.tsp", "3339"), ("steinlib/b01.stp", "82"), ("pcst/K100.stp", "135759")],
)
@pytest.mark.sweep
def test_published_instances_step_to_the_end(user, name, cost):
    drop(user, public_data(name))
    user.player.set_speed(8)
    for step in range(1, user.player.last + 1):
        user.keys("Right") if step % 10 == 0 else user.player.seek(step)
        assert user.player.position == step and user.caption.endswith(".")
    assert user.window.sidebar.figures.figures.cells[0] == ("Cost", cost)


def test_a_fault_of_our_own_shows_its_details_and_closes_with_escape(user):
    user.window.report(KeyError("<b>x</b>"))
    box = QApplication.activeModalWidget()
    assert "fault of its own (KeyError)" in box.text() and "<b>x</b>" in box.detailedText()
    QTest.keyClick(box, Qt.Key.Key_Escape)
    assert QApplication.activeModalWidget() is None


def test_saving_while_presenting_is_confirmed_until_the_next_step(user, tmp_path):
    user.keys("F5")
    user.expect_dialog(name_file(tmp_path / "a.json"))
    user.keys("Ctrl+S")
    assert user.window.present_bar.numbers.text == "✓ Saved"
    user.keys("PgDown")
    assert "Lower bound" in user.window.present_bar.numbers.text


def test_notes_that_an_edit_outdated_stay_hidden_in_the_saved_file(user, tmp_path):
    user.choose("sample:kruskal")
    notes, panel = user.instance.notes, user.window.sidebar.pages["Problem"]
    assert notes in panel.toPlainText() and "notes_for" not in dumps(user.instance)
    user.document.switch_problem("matching")
    user.document.save(path := tmp_path / "a.json")
    user.window.files.open(path)
    user.settle()
    assert user.instance.notes == notes and notes not in panel.toPlainText()
    user.document.switch_problem("spanning-tree")
    assert notes in panel.toPlainText()


def test_saving_or_exporting_over_a_read_only_file_says_so_and_keeps_everything(user, tmp_path):
    for name in ("a.json", "a.png"):
        (tmp_path / name).write_text("mine")
        (tmp_path / name).chmod(0o444)

    def fill_in(dialog):
        dialog.path.setText(f'"{tmp_path / "a.png"}"')  # As Windows copies a path.
        user.expect_dialog(push("Yes"))
        push("Export")(dialog)
        user.wait(lambda: not dialog.worker.busy)
        assert "a.png: it is read-only" in dialog.status.text() and dialog.go.isEnabled()
        dialog.reject()

    export(user, fill_in)
    user.drag("a", QPoint(60, 60))
    user.document.path = tmp_path / "a.json"
    user.keys("Ctrl+S")
    assert "it is read-only" in QApplication.activeModalWidget().text() and user.document.modified
    assert {path.read_text() for path in tmp_path.glob("a.*")} == {"mine"}


def test_an_autosave_that_cannot_be_written_is_told_of(user):
    (copy := user.space.recovery.file).parent.mkdir(parents=True, exist_ok=True)
    copy.touch(0o444)
    user.drag("a", QPoint(60, 60))
    user.wait(lambda: "would not survive a crash" in user.banner)
    assert "read-only" in user.banner and not list(copy.parent.glob("*.tmp"))


def test_the_window_tells_of_letters_that_no_font_has(user, tmp_path):
    user.document.open(replace(line([0, 2], "matching"), ids=("\U00050001", "b")))
    user.settle()
    user.keys("Ctrl+C")
    assert "U+50001" in user.banner

    def fill_in(dialog):
        dialog.path.setText(str(tmp_path / "one"))
        push("Export")(dialog)

    export(user, fill_in)
    assert "Wrote" in user.banner and "U+50001" in QApplication.activeModalWidget().text()
