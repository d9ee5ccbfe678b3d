"""A folder of frames appears whole or not at all, replaces our earlier frames, and harms no other file."""

import json
import re
from contextlib import AbstractContextManager
from pathlib import Path

from engine.basics.atomic import cannot_write, drafting_folder
from engine.basics.errors import InputError

INDEX = "frames.json"
_FRAME = re.compile(r"frame-\d+\.\w+")


def frames_folder(path: Path) -> AbstractContextManager[Path]:
    """Gives an empty draft folder, whose files move to `path` if the block ends well."""
    try:
        ours = _our_files(path) if path.is_dir() else []
    except OSError as error:
        raise cannot_write(path, error, path) from None
    return drafting_folder(path, ours)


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
