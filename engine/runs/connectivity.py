"""Components and degrees of a solution, for checking it. The solvers do not use this module."""

from collections.abc import Sequence

import numpy as np

from engine.basics.arrays import Flags, Ints
from engine.instances.instance import Instance, Link


def component_labels(n: int, links: Sequence[Link]) -> Ints:
    """Two vertices get the same label exactly when the links join them."""
    u, v = np.array([link.u for link in links], np.intp), np.array([link.v for link in links], np.intp)
    label = np.arange(n)
    while (apart := label[u] != label[v]).any():
        # Each part takes the least label beside it, if that is less than its own, and passes it on to its members.
        u, v = label[u[apart]], label[v[apart]]
        np.minimum.at(label, np.maximum(u, v), np.minimum(u, v))
        while (label != (further := label[label])).any():
            label = further
    return label


def degrees(n: int, links: Sequence[Link]) -> Ints:
    return np.bincount(np.array([end for link in links for end in (link.u, link.v)], np.intp), minlength=n)


def unjoined(instance: Instance, links: Sequence[Link], groups: Sequence[Sequence[str]]) -> str:
    """Names two vertices of one group that the links do not join, or gives ""."""
    label = component_labels(instance.n, links)
    for group in groups:
        for name in group:
            if label[instance.index[name]] != label[instance.index[group[0]]]:
                return f"{group[0]} is not joined to {name}"
    return ""


def reached_without(instance: Instance, source: int, present: Flags, cut: Sequence[Link]) -> set[int]:
    """What the source reaches along the edges that are present and not cut, minding their directions."""
    edges, usable = instance.listed, present.copy()
    usable[[link.index for link in cut if link.index is not None]] = False
    reached, size = np.arange(instance.n) == source, 0
    while size < (size := int(reached.sum())):
        reached[edges.v[usable & reached[edges.u]]] = True
        reached[edges.u[usable & ~edges.one_way & reached[edges.v]]] = True
    return set(np.flatnonzero(reached).tolist())
