"""Runs Qt for the length of an export. Fonts need an application, but no display.

Qt answers misuse by ending the process, which may be a notebook's or a server's. So what it needs is checked first.
"""

import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QCoreApplication, QPluginLoader
from PySide6.QtGui import QGuiApplication

from animations.painting.qt_fonts import forget_fonts
from animations.system import Unavailable, library_advice, run_apart

# With the desktop's own theme, GTK would look for a display, and exit if there is none.
_ARGUMENTS = ["moatlab", "-platform", "offscreen", "-platformtheme", "offscreen"]
# A process has one application, and an export ends the one that it started.
ONE_AT_A_TIME = threading.RLock()
_first_thread: threading.Thread | None = None


@contextmanager
def qt_running() -> Iterator[None]:
    """An application that it starts is ended again, or the next window, even matplotlib's, would abort."""
    with ONE_AT_A_TIME:
        if QCoreApplication.instance() is None:
            app = _start()
            try:
                yield
            finally:
                forget_fonts()
                app.shutdown()
            return
    if not isinstance(QCoreApplication.instance(), QGuiApplication):
        raise Unavailable("This program has a QCoreApplication, which cannot draw. Make it a QApplication.")
    yield


def began_on_another_thread() -> bool:
    """Qt takes the first thread that it runs on for the main one, for good. A window would wait for it for ever."""
    return _first_thread not in (None, threading.current_thread())


def _start() -> QGuiApplication:
    global _first_thread
    plugin = QPluginLoader("platforms/qoffscreen")
    # Qt looks in more places than the loader does, so a failure is only a reason to try.
    script = f"from PySide6.QtGui import QGuiApplication; QGuiApplication({_ARGUMENTS})"
    if not plugin.load() and run_apart(script).returncode:
        raise Unavailable(library_advice(f"its offscreen plugin: {plugin.errorString()}"))
    if sys.platform == "win32":
        # Offscreen, Qt warns unless it has a folder of fonts. Ours are added one by one, so any folder will do.
        os.environ.setdefault("QT_QPA_FONTDIR", str(Path(__file__).parent))
    _first_thread = _first_thread or threading.current_thread()
    return QGuiApplication(_ARGUMENTS)
