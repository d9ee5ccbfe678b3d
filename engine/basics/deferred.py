"""A sequence that is worked out only if it is looked at."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, TypeVar

_Item = TypeVar("_Item")


class Deferred(Sequence[_Item]):
    def __init__(self, make: Callable[[], Sequence[_Item]]) -> None:
        self._make = make

    @cached_property
    def _items(self) -> Sequence[_Item]:
        return self._make()

    def __len__(self) -> int:
        return len(self._items)

    def __iter__(self) -> Iterator[_Item]:
        return iter(self._items)

    def __getitem__(self, place: Any) -> Any:
        return self._items[place]
