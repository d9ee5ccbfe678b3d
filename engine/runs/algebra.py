"""Linear programs as they are written on a board, with sums and symbols.

Each symbol and range has both its spelling and its value. So the program that is typeset is also one that can be
written out for an instance and solved, which the tests do.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

Bound = Mapping[str, Any]  # What each index stands for, where a formula is read.


@dataclass(frozen=True)
class Range:
    """What some indices run over."""

    text: str  # As under a sum, such as "e ∈ δ(S)".
    indices: str  # With spaces between them.
    members: Callable[[Bound], Iterable[Any]]  # With several indices, each member is a tuple.
    each: str = ""  # As beside a row, such as "each edge e".
    notation: Mapping[str, str] = field(default_factory=dict)  # What the text needs explained.


class Expression:
    def __add__(self, other: "Expression | int") -> "Expression":
        return self._joined(1, other)

    def __sub__(self, other: "Expression | int") -> "Expression":
        return self._joined(-1, other)

    def __mul__(self, other: "Expression") -> "Expression":
        return Product((self, other))

    def __rmul__(self, times: int) -> "Expression":
        return self if times == 1 else Product((Number(times), self))

    def _joined(self, sign: int, other: "Expression | int") -> "Expression":
        """Adding 0 changes nothing, which lets a program leave out what its instance lacks."""
        if other == 0:
            return self
        term = sign, Number(other) if isinstance(other, int) else other
        return Terms((*self.terms, term) if isinstance(self, Terms) else ((1, self), term))

    @property
    def parts(self) -> tuple["Expression", ...]:
        return ()


@dataclass(frozen=True)
class Number(Expression):
    value: int


@dataclass(frozen=True)
class Symbol(Expression):
    letter: str
    indices: str
    meaning: str
    value: Callable[..., Any] | None = None  # Of its indices. Without one it is a variable, at least 0.
    is_function: bool = False  # Written h(S), and not with a subscript.
    whole: bool = False  # A variable that takes whole values.

    def at(self, indices: str) -> "Symbol":
        return replace(self, indices=indices)


@dataclass(frozen=True)
class Product(Expression):
    factors: tuple[Expression, ...]

    @property
    def parts(self) -> tuple[Expression, ...]:
        return self.factors


@dataclass(frozen=True)
class Terms(Expression):
    terms: tuple[tuple[int, Expression], ...]  # Each with its sign.

    @property
    def parts(self) -> tuple[Expression, ...]:
        return tuple(term for _, term in self.terms)


@dataclass(frozen=True)
class Sum(Expression):
    over: Range
    term: Expression

    @property
    def parts(self) -> tuple[Expression, ...]:
        return (self.term,)


@dataclass(frozen=True)
class Row:
    left: Expression
    relation: Literal["≤", "≥"]
    right: Expression
    over: Range | None = None


@dataclass(frozen=True)
class Optimisation:
    goal: Literal["min", "max"]
    objective: Expression
    rows: list[Row]

    def expressions(self) -> Iterator[Expression]:
        """All of them, down to each symbol, as they are read."""
        pending = [self.objective, *(side for row in self.rows for side in (row.left, row.right))]
        while pending:
            yield (first := pending.pop(0))
            pending[:0] = first.parts

    def symbols(self) -> list[Symbol]:
        found: dict[str, Symbol] = {}
        for each in self.expressions():
            if isinstance(each, Symbol):
                found.setdefault(each.letter, each)
        return list(found.values())

    def ranges(self) -> list[Range]:
        summed = [each.over for each in self.expressions() if isinstance(each, Sum)]
        return summed + [row.over for row in self.rows if row.over]


@dataclass(frozen=True)
class LinearProgram:
    primal: Optimisation
    dual: Optimisation | None = None  # An integer program has none.


ONE = Number(1)
