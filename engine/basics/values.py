"""Checks single values that come from users: numbers and vertex ids."""

from collections.abc import Iterable
from decimal import Decimal
from math import isfinite, nan
from numbers import Real

from engine.basics.errors import InputError, unknown
from engine.basics.wording import quoted

LARGEST = 1e100  # Squares and sums of such numbers stay finite.
SMALLEST = 1e-100
FLAGS = ("flag", "arrow")  # The kinds of attribute that are set or not.
YES, NO = ("1", "1.0", "true", "yes", "y", "x", "t"), ("0", "0.0", "false", "no", "n", "f", "-")
MOST_LEVELS = 30
MOST_COUNTED = 100_000  # Requirements and capacities: flows take 32-bit sums of them.


def number(value: object, what: str, signed: bool = False) -> float:
    """A finite number, which may be written as text. `what` names it in an error."""
    try:
        if isinstance(value, bool) or not isinstance(value, str | Real | Decimal) or "_" in str(value):
            raise ValueError(value)
        result = float(value)
    except (ValueError, OverflowError):
        raise InputError(f"{what} must be a number, not {quoted(value)}.") from None
    if not isfinite(result):
        raise InputError(f"{what} must be a finite number, not {quoted(value)}.")
    if result and not SMALLEST <= abs(result) <= LARGEST:
        raise InputError(f"{what} must be 0 or between {SMALLEST:g} and {LARGEST:g} in size, not {result:g}.")
    if result < 0 and not signed:
        raise InputError(f"{what} must not be negative, but it is {result:g}.")
    return result + 0.0  # Turns -0.0 into 0.0.


def is_missing(value: object) -> bool:
    """None, or one of the ways in which NumPy and pandas say so."""
    return (
        value is None
        or (isinstance(value, Real) and value != value)
        or type(value).__name__ in ("NAType", "NaTType")
    )


def counted(value: object, what: str, least: int = 1, most: int = MOST_COUNTED) -> int:
    result = number(value, what, signed=True)
    if not (result.is_integer() and least <= result <= most):
        raise InputError(f"{what} must be a whole number from {least} to {most:,}, not {result:g}.")
    return int(result)


def attribute_value(value: object, kind: str, what: str) -> float:
    """A vertex's attribute."""
    if kind in ("amount", "position"):
        return number(value, what, signed=kind == "position")
    if kind == "chance":
        if (chance := number(value, what)) > 1:
            raise InputError(f"{what} must be between 0 and 1, not {chance:.15g}.")
        return chance
    if kind == "span":
        return counted(value, what)
    return counted(value, what, 1, MOST_LEVELS) if kind == "level" else counted(value, what, least=0)


def edge_value(value: object, kind: str, what: str) -> float:
    """An edge's attribute. NaN is a flag that is not set."""
    if kind not in FLAGS:
        return counted(value, what)
    if str(value).lower() not in YES + NO:
        raise InputError(f"{what} must be true or false, not {quoted(value)}.")
    return 1.0 if str(value).lower() in YES else nan


def vertex_id(value: object, what: str) -> str:
    if isinstance(value, bool) or not isinstance(value, str | Real) or not str(value).strip():
        raise InputError(f"{what} must be a vertex id (text or a number), not {quoted(value)}.")
    return text(str(value), what)


def text(value: object, what: str) -> str:
    if not isinstance(value, str):
        raise InputError(f"{what} must be text, not {quoted(value)}.")
    try:
        value.encode()
    except UnicodeEncodeError:
        raise InputError(f"{what} holds a broken Unicode character.") from None
    return str(value)


def choice(what: str, value: object, choices: Iterable[str]) -> str:
    if not isinstance(value, str) or value.lower() not in choices:
        raise unknown(what, value, choices)
    return value.lower()
