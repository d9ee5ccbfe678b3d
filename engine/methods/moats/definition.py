"""What a moat problem asks for, said without the function that the solver grows by. The certificate knows no more."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from engine.basics.arrays import Flags, Floats, Ints
from engine.instances.instance import Instance, Link
from engine.methods.moats.sets import Sets
from engine.runs.connectivity import component_labels


def existing(instance: Instance) -> Flags:
    return instance.listed.attribute("existing", 0) > 0


@dataclass(frozen=True)
class Supply:
    """What each edge carries: `built` from the start, and `capacity` more for each of up to `most` purchases."""

    built: Floats
    capacity: Floats
    most: Floats

    @classmethod
    def of(
        cls, instance: Instance, capacity: Floats | float = 1.0, most: Floats | float = 1.0, base: float = 0.0
    ) -> "Supply":
        there = existing(instance)
        return cls(base + there * capacity, np.ones(len(there)) * capacity, np.where(there, 0.0, most))


@dataclass(frozen=True, kw_only=True)
class Definition:
    check: Callable[[Instance, Sequence[Link]], str]  # What is wrong with these edges as a solution, or "".
    # For each set, how much every solution carries across it, unless it pays the set's penalties.
    needs: Callable[[Instance, Sets], Ints | Flags]
    graph: Callable[[Instance], Instance] = lambda instance: (
        instance
    )  # With all that can be bought as an edge.
    supply: Callable[[Instance], Supply] | None = (
        None  # Unless each edge carries 1, and is there to be bought.
    )
    shortcuts: Callable[[Instance], bool] = lambda _: False  # On a graph, a path may stand for an edge.
    penalties: bool = False  # A vertex that is not joined to the root pays its penalty.
    vertex_cuts: bool = False  # A set may have a cut.
    # Where that can be told without a bound: how a solution could be made cheaper, or "" if it is optimal.
    improvement: Callable[[Instance, Sequence[Link]], str] | None = None


def root_for(instance: Instance, links: Sequence[Link]) -> int:
    """Where none is given, any vertex of the solution will do. With no edges, the best is the dearest to leave out."""
    if "root" in instance.params:
        return instance.index[instance.params["root"]]
    return links[0].u if links else int(np.argmax(instance.attribute("penalty")))


def penalties_due(instance: Instance, links: Sequence[Link]) -> list[float]:
    """Those of the vertices that the edges do not join to the root."""
    label = component_labels(instance.n, links)
    left_out = label != label[root_for(instance, links)]
    return instance.attribute("penalty")[left_out].tolist()
