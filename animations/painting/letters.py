"""Keeps track of which letters are painted, so that an export can say which of them no font has."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_painted: ContextVar[set[str] | None] = ContextVar("painted", default=None)


@contextmanager
def collecting_letters() -> Iterator[set[str]]:
    """Gives a set, which fills with what this thread paints."""
    letters = set[str]()
    token = _painted.set(letters)
    try:
        yield letters
    finally:
        _painted.reset(token)


def note_letters(text: str) -> None:
    if (letters := _painted.get()) is not None:
        letters.update(text)
