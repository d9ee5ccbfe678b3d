"""Checks a long list of numbers at once.

What is wrong with a number is said by `number` alone. A reader asks it about the first that is refused here,
and so builds one message instead of one for each value.
"""

from collections.abc import Sequence
from contextlib import suppress
from math import nan
from typing import Any

import numpy as np

from engine.basics.arrays import Flags, Floats
from engine.basics.errors import InputError
from engine.basics.values import LARGEST, SMALLEST, number

_PLAIN_TYPES = {float, int, np.float64, np.float32, np.int64, np.int32}


def numbers_or_nan(values: Sequence[Any], signed: bool = False) -> Floats:
    """What `number` makes of each value, and NaN where it refuses one."""
    if _float_reads_alike(values):
        with suppress(ValueError, OverflowError):
            found = np.fromiter(map(float, values), np.float64, len(values))
            size = np.abs(found) if signed else found
            allowed = (size == 0) | ((size >= SMALLEST) & (size <= LARGEST))
            return np.where(allowed, found, nan) + 0.0  # Turns -0.0 into 0.0.
    return np.array([_number_or_nan(value, signed) for value in values], dtype=np.float64)


def first_place(flags: Flags) -> int | None:
    """That of the first flag that is set, if any is."""
    return int(flags.argmax()) if flags.any() else None


def _float_reads_alike(values: Sequence[Any]) -> bool:
    """Python's `float` also takes such things as True and "1_000", which `number` does not."""
    types = set(map(type, values))
    if types and all(issubclass(kind, str) for kind in types):
        return "_" not in "".join(values)
    return types <= _PLAIN_TYPES


def _number_or_nan(value: object, signed: bool) -> float:
    if value is None:  # Common where a value is optional, and not worth a message.
        return nan
    try:
        return number(value, "A value", signed)
    except InputError:
        return nan
