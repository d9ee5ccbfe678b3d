"""Qt aborts the process when it cannot open a window. This says what to do instead."""

import ctypes
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QtMsgType, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from animations.painting.qt_start import ONE_AT_A_TIME, began_on_another_thread
from animations.system import Unavailable, library_advice, run_apart

_IN_A_SHELL = "moatlab: {}\n`moatlab solve FILE` and `moatlab export FILE -o OUT.png` need no display."
_ADVISED = 2  # The exit code.


@contextmanager
def explaining_failure(wording: str = _IN_A_SHELL) -> Iterator[None]:
    """Wraps the creation of the application. The checks run only on failure, so a good start pays nothing."""
    said: list[str] = []

    def listen(kind: QtMsgType, _context: object, message: str) -> None:
        said.append(message)
        if kind == QtMsgType.QtFatalMsg:
            print(wording.format(_advice(said)), file=sys.stderr, flush=True)
            os._exit(_ADVISED)  # Qt would call abort() as soon as this returned.

    previous = qInstallMessageHandler(listen)
    try:
        yield
    finally:
        qInstallMessageHandler(previous)


def check_display(alternative: str) -> None:
    """Raises `Unavailable` if no window can open. This process is not ours to end, so another one tries."""
    if threading.current_thread() is not threading.main_thread():
        raise Unavailable(f"A window can be opened only from the main thread.\n{alternative}")
    with ONE_AT_A_TIME:  # Waits for another thread's export.
        app = QCoreApplication.instance()
    if isinstance(app, QApplication):
        return
    if app is not None:
        raise Unavailable("This program has started Qt without widgets. Make its application a QApplication.")
    if began_on_another_thread():
        raise Unavailable(
            f"No window can open, because the first export ran on another thread.\n{alternative}"
        )
    trial = run_apart(f"from {__name__} import try_display; try_display()")
    if trial.returncode:
        cause = trial.stderr.strip()
        if trial.returncode != _ADVISED:
            cause = f"Qt could not open a window, and ended with the code {trial.returncode}. {cause}"
        raise Unavailable(f"{cause}\n{alternative}")


def try_display() -> None:
    with explaining_failure("{}"):
        QApplication(["moatlab"])


def _advice(said: list[str]) -> str:
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    if sys.platform == "linux" and platform in ("", "xcb", "wayland"):
        display = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
        if not display:
            return "There is no display to open a window on. Start Moatlab from a desktop, or use `ssh -X`."
        try:
            ctypes.CDLL(
                str(Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath), "platforms", "libqxcb.so"))
            )
        except OSError as error:
            return library_advice(str(error))
        return f"The display {display} does not answer. Check DISPLAY, and that you may use it."
    setting = f" QT_QPA_PLATFORM is set to {platform}; try without it." if platform else ""
    return f"Qt could not open a window.{setting} It said: {said[0].strip()}"
