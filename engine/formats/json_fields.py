"""Checks the keys of one JSON object."""

from collections.abc import Iterable

from engine.errors import InputError, unknown
from engine.wording import quoted


def check_fields(entry: object, place: str, allowed: Iterable[str], required: Iterable[str] = ()) -> None:
    if not isinstance(entry, dict):
        raise InputError(f"{place.capitalize()} must be an object in braces, not {quoted(entry)}.")
    for key in entry:
        if key not in allowed:
            raise unknown(f"key in {place}", key, allowed)
    for key in required:
        if key not in entry:
            raise InputError(f'{place.capitalize()} lacks "{key}".')
