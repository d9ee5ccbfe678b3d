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


@contextmanager
def full_search_put_off() -> Iterator[None]:
    """For work that somebody is watching. A search of all objects takes a tenth of a second, and may start at any time.

    Only the new objects are searched, once, at the end. Other work still sets off the full search when it is due.
    """
    paused = gc.isenabled()
    if paused:
        gc.disable()
    try:
        yield
    finally:
        if paused:
            gc.collect(generation=0)
            gc.enable()
