"""A program's values as cells."""

from collections.abc import Iterable
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

from engine.basics.values import is_missing
from engine.formats.numerals import Typed


def cell(value: Any) -> str | None:
    """None if it is missing. A number loses no digit."""
    if type(value) is float:  # By far the most common, and quick to tell.
        return Typed(value) if value == value else None
    if isinstance(value, str):
        return value.strip() or None
    if is_missing(value):
        return None
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        return str(value)
    return Typed(value if isinstance(value, Integral | Decimal) else float(value))


def pair(value: Any) -> tuple[Any, ...]:
    """The parts of a position, which may be a shapely point. There are two if it is one."""
    if type(value) is tuple:
        return value
    if hasattr(value, "geom_type") and hasattr(value, "x"):
        return value.x, value.y
    if isinstance(value, complex):
        return value.real, value.imag
    if isinstance(value, dict) and {"x", "y"} <= value.keys():
        return value["x"], value["y"]
    return tuple(value) if isinstance(value, Iterable) and not isinstance(value, str | dict) else ()
