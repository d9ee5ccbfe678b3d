"""The layers of a planar graph: the vertices on the outer face, then those on the outer face of the rest, and so on."""

from collections.abc import Iterator
from itertools import pairwise
from math import atan2

import numpy as np

from engine.basics.arrays import Floats
from engine.basics.errors import InputError
from engine.basics.late import nx
from engine.instances.crossings import crossing_pairs
from engine.methods.cuts.graph import Graph, components, pairs_of

Rotation = list[list[int]]  # Each vertex's neighbours, in order around it.


def peel(graph: Graph, xy: Floats) -> tuple[list[int], bool]:
    """Each vertex's layer, from 1, and whether they are the given drawing's. Each component is peeled on its own."""
    pairs, parts = pairs_of(graph), components(graph)
    is_planar, embedding = nx.check_planarity(nx.Graph(pairs))
    if not is_planar:
        raise InputError(
            "The method layers needs a planar graph, and this one is not planar. Try treewidth or greedy."
        )
    faces = _drawn_faces(graph, xy, sum(len(part) > 1 for part in parts))
    as_drawn = faces is not None
    if faces is None:
        rotation = [list(embedding.neighbors_cw_order(v)) if near else [] for v, near in enumerate(graph)]
        faces = sorted(_faces(rotation), key=len, reverse=True)

    at: list[list[int]] = [[] for _ in graph]
    for number, face in enumerate(faces):
        for vertex in face:
            at[vertex].append(number)
    layer = [0 if near else 1 for near in graph]
    # Taking a layer away opens every face that it touches to the outside.
    opened = {min(at[vertex][0] for vertex in part) for part in parts if len(part) > 1}
    depth = 0
    while opened:
        depth += 1
        ring = {vertex for number in opened for vertex in faces[number] if not layer[vertex]}
        for vertex in ring:
            layer[vertex] = depth
        opened = {number for vertex in ring for number in at[vertex]}
    return layer, as_drawn


def _drawn_faces(graph: Graph, xy: Floats, parts: int) -> list[list[int]] | None:
    """Each component's outer face comes before its others. None if the drawing is not a plane one."""
    pairs = pairs_of(graph)
    if not pairs:
        return []
    if np.isnan(xy).any() or len(np.unique(xy, axis=0)) < len(xy) or len(crossing_pairs(xy[np.array(pairs)])):
        return None
    x, y = xy.T.tolist()
    rotation = [sorted(near, key=lambda v: atan2(y[v] - y[u], x[v] - x[u])) for u, near in enumerate(graph)]
    faces = list(_faces(rotation))
    if sum(map(bool, graph)) - len(pairs) + len(faces) != 2 * parts:  # Euler's formula.
        return None

    def area(face: list[int]) -> float:
        """Inner faces are walked anticlockwise, so only an outer one has no positive area."""
        corners = [(x[v] - x[face[0]], y[v] - y[face[0]]) for v in face]
        return float(sum(a * d - b * c for (a, b), (c, d) in pairwise(corners)))

    return sorted(faces, key=area)


def _faces(rotation: Rotation) -> Iterator[list[int]]:
    onward = {
        (u, v): (v, around[place - 1]) for v, around in enumerate(rotation) for place, u in enumerate(around)
    }
    for side in list(onward):
        face = []
        while side in onward:
            face.append(side[0])
            side = onward.pop(side)
        if face:
            yield face
