"""What a covering problem asks for, read from the instance alone. The certificate knows no more."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from engine.basics.arrays import Floats, Ints
from engine.instances.instance import Instance


@dataclass(frozen=True, kw_only=True)
class Definition:
    costs: Callable[[Instance], Floats]  # Of each thing that can be bought.
    # The elements that must be covered, beside the things that would cover them. An element may come many times.
    covering: Callable[[Instance], tuple[Ints, Ints]]


@dataclass(frozen=True)
class Claim:
    bought: Sequence[int]
    cost: float
    duals: Floats  # Of each element.
