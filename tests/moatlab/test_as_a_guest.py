"""A library call never ends the interpreter. Each test has one of its own, which must reach its last line."""

import sys

import pytest

from tests.support.processes import fresh

pytestmark = pytest.mark.usefixtures("app")
PRELUDE = """
import os, signal, sys, threading
import moatlab
from PySide6.QtCore import QCoreApplication, QTimer

run = moatlab.solve(moatlab.load("first-moats"))

def export():
    moatlab.export(run, os.path.join(sys.argv[1], "a.png"), size=(64, 64))

def show():
    moatlab.show(run)

def attempt(call):
    try:
        call()
    except (RuntimeError, KeyboardInterrupt) as error:
        print(repr(error))

def on_a_thread(call):
    thread = threading.Thread(target=attempt, args=[call])
    thread.start()
    thread.join()
"""


@pytest.fixture
def printed(tmp_path):
    def run(script, **env):
        done = fresh("-c", f"{PRELUDE}\n{script}\nprint('alive')", tmp_path, XDG_CONFIG_HOME=tmp_path, **env)
        assert done.returncode == 0 and done.stdout.endswith("alive\n"), done.stderr
        return done.stdout

    return run


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack a display")
def test_with_no_display_show_raises_and_export_works(printed):
    script = """
export()
attempt(show)
os.environ["DISPLAY"] = "stale"
attempt(show)
"""
    said = printed(script, QT_QPA_PLATFORMTHEME="gtk3")
    assert "There is no display" in said and "The display stale does not answer" in said


def test_a_plot_whose_window_qt_cannot_open_raises(printed):
    script = """
from matplotlib import pyplot
pyplot.get_backend = lambda: "QtAgg"
attempt(lambda: moatlab.plot(run))
"""
    assert "is set to nonsense" in printed(script, QT_QPA_PLATFORM="nonsense")


def test_threads_and_another_kind_of_application(printed):
    pytest.importorskip(
        "PySide6", minversion="6.9"
    )  # After all this, Qt 6.8 now and then aborts as it exits.
    script = """
on_a_thread(export)
export()
on_a_thread(show)
attempt(show)
app = QCoreApplication([])
attempt(export)
attempt(show)
"""
    causes = "only from the main thread", "ran on another thread", "cannot draw", "without widgets"
    lines = printed(script, QT_QPA_PLATFORM="offscreen").splitlines()[:-1]
    assert all(cause in line for cause, line in zip(causes, lines, strict=True))


@pytest.mark.skipif(sys.platform == "win32", reason="it would use the real settings")
def test_after_an_export_a_window_can_open_and_an_interrupt_only_closes_it(printed):
    script = """
from PySide6.QtWidgets import QApplication
export()
app = QApplication([])
QTimer.singleShot(0, lambda: signal.raise_signal(signal.SIGINT))
attempt(show)
assert not [each for each in app.topLevelWidgets() if each.isVisible()]
assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
"""
    setting = (
        "signal.signal(signal.SIGINT, signal.default_int_handler)"  # A job in the background ignores it.
    )
    assert "KeyboardInterrupt" in printed(setting + script, QT_QPA_PLATFORM="offscreen")
