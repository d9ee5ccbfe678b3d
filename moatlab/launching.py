"""Opens the window for the command, as soon as can be."""

import gc
from collections.abc import Callable
from pathlib import Path

import moatlab
from engine.formats.reading import Reading
from engine.instance import Instance
from moatlab.environment import qt_libraries


def open_window(
    read: Callable[[Reading], Instance] | None = None,
    path: Path | None = None,
    reading: Reading | None = None,
) -> int:
    """For the command, whose process is its own."""
    gc.disable()  # Modules and widgets are never garbage, and looking through them would delay the window.
    try:
        with qt_libraries():
            from gui.app import launch

        return launch(moatlab.__version__, read, path, reading, shown=_collect_again)
    finally:
        gc.enable()


def _collect_again() -> None:
    gc.freeze()
    gc.enable()
