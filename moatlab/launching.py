"""Opens the window for the command, as soon as can be."""

from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

from engine.basics.collector import collector_paused
from engine.editing.lecture import Lecture
from engine.formats.reading import Reading
from engine.instances.instance import Instance
from moatlab import late
from moatlab.version import __version__


def open_window(
    read: Callable[[Reading], Instance | Lecture] | None = None,
    path: Path | None = None,
    reading: Reading | None = None,
) -> int:
    """For the command, whose process is its own."""
    with ExitStack() as launching:
        # Modules and widgets are never garbage, and looking through them would delay the window.
        launching.enter_context(collector_paused())
        return late.app.launch(__version__, read, path, reading, shown=launching.close)
