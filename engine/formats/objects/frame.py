"""A DataFrame as a table. It is known by what it can do, so neither pandas nor polars need be installed."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from numbers import Integral
from typing import Any

from engine.basics.errors import InputError
from engine.basics.wording import quoted
from engine.editing.keyed import has_default_index, is_frame
from engine.formats.objects.values import cell, pair
from engine.formats.reading import check_size
from engine.formats.tables.cells import Grid, tidy
from engine.instances.instance import Instance
from engine.instances.origin import Origin


def frame_grid(frame: Any, name: str) -> Grid:
    """Its header is line 0. An index other than 0, 1, 2 and so on is its first column."""
    check_size(edges=len(frame))
    if not len(frame):
        raise InputError(f"{name.capitalize()} has no rows.")
    columns = _columns(frame)
    is_headed = list(frame.columns) != list(range(len(frame.columns))) or _has_same_labels(frame)
    header = [(0, [str(title) for title, _ in columns])] if is_headed else []
    rows = zip(*([_text(value) for value in values] for _, values in columns), strict=True)
    labels = list(frame.index) if hasattr(frame, "index") else range(len(frame))
    row_names = {line: f"row {quoted(label)}" for line, label in enumerate(labels, start=1)}
    first_row = "names" if is_headed else "data"
    return Grid(
        tidy([*header, *enumerate(rows, start=1)]),
        "",
        "a DataFrame",
        name,
        first_row=first_row,
        row_names=row_names,
    )


def _has_same_labels(frame: Any) -> bool:
    return len(frame.columns) > 3 and list(frame.columns) == list(getattr(frame, "index", ()))


def _columns(frame: Any) -> list[tuple[Any, list[Any]]]:
    """Each with its name. One of points, as in a GeoDataFrame, makes two."""
    if hasattr(frame, "iloc"):  # Two may have one name.
        columns = [(name, frame.iloc[:, at].tolist()) for at, name in enumerate(frame.columns)]
        if not has_default_index(frame) or _has_same_labels(frame):
            index = frame.index
            levels = enumerate(index.names)
            columns[:0] = [(name or "", index.get_level_values(at).tolist()) for at, name in levels]
    else:
        columns = [(name, list(frame[name])) for name in frame.columns]
    places = [
        at
        for at, (_, values) in enumerate(columns)
        if hasattr(values[0], "geom_type") and all(len(pair(v)) == 2 for v in values)
    ]
    for at in places[:1]:
        axes = (
            ("longitude", "latitude")
            if getattr(getattr(frame, "crs", None), "is_geographic", False)
            else ("x", "y")
        )
        if not {*axes} & {name for name, _ in columns}:
            columns[at : at + 1] = [
                (axis, [pair(v)[part] for v in columns[at][1]]) for part, axis in enumerate(axes)
            ]
    return columns


def _text(value: Any) -> str:
    """pandas makes floats of a column of whole numbers if one is missing."""
    return (
        cell(int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e15 else value)
        or ""
    )


def with_own_nodes(instance: Instance, *given: Any) -> Instance:
    """Vertices that the frames call by whole numbers stay such for `to_networkx`."""
    numbers: Mapping[str, Any] = {
        str(value): value
        for frame in filter(is_frame, given)
        for _, values in _columns(frame)
        for value in values
        if isinstance(value, Integral) and not isinstance(value, bool)
    }
    rows = _row_ids(instance, given[0])
    if all(name in numbers for name in instance.ids):
        return replace(instance, origin=Origin({numbers[name]: name for name in instance.ids}, rows=rows))
    return (
        replace(instance, origin=Origin({name: name for name in instance.ids}, rows=rows))
        if rows
        else instance
    )


def _row_ids(instance: Instance, frame: Any) -> dict[Hashable, str]:
    """By the labels of its index, if the frame's rows are the points and the index has no meaning of its own."""
    if instance.edges is not None or not hasattr(frame, "iloc") or len(frame) != instance.n:
        return {}
    if frame.index.names != [None] or not frame.index.is_unique:
        return {}
    return dict(zip(frame.index, instance.ids, strict=True))
