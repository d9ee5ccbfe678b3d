"""Numbers as a reader sees them: few digits, and sums that add up as shown."""

from collections.abc import Callable, Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from math import floor, fsum, isclose, log10

_EXACT = Context(prec=420, rounding=ROUND_HALF_UP)
_MOST_EXTRA_DIGITS = 5


class Numbers:
    """Shows about three digits of a typical cost, and all the digits of a short number such as 7.5."""

    def __init__(self, typical: float) -> None:
        self._places = max(0, 2 - floor(log10(typical))) if typical > 0 else 2

    def __call__(self, value: float) -> str:
        return _text(self._round(value))

    def formula(
        self,
        operands: Sequence[float],
        result: float,
        compute: Callable[..., Decimal],
        template: str,
        most_extra: int = 1,
    ) -> str | None:
        """Such as '0.70 + 1.70 = 2.40', if it is right as written with few more digits than usual.

        Every number shown is a correct rounding. None if no short form adds up.
        """
        for extra in range(most_extra + 1):
            shown, outcome = [self._round(value, extra) for value in operands], self._round(result, extra)
            computed = compute(*shown)
            places = max(self._places + extra, -int(outcome.as_tuple().exponent))
            if _quantize(computed, places) == outcome:
                sign = "=" if computed == outcome else "≈"
                return f"{template.format(*map(_text, shown))} {sign} {_text(outcome)}"
        return None

    def addends(self, parts: Sequence[float]) -> tuple[list[str], str]:
        """The parts and their total, with the fewest digits at which they add up, or else with many."""
        for extra in range(2 * _MOST_EXTRA_DIGITS):
            shown, total = [self._round(part, extra) for part in parts], self._round(fsum(parts), extra)
            if sum(shown) == total:
                break
        return [_text(part) for part in shown], _text(total)

    def quotient(self, top: float, bottom: float) -> tuple[str, str, str]:
        """The two numbers and their ratio, with enough digits that dividing them gives that ratio."""
        for extra in range(_MOST_EXTRA_DIGITS + 1):
            shown = self._round(top, extra), self._round(bottom, extra)
            if str(_quantize(shown[0] / shown[1], 2)) == factor(top / bottom):
                break
        return _text(shown[0]), _text(shown[1]), factor(top / bottom)

    def ratio(self, top: float, bottom: float) -> str:
        """That of the numbers as shown, to three digits."""
        return _text(
            Context(prec=3, rounding=ROUND_HALF_UP).divide(self._round(top), self._round(bottom)).normalize()
        )

    def division(self, top: float, bottom: float) -> str:
        """Such as '5 / 3 ≈ 1.67'."""
        result = self.ratio(top, bottom)
        sign = "=" if self._round(top) == Decimal(result) * self._round(bottom) else "≈"
        return f"{self(top)} / {self(bottom)} {sign} {result}"

    def apart(self, first: float, second: float) -> tuple[str, str]:
        """Two unequal numbers, with enough digits to tell them apart."""
        for extra in range(13):
            shown = self._round(first, extra), self._round(second, extra)
            if shown[0] != shown[1]:
                break
        return _text(shown[0]), _text(shown[1])

    def _round(self, value: float, extra: int = 0) -> Decimal:
        if value == 0:
            return Decimal(0)
        places = max(self._places + extra, -floor(log10(abs(value))))  # Something is never shown as 0.
        exact = Decimal(f"{value:.15g}")
        short = _quantize(exact, places + 2)
        if isclose(float(short), value, rel_tol=1e-12) and len(short.normalize().as_tuple().digits) < 12:
            return short.normalize()
        return _quantize(exact, places)


def factor(value: float) -> str:
    """A ratio, to two places."""
    return str(_quantize(Decimal(f"{value:.15g}"), 2))


def _quantize(value: Decimal, places: int) -> Decimal:
    return value.quantize(Decimal(1).scaleb(-places), context=_EXACT)


def _text(value: Decimal) -> str:
    if value and not -6 < value.adjusted() < 15:
        return f"{value.normalize():e}".replace("e+", "e")
    return f"{value:f}"
