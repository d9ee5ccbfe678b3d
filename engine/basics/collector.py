"""Python's search for cycles, which only slows work that makes many objects and no garbage."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

MANY_OBJECTS = 5000  # From about this many vertices on, a pause is worthwhile.


@contextmanager
def collector_paused(worthwhile: bool = True) -> Iterator[None]:
    paused = worthwhile and gc.isenabled()
    if paused:
        gc.disable()
    try:
        yield
    finally:
        if paused:
            if not gc.get_freeze_count():  # This counts the new objects as old, without looking at each.
                gc.freeze()
                gc.unfreeze()
            gc.enable()
