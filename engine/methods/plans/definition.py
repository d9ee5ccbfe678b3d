"""What an incremental problem asks for, said without the solver's levels. The certificate knows no more."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import fsum
from typing import Any

import numpy as np

from engine.instances.instance import Instance, Link, total_cost
from engine.runs.certificate import Findings


@dataclass(frozen=True)
class Solution:
    """Edges, or else centres."""

    links: tuple[Link, ...] = ()
    vertices: tuple[int, ...] = ()
    cost: float = 0.0

    @classmethod
    def of(cls, instance: Instance, links: Sequence[Link] = (), vertices: Sequence[int] = ()) -> "Solution":
        edges = tuple(
            instance.link(index) for index in dict.fromkeys(link.index for link in links) if index is not None
        )
        centres = tuple(dict.fromkeys(vertices))
        return cls(
            edges, centres, total_cost(edges) + fsum(instance.attribute("opening_cost", 1)[list(centres)])
        )


@dataclass(frozen=True, kw_only=True)
class Definition:
    levels: Callable[[Instance], int] = lambda instance: int(instance.attribute("level").max(initial=0))
    check: Callable[[Instance, int, Solution], str]  # What is wrong with this as a level's solution, or "".
    # A level alone either has another method's claim to examine, or its optimum can be worked out exactly.
    examine: Callable[[Instance, int, Any], Findings] | None = None
    least: Callable[[Instance, int], Fraction] | None = None
    least_sum: Callable[[Instance], Fraction] | None = None  # Where the best plan's sum can be, too.


def due(instance: Instance, level: int) -> list[int]:
    """The vertices that have arrived by this level, in order of arrival."""
    levels = instance.attribute("level")
    return [vertex for vertex in np.argsort(levels, kind="stable").tolist() if 0 < levels[vertex] <= level]
