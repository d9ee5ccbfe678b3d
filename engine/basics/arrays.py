"""Names for the kinds of array that the engine passes around, and a few helpers for them."""

from array import array
from collections.abc import MutableSequence
from functools import lru_cache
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
    copy = np.array(values, dtype=dtype)
    copy.flags.writeable = False
    return copy


@lru_cache(maxsize=2)
def all_pairs(n: int) -> tuple[Ints, Ints]:
    """Each u < v below a small n. They are kept, since each move of a drag asks again."""
    u, v = np.triu_indices(n, 1)
    return frozen(u, np.intp), frozen(v, np.intp)


def packed_ints(values: Ints) -> MutableSequence[int]:
    """For a long loop that reads one at a time. A list would keep each in an object of its own, all over memory."""
    return array("i", values.astype(np.intc).tobytes())


def packed_floats(values: Floats) -> MutableSequence[float]:
    return array("d", values.astype(np.float64).tobytes())


def significant(value: float, digits: int = 12) -> float:
    """Without the last digits, where rounding errors gather. Numbers that differ only there become equal."""
    return float(f"{value:.{digits}g}")
