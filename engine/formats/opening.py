"""Reads an instance from a file or from text, in whichever format its content shows."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from engine.basics.errors import InputError
from engine.editing.configure import configure
from engine.editing.lecture import Part
from engine.formats import lecture_file
from engine.formats.late import dispatch
from engine.formats.lecture_file import HoldsLecture
from engine.formats.reading import Ambiguous, Reading
from engine.formats.source import Source
from engine.formats.text import decode, read_bytes
from engine.instances.instance import Instance

_PLAIN = Reading()


def parts_in(read: Callable[[], Instance], name: str) -> tuple[Part, ...]:
    """Those of a lecture, or else the one instance."""
    try:
        return (Part(read(), name=name),)
    except HoldsLecture as found:
        return found.lecture.parts


def read_parts(paths: Iterable[Path]) -> tuple[Part, ...]:
    """Nobody is asked how a file is meant, as they would be of one alone."""

    def read(path: Path) -> Instance:
        try:
            instance = read_instance(path)
        except Ambiguous as doubt:
            advice = "Open it alone to settle that, save it, and then add it to the lecture."
            raise InputError(f"{path}: {doubt.question} {advice}") from None
        with dispatch.naming(path):
            return configure(instance)

    return tuple(part for path in paths for part in parts_in(partial(read, path), path.stem))


def read_instance(path: Path, reading: Reading = _PLAIN) -> Instance:
    """The instance as the file gives it: its problem may be empty. See `engine.editing.configure`."""
    return dispatch.read_given(path, reading.pair_with, reading)


def parse(text: str, reading: Reading = _PLAIN) -> Instance:
    """The same for text, such as the clipboard's."""
    return dispatch.parse(text, reading)


def is_instance_file(path: Path) -> bool:
    """Whether the file is in Moatlab's own format, so that saving over it loses nothing."""
    try:
        keys = Source(decode(read_bytes(path))[0]).keys
    except InputError:
        return False
    is_own = str(keys.get("format")).strip().lower() == "moatlab" or lecture_file.claims(keys)
    return is_own and path.suffix != ".gz"
