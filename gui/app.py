"""Starts the application."""

import signal
import sys
from collections.abc import Callable
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QCoreApplication, QSettings, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from engine.formats.reading import Reading
from gui.dialogs.files import Read
from gui.display import explaining_failure
from gui.widgets.icons import app_icon
from gui.window import Window


def launch(
    version: str,
    read: Read | None = None,
    path: Path | None = None,
    reading: Reading | None = None,
    shown: Callable[[], None] = lambda: None,
) -> int:
    app = QCoreApplication.instance()
    if not isinstance(app, QApplication):
        if app is not None:  # An export started Qt without windows.
            app.shutdown()
        with explaining_failure():
            app = QApplication(["moatlab"])
    sys.setswitchinterval(0.001)  # The window must get its turn while a worker solves.
    app.setApplicationName("Moatlab")
    app.setApplicationVersion(version)
    app.setWindowIcon(app_icon())
    window = Window(QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "Moatlab", "Moatlab"))
    if read is None:
        window.welcome()

    def report(_kind: type[BaseException], error: BaseException, _trace: TracebackType | None) -> None:
        # A fault in painting would otherwise open boxes without end.
        if window.findChild(QMessageBox) is None:
            window.report(error)

    hook, sys.excepthook = sys.excepthook, report
    # Python's own handler never runs while Qt waits.
    interrupt = signal.signal(signal.SIGINT, signal.SIG_DFL)

    def begin() -> None:
        window.files.offer_recovery()
        if read and not window.space.modified:
            window.files.load(read, path, reading or Reading())

    window.appear()
    shown()
    QTimer.singleShot(0, begin)
    try:
        return app.exec()
    finally:
        sys.excepthook = hook
        signal.signal(signal.SIGINT, interrupt)
