"""Writing a file whole or not at all."""

import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from engine.errors import InputError


def cannot_write(path: Path, error: OSError) -> InputError:
    missing = isinstance(error, FileNotFoundError)
    cause = f"the folder {path.parent} does not exist" if missing else (error.strerror or str(error)).lower()
    return InputError(f"Cannot write {path}: {cause}.")


def write_atomically(path: Path, data: bytes) -> None:
    target = Path(os.path.realpath(path))
    draft = target.parent / f".moatlab-{secrets.token_hex(6)}.tmp"
    try:
        with draft.open("xb") as file:
            file.write(data)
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
