"""How fractions, groups and sums are written."""

from collections.abc import Sequence
from fractions import Fraction

from animations.scenes.groups import group_name
from animations.scenes.numbers import Numbers
from engine.basics.wording import count

NUMBER = Numbers(2)
MOST_TERMS = 6  # A longer sum is not written out.
_SIMPLE = 20  # The largest denominator that is easier to read than a decimal.


def simple(value: Fraction) -> str:
    """Such as 2/3, or else a decimal."""
    return str(value) if value.denominator <= _SIMPLE else NUMBER(float(value))


def is_(value: Fraction) -> str:
    """Such as "= 2/3" or "≈ 0.47"."""
    return f"= {value}" if value.denominator <= _SIMPLE else NUMBER.equals(float(value))


def listed(words: Sequence[str]) -> str:
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else "".join(words)


def groups_named(groups: Sequence[int]) -> str:
    if not 0 < len(groups) <= 4:
        return count(len(groups), "group") if groups else "no group"
    return listed([group_name(group) for group in groups])


def score_sum(terms: Sequence[tuple[int, int]]) -> str:
    """Such as "1/2 + 2/2 = 1.5"."""
    total = float(sum(Fraction(*term) for term in terms))
    if not 0 < len(terms) <= MOST_TERMS:
        return NUMBER(total)
    return f"{' + '.join(f'{gain}/{need}' for gain, need in terms)} {NUMBER.equals(total)}"


def summed(parts: Sequence[float], total: float) -> str:
    """Such as "2 + 3 = 5", or the total alone if that would be long."""
    sums = NUMBER.addition(parts, total, most_extra=2) if 1 < len(parts) <= MOST_TERMS + 2 else None
    return sums.written(" + ".join("{}" for _ in parts)) if sums else NUMBER(total)
