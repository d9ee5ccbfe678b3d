"""What one frame leaves for the next, so that a frame costs what has changed in it.

Everything is found by a key that says all that it depends on, so nothing ever has to be declared stale. What a frame
does not ask for is dropped.
"""

from collections.abc import Callable, Hashable
from math import inf
from time import perf_counter
from typing import Any, TypeVar

_Made = TypeVar("_Made")
_MISSING = object()


class Memory:
    def __init__(self, patience: float = inf) -> None:
        """A frame spends at most `patience` seconds on detail that a later one can add."""
        self._patience, self._deadline = patience, inf
        self._before: dict[Hashable, Any] = {}
        self._now: dict[Hashable, Any] = {}
        self._device: Hashable = None
        self.unfinished = False  # The last frame lacks some such detail.

    def begin_frame(self, device: Hashable) -> None:
        """`device` says how the page lies on the pixels."""
        self._before, self._now = self._now if device == self._device else {}, {}
        self._device, self._deadline, self.unfinished = device, inf, False

    def recall(self, key: Hashable, make: Callable[[], _Made]) -> _Made:
        found = self._now.get(key, _MISSING)
        if found is _MISSING:
            found = self._before.get(key, _MISSING)
            found = self._now[key] = make() if found is _MISSING else found
        made: _Made = found
        return made

    def saw(self, key: Hashable) -> bool:
        """Whether the frame before asked the same."""
        self._now[key] = None
        return key in self._before

    def has_time(self) -> bool:
        """For more detail. The first time in a frame it always has, and from then on the clock runs."""
        if self._deadline == inf:
            self._deadline = perf_counter() + self._patience
        elif perf_counter() > self._deadline:
            self.unfinished = True
        return not self.unfinished
