import sys
import threading

import pytest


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
    window.space.document.history.setClean()
    window.close()
    assert not window.space.player.moving
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("moatlab")]
    window.deleteLater()
    app.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    if errors:
        raise errors[0]
