"""Arithmetic without rounding, or rounded downwards, so that a lower bound stays one."""

from collections.abc import Iterable
from fractions import Fraction
from math import frexp, inf, ldexp, nextafter

import numpy as np

from engine.basics.arrays import Floats


def tied(first: float, second: float, n: int) -> bool:
    """Whether rounding explains the difference between two sums over an instance of n vertices."""
    return abs(first - second) <= 2e-15 * (n + 2) * min(abs(first), abs(second))


def cheaper(first: float, second: float, n: int) -> bool:
    """By more than rounding explains."""
    return first < second and not tied(first, second, n)


def below(value: Fraction) -> float:
    """The largest float that is not above it."""
    nearest = float(value)
    return nextafter(nearest, -inf) if nearest > value else nearest


def whole_numbers(values: Iterable[float]) -> tuple[list[int], Fraction]:
    """The values as exact multiples of one unit, and that unit."""
    ratios = [float(value).as_integer_ratio() for value in values]
    scale = max((denominator for _, denominator in ratios), default=1)  # Each is a power of two.
    return [numerator * (scale // denominator) for numerator, denominator in ratios], Fraction(1, scale)


def exact_sum(values: Iterable[float]) -> Fraction:
    multiples, unit = whole_numbers(values)
    return sum(multiples) * unit


def grid_for(largest: float) -> float:
    """A power of two whose multiples can be added and subtracted without rounding, up to `largest`."""
    return ldexp(1.0, max(frexp(largest)[1] - 53, -1074))


def on_grid(values: Floats, grid: float) -> Floats:
    """Rounded down. Whole numbers and their halves stay as they are."""
    return values - np.mod(values, grid)
