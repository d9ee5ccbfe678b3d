"""How long work reports its progress and is stopped."""

from collections.abc import Callable

# Called now and then with the fraction done. It stops the work by raising `Cancelled`.
Progress = Callable[[float], None]


class Cancelled(Exception):
    """The caller no longer wants the result."""


def silent(_fraction: float) -> None:
    """The progress report that nobody reads."""


def portion(progress: Progress, start: float, share: float) -> Progress:
    """The report for a task that makes up `share` of the whole and begins at `start`."""
    return lambda fraction: progress(start + share * fraction)
