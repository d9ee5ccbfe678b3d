"""Turns a missing part of Qt into advice."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import moatlab
from animations.system import Unavailable, library_advice
from engine.formats.reading import Reading
from engine.instance import Instance


@contextmanager
def qt_libraries() -> Iterator[None]:
    """Wraps the imports that load Qt."""
    try:
        yield
    except ImportError as error:
        if "PySide6" not in f"{error.name} {error.path} {error}" and ".so" not in str(error):
            raise
        raise Unavailable(library_advice(str(error))) from None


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
