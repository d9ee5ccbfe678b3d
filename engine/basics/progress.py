"""How long work reports its progress and is stopped."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# Called now and then with the fraction done. It stops the work by raising `Cancelled`.
Progress = Callable[[float], None]


class Cancelled(Exception):
    """The caller no longer wants the result."""


def silent(_fraction: float) -> None:
    """The progress report that nobody reads."""


def portion(progress: Progress, start: float, share: float) -> Progress:
    """The report for a task that makes up `share` of the whole and begins at `start`."""
    return lambda fraction: progress(start + share * fraction)


_report: ContextVar[Callable[[int], None]] = ContextVar("report", default=lambda _: None)


@contextmanager
def reporting_to(report: Callable[[int], None]) -> Iterator[None]:
    """Lets code deep inside an algorithm call `heartbeat` without every caller passing a report along."""
    token = _report.set(report)
    try:
        yield
    finally:
        _report.reset(token)


def heartbeat(steps: int = 0) -> None:
    """Gives a long stretch between two events the chance to be cancelled. `steps` are done but not yet told."""
    _report.get()(steps)
