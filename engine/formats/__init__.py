"""Reading instances from files, recognised by their content, and writing the instance file."""

import re
from dataclasses import replace
from pathlib import Path

from engine.errors import InputError
from engine.formats import native, steinlib, tsplib
from engine.formats.text import read_text
from engine.instance import Instance

FORMATS = "Moatlab instance files (JSON), TSPLIB files with EUC_2D distances, and SteinLib STP files"


def read_instance(path: Path) -> Instance:
    """The instance as the file gives it: its problem may be empty. See `engine.configure`."""
    try:
        text, remarks = read_text(path)
        instance = parse(text)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return replace(instance, remarks=(*remarks, *instance.remarks))


def parse(text: str) -> Instance:
    if not text.strip():
        raise InputError("The file is empty.")
    if native.claims(text):
        return native.parse(text)
    if re.search(r"^[ \t]*(33D32945|SECTION[ \t]+\w)", text, re.IGNORECASE | re.MULTILINE):
        return steinlib.parse(text)
    if re.search(
        r"^[ \t]*(DIMENSION|EDGE_WEIGHT_TYPE|NODE_COORD_SECTION)\b", text, re.IGNORECASE | re.MULTILINE
    ):
        return tsplib.parse(text)
    raise InputError(f"The format is not recognised. Moatlab reads {FORMATS}.")


def is_instance_file(path: Path) -> bool:
    """Whether the file is in Moatlab's own format, so that saving over it loses nothing."""
    return native.claims(read_text(path)[0])
