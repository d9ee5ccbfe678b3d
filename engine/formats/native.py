"""The instance file, version 1. See docs/files.md."""

import json
from collections.abc import Mapping
from dataclasses import replace
from math import isnan, nan
from pathlib import Path
from typing import Any

import numpy as np

from engine.basics.atomic import write_atomically
from engine.basics.errors import InputError
from engine.basics.values import FLAGS, choice, edge_value, number, text, vertex_id
from engine.basics.wording import quoted
from engine.editing.configure import configure
from engine.editing.lesson import fingerprint, notes_outdated
from engine.formats.json_fields import check_fields, on_line_of
from engine.formats.native_lesson import lesson_rows, with_lesson
from engine.formats.reading import check_size
from engine.instances.instance import Edges, Instance
from engine.instances.metrics import METRICS, ROUNDINGS
from engine.methods import all_problems, problem_named, problem_of

VERSION = 1
_KEYS = (
    "format",
    "version",
    "title",
    "notes",
    "notes_for",
    "problem",
    "metric",
    "rounding",
    "directed",
    "by_forest",
    "math",
    "vertices",
    "edges",
    "params",
    "lesson",
)


def attribute_names() -> list[str]:
    return sorted({attribute.name for problem in all_problems().values() for attribute in problem.attributes})


def everyday_names() -> list[str]:
    attributes = (attribute for problem in all_problems().values() for attribute in problem.attributes)
    return sorted({attribute.name for attribute in attributes if attribute.everyday})


def position_names() -> set[str]:
    """The attributes that may be negative."""
    attributes = (attribute for problem in all_problems().values() for attribute in problem.attributes)
    return {attribute.name for attribute in attributes if attribute.kind == "position"}


def edge_attribute_kinds() -> dict[str, str]:
    return {each.name: each.kind for problem in all_problems().values() for each in problem.edge_attributes}


def parse(data: Mapping[str, Any]) -> Instance:
    if str(data.get("format")).strip().lower() != "moatlab":
        raise InputError(
            'This JSON file is not a Moatlab instance, for it lacks "format": "moatlab", '
            'and not a graph, for it lacks "nodes".'
        )
    version = number(data.get("version", VERSION), '"version"')
    if version > VERSION:
        raise InputError(
            f"The file is version {version:g}; this Moatlab reads version {VERSION}. Update Moatlab."
        )
    if version != VERSION:
        raise InputError(f'"version" must be {VERSION}, not {version:g}.')
    check_fields(data, "the file", _KEYS, required=["vertices"])

    check_size(len(_list(data, "vertices")), len(_list(data, "edges")) if data.get("edges") else 0)
    index, xy, attributes = _vertices(_list(data, "vertices"))
    record = None if data.get("problem") is None else problem_named(data["problem"])
    is_costless = record is not None and (record.buys_arcs or not record.heeds_costs)
    edges = None if data.get("edges") is None else _edges(_list(data, "edges"), index, xy, is_costless)
    if edges is None and record and record.buys_arcs and any(isnan(x) for x, _ in xy):
        edges = Edges.of([])
    if edges is not None and edge_value(data.get("directed", False), "arrow", '"directed"') == 1:
        edges = Edges.of(edges.rows(), {**edges.attributes, "directed": np.ones(len(edges))})
    if edges is None:
        for name, (x, _) in zip(index, xy, strict=True):
            if isnan(x):
                raise InputError(
                    f'Vertex {quoted(name)} needs "x" and "y", because the file lists no "edges".'
                )
    instance = Instance(
        tuple(index),
        np.array(xy),
        edges,
        metric=choice("metric", data.get("metric", "l2"), METRICS),
        rounding=None if data.get("rounding") is None else choice("rounding", data["rounding"], ROUNDINGS),
        attributes={
            name: np.array(values) for name, values in attributes.items() if not all(map(isnan, values))
        },
        title=text(data.get("title", ""), '"title"'),
        notes=text(data.get("notes", ""), '"notes"'),
        by_forest=edge_value(data.get("by_forest", False), "flag", '"by_forest"') == 1,
        math=edge_value(data.get("math", False), "flag", '"math"') == 1,
    )
    params = data.get("params", {})
    if not isinstance(params, dict):
        raise InputError('"params" must be an object, such as {"terminals": ["a", "b"]}.')
    if data.get("problem") is None:
        if params:
            raise InputError('The file has "params" but names no "problem".')
        if data.get("lesson"):
            raise InputError('The file has a "lesson" but names no "problem".')
        return instance
    problem = problem_named(data["problem"]).name
    with on_line_of(params):
        instance = configure(instance, problem, params)
    if instance.notes:
        instance = replace(
            instance, notes_for=text(data.get("notes_for", fingerprint(instance)), '"notes_for"')
        )
    return with_lesson(instance, _list(data, "lesson")) if "lesson" in data else instance


def _list(data: Mapping[str, Any], key: str) -> list[Any]:
    if not isinstance(data[key], list):
        raise InputError(f'"{key}" must be a list.')
    return list(data[key])


def _vertices(entries: list[Any]) -> tuple[dict[str, int], list[tuple[float, float]], dict[str, list[float]]]:
    index: dict[str, int] = {}
    xy, signed = [], position_names()
    attributes: dict[str, list[float]] = {name: [] for name in attribute_names()}
    for place, entry in enumerate(entries, start=1):
        with on_line_of(entry):
            check_fields(entry, f"vertex {place}", ("id", "x", "y", *attributes))
            name = vertex_id(entry.get("id", place), f"The id of vertex {place}")
            if name in index:
                raise InputError(f"Vertices {index[name] + 1} and {place} have the same id, {quoted(name)}.")
            index[name] = len(index)
            if ("x" in entry) != ("y" in entry):
                raise InputError(f'Vertex {quoted(name)} has only one of "x" and "y".')
            x, y = (
                number(entry[a], f'"{a}" of vertex {quoted(name)}', signed=True) if a in entry else nan
                for a in "xy"
            )
            xy.append((x, y))
            for key, values in attributes.items():
                values.append(
                    number(entry[key], f"The {key} of vertex {quoted(name)}", key in signed)
                    if key in entry
                    else nan
                )
    return index, xy, attributes


def _edges(
    entries: list[Any], index: Mapping[str, int], xy: list[tuple[float, float]], is_costless: bool
) -> Edges:
    """For a problem that ignores costs, an edge with neither a cost nor a length costs 1."""
    rows, kinds = [], edge_attribute_kinds()
    attributes: dict[str, list[float]] = {name: [] for name in kinds}
    for place, entry in enumerate(entries, start=1):
        with on_line_of(entry):
            check_fields(entry, f"edge {place}", ("u", "v", "cost", *kinds), required="uv")
            ends = [vertex_id(entry[end], f'"{end}" of edge {place}') for end in "uv"]
            cost = number(entry["cost"], f"The cost of edge {place}") if "cost" in entry else nan
            for name in ends:
                if name not in index:
                    raise InputError(f"Edge {place} names {quoted(name)}, which is not a vertex.")
                if "cost" not in entry and isnan(xy[index[name]][0]):
                    if not is_costless:
                        raise InputError(
                            f'Edge {place} needs a "cost", because {quoted(name)} has no coordinates.'
                        )
                    cost = 1.0
            rows.append((index[ends[0]], index[ends[1]], cost))
            for key, values in attributes.items():
                values.append(
                    edge_value(entry[key], kinds[key], f'"{key}" of edge {place}') if key in entry else nan
                )
    return Edges.of(rows, attributes)


def dumps(instance: Instance) -> str:
    """JSON with one vertex or edge on each line, so that it is easy to edit and to compare."""
    params = problem_of(instance).stated(instance.params) if instance.problem else instance.params
    head = {
        "format": "moatlab",
        "version": VERSION,
        "title": instance.title,
        "notes": instance.notes,
        "notes_for": instance.notes_for if notes_outdated(instance) else "",
        "problem": instance.problem,
        "metric": instance.metric,
        "rounding": instance.rounding,
        "by_forest": instance.by_forest,
        "math": instance.math,
        "params": {name: _plain(instance, name, value) for name, value in params.items()},
    }
    parts = [f"  {_json(key)}: {_json(value)}" for key, value in head.items() if value]
    vertices = [
        {"id": name}
        | _present(x=instance.xy[v, 0], y=instance.xy[v, 1])
        | _present(**{key: values[v] for key, values in instance.attributes.items()})
        for v, name in enumerate(instance.ids)
    ]
    parts.append(_rows("vertices", vertices))
    if instance.edges is not None:
        ids, kinds = instance.ids, edge_attribute_kinds()
        edges = [{"u": ids[u], "v": ids[v]} | _present(cost=cost) for u, v, cost in instance.edges.rows()]
        for key, values in instance.edges.attributes.items():
            for edge in np.flatnonzero(~np.isnan(values)):
                edges[edge][key] = True if kinds[key] in FLAGS else int(values[edge])
        parts.append(_rows("edges", edges))
    if instance.lesson:
        parts.append(_rows("lesson", lesson_rows(instance)))
    return "{\n" + ",\n".join(parts) + "\n}\n"


def save(instance: Instance, path: Path) -> None:
    if instance.custom:
        raise InputError(
            "An instance file holds data only, so it cannot hold this problem's Python function."
        )
    write_atomically(path, dumps(instance).encode())


def _plain(instance: Instance, name: str, value: Any) -> Any:
    """A whole amount, or a choice that is a number, is written as a whole number."""
    parameters = problem_of(instance).parameters if instance.problem else ()
    kind = next((each.kind for each in parameters if each.name == name), "")
    if kind == "amount" or (kind == "choice" and value.isdigit()):
        return _present(value=float(value))["value"]
    if kind == "requests":
        return [[source, target, _present(value=amount)["value"]] for source, target, amount in value]
    return [_present(value=each)["value"] for each in value] if kind == "amounts" else value


def _present(**numbers: float) -> dict[str, Any]:
    return {
        key: int(value) if float(value).is_integer() and abs(value) < 1e15 else float(value)
        for key, value in numbers.items()
        if not isnan(value)
    }


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _rows(key: str, rows: list[dict[str, Any]]) -> str:
    return f'  "{key}": [' + ",".join(f"\n    {_json(row)}" for row in rows) + "\n  ]"
