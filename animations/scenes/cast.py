"""Builds the part of a picture that never moves: vertices with their roles, and a graph's edges."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from animations.scenes.numbers import Numbers
from animations.scenes.scene import Bounds, Cast, Key
from animations.scenes.things import HUES, Marker
from engine.basics.arrays import Flags, Floats, Ints
from engine.basics.values import FLAGS
from engine.instances.instance import Edges, Instance, Link
from engine.runs.layouts import FEWEST_BY_FOREST
from engine.runs.problem import DIRECTED, Parameter, Problem
from engine.runs.run import Run

GROUP_SHAPES = ("circle", "square", "triangle", "diamond", "pentagon", "wedge")
_ROLE_MARKERS = {
    "root": Marker("star", 1),
    "depot": Marker("house", 1),
    "requirement": Marker("circle", 5),
    "source": Marker("triangle", 2),
    "target": Marker("square", 1),
    "destination": Marker("square", 1),
}
_OTHER_ROLE_MARKERS = Marker("square", 0), Marker("diamond", 3), Marker("pentagon", 4)
_DOT, _QUIET_DOT = Marker(), Marker(quiet=True)
ANNEX, CENTRE = Marker("house", quiet=True), Marker("house", 6)
PURSE = Marker("purse", 6)  # It keeps room for the `Purse` that is painted in its place.
_EMPTY = (0.0, 0.0, 16.0, 10.0)  # What is in view where there are no vertices yet.
_MOST_COSTS_SHOWN = 3000
_MOST_REQUIREMENTS_SHOWN = 30
LONG_EDGE, _HAIRBALL = 2.0, 2.5  # In spacings: one edge's length, and that of all long edges for each vertex.
_BOW = 0.14  # The gap between parallel edges, as a share of their length.


def group_marker(number: int) -> Marker:
    return Marker(GROUP_SHAPES[number % len(GROUP_SHAPES)], number + number // len(GROUP_SHAPES))


def level_marker(level: int) -> Marker:
    return Marker(GROUP_SHAPES[(level - 1) % len(GROUP_SHAPES)], 0, hue=HUES[(level - 1) % len(HUES)])


def amounts(run: Run, number: Numbers) -> dict[int, str]:
    """What is written under a vertex's name: those of its attributes that are not the default."""
    shown, parts = cache(number), defaultdict[int, list[str]](list)
    for attribute in run.problem.attributes:
        for vertex, value in enumerate(run.case.attribute(attribute.name, attribute.default).tolist()):
            if value != attribute.default:
                parts[vertex].append(attribute.symbol + shown(value))
    return {vertex: ", ".join(texts) for vertex, texts in parts.items()}


def role_marker(role: str, problem: Problem) -> Marker:
    """Roles without a marker of their own take shapes in turn."""
    others = [p.role for p in problem.parameters if p.role and p.role not in _ROLE_MARKERS]
    return _ROLE_MARKERS.get(role) or _OTHER_ROLE_MARKERS[others.index(role) % len(_OTHER_ROLE_MARKERS)]


def _marks_vertices(parameter: Parameter) -> bool:
    """Or else it is drawn as outlines or bars, or not at all."""
    return bool(parameter.role) and not parameter.overlaps and parameter.kind not in ("paths", "requests")


def role_keys(run: Run) -> list[Key]:
    keys = []
    for parameter in run.problem.parameters:
        if not (_marks_vertices(parameter) and (value := run.case.params.get(parameter.name))):
            continue
        marker = role_marker(parameter.role, run.problem)
        if parameter.parts:
            keys += [
                Key(group_marker(part), f"{parameter.role} {part + 1}") for part in range(parameter.parts)
            ]
        elif parameter.kind == "groups":
            keys.append(Key("groups", "same marker: must be joined"))
        elif parameter.kind == "pairs":
            few = len(value) <= _MOST_REQUIREMENTS_SHOWN
            keys.append(Key("requirement", "requirement") if few else Key(marker, "has a requirement"))
        elif parameter.name in run.chosen:
            how = "best of those tried" if run.cases_tried > 1 else "chosen for you"
            keys.append(Key(marker, f"{parameter.role} ({how})"))
        else:
            keys.append(Key(marker, parameter.role))
    return [*keys, Key(ANNEX, "its copy: a full edge to it opens the depot")] if run.case.annexes else keys


def build_cast(
    run: Run,
    number: Numbers,
    links: Iterable[Link],
    notes: Mapping[int, str] | None = None,
    reach: Floats | float = 0.0,
    needed: Flags | None = None,
) -> Cast:
    """Leaves room for all that will be drawn: these `links`, each vertex's widest note, and its `reach`.

    `needed` marks vertices that matter although they have no role.
    """
    instance, problem = run.case, run.problem
    edges = instance.edges or Edges.of([])
    graph, notable = np.column_stack([edges.u, edges.v]), np.maximum(edges.u, edges.v) >= instance.real_n
    for attribute in problem.edge_attributes:
        notable |= ~np.isnan(edges.attribute(attribute.name))
    shown = np.flatnonzero(notable | (not instance.is_point_set))
    dense = len(shown) > max(6 * instance.n, 60) or len(shown) > _MOST_COSTS_SHOWN
    faint = np.full(len(graph), True) if dense else _tangling(instance, graph)
    bought, clear = [(link.u, link.v) for link in links], shown[~faint[shown]]
    lines = np.array([*bought, *graph[clear].tolist()], dtype=np.intp).reshape(-1, 2)
    given = (instance.params.get(each.name, ()) for each in problem.parameters if each.kind == "pairs")
    pairs = [
        (instance.index[u], instance.index[v], str(need)) for rows in given for u, v, need in rows if need
    ]
    cast = Cast(
        instance.xy,
        *_roles(run, needed),
        note_room=notes or {},
        graph=graph,
        shown=shown,
        arrows=np.flatnonzero(edges.one_way & (DIRECTED in problem.edge_attributes)),
        bends=np.zeros(len(graph)) if instance.is_point_set else _bends(graph),
        costs=_edge_labels(run, clear, number),
        requirements=tuple(pairs) if len(pairs) <= _MOST_REQUIREMENTS_SHOWN else (),
        dense=dense,
        faint=faint,
        lines=lines,
        spacing=spacing(instance.xy[: instance.real_n]),
        bounds=_EMPTY,
    )
    around = np.zeros((instance.n, 1)) + np.reshape(reach, (-1, 1))
    arcs = [cast.requirement_path(u, v) for u, v, _ in cast.requirements]
    return replace(cast, bounds=bounds_of(np.concatenate([cast.xy - around, cast.xy + around, *arcs])))


def with_room_for(cast: Cast, *points: Floats) -> Cast:
    several = len(cast.xy) > 1 and np.ptp(cast.xy, axis=0).any()  # Or else its bounds are only a margin.
    own = np.reshape(cast.bounds, (2, 2)) if several else cast.xy
    return replace(cast, bounds=bounds_of(np.concatenate([own, *points])))


def _tangling(instance: Instance, graph: Ints) -> Flags:
    """The long edges, where there are so many that they would make a hairball."""
    length = np.hypot(*(instance.xy[graph[:, 0]] - instance.xy[graph[:, 1]]).T) / spacing(instance.xy)
    long = (length > LONG_EDGE) & (instance.n >= FEWEST_BY_FOREST and not instance.is_point_set)
    return long & (instance.by_forest or length[long].sum() > max(_HAIRBALL * instance.n, 100))


def _edge_labels(run: Run, shown: Ints, number: Numbers) -> dict[int, str]:
    instance = run.case
    if not len(shown):
        return {}
    attributes = [(a, instance.listed.attribute(a.name)) for a in run.problem.edge_attributes]
    labels, written = {}, cache(number)
    for edge in shown.tolist():
        given = [(attribute, values[edge]) for attribute, values in attributes if not np.isnan(values[edge])]
        flagged = any(attribute.kind == "flag" for attribute, _ in given)
        priced = run.problem.heeds_costs and not flagged and instance.listed.v[edge] < instance.real_n
        parts = [written(instance.costs.item(edge))] if priced else []
        parts += [f"{attribute.symbol}{value:g}" for attribute, value in given if attribute.kind not in FLAGS]
        if parts:
            labels[edge] = ", ".join(parts)
    return labels


def _bends(graph: Ints) -> Floats:
    code = graph.min(axis=1) * (graph.max(initial=0) + 1) + graph.max(axis=1)
    order = np.argsort(code, kind="stable")
    _, first, total = np.unique(code[order], return_index=True, return_counts=True)
    bends = np.zeros(len(graph))
    bends[order] = np.arange(len(graph)) - np.repeat(first + (total - 1) / 2, total)
    return _BOW * bends * np.where(graph[:, 0] <= graph[:, 1], 1, -1)


def _roles(run: Run, needed: Flags | None) -> tuple[tuple[Marker, ...], tuple[str, ...]]:
    instance, problem = run.case, run.problem
    roles: defaultdict[int, list[tuple[Marker, str]]] = defaultdict(list)
    shapes_repeat = False
    for parameter in problem.parameters:
        value: Any = instance.params.get(parameter.name)
        if value is None or not _marks_vertices(parameter):
            continue
        if parameter.kind == "groups":
            shapes_repeat = len(value) > len(GROUP_SHAPES)
            for number, group in enumerate(value):
                for name in group:
                    roles[instance.index[name]].append((group_marker(number), f"g{number + 1}"))
        else:
            if parameter.kind == "pairs":
                value = sorted({name for u, v, need in value if need for name in (u, v)})
            for name in [value] if parameter.kind == "vertex" else value:
                roles[instance.index[name]].append((role_marker(parameter.role, run.problem), parameter.role))

    matters = np.full(instance.n, not any(p.role and p.kind != "paths" for p in problem.parameters))
    if needed is not None:
        matters |= needed
    for attribute in problem.attributes:
        matters |= instance.attribute(attribute.name) > 0
    markers, names, real_n = [], [], instance.real_n
    for vertex, loud in enumerate(matters.tolist()):
        own = roles.get(vertex, [])
        plain = ANNEX if vertex >= real_n else _DOT if loud else _QUIET_DOT
        markers.append(own[0][0] if own else plain)
        # A marker shows one role and there are few shapes, so anything more is spelt out.
        spelt = len(own) > 1 or (own and shapes_repeat)
        names.append(instance.name(vertex) + (f" ({', '.join(word for _, word in own)})" if spelt else ""))
    return tuple(markers), tuple(names)


def spacing(xy: Floats) -> float:
    if len(xy) < 2:
        return np.inf
    width, height = np.ptp(xy, axis=0)
    return float(max(np.sqrt(width * height / len(xy)), max(width, height) / len(xy))) or np.inf


def bounds_of(xy: Floats) -> Bounds:
    if not len(xy):
        return _EMPTY
    low, high = xy.min(axis=0), xy.max(axis=0)
    if not (high - low).any():
        margin = max(5.0, 1e-3 * float(np.abs(low).max()))
        low, high = low - margin, high + margin
    return float(low[0]), float(low[1]), float(high[0]), float(high[1])
