"""Writing a file whole or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from engine.basics.errors import InputError


def cannot_write(path: Path, error: OSError) -> InputError:
    missing = isinstance(error, FileNotFoundError)
    cause = f"the folder {path.parent} does not exist" if missing else (error.strerror or str(error)).lower()
    return InputError(f"Cannot write {path}: {cause}.")


def draft_in(folder: Path) -> Path:
    return folder / f".moatlab-{os.urandom(6).hex()}.tmp"


@contextmanager
def drafting(path: Path) -> Iterator[BinaryIO]:
    """Gives a file to write, which takes the place of `path` only if the block ends well."""
    target = Path(os.path.realpath(path))
    draft = draft_in(target.parent)
    try:
        if target.exists() and not target.is_file():
            raise InputError(
                f"Cannot write {path}: it is {'a folder' if target.is_dir() else 'not a plain file'}."
            )
        with draft.open("x+b") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if target.is_file():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise cannot_write(path, error) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def write_atomically(path: Path, data: bytes) -> None:
    with drafting(path) as file:
        file.write(data)
