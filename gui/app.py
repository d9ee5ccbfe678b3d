"""Starts the application."""

import signal
import sys
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QCoreApplication, QSettings
from PySide6.QtWidgets import QApplication, QMessageBox

from engine.instance import Instance
from gui.display import explaining_failure
from gui.icons import app_icon
from gui.window import Window
from sample_instances import FIRST


def launch(instance: Instance | None, path: Path | None, version: str) -> int:
    app = QCoreApplication.instance()
    if not isinstance(app, QApplication):
        if app is not None:  # An export started Qt without windows.
            app.shutdown()
        with explaining_failure():
            app = QApplication(["moatlab"])
    app.setApplicationName("Moatlab")
    app.setApplicationVersion(version)
    app.setWindowIcon(app_icon())
    window = Window(QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "Moatlab", "Moatlab"))
    if instance is None:
        window.files.open_sample(FIRST)
    else:
        window.files.load(lambda: instance, path)

    def report(_kind: type[BaseException], error: BaseException, _trace: TracebackType | None) -> None:
        if (
            window.findChild(QMessageBox) is None
        ):  # A fault in painting would otherwise open boxes without end.
            window.report(error)

    hook, sys.excepthook = sys.excepthook, report
    interrupt = signal.signal(
        signal.SIGINT, signal.SIG_DFL
    )  # Python's own handler never runs while Qt waits.
    window.show()
    try:
        return app.exec()
    finally:
        sys.excepthook = hook
        signal.signal(signal.SIGINT, interrupt)
