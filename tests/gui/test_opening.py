"""Files that need a question, pasted cells, and work that outlives its process."""

import subprocess
import sys

import pytest
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication, QDialogButtonBox

from gui.window import Window
from tests.support.driver import push


def paste(user, text):
    QApplication.clipboard().setText(text)
    user.keys("Ctrl+V")


def test_pasted_cells_open_as_unsaved_work(user):
    paste(user, "Name\tX\tY\r\n007\t0\t0\r\n<b>\t3,0\t4\r\n")
    assert user.instance.ids == ("007", "<b>") and user.run.cost == 5 and user.document.modified


def test_ambiguous_columns_are_chosen_over_a_preview(user):
    def choose(dialog):
        button = dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Open)
        dialog.roles[0].setCurrentText("source")
        before = button.isEnabled()
        dialog.roles[1].setCurrentText("target")
        push("Open")(dialog)
        return before

    enabled_too_soon = user.expect_dialog(choose)
    paste(user, "1,2,5\n2,3,4\n")
    assert enabled_too_soon == [False] and (user.instance.n, user.run.cost) == (3, 2)


def test_what_was_assumed_is_listed_and_can_be_changed(user, tmp_path):
    def choose_toll(dialog):
        dialog.roles[2].setCurrentIndex(0)
        dialog.roles[3].setCurrentText("cost")
        push("Open")(dialog)

    (path := tmp_path / "roads.csv").write_text("from,to,time,toll\na,b,1,7\n")
    user.window.files.open(path)
    user.settle()
    assert user.banner.startswith("Read CSV: 2 vertices and 1 edge") and user.run.cost == 1
    user.expect_dialog(lambda box: (push("Choose")(box), user.expect_dialog(choose_toll)))
    user.press(user.window.banner.more)
    assert user.run.cost == 7 and user.document.path is None


def test_two_tables_open_together(user, tmp_path):
    (tmp_path / "v.csv").write_text("id,x,y\na,0,0\nb,3,4\n")
    (tmp_path / "e.csv").write_text("from,to\na,b\n")
    user.window.files.open(tmp_path / "v.csv", tmp_path / "e.csv")
    user.settle()
    assert user.instance.costs.tolist() == [5]


KILLED = """
import sys
from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication
from gui.window import Window
app = QApplication([])
window = Window(QSettings(sys.argv[1], QSettings.Format.IniFormat))
window.files.open_sample("wheel")
window.space.document.set_parameter("deletion", "none")
timer = QTimer(interval=20)
timer.timeout.connect(lambda: window.space.recovery.file.exists() and print("kept", flush=True))
timer.start()
app.exec()
"""


def test_work_is_recovered_after_its_process_is_killed_and_not_before(user, tmp_path):
    command = [sys.executable, "-c", KILLED, str(tmp_path / "settings.ini")]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as other:
        try:
            assert other.stdout.readline() == "kept\n"
            assert not list(user.space.recovery.orphans())
        finally:
            other.kill()
    asked = user.expect_dialog(push("Recover"))
    user.window.files.offer_recovery()
    user.settle()
    assert "The factor 2 is tight" in asked[0]
    assert user.instance.params["deletion"] == "none" and user.instance.lesson and user.document.modified
    assert list((tmp_path / "recovery").glob("*.json")) == [user.space.recovery.file]
    user.document.save(tmp_path / "saved.json")
    user.wait(lambda: not user.space.recovery.file.exists())


@pytest.mark.parametrize(
    "content", [b"", b"\xff\x00{", b"[]", b'{"source": 3}', b'{"source": null, "instance": 1}']
)
def test_a_damaged_recovery_file_is_set_aside(user, tmp_path, content):
    (tmp_path / "recovery").mkdir()
    (tmp_path / "recovery" / "old.json").write_bytes(content)
    user.window.files.offer_recovery()
    assert "damaged" in user.banner and (tmp_path / "recovery" / "old.damaged").read_bytes() == content


def test_the_user_hears_if_no_copy_can_be_kept(user, tmp_path):
    (tmp_path / "recovery").write_text("in the way")
    user.document.set_parameter("deletion", "none")
    user.wait(lambda: "would not survive a crash" in user.banner)


@pytest.mark.parametrize(
    "content",
    [
        bytes(range(256)) * 9,
        b"[General]\ngeometry=@ByteArray(\\x1\\xd9\\xd0\\xcb)\nrecent=a\\0b, @Size(1 2)\ntheme=@Point(1 1)",
    ],
)
def test_damaged_settings_do_not_stop_the_window(user, tmp_path, content):
    (tmp_path / "damaged.ini").write_bytes(content)
    window = Window(QSettings(str(tmp_path / "damaged.ini"), QSettings.Format.IniFormat))
    window.files.open_sample("wheel")
    assert window.space.board.run.cost == 140 and window.close()
    window.deleteLater()


def test_an_unexpected_error_has_details_to_copy_and_keeps_the_document(user):
    user.document.set_parameter("deletion", "none")
    said = user.expect_dialog(push("Copy details"))
    user.space.loader.start("Opening", lambda progress: 1 / 0, print)
    user.wait(lambda: said)
    assert (
        "ZeroDivisionError" in QApplication.clipboard().text() and user.instance.params["deletion"] == "none"
    )


def test_the_window_asks_what_a_flag_would_settle(user):
    user.expect_dialog(push("Clients by sites"))
    paste(user, "town,Leeds,York\na,4,9\nb,7,3\n")
    assert user.instance.problem == "uncapacitated-facility-location" and user.run.cost == 9
    user.document.history.setClean()
    offered = user.expect_dialog(lambda dialog: (dialog.choices.item(0).text(), push("Open")(dialog))[0])
    paste(user, "from,to,cost\na,b,5\nb,c,\n")
    assert offered == ["Use no costs from the file"] and user.run.cost == 2
