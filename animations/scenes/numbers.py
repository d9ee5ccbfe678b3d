"""The one rule for numbers on show.

A number is always a correct rounding: to about three digits of a typical cost, to three digits of its own if that
would leave it only one, and not at all if it is short, such as 7.5. Numbers that stand in one statement get further
digits together, until the statement is true as it is printed. "=" is then exact, and "≈" says that the left side
rounds to the right. A factor that follows "at most" is never rounded down.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_HALF_UP, Context, Decimal, localcontext
from fractions import Fraction
from itertools import pairwise
from math import floor, isclose, log10
from operator import truediv
from typing import NamedTuple

_EXACT = Context(prec=420, rounding=ROUND_HALF_UP)
_MOST_EXTRA = 24  # Enough for costs of 1e-9 beside costs of 1e12.
_SHORT = 2  # A number with this many more places than usual is shown in full.
_MOST_DIGITS = 12  # Of the 15 that a float has, the rest are kept for statements that need them.
_NOISE = 1e-12  # Numbers this close are the same to a reader.

Value = float | Decimal


class Equation(NamedTuple):
    operands: list[str]
    sign: str
    result: str

    def written(self, template: str) -> str:
        return f"{template.format(*self.operands)} {self.sign} {self.result}"


@dataclass(frozen=True)
class Numbers:
    places: int
    extra: int = 0

    @classmethod
    def around(cls, typical: float) -> "Numbers":
        return cls(max(0, 2 - floor(log10(typical))) if typical > 0 else 2)

    def __call__(self, value: Value) -> str:
        return _text(self.shown(value))

    def shown(self, value: Value) -> Decimal:
        exact, places = _decimal(value), self._places_of(value)
        if exact == exact.to_integral() and exact.adjusted() < 15 and exact == value:
            return exact
        short = _quantize(exact, places + _SHORT).normalize(_EXACT)
        is_short = isclose(short, exact, rel_tol=_NOISE) and len(short.as_tuple().digits) < _MOST_DIGITS
        return short if is_short else _quantize(exact, places)

    def equals(self, value: float) -> str:
        """Such as '= 1.5' or '≈ 2.08'."""
        return f"{'=' if isclose(self.shown(value), value, rel_tol=_NOISE) else '≈'} {self(value)}"

    def until(self, holds: Callable[["Numbers"], bool], most_extra: int = _MOST_EXTRA) -> "Numbers":
        """With the fewest digits at which something holds; or as it is, if that takes too many."""
        finer = (replace(self, extra=self.extra + more) for more in range(most_extra + 1))
        with localcontext(_EXACT):
            return next(filter(holds, finer), self)

    def keeps_order(self, values: Sequence[float], apart: bool = True) -> bool:
        """Whether none seems less than a smaller one and, with `apart`, no two seem equal that are not."""
        for low, high in pairwise(sorted(values)):
            differ = apart and not isclose(low, high, rel_tol=2 * _NOISE)
            if self.shown(low) > self.shown(high) or (differ and self.shown(low) == self.shown(high)):
                return False
        return True

    def ordering(self, *values: float) -> "Numbers":
        return self.until(lambda finer: finer.keeps_order(values))

    def apart(self, *values: float) -> list[str]:
        """Numbers that compare on the page as they really do."""
        return [*map(self.ordering(*values), values)]

    def keeps_ratio(self, top: float, bottom: float) -> bool:
        """Whether dividing them as shown gives their `factor`."""
        return str(_quantize(self.shown(top) / self.shown(bottom), 2)) == factor(top / bottom)

    def equation(
        self,
        operands: Sequence[float],
        result: Value,
        compute: Callable[..., Decimal],
        most_extra: int = _MOST_EXTRA,
        result_by: "Numbers | None" = None,
    ) -> Equation | None:
        """The result looks as it does anywhere else. None if the operands would need too many digits."""
        outcome = (result_by or self).shown(result)
        places = max((result_by or self)._places_of(result), -int(outcome.as_tuple().exponent))

        def computed(number: Numbers) -> Decimal:
            with localcontext(_EXACT):
                return compute(*map(number.shown, operands))

        finer = self.until(lambda number: _quantize(computed(number), places) == outcome, most_extra)
        if _quantize(computed(finer), places) != outcome:
            return None
        return Equation([*map(finer, operands)], "=" if computed(finer) == outcome else "≈", _text(outcome))

    def addition(
        self, parts: Sequence[float], total: Value, most_extra: int = _MOST_EXTRA
    ) -> Equation | None:
        return self.equation(parts, total, lambda *shown: sum(shown, Decimal(0)), most_extra)

    def division(self, top: float, bottom: float) -> str:
        """Such as '5 / 3 ≈ 1.67'."""
        quotient = self.equation([top, bottom], top / bottom, truediv, result_by=Numbers.around(top / bottom))
        return quotient.written("{} / {}") if quotient else f"{self(top)} for {self(bottom)}"

    def with_slack(self, total: float, limit: float) -> tuple["Numbers", str]:
        """Digits at which the total and its slack add up to the limit exactly, and that slack."""
        slack = _EXACT.subtract(_decimal(limit), _decimal(total))
        aligned = Numbers(max(self._places_of(total), self._places_of(slack)))
        finer = aligned.until(lambda number: number.shown(total) + number.shown(slack) == number.shown(limit))
        return finer, _text(_EXACT.subtract(finer.shown(limit), finer.shown(total)))

    def _places_of(self, value: Value) -> int:
        leading = _decimal(value).adjusted()  # The power of ten of its first digit.
        usual = 2 - leading if value and self.places + leading < 1 else self.places
        return self.extra + min(usual, _MOST_DIGITS - 1 - leading)


RATIOS = Numbers(2)


def factor(value: float) -> str:
    """A ratio, to two places."""
    return str(_quantize(_decimal(value), 2))


def at_most(value: float) -> str:
    """A factor that must stay an upper bound: 4/3 is written so, and 3.141 as 3.15."""
    nearest, simple = factor(value), Fraction(value).limit_denominator(9)
    if float(nearest) >= value * (1 - _NOISE):
        return nearest
    if value < 2 and isclose(simple, value, rel_tol=_NOISE):
        return str(simple)
    return str(_decimal(value).quantize(Decimal("0.01"), ROUND_CEILING, _EXACT))


def _decimal(value: Value) -> Decimal:
    return value if isinstance(value, Decimal) else Decimal(f"{value:.15g}")


def _quantize(value: Decimal, places: int) -> Decimal:
    return value.quantize(Decimal(1).scaleb(-places), context=_EXACT)


def _text(value: Decimal) -> str:
    lacks_digits = value.adjusted() >= _MOST_DIGITS and int(value.as_tuple().exponent) > 0
    if value and (lacks_digits or not -6 < value.adjusted() < 15):
        return f"{value.normalize(_EXACT):e}".replace("e+", "e")
    return f"{value:f}"
