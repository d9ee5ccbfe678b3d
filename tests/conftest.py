"""Tests need no display. Those that draw are skipped, with advice, where Qt's system libraries are missing."""

import os
import sys
import threading
from collections import defaultdict

import pytest

from animations.system import library_advice

os.environ["QT_QPA_PLATFORM"] = os.environ.get("MOATLAB_TEST_PLATFORM", "offscreen")

try:
    from PySide6.QtWidgets import QApplication

    QT_PROBLEM = ""
except ImportError as error:
    if os.environ.get("CI"):
        raise
    QT_PROBLEM = library_advice(str(error))


class _NeedsQt(pytest.Module):
    def collect(self):
        pytest.skip(QT_PROBLEM)


def pytest_pycollect_makemodule(module_path, parent):
    if QT_PROBLEM and "PySide6" in module_path.read_text(encoding="utf-8"):
        return _NeedsQt.from_parent(parent, path=module_path)
    return None


def pytest_addoption(parser):
    parser.addoption(
        "--sweeps",
        choices=("some", "rest", "all"),
        default="some",
        help="of each test that is marked `sweep`: every eighth case, the others, or all",
    )


def pytest_collection_modifyitems(config, items):
    """Each sweep starts at another case, so that between them they still meet most samples and problems."""
    wanted, sweeps = config.getoption("--sweeps"), defaultdict(list)
    for item in items:
        if item.get_closest_marker("sweep"):
            sweeps[item.function].append(item)
    rest = set()
    for place, cases in enumerate(sweeps.values()):
        rest |= {*cases} - {*cases[place % min(8, len(cases)) :: 8]}
    runs = {item: wanted == "all" or (item in rest) == (wanted == "rest") for item in items}
    chosen, left = [item for item in items if runs[item]], [item for item in items if not runs[item]]
    config.hook.pytest_deselected(items=left)
    items[:] = chosen


@pytest.fixture(scope="session")
def app():
    if QT_PROBLEM:
        pytest.skip(QT_PROBLEM)
    return QApplication.instance() or QApplication(["tests"])


@pytest.fixture
def user(app, tmp_path, monkeypatch):
    """A window on the first sample. The test fails if it raises anywhere, or leaves a thread or timer running."""
    from PySide6.QtCore import QEvent, QSettings, Qt

    from gui.window import Window
    from sample_instances import FIRST
    from tests.support.driver import Driver

    errors = []
    monkeypatch.setattr(sys, "excepthook", lambda _kind, error, _trace: errors.append(error))
    app.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    window = Window(QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat))
    window.files.open_sample(FIRST)
    window.resize(1280, 720)
    window.show()
    driver = Driver(window)
    driver.focus()
    yield driver
    while dialog := app.activeModalWidget():
        dialog.close()
    window.files.may_discard = lambda: True
    window.close()
    assert not window.space.player.moving
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("moatlab")]
    window.deleteLater()
    app.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    if errors:
        raise errors[0]
