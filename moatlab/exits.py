"""How the command ends."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

DONE, NOT_CERTIFIED, BAD_INPUT, INFEASIBLE, INTERRUPTED = 0, 1, 2, 3, 130
# `kill`, a terminal that is closed, and Ctrl+Break. No system has all three.
_STOPS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]


def fail(message: str, code: int) -> int:
    print(f"moatlab: {message}", file=sys.stderr)
    return code


@contextmanager
def stopping_tidily() -> Iterator[None]:
    """Every way of being stopped acts as Ctrl+C does, which leaves no draft behind. What `nohup` ignores stays so."""
    deadly = [number for number in _STOPS if signal.getsignal(number) is signal.SIG_DFL]
    for number in deadly:
        signal.signal(number, signal.default_int_handler)
    try:
        yield
    finally:
        for number in deadly:
            signal.signal(number, signal.SIG_DFL)
