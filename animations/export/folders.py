"""A folder of frames appears whole or not at all, replaces our earlier frames, and harms no other file."""

import json
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from engine.basics.atomic import cannot_write, draft_in
from engine.basics.errors import InputError

INDEX = "frames.json"
_FRAME = re.compile(r"frame-\d+\.\w+")


@contextmanager
def frames_folder(path: Path) -> Iterator[Path]:
    """Gives an empty draft folder, whose files move to `path` if the block ends well."""
    try:
        if path.exists() and not path.is_dir():
            raise InputError(f"Cannot write frames to {path}: it is a file, not a folder.")
        existed = path.is_dir()
        ours = _our_files(path) if existed else []
        draft = draft_in(path if existed else path.parent)
        draft.mkdir()
        try:
            yield draft
            if not existed:
                draft.rename(path)
                return
            fresh = sorted(draft.iterdir())
            (old := draft / "old").mkdir()
            _move_all(
                [*((path / name, old / name) for name in ours), *((file, path / file.name) for file in fresh)]
            )
        finally:
            shutil.rmtree(draft, ignore_errors=True)
    except OSError as error:
        raise cannot_write(path, error) from None


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    """If one move fails, those before it are undone."""
    done = []
    try:
        for source, target in moves:
            source.rename(target)
            done.append((source, target))
    except BaseException:
        for source, target in reversed(done):
            target.rename(source)
        raise


def _our_files(folder: Path) -> list[str]:
    """The frames that the folder's index lists. A namesake that it does not list is someone else's."""
    namesakes = sorted(
        file.name for file in folder.iterdir() if _FRAME.fullmatch(file.name) or file.name == INDEX
    )
    try:
        index = json.loads((folder / INDEX).read_bytes())
        if index["format"] == "moatlab-frames":
            listed = {INDEX, *(frame["file"] for frame in index["frames"])}
        else:
            listed = set()
    except (OSError, ValueError, KeyError, TypeError):
        listed = set()
    for name in namesakes:
        if name not in listed:
            raise InputError(
                f"{folder} holds {name}, which Moatlab did not write. Move it, or choose another folder."
            )
    return namesakes
