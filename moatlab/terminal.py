"""Progress on a terminal."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from engine.basics.progress import Progress, silent
from moatlab.streams import Stream

PATIENCE = 0.5  # Seconds before anything is shown.


@contextmanager
def progress_line(label: str) -> Iterator[Progress]:
    """One line on standard error, which is wiped at the end. Pipes and files get nothing."""
    stream = sys.stderr
    if not (isinstance(stream, Stream) and stream.isatty()):
        yield silent
        return
    due, shown = monotonic() + PATIENCE, ""

    def report(fraction: float) -> None:
        nonlocal due, shown
        if monotonic() >= due:
            due, shown = monotonic() + 0.1, f"{label} {fraction:4.0%}"
            stream.overwrite(shown)

    try:
        yield report
    finally:
        if shown:
            stream.overwrite(" " * len(shown))
            stream.overwrite("")
