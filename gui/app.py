"""Starts the application: for the command, or as a guest in someone's program."""

import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QCoreApplication, QEvent, QSettings, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from engine.formats.reading import Reading
from gui.dialogs.files import Read
from gui.display import check_display, explaining_failure
from gui.widgets.icons import app_icon
from gui.window import Window


def launch(
    version: str,
    read: Read | None = None,
    path: Path | None = None,
    reading: Reading | None = None,
    shown: Callable[[], None] = lambda: None,
) -> int:
    """For the command. If no window can open, or on Ctrl+C, the process ends."""
    window = _window(version, read, path, reading or Reading())
    # Python's own handler never runs while Qt waits.
    interrupt = signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        return _run(window, shown)
    finally:
        signal.signal(signal.SIGINT, interrupt)


def visit(version: str, read: Read) -> None:
    """For a program or a notebook, which must live on whatever happens."""
    check_display("`moatlab.plot` and `moatlab.export` need no display.")
    window = _window(version, read, None, Reading())
    try:
        with _closing_on_interrupt(window):
            _run(window)
    finally:
        if not window.isVisible():  # If the program has an event loop of its own, that now runs the window.
            window.deleteLater()
            QApplication.sendPostedEvents(window, QEvent.Type.DeferredDelete)
            QApplication.processEvents()  # Or macOS leaves it on the screen.


def _window(version: str, read: Read | None, path: Path | None, reading: Reading) -> Window:
    app = QCoreApplication.instance()
    if not isinstance(app, QApplication):
        with explaining_failure():
            app = QApplication(["moatlab"])
    app.setApplicationName("Moatlab")
    app.setApplicationVersion(version)
    app.setWindowIcon(app_icon())
    window = Window(QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "Moatlab", "Moatlab"))
    if read is None:
        window.welcome()

    def begin() -> None:
        window.files.offer_recovery()
        if read and not window.space.modified:
            window.files.load(read, path, reading)

    QTimer.singleShot(0, begin)
    return window


def _run(window: Window, shown: Callable[[], None] = lambda: None) -> int:
    def report(_kind: type[BaseException], error: BaseException, _trace: TracebackType | None) -> None:
        # A fault in painting would otherwise open boxes without end.
        if window.findChild(QMessageBox) is None:
            window.report(error)

    hook, sys.excepthook = sys.excepthook, report
    interval = sys.getswitchinterval()
    sys.setswitchinterval(0.001)  # The window must get its turn while a worker solves.
    try:
        window.appear()
        shown()
        return QApplication.exec()
    finally:
        sys.excepthook = hook
        sys.setswitchinterval(interval)


@contextmanager
def _closing_on_interrupt(window: Window) -> Iterator[None]:
    """Ctrl+C, or a notebook's stop button, closes the window as its own button does, and is then raised."""
    interrupted = False

    def note(*_: object) -> None:
        nonlocal interrupted
        interrupted = True

    def look() -> None:
        nonlocal interrupted
        if interrupted and not QApplication.activeModalWidget():
            interrupted = window.close()  # Asked about unsaved work, the user may choose to stay.

    timer = QTimer(window, interval=200)  # It also gives Python its turn to call the handler.
    timer.timeout.connect(look)
    timer.start()
    previous = signal.signal(signal.SIGINT, note)
    try:
        yield
    finally:
        timer.stop()
        signal.signal(signal.SIGINT, previous)
    if interrupted:
        raise KeyboardInterrupt
