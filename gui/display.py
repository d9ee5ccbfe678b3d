"""Qt aborts the process when it cannot open a window. This says what to do instead."""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QLibraryInfo, QtMsgType, qInstallMessageHandler

from animations.system import library_advice

_ALTERNATIVES = "\n`moatlab solve FILE` and `moatlab export FILE -o OUT.png` need no display."


@contextmanager
def explaining_failure() -> Iterator[None]:
    """Wraps the creation of the application. The checks run only on failure, so a good start pays nothing."""
    said: list[str] = []

    def listen(kind: QtMsgType, _context: object, message: str) -> None:
        said.append(message)
        if kind == QtMsgType.QtFatalMsg:
            print(f"moatlab: {_advice(said)}", file=sys.stderr, flush=True)
            os._exit(2)  # Qt would call abort() as soon as this returned.

    previous = qInstallMessageHandler(listen)
    try:
        yield
    finally:
        qInstallMessageHandler(previous)


def _advice(said: list[str]) -> str:
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    if sys.platform == "linux" and platform in ("", "xcb", "wayland"):
        display = os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")
        if not display:
            return (
                "There is no display to open a window on. Start Moatlab from a desktop, or use `ssh -X`."
                + _ALTERNATIVES
            )
        try:
            ctypes.CDLL(
                str(Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath), "platforms", "libqxcb.so"))
            )
        except OSError as error:
            return library_advice(str(error))
        return (
            f"The display {display} does not answer. Check DISPLAY, and that you may use it." + _ALTERNATIVES
        )
    setting = f" QT_QPA_PLATFORM is set to {platform}; try without it." if platform else ""
    return f"Qt could not open a window.{setting} It said: {said[0].strip()}" + _ALTERNATIVES
