"""What programs give as parameters: lists, sets, dictionaries, and pandas' objects, known by what they can do."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Set
from numbers import Integral, Real
from typing import Any

import numpy as np

from engine.basics.errors import InputError
from engine.basics.values import vertex_id
from engine.basics.wording import quoted
from engine.instances.instance import Instance

_LONGEST_NODE = 20  # A row of an array may stand for a node that is a tuple.


def is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "shape")


def is_series(value: object) -> bool:
    return hasattr(value, "iloc") and hasattr(value, "index") and not is_frame(value)


def has_default_index(value: Any) -> bool:
    """Whether pandas merely numbers its rows from 0."""
    return (
        hasattr(value, "iloc")
        and value.index.names == [None]
        and list(value.index) == list(range(len(value)))
    )


def is_list(value: object) -> bool:
    return np.iterable(value) and not isinstance(value, str | bytes | Mapping)


def as_list(value: Any) -> list[Any]:
    if isinstance(value, Set):  # A set's order changes with the hash seed.
        return sorted(value, key=lambda item: str(sorted(map(str, item)) if is_list(item) else item))
    if is_frame(value):
        return list(value.itertuples(index=False) if hasattr(value, "iloc") else value.rows())
    return list(value) if is_list(value) else [value]


def settled(instance: Instance, params: Mapping[str, Any]) -> dict[str, Any]:
    """An iterator can be read only once, so it becomes a list. Part of the points' own index becomes a mask."""
    return {name: _settled(instance, value) for name, value in params.items()}


def _settled(instance: Instance, value: Any) -> Any:
    if isinstance(value, Iterator):
        return [_settled(instance, item) for item in value]
    if hasattr(value, "get_level_values") and labels_rows(instance, value):
        return value.to_series(name="rows").notna()
    return value


def labels_rows(instance: Instance, index: Any) -> bool:
    """Whether a pandas index may be that of the DataFrame whose rows are the vertices, or a part of it."""
    rows = instance.origin.rows if instance.origin else {}
    return bool(rows) and index.names == [None] and all(label in rows for label in index)


def by_keys(value: Any) -> dict[Any, Any] | None:
    """A dictionary or a Series; None for anything else."""
    if isinstance(value, Mapping):
        return dict(value)
    if type(value).__name__.endswith(("DegreeView", "NodeDataView")):
        return dict(value)  # networkx's views are lists of pairs.
    if not is_series(value):
        return None
    if len(found := dict(value.items())) < len(value):
        raise InputError(f"The Series has the key {quoted(value.index[value.index.duplicated()][0])} twice.")
    return found


def find_vertex(instance: Instance, value: object) -> str | None:
    """The id of a node, of something equal to one, or of what is spelt like an id."""
    if type(value) in (str, int) and str(value) in instance.index:  # By far the most common.
        return str(value)
    if isinstance(value, bool | np.bool_) and str(value) not in instance.index:
        return None
    if isinstance(value, np.ndarray) and value.ndim == 1 and len(value) <= _LONGEST_NODE:
        value = tuple(value)
    if instance.origin and isinstance(value, Hashable) and not isinstance(value, str):
        try:
            if (name := instance.origin.ids.get(value)) in instance.index:
                return name
        except TypeError:  # A tuple that holds a list.
            return None
    spellings = [str(value)] if isinstance(value, str | Real | tuple) else []
    if isinstance(value, tuple):
        spellings.append(str(tuple(part.item() if isinstance(part, np.generic) else part for part in value)))
    elif isinstance(value, Real) and not isinstance(value, Integral) and float(value).is_integer():
        spellings.append(str(int(float(value))))
    return next((name for name in spellings if name in instance.index), None)


def vertex(instance: Instance, value: object, what: str) -> str:
    if (name := find_vertex(instance, value)) is not None:
        return name
    name = str(value) if isinstance(value, tuple) else vertex_id(value, what)
    known = f" The vertices are {instance.set_name(np.arange(instance.n))}." if instance.n else ""
    raise InputError(f"{what} names {quoted(name)}, which is not a vertex.{known}")


def are_flags(values: Iterable[object]) -> bool:
    kinds = {type(value) for value in values}
    return bool(kinds) and kinds <= {bool, np.bool_}
