"""Writing a file, or several in a folder, whole or not at all."""

import os
import shutil
import stat
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from time import sleep
from typing import BinaryIO

from engine.basics.errors import InputError
from engine.basics.file_names import fault_on_windows

ON_WINDOWS = sys.platform == "win32"
# In seconds. On Windows a virus scanner or a backup holds a new file for a moment, and then it cannot be moved.
PAUSES = (0.02, 0.05, 0.1, 0.3)


def write_atomically(path: Path, data: bytes) -> None:
    with drafting(path) as file:
        file.write(data)


@contextmanager
def drafting(path: Path) -> Iterator[BinaryIO]:
    """Gives a file to write, which takes the place of `path` only if the block ends well."""
    check_writable(path)
    target = Path(os.path.realpath(path))
    draft = _draft_in(target.parent)
    try:
        with draft.open("x+b") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):  # The file may be new, and a memory stick has no permissions.
            shutil.copymode(target, draft)
        _patiently(partial(draft.replace, target), path)
    except OSError as error:
        raise cannot_write(path, error, target.parent) from None
    finally:
        with suppress(OSError, InputError):
            _patiently(draft.unlink, draft)


@contextmanager
def drafting_folder(path: Path, old: Sequence[str] = (), parents: bool = False) -> Iterator[Path]:
    """Gives an empty folder, whose files move to `path` only if the block ends well.

    They replace their namesakes, and the files named in `old`. With `parents`, the folders above `path` may be new too.
    """
    _check_name(path)
    home = path.parent
    try:
        if path.is_dir():
            home = path
        elif path.exists():
            raise InputError(f"Cannot write to {path}: it is a file, not a folder.")
        elif parents:
            home = next(filter(Path.exists, path.parents), home)
        for name in old:
            check_writable(path / name)
        draft = _draft_in(home)
        draft.mkdir()
        try:
            yield draft
            if home == path:
                _move_in(draft, path, old)
            else:
                path.parent.mkdir(parents=True, exist_ok=True)
                _patiently(partial(draft.rename, path), path)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    except OSError as error:
        raise cannot_write(path, error, home) from None


def check_writable(path: Path) -> None:
    """Refuses, before any work is done, what is there and must not or cannot be replaced."""
    _check_name(path)
    try:
        mode = path.stat().st_mode
        if not stat.S_ISREG(mode):
            kind = "a folder" if stat.S_ISDIR(mode) else "not a plain file"
            raise InputError(f"Cannot write {path}: it is {kind}.")
        # Linux and macOS would move a draft right over a read-only file, and root has access to everything.
        if not (mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH) and os.access(path, os.W_OK)):
            raise InputError(
                f"Cannot write {path}: it is read-only. Choose another name, or make it writable."
            )
        if ON_WINDOWS:
            _patiently(lambda: path.open("r+b").close(), path)
    except FileNotFoundError:
        pass
    except OSError as error:
        raise cannot_write(path, error, path.parent) from None


def cannot_write(path: Path, error: OSError, folder: Path) -> InputError:
    """`folder` is where the writing was tried."""
    if isinstance(error, FileNotFoundError) and not folder.is_dir():
        cause = f"the folder {folder} does not exist"
    elif isinstance(error, FileNotFoundError) and ON_WINDOWS:
        cause = "the path is too long for Windows, or the folder is protected"
    elif isinstance(error, PermissionError):
        cause = f"you have no permission to write in the folder {folder.absolute()}"
    else:
        cause = (error.strerror or str(error)).lower()
    return InputError(f"Cannot write {path}: {cause}.")


def _check_name(path: Path) -> None:
    if ON_WINDOWS and (fault := fault_on_windows(path.name)):
        raise InputError(f"Cannot write {path}: {fault}.")


def _draft_in(folder: Path) -> Path:
    return folder / f".moatlab-{os.urandom(6).hex()}.tmp"


def _patiently(act: Callable[[], object], path: Path) -> None:
    """Does something to a file that another program may have open."""
    for pause in (0.0, *PAUSES):
        sleep(pause)
        with suppress(PermissionError):
            act()
            return
    raise InputError(
        f"Cannot write {path}: it is open in another program, or protected. Close it there, or choose another name."
    )


def _move_in(draft: Path, folder: Path, old: Sequence[str]) -> None:
    """What is replaced first moves aside, so that if one move fails, those before it can be undone."""
    fresh = sorted(file.name for file in draft.iterdir())
    replaced = [name for name in sorted({*old, *fresh}) if os.path.lexists(folder / name)]
    for name in replaced:
        check_writable(folder / name)
    (aside := _draft_in(folder)).mkdir()
    moves = [(folder / name, aside / name) for name in replaced]
    moves += [(draft / name, folder / name) for name in fresh]
    done = []
    try:
        for source, target in moves:
            _patiently(partial(source.rename, target), folder / source.name)
            done.append((source, target))
    except BaseException:
        for source, target in reversed(done):
            _patiently(partial(target.rename, source), folder / source.name)
        aside.rmdir()  # Not reached if the undoing fails too, so the old files are never lost.
        raise
    shutil.rmtree(aside, ignore_errors=True)
