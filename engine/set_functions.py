"""Is a user's function proper, or uncrossable (Chapter 2)? If not, which two sets show it?"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from numbers import Real
from random import Random

import numpy as np

from engine.arrays import Ints
from engine.errors import InputError
from engine.moats.violated_sets import bits
from engine.progress import heartbeat
from engine.values import MOST_COUNTED
from engine.wording import braces, quoted

MOST_CHECKED = 12  # Up to this many vertices every pair of sets is checked; above, a seeded sample is.
_SAMPLES = 1500

UserFunction = Callable[[frozenset[str]], object]


@dataclass(frozen=True)
class Violation:
    """Two sets that break a property."""

    first: frozenset[str]
    second: frozenset[str]
    message: str


@dataclass(frozen=True)
class FunctionReport:
    """`uncrossable` is, for a function that takes values above 1, whether it is weakly supermodular."""

    exhaustive: bool  # If not, only a sample of the sets was looked at, and True means "as far as was seen".
    largest: int
    not_symmetric: Violation | None
    not_maximal: Violation | None
    not_uncrossable: Violation | None

    @property
    def not_proper(self) -> Violation | None:
        return self.not_maximal or self.not_symmetric

    @property
    def proper(self) -> bool:
        return self.not_proper is None

    @property
    def uncrossable(self) -> bool:
        return self.not_uncrossable is None


def by_mask(function: UserFunction, ids: Sequence[str]) -> Callable[[int], int]:
    """The function on bit masks. The empty set and the whole set are 0 by definition, and it is not asked."""

    @cache
    def value(mask: int) -> int:
        if mask in (0, (1 << len(ids)) - 1):
            return 0
        heartbeat()
        names = [ids[vertex] for vertex in bits(mask)]
        try:
            result = function(frozenset(names))
        except Exception as error:
            raise InputError(
                f"The function raised {error!r} on the set {braces(names, len(names), 60)}."
            ) from error
        if not (
            isinstance(result, Real | np.bool_)
            and 0 <= float(result) <= MOST_COUNTED
            and float(result).is_integer()
        ):
            where = braces(names, len(names), 60)
            raise InputError(
                f"The function must give a whole number, 0 to {MOST_COUNTED:,}, not {quoted(result)} for {where}."
            )
        return int(float(result))

    return value


def examine(value: Callable[[int], int], ids: Sequence[str]) -> FunctionReport:
    n, full = len(ids), (1 << len(ids)) - 1
    if n <= MOST_CHECKED:
        masks = np.array(sorted(range(full + 1), key=int.bit_count))  # Small sets make the best examples.
        table = np.array([value(mask) for mask in range(full + 1)])
        batches: Iterator[tuple[int, Ints]] = ((int(mask), masks) for mask in masks)
        f: Callable[[Ints], Ints] = table.__getitem__
    else:
        batches, f = _sample(n), lambda many: np.array([value(mask) for mask in many])

    def name(mask: int) -> str:
        return braces([ids[vertex] for vertex in bits(mask)], mask.bit_count(), 60)

    def violation(a: int, b: int, message: str) -> Violation:
        first, second = (frozenset(ids[vertex] for vertex in bits(mask)) for mask in (a, b))
        return Violation(
            first,
            second,
            f"A = {name(a)} and B = {name(b)} have the values {value(a)} and {value(b)}, {message}",
        )

    largest, symmetry, maximality, crossing = 0, None, None, None
    for a, others in batches:
        heartbeat()
        own, theirs, union = value(a), f(others), f(others | a)
        largest = max(largest, own)
        if not symmetry and own != value(full ^ a):
            symmetry = violation(a, full ^ a, "but each is the other's complement")
        for b in others[(others & a == 0) & (union > np.maximum(own, theirs))][: not maximality].tolist():
            maximality = violation(
                a, b, f"but they are disjoint and their union has the larger value {value(a | b)}"
            )
        if own and not crossing:
            meet, left, right = f(others & a), f(~others & a), f(others & (full ^ a))
            for b in others[(theirs > 0) & (own + theirs > np.maximum(meet + union, left + right))][
                :1
            ].tolist():
                rest = f"{value(a & b)} + {value(a | b)}", f"{value(a & ~b)} + {value(b & ~a)}"
                crossing = violation(
                    a, b, f"but A ∩ B and A ∪ B have only {rest[0]}, and A − B and B − A only {rest[1]}"
                )
    return FunctionReport(n <= MOST_CHECKED, largest, symmetry, maximality, crossing)


def _sample(n: int) -> Iterator[tuple[int, Ints]]:
    """Every single vertex, then sets of all sizes; each with a set that is disjoint from it and one that may not be."""
    rng = Random(0)

    def draw() -> int:
        share = rng.choice([1.5 / n, 4 / n, 0.5, rng.random()])
        return sum(1 << vertex for vertex in range(n) if rng.random() < share)

    for place in range(n + _SAMPLES):
        a, b = 1 << place if place < n else draw(), draw()
        yield a, np.array([b & ~a, b], dtype=object)
