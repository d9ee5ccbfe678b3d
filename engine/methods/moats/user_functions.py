"""Is a user's function proper, or uncrossable (Chapter 2)? If not, which two sets show it?"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from numbers import Real
from random import Random

import numpy as np

from engine.basics.arrays import Ints
from engine.basics.errors import InputError
from engine.basics.progress import heartbeat
from engine.basics.values import MOST_COUNTED
from engine.basics.wording import braces, quoted
from engine.methods.moats.algorithm.violated_sets import bits

# Up to this many vertices the function is asked about every set; above, about a seeded sample.
MOST_LISTED = 16
_MOST_PAIRS = 5000**2  # Of sets that need an edge. With more, uncrossing is checked for a sample of them.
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

    def violation(a: int, b: int, message: str) -> Violation:
        first, second = ([ids[vertex] for vertex in bits(mask)] for mask in (a, b))
        names = f"A = {braces(first, len(first), 60)} and B = {braces(second, len(second), 60)}"
        message = f"{names} have the values {value(a)} and {value(b)}, {message}"
        return Violation(frozenset(first), frozenset(second), message)

    if exhaustive := n <= MOST_LISTED:
        masks = sorted(range(full + 1), key=int.bit_count)  # Small sets make the best examples.
        f: Callable[[Ints], Ints] = np.array([value(mask) for mask in range(full + 1)]).__getitem__
        needy = np.array([mask for mask in masks if value(mask)], dtype=np.intp)
        disjoint: Iterable[tuple[int, Ints]] = (
            (a, _subsets(full ^ a)) for a in masks if 2 * a.bit_count() <= n
        )
        stride = 1 + max(0, len(needy) ** 2 - 1) // _MOST_PAIRS
        crossing: Iterable[tuple[int, Ints]] = ((a, needy) for a in needy[::stride].tolist())
    else:
        crossing, stride = list(_sample(n)), 1
        masks, disjoint = [a for a, _ in crossing], [(a, others & ~a) for a, others in crossing]
        f = lambda many: np.array([value(mask) for mask in many])  # noqa: E731

    def asymmetric() -> Iterator[Violation]:
        uneven = (a for a in masks if value(a) != value(full ^ a))
        return (violation(a, full ^ a, "but each is the other's complement") for a in uneven)

    def not_maximal() -> Iterator[Violation]:
        for a, others in disjoint:
            heartbeat()
            for b in others[f(others | a) > np.maximum(value(a), f(others))].tolist():
                yield violation(
                    a, b, f"but they are disjoint and their union has the larger value {value(a | b)}"
                )

    def crossed() -> Iterator[Violation]:
        for a, others in crossing:
            heartbeat()
            best = np.maximum(f(others & a) + f(others | a), f(~others & a) + f(others & (full ^ a)))
            for b in others[(f(others) > 0) & (value(a) > 0) & (value(a) + f(others) > best)].tolist():
                rest = f"{value(a & b)} + {value(a | b)}", f"{value(a & ~b)} + {value(b & ~a)}"
                yield violation(
                    a, b, f"but A ∩ B and A ∪ B have only {rest[0]}, and A − B and B − A only {rest[1]}"
                )

    symmetry, maximality = next(asymmetric(), None), next(not_maximal(), None)
    if exhaustive and not (symmetry or maximality):  # Theorem 2.0.2: a proper function is uncrossable.
        return FunctionReport(True, max(map(value, masks)), None, None, None)
    uncrossing = next(crossed(), None)
    complete = exhaustive and (stride == 1 or bool(uncrossing))
    return FunctionReport(complete, max(map(value, masks)), symmetry, maximality, uncrossing)


def _subsets(mask: int) -> Ints:
    subsets = np.zeros(1, dtype=np.intp)
    for vertex in bits(mask).tolist():
        subsets = np.concatenate([subsets, subsets | 1 << vertex])
    return subsets


def _sample(n: int) -> Iterator[tuple[int, Ints]]:
    """Every single vertex, then sets of all sizes; each with another set."""
    rng = Random(0)

    def draw() -> int:
        share = rng.choice([1.5 / n, 4 / n, 0.5, 1 - 2 / n, rng.random()])
        return sum(1 << vertex for vertex in range(n) if rng.random() < share)

    for place in range(n + _SAMPLES):
        a, b = 1 << place if place < n else draw(), draw()
        yield a, np.array([b], dtype=object)
