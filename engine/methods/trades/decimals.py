"""Lengths and amounts as exact numbers.

Whether one routing beats another often hangs on a tie, and in floats 0.1 + 0.2 exceeds 0.3. A tolerance would
not do, since "nearly as cheap" is not transitive. So each number is taken as the decimal that was written, and
from then on nothing is rounded.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from math import gcd, isnan, isqrt, lcm

from engine.instances.instance import Edges, Instance

_ROOT_SCALE = 10**17  # A root is at least 1, so this keeps more digits than a float has.
# Only primes of the form 4k + 1 can divide a² + b² twice, if a and b have no common factor.
_PRIMES = (5, 13, 17, 29, 37, 41, 53, 61, 73, 89, 97)


def as_written(value: float) -> Fraction:
    """To 15 digits, which every float holds faithfully."""
    return Fraction(int(value)) if abs(value) < 2**53 and value == int(value) else Fraction(f"{value:.15g}")


def in_one_unit(values: Sequence[Fraction]) -> tuple[list[int], int]:
    """The values times the least scale that makes them all whole, and that scale."""
    scale = lcm(*{value.denominator for value in values})
    return [value.numerator * (scale // value.denominator) for value in values], scale


def exact_lengths(instance: Instance, edges: Edges) -> list[Fraction]:
    """An edge without a cost is measured between its ends' coordinates as they were written."""
    written, xy, lengths = cache(as_written), instance.xy.tolist(), []
    for edge, (u, v, cost) in enumerate(edges.rows()):
        if not isnan(cost):
            lengths.append(written(cost))
        elif instance.rounding:
            lengths.append(written(float(instance.lengths(edges.u[edge], edges.v[edge]))))
        else:
            dx, dy = (abs(written(a) - written(b)) for a, b in zip(xy[u], xy[v], strict=True))
            lengths.append(_norm(dx, dy, instance.metric))
    return lengths


def _norm(dx: Fraction, dy: Fraction, metric: str) -> Fraction:
    if metric == "l1":
        return dx + dy
    if metric == "linf" or not (dx and dy):
        return max(dx, dy)
    # A root must be rounded. Whole factors are taken out first, so that √8 is still exactly √2 + √2.
    (across, up), scale = in_one_unit([dx, dy])
    outside = gcd(across, up)
    inside = (across // outside) ** 2 + (up // outside) ** 2
    for prime in _PRIMES:
        while inside % prime**2 == 0:
            inside, outside = inside // prime**2, outside * prime
    return Fraction(outside * isqrt(inside * _ROOT_SCALE**2), scale * _ROOT_SCALE)
