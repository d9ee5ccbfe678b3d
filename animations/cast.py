"""Builds the part of a picture that never moves: vertices with their roles, and a graph's edges."""

from collections import Counter, defaultdict

import numpy as np

from animations.numbers import Numbers
from animations.scene import Bounds, Cast, Key, Marker
from engine.arrays import Floats, Ints
from engine.events import edge_changes
from engine.instance import Instance, Link
from engine.problems import problem_named
from engine.run import Run

GROUP_SHAPES = ("circle", "square", "triangle", "diamond", "pentagon", "wedge")
_ROLE_MARKERS = {
    "root": Marker("star", 1),
    "source": Marker("triangle", 2),
    "target": Marker("square", 1),
    "destination": Marker("square", 1),
}
_USUAL_ROLE_MARKER = Marker("square", 0)
_MOST_COSTS_SHOWN = 3000
_BOW = 0.14  # The gap between parallel edges, as a share of their length.


def group_marker(number: int) -> Marker:
    return Marker(GROUP_SHAPES[number % len(GROUP_SHAPES)], number + number // len(GROUP_SHAPES))


def role_marker(role: str) -> Marker:
    return _ROLE_MARKERS.get(role, _USUAL_ROLE_MARKER)


def role_keys(run: Run) -> list[Key]:
    keys = []
    for parameter in problem_named(run.case.problem).parameters:
        if not run.case.params.get(parameter.name):
            continue
        if parameter.kind == "groups":
            keys.append(Key("groups", "same marker: must be joined"))
        elif parameter.role:
            best = " (best of those tried)" if parameter.name in run.chosen else ""
            keys.append(Key(role_marker(parameter.role), parameter.role + best))
    return keys


def build_cast(run: Run, number: Numbers, reach: Floats) -> Cast:
    """`reach` is how far each vertex's moats extend at the end."""
    instance = run.case
    markers, names = _roles(instance)
    graph, bends, costs = np.zeros((0, 2), dtype=np.intp), np.zeros(0), tuple[str, ...]()
    if instance.edges is not None:
        graph = np.column_stack([instance.edges.u, instance.edges.v])
        bends = _bends(graph)
        costs = tuple(map(number, instance.costs.tolist())) if len(graph) <= _MOST_COSTS_SHOWN else ()
    dense = len(graph) > max(6 * instance.n, 60) or len(graph) > _MOST_COSTS_SHOWN
    bought = [(link.u, link.v) for event in run.events for link in edge_changes(event)[1]]
    lines = graph if len(graph) and not dense else np.array(bought, dtype=np.intp).reshape(-1, 2)

    note_room = {}
    if problem_named(instance.problem).attributes:
        penalty = instance.attribute("penalty")
        widest = "0" * len(number(float(penalty.max(initial=0.0)) * 1.2345678))
        note_room = {int(vertex): f"{widest} left" for vertex in np.flatnonzero(penalty)}
    xy = instance.xy
    return Cast(
        xy,
        markers,
        names,
        note_room,
        graph,
        bends,
        () if dense else costs,
        dense,
        lines,
        spacing(xy),
        _bounds(xy, reach),
    )


def edge_path(cast: Cast, index: int) -> Floats:
    """The points along a listed edge: its two ends, and one between them if it bows out."""
    start, end = cast.xy[cast.graph[index]]
    if not cast.bends[index]:
        return np.array([start, end])
    return np.array([start, bend_points(cast, np.array([index]))[0], end])


def bend_points(cast: Cast, edges: Ints) -> Floats:
    start, end = cast.xy[cast.graph[edges, 0]], cast.xy[cast.graph[edges, 1]]
    middle: Floats = (start + end) / 2 + cast.bends[edges, None] * (end - start)[:, ::-1] * [-1, 1]
    return middle


def link_path(cast: Cast, link: Link) -> Floats:
    return cast.xy[list(link.route)] if link.index is None else edge_path(cast, link.index)


def _bends(graph: Ints) -> Floats:
    pairs = [(min(u, v), max(u, v)) for u, v in graph.tolist()]
    total, seen = Counter(pairs), Counter[tuple[int, int]]()
    bends = np.zeros(len(pairs))
    for index, pair in enumerate(pairs):
        if total[pair] > 1:
            bends[index] = (
                _BOW * (seen[pair] - (total[pair] - 1) / 2) * (1 if graph[index, 0] == pair[0] else -1)
            )
            seen[pair] += 1
    return bends


def _roles(instance: Instance) -> tuple[tuple[Marker, ...], tuple[str, ...]]:
    problem = problem_named(instance.problem)
    roles: defaultdict[int, list[tuple[Marker, str]]] = defaultdict(list)
    shapes_repeat = False
    for parameter in problem.parameters:
        value = instance.params.get(parameter.name)
        if value is None or not parameter.role:
            continue
        if parameter.kind == "groups":
            shapes_repeat = len(value) > len(GROUP_SHAPES)
            for number, group in enumerate(value):
                for name in group:
                    roles[instance.index[name]].append((group_marker(number), f"g{number + 1}"))
        else:
            for name in [value] if parameter.kind == "vertex" else value:
                roles[instance.index[name]].append((role_marker(parameter.role), parameter.role))

    matters = np.full(instance.n, not any(parameter.role for parameter in problem.parameters))
    for attribute in problem.attributes:
        matters |= instance.attribute(attribute.name) > 0
    markers, names = [], []
    for vertex in range(instance.n):
        own = roles.get(vertex, [])
        markers.append(own[0][0] if own else Marker(quiet=not matters[vertex]))
        # A marker shows one role and there are few shapes, so anything more is spelt out.
        spelt = len(own) > 1 or (own and shapes_repeat)
        names.append(instance.name(vertex) + (f" ({', '.join(word for _, word in own)})" if spelt else ""))
    return tuple(markers), tuple(names)


def spacing(xy: Floats) -> float:
    if len(xy) < 2:
        return np.inf
    width, height = np.ptp(xy, axis=0)
    return float(max(np.sqrt(width * height / len(xy)), max(width, height) / len(xy))) or np.inf


def _bounds(xy: Floats, reach: Floats) -> Bounds:
    if not len(xy):
        return (0.0, 0.0, 16.0, 10.0)
    low, high = (xy - reach[:, None]).min(axis=0), (xy + reach[:, None]).max(axis=0)
    if not (high - low).any():
        margin = max(5.0, 1e-3 * float(np.abs(low).max()))
        low, high = low - margin, high + margin
    return float(low[0]), float(low[1]), float(high[0]), float(high[1])
