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
        """A frame spends at most `patience` seconds on each kind of detail that a later one can add."""
        self.patience, self._deadlines = patience, dict[str, float]()
        self._before: dict[Hashable, Any] = {}
        self._now: dict[Hashable, Any] = {}
        self._device: Hashable = None
        self.unfinished = False  # The last frame lacks some such detail.

    @property
    def hurried(self) -> bool:
        return self.patience < inf

    def begin_frame(self, device: Hashable) -> None:
        """`device` says how the page lies on the pixels."""
        self._before, self._now = self._now if device == self._device else {}, {}
        self._device, self._deadlines, self.unfinished = device, {}, False

    def recall(self, key: Hashable, make: Callable[[], _Made]) -> _Made:
        found = self._now.get(key, _MISSING)
        if found is _MISSING:
            found = self._before.get(key, _MISSING)
            found = self._now[key] = make() if found is _MISSING else found
        made: _Made = found
        return made

    def again(self, key: Hashable) -> bool:
        """Whether the frame before asked this too."""
        self._now[key] = None
        return key in self._before

    def latest(
        self, role: Hashable, version: Hashable, make: Callable[[], _Made], hurry: str
    ) -> _Made | None:
        """Where there is no time for that kind of detail, an earlier version stands in, if there is one."""
        found: tuple[Hashable, _Made | None] = (
            self._now.get(role) or self._before.get(role) or (_MISSING, None)
        )
        if found[0] != version and (not hurry or self.has_time(hurry)):
            found = version, make()
        self._now[role] = found
        return found[1]

    def has_time(self, detail: str) -> bool:
        """The first time in a frame it always has, and from then on the clock runs."""
        now = perf_counter()
        in_time = now <= self._deadlines.setdefault(detail, now + self.patience)
        self.unfinished |= not in_time
        return in_time
