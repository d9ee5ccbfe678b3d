"""Points in a list, an array, a dictionary or a Series."""

from collections.abc import Iterable, Sequence
from math import nan
from typing import Any

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.errors import InputError
from engine.basics.many_numbers import first_place, numbers_or_nan
from engine.basics.values import number
from engine.basics.wording import quoted
from engine.editing.keyed import by_keys, has_default_index
from engine.formats.objects.values import pair
from engine.formats.reading import check_size
from engine.formats.text import numbered
from engine.instances.instance import Instance
from engine.instances.origin import Origin, ids_of


def points_instance(xy: Iterable[Any]) -> Instance:
    """Their ids are their keys, or else 1, 2, 3 and so on."""
    if not isinstance(xy, Iterable) or isinstance(xy, str | bytes):
        raise InputError(f"The points must be a list of (x, y) pairs, not {quoted(xy)}.")
    if (keyed := by_keys(xy)) is None or has_default_index(xy):
        rows = list(xy)
        check_size(len(rows))
        return Instance(names := numbered(len(rows)), _points(rows, names))
    if {*keyed} == {"x", "y"}:
        raise InputError('"x" and "y" could be two points or two columns. For columns, give zip(x, y).')
    ids = ids_of(keyed)
    return Instance(names := tuple(ids.values()), _points(list(keyed.values()), names), origin=Origin(ids))


def _points(rows: Sequence[Any], names: Sequence[str]) -> Floats:
    pairs = [pair(row) for row in rows]
    values = [value for parts in pairs for value in (parts if len(parts) == 2 else (nan, nan))]
    xy = numbers_or_nan(values, signed=True).reshape(-1, 2)
    if (bad := first_place(np.isnan(xy[:, 0]) | np.isnan(xy[:, 1]))) is not None:
        point = f"point {names[bad]}" if names[bad].isdecimal() else f"point {quoted(names[bad])}"
        if len(pairs[bad]) != 2:
            raise InputError(f"The position of {point} must be an (x, y) pair, not {quoted(rows[bad])}.")
        for axis, value in zip("xy", pairs[bad], strict=True):
            number(value, f"{axis} of {point}", signed=True)
    return xy
