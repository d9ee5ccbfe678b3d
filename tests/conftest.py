"""Tests need no display. Those that draw are skipped, with advice, where Qt's system libraries are missing."""

import os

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


@pytest.fixture(scope="session")
def app():
    if QT_PROBLEM:
        pytest.skip(QT_PROBLEM)
    return QApplication.instance() or QApplication(["tests"])
