"""Elements, and the sets that can be bought to cover them. In vertex cover, a vertex is the set of its edges."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from math import fsum


@dataclass(frozen=True, eq=False)
class System:
    members: Sequence[Sequence[int]]  # Of each set, in ascending order.
    costs: Sequence[float]
    size: int  # The number of elements. One that is in no set need not be covered.

    @cached_property
    def holders(self) -> list[list[int]]:
        """The sets that hold each element."""
        holders: list[list[int]] = [[] for _ in range(self.size)]
        for place, members in enumerate(self.members):
            for element in members:
                holders[element].append(place)
        return holders

    @cached_property
    def needed(self) -> list[int]:
        return [element for element, holders in enumerate(self.holders) if holders]

    @property
    def frequency(self) -> int:
        """f: the most sets that hold one element."""
        return max([1, *map(len, self.holders)])

    @property
    def largest(self) -> int:
        """d: the most elements in one set."""
        return max([1, *map(len, self.members)])

    @cached_property
    def whole_costs(self) -> tuple[list[int], Fraction]:
        """The costs as they are written, in whole multiples of one unit. So 0.1 and 0.2 pay for 0.3 exactly."""
        written = [Decimal(repr(cost)).normalize() for cost in self.costs]
        unit = Fraction(10) ** min([0, *(int(cost.as_tuple().exponent) for cost in written)])
        return [int(Fraction(cost) / unit) for cost in written], unit


def harmonic(k: int) -> float:
    """H(k) = 1 + 1/2 + … + 1/k"""
    return fsum(1 / j for j in range(1, k + 1))
