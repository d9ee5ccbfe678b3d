"""A linear program's lines and symbols, in TeX for the eye and in plain text for a screen reader."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.runs.algebra import Expression, LinearProgram, Number, Optimisation, Product, Sum, Symbol, Terms

_COMMANDS = {
    **{"∈": "in", "⊆": "subseteq", "⊇": "supseteq", "≤": "leq", "≥": "geq", "∼": "sim", "ℓ": "ell"},
    **{"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "λ": "lambda", "π": "pi"},
}
_TEX = str.maketrans({**{sign: rf"\{name} " for sign, name in _COMMANDS.items()}, "−": "-"})


class Formula(NamedTuple):
    tex: str
    plain: str
    words: str = ""  # What a row ranges over, or what a symbol means.


def lines(program: Optimisation) -> Iterator[Formula]:
    goal = _written(program.objective)
    yield Formula(rf"\{program.goal}\ {goal.tex}", f"{program.goal} {goal.plain}")
    for row in program.rows:
        line = _joined([_written(row.left), _text(f" {row.relation} "), _written(row.right)])
        yield line._replace(words=row.over.each if row.over else "")
    variables = [symbol for symbol in program.symbols() if symbol.value is None]
    signs = _joined([_joined([*map(_written, variables)], r",\ ", ", "), _text(" ≥ 0")])
    whole = ", ".join(symbol.letter for symbol in variables if symbol.whole)
    yield signs._replace(words=f"{whole} whole" if whole else "")


def explained(program: LinearProgram) -> list[Formula]:
    """Every symbol and piece of notation, once."""
    found: dict[str, Formula] = {}
    for each in filter(None, (program.primal, program.dual)):
        for text, meaning in (pair for over in each.ranges() for pair in over.notation.items()):
            found.setdefault(text, _text(text)._replace(words=meaning))
        for symbol in each.symbols():
            found.setdefault(f"symbol {symbol.letter}", _written(symbol)._replace(words=symbol.meaning))
    return list(found.values())


def _written(expression: Expression) -> Formula:
    match expression:
        case Number(value):
            return _text(str(value))
        case Symbol():
            return _symbol(expression)
        case Product(factors):
            return _joined([*map(_bracketed, factors)], r"\, ", " ")
        case Sum(over, term):
            under, summed = _text(over.text), _bracketed(term)
            return Formula(rf"\sum_{{{under.tex}}}\, {summed.tex}", f"Σ[{under.plain}] {summed.plain}")
    assert isinstance(expression, Terms)
    signed = [
        part
        for sign, term in expression.terms
        for part in (_text(" + " if sign > 0 else " − "), _written(term))
    ]
    return _joined(signed[1:])


def _symbol(symbol: Symbol) -> Formula:
    letter, indices = _text(symbol.letter), _text(",".join(symbol.indices.split()))
    tex = rf"\mathrm{{{letter.tex}}}" if symbol.letter[1:].isalpha() else letter.tex
    if symbol.indices in symbol.letter:  # It has none, or names its own, as |T| does.
        return Formula(tex, letter.plain)
    tex += f"({indices.tex})" if symbol.is_function else f"_{{{indices.tex}}}"
    return Formula(tex, f"{letter.plain}({indices.plain})")


def _bracketed(expression: Expression) -> Formula:
    written = _written(expression)
    return _joined([_text("("), written, _text(")")]) if isinstance(expression, Terms) else written


def _text(text: str) -> Formula:
    return Formula(text.translate(_TEX), text)


def _joined(parts: list[Formula], tex: str = "", plain: str = "") -> Formula:
    return Formula(tex.join(part.tex for part in parts), plain.join(part.plain for part in parts))
