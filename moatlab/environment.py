"""Turns a missing part of Qt into advice."""

from collections.abc import Iterator
from contextlib import contextmanager

from animations.system import Unavailable, library_advice


@contextmanager
def qt_libraries() -> Iterator[None]:
    """Wraps the imports that load Qt."""
    try:
        yield
    except ImportError as error:
        if "PySide6" not in f"{error.name} {error.path} {error}" and ".so" not in str(error):
            raise
        raise Unavailable(library_advice(str(error))) from None
