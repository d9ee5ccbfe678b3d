"""Names for the kinds of array that the engine passes around, and two helpers for numbers."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Flags = NDArray[np.bool_]

_Item = TypeVar("_Item", bound=np.generic)


def frozen(values: object, dtype: type[_Item]) -> NDArray[_Item]:
    """A read-only array: a copy, unless it is one already."""
    if isinstance(values, np.ndarray) and values.dtype == dtype and not values.flags.writeable:
        return values
    array = np.array(values, dtype=dtype)
    array.flags.writeable = False
    return array


def significant(value: float, digits: int = 12) -> float:
    """Without the last digits, where rounding errors gather. Numbers that differ only there become equal."""
    return float(f"{value:.{digits}g}")
