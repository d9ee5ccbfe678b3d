"""What the two problems ask for, and what a run claims. The certificate knows no more."""

from collections.abc import Sequence
from dataclasses import dataclass

from engine.basics.arrays import Floats
from engine.instances.instance import Link

RADIUS_LEEWAY = 1 + 1e-12  # So that 0.1 + 0.2 is within a radius of 0.3.


@dataclass(frozen=True)
class Definition:
    is_walk: (
        bool  # The solution is a walk that pays each group's cover time, or else a tree that pays its edges.
    )


@dataclass(frozen=True)
class TreeDuals:
    """A dual solution of the linear program on a spanning tree. An edge is named by its lower end."""

    tree: Sequence[Link]  # Each leads from a vertex that is joined to the root already.
    # Each has its level, its group, the members that it spares and the edges that it cuts.
    cuts: Sequence[tuple[int, int, Sequence[int], Sequence[int]]]
    of_cuts: Floats
    budgets: Sequence[float]  # For a walk, that of each level,
    of_budgets: Floats  # and the dual of its row, length / budget ≤ 1.


@dataclass(frozen=True)
class Claim:
    links: Sequence[Link]  # A tree's edges, or a walk's legs in their order.
    cost: float
    # Or else, for each group, a length below which no walk covers it.
    bound: TreeDuals | Floats
